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
mod detect;
mod dimacs;
mod dot;
mod embedding;
mod error;
mod findings;
mod format;
mod geometry;
mod gml;
mod graph6;
mod graphml;
mod json;
mod limits;
mod newick;
mod options;
mod parts;
mod pins;
mod planar_code;
mod reader;
mod result;
mod stream;
mod table;
mod text;

pub use error::ReadError;
pub use format::Format;
pub use options::{ReadOptions, YAxis};
pub use pins::pins;
pub use reader::Reader;
pub use result::{ResultError, result};
