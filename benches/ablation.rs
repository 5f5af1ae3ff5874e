//! What each part of the method gives, as a Markdown table:
//!
//! ```sh
//! cargo bench -p hexfdp-benches --bench ablation -- "$PWD"/graphs/*.mtx
//! ```
//!
//! Cargo runs it in `benches/`, so paths are best given in full. The graphs should be connected.
//! Weights are ignored, and the focus is on shape. Figures are geometric means over graphs and
//! seeds, and the variants take turns. The excess is that of `docs/experiments.md`, over the whole
//! method, when both minimise the Fruchterman–Reingold energy.

use std::error::Error;
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Instant;

use hexfdp_engine::internals::{without_local_newton, without_preconditioner};
use hexfdp_engine::{Focus, Graph, Init, Options, Quality, Refiner, Repulsion, layout, quality};
use hexfdp_formats::{ReadOptions, Source};

const SEEDS: u64 = 5;

type Switch = fn(&mut Options);

const VARIANTS: [(&str, Switch); 7] = [
    ("The whole method", |_| ()),
    ("No coarsening", |options| options.levels = Some(NonZeroUsize::MIN)),
    ("A random start instead of CN", |options| options.init = Init::Random),
    ("Interpolation instead of local CN", without_local_newton),
    ("The cooled simulation instead of L-BFGS", |options| options.refiner = Refiner::Simulation),
    ("No preconditioner", without_preconditioner),
    ("All pairs instead of Barnes–Hut", |options| options.exact = true),
];

fn main() -> Result<(), Box<dyn Error>> {
    let paths = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let graphs = paths.map(|path| read(Path::new(&path))).collect::<Result<Vec<_>, _>>()?;
    if graphs.is_empty() {
        println!("usage: cargo bench -p hexfdp-benches --bench ablation -- FILE...");
        return Ok(());
    }
    let mut runs = VARIANTS.map(|_| Vec::new());
    for graph in &graphs {
        for seed in 1..=SEEDS {
            for ((_, switch), runs) in VARIANTS.iter().zip(&mut runs) {
                let mut options = Options::default();
                options.seed = seed;
                options.focus = Focus::Shape;
                switch(&mut options);
                runs.push(measure(graph, options)?);
            }
        }
    }
    let means = runs.map(|runs| geometric_means(&runs));
    let [whole_seconds, _, _, whole_length] = means[0];
    println!("| Variant | Times as long | Stress | Neighbourhood | Excess with `--repulsion 1` |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for ((name, _), [seconds, stress, neighbourhood, length]) in VARIANTS.iter().zip(means) {
        let time = seconds / whole_seconds;
        let excess = 100.0 * (length / whole_length - 1.0);
        println!("| {name} | {time:.2} | {stress:.4} | {neighbourhood:.3} | {excess:+.2}% |");
    }
    Ok(())
}

fn read(path: &Path) -> Result<Graph, Box<dyn Error>> {
    let mut networks = hexfdp_formats::read(Source::Path(path), &ReadOptions::default());
    let network = networks.next().ok_or_else(|| format!("{}: no graph", path.display()))??;
    Ok(Graph::from_edges(network.vertex_count(), network.edges())?)
}

/// The seconds, stress and neighbourhood of a layout; and, with the repulsion of Fruchterman and
/// Reingold, the length of its edges at a fixed spread.
fn measure(graph: &Graph, mut options: Options) -> Result<[f64; 4], Box<dyn Error>> {
    let (seconds, scores) = timed(graph, &options)?;
    options.repulsion = Repulsion::Power(1.0);
    let energy = timed(graph, &options)?.1.energy;
    let length = (2.0 * energy / (graph.vertex_count() - 1) as f64).exp();
    Ok([seconds, scores.stress, scores.neighbourhood, length])
}

fn timed(graph: &Graph, options: &Options) -> Result<(f64, Quality), Box<dyn Error>> {
    let start = Instant::now();
    let layout = layout(graph, options)?;
    let seconds = start.elapsed().as_secs_f64();
    Ok((seconds, quality(graph, &layout).ok_or("a graph is too small to be scored")?))
}

fn geometric_means(runs: &[[f64; 4]]) -> [f64; 4] {
    let logarithms = |column: usize| runs.iter().map(|run| run[column].ln()).sum::<f64>();
    std::array::from_fn(|column| (logarithms(column) / runs.len() as f64).exp())
}
