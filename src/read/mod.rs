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

mod dot;
mod edge_list;
mod embedding;
mod error;
mod format;
mod graph6;
mod graphml;
mod reader;
mod result;
mod text;

pub use error::ReadError;
pub use format::Format;
pub use reader::{ReadOptions, Reader};
pub use result::{ResultError, result};
