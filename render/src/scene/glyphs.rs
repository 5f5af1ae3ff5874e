//! Which glyphs a scene uses, for the formats that embed them.

use std::collections::BTreeMap;

use hexfdp_coarsen::parallel;
use kurbo::{Point, Vec2};

use super::Chunk;
use super::paint::{Paint, Painter, Path, Text};
use crate::text::{Face, FaceKey};

/// Each face in a fixed order, with its glyphs and the text that each of them first stood for.
pub(crate) fn glyphs_used_by(
    chunks: &[Chunk],
) -> impl Iterator<Item = (&'static Face, BTreeMap<u16, String>)> + use<> {
    let survey = |chunk: &Chunk| {
        let mut usage = Usage::default();
        chunk.draw(&mut usage);
        usage
    };
    let texts = chunks.iter().filter(|chunk| chunk.layer.may_have_text());
    parallel::map(texts, survey).into_iter().fold(Usage::default(), Usage::then).0.into_values()
}

#[derive(Default)]
struct Usage(BTreeMap<FaceKey<'static>, (&'static Face, BTreeMap<u16, String>)>);

impl Usage {
    fn note(&mut self, face: &'static Face, glyph: u16, text: &str) {
        let texts = &mut self.0.entry(face.key()).or_insert((face, BTreeMap::new())).1;
        let known = texts.entry(glyph).or_default();
        if known.is_empty() {
            known.push_str(text);
        }
    }

    fn then(mut self, later: Self) -> Self {
        for (face, texts) in later.0.into_values() {
            texts.iter().for_each(|(&glyph, text)| self.note(face, glyph, text));
        }
        self
    }
}

impl Painter for Usage {
    fn path(&mut self, _: Path, _: Paint) {}

    fn ellipse(&mut self, _: Point, _: Vec2, _: Paint) {}

    fn text(&mut self, text: &Text) {
        for glyph in text.font.shape(text.text).0 {
            self.note(glyph.face, glyph.id, glyph.text);
        }
    }
}
