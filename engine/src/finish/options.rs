//! The settings of the last phase.

use crate::error::Error;

/// How the components of a finished layout are scaled, turned, cleared of overlaps and packed.
///
/// All lengths are in the unit of the result, which is also that of the vertex sizes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finish {
    /// The mean edge length of each component, before overlap removal. Default: 1.
    ///
    /// Where the options [take lengths](crate::Options::takes_lengths), it is the mean over all
    /// components, which share one scale.
    pub edge_length: f64,
    /// What decides the size of each component.
    pub sizing: Sizing,
    /// Degrees by which each component is turned anticlockwise from lying on its long side.
    /// Two dimensions only. Default: 0.
    pub rotation: f64,
    /// What to do about vertices that overlap. Needs vertex sizes; two dimensions only.
    pub overlap: Overlap,
    /// Overlap removal keeps this much room on each side of each vertex, horizontally and
    /// vertically. Default: none.
    pub separation: [f64; 2],
    /// How components are set beside each other.
    pub packing: Packing,
    /// The least gap between two components. Default: half of their mean edge length, or more
    /// beside a component so large that this would not show.
    pub margin: Option<f64>,
    #[doc(hidden)]
    pub diagram: Diagram,
}

/// What Graphviz's attributes ask of the finish. Not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Diagram {
    /// How much more than the separation [`Overlap::Prism`] leaves between the ends of an edge,
    /// horizontally or else vertically, when it shrinks a drawing.
    pub edge_room: [f64; 2],
    /// Makes `edge_length` the drawn length of an edge of length 1, and gives each component the
    /// scale with the least stress. Given positions that are not pinned move to suit that.
    pub true_lengths: bool,
    /// Evens out the vertices. Two dimensions only.
    pub smoothing: Option<Smoothing>,
    /// Spaces each vertex's leaves evenly on a circle round it. Two dimensions only.
    pub fan_leaves: bool,
    /// Bends a long, thin component into an arc. Two dimensions only.
    pub curls: bool,
    /// Turns every component so that the line between these two vertices has this angle, in degrees.
    /// Two dimensions only, and only without starting positions.
    pub first_edge: Option<([u32; 2], f64)>,
}

/// Which distances are evened out, and towards what. Not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Smoothing {
    /// Those within two hops, towards the number of hops.
    GraphDistance,
    /// The same, with each hop as long as the edges near it are in the mean.
    AverageDistance,
    /// Those within two hops, towards a root of what they are.
    PowerDistance,
    /// Those along edges and in the Delaunay triangulation, towards a root of what they are.
    Triangle,
    /// The same with the relative neighbourhood graph, which is sparser.
    RelativeNeighbourhood,
}

impl Default for Finish {
    fn default() -> Self {
        Self {
            edge_length: 1.0,
            sizing: Sizing::Edges,
            rotation: 0.0,
            overlap: Overlap::Keep,
            separation: [0.0; 2],
            packing: Packing::Node,
            margin: None,
            diagram: Diagram::default(),
        }
    }
}

impl Finish {
    pub(crate) fn validate(&self) -> Result<(), Error> {
        let is_length = |length: f64| (0.0..=1e100).contains(&length);
        let is_edge = (1e-100..=1e100).contains(&self.edge_length);
        Error::require(is_edge, "edge_length", "must be from 1e-100 to 1e100")?;
        Error::require(self.rotation.is_finite(), "rotation", "must be a finite number")?;
        let are_lengths = self.separation.into_iter().all(is_length);
        Error::require(are_lengths, "separation", "must be from 0 to 1e100")?;
        Error::require(self.margin.is_none_or(is_length), "margin", "must be from 0 to 1e100")
    }
}

/// What decides the size of each component.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sizing {
    /// Its edges, which have one scale in all components.
    #[default]
    Edges,
    /// Its number of vertices, which makes the better picture. Only the largest component gets the
    /// [edge length](Finish::edge_length). The smallest go in rows under the rest, and shrink if
    /// they are many. In the plane, the vertices of a network get room for dots that grow with degree.
    ///
    /// It means `Edges` in one dimension, if vertices have sizes, and if edges have lengths.
    Vertices,
}

/// How overlaps between the vertices' boxes are removed. After any mode but `Keep`, no two boxes
/// intersect, unless both are pinned.
///
/// What lies in the frame of [starting positions](crate::Job::start) is never rescaled: there,
/// all modes push vertices apart as `Prism` does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overlap {
    /// Leave them.
    #[default]
    Keep,
    /// Push vertices apart where they are crowded, by the proximity stress method of Gansner and
    /// Hu. A vertex that still overlaps after the iterations goes to a free place nearby.
    Prism(Prism),
    /// Enlarge the drawing uniformly, as little as possible. In this mode and the next two,
    /// vertices that nearly coincide are parted first.
    Scale,
    /// Stretch the two axes separately, to the least area.
    ScaleXy,
    /// Shrink or enlarge the drawing uniformly until its closest two boxes touch.
    Compress,
}

/// The settings of [`Overlap::Prism`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prism {
    /// The most iterations to run. Default: 1,000.
    pub iterations: usize,
    /// Whether a drawing with room to spare may become smaller. Default: it may.
    pub shrink: bool,
}

impl Default for Prism {
    fn default() -> Self {
        Self { iterations: 1000, shrink: true }
    }
}

/// How components are set beside each other, in the plane of the first two axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Packing {
    /// Outlines interlock: small components fill the gaps round and inside large ones.
    #[default]
    Node,
    /// Each component keeps its bounding box to itself.
    Graph,
    /// One component in each cell of a table, from the top left.
    Array(Array),
}

/// The table of [`Packing::Array`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Array {
    /// Components in a row, or in a column with `by_columns`. Default: a square table.
    pub line_length: Option<usize>,
    /// Fill the table column by column.
    pub by_columns: bool,
    /// Order the components by their first vertices, not from the largest down.
    pub input_order: bool,
    /// Where a component sits in its cell, on each axis.
    pub align: [Align; 2],
}

/// A place in a table's cell along one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    /// Left or bottom.
    Low,
    /// In the middle.
    #[default]
    Centre,
    /// Right or top.
    High,
}
