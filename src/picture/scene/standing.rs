//! Why a vertex or an edge is in the picture.

/// What a vertex or an edge is to the drawing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Regular,
    Misfit,
    /// A part of a stegosaurus that the given graph lacks.
    Added,
}
