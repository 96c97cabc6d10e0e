//! Evidence for a "no": minimal subgraphs, and proofs that a public checker can read.

mod explain;
mod explanation;
mod header;
mod kept_proof;
mod locate;
mod proof;
mod shrink;
mod trials;
mod whole_graph;
mod wide_minor;

pub use explain::explain;
pub use explanation::Explanation;
pub use proof::Proof;
