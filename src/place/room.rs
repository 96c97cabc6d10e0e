//! The room that each item takes up in its row, and each row and strip in the picture. All of it is upright.
//!
//! Ports, flat lines, loops, labels and boxes each reserve theirs here, before anything has coordinates. The *band*
//! of a row is the horizontal stripe that holds all that lies in the row.

use hashbrown::HashMap;

use super::geometry::Axes;
use super::rows::Rows;
use super::sizes::{LineLabel, Sizes};

/// The height of a strip, if the graph asks for no other.
const USUAL_STRIP: f64 = 40.0;
/// A graph cannot ask for less, since an arrowhead and a bit of line must fit.
const LOWEST_STRIP: f64 = 24.0;
/// The length of line that stays in sight beside each arrowhead or end label.
const BARE_LINE: f64 = 11.0;
const VERTEX_MARGIN: f64 = 9.0;
pub(super) const BEND_MARGIN: f64 = 7.0;
/// Added between components, so that they lie further apart than the ends of a flat line.
const COMPONENT_GAP: f64 = 30.0;
const BAND_MARGIN: f64 = 2.0;
/// The gap between a label and its line. It is more than a rounded corner cuts off.
pub(super) const LABEL_GAP: f64 = 6.0;

#[derive(Default)]
pub(super) struct Room {
    /// How far each item reaches to the left and to the right of its x, with its margin.
    pub reach: Vec<[f64; 2]>,
    /// Half the height of each row's band.
    pub half_band: Vec<f64>,
    /// By cluster: the least width of its box, and how far the box reaches beyond the bands of its first and last row.
    pub least_widths: Vec<f64>,
    pub overhangs: Vec<[f64; 2]>,
    /// By item and side: the distance at which a label or a loop begins, which the item's own lines must avoid.
    free_reach: HashMap<(u32, usize), f64>,
    usual_strip: f64,
    /// By row: the height that the strip above it needs, where something has asked for one.
    higher_strips: HashMap<usize, f64>,
    /// By two neighbours in a course: the sum of their [offsets](Self::offset) over all lines, and the number of lines.
    offsets: HashMap<[u32; 2], (f64, f64)>,
}

impl Room {
    /// The room for the vertices and bends alone.
    pub fn new(rows: &Rows, sizes: &Sizes) -> Self {
        let [beside, between] = sizes.gaps;
        let mut room = Self {
            reach: vec![[BEND_MARGIN; 2]; rows.item_count()],
            half_band: vec![8.0; rows.count()],
            least_widths: vec![0.0; rows.walls().len() / 2],
            usual_strip: between.map_or(USUAL_STRIP, |gap| gap.max(LOWEST_STRIP)),
            ..Self::default()
        };
        let margin = beside.map_or(VERTEX_MARGIN, |gap| (gap / 2.0).max(BEND_MARGIN));
        for (vertex, &item) in rows.of_vertex.iter().enumerate() {
            let half = sizes.upright_half(vertex);
            room.reach[item as usize] = [half.x + margin; 2];
            room.heighten(rows.row_of(item), half.y);
        }
        room
    }

    /// The least distance from the item `left` to the next in its row.
    pub fn distance(&self, left: usize) -> f64 {
        self.reach[left][1] + self.reach[left + 1][0]
    }

    /// The least distance between the band of `row` and that of the row above.
    pub fn least_strip(&self, rows: &Rows, row: usize) -> f64 {
        (self.usual_strip * rows.share_of_strip(row))
            .max(self.higher_strips.get(&row).copied().unwrap_or(0.0))
    }

    /// Makes the strip above `row` at least this high.
    pub fn heighten_strip(&mut self, row: usize, height: f64) {
        let least = self.higher_strips.entry(row).or_default();
        *least = least.max(height);
    }

    /// Makes the band of `row` hold what reaches `half` above and below its middle.
    pub fn heighten(&mut self, row: usize, half: f64) {
        self.half_band[row] = self.half_band[row].max(half + BAND_MARGIN);
    }

    /// Makes room for what reaches `distance` to one side of an item.
    pub fn widen(&mut self, item: u32, side: usize, distance: f64) {
        let reach = &mut self.reach[item as usize][side];
        *reach = reach.max(distance + VERTEX_MARGIN);
    }

    /// Keeps all lines out of the stretch from `near` to `far` on one side of an item.
    pub fn keep_clear(&mut self, item: u32, side: usize, [near, far]: [f64; 2]) {
        self.widen(item, side, far);
        self.free_reach.insert((item, side), near.min(self.free_reach(item, side)));
    }

    /// How far the lines of an item may stray to one side of it before they meet a label or a loop.
    pub fn free_reach(&self, item: u32, side: usize) -> f64 {
        self.free_reach.get(&(item, side)).copied().unwrap_or(f64::INFINITY)
    }

    /// Records that the line between two items is vertical if the second lies `offset` to the right of the first.
    pub fn add_offset(&mut self, [first, second]: [u32; 2], offset: f64) {
        for (items, offset) in [([first, second], -offset), ([second, first], offset)] {
            let (sum, count) = self.offsets.entry(items).or_default();
            (*sum, *count) = (*sum + offset, *count + 1.0);
        }
    }

    /// How far right of `other` the item lies if the line between them is vertical. Only ports make it other than 0.
    pub fn offset(&self, item: u32, other: u32) -> f64 {
        if self.offsets.is_empty() {
            return 0.0;
        }
        self.offsets.get(&[item, other]).map_or(0.0, |(sum, count)| sum / count)
    }

    /// Makes room for long arrowheads and for the labels at the ends of lines.
    pub fn allow_for_ends(&mut self, rows: &Rows, sizes: &Sizes) {
        for (line, course) in sizes.lines.iter().zip(rows.courses()).filter(|(line, _)| line.end(0).is_some())
        {
            let (last, axis) = (course.len() - 1, usize::from(!rows.is_flat(course)));
            let needs = [(0, LineLabel::AtSource), (1, LineLabel::AtTarget)].map(|(end, which)| {
                let label = line.label(which).map(|half| 2.0 * sizes.orientation.extent(half).on(axis));
                line.head_length(end).max(label.unwrap_or(0.0)) + BARE_LINE
            });
            for (need, two) in needs.into_iter().zip([&course[..2], &course[last - 1..]]) {
                let (need, item) = (if last == 1 { needs[0] + needs[1] } else { need }, two[0].max(two[1]));
                if axis == 1 {
                    self.heighten_strip(rows.row_of(item), need);
                } else {
                    let right = line.ends[usize::from(course[last] == item)];
                    self.widen(item, 0, sizes.upright_half(right).x + need - 3.0 * VERTEX_MARGIN);
                }
            }
        }
    }

    /// Widens the gaps between components, but not between lone vertices. It adds to the room that is there, so it
    /// must come after all that reserves room.
    pub fn separate_components(&mut self, rows: &Rows) {
        let mut components = rows.components();
        let mut is_alone = vec![true; rows.item_count()];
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
}
