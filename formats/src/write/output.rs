//! Formats runs of vertices or edges in parallel, and writes them in order.

use std::io::{self, Write};
use std::ops::Range;

use hexfdp_coarsen::parallel;

use crate::watch::Meter;

/// The objects in one task: enough to hide its overhead, few enough to stay in the cache.
const CHUNK: usize = 1024;
const FLUSH_BYTES: usize = 1 << 16;

pub(super) struct Output<'w> {
    out: &'w mut dyn Write,
    /// Text that has not been written yet.
    pub(super) text: Vec<u8>,
    /// One batch is formatted while the other is written.
    batches: [Vec<Vec<u8>>; 2],
    /// Counts vertices and edges.
    pub(super) meter: Meter,
    done: usize,
    pub(super) warnings: Vec<String>,
}

impl<'w> Output<'w> {
    pub(super) fn new(out: &'w mut dyn Write, meter: Meter) -> Self {
        Self { out, text: vec![], batches: Default::default(), meter, done: 0, warnings: vec![] }
    }

    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Appends what `format` makes of each index. Each task has its own `Scratch`.
    pub(super) fn each<Scratch: Default>(
        &mut self,
        range: Range<usize>,
        format: impl Fn(&mut Vec<u8>, &mut Scratch, usize) + Sync,
    ) -> io::Result<()> {
        let run = |text: &mut Vec<u8>, range: Range<usize>| {
            // The tasks' vectors lie side by side. Moving this one to the stack avoids false sharing.
            let (mut local, mut scratch) = (std::mem::take(text), Scratch::default());
            range.for_each(|index| format(&mut local, &mut scratch, index));
            *text = local;
        };
        let done_before = self.done;
        self.done += range.len();
        self.meter.reach(done_before)?;
        if range.len() <= CHUNK {
            run(&mut self.text, range);
            return if self.text.len() < FLUSH_BYTES { Ok(()) } else { self.flush() };
        }
        self.flush()?;
        let tasks = 8 * rayon::current_num_threads();
        let [ready, next] = &mut self.batches;
        for start in range.clone().step_by(tasks * CHUNK) {
            self.meter.reach(done_before + start - range.start)?;
            next.resize_with(tasks, Vec::new);
            let fill = |(task, text): (usize, &mut Vec<u8>)| {
                let start = start + task * CHUNK;
                run(text, start..range.end.min(start + CHUNK));
            };
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| drop(parallel::map(next.iter_mut().enumerate(), fill)));
                drain(self.out, ready)
            })?;
            std::mem::swap(ready, next);
        }
        drain(self.out, ready)
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        drain(self.out, std::slice::from_mut(&mut self.text))
    }
}

fn drain(out: &mut dyn Write, texts: &mut [Vec<u8>]) -> io::Result<()> {
    for text in texts {
        out.write_all(text)?;
        text.clear();
    }
    Ok(())
}

/// Appends text to bytes.
pub(super) trait Append {
    fn push_str(&mut self, text: &str);

    /// Appends `text`, with `escape` standing in for each byte that it has an answer to.
    fn push_escaped(&mut self, text: &str, escape: impl Fn(u8) -> Option<&'static str>);
}

impl Append for Vec<u8> {
    #[inline]
    fn push_str(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }

    #[inline]
    fn push_escaped(&mut self, text: &str, escape: impl Fn(u8) -> Option<&'static str>) {
        for byte in text.bytes() {
            match escape(byte) {
                Some(escaped) => self.push_str(escaped),
                None => self.push(byte),
            }
        }
    }
}
