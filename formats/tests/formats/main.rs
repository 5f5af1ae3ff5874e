//! The readers and writers, through the public API.

mod accounting;
mod attributes;
#[cfg(feature = "arrow")]
mod columnar;
mod dot;
mod encodings;
mod ends;
mod faults;
mod hierarchies;
mod other_formats;
mod positions;
mod real_tables;
mod small_formats;
mod support;
mod tables;
mod watch;
mod writers;

use hexfdp_formats::{ReadError, ReadOptions};

/// Checks each text against its [description](support::describe), and that nothing warns.
#[track_caller]
fn check(name: &str, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(text, expected)| {
        let found = match support::read_with(name, text.as_bytes(), &ReadOptions::default()) {
            Ok(network) => support::describe(&network) + &support::warnings(&network),
            Err(error) => error.to_string(),
        };
        (found != *expected)
            .then(|| format!("{text:?}\n  expected {expected}\n  found    {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}

/// The same for texts that give one warning, with these words.
#[track_caller]
fn check_warned(name: &str, cases: &[(&str, &str, &str)]) {
    for (text, expected, words) in cases {
        let network = support::read_text(name, text);
        assert_eq!(support::describe(&network), *expected, "{text}");
        assert!(
            matches!(network.warnings(), [only] if only.contains(words)),
            "{text}: {:?}",
            network.warnings()
        );
    }
}

#[track_caller]
fn refusal(name: &str, text: impl AsRef<[u8]>) -> ReadError {
    match support::read_with(name, text.as_ref(), &ReadOptions::default()) {
        Ok(network) => panic!("{name} was read as {}", support::describe(&network)),
        Err(error) => error,
    }
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}
