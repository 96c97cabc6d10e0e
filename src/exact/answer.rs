//! What an exact engine says of one height.

use crate::instance::Arrangement;

pub(crate) enum Answer {
    Drawn(Arrangement),
    /// It is proved that there is no drawing of that height.
    Refuted,
    /// The engine ran out of time, work or memory, which proves nothing.
    Undecided,
}
