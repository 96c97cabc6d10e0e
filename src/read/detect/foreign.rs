//! Formats that are known but not read. Each is refused by name, with what to do.

use std::io;

use hashbrown::HashSet;

use crate::read::base::error::ReadFlaw;
use crate::read::text::bytes::Bytes;
use crate::read::text::slices::line_of;

const EXPORT: &str = "export the graph as GraphML, GEXF, GML, DOT or a CSV list of edges";
const SAVE_SHEET: &str = "save the sheet as CSV";
const UNPACK: &str = "unpack it first, or use gzip";
const TO_NEWICK: &str = "convert it to Newick or Nexus";
const USE_SOURCE: &str = "use the graph file that it was made from";

/// What the file is, and what to do about it.
type ForeignFormat = (&'static str, &'static str);

const WORKBOOK: ForeignFormat = ("a spreadsheet", SAVE_SHEET);
const MATRIX_MARKET: ForeignFormat =
    ("a Matrix Market file", "delete the line that gives its size, and say --from edges");
const TGF: ForeignFormat = ("a file in the Trivial Graph Format", "keep only the lines below its #");
const GDF: ForeignFormat = ("a GDF file", EXPORT);
const PLANT_UML: ForeignFormat = ("a PlantUML diagram", "write it in DOT or as a Mermaid flowchart");
const DOCUMENT: ForeignFormat = ("a document", "copy the graph or its table into a text file");
const PICTURE: ForeignFormat = ("a picture", USE_SOURCE);
const ARCHIVE: ForeignFormat = ("an archive", UNPACK);

/// Some of these would pass for edge lists, and give the wrong graph.
const EXTENSIONS: [(&[&str], ForeignFormat); 9] = [
    (&["xlsx", "xlsm", "xls", "ods", "numbers"], WORKBOOK),
    (&["zip", "bz2", "xz", "zst", "7z", "tar"], ARCHIVE),
    (&["docx", "odt"], DOCUMENT),
    (&["mtx"], MATRIX_MARKET),
    (&["tgf"], TGF),
    (&["gephi", "cys"], ("a saved project", EXPORT)),
    (&["adjlist"], ("an adjacency list", "write one edge a line")),
    (&["sif"], ("a SIF file", "if each line has one edge, say --from edges --columns 1,3")),
    (&["d2"], ("a D2 diagram", PLANT_UML.1)),
];

const SIGNATURES: [(&[u8], ForeignFormat); 11] = [
    (b"PK\x03\x04", ("a spreadsheet or another zip archive", "save the sheet as CSV, or unpack the archive")),
    (b"\xd0\xcf\x11\xe0", ("a spreadsheet or another Office document", SAVE_SHEET)),
    (b"%PDF-", ("a PDF file", USE_SOURCE)),
    (b"\x89PNG", PICTURE),
    (b"\xff\xd8\xff", PICTURE),
    (b"GIF8", PICTURE),
    (b"BZh91AY", ARCHIVE),
    (b"\xfd7zXZ", ARCHIVE),
    (b"\x28\xb5\x2f\xfd", ARCHIVE),
    (b"7z\xbc\xaf", ARCHIVE),
    (b"SQLite format 3", ("a database", "export its table of edges as CSV")),
];

/// In lower case.
const FIRST_WORDS: [(&[&str], ForeignFormat); 12] = [
    (&["#!/"], ("a script", "run it, and read what it prints")),
    (&["%%matrixmarket"], MATRIX_MARKET),
    (&["@startuml", "@startmindmap"], PLANT_UML),
    (&["nodedef>"], GDF),
    (&["dl n=", "dl n =", "dl nr=", "dl nr =", "dl\nn=", "dl\nn =", "dl, n"], ("a UCINET DL file", EXPORT)),
    (&["*node data", "*tie data"], ("a NetDraw VNA file", EXPORT)),
    (&["(tlp "], ("a Tulip file", EXPORT)),
    (&["leda.graph"], ("a LEDA file", EXPORT)),
    (&["@prefix ", "@base "], ("RDF", EXPORT)),
    (&["\\documentclass", "\\begin{"], ("TeX", USE_SOURCE)),
    (&["%!ps"], PICTURE),
    (&["{\\rtf"], ("rich text", "save it as plain text")),
];

