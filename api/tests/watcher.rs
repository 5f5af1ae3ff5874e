//! The watcher hears of every step, and can stop each.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use hexfdp_api::engine::Phase;
use hexfdp_api::{Activity, ErrorKind, Input, Report, Settings, Watcher, convert};

/// Converts a ring of cliques, and asks to stop at the first report that `stops` picks. Returns the
/// kind of error, and the activity of each report.
fn run(
    format: &str,
    change: fn(&mut Settings),
    stops: impl Fn(Activity, f64) -> bool + Send + Sync + Copy + std::panic::RefUnwindSafe + 'static,
) -> (Option<ErrorKind>, Vec<Activity>) {
    let edges = (0..600).flat_map(|v| (v + 1..=v / 10 * 10 + 10).map(move |u| (v, u % 600)));
    let text: String = edges.map(|(v, u)| format!("{v} pp {u}\n")).collect();
    let heard = Arc::new(Mutex::new(Vec::new()));
    let mut settings = Settings::new([format.parse().unwrap()]);
    change(&mut settings);
    let noted = Arc::clone(&heard);
    settings.watcher = Watcher::new(move |activity, share| {
        assert!((0.0..=1.0).contains(&share), "{activity}: {share}");
        noted.lock().unwrap().push(activity);
        if stops(activity, share) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let input = Input::Bytes { name: "g.sif".into(), bytes: text.as_bytes().into() };
    let error = convert(&input, &settings, &mut Report::default()).err();
    (error.map(|error| error.kind()), heard.lock().unwrap().clone())
}

#[test]
fn the_steps_are_heard_in_order_and_nothing_follows_a_stop() {
    use Activity::{Draw, Layout, Prepare, Read, Write};
    for format in ["dot", "svg", "png", "html"] {
        let (error, mut heard) = run(format, |_| {}, |_, _| false);
        heard.retain(|activity| !matches!(activity, Layout(phase) if *phase != Phase::Refine));
        heard.dedup();
        assert_eq!(
            (error, &heard[..]),
            (None, &[Read, Prepare, Layout(Phase::Refine), Draw, Write][..])
        );
        for last in heard {
            let (error, heard) = run(format, |_| {}, move |activity, _| activity == last);
            assert_eq!(error, Some(ErrorKind::Cancelled), "{format}, {last}");
            assert_eq!(heard.iter().position(|&activity| activity == last), Some(heard.len() - 1));
        }
    }
}

#[test]
fn a_picture_stops_between_its_bytes() {
    for format in ["svg", "html", "pdf", "ps"] {
        let (error, _) =
            run(format, |_| {}, |activity, share| activity == Activity::Write && share > 0.0);
        assert_eq!(error, Some(ErrorKind::Cancelled), "{format}");
    }
}

#[test]
fn keys_that_take_long_report_as_they_are_worked_out() {
    let reports = |change| {
        let (_, heard) = run("tsv", change, |activity, _| matches!(activity, Activity::Layout(_)));
        heard.len()
    };
    let quick = reports(|settings| settings.export.push("degree".into()));
    assert!(reports(|settings| settings.export.push("pagerank".into())) > quick);
    assert!(reports(|settings| settings.export.push("cluster".into())) > quick);
}
