//! Formats that are not read. Most of the texts among them would pass for some list.

use crate::error::ReadError;

/// Where a binary format has its mark, the mark, and the format.
const MARKS: [(usize, &[u8], &str); 15] = [
    (0, b"\xd0\xcf\x11\xe0", "an old or a locked workbook"),
    (257, b"ustar\0", "a tar archive"),
    (257, b"ustar  \0", "a tar archive"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive"),
    (0, b"Rar!\x1a", "a RAR archive"),
    (0, b"\x1f\x8b", "compressed twice"),
    (0, b"PAR1\x15", "a Parquet file"),
    (0, b"ARROW1\0", "an Arrow file"),
    (0, b"SQLite format 3\0", "an SQLite database"),
    (0, b"\x93NUMPY", "a NumPy array"),
    (0, b"\x89HDF", "an HDF5 file"),
    (0, b"MATLAB 5.0", "a MATLAB file"),
    (0, b"X\n\0\0\0", "an R data file"),
    (0, b"RDX3\nX", "an R data file"),
    (0, b"%PDF-", "a PDF document"),
];

/// How a text format [opens](crate::Input::opening), and the format.
const OPENINGS: [(&[&str], &str); 9] = [
    (&["{\"", "[{", "[[", "[\""], "JSON"),
    (&["graph[", "creator\""], "GML"),
    (&["digraph", "graph{", "graphg{", "strictgraph", "strictdigraph"], "Graphviz's language"),
    (&["*vertices", "*network"], "Pajek's format"),
    (&["@nodes", "@red_nodes"], "LEMON's format"),
    (&["@relation"], "ARFF"),
    (&["33d32945"], "SteinLib's format"),
    (&["dln="], "UCINET's format"),
    (&["{\\rtf", "<html", "<table"], "a document's markup"),
];

/// The extensions of formats that have no mark of their own, and the format.
const EXTENSIONS: [(&[&str], &str); 6] = [
    (&["soc", "soi", "toc", "toi", "cat", "wmd"], "PrefLib's format from before 2022"),
    (&["graph", "metis"], "METIS's format"),
    (&["adjlist"], "the form of adjacency lists"),
    (&["tgf"], "the Trivial Graph Format"),
    (&["rb", "hb", "rua", "rsa"], "the Rutherford-Boeing format"),
    (&["dot", "gv", "gml", "lgf", "net"], "a language for graphs"),
];

fn refuse(lead: &str, format: Option<&str>) -> Result<(), ReadError> {
    let Some(format) = format else { return Ok(()) };
    let cause = format!("this is {lead}{format}, which is not read; save the table as CSV");
    Err(ReadError::new(cause))
}

pub(super) fn check_bytes(head: &[u8]) -> Result<(), ReadError> {
    let has = |at: usize, mark| head.get(at..).is_some_and(|rest| rest.starts_with(mark));
    refuse("", MARKS.iter().find(|(at, mark, _)| has(*at, mark)).map(|found| found.2))
}

pub(super) fn check_text(opening: &str) -> Result<(), ReadError> {
    let opens = |starts: &[&str]| starts.iter().any(|start| opening.starts_with(start));
    let format = OPENINGS.iter().find(|(starts, _)| opens(starts)).map(|found| found.1);
    let is_tsplib = opening.starts_with("name:") && opening.contains("type:");
    refuse("in ", format.or(is_tsplib.then_some("TSPLIB's format")))
}

pub(super) fn check_extension(extension: &str) -> Result<(), ReadError> {
    let found = EXTENSIONS.iter().find(|(known, _)| known.contains(&extension));
    refuse("by its name in ", found.map(|found| found.1))
}
