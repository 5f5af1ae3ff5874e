//! Bends straight lines towards one another, by kernel density estimation.
//!
//! Hurter, Ersoy and Telea, "Graph Bundling by Kernel Density Estimation" (2012): sample the lines,
//! estimate the samples' density, move each sample uphill, smooth, and repeat with a narrower
//! kernel. Here each direction has a density of its own, so that crossing lines do not attract.

use std::f32::consts::PI;

/// The points of a bent line, with both ends.
const ROUTE_POINTS: usize = 13;
type BentLine = [[f32; 2]; ROUTE_POINTS];

/// The density grid has this many cells along each side of the unit square round the origin.
const SIDE: usize = 96;
const DIRECTIONS: usize = 6;
/// The radius of the box kernel in each round, in cells.
const RADII: [usize; 9] = [6, 6, 5, 4, 4, 3, 2, 2, 1];

/// Takes lines within the unit square round the origin, each with its weight, and returns the
/// points of each when bent. The ends stay where they are.
pub fn bundle_lines(lines: &[([[f32; 2]; 2], f32)]) -> Vec<BentLine> {
    let straight = |&([from, to], _): &([[f32; 2]; 2], f32)| {
        std::array::from_fn(|at| lerp(from, to, at as f32 / (ROUTE_POINTS - 1) as f32))
    };
    let mut routes: Vec<BentLine> = lines.iter().map(straight).collect();
    for radius in RADII {
        let mut density = Density(vec![[0.0; DIRECTIONS]; SIDE * SIDE]);
        routes.iter().zip(lines).for_each(|(route, line)| density.add(route, line.1));
        density.blur(radius);
        for route in &mut routes {
            density.attract(route, radius);
            smooth(route);
        }
    }
    routes
}

struct Density(Vec<[f32; DIRECTIONS]>);

impl Density {
    fn add(&mut self, route: &BentLine, weight: f32) {
        let directions = directions(route);
        for pair in route.windows(2) {
            let length = (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]);
            for t in [1.0 / 6.0, 0.5, 5.0 / 6.0] {
                for (cell, share) in cells(lerp(pair[0], pair[1], t)) {
                    for (direction, part) in directions {
                        self.0[cell][direction] += weight * length * share * part;
                    }
                }
            }
        }
    }

    /// Two passes of a box along each axis make a triangular kernel.
    fn blur(&mut self, radius: usize) {
        for [along, across] in [[1, SIDE], [1, SIDE], [SIDE, 1], [SIDE, 1]] {
            for line in 0..SIDE {
                let mut sums = [[0.0; DIRECTIONS]; SIDE + 1];
                for at in 0..SIDE {
                    let cell = self.0[line * across + at * along];
                    sums[at + 1] = std::array::from_fn(|i| sums[at][i] + cell[i]);
                }
                for at in 0..SIDE {
                    let (low, high) = (at.saturating_sub(radius), SIDE.min(at + radius + 1));
                    self.0[line * across + at * along] =
                        std::array::from_fn(|i| sums[high][i] - sums[low][i]);
                }
            }
        }
    }

    /// One step of mean shift for each inner point, at right angles to the line between the ends.
    fn attract(&self, route: &mut BentLine, radius: usize) {
        let (directions, [from, .., to]) = (directions(route), *route);
        let length = (to[0] - from[0]).hypot(to[1] - from[1]).max(1e-9);
        // A short line must not make a long detour.
        let step = (radius as f32 / SIDE as f32).min(0.12 * length);
        let across = [(from[1] - to[1]) / length * step, (to[0] - from[0]) / length * step];
        let at = |point| {
            let in_cell = |cell: usize| directions.map(|(i, part)| self.0[cell][i] * part);
            cells(point)
                .iter()
                .map(|&(cell, share)| share * in_cell(cell).iter().sum::<f32>())
                .sum()
        };
        for point in &mut route[1..ROUTE_POINTS - 1] {
            let beside = |side: f32| [point[0] + side * across[0], point[1] + side * across[1]];
            let [left, right]: [f32; 2] = [at(beside(0.5)), at(beside(-0.5))];
            *point = beside((3.0 * (left - right) / (left + right).max(1e-20)).clamp(-0.7, 0.7));
        }
    }
}

/// The two directions nearest to that of the line between the route's ends, with their shares.
fn directions([from, .., to]: &BentLine) -> [(usize, f32); 2] {
    let place = (to[1] - from[1]).atan2(to[0] - from[0]).rem_euclid(PI) / PI * DIRECTIONS as f32;
    let (below, beyond) = (place as usize, place.fract());
    [(below % DIRECTIONS, 1.0 - beyond), ((below + 1) % DIRECTIONS, beyond)]
}

/// The four cells round a point, with their bilinear shares.
fn cells(point: [f32; 2]) -> [(usize, f32); 4] {
    let [x, y] = point.map(|at| ((at + 0.5) * (SIDE - 1) as f32).clamp(0.0, SIDE as f32 - 1.001));
    let (corner, right, up) = (y as usize * SIDE + x as usize, x.fract(), y.fract());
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
