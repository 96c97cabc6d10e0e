//! The room that titles and floating labels have asked for, after tries in which they lay on lines.

use hashbrown::HashMap;

use crate::place::geometry::Xy;
use crate::place::room::Room;
use crate::place::rows::Rows;

#[derive(Default)]
pub(crate) struct RoomRequests {
    /// By cluster: a width on the right of the page or, if it is negative, on the left.
    beside_titles: HashMap<usize, f64>,
    /// A vertex, an upright side and a width.
    pub(super) beside_vertices: Vec<(usize, usize, f64)>,
    /// The vertices at the ends of a line, and half the upright size of a label on it.
    pub(super) along_lines: Vec<([usize; 2], Xy)>,
}

impl RoomRequests {
    pub fn beside_title(&self, cluster: usize) -> f64 {
        self.beside_titles.get(&cluster).copied().unwrap_or(0.0)
    }

    /// A later request stays on the side of the first.
    pub(super) fn add_beside_title(&mut self, cluster: usize, width: f64) {
        self.beside_titles.entry(cluster).and_modify(|all| *all += width.copysign(*all)).or_insert(width);
    }

    /// Grants what the floating labels asked for. It adds to the room that is there, so it must come after all that
    /// lies beside vertices.
    pub(in crate::place) fn grant(&self, rows: &Rows, room: &mut Room) {
        for &(vertex, side, width) in &self.beside_vertices {
            room.reach[rows.of_vertex[vertex] as usize][side] += width;
        }
        let mut growth: HashMap<usize, f64> = HashMap::new();
        for &(ends, half) in &self.along_lines {
            let items = ends.map(|end| rows.of_vertex[end]);
            for item in items {
                room.reach[item as usize].iter_mut().for_each(|reach| *reach += half.x / 2.0);
            }
            let [upper, lower] =
                [items[0].min(items[1]), items[0].max(items[1])].map(|item| rows.row_of(item));
            for row in [upper + 1, lower].into_iter().filter(|_| upper < lower) {
                // The labels of one strip share what it gains.
                let gained = growth.entry(row).or_default();
                *gained = (*gained + half.y).min(6.0 * half.y).max(*gained);
            }
        }
        growth
            .into_iter()
            .for_each(|(row, gained)| room.heighten_strip(row, room.least_strip(rows, row) + gained));
    }
}
