//! A local search for drawings of any class, style and flow. It proves nothing.
//! `docs/methods/search.md` explains the method.

mod annealer;
mod clusters;
mod edge_order;
mod faults;
mod mending;
mod movable_area;
mod pinned;
mod polish;
mod routing;
mod scale;
mod schedule;
mod section;
mod sections;
mod slots;
mod start;
mod state;
mod strip;
mod walk;

pub(crate) use annealer::{Annealer, Attempt};
pub(crate) use polish::polish;
pub(crate) use scale::can_handle;
pub(crate) use schedule::Strictness;
pub(crate) use sections::Sections;
