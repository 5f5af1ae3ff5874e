//! X11's colour names, as differences from those of CSS.

use super::{Color, css};

/// The names that CSS lacks or defines otherwise.
const OWN: &[(&str, u32)] = &[
    ("gray", 0xc0c0c0),
    ("grey", 0xc0c0c0),
    ("green", 0x00ff00),
    ("maroon", 0xb03060),
    ("purple", 0xa020f0),
    ("lightgoldenrod", 0xeedd82),
    ("lightslateblue", 0x8470ff),
    ("navyblue", 0x000080),
    ("violetred", 0xd02090),
    ("webgray", 0x808080),
    ("webgrey", 0x808080),
    ("webgreen", 0x008000),
    ("webmaroon", 0x800000),
    ("webpurple", 0x800080),
];

/// Shade 1 of the families where it is not the unnumbered colour.
#[rustfmt::skip]
const BRIGHTEST: &[(&str, u32)] = &[
    ("antiquewhite", 0xffefdb), ("brown", 0xff4040), ("burlywood", 0xffd39b),
    ("cadetblue", 0x98f5ff), ("chocolate", 0xff7f24), ("coral", 0xff7256),
    ("darkgoldenrod", 0xffb90f), ("darkolivegreen", 0xcaff70), ("darkorange", 0xff7f00),
    ("darkorchid", 0xbf3eff), ("darkseagreen", 0xc1ffc1), ("darkslategray", 0x97ffff),
    ("firebrick", 0xff3030), ("goldenrod", 0xffc125), ("hotpink", 0xff6eb4),
    ("indianred", 0xff6a6a), ("khaki", 0xfff68f), ("lightblue", 0xbfefff),
    ("lightgoldenrod", 0xffec8b), ("lightpink", 0xffaeb9), ("lightskyblue", 0xb0e2ff),
    ("lightsteelblue", 0xcae1ff), ("maroon", 0xff34b3), ("mediumorchid", 0xe066ff),
    ("mediumpurple", 0xab82ff), ("olivedrab", 0xc0ff3e), ("orchid", 0xff83fa),
    ("palegreen", 0x9aff9a), ("paleturquoise", 0xbbffff), ("palevioletred", 0xff82ab),
    ("pink", 0xffb5c5), ("plum", 0xffbbff), ("purple", 0x9b30ff), ("rosybrown", 0xffc1c1),
    ("royalblue", 0x4876ff), ("salmon", 0xff8c69), ("seagreen", 0x54ff9f), ("sienna", 0xff8247),
    ("skyblue", 0x87ceff), ("slateblue", 0x836fff), ("slategray", 0xc6e2ff),
    ("steelblue", 0x63b8ff), ("tan", 0xffa54f), ("thistle", 0xffe1ff), ("turquoise", 0x00f5ff),
    ("violetred", 0xff3e96), ("wheat", 0xffe7ba),
];

/// The brightness of shades 1 to 4. Scaling by it gives X11's values to within one step in 255,
/// except for `hotpink`, which is within eight.
const SHADES: [u32; 4] = [255, 238, 205, 139];

/// Looks up a lower-case name such as `tan`, `tan3` or `gray40`.
pub(super) fn named(name: &str) -> Option<Color> {
    let family = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let base = || find(OWN, family).or_else(|| css(&family.replace("grey", "gray")));
    if family.len() == name.len() {
        return base();
    }
    let number: u8 = name[family.len()..].parse().ok()?;
    if matches!(family, "gray" | "grey") {
        let level = (f64::from(number) * 2.55 + 0.5) as u8;
        return (number <= 100).then_some(Color::rgb(level, level, level));
    }
    let shade = SHADES.get(usize::from(number).checked_sub(1)?)?;
    let bright = find(BRIGHTEST, family).or_else(base)?;
    let dim = |channel: u8| ((u32::from(channel) * shade + 127) / 255) as u8;
    Some(Color::rgb(dim(bright.r), dim(bright.g), dim(bright.b)))
}

fn find(table: &[(&str, u32)], name: &str) -> Option<Color> {
    table.iter().find(|entry| entry.0 == name).map(|entry| Color::hex(entry.1))
}
