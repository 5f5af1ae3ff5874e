//! What becomes of output files when something goes wrong, and outputs that are no plain files.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;

use crate::scratch::{BINARY, Outcome, Scratch, TRIANGLE};

fn with_old_output() -> Scratch {
    Scratch::with(&[("in.gv", TRIANGLE), ("out", "old")])
}

#[track_caller]
fn assert_untouched(scratch: &Scratch) {
    assert_eq!(scratch.read("out"), "old");
    assert_eq!(scratch.files(), ["in.gv", "out"]);
}

#[test]
fn an_error_leaves_the_old_file() {
    let scratch = with_old_output();
    for input in ["graph { a -- }", "graph { a } graph { b -- }"] {
        scratch.pipe("-o out", input).fails("line 1");
        assert_untouched(&scratch);
    }
    scratch.run("in.gv missing.gv -o out").fails("missing.gv");
    scratch.run("in.gv -Tdot -o out -Tsvg -o no/folder").fails("no/folder");
    assert_untouched(&scratch);
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let scratch = with_old_output();
    // With the signal ignored, a write past the size limit fails as one to a full disk does.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" --example grid:400 -o out";
    Outcome::of(scratch.command("sh", "-c").args([script, BINARY]), "").fails("out");
    assert_untouched(&scratch);
}

#[test]
#[cfg(target_os = "linux")]
fn a_graph_too_large_for_the_memory_is_refused() {
    let scratch = with_old_output();
    let script = "ulimit -v 1000000; exec \"$0\" --threads 2 -Ttsv -o out";
    let graph = "*Vertices 10500000\n*Edges\n1 2\n";
    Outcome::of(scratch.command("sh", "-c").args([script, BINARY]), graph).fails("of memory");
    assert_untouched(&scratch);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error_and_spoils_no_other_output() {
    let scratch = with_old_output();
    scratch.run("in.gv -Tdot -o out -Tsvg -o /dev/full").fails("/dev/full");
    assert_untouched(&scratch);
}

#[test]
fn an_interrupt_leaves_the_old_file() {
    let scratch = with_old_output();
    // The first graph reaches both outputs; then the run waits for the rest of standard input.
    let mut child = scratch.command(BINARY, "-Tdot -o out -Tplain in.gv -").spawn().unwrap();
    let stdin = child.stdin.take();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    Outcome::of(scratch.command("sh", "-c").arg(format!("kill -TERM {}", child.id())), "").ok();
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    drop(stdin);
    assert_untouched(&scratch);
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_a_new_one_gets_the_usual() {
    let scratch = with_old_output();
    let mode = |name| fs::metadata(scratch.path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(scratch.path("out"), fs::Permissions::from_mode(0o640)).unwrap();
    scratch.run("in.gv -Tdot -o out -Tdot -o new").ok();
    assert!(scratch.read("out").starts_with("graph"));
    assert_eq!((mode("out"), mode("new")), (0o640, mode("in.gv")));
    assert_eq!(scratch.files(), ["in.gv", "new", "out"]);
}

#[test]
fn the_input_can_be_the_output() {
    let scratch = with_old_output();
    let expected = scratch.run("in.gv").ok();
    scratch.run("in.gv -o in.gv").ok();
    assert_eq!(scratch.read("in.gv"), expected);
}

#[test]
fn a_symbolic_link_stays_and_its_target_is_written() {
    let scratch = with_old_output();
    fs::create_dir(scratch.path("links")).unwrap();
    for target in ["out", "not-yet"] {
        let link = format!("links/to-{target}");
        symlink(format!("../{target}"), scratch.path(&link)).unwrap();
        scratch.run(&format!("in.gv -o {link}")).ok();
        assert!(scratch.path(&link).is_symlink());
        assert!(scratch.read(target).starts_with("graph"));
    }
    symlink("circle", scratch.path("circle")).unwrap();
    scratch.run("in.gv -o circle").fails("symbolic links");
}

#[test]
fn dev_stdout_works_as_a_pipe_and_as_a_redirected_file() {
    let scratch = with_old_output();
    let expected = scratch.run("in.gv").ok();
    assert_eq!(scratch.run("in.gv -o /dev/stdout").ok(), expected);

    let mut log = File::create(scratch.path("log")).unwrap();
    log.write_all(b"before\n").unwrap();
    let mut command = scratch.command(BINARY, "in.gv -o /dev/stdout");
    Outcome::of(command.stdout(log.try_clone().unwrap()), "").ok();
    log.write_all(b"after\n").unwrap();
    assert_eq!(scratch.read("log"), format!("before\n{expected}after\n"));
}

#[test]
fn a_named_pipe_is_written_and_stays_a_pipe() {
    let scratch = with_old_output();
    Outcome::of(&mut scratch.command("mkfifo", "fifo"), "").ok();
    let fifo = scratch.path("fifo");
    let reader = std::thread::spawn(move || fs::read_to_string(fifo).unwrap());
    scratch.run("in.gv -o fifo").ok();
    assert_eq!(reader.join().unwrap(), scratch.run("in.gv").ok());
    assert!(fs::metadata(scratch.path("fifo")).unwrap().file_type().is_fifo());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_and_files_are_still_written() {
    for format in ["dot", "svg", "png", "tsv"] {
        let scratch = with_old_output();
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let args = format!("in.gv -T{format} -o /dev/stdout -Tplain -o out");
        Outcome::of(scratch.command(BINARY, &args).stdout(writer), "").ok();
        assert!(scratch.read("out").ends_with("stop\n"));
    }
}
