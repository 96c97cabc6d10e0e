//! What a bar-1-visibility representation is made of.

use crate::model::Vertex;

/// The horizontal segment of a vertex. It includes both of its ends, and y grows downward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Bar {
    /// The row.
    pub y: u32,
    /// The left end.
    pub x1: u32,
    /// The right end.
    pub x2: u32,
}

impl Bar {
    /// Makes the bar from `x1` to `x2` in row `y`.
    pub fn new(y: u32, x1: u32, x2: u32) -> Self {
        Self { y, x1, x2 }
    }
}

/// A line of sight: the vertical segment that stands for all edges between two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sight {
    /// The vertex at one end.
    pub source: Vertex,
    /// The vertex at the other end.
    pub target: Vertex,
    /// The column.
    pub x: u32,
}

impl Sight {
    /// Makes the segment between two bars in column `x`.
    pub fn new(source: Vertex, target: Vertex, x: u32) -> Self {
        Self { source, target, x }
    }
}
