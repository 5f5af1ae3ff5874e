//! Attribute values as Graphviz reads them, and its units.

/// Positions are in points, and sizes in inches.
pub const POINTS_PER_INCH: f64 = 72.0;

/// The width and height of a node without attributes, in points.
pub const DEFAULT_NODE_SIZE: [f64; 2] = [54.0, 36.0];

/// The number that `text` starts with, as C's `strtod` finds it. It is never NaN, but is infinite
/// if it overflows.
pub fn number(text: &str) -> Option<f64> {
    let text = text.trim_start();
    let numeric = text.bytes().take(64).take_while(|byte| b"0123456789+-.eE".contains(byte));
    (1..=numeric.count()).rev().find_map(|end| text[..end].parse().ok())
}

/// `x,y`, or one number for both.
pub fn pair(text: &str) -> Option<[f64; 2]> {
    let x = number(text)?;
    Some([x, text.split_once(',').and_then(|(_, y)| number(y)).unwrap_or(x)])
}

/// Products of a few values of this magnitude are still finite.
const CAP: f64 = 1e9;

/// A [`number`] held within ±10⁹.
pub fn capped_number(text: &str) -> Option<f64> {
    Some(number(text)?.clamp(-CAP, CAP))
}

/// A [`pair`] held within ±10⁹.
pub fn capped_pair(text: &str) -> Option<[f64; 2]> {
    Some(pair(text)?.map(|value| value.clamp(-CAP, CAP)))
}

/// `true`, `yes`, `false` or `no` in any case, or a number, which is true unless it is 0.
pub fn boolean(text: &str) -> Option<bool> {
    let is_any = |words: [&str; 2]| words.iter().any(|word| text.trim().eq_ignore_ascii_case(word));
    if is_any(["true", "yes"]) {
        Some(true)
    } else if is_any(["false", "no"]) {
        Some(false)
    } else {
        number(text).map(|number| number != 0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_end_where_strtod_ends_them() {
        assert_eq!(["2.5in", "+4", "1e2e", "-.5,3"].map(number), [2.5, 4.0, 100.0, -0.5].map(Some));
        assert_eq!(["", "x1", "nan", "inf", "-"].map(number), [None; 5]);
        assert_eq!(["+4", "1, 2!"].map(pair), [Some([4.0, 4.0]), Some([1.0, 2.0])]);
    }

    #[test]
    fn booleans_are_words_or_numbers() {
        assert_eq!(["TRUE", " yes", "2"].map(boolean), [Some(true); 3]);
        assert_eq!(["False", "no", "0"].map(boolean), [Some(false); 3]);
        assert_eq!(["", "scale"].map(boolean), [None; 2]);
    }
}
