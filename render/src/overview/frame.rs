//! What surrounds the drawing: the page, the title and the legend. None of it depends on a highlight.

use kurbo::Size;

use super::coloring::Coloring;
use super::diagram::EdgeKey;
use super::dots::Dots;
use super::embedding::Embedding;
use super::labels;
use super::legend::{self, Legend, Section};
use super::lettering::Lettering;
use super::names::Names;
use super::options::{LabelCount, LegendPlace, OverviewOptions};
use super::regions::{self, Region};
use super::sheet::Sheet;
use super::title::Title;
use super::viewport::{Surround, Viewport};
use crate::Warning;

pub(super) struct Frame<'a> {
    pub viewport: Viewport,
    pub lettering: Lettering,
    pub title: Title<'a>,
    pub legend: Legend,
    pub regions: Vec<Region>,
}

/// What a frame is made for.
pub(super) struct Subject<'a, 's> {
    pub graph: &'s Embedding<'a>,
    pub names: &'s Names<'a>,
    /// Those of the vertices, and any of the edges.
    pub colors: (&'s Coloring, Option<&'s Coloring>),
    /// The dots at some size of picture, and that size.
    pub dots: (&'s Dots, &'s Viewport),
    pub options: &'s OverviewOptions<'a>,
}

impl<'a> Subject<'a, '_> {
    pub(super) fn frame(&self, warnings: &mut Vec<Warning>) -> Frame<'a> {
        let Self { graph, names, options, .. } = *self;
        let sheet = Sheet::asked(graph, options);
        let lettering = Lettering::new(&options.text, options, &sheet, warnings);
        let of_title = Lettering::new(&options.title, options, &sheet, warnings);
        let title = Title::new(graph.network, of_title, options.title.size.is_some(), &sheet);
        let overhang = match graph.style.names_all && options.labels != LabelCount::Top(0) {
            true => labels::overhang(names, graph.len(), &lettering),
            false => Size::ZERO,
        };
        let surround = Surround { overhang, above: title.size(), ..Surround::default() };

        let room = labels::room(&lettering, sheet.unit);
        let choose = |it| regions::choose(graph, names, it, options, regions::LONG..=room);
        let regions = self.explained().map(choose);
        let regions = regions.unwrap_or_default();
        if options.legend == LegendPlace::Regions && regions.is_empty() {
            warnings.push(Warning::NoRegions);
        }
        let bare = Viewport::new(graph, &sheet, surround);
        let legend = |with_unasked| {
            let sections = self.sections(&regions, &bare, with_unasked);
            Legend::new(&sections, options.legend, (graph, &sheet, surround), &lettering)
        };
        let legend = legend(true).filter(|legend| !legend.is_cut).or_else(|| legend(false));
        warnings.extend(legend.is_none().then_some(Warning::NoRoomForLegend));
        let legend = legend.unwrap_or_default();
        let viewport = Viewport::new(graph, &sheet, legend.added_to(surround));
        Frame { viewport, lettering, title, legend, regions }
    }

    /// The vertices' colours, if they are explained.
    fn explained(&self) -> Option<&Coloring> {
        Some(self.colors.0).filter(|it| is_explained(self.graph, it, self.options))
    }

    /// What the legend has. Sizes and widths that nobody asked for are explained only `with_unasked`,
    /// and along with something else. The drawing is no larger than it is in `bare`, without a legend.
    fn sections(&self, regions: &[Region], bare: &Viewport, with_unasked: bool) -> Vec<Section> {
        let Self { graph, colors: (_, of_edges), dots: (dots, sized), options, .. } = *self;
        let colors = (self.explained(), regions);
        let is_asked = matches!(options.legend, LegendPlace::Right | LegendPlace::Below);
        let has_colors =
            !regions.is_empty() || !legend::sections(colors, None, of_edges, None).is_empty();
        if options.legend == LegendPlace::None || !(is_asked || has_colors || dots.is_measured()) {
            return Vec::new();
        }
        let scale = options.dot_scale.unwrap_or(1.0);
        let zoom = (bare.scale / sized.scale).max(bare.unit / sized.unit) * scale.max(1.0);
        let has_sizes = scale > 0.0 && (with_unasked || dots.is_measured());
        let has_lines =
            with_unasked && graph.style.draws_each_edge && options.edge_scale != Some(0.0);
        let lines = of_edges.or(colors.0).filter(|_| has_lines).map(|it| EdgeKey::of(graph, it));
        legend::sections(colors, dots.key(graph, zoom).filter(|_| has_sizes), of_edges, lines)
    }
}

/// Clusters that nobody asked for mean nothing in a tree, a hierarchy or a road map, and a list of
/// them would bring back names that were turned off.
pub(super) fn is_explained(
    graph: &Embedding,
    coloring: &Coloring,
    options: &OverviewOptions,
) -> bool {
    let has_communities =
        graph.mean_degree > graph.style.lists_clusters_above && graph.network.roots().is_empty();
    match options.legend {
        LegendPlace::None => false,
        LegendPlace::Auto if coloring.clusters.is_some() && options.color_by.is_none() => {
            has_communities && options.labels != LabelCount::Top(0)
        }
        _ => true,
    }
}
