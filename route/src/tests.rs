use kurbo::{ParamCurve, Rect, Vec2};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

const STYLES: [Style; 3] = [Style::Spline, Style::Polyline, Style::Orthogonal];
const MARGIN: f64 = 6.0;

/// Up to `count` boxes, ellipses and diamonds, thrown into a square, at least `gap` apart.
fn scatter(rng: &mut Xoshiro256PlusPlus, count: usize, gap: f64) -> Vec<Outline> {
    let side = 70.0 * (count as f64).sqrt();
    let mut outlines: Vec<Outline> = Vec::new();
    for _ in 0..30 * count {
        let centre = (rng.random_range(0.0..side), rng.random_range(0.0..side));
        let size = (rng.random_range(10.0..110.0), rng.random_range(10.0..50.0));
        let (area, Point { x, y }) = (Rect::from_center_size(centre, size), centre.into());
        let is_free = |other: &Outline| !other.bounds().inflate(gap, gap).overlaps(area);
        if outlines.len() < count && outlines.iter().all(is_free) {
            let diamond = [(area.x1, y), (x, area.y1), (area.x0, y), (x, area.y0)];
            outlines.push(match outlines.len() % 3 {
                0 => Outline::Box(area),
                1 => Outline::Ellipse(area),
                _ => Outline::Polygon(diamond.map(Point::from).to_vec()),
            });
        }
    }
    outlines
}

/// By the equation of each shape of [`scatter`], not by the router's polygons.
fn is_inside(outline: &Outline, point: Point) -> bool {
    let (area, offset) = (outline.bounds(), point - outline.bounds().center());
    let (x, y) = (2.0 * offset.x.abs() / area.width(), 2.0 * offset.y.abs() / area.height());
    0.999
        > match outline {
            Outline::Box(_) => x.max(y),
            Outline::Ellipse(_) => x.hypot(y),
            Outline::Polygon(_) => x + y,
        }
}

fn terminal(outlines: &[Outline], vertex: usize, heading: Option<Vec2>) -> Terminal {
    let (area, out) = (outlines[vertex].bounds(), heading.unwrap_or_default());
    let point = area.center() + Vec2::new(out.x * area.width(), out.y * area.height()) / 2.0;
    Terminal { vertex: vertex as u32, point, heading }
}

fn between(outlines: &[Outline], ends: [usize; 2], lanes: &[f64]) -> Bundle {
    Bundle { ends: ends.map(|vertex| terminal(outlines, vertex, None)), lanes: lanes.to_vec() }
}

fn random_bundles(rng: &mut Xoshiro256PlusPlus, outlines: &[Outline], count: usize) -> Vec<Bundle> {
    let headings = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(Vec2::from);
    let bundle = |index: usize| {
        let from = rng.random_range(0..outlines.len());
        let to = (from + rng.random_range(1..outlines.len())) % outlines.len();
        let ends = [from, to]
            .map(|v| terminal(outlines, v, headings.get(rng.random_range(0..12)).copied()));
        Bundle {
            ends,
            lanes: if index.is_multiple_of(5) { vec![-18.0, 0.0, 18.0] } else { vec![0.0] },
        }
    };
    (0..count).map(bundle).collect()
}

fn curves(bundle: &Bundle, routes: &Routes) -> Vec<Curve> {
    match routes {
        Routes::Straight => vec![spline::straight_pieces(&bundle.ends.map(|end| end.point))],
        Routes::Curves(curves) => curves.clone(),
        Routes::Blocked => panic!("no way for {bundle:?}"),
    }
}

fn samples(curve: &[Point]) -> Vec<Point> {
    let pieces = curve.windows(4).step_by(3).map(|p| CubicBez::new(p[0], p[1], p[2], p[3]));
    pieces.flat_map(|piece| (0..=60).map(move |step| piece.eval(f64::from(step) / 60.0))).collect()
}

fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}

