//! A file or folder for each format of graphs. None of them uses another.
//!
//! To add a format, write its parser here, give it a `Format` in `base`, and list it in `detect` and `dispatch`.

pub(crate) mod dimacs;
pub(crate) mod dot;
pub(crate) mod gexf;
pub(crate) mod gml;
pub(crate) mod graph6;
pub(crate) mod graphml;
pub(crate) mod json;
pub(crate) mod line_stream;
pub(crate) mod mermaid;
pub(crate) mod newick;
pub(crate) mod pajek;
pub(crate) mod planar_code;
pub(crate) mod table;
