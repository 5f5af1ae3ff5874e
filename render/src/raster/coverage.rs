//! Exact-area anti-aliasing of polygons.
//!
//! Each side adds to the cells that it crosses the change in covered area from the cell on their
//! left. A running sum along a row then gives every pixel's coverage. The sum skips the stretches
//! that no side crosses and nothing covers, so an outline costs its length and not the area inside.

use kurbo::{Point, Vec2};

use super::canvas::{Canvas, Ink};
use crate::scene::Pen;

/// The cells of a row are marked as touched in tiles of this many.
const TILE: usize = 16;

/// Less coverage than this is a rounding error.
const FAINTEST: f32 = 1e-4;

pub(super) struct Coverage {
    width: usize,
    /// Rows of `stride` cells, allocated on first use and all zero between shapes.
    cells: Vec<f32>,
    /// At least two more than the width, in whole tiles.
    stride: usize,
    /// For each row, the tiles that a side has crossed, in any order.
    touched: Vec<Vec<u32>>,
    /// For each tile of each row, whether it is listed there.
    is_touched: Vec<bool>,
}

impl Coverage {
    pub(super) fn new(canvas: &Canvas) -> Self {
        let (width, touched) = (canvas.width, vec![Vec::new(); canvas.rows]);
        let stride = (width + 2).next_multiple_of(TILE);
        Self { width, cells: Vec::new(), stride, touched, is_touched: Vec::new() }
    }

    pub(super) fn polygon(&mut self, corners: &[Point]) {
        if self.cells.is_empty() {
            self.cells = vec![0.0; self.stride * self.touched.len()];
            self.is_touched = vec![false; self.cells.len() / TILE];
        }
        let Some(mut previous) = corners.last().copied() else { return };
        for &corner in corners {
            self.side(std::mem::replace(&mut previous, corner), corner);
        }
    }

    /// The outline of a pen of `width` along `points`: a rectangle per segment and a wedge on the
    /// outside of each corner, all wound the same way so that overlaps never cancel.
    pub(super) fn stroke(&mut self, points: &[Point], closed: bool, width: f64) {
        let (half, rows) = (width / 2.0, self.touched.len() as f64);
        let reach = half * Pen::MITER_LIMIT;
        let closing = closed.then(|| points.last().zip(points.first())).flatten();
        let sides = points.iter().zip(points.iter().skip(1)).chain(closing);
        let sides =
            sides.map(|(&from, &to)| (from, to)).filter(|(a, b)| a.distance_squared(*b) > 1e-12);
        let mut before = if closed { sides.clone().next_back() } else { None };
        let normal =
            |(from, to): (Point, Point)| (to - from).turn_90() * (half / (to - from).length());
        for side @ (from, to) in sides {
            let before = before.replace(side);
            if from.y.max(to.y) + reach < 0.0 || from.y.min(to.y) - reach > rows {
                continue;
            }
            let out = normal(side);
            self.polygon(&[from - out, to - out, to + out, from + out]);
            if let Some(before) = before {
                self.wedge(from, normal(before), out);
            }
        }
    }

    fn wedge(&mut self, corner: Point, before: Vec2, after: Vec2) {
        let (first, second) =
            if before.cross(after) > 0.0 { (-before, -after) } else { (after, before) };
        let middle = (first + second) / 2.0;
        let stretch_squared = first.hypot2() / middle.hypot2();
        let tip = if stretch_squared <= Pen::MITER_LIMIT.powi(2) {
            middle * stretch_squared
        } else {
            middle
        };
        self.polygon(&[corner, corner + first, corner + tip, corner + second]);
    }

    fn side(&mut self, from: Point, to: Point) {
        let (sign, top, bottom) = if from.y < to.y { (1.0, from, to) } else { (-1.0, to, from) };
        let (mut y, end) = (top.y.max(0.0), bottom.y.min(self.touched.len() as f64));
        let slope = (bottom.x - top.x) / (bottom.y - top.y);
        if !(y < end && slope.is_finite()) {
            return;
        }
        let right = self.width as f64;
        let x_at = |y: f64| (top.x + (y - top.y) * slope).clamp(0.0, right);
        let (mut row, mut x) = (y as i32, x_at(y));
        while y < end {
            let next_y = end.min(f64::from(row + 1));
            let next_x = x_at(next_y);
            let (left, right) = if x < next_x { (x, next_x) } else { (next_x, x) };
            self.cross_row(row as usize, left, right, sign * (next_y - y));
            (x, y, row) = (next_x, next_y, row + 1);
        }
    }

