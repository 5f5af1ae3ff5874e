//! The attributes that set the scale, remove overlaps and pack components.

use hexfdp_engine::{Align, Array, Finish, Overlap, Packing, Prism, Sizing, Smoothing};
use hexfdp_formats::dot_value::{POINTS_PER_INCH, boolean, capped_number, capped_pair};
use hexfdp_formats::{AttributeReader, Network};

use super::attributes::GraphAttributes;
use super::defaults::Defaults;
use super::engine::Program;
use crate::report::Report;

const DEFAULT_SEPARATION: f64 = 4.0;
/// Orthogonal edges share the channels between nodes, and need wider ones.
const ORTHOGONAL_SEPARATION: f64 = 10.0;
/// In points: what fdp's edges get on top of the room that any edge needs.
const FDP_EDGE_ROOM: f64 = 12.0;
/// In points, round each component.
const DEFAULT_PACK_MARGIN: f64 = 8.0;
const DEFAULT_SCALING: f64 = -4.0;
/// In points: how far routed edges keep from nodes, where there is room.
const DEFAULT_EDGE_MARGIN: f64 = 6.0;
/// In points. Keeps positions distinct when every size is zero.
const SHORTEST_EDGE: f64 = 0.01;

/// The engine's [`Finish`], but for what depends on the sizes of the nodes.
pub(crate) struct Spacing {
    finish: Finish,
    edge_length: EdgeLength,
    /// The share by which nodes grow in overlap removal, from a `sep` without a plus sign.
    growth: [f64; 2],
    /// The angle in degrees that `normalize` gives to the first edge.
    pub(crate) first_edge_angle: Option<f64>,
    /// What `scale` leaves to do after the layout.
    pub(crate) stretch: [f64; 2],
}

enum EdgeLength {
    Points(f64),
    /// A multiple of the mean half width plus half height, margins included.
    NodeSizes(f64),
}

/// In points: the distance that `esep` asks routed edges to keep from nodes.
pub(crate) fn edge_margin(network: &Network) -> f64 {
    let given = AttributeReader::new(network.graph_attributes()).text("esep");
    let points = given.filter(|text| text.starts_with('+')).and_then(capped_pair);
    points.map_or(DEFAULT_EDGE_MARGIN, |[x, y]| x.max(y).max(0.5))
}

impl Spacing {
    pub(super) fn new(graph: GraphAttributes<'_>, dim: usize, defaults: Defaults) -> Self {
        let (overlap, prism_mode) = overlap(graph, defaults);
        let mut finish = Finish::default();
        let (separation, growth) = separation(graph);
        finish.separation = separation;
        (finish.packing, finish.margin) = packing(graph);

        let mut first_edge_angle = None;
        if dim == 2 {
            finish.overlap = overlap;
            finish.rotation = graph.number("rotation").unwrap_or(0.0);
            finish.diagram.smoothing = graph.parsed("smoothing", SMOOTHINGS, smoothing).flatten();
            finish.diagram.fan_leaves = graph.boolean("beautify") == Some(true);
            first_edge_angle = self::first_edge_angle(graph);
        } else {
            for name in ["overlap", "rotation", "normalize", "smoothing", "beautify"] {
                graph.note_unused(name, " except in two dimensions");
            }
        }

        if defaults.program == Program::Fdp {
            finish.diagram.edge_room = [FDP_EDGE_ROOM; 2];
            finish.diagram.curls = !defaults.true_lengths;
        }

        let spring = defaults.spring_length(graph);
        finish.diagram.true_lengths = defaults.true_lengths;
        if prism_mode {
            let usual = if defaults.keeps_lengths(graph) { 0.0 } else { DEFAULT_SCALING };
            let scaling = graph.number("overlap_scaling").unwrap_or(usual);
            let edge_length = match scaling {
                0.0 => EdgeLength::Points(spring),
                ..0.0 => EdgeLength::NodeSizes(-scaling),
                _ => EdgeLength::Points(scaling * POINTS_PER_INCH),
            };
            for name in ["normalize", "scale"].into_iter().chain((scaling != 0.0).then_some("K")) {
                graph.note_unused(name, " in the prism modes of overlap, the default among them");
            }
            let (growth, stretch) = ([0.0; 2], [1.0; 2]);
            return Self { finish, edge_length, growth, first_edge_angle: None, stretch };
        }
        let scale = scale(graph);
        let uniform = scale[0].min(scale[1]);
        let (edge_length, stretch) =
            (EdgeLength::Points(spring * uniform), scale.map(|x| x / uniform));
        Self { finish, edge_length, growth, first_edge_angle, stretch }
    }

