//! Gets outputs safely to where they go.

mod sink;
mod staged;
mod temporary;

use std::io::{self, IsTerminal, Write};

use hexfdp_api::Format;
pub(crate) use sink::Destination;
use sink::Sink;

use crate::console::Console;
use crate::error::Error;

/// The open outputs. Everything written to one destination ends up there in order, and files
/// change only once they are complete.
#[derive(Default)]
pub(crate) struct Outputs(Vec<(Destination, Sink)>);

impl Outputs {
    /// Opens `destination` ahead of writing, so that a bad path fails before a long layout.
    pub(crate) fn open(&mut self, destination: &Destination) -> Result<(), Error> {
        self.sink(destination).map(drop)
    }

    pub(crate) fn append(
        &mut self,
        destination: &Destination,
        console: &Console,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let sink = self.sink(destination)?;
        let written = match *destination == Destination::Stdout && io::stdout().is_terminal() {
            true => console.without_bar(|| sink.append(write)),
            false => sink.append(write),
        };
        written.map_err(|error| match error {
            Error::Io(cause) => unwritable(destination, cause),
            other => other,
        })
    }

    /// Whether there are only pipes that nobody reads any more.
    pub(crate) fn all_closed(&self) -> bool {
        !self.0.is_empty() && self.0.iter().all(|(_, sink)| sink.is_closed())
    }

    /// Puts the files of one graph in place.
    pub(crate) fn commit(&mut self, targets: &[(Format, Destination)]) -> Result<(), Error> {
        let is_target = |open: &Destination| targets.iter().any(|(_, target)| target == open);
        self.0.extract_if(.., |(open, _)| is_target(open)).try_for_each(commit)
    }

    /// Puts the remaining files in place. After bad input, the graphs that were drawn are still
    /// written, as in sfdp, but not over an older file.
    pub(crate) fn finish(mut self, all_drawn: bool, console: &Console) -> Result<(), Error> {
        self.0.retain(|(_, sink)| sink.is_whole());
        if !all_drawn {
            for (destination, _) in self.0.extract_if(.., |(_, sink)| sink.would_replace()) {
                console.warn(format_args!("{destination} is left as it was"));
            }
        }
        self.0.into_iter().try_for_each(commit)
    }

    fn sink(&mut self, destination: &Destination) -> Result<&mut Sink, Error> {
        let index = self.0.iter().position(|(open, _)| open == destination).unwrap_or(self.0.len());
        if index == self.0.len() {
            let sink = Sink::open(destination).map_err(|cause| unwritable(destination, cause))?;
            self.0.push((destination.clone(), sink));
        }
        Ok(&mut self.0[index].1)
    }
}

fn commit((destination, sink): (Destination, Sink)) -> Result<(), Error> {
    sink.commit().map_err(|cause| unwritable(&destination, cause))
}

fn unwritable(destination: &Destination, cause: io::Error) -> Error {
    Error::Unwritable { destination: destination.to_string(), cause }
}
