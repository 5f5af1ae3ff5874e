//! How repulsion falls with distance, 16 pairs at a time.

use fearless_simd::prelude::*;

use crate::simd::{Lanes, exp2, inverse_root, log2, reciprocal};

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
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let c = reciprocal(simd, r2);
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

/// 1/(r·(r² + R²)), given R²: as 1/r within the range R, and as 1/r³ beyond.
#[derive(Clone, Copy)]
pub(super) struct Screened(pub(super) f32);

impl Law for Screened {
    #[inline(always)]
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let c = reciprocal(simd, r2 * (r2 + self.0));
        (c, c * r2.mul_add(-4.0, -2.0 * self.0) * c)
    }
}

/// 1/rᵖ for any p, to single precision.
#[derive(Clone, Copy)]
pub(super) struct Power(pub(super) f32);

impl Law for Power {
    #[inline(always)]
    fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> (Lanes<S>, Lanes<S>) {
        let c = exp2(simd, log2(simd, r2) * (-0.5 * (self.0 + 1.0)));
        (c, c * reciprocal(simd, r2) * -(self.0 + 1.0))
    }
}

/// The energy of two unit masses at squared distance r².
#[derive(Clone, Copy)]
pub(super) enum Potential {
    /// −log r, for the force 1/r.
    Logarithmic,
    /// r¹⁻ᵖ/(p − 1), for any other power p.
    Power(f32),
    /// log(1 + R²/r²)/(2R²), given R².
    Screened(f32),
}

impl Potential {
    #[inline(always)]
    pub(super) fn at<S: Simd>(self, simd: S, r2: Lanes<S>) -> Lanes<S> {
        const HALF_LN_2: f32 = 0.5 * std::f32::consts::LN_2;
        let argument = if let Self::Screened(range) = self { r2 / (r2 + range) } else { r2 };
        let logarithm = log2(simd, argument);
        match self {
            Self::Logarithmic => logarithm * -HALF_LN_2,
            Self::Power(p) => exp2(simd, logarithm * (0.5 * (1.0 - p))) * (p - 1.0).recip(),
            Self::Screened(range) => logarithm * (-HALF_LN_2 / range),
        }
    }
}
