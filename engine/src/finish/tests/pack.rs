use super::*;

fn packed(packing: Packing) -> Finish {
    Finish { packing, ..Finish::default() }
}

#[test]
fn many_isolated_vertices_form_a_full_rectangle() {
    let result = Scene::default().with_isolated(100_000, [0.0; 2]).finished(&Finish::default());
    let [width, height] = result.bounds().size();
    assert!(width * height < 1.02 * 100_000.0 * 0.25);
    assert!((1.0..1.5).contains(&(width / height)));
    let mut cells: Vec<_> = result.points.iter().map(|at| at.map(|a| (a * 4.0) as i64)).collect();
    cells.sort_unstable();
    cells.dedup();
    assert_eq!(cells.len(), 100_000);
}

#[test]
fn small_components_fill_a_ring_unless_boxes_are_packed() {
    let scene = Scene::default().with_ring(100).with_ring(30).with_isolated(1200, [0.0; 2]);
    let ring = 100.0 / std::f64::consts::PI;
    assert!(scene.finished(&Finish::default()).bounds().longer_side() < 1.05 * ring);

    let result = scene.finished(&packed(Packing::Graph));
    let outside = |at: &Pair| at[0].abs().max(at[1].abs()) > ring / 2.0;
    assert!(result.points[100..].iter().all(outside));
}

#[test]
fn gaps_still_show_beside_a_vast_component() {
    let result = Scene::default().with_ring(3000).with_isolated(20, [0.0; 2]);
    let result = result.finished(&Finish::default());
    let side = result.bounds().longer_side();
    assert!((3001..3020).all(|vertex| result.distance(3000, vertex) > side / 150.0));
}

#[test]
fn nothing_is_put_into_the_faces_of_a_mesh() {
    let scene = Scene::default().with_grid(12, 8, [0.1; 2]).with_isolated(3, [0.1; 2]);
    let result = scene.finished(&Finish { margin: Some(0.05), ..Finish::default() });
    assert!(result.points[96..].iter().all(|at| at[0].abs() > 5.5 || at[1].abs() > 3.5));
}

#[test]
fn small_components_keep_off_the_edges_that_leave_a_solid_core() {
    let mut scene = Scene::default().with_grid(30, 30, [1.0; 2]).with_isolated(2, [1.0; 2]);
    scene.points[900..].copy_from_slice(&[[-60.0, 14.5], [89.0, 14.5]]);
    scene.edges.extend([[900, 434], [901, 465]]);
    let result = scene.with_isolated(3000, [0.5; 2]).finished(&Finish::default());
    let tip = result.points[900][0].abs();
    let beside = result.points[902..].iter().filter(|at| at[0].abs() < tip);
    let nearest = beside.map(|at| at[1].abs()).fold(f64::INFINITY, f64::min);
    assert!((0.5..5.0).contains(&nearest), "{nearest}");
}

#[test]
fn an_array_follows_its_order_and_alignment() {
    let scene = Scene::default().with_isolated(2, [1.0; 2]).with_isolated(1, [3.0; 2]);
    let relative = |array| {
        let finish = Finish { margin: Some(1.0), ..packed(Packing::Array(array)) };
        let points = scene.finished(&finish).points;
        [1, 2].map(|v| minus(points[v], points[0]).map(|a| (a * 1e6).round() / 1e6))
    };
    assert_eq!(relative(Array::default()), [[-3.0, -3.0], [-3.0, 0.0]]);
    let in_order = Array { input_order: true, line_length: Some(3), ..Array::default() };
    assert_eq!(relative(in_order), [[2.0, 0.0], [5.0, 0.0]]);
    let left = Array { by_columns: true, align: [Align::Low, Align::Centre], ..in_order };
    assert_eq!(relative(left), [[0.0, -2.0], [1.0, -5.0]]);
}

#[test]
fn new_components_find_room_near_a_drawing_that_stays() {
    let mut scene = Scene::default().with_grid(5, 20, [0.0; 2]).with_isolated(1, [0.0; 2]);
    scene.points.iter_mut().for_each(|at| *at = plus(times(*at, 7.0), [1000.0, -500.0]));
    scene.points[100] = [1050.0, -450.0];
    let mut scene = scene.with_ring(30).with_isolated(20, [0.0; 2]);
    scene.anchored = (0..23).map(|component| component < 2).collect();

    let result = scene.finished(&Finish::default());
    assert_eq!(result.points[..101], scene.points[..101]);
    assert!((result.distance(101, 102) - 7.0).abs() < 1e-9);
    assert!(result.gap_between_components() >= 3.5);
    assert!(result.bounds().longer_side() < 1.3 * 19.0 * 7.0);
}

#[test]
fn components_are_apart_in_every_dimension() {
    let list = generate::path(4).beside(&generate::path(3)).beside(&generate::path(1));
    let (graph, mut rng) = (list.to_csr(), Xoshiro256PlusPlus::seed_from_u64(1));
    let components = Components::of(&graph);
    for dim in 1..=10 {
        let mut coordinates: Vec<f64> = (0..8 * dim).map(|_| rng.random()).collect();
        let drawing = RawLayout {
            graph: &graph,
            components: &components,
            dim,
            sizes: None,
            joint: false,
            length_unit: None,
            anchored: &[],
            pinned: &[],
        };
        arrange(&drawing, &mut coordinates, &Finish::default(), &Monitor::default()).unwrap();
        let place = |v: usize| [0, 1].map(|a| if a < dim { coordinates[v * dim + a] } else { 0.0 });
        assert!(Scene::default().with(&list, [0.0; 2], place).gap_between_components() >= 0.5);
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(100))]

    #[test]
    fn components_keep_their_margin_in_a_compact_picture(
        seed: u64,
        components in 2..60usize,
        most in 1..25u32,
        margin in 0.0..2.0,
        packing in prop::sample::select(vec![Packing::Node, Packing::Graph, Packing::Array(Array::default())]),
    ) {
        let finish = Finish { margin: Some(margin), ..packed(packing) };
        let result = Scene::random(seed, components, most).finished(&finish);
        prop_assert!(result.gap_between_components() >= margin);

        let components = result.components();
        let area = |component| {
            let members = components.members(component).iter().map(|&v| v as usize);
            let boxes = members.map(|v| Rect::around(result.points[v], result.sizes[v]));
            boxes.fold(Rect::EMPTY, Rect::union).grown([margin / 2.0; 2]).area()
        };
        let needed: f64 = (0..components.count()).map(area).sum();
        prop_assert!(matches!(packing, Packing::Array(_)) || result.bounds().area() < 2.5 * needed + 1.0);
    }
}
