//! Adds up anti-aliased lines in bands of pixel rows, in parallel.
//!
//! Lines are sorted into bands a batch at a time, so memory does not grow with their number. Each
//! band takes its lines in input order, so the sums do not depend on the number of threads.

use std::ops::Range;

use hexfdp_coarsen::parallel;

use super::tracing::{Stroke, Sums, Tracer};
use crate::scene::Bands;
use crate::simd::{larger, smaller};

/// Some strokes, by band. One that touches several is listed in each.
pub(super) struct Sorted {
    starts: Vec<u32>,
    strokes: Vec<Stroke>,
}

pub(super) struct Accumulator {
    inks: Vec<Sums>,
    width: f32,
    bands: Bands,
    /// For each band, the sums of all batches but the last; empty while it has none.
    earlier: Vec<Vec<Sums>>,
    /// The last batch. Most graphs are one batch, and so never need the sums of the whole picture
    /// at once.
    pending: Vec<Sorted>,
}

impl Accumulator {
    pub(super) fn new(inks: Vec<Sums>, width: f32, bands: Bands) -> Self {
        Self { inks, width, bands, earlier: vec![Vec::new(); bands.count()], pending: Vec::new() }
    }

    /// Prepares `strokes` for [`Self::extend`], by a counting sort.
    pub(super) fn sort(&self, strokes: &[Stroke]) -> Sorted {
        let (count, per_row) = (self.bands.count() as i32, 1.0 / self.bands.rows as f32);
        let reach = self.width / 2.0 + 1.5;
        let bands_of = |&Stroke { ends: [[_, from], [_, to]], .. }: &Stroke| {
            let first = ((smaller(from, to) - reach) * per_row) as i32;
            let end = ((larger(from, to) + reach) * per_row + 1.0) as i32;
            first.clamp(0, count) as usize..end.clamp(0, count) as usize
        };
        let spans: Vec<Range<usize>> = strokes.iter().map(bands_of).collect();
        // Shifted by one, the starts serve as write cursors and end up in their own places.
        let mut starts = vec![0; count as usize + 2];
        spans.iter().cloned().flatten().for_each(|band| starts[band + 2] += 1);
        (1..starts.len()).for_each(|band| starts[band] += starts[band - 1]);
        let mut sorted = vec![Stroke::default(); starts[starts.len() - 1] as usize];
        for (&stroke, span) in strokes.iter().zip(spans) {
            for band in span {
                sorted[starts[band + 1] as usize] = stroke;
                starts[band + 1] += 1;
            }
        }
        Sorted { starts, strokes: sorted }
    }

    /// Takes more strokes. A batch ends when it is as large as the sums of the whole picture.
    pub(super) fn extend(&mut self, sorted: Vec<Sorted>) {
        let bytes = self.pending.iter().map(|part| size_of_val(&part.strokes[..])).sum::<usize>();
        if bytes > size_of::<Sums>() * self.bands.width * self.bands.height {
            self.flush();
        }
        self.pending.extend(sorted.into_iter().filter(|part| !part.strokes.is_empty()));
    }

    fn flush(&mut self) {
        let mut earlier = std::mem::take(&mut self.earlier);
        parallel::for_each(earlier.iter_mut().enumerate(), |&mut (band, ref mut sums)| {
            self.trace_pending(band, sums);
        });
        (self.earlier, self.pending) = (earlier, Vec::new());
    }

    /// The sums of a band's pixels, row by row.
    pub(super) fn band(&self, band: usize) -> Vec<Sums> {
        let mut sums = Vec::with_capacity(self.bands.width * self.bands.rows + 1);
        sums.extend(&self.earlier[band]);
        self.trace_pending(band, &mut sums);
        sums
    }

    fn trace_pending(&self, band: usize, sums: &mut Vec<Sums>) {
        let strokes = self.pending.iter().map(|Sorted { starts, strokes }| {
            &strokes[starts[band] as usize..starts[band + 1] as usize]
        });
        let (rows, columns) = (self.bands.rows_of(band), self.bands.width);
        Tracer { inks: &self.inks, width: self.width, rows, columns }.trace(strokes, sums);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::overview::sampling::scatter;

    /// The lines are taken `batch` at a time.
    fn depths(lines: &[[[f32; 2]; 2]], width: f32, rows: usize, batch: usize) -> Vec<f32> {
        let bands = Bands { width: 64, height: 64, rows };
        let mut accumulator = Accumulator::new(vec![[1.0; 4]], width, bands);
        for lines in lines.chunks(batch) {
            accumulator.flush();
            let stroke = |&ends| Stroke { ends, strength: 1.0, ..Stroke::default() };
            accumulator.extend(vec![accumulator.sort(&Vec::from_iter(lines.iter().map(stroke)))]);
        }
        (0..bands.count()).flat_map(|band| accumulator.band(band)).map(|sums| sums[3]).collect()
    }

    fn random_lines(low: f64, high: f64) -> Vec<[[f32; 2]; 2]> {
        let number = |i: usize| (low + (high - low) * scatter(i * i)) as f32;
        (0..200).map(|i| [0, 2].map(|j| [number(4 * i + j), number(4 * i + j + 1)])).collect()
    }

    #[test]
    fn ink_is_width_times_length_and_centred_on_the_line() {
        let upright = vec![[[9.5, 7.0], [9.5, 50.0]], [[50.0, 32.0], [7.0, 32.0]]];
        for line @ [a, b] in [random_lines(6.0, 58.0), random_lines(31.5, 32.5), upright].concat() {
            for width in [0.4, 1.0, 3.3] {
                let depths = depths(&[line], width, 8, 1);
                let (ink, area) =
                    (depths.iter().sum::<f32>(), width * (a[0] - b[0]).hypot(a[1] - b[1]));
                assert!((ink - area).abs() <= 1e-3 * area + 1e-4, "{line:?}: {ink} for {area}");
                let moment = |(i, depth): (usize, &f32)| ((i / 64) as f32 + 0.5) * depth;
                let middle = depths.iter().enumerate().map(moment).sum::<f32>() / ink;
                assert!((middle - (a[1] + b[1]) / 2.0).abs() <= 0.51, "{line:?}: {middle}");
            }
        }
    }

    #[test]
    fn bands_and_batches_leave_no_seams() {
        let lines = random_lines(-40.0, 100.0);
        let whole = depths(&lines, 1.7, 64, 1000);
        for (rows, tolerance) in [(64, 1e-4), (5, 1e-2)] {
            let parts = depths(&lines, 1.7, rows, 7);
            assert!(parts.iter().zip(&whole).all(|(a, b)| (a - b).abs() < tolerance));
        }
    }
}
