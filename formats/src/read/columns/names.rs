//! What the names of a table's columns say.

use hexfdp_coarsen::seldom;

use crate::read::declared::attribute_name;

/// Columns past this one are not searched for pairs.
const SEARCHED: usize = 128;

/// The words for a source and for a target. Any of the first goes with any of the second.
const SURE_ENDS: [&[&str]; 2] =
    [&["source", "src", "from"], &["target", "tgt", "trg", "dst", "dest", "destination", "to"]];

/// Further words for the two ends, each source before its target.
const LIKELY_ENDS: &str = "u/v v/w i/j row/col row/column head/tail start/end origin/destination \
    origin/dest orig/dest orig/resp parent/child assembly/component \
    assembly/part sender/receiver sender/recipient \
    follower/followee follower/followed citing/cited caller/callee subject/object ego/alter \
    payer/payee bait/prey regulator/target tf/target pre/post left/right quelle/ziel von/nach \
    source/cible origen/destino";

/// What tells twins such as `gene_a` and `gene_b` apart.
const TWIN_MARKS: &str = "1/2 a/b x/y 0/1 i/j u/v one/two";

/// Words for what is measured or counted, which is not a vertex.
const MEASURES: &str = "time timestamp datetime date day year month ts at port lat latitude lon \
    lng long longitude pos position coord offset type kind relation predicate weight score rating \
    count amount price value bytes packets pkts duration distance age quantity qty";

/// Words that are common in the names of columns and rare as vertices.
const NOUNS: &str = "id name node vertex user item gene protein interactor entity person author \
    paper actor movie film product customer account word term drug disease species character \
    employee company city station airport country page tag player team v n col column var";

/// Words for a second vertex of the same kind as the first.
const ROLES: &str = "friend follow manager boss parent child neighbo supervisor mentor advisor \
    partner contact other related similar refer reference cite reply next prev winner loser home \
    away sender receiver recipient source target src dst from";

/// Words for the column of parents in a hierarchy.
const PARENTS: &str = "parent pid ppid manager mgr boss supervisor superior mother father ancestor \
    assembly reportsto belongsto partof vorgesetzter padre";

/// How firmly two names mark the ends, the firmest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Strength {
    /// `source` and `target`, or `FromNodeId` and `ToNodeId`.
    Sure,
    /// `src_ip` and `dst_ip`.
    Qualified,
    /// `parent` and `child`, or `start_station` and `end_station`.
    Likely,
    /// `gene_a` and `gene_b`.
    Twins,
}

