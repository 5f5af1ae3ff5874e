//! The words for the engine's choices, which the command and the Python package share.
#![allow(missing_docs, reason = "each table is named for its option")]

use hexfdp_engine::{Disconnected, Focus, Init, Model, Preset, Refiner, Repeats};

/// More threads than this are surely a mistake, and would take minutes to start.
pub const MOST_THREADS: u16 = 1024;

pub const PRESETS: &[(&str, Preset)] =
    &[("fast", Preset::Fast), ("default", Preset::Default), ("best", Preset::Best)];
pub const FOCUSES: &[(&str, Focus)] = &[
    ("auto", Focus::Auto),
    ("shape", Focus::Shape),
    ("communities", Focus::Communities),
    ("distances", Focus::Distances),
];
pub const REPEATS: &[(&str, Repeats)] = &[("mean", Repeats::Mean), ("sum", Repeats::Sum)];
pub const MODELS: &[(&str, Model)] = &[
    ("fr", Model::FruchtermanReingold),
    ("hooke-coulomb", Model::HookeCoulomb),
    ("eades", Model::Eades),
];
pub const INITS: &[(&str, Init)] =
    &[("cn", Init::CoordinateNewton), ("random", Init::Random), ("sa", Init::Annealing)];
pub const REFINERS: &[(&str, Refiner)] = &[("lbfgs", Refiner::Lbfgs), ("sim", Refiner::Simulation)];
pub const COMPONENTS: &[(&str, Disconnected)] =
    &[("pack", Disconnected::Pack), ("gravity", Disconnected::Gravity)];

/// Graphviz's engines, and our own name.
pub const ENGINES: [&str; 12] = [
    "sfdp",
    "hexfdp",
    "neato",
    "nop",
    "nop1",
    "nop2",
    "dot",
    "fdp",
    "circo",
    "twopi",
    "osage",
    "patchwork",
];

/// The value that has this name in `table`.
pub fn lookup<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}
