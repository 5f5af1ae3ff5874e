//! Choosing the instruction set at run time.

use std::sync::OnceLock;

use fearless_simd::Level;

/// The vector instructions that layouts use here: "avx512", "avx2", "neon" or "portable".
///
/// It is the best set that the processor has, unless the environment variable `HEXFDP_SIMD`
/// names a lesser one. Coordinates can differ between sets, as they do between seeds.
pub fn instruction_set() -> &'static str {
    chosen().0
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
    let best = Level::new();
    let sets = [
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("avx512", best.as_avx512().map(Level::Avx512)),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        ("avx2", best.as_avx2().map(Level::Avx2)),
        #[cfg(target_arch = "aarch64")]
        ("neon", best.as_neon().map(Level::Neon)),
        ("portable", Some(Level::fallback())),
    ];
    sets.into_iter().filter_map(|(name, level)| Some((name, level?))).collect()
}
