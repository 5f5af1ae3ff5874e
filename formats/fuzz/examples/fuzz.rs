//! Fuzzes the parser that `FUZZ_TARGET` names; `run.sh` lists them.
#![no_main]

#[path = "../targets.rs"]
mod targets;

use std::sync::LazyLock;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET"));

/// libFuzzer stops at any panic, but one in another crate's decoder becomes an error.
fn allow_contained_panics() {
    let stop = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !hexfdp_formats::is_in_decoder() {
            stop(panic);
        }
    }));
}

libfuzzer_sys::fuzz_target!(init: allow_contained_panics(), |bytes: &[u8]| targets::run(&TARGET, bytes));
