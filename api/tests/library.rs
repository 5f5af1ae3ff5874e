//! The owned library, as a program would use it.

use hexfdp_api::front_end::{Form, Setting};
use hexfdp_api::{ErrorKind, Format, Input, Layout, Network, Report, Settings, convert};

fn settings(pairs: &[(&str, &str)]) -> Settings {
    let mut settings = Settings::default();
    pairs.iter().for_each(|(name, value)| settings.set(name, value).unwrap());
    settings
}

fn input(name: &str, text: &str) -> Input {
    Input::Bytes { name: name.into(), bytes: text.as_bytes().into() }
}

fn ring(count: usize) -> Network {
    Network::from_edges((0..count).map(|v| (format!("v{v}"), format!("v{}", (v + 1) % count))))
        .unwrap()
}

/// The text of a file in this style, and the warnings.
fn written(layout: &Layout, format: Format, style: &[(&str, &str)]) -> (String, Vec<String>) {
    let mut bytes = Vec::new();
    let warnings = layout.write(format, &settings(style).picture, &mut bytes).unwrap();
    (String::from_utf8_lossy(&bytes).into(), warnings.iter().map(ToString::to_string).collect())
}

/// The texts of the legend of a ring whose vertices have these values, and the warnings.
fn legend(values: &[String], style: &[(&str, &str)]) -> (Vec<String>, Vec<String>) {
    let mut network = ring(values.len());
    network.set_vertex_attribute("x", values).unwrap();
    let (svg, warnings) =
        written(&network.lay_out(&Settings::default()).unwrap(), Format::SVG, style);
    let texts = svg.split("class=\"legend\"").nth(1).unwrap().split("</text>");
    let texts = texts
        .filter_map(|piece| piece.rsplit_once('>'))
        .map(|(_, text)| text.trim().replace("&#45;", "-"));
    (texts.filter(|text| !text.is_empty()).collect(), warnings)
}

