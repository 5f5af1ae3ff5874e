//! The one place where flags and graph attributes become the engine's options.
//!
//! A long flag beats the attribute for the same thing. `-G` has beaten the file's own attributes
//! already, in the reader.

mod attributes;
mod spacing;

use std::time::{SystemTime, UNIX_EPOCH};

use attributes::{GraphAttributes, number};
use hexfdp_engine::{Focus, Options, Preset, Repulsion};
use hexfdp_formats::dot_value::{POINTS_PER_INCH, boolean};
use hexfdp_formats::{InputFormat, Needs, Network};
pub(crate) use spacing::Spacing;

use crate::console::Console;
use crate::error::Error;
use crate::flags::{self, Flags};
use crate::output::{Format, Targets};

const MOST_DIMENSIONS: usize = 10;

/// Graphviz's engines, and our own name.
pub(crate) const ENGINES: [&str; 12] = [
    "sfdp",
    "hexfdp",
    "neato",
    "nop",
    "nop1",
    "nop2",
    "dot",
    "fdp",
    "circo",
    "twopi",
    "osage",
    "patchwork",
];

/// Attributes that sfdp acts on and we do not.
const UNSUPPORTED: [&str; 3] = ["smoothing", "beautify", "label_scheme"];

/// Where the positions come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Engine {
    Forces,
    /// `neato -n`: the nodes' `pos`, and with `-n2` that of the edges too.
    Given {
        keep_edges: bool,
    },
}

/// Everything that decides one graph's layout.
pub(crate) struct Settings {
    /// Without its `finish`, which [`Spacing`] makes once the nodes are measured.
    pub(crate) options: Options,
    pub(crate) spacing: Spacing,
    /// Whether the nodes are shapes with labels, as in Graphviz, and not mere points.
    pub(crate) nodes_have_size: bool,
    /// How many coordinates are written: at least 2.
    pub(crate) written_dim: usize,
    /// What a unit of a node's `pos` is worth, if that was said.
    pub(crate) points_per_pos_unit: Option<f64>,
    /// The seed came from the clock, and belongs in the output so that the run can be repeated.
    pub(crate) seed_is_random: bool,
}

/// Refuses flags that make no sense together, before any input is read.
pub(crate) fn check(flags: &Flags, targets: &Targets, console: &Console) -> Result<(), Error> {
    if matches!(flags.input.columns.len(), 1 | 4..) {
        return Err(Error::message("--columns takes two or three: SOURCE,TARGET[,WEIGHT]"));
    }
    let layout = &flags.layout;
    if layout.firmness.is_some() && layout.positions.is_none() && !layout.use_pos {
        return Err(Error::message("--firmness needs a start: add --positions or --use-pos"));
    }
    if !targets.formats().any(|format| matches!(format, Format::Image(_) | Format::Html)) {
        let picture = &flags.picture;
        let given = [
            ("--color-by", picture.color_by.is_some()),
            ("--size-by", picture.size_by.is_some()),
            ("--theme", picture.theme.is_some()),
            ("--pixels", picture.pixels.is_some()),
        ];
        refuse_any(given, "is for pictures, and no output is svg, png, pdf or html")?;
    }
    if targets.formats().all(|format| format.needs() == Needs::Nothing) {
        refuse_any(layout_requests(flags), "needs a layout, and no output has one")?;
    }
    let no_attributes = GraphAttributes { values: None, console };
    Ok(options(flags, no_attributes, layout.dim.unwrap_or(2)).validate()?)
}

