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

// Each module uses only those above it.
//
//   base/      options, errors, notes and limits
//   text/      from bytes to text
//   shared/    what several formats have in common
//   saved/     saved results
//   formats/   a parser for each format
//   detect/    which format a file is in
//   dispatch   runs `text`, `detect` and the format's parser in turn
//   reader     the public `Reader`, which names the graphs and applies the options
//   pins       the file of pins, which is a table
mod base;
mod detect;
mod dispatch;
mod formats;
mod pins;
mod reader;
mod saved;
mod shared;
mod text;

pub use base::error::ReadError;
pub use base::format::Format;
pub use base::options::{ReadOptions, YAxis};
pub use pins::{PinFile, pins};
pub use reader::Reader;
pub use saved::result::{ResultError, result};
