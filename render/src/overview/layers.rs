//! The order in which a still picture is painted. With a highlight, the rest goes under it.

use std::sync::Arc;

use hexfdp_coarsen::parallel::each;
use rayon::prelude::*;

use super::dense_edges::DenseEdges;
use super::diagram::{self, Diagram};
use super::dot_layer::DotLayer;
use super::labels::Labels;
use super::sampling::indices;
use super::{LEAST_NAMED_RADIUS, Overview, arrowheads};
use crate::scene::{Group, Layer, Scene, layer};

/// Highlighted dots that are too small to see grow, until they cover this share of the drawing.
const HIGHLIGHTED_COVER: f64 = 0.015;

type Layers<'a> = Vec<Box<dyn Layer + 'a>>;

impl Overview<'_> {
    /// The still picture, ready to be written.
    pub fn scene(&self) -> Scene<'_> {
        let mut scene = self.scene_without_text();
        scene.layers.extend(self.annotations());
        scene
    }

    pub(crate) fn scene_without_text(&self) -> Scene<'_> {
        let title = self.graph.network.name().unwrap_or_default().into();
        let layers = match self.options.highlight {
            None => self.edge_layers(true).into_iter().chain([DotLayer::all(self)]).collect(),
            Some(_) => {
                let part = |is_lit| {
                    let (vertices, least) = self.dots_where(is_lit);
                    self.edge_layers(is_lit)
                        .into_iter()
                        .chain([DotLayer::of(self, vertices, least)])
                };
                part(false).chain(part(true)).collect()
            }
        };
        Scene {
            page: self.viewport.page,
            background: self.background,
            root: Group { class: "graph".into(), title, ..Group::default() },
            layers,
        }
    }

    /// The edges that are drawn in full, or the others.
    fn edge_layers(&self, are_lit: bool) -> Layers<'_> {
        let in_full = |edges, are_highlighted| {
            vec![DenseEdges::layer(self, edges), arrowheads::layer_of(self, edges, are_highlighted)]
        };
        match (&self.options.highlight, &self.lit_edges) {
            _ if self.edges.pen_width == 0.0 => Vec::new(),
            _ if self.graph.style.draws_each_edge => vec![Diagram::layer(self, are_lit)],
            (_, Some(lit)) if are_lit => in_full(lit, true),
            (Some(highlight), _) => {
                vec![DenseEdges::pale(self, &highlight.edges), diagram::loops_layer(self)]
            }
            (None, _) => in_full(&self.edges, false)
                .into_iter()
                .chain([diagram::loops_layer(self)])
                .collect(),
        }
    }

    /// The highlighted vertices that have dots, or the others that do; and their least radius. The
    /// first have dots even where most vertices have none, unless they are too many for that.
    pub(crate) fn dots_where(&self, are_lit: bool) -> (Vec<u32>, f64) {
        let Self { graph, viewport, dots, .. } = self;
        let is_in = |&vertex: &u32| self.is_lit(vertex) == are_lit;
        let shown: Vec<u32> = each(&dots.shown).copied().filter(is_in).collect();
        if !are_lit || dots.is_separated() {
            return (shown, 0.0);
        }
        let all: Vec<u32> = indices(graph.len()).filter(is_in).collect();
        let area = HIGHLIGHTED_COVER * viewport.stage.area() / all.len().max(1) as f64;
        let least = (area / std::f64::consts::PI).sqrt().min(LEAST_NAMED_RADIUS * viewport.unit);
        let is_complete = dots.shown.len() == graph.len();
        let has_edges = self.lit_edges.as_ref().is_some_and(|lit| lit.links.len() >= all.len() / 2);
        let vertices =
            if is_complete || has_edges && least < 1.5 * viewport.unit { shown } else { all };
        (vertices, if dots.is_measured() { 0.0 } else { least * dots.scale })
    }

    /// The rings of roots, the names, the title and the legend.
    pub(crate) fn annotations(&self) -> Layers<'_> {
        let labels = Arc::new(Labels::place(self));
        let (count, pointers, regions) =
            (labels.placed.len(), Arc::clone(&labels), Arc::clone(&labels));
        vec![
            layer(self.marked_roots().len(), |item, painter| {
                self.paint_root(self.marked_roots()[item], painter)
            }),
            layer(count, move |item, painter| pointers.paint_pointer(self, item, painter)),
            layer(count, move |item, painter| labels.paint_text(self, item, painter)),
            layer(regions.regions.len(), move |item, painter| {
                regions.regions[item].paint(self, painter)
            }),
            layer(1, |_, painter| self.title.paint(&self.viewport, painter)),
            layer(1, |_, painter| self.legend.paint(self, painter)),
        ]
    }
}
