//! The methods that draw one connected skeleton.

pub(crate) mod crossings;
pub(crate) mod greedy;
pub(crate) mod sat;
pub(crate) mod two_layer;

use crate::model::{Class, Skeleton, Style};

/// One connected graph and the rules for it. The flow is part of the skeleton.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub skeleton: &'a Skeleton,
    pub class: Class,
    pub style: Style,
}
