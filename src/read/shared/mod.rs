//! What several formats have in common: colours, coordinates, labels, and the syntax of XML.

pub(crate) mod colour;
pub(crate) mod details;
pub(crate) mod geometry;
pub(crate) mod html;
pub(crate) mod spelling;
pub(crate) mod xml;
