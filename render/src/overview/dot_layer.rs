//! Paints the vertices.

use std::borrow::Cow;

use hexfdp_coarsen::parallel::each;
use rayon::prelude::*;

use super::Overview;
use super::dots::{Disc, rim_width};
use crate::color::Color;
use crate::scene::{Group, Layer, Painter};

/// Up to this many dots, each is a group with a title, which an SVG viewer shows as a tooltip.
const MOST_TITLED: usize = 5000;

/// Its items are the dots of some vertices.
pub(super) struct DotLayer<'a> {
    overview: &'a Overview<'a>,
    vertices: Cow<'a, [u32]>,
    discs: Cow<'a, [Disc]>,
}

impl<'a> DotLayer<'a> {
    /// All the dots that are shown.
    pub(super) fn all(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
        let (vertices, discs) = (overview.dots.shown[..].into(), overview.discs[..].into());
        Box::new(Self { overview, vertices, discs })
    }

    /// The dots of `vertices`, with at least this radius.
    pub(super) fn of(
        overview: &'a Overview<'a>,
        vertices: Vec<u32>,
        least: f64,
    ) -> Box<dyn Layer + 'a> {
        let Overview { graph, viewport, dots, .. } = overview;
        let disc = |&v: &u32| (viewport.place(graph, v), dots.radius(graph, v).max(least));
        let discs = Cow::Owned(each(&vertices).map(disc).collect());
        Box::new(Self { overview, vertices: vertices.into(), discs })
    }

    #[inline]
    fn look_up(&self, item: usize) -> (Disc, Color) {
        (self.discs[item], self.overview.color_of(self.vertices[item]))
    }

    fn paint(
        &self,
        item: usize,
        ((center, radius), color): (Disc, Color),
        painter: &mut dyn Painter,
    ) {
        let Overview { graph, viewport, dots, options, .. } = self.overview;
        let is_titled = dots.shown.len().max(self.len()) <= MOST_TITLED && painter.wants_groups();
        if is_titled {
            let title = graph.network.vertex_name(self.vertices[item]).into();
            painter.begin_group(&Group { class: "node".into(), title, ..Group::default() });
        }
        let rim = rim_width(radius, viewport.unit);
        if rim > 0.0 {
            painter.dot(center, radius + rim, options.theme.colors().background);
        }
        painter.dot(center, radius, color);
        if is_titled {
            painter.end_group();
        }
    }
}

impl Layer for DotLayer<'_> {
    fn len(&self) -> usize {
        if self.overview.dots.scale > 0.0 { self.discs.len() } else { 0 }
    }

    fn draw(&self, item: usize, painter: &mut dyn Painter) {
        self.paint(item, self.look_up(item), painter);
    }

    fn may_have_text(&self) -> bool {
        false
    }

    /// The dots of one band lie far apart in memory. Looking all up first lets the misses overlap.
    fn draw_each(&self, items: &[usize], painter: &mut dyn Painter) {
        let dots = Vec::from_iter(items.iter().map(|&item| self.look_up(item)));
        items.iter().zip(dots).for_each(|(&item, dot)| self.paint(item, dot, painter));
    }
}
