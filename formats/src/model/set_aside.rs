//! What a reader leaves out. Each row, cell, sheet and file is used, is counted here, or is an error.

use crate::Message;

/// A count for each reason, with the first case as an example.
#[derive(Debug, Default)]
pub(crate) struct SetAside(Vec<Tally>);

#[derive(Debug)]
struct Tally {
    reason: &'static str,
    count: usize,
    first: String,
}

impl SetAside {
    /// `reason` says what happens, as in "paths are not read". [Advice](Message::advising) may
    /// follow a semicolon.
    pub(crate) fn add(
        &mut self,
        reason: &'static str,
        count: usize,
        first: impl FnOnce() -> String,
    ) {
        match self.0.iter_mut().find(|tally| tally.reason == reason) {
            Some(tally) => tally.count += count,
            None if count > 0 => self.0.push(Tally { reason, count, first: first() }),
            None => {}
        }
    }

    /// Takes over the counts of a later part of the input.
    pub(crate) fn append(&mut self, later: &mut Self) {
        for Tally { reason, count, first } in later.0.drain(..) {
            self.add(reason, count, || first);
        }
    }

    /// A warning for each reason. The counts start again.
    pub(crate) fn warnings(&mut self) -> impl Iterator<Item = Message> {
        self.0.drain(..).map(|Tally { reason, count, first }| {
            let (what, advice) = reason.split_at(reason.find(';').unwrap_or(reason.len()));
            Message::from(format!("{what}: {count}, the first being {first}")).advising(advice)
        })
    }
}
