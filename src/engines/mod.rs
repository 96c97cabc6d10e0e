//! The methods that draw one connected skeleton.

pub(crate) mod crossings;
pub(crate) mod decomposition;
pub(crate) mod forest;
pub(crate) mod greedy;
pub(crate) mod planar;
pub(crate) mod reduction;
pub(crate) mod sat;
pub(crate) mod search;
pub(crate) mod two_layer;

use crate::model::{Class, Layout, Pinning, Restriction, Skeleton, Style};

/// One connected graph and the rules for it. The flow is part of the skeleton.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub skeleton: &'a Skeleton,
    pub class: Class,
    pub style: Style,
    pub restrictions: &'a [Restriction],
    /// With pins the graph may be disconnected, and layers may be empty.
    pub pins: Option<&'a Pinning>,
    /// Whether links have arrows, which look best pointing down even where they need not.
    pub has_arrows: bool,
}

impl<'a> Task<'a> {
    pub fn new(skeleton: &'a Skeleton, class: Class, style: Style) -> Self {
        Self { skeleton, class, style, restrictions: &[], pins: None, has_arrows: false }
    }

    pub fn allows_flat(&self, link: usize) -> bool {
        self.style.allows_flat() && self.pins.is_none_or(|pins| pins.allows_flat(self.skeleton.links()[link]))
    }

    pub fn has_free_arrows(&self) -> bool {
        self.has_arrows && self.skeleton.links().iter().any(|link| !link.downward)
    }

    /// Whether layers have numbers that matter, so that empty ones count and no symmetry may be assumed.
    pub fn is_constrained(&self) -> bool {
        !self.restrictions.is_empty() || self.pins.is_some()
    }

    /// The layout without the empty layers that nothing asks for.
    pub fn compacted(&self, mut layout: Layout) -> Layout {
        if self.pins.is_none_or(|pins| pins.fixed_height() <= 1) {
            layout.drop_empty_layers(self.skeleton);
        }
        layout
    }
}

/// What an exact engine says of one height.
pub(crate) enum Answer {
    Drawn(Layout),
    Refuted,
    Undecided,
}
