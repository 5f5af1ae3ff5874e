//! The build for the npm package, whose size counts. `scripts/wasm-cargo` sets `--cfg hexfdp_slim`.

/// Whether this is that build. It runs on one thread.
pub const IS_SLIM: bool = cfg!(hexfdp_slim);

/// Marks code that no option of the npm package reaches, so that its build drops the rest of the block.
#[inline(always)]
pub fn leave_out() {
    if IS_SLIM {
        panic!("this build leaves that out");
    }
}

/// Does `work`, which that build keeps in a function of its own. A browser compiles each function when
/// it is first called, and again once it is hot, so a first layout is faster if they are small.
#[cfg_attr(hexfdp_slim, inline(never))]
#[cfg_attr(not(hexfdp_slim), inline(always))]
pub fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}
