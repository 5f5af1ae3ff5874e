//! Pictures for print and for comparison: sizes, highlights, fixed colours and legends.

use std::collections::{BTreeMap, BTreeSet};

use crate::scratch::Scratch;

const PALE: &str = "#dcdee1";

/// So many teams of so many people, whose mail is mostly within their team, over three years.
fn company(teams: usize, size: usize) -> Scratch {
    let count = teams * size;
    let mut mail = String::from("from,to,weight,sent\n");
    for person in 0..count {
        let mate = |step: usize| person / size * size + (person * step + step / 2) % size;
        let others = [person / size * size, mate(3), mate(7), mate(11)];
        let stray = (person % 9 == 0).then_some((person * 31 + size) % count);
        for (turn, other) in others.into_iter().chain(stray).enumerate().filter(|it| it.1 != person)
        {
            mail += &format!(
                "p{person},p{other},{},202{}-06-01\n",
                1 + turn * turn,
                (person + turn) % 3
            );
        }
    }
    let people = String::from_iter((0..count).map(|it| format!("p{it},T{:02}\n", it / size)));
    Scratch::with(&[("mail.csv", &mail), ("people.csv", &format!("id,team\n{people}"))])
}

/// An SVG, with lengths in points.
struct Figure {
    size: [f64; 2],
    /// For each vertex: its centre, its radius and its colour.
    dots: BTreeMap<String, ([f64; 2], f64, String)>,
    /// Each with its size and the class of its group.
    texts: Vec<(String, f64, String)>,
    /// For each edge of a diagram: its colour and its width.
    edges: BTreeMap<String, (String, f64)>,
    arrowheads: usize,
    /// The boxes behind the names, each from its least corner to its greatest.
    plates: Vec<[[f64; 2]; 2]>,
}

impl Figure {
    fn of(scratch: &Scratch, flags: &str) -> Self {
        Self::read(&scratch.run(&format!("mail.csv --nodes people.csv -Tsvg {flags}")).ok())
    }

    fn read(svg: &str) -> Self {
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
        let own = |node: roxmltree::Node, name| {
            node.ancestors().find_map(|it| it.attribute(name).map(String::from))
        };
        let number = |node, name| {
            own(node, name).map_or(1.0, |it| it.trim_end_matches("pt").parse::<f64>().unwrap())
        };
        let zoom: f64 =
            svg.split("scale(").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
        let tagged = |tag| document.descendants().filter(move |it| it.has_tag_name(tag));
        let (mut dots, mut edges) = (BTreeMap::new(), BTreeMap::new());
        for group in tagged("g") {
            let title = || group.first_element_child().unwrap().text().unwrap().to_owned();
            let last = || group.descendants().rfind(|it| it.is_element()).unwrap();
            let length = |name| zoom * number(last(), name);
            match group.attribute("class") {
                Some("node") => {
                    dots.insert(
                        title(),
                        (["cx", "cy"].map(length), length("r"), own(last(), "fill").unwrap()),
                    );
                }
                Some("edge") => {
                    edges.insert(title(), (own(last(), "stroke").unwrap(), length("stroke-width")));
                }
                _ => {}
            }
        }
        let text = |node: roxmltree::Node<'_, '_>| {
            (node.text().unwrap().to_owned(), own(node, "class").unwrap())
        };
        let texts =
            tagged("text").map(|it| (text(it).0, zoom * number(it, "font-size"), text(it).1));
        let arrowheads =
            tagged("polygon").filter(|&it| own(it, "class").as_deref() != Some("legend"));
        let plates = tagged("path").filter(|it| it.attribute("fill") == Some("white")).map(|it| {
            let numbers = it.attribute("d").unwrap().split(['M', 'C', 'Z', ',', ' ']);
            let numbers = Vec::from_iter(numbers.filter_map(|it| it.parse::<f64>().ok()));
            let along = |axis| numbers.iter().skip(axis).step_by(2).map(|it| zoom * it);
            [f64::min, f64::max].map(|end| [0, 1].map(|axis| along(axis).reduce(end).unwrap()))
        });
        Self {
            plates: plates.collect(),
            size: ["width", "height"].map(|side| number(document.root_element(), side)),
            texts: texts.collect(),
            arrowheads: arrowheads.count() - 1,
            dots,
            edges,
        }
    }

