//! Adds up anti-aliased lines in bands of pixel rows, in parallel.
//!
//! Edges are sorted into bands a batch at a time, so memory does not grow with their number. Each
//! band takes its edges in input order, so the sums do not depend on the number of threads.

use std::ops::Range;

use rayon::prelude::*;

use super::sampling::GRAIN;
use crate::scene::Bands;

/// Edges that are sorted in one parallel step.
const ROUND: usize = 32 * GRAIN;
/// The fixed-point unit for positions across a line.
const ONE: f32 = (1u64 << 24) as f32;

/// Lines in pixel coordinates.
pub(super) trait Lines: Sync {
    fn len(&self) -> usize;
    fn is_drawn(&self, line: usize) -> bool;
    fn ends(&self, line: usize) -> [[f32; 2]; 2];
    /// What a fully covered pixel receives at each end.
    fn inks(&self, line: usize) -> [[f32; 4]; 2];
}

pub(super) struct Accumulator<L> {
    lines: L,
    width: f32,
    bands: Bands,
    /// For each band, the sums of all batches but the last; empty while it has none.
    earlier: Vec<Vec<[f32; 4]>>,
    /// For each chunk of the last batch and each band, the lines that touch it. Most graphs are
    /// one batch, and so never need the sums of the whole picture at once.
    pending: Vec<Vec<Vec<u32>>>,
}

impl<L: Lines> Accumulator<L> {
    pub(super) fn new(lines: L, width: f32, bands: Bands) -> Self {
        // A batch ends when its lists are as large as the sums of the whole picture.
        Self::in_batches(lines, width, bands, ROUND, 4 * bands.width * bands.height)
    }

    fn in_batches(lines: L, width: f32, bands: Bands, round: usize, batch: usize) -> Self {
        let (len, mut earlier) = (lines.len(), vec![Vec::new(); bands.count()]);
        let mut this = Self { lines, width, bands, earlier: Vec::new(), pending: Vec::new() };
        for start in (0..len).step_by(round) {
            if this.pending.iter().flatten().map(Vec::len).sum::<usize>() > batch {
                earlier.par_iter_mut().enumerate().for_each(|(band, sums)| this.add(band, sums));
                this.pending.clear();
            }
            let end = len.min(start + round);
            let chunks = (start..end).into_par_iter().step_by(GRAIN);
            let sorted: Vec<_> = chunks.map(|at| this.sort(at..end.min(at + GRAIN))).collect();
            this.pending.extend(sorted);
        }
        Self { earlier, ..this }
    }

    /// The sums of one band's pixels, row by row.
    pub(super) fn band(&self, band: usize) -> Vec<[f32; 4]> {
        let mut sums = self.earlier[band].clone();
        self.add(band, &mut sums);
        sums
    }

    fn sort(&self, lines: Range<usize>) -> Vec<Vec<u32>> {
        let mut lists = vec![Vec::new(); self.bands.count()];
        let (reach, per_row) = (self.width / 2.0 + 1.5, 1.0 / self.bands.rows as f32);
        for line in lines.filter(|&line| self.lines.is_drawn(line)) {
            let [[_, from], [_, to]] = self.lines.ends(line);
            let first = ((from.min(to) - reach) * per_row) as usize;
            let end = (((from.max(to) + reach) * per_row + 1.0) as usize).min(lists.len());
            lists[first.min(end)..end].iter_mut().for_each(|list| list.push(line as u32));
        }
        lists
    }

    fn add(&self, band: usize, sums: &mut Vec<[f32; 4]>) {
        let rows = self.bands.rows_of(band);
        let size = [self.bands.width, rows.len()];
        sums.resize(size[0] * size[1], [0.0; 4]);
        for &line in self.pending.iter().flat_map(|lists| &lists[band]) {
            let ends = self.lines.ends(line as usize).map(|[x, y]| [x, y - rows.start as f32]);
            let inks = self.lines.inks(line as usize);
            if (ends[1][0] - ends[0][0]).abs() >= (ends[1][1] - ends[0][1]).abs() {
                trace::<0>(sums, size, ends, inks, self.width);
            } else {
                trace::<1>(sums, size, ends, inks, self.width);
            }
        }
    }
}

