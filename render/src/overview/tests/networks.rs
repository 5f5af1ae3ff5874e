//! The default look of a network: dots, names, the strip, and the edges' ink and bundles.

use kurbo::Point;

use super::*;

/// Groups of 150 on a circle, each with a hub as its first vertex. `ties` edges join each group to
/// the next, and 400 isolated vertices lie all over the picture.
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
            if v < LINKED { [5.0 * cos + x, 5.0 * sin + y] } else { [16.0 * x, 16.0 * y] }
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
fn given_positions_stay() {
    let groups = Groups::new(1);
    let discs =
        discs(&groups.styled(OverviewOptions { keeps_positions: true, ..Default::default() }));
    let given = |v: usize| Point::new(groups.coordinates[2 * v], groups.coordinates[2 * v + 1]);
    let scale = discs[0].0.distance(discs[900].0) / given(0).distance(given(900));
    let error = |v: usize| (discs[v].0 - discs[0].0 - (given(v) - given(0)) * scale).length();
    assert!((0..discs.len()).all(|v| error(v) < 0.01));
}

#[test]
fn isolated_vertices_take_a_grey_strip_under_the_rest() {
    let groups = Groups::new(1);
    let overview = groups.styled(OverviewOptions::default());
    let heights: Vec<f64> = discs(&overview).iter().map(|disc| disc.0.y).collect();
    let range =
        |ys: &[f64]| [f64::min, f64::max].map(|pick| ys.iter().copied().reduce(pick).unwrap());
    let ([low, high], [foot, top]) =
        (range(&heights[..LINKED as usize]), range(&heights[LINKED as usize..]));
    assert!(top < low && low - foot < 0.18 * (high - low), "{foot} {top} {low} {high}");
    assert_eq!(overview.coloring.of_vertex(LINKED), Theme::Light.colors().line);
}

#[test]
fn each_community_has_its_own_colour_and_its_chief_is_named() {
    let groups = Groups::new(1);
    let overview = groups.styled(OverviewOptions::default());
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
        let Overview { links, emphasis, .. } = &groups.styled(OverviewOptions::default());
        emphasis.of(&links.get(0))
    };
    assert!(ink(1) >= 1.0 && ink(149) < 0.25, "{} {}", ink(1), ink(149));
}

#[test]
fn weak_edges_are_fainter_than_strong_ones() {
    let network = dot("graph { a -- b [weight=0.2]; b -- c [weight=0.5]; c -- a [weight=0.9] }");
    let Overview { emphasis, .. } = &styled(&network, &OverviewOptions::default());
    let [weak, middling, strong] = [0, 1, 2].map(|edge| emphasis.by_weight(edge));
    assert!(2.0 * weak < middling && 2.0 * middling < strong);
}

#[test]
fn many_edges_between_communities_are_bundled() {
    let groups = Groups::new(120);
    let overview = groups.styled(OverviewOptions::default());
    let Overview { graph, links, bundles, .. } = &overview;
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
    assert_eq!(straight.bundles.edge_count, 0);
    assert!(svg(&overview).matches('C').count() >= svg(&straight).matches('C').count() + 12 * 120);
}

#[test]
fn a_few_bridges_are_bundled_only_on_request() {
    let groups = Groups::new(2);
    let count =
        |bundle| groups.styled(OverviewOptions { bundle, ..Default::default() }).bundles.edge_count;
    assert_eq!([None, Some(true)].map(count), [0, 24]);
}
