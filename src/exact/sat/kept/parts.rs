//! The variables that every model with levels has.

use super::corners::Corners;
use super::levels::NodeLevels;
use crate::embedding::Embedding;

#[derive(Clone, Copy)]
pub(super) struct Parts<'a> {
    pub embedding: &'a Embedding,
    pub corners: &'a Corners,
    pub levels: &'a NodeLevels,
}
