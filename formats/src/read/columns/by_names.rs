//! The evidence that two columns are the ends of edges, from their names.

use super::COMPARED;
use super::names::{self, Pair, Strength};
use super::values::{Fields, Profile};

pub(super) struct Named {
    pub(super) ends: [usize; 2],
    /// Another pair, if the evidence is not clear.
    pub(super) rival: Option<[usize; 2]>,
    /// Whether the names leave no doubt that the rows are edges.
    pub(super) is_firm: bool,
}

pub(super) fn is_firm(pair: &Pair, header: &[String]) -> bool {
    pair.strength <= Strength::Qualified && !names::is_measure(&header[pair.ends[0]])
}

/// The ends by the columns' names, with the values to choose among several pairs.
pub(super) fn find(header: &[String], rows: &[Fields<'_>]) -> Option<Named> {
    struct Candidate {
        pair: Pair,
        is_measured: bool,
        is_full: bool,
        variety: usize,
    }
    let pairs = names::pairs(header);
    let assess = |pair: &Pair| {
        let [tail, head] = pair.ends.map(|column| Profile::of(rows, column));
        let is_apart = tail.shared(&head) == 0;
        let is_measured = pair.ends.iter().all(|&column| names::is_measure(&header[column]))
            || (tail.is_measured && head.is_measured)
            || (tail.is_clock && head.is_clock && is_apart);
        // A bare `x` and `y` are more often coordinates.
        let is_bare = pair.strength == Strength::Twins && pair.stem.is_empty();
        let is_weak = is_measured || (is_bare && (is_apart || names::vertex(header).is_some()));
        (!is_weak || pair.strength == Strength::Sure || header.len() == 2).then(|| Candidate {
            pair: pair.clone(),
            is_measured,
            is_full: tail.is_full() && head.is_full(),
            variety: tail.joint_variety(&head),
        })
    };
    let mut candidates: Vec<_> = pairs.iter().take(COMPARED).filter_map(assess).collect();
    let rank = |c: &Candidate| {
        (c.is_measured, c.pair.strength != Strength::Sure, !c.is_full, c.pair.strength)
    };
    let top = candidates.iter().map(rank).min()?;
    candidates.retain(|candidate| rank(candidate) == top);
    // Prefers the pair with more distinct values, such as people to their countries. Of pairs that
    // are about equal, the first wins.
    let most = candidates.iter().map(|candidate| candidate.variety).max()?;
    let best = candidates.iter().find(|candidate| 10 * candidate.variety >= 9 * most)?;
    let is_rival = |other: &&Candidate| (5 * most..9 * most).contains(&(10 * other.variety));
    let rival = candidates.iter().find(is_rival).map(|other| other.pair.ends);
    Some(Named {
        ends: best.pair.ends,
        rival,
        is_firm: !best.is_measured && is_firm(&best.pair, header),
    })
}
