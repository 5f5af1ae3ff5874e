//! Formats that are recognised but not read. Refusing them by name keeps them from passing for an
//! edge list.

use super::{scan, xml};
use crate::InputFormat;
use crate::error::{ReadError, Result};

const CONVERT: &str = "convert it to GraphML or a table of edges";

/// How a file starts, and what it is.
const BINARY: &[(&[u8], &str)] = &[
    (b"\xfd7zXZ", "compressed with xz; pipe it from xzcat"),
    (b"\x04\x22\x4d\x18", "compressed with lz4; pipe it from lz4cat"),
    (b"7z\xbc\xaf", "a 7z archive; unpack it"),
    (b"Rar!\x1a", "a RAR archive; unpack it"),
    (b"FEA1\0", "a Feather file of version 1; save it as version 2"),
    (b"\x89HDF", "an HDF5 file; save its edges as CSV or Parquet"),
    (b"\x93NUMPY", "a NumPy array; save it with numpy.savetxt"),
    (b"\x80\x02c", "a Python pickle; save its edges as CSV or Parquet"),
    (b"\x80\x03c", "a Python pickle; save its edges as CSV or Parquet"),
    (b"\x80\x04\x95", "a Python pickle; save its edges as CSV or Parquet"),
    (b"\x80\x05\x95", "a Python pickle; save its edges as CSV or Parquet"),
    (b"X\n\0\0\0", "an R object (RDS); save it with write.csv"),
    (b"RDX2\nX", "an R workspace (RData); save its edges with write.csv"),
    (b"RDX3\nX", "an R workspace (RData); save its edges with write.csv"),
    (b"MATLAB 5.0 MAT", "a MATLAB file; save its matrix as Matrix Market or CSV"),
    (b"MATLAB 7.3 MAT", "a MATLAB file; save its matrix as Matrix Market or CSV"),
    (b"SQLite format 3\0", "an SQLite database; save its edges as CSV"),
    (b"ORC\x0a", "an ORC file; save it as Parquet"),
    (b"Obj\x01", "an Avro file; save it as Parquet"),
    (b"\xe2\x9b\xbe gt", "a graph-tool file; save it as GraphML"),
    (b"%PDF-", "a PDF document, and not a graph"),
    (b"\x89PNG", "a PNG picture, and not a graph"),
    (b"\xff\xd8\xff", "a JPEG picture, and not a graph"),
    (b"\0\0\x27\x0a\0\0\0\0", "an ESRI shapefile; save its lines as a table of edges"),
    (b"glTF\x02\0", "a glTF model; save it as OBJ"),
    (b"ply\nformat ", "a PLY mesh; save it as OBJ or OFF"),
    (b"ply\r\nformat ", "a PLY mesh; save it as OBJ or OFF"),
    (b"# vtk DataFile", "a VTK file; save it as OBJ or OFF"),
    (b"<stata_dta>", "a Stata file; save it as CSV"),
    (b"$FL2@", "an SPSS file; save it as CSV"),
];

/// How the first line starts, in lower case, and the format.
const OPENINGS: &[(&str, &str)] = &[
    ("@prefix ", "RDF in Turtle"),
    ("@base ", "RDF in Turtle"),
    ("@startuml", "PlantUML"),
    ("(tlp ", "Tulip's TLP"),
    ("leda.graph", "LEDA's graph format"),
    (">>graph6<<", "graph6"),
    (">>sparse6<<", "sparse6"),
    (">>digraph6<<", "digraph6"),
    ("format-version: ", "an OBO ontology"),
    ("*node data", "NetDraw's VNA"),
    ("*nodes", "Network Workbench's NWB"),
    ("$meshformat", "a Gmsh mesh"),
    ("%yaml", "YAML"),
    ("create table ", "SQL"),
    ("insert into ", "SQL"),
    ("create (", "Cypher"),
    ("merge (", "Cypher"),
    ("@relation ", "Weka's ARFF"),
    ("<!doctype html", "a web page"),
    ("[title]", "an EPANET or SWMM network"),
];

const EXTENSIONS: &[(&str, &str)] = &[
    ("g6", "graph6"),
    ("s6", "sparse6"),
    ("d6", "digraph6"),
    ("ttl", "RDF in Turtle"),
    ("n3", "RDF in Notation3"),
    ("trig", "RDF in TriG"),
    ("jsonld", "JSON-LD"),
    ("geojson", "GeoJSON"),
    ("topojson", "TopoJSON"),
    ("yaml", "YAML"),
    ("yml", "YAML"),
    ("toml", "TOML"),
    ("sql", "SQL"),
    ("cypher", "Cypher"),
    ("mmd", "a Mermaid diagram"),
    ("stl", "an STL mesh"),
    ("ply", "a PLY mesh"),
    ("tsp", "a TSPLIB problem"),
    ("pdb", "a Protein Data Bank structure"),
    ("sdf", "a molecule in MDL's format"),
    ("mol", "a molecule in MDL's format"),
    ("ged", "a GEDCOM family tree"),
    ("fasta", "FASTA"),
    ("bib", "BibTeX"),
    ("rb", "a Rutherford-Boeing matrix"),
    ("rsa", "a Harwell-Boeing matrix"),
    ("rua", "a Harwell-Boeing matrix"),
    ("psa", "a Harwell-Boeing matrix"),
    ("nnf", "Cytoscape's nested network format"),
    ("hgr", "an hMETIS hypergraph"),
];

