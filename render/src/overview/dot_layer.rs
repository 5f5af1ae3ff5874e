//! Paints the vertices.

use super::Overview;
use super::dots::{Disc, rim_width};
use crate::color::Color;
use crate::scene::{Group, Layer, Painter};

/// Up to this many dots, each is a group with a title, which an SVG viewer shows as a tooltip.
const MOST_TITLED: usize = 5000;

/// Its items are the dots that are shown.
pub(super) struct DotLayer<'a>(pub &'a Overview<'a>);

impl DotLayer<'_> {
    #[inline]
    fn look_up(&self, item: usize) -> (Disc, Color) {
        let Overview { discs, dots, coloring, .. } = self.0;
        (discs[item], coloring.of_vertex(dots.shown[item]))
    }

    fn paint(
        &self,
        item: usize,
        ((center, radius), color): (Disc, Color),
        painter: &mut dyn Painter,
    ) {
        let Overview { graph, viewport, dots, options, .. } = self.0;
        let is_titled = dots.shown.len() <= MOST_TITLED && painter.wants_groups();
        if is_titled {
            let title = graph.network.vertex_name(dots.shown[item]).into();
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
        self.0.discs.len()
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