/// The flags that would be silently lost without a layout, and whether each is given.
fn layout_requests(flags: &Flags) -> [(&'static str, bool); 3] {
    [
        ("--trace", flags.output.trace.is_some()),
        ("--positions", flags.layout.positions.is_some()),
        ("--pin", flags.layout.pin.is_some()),
    ]
}

fn refuse_any<const N: usize>(flags: [(&str, bool); N], reason: &str) -> Result<(), Error> {
    let given = flags.iter().find(|(_, given)| *given);
    given.map_or(Ok(()), |(flag, _)| Err(Error::message(format_args!("{flag} {reason}"))))
}

/// The graph's `layout` attribute beats `-K`, which beats the program's name.
pub(crate) fn engine(program: &str, flags: &Flags, network: &Network) -> Result<Engine, Error> {
    let attribute = network.graph_attributes().text("layout").filter(|name| !name.is_empty());
    let by_name = if ENGINES.contains(&program) { program } else { "sfdp" };
    let name = attribute.or(flags.sfdp.engine.as_deref()).unwrap_or(by_name);
    let given = |keep_edges| {
        refuse_any(layout_requests(flags), "needs a layout, and neato -n makes none")?;
        Ok(Engine::Given { keep_edges })
    };
    match (name, flags.sfdp.no_layout.unwrap_or(0)) {
        ("sfdp" | "hexfdp", _) => Ok(Engine::Forces),
        ("nop2", _) | ("neato", 2..) => given(true),
        ("nop" | "nop1", _) | ("neato", 1) => given(false),
        _ => {
            let (source, remedy) = match attribute {
                Some(_) => (", which the graph's layout attribute asks for,", "-Glayout=sfdp"),
                None => ("", "-Ksfdp"),
            };
            Err(Error::message(format_args!(
                "the layout engine {name:.40}{source} is not available: hexfdp stands in for \
                 sfdp (add {remedy}), and for neato with -n or -n2"
            )))
        }
    }
}

impl Settings {
    /// `start_dim` is that of the positions to start from, which is kept unless another is asked.
    pub(crate) fn new(
        flags: &Flags,
        network: &Network,
        start_dim: Option<usize>,
        console: &Console,
    ) -> Self {
        let graph = GraphAttributes { values: Some(network.graph_attributes()), console };
        for name in UNSUPPORTED {
            graph.note_unused(name, " in hexfdp");
        }
        let (dim, written_dim) = dimensions(flags.layout.dim, graph, start_dim);
        let mut options = options(flags, graph, dim);
        if flags.layout.focus.is_none() && network.format() == Some(InputFormat::Dot) {
            options.focus = Focus::Shape;
        }
        let (seed, seed_is_random) =
            flags.layout.seed.map_or_else(|| seed(graph), |seed| (seed, false));
        options.seed = seed;
        let input_scale = flags.sfdp.input_scale.or_else(|| graph.number("inputscale"));
        let units_per_inch = input_scale.filter(|&units| units > 0.0);
        let mut spacing = Spacing::new(graph, dim);
        let nodes_have_size = is_styled(flags, network) || spacing.removes_overlaps();
        if nodes_have_size {
            spacing.pack_closely();
        }
        Self {
            options,
            nodes_have_size,
            spacing,
            written_dim,
            points_per_pos_unit: units_per_inch.map(|units| POINTS_PER_INCH / units),
            seed_is_random,
        }
    }
}

/// Whether still pictures are drawn as Graphviz would draw them.
pub(crate) fn keeps_graphviz_look(flags: &Flags, network: &Network) -> bool {
    let picture = &flags.picture;
    let restyled =
        picture.color_by.is_some() || picture.size_by.is_some() || picture.theme.is_some();
    is_styled(flags, network) && !restyled
}

/// Whether the graph comes with Graphviz's styling: it is DOT, or `-N` or `-E` style it.
fn is_styled(flags: &Flags, network: &Network) -> bool {
    let sfdp = &flags.sfdp;
    network.format() == Some(InputFormat::Dot)
        || [&sfdp.node, &sfdp.edge, &sfdp.all].iter().any(|attributes| !attributes.is_empty())
}

fn options(flags: &Flags, graph: GraphAttributes<'_>, dim: usize) -> Options {
    let (layout, method) = (&flags.layout, &flags.method);
    let quadtree = graph.parsed("quadtree", "none, normal or fast", quadtree);
    let mut options = Options::default();
    options.dim = dim;
    let fast = (quadtree == Some(Quadtree::Fast)).then_some(Preset::Fast);
    options.preset = layout.preset.or(fast).unwrap_or_default();
    options.focus = layout.focus.unwrap_or_default();
    options.resolution = layout.resolution.unwrap_or(options.resolution);
    options.components = layout.components.unwrap_or_default();
    options.firmness = layout.firmness.unwrap_or(options.firmness);
    options.model = method.model.unwrap_or_default();
    options.repulsion = method.repulsion.unwrap_or_else(|| repulsion(graph, &options));
    options.spring = method.spring;
    options.charge = method.charge;
    options.init = method.init.unwrap_or_default();
    options.init_steps = method.init_steps;
    options.refiner = method.refine.unwrap_or_default();
    options.iterations = method.iterations;
    let levels = || graph.parsed("levels", "a whole number", |text| flags::levels(text).ok());
    options.levels = method.levels.or_else(levels);
    options.exact = method.exact || quadtree == Some(Quadtree::None);
    options.trace = flags.output.trace.is_some();
    options
}

/// Those computed, and those written.
fn dimensions(
    flag: Option<usize>,
    graph: GraphAttributes<'_>,
    start: Option<usize>,
) -> (usize, usize) {
    let read = |name| graph.number(name).map(|count| (count as usize).clamp(2, MOST_DIMENSIONS));
    let (dim, dimen) = (read("dim"), read("dimen"));
    let computed =
        flag.or(dim).or(dimen).or(start.map(|dim| dim.min(MOST_DIMENSIONS))).unwrap_or(2);
    // sfdp writes two coordinates for `dim` alone, and clients count on that.
    let written = dimen.unwrap_or(if flag.is_none() && dim.is_some() { 2 } else { computed });
    (computed, written.min(computed).max(2))
}

/// The seed that `start` gives, and whether it came from the clock.
fn seed(graph: GraphAttributes<'_>) -> (u64, bool) {
    let given = graph.parsed("start", "a seed, random or randomN", |text| {
        match text.strip_prefix("random").unwrap_or(text) {
            "" => Some((clock_seed(), true)),
            digits => Some((digits.parse().ok().or(number(digits).map(|x| x as u64))?, false)),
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
        graph.note_unused("repulsiveforce", " under this --model or --focus");
        return Repulsion::Auto;
    }
    let in_range = |text: &str| number(text).filter(|&power| power <= 10.0);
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
