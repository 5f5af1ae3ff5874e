mod colors;
mod networks;

use hexfdp_formats::{Items, Network, Overrides, ReadOptions, Source, read};

use super::labels::Labels;
use super::sampling::scatter;
use super::*;
use crate::ImageFormat;

fn dot(text: &str) -> Network {
    let source = Source::Bytes { name: "test.gv", bytes: text.as_bytes() };
    read(source, &ReadOptions::default()).next().unwrap().unwrap()
}

/// Spread evenly over a square.
fn strewn(network: &Network) -> Vec<f64> {
    let count = network.vertex_count();
    (0..count).flat_map(|vertex| [scatter(vertex), vertex as f64 / count as f64]).collect()
}

/// Each vertex is joined to one near it and to one of the first hundred.
fn with_hubs(count: u32) -> Network {
    let edges = (0..count).flat_map(|v| [[v, (v + 89) % count], [v, v * v % 101]]).collect();
    Network::from_edges("hubs", count as usize, edges, &Overrides::default()).unwrap()
}

fn styled<'a>(network: &'a Network, options: &OverviewOptions<'a>) -> Overview<'a> {
    placed(network, &strewn(network), 2, options)
}

fn placed<'a>(
    network: &'a Network,
    points: &[f64],
    dim: usize,
    options: &OverviewOptions<'a>,
) -> Overview<'a> {
    let degrees = degrees(network).leak();
    Overview::new(network, points, dim, OverviewOptions { degrees, ..options.clone() }).unwrap()
}

fn degrees(network: &Network) -> Vec<u32> {
    let mut degrees = vec![0; network.vertex_count()];
    network
        .edges()
        .iter()
        .filter(|[a, b]| a != b)
        .flatten()
        .for_each(|&v| degrees[v as usize] += 1);
    degrees
}

fn series<'a>(name: &str, values: Values<'a>) -> Option<Series<'a>> {
    Some(Series { name: name.into(), values })
}

fn numbers(values: impl IntoIterator<Item = impl Into<f64>>) -> Values<'static> {
    Values::Numbers(values.into_iter().map(Into::into).collect())
}

fn categories<'a>(network: &'a Network, items: Items, name: &str) -> Values<'a> {
    let texts = items.texts(network, network.key(name).unwrap());
    Values::Categories {
        texts: rayon::prelude::ParallelIterator::collect(texts),
        left_out: Vec::new(),
    }
}

fn by<'a>(name: &str, values: Values<'a>) -> OverviewOptions<'a> {
    OverviewOptions { color_by: series(name, values), ..OverviewOptions::default() }
}

fn as_network() -> OverviewOptions<'static> {
    OverviewOptions { kind: Kind::Network, ..OverviewOptions::default() }
}

fn bytes(overview: &Overview, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    overview.scene().write(format, &mut bytes).unwrap();
    bytes
}

fn svg(overview: &Overview) -> String {
    String::from_utf8(bytes(overview, ImageFormat::Svg)).unwrap()
}

fn texts(overview: &Overview) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let svg = svg(overview);
    let document = roxmltree::Document::parse_with_options(&svg, options).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name("text"));
    elements.map(|node| node.text().unwrap_or_default().to_owned()).collect()
}

/// The width, the height and the RGB bytes.
fn pixels(overview: &Overview) -> (u32, u32, Vec<u8>) {
    let file = std::io::Cursor::new(bytes(overview, ImageFormat::Png));
    let mut reader = ::png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut pixels).unwrap();
    (info.width, info.height, pixels)
}

fn assert_apart(overview: &Overview) -> usize {
    let labels = Labels::place(overview);
    let areas: Vec<_> = labels.texts.iter().zip(labels.placed.iter().map(|l| l.area)).collect();
    for (index, (name, area)) in areas.iter().enumerate() {
        assert!(overview.viewport.page.window.contains_rect(*area), "{name} is cut off");
        for (other, earlier) in &areas[..index] {
            assert_eq!(area.intersect(*earlier).area(), 0.0, "{name} covers {other}");
        }
    }
    areas.len()
}

