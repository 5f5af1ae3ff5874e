//! Numbers as spreadsheets write them.

use crate::error::{ReadError, Result, excerpt};

/// The decimal mark of a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
    /// No cell shows it: `1.234` is taken as a fraction and `1,234` is ambiguous.
    Unknown,
}

impl Decimal {
    /// The mark of the first cell that shows one.
    pub(super) fn shown(mut cells: impl Iterator<Item = impl AsRef<str>>) -> Option<Self> {
        cells.find_map(|cell| evident_mark(cell.as_ref()).filter(|_| is_number(cell.as_ref())))
    }

    /// The mark that the cells show. Failing that, commas between semicolons mark decimals.
    pub(crate) fn of(cells: impl Iterator<Item = impl AsRef<str>>, has_semicolons: bool) -> Self {
        let mut has_points = false;
        let shown = Self::shown(cells.inspect(|cell| has_points |= cell.as_ref().contains('.')));
        shown.unwrap_or(if has_semicolons && !has_points { Self::Comma } else { Self::Unknown })
    }

    #[inline]
    pub(crate) fn parse(self, cell: &str) -> Option<f64> {
        if self != Self::Comma
            && let Ok(number) = cell.parse()
        {
            return Some(number);
        }
        let (group, point) = match evident_mark(cell).unwrap_or(self) {
            Self::Comma => ('.', ','),
            Self::Unknown if cell.contains(',') => return None,
            _ => (',', '.'),
        };
        let (whole, fraction) = cell.split_once(point).unwrap_or((cell, ""));
        let mut groups = whole.split([group, ' ', '\u{a0}', '\u{202f}', '\'', '’']);
        let mut plain = groups.next()?.replace('−', "-");
        for group in groups {
            plain += (group.len() == 3).then_some(group)?;
        }
        if !fraction.is_empty() {
            plain.extend([".", fraction]);
        }
        plain.parse().ok()
    }

    /// The weight in a cell: 1 if it is empty, and NaN if it says that it is missing.
    #[inline]
    pub(super) fn weight(self, cell: &str) -> Result<f64> {
        match self.parse(cell) {
            Some(weight) => Ok(weight),
            None if cell.trim().is_empty() => Ok(1.0),
            None if is_missing(cell) => Ok(f64::NAN),
            None if is_number(cell) => Err(ReadError::ambiguous(format_args!(
                "the comma in the weight {} may mark decimals or thousands",
                excerpt(cell)
            ))
            .advising("; write it with a decimal point, or give `weights=ignore`")),
            None => Err(ReadError::malformed(format_args!(
                "the weight {} is not a number",
                excerpt(cell)
            ))
            .advising(
                "; `columns` or `delimiter` says where the fields are, `weights=ignore` drops the \
                 weights, and `input_format=adjlist` or sif reads several edges from a line",
            )),
        }
    }
}

/// Whether a cell is what programs and spreadsheets write for a number that they do not have.
pub fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 12] = [
        "na", "n/a", "<na>", "null", "none", "\\n", "#n/a", "#div/0!", "#value!", "#ref!",
        "#name?", "#num!",
    ];
    WORDS.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether a cell is a number or NetworkX's dictionary of attributes.
pub(super) fn is_weight(cell: &str) -> bool {
    is_number(cell) || cell.starts_with('{')
}

pub(super) fn is_number(cell: &str) -> bool {
    Decimal::Point.parse(cell).is_some()
}

/// Whether cells have numbers and hardly anything else; a stray word fails on its own line.
pub(super) fn is_numeric<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let cells = cells.filter(|cell| !cell.is_empty() && !is_missing(cell));
    let numbers = cells.clone().filter(|cell| is_weight(cell)).count();
    numbers > 0 && 2 * numbers >= cells.count()
}

/// The decimal mark, unless the cell has none or is like `1,234`, which reads both ways.
fn evident_mark(cell: &str) -> Option<Decimal> {
    let last = cell.rfind(['.', ','])?;
    let (before, after) = (&cell[..last], &cell[last + 1..]);
    let (mark, this, other) = match cell.as_bytes()[last] {
        b'.' => ('.', Decimal::Point, Decimal::Comma),
        _ => (',', Decimal::Comma, Decimal::Point),
    };
    if before.contains(mark) {
        return Some(other);
    }
    let lead = before.trim_start_matches(['-', '+']);
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let may_be_thousands = (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && after.len() == 3
        && is_digits(lead)
        && is_digits(after);
    (!may_be_thousands).then_some(this)
}

/// The weight in a dictionary such as NetworkX writes: `{'weight': 2.5, 'color': 'red'}`.
pub(super) fn weight_in_dictionary(cell: &str) -> Result<Option<f64>> {
    if !cell.ends_with('}') {
        return Err(ReadError::malformed(format_args!("{} is not closed", excerpt(cell))));
    }
    let entry = cell.split_once("'weight':").or_else(|| cell.split_once("\"weight\":"));
    let weight = entry.map(|(_, rest)| {
        let value = rest.split([',', '}']).next().unwrap_or(rest);
        // NumPy's scalars print as `np.float64(2.5)`.
        let value = value.rsplit('(').next().unwrap_or(value);
        Decimal::Point.weight(value.trim_matches([' ', ')', '\'', '"']))
    });
    weight.transpose()
}

#[cfg(test)]
mod tests {
    use super::Decimal::{Comma, Point, Unknown};

    #[test]
    fn marks_and_groups_are_told_apart() {
        for (mark, cell, expected) in [
            (Unknown, "1,5", Some(1.5)),
            (Unknown, "0,125", Some(0.125)),
            (Unknown, "1,234", None),
            (Point, "1,234", Some(1234.0)),
            (Comma, "1,234", Some(1.234)),
            (Comma, "1.234", Some(1234.0)),
            (Comma, "2.5", Some(2.5)),
            (Comma, "1,5E-03", Some(0.0015)),
            (Unknown, "1.234,5", Some(1234.5)),
            (Unknown, "1,234,567", Some(1_234_567.0)),
            (Unknown, "−1\u{a0}234,5", Some(-1234.5)),
            (Point, "1 2", None),
            (Point, "1.2.3", None),
        ] {
            assert_eq!(mark.parse(cell), expected, "{cell} with {mark:?}");
        }
    }
}
