//! The rules under which a lower bound was proved. The bound may be reported only for rules that are at least as strict.

use std::sync::Arc;

use crate::model::{Class, Flow, Pin, Problem, Style};

/// Which links may be flat, from the strictest rule to the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum FlatLinks {
    None,
    /// Those whose ends are pinned to one layer. The others are marked as [slanted](super::Link::slanted).
    Pinned,
    All,
}

impl FlatLinks {
    pub fn new(style: Style, has_slanted_links: bool) -> Self {
        match (style.allows_flat(), has_slanted_links) {
            (false, _) => Self::None,
            (true, true) => Self::Pinned,
            (true, false) => Self::All,
        }
    }
}

/// A list of pins that is cheap to copy into each bound. It is `None` if it is empty.
type SharedPins = Option<Arc<[Pin]>>;

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub class: Class,
    pub(super) flat_links: FlatLinks,
    pub allows_long: bool,
    pub(super) keeps_embedding: bool,
    pub(super) flow: Flow,
    /// The pins that take edges out of the flow. They also open cycles, so they bind some edges as they free others.
    pub(super) loose_edges: SharedPins,
    /// All other pins.
    pub(super) pins: SharedPins,
    pub(super) max_width: Option<u32>,
    /// Whether something binds that the other fields do not describe. Such a bound is reported for no problem.
    pub(super) has_unstated_rules: bool,
}

impl Rules {
    pub fn of(problem: &Problem) -> Self {
        let shared = |pins: Vec<Pin>| (!pins.is_empty()).then(|| pins.into());
        let (loose, others) = problem.pins().iter().cloned().partition(|pin| matches!(pin, Pin::Loose(_)));
        Self {
            class: problem.class(),
            flat_links: FlatLinks::new(problem.style(), problem.has_only_pinned_flat_edges()),
            allows_long: problem.style().allows_long(),
            keeps_embedding: problem.keeps_embedding(),
            flow: problem.flow(),
            loose_edges: shared(loose),
            pins: shared(others),
            max_width: problem.max_width(),
            has_unstated_rules: false,
        }
    }

    /// Returns the widest style that these rules allow for every link.
    pub fn style(&self) -> Style {
        match (self.flat_links == FlatLinks::All, self.allows_long) {
            (false, false) => Style::Proper,
            (true, false) => Style::Short,
            (false, true) => Style::Upright,
            (true, true) => Style::Unconstrained,
        }
    }

    /// Whether every drawing that obeys `other` is sure to obey these rules, so that a bound for these holds there too.
    pub fn allow_all_of(&self, other: &Self) -> bool {
        let has_wider_class = match (self.class, other.class) {
            (Class::KPlanar(most), Class::KPlanar(fewer)) => most >= fewer,
            (Class::FanPlanar, Class::KPlanar(most)) => most <= 1,
            (class, Class::FanPlanar) => class == Class::FanPlanar,
        };
        // An edge on no cycle is no feedback edge, so `forward` binds all the edges that `down` binds.
        let has_looser_flow = match (self.flow, other.flow) {
            (Flow::Free, _) => true,
            (_, Flow::Free) | (Flow::Forward, Flow::Down) => false,
            _ => self.loose_edges == other.loose_edges,
        };
        // Even a subset of the pins would not do, since one more pin may let a link be flat or share the top layer.
        let has_no_other_pins =
            self.pins == other.pins || self.pins.is_none() && self.flat_links != FlatLinks::Pinned;
        has_wider_class
            && has_looser_flow
            && has_no_other_pins
            && self.max_width.unwrap_or(u32::MAX) >= other.max_width.unwrap_or(u32::MAX)
            && self.flat_links >= other.flat_links
            && self.allows_long >= other.allows_long
            && self.keeps_embedding <= other.keeps_embedding
            && !self.has_unstated_rules
    }
}