/// From the first vertex to every other, with a port at some ends, and with every other one listed
/// towards the hub.
fn star(outlines: &[Outline], port: Option<Vec2>) -> Vec<Bundle> {
    let bundle = |leaf: usize| {
        let heading = leaf.is_multiple_of(7).then_some(Vec2::new(0.0, 1.0));
        let mut ends = [terminal(outlines, 0, port), terminal(outlines, leaf, heading)];
        ends.rotate_left(leaf % 2);
        Bundle { ends, lanes: if leaf.is_multiple_of(5) { vec![0.0, 18.0] } else { vec![0.0] } }
    };
    (1..outlines.len()).map(bundle).collect()
}

#[test]
fn no_edge_enters_a_vertex_that_is_not_its_end() {
    for (seed, style) in (0..24).zip(STYLES.into_iter().cycle()) {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let outlines = scatter(&mut rng, 10 + 6 * seed as usize, [8.0, 0.5][seed as usize % 2]);
        let mut bundles = random_bundles(&mut rng, &outlines, 60);
        bundles.extend(star(&outlines, (seed % 4 == 0).then_some(Vec2::new(1.0, 0.0))));
        let routes = Router::new(&outlines, MARGIN).route(&bundles, style);
        for (bundle, routes) in bundles.iter().zip(&routes) {
            let curves = curves(bundle, routes);
            assert_eq!(curves.len(), bundle.lanes.len());
            for points in curves.iter().map(|curve| samples(curve)) {
                for (end, point) in bundle.ends.iter().zip([points[0], points[points.len() - 1]]) {
                    let own = &outlines[end.vertex as usize];
                    assert!(point.distance(end.point) < 1e-9 || is_inside(own, point), "{seed}");
                }
                for (vertex, outline) in (0..).zip(&outlines) {
                    let is_free_end =
                        |end: &Terminal| end.vertex == vertex && end.heading.is_none();
                    let enters = points.iter().any(|&point| is_inside(outline, point));
                    assert!(!enters || bundle.ends.iter().any(is_free_end), "{seed}: {bundle:?}");
                }
            }
        }
    }
}

#[test]
fn paths_are_about_as_short_as_those_of_the_whole_visibility_graph() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    let areas: Vec<Rect> = scatter(&mut rng, 40, 14.0).iter().map(Outline::bounds).collect();
    let outlines: Vec<Outline> = areas.iter().map(|&area| Outline::Box(area)).collect();
    let padded: Vec<Rect> = areas.iter().map(|area| area.inflate(MARGIN, MARGIN)).collect();
    let corners =
        |a: &Rect| [(a.x0, a.y0), (a.x1, a.y0), (a.x1, a.y1), (a.x0, a.y1)].map(Point::from);
    let router = Router::new(&outlines, MARGIN);
    for to in 1..areas.len() {
        let mut points = vec![areas[0].center(), areas[to].center()];
        points.extend(padded.iter().flat_map(corners));
        let is_cut = |a: Point, b: Point, area: Rect| {
            let sides = corners(&area).map(|corner| (b - a).cross(corner - a) > 0.0);
            area.overlaps(Rect::from_points(a, b))
                && sides.contains(&true)
                && sides.contains(&false)
        };
        let others =
            || (1..areas.len()).filter(|&v| v != to).map(|v| padded[v].inflate(-0.01, -0.01));
        let mut distances = vec![f64::INFINITY; points.len()];
        let mut open: Vec<usize> = (0..points.len()).collect();
        distances[0] = 0.0;
        while let Some(a) =
            open.iter().copied().min_by(|&a, &b| distances[a].total_cmp(&distances[b]))
        {
            open.retain(|&b| b != a);
            for &b in
                open.iter().filter(|&&b| !others().any(|area| is_cut(points[a], points[b], area)))
            {
                distances[b] = distances[b].min(distances[a] + points[a].distance(points[b]));
            }
        }
        let bundle = [between(&outlines, [0, to], &[0.0])];
        for (style, most) in [(Style::Polyline, 1.02), (Style::Spline, 1.05)] {
            let found = length(&samples(&curves(&bundle[0], &router.route(&bundle, style)[0])[0]));
            assert!(found < most * distances[1], "{to}: {found} for {}", distances[1]);
        }
    }
}

