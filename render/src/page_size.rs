//! The physical size of a picture.

use std::str::FromStr;

use crate::Error;

/// The points in each unit.
const UNITS: [(&str, f64); 4] =
    [("mm", 72.0 / 25.4), ("cm", 72.0 / 2.54), ("in", 72.0), ("pt", 1.0)];

/// In points: from 5 millimetres to 200 inches, the most that PDF viewers must support.
const SIDES: std::ops::RangeInclusive<f64> = 14.17..=14_400.01;

/// The size of a picture on paper, read from text: a width such as `85mm`, or a width and a height
/// such as `6x4in`. The units are `mm`, `cm`, `in` and `pt`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PageSize {
    /// Both are in points. Without a height, that follows from the drawing.
    pub(crate) width: f64,
    pub(crate) height: Option<f64>,
}

impl PageSize {
    /// The pixels to an inch of a PNG of such a page, unless the graph has a `dpi`.
    pub(crate) const DPI: f64 = 300.0;
    /// In points: the smallest text on such a page, unless a size is asked for.
    pub(crate) const FONT_SIZE: f64 = 7.0;

    fn read(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_lowercase();
        let unit_of = |side: &str| UNITS.into_iter().find(|(name, _)| side.ends_with(name));
        let last = unit_of(&text)?;
        let points = |side: &str| {
            let (name, factor) = unit_of(side.trim()).unwrap_or(last);
            let number = side.trim().strip_suffix(name).unwrap_or(side).trim().parse::<f64>();
            Some(factor * number.ok()?).filter(|points| SIDES.contains(points))
        };
        Some(match text.split_once(['x', '×', ',']) {
            Some((width, height)) => Self { width: points(width)?, height: Some(points(height)?) },
            None => Self { width: points(&text)?, height: None },
        })
    }
}

impl FromStr for PageSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(text).ok_or(Error::PageSize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_need_a_unit_and_a_plausible_length() {
        let read =
            |text| PageSize::read(text).map(|it| (it.width.round(), it.height.map(f64::round)));
        assert_eq!(["25.4mm", " 2.54 CM", "1in", "72pt"].map(read), [Some((72.0, None)); 4]);
        let both = ["6x4in", "6in x 4in", "432pt,4in", "6×4 in"];
        assert_eq!(both.map(read), [Some((432.0, Some(288.0))); 4]);
        let wrong =
            ["85", "mm", "0mm", "-3in", "201in", "nanmm", "6inx4", "6xin", "1x2x3in", "9px"];
        assert_eq!(wrong.map(read), [None; 10]);
    }
}
