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
