//! Appends the pieces of a PostScript program: operators, numbers, paths and users' text.
//!
//! PDF's content streams have the same syntax. The prolog gives PostScript PDF's short operators.

use hexfdp_formats::decimal;
use kurbo::{PathEl, Point, QuadBez};

use crate::color::Color;
use crate::scene::Path;

#[derive(Default)]
pub(crate) struct Code(pub Vec<u8>);

impl Code {
    /// The bytes of a string that go on one line. Escaped, they fit the conventions' 255 columns.
    pub(super) const BYTES_PER_LINE: usize = 50;

    /// Only constants are written unescaped.
    #[inline]
    pub(crate) fn raw(&mut self, code: &'static str) -> &mut Self {
        self.0.extend_from_slice(code.as_bytes());
        self
    }

    /// `/name `, of the letters, digits and dots in `name`.
    pub(crate) fn name(&mut self, name: &str) -> &mut Self {
        self.0.push(b'/');
        self.0.extend(name.bytes().filter(|&byte| byte.is_ascii_alphanumeric() || byte == b'.'));
        self.raw(" ")
    }

    /// A string that stays a string whatever its bytes: none can end it or pass for a comment.
    pub(super) fn string(&mut self, bytes: &[u8]) -> &mut Self {
        self.raw("(");
        for (index, &byte) in bytes.iter().enumerate() {
            self.raw(if index > 0 && index % Self::BYTES_PER_LINE == 0 { "\\\n" } else { "" });
            match byte {
                b' '..=b'~' if !b"()\\%".contains(&byte) => self.0.push(byte),
                _ => self.0.extend([
                    b'\\',
                    b'0' + (byte >> 6),
                    b'0' + (byte >> 3 & 7),
                    b'0' + (byte & 7),
                ]),
            }
        }
        self.raw(")")
    }

    /// Each number, rounded and followed by a space.
    #[inline]
    pub(crate) fn numbers(&mut self, values: &[f64], places: usize) -> &mut Self {
        for &value in values {
            decimal::fixed(&mut self.0, value, places);
            self.0.push(b' ');
        }
        self
    }

    /// Red, green and blue, without the opacity.
    pub(crate) fn rgb(&mut self, color: Color) -> &mut Self {
        self.numbers(&color.fractions().map(f64::from)[..3], 3)
    }

    /// A shape's path. A curve that is straight is written as a line.
    pub(crate) fn outline(&mut self, path: Path) -> &mut Self {
        match path.as_line() {
            Some((from, to)) => self.path([PathEl::MoveTo(from), PathEl::LineTo(to)]),
            None => self.path(path.to_bezier()),
        }
    }

    pub(crate) fn path(&mut self, elements: impl IntoIterator<Item = PathEl>) -> &mut Self {
        let mut at = Point::ZERO;
        for element in elements {
            match element {
                PathEl::MoveTo(to) => self.numbers(&[to.x, to.y], 2).raw("m\n"),
                PathEl::LineTo(to) => self.numbers(&[to.x, to.y], 2).raw("l\n"),
                PathEl::QuadTo(control, to) => {
                    let cubic = QuadBez::new(at, control, to).raise();
                    self.curve(cubic.p1, cubic.p2, to)
                }
                PathEl::CurveTo(first, second, to) => self.curve(first, second, to),
                PathEl::ClosePath => self.raw("h\n"),
            };
            at = element.end_point().unwrap_or(at);
        }
        self
    }

    fn curve(&mut self, first: Point, second: Point, to: Point) -> &mut Self {
        self.numbers(&[first.x, first.y, second.x, second.y, to.x, to.y], 2).raw("c\n")
    }
}
