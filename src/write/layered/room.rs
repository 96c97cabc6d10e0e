//! The room that each spot takes up in its row.

use hashbrown::HashMap;

use super::frame::Frame;
use super::rows::Rows;
use crate::write::scene::Node;

const VERTEX_MARGIN: f64 = 9.0;
const BEND_MARGIN: f64 = 7.0;
const BAND_MARGIN: f64 = 2.0;
/// Between a label and its line. It is more than a rounded corner cuts off.
pub(super) const LABEL_GAP: f64 = 6.0;

pub(super) struct Room {
    /// How far each spot reaches to the left and to the right of its x, with its margin.
    pub reach: Vec<[f64; 2]>,
    /// Half the height of each row.
    pub half_band: Vec<f64>,
    /// By spot and side: beyond this distance lies a label or a loop, which the spot's own lines must avoid.
    walls: HashMap<(u32, usize), f64>,
}

impl Room {
    pub fn new(rows: &Rows, nodes: &[Node<'_>], frame: Frame) -> Self {
        let reach = vec![[BEND_MARGIN; 2]; rows.spot_count()];
        let mut room = Self { reach, half_band: vec![8.0; rows.count()], walls: HashMap::new() };
        for (&spot, node) in rows.of_vertex.iter().zip(nodes) {
            let half = frame.extent(node.outline.half);
            room.reach[spot as usize] = [half.x + VERTEX_MARGIN; 2];
            room.heighten(rows.row_of(spot), half.y);
        }
        room
    }

    pub fn heighten(&mut self, row: usize, half: f64) {
        self.half_band[row] = self.half_band[row].max(half + BAND_MARGIN);
    }

    pub fn widen(&mut self, spot: u32, side: usize, distance: f64) {
        let reach = &mut self.reach[spot as usize][side];
        *reach = reach.max(distance + VERTEX_MARGIN);
    }

    /// Keeps all lines out of the stretch between two distances from a spot.
    pub fn reserve(&mut self, spot: u32, side: usize, [near, far]: [f64; 2]) {
        self.widen(spot, side, far);
        self.walls.insert((spot, side), near.min(self.wall(spot, side)));
    }

    pub fn wall(&self, spot: u32, side: usize) -> f64 {
        self.walls.get(&(spot, side)).copied().unwrap_or(f64::INFINITY)
    }
}
