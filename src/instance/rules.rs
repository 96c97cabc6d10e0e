//! The rules that a lower bound rests on.

use crate::model::{Class, Problem, Style};

/// Which links may be flat, from the strictest rule to the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FlatLinks {
    None,
    /// Those whose ends are pinned to one layer. The others are marked as [slanted](super::Link::slanted).
    Pinned,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rules {
    pub class: Class,
    pub flat_links: FlatLinks,
    pub allows_long: bool,
    pub keeps_embedding: bool,
}

impl Rules {
    pub fn new(class: Class, style: Style, has_slanted_links: bool) -> Self {
        let flat_links = match (style.allows_flat(), has_slanted_links) {
            (false, _) => FlatLinks::None,
            (true, true) => FlatLinks::Pinned,
            (true, false) => FlatLinks::All,
        };
        Self { class, flat_links, allows_long: style.allows_long(), keeps_embedding: false }
    }

    pub fn of(problem: &Problem) -> Self {
        let free = Self::new(problem.class(), problem.style(), problem.has_only_pinned_flat_edges());
        Self { keeps_embedding: problem.keeps_embedding(), ..free }
    }

    /// The widest style whose drawings they all allow.
    pub fn style(self) -> Style {
        match (self.flat_links == FlatLinks::All, self.allows_long) {
            (false, false) => Style::Proper,
            (true, false) => Style::Short,
            (false, true) => Style::Upright,
            (true, true) => Style::Unconstrained,
        }
    }

    /// Whether every drawing that obeys `other` obeys these, so that a bound for these holds there too.
    pub fn allow_all_of(self, other: Self) -> bool {
        let has_wider_class = match (self.class, other.class) {
            (Class::KPlanar(most), Class::KPlanar(fewer)) => most >= fewer,
            (Class::FanPlanar, Class::KPlanar(most)) => most <= 1,
            (class, Class::FanPlanar) => class == Class::FanPlanar,
        };
        has_wider_class
            && self.flat_links >= other.flat_links
            && self.allows_long >= other.allows_long
            && self.keeps_embedding <= other.keeps_embedding
    }
}
