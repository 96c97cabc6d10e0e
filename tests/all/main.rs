//! All integration tests, as one program, so that it is linked once.

mod command;
mod embeddings;
mod enumeration;
mod exact;
mod manual;
mod pictures;
mod readers;
mod results;
mod support;
mod sweeps;
mod two_layers;
mod verifier;
mod writers;
