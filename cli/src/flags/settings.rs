//! A flag for each of the library's settings, and the habits of the few that differ from the rest.

use std::ffi::OsString;

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches};
use hexfdp_api::Settings;
use hexfdp_api::front_end::{Form, SETTINGS, Setting};
use hexfdp_formats::Message;

use super::values::named;
use super::{ENGINES, described};
use crate::error::Error;

/// The flag for a setting, with a value if there is one.
pub(crate) fn as_flag(setting: &str, value: Option<&str>) -> String {
    let flag = match setting {
        "graph" => "-G".into(),
        "node" => "-N".into(),
        "edge" => "-E".into(),
        "engine" => "-K".into(),
        "no_layout" => "-n".into(),
        "input_scale" => "-s".into(),
        "invert_y" => "-y".into(),
        "input_format" => "--from".into(),
        "refiner" => "--refine".into(),
        "pins" => "--pin".into(),
        _ => format!("--{}", setting.replace('_', "-")),
    };
    match value {
        Some(value) if matches!(setting, "bundle" | "directed") => format!("{flag}={value}"),
        Some(value) if value.contains(['<', '>']) => format!("{flag} '{value}'"),
        Some(value) if flag.starts_with("--") => format!("{flag} {value}"),
        _ => flag + value.unwrap_or_default(),
    }
}

/// The flags for the settings under this heading.
pub(super) fn under(heading: &str) -> impl Iterator<Item = Arg> {
    SETTINGS.iter().filter(move |group| group.0 == heading).flat_map(|group| group.1).map(flag)
}

fn flag(setting: &'static Setting) -> Arg {
    let spelled = |text| Message::naming(text).spelled(as_flag);
    let arg = described(
        setting.name,
        &as_flag(setting.name, None),
        &spelled(setting.help),
        &spelled(setting.details),
    );
    let check = |value: &OsString| setting.set(&mut Settings::default(), value);
    let valued = |arg: Arg| {
        let arg = arg.value_name(setting.placeholder);
        let arg = arg.action(if setting.is_list { ArgAction::Append } else { ArgAction::Set });
        match setting.form() {
            Form::Word => {
                arg.value_parser(named(setting.words(), move |word| check(&word.into()).ok()))
            }
            _ => arg.value_parser(OsStringValueParser::new().try_map(move |value| {
                check(&value).map_err(|expected| format!("expected {expected}"))
            })),
        }
    };
    let optional =
        |arg, usual| valued(arg).num_args(0..=1).require_equals(true).default_missing_value(usual);
    match (setting.name, setting.form()) {
        ("input_format" | "columns", _) => valued(arg).conflicts_with("example"),
        ("bipartite", _) => arg.action(ArgAction::SetTrue).conflicts_with("example"),
        ("use_pos", _) => arg.action(ArgAction::SetTrue).conflicts_with("positions"),
        ("header", _) => {
            valued(arg).value_parser(named(setting.words(), move |word| check(&word.into()).ok()))
        }
        ("around", _) => valued(arg).allow_hyphen_values(true),
        ("graph", _) => {
            valued(arg).help("A graph attribute; -N for nodes, -E for edges, -A for all")
        }
        ("engine", _) => valued(arg).value_parser(ENGINES),
        ("no_layout", _) => optional(arg, "1"),
        ("input_scale", _) => optional(arg, "72"),
        (_, Form::Switch) => arg.action(ArgAction::SetTrue),
        (_, Form::YesOrNo) => optional(arg, "yes"),
        _ => valued(arg),
    }
}

/// The settings that the flags give, for the program of this name.
pub(super) fn of(program: &str, matches: &ArgMatches) -> Result<Settings, Error> {
    let mut settings = Settings::default();
    settings.graphviz.engine = ENGINES.contains(&program).then(|| program.into());
    settings.method.trace = matches.contains_id("trace");
    for setting in Setting::all() {
        let shared = matches.get_raw("all").filter(|_| setting.form() == Form::Attribute);
        for value in shared.into_iter().chain(matches.get_raw(setting.name)).flatten() {
            settings.set(setting.name, value)?;
        }
    }
    Ok(settings)
}
