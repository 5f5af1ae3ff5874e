//! Helpers for vectorised loops: the choice of wide instructions, which changes no result, and a
//! minimum and a maximum that each take one instruction.

pub(crate) use hexfdp_engine::with_wide_vectors;

/// One instruction, which `f32::max` is not.
#[inline(always)]
pub(crate) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
