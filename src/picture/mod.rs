//! From a drawing to a placed scene, and the scene in each format.

pub(crate) mod bars;
mod blocks;
pub(crate) mod bundles;
pub(crate) mod escape;
pub(crate) mod formats;
mod frame;
mod geometry;
pub(crate) mod layered;
mod looks;
pub(crate) mod options;
pub(crate) mod scene;
