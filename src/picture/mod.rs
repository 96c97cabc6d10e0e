//! Measures a graph's text and shapes for placement, and paints a layout in each format.

pub(crate) mod bars;
pub(crate) mod escape;
mod fans;
pub(crate) mod formats;
mod looks;
mod measure;
pub(crate) mod options;
pub(crate) mod paint;
pub(crate) mod scene;

pub use measure::layout;
