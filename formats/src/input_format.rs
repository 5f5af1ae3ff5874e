//! The formats that can be read, and their names.

/// A format that can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Graphviz's DOT.
    Dot,
    /// Two names and perhaps a weight on each line, as SNAP and KONECT have them.
    EdgeList,
    /// An edge table with commas, semicolons or bars between the fields.
    Csv,
    /// An edge table with tabs between the fields.
    Tsv,
    /// Matrix Market.
    MatrixMarket,
    /// The adjacency lists of METIS and Chaco.
    Metis,
    /// GraphML.
    GraphMl,
    /// Gephi's GEXF.
    Gexf,
    /// The Graph Modelling Language.
    Gml,
    /// Pajek's `.net`.
    Pajek,
    /// Node-link JSON, Cytoscape's and Graphviz's JSON, lists of records, and nested trees.
    Json,
    /// Cytoscape's simple interaction format.
    Sif,
    /// The format of Large Graph Layout.
    Lgl,
    /// A vertex and its neighbours on each line.
    AdjacencyList,
    /// An adjacency matrix as a table.
    Matrix,
    /// GUESS's and Gephi's GDF.
    Gdf,
    /// The Trivial Graph Format.
    Tgf,
    /// Graphical Fragment Assembly.
    Gfa,
    /// An edge table in Parquet. It needs the feature `arrow`.
    Parquet,
    /// An edge table in an Arrow (Feather) file or stream. It needs the feature `arrow`.
    Arrow,
    /// An Excel workbook. It needs the feature `xlsx`.
    Xlsx,
    /// A Newick tree.
    Newick,
    /// RDF as N-Triples or N-Quads.
    NTriples,
    /// A mesh in Wavefront's OBJ.
    Obj,
    /// A mesh in the Object File Format.
    Off,
}

impl InputFormat {
    /// Every format under its usual name.
    pub const ALL: &[(&str, Self)] = &[
        ("dot", Self::Dot),
        ("edgelist", Self::EdgeList),
        ("csv", Self::Csv),
        ("tsv", Self::Tsv),
        ("mtx", Self::MatrixMarket),
        ("metis", Self::Metis),
        ("graphml", Self::GraphMl),
        ("gexf", Self::Gexf),
        ("gml", Self::Gml),
        ("pajek", Self::Pajek),
        ("json", Self::Json),
        ("sif", Self::Sif),
        ("lgl", Self::Lgl),
        ("adjlist", Self::AdjacencyList),
        ("matrix", Self::Matrix),
        ("gdf", Self::Gdf),
        ("tgf", Self::Tgf),
        ("gfa", Self::Gfa),
        ("parquet", Self::Parquet),
        ("arrow", Self::Arrow),
        ("xlsx", Self::Xlsx),
        ("newick", Self::Newick),
        ("ntriples", Self::NTriples),
        ("obj", Self::Obj),
        ("off", Self::Off),
    ];

    pub(crate) fn is_binary(self) -> bool {
        matches!(self, Self::Parquet | Self::Arrow | Self::Xlsx)
    }

    /// Whether its edges have two columns, which may name different kinds of vertex.
    pub(crate) fn has_sides(self) -> bool {
        use InputFormat::{AdjacencyList, Csv, EdgeList, Json, Lgl, Matrix, Sif, Tsv};
        self.is_binary()
            || matches!(self, EdgeList | Csv | Tsv | AdjacencyList | Matrix | Json | Sif | Lgl)
    }

    /// The format with a name from [`ALL`](Self::ALL) or a usual extension, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let name = match name.as_str() {
            "gv" | "xdot" => "dot",
            "edges" | "el" | "ncol" | "snap" | "konect" => "edgelist",
            "tab" => "tsv",
            "mm" => "mtx",
            "graph" | "chaco" => "metis",
            "net" | "paj" => "pajek",
            "cyjs" | "jsonl" | "ndjson" => "json",
            "pq" => "parquet",
            "feather" | "arrows" | "ipc" => "arrow",
            "xlsm" | "xls" => "xlsx",
            "nwk" | "nhx" | "tre" | "treefile" => "newick",
            "nt" | "nq" => "ntriples",
            other => other,
        };
        Self::ALL.iter().find(|(known, _)| *known == name).map(|&(_, format)| format)
    }
}
