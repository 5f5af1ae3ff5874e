//! What the values in a table's columns say: the two ends draw on one set of names, while a row
//! number, a time or a handful of types do not.

use std::borrow::Cow;

use foldhash::fast::RandomState;

use crate::read::number::{is_missing, is_number};

/// The fields of one row.
pub(in crate::read) type Fields<'t> = Vec<Cow<'t, str>>;

/// Only the first rows of a sample are sure to follow one another in the file.
const CONSECUTIVE_ROWS: usize = 100;

/// A summary of one column of a sample.
pub(in crate::read) struct Profile<'a> {
    /// Each row's cell; none where it is empty or says that the value is missing.
    cells: Vec<Option<&'a str>>,
    distinct: hashbrown::HashSet<&'a str, RandomState>,
    filled: usize,
    /// Whether all cells are numbers.
    pub(in crate::read) is_numeric: bool,
    /// Whether the cells are dates, times of day or fractions.
    pub(super) is_measured: bool,
    /// Whether the cells could be seconds or milliseconds since 1970.
    pub(super) is_clock: bool,
    /// Whether the cells are whole numbers that never fall.
    pub(super) is_rising: bool,
    /// Whether each cell is one more than the one above it.
    pub(in crate::read) is_counter: bool,
}

impl<'a> Profile<'a> {
    pub(in crate::read) fn of(rows: &'a [Fields<'_>], column: usize) -> Self {
        let cell = |row: &'a Fields<'_>| Some(&**row.get(column)?).filter(|cell| !is_absent(cell));
        let cells: Vec<_> = rows.iter().map(cell).collect();
        let distinct: hashbrown::HashSet<_, _> = cells.iter().flatten().copied().collect();
        let all = |test: fn(&str) -> bool| !distinct.is_empty() && distinct.iter().all(|c| test(c));
        let is_numeric = all(is_number);
        let has_fractions = is_numeric && distinct.iter().any(|cell| cell.contains(['.', ',']));
        let numbers: Option<Vec<u32>> =
            cells.iter().take(CONSECUTIVE_ROWS).map(|&cell| cell?.parse().ok()).collect();
        let counts_up = |numbers: Vec<u32>| {
            numbers.len() > 1 && numbers.windows(2).all(|two| two[1].checked_sub(two[0]) == Some(1))
        };
        Self {
            is_numeric,
            is_measured: has_fractions || all(is_date),
            is_clock: all(is_clock),
            is_rising: numbers.as_ref().is_some_and(|numbers| numbers.is_sorted()),
            is_counter: numbers.is_some_and(counts_up),
            filled: cells.iter().flatten().count(),
            cells,
            distinct,
        }
    }

    /// The number of different values.
    pub(in crate::read) fn variety(&self) -> usize {
        self.distinct.len()
    }

    pub(super) fn is_full(&self) -> bool {
        self.filled == self.cells.len()
    }

    pub(super) fn is_mostly_empty(&self) -> bool {
        2 * self.filled < self.cells.len()
    }

    /// Whether every row has a value of its own.
    pub(in crate::read) fn is_unique(&self) -> bool {
        self.variety() == self.cells.len()
    }

    /// The number of values that both columns have.
    pub(in crate::read) fn shared(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }

    /// The number of values that either column has.
    pub(super) fn joint_variety(&self, other: &Self) -> usize {
        self.variety() + other.variety() - self.shared(other)
    }

    /// The part of their values that the columns have in common, from 0 to 1.
    pub(super) fn overlap(&self, other: &Self) -> f64 {
        self.shared(other) as f64 / self.joint_variety(other).max(1) as f64
    }

    /// How strongly the values suggest that the columns are the two ends. Numbers count for less
    /// than text, as they also coincide by chance, and a column's copy counts for nothing.
    pub(super) fn affinity(&self, other: &Self) -> f64 {
        let pairs = self.cells.iter().zip(&other.cells);
        let loops = pairs.filter(|(a, b)| a.is_some() && a == b).count();
        if 10 * loops > 9 * self.filled.min(other.filled) {
            return 0.0;
        }
        let halved = |is: bool| if is { 0.5 } else { 1.0 };
        self.shared(other) as f64
            * self.overlap(other)
            * halved(self.is_numeric || other.is_numeric)
            * halved(self.is_counter || other.is_counter)
    }
}

pub(in crate::read) fn is_absent(cell: &str) -> bool {
    cell.is_empty() || cell == "-" || is_missing(cell)
}

/// Whether a cell starts like `2024-01-31`, `31/01/2024`, `31.01.2024` or `12:30`.
pub(in crate::read) fn is_date(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or(cell);
    let lengths = |mark: char| -> Option<Vec<usize>> {
        let digits = |part: &str| part.bytes().all(|b| b.is_ascii_digit()).then_some(part.len());
        start.splitn(4, mark).map(digits).collect()
    };
    let is_day = |mark| {
        matches!(lengths(mark).as_deref(), Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2]))
    };
    is_day('-')
        || is_day('/')
        || matches!(lengths('.').as_deref(), Some([1 | 2, 1 | 2, 4]))
        || matches!(lengths(':').as_deref(), Some([1 | 2, 2] | [1 | 2, 2, 2]))
}

/// From 1990 to 2040.
fn is_clock(cell: &str) -> bool {
    let is_recent = |seconds: u64| (630_000_000..2_210_000_000).contains(&seconds);
    cell.parse().is_ok_and(|time: u64| is_recent(time) || is_recent(time / 1000))
}
