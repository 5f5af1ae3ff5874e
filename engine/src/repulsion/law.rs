//! How repulsion falls with distance, 16 pairs at a time.

use fearless_simd::prelude::*;

use crate::simd::{Lanes, exp2, inverse_root, log2};

/// A central force: a unit mass at offset δ pushes with c·δ, where c depends on r² = |δ|².
pub(super) trait Law: Copy + Sync {
    /// c, and 2·dc/dr², with which the force's Jacobian is c·I + 2(dc/dr²)·δδᵀ.
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>);
}

/// 1/r.
#[derive(Clone, Copy)]
pub(super) struct Inverse;

impl Law for Inverse {
    #[inline(always)]
    fn at<S: Simd>(self, _: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let c = r2.approximate_recip();
        (c, c * c * -2.0)
    }
}

/// 1/r².
#[derive(Clone, Copy)]
pub(super) struct InverseSquare;

impl Law for InverseSquare {
    #[inline(always)]
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let inverse = inverse_root(simd, r2);
        let square = inverse * inverse;
        let c = square * inverse;
        (c, c * square * -3.0)
    }
}

/// a/r + b/r² + c/r³
#[derive(Clone, Copy)]
pub(super) struct Blend(pub(super) [f32; 3]);

impl Law for Blend {
    #[inline(always)]
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let [a, b, c] = self.0;
        let i = inverse_root(simd, r2);
        let square = i * i;
        (
            square * i.mul_add(i.mul_add(c, b), a),
            square * square * i.mul_add(i.mul_add(-4.0 * c, -3.0 * b), -2.0 * a),
        )
    }
}

/// 1/rᵖ for any p, to single precision.
#[derive(Clone, Copy)]
pub(super) struct Power(pub(super) f32);

impl Law for Power {
    #[inline(always)]
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let c = exp2(simd, log2(simd, r2) * (-0.5 * (self.0 + 1.0)));
        (c, c * r2.approximate_recip() * -(self.0 + 1.0))
    }
}

impl Power {
    /// The energy of two unit masses: −log r for p = 1, and r¹⁻ᵖ/(p − 1) otherwise.
    #[inline(always)]
    pub(super) fn potential<S: Simd>(self, simd: S, r2: Lanes<S>) -> Lanes<S> {
        let logarithm = log2(simd, r2);
        if self.0 == 1.0 {
            return logarithm * (-0.5 * std::f32::consts::LN_2);
        }
        exp2(simd, logarithm * (0.5 * (1.0 - self.0))) * (self.0 - 1.0).recip()
    }
}