/// Two columns whose names go together.
#[derive(Debug, Clone)]
pub(in crate::read) struct Pair {
    pub(in crate::read) ends: [usize; 2],
    pub(in crate::read) strength: Strength,
    /// What both names have in common, folded.
    pub(in crate::read) stem: String,
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn pairs_in(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split(' ').filter_map(|pair| pair.split_once('/'))
}

/// A name in lower case, with letters and digits only.
pub(in crate::read) fn fold(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of a name in lower case: `srcIP_4` has `src`, `ip` and `4`.
pub(in crate::read) fn words(name: &str) -> Vec<String> {
    // Neo4j qualifies names, as in `:START_ID(Person)`.
    let name = name.split_once('(').filter(|_| name.contains(':')).map_or(name, |parts| parts.0);
    let mut words: Vec<String> = Vec::new();
    let mut last = ' ';
    for next in name.chars().take(100) {
        let goes_on = last.is_alphanumeric()
            && last.is_numeric() == next.is_numeric()
            && !(last.is_lowercase() && next.is_uppercase());
        match words.last_mut() {
            _ if !next.is_alphanumeric() => {}
            Some(word) if goes_on => word.extend(next.to_lowercase()),
            _ => words.push(next.to_lowercase().collect()),
        }
        last = next;
    }
    words
}

/// The first column that is `word`, perhaps with a prefix or suffix as in `FromNodeId` or `:START_ID`.
fn position(folded: &[String], word: &str) -> Option<usize> {
    const PREFIXES: [&str; 4] = ["", "id", "node", "edge"];
    const SUFFIXES: [&str; 8] = ["", "id", "node", "nodeid", "name", "vertex", "vertexid", "label"];
    SUFFIXES.iter().find_map(|suffix| {
        let is_match = |name: &String| {
            let prefix = name.strip_suffix(suffix).and_then(|name| name.strip_suffix(word));
            prefix.is_some_and(|prefix| PREFIXES.contains(&prefix))
        };
        folded.iter().position(is_match)
    })
}

/// Every pair of columns that is named like the ends of an edge, the firmest first.
pub(in crate::read) fn pairs(header: &[impl AsRef<str>]) -> Vec<Pair> {
    let split: Vec<_> = header.iter().map(|name| words(name.as_ref())).collect();
    let folded: Vec<_> = split.iter().map(|words| words.concat()).collect();
    let mut pairs: Vec<Pair> = Vec::new();
    let mut add = |mut ends: [usize; 2], strength, source: &str, stem: String| {
        // Graphviz's edges run from `tail` to `head`, and a knowledge graph's the other way,
        // so whichever column comes first is the source.
        if source == "head" {
            ends.sort_unstable();
        }
        if ends[0] != ends[1] && pairs.iter().all(|pair| pair.ends != ends) {
            pairs.push(Pair { ends, strength, stem });
        }
    };
    let sure = SURE_ENDS.map(|words| words.iter().find_map(|word| position(&folded, word)));
    if let [Some(tail), Some(head)] = sure {
        add([tail, head], Strength::Sure, "", String::new());
    }
    for (source, target) in pairs_in(LIKELY_ENDS) {
        if let (Some(tail), Some(head)) = (position(&folded, source), position(&folded, target)) {
            add([tail, head], Strength::Likely, source, String::new());
        }
    }
    let qualified = SURE_ENDS[0].iter().flat_map(|&a| SURE_ENDS[1].iter().map(move |&b| (a, b)));
    let marks = (qualified.map(|marks| (marks, Strength::Qualified)))
        .chain(pairs_in(LIKELY_ENDS).filter(|m| m.0.len() > 1).map(|m| (m, Strength::Likely)))
        .chain(pairs_in(TWIN_MARKS).map(|marks| (marks, Strength::Twins)));
    for ((source, target), strength) in marks {
        for (tail, name) in folded.iter().enumerate().take(SEARCHED) {
            for (before, after) in around(name, &split[tail], source) {
                let partner = [before, target, after].concat();
                if let Some(head) = folded.iter().position(|other| *other == partner) {
                    add([tail, head], strength, source, [before, after].concat());
                }
            }
        }
    }
    seldom::sort_by_key(&mut pairs, |pair| (pair.strength, pair.ends[0].min(pair.ends[1])));
    pairs
}

/// The parts of a folded name before and after `mark`, wherever the mark is one of its words, or
/// is joined to it as in `srcaddr` and `genea`.
fn around<'a>(name: &'a str, words: &[String], mark: &str) -> Vec<(&'a str, &'a str)> {
    let mut found = Vec::new();
    let mut start = 0;
    for word in words {
        if word == mark {
            found.push((&name[..start], &name[start + word.len()..]));
        }
        start += word.len();
    }
    let is_stem = |stem: &&str| mark.len() > 2 || is_listed(NOUNS, stem);
    found.extend(name.strip_prefix(mark).filter(is_stem).map(|after| ("", after)));
    found.extend(name.strip_suffix(mark).filter(is_stem).map(|before| (before, "")));
    found
}

/// Whether a name is that of a time, a quantity or a type, such as `start_date`.
pub(in crate::read) fn is_measure(name: &str) -> bool {
    let is_end = |word: &str| {
        SURE_ENDS.iter().any(|words| words.contains(&word)) || ["start", "end"].contains(&word)
    };
    let last = words(name).into_iter().rfind(|word| !is_end(word) && word.len() > 1);
    last.is_some_and(|word| {
        let stems = ["src", "dst", "start", "end"].iter().filter_map(|end| word.strip_prefix(end));
        stems.chain([&*word]).any(|stem| is_listed(MEASURES, stem))
    })
}

/// Whether a first column of this name numbers the rows.
pub(super) fn is_index(name: &str) -> bool {
    is_listed("id index idx row no nr n unnamed0 edge edgeid rowid", &fold(name))
}

/// Whether a name is one such as `parent`, `ManagerID` or `Reports to`.
pub(in crate::read) fn is_parent(name: &str) -> bool {
    let words = words(name);
    let joined = words.windows(2).map(<[String]>::concat);
    let is_listed = |word: String| {
        let mut stems = ["", "s", "id"].into_iter().filter_map(|ending| word.strip_suffix(ending));
        stems.any(|stem| is_listed(PARENTS, stem))
    };
    words.iter().cloned().chain(joined).any(is_listed) && !is_measure(name)
}

/// Whether a name is one such as `id`, `Bus ID` or `part_no`.
pub(in crate::read) fn is_id(name: &str) -> bool {
    words(name).last().is_some_and(|word| is_listed("id key code no nr number uid uuid", word))
}

/// Whether a name is one such as `label`, `stop_name` or `Bus Name`.
pub(crate) fn is_label(name: &str) -> bool {
    words(name).last().is_some_and(|word| is_listed("name label", word))
}

/// Whether `name` labels what `id` numbers, as `Bus Name` or `name` does for `Bus ID`.
pub(super) fn is_label_of(id: &str, name: &str) -> bool {
    let [id, own] = [id, name].map(words);
    is_label(name)
        && (own.len() == 1 || own.split_last().map(|it| it.1) == id.split_last().map(|it| it.1))
}

/// The columns of the longitude and the latitude, such as `lng` and `stop_lat`.
pub(in crate::read) fn degrees(header: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let find = |list: &str| {
        let split = header.iter().map(|name| words(name.as_ref())).enumerate();
        let found = split.filter(|(_, words)| words.iter().any(|word| is_listed(list, word)));
        found.min_by_key(|(_, words)| words.len()).map(|(column, _)| column)
    };
    let columns = [find("lon lng longitude").or_else(|| find("long"))?, find("lat latitude")?];
    (columns[0] != columns[1]).then_some(columns)
}

/// Whether a name has a word that is typical of a column's name, as `user_id` has.
pub(in crate::read) fn has_noun(name: &str) -> bool {
    words(name).iter().any(|word| is_listed(NOUNS, word))
}

/// Whether two names stand for different things, as `userId` and `movieId` do, and not for two
/// roles of one thing, as `user` and `friend` do.
pub(super) fn are_different_things(names: [&str; 2]) -> bool {
    let [a, b] = names.map(|name| {
        let name = fold(name);
        name.strip_suffix("id").unwrap_or(&name).trim_end_matches(char::is_numeric).to_owned()
    });
    let is_thing = |name: &str| name.len() > 2 && !ROLES.split(' ').any(|role| name.contains(role));
    is_thing(&a) && is_thing(&b) && !a.contains(&b) && !b.contains(&a)
}

pub(in crate::read) fn weight(header: &[impl AsRef<str>]) -> Option<usize> {
    let folded: Vec<_> = header.iter().map(|name| fold(name.as_ref())).collect();
    ["weight", "weights", "w", "gewicht", "poids", "peso"].iter().find_map(|word| {
        folded.iter().position(|name| name.strip_prefix("edge").unwrap_or(name) == *word)
    })
}

/// The column that names the vertex in a table of vertices.
pub(in crate::read) fn vertex(header: &[impl AsRef<str>]) -> Option<usize> {
    let folded: Vec<_> = header.iter().map(|name| fold(name.as_ref())).collect();
    let named = |word: &&str| folded.iter().position(|name| name == word);
    (["id", "nodeid", "vertexid"].iter().find_map(named))
        .or_else(|| header.iter().position(|name| name.as_ref().contains(":ID")))
        .or_else(|| ["node", "vertex", "name", "key", "label"].iter().find_map(named))
}

/// The column with a name that the user gave. A number means a position, never a name.
pub(in crate::read) fn given(header: &[impl AsRef<str>], name: &str) -> Option<usize> {
    let name = name.trim();
    let loose = |name: &str| name.trim_start_matches(['#', '%', ' ']).to_lowercase();
    let exact = header.iter().position(|field| field.as_ref() == name);
    let similar = || header.iter().position(|field| loose(field.as_ref()) == loose(name));
    exact.or_else(similar).filter(|_| name.parse::<usize>().is_err())
}

/// The attribute that each of `width` columns becomes. No two are the same.
pub(in crate::read) fn attributes(header: &[impl AsRef<str>], width: usize) -> Vec<String> {
    let mut taken = std::collections::HashSet::new();
    let name_of = |column: usize| {
        let mut name = match header.get(column).map_or("", |name| name.as_ref().trim()) {
            "" => format!("column{}", column + 1),
            name => attribute_name(name).to_owned(),
        };
        while !taken.insert(name.clone()) {
            name = format!("{name}_{}", column + 1);
        }
        name
    };
    (0..width).map(name_of).collect()
}
