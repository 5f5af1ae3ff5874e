//! From a key, or from the kind of graph, to a colouring.

use hexfdp_formats::Items;
use rayon::prelude::*;

use super::{Coloring, attribute, clusters};
use crate::overview::communities::{Communities, Community};
use crate::overview::embedding::Embedding;
use crate::overview::names::Names;
use crate::overview::options::{OverviewOptions, Series, Values};
use crate::overview::palette::{Palette, Reading};
use crate::overview::scale::Scale;
use crate::overview::style::{DefaultColors, MOST_CLUSTER_COLORS};
use crate::overview::theme::ThemeColors;

/// Makes the colourings of one graph.
pub(crate) struct Colorist<'a> {
    pub graph: &'a Embedding<'a>,
    pub names: &'a Names<'a>,
    pub communities: Option<&'a Communities>,
    /// See [`OverviewOptions::cluster_numbers`].
    pub cluster_numbers: &'a [u32],
    pub theme: &'static ThemeColors,
}

impl<'a> Colorist<'a> {
    pub(crate) fn new(
        graph: &'a Embedding<'a>,
        names: &'a Names<'a>,
        communities: Option<&'a Communities>,
        options: &OverviewOptions<'a>,
    ) -> Self {
        let (cluster_numbers, theme) = (options.cluster_numbers, options.theme.colors());
        Self { graph, names, communities, cluster_numbers, theme }
    }

    /// As asked, or else as the style says.
    pub(crate) fn vertices(&self, options: &OverviewOptions) -> Coloring {
        let (graph, palette) = (self.graph, &options.palette);
        let by = |name: &str, values| {
            self.by(Items::Vertices, &Series { name: name.into(), values }, palette)
        };
        if let Some(series) = &options.color_by {
            return self.by(Items::Vertices, series, palette);
        }
        match graph.style.default_colors {
            // Two sets of colours would be taken for each other.
            _ if options.edge_color_by.is_some() => Coloring::plain(self.theme.line, graph.len()),
            DefaultColors::Plain => {
                Coloring::plain(palette.categories(self.theme, 1)[0], graph.len())
            }
            DefaultColors::Lengths => by("length", Values::Lengths),
            DefaultColors::Clusters if self.communities_lie_apart() => {
                by("cluster", Values::Clusters(options.clusters))
            }
            DefaultColors::Clusters => by(
                "degree",
                Values::Numbers(graph.degrees.iter().copied().map(f64::from).collect()),
            ),
        }
    }

    /// As asked; or else by weight if some are negative, or as the `color` attribute says. `None`
    /// leaves each edge the colours of its ends.
    pub(crate) fn edges(&self, options: &OverviewOptions) -> Option<Coloring> {
        let network = self.graph.network;
        let coloring = if let Some(series) = &options.edge_color_by {
            self.by(Items::Edges, series, &options.edge_palette)
        } else if self.has_signed_ties() {
            let values = Values::Numbers(network.weights()?.into());
            self.by(Items::Edges, &Series { name: "weight".into(), values }, &Palette::default())
        } else {
            let key = Items::Edges.attribute(network, "color")?;
            let texts: Vec<_> = Items::Edges.texts(network, key).collect();
            Coloring {
                name: "color".into(),
                ..attribute::of_literals(&texts, true, self.theme.line)?
            }
        };
        Some(Coloring { is_of_edges: true, ..coloring })
    }

    /// Whether the communities can be told apart by where they lie.
    pub(crate) fn communities_lie_apart(&self) -> bool {
        let is_legible = self.graph.style.clusters_are_legible;
        self.communities.is_some_and(|found| is_legible || clusters::lie_apart(self.graph, found))
    }

    pub(crate) fn by(&self, items: Items, series: &Series, palette: &Palette) -> Coloring {
        let (Series { name, values }, theme) = (series, self.theme);
        let stops = palette.stops(&theme.ramp);
        let coloring = match values {
            Values::Numbers(numbers) => self.by_numbers(items, numbers, palette),
            Values::Dates(days) => Coloring::of_dates(days, stops, theme.other),
            Values::Categories { texts, left_out } => {
                attribute::of_literals(texts, name == "color", theme.other)
                    .filter(|_| *palette == Palette::default())
                    .unwrap_or_else(|| attribute::of_texts(texts, left_out, palette, theme))
            }
            Values::Clusters(labels) => self.by_clusters(labels, palette),
            Values::Components(labels) => attribute::of_components(labels, palette, theme),
            Values::Lengths => Coloring::of_lengths(self.graph, stops, theme.other),
        };
        Coloring { name: name.clone(), ..coloring }
    }

    fn by_clusters(&self, labels: &[u32], palette: &Palette) -> Coloring {
        let Self { graph, theme, .. } = *self;
        let ranked = self.communities.is_none().then(|| Communities::new(graph, labels)).flatten();
        let Some(communities) = self.communities.or(ranked.as_ref()) else {
            return Coloring::plain(theme.line, graph.len());
        };
        let most =
            if palette.has_colors() { MOST_CLUSTER_COLORS } else { graph.style.cluster_colors };
        let number = |community: &Community| {
            self.cluster_numbers
                .get(community.cluster as usize)
                .copied()
                .unwrap_or(community.cluster)
        };
        let numbers = Vec::from_iter(communities.ranked.iter().map(number));
        let needed = numbers.iter().max().map_or(0, |&last| last as usize + 1);
        let colors = palette.categories(theme, most.min(needed));
        clusters::coloring(self, communities, &numbers, &colors, palette)
    }

    /// A ramp, unless categories were asked for. It diverges from zero for signed ties, and for
    /// signed values under a diverging palette.
    fn by_numbers(&self, items: Items, numbers: &[f64], palette: &Palette) -> Coloring {
        let (theme, scale) = (self.theme, Scale::over(numbers));
        if Reading::of(palette) == Some(Reading::Categories) {
            let text = |number: &f64| number.is_finite().then(|| number.to_string());
            let texts: Vec<_> = numbers.iter().map(text).collect();
            let texts: Vec<_> = texts.iter().map(Option::as_deref).collect();
            return attribute::of_texts(&texts, &[], palette, theme);
        }
        if scale.has_both_signs() && (items == Items::Edges || palette.is_diverging()) {
            let stops = palette.stops(&theme.diverging);
            return Coloring::of_numbers(numbers, scale.centred(), stops, theme.other);
        }
        Coloring::of_numbers(numbers, scale, palette.stops(&theme.ramp), theme.other)
    }

    /// Loops do not count: they are the diagonal of a matrix, whose sign is often the opposite.
    fn has_signed_ties(&self) -> bool {
        let network = self.graph.network;
        let ties = || network.weights().unwrap_or_default().iter().zip(network.edges());
        let has = |sign: f64| {
            ties().any(|(weight, [tail, head])| {
                weight.is_finite() && sign * weight > 0.0 && tail != head
            })
        };
        has(-1.0) && has(1.0)
    }
}
