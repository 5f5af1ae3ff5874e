use super::*;

const MODES: [Overlap; 6] = [
    PRISM,
    Overlap::Prism(Prism { iterations: 1000, shrink: false }),
    Overlap::Prism(Prism { iterations: 1, shrink: true }),
    Overlap::Scale,
    Overlap::ScaleXy,
    Overlap::Compress,
];

fn clearing(overlap: Overlap) -> Finish {
    Finish { overlap, ..Finish::default() }
}

#[test]
fn scale_modes_stretch_a_grid_by_the_least_factors() {
    let spacing = |size, overlap| {
        let result = Scene::default().with_grid(12, 7, size).finished(&clearing(overlap));
        [1, 12].map(|v| (result.distance(0, v) * 1e4).round() / 1e4)
    };
    assert_eq!(spacing([3.0, 1.5], Overlap::Scale), [3.0, 3.0]);
    assert_eq!(spacing([3.0, 1.5], Overlap::ScaleXy), [3.0, 1.5]);
    assert_eq!(spacing([3.0, 1.5], Overlap::Compress), [3.0, 3.0]);
    assert_eq!(spacing([0.5, 0.2], Overlap::Scale), [1.0, 1.0]);
    assert_eq!(spacing([0.5, 0.2], Overlap::ScaleXy), [1.0, 1.0]);
    assert_eq!(spacing([0.5, 0.2], Overlap::Compress), [0.5, 0.5]);
    let [across, down] = spacing([0.5, 0.2], PRISM);
    assert!((0.5..0.52).contains(&across) && (0.2..0.4).contains(&down), "{across}, {down}");
    assert_eq!(spacing([0.5, 0.2], MODES[1]), [1.0, 1.0]);
}

#[test]
fn coincident_and_collinear_points_are_parted() {
    let places: [fn(usize) -> Pair; 4] = [
        |_| [1.0, 1.0],
        |v| [v as f64, 0.0],
        |v| [(v / 3) as f64 * 0.1, (v / 3) as f64 * 0.3],
        |v| [(v % 2) as f64 + v as f64 * 1e-13, 0.0],
    ];
    for (place, count) in places.into_iter().flat_map(|place| [2, 3, 400].map(|n| (place, n))) {
        let scene = Scene::default().with(&generate::path(count), [3.0, 2.0], place);
        for mode in MODES {
            let result = scene.finished(&clearing(mode));
            assert!(result.least_gap(|_, _| true) >= 0.0, "{mode:?}");
            assert!(result.bounds().longer_side() < 12.0 * f64::from(count), "{mode:?}");
        }
    }
}

#[test]
fn prism_opens_a_crowd_without_blowing_up_or_scrambling_the_rest() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let crowded = |_| {
        let (radius, angle) = (rng.random::<f64>().powi(2), rng.random_range(0.0..6.3f64));
        [radius * angle.cos(), radius * angle.sin()]
    };
    let scene = Scene::default().with(&generate::path(1500), [0.2, 0.1], crowded);
    let (before, after) = (scene.finished(&Finish::default()), scene.finished(&clearing(PRISM)));
    assert!(after.least_gap(|_, _| true) >= 0.0);
    assert!(after.bounds().area() < 8.0 * 1500.0 * 0.02, "{}", after.bounds().area());
    for axis in 0..2 {
        let ordered = |scene: &Scene, v: usize| scene.points[v][axis] < scene.points[v - 1][axis];
        let kept = (1..1500).filter(|&v| ordered(&before, v) == ordered(&after, v)).count();
        assert!(kept > 1350, "{kept}");
    }
}

#[test]
fn prism_clears_a_crowd_of_any_size_in_a_few_iterations() {
    // With more iterations to spare, a drawing that is already clear stays the same.
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    for count in [1_000, 20_000] {
        let in_disc = |_| {
            let (radius, angle) = (rng.random::<f64>().sqrt(), rng.random_range(0.0..6.3f64));
            [radius * angle.cos(), radius * angle.sin()]
        };
        let scene = Scene::default().with(&generate::path(count), [0.6, 0.4], in_disc);
        let [hurried, patient] = [32, 1000].map(|iterations| {
            scene.finished(&clearing(Overlap::Prism(Prism { iterations, shrink: true })))
        });
        assert!(hurried.points == patient.points, "{count}");
        assert!(hurried.bounds().area() < 3.0 * 0.24 * f64::from(count), "{count}");
    }
}

#[test]
fn an_anchored_drawing_keeps_its_pins_and_its_clear_parts() {
    let mut scene = Scene::default().with_grid(30, 10, [0.5; 2]);
    scene.anchored = vec![true];
    for mode in MODES {
        assert_eq!(scene.finished(&clearing(mode)).points, scene.points);
    }
    scene.sizes[155] = [4.0, 3.0];
    scene.points[1] = scene.points[0];
    scene.pinned = (0..300).map(|v| [1, 29, 155].contains(&v)).collect();
    for mode in MODES {
        let result = scene.finished(&clearing(mode));
        assert!(result.least_gap(|_, _| true) >= 0.0, "{mode:?}");
        assert!([1, 29, 155].iter().all(|&v| result.points[v] == scene.points[v]));
        assert!(length(minus(result.points[299], scene.points[299])) < 1.5);
    }
}

#[test]
fn a_vertex_squeezed_between_pins_gets_out() {
    let mut scene = Scene::default().with_grid(3, 3, [1.5; 2]);
    (scene.anchored, scene.pinned) = (vec![true], (0..9).map(|v| v != 4).collect());
    let result = scene.finished(&clearing(Overlap::Scale));
    assert!(result.least_gap(|a, b| a == 4 || b == 4) >= 0.0);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(120))]

    #[test]
    fn boxes_end_their_separation_apart(
        seed: u64,
        components in 1..5usize,
        most in 1..200u32,
        separation in 0.0..0.2,
        mode in prop::sample::select(&MODES),
    ) {
        let finish = Finish { separation: [separation; 2], margin: Some(0.0), ..clearing(mode) };
        let result = Scene::random(seed, components, most).finished(&finish);
        prop_assert!(result.least_gap(|_, _| true) >= 2.0 * separation);
    }
}