    /// Records a side that runs between `left` and `right` over `height` of one row.
    fn cross_row(&mut self, row: usize, left: f64, right: f64, height: f64) {
        let (first, last) = (left as i32, right as i32);
        for tile in first as usize / TILE..(last as usize + 1) / TILE + 1 {
            if !std::mem::replace(&mut self.is_touched[row * self.stride / TILE + tile], true) {
                self.touched[row].push(tile as u32);
            }
        }
        let cells = &mut self.cells[row * self.stride..];
        let steepness = if first == last { 0.0 } else { height / (right - left) };
        for column in first..last + 1 {
            let edge = f64::from(column);
            let (enter, leave) = (left.max(edge), right.min(edge + 1.0));
            let share = if first == last { height } else { steepness * (leave - enter) };
            let uncovered = share * ((enter + leave) / 2.0 - edge);
            cells[column as usize] += (share - uncovered) as f32;
            cells[column as usize + 1] += uncovered as f32;
        }
    }

    /// Paints the polygons added so far, and clears them.
    pub(super) fn paint(&mut self, canvas: &mut Canvas, ink: Ink) {
        self.paint_with(canvas, 1.0, |_, _| ink);
    }

    /// The same, where `ink` gives the colour in a column and a row, and `gain` multiplies the
    /// coverage of each pixel.
    pub(super) fn paint_with(
        &mut self,
        canvas: &mut Canvas,
        gain: f32,
        ink: impl Fn(usize, usize) -> Ink,
    ) {
        for (row, touched) in self.touched.iter_mut().enumerate() {
            touched.sort_unstable();
            let (mut sum, mut done) = (0.0f32, 0);
            let paint = |pixel: &mut _, column: usize, sum: f32| {
                ink(column, row).blend(pixel, (gain * sum.abs()).min(1.0));
            };
            for start in touched.drain(..).map(|tile| tile as usize * TILE) {
                let [from, to] = [start, start + TILE].map(|column| column.min(self.width));
                if sum.abs() > FAINTEST {
                    let between = canvas.span(row, done..from).iter_mut().zip(done..);
                    between.for_each(|(pixel, column)| paint(pixel, column, sum));
                }
                let first = row * self.stride + start;
                let cells = &mut self.cells[first..first + TILE];
                let pixels = canvas.span(row, from..to).iter_mut();
                for ((pixel, cell), column) in pixels.zip(cells.iter()).zip(from..) {
                    sum += cell;
                    if sum.abs() > FAINTEST {
                        paint(pixel, column, sum);
                    }
                }
                cells.fill(0.0);
                (self.is_touched[first / TILE], done) = (false, to);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Rect;

    use super::*;
    use crate::color::Color;

    fn corners(area: Rect) -> [Point; 4] {
        let Rect { x0, y0, x1, y1 } = area;
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
    }

    #[test]
    fn a_wide_shape_touches_two_tiles_a_row_and_is_filled_between_them() {
        for right in [700.25, 1000.0, 5000.0] {
            let mut canvas = Canvas::new(1000, 4, Color::TRANSPARENT);
            let mut coverage = Coverage::new(&canvas);
            let area = Rect::new(20.5, -9.0, right, 9.0);
            coverage.polygon(&corners(area));
            assert!(coverage.touched.iter().all(|tiles| tiles.len() == 2));
            coverage.paint(&mut canvas, Ink::from_fractions([1.0; 4]));
            for (column, pixel) in (0..).zip(canvas.span(2, 0..1000)) {
                let own = Rect::from_origin_size((f64::from(column), 2.0), (1.0, 1.0));
                assert!((f64::from(pixel[3]) - own.intersect(area).area()).abs() < 1e-6);
            }
            assert!(coverage.cells.iter().all(|&cell| cell == 0.0));
        }
    }
}
