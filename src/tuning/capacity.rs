//! The most that each engine takes on, so that its memory and its longest step stay bounded.
