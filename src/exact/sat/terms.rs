//! The terms in which both SAT models are asked.

use crate::instance::Stop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Height {
    AtMost(u32),
    /// Any number of layers. A task with pins cannot be asked this.
    Any,
}

/// Which links must obey the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edges {
    All,
    /// Those that are assumed to; the others may be misfits.
    Chosen,
}

/// Time ran out while clauses were being added.
pub(crate) struct Halted;

impl Halted {
    pub(super) fn check(stop: &Stop) -> Result<(), Self> {
        if stop.is_due() { Err(Self) } else { Ok(()) }
    }
}
