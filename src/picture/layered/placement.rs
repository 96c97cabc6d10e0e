//! The coordinates of spots.

use super::rows::Rows;
use crate::picture::scene::{Xy, xy};

/// The x of each spot, and the y of each row.
pub(super) struct Placement {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
}

impl Placement {
    pub fn centre(&self, rows: &Rows, spot: u32) -> Xy {
        xy(self.x[spot as usize], self.y[rows.row_of(spot)])
    }
}
