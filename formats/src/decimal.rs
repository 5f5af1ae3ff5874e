//! Prints numbers with a fixed number of decimals, several times as fast as `write!`.

use std::io::Write;

/// The powers of ten, from 1.
pub(crate) const POWERS: [f64; 19] = {
    let mut powers = [1.0; 19];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10.0;
        exponent += 1;
    }
    powers
};

/// Appends `value` rounded to `decimals` places, up to 18, without trailing zeros or an exponent.
/// What is not finite becomes 0.
#[inline]
pub fn fixed(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let scaled = value.abs() * POWERS[decimals] + 0.5;
    if scaled < 1e8 && decimals < 8 {
        // The sign cannot be predicted, so it is written and then perhaps taken back.
        out.push(b'-');
        out.truncate(out.len() - usize::from((value >= 0.0) | (scaled < 1.0)));
        eight_digits(out, scaled as u32, decimals);
    } else {
        fixed_in_general(out, value, decimals);
    }
}

/// Works out all eight digits side by side in one word, with no branch on their number.
#[inline]
fn eight_digits(out: &mut Vec<u8>, scaled: u32, decimals: usize) {
    const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
    let fours = u64::from(scaled / 10_000) | u64::from(scaled % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = high | (fours - high * 100) << 16;
    let high = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    // The first digit is in the lowest byte.
    let digits = high | (pairs - high * 10) << 8;

    let whole = 8 - decimals;
    let leading = (digits | 1 << (8 * whole - 1)).trailing_zeros() as usize / 8;
    let fraction = digits >> 1 >> (8 * whole - 1) << 8;
    let fraction_length = (71 - fraction.leading_zeros() as usize) / 8;
    let start = out.len();
    out.extend_from_slice(&[0; 16]);
    let window = &mut out[start..start + 16];
    window[..8].copy_from_slice(&(digits >> (8 * leading) | ZEROS).to_le_bytes());
    let point = (whole - leading).min(8);
    window[point..point + 8]
        .copy_from_slice(&(fraction | ZEROS << 8 | u64::from(b'.')).to_le_bytes());
    out.truncate(start + point + fraction_length);
}

fn fixed_in_general(out: &mut Vec<u8>, value: f64, decimals: usize) {
    let scaled = value.abs() * POWERS[decimals] + 0.5;
    if !value.is_finite() || scaled < 1.0 {
        return out.push(b'0');
    }
    if scaled >= 1e18 {
        return drop(write!(out, "{value}"));
    }
    if value < 0.0 {
        out.push(b'-');
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(scaled as u64);
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(decimals));
    out.extend_from_slice(if whole.is_empty() { b"0" } else { whole.as_bytes() });
    let significant = fraction.trim_end_matches('0');
    if !significant.is_empty() {
        out.push(b'.');
        out.resize(out.len() + decimals - fraction.len(), b'0');
        out.extend_from_slice(significant.as_bytes());
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn printed(value: f64, decimals: usize) -> String {
        let mut out = Vec::new();
        fixed(&mut out, value, decimals);
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn what_is_not_a_number_prints_as_zero() {
        for value in [f64::NAN, f64::INFINITY, -0.0, -1e-9] {
            assert_eq!(printed(value, 3), "0");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn fixed_agrees_with_the_standard_printer(
            digits in -999_999_999_999_i64..999_999_999_999,
            dropped in 0_u32..12,
            zeros in 0_u32..3,
            decimals in 0_usize..10,
        ) {
            let value = (digits / 10_i64.pow(dropped) * 10_i64.pow(zeros)) as f64 / POWERS[decimals];
            prop_assert_eq!(printed(value, decimals), value.to_string());
        }

        #[test]
        fn it_reads_back_within_half_a_place(value in -1e9..1e9, shrink in 0..12, decimals in 0_usize..5) {
            let value = value / 10_f64.powi(shrink);
            let text = printed(value, decimals);
            prop_assert!((text.parse::<f64>().unwrap() - value).abs() <= 0.51 / POWERS[decimals]);
            prop_assert_ne!(text, "-0");
        }
    }
}
