//! Places the names that are wanted, in turn and as far as there is room.

use kurbo::{Point, Rect, Size};

use super::dot_index::DotIndex;
use super::placer::{Placer, dot_box};
use super::{Label, SIZES, Wanted, gap_unit};
use crate::overview::lettering::SMALL;
use crate::overview::names::MOST_CHARACTERS;
use crate::overview::{Overview, diagram};

/// What it takes to place some names.
pub(super) struct Candidates<'a> {
    overview: &'a Overview<'a>,
    /// The most important first, each with its text and the width of that at a size of 1.
    vertices: Vec<u32>,
    texts: Vec<String>,
    widths: Vec<f64>,
    dots: DotIndex,
    lines: Vec<[Point; 2]>,
    reserved: Vec<Rect>,
}

/// How well some names have found their places.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Overlapping,
    /// Many lie far from their dots.
    Apart,
    Near,
}

impl<'a> Candidates<'a> {
    /// The `reserved` boxes are taken already.
    pub(super) fn new(overview: &'a Overview<'a>, wanted: &Wanted, reserved: Vec<Rect>) -> Self {
        let Overview { graph, names, lettering, .. } = overview;
        let vertices = [wanted.always.as_slice(), &wanted.if_room].concat();
        let texts = names.abbreviated(&vertices, MOST_CHARACTERS);
        Self {
            overview,
            widths: texts.iter().map(|text| lettering.width(text, 1.0, false)).collect(),
            dots: DotIndex::new(overview, &wanted.always),
            lines: if graph.style.draws_each_edge { diagram::lines(overview) } else { Vec::new() },
            reserved,
            vertices,
            texts,
        }
    }

    /// The text of each of `placed`, which are in the order of the candidates.
    pub(super) fn texts_of(self, placed: &[Label]) -> Vec<String> {
        let mut all = self.vertices.into_iter().zip(self.texts);
        placed.iter().filter_map(|label| Some(all.find(|it| it.0 == label.vertex)?.1)).collect()
    }

    /// In a large graph: the first ones as in [`Self::place_first`], and then others where there is
    /// room, until there are `enough`.
    pub(super) fn place_some(&self, first: [usize; 2], enough: usize) -> Vec<Label> {
        let mut placer = self.place_first(first, &size_by_rank).0;
        // Hubs gather in the core, which their names must not hide.
        let clearing = Size::new(14.0, 10.0) * gap_unit(self.overview);
        self.fill(&mut placer, [first[1], enough], &size_by_rank, clearing);
        placer.placed
    }

    /// Places the first `count`, and leaves out those after the first `required` that find no room.
    fn place_first(
        &self,
        [required, count]: [usize; 2],
        size_of: &dyn Fn(usize) -> f64,
    ) -> (Placer<'_>, Fit) {
        let (Self { overview, dots, lines, reserved, .. }, first) = (self, &self.vertices[..count]);
        let (mut placer, mut are_apart) =
            (Placer::new(overview, dots, lines, first, reserved), true);
        for (rank, &vertex) in first.iter().enumerate() {
            let size = overview.lettering.size(size_of(rank));
            let (label, covered) = placer.find(vertex, size, self.widths[rank] * size, usize::MAX);
            are_apart &= covered == 0.0;
            if covered == 0.0 || rank < required {
                placer.add(label);
            }
        }
        let is_far = |label: &&Label| {
            label.leader.is_some_and(|[from, to]| from.distance(to) > 20.0 * gap_unit(overview))
        };
        let far = placer.placed.iter().filter(is_far).count();
        let fit = if far <= count / 20 { Fit::Near } else { Fit::Apart };
        (placer, if are_apart { fit } else { Fit::Overlapping })
    }

    /// Adds those from `first` on that have room near their dots, with a `clearing` round them,
    /// until there are `enough` names.
    fn fill(
        &self,
        placer: &mut Placer,
        [first, enough]: [usize; 2],
        size_of: &dyn Fn(usize) -> f64,
        clearing: Size,
    ) {
        for (&vertex, width) in self.vertices.iter().zip(&self.widths).skip(first) {
            if placer.placed.len() >= enough {
                break;
            }
            let size = self.overview.lettering.size(size_of(placer.placed.len()));
            let (label, covered) = placer.find(vertex, size, width * size, 3);
            let dot = dot_box(self.overview, vertex);
            let own = if clearing == Size::ZERO { dot } else { label.area.union(dot) };
            let own = own.inflate(clearing.width, clearing.height);
            if covered == 0.0 && !placer.taken().any(|other| other.overlaps(own)) {
                placer.add(label);
            }
        }
    }

    /// In a small graph: all names, at the largest size that fits. If none does and there is a `limit`,
    /// the `required` ones and as many others as have room.
    pub(super) fn place_all(&self, required: usize, limit: Option<usize>) -> Vec<Label> {
        let (all, mut sizes) = (self.vertices.len(), SIZES.to_vec());
        sizes.dedup_by_key(|size| self.overview.lettering.size(*size));
        let attempt = |size: f64| self.place_first([all; 2], &|_| size);
        let mut larger = sizes[..sizes.len() - 1].iter().map(|&size| attempt(size));
        let (mut placer, fit) =
            larger.find(|it| it.1 == Fit::Near).unwrap_or_else(|| attempt(SIZES[4]));
        if let Some(limit) =
            limit.filter(|&limit| fit < if all > limit { Fit::Near } else { Fit::Apart })
        {
            placer = self.place_first([required; 2], &|_| SIZES[4]).0;
            self.fill(&mut placer, [required, limit], &|_| SIZES[4], Size::ZERO);
        }
        placer.placed
    }
}

/// In a large graph, the first names are the largest.
fn size_by_rank(rank: usize) -> f64 {
    SMALL + 4.0 / (1.0 + rank as f64 / 5.0)
}
