//! The table of how each kind of graph looks. The rest of `overview` only applies it.
//!
//! A length in *units* grows with the picture: a unit is a pixel at the usual size. The *spacing* is
//! the usual distance between neighbouring vertices, in pixels.

use super::theme::SAFE_CATEGORIES;

/// What kind of graph a picture shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// A mesh or a lattice.
    #[default]
    Mesh,
    /// A tree or a road map.
    Branches,
    /// A tree with hubs, or nearly one.
    Fans,
    /// Any other graph with hubs or communities.
    Network,
    /// Any graph whose layout sets its communities apart.
    Communities,
}

/// Up to this many vertices and edges, single edges can be followed.
const LARGEST_DIAGRAM: [usize; 2] = [500, 2000];
/// Up to this many vertices, each is looked at by itself, and all are named.
const LARGEST_SMALL: usize = 200;
/// A graph with fewer vertices is taken in at a glance, and needs neither colours nor a key.
pub(super) const FEWEST_CLUSTERED: usize = 20;

impl Style {
    /// The row for the kind of graph, changed for one that is small.
    pub(super) fn of(kind: Kind, vertices: usize, edges: usize) -> Self {
        let is_diagram = vertices <= LARGEST_DIAGRAM[0] && edges <= LARGEST_DIAGRAM[1];
        let is_small = vertices <= LARGEST_SMALL;
        let mut style = match kind {
            // So many edges between so few vertices leave no shape to see.
            _ if is_small && !is_diagram => NETWORK,
            Kind::Mesh => MESH,
            Kind::Branches => BRANCHES,
            Kind::Fans => FANS,
            Kind::Network | Kind::Communities => NETWORK,
        };
        if is_diagram {
            style = diagram(style);
        }
        if is_small {
            style = small(style);
        }
        if vertices < FEWEST_CLUSTERED && kind != Kind::Communities {
            style.default_colors = DefaultColors::Plain;
        }
        style
    }
}

/// The picture is about a shape, which the edges show. Dots appear only where there is much room.
const MESH: Style = Style {
    shows_groups: false,

    default_colors: DefaultColors::Lengths,
    cluster_colors: SAFE_CATEGORIES,
    clusters_touch_on_page: false,
    clusters_are_legible: false,
    lists_clusters_above: f64::INFINITY,
    saturates: true,

    dots: DotSize { fill: 0.14, least_spacing: 14.0 },
    colored_dots: DotSize { fill: 0.17, least_spacing: 2.5 },
    local_fill: None,
    least_radius: Length { pixels: 0.8, units: 0.0 },
    most_radius: 9.0,
    hub_radius: Bounded { factor: 2.6, least: 7.0, most: 18.0 },
    most_measured_radius: 21.0,
    growth: 0.0,
    moves_dots: false,

    draws_each_edge: false,
    line_width: LineWidth { base: 1.0, spacing_per_pixel: 25.0, most: 1.5 },
    line_cover: 0.4,
    density_cell: 10.0,
    shows_weights: false,
    fade_from: 3.0,
    long_cover: [0.01; 2],
    thinning: None,
    tone: BOLD,
    tone_behind_dots: BOLD,
    bundles: false,

    names_all: false,
    named_hubs: 10,
    hub_degree: 4.0,
    named_chiefs: 0,
};

/// As a mesh, but a few colours part the branches from their neighbours.
const BRANCHES: Style = Style { default_colors: DefaultColors::Clusters, ..MESH };

/// The picture is about the vertices and their groups. Edges are a texture behind the dots.
const NETWORK: Style = Style {
    shows_groups: true,

    default_colors: DefaultColors::Clusters,
    cluster_colors: MOST_CLUSTER_COLORS,
    clusters_touch_on_page: true,
    lists_clusters_above: f64::NEG_INFINITY,
    saturates: false,

    dots: DotSize { fill: 0.3, least_spacing: 1.2 },
    colored_dots: DotSize { fill: 0.3, least_spacing: 1.2 },
    local_fill: Some(0.3),
    growth: 0.33,
    moves_dots: true,

    line_width: LineWidth { base: 0.75, spacing_per_pixel: 50.0, most: 1.1 },
    shows_weights: true,
    long_cover: [0.04, 0.05],
    thinning: Some(Thinning { full_share: 0.4, full_spacings: [2.0, 6.0] }),
    tone_behind_dots: PALE,
    bundles: true,

    hub_degree: 0.0,
    named_chiefs: 64,
    ..MESH
};

/// As a network, but every edge holds a branch, so the edges are bold and the dots leave them free.
const FANS: Style = Style {
    dots: DotSize { fill: 0.2, ..NETWORK.dots },
    local_fill: Some(0.2),
    line_width: MESH.line_width,
    fade_from: f32::INFINITY,
    thinning: None,
    tone_behind_dots: BOLD,
    bundles: false,
    hub_degree: MESH.hub_degree,
    ..NETWORK
};

/// Each edge can be followed, and has its own width, lane and arrowhead.
const fn diagram(style: Style) -> Style {
    Style {
        cluster_colors: MOST_CLUSTER_COLORS,
        clusters_are_legible: true,
        dots: EVERY_DOT,
        colored_dots: EVERY_DOT,
        growth: NETWORK.growth,
        moves_dots: true,
        draws_each_edge: true,
        line_width: MESH.line_width,
        density_cell: 30.0,
        shows_weights: true,
        fade_from: f32::INFINITY,
        bundles: false,
        ..style
    }
}

/// Each vertex has a clear dot and its name.
const fn small(style: Style) -> Style {
    Style {
        default_colors: DefaultColors::Clusters,
        clusters_touch_on_page: false,
        clusters_are_legible: true,
        // The clusters of a tree mean nothing.
        lists_clusters_above: style.lists_clusters_above.min(2.2),
        dots: EVERY_DOT,
        colored_dots: EVERY_DOT,
        local_fill: None,
        least_radius: Length { pixels: 0.0, units: 3.0 },
        names_all: true,
        ..style
    }
}

