//! Everything is placed with the layers as rows from the top down, and turned onto the page afterwards.

use super::geometry::{Rect, Xy, xy};
use super::options::PictureOptions;
use crate::model::{Graph, Pin, Problem};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Frame {
    pub has_columns: bool,
    /// Whether the first layer is at the bottom, or on the right.
    is_reversed: bool,
    /// Whether the left end of a layer is on the right, or at the bottom, and not where a reader starts.
    is_flipped: bool,
}

impl Frame {
    pub fn new(graph: &Graph, problem: &Problem, options: &PictureOptions) -> Self {
        let extras = graph.extras();
        let has_columns = options.left_to_right.unwrap_or(extras.left_to_right);
        let is_reversed = options.left_to_right.is_none() && extras.look.reversed;
        // An embedding must not be mirrored, and the order of pins and ports must read from where a reader starts.
        let has_order = || problem.pins().iter().any(|pin| matches!(pin, Pin::Order(_) | Pin::EdgeOrder(_)));
        let has_embedding = extras.rotations.is_some() || !extras.positions.is_empty();
        let keeps_hand = has_embedding && (problem.keeps_embedding() || !has_order() && !graph.has_ports());
        Self { has_columns, is_reversed, is_flipped: keeps_hand && has_columns != is_reversed }
    }

    /// Graphviz's name for it.
    pub fn rankdir(self) -> &'static str {
        [["TB", "BT"], ["LR", "RL"]][usize::from(self.has_columns)][usize::from(self.is_reversed)]
    }

    pub fn onto_page(self, point: Xy) -> Xy {
        self.extent(self.mirrored(point))
    }

    pub fn off_page(self, point: Xy) -> Xy {
        self.mirrored(self.extent(point))
    }

    pub fn rect_onto_page(self, rect: Rect) -> Rect {
        Rect { centre: self.onto_page(rect.centre), half: self.extent(rect.half) }
    }

    pub fn rect_off_page(self, rect: Rect) -> Rect {
        Rect { centre: self.off_page(rect.centre), half: self.extent(rect.half) }
    }

    fn mirrored(self, Xy { x, y }: Xy) -> Xy {
        xy(if self.is_flipped { -x } else { x }, if self.is_reversed { -y } else { y })
    }

    /// A size on the page, as its lengths along a layer and across it; or the reverse.
    pub fn extent(self, size: Xy) -> Xy {
        if self.has_columns { xy(size.y, size.x) } else { size }
    }

    /// Where labels and loops go: 0 is left and 1 is right. On the page, it is to the right or above.
    pub fn favoured_side(self) -> usize {
        usize::from(self.has_columns == self.is_flipped)
    }
}

/// The direction of x towards a side.
pub(crate) fn sign(side: usize) -> f64 {
    [-1.0, 1.0][side]
}
