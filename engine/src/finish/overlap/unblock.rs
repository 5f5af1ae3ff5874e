//! Moves the boxes of a small diagram out of the way of its edges.
//!
//! A tight drawing stacks wide boxes in rows, which edges must then pass through or round. Single
//! boxes are moved by simulated annealing, from the finished drawing and at a low temperature. So
//! its shape stays, and no two boxes come to overlap.

use rand::{RngExt, SeedableRng};

use super::boxes::Boxes;
use crate::finish::rect::{Pair, length, minus, plus, times};
use crate::place::Random;

/// In a diagram with more boxes or links, edges are not followed one by one.
const MOST_BOXES: usize = 60;
const MOST_LINKS: usize = 150;

/// A drawing stays as it is unless boxes are in the way of its links this often for each link.
const TOLERATED: f64 = 0.2;

/// What a box in the way of a link costs, and a crossing; a link whose length is the mean at the
/// start; and, for each link, a drawing whose longer side is e times as long.
const BLOCKING: f64 = 1.0;
const CROSSING: f64 = 0.4;
const LENGTH: f64 = 0.1;
const SIDE: f64 = 0.8;

/// The visits to each box, and the moves that are tried at a visit, which share its present cost.
/// The first temperature falls evenly to zero.
const VISITS: usize = 100;
const MOVES: usize = 5;
const TEMPERATURE: f64 = 0.3;

/// The power in the norm that stands for the longer side. With the maximum itself, only the outermost
/// box would gain by moving in.
const POWER: i32 = 10;

/// `boxes` must be clear of each other, and stay so.
pub(super) fn anneal(boxes: &mut Boxes) {
    let (count, links) = (boxes.len(), boxes.links.pairs.clone());
    if count > MOST_BOXES || !(1..=MOST_LINKS).contains(&links.len()) {
        return;
    }
    let blockings: usize = links.iter().map(|&link| in_the_way_of(boxes, link)).sum();
    if blockings as f64 <= TOLERATED * links.len() as f64 {
        return;
    }
    let mean_length =
        links.iter().map(|&link| length(boxes.offset(link))).sum::<f64>() / links.len() as f64;
    let cost = Cost { links: &links, mean_length, middle: boxes.bounds().centre() };
    let (mut random, visits) = (Random::seed_from_u64(1), VISITS * count);
    for visit in 0..visits {
        let (index, left) = (visit % count, 1.0 - visit as f64 / visits as f64);
        let mut before = cost.round(boxes, index as u32);
        for _ in 0..MOVES {
            let reach = mean_length * random.random::<f64>().powi(2) * (0.2 + 1.3 * left);
            let way = random.random::<Pair>().map(|share| 2.0 * share - 1.0);
            let allowed = before - TEMPERATURE * left * random.random::<f64>().ln();
            let home = boxes.centres[index];
            boxes.centres[index] = plus(home, times(way, reach));
            match has_room(boxes, index as u32).then(|| cost.round(boxes, index as u32)) {
                Some(after) if after < allowed => before = after,
                _ => boxes.centres[index] = home,
            }
        }
    }
}

struct Cost<'a> {
    links: &'a [[u32; 2]],
    mean_length: f64,
    middle: Pair,
}

impl Cost<'_> {
    /// The terms that depend on where one box is.
    fn round(&self, boxes: &Boxes, own: u32) -> f64 {
        let of_link = |&link: &[u32; 2]| {
            if !link.contains(&own) {
                return BLOCKING * f64::from(blocks(boxes, own, link));
            }
            let crossings = self.links.iter().filter(|&&other| cross(boxes, link, other)).count();
            BLOCKING * in_the_way_of(boxes, link) as f64
                + CROSSING * crossings as f64
                + LENGTH * (length(boxes.offset(link)) / self.mean_length).powi(2)
        };
        let reach = |(&centre, half): (&Pair, &Pair)| {
            let [x, y] = minus(centre, self.middle);
            [x.abs() + half[0], y.abs() + half[1]].map(|side| (side / self.mean_length).powi(POWER))
        };
        let norm: f64 = boxes.centres.iter().zip(&boxes.halves).flat_map(reach).sum();
        self.links.iter().map(of_link).sum::<f64>()
            + SIDE * self.links.len() as f64 * norm.ln() / f64::from(POWER)
    }
}

/// Whether a box is clear of all others, and has the room that its links need.
fn has_room(boxes: &Boxes, own: u32) -> bool {
    let mut links = boxes.links.pairs.iter().filter(|link| link.contains(&own));
    (0..boxes.len() as u32).all(|other| other == own || boxes.overlap([own, other]) < 1.0)
        && links.all(|&link| boxes.link_need(link) < 1.0)
}

fn in_the_way_of(boxes: &Boxes, link: [u32; 2]) -> usize {
    (0..boxes.len() as u32).filter(|&other| blocks(boxes, other, link)).count()
}

/// Whether a link's straight line meets a box that is not its end. It does unless an axis or the
/// line itself separates the two.
fn blocks(boxes: &Boxes, other: u32, link: [u32; 2]) -> bool {
    let (from, way, half) =
        (boxes.offset([other, link[0]]), boxes.offset(link), boxes.halves[other as usize]);
    let reaches = |a: usize| (from[a] + way[a] / 2.0).abs() < half[a] + way[a].abs() / 2.0;
    let is_across = turn(from, way).abs() < half[0] * way[1].abs() + half[1] * way[0].abs();
    reaches(0) & reaches(1) & is_across & !link.contains(&other)
}

fn cross(boxes: &Boxes, first: [u32; 2], second: [u32; 2]) -> bool {
    let parts = |link: [u32; 2], ends: [u32; 2]| {
        let [a, b] = ends.map(|end| turn(boxes.offset(link), boxes.offset([link[0], end])));
        a * b < 0.0
    };
    parts(first, second) && parts(second, first)
}

/// The cross product.
fn turn(a: Pair, b: Pair) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
