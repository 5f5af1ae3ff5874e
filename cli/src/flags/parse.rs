//! From the words of a command line to flags, or to the text that was asked for.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use clap::error::ErrorKind;
use clap::{Arg, Command};
use clap_complete::Shell;

use super::{EXAMPLES, Flags, command};
use crate::error::Error;

/// The release of Graphviz whose behaviour is followed. Clients check this number.
const GRAPHVIZ_VERSION: &str = "2.43.0";

/// What a command line asks for.
pub(crate) enum Request {
    /// Layouts.
    Draw(Box<Flags>),
    /// This text on standard output.
    Print(Vec<u8>),
    /// This line on standard error.
    Report(String),
}

pub(crate) fn parse(words: impl Iterator<Item = OsString>) -> Result<Request, Error> {
    let words = respell(words);
    let program = words.first().and_then(|path| Path::new(path).file_stem());
    let program = program.map_or("hexfdp".into(), |name| name.to_string_lossy().into_owned());
    if words.len() <= 1 && io::stdin().is_terminal() {
        return Ok(Request::Print(summary().render_help().to_string().into()));
    }
    let mut parser = if words.iter().any(|word| word == "--help") { brief() } else { summary() };
    let matches = match parser.try_get_matches_from_mut(words) {
        Ok(matches) => matches,
        Err(text) if matches!(text.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) => {
            return Ok(Request::Print(text.to_string().into()));
        }
        Err(mut error) => {
            // Beside a suggestion, the usage line would only repeat the flag that is suggested.
            error.remove(clap::error::ContextKind::Usage);
            let message = error.to_string();
            return Err(Error::message(message.trim_start_matches("error: ").trim_end()));
        }
    };
    if matches.get_flag("graphviz_version") {
        let version = env!("CARGO_PKG_VERSION");
        return Ok(Request::Report(format!(
            "{program} - graphviz version {GRAPHVIZ_VERSION} (compatible; hexfdp {version})"
        )));
    }
    match matches.get_one::<String>("generate") {
        Some(what) => Ok(Request::Print(generate(what)?)),
        None => Ok(Request::Draw(Box::new(Flags::of(&program, &matches)?))),
    }
}

/// The command with one line of help for each flag: those lines name the usual values already.
fn brief() -> Command {
    command().hide_possible_values(true)
}

/// The same in two screens, for `-h`: without the flags that few need.
fn summary() -> Command {
    const RARE: &[&str] = &[
        "node_id",
        "sheet",
        "missing",
        "weights",
        "resolution",
        "components",
        "delimiter",
        "header",
        "encoding",
        "trace",
        "use_pos",
        "firmness",
        "bipartite",
        "min_degree",
        "hops",
        "bundle",
        "dot_scale",
        "edge_scale",
        "repeats",
        "length_by",
        "pins",
        "label_by",
        "node",
        "edge",
        "all",
        "no_layout",
        "input_scale",
        "graphviz_version",
    ];
    let is_rare = |flag: &Arg| {
        flag.get_help_heading() == Some("Method") || RARE.contains(&flag.get_id().as_str())
    };
    brief().mut_args(|flag| if is_rare(&flag) { flag.hide_short_help(true) } else { flag })
}

fn generate(what: &str) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    match what.parse::<Shell>() {
        Ok(shell) => clap_complete::generate(shell, &mut command(), "hexfdp", &mut text),
        Err(_) => man_page(&mut text)?,
    }
    Ok(text)
}

/// With a synopsis that does not list every flag, and the examples unfilled.
fn man_page(out: &mut dyn Write) -> io::Result<()> {
    let page = clap_mangen::Man::new(command());
    page.render_title(out)?;
    page.render_name_section(out)?;
    writeln!(out, ".SH SYNOPSIS\n\\fBhexfdp\\fR [\\fIOPTIONS\\fR] [\\fIFILE\\fR]...")?;
    page.render_description_section(out)?;
    writeln!(out, ".SH EXAMPLES")?;
    for (command, purpose) in EXAMPLES.lines().filter_map(|line| line.trim().split_once("  ")) {
        writeln!(out, ".TP\n\\fB{}\\fR\n{}", command.replace('-', "\\-"), purpose.trim())?;
    }
    page.render_options_section(out)?;
    writeln!(out, ".SH EXIT STATUS\n0 on success, with or without warnings; 1 on any error.")
}

/// Graphviz attaches optional values without a sign, as in `-n2`, where clap needs `-n=2`.
/// The levels of `-q` and `-v` mean nothing here, and are dropped.
fn respell(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut only_files = false;
    let mut respell = |word: OsString| {
        only_files |= word == "--";
        match word.to_str().and_then(|word| word.split_at_checked(2)) {
            Some((flag, value)) if !only_files && value.parse::<f64>().is_ok() => match flag {
                "-n" | "-s" => format!("{flag}={value}").into(),
                "-q" | "-v" => flag.into(),
                _ => word,
            },
            _ => word,
        }
    };
    words.map(&mut respell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_flag_is_in_the_manual() {
        // Read at run time: the published crate has no `docs` beside it.
        let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
        let read = |page| std::fs::read_to_string(docs.join(page)).unwrap();
        let manual = read("cli.md") + &read("sfdp.md");
        for flag in command().get_arguments() {
            let long = flag.get_long().map(|long| format!("`--{long}"));
            if let Some(name) = long.or(flag.get_short().map(|short| format!("`-{short}"))) {
                assert!(manual.contains(&name), "{name} is missing");
            }
        }
    }
}
