//! The room that each spot takes up in its row.

use hashbrown::HashMap;

use super::placement::Placement;
use super::rows::Rows;
use super::taut::slope;
use crate::picture::scene::{Scene, Xy};

const USUAL_GAP: f64 = 40.0;
/// A file cannot ask for less, since an arrowhead and a bit of line must fit.
const NARROWEST_GAP: f64 = 24.0;
/// The line that stays in sight beside each arrowhead or end label.
const BARE_LINE: f64 = 11.0;
const VERTEX_MARGIN: f64 = 9.0;
const BEND_MARGIN: f64 = 7.0;
/// Added between components, so that they lie further apart than the ends of a flat line.
const COMPONENT_GAP: f64 = 30.0;
const BAND_MARGIN: f64 = 2.0;
/// Between a label and its line. It is more than a rounded corner cuts off.
pub(super) const LABEL_GAP: f64 = 6.0;

#[derive(Default)]
pub(super) struct Room {
    /// How far each spot reaches to the left and to the right of its x, with its margin.
    pub reach: Vec<[f64; 2]>,
    /// Half the height of each row.
    pub half_band: Vec<f64>,
    /// By cluster: the least width of its box, and how far that reaches beyond the bands of its first and last row.
    pub least_widths: Vec<f64>,
    pub overhangs: Vec<[f64; 2]>,
    /// By spot and side: beyond this distance lies a label or a loop, which the spot's own lines must avoid.
    fences: HashMap<(u32, usize), f64>,
    usual_gap: f64,
    /// By row: what the gap above it needs.
    longer_gaps: HashMap<usize, f64>,
    /// By two spots of a line: how far right of the second the first lies if the line is upright. It is a sum
    /// over parallel lines, with their number.
    leans: HashMap<[u32; 2], (f64, f64)>,
}

/// The room that titles and outside labels have asked for, after tries in which they lay on lines.
#[derive(Default)]
pub(super) struct Claims {
    /// By cluster: on the left of the page if negative.
    beside_titles: HashMap<usize, f64>,
    beside_vertices: Vec<(usize, usize, f64)>,
    along_lines: Vec<([usize; 2], Xy)>,
}

impl Claims {
    pub fn beside_title(&self, cluster: usize) -> f64 {
        self.beside_titles.get(&cluster).copied().unwrap_or(0.0)
    }

    /// A later claim stays on the side of the first.
    pub fn add_beside_title(&mut self, cluster: usize, length: f64) {
        self.beside_titles.entry(cluster).and_modify(|all| *all += length.copysign(*all)).or_insert(length);
    }

    pub fn add_beside_vertex(&mut self, vertex: usize, side: usize, length: f64) {
        self.beside_vertices.push((vertex, side, length));
    }

    /// For a label with half this size on a line between these vertices.
    pub fn add_along_line(&mut self, ends: [usize; 2], half: Xy) {
        self.along_lines.push((ends, half));
    }
}

impl Room {
    pub fn new(rows: &Rows, scene: &Scene<'_>) -> Self {
        let [beside, between] = scene.look.gaps;
        let mut room = Self {
            reach: vec![[BEND_MARGIN; 2]; rows.spot_count()],
            half_band: vec![8.0; rows.count()],
            least_widths: vec![0.0; rows.walls().len() / 2],
            usual_gap: between.map_or(USUAL_GAP, |gap| gap.get().max(NARROWEST_GAP)),
            ..Self::default()
        };
        let margin = beside.map_or(VERTEX_MARGIN, |gap| (gap.get() / 2.0).max(BEND_MARGIN));
        for (&spot, node) in rows.of_vertex.iter().zip(&scene.nodes) {
            let half = scene.frame.extent(node.half);
            room.reach[spot as usize] = [half.x + margin; 2];
            room.heighten(rows.row_of(spot), half.y);
        }
        room
    }

    /// The least distance from a spot to the next in its row.
    pub fn distance(&self, left: usize) -> f64 {
        self.reach[left][1] + self.reach[left + 1][0]
    }

    /// Between the bands of a row and of the one above it.
    pub fn least_gap(&self, rows: &Rows, row: usize) -> f64 {
        (self.usual_gap * rows.share_of_gap(row)).max(self.longer_gaps.get(&row).copied().unwrap_or(0.0))
    }

