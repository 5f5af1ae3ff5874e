//! The language of tests, such as `age>=30` or `team=Sales,Legal`.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use hexfdp_coarsen::parallel::{each, indices};
use hexfdp_formats::{Tally, Watch, date, list};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::column::Kind;
use super::{Key, Source, range, summary};
use crate::error::Error;
use crate::facts::Facts;
use crate::report::Report;

/// The most values that a message lists.
const MOST_LISTED: usize = 20;

/// Longer signs come first, so that `<=` is not taken for `<`.
const SIGNS: [(&str, Relation); 7] = [
    ("==", Relation::OneOf),
    ("!=", Relation::NoneOf),
    ("<=", Relation::Ordered(Ordering::is_le)),
    (">=", Relation::Ordered(Ordering::is_ge)),
    ("=", Relation::OneOf),
    ("<", Relation::Ordered(Ordering::is_lt)),
    (">", Relation::Ordered(Ordering::is_gt)),
];

/// A test of each vertex or edge, read from text: a key, one of `=`, `!=`, `<`, `<=`, `>` and `>=`,
/// and a value.
///
/// `=` and `!=` take values between commas. Numbers and dates compare as such, and a missing value
/// fails every test.
///
/// ```
/// let mut settings = hexfdp_api::Settings::default();
/// settings.selection.edges_where.push("sent>=2024-03".parse()?);
/// settings.set("highlight", "team=Sales,Legal")?;
/// # Ok::<(), hexfdp_api::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Test {
    key: String,
    sign: &'static str,
    relation: Relation,
    value: String,
}

#[derive(Clone, Copy, Debug)]
enum Relation {
    OneOf,
    NoneOf,
    /// Holds for some of the ways in which an item's value can compare with the test's.
    Ordered(fn(Ordering) -> bool),
}

impl Test {
    pub(crate) const EXPECTED: &str = "a test such as age>=30 or team=Sales,Legal";

    pub(crate) fn read(text: &str) -> Option<Self> {
        let sign_at = |(at, _): (usize, char)| {
            SIGNS.iter().find(|(sign, _)| text[at..].starts_with(sign)).map(|&found| (at, found))
        };
        let (at, (sign, relation)) = text.char_indices().find_map(sign_at)?;
        let (key, value) = (list::unquoted(text[..at].trim()), text[at + sign.len()..].trim());
        // Slips such as `=>` and `<>` would otherwise compare with a text that starts with a sign.
        let is_whole = !key.is_empty() && !value.is_empty() && !value.starts_with(['<', '>', '=']);
        is_whole.then(|| Self { key, sign, relation, value: value.into() })
    }

    /// The name of its key.
    pub(crate) fn key(&self) -> &str {
        &self.key
    }

    fn values(&self) -> Vec<String> {
        match self.relation {
            Relation::Ordered(_) => vec![list::unquoted(&self.value)],
            _ => list::split(&self.value).into_iter().map(list::unquoted).collect(),
        }
    }

    /// Whether each item passes.
    fn apply(&self, key: &Key<'_>, watch: &Watch) -> Result<Vec<bool>, Error> {
        let network = &*key.facts.network.data;
        let by_name = || {
            let (passes, vertices) = (self.of_text(), indices(network.vertex_count()));
            vertices.map(|vertex| passes(network.vertex_name(vertex as u32))).collect::<Vec<_>>()
        };
        let attribute = match key.source {
            Source::Attribute(attribute) => attribute,
            Source::Id => return Ok(by_name()),
            Source::End(end) => {
                let passes = by_name();
                return Ok(each(network.edges()).map(|ends| passes[ends[end] as usize]).collect());
            }
            _ => return self.apply_to_numbers(key, &key.numbers(watch)?, false, watch),
        };
        match key.column(attribute).filter(|_| !self.names_long_codes()) {
            Some(column) => {
                let values = column.values();
                self.apply_to_numbers(key, &values, column.kind == Kind::Dates, watch)
            }
            None => {
                let (passes, tally) = (self.of_text(), Tally::new(network, key.items));
                let cells = tally.cells(attribute);
                let by_set: Vec<_> = each(&cells).map(|cell| cell.0.is_some_and(&passes)).collect();
                Ok(tally.spread(&by_set))
            }
        }
    }

    /// Whether a value is a whole number that floating point would take for its neighbours.
    fn names_long_codes(&self) -> bool {
        let is_long = |value: &String| value.parse::<i128>().is_ok_and(|code| code >= 1 << 53);
        !matches!(self.relation, Relation::Ordered(_)) && self.values().iter().any(is_long)
    }

