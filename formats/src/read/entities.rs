//! Character entities such as `&#269;` and `&auml;`, which GML and Pajek use in their strings.

use std::borrow::Cow;

/// The names of the Latin-1 characters from U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
    Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// Expands entities; an ampersand that starts none stays as it is.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return Cow::Borrowed(text) };
    let mut plain = first.to_owned();
    for piece in rest.split('&') {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => plain.extend([&*character.encode_utf8(&mut [0; 4]), rest]),
            None => plain.extend(["&", piece]),
        }
    }
    Cow::Owned(plain)
}

fn entity(name: &str) -> Option<char> {
    let code = if let Some(hex) = name.strip_prefix("#x").or_else(|| name.strip_prefix("#X")) {
        u32::from_str_radix(hex, 16).ok()?
    } else if let Some(decimal) = name.strip_prefix('#') {
        decimal.parse().ok()?
    } else if let Some(text) = quick_xml::escape::resolve_xml_entity(name) {
        return text.chars().next();
    } else {
        0xa0 + LATIN_1.split(' ').position(|known| known == name)? as u32
    };
    char::from_u32(code).filter(|&character| character != '\0')
}
