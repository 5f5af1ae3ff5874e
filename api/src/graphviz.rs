//! The one place where Graphviz's graph attributes become the engine's options.
//!
//! A setting beats the attribute for the same thing. The settings' own attributes have beaten the
//! file's already, in the reader.

mod attributes;
mod defaults;
mod engine;
pub(crate) mod figure;
pub(crate) mod ignored;
mod spacing;

use std::num::NonZeroUsize;
use std::time::{SystemTime, UNIX_EPOCH};

use hexfdp_engine::{Disconnected, Focus, MOST_DIMENSIONS, Options, Preset, Repulsion};
use hexfdp_formats::dot_value::{POINTS_PER_INCH, boolean, capped_number};
use hexfdp_formats::{InputFormat, Items, Network};
use hexfdp_render::has_clusters;

use self::attributes::GraphAttributes;
use self::defaults::Defaults;
pub(crate) use self::engine::{Engine, Program};
pub(crate) use self::spacing::{Spacing, edge_margin};
use crate::report::Report;
use crate::settings::Settings;

/// The key under which vertices are grouped by DOT's clusters.
const CLUSTERS_KEY: &str = "subgraph";

/// What keeps vertices together.
#[derive(PartialEq, Eq)]
pub(crate) enum Grouping {
    /// Having one value of this attribute or built-in key.
    Key(String),
    /// Being in one of DOT's clusters.
    Clusters,
    /// Nothing, but each of those gets a box round its nodes.
    Boxes,
}

/// Everything that decides one graph's layout by forces.
pub(crate) struct Forces {
    /// Without its `finish`, which [`Spacing`] makes once the nodes are measured.
    pub(crate) options: Options,
    pub(crate) spacing: Spacing,
    pub(crate) grouping: Option<Grouping>,
    /// Whether a drawing that starts from `pos` is shifted to the origin all the same.
    pub(crate) shifts_pins: bool,
    /// Whether the nodes are shapes with labels, as in Graphviz, and not mere points.
    pub(crate) nodes_have_size: bool,
    /// How many coordinates are written: at least 2.
    pub(crate) written_dim: usize,
    /// What a unit of a node's `pos` is worth, if that was said.
    pub(crate) points_per_pos_unit: Option<f64>,
    /// The seed came from the clock, and belongs in the output so that the run can be repeated.
    pub(crate) seed_is_random: bool,
}

impl Forces {
    /// `start_dim` is that of the positions to start from, which is kept unless another is asked.
    pub(crate) fn new(
        program: Program,
        settings: &Settings,
        network: &Network,
        start_dim: Option<usize>,
        report: &mut Report<'_>,
    ) -> Self {
        GraphAttributes::read(network, report, |graph| {
            ignored::in_layout(graph, program);
            let (dim, written_dim) = dimensions(settings.layout.dim, graph, start_dim);
            let is_resumed = settings.layout.positions.is_some();
            let has_lengths = program == Program::Neato
                || program == Program::Fdp && network.key("len").is_some();
            let mut options = options(settings, graph, has_lengths);
            options.dim = dim;
            let is_open = settings.layout.focus.is_none() && options.focus == Focus::Auto;
            if is_open && network.format() == Some(InputFormat::Dot) {
                options.focus = Focus::Shape;
            }
            let seed_is_random;
            (options.seed, seed_is_random) =
                settings.layout.seed.map_or_else(|| seed(graph), |seed| (seed, false));
            let input_scale = settings.graphviz.input_scale.or_else(|| graph.number("inputscale"));
            let units_per_inch = input_scale
                .filter(|&units| units > 0.0)
                .or((program != Program::Sfdp && input_scale.is_none()).then_some(1.0));
            let grouping = grouping(program, settings, network, dim, start_dim.is_some());
            let defaults = Defaults {
                program,
                has_clusters: grouping == Some(Grouping::Clusters),
                has_len: network.key("len").is_some(),
                true_lengths: has_lengths && options.focus == Focus::Distances && !is_resumed,
            };
            let mut spacing = Spacing::new(graph, dim, defaults);
            let nodes_have_size =
                is_styled(settings, network) || spacing.removes_overlaps() || defaults.has_clusters;
            if nodes_have_size {
                spacing.pack_closely();
            } else if program == Program::Sfdp {
                spacing.size_by_vertices(graph);
            }
            Self {
                options,
                nodes_have_size,
                spacing,
                grouping,
                shifts_pins: program != Program::Sfdp
                    && !is_resumed
                    && graph.boolean("notranslate") != Some(true),
                written_dim,
                points_per_pos_unit: units_per_inch.map(|units| POINTS_PER_INCH / units),
                seed_is_random,
            }
        })
    }
}

