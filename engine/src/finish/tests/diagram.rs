use super::*;

fn with(diagram: Diagram) -> Finish {
    Finish { diagram, ..Finish::default() }
}

/// The standard deviation of the edges' lengths over their mean.
fn unevenness(scene: &Scene) -> f64 {
    let lengths = scene.edges.iter().map(|&[a, b]| scene.distance(a as usize, b as usize));
    let [sum, squares] = lengths.fold([0.0; 2], |sums, x| plus(sums, [x, x * x]));
    (squares * scene.edges.len() as f64 / (sum * sum) - 1.0).sqrt()
}

#[test]
fn every_smoothing_evens_out_a_warped_mesh() {
    use Smoothing::*;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let warped =
        |v: usize| [v % 9, v / 9].map(|at| (at as f64 + 0.7 * rng.random::<f64>()).powf(1.3));
    let scene = Scene::default().with(&generate::grid(9, 9), [0.0; 2], warped);
    for method in [GraphDistance, AverageDistance, PowerDistance, Triangle, RelativeNeighbourhood] {
        let smoothed =
            scene.finished(&with(Diagram { smoothing: Some(method), ..Diagram::default() }));
        assert!(unevenness(&smoothed) < 0.8 * unevenness(&scene), "{method:?}");
    }
}

#[test]
fn leaves_share_a_circle_evenly_with_the_other_edge() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut scene = Scene::default().with(&generate::star(6), [0.0; 2], |_| rng.random());
    scene = scene.with_isolated(1, [0.0; 2]);
    scene.edges.push([6, 7]);
    let result = scene.finished(&with(Diagram { fan_leaves: true, ..Diagram::default() }));
    let direction =
        |v: usize| times(minus(result.points[v], result.points[0]), result.distance(0, v).recip());
    for leaf in 1..6 {
        assert!((result.distance(0, leaf) - result.distance(0, 1)).abs() < 1e-9);
        // Unit vectors a sixth of a turn apart differ by 1.
        let gaps =
            (1..7).filter(|&v| v != leaf).map(|v| length(minus(direction(v), direction(leaf))));
        assert!((gaps.fold(9.0, f64::min) - 1.0).abs() < 1e-9);
    }
}

#[test]
fn a_shrunken_drawing_leaves_room_for_its_edges() {
    let scene = Scene::default().with_grid(6, 5, [0.3, 0.2]);
    let diagram = Diagram { edge_room: [0.1; 2], ..Diagram::default() };
    let result = scene.finished(&Finish { overlap: PRISM, ..with(diagram) });
    let gap = result.least_gap(|a, b| result.edges.contains(&[b as u32, a as u32]));
    assert!((0.09..0.11).contains(&gap), "{gap}");
}

#[test]
fn long_chains_between_hubs_are_drawn_in() {
    // Three stars of 20 leaves, each at the end of a long edge from the middle.
    let mut scene = Scene::default().with_isolated(1, [0.5, 0.3]);
    for arm in 0..3 {
        let on_circle =
            |turns: f64| [turns, turns - 0.25].map(|t| (std::f64::consts::TAU * t).cos());
        let hub = times(on_circle(f64::from(arm) / 3.0), 8.0);
        scene.edges.push([0, scene.points.len() as u32]);
        let place = |v: usize| if v == 0 { hub } else { plus(hub, on_circle(v as f64 / 20.0)) };
        scene = scene.with(&generate::star(20), [0.5, 0.3], place);
    }
    let result = scene.finished(&Finish { overlap: PRISM, edge_length: 2.0, ..Finish::default() });
    assert!(result.least_gap(|_, _| true) >= 0.0);
    assert!(result.bounds().area() < 5.0 * 64.0 * 0.15, "{}", result.bounds().area());
}

#[test]
fn twins_do_not_decide_the_scale() {
    let mut scene = Scene::default().with_grid(10, 10, [1.0; 2]);
    scene.points[45] = plus(scene.points[44], [0.001, 0.0]);
    let result = scene.finished(&Finish { overlap: Overlap::Scale, ..Finish::default() });
    assert!(result.least_gap(|_, _| true) >= 0.0);
    assert!(result.bounds().longer_side() < 45.0, "{}", result.bounds().longer_side());
}
