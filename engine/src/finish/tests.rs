use hexfdp_coarsen::generate::{self, EdgeList};
use hexfdp_coarsen::{Components, Csr};
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::rect::{Rect, length, minus, plus, times};
use super::*;

mod diagram;
mod overlap;
mod pack;

/// A plane drawing that has not been finished.
#[derive(Clone, Default)]
struct Scene {
    edges: Vec<[u32; 2]>,
    points: Vec<Pair>,
    sizes: Vec<Pair>,
    anchored: Vec<bool>,
    pinned: Vec<bool>,
    joint: bool,
}

impl Scene {
    /// Adds a graph whose vertices have the given size.
    fn with(mut self, list: &EdgeList, size: Pair, mut place: impl FnMut(usize) -> Pair) -> Self {
        let shift = self.points.len() as u32;
        self.edges.extend(list.edges.iter().map(|edge| edge.map(|v| v + shift)));
        self.points.extend((0..list.vertex_count).map(&mut place));
        self.sizes.resize(self.points.len(), size);
        self
    }

    fn with_grid(self, columns: usize, rows: usize, size: Pair) -> Self {
        let place = |v: usize| [(v % columns) as f64, (v / columns) as f64];
        self.with(&generate::grid(columns as u32, rows as u32), size, place)
    }

    fn with_ring(self, count: usize) -> Self {
        let angle = |v: usize| std::f64::consts::TAU * v as f64 / count as f64;
        self.with(&generate::cycle(count as u32), [0.0; 2], |v| [angle(v).cos(), angle(v).sin()])
    }

    fn with_isolated(mut self, count: usize, size: Pair) -> Self {
        self.points.resize(self.points.len() + count, [0.0; 2]);
        self.sizes.resize(self.points.len(), size);
        self
    }

    /// Scattered trees of up to `most` vertices with boxes of many sizes.
    fn random(seed: u64, components: usize, most: u32) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut scene = (0..components).fold(Self::default(), |scene, _| {
            let tree = generate::tree(rng.random_range(1..=most), 2);
            scene.with(&tree, [0.0; 2], |_| rng.random())
        });
        scene.sizes.fill_with(|| rng.random::<Pair>().map(|side| side.powi(4) * 2.0));
        scene
    }

    fn components(&self) -> Components {
        Components::of(&Csr::from_edges(self.points.len(), &self.edges))
    }

    fn finished(&self, finish: &Finish) -> Self {
        let mut result = self.clone();
        let drawing = RawLayout {
            graph: &Csr::from_edges(self.points.len(), &self.edges),
            components: &self.components(),
            dim: 2,
            sizes: self.sizes.iter().any(|&size| size != [0.0; 2]).then_some(&self.sizes),
            joint: self.joint,
            length_unit: None,
            anchored: &self.anchored,
            pinned: &self.pinned,
        };
        arrange(&drawing, result.points.as_flattened_mut(), finish, &Monitor::default()).unwrap();
        assert!(result.points.as_flattened().iter().all(|a| a.is_finite()));
        result
    }

    fn bounds(&self) -> Rect {
        let boxes = self.points.iter().zip(&self.sizes).map(|(&at, &size)| Rect::around(at, size));
        boxes.fold(Rect::EMPTY, Rect::union)
    }

    fn distance(&self, a: usize, b: usize) -> f64 {
        length(minus(self.points[a], self.points[b]))
    }

    /// The least gap between the boxes of a pair that `counts`, negative if they intersect.
    fn least_gap(&self, counts: impl Fn(usize, usize) -> bool) -> f64 {
        let gap = |(a, b): (usize, usize)| {
            let along = |axis: usize| {
                let needed = (self.sizes[a][axis] + self.sizes[b][axis]) / 2.0;
                (self.points[a][axis] - self.points[b][axis]).abs() - needed
            };
            along(0).max(along(1))
        };
        let pairs = (0..self.points.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        pairs.filter(|&(a, b)| counts(a, b)).map(gap).fold(f64::INFINITY, f64::min)
    }

    fn gap_between_components(&self) -> f64 {
        let components = self.components();
        self.least_gap(|a, b| components.labels()[a] != components.labels()[b])
    }
}

const PRISM: Overlap = Overlap::Prism(Prism { iterations: 1000, shrink: true });

#[test]
fn nothing_and_one_vertex_are_finished() {
    assert!(Scene::default().finished(&Finish::default()).points.is_empty());
    let one = Scene::default().with(&generate::path(1), [1.0; 2], |_| [3.0, 4.0]);
    assert_eq!(one.finished(&Finish::default()).points, [[0.0; 2]]);
}

#[test]
fn every_component_gets_the_mean_edge_length_and_lies_on_its_long_side() {
    let scene = Scene::default().with_grid(3, 9, [0.0; 2]).with_ring(40);
    let result = scene.finished(&Finish { edge_length: 2.5, ..Finish::default() });
    for &[a, b] in &result.edges {
        assert!((result.distance(a as usize, b as usize) - 2.5).abs() < 1e-9);
    }
    let diagonal = minus(result.points[26], result.points[0]);
    assert!(length(minus(diagonal, [20.0, -5.0])) < 1e-9, "{diagonal:?}");
}

#[test]
fn components_laid_out_together_keep_their_places() {
    let mut scene = Scene::default().with_grid(4, 2, [0.0; 2]).with_isolated(1, [0.0; 2]);
    (scene.joint, scene.points[8]) = (true, [0.0, 7.0]);
    let result = scene.finished(&Finish { edge_length: 2.0, ..Finish::default() });
    assert!((result.distance(0, 8) - 14.0).abs() < 1e-9);
}

#[test]
fn threads_change_nothing() {
    let scene = Scene::random(5, 300, 6).with_grid(100, 90, [1.2, 0.4]).with_ring(200);
    let finish = Finish { overlap: PRISM, ..Finish::default() };
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| scene.finished(&finish).points)
    });
    assert!(one == three);
}

#[test]
fn lengths_out_of_range_are_refused() {
    let faults = [
        Finish { edge_length: 0.0, ..Finish::default() },
        Finish { rotation: f64::NAN, ..Finish::default() },
        Finish { separation: [0.0, -1.0], ..Finish::default() },
        Finish { margin: Some(f64::INFINITY), ..Finish::default() },
    ];
    assert!(faults.iter().all(|finish| finish.validate().is_err()));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]

    #[test]
    fn lengths_of_any_magnitude_leave_boxes_disjoint(
        seed: u64,
        exponents in [-100..=99, -100..=99, -100..=99, -100..=99],
        overlap in prop::sample::select(&[PRISM, Overlap::ScaleXy, Overlap::Compress]),
    ) {
        let [edge_length, margin, width, height] = exponents.map(|exponent| 10f64.powi(exponent));
        let mut scene = Scene::random(seed, 5, 70);
        scene.sizes.iter_mut().for_each(|size| *size = [size[0] * width, size[1] * height]);
        let finish = Finish { edge_length, margin: Some(margin), overlap, ..Finish::default() };
        let gap = scene.finished(&finish).least_gap(|_, _| true);
        // A margin can be so much larger than the boxes that rounding swallows them.
        prop_assert!(gap >= 0.0 || margin > 1e6 * width.max(height), "{gap}");
    }
}
