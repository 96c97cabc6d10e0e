//! The formats, with their names and extensions.

use std::fmt;
use std::str::FromStr;

use crate::model::{ParseError, parse_choice};

/// A format of graph files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz's language.
    Dot,
    /// GraphML.
    GraphMl,
    /// GML.
    Gml,
    /// Node-link and other common kinds of JSON, or a saved result.
    Json,
    /// One graph a line, each in graph6, sparse6 or digraph6.
    Graph6,
    /// plantri's binary code for plane graphs.
    PlanarCode,
    /// One plane graph a line, as `plantri -a` writes it.
    PlanarAscii,
    /// The `.gr` files of PACE and DIMACS.
    Dimacs,
    /// Trees in nested brackets.
    Newick,
    /// CSV or TSV, whose content tells which of the next three it is.
    Table,
    /// One edge a line.
    EdgeList,
    /// A square table with a row and a column for each vertex.
    Adjacency,
    /// A table of a bipartite graph, with one side as rows and the other as columns.
    Incidence,
    /// Mermaid's flowcharts, bare or in the fences of Markdown.
    Mermaid,
    /// Gephi's XML.
    Gexf,
    /// Pajek's networks and projects.
    Pajek,
    /// The trees of a Nexus file.
    Nexus,
}

/// Each format with its printed name, and then its other names and extensions.
const NAMES: [(Format, &[&str]); 17] = [
    (Format::Dot, &["dot", "gv"]),
    (Format::Mermaid, &["mermaid", "mmd"]),
    (Format::GraphMl, &["graphml", "graphmlz"]),
    (Format::Gexf, &["gexf"]),
    (Format::Gml, &["gml"]),
    (Format::Json, &["json", "jsonl", "node-link", "cyjs"]),
    (Format::Pajek, &["pajek", "net", "paj"]),
    (Format::Graph6, &["graph6", "g6", "s6", "d6", "sparse6", "digraph6"]),
    (Format::PlanarCode, &["planar-code", "planar_code", "pc", "plc"]),
    (Format::PlanarAscii, &["planar-ascii"]),
    (Format::Dimacs, &["gr", "dimacs", "pace", "col", "clq"]),
    (Format::Newick, &["newick", "nwk", "nw", "nhx", "tre", "treefile"]),
    (Format::Nexus, &["nexus", "nex", "nxs"]),
    (Format::Table, &["csv", "tsv", "table"]),
    (Format::EdgeList, &["edges", "edgelist", "edge-list", "el", "txt"]),
    (Format::Adjacency, &["adjacency"]),
    (Format::Incidence, &["incidence", "biadjacency"]),
];

impl Format {
    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Table | Self::EdgeList | Self::Adjacency | Self::Incidence)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NAMES.iter().filter(|(format, _)| format == self).try_for_each(|(_, names)| f.write_str(names[0]))
    }
}

impl FromStr for Format {
    type Err = ParseError;

    /// Takes the printed names and the usual file extensions.
    fn from_str(word: &str) -> Result<Self, ParseError> {
        match NAMES.iter().find(|(_, names)| names.iter().any(|name| name.eq_ignore_ascii_case(word))) {
            Some(&(format, _)) => Ok(format),
            None => parse_choice("format", word, &NAMES.map(|(format, _)| format)),
        }
    }
}
