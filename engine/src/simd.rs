//! Choosing the instruction set at run time, and the vector functions that the kernels share.

use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, f32x16, i32x16};
use hexfdp_coarsen::slim;

/// Numbers in a vector, and so points in a leaf of the k-d tree.
pub(crate) const LANES: usize = 16;

pub(crate) type Lanes<S> = f32x16<S>;

/// The vector instructions that layouts use here: "avx512", "avx2", "neon" or "portable".
///
/// It is the best set that the processor has, unless the environment variable `HEXFDP_SIMD`
/// names a lesser one. Coordinates can differ between sets, as they do between seeds.
pub fn instruction_set() -> &'static str {
    chosen().0
}

pub(crate) fn level() -> Level {
    chosen().1
}

fn chosen() -> (&'static str, Level) {
    static CHOSEN: OnceLock<(&'static str, Level)> = OnceLock::new();
    *CHOSEN.get_or_init(|| {
        let sets = available();
        let wanted = std::env::var("HEXFDP_SIMD").unwrap_or_default();
        sets.iter().copied().find(|(name, _)| *name == wanted).unwrap_or(sets[0])
    })
}

/// The sets that this processor can run, best first.
pub(crate) fn available() -> Vec<(&'static str, Level)> {
    let sets = [
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("avx512", Level::new().as_avx512().map(Level::Avx512)),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("avx2", Level::new().as_avx2().map(Level::Avx2)),
        #[cfg(target_arch = "aarch64")]
        ("neon", Level::new().as_neon().map(Level::Neon)),
        ("portable", Some(Level::baseline())),
    ];
    sets.into_iter().filter_map(|(name, level)| Some((name, level?))).collect()
}

/// Evaluates `$body` with `$simd` as the token of `$level`, compiled for that instruction set.
///
/// On x86-64 the library's own dispatch also builds a copy for SSE4.2, which gains nothing here.
macro_rules! vectorised {
    ($level:expr, $simd:ident => $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        {
            use fearless_simd::{Level, Simd};
            match ($level, Level::baseline().as_sse2()) {
                (Level::Avx512($simd), _) => $simd.vectorize(#[inline(always)] || $body),
                (Level::Avx2($simd), _) => $simd.vectorize(#[inline(always)] || $body),
                (_, Some($simd)) => $simd.vectorize(#[inline(always)] || $body),
                (_, None) => unreachable!("SSE2 is part of x86-64"),
            }
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            fearless_simd::dispatch!($level, $simd => $body)
        }
    }};
}
pub(crate) use vectorised;

/// Lets the compiler vectorise `work` for AVX2, if that or better is in use. These loops are bound
/// by memory, so a copy for AVX-512 would only lengthen the build.
#[inline(always)]
pub fn with_wide_vectors<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx2) = level().as_avx2() {
        return avx2.vectorize(work);
    }
    slim::apart(work)
}

/// The inner product of `a` and `b`, which are equally long.
pub(crate) fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, a_rest), (b, b_rest)) =
        (a.as_chunks::<{ 2 * LANES }>(), b.as_chunks::<{ 2 * LANES }>());
    let rest: f32 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    vectorised!(level(), simd => {
        let mut sums = [Lanes::splat(simd, 0.0); 2];
        for (a, b) in a.iter().zip(b) {
            for (half, sum) in sums.iter_mut().enumerate() {
                let lanes = half * LANES..(half + 1) * LANES;
                let a = Lanes::from_slice(simd, &a[lanes.clone()]);
                *sum = a.mul_add(Lanes::from_slice(simd, &b[lanes]), *sum);
            }
        }
        (sums[0] + sums[1]).reduce_sum() + rest
    })
}

/// The sum of `values`, lane by lane.
pub(crate) fn sum(values: &[f32]) -> f32 {
    let (blocks, rest) = values.as_chunks::<LANES>();
    let add =
        |sums: [f32; LANES], block: &[f32; LANES]| std::array::from_fn(|i| sums[i] + block[i]);
    blocks.iter().fold([0.0; LANES], add).iter().chain(rest).sum()
}