    /// A date without a time, a month or a year equals every moment in it.
    fn apply_to_numbers(
        &self,
        key: &Key<'_>,
        numbers: &[f64],
        are_dates: bool,
        watch: &Watch,
    ) -> Result<Vec<bool>, Error> {
        let span = |text: &String| {
            let (span, what) = match are_dates {
                true => (date::period(text), "a date such as 2024, 2024-02 or 2024-02-29"),
                false => (number(text).map(|number| number..number), "a number"),
            };
            let why = || format!("{text:.40} is not {what}; {}", key.values_in_words(watch));
            span.ok_or_else(|| Error::about(key.setting, why()))
        };
        let spans = self.values().iter().map(span).collect::<Result<Vec<_>, _>>()?;
        let compare = |number: f64, Range { start, end }: &Range<f64>| match number {
            _ if number < *start => Ordering::Less,
            _ if number < *end || number == *start => Ordering::Equal,
            _ => Ordering::Greater,
        };
        let passes = |&number: &f64| {
            let is_listed = || spans.iter().any(|span| compare(number, span).is_eq());
            !number.is_nan()
                && match self.relation {
                    Relation::OneOf => is_listed(),
                    Relation::NoneOf => !is_listed(),
                    Relation::Ordered(holds) => holds(compare(number, &spans[0])),
                }
        };
        Ok(each(numbers).map(passes).collect())
    }

    /// Texts are in the order of their characters. A bound that is a number admits only numbers.
    fn of_text(&self) -> impl Fn(&str) -> bool + Sync {
        let (bound, relation) = (list::unquoted(&self.value), self.relation);
        // A single name may have a comma, as in `Smith, J.`.
        let listed = FxHashSet::from_iter(self.values().into_iter().chain([bound.clone()]));
        let as_number = number(&bound);
        move |text| match (relation, as_number) {
            (Relation::OneOf, _) => listed.contains(text),
            (Relation::NoneOf, _) => !listed.contains(text),
            (Relation::Ordered(holds), None) => holds(text.cmp(&bound)),
            (Relation::Ordered(holds), Some(bound)) => {
                number(text).and_then(|number| number.partial_cmp(&bound)).is_some_and(holds)
            }
        }
    }

    /// Of several names or categories, those that no item has.
    fn absent(&self, key: &Key<'_>, passed: &[bool]) -> Vec<String> {
        let (network, mut values) = (&*key.facts.network.data, self.values());
        let text = |item: usize| match key.source {
            Source::Id => Some(network.vertex_name(item as u32)),
            Source::End(end) => Some(network.vertex_name(network.edges()[item][end])),
            Source::Attribute(attribute) => key.items.attributes(network, item).cell(attribute),
            _ => None,
        };
        let is_text = match key.source {
            _ if values.len() < 2 || !matches!(self.relation, Relation::OneOf) => false,
            Source::Attribute(attribute) => key.column(attribute).is_none(),
            source => matches!(source, Source::Id | Source::End(_)),
        };
        if !is_text {
            return Vec::new();
        }
        let found: FxHashSet<_> =
            (0..passed.len()).filter(|&at| passed[at]).flat_map(text).collect();
        values.retain(|value| !found.contains(&**value) && !found.contains(&*self.value));
        values
    }
}

/// Whether each item passes all `tests`, which `setting` holds; `None` if there are no tests.
///
/// # Errors
/// If a key is unknown, a value does not fit its key, or no item passes.
pub(crate) fn passing(
    facts: &Facts,
    setting: &'static str,
    tests: &[Test],
    watch: &Watch,
    report: &mut Report<'_>,
) -> Result<Option<Vec<bool>>, Error> {
    let mut all: Option<Vec<bool>> = None;
    for test in tests {
        let key = Key::named(facts, setting, &test.key)?;
        let mut passed = test.apply(&key, watch)?;
        if !passed.contains(&true) {
            let why = format!("nothing passes {test:.80}; {}", key.values_in_words(watch));
            return Err(Error::about(setting, why));
        }
        if let absent @ [_, ..] = &test.absent(&key, &passed)[..] {
            let (name, absent) = (&test.key, absent.join(", "));
            report.warn_about(setting, format_args!("{name:?} is never {absent:.200}"));
        }
        passed.iter_mut().zip(all.iter().flatten()).for_each(|(own, &earlier)| *own &= earlier);
        all = Some(passed);
    }
    if all.as_ref().is_some_and(|all| !all.contains(&true)) {
        let tests = Vec::from_iter(tests.iter().map(Test::to_string)).join(" and ");
        return Err(Error::about(setting, format!("nothing passes {tests:.200} together")));
    }
    Ok(all)
}

