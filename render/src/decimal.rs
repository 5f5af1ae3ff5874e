//! Fast fixed-point numbers for SVG and PDF, neither of which needs an exponent.

/// Appends `value` rounded to at most `places` decimals, without trailing zeros.
#[inline]
pub(crate) fn push(out: &mut Vec<u8>, value: f64, places: u32) {
    let unit = 10u64.pow(places);
    let scaled = (value.abs() * unit as f64 + 0.5) as u64;
    if value < 0.0 && scaled > 0 {
        out.push(b'-');
    }
    out.extend_from_slice(itoa::Buffer::new().format(scaled / unit).as_bytes());
    let (mut rest, mut digit) = (scaled % unit, unit / 10);
    if rest > 0 {
        out.push(b'.');
    }
    while rest > 0 {
        out.push(b'0' + (rest / digit) as u8);
        (rest, digit) = (rest % digit, digit / 10);
    }
}

#[cfg(test)]
mod tests {
    proptest::proptest! {
        #[test]
        fn reads_back_within_half_a_place(value in -1e9..1e9f64, shrink in 0..12i32, places in 0..5u32) {
            let (value, mut out) = (value / 10f64.powi(shrink), Vec::new());
            super::push(&mut out, value, places);
            let text = String::from_utf8(out).unwrap();
            assert!((text.parse::<f64>().unwrap() - value).abs() <= 0.51 / 10f64.powi(places as i32));
            assert_ne!(text, "-0");
        }
    }
}
