//! Everything is placed with the layers as rows, and turned onto the page afterwards.

use crate::model::Graph;
use crate::write::PictureOptions;
use crate::write::scene::{Xy, xy};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Frame {
    Rows,
    /// The left end of a layer is at the top, where a reader starts. This is a mirror image.
    Columns,
    /// The left end of a layer is at the bottom, since an embedding must not be mirrored.
    Turned,
}

impl Frame {
    pub fn new(graph: &Graph, options: &PictureOptions) -> Self {
        let extras = graph.extras();
        match options.left_to_right.unwrap_or(extras.left_to_right) {
            false => Self::Rows,
            true if extras.rotations.is_none() && extras.positions.is_empty() => Self::Columns,
            true => Self::Turned,
        }
    }

    pub fn onto_page(self, point: Xy) -> Xy {
        match self {
            Self::Rows => point,
            Self::Columns => xy(point.y, point.x),
            Self::Turned => xy(point.y, -point.x),
        }
    }

    /// A size on the page, as its lengths along a layer and across it.
    pub fn extent(self, size: Xy) -> Xy {
        if self == Self::Rows { size } else { xy(size.y, size.x) }
    }

    /// Where labels and loops go: 0 is left and 1 is right. On the page, it is to the right or above.
    pub fn favoured_side(self) -> usize {
        usize::from(self != Self::Columns)
    }
}

/// The direction of x towards a side.
pub(super) fn sign(side: usize) -> f64 {
    [-1.0, 1.0][side]
}
