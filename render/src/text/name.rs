//! What a font's name says about it.

/// The three kinds of typeface that have a built-in stand-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Serif,
    Sans,
    Mono,
}

impl Class {
    pub(super) fn css_families(self) -> [&'static str; 2] {
        match self {
            Self::Serif => ["Times", "serif"],
            Self::Sans => ["Helvetica", "sans-serif"],
            Self::Mono => ["Courier", "monospace"],
        }
    }

    /// Families with the built-in face's metrics and more alphabets.
    pub(super) fn lookalikes(self) -> [&'static str; 4] {
        match self {
            Self::Serif => ["Liberation Serif", "Times New Roman", "Tinos", "Nimbus Roman"],
            Self::Sans => ["Liberation Sans", "Arial", "Arimo", "Nimbus Sans"],
            Self::Mono => ["Liberation Mono", "Courier New", "Cousine", "Nimbus Mono PS"],
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub bold: bool,
    pub italic: bool,
}

/// Lower-case letters and digits only, so that `DejaVu Sans` matches `dejavu-sans`.
pub(super) fn key(family: &str) -> String {
    family.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The family (empty for a built-in one), class and style of the first font in a list of names.
pub(super) fn parse(names: &str) -> (String, Class, Style) {
    let mut family = names.split(',').next().unwrap_or("").trim().trim_matches(['\'', '"']);
    let mut style = Style::default();
    while let Some((rest, word)) = family.rsplit_once([' ', '-', ':']) {
        match key(word).as_str() {
            "bold" | "demi" | "demibold" | "semibold" => style.bold = true,
            "italic" | "oblique" | "bookoblique" | "lightitalic" => style.italic = true,
            "bolditalic" | "boldoblique" | "demiitalic" | "demioblique" => {
                style = Style { bold: true, italic: true };
            }
            "roman" if !key(rest).ends_with("new") && key(rest) != "nimbus" => {}
            "regular" | "book" | "" => {}
            _ => break,
        }
        family = rest;
    }
    let built_in = match key(family).as_str() {
        "" | "times" | "timesroman" | "timesnewroman" | "serif" => Class::Serif,
        "helvetica" | "arial" | "sans" | "sansserif" => Class::Sans,
        "courier" | "couriernew" | "mono" | "monospace" => Class::Mono,
        _ => return (family.to_owned(), guess_class(&key(names)), style),
    };
    (String::new(), built_in, style)
}

fn guess_class(key: &str) -> Class {
    let mentions = |words: &str| words.split(' ').any(|word| key.contains(word));
    if mentions("mono courier consol code menlo monaco typewriter") {
        Class::Mono
    } else if !mentions("sans")
        && mentions("serif times roman palatino georgia garamond bookman century cambria chancery")
    {
        Class::Serif
    } else {
        Class::Sans
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_into_family_and_style() {
        for (name, family, class, bold, italic) in [
            ("Times-Roman", "", Class::Serif, false, false),
            ("times new roman bold", "", Class::Serif, true, false),
            ("Helvetica,Arial,sans-serif", "", Class::Sans, false, false),
            ("Courier-BoldOblique", "", Class::Mono, true, true),
            ("Palatino-Italic", "Palatino", Class::Serif, false, true),
            ("Fira Code:bold", "Fira Code", Class::Mono, true, false),
        ] {
            assert_eq!(parse(name), (family.to_owned(), class, Style { bold, italic }), "{name}");
        }
    }
}
