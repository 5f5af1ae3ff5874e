//! What each part of the method gives, as a Markdown table:
//!
//! ```sh
//! cargo bench -p hexfdp-benches --bench ablation -- "$PWD"/graphs/*.mtx
//! ```
//!
//! Cargo runs it in `benches/`, so paths are best given in full. Weights are ignored. Figures are
//! geometric means over graphs and seeds. An energy can be negative, so that column has the mean
//! excess over the default's energy with the same repulsion.

use std::error::Error;
use std::path::Path;
use std::time::Instant;

use hexfdp_engine::internals::{without_local_newton, without_preconditioner};
use hexfdp_engine::{Graph, Init, Options, Repulsion, layout, quality};
use hexfdp_formats::{ReadOptions, Source};

const SEEDS: u64 = 5;

type Switch = fn(&mut Options);

const VARIANTS: [(&str, Switch); 4] = [
    ("default", |_| ()),
    ("without CN", |options| options.init = Init::Random),
    ("without local CN", without_local_newton),
    ("without the preconditioner", without_preconditioner),
];

fn main() -> Result<(), Box<dyn Error>> {
    let paths = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let graphs = paths.map(|path| read(Path::new(&path))).collect::<Result<Vec<_>, _>>()?;
    if graphs.is_empty() {
        println!("usage: cargo bench -p hexfdp-benches --bench ablation -- FILE...");
        return Ok(());
    }
    println!(
        "| Repulsion | Variant | Engine time (ms) | Stress | Neighbourhood | FR energy (excess) |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for (law, repulsion) in [("auto", Repulsion::Auto), ("1", Repulsion::Power(1.0))] {
        let mut reference = None;
        for (name, switch) in VARIANTS {
            let mut options = Options::default();
            options.repulsion = repulsion;
            switch(&mut options);
            let runs = measure(&graphs, options)?;
            let [time, stress, neighbourhood] =
                [0, 1, 2].map(|column| mean(runs.iter().map(|run| run[column].ln())).exp());
            let pairs = runs.iter().zip(reference.get_or_insert_with(|| runs.clone()));
            let excess =
                100.0 * mean(pairs.map(|(run, default)| (run[3] - default[3]) / default[3].abs()));
            println!(
                "| {law} | {name} | {time:.1} | {stress:.4} | {neighbourhood:.4} | {excess:+.2}% |"
            );
        }
    }
    Ok(())
}

fn read(path: &Path) -> Result<Graph, Box<dyn Error>> {
    let mut networks = hexfdp_formats::read(Source::Path(path), &ReadOptions::default());
    let network = networks.next().ok_or_else(|| format!("{}: no graph", path.display()))??;
    Ok(Graph::from_edges(network.vertex_count(), network.edges())?)
}

/// The milliseconds, stress, neighbourhood and energy of each run.
fn measure(graphs: &[Graph], mut options: Options) -> Result<Vec<[f64; 4]>, Box<dyn Error>> {
    let mut runs = Vec::new();
    for graph in graphs {
        for seed in 1..=SEEDS {
            options.seed = seed;
            let start = Instant::now();
            let layout = layout(graph, &options)?;
            let time = start.elapsed().as_secs_f64() * 1e3;
            let scores = quality(graph, &layout).ok_or("a graph is too small to be scored")?;
            runs.push([time, scores.stress, scores.neighbourhood, scores.energy]);
        }
    }
    Ok(runs)
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}