/// Wu's method along `AXIS`, the line's longer one: each step shares its ink between two pixels.
/// A wide line is several such lines side by side. The ink laid down is width times length at any
/// angle, and however short the line is.
#[inline]
fn trace<const AXIS: usize>(
    sums: &mut [[f32; 4]],
    size: [usize; 2],
    ends: [[f32; 2]; 2],
    inks: [[f32; 4]; 2],
    width: f32,
) {
    let first = usize::from(ends[0][AXIS] > ends[1][AXIS]);
    let (from, to) = (ends[first], ends[1 - first]);
    let (start, end) = (from[AXIS], to[AXIS]);
    if end - start < 1e-6 {
        return;
    }
    let per_step = 1.0 / (end - start);
    let slope = (to[1 - AXIS] - from[1 - AXIS]) * per_step;
    let plies = (width + 0.85).max(1.0) as usize;
    let gain = width * (1.0 + slope * slope).sqrt() / plies as f32;
    let ink = inks[first].map(|channel| channel * gain);
    let change: [f32; 4] = std::array::from_fn(|i| (inks[1 - first][i] * gain - ink[i]) * per_step);
    let (strides, breadth) = ([1, size[0]], size[1 - AXIS]);

    for ply in 0..plies {
        let side = from[1 - AXIS] + ply as f32 - plies as f32 / 2.0;
        let (mut low, mut high) = (start, end);
        if AXIS == 0 && slope.abs() > 1e-3 {
            let [a, b] = [-2.0, breadth as f32 + 1.0].map(|edge| start + (edge - side) / slope);
            (low, high) = (low.max(a.min(b)), high.min(a.max(b)));
        }
        let steps = low as usize..((high + 1.0) as usize).min(size[AXIS]);
        let mut along = steps.start as f32 - start;
        let mut across = ((side + (along + 0.5) * slope) * ONE) as i64;
        let (rise, span) = ((slope * ONE) as i64, end - start);
        for step in steps {
            let (enter, leave) = (larger(along, 0.0), smaller(along + 1.0, span));
            let color: [f32; 4] = std::array::from_fn(|i| ink[i] + change[i] * enter);
            let far = (across & 0xff_ffff) as f32 * (1.0 / ONE) * (leave - enter);
            let near = (across >> 24) as usize;
            for (cell, share) in [(near, leave - enter - far), (near.wrapping_add(1), far)] {
                if cell < breadth {
                    let pixel = &mut sums[step * strides[AXIS] + cell * strides[1 - AXIS]];
                    *pixel = std::array::from_fn(|i| pixel[i] + color[i] * share);
                }
            }
            (along, across) = (along + 1.0, across + rise);
        }
    }
}

/// One instruction, which `f32::max` is not.
#[inline]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::overview::sampling::scatter;

    impl Lines for &[[[f32; 2]; 2]] {
        fn len(&self) -> usize {
            <[_]>::len(self)
        }
        fn is_drawn(&self, _: usize) -> bool {
            true
        }
        fn ends(&self, line: usize) -> [[f32; 2]; 2] {
            self[line]
        }
        fn inks(&self, _: usize) -> [[f32; 4]; 2] {
            [[1.0; 4]; 2]
        }
    }

    fn depths(lines: &[[[f32; 2]; 2]], width: f32, rows: usize, batch: usize) -> Vec<f32> {
        let bands = Bands { width: 64, height: 64, rows };
        let accumulator = Accumulator::in_batches(lines, width, bands, batch, batch);
        (0..bands.count()).flat_map(|band| accumulator.band(band)).map(|sums| sums[3]).collect()
    }

    fn random_lines(low: f64, high: f64) -> Vec<[[f32; 2]; 2]> {
        let number = |i: usize| (low + (high - low) * scatter(i * i)) as f32;
        (0..200).map(|i| [0, 2].map(|j| [number(4 * i + j), number(4 * i + j + 1)])).collect()
    }

    #[test]
    fn ink_is_width_times_length_and_centred_on_the_line() {
        for line @ [a, b] in [random_lines(6.0, 58.0), random_lines(31.5, 32.5)].concat() {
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
        assert_eq!(depths(&lines, 1.7, 64, 7), whole);
        for (banded, whole) in depths(&lines, 1.7, 5, 7).into_iter().zip(whole) {
            assert!((banded - whole).abs() < 1e-2);
        }
    }
}