fn distance(layout: &Layout, a: &str, b: &str) -> f64 {
    let [a, b] = [a, b].map(|name| layout.position(name).unwrap());
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn a_layout_outlives_its_network_and_is_written_in_any_format_and_style() {
    let layout =
        std::thread::spawn(|| ring(30).lay_out(&Settings::default()).unwrap()).join().unwrap();
    assert_eq!((layout.position("nobody"), layout.positions().len()), (None, 30));
    for name in Format::names() {
        assert!(!written(&layout, name.parse().unwrap(), &[]).0.is_empty(), "{name}");
    }
    std::thread::scope(|scope| {
        let dark = scope.spawn(|| {
            written(&layout, Format::SVG, &[("theme", "dark"), ("color_by", "pagerank")]).0
        });
        assert!(!written(&layout, Format::SVG, &[]).0.contains("pagerank"));
        assert!(dark.join().unwrap().contains("pagerank"));
    });
}

#[test]
fn positions_by_name_are_those_that_are_written() {
    let text = "graph { ratio=0.3; a [shape=box, width=3]; a -- b -- c -- a; d }";
    for network in [ring(5), Network::read(&input("g.gv", text), &Settings::default()).unwrap()] {
        let layout = network.lay_out(&Settings::default()).unwrap();
        let table = written(&layout, Format::TSV, &[]).0;
        assert_eq!(table.lines().count(), 1 + network.vertex_count());
        for cells in table.lines().skip(1).map(|line| Vec::from_iter(line.split('\t'))) {
            let at = layout.position(cells[0]).unwrap();
            assert!(
                (0..2).all(|axis| (cells[1 + axis].parse::<f64>().unwrap() - at[axis]).abs() < 0.1)
            );
        }
    }
}

#[test]
fn the_steps_give_the_same_bytes() {
    let file = input("e.csv", "from,to,weight\na,b,2\nb,c,1\nc,a,1\nc,d,5\nx,y,1\n");
    let mut settings =
        settings(&[("largest", "yes"), ("export", "degree,pagerank"), ("size_by", "pagerank")]);
    settings.formats = vec![Format::PNG, Format::HTML, Format::TSV, Format::DOT];
    let network = Network::read(&file, &settings).unwrap();
    let layout = network.lay_out(&settings).unwrap();
    for (&format, expected) in
        settings.formats.iter().zip(convert(&file, &settings, &mut Report::default()).unwrap())
    {
        let mut bytes = Vec::new();
        layout.write(format, &settings.picture, &mut bytes).unwrap();
        assert!(bytes == expected, "{format:?}");
    }
    assert_eq!((network.vertex_count(), layout.network().vertex_count()), (6, 4));
}

#[test]
fn attributes_in_the_settings_count_whether_or_not_the_reader_had_them() {
    let file =
        input("g.gv", "graph { overlap=true; node [shape=egg]; a [shape=circle]; a -- b -- c }");
    let settings =
        settings(&[("graph", "overlap=false"), ("node", "shape=box"), ("edge", "color=red")]);
    let [early, late] = [&settings, &Settings::default()].map(|reading| {
        let layout = Network::read(&file, reading).unwrap().lay_out(&settings).unwrap();
        written(&layout, Format::DOT, &[]).0
    });
    assert_eq!(early, late);
    assert!(
        ["overlap=false", "shape=box", "shape=circle", "color=red"]
            .iter()
            .all(|text| late.contains(text))
    );
}

#[test]
fn numbers_in_memory_are_weights_or_lengths_as_the_focus_needs() {
    let network = Network::from_weighted_edges([("a", "b", 3.0), ("b", "c", 1.0)]).unwrap();
    let ratio = |focus| {
        let layout = network.lay_out(&settings(&[("focus", focus)])).unwrap();
        distance(&layout, "a", "b") / distance(&layout, "b", "c")
    };
    assert!(ratio("shape") < 0.9 && (ratio("distances") - 3.0).abs() < 0.05);
}

#[test]
fn a_few_words_leave_a_column_of_numbers_its_ramp() {
    let mut values = Vec::from_iter((0..30).map(|v| format!("{v}.5")));
    values[7] = "unknown".into();
    let expected = ["x", "0.5", "15", "29.5", "no value"].map(String::from).to_vec();
    assert_eq!(legend(&values, &[("color_by", "x")]), (expected.clone(), vec![]));
    values[8] = "ask Ann".into();
    let (texts, warnings) = legend(&values, &[("color_by", "x")]);
    assert!(texts == expected && warnings[0].contains("ask Ann"), "{texts:?} {warnings:?}");
    assert_eq!(legend(&values, &[("size_by", "x")]).0, ["x", "29.5", "15", "0.5"]);
}

#[test]
fn dates_get_a_ramp_and_codes_do_only_on_request() {
    let dates = Vec::from_iter((1..=29).map(|day| format!("2024-02-{day:02}")));
    assert_eq!(
        legend(&dates, &[("color_by", "x")]).0,
        ["x", "2024-02-01", "2024-02-15", "2024-02-29"]
    );
    let codes = Vec::from_iter((0..100).map(|v| (v % 21).to_string()));
    let listed = legend(&codes, &[("color_by", "x")]).0;
    assert_eq!((&listed[1..22], &*listed[22]), (&codes[..21], "edges"));
    assert_eq!(legend(&codes, &[("color_by", "x"), ("palette", "ramp")]).0, ["x", "0", "10", "20"]);
}

#[test]
fn the_index_starts_at_0_in_tables_and_in_pictures() {
    let layout = ring(3).lay_out(&settings(&[("export", "index")])).unwrap();
    assert!(written(&layout, Format::TSV, &[]).0.lines().nth(1).unwrap().ends_with("\t0"));
    let svg = written(&layout, Format::SVG, &[("label_by", "index")]).0;
    assert!(svg.contains(">0</text>") && !svg.contains(">3</text>"));
    assert_eq!(
        legend(&vec![String::new(); 21], &[("color_by", "index")]).0,
        ["index", "0", "10", "20"]
    );
}

#[test]
fn a_mistaken_key_is_refused_with_the_choices() {
    let network = Network::read(
        &input("g.gv", "graph { a [team=x]; a -- b [kind=y] }"),
        &Settings::default(),
    )
    .unwrap();
    let message =
        |name, value| network.lay_out(&settings(&[(name, value)])).unwrap_err().to_string();
    let choices = "the choices are cluster, component, degree, in-degree, out-degree, strength, pagerank, index";
    assert_eq!(
        message("color_by", "tema"),
        format!("color_by: there is no key \"tema\"; {choices}, length, team")
    );
    assert_eq!(
        message("group_by", "tema"),
        format!("group_by: there is no key \"tema\"; {choices}, team")
    );
    assert!(message("edge_color_by", "knid").ends_with("the choices are length, kind"));
    assert!(message("size_by", "team").ends_with("are not numbers"));
}

#[test]
fn every_setting_can_be_set_by_name_and_changes_a_field_of_its_own() {
    let mut states = vec![format!("{:?}", Settings::default())];
    for setting in Setting::all() {
        let value = match setting.form() {
            Form::Switch | Form::YesOrNo => "yes",
            Form::Colors => "red",
            Form::Test => "a=7",
            _ if setting.name == "page" => "7in",
            _ => setting.words().last().copied().unwrap_or("7"),
        };
        let mut settings = settings(&[(setting.name, value)]);
        let state = format!("{settings:?}");
        assert!(!states.contains(&state), "{}", setting.name);
        states.push(state.clone());
        settings.set(setting.name, value).unwrap();
        assert_eq!(format!("{settings:?}") != state, setting.is_list, "{}", setting.name);
    }
    for (name, value) in [("colour", "x"), ("seed", "-1"), ("theme", "drak")] {
        assert_eq!(Settings::default().set(name, value).unwrap_err().kind(), ErrorKind::Settings);
    }
}

#[test]
fn the_readers_name_settings_too() {
    let network =
        Network::read(&input("g.txt", "3 3\n1 2\n2 3\n3 1\n"), &Settings::default()).unwrap();
    let layout = network.lay_out(&Settings::default()).unwrap();
    let [warning] = layout.warnings() else { panic!("{:?}", layout.warnings()) };
    assert!(warning.to_string().ends_with("give header=yes"));
    assert!(
        warning
            .spelled(|name, value| format!("<{name}:{}>", value.unwrap()))
            .ends_with("give <header:yes>")
    );
}
