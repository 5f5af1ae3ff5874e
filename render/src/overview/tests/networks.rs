//! The default look of a network: dots, names, crumbs, and the edges' ink and bundles.

use kurbo::Point;

use super::*;

/// Groups of 150 on a circle, each with a hub as its first vertex. `ties` edges join each group to
/// the next, and 400 isolated vertices lie in rows underneath.
struct Groups {
    network: Network,
    coordinates: Vec<f64>,
    clusters: Vec<u32>,
    components: Vec<u32>,
}

const GROUPS: u32 = 12;
const SIZE: u32 = 150;
const LINKED: u32 = GROUPS * SIZE;

impl Groups {
    fn new(ties: u32) -> Self {
        let random = |seed: u32| scatter((seed as usize + 9).pow(2));
        let within = |v: u32, k| v / SIZE * SIZE + (random(4 * v + k) * f64::from(SIZE)) as u32;
        let own =
            (0..LINKED).flat_map(|v| [[v, v / SIZE * SIZE], [v, within(v, 0)], [v, within(v, 1)]]);
        let between = (0..LINKED).filter(|v| (1..=ties).contains(&(v % SIZE)));
        let edges = between.map(|v| [v, (v + SIZE) % LINKED]).chain(own).collect();
        let place = |v: u32| {
            let (x, y) = (random(4 * v + 2) - 0.5, random(4 * v + 3) - 0.5);
            let (sin, cos) = (f64::from(v / SIZE) * std::f64::consts::TAU / 12.0).sin_cos();
            match v.checked_sub(LINKED) {
                None => [5.0 * cos + x, 5.0 * sin + y],
                Some(lone) => {
                    [0.11 * f64::from(lone % 100) - 5.5, -5.7 - 0.11 * f64::from(lone / 100)]
                }
            }
        };
        let all = || 0..LINKED + 400;
        Self {
            network: Network::from_edges("groups", all().len(), edges, &Overrides::default())
                .unwrap(),
            coordinates: all().flat_map(place).collect(),
            clusters: all().map(|v| if v < LINKED { v / SIZE } else { v }).collect(),
            components: all().map(|v| if v < LINKED { 0 } else { v }).collect(),
        }
    }