    fn texts_of(&self, class: &str) -> Vec<&str> {
        self.texts.iter().filter(|it| it.2 == class).map(|it| it.0.as_str()).collect()
    }

    fn smallest_text(&self) -> f64 {
        self.texts.iter().map(|it| it.1).fold(f64::INFINITY, f64::min)
    }

    fn color(&self, vertex: &str) -> &str {
        &self.dots[vertex].2
    }

    /// The centres, from the first and as shares of the drawing's width.
    fn shape(&self) -> Vec<f64> {
        let centres = Vec::from_iter(self.dots.values().map(|dot| dot.0));
        let (low, high) = crate::drawing::range(centres.iter().map(|at| at[0]));
        centres
            .iter()
            .flat_map(|at| [0, 1].map(|i| (at[i] - centres[0][i]) / (high - low)))
            .collect()
    }
}

#[test]
fn a_page_has_its_size_and_no_smaller_text() {
    let scratch = company(6, 40);
    let figure =
        |flags: &str| Figure::of(&scratch, &format!("--color-by team -Glabel=Mail {flags}"));
    let (column, wide, usual) =
        (figure("--page 85mm"), figure("--page 9x6in --font-size 8"), figure(""));
    assert!((column.size[0] - 85.0 / 25.4 * 72.0).abs() < 0.01 && wide.size == [648.0, 432.0]);
    assert!(
        (7.0..7.01).contains(&column.smallest_text())
            && (8.0..8.01).contains(&wide.smallest_text())
    );
    assert!((20.0..20.01).contains(&figure("--font-size 20").smallest_text()));
    let counts = [&column, &wide, &usual].map(|it| it.texts_of("graph").len());
    assert!(5 < counts[0] && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    for other in [&column, &wide] {
        assert!(other.shape().iter().zip(usual.shape()).all(|(a, b)| (a - b).abs() < 2e-4));
    }
    assert_eq!(figure("-Gsize=85mm").size, column.size);
    assert_eq!(figure("--page 85mm -Gdpi=600").size, column.size);

    scratch.run("mail.csv --page 6x4in -o a.png -o a.pdf").ok();
    scratch.run("mail.csv --page 6x4in -Gdpi=100 -o b.png").ok();
    let sides = |name| {
        let png = std::fs::read(scratch.path(name)).unwrap();
        [16, 20, 41].map(|at| u32::from_be_bytes(png[at..at + 4].try_into().unwrap()))
    };
    assert_eq!(["a.png", "b.png"].map(sides), [[1800, 1200, 11811], [600, 400, 3937]]);
    assert!(scratch.read("a.pdf").contains("/MediaBox [0 0 432 288]"));
}

#[test]
fn sizes_that_cannot_be_are_refused_or_warned_of() {
    let scratch = company(2, 8);
    let run = |flags: &str| scratch.run(&format!("mail.csv --nodes people.csv -Tsvg {flags}"));
    run("--page 85").fails("such as 85mm");
    run("--page 85mm --pixels 300").fails("both give the size");
    scratch.run("mail.csv -Thtml --page 85mm").fails("--page is for still pictures");
    run("--font-size 0").fails("--font-size must be from 1 to 200");
    run("--dot-scale=-1").fails("--dot-scale must be from 0 to 20");
    run("-Gsize=8mm,6").warns("taken as inches");
    run("-Gsize=8px").warns("size=8px is taken as inches");
    run("--page 10x10mm --font-size 30 --color-by team").warns("the legend is left out");
    let small = run("--page 30mm -Nshape=box").warns("the smallest text has only");
    assert!(small.contains("<svg width=\"85.04pt\""));
}

#[test]
fn font_attributes_take_effect_or_get_a_warning() {
    let scratch = company(2, 8);
    let run = |flags: &str| scratch.run(&format!("mail.csv -Tsvg --labels all {flags}"));
    let svg =
        run("-Nfontname=Courier -Gfontcolor=red -Nfontsize=9 -Glabel=Mail -Gfontsize=30").ok();
    assert!(
        svg.lines()
            .filter(|it| it.contains("<text"))
            .all(|it| it.contains("Courier") && it.contains("#ff0000"))
    );
    let sizes = BTreeSet::from_iter(Figure::read(&svg).texts.iter().map(|it| it.1.round() as u32));
    assert_eq!(sizes.last(), Some(&30));
    assert!((9..=12).contains(sizes.first().unwrap()));
    assert!(Figure::read(&run("-Gfontsize=24").ok()).smallest_text() >= 24.0);
    run("-Efontsize=9").warns("-E: fontsize is ignored");
    run("-Gfontpath=fonts").warns("fontpath is ignored");
    run("-Nfontcolor=bleu").warns("\"bleu\" is not a valid color");
}

#[test]
fn dots_and_edges_are_scaled_and_nothing_moves() {
    let scratch = company(3, 20);
    let [usual, scaled] =
        ["", "--dot-scale 0.5 --edge-scale 3"].map(|flags| Figure::of(&scratch, flags));
    for (before, after) in usual.dots.values().zip(scaled.dots.values()) {
        assert!(before.0 == after.0 && (after.1 / before.1 - 0.5).abs() < 0.01);
    }
    assert!(
        usual
            .edges
            .values()
            .zip(scaled.edges.values())
            .all(|(a, b)| (b.1 / a.1 - 3.0).abs() < 0.01)
    );
    let bare = Figure::of(&scratch, "--dot-scale 0 --edge-scale 0");
    assert!(bare.dots.is_empty() && bare.edges.is_empty() && usual.edges.len() > 100);
}

#[test]
fn highlights_share_their_frame_dots_and_colours() {
    for (teams, size) in [(4, 30), (4, 300)] {
        let scratch = company(teams, size);
        let figure =
            |flags: &str| Figure::of(&scratch, &format!("--color-by team --page 120mm {flags}"));
        let (whole, team) = (figure(""), figure("--highlight team=T01"));
        for part in [&team, &figure("--highlight-edges sent=2021 --highlight-edges weight>9")] {
            assert!(part.size == whole.size && part.dots.len() == whole.dots.len());
            for (own, all) in part.dots.values().zip(whole.dots.values()) {
                assert!((own.0, own.1) == (all.0, all.1) && (own.2 == all.2 || own.2 == PALE));
            }
        }
        let is_in = |name: &str| name[1..].parse::<usize>().unwrap() / size == 1;
        assert!(team.dots.iter().all(|(name, dot)| is_in(name) == (dot.2 != PALE)));
        assert!(
            team.edges.iter().all(|(ends, edge)| ends.split("--").all(is_in) == (edge.0 != PALE))
        );
        assert!(size < 100 || team.texts_of("graph").into_iter().all(is_in));
    }
}

#[test]
fn names_leave_a_few_highlighted_dots_in_sight() {
    let scratch = company(6, 150);
    for (seed, legend) in (1..).zip(["regions", "none", "regions", "none"]) {
        let flags = format!("--color-by team --legend {legend} --page 120mm --seed {seed}");
        let chosen = Vec::from_iter((150..300).step_by(5).map(|it| format!("p{it}"))).join(",");
        let figure = Figure::of(&scratch, &format!("{flags} --highlight id={chosen}"));
        assert!(figure.plates.len() >= 5, "{flags}: {} names", figure.plates.len());
        for (name, (at, ..)) in figure.dots.iter().filter(|it| it.1.2 != PALE) {
            let hides = |[low, high]: &[[f64; 2]; 2]| {
                [0, 1].iter().all(|&axis| (low[axis]..high[axis]).contains(&at[axis]))
            };
            assert!(!figure.plates.iter().any(hides), "{flags}: {name} is hidden");
        }
    }
}

#[test]
fn direction_shows_on_the_highlighted_edges_of_a_large_graph() {
    let scratch = company(8, 250);
    assert_eq!(Figure::of(&scratch, "--directed").arrowheads, 0);
    let into_p5 = scratch.read("mail.csv").matches(",p5,").count();
    assert!(into_p5 > 0);
    assert_eq!(Figure::of(&scratch, "--directed --highlight-edges to=p5").arrowheads, into_p5);
    assert!(Figure::of(&company(4, 150), "--directed").arrowheads > 2000);
}

#[test]
fn chosen_vertices_are_always_named() {
    let scratch = company(4, 100);
    let figure = Figure::of(&scratch, "--page 40mm --label-where id=p17,p333");
    assert!(["p17", "p333"].iter().all(|name| figure.texts_of("graph").contains(name)));
    let figure = Figure::of(&scratch, "--labels none --label-where id=p17,p333");
    assert_eq!(BTreeSet::from_iter(figure.texts_of("graph")), ["p17", "p333"].into());
    scratch.run("mail.csv -Tsvg --label-where id=p17,q1").warns("\"id\" is never q1");
    scratch.run("mail.csv -Tsvg --highlight id=q1").fails("nothing passes id=q1");
}

#[test]
fn a_category_keeps_its_colour_in_any_part_and_can_be_given_one() {
    let scratch = company(5, 10);
    let figure = |flags: &str| Figure::of(&scratch, &format!("--color-by team {flags}"));
    let (whole, part) = (figure(""), figure("--where team=T02,T04"));
    assert!(part.dots.keys().all(|name| part.color(name) == whole.color(name)));
    assert_eq!(part.texts_of("legend")[..3], ["team", "T02", "T04"]);

    // Two ages are amounts still, although so few numbers alone would be codes.
    let ages = String::from_iter((0..50).map(|it| format!("p{it},{}\n", 20 + it)));
    scratch.write("ages.csv", format!("id,x\n{ages}"));
    let ramp = Figure::of(&scratch, "--nodes ages.csv --color-by x --where x=20,40");
    assert_eq!(ramp.texts_of("legend"), ["x", "20", "30", "40"]);

    let fixed = figure(&format!("--palette T00={},T01=navy", whole.color("p40")));
    let colors = ["p0", "p10", "p20", "p40"].map(|name| fixed.color(name));
    assert_eq!(colors[..3], [whole.color("p40"), "#000080", whole.color("p20")]);
    assert_eq!(BTreeSet::from_iter(fixed.dots.values().map(|dot| &dot.2)).len(), 5);
    scratch
        .run("mail.csv --nodes people.csv -Tsvg --color-by team --palette T9=red")
        .warns("\"T9\" are unused");
}

#[test]
fn communities_keep_their_numbers_and_colours_as_a_graph_grows() {
    let clique = |name: &str, size: usize| {
        let pairs = (0..size).flat_map(|a| (0..a).map(move |b| (a, b)));
        String::from_iter(pairs.map(|(a, b)| format!("{name}{a},{name}{b},9\n")))
    };
    let chain = (0..12)
        .map(|at| format!("{}p{at}-0,p{}-1,1\n", clique(&format!("p{at}-"), 12), (at + 1) % 12));
    let mut mail = format!("from,to,weight\n{}", String::from_iter(chain));
    let first = Scratch::with(&[("mail.csv", &mail)]);
    let mut before = Figure::read(&first.run("mail.csv -Tsvg").ok());
    first.run("mail.csv --export cluster -o 0.tsv").ok();
    // Each time a community joins that is larger than all the others.
    for (step, saved, next) in
        [(1, "0.tsv", "1.parquet"), (2, "1.parquet", "2.graphml"), (3, "2.graphml", "3.tsv")]
    {
        mail += &format!("{}p0-0,n{step}-0,1\n", clique(&format!("n{step}-"), 13 + step));
        first.write("mail.csv", &mail);
        first.run(&format!("mail.csv --positions {saved} --export cluster -o {next}")).ok();
        let after = Figure::read(&first.run(&format!("mail.csv -Tsvg --positions {saved}")).ok());
        assert!(before.dots.keys().all(|name| before.color(name) == after.color(name)), "{step}");
        before = after;
    }
    let numbers = |name| {
        Vec::from_iter(
            first.read(name).lines().map(|it| it.rsplit('\t').next().unwrap().to_owned()),
        )
    };
    let (old, new) = (numbers("0.tsv"), numbers("3.tsv"));
    assert_eq!((&new[..old.len()], new.last().unwrap().as_str()), (&old[..], "14"));
    let kept = first.run("mail.csv --positions 3.tsv --where cluster=12 -Ttsv").ok();
    assert!(kept.lines().skip(1).all(|line| line.starts_with("n1-")));
}

#[test]
fn many_compact_categories_are_named_on_their_regions() {
    let (few, many) = (company(5, 50), company(14, 20));
    let regions = |scratch, flags: &str| {
        Figure::of(scratch, &format!("--color-by team {flags}")).texts_of("region").len()
    };
    assert_eq!(["", "--legend regions"].map(|flags| regions(&few, flags)), [0, 5]);
    assert_eq!(["--legend regions", "--legend below"].map(|flags| regions(&many, flags)), [14, 0]);
    // A team that is not compact stays in the legend.
    let unasked = Figure::of(&many, "--color-by team");
    let [named, listed] = ["region", "legend"]
        .map(|it| unasked.texts_of(it).iter().filter(|it| it.starts_with('T')).count());
    assert!(named >= 12 && named + listed == 14, "{named} {listed}");
    let scattered = String::from_iter((0..280).map(|it| format!("p{it},T{}\n", it % 14)));
    many.write("people.csv", format!("id,team\n{scattered}"));
    assert_eq!(regions(&many, ""), 0);
    few.run("--example mesh:900 -Tsvg --legend regions").warns("no region is named");
    few.run("mail.csv -Tsvg --color-by degree --legend regions").warns("no region is named");
}

#[test]
fn the_legend_explains_sizes_and_edges_wherever_it_is() {
    let scratch = company(5, 50);
    let figure = |place| {
        Figure::of(&scratch, &format!("--color-by team --edge-color-by sent --legend {place}"))
    };
    let [right, below, regions, none] = ["right", "below", "regions", "none"].map(figure);
    for keys in [&right, &below, &regions].map(|it| it.texts_of("legend")) {
        assert!(
            ["strength", "edge sent", "2022-06-01", "weight 17"].iter().all(|it| keys.contains(it)),
            "{keys:?}"
        );
    }
    assert!(none.texts_of("legend").is_empty());
    assert!(
        right.size[0] > none.size[0]
            && below.size[1] > none.size[1]
            && below.size[0] == none.size[0]
    );
    let low = Figure::of(&scratch, "--color-by team --legend right --page 6x1.5in");
    assert_eq!(low.texts_of("legend").len(), 6, "keys that nobody asked for give way first");
    let cut = Figure::of(&company(30, 8), "--color-by team --legend right --page 6x2in");
    assert!(
        cut.smallest_text() >= 7.0
            && cut.texts_of("legend").iter().any(|it| it.ends_with(" others"))
    );
}

#[test]
fn importance_follows_strength() {
    let leaves = String::from_iter((0..9).map(|leaf| format!("hub leaf{leaf} 1\n")));
    let scratch = Scratch::with(&[("e.txt", &format!("{leaves}hub a 1\na b 50\na c 50\n"))]);
    let figure =
        |flags| Figure::read(&scratch.run(&format!("e.txt -Tsvg --labels 1 {flags}")).ok());
    let (weighted, bare) = (figure(""), figure("--weights ignore"));
    assert_eq!([weighted.texts_of("graph"), bare.texts_of("graph")], [["a"], ["hub"]]);
    assert!(weighted.dots["a"].1 > weighted.dots["hub"].1 && bare.dots["a"].1 < bare.dots["hub"].1);
    assert_eq!(figure("--focus distances").texts_of("graph"), ["hub"], "lengths are no strengths");
}

#[test]
fn a_diagonal_of_ones_is_not_drawn() {
    let edges = |last| {
        let scratch =
            Scratch::with(&[("m.csv", &format!(",a,b,c\na,1,.5,.2\nb,.5,1,.3\nc,.2,.3,{last}\n"))]);
        Figure::read(&scratch.run("m.csv -Tsvg").ok()).edges.len()
    };
    assert_eq!([1, 2].map(edges), [3, 6]);
}
