//! The coordinates and shapes that writers ask for. All lengths are in points, with y up.

/// What a writer is told about the drawing. [`OutputFormat::needs`](crate::OutputFormat::needs)
/// says which variant a format takes.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Placement<'a> {
    /// The graph has not been laid out.
    None,
    /// The centres of the vertices.
    Positions(Positions<'a>),
    /// Centres, sizes, curves and labels.
    Geometry(&'a dyn Geometry),
}

/// The centres of all vertices, one after another.
#[derive(Debug, Clone, Copy)]
pub struct Positions<'a> {
    coordinates: &'a [f64],
    dimensions: usize,
}

impl<'a> Positions<'a> {
    /// Wraps `dimensions` coordinates for each vertex.
    ///
    /// # Panics
    /// If `dimensions` is less than 2.
    pub fn new(coordinates: &'a [f64], dimensions: usize) -> Self {
        assert!(dimensions >= 2, "positions have at least two dimensions");
        Self { coordinates, dimensions }
    }

    /// The number of coordinates of each vertex.
    pub fn dimensions(&self) -> usize {
        self.dimensions
    }

    /// The centre of a vertex.
    #[inline]
    pub fn get(&self, vertex: u32) -> &'a [f64] {
        &self.coordinates[vertex as usize * self.dimensions..][..self.dimensions]
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.coordinates.len() / self.dimensions
    }
}

/// A finished drawing, asked for one object at a time and from many threads.
///
/// Each `out` arrives cleared and keeps its capacity from call to call.
pub trait Geometry: Sync {
    /// The centres of the vertices.
    fn positions(&self) -> Positions<'_>;

    /// The bounding box and the graph's label.
    fn graph(&self) -> GraphGeometry;

    /// The size and label of a vertex.
    fn vertex(&self, vertex: u32, out: &mut VertexGeometry);

    /// The curve and labels of an edge.
    fn edge(&self, edge: usize, out: &mut EdgeGeometry);

    /// Calls `emit` with each xdot operation that draws `object`, for `json` and `xdot` output.
    /// Layers may come in any order.
    fn draw(&self, object: Object, emit: &mut dyn FnMut(Layer, DrawOp<'_>));

    /// The box and the label of a subgraph, if it is drawn as a cluster. `scale` is unused.
    fn cluster(&self, _subgraph: usize) -> Option<GraphGeometry> {
        None
    }

    /// As [`draw`](Self::draw), for a subgraph that is drawn as a cluster.
    fn draw_cluster(&self, _subgraph: usize, _emit: &mut dyn FnMut(Layer, DrawOp<'_>)) {}
}

/// The drawing as a whole, or one cluster.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct GraphGeometry {
    /// Left, bottom, right and top.
    pub bounds: [f64; 4],
    /// The factor that the `size` attribute applies to the picture.
    pub scale: f64,
    /// The centre of the graph's label.
    pub label_position: Option<[f64; 2]>,
    /// The width and height of that label.
    pub label_size: [f64; 2],
}

impl Default for GraphGeometry {
    fn default() -> Self {
        Self { bounds: [0.0; 4], scale: 1.0, label_position: None, label_size: [0.0; 2] }
    }
}

/// One vertex of a drawing.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct VertexGeometry {
    /// Width and height.
    pub size: [f64; 2],
    /// The centre of the `xlabel`.
    pub xlabel_position: Option<[f64; 2]>,
    /// Left, bottom, right and top of each field of a record.
    pub fields: Vec<[f64; 4]>,
}

impl VertexGeometry {
    pub(crate) fn clear(&mut self) {
        self.xlabel_position = None;
        self.fields.clear();
    }
}

/// One edge of a drawing.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct EdgeGeometry {
    /// 3k + 1 cubic Bézier points from tail to head; none when edges are not drawn.
    pub points: Vec<[f64; 2]>,
    /// The tip of the arrow at the tail.
    pub tail_tip: Option<[f64; 2]>,
    /// The tip of the arrow at the head.
    pub head_tip: Option<[f64; 2]>,
    /// The centre of the `label`.
    pub label_position: Option<[f64; 2]>,
    /// The centre of the `xlabel`.
    pub xlabel_position: Option<[f64; 2]>,
    /// The centre of the `taillabel`.
    pub tail_label_position: Option<[f64; 2]>,
    /// The centre of the `headlabel`.
    pub head_label_position: Option<[f64; 2]>,
}

impl EdgeGeometry {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.points.clear();
        *self = Self { points: std::mem::take(&mut self.points), ..Self::default() };
    }
}

/// A thing that has attributes and is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Object {
    /// The graph itself: its background and label.
    Graph,
    /// A vertex.
    Vertex(u32),
    /// An edge.
    Edge(usize),
}

/// The xdot attribute that a [`DrawOp`] belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layer {
    /// `_draw_`
    Shape,
    /// `_ldraw_`
    Label,
    /// `_hdraw_`
    HeadArrow,
    /// `_tdraw_`
    TailArrow,
    /// `_hldraw_`
    HeadLabel,
    /// `_tldraw_`
    TailLabel,
}

/// One xdot drawing operation.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are named for what they hold")]
pub enum DrawOp<'a> {
    /// `c`: red, green, blue and alpha of lines and text.
    PenColor([u8; 4]),
    /// `C`: the same for fills.
    FillColor([u8; 4]),
    /// `C` with a gradient from one point to another. Each stop is a fraction and a colour.
    LinearGradient { from: [f64; 2], to: [f64; 2], stops: &'a [(f64, [u8; 4])] },
    /// `C` with a gradient from a point to a circle round it.
    RadialGradient { focus: [f64; 2], center: [f64; 2], radius: f64, stops: &'a [(f64, [u8; 4])] },
    /// `t`: the sum of 1 for bold, 2 for italic, 4 for underlined, 32 for struck through and 64
    /// for overlined.
    FontFlags(u8),
    /// `S`: a style such as `dashed` or `setlinewidth(2)`.
    Style(&'a str),
    /// `e`, or `E` when filled.
    Ellipse { center: [f64; 2], radii: [f64; 2], filled: bool },
    /// `p`, or `P` when filled.
    Polygon { points: &'a [[f64; 2]], filled: bool },
    /// `L`
    Polyline(&'a [[f64; 2]]),
    /// `b`, or `B` when filled: 3k + 1 points.
    Bezier { points: &'a [[f64; 2]], filled: bool },
    /// `F`
    Font { size: f64, face: &'a str },
    /// `T`: one line of text, anchored on its baseline.
    Text { position: [f64; 2], align: Align, width: f64, text: &'a str },
}

/// Which part of a line of text lies at its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    /// Its left end.
    Left,
    /// Its middle.
    Center,
    /// Its right end.
    Right,
}

/// The most coordinates of a vertex that are read. Any more are dropped.
pub(crate) const MOST_AXES: usize = 16;

/// The column or attribute that holds a coordinate: `x`, `y`, `z`, `x4`, `x5` and so on.
pub(crate) fn axis_name(axis: usize) -> String {
    ["x", "y", "z"].get(axis).map_or_else(|| format!("x{}", axis + 1), |&name| name.to_owned())
}
