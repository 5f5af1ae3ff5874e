//! From a key, or from the kind of graph, to a colouring.

use hexfdp_formats::Key;

use super::{Coloring, attribute, clusters};
use crate::Error;
use crate::overview::communities::Communities;
use crate::overview::embedding::Embedding;
use crate::overview::keys::{EdgeKey, Items, VertexKey};
use crate::overview::names::Names;
use crate::overview::options::OverviewOptions;
use crate::overview::palette::{Palette, Reading};
use crate::overview::scale::Scale;
use crate::overview::theme::{SAFE_CATEGORIES, ThemeColors};

/// Makes the colourings of one graph.
pub(crate) struct Colorist<'a> {
    pub graph: &'a Embedding<'a>,
    pub names: &'a Names<'a>,
    pub communities: Option<&'a Communities>,
    pub options: &'a OverviewOptions<'a>,
}

impl Colorist<'_> {
    /// As asked; or else by length in meshes, and by cluster in all other graphs, or by degree if
    /// their clusters do not lie apart.
    pub(crate) fn vertices(&self) -> Result<Coloring, Error> {
        let Self { graph, options, .. } = self;
        let palette = &options.palette;
        let communities = self.communities.filter(|_| {
            graph.is_network && !graph.is_small() || options.suits_clusters(graph.network)
        });
        match (options.color_by, communities) {
            (Some(name), _) => self.by_key(name, palette),
            // Two sets of colours would be taken for each other.
            _ if options.edge_color_by.is_some() => {
                Ok(Coloring::plain(self.theme().line, graph.len()))
            }
            (_, Some(_)) if self.communities_lie_apart() => {
                self.by_vertex_key("cluster", VertexKey::Cluster, palette)
            }
            (_, Some(_)) => self.by_vertex_key("degree", VertexKey::Degree, palette),
            _ if graph.is_small() || graph.mean_degree == 0.0 => {
                Ok(Coloring::plain(palette.categories(self.theme(), 1)[0], graph.len()))
            }
            _ => self.by_vertex_key("length", VertexKey::Length, palette),
        }
    }

    /// As asked; or else by weight if some are negative, or as the `color` attribute says. `None`
    /// leaves each edge the colours of its ends.
    pub(crate) fn edges(&self) -> Result<Option<Coloring>, Error> {
        let (network, options) = (self.graph.network, self.options);
        let default = Palette::default();
        let coloring = if let Some(name) = options.edge_color_by {
            let palette = if options.color_by.is_some() { &default } else { &options.palette };
            Some(self.by_edge_key(name, EdgeKey::named(network, name)?, palette))
        } else if self.has_signed_ties() {
            Some(self.by_edge_key("weight", EdgeKey::Weight, &default))
        } else {
            let texts = Items::Edges
                .attribute(network, "color")
                .map(|key| Items::Edges.texts(network, key));
            let literal =
                texts.and_then(|texts| attribute::of_literals(&texts, true, self.theme().line));
            literal.map(|coloring| Coloring { name: "color".into(), ..coloring })
        };
        Ok(coloring.map(|coloring| Coloring { is_of_edges: true, ..coloring }))
    }

    /// Whether the communities can be told apart by where they lie. In a small graph they can.
    pub(crate) fn communities_lie_apart(&self) -> bool {
        let is_legible = self.graph.is_diagram() || self.graph.is_small();
        self.communities.is_some_and(|found| is_legible || clusters::lie_apart(self.graph, found))
    }

    pub(crate) fn by_key(&self, name: &str, palette: &Palette) -> Result<Coloring, Error> {
        self.by_vertex_key(name, VertexKey::for_color(self.graph.network, name)?, palette)
    }

    fn by_vertex_key(
        &self,
        name: &str,
        key: VertexKey,
        palette: &Palette,
    ) -> Result<Coloring, Error> {
        let (Self { graph, options, .. }, theme) = (self, self.theme());
        let coloring = match key {
            VertexKey::Cluster => {
                let communities = self.communities.ok_or(Error::MissingValues("cluster"))?;
                // In a tree or a road map the colours only part neighbours, and a few do that best.
                let is_shape = !(graph.is_network || graph.is_diagram() || palette.has_colors());
                let most = if is_shape { SAFE_CATEGORIES } else { clusters::MOST_SHARED };
                let colors = palette.categories(theme, most.min(communities.ranked.len()));
                clusters::coloring(graph, self.names, communities, &colors, theme.line)
            }
            VertexKey::Component if options.components.len() == graph.len() => {
                attribute::of_components(options.components, palette, theme)
            }
            VertexKey::Length => {
                Coloring::of_lengths(graph, palette.stops(&theme.ramp), theme.other)
            }
            VertexKey::Attribute(key) => self.by_attribute(Items::Vertices, name, key, palette),
            _ => {
                let numbers = options.numbers(graph.network, &graph.degrees, key)?;
                self.by_numbers(Items::Vertices, &numbers, palette)
            }
        };
        Ok(Coloring { name: name.to_owned(), ..coloring })
    }

    fn by_edge_key(&self, name: &str, key: EdgeKey, palette: &Palette) -> Coloring {
        let (graph, theme) = (self.graph, self.theme());
        let coloring = match key {
            EdgeKey::Weight => {
                self.by_numbers(Items::Edges, graph.network.weights().unwrap_or_default(), palette)
            }
            EdgeKey::Length => Coloring::of_lengths(graph, palette.stops(&theme.ramp), theme.other),
            EdgeKey::Attribute(key) => self.by_attribute(Items::Edges, name, key, palette),
        };
        Coloring { name: name.to_owned(), ..coloring }
    }

    fn by_attribute(&self, items: Items, name: &str, key: Key, palette: &Palette) -> Coloring {
        let (network, theme) = (self.graph.network, self.theme());
        let is_amount = |numbers: &Vec<f64>| match palette.reading() {
            Some(reading) => reading == Reading::Ramp,
            None if items == Items::Edges && Scale::over(numbers).has_both_signs() => true,
            None => !attribute::are_codes(name, numbers),
        };
        if let Some(numbers) = items.numbers(network, key).filter(is_amount) {
            return self.by_numbers(items, &numbers, palette);
        }
        let texts = items.texts(network, key);
        attribute::of_literals(&texts, name == "color", theme.other)
            .filter(|_| *palette == Palette::default())
            .unwrap_or_else(|| attribute::of_texts(&texts, palette, theme))
    }

    /// A ramp, unless categories were asked for. It diverges from zero for signed ties, and for
    /// signed values under a diverging palette.
    fn by_numbers(&self, items: Items, numbers: &[f64], palette: &Palette) -> Coloring {
        let (theme, scale) = (self.theme(), Scale::over(numbers));
        if palette.reading() == Some(Reading::Categories) {
            let text = |number: &f64| number.is_finite().then(|| number.to_string());
            let texts: Vec<_> = numbers.iter().map(text).collect();
            let texts: Vec<_> = texts.iter().map(Option::as_deref).collect();
            return attribute::of_texts(&texts, palette, theme);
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

    fn theme(&self) -> &'static ThemeColors {
        self.options.theme.colors()
    }
}
