//! The evidence that two columns are the ends of edges, from their values.

use hexfdp_coarsen::seldom;

use super::values::{Fields, Profile};
use super::{COMPARED, names};

/// A column with no more values than this may be a list of types.
const HANDFUL: usize = 8;

pub(super) struct Finding {
    pub(super) ends: [usize; 2],
    /// Another reading, if the evidence is not clear.
    pub(super) rival: Option<[usize; 2]>,
    /// Whether the two columns have a value in common.
    pub(super) is_shared: bool,
}

/// The ends by the values alone. `header` may be empty.
pub(super) fn find(header: &[String], rows: &[Fields<'_>]) -> Finding {
    let width = rows.iter().map(Vec::len).fold(header.len(), usize::max).clamp(2, COMPARED);
    if width == 2 {
        return Finding { ends: [0, 1], rival: None, is_shared: true };
    }
    let columns = Columns { header, all: (0..width).map(|at| Profile::of(rows, at)).collect() };
    let (ends, rival) = match &columns.all[..] {
        [_, _, third] if third.is_numeric && !columns.has_telling_names() => {
            columns.in_weighted_list()
        }
        _ => columns.in_table(),
    };
    let is_shared = columns.all[ends[0]].shared(&columns.all[ends[1]]) > 0;
    Finding { ends, rival, is_shared }
}

struct Columns<'a> {
    header: &'a [String],
    all: Vec<Profile<'a>>,
}

/// The ends, and a rival pair.
type Pairs = ([usize; 2], Option<[usize; 2]>);

