//! One graph with its rules.

use super::{Arrangement, Pinning, Restriction, Rules, Skeleton};
use crate::model::{Class, Style};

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
        self.style.allows_flat() && !self.skeleton.links()[link].slanted
    }

    /// Takes time linear in the links.
    pub fn rules(&self) -> Rules {
        Rules::new(self.class, self.style, self.skeleton.links().iter().any(|link| link.slanted))
    }

    pub fn has_free_arrows(&self) -> bool {
        self.has_arrows && self.skeleton.links().iter().any(|link| !link.downward)
    }

    /// Whether pins keep some vertices off some layers.
    pub fn has_pinned_layers(&self) -> bool {
        self.pins.is_some_and(|pins| pins.binds_layers)
    }

    pub fn has_clusters(&self) -> bool {
        self.pins.is_some_and(|pins| !pins.nesting.clusters.is_empty())
    }

    /// Whether layers have numbers that matter, so that empty ones count and no symmetry may be assumed.
    pub fn is_constrained(&self) -> bool {
        !self.restrictions.is_empty() || self.pins.is_some()
    }

    /// The arrangement without the empty layers that nothing asks for.
    pub fn compacted(&self, mut arrangement: Arrangement) -> Arrangement {
        if self.pins.is_none_or(|pins| pins.fixed_height() <= 1) {
            arrangement.drop_empty_layers(self.skeleton);
        }
        arrangement
    }
}
