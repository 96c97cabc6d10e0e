//! A local search for drawings of any class, style and flow. It proves nothing.
//! `docs/methods/search.md` explains the method.

mod annealer;
mod board;
mod boxes;
mod exits;
mod fence;
mod gap;
mod mending;
mod pinned;
mod placing;
mod polish;
mod routing;
mod scale;
mod start;
mod strictness;
mod tally;
mod walk;
mod window;
mod windows;

pub(crate) use annealer::{Annealer, Trial};
pub(crate) use polish::polish;
pub(crate) use scale::can_handle;
pub(crate) use strictness::Strictness;
pub(crate) use windows::Windows;
