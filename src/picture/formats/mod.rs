//! The formats that hold shapes and text, with a file for each.

pub(crate) mod html;
pub(crate) mod ipe;
#[cfg(feature = "raster")]
pub(crate) mod raster;
pub(crate) mod svg;
mod tex;
pub(crate) mod tikz;