/// Whether the graph comes with Graphviz's styling: it is DOT, or the settings style it.
pub(crate) fn is_styled(settings: &Settings, network: &Network) -> bool {
    network.format() == Some(InputFormat::Dot) || settings.graphviz.styles_items()
}

/// fdp keeps clusters together unasked. So does neato, unless lengths or positions say where the nodes
/// belong. An attribute of its name beats [`CLUSTERS_KEY`].
fn grouping(
    program: Program,
    settings: &Settings,
    network: &Network,
    dim: usize,
    has_start: bool,
) -> Option<Grouping> {
    match settings.layout.group_by.as_deref() {
        Some(CLUSTERS_KEY) if Items::Vertices.attribute(network, CLUSTERS_KEY).is_none() => {
            Some(Grouping::Clusters)
        }
        Some(key) => Some(Grouping::Key(key.into())),
        None if program == Program::Sfdp || dim == 1 || !has_clusters(network) => None,
        None if program == Program::Neato && (has_start || network.key("len").is_some()) => {
            Some(Grouping::Boxes)
        }
        None => Some(Grouping::Clusters),
    }
}

/// With `has_lengths`, the focus is on distances unless the settings ask for other forces.
fn options(settings: &Settings, graph: GraphAttributes<'_>, has_lengths: bool) -> Options {
    let mut options = Options::default();
    let asks_for_other_forces = settings.method.model.is_some()
        || settings.method.repulsion.is_some()
        || settings.layout.components == Some(Disconnected::Gravity);
    if has_lengths && !asks_for_other_forces {
        options.focus = Focus::Distances;
    }
    match graph.parsed("quadtree", "none, normal or fast", quadtree) {
        Some(Quadtree::None) => options.exact = true,
        Some(Quadtree::Fast) => options.preset = Preset::Fast,
        Some(Quadtree::Normal) | None => {}
    }
    let mut options = settings.engine_options(options);
    if settings.method.repulsion.is_none() {
        options.repulsion = repulsion(graph, &options);
    }
    // As in sfdp, 0 means a single level too.
    let levels = |text: &str| NonZeroUsize::new(text.parse::<usize>().ok()?.max(1));
    options.levels = options.levels.or_else(|| graph.parsed("levels", "a whole number", levels));
    options
}

/// The number of dimensions that are computed, and the number that are written.
fn dimensions(
    setting: Option<usize>,
    graph: GraphAttributes<'_>,
    start: Option<usize>,
) -> (usize, usize) {
    let read = |name| graph.number(name).map(|count| (count as usize).clamp(2, MOST_DIMENSIONS));
    let (dim, dimen) = (read("dim"), read("dimen"));
    let computed =
        setting.or(dim).or(dimen).or(start.map(|dim| dim.min(MOST_DIMENSIONS))).unwrap_or(2);
    // sfdp writes two coordinates for `dim` alone, and clients count on that.
    let written = dimen.unwrap_or(if setting.is_none() && dim.is_some() { 2 } else { computed });
    (computed, written.min(computed).max(2))
}

/// The seed that `start` gives, and whether it came from the clock.
fn seed(graph: GraphAttributes<'_>) -> (u64, bool) {
    let given = graph.parsed("start", "a seed, random or randomN", |text| {
        match text.strip_prefix("random").unwrap_or(text) {
            "" => Some((clock_seed(), true)),
            digits => {
                Some((digits.parse().ok().or(capped_number(digits).map(|x| x as u64))?, false))
            }
        }
    });
    given.unwrap_or((Options::default().seed, false))
}

/// Small enough for Graphviz to read back.
fn clock_seed() -> u64 {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    hexfdp_coarsen::mix(now.as_nanos() as u64, std::process::id().into()) >> 33
}

fn repulsion(graph: GraphAttributes<'_>, options: &Options) -> Repulsion {
    if options.takes_lengths() || options.focus == Focus::Communities {
        graph.note_unused("repulsiveforce", " under this model or focus");
        return Repulsion::Auto;
    }
    let in_range = |text: &str| capped_number(text).filter(|&power| power <= 10.0);
    let power = graph.parsed("repulsiveforce", "a number up to 10", in_range);
    power.filter(|&power| power > 0.0).map_or(Repulsion::Auto, Repulsion::Power)
}

#[derive(Clone, Copy, PartialEq)]
enum Quadtree {
    None,
    Normal,
    Fast,
}

fn quadtree(text: &str) -> Option<Quadtree> {
    match text.to_ascii_lowercase().as_str() {
        "none" => Some(Quadtree::None),
        "normal" => Some(Quadtree::Normal),
        "fast" | "2" => Some(Quadtree::Fast),
        other => boolean(other).map(|on| if on { Quadtree::Normal } else { Quadtree::None }),
    }
}
