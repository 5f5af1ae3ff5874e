//! hexfdp linked under Graphviz's names, with a script that stands in for the real programs.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::scratch::{BINARY, Outcome, Scratch, TRIANGLE};

/// Prints its name, its arguments and the first line of its input, and has an exit code of its own.
const STAND_IN: &str = "#!/bin/sh\nread -r line\necho \"${0##*/}|$*|$line\"\nexit 3\n";
const CIRCULAR: &str = "graph { layout=circo; a -- b }";

/// Has links to hexfdp in `links` and `more-links`, and the stand-ins in `real`.
fn installation() -> Scratch {
    let scratch = Scratch::with(&[("plain.gv", TRIANGLE), ("circular.gv", CIRCULAR)]);
    for folder in ["links", "more-links", "real"] {
        fs::create_dir(scratch.path(folder)).unwrap();
    }
    for name in ["dot", "sfdp", "hexfdp"] {
        symlink(BINARY, scratch.path(&format!("links/{name}"))).unwrap();
        symlink(BINARY, scratch.path(&format!("more-links/{name}"))).unwrap();
        script(&scratch, &format!("real/{name}"), STAND_IN);
    }
    scratch
}

/// Written by another process: a file that a thread here has open for writing cannot be run.
fn script(scratch: &Scratch, name: &str, text: &str) {
    Outcome::of(&mut scratch.command("tee", name), text).ok();
    fs::set_permissions(scratch.path(name), fs::Permissions::from_mode(0o755)).unwrap();
}

fn run(scratch: &Scratch, folders: &str, line: &str, input: &str) -> Outcome {
    let path = std::env::join_paths(folders.split(' ').map(|folder| scratch.path(folder))).unwrap();
    let (name, args) = line.split_once(' ').unwrap();
    let mut command = scratch.command(scratch.path(&format!("links/{name}")), args);
    Outcome::of(command.env("PATH", path), input)
}

#[test]
fn what_hexfdp_lacks_goes_to_the_next_program_with_its_arguments_and_input() {
    let scratch = installation();
    for (line, input, expected) in [
        ("dot -Tsvg -o out.svg", TRIANGLE, format!("dot|-Tsvg -o out.svg|{TRIANGLE}")),
        ("dot -Tsvg -", "graph { broken", "dot|-Tsvg|graph { broken".into()),
        ("dot -Tpng plain.gv", "unread", "dot|-Tpng plain.gv|unread".into()),
        ("dot -c", "", "dot|-c|".into()),
        ("sfdp -T gif", TRIANGLE, format!("sfdp|-T gif|{TRIANGLE}")),
        ("sfdp -Ktwopi plain.gv", "", "sfdp|-Ktwopi plain.gv|".into()),
        ("sfdp -Glayout=twopi plain.gv", "", "sfdp|-Glayout=twopi plain.gv|".into()),
        ("sfdp -O plain.gv circular.gv", "", "sfdp|-O plain.gv circular.gv|".into()),
        ("sfdp -Tsvg /dev/stdin", CIRCULAR, format!("sfdp|-Tsvg|{CIRCULAR}")),
    ] {
        let Outcome { code, stdout, stderr } = run(&scratch, "links more-links real", line, input);
        assert_eq!((code, stdout.trim_end(), &*stderr), (Some(3), &*expected, ""), "{line}");
    }
    assert_eq!(scratch.files(), ["circular.gv", "links", "more-links", "plain.gv", "real"]);
}

#[test]
fn what_hexfdp_has_it_draws_itself() {
    let scratch = installation();
    let expected = scratch.run("-Tplain plain.gv").ok();
    let with_layout = TRIANGLE.replace('{', "{ layout=sfdp;");
    for (line, input) in [
        ("sfdp -Tplain", TRIANGLE),
        ("dot -Ksfdp -Tplain plain.gv", ""),
        ("dot -Tplain", &with_layout),
        ("dot -Glayout=sfdp -Tplain", TRIANGLE),
    ] {
        assert_eq!(run(&scratch, "links real", line, input).ok(), expected, "{line}");
    }
    run(&scratch, "links real", "sfdp --bogus", "").fails("--bogus");
    run(&scratch, "links real", "sfdp -Tsvg", "graph { broken").fails("<stdin>: ");
    run(&scratch, "links real", "hexfdp -Kcirco", TRIANGLE).fails("circo is not available");
}

#[test]
fn a_run_never_comes_back_round() {
    let scratch = installation();
    run(&scratch, "links more-links", "dot -Tsvg", TRIANGLE).fails("engine dot is not available");
    run(&scratch, "links more-links", "sfdp -Tgif", TRIANGLE).fails("svg, png, pdf");

    fs::create_dir(scratch.path("wrapper")).unwrap();
    let wrapper = format!("#!/bin/sh\nexec '{}' \"$@\"\n", scratch.path("links/dot").display());
    script(&scratch, "wrapper/dot", &wrapper);
    run(&scratch, "links wrapper", "dot -Tsvg", TRIANGLE).fails("engine dot is not available");
    let passed_on = run(&scratch, "links wrapper real", "dot -Tsvg", TRIANGLE);
    assert_eq!(passed_on.stdout, format!("dot|-Tsvg|{TRIANGLE}\n"));
}
