//! What an exact engine says of one height.

use crate::instance::Layout;

pub(crate) enum Answer {
    Drawn(Layout),
    Refuted,
    Undecided,
}