#[test]
fn a_small_graph_shows_every_name_as_text() {
    let names: String = (0..60).map(|number| format!("person{number};")).collect();
    let network = dot(&format!(r#"graph {{ {names} "<b>&" -- x; x [label="Dr X"] }}"#));
    let overview = styled(&network, &OverviewOptions::default());
    assert_eq!(assert_apart(&overview), 62);
    let texts = texts(&overview);
    assert!(["person59", "<b>&", "Dr X"].iter().all(|name| texts.iter().any(|text| text == name)));
}

#[test]
fn clusters_are_the_default_only_where_they_lie_apart() {
    let edges = (0..3000).map(|v| [v, v % 2]).collect();
    let network = Network::from_edges("stars", 3000, edges, &Overrides::default()).unwrap();
    let clusters: Vec<u32> = (0..3000).map(|v| v % 2).collect();
    let options = OverviewOptions { clusters: &clusters, ..as_network() };
    let mut points = strewn(&network);
    let name = |points: &[f64]| placed(&network, points, 2, &options).coloring.name;
    points.chunks_mut(2).zip(0..).for_each(|(at, v)| at[0] = scatter(v * v));
    assert_eq!(name(&points), "degree");
    points.chunks_mut(2).step_by(2).for_each(|at| at[0] += 1.0);
    assert_eq!(name(&points), "cluster");
}

#[test]
fn a_name_keeps_off_its_loop() {
    let network = dot("graph { a -- b -- b }");
    let overview = placed(&network, &[0.0, 0.0, 1.0, 0.0], 2, &Default::default());
    let labels = Labels::place(&overview);
    let area = labels.placed.iter().find(|label| label.vertex == 1).unwrap().area;
    let [from, to] = diagram::lines(&overview)[1];
    assert!(from.x > overview.viewport.place(&overview.graph, 1).x);
    assert!(!area.contains(from.midpoint(to)));
}

#[test]
fn a_large_graph_names_its_hubs_without_collisions() {
    let network = with_hubs(3000);
    let overview = styled(&network, &as_network());
    assert_eq!(assert_apart(&overview), 10);
    assert!(Labels::place(&overview).texts.iter().all(|name| name.parse::<u32>().unwrap() <= 100));
}

#[test]
fn repeats_take_lanes_and_directed_edges_have_arrowheads() {
    let network = dot("digraph { a -> b; a -> b; b -> a; b -> b; b -> b }");
    let svg = svg(&styled(&network, &OverviewOptions::default()));
    let edges =
        svg.split("<g class=\"edge\">").skip(1).map(|rest| rest.split("</g>").next().unwrap());
    let mut curves: Vec<_> = edges
        .inspect(|edge| assert_eq!(edge.matches("<polygon").count(), 1))
        .map(|edge| edge.split("<path").nth(1).unwrap())
        .collect();
    curves.sort_unstable();
    curves.dedup();
    assert_eq!(curves.len(), 5);
}

#[test]
fn clusters_are_wanted_only_where_they_show() {
    let wants = |kind, options| OverviewOptions { kind, ..options }.wants_clusters(&with_hubs(900));
    let kinds = [Kind::Mesh, Kind::Branches, Kind::Network];
    assert_eq!(kinds.map(|kind| wants(kind, OverviewOptions::default())), [false, true, true]);
    assert_eq!(kinds.map(|kind| wants(kind, by("length", Values::Lengths))), [false, false, true]);
}

#[test]
fn area_follows_the_value() {
    let network = dot("graph { a -- b -- c }");
    let options = OverviewOptions {
        size_by: series("mass", numbers([4.0, 16.0, f64::NAN])),
        ..OverviewOptions::default()
    };
    let overview = styled(&network, &options);
    let [a, b, c] = [0, 1, 2].map(|vertex| overview.dots.radius(&overview.graph, vertex));
    assert!((b / a - 2.0).abs() < 1e-9 && 0.0 < c && c < a);
}

#[test]
fn a_position_that_is_not_finite_is_refused() {
    let (network, options) =
        (dot("graph { a }"), OverviewOptions { degrees: &[0], ..Default::default() });
    assert!(matches!(
        Overview::new(&network, &[0.0, f64::NAN], 2, options),
        Err(Error::Position(_))
    ));
}

#[test]
fn the_picture_has_the_size_and_the_theme_asked_for() {
    let network = with_hubs(3000);
    let options = OverviewOptions {
        pixels: Some([301, 203]),
        theme: Theme::Dark,
        ..by("degree", numbers(degrees(&network)))
    };
    let (width, height, pixels) = pixels(&styled(&network, &options));
    assert_eq!((width, height, &pixels[..3]), (301, 203, &[0x0b, 0x0e, 0x17][..]));
}

#[test]
fn depth_shows_where_plain_blending_would_saturate() {
    // Three upright bundles of 1, 30 and 3,000 edges.
    let bundle = |(index, count): (u32, usize)| vec![[2 * index, 2 * index + 1]; count];
    let edges = (0..).zip([1, 30, 3000]).flat_map(bundle).collect();
    let network = Network::from_edges("bundles", 6, edges, &Overrides::default()).unwrap();
    let coordinates = [0, 0, 0, 2, 1, 0, 1, 2, 2, 0, 2, 2].map(f64::from);
    let overview = placed(&network, &coordinates, 2, &OverviewOptions::default());
    let (width, height, pixels) = pixels(&overview);
    let row = &pixels[(3 * width * (height / 2)) as usize..][..3 * width as usize];
    let thirds = row.chunks(3 * (width as usize).div_ceil(3));
    let darkest: Vec<u8> =
        thirds.map(|third| *third.iter().skip(1).step_by(3).min().unwrap()).collect();
    assert!(darkest[0] < 250 && darkest[1] + 20 < darkest[0] && darkest[2] + 20 < darkest[1]);
}

#[test]
fn thinning_keeps_the_depth_and_the_lone_edge() {
    // A bundle across the middle, deep enough to be thinned, and one edge that leaves it.
    let edges = [vec![[0, 1]; 20_000], vec![[0, 2]]].concat();
    let network = Network::from_edges("bundle", 4, edges, &Overrides::default()).unwrap();
    let coordinates = [0, 0, 2, 0, 0, 1, 2, -1].map(f64::from);
    let options = OverviewOptions { pixels: Some([300, 310]), ..OverviewOptions::default() };
    let mut overview = placed(&network, &coordinates, 2, &options);
    overview.edges.density.peak = 30_000.0;
    let thinning = |edge, strength| {
        overview
            .edges
            .density
            .thin(overview.edges.links.get(edge).points(), strength, 100.0, 0.0)
            .unwrap()
    };
    assert!(thinning(0, 1.0) > 4.0);
    assert_eq!(thinning(0, 0.125), 8.0 * thinning(0, 1.0), "faint lines are thinned more");
    assert_eq!(thinning(20_000, 1.0), 1.0);
    let thinned = pixels(&overview).2;
    overview.edges.density.peak = 0.0;
    assert!(thinned.iter().zip(pixels(&overview).2).all(|(a, b)| a.abs_diff(b) <= 3));
}

#[test]
fn degenerate_graphs_give_finite_pictures() {
    let networks = ["graph {}", "graph { a }", "digraph { a -> a; a -> b; a -> b }"].map(dot);
    for network in networks.iter().chain([&with_hubs(1100)]) {
        for (key, pixels) in [("length", [1, 1]), ("degree", [200, 3]), ("index", [90, 90])] {
            let parts = Vec::from_iter((0..network.vertex_count() as u32).map(|v| v / 11 % 3));
            let options = OverviewOptions {
                pixels: Some(pixels),
                size_by: series("degree", numbers(degrees(network))).filter(|_| key != "index"),
                kind: if key == "length" { Kind::Mesh } else { Kind::Network },
                bundle: Some(true),
                clusters: &parts,
                components: &parts,
                ..by(
                    key,
                    match key {
                        "length" => Values::Lengths,
                        "degree" => numbers(degrees(network)),
                        _ => numbers(0..network.vertex_count() as u32),
                    },
                )
            };
            let coincident = vec![7.0; 3 * network.vertex_count()];
            let overview = placed(network, &coincident, 3, &options);
            assert_eq!(self::pixels(&overview).0, pixels[0]);
            assert!(bytes(&overview, ImageFormat::Pdf).starts_with(b"%PDF"));
            overview.write_html(&with_clusters(&options), &mut std::io::sink()).unwrap();
            let radius = |&vertex: &u32| overview.dots.radius(&overview.graph, vertex);
            assert!(overview.dots.shown.iter().map(radius).all(f64::is_finite));
        }
    }
}

fn with_clusters<'a>(options: &OverviewOptions<'a>) -> crate::PageExtras<'a> {
    let clusters = Series { name: "cluster".into(), values: Values::Clusters(options.clusters) };
    crate::PageExtras { colorings: vec![clusters], ..Default::default() }
}

#[test]
fn threads_change_nothing() {
    let network = with_hubs(9000);
    let outputs = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let clusters = Vec::from_iter((0..9000).map(|v| v / 1000));
            let (pixels, bundle, clusters) = (Some([100, 100]), Some(true), &clusters[..]);
            let options = OverviewOptions {
                pixels,
                bundle,
                clusters,
                kind: Kind::Network,
                ..by("length", Values::Lengths)
            };
            let (overview, mut page) = (styled(&network, &options), Vec::new());
            overview.write_html(&with_clusters(&options), &mut page).unwrap();
            (bytes(&overview, ImageFormat::Png), bytes(&overview, ImageFormat::Svg), page)
        })
    };
    assert!(outputs(1) == outputs(5));
}
