//! Bytes as text that is a quarter longer, where base 64 is a third. `viewer/src/data/sections.js`
//! reads it.

/// Four bytes become five digits, the highest first. As in Ascii85, a shorter last group is filled
/// up with zeros and loses as many digits. The digits run from `(` to `}` without `<`, so that no
/// text can end its element.
pub(super) fn encode(bytes: &[u8], text: &mut Vec<u8>) {
    text.reserve(bytes.len().div_ceil(4) * 5);
    for group in bytes.chunks(4) {
        let word = u32::from_be_bytes(std::array::from_fn(|at| *group.get(at).unwrap_or(&0)));
        let digit = |place| b'(' + (word / 85u32.pow(place) % 85) as u8;
        let digits = [4, 3, 2, 1, 0].map(digit).map(|sign| sign + u8::from(sign >= b'<'));
        text.extend(&digits[..=group.len()]);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn digits_skip_the_sign_that_starts_a_tag() {
        let mut text = Vec::new();
        // 1704 is 20 · 85 + 4, and 255 · 256³ is 81 · 85⁴ + 81 · 85³ + a rest.
        super::encode(&[0, 0, 0, 84, 0, 0, 6, 168, 255], &mut text);
        assert_eq!(text, b"((((}(((=,zz");
    }
}
