//! All integration tests, as one program, so that it is linked once.

mod bars;
mod command;
mod embeddings;
mod enumeration;
mod exact;
mod explain;
mod manual;
mod pathwidth;
mod pictures;
mod pins;
mod proofs;
mod readers;
mod reduction;
mod results;
mod search;
mod support;
mod sweeps;
mod tight_trees;
mod two_layers;
mod verifier;
mod writers;
