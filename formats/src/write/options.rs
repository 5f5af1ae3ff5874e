//! What to write, and how.

use crate::Watch;

/// A format that can be written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// DOT with positions, sizes and curves.
    Dot,
    /// DOT without a layout.
    Canon,
    /// DOT with drawing operations.
    Xdot,
    /// Graphviz's line-based text, in inches.
    Plain,
    /// The same, with ports.
    PlainExt,
    /// Graphviz's JSON, with drawing operations.
    Json,
    /// The same without drawing operations.
    Json0,
    /// The same without a layout.
    DotJson,
    /// `id,x,y`, for spreadsheets: names that would run as formulas are guarded.
    Csv,
    /// The same with tabs, for programs: names are verbatim.
    Tsv,
    /// GraphML with `x` and `y` attributes.
    GraphMl,
    /// GEXF with `viz:position`.
    Gexf,
    /// The columns of CSV, in Parquet.
    #[cfg(feature = "arrow")]
    Parquet,
}

/// The least [`Placement`](crate::Placement) that a format can be written from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Needs {
    /// No layout.
    Nothing,
    /// The centres of the vertices.
    Positions,
    /// Sizes, curves and labels too.
    Geometry,
}

impl OutputFormat {
    /// Every format under each of its `-T` names.
    pub const ALL: &[(&str, Self)] = &[
        ("dot", Self::Dot),
        ("gv", Self::Dot),
        ("canon", Self::Canon),
        ("xdot", Self::Xdot),
        ("plain", Self::Plain),
        ("plain-ext", Self::PlainExt),
        ("json", Self::Json),
        ("json0", Self::Json0),
        ("dot_json", Self::DotJson),
        ("csv", Self::Csv),
        ("tsv", Self::Tsv),
        ("graphml", Self::GraphMl),
        ("gexf", Self::Gexf),
        #[cfg(feature = "arrow")]
        ("parquet", Self::Parquet),
    ];

    /// The format with a name from [`ALL`](Self::ALL).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().find(|(known, _)| *known == name).map(|&(_, format)| format)
    }

    /// Whether it is a table of coordinates, which says nothing of the edges.
    pub fn has_no_edges(self) -> bool {
        self.needs() == Needs::Positions && !matches!(self, Self::GraphMl | Self::Gexf)
    }

    /// What the format has to know about the drawing.
    pub fn needs(self) -> Needs {
        match self {
            Self::Canon | Self::DotJson => Needs::Nothing,
            Self::Csv | Self::Tsv | Self::GraphMl | Self::Gexf => Needs::Positions,
            #[cfg(feature = "arrow")]
            Self::Parquet => Needs::Positions,
            Self::Dot | Self::Xdot | Self::Plain | Self::PlainExt | Self::Json | Self::Json0 => {
                Needs::Geometry
            }
        }
    }
}

/// How to write.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// sfdp's `-y`: mirrors y within the bounding box, in the formats that have one.
    pub invert_y: bool,
    /// Writes the centres of vertices with every digit. Otherwise they keep enough to tell apart
    /// neighbours, and all of them if there are no more than twelve.
    pub exact_positions: bool,
    /// The vertex attributes that CSV, TSV and Parquet have after the coordinates.
    pub columns: Vec<String>,
    /// Hears how much has been written, and may stop the writer.
    pub watch: Watch,
}
