//! Reads graphs and saved results.
//!
//! ```
//! use fanplanar::read::{ReadOptions, Reader};
//!
//! let text = "digraph { a -> {b c} }";
//! let graphs = Reader::new(text.as_bytes(), "example", &ReadOptions::new())?.collect::<Result<Vec<_>, _>>()?;
//! assert_eq!(graphs[0].edges().len(), 2);
//! # Ok::<(), fanplanar::read::ReadError>(())
//! ```

mod bytes;
mod colour;
mod declared;
mod details;
mod detect;
mod dimacs;
mod dot;
mod dot_charset;
mod embedding;
mod error;
mod findings;
mod foreign;
mod format;
mod geometry;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod graphs;
mod html;
mod json;
mod limits;
mod mermaid;
mod newick;
mod options;
mod pajek;
mod pins;
mod planar_code;
mod preamble;
mod reader;
mod result;
mod saved_drawing;
mod spelling;
mod stream;
mod table;
mod text;
mod xml;

pub use error::ReadError;
pub use format::Format;
pub use options::{ReadOptions, YAxis};
pub use pins::{PinFile, pins};
pub use reader::Reader;
pub use result::{ResultError, result};