const XML_ROOTS: &[(&str, &str)] = &[
    ("graph", "XGMML"),
    ("gxl", "GXL"),
    ("RDF", "RDF/XML"),
    ("sbml", "SBML"),
    ("pathway", "KEGG's KGML"),
    ("Pathway", "WikiPathways' GPML"),
    ("osm", "OpenStreetMap XML"),
    ("mxfile", "a draw.io diagram"),
    ("entrySet", "PSI-MI XML"),
    ("phyloxml", "phyloXML"),
    ("nexml", "NeXML"),
    ("kml", "KML"),
    ("gpx", "GPX"),
    ("opml", "OPML"),
    ("Ontology", "OWL/XML"),
    ("VTKFile", "a VTK file"),
];

/// Whether an extension, in lower case, is that of a format that we know of, read or not.
pub fn is_known_extension(extension: &str) -> bool {
    const OTHERS: &str = "avif avro bmp cx dl docx emf gephi gif gt gxl h5 h5ad kml mat npy npz ods orc \
        owl pickle pkl pptx rdf rds shp tex tif tiff tikz tlp vna webp wmf xgmml xml";
    InputFormat::from_name(extension).is_some()
        || EXTENSIONS.iter().any(|(known, _)| *known == extension)
        || OTHERS.split(' ').any(|known| known == extension)
}

/// The error for something that is not read. `what` completes "this is".
pub(super) fn refusal(what: impl std::fmt::Display) -> ReadError {
    ReadError::malformed(format_args!("this is {what}"))
}

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let known = BINARY.iter().find(|(start, _)| bytes.starts_with(start));
    Err(refusal(match (known, bytes) {
        (Some((_, what)), _) => what,
        (_, [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]) => {
            "compressed with bzip2; pipe it from bzcat"
        }
        _ if matches!(bytes.get(257..263), Some(b"ustar\0" | b"ustar ")) && bytes[99] == 0 => {
            "a tar archive; unpack it"
        }
        _ => return Ok(()),
    }))
}

/// `extension` is the file's, in lower case.
pub(super) fn refuse_text(extension: &str, text: &str) -> Result<()> {
    let find = |table: &[(&str, &'static str)], is_match: &dyn Fn(&str) -> bool| {
        table.iter().find(|(key, _)| is_match(key)).map(|&(_, format)| format)
    };
    let mut lines = scan::content(text, 0, "#");
    let (start, line) = lines.next().unwrap_or_default();
    let line = line[..line.floor_char_boundary(200)].to_lowercase();
    let next = lines.next().map_or("", |line| line.1);
    let words: Vec<_> = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()).collect();
    let has_size = |line: &str| line.to_lowercase().replace(' ', "").starts_with("n=");
    let start_has = |words: &str| text[..text.floor_char_boundary(1024)].contains(words);
    let format = match words[..] {
        ["graph" | "flowchart", "td" | "tb" | "bt" | "lr" | "rl", ..]
            if !line.contains('{') && !next.starts_with('{') && text.contains("--") =>
        {
            Some("a Mermaid diagram")
        }
        ["dl", ..] if line.contains('=') || has_size(next) => Some("UCINET's DL"),
        ["prefix", name, iri] if name.ends_with(':') && iri.starts_with('<') => {
            Some("RDF in Turtle")
        }
        _ if text.starts_with("#NEXUS") => Some("a NEXUS file"),
        ["solid", ..] if next.starts_with("facet") => Some("an STL mesh"),
        ["0", "head"] if next.starts_with("1 ") && start_has("1 GEDC") => {
            Some("a GEDCOM family tree")
        }
        ["---"] if next.contains(':') => Some("YAML"),
        _ if line.starts_with("name") && start_has("NODE_COORD_SECTION") => {
            Some("a TSPLIB problem")
        }
        _ if line.starts_with('{')
            && start_has("\"FeatureCollection\"")
            && !start_has("\"nodes\"") =>
        {
            Some("GeoJSON")
        }
        _ if line.starts_with('{') && start_has("\"@context\"") && start_has("\"@id\"") => {
            Some("JSON-LD")
        }
        _ if let Some(format) = find(OPENINGS, &|opening| line.starts_with(opening)) => {
            Some(format)
        }
        _ if line.starts_with('<') && (line.starts_with("<?xml") || text.contains("</")) => {
            xml::root_name(text.trim_start()).and_then(|root| find(XML_ROOTS, &|name| name == root))
        }
        _ => None,
    };
    match format.or_else(|| find(EXTENSIONS, &|known| known == extension)) {
        Some(format) => {
            Err(refusal(format_args!("{format}, which is not read; {CONVERT}")).at(start))
        }
        None => Ok(()),
    }
}

/// Its lines, such as `a 1 2 803`, would pass for a table.
pub(super) fn refuse_dimacs(text: &str) -> Result<()> {
    let is_comment = |line: &str| line.split_whitespace().next().is_none_or(|word| word == "c");
    let (start, line) =
        scan::lines(text, 0).find(|(_, line)| !is_comment(line)).unwrap_or_default();
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["p", "sp" | "edge" | "edges" | "col" | "max" | "min", _, _] => {
            Err(refusal("a DIMACS file; pipe its edges from awk '/^[ae] / { print $2, $3 }'")
                .at(start))
        }
        _ => Ok(()),
    }
}
