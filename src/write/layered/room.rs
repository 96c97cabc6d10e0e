//! The room that each spot takes up in its row.

use hashbrown::HashMap;
use rustworkx_core::petgraph::unionfind::UnionFind;

use super::frame::Frame;
use super::place::Placement;
use super::rows::Rows;
use super::taut::slope;
use crate::write::scene::Node;

const VERTEX_MARGIN: f64 = 9.0;
const BEND_MARGIN: f64 = 7.0;
/// Added between components, so that they lie further apart than the ends of a flat line.
const COMPONENT_GAP: f64 = 30.0;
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

    /// Comes after all else, since it adds to the room that is there. Lone vertices stay close together.
    pub fn part_components(&mut self, rows: &Rows) {
        let mut components = UnionFind::<u32>::new(rows.spot_count());
        let mut is_alone = vec![true; rows.spot_count()];
        for two in rows.courses().flat_map(|course| course.windows(2)) {
            components.union(two[0], two[1]);
            (is_alone[two[0] as usize], is_alone[two[1] as usize]) = (false, false);
        }
        for right in (0..rows.count()).flat_map(|row| rows.row(row).skip(1)) {
            let are_apart = components.find_mut(right as u32 - 1) != components.find_mut(right as u32);
            if are_apart && !(is_alone[right - 1] && is_alone[right]) {
                self.reach[right - 1][1] += COMPONENT_GAP / 2.0;
                self.reach[right][0] += COMPONENT_GAP / 2.0;
            }
        }
    }

    /// Lines that pass a row at a slant need more room along it, to keep their distance from each other.
    pub fn allow_for_slants(&mut self, rows: &Rows, trial: &Placement) {
        for three in rows.courses().flat_map(|course| course.windows(3)) {
            let slant = |other: u32| slope(trial.centre(rows, three[1]), trial.centre(rows, other)).abs();
            let margin = BEND_MARGIN * slant(three[0]).max(slant(three[2])).hypot(1.0).min(2.2);
            self.reach[three[1] as usize].iter_mut().for_each(|reach| *reach = reach.max(margin));
        }
    }

    pub fn wall(&self, spot: u32, side: usize) -> f64 {
        self.walls.get(&(spot, side)).copied().unwrap_or(f64::INFINITY)
    }
}