pub(crate) fn add_scaled(target: &mut [f32], factor: f32, source: &[f32]) {
    with_wide_vectors(
        #[inline(always)]
        || target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source),
    );
}

/// 1/x to at least 11 bits. NEON's estimate has only 8, so ARM divides.
#[inline(always)]
pub(crate) fn reciprocal<S: Simd>(simd: S, x: Lanes<S>) -> Lanes<S> {
    if cfg!(target_arch = "aarch64") { Lanes::splat(simd, 1.0) / x } else { x.approximate_recip() }
}

/// 1/√x to at least 11 bits, which is far finer than Barnes–Hut.
#[inline(always)]
pub(crate) fn inverse_root<S: Simd>(simd: S, x: Lanes<S>) -> Lanes<S> {
    #[cfg(target_arch = "x86_64")]
    {
        if let Some(avx512) = simd.level().as_avx512() {
            return x86::inverse_root_avx512(avx512, x.into()).simd_into(simd);
        }
        if let Some(avx2) = simd.level().as_avx2() {
            let (low, high) = x.split();
            let low: fearless_simd::f32x8<S> =
                x86::inverse_root_avx2(avx2, low.into()).simd_into(simd);
            return low.combine(x86::inverse_root_avx2(avx2, high.into()));
        }
    }
    Lanes::splat(simd, 1.0) / x.sqrt()
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::{_mm256_rsqrt_ps, _mm512_rsqrt14_ps};

    use fearless_simd::{f32x8, f32x16, kernel, prelude::*};

    kernel!(
        #[inline(always)]
        pub(super) fn inverse_root_avx512(token: Avx512, x: [f32; 16]) -> [f32; 16] {
            f32x16::simd_from(token, _mm512_rsqrt14_ps(f32x16::simd_from(token, x).into())).into()
        }
    );

    kernel!(
        #[inline(always)]
        pub(super) fn inverse_root_avx2(token: Avx2, x: [f32; 8]) -> [f32; 8] {
            f32x8::simd_from(token, _mm256_rsqrt_ps(f32x8::simd_from(token, x).into())).into()
        }
    );
}

/// log₂ x for positive, normal x, to single precision.
///
/// With x = 2ᵉ·m and m between √½ and √2, ln m is the series 2(t + t³/3 + …) in t = (m−1)/(m+1).
#[inline(always)]
pub(crate) fn log2<S: Simd>(simd: S, x: Lanes<S>) -> Lanes<S> {
    let bits: i32x16<S> = x.bitcast();
    let exponent = (bits - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let mantissa: Lanes<S> = (bits - (exponent << 23)).bitcast();
    let t = (mantissa - 1.0) / (mantissa + 1.0);
    let series = polynomial(simd, t * t, [1.0 / 7.0, 1.0 / 5.0, 1.0 / 3.0, 1.0]);
    (t * (2.0 * std::f32::consts::LOG2_E)).mul_add(series, Lanes::float_from(exponent))
}

/// 2ˣ to single precision, with x held to ±64 so that sums and products of results stay normal.
#[inline(always)]
pub(crate) fn exp2<S: Simd>(simd: S, x: Lanes<S>) -> Lanes<S> {
    let x = x.max(-64.0).min(64.0);
    let whole = x.round_ties_even();
    let taylor = [1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
    let rest = polynomial(simd, (x - whole) * std::f32::consts::LN_2, taylor);
    (rest.bitcast::<i32x16<S>>() + (i32x16::truncate_from(whole) << 23)).bitcast()
}

/// By Horner's rule, the highest coefficient first.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(simd: S, x: Lanes<S>, coefficients: [f32; N]) -> Lanes<S> {
    let mut value = Lanes::splat(simd, coefficients[0]);
    for &coefficient in &coefficients[1..] {
        value = value.mul_add(x, coefficient);
    }
    value
}

#[cfg(test)]
mod tests;
