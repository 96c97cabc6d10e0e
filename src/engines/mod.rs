//! The methods that draw one connected skeleton.

pub(crate) mod crossings;
pub(crate) mod decomposition;
pub(crate) mod forest;
pub(crate) mod greedy;
pub(crate) mod reduction;
pub(crate) mod sat;
pub(crate) mod two_layer;

use crate::model::{Class, Layout, Restriction, Skeleton, Style};

/// One connected graph and the rules for it. The flow is part of the skeleton.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub skeleton: &'a Skeleton,
    pub class: Class,
    pub style: Style,
    pub restrictions: &'a [Restriction],
}

impl<'a> Task<'a> {
    pub fn new(skeleton: &'a Skeleton, class: Class, style: Style) -> Self {
        Self { skeleton, class, style, restrictions: &[] }
    }
}

/// What an exact engine says of one height.
pub(crate) enum Answer {
    Drawn(Layout),
    Refuted,
    Undecided,
}
