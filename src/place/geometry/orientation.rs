//! How the layers lie on the page.
//!
//! Placement works *upright*: with the layers as rows, from the top down. Sizes are turned upright on their way in,
//! and points are turned onto the page on their way out.

use super::point::{Xy, xy};
use super::rect::Rect;
use crate::model::{Graph, Pin, Problem};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Orientation {
    pub has_columns: bool,
    /// Whether the first layer is at the bottom, or on the right.
    is_reversed: bool,
    /// Whether the left end of a layer is on the right, or at the bottom, and not where a reader starts.
    is_flipped: bool,
}

impl Orientation {
    /// `left_to_right`, if it is given, outranks what the graph asks for.
    pub fn new(graph: &Graph, problem: &Problem, left_to_right: Option<bool>) -> Self {
        let extras = graph.extras();
        let has_columns = left_to_right.unwrap_or(extras.left_to_right);
        let is_reversed = left_to_right.is_none() && extras.look.reversed;
        // An embedding must not be mirrored, and the order of pins and ports must read from where a reader starts.
        let has_order = || problem.pins().iter().any(|pin| matches!(pin, Pin::Order(_) | Pin::EdgeOrder(_)));
        let has_embedding = extras.rotations.is_some() || !extras.positions.is_empty();
        let avoids_mirroring =
            has_embedding && (problem.keeps_embedding() || !has_order() && !graph.has_ports());
        Self { has_columns, is_reversed, is_flipped: avoids_mirroring && has_columns != is_reversed }
    }

    /// Whether the layers run from the top down or, with `left_to_right`, from left to right.
    pub fn is(self, left_to_right: bool) -> bool {
        self.has_columns == left_to_right && !self.is_reversed
    }

    /// Graphviz's name for the orientation.
    pub fn rankdir(self) -> &'static str {
        [["TB", "BT"], ["LR", "RL"]][usize::from(self.has_columns)][usize::from(self.is_reversed)]
    }

    pub fn onto_page(self, point: Xy) -> Xy {
        self.extent(self.mirrored(point))
    }

    pub fn upright(self, point: Xy) -> Xy {
        self.mirrored(self.extent(point))
    }

    pub fn rect_onto_page(self, rect: Rect) -> Rect {
        Rect { centre: self.onto_page(rect.centre), half: self.extent(rect.half) }
    }

    pub fn upright_rect(self, rect: Rect) -> Rect {
        Rect { centre: self.upright(rect.centre), half: self.extent(rect.half) }
    }

    fn mirrored(self, Xy { x, y }: Xy) -> Xy {
        xy(if self.is_flipped { -x } else { x }, if self.is_reversed { -y } else { y })
    }

    /// Turns a size on the page into its lengths along a layer and across it, or the reverse.
    pub fn extent(self, size: Xy) -> Xy {
        if self.has_columns { xy(size.y, size.x) } else { size }
    }

    /// The side on which labels and loops go. On the page, it is to the right or above.
    pub fn favoured_side(self) -> usize {
        usize::from(self.has_columns == self.is_flipped)
    }
}
