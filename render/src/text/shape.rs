//! Sets one line: orders its directions, picks a face for each character, and shapes each run.

use kurbo::Vec2;
use rustybuzz::{Direction, UnicodeBuffer};
use unicode_bidi::ParagraphBidiInfo;
use unicode_bidi_mirroring::get_mirrored;

use super::face::{Face, Tables};
use super::{Font, system};

/// One glyph of a line.
pub(crate) struct Glyph<'t> {
    pub face: &'static Face,
    pub id: u16,
    /// In ems from the start of the baseline.
    pub offset: Vec2,
    /// The characters that it stands for; empty after the first glyph of a cluster.
    pub text: &'t str,
}

impl Glyph<'_> {
    /// Whether `next` is in the same face and lies where this glyph's own advance puts it.
    pub(crate) fn is_followed_by(&self, next: &Self) -> bool {
        let natural = self.offset + Vec2::new(self.face.advance(self.id), 0.0);
        std::ptr::eq(self.face, next.face) && (next.offset - natural).hypot2() < 1e-8
    }
}

/// Emits the glyphs of `text` from left to right and returns its width in ems.
pub(super) fn line<'t>(font: &Font, text: &'t str, emit: &mut dyn FnMut(Glyph<'t>)) -> f64 {
    if text.is_empty() {
        return 0.0;
    }
    let (mut setter, face) = (Setter { x: 0.0, emit }, font.face());
    let simple = matches!(face.tables, Tables::Simple { .. });
    if text.chars().all(|c| (simple || c.is_ascii()) && face.lookup(c).is_some() || is_blank(c)) {
        setter.run(face, text, false);
        return setter.x;
    }
    let face = face_for_line(font, text);
    let bidi = ParagraphBidiInfo::new(text, None);
    let (levels, ranges) = bidi.visual_runs(0..text.len());
    for range in ranges {
        let backwards = levels[range.start].is_rtl();
        let mut runs = split_by_face(font, face, &text[range]);
        if backwards {
            runs.reverse();
        }
        runs.into_iter().for_each(|(face, run)| setter.run(face, run, backwards));
    }
    setter.x
}

/// Controls, joiners, direction marks and variation selectors: no face need have them.
fn is_blank(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
        || matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// If the built-in face lacks a European letter, the whole line is set in another, so that no word
/// changes face in the middle.
fn face_for_line(font: &Font, text: &str) -> &'static Face {
    let face = font.face();
    let european = |c| matches!(c, '\u{100}'..='\u{52f}' | '\u{1e00}'..='\u{1fff}');
    let lacks_letter = text.chars().any(|c| european(c) && face.lookup(c).is_none());
    if lacks_letter && matches!(face.tables, Tables::Simple { .. }) {
        let lookalike =
            font.class.lookalikes().into_iter().find_map(|name| system::family(name, font.style));
        return lookalike.unwrap_or_else(Face::fallback);
    }
    face
}

fn split_by_face<'t>(
    font: &Font,
    preferred: &'static Face,
    text: &'t str,
) -> Vec<(&'static Face, &'t str)> {
    let (mut runs, mut start, mut current) = (Vec::new(), 0, preferred);
    for (at, c) in text.char_indices() {
        let having = |face: &'static Face| face.lookup(c).map(|_| face);
        if is_blank(c) || !c.is_alphanumeric() && having(current).is_some() {
            continue;
        }
        let face = having(preferred)
            .or_else(|| having(Face::fallback()))
            .or_else(|| system::with_character(c, font.style))
            .unwrap_or_else(Face::fallback);
        if !std::ptr::eq(face, current) {
            runs.extend((at > start).then(|| (current, &text[start..at])));
            (start, current) = (at, face);
        }
    }
    runs.push((current, &text[start..]));
    runs
}

struct Setter<'e, 't> {
    x: f64,
    emit: &'e mut dyn FnMut(Glyph<'t>),
}

impl<'t> Setter<'_, 't> {
    fn run(&mut self, face: &'static Face, text: &'t str, backwards: bool) {
        if let Tables::Shaped(shaper) = &face.tables {
            return self.shaped(face, shaper, text, backwards);
        }
        let mut set = |at: usize, c: char, shown: char| {
            if let Some((id, advance)) = face.lookup(shown) {
                let text = &text[at..][..c.len_utf8()];
                (self.emit)(Glyph { face, id, offset: Vec2::new(self.x, 0.0), text });
                self.x += advance;
            }
        };
        if backwards {
            text.char_indices().rev().for_each(|(at, c)| set(at, c, get_mirrored(c).unwrap_or(c)));
        } else {
            text.char_indices().for_each(|(at, c)| set(at, c, c));
        }
    }

    fn shaped(
        &mut self,
        face: &'static Face,
        shaper: &rustybuzz::Face,
        text: &'t str,
        backwards: bool,
    ) {
        let mut buffer = UnicodeBuffer::new();
        for (at, c) in text.char_indices().filter(|(_, c)| !c.is_control()) {
            buffer.add(c, at as u32);
        }
        buffer.set_direction(if backwards {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        let shaped = rustybuzz::shape(shaper, &[], buffer);
        let mut starts: Vec<_> = shaped.glyph_infos().iter().map(|info| info.cluster).collect();
        starts.sort_unstable();
        let (scale, mut previous) = (face.units_per_em().recip(), None);
        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            let next = starts.get(starts.partition_point(|&start| start <= info.cluster));
            let cluster = info.cluster as usize..next.map_or(text.len(), |&end| end as usize);
            let repeated = previous.replace(info.cluster) == Some(info.cluster);
            let nudge = scale * Vec2::new(position.x_offset.into(), position.y_offset.into());
            (self.emit)(Glyph {
                face,
                id: info.glyph_id as u16,
                offset: Vec2::new(self.x, 0.0) + nudge,
                text: text.get(cluster).filter(|_| !repeated).unwrap_or(""),
            });
            // An SVG viewer may have the character that is missing here, so leave it a full em.
            self.x += if info.glyph_id == 0 { 1.0 } else { scale * f64::from(position.x_advance) };
        }
    }
}
