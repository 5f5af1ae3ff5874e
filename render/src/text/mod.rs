//! Fonts: from a name and a string to measured, positioned glyphs.
//!
//! Faces with the metrics of Times, Helvetica and Courier are built in and cover western European
//! text, which needs no shaping. Only another family or another script looks at the system's fonts.

mod face;
mod name;
mod shape;
mod system;

use std::sync::OnceLock;

pub(crate) use face::{Face, FaceKey, Program};
use name::{Class, Style};
pub(crate) use shape::Glyph;
pub(crate) use system::has_lacked_a_character;

/// A font as a user names it. Nothing is loaded until text is measured or shaped.
#[derive(Clone)]
pub(crate) struct Font {
    pub name: String,
    /// Without words for the style. Empty if a built-in face is what was asked for.
    family: String,
    class: Class,
    pub style: Style,
    face: OnceLock<&'static Face>,
}

impl Font {
    /// Takes PostScript names (`Helvetica-Bold`) and family names (`DejaVu Sans bold italic`).
    pub(crate) fn named(name: &str) -> Self {
        let (family, class, style) = name::parse(name);
        Self { name: name.to_owned(), family, class, style, face: OnceLock::new() }
    }

    /// The same font under the same name, made bold or italic if it is not so already.
    pub(crate) fn emphasized(&self, bold: bool, italic: bool) -> Self {
        let style = Style { bold: self.style.bold | bold, italic: self.style.italic | italic };
        Self { style, face: OnceLock::new(), ..self.clone() }
    }

    /// Whether it is bold, and whether it is italic, although its name does not say so.
    pub(crate) fn emphasis(&self) -> [bool; 2] {
        let named = || name::parse(&self.name).2;
        [self.style.bold && !named().bold, self.style.italic && !named().italic]
    }

    /// The family for a viewer to look for, and the generic CSS family to fall back on.
    pub(crate) fn css_families(&self) -> (&str, &'static str) {
        let [standard, generic] = self.class.css_families();
        (if self.family.is_empty() { standard } else { &self.family }, generic)
    }

    /// The width of one line of `text` at `size`.
    pub(crate) fn width(&self, text: &str, size: f64) -> f64 {
        size * shape::line(self, text, &mut |_| {})
    }

    /// The glyphs of one line from left to right, and its width in ems.
    pub(crate) fn shape<'t>(&self, text: &'t str) -> (Vec<Glyph<'t>>, f64) {
        let mut glyphs = Vec::with_capacity(text.len());
        let width = shape::line(self, text, &mut |glyph| glyphs.push(glyph));
        (glyphs, width)
    }

    fn face(&self) -> &'static Face {
        self.face.get_or_init(|| {
            let installed = (!self.family.is_empty())
                .then(|| system::family(&self.family, self.style))
                .flatten();
            installed.unwrap_or_else(|| Face::standard(self.class, self.style))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn built_in_faces_have_the_widths_of_the_postscript_fonts() {
        for (name, text, thousandths) in [
            ("Times-Roman", "Wié", 944 + 278 + 444),
            ("Times-Bold", "a b", 500 + 250 + 556),
            ("Arial", "Wi—", 944 + 222 + 1000),
            ("Courier-Oblique", "Wi", 1200),
        ] {
            let width = Font::named(name).width(text, 1000.0);
            assert!((width - f64::from(thousandths)).abs() < 0.01, "{name}: {width}");
        }
    }

    #[test]
    fn right_to_left_words_are_reversed_in_place() {
        let (glyphs, _) = Font::named("Times").shape("a אב z");
        assert_eq!(glyphs.iter().map(|glyph| glyph.text).collect::<String>(), "a בא z");
        assert!(glyphs.iter().all(|glyph| glyph.id != 0));
    }

    #[test]
    fn brackets_are_mirrored_in_right_to_left_text() {
        let font = Font::named("Times");
        let rightmost = font.shape("(אב)").0.pop().unwrap();
        assert_eq!((rightmost.text, rightmost.id), ("(", font.shape(")").0[0].id));
    }

    #[test]
    fn arabic_letters_join() {
        let font = Font::named("Times");
        let alone = font.shape("ب").0[0].id;
        assert!(font.shape("ببب").0.iter().all(|glyph| glyph.id != alone));
    }
}