    pub fn lengthen_gap(&mut self, row: usize, length: f64) {
        let gap = self.longer_gaps.entry(row).or_default();
        *gap = gap.max(length);
    }

    /// The line between the spots is upright if the second lies `offset` to the right of the first.
    pub fn add_lean(&mut self, [first, second]: [u32; 2], offset: f64) {
        for (spots, lean) in [([first, second], -offset), ([second, first], offset)] {
            let entry = self.leans.entry(spots).or_default();
            *entry = (entry.0 + lean, entry.1 + 1.0);
        }
    }

    /// How far right of `other` the spot would lie if the line between them were upright.
    pub fn lean(&self, spot: u32, other: u32) -> f64 {
        if self.leans.is_empty() {
            0.0
        } else {
            self.leans.get(&[spot, other]).map_or(0.0, |lean| lean.0 / lean.1)
        }
    }

    /// Makes room for long arrowheads and for the labels at the ends of lines.
    pub fn allow_for_ends(&mut self, rows: &Rows, scene: &Scene<'_>) {
        for (line, course) in scene.lines.iter().zip(rows.courses()).filter(|(line, _)| line.extra.is_some())
        {
            let (last, axis) = (course.len() - 1, usize::from(!rows.is_flat(course)));
            let needs = [0, 1].map(|end| {
                let label = line.end_labels()[end].map(|label| 2.0 * scene.frame.extent(label.half).on(axis));
                line.head_length(end).max(label.unwrap_or(0.0)) + BARE_LINE
            });
            for (need, two) in needs.into_iter().zip([&course[..2], &course[last - 1..]]) {
                let (need, spot) = (if last == 1 { needs[0] + needs[1] } else { need }, two[0].max(two[1]));
                if axis == 1 {
                    self.lengthen_gap(rows.row_of(spot), need);
                } else {
                    let right = line.ends[usize::from(course[last] == spot)];
                    self.widen(
                        spot,
                        0,
                        scene.frame.extent(scene.nodes[right].half).x + need - 3.0 * VERTEX_MARGIN,
                    );
                }
            }
        }
    }

    /// Comes after all that lies beside vertices, since it adds to the room that is there.
    pub fn grant(&mut self, rows: &Rows, claims: &Claims) {
        for &(vertex, side, length) in &claims.beside_vertices {
            self.reach[rows.of_vertex[vertex] as usize][side] += length;
        }
        let mut growth: HashMap<usize, f64> = HashMap::new();
        for &(ends, half) in &claims.along_lines {
            let spots = ends.map(|end| rows.of_vertex[end]);
            spots.iter().for_each(|&spot| {
                self.reach[spot as usize].iter_mut().for_each(|reach| *reach += half.x / 2.0)
            });
            let [upper, lower] =
                [spots[0].min(spots[1]), spots[0].max(spots[1])].map(|spot| rows.row_of(spot));
            for row in [upper + 1, lower].into_iter().filter(|_| upper < lower) {
                // The labels of one gap share what it gains.
                let gained = growth.entry(row).or_default();
                *gained = (*gained + half.y).min(6.0 * half.y).max(*gained);
            }
        }
        growth
            .into_iter()
            .for_each(|(row, gained)| self.lengthen_gap(row, self.least_gap(rows, row) + gained));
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
        self.fences.insert((spot, side), near.min(self.fence(spot, side)));
    }

    /// Comes after all else, since it adds to the room that is there. Lone vertices stay close together.
    pub fn part_components(&mut self, rows: &Rows) {
        let mut components = rows.components();
        let mut is_alone = vec![true; rows.spot_count()];
        for two in rows.courses().flat_map(|course| course.windows(2)) {
            (is_alone[two[0] as usize], is_alone[two[1] as usize]) = (false, false);
        }
        for right in (0..rows.count()).flat_map(|row| rows.row(row).skip(1)) {
            let are_apart = components.find_mut(right as u32 - 1) != components.find_mut(right as u32);
            let has_wall = rows.is_wall(right - 1) || rows.is_wall(right);
            if are_apart && !has_wall && !(is_alone[right - 1] && is_alone[right]) {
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

    pub fn fence(&self, spot: u32, side: usize) -> f64 {
        self.fences.get(&(spot, side)).copied().unwrap_or(f64::INFINITY)
    }
}