    /// For `neato -n`, which keeps the scale of the given positions unless `scale` changes it. `None`
    /// if they stay as they are, as they also do on a `_background`.
    pub(crate) fn of_given(network: &Network, report: &mut Report<'_>) -> Option<Self> {
        let spacing = GraphAttributes::read(network, report, |graph| {
            let defaults = Defaults {
                program: Program::Neato,
                has_clusters: false,
                has_len: true,
                true_lengths: true,
            };
            let mut finish = Finish::default();
            let growth;
            (finish.overlap, (finish.separation, growth)) =
                (overlap(graph, defaults).0, separation(graph));
            let (first_edge_angle, stretch) = (first_edge_angle(graph), scale(graph));
            Self { finish, edge_length: EdgeLength::Points(1.0), growth, first_edge_angle, stretch }
        });
        let has_effect = spacing.removes_overlaps()
            || spacing.first_edge_angle.is_some()
            || spacing.stretch != [1.0; 2];
        (has_effect && network.graph_attributes().text("_background").is_none_or(str::is_empty))
            .then_some(spacing)
    }

    /// Packs as closely as sfdp. Without this, components keep the engine's wider gap, which mere
    /// points need in order to be told apart.
    pub(super) fn pack_closely(&mut self) {
        self.finish.margin.get_or_insert(2.0 * DEFAULT_PACK_MARGIN);
    }

    /// Sizes components by their vertices, unless an attribute says how long edges are.
    pub(super) fn size_by_vertices(&mut self, graph: GraphAttributes<'_>) {
        if ["K", "overlap_scaling"].into_iter().all(|name| graph.text(name).is_none()) {
            self.finish.sizing = Sizing::Vertices;
        }
    }

    pub(crate) fn removes_overlaps(&self) -> bool {
        self.finish.overlap != Overlap::Keep
    }

    /// The settings for nodes of this mean width and height.
    pub(crate) fn finish(&self, mean_size: [f64; 2]) -> Finish {
        let mut finish = self.finish.clone();
        let reach = |axis: usize| mean_size[axis] / 2.0 + finish.separation[axis];
        let length = match self.edge_length {
            EdgeLength::Points(length) => length,
            EdgeLength::NodeSizes(multiple) => multiple * (reach(0) + reach(1)),
        };
        finish.edge_length = length.max(SHORTEST_EDGE);
        finish
    }

    /// The factors by which nodes count as larger than they are, if they do.
    pub(crate) fn enlargement(&self) -> Option<[f64; 2]> {
        (self.removes_overlaps() && self.growth != [0.0; 2]).then(|| self.growth.map(|x| 1.0 + x))
    }
}

/// The method, and whether it is a prism mode, in which the nodes' sizes set the scale.
fn overlap(graph: GraphAttributes<'_>, defaults: Defaults) -> (Overlap, bool) {
    // Shrinking would undo the lengths that are asked for, or the circles of leaves.
    let keeps_form = defaults.keeps_lengths(graph) || graph.flag("beautify") == Some(true);
    let prism = |iterations: Option<usize>| {
        let mut prism = Prism::default();
        prism.iterations = iterations.unwrap_or(prism.iterations);
        prism.shrink = graph.boolean("overlap_shrink").unwrap_or(!keeps_form);
        (if prism.iterations == 0 { Overlap::Keep } else { Overlap::Prism(prism) }, true)
    };
    let Some(mode) = graph.raw("overlap").map(without_tries).map(str::to_ascii_lowercase) else {
        return match defaults.program {
            _ if defaults.has_clusters => prism(None),
            Program::Sfdp => prism(Some(0)),
            Program::Neato => (Overlap::Keep, false),
            Program::Fdp => prism(None),
        };
    };
    let stand_in = |ours: &str, result| {
        graph.note(format!("overlap={mode} is done as overlap={ours}"));
        result
    };
    match mode.as_str() {
        "" | "ipsep" => (Overlap::Keep, false),
        "scale" => (Overlap::Scale, false),
        "scalexy" => (Overlap::ScaleXy, false),
        "compress" => (Overlap::Compress, false),
        "oscale" => stand_in("scale", (Overlap::Scale, false)),
        "voronoi" | "vpsc" | "ortho" | "ortho_yx" | "orthoxy" | "orthoyx" | "portho"
        | "portho_yx" | "porthoxy" | "porthoyx" => stand_in("prism", prism(None)),
        _ => match (mode.strip_prefix("prism"), boolean(&mode)) {
            (Some(cap), _) => prism(cap.trim().parse().ok()),
            (None, Some(true)) => (Overlap::Keep, false),
            (None, Some(false)) => prism(None),
            (None, None) => {
                graph.warn(format!("overlap={mode:.40} is unknown; using false"));
                prism(None)
            }
        },
    }
}

