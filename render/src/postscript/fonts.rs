//! Embeds the glyphs that a scene uses as Type 3 fonts, of up to 256 glyphs each.
//!
//! Glyphs are named for their characters, and those of ASCII keep their codes, so that the text
//! can be searched for and copied.

use std::collections::BTreeMap;

use kurbo::{Affine, Shape};

use super::code::Code;
use crate::scene::{Chunk, glyphs_used_by};
use crate::text::{Face, FaceKey, Glyph};

/// The units of glyphs in an em, as in `FontMatrix` below.
const UNITS: f64 = 1000.0;

const OPENING: &str = "\
10 dict dup begin
/FontType 3 def /FontMatrix [0.001 0 0 0.001 0 0] def /FontBBox [0 0 0 0] def
/BuildGlyph { exch /CharProcs get exch get exec } def
/BuildChar { 1 index /Encoding get exch get 1 index /BuildGlyph get exec } def
/Encoding [ 256 { /.notdef } repeat ] def
/CharProcs 257 dict def CharProcs /.notdef { 0 0 setcharwidth } put
";

#[derive(Default)]
pub(super) struct Fonts {
    fonts: Vec<Type3Font>,
    /// The font and the code of each glyph of each face.
    codes: BTreeMap<(FaceKey<'static>, u16), (usize, u8)>,
}

struct Type3Font {
    face: &'static Face,
    /// The glyph with each code, and its name.
    glyphs: BTreeMap<u8, (u16, String)>,
}

impl Fonts {
    pub(super) fn used_by(chunks: &[Chunk]) -> Self {
        let mut all = Self::default();
        for (face, texts) in glyphs_used_by(chunks) {
            // The codes below 128 of the face's first font are kept for ASCII.
            let (first, mut next) = (all.fonts.len(), 128_usize);
            all.fonts.push(Type3Font { face, glyphs: BTreeMap::new() });
            for (glyph, text) in texts {
                let character = text.chars().next().map_or(0xfffd, u32::from);
                let mut name =
                    format!("{}{character:04X}", if character > 0xffff { "u" } else { "uni" });
                let (font, code) = match *text.as_bytes() {
                    [ascii] if !all.fonts[first].glyphs.contains_key(&ascii) => (first, ascii),
                    _ => {
                        // Several glyphs may stand for one character.
                        name = format!("{name}.g{glyph}");
                        next += 1;
                        (first + (next - 1) / 256, ((next - 1) % 256) as u8)
                    }
                };
                if font == all.fonts.len() {
                    all.fonts.push(Type3Font { face, glyphs: BTreeMap::new() });
                }
                all.fonts[font].glyphs.insert(code, (glyph, name));
                all.codes.insert((face.key(), glyph), (font, code));
            }
        }
        all
    }

    /// The number of the glyph's font, and its code there.
    pub(super) fn code(&self, glyph: &Glyph) -> (usize, u8) {
        self.codes.get(&(glyph.face.key(), glyph.id)).copied().unwrap_or_default()
    }

    pub(super) fn name(font: usize) -> String {
        format!("hexfdpF{font}")
    }

    pub(super) fn define(&self, out: &mut Code) {
        for (index, Type3Font { face, glyphs }) in self.fonts.iter().enumerate() {
            out.name(&Self::name(index)).raw(OPENING);
            for (&code, (glyph, name)) in glyphs {
                out.raw("Encoding ").numbers(&[code.into()], 0).name(name).raw("put\n");
                let outline =
                    Affine::scale(UNITS) * face.outline(*glyph).cloned().unwrap_or_default();
                let bounds = outline.bounding_box().expand();
                out.raw("CharProcs ").name(name).raw("{ ");
                out.numbers(&[UNITS * face.advance(*glyph), 0.0], 2);
                out.numbers(&[bounds.x0, bounds.y0, bounds.x1, bounds.y1], 0);
                out.raw("setcachedevice\n").path(outline).raw("f } put\n");
            }
            out.raw("end definefont pop\n");
        }
    }
}
