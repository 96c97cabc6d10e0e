//! The engines that can say no.

mod answer;
pub(crate) mod decomposition;
pub(crate) mod reduction;
pub(crate) mod sat;
pub(crate) mod three_layer;
pub(crate) mod two_layer;

pub(crate) use answer::Answer;
