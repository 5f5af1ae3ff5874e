//! Embeds the glyphs that a scene uses, with the map that makes its text searchable.

use std::collections::BTreeMap;
use std::io;

use kurbo::{Rect, Shape};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Ref, Str};
use subsetter::GlyphRemapper;

use super::{deflate, rect};
use crate::scene::{Chunk, glyphs_used_by};
use crate::text::{Face, FaceKey, Program};

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The scene's faces.
pub(super) struct Fonts(BTreeMap<FaceKey<'static>, Embedded>);

pub(super) struct Embedded {
    /// What content streams call it.
    pub resource: String,
    face: &'static Face,
    texts: BTreeMap<u16, String>,
    /// The new glyph numbers, where the program is cut down to the glyphs in use.
    subset: Option<GlyphRemapper>,
}

impl Fonts {
    pub(super) fn used_by(chunks: &[Chunk]) -> Self {
        let fonts = glyphs_used_by(chunks).enumerate().map(|(index, (face, texts))| {
            let subset = matches!(face.program, Program::OpenType { .. })
                .then(|| GlyphRemapper::new_from_glyphs(&Vec::from_iter(texts.keys().copied())));
            (face.key(), Embedded { resource: format!("F{index}"), face, texts, subset })
        });
        Self(fonts.collect())
    }

    pub(super) fn get(&self, face: &'static Face) -> Option<&Embedded> {
        self.0.get(&face.key())
    }

    /// Writes every font and returns their resource names and objects.
    pub(super) fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Vec<(&str, Ref)>> {
        self.0.values().map(|font| Ok((font.resource.as_str(), font.embed(pdf, next)?))).collect()
    }
}

impl Embedded {
    /// The number by which content streams ask for `glyph`.
    pub(super) fn code(&self, glyph: u16) -> u16 {
        self.subset.as_ref().map_or(glyph, |subset| subset.get(glyph).unwrap_or(0))
    }

    fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Ref> {
        let [font, descendant, descriptor, file, to_unicode] = [(); 5].map(|()| next.bump());
        let (program, cff_kind) = self.program()?;
        let name = self.base_name(&program);
        let name = Name(name.as_bytes());
        pdf.type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(to_unicode);

        let mut cid = pdf.cid_font(descendant);
        cid.subtype(if cff_kind.is_some() { CidFontType::Type0 } else { CidFontType::Type2 });
        cid.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        if cff_kind.is_none() {
            cid.cid_to_gid_map_predefined(Name(b"Identity"));
        }
        let mut widths = cid.widths();
        for &glyph in self.texts.keys() {
            widths.consecutive(self.code(glyph), [(self.face.advance(glyph) * 1000.0) as f32]);
        }
        widths.finish();
        cid.finish();

        let outlines = self.texts.keys().filter_map(|&glyph| self.face.outline(glyph));
        let bounds = outlines.fold(Rect::ZERO, |all, outline| all.union(outline.bounding_box()));
        let bounds = rect(bounds.scale_from_origin(1000.0).expand());
        let mut about = pdf.font_descriptor(descriptor);
        about.name(name).flags(FontFlags::SYMBOLIC).bbox(bounds).italic_angle(0.0).stem_v(80.0);
        about.ascent(bounds.y2).descent(bounds.y1).cap_height(bounds.y2);
        about.pair(Name(if cff_kind.is_some() { b"FontFile3" } else { b"FontFile2" }), file);
        about.finish();

        let deflated = deflate(&program)?;
        pdf.stream(file, &deflated)
            .filter(Filter::FlateDecode)
            .pairs(cff_kind.map(|kind| (Name(b"Subtype"), kind)));

        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&glyph, text) in self.texts.iter().filter(|(_, text)| !text.is_empty()) {
            map.pair_with_multiple(self.code(glyph), text.chars());
        }
        pdf.cmap(to_unicode, &map.finish());
        Ok(font)
    }

    /// The font file, and PDF's name for its kind unless it is TrueType.
    fn program(&self) -> io::Result<(Vec<u8>, Option<Name<'static>>)> {
        match self.face.program {
            Program::Cff(data) => Ok((data.to_vec(), Some(Name(b"CIDFontType0C")))),
            Program::OpenType { data, index, has_cff } => {
                let glyphs = self.subset.clone().unwrap_or_default();
                let subset = subsetter::subset(data, index, &glyphs).map_err(|cause| {
                    io::Error::other(format!("cannot embed the font {}: {cause}", self.face.name))
                })?;
                Ok((subset, has_cff.then_some(Name(b"OpenType"))))
            }
        }
    }

    /// A subset's name starts with six capitals that tell it from other subsets of the font.
    fn base_name(&self, program: &[u8]) -> String {
        if self.subset.is_none() {
            return self.face.name.clone();
        }
        let hash = crc32fast::hash(program);
        let tag = (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8));
        format!("{}+{}", String::from_iter(tag), self.face.name)
    }
}
