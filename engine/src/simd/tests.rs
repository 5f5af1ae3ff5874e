//! The vector functions against the standard library's, in each instruction set.

use super::*;

#[test]
#[cfg(target_arch = "aarch64")]
fn arm_runs_the_neon_kernels() {
    assert_eq!(
        vectorised!(level(), simd => std::any::type_name_of_val(&simd)).rsplit(':').next(),
        Some("Neon")
    );
}

#[test]
fn logarithms_powers_and_roots_are_as_precise_as_stated() {
    for (name, level) in available() {
        for start in (-1600..1600).step_by(LANES) {
            let exponents: [f32; LANES] =
                std::array::from_fn(|lane| (start + lane as i32) as f32 * 0.0391);
            let numbers = exponents.map(f32::exp2);
            let [logarithms, powers, roots, inverses]: [[f32; LANES]; 4] = vectorised!(level, simd => {
                let (x, e) = (Lanes::simd_from(simd, numbers), Lanes::simd_from(simd, exponents));
                [log2(simd, x), exp2(simd, e), inverse_root(simd, x), reciprocal(simd, x)].map(Into::into)
            });
            for (lane, (x, exponent)) in numbers.into_iter().zip(exponents).enumerate() {
                assert!(
                    (logarithms[lane] - x.log2()).abs() < 3e-7 * (1.0 + exponent.abs()),
                    "{name} {x}"
                );
                assert!((powers[lane] / x - 1.0).abs() < 6e-7, "{name} {x}");
                assert!((roots[lane] * x.sqrt() - 1.0).abs() < 1.0 / 2048.0, "{name} {x}");
                assert!((inverses[lane] * x - 1.0).abs() < 1.0 / 2048.0, "{name} {x}");
            }
        }
    }
}
