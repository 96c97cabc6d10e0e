//! All integration tests, as one program, so that it is linked once.

mod command;
mod embeddings;
mod enumeration;
mod exact;
mod pictures;
mod readers;
mod reduction;
mod results;
mod support;
mod two_layers;
mod verifier;
mod writers;
