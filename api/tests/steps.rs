//! The steps, as a program would call them.

use std::ops::ControlFlow;

use hexfdp_api::{
    ErrorKind, Input, Pins, Report, Settings, analyse, convert, draw, lay_out, read, route, select,
    write,
};

fn input(name: &str, text: &str) -> Input {
    Input::Bytes { name: name.into(), bytes: text.as_bytes().into() }
}

fn settings(formats: &[&str]) -> Settings {
    Settings::new(formats.iter().map(|name| name.parse().unwrap()))
}

#[test]
fn the_positions_of_the_fourth_step_are_those_that_are_written() {
    let (settings, report) = (&settings(&["tsv"]), &mut Report::default());
    let network = read(&input("e.csv", "from,to\na,b\nb,c\n"), settings).next().unwrap().unwrap();
    let analysis = analyse(select(network, settings, report).unwrap(), settings, report).unwrap();
    let placement = lay_out(&analysis, report).unwrap();
    let routes = route(&placement, report).unwrap();
    let (picture, mut table) = (draw(&routes).unwrap(), Vec::new());
    write(&picture, settings.formats[0], &mut table, report).unwrap();

    let table = String::from_utf8(table).unwrap();
    let vertices = analysis.network().vertex_names().zip(placement.positions());
    assert_eq!(table.lines().count(), 4);
    for (line, (name, position)) in table.lines().skip(1).zip(vertices) {
        let cells: Vec<_> = line.split('\t').collect();
        assert_eq!(cells[0], name);
        assert!((0..2).all(|i| (cells[i + 1].parse::<f64>().unwrap() - position[i]).abs() < 0.1));
    }
    for unlisted in ["png", "dot"] {
        let error =
            write(&picture, unlisted.parse().unwrap(), &mut Vec::new(), report).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Settings);
    }
}

#[test]
fn warnings_and_errors_name_settings_and_not_flags() {
    let (mut settings, mut report) = (settings(&["svg"]), Report::default());
    convert(&input("e.txt", "a b 0\nb c 2\n"), &settings, &mut report).unwrap();
    let warnings: Vec<_> = report.take_warnings().into_iter().filter(|w| !w.is_note()).collect();
    assert!(warnings[0].to_string().ends_with("add weights=ignore"), "{warnings:?}");

    settings.layout.pins = Some(Pins::All);
    let error = convert(&input("e.txt", "a b\n"), &settings, &mut report).unwrap_err();
    assert_eq!(error.to_string(), "pins=all: no vertex has a position; add positions");
}

#[test]
fn errors_have_their_kinds() {
    let (settings, report) = (&settings(&["csv"]), &mut Report::default());
    let kind = |input, report: &mut Report| convert(&input, settings, report).unwrap_err().kind();
    assert_eq!(kind(Input::Path("no/such/file".into()), report), ErrorKind::Read);
    assert_eq!(kind(input("g.gv", "graph { a -- }"), report), ErrorKind::Input);
    assert_eq!(kind(input("g.gv", ""), report), ErrorKind::Input);
    let cancelling = &mut Report::with_progress(|_| ControlFlow::Break(()));
    assert_eq!(kind(input("e.txt", "a b\nb c\n"), cancelling), ErrorKind::Cancelled);
}

#[test]
fn what_the_steps_return_can_cross_threads() {
    use hexfdp_api::{Analysis, Network, Picture, Placement, Routes};
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(Settings, Network, Analysis, Placement<'_>, Routes<'_>, Picture<'_>)>();
}