const XML_ROOTS: [(&[&str], ForeignFormat); 12] = [
    (
        &["html", "head", "body", "table", "div"],
        ("an HTML page", "download the raw file, or save its table as CSV"),
    ),
    (&["phyloxml"], ("phyloXML", TO_NEWICK)),
    (&["nexml"], ("NeXML", TO_NEWICK)),
    (&["pathway"], ("a KEGG pathway (KGML)", "open it in Cytoscape, and export it as GraphML")),
    (&["sbml"], ("SBML", "open it in Cytoscape, and export it as GraphML")),
    (&["graph"], ("XGMML, or GraphML without its <graphml> element", EXPORT)),
    (&["gxl"], ("GXL", "convert it to DOT with gxl2gv")),
    (&["mxfile", "mxgraphmodel"], ("a draw.io diagram", EXPORT)),
    (&["svg"], ("an SVG picture", USE_SOURCE)),
    (&["rdf"], ("RDF", EXPORT)),
    (&["workbook", "worksheet"], WORKBOOK),
    (&["document-content"], WORKBOOK),
];

fn cause((what, advice): ForeignFormat) -> String {
    format!("this is {what}, which cannot be read; {advice}")
}

/// `extension` is in lower case.
pub(crate) fn check_extension(extension: &str) -> Result<(), ReadFlaw> {
    let found = EXTENSIONS.iter().find(|(extensions, _)| extensions.contains(&extension));
    found.map_or(Ok(()), |&(_, foreign)| Err(ReadFlaw::anywhere(cause(foreign))))
}

pub(crate) fn check_first_bytes(bytes: &mut Bytes<'_>) -> Result<(), ReadFlaw> {
    for (signature, foreign) in SIGNATURES {
        if starts_with(bytes, signature)? {
            return Err(ReadFlaw::anywhere(cause(foreign)));
        }
    }
    Ok(())
}

/// Byte by byte, so as not to wait on a pipe for more than its first line.
fn starts_with(bytes: &mut Bytes<'_>, signature: &[u8]) -> io::Result<bool> {
    for length in 1..=signature.len() {
        if bytes.peek(length)? != &signature[..length] {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(crate) fn check_text(text: &str) -> Result<(), ReadFlaw> {
    let start = text.trim_start();
    let is_first =
        |word: &&str| start.get(..word.len()).is_some_and(|first| first.eq_ignore_ascii_case(word));
    let found = FIRST_WORDS.iter().find(|(words, _)| words.iter().any(is_first)).map(|&(_, foreign)| foreign);
    let found = found.or_else(|| is_tgf(text).then_some(TGF));
    found.map_or(Ok(()), |foreign| Err(ReadFlaw::at(line_of(text, start), cause(foreign))))
}

/// Vertices with their labels, a line with only `#`, and then edges between those vertices.
fn is_tgf(text: &str) -> bool {
    fn first_two(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
        text.lines().map(str::split_whitespace).filter_map(|mut words| Some((words.next()?, words.next())))
    }
    let Some((vertices, edges)) = text.split_once("\n#\n") else { return false };
    let mut ids = HashSet::new();
    first_two(vertices).all(|(id, _)| ids.insert(id))
        && first_two(vertices)
            .all(|(id, label)| label.is_none_or(|label| label == id || !ids.contains(label)))
        && first_two(edges).next().is_some()
        && first_two(edges)
            .all(|(source, target)| ids.contains(source) && target.is_some_and(|id| ids.contains(id)))
}

/// For XML whose root, a slice of `text`, is of no format that is read.
pub(crate) fn other_xml(text: &str, root: &str) -> ReadFlaw {
    let name = root.to_ascii_lowercase();
    let cause = match XML_ROOTS.iter().find(|(roots, _)| roots.contains(&&*name)) {
        Some(&(_, foreign)) => cause(foreign),
        None => format!("this is XML with the root element <{root}>, not <graphml> or <gexf>; {EXPORT}"),
    };
    ReadFlaw::at(line_of(text, root), cause)
}
