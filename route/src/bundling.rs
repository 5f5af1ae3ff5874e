//! Bends straight lines towards one another, by kernel density estimation.
//!
//! Hurter, Ersoy and Telea, "Graph Bundling by Kernel Density Estimation" (2012): sample the lines,
//! estimate the samples' density, move each sample uphill, smooth, and repeat with a narrower
//! kernel. Here each direction has a density of its own, so that crossing lines do not attract.

use std::f32::consts::PI;

use hexfdp_coarsen::parallel;

const ROUTE_POINTS: usize = 13;
/// The points of a bent line, with both ends.
pub type BentLine = [[f32; 2]; ROUTE_POINTS];

/// The density grid has this many cells along each side of the unit square round the origin.
const SIDE: usize = 96;
const DIRECTIONS: usize = 6;
/// The radius of the box kernel in each round, in cells.
const RADII: [usize; 9] = [6, 6, 5, 4, 4, 3, 2, 2, 1];
/// Lines in a task.
const TASK: usize = 128;

/// Takes lines within the unit square round the origin, each with its weight, and returns the
/// points of each when bent. The ends stay where they are.
pub fn bundle_lines(lines: &[([[f32; 2]; 2], f32)]) -> Vec<BentLine> {
    let straight = |&([from, to], _): &([[f32; 2]; 2], f32)| {
        std::array::from_fn(|at| lerp(from, to, at as f32 / (ROUTE_POINTS - 1) as f32))
    };
    let mut routes: Vec<BentLine> = lines.iter().map(straight).collect();
    let directions: Vec<_> = routes.iter().map(directions).collect();
    let mut densities = vec![Density([[0.0; SIDE]; SIDE]); DIRECTIONS];
    for radius in RADII {
        parallel::for_each(densities.iter_mut().enumerate(), |(direction, density)| {
            density.0.fill([0.0; SIDE]);
            for ((route, line), shares) in routes.iter().zip(lines).zip(&directions) {
                let own = shares.iter().filter(|share| share.0 == *direction);
                own.for_each(|share| density.add(route, line.1 * share.1, radius));
            }
            density.blur(radius);
        });
        parallel::for_each(
            routes.chunks_mut(TASK).zip(directions.chunks(TASK)),
            |(routes, all)| {
                for (route, shares) in routes.iter_mut().zip(*all) {
                    attract(route, shares.map(|(index, share)| (&densities[index], share)), radius);
                    smooth(route);
                }
            },
        );
    }
    routes
}

/// Of the lines that run in one direction.
#[derive(Clone)]
struct Density([[f32; SIDE]; SIDE]);

impl Density {
    /// The wider the kernel's `radius`, the fewer samples make a smooth ridge.
    fn add(&mut self, route: &BentLine, weight: f32, radius: usize) {
        let samples = 3usize.div_ceil(radius);
        for &[from, to] in route.array_windows() {
            let each = weight * distance(from, to) / samples as f32;
            for sample in 0..samples {
                let point = lerp(from, to, (sample as f32 + 0.5) / samples as f32);
                for (cell, share) in cells(point) {
                    self.0.as_flattened_mut()[cell] += each * share;
                }
            }
        }
    }

    /// Two passes of a box along each axis make a triangular kernel.
    fn blur(&mut self, radius: usize) {
        let mut sums = [[0.0; SIDE]; SIDE + 1];
        for pass in 0..4 {
            for (at, row) in self.0.iter().enumerate() {
                sums[at + 1] = std::array::from_fn(|i| sums[at][i] + row[i]);
            }
            for at in 0..SIDE {
                let (low, high) =
                    (&sums[at.saturating_sub(radius)], &sums[SIDE.min(at + radius + 1)]);
                if pass % 2 == 0 {
                    self.0[at] = std::array::from_fn(|i| high[i] - low[i]);
                } else {
                    // Transposed, so that the next two passes run along the other axis.
                    (0..SIDE).for_each(|i| self.0[i][at] = high[i] - low[i]);
                }
            }
        }
    }
}