impl Key<'_> {
    /// The values that occur, for a message.
    fn values_in_words(&self, watch: &Watch) -> String {
        let network = &*self.facts.network.data;
        let values = match self.source {
            Source::Attribute(_) => summary(network, self.items, &self.name, MOST_LISTED),
            Source::Id | Source::End(_) => {
                let first = self.facts.network.vertex_names().take(5);
                let first = Vec::from_iter(first.map(|name| format!("'{name:.30}'")));
                Some(format!("names such as {}", first.join(", ")))
            }
            _ => self.numbers(watch).ok().map(|numbers| range(&numbers, false)),
        };
        format!("{:?} has {}", self.name, values.unwrap_or_default().replace(char::is_control, " "))
    }
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

impl FromStr for Test {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let why = || format!("'{text:.80}' is not {}", Self::EXPECTED);
        Self::read(text).ok_or_else(|| Error::settings(why()))
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&[&self.key, self.sign, &self.value].concat())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Network, Settings};

    /// The vertices that pass, as a digit each, where the attribute `x` has these cells; or the error.
    fn passed(cells: &str, test: &str) -> String {
        let cells = Vec::from_iter(cells.split('|'));
        let path = (1..cells.len()).map(|vertex| ((vertex - 1).to_string(), vertex.to_string()));
        let mut network = Network::from_edges(path).unwrap();
        network.set_vertex_attribute("x", cells).unwrap();
        let facts = Facts::new(network, &Settings::default()).unwrap();
        let (tests, report) = ([test.parse().unwrap()], &mut Report::default());
        match passing(&facts, "where", &tests, &Watch::default(), report) {
            Ok(marks) => {
                let passed = (0..).zip(marks.unwrap()).filter(|it| it.1);
                let digits = passed.map(|(vertex, _): (u8, _)| vertex.to_string());
                digits.chain(report.take_warnings().iter().map(|it| format!(" {it}"))).collect()
            }
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn numbers_compare_as_numbers_and_missing_ones_fail() {
        let tests = ["x<10", "x <= 10", "x>9", "x>=1e2", "x=9,100.0", "x==10", "x!=10"];
        let expected = ["0", "01", "14", "4", "04", "1", "04"];
        assert_eq!(tests.map(|test| passed("9|10.0|unknown||100", test)), expected);
        assert_eq!(passed("9007199254740992|9007199254740993", "x=9007199254740993"), "1");
        assert_eq!(["degree>1", "id>=2"].map(|test| passed("a|b|c|d", test)), ["12", "23"]);
    }

    #[test]
    fn a_year_a_month_or_a_day_holds_all_its_moments() {
        let cells = "2021-12-31 23:59|2022-01-01|2022/3/9|2022-12-31T18:00|2023-01-01|NA";
        let tests = ["x=2022", "x<2022", "x<=2022-12-31", "x>2022", "x>=2022-03", "x!=2022"];
        assert_eq!(tests.map(|it| passed(cells, it)), ["123", "0", "0123", "4", "234", "04"]);
        assert_eq!(passed(cells, "x>2022-12-31 17:00"), "34");
    }

    #[test]
    fn texts_are_listed_quoted_or_whole() {
        let tests = ["x=NA, b", "x!=b", "x=Smith, J.", "x='Smith, J.',a=b", "x<a", "x=b,c"];
        let expected = ["02", "014", "1", "14", "01", "2 where: \"x\" is never c"];
        assert_eq!(tests.map(|test| passed("NA|Smith, J.|b||a=b", test)), expected);
    }

    #[test]
    fn mistakes_say_what_there_is() {
        for (cells, test, words) in [
            ("a|b|b", "x=B", "nothing passes x=B; \"x\" has 2 categories: 'b' (2), 'a' (1)"),
            ("1.5|2", "x>2", "numbers from 1.5 to 2"),
            ("1.5|2", "x>big", "big is not a number"),
            ("2020-01-01|2021-01-01", "x>1/1/20", "not a date such as"),
            ("a|b", "id=z", "names such as '0', '1'"),
            ("a|b", "y=1", "strength, pagerank, index, x"),
        ] {
            assert!(passed(cells, test).contains(words), "{}", passed(cells, test));
        }
        for text in ["x", "=1", "x=", "x=>1", "x<>1", "x!1", ""] {
            assert!(text.parse::<Test>().is_err(), "{text}");
        }
    }
}