impl Columns<'_> {
    fn affinity(&self, [a, b]: [usize; 2]) -> f64 {
        self.all[a].affinity(&self.all[b])
    }

    fn overlap(&self, [a, b]: [usize; 2]) -> f64 {
        self.all[a].overlap(&self.all[b])
    }

    fn variety(&self, [a, b]: [usize; 2]) -> usize {
        self.all[a].joint_variety(&self.all[b])
    }

    /// Whether a column has far fewer values than either of `pair`.
    fn is_handful(&self, column: usize, pair: [usize; 2]) -> bool {
        pair.iter().all(|&end| 4 * self.all[column].variety() <= self.all[end].variety())
    }

    /// Whether the header says that one of the first two columns is no end.
    fn has_telling_names(&self) -> bool {
        self.header.iter().take(2).any(|name| names::is_measure(name) || name.is_empty())
            || self.header.first().is_some_and(|name| names::is_index(name))
    }

    /// Two names and a number are an edge and its weight, unless that is most unlikely.
    fn in_weighted_list(&self) -> Pairs {
        let [first, second, third] = [0, 1, 2].map(|column| &self.all[column]);
        // Numbered subjects and objects, with one of a few relations between them.
        if self.is_handful(1, [0, 2])
            && first.shared(third) >= HANDFUL
            && first.variety().max(third.variety()) <= 2 * first.variety().min(third.variety())
        {
            return ([0, 2], Some([0, 1]));
        }
        // A row number or a time before the ends.
        let is_time = first.is_clock || first.is_measured;
        let (shared, needed) = (second.shared(third), if is_time { 0.3 } else { 0.6 });
        if self.overlap([1, 2]) < needed || self.affinity([1, 2]) <= 2.0 * self.affinity([0, 1]) {
            ([0, 1], None)
        } else if self.overlap([0, 1]) == 0.0
            && (is_time
                || (first.is_counter && shared > 2)
                || (first.is_rising && shared > HANDFUL))
        {
            ([1, 2], Some([0, 1]))
        } else {
            ([0, 1], (first.is_rising && shared >= HANDFUL).then_some([1, 2]))
        }
    }

    /// Whether a column could hold vertices.
    fn may_be_end(&self, column: usize) -> bool {
        let (profile, name) = (&self.all[column], self.header.get(column));
        let is_in_another = || {
            let mut others = (0..self.all.len()).filter(|&other| other != column);
            others.any(|other| self.overlap([column, other]) > 0.2)
        };
        // Large ids look like times, and section numbers like fractions.
        let is_quantity = (profile.is_clock || profile.is_measured) && !is_in_another();
        let is_index = column == 0 && name.is_some_and(|name| name.is_empty());
        !(is_quantity
            || is_index
            || profile.is_mostly_empty()
            || name.is_some_and(|name| names::is_measure(name)))
    }

    /// Whether the first column only numbers the rows.
    fn is_numbered(&self) -> bool {
        let [first, second, third, ..] = &self.all[..] else { return false };
        match self.header.first() {
            Some(name) if names::is_index(name) => true,
            Some(name) if names::has_noun(name) => false,
            // A path or a tree also counts up, beside another column of numbers.
            _ => {
                first.is_counter && first.variety() > 2 && (third.is_numeric || !second.is_numeric)
            }
        }
    }

    fn in_table(&self) -> Pairs {
        let possible: Vec<_> = (0..self.all.len()).filter(|&at| self.may_be_end(at)).collect();
        let rest = match &possible[..] {
            [0, rest @ ..] if rest.len() > 1 && self.is_numbered() => rest,
            all => all,
        };
        let &[first, second, ref later @ ..] = rest else {
            let is_leading = possible.iter().all(|&column| column < 2);
            return ([0, 1], (!is_leading || !self.header.is_empty()).then_some([0, 2]));
        };
        let leading = [first, second];
        let pairs = possible.iter().flat_map(|&a| possible.iter().map(move |&b| [a, b]));
        let mut ranked: Vec<_> =
            pairs.filter(|[a, b]| a < b).map(|pair| (self.affinity(pair), pair)).collect();
        ranked.retain(|&(affinity, pair)| affinity > 0.0 && !self.is_chance(pair, leading));
        seldom::sort_by(&mut ranked, |a, b| b.0.total_cmp(&a.0));
        let Some(&(top, best)) = ranked.first() else {
            return self.without_overlap(leading, later);
        };

        let is_text = |pair: [usize; 2]| !pair.iter().any(|&end| self.all[end].is_numeric);
        let ends = if 2.0 * self.affinity(leading) >= top { leading } else { best };
        // Shared numbers may be chance, so they do not overrule two leading columns that look like ends.
        let is_fit = |end: &usize| {
            let is_time = self.all[*end].is_rising && self.overlap(best) >= 0.6;
            best.contains(end)
                || (!is_time && 2 * self.all[*end].variety() > self.all[best[1]].variety())
        };
        if ends != leading && ends != [0, 1] && !is_text(ends) && leading.iter().all(is_fit) {
            return (leading, Some(best));
        }
        let mut others = ranked.iter().filter(|&&(_, pair)| pair != ends);
        let close = others.find(|&&(affinity, pair)| {
            affinity >= 0.8 * self.affinity(ends) && (is_text(pair) || ends != leading)
        });
        // The leading columns may be two kinds of vertex, and the pair a detail of theirs. One
        // shared name, or shared numbers, may be chance.
        let is_detail = ![leading, [0, 1]].contains(&ends)
            && (leading
                .iter()
                .all(|end| !ends.contains(end) && self.all[*end].variety() > HANDFUL)
                || !is_text(ends)
                || self.all[ends[0]].shared(&self.all[ends[1]]) < 2);
        let is_count_doubtful =
            ends[0] > 0 && !is_text(ends) && possible[0] == 0 && !self.has_telling_names();
        let rival = close.map(|&(_, pair)| pair).or(is_detail.then_some(leading));
        (ends, rival.or(is_count_doubtful.then_some([0, 1])))
    }

    /// Whether the values that `pair` shares are few flags or small numbers, beside better columns.
    fn is_chance(&self, pair: [usize; 2], leading: [usize; 2]) -> bool {
        let is_poorer = leading.iter().all(|&end| self.all[end].variety() > self.variety(pair));
        let is_numeric = pair.iter().any(|&end| self.all[end].is_numeric);
        pair != leading
            && ((is_poorer && (is_numeric || self.variety(pair) <= HANDFUL))
                || (is_numeric && pair != [0, 1] && self.overlap(pair) < 0.3))
    }

    /// No two columns share names: there are two kinds of vertex, or the sample is a small part.
    fn without_overlap(&self, leading: [usize; 2], later: &[usize]) -> Pairs {
        let [first, second] = leading;
        let variety = |column: usize| self.all[column].variety();
        if let Some(&third) = later.first()
            && !self.all[second].is_numeric
            && 2 * variety(second) <= variety(third)
            && variety(second) <= variety(first)
            && (self.all[third].is_numeric == self.all[first].is_numeric)
        {
            // A subject, one of a few relations, and an object.
            let is_clear = self.is_handful(second, [first, third]) && later.len() == 1;
            return ([first, third], (!is_clear).then_some(leading));
        }
        let is_rival = |&&column: &&usize| {
            let is_weight = self.header.is_empty() && column == 2;
            self.all[column].is_numeric == self.all[second].is_numeric
                && !(is_weight && self.all[column].is_numeric)
                && variety(column) > 1
                && variety(column) >= variety(second).min(HANDFUL + 1)
        };
        // A column of words that was passed over for its name alone, as in `ship,port,captain`.
        let is_doubtful = |column: usize| {
            let profile = &self.all[column];
            !(leading.contains(&column)
                || profile.is_numeric
                || profile.is_measured
                || self.is_handful(column, leading))
                && profile.variety() > 0
        };
        let rival = later.iter().find(is_rival).map(|&column| [first, column]);
        (leading, rival.or((0..2).any(is_doubtful).then_some([0, 1])))
    }
}
