//! The fonts installed on this machine, scanned on first use.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{LazyLock, OnceLock};

use rustybuzz::ttf_parser;

use super::face::Face;
use super::name::{Style, key};

struct Installed {
    info: fontdb::FaceInfo,
    family_keys: Vec<String>,
    style: Style,
    characters: OnceLock<Vec<u32>>,
    face: OnceLock<Option<Face>>,
}

static DATABASE: LazyLock<fontdb::Database> = LazyLock::new(|| {
    let mut database = fontdb::Database::new();
    database.load_system_fonts();
    database
});

static HAS_LACKED: AtomicBool = AtomicBool::new(false);

/// Sorted with the plainest and most general faces first, and otherwise by name, so that the
/// order of files on disk changes nothing.
static INSTALLED: LazyLock<Vec<Installed>> = LazyLock::new(|| {
    const GENERAL: [&str; 5] =
        ["notosanscjksc", "notosans", "pingfangsc", "microsoftyahei", "segoeui"];
    let mut faces: Vec<_> = DATABASE.faces().map(Installed::new).collect();
    faces.sort_by_cached_key(|Installed { info, family_keys, style, .. }| {
        let general = |prefix: &&str| family_keys.iter().any(|key| key.starts_with(prefix));
        (
            info.stretch.to_number().abs_diff(5),
            info.weight.0.abs_diff(if style.bold { 700 } else { 400 }),
            GENERAL.iter().position(general).unwrap_or(GENERAL.len()),
            info.post_script_name.clone(),
        )
    });
    faces
});

/// The face of an installed family that is nearest to `style`.
pub(super) fn family(name: &str, style: Style) -> Option<&'static Face> {
    let wanted = key(name);
    let mut members = nearest_first(style).filter(|face| face.family_keys.contains(&wanted));
    members.find_map(Installed::load)
}

/// Some installed face that has `c`.
pub(super) fn with_character(c: char, style: Style) -> Option<&'static Face> {
    let found = nearest_first(style).filter(|face| face.has(c)).find_map(Installed::load);
    HAS_LACKED.fetch_or(found.is_none(), Relaxed);
    found
}

/// Whether any text so far had a character that no face has. If not, no picture has one.
pub(crate) fn has_lacked_a_character() -> bool {
    HAS_LACKED.load(Relaxed)
}

fn nearest_first(style: Style) -> impl Iterator<Item = &'static Installed> {
    let flips = [(false, false), (false, true), (true, false), (true, true)];
    flips.into_iter().flat_map(move |(bold, italic)| {
        let style = Style { bold: style.bold ^ bold, italic: style.italic ^ italic };
        INSTALLED.iter().filter(move |face| face.style == style)
    })
}

impl Installed {
    fn new(info: &fontdb::FaceInfo) -> Self {
        Self {
            info: info.clone(),
            family_keys: info.families.iter().map(|family| key(&family.0)).collect(),
            style: Style {
                bold: info.weight.0 >= 600,
                italic: info.style != fontdb::Style::Normal,
            },
            characters: OnceLock::new(),
            face: OnceLock::new(),
        }
    }

    fn has(&self, c: char) -> bool {
        let read = || DATABASE.with_face_data(self.info.id, characters).flatten();
        self.characters.get_or_init(|| read().unwrap_or_default()).binary_search(&c.into()).is_ok()
    }

    fn load(&self) -> Option<&Face> {
        let load = |data: &[u8], index| {
            with_outlines(data, index)?;
            Face::from_open_type(self.info.post_script_name.clone(), data.to_vec().leak(), index)
        };
        self.face.get_or_init(|| DATABASE.with_face_data(self.info.id, load).flatten()).as_ref()
    }
}

/// Fonts of bitmaps, such as most colour emoji, are of no use here.
fn with_outlines(data: &[u8], index: u32) -> Option<ttf_parser::Face<'_>> {
    let face = ttf_parser::Face::parse(data, index).ok()?;
    let tables = face.tables();
    let bitmaps = tables.sbix.is_some() || tables.cbdt.is_some();
    (!bitmaps && (tables.glyf.is_some() || tables.cff.is_some())).then_some(face)
}

fn characters(data: &[u8], index: u32) -> Option<Vec<u32>> {
    let mut characters = Vec::new();
    for table in with_outlines(data, index)?.tables().cmap?.subtables {
        if table.is_unicode() {
            table.codepoints(|c| characters.push(c));
        }
    }
    characters.sort();
    characters.dedup();
    Some(characters)
}