    fn styled(&self, options: OverviewOptions<'static>) -> Overview<'_> {
        let (clusters, components) = (&self.clusters[..], &self.components[..]);
        let options = OverviewOptions { clusters, components, kind: Kind::Network, ..options };
        placed(&self.network, &self.coordinates, 2, &options)
    }
}

fn discs(overview: &Overview) -> Vec<(Point, f64)> {
    let Overview { graph, viewport, dots, .. } = overview;
    (0..graph.len() as u32).map(|v| (viewport.place(graph, v), dots.radius(graph, v))).collect()
}

#[test]
fn every_vertex_has_a_dot_that_overlaps_no_other() {
    let groups = Groups::new(1);
    for size_by in [None, series("degree", numbers(degrees(&groups.network)))] {
        let overview = groups.styled(OverviewOptions { size_by, ..Default::default() });
        let discs = discs(&overview);
        assert_eq!(overview.dots.shown.len(), discs.len());
        for (index, (centre, radius)) in discs.iter().enumerate() {
            assert!(*radius > 0.7, "{index} is {radius} wide");
            assert!(
                discs[..index].iter().all(|(at, r)| at.distance(*centre) >= r + radius),
                "{index}"
            );
        }
    }
}

#[test]
fn no_dot_moves_by_more_than_a_hundredth_of_the_width() {
    let groups = Groups::new(1);
    let overview = groups.styled(OverviewOptions::default());
    let unmoved =
        Embedding::new(&groups.network, &groups.coordinates, 2, &overview.options).unwrap();
    let Overview { graph, viewport, .. } = &overview;
    let moves = (0..graph.len() as u32)
        .map(|v| viewport.place(graph, v).distance(viewport.place(&unmoved, v)));
    let furthest = moves.fold(0.0, f64::max) / viewport.page.window.width();
    assert!((0.002..0.01).contains(&furthest), "{furthest}");
}

#[test]
fn crumbs_are_grey() {
    let groups = Groups::new(1);
    let overview = groups.styled(OverviewOptions::default());
    assert_eq!(overview.coloring.of_vertex(LINKED), Theme::Light.colors().line);
}

#[test]
fn each_community_has_its_own_colour_and_its_chief_is_named() {
    let groups = Groups::new(1);
    let overview =
        groups.styled(OverviewOptions { legend: LegendPlace::Right, ..Default::default() });
    let chiefs = || (0..GROUPS).map(|group| group * SIZE);
    let colors =
        std::collections::HashSet::<_>::from_iter(chiefs().map(|v| overview.coloring.of_vertex(v)));
    assert_eq!((colors.len(), assert_apart(&overview)), (12, 12));
    let texts = texts(&overview);
    assert!(chiefs().all(|v| texts.contains(&v.to_string()) && texts.contains(&format!("{v} and 149 more"))));
}

#[test]
fn a_name_is_nearest_to_its_own_dot_or_has_a_leader() {
    let groups = Groups::new(1);
    let overview =
        groups.styled(OverviewOptions { labels: LabelCount::Top(70), ..Default::default() });
    let (discs, labels) = (discs(&overview), Labels::place(&overview).placed);
    assert_eq!(assert_apart(&overview), 70);
    for label in labels {
        let (own, radius) = discs[label.vertex as usize];
        let middle = label.area.center();
        match label.leader {
            Some([start, end]) => {
                assert!((start.distance(own) - radius).abs() < 1e-6);
                assert!(label.area.inflate(1e-6, 1e-6).contains(end));
            }
            None => {
                assert!(discs.iter().all(|(at, _)| at.distance(middle) >= own.distance(middle)))
            }
        }
    }
}

#[test]
fn labels_can_be_all_none_or_another_attribute() {
    let groups = Groups::new(1);
    let with = |labels| groups.styled(OverviewOptions { labels, ..Default::default() });
    assert!(texts(&with(LabelCount::Top(0))).is_empty());
    assert_eq!(Labels::place(&with(LabelCount::All)).placed.len(), 2200);

    let network = dot("graph { a [name=Ann, city=Ulm]; b [name=Bob, label=Bobby]; a -- b -- c }");
    let sorted = |label_by| {
        let mut texts =
            texts(&styled(&network, &OverviewOptions { label_by, ..Default::default() }));
        texts.sort();
        texts.join(" ")
    };
    let keys = [
        Naming::Usual,
        Naming::Attribute(network.key("city").unwrap()),
        Naming::Id,
        Naming::Numbers(vec![1.0, 2.0, 1.0]),
    ];
    assert_eq!(keys.map(sorted), ["Ann Bobby c", "Ulm b c", "a b c", "1 1 2"]);
}

#[test]
fn long_edges_fade_unless_they_are_few() {
    let ink = |ties| {
        let groups = Groups::new(ties);
        let Inking { links, emphasis, .. } = &groups.styled(OverviewOptions::default()).edges;
        emphasis.of(&links.get(0))
    };
    assert!(ink(1) >= 1.0 && ink(149) < 0.25, "{} {}", ink(1), ink(149));
}

#[test]
fn a_communitys_only_link_shows_among_many_long_edges() {
    let mut groups = Groups::new(149);
    let is_cut = |ends: &[u32; 2]| (ends[0] < SIZE) != (ends[1] < SIZE);
    let others = groups.network.edges().iter().copied().filter(|ends| !is_cut(ends));
    let edges = [[7, 6 * SIZE + 7]].into_iter().chain(others).collect();
    groups.network = Network::from_edges("outpost", 2200, edges, &Overrides::default()).unwrap();
    let Inking { links, emphasis, .. } = &groups.styled(OverviewOptions::default()).edges;
    let [only, one_of_many] = [0, 1].map(|edge| emphasis.of(&links.get(edge)));
    assert!(only >= 1.0 && one_of_many < 0.3, "{only} {one_of_many}");
}

#[test]
fn a_few_shortcuts_across_a_mesh_keep_their_ink() {
    let mut grid = hexfdp_coarsen::generate::grid(60, 60);
    grid.edges.splice(..0, [[0, 3599], [59, 3540], [30, 3570]]);
    let network = Network::from_edges("grid", 3600, grid.edges, &Overrides::default()).unwrap();
    let coordinates = Vec::from_iter((0..3600).flat_map(|v| [v % 60, v / 60]).map(f64::from));
    let Inking { links, emphasis, .. } =
        &placed(&network, &coordinates, 2, &Default::default()).edges;
    assert_eq!(emphasis.of(&links.get(0)), 1.0);
}

#[test]
fn weak_edges_are_fainter_than_strong_ones_but_show_in_a_tree() {
    let inks = |list: hexfdp_coarsen::generate::EdgeList| {
        let edges = list.edges.iter().zip([0.2, 0.5, 0.9].iter().cycle());
        let edges: String = edges.map(|([a, b], w)| format!("{a} -- {b} [weight={w}] ")).collect();
        let network = dot(&format!("graph {{ {edges} }}"));
        let Inking { emphasis, .. } = &styled(&network, &OverviewOptions::default()).edges;
        [0, 1, 2].map(|edge| emphasis.by_weight(edge))
    };
    let [weak, middling, strong] = inks(hexfdp_coarsen::generate::clique(16));
    assert!(2.0 * weak < middling && 2.0 * middling < strong);
    let [weak, middling, strong] = inks(hexfdp_coarsen::generate::tree(100, 3));
    assert!(weak < middling && middling < strong && strong < 2.01 * weak);
}

#[test]
fn many_edges_between_communities_are_bundled() {
    let groups = Groups::new(120);
    let overview = groups.styled(OverviewOptions::default());
    let (graph, Inking { links, bundles, .. }) = (&overview.graph, &overview.edges);
    assert_eq!((bundles.edge_count, bundles.routes.len()), (12 * 120, 12));
    // The first edges join the first two groups. They keep their ends, and meet in the middle.
    let curves: Vec<_> = (0..120).map(|edge| bundles.curve(&links.get(edge)).unwrap()).collect();
    assert_eq!([curves[0][0], curves[0][12]], [1, 151].map(|v| graph.point(v)));
    let breadth = |at: fn(&bundles::Curve) -> Point| {
        let across = (at(&curves[0]) - Point::ZERO).normalize();
        let offsets = || curves.iter().map(|curve| across.dot(at(curve).to_vec2()));
        offsets().fold(f64::MIN, f64::max) - offsets().fold(f64::MAX, f64::min)
    };
    assert!(breadth(|curve| curve[6]) < 0.3 * breadth(|curve| curve[0].midpoint(curve[12])));

    let straight = groups.styled(OverviewOptions { bundle: Some(false), ..Default::default() });
    assert_eq!(straight.edges.bundles.edge_count, 0);
    assert!(svg(&overview).matches('C').count() >= svg(&straight).matches('C').count() + 12 * 120);
}

#[test]
fn a_few_bridges_are_bundled_only_on_request() {
    let groups = Groups::new(2);
    let count = |bundle| {
        groups.styled(OverviewOptions { bundle, ..Default::default() }).edges.bundles.edge_count
    };
    assert_eq!([None, Some(true)].map(count), [0, 24]);
}

#[test]
fn many_compact_communities_have_their_chiefs_names_on_them() {
    let groups = Groups::new(1);
    let overview = groups.styled(OverviewOptions::default());
    let (regions, discs) = (Labels::place(&overview).regions, discs(&overview));
    assert_eq!((regions.len(), texts(&overview).iter().any(|it| it.contains("more"))), (12, false));
    for region in regions {
        let distance = |vertex: &usize| discs[*vertex].0.distance(region.area.center());
        let nearest = (0..discs.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap();
        assert_eq!(region.text, (nearest as u32 / SIZE * SIZE).to_string());
    }
}
