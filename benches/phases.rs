//! The kernels and the phases, on generated graphs:
//!
//! ```sh
//! cargo bench -p hexfdp-benches --bench phases [-- FILTER]
//! ```
//!
//! `RAYON_NUM_THREADS` sets the number of threads.

use std::borrow::Cow;

use divan::{Bencher, black_box};
use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::{Coarsening, Components, Hierarchy};
use hexfdp_engine::internals::{Phases, instruction_sets};
use hexfdp_engine::{Finish, Graph, Options, Overlap, Repulsion, layout};
use hexfdp_formats::{Network, OutputFormat, Placement, ReadOptions, Source, WriteOptions};
use hexfdp_render::{DrawOptions, Look};

/// An unoptimised build only shows that the benchmarks run.
const SIDE: u32 = if cfg!(debug_assertions) { 20 } else { 316 };

#[derive(Clone, Copy, Debug)]
enum Kind {
    Mesh,
    Hubs,
    Tree,
}

const KINDS: [Kind; 3] = [Kind::Mesh, Kind::Hubs, Kind::Tree];

impl Kind {
    fn edges(self) -> EdgeList {
        match self {
            Self::Mesh => generate::mesh(SIDE, SIDE),
            Self::Hubs => generate::hubs(SIDE * SIDE, 4, 1),
            Self::Tree => generate::tree(SIDE * SIDE, 3),
        }
    }

    fn graph(self) -> Graph {
        let EdgeList { vertex_count, edges } = self.edges();
        Graph::from_edges(vertex_count, &edges).unwrap()
    }

    fn dot(self) -> String {
        let lines: String =
            self.edges().edges.iter().map(|[u, v]| format!("{u} -- {v};\n")).collect();
        format!("graph {{\n{lines}}}\n")
    }

    fn with_phases(self, repulsion: Repulsion, bench: impl FnOnce(&Phases<'_>)) {
        let mut options = Options::default();
        options.repulsion = repulsion;
        bench(&Phases::new(&self.graph(), &options).unwrap());
    }
}

fn main() {
    divan::Divan::default().sample_count(20).config_with_args().main();
}

mod kernels {
    use super::*;

    fn evaluate(bencher: Bencher, set: &str, repulsion: Repulsion, build_tree: bool) {
        Kind::Mesh.with_phases(repulsion, |phases| {
            bencher.bench_local(phases.repulsion(set, build_tree))
        });
    }

    #[divan::bench(args = instruction_sets())]
    fn screened(bencher: Bencher, set: &str) {
        evaluate(bencher, set, Repulsion::Auto, false);
    }

    #[divan::bench(args = instruction_sets())]
    fn inverse(bencher: Bencher, set: &str) {
        evaluate(bencher, set, Repulsion::Power(1.0), false);
    }

    #[divan::bench(args = instruction_sets())]
    fn any_power(bencher: Bencher, set: &str) {
        evaluate(bencher, set, Repulsion::Power(1.8), false);
    }

    /// Less `screened`, this is the time to build the tree and its interaction lists.
    #[divan::bench(args = instruction_sets())]
    fn screened_on_a_new_tree(bencher: Bencher, set: &str) {
        evaluate(bencher, set, Repulsion::Auto, true);
    }
}

#[divan::bench(args = KINDS)]
fn build_rows(bencher: Bencher, kind: Kind) {
    let list = kind.edges();
    bencher.bench_local(|| list.to_csr());
}

#[divan::bench(args = KINDS)]
fn components(bencher: Bencher, kind: Kind) {
    let graph = kind.edges().to_csr();
    bencher.bench_local(|| Components::of(&graph));
}

#[divan::bench(args = KINDS)]
fn hierarchy(bencher: Bencher, kind: Kind) {
    let graph = kind.edges().to_csr();
    let coarsening = Coarsening {
        coarsest: 24,
        levels: usize::MAX,
        twice_above: 1000,
        thinned_degree: 8,
        seed: 1,
    };
    let mass = || vec![1.0; graph.vertex_count()];
    bencher.bench_local(|| Hierarchy::new(Cow::Borrowed(&graph), mass(), Vec::new(), &coarsening));
}

#[divan::bench(args = KINDS)]
fn local_newton(bencher: Bencher, kind: Kind) {
    kind.with_phases(Repulsion::Auto, |phases| bencher.bench_local(|| phases.expand()));
}

#[divan::bench(args = KINDS)]
fn refine_finest_level(bencher: Bencher, kind: Kind) {
    kind.with_phases(Repulsion::Auto, |phases| bencher.bench_local(phases.refinement()));
}

#[divan::bench(args = [Overlap::Keep, Overlap::Scale, Overlap::Prism(Default::default())], sample_count = 5)]
fn finish(bencher: Bencher, overlap: Overlap) {
    let mut finish = Finish::default();
    finish.overlap = overlap;
    Kind::Mesh.with_phases(Repulsion::Auto, |phases| {
        bencher.bench_local(phases.finish(finish, [1.5, 1.0]))
    });
}

#[divan::bench(args = KINDS)]
fn whole_layout(bencher: Bencher, kind: Kind) {
    let graph = kind.graph();
    bencher.bench_local(|| layout(&graph, &Options::default()).unwrap());
}

fn read(dot: &str) -> Network {
    let source = Source::Bytes { name: "graph.gv", bytes: dot.as_bytes() };
    hexfdp_formats::read(source, &ReadOptions::default()).next().unwrap().unwrap()
}

#[divan::bench(args = KINDS)]
fn read_dot(bencher: Bencher, kind: Kind) {
    let dot = kind.dot();
    bencher.bench_local(|| read(&dot));
}

#[divan::bench]
fn write_plain(bencher: Bencher) {
    let network = read(&Kind::Mesh.dot());
    let graph = Graph::from_edges(network.vertex_count(), network.edges()).unwrap();
    let mut options = Options::default();
    options.finish.edge_length = 72.0;
    let coordinates = layout(&graph, &options).unwrap().into_coordinates();
    let look = Look::new(network.clone());
    let drawing = look.draw(coordinates, 2, &DrawOptions::default()).unwrap();
    let (mut text, options) = (Vec::new(), WriteOptions::default());
    bencher.bench_local(|| {
        text.clear();
        let placement = Placement::Geometry(&drawing);
        hexfdp_formats::write(
            black_box(&mut text),
            OutputFormat::Plain,
            &network,
            placement,
            &options,
        )
        .unwrap()
    });
}