/// The margin in points, and the growth as a share of a node's size. `sep` gives one of them.
fn separation(graph: GraphAttributes<'_>) -> ([f64; 2], [f64; 2]) {
    // Graphviz takes the margin for edges to be this share of that for nodes.
    const ESEP_SHARE: f64 = 0.8;
    let read = |name, share: f64| {
        graph.parsed(name, "+points or a fraction", |text| {
            let amount = capped_pair(text)?.map(|amount| amount.max(0.0) / share);
            Some(if text.starts_with('+') { (amount, [0.0; 2]) } else { ([0.0; 2], amount) })
        })
    };
    let given = read("sep", 1.0).or_else(|| read("esep", ESEP_SHARE));
    given.unwrap_or((
        [if is_orthogonal(graph.text("splines")) {
            ORTHOGONAL_SEPARATION
        } else {
            DEFAULT_SEPARATION
        }; 2],
        [0.0; 2],
    ))
}

pub(super) fn is_orthogonal(splines: Option<&str>) -> bool {
    splines.is_some_and(|kind| kind.eq_ignore_ascii_case("ortho"))
}

/// fdp's `overlap` may start with a number of tries, as in `9:prism`.
fn without_tries(mode: &str) -> &str {
    match mode.split_once(':') {
        Some((tries, rest)) if tries.parse::<u32>().is_ok() => {
            if rest.is_empty() {
                "false"
            } else {
                rest
            }
        }
        _ => mode,
    }
}

const SMOOTHINGS: &str = "none, avg_dist, graph_dist, power_dist, rng, spring or triangle";

fn smoothing(text: &str) -> Option<Option<Smoothing>> {
    Some(Some(match text.to_ascii_lowercase().as_str() {
        "none" | "0" => return Some(None),
        "graph_dist" | "1" => Smoothing::GraphDistance,
        "avg_dist" | "2" | "spring" | "4" => Smoothing::AverageDistance,
        "power_dist" | "3" => Smoothing::PowerDistance,
        "triangle" | "5" => Smoothing::Triangle,
        "rng" | "6" => Smoothing::RelativeNeighbourhood,
        _ => return None,
    }))
}

fn first_edge_angle(graph: GraphAttributes<'_>) -> Option<f64> {
    let angle = |text: &str| {
        capped_number(text).map(Some).or_else(|| boolean(text).map(|on| on.then_some(0.0)))
    };
    graph.parsed("normalize", "true, false or degrees", angle).flatten()
}

fn scale(graph: GraphAttributes<'_>) -> [f64; 2] {
    let positive =
        |text: &str| capped_pair(text).filter(|factors| factors.iter().all(|&x| x > 1e-9));
    graph.parsed("scale", "one or two positive numbers", positive).unwrap_or([1.0; 2])
}

fn packing(graph: GraphAttributes<'_>) -> (Packing, Option<f64>) {
    let mode = graph.parsed("packmode", "node, cluster, graph or array", |text| match text {
        "node" | "clust" | "cluster" => Some(Packing::Node),
        "graph" => Some(Packing::Graph),
        _ => text.strip_prefix("array").map(|rest| Packing::Array(array(rest))),
    });
    // Graphviz puts the margin round each component, so two of them make the gap.
    let margin = graph.text("pack").and_then(capped_number).filter(|&points| points >= 0.0);
    (mode.unwrap_or_default(), margin.map(|points| 2.0 * points))
}

/// Reads the `[_flags][N]` of `packmode=array`.
fn array(text: &str) -> Array {
    let flags = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let mut array = Array::default();
    array.line_length = text[flags.len()..].parse().ok().filter(|&length| length > 0);
    for flag in flags.chars() {
        match flag {
            'c' => array.by_columns = true,
            'i' | 'u' => array.input_order = true,
            'l' => array.align[0] = Align::Low,
            'r' => array.align[0] = Align::High,
            'b' => array.align[1] = Align::Low,
            't' => array.align[1] = Align::High,
            _ => {}
        }
    }
    array
}