/// One step of mean shift for each inner point, at right angles to the line between the ends.
fn attract(route: &mut BentLine, densities: [(&Density, f32); 2], radius: usize) {
    let [from, .., to] = *route;
    let length = distance(from, to).max(1e-9);
    // A short line must not make a long detour.
    let step = (radius as f32 / SIDE as f32).min(0.12 * length);
    let across = [(from[1] - to[1]) / length * step, (to[0] - from[0]) / length * step];
    let [(first, own), (second, other)] = densities.map(|(of, share)| (of.0.as_flattened(), share));
    let at = |point| {
        let in_cell = |cell: usize| own * first[cell] + other * second[cell];
        cells(point).iter().map(|&(cell, share)| share * in_cell(cell)).sum()
    };
    for point in &mut route[1..ROUTE_POINTS - 1] {
        let beside = |side: f32| [point[0] + side * across[0], point[1] + side * across[1]];
        let [left, right]: [f32; 2] = [at(beside(0.5)), at(beside(-0.5))];
        *point = beside((3.0 * (left - right) / (left + right).max(1e-20)).clamp(-0.7, 0.7));
    }
}

/// The two directions nearest to that of the line between the route's ends, with their shares.
fn directions([from, .., to]: &BentLine) -> [(usize, f32); 2] {
    let place = (to[1] - from[1]).atan2(to[0] - from[0]).rem_euclid(PI) / PI * DIRECTIONS as f32;
    let (below, beyond) = (place as usize, place.fract());
    [(below % DIRECTIONS, 1.0 - beyond), ((below + 1) % DIRECTIONS, beyond)]
}

/// The four cells round a point, with their bilinear shares.
#[inline(always)]
fn cells(point: [f32; 2]) -> [(usize, f32); 4] {
    let [x, y] = point.map(|at| ((at + 0.5) * (SIDE - 1) as f32).clamp(0.0, SIDE as f32 - 1.001));
    let (column, row) = (x as i32, y as i32);
    let corner = row as usize * SIDE + column as usize;
    let (right, up) = (x - column as f32, y - row as f32);
    [
        (corner, (1.0 - right) * (1.0 - up)),
        (corner + 1, right * (1.0 - up)),
        (corner + SIDE, (1.0 - right) * up),
        (corner + SIDE + 1, right * up),
    ]
}

/// One step of Laplacian smoothing.
fn smooth(route: &mut BentLine) {
    let before = *route;
    for (point, near) in route[1..].iter_mut().zip(before.windows(3)) {
        *point = lerp(near[1], lerp(near[0], near[2], 0.5), 0.5);
    }
}

fn distance(from: [f32; 2], to: [f32; 2]) -> f32 {
    ((to[0] - from[0]).powi(2) + (to[1] - from[1]).powi(2)).sqrt()
}

fn lerp(from: [f32; 2], to: [f32; 2], t: f32) -> [f32; 2] {
    [from[0] + (to[0] - from[0]) * t, from[1] + (to[1] - from[1]) * t]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parallel_lines_meet_and_a_crossing_one_stays_straight() {
        let level = |y| ([[-0.4, y], [0.4, y]], 1.0);
        let routes = bundle_lines(&[level(-0.03), level(0.03), ([[0.2, -0.4], [0.2, 0.4]], 1.0)]);
        let middle = ROUTE_POINTS / 2;
        assert!((routes[0][middle][1] - routes[1][middle][1]).abs() < 0.015, "{routes:?}");
        assert_eq!([routes[0][0], routes[1][0]], [[-0.4, -0.03], [-0.4, 0.03]]);
        assert!(routes[2].iter().all(|point| (point[0] - 0.2).abs() < 0.02), "{:?}", routes[2]);
    }

    #[test]
    fn a_line_without_length_stays_a_point() {
        assert_eq!(bundle_lines(&[([[0.5; 2]; 2], 1.0)]), [[[0.5; 2]; ROUTE_POINTS]]);
    }
}
