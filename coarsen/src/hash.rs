//! Random choices as functions of what they are about, so that no order of work affects them.

/// Scrambles `value` under `seed`, with SplitMix64's finaliser. Derives one seed from another.
#[inline]
pub fn mix(seed: u64, value: u64) -> u64 {
    let mut z = seed.wrapping_add(value.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}

/// A number on which both ends of the edge agree. Its high bits are random.
#[inline]
pub(crate) fn edge_hash(seed: u32, u: u32, v: u32) -> u32 {
    let z = (u.wrapping_add(v) ^ seed).wrapping_mul(0x9E37_79B1) ^ u.wrapping_mul(v);
    (z ^ (z >> 15)).wrapping_mul(0x85EB_CA6B)
}

/// The same as a number in [0, 1).
#[inline]
pub(crate) fn edge_random(seed: u32, u: u32, v: u32) -> f32 {
    f32::from_bits(0x3F80_0000 | edge_hash(seed, u, v) >> 9) - 1.0
}
