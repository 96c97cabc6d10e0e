//! One graph with its rules.

use super::rules::FlatLinks;
use super::{Arrangement, Pinning, Restriction, Rules, Skeleton};
use crate::model::{Class, Flow, Style};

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
    /// The rules of the problem that the downward links, the slanted links and the pins come from, if there is one.
    pub origin: Option<&'a Rules>,
}

impl<'a> Task<'a> {
    pub fn new(skeleton: &'a Skeleton, class: Class, style: Style) -> Self {
        Self { skeleton, class, style, restrictions: &[], pins: None, has_arrows: false, origin: None }
    }

    pub fn allows_flat(&self, link: usize) -> bool {
        self.style.allows_flat() && !self.skeleton.links()[link].slanted
    }

    /// Returns the rules that bind this task, which a bound for it must carry. They name the problem's flow and pins
    /// only if those bind here. It takes time linear in the links.
    pub fn rules(&self) -> Rules {
        let has_slanted_links = self.skeleton.links().iter().any(|link| link.slanted);
        let (has_flow, has_pins) =
            (self.skeleton.has_downward_links(), self.pins.is_some() || has_slanted_links);
        let (flowing, pinned) = (self.origin.filter(|_| has_flow), self.origin.filter(|_| has_pins));
        Rules {
            class: self.class,
            flat_links: FlatLinks::new(self.style, has_slanted_links),
            allows_long: self.style.allows_long(),
            keeps_embedding: false,
            flow: flowing.map_or(Flow::Free, |origin| origin.flow),
            loose_edges: flowing.and_then(|origin| origin.loose_edges.clone()),
            pins: pinned.and_then(|origin| origin.pins.clone()),
            max_width: pinned.and_then(|origin| origin.max_width),
            has_unstated_rules: !self.restrictions.is_empty()
                || self.origin.is_none() && (has_flow || has_pins),
        }
    }

    /// Returns the task for a subgraph whose links keep their own rules. The subgraph has no pins.
    pub fn for_subgraph(self, skeleton: &'a Skeleton) -> Self {
        Self { skeleton, restrictions: &[], pins: None, ..self }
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
