//! From a network and its settings to positions: the calls to the engine.

use std::borrow::Cow;
use std::ops::ControlFlow;

use hexfdp_engine::{Graph, Job, Layout, Options, Overlap, Repeats, Warning};
use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use hexfdp_formats::{InputFormat, Network, Weights};
use hexfdp_render::Look;
use rayon::prelude::*;

use crate::console::Console;
use crate::error::Error;
use crate::flags::Flags;
use crate::settings::{Settings, Spacing};
use crate::start::Start;

/// The graph with its edges' lengths, or else their weights. Lengths never add up.
pub(crate) fn graph(network: &Network, with_lengths: bool, flags: &Flags) -> Result<Graph, Error> {
    let (numbers, repeats) = match with_lengths {
        true => (lengths(network, flags.input.weights.unwrap_or_default()), Repeats::Mean),
        false => (network.weights().map(Cow::Borrowed), flags.layout.repeats.unwrap_or_default()),
    };
    Ok(Graph::with_repeats(network.vertex_count(), network.edges(), numbers.as_deref(), repeats)?)
}

/// `len`, or else numbers that the file does not call weights: a weight means the opposite.
fn lengths(network: &Network, weights: Weights) -> Option<Cow<'_, [f64]>> {
    use InputFormat::{EdgeList, Metis, Pajek};
    if weights == Weights::Ignore {
        return None;
    }
    let Some(len) = network.key("len") else {
        let unnamed = matches!(network.format(), Some(EdgeList | Metis | Pajek));
        return network.weights().filter(|_| unnamed || weights == Weights::Use).map(Cow::Borrowed);
    };
    let length = |edge| match network.edge_attributes(edge).get(len).map(|len| len.text.trim()) {
        None | Some("") => 1.0,
        Some(text) => text.parse().unwrap_or(f64::NAN),
    };
    Some(Cow::Owned((0..network.edges().len()).into_par_iter().map(length).collect()))
}

/// The widths and heights of the nodes, as the engine is to see them.
pub(crate) struct Sizes<'a> {
    /// `None` where the nodes are mere points.
    each: Option<Cow<'a, [[f64; 2]]>>,
    mean: [f64; 2],
}

impl<'a> Sizes<'a> {
    pub(crate) fn of(look: Option<&'a Look<'_>>, spacing: &Spacing) -> Self {
        let Some(sizes) = look.map(Look::sizes) else {
            return Self { each: None, mean: DEFAULT_NODE_SIZE };
        };
        let add = |a: [f64; 2], b: &[f64; 2]| [a[0] + b[0], a[1] + b[1]];
        // In fixed chunks, so that the sum is the same on any number of threads.
        let sums = sizes.par_chunks(1 << 16).map(|chunk| chunk.iter().fold([0.0; 2], add));
        let sum = sums.collect::<Vec<_>>().iter().fold([0.0; 2], add);
        let each = match spacing.enlargement() {
            Some([x, y]) => {
                sizes.par_iter().map(|size| [size[0] * x, size[1] * y]).collect::<Vec<_>>().into()
            }
            None => sizes.into(),
        };
        Self { each: Some(each), mean: sum.map(|sum| sum / sizes.len().max(1) as f64) }
    }
}

pub(crate) fn run(
    network: &Network,
    graph: &Graph,
    settings: &Settings,
    sizes: &Sizes<'_>,
    start: Option<&Start>,
    console: &Console,
) -> Result<Layout, Error> {
    let mut options = settings.options.clone();
    options.finish = settings.spacing.finish(sizes.mean);
    if let Some(wanted) = settings.spacing.first_edge_angle.filter(|_| start.is_none()) {
        options.finish.rotation += wanted - first_edge_angle(network, graph, &options)?;
    }

    let mut job = Job::new(graph, &options).progress(|progress| {
        console.progress(progress.phase, 0.1 + 0.8 * progress.fraction);
        ControlFlow::Continue(())
    });
    if let Some(each) = &sizes.each {
        job = job.sizes(each);
    }
    if let Some(start) = start {
        job = job.start(&start.coordinates).pins(&start.pins);
    }
    let layout = job.run()?;
    for warning in layout.warnings() {
        match warning {
            Warning::WeightsRepaired { .. } => console
                .warn(format_args!("{warning}; if the numbers are codes, add --weights ignore")),
            _ => console.warn(warning),
        }
    }
    Ok(layout)
}

/// In degrees. Turning must come before overlap removal and packing, so it takes a trial run.
fn first_edge_angle(network: &Network, graph: &Graph, options: &Options) -> Result<f64, Error> {
    let Some(ends) = network.edges().iter().find(|[tail, head]| tail != head) else {
        return Ok(0.0);
    };
    let mut options = options.clone();
    options.finish.overlap = Overlap::Keep;
    let trial = hexfdp_engine::layout(graph, &options)?;
    let [tail, head] = ends.map(|vertex| &trial.coordinates()[2 * vertex as usize..]);
    Ok((head[1] - tail[1]).atan2(head[0] - tail[0]).to_degrees())
}
