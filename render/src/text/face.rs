//! One loaded typeface: its characters, advances and outlines, all in ems.

use std::collections::HashMap;
use std::sync::OnceLock;

use kurbo::{Affine, BezPath};
use rustybuzz::ttf_parser::{self, GlyphId, OutlineBuilder, cff};
use typst_assets::pdf as standard;

use super::name::{Class, Style};

/// A typeface. Once loaded it stays for the life of the process.
pub(crate) struct Face {
    /// The PostScript name.
    pub name: String,
    pub program: Program,
    pub(super) tables: Tables,
    outlines: Box<[OnceLock<BezPath>]>,
}

pub(crate) type FaceKey<'a> = (&'a str, usize);

/// The font file, for embedding.
#[derive(Clone, Copy)]
pub(crate) enum Program {
    /// A bare Compact Font Format program.
    Cff(&'static [u8]),
    OpenType {
        data: &'static [u8],
        index: u32,
        has_cff: bool,
    },
}

#[expect(clippy::large_enum_variant, reason = "there are few faces and they never move")]
pub(super) enum Tables {
    /// A built-in face: one glyph and advance per character, sorted by character.
    Simple {
        cff: cff::Table<'static>,
        glyphs: Vec<(char, u16, f64)>,
    },
    Shaped(rustybuzz::Face<'static>),
}

const CFF_UNITS_PER_EM: f64 = 1000.0;

impl Face {
    /// The built-in stand-in for Times, Helvetica or Courier.
    pub(super) fn standard(class: Class, style: Style) -> &'static Self {
        use standard::*;
        static FACES: [OnceLock<Face>; 12] = [const { OnceLock::new() }; 12];
        let (family, programs) = match class {
            Class::Serif => ("Serif", [SERIF, SERIF_BOLD, SERIF_ITALIC, SERIF_BOLD_ITALIC]),
            Class::Sans => ("Sans", [SANS, SANS_BOLD, SANS_ITALIC, SANS_BOLD_ITALIC]),
            Class::Mono => ("Fixed", [FIXED, FIXED_BOLD, FIXED_ITALIC, FIXED_BOLD_ITALIC]),
        };
        let variant = usize::from(style.bold) + 2 * usize::from(style.italic);
        FACES[4 * class as usize + variant].get_or_init(|| {
            let suffix = ["", "-Bold", "-Italic", "-BoldItalic"][variant];
            Self::from_cff(format!("Foxit{family}{suffix}"), programs[variant])
        })
    }

    /// The built-in face for other alphabets and for symbols.
    pub(super) fn fallback() -> &'static Self {
        static FACE: OnceLock<Face> = OnceLock::new();
        FACE.get_or_init(|| {
            Self::from_open_type("DejaVuSans".to_owned(), dejavu::sans::regular(), 0)
                .expect("the built-in font is valid")
        })
    }

    pub(super) fn from_open_type(name: String, data: &'static [u8], index: u32) -> Option<Self> {
        let face = rustybuzz::Face::from_slice(data, index)?;
        let program = Program::OpenType { data, index, has_cff: face.tables().glyf.is_none() };
        let outlines = (0..face.number_of_glyphs()).map(|_| OnceLock::new()).collect();
        Some(Self { name, program, tables: Tables::Shaped(face), outlines })
    }

    fn from_cff(name: String, data: &'static [u8]) -> Self {
        let cff = cff::Table::parse(data).expect("the built-in font is valid");
        let ids = 0..cff.number_of_glyphs();
        let by_name: HashMap<_, _> =
            ids.clone().filter_map(|id| Some((cff.glyph_name(GlyphId(id))?, id))).collect();
        // The program knows its glyphs by name only; the fallback font says which character
        // bears which name.
        let namer = ttf_parser::Face::parse(dejavu::sans::regular(), 0);
        let namer = namer.expect("the built-in font is valid");
        let glyphs = (' '..='ÿ').chain("ıŁłŒœŠšŸŽž–—‘’‚“”„†‡•…‰‹›€™−".chars()).filter_map(|c| {
            let named = if c == '\u{a0}' { ' ' } else { c };
            let id = *by_name.get(namer.glyph_name(namer.glyph_index(named)?)?)?;
            Some((c, id, f64::from(cff.glyph_width(GlyphId(id))?) / CFF_UNITS_PER_EM))
        });
        let tables = Tables::Simple { cff, glyphs: glyphs.collect() };
        let outlines = ids.map(|_| OnceLock::new()).collect();
        Self { name, program: Program::Cff(data), tables, outlines }
    }

    /// Tells faces apart, even two versions of one, and orders them alike in every run.
    pub(crate) fn key(&self) -> FaceKey<'_> {
        let (Program::Cff(data) | Program::OpenType { data, .. }) = self.program;
        (&self.name, data.len())
    }

    /// The glyph for `c` and its advance, without shaping.
    pub(super) fn lookup(&self, c: char) -> Option<(u16, f64)> {
        match &self.tables {
            Tables::Simple { glyphs, .. } => {
                let ascii = glyphs.get((c as usize).wrapping_sub(32)).filter(|entry| entry.0 == c);
                let search = || glyphs.get(glyphs.binary_search_by_key(&c, |entry| entry.0).ok()?);
                ascii.or_else(search).map(|entry| (entry.1, entry.2))
            }
            Tables::Shaped(face) => face.glyph_index(c).map(|id| (id.0, self.advance(id.0))),
        }
    }

    pub(crate) fn advance(&self, glyph: u16) -> f64 {
        let units = match &self.tables {
            Tables::Simple { cff, .. } => cff.glyph_width(GlyphId(glyph)),
            Tables::Shaped(face) => face.glyph_hor_advance(GlyphId(glyph)),
        };
        f64::from(units.unwrap_or(0)) / self.units_per_em()
    }

    /// The glyph's outline with y up; empty for a space or a damaged glyph.
    pub(crate) fn outline(&self, glyph: u16) -> Option<&BezPath> {
        Some(self.outlines.get(usize::from(glyph))?.get_or_init(|| {
            let mut path = Outline(BezPath::new());
            let drawn = match &self.tables {
                Tables::Simple { cff, .. } => cff.outline(GlyphId(glyph), &mut path).ok(),
                Tables::Shaped(face) => face.outline_glyph(GlyphId(glyph), &mut path),
            };
            drawn.map(|_| Affine::scale(self.units_per_em().recip()) * path.0).unwrap_or_default()
        }))
    }

    pub(super) fn units_per_em(&self) -> f64 {
        match &self.tables {
            Tables::Simple { .. } => CFF_UNITS_PER_EM,
            Tables::Shaped(face) => f64::from(face.units_per_em()),
        }
    }
}

struct Outline(BezPath);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, y1), (x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, y1), (x2, y2), (x, y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
