//! What an exact engine says of one height.

use crate::instance::Arrangement;

pub(crate) enum Answer {
    Drawn(Arrangement),
    Refuted,
    Undecided,
}