#[test]
fn the_edges_of_a_hub_share_their_searches_and_are_hardly_longer_for_it() {
    let outlines = scatter(&mut Xoshiro256PlusPlus::seed_from_u64(4), 1500, 8.0);
    let router = Router::new(&outlines, MARGIN);
    let bundles: Vec<_> = (1..outlines.len()).map(|v| between(&outlines, [0, v], &[0.0])).collect();
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for style in STYLES {
        // The segments that are tested and the length that is drawn, in routing so many at a time.
        let [apart, together] = [1, bundles.len()].map(|count| {
            alone.install(|| {
                bvh::SEGMENTS_TESTED.set(0);
                let routes = bundles.chunks(count).flat_map(|some| router.route(some, style));
                let all = bundles.iter().zip(routes).flat_map(|(own, found)| curves(own, &found));
                let total: f64 = all.map(|curve| length(&samples(&curve))).sum();
                (bvh::SEGMENTS_TESTED.get(), total)
            })
        });
        let case = format!("{style:?}: {apart:?} apart, {together:?} together");
        assert!(3 * together.0 < apart.0 && together.1 < 1.05 * apart.1, "{case}");
    }
}

#[test]
fn a_long_edge_keeps_its_lanes_whichever_end_is_the_hub() {
    let at = |x, y| Outline::Box(Rect::from_center_size((x, y), (54.0, 36.0)));
    let mut outlines: Vec<_> = (0..12).map(|v| at(100.0 * f64::from(v), 0.0)).collect();
    outlines.push(at(550.0, 900.0));
    for hub in [0, 11] {
        let bundles =
            [between(&outlines, [0, 11], &[-18.0, 18.0]), between(&outlines, [hub, 12], &[0.0])];
        let routes = Router::new(&outlines, MARGIN).route(&bundles, Style::Polyline);
        let [right, left] = &curves(&bundles[0], &routes[0])[..] else { panic!("two lanes") };
        assert_eq!([right[0], left[0]], [Point::ZERO; 2]);
        assert!(left[3].y > right[3].y + 5.0, "{hub}: {left:?}, {right:?}");
    }
}

#[test]
fn the_hierarchy_finds_the_boxes_that_a_scan_finds() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(6);
    for count in [0, 1, 2, 5, 17, 300] {
        let areas: Vec<Rect> = scatter(&mut rng, count, 0.0).iter().map(Outline::bounds).collect();
        let tree = bvh::Bvh::new(areas.iter().copied());
        for round in 0..200 {
            let mut ends = [(); 2].map(|()| Point::from(rng.random::<(f64, f64)>()));
            ends = ends.map(|at| (at.to_vec2() * tree.bounds().width()).to_point());
            if round % 4 == 0 {
                ends[1].y = ends[0].y;
            }
            let swept = Rect::from_points(ends[0], ends[1]);
            let mut found: Vec<u32> = tree.within(swept).collect();
            found.sort_unstable();
            let all = || 0..areas.len() as u32;
            assert!(all().filter(|&item| areas[item as usize].overlaps(swept)).eq(found));
            let entry = |item: u32| {
                Some(polygon::Polygon::new(&Outline::Box(areas[item as usize])).clip(ends, 3.0)?[0])
            };
            let first = tree.first_hit(ends, 3.001, entry).map(|hit| hit.0);
            assert_eq!(first, all().filter_map(entry).reduce(f64::min));
        }
    }
}

#[test]
fn a_search_in_a_heap_gives_up_early() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(8);
    let throw = |_| {
        let centre = (rng.random_range(0.0..800.0), rng.random_range(0.0..800.0));
        Outline::Ellipse(Rect::from_center_size(centre, (54.0, 36.0)))
    };
    let outlines: Vec<_> = (0..1000).map(throw).collect();
    let bundles: Vec<_> = (0..500).map(|v| between(&outlines, [v, v + 500], &[0.0])).collect();
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let tested = alone.install(|| {
        Router::new(&outlines, MARGIN).route(&bundles, Style::Spline);
        bvh::SEGMENTS_TESTED.get()
    });
    assert!(tested < 50 * bundles.len(), "{tested}");
}

