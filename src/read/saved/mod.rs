//! Saved results, which come back as verified solutions.

mod drawing;
pub(crate) mod embedding;
pub(crate) mod result;