const EVERY_DOT: DotSize = DotSize { fill: 0.19, least_spacing: 0.0 };
pub(super) const BOLD: ToneCurve =
    ToneCurve { ceiling: 1.0, faint_depth: 0.25, faint_opacity: 0.17, glow: 0.8 };
const PALE: ToneCurve =
    ToneCurve { ceiling: 0.6, faint_depth: 0.6, faint_opacity: 0.28, glow: 0.0 };
/// For the edges that are not highlighted, whose colour is pale already.
pub(crate) const BACKDROP: ToneCurve =
    ToneCurve { ceiling: 0.75, faint_depth: 0.5, faint_opacity: 0.4, glow: 0.0 };
/// A byte for each vertex has room for so many beside the shades of the largest clusters.
pub(super) const MOST_CLUSTER_COLORS: usize = 64;

/// One row of the table.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// Whether the communities shape the picture, whatever the colours show.
    pub shows_groups: bool,

    /// What colours show unless a key is given.
    pub default_colors: DefaultColors,
    /// How many of the theme's colours the clusters share.
    pub cluster_colors: usize,
    /// Whether clusters get unlike colours for lying close together, and not for being linked.
    pub clusters_touch_on_page: bool,
    /// Whether clusters can be told apart even where they are mingled.
    pub clusters_are_legible: bool,
    /// Unasked, the legend lists clusters only if the mean degree is above this.
    pub lists_clusters_above: f64,
    /// Whether the colours of clusters are kept from mixing to grey where edges pile up.
    pub saturates: bool,

    /// The size of ordinary dots; and the same if their colours show a key.
    pub dots: DotSize,
    pub colored_dots: DotSize,
    /// If set, a dot's radius is this share of the spacing round it, so dots shrink in a crowd.
    pub local_fill: Option<f64>,
    /// The bounds on an ordinary dot's radius. The upper one is in units.
    pub least_radius: Length,
    pub most_radius: f64,
    /// The radius of the greatest hubs, from that of an ordinary dot.
    pub hub_radius: Bounded,
    /// In units: the bound on a dot whose size shows a key.
    pub most_measured_radius: f64,
    /// A dot's radius follows its vertex's importance to this power.
    pub growth: f64,
    /// Whether overlapping dots are pushed apart, and not only shrunk.
    pub moves_dots: bool,

    /// Whether edges are drawn one by one, and not added up.
    pub draws_each_edge: bool,
    /// How wide lines are where there is room.
    pub line_width: LineWidth,
    /// They get thinner so as to cover at most this share of the paper in a fairly busy part.
    pub line_cover: f64,
    /// In pixels: the least side of the cells in which that is measured.
    pub density_cell: f64,
    /// Whether weak edges get less ink.
    pub shows_weights: bool,
    /// An edge fades if it is this many times as long as nearly all others.
    pub fade_from: f32,
    /// But they fade only until they cover this share of the paper, so that a few still show: those
    /// within communities, and those between them.
    pub long_cover: [f32; 2],
    /// If set, edges count as long by this rule instead.
    pub thinning: Option<Thinning>,
    /// From the depth of lines to their opacity; and the same if every vertex has a dot.
    pub tone: ToneCurve,
    pub tone_behind_dots: ToneCurve,
    /// Whether many edges between communities are bundled unasked.
    pub bundles: bool,

    /// Whether every vertex is named.
    pub names_all: bool,
    /// Otherwise so many of the best connected are, if they have `hub_degree` times the mean degree.
    pub named_hubs: usize,
    pub hub_degree: f64,
    /// And so is the best connected member of so many large communities.
    pub named_chiefs: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DefaultColors {
    Plain,
    /// The drawn lengths of the edges.
    Lengths,
    /// The communities; or the degrees, if the communities are not legible.
    Clusters,
}

#[derive(Clone, Copy)]
pub(crate) struct DotSize {
    /// The radius, as a share of the spacing.
    pub fill: f64,
    /// Below this spacing, only hubs and isolated vertices get a dot.
    pub least_spacing: f64,
}

/// The sum of a fixed part and one that grows with the picture.
#[derive(Clone, Copy)]
pub(crate) struct Length {
    pub pixels: f64,
    pub units: f64,
}

/// A multiple of some length, within bounds that are in units.
#[derive(Clone, Copy)]
pub(crate) struct Bounded {
    pub factor: f64,
    pub least: f64,
    pub most: f64,
}

impl Bounded {
    pub(crate) fn of(self, length: f64, unit: f64) -> f64 {
        (self.factor * length).clamp(self.least * unit, self.most * unit)
    }
}

/// `base` pixels and one more for each `spacing_per_pixel` of the spacing, up to `most` units.
#[derive(Clone, Copy)]
pub(crate) struct LineWidth {
    pub base: f64,
    pub spacing_per_pixel: f64,
    pub most: f64,
}

/// All but the shortest edges fade, and steeply.
#[derive(Clone, Copy)]
pub(crate) struct Thinning {
    /// The shortest edges, this share of all, get the full ink.
    pub full_share: f64,
    /// The length at which they end is kept between these multiples of the spacing.
    pub full_spacings: [f32; 2],
}

#[derive(Clone, Copy)]
pub(crate) struct ToneCurve {
    /// The opacity of the deepest parts.
    pub ceiling: f32,
    /// However deep the core, a line of this depth gets this opacity.
    pub faint_depth: f32,
    pub faint_opacity: f32,
    /// How far the deepest parts move towards the theme's deepest colour.
    pub glow: f32,
}