#[test]
fn splines_have_no_corners_and_orthogonal_pieces_follow_the_axes() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    let outlines = scatter(&mut rng, 80, 8.0);
    let (bundles, router) =
        (random_bundles(&mut rng, &outlines, 100), Router::new(&outlines, MARGIN));
    let all = |style| {
        let routes = router.route(&bundles, style);
        bundles
            .iter()
            .zip(routes)
            .flat_map(|(bundle, routes)| curves(bundle, &routes))
            .collect::<Vec<_>>()
    };
    for curve in all(Style::Spline) {
        for joint in curve[2..].windows(3).step_by(3) {
            assert!(
                (joint[1] - joint[0]).normalize().dot((joint[2] - joint[1]).normalize()) > 0.9999
            );
        }
    }
    for curve in all(Style::Orthogonal) {
        assert!(
            curve.windows(2).all(|p| (p[0].x - p[1].x).abs().min((p[0].y - p[1].y).abs()) < 1e-9)
        );
    }
}

fn row(middle_height: f64) -> [Outline; 3] {
    [(0.0, 0.0), (150.0, middle_height), (300.0, 0.0)]
        .map(|centre| Outline::Box(Rect::from_center_size(centre, (54.0, 36.0))))
}

#[test]
fn a_clear_edge_stays_straight_even_inside_a_margin() {
    let outlines = row(21.0);
    let routes =
        Router::new(&outlines, MARGIN).route(&[between(&outlines, [0, 2], &[0.0])], Style::Spline);
    assert_eq!(routes, [Routes::Straight]);
}

#[test]
fn repeated_edges_stay_apart_round_an_obstacle() {
    let outlines = row(4.0);
    let bundle = [between(&outlines, [0, 2], &[-18.0, 0.0, 18.0])];
    for style in STYLES {
        let curves = curves(&bundle[0], &Router::new(&outlines, MARGIN).route(&bundle, style)[0]);
        let farthest =
            |curve: &Curve| samples(curve).iter().map(|at| at.y.abs()).fold(0.0, f64::max);
        let mut heights: Vec<f64> = curves.iter().map(farthest).collect();
        heights.sort_by(f64::total_cmp);
        assert!(heights.windows(2).all(|pair| pair[1] - pair[0] > 5.0), "{style:?}: {heights:?}");
    }
}

#[test]
fn a_walled_in_vertex_is_reported_and_a_heap_gives_finite_curves() {
    let walls = [
        (-60.0, 0.0, 20.0, 140.0),
        (60.0, 0.0, 20.0, 140.0),
        (0.0, 60.0, 140.0, 20.0),
        (0.0, -60.0, 140.0, 20.0),
    ];
    let areas = [(0.0, 0.0, 9.0, 9.0), (200.0, 0.0, 9.0, 9.0)].into_iter().chain(walls);
    let walled: Vec<_> =
        areas.map(|(x, y, w, h)| Outline::Box(Rect::from_center_size((x, y), (w, h)))).collect();
    let heap =
        [Outline::Ellipse(Rect::ZERO), Outline::Box(Rect::ZERO), Outline::Polygon(Vec::new())];
    for style in STYLES {
        let bundles = [[0, 1], [1, 0]].map(|ends| between(&walled, ends, &[0.0]));
        assert_eq!(
            Router::new(&walled, MARGIN).route(&bundles, style),
            [Routes::Blocked, Routes::Blocked]
        );
        let bundle = [between(&heap, [0, 2], &[-9.0, 9.0])];
        let curves = curves(&bundle[0], &Router::new(&heap, MARGIN).route(&bundle, style)[0]);
        assert!(
            curves.iter().all(|curve| curve.len() >= 4 && curve.iter().all(|at| at.is_finite()))
        );
    }
}

#[test]
fn threads_change_no_route() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(5);
    let outlines = scatter(&mut rng, 200, 8.0);
    let bundles = [random_bundles(&mut rng, &outlines, 200), star(&outlines, None)].concat();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| STYLES.map(|style| Router::new(&outlines, MARGIN).route(&bundles, style)))
    });
    assert!(one == three);
}
