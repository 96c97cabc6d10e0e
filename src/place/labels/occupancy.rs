//! Finds what lies in a part of the page, so that text can be put where nothing does.
//!
//! The page is cut into a grid of square cells. Each lists the *solids* that meet it, which are vertices and text. The
//! cells in which a label may go also list the fragments of lines that meet them.

use hashbrown::HashMap;

use crate::place::error::{LayoutError, check_memory};
use crate::place::geometry::polyline::{length, segments};
use crate::place::geometry::{Axes, Rect, Xy, path, xy};
use crate::place::places::{LabelOf, Places};
use crate::place::sizes::{LineLabel, Sizes};

/// The side of a cell: about that of a label. On a large page it grows, so that the cells stay few.
const LEAST_CELL: f64 = 64.0;
const MOST_CELLS: f64 = 4e6;
/// Labels try hundreds of places, so together they may cover fewer cells than the page.
const MOST_LABEL_CELLS: f64 = 1e5;
/// Further fragments, in all and in one cell, are not looked at. Text is then only kept clear of solids.
const FRAGMENT_LIMIT: usize = 4_000_000;
const CELL_FRAGMENT_LIMIT: usize = 200;
/// A rounded corner is flattened into this many fragments.
const FRAGMENTS_PER_CORNER: usize = 9;

type CellKey = [i64; 2];

pub(super) struct Occupancy {
    side: f64,
    solids: HashMap<CellKey, Vec<Rect>>,
    fragments: HashMap<CellKey, Vec<[Xy; 2]>>,
    fragments_left: usize,
}

impl Occupancy {
    /// Records all that is placed so far. Lines can later be looked for only within the `wanted` rectangles.
    pub fn new(
        sizes: &Sizes,
        places: &Places,
        wanted: impl Iterator<Item = Rect>,
    ) -> Result<Self, LayoutError> {
        let (solids, fragments) = Default::default();
        let mut page =
            Self { side: cell_side(sizes, places), solids, fragments, fragments_left: FRAGMENT_LIMIT };
        wanted.for_each(|rect| page.keys(rect).for_each(|key| _ = page.fragments.entry(key).or_default()));
        let count =
            |points: &[Xy]| (length(points) / page.side) as usize + FRAGMENTS_PER_CORNER * points.len();
        let count: usize = places.lines.iter().map(|points| count(points)).sum();
        let count = count.min(FRAGMENT_LIMIT).min(CELL_FRAGMENT_LIMIT * page.fragments.len());
        check_memory(2 * count * size_of::<[Xy; 2]>())?;

        let visible = (0..sizes.vertices.len()).filter(|&vertex| sizes.vertices[vertex].is_visible);
        visible.for_each(|vertex| page.add_solid(places.vertex_rect(sizes, vertex)));
        for (_, rect) in sizes.clusters.iter().zip(&places.boxes).filter(|(cluster, _)| cluster.is_visible) {
            let [a, b, c, d] = rect.corners();
            page.add_line(&[a, b, c, d, a]);
        }
        for (index, line) in sizes.lines.iter().enumerate().filter(|(_, line)| line.is_visible) {
            places.labels.get(&LabelOf::Line(index, LineLabel::Main)).inspect(|&&rect| page.add_solid(rect));
            if page.fragments_left > 0 {
                let (shaft, heads) = path::shaft(&places.lines[index], line.heads());
                page.add_line(&path::flattened(&shaft));
                for (head, size) in
                    heads.into_iter().zip(line.heads()).filter_map(|(head, size)| head.zip(size))
                {
                    let (base, across) =
                        (head.tip + head.back * size.length, head.back.turn_90() * size.half_width);
                    page.add_line(&[base + across, head.tip, base - across]);
                }
            }
        }
        Ok(page)
    }

    fn keys(&self, rect: Rect) -> impl Iterator<Item = CellKey> + use<> {
        let [[left, top], [right, bottom]] = [rect.least(), rect.most()]
            .map(|corner| [corner.x, corner.y].map(|at| (at / self.side).floor() as i64));
        (top..=bottom).flat_map(move |row| (left..=right).map(move |column| [column, row]))
    }

    pub fn add_solid(&mut self, rect: Rect) {
        self.keys(rect).for_each(|key| self.solids.entry(key).or_default().push(rect));
    }

    fn add_line(&mut self, points: &[Xy]) {
        for [start, end] in segments(points) {
            let count = ((end - start).length() / self.side) as usize + 1;
            for step in 0..count.min(self.fragments_left) {
                let [from, to] = [step, step + 1].map(|at| start.lerp(end, at as f64 / count as f64));
                for key in self.keys(Rect::between(from.min(to), from.max(to))) {
                    if let Some(cell) =
                        self.fragments.get_mut(&key).filter(|cell| cell.len() < CELL_FRAGMENT_LIMIT)
                    {
                        cell.push([from, to]);
                    }
                }
            }
            self.fragments_left = self.fragments_left.saturating_sub(count);
        }
    }

    /// Whether the rectangle meets a solid, or comes too near one on its left or right.
    pub fn is_taken(&self, rect: Rect) -> bool {
        let rect = Rect { half: rect.half + xy(2.0, 0.0), ..rect };
        self.keys(rect).filter_map(|key| self.solids.get(&key)).flatten().any(|solid| solid.meets(rect))
    }

    /// Returns a measure of how much line the rectangle meets, which is 0 only if it meets none.
    pub fn lines_through(&self, rect: Rect) -> usize {
        let near = self.keys(rect).filter_map(|key| self.fragments.get(&key)).flatten();
        near.filter(|&&fragment| rect.is_hit_by(fragment)).count()
    }
}

fn cell_side(sizes: &Sizes, places: &Places) -> f64 {
    let (least, most) = places.bounds(sizes);
    let page = most - least;
    let of_lines =
        sizes.lines.iter().filter_map(|line| line.details.as_ref()).flat_map(|details| details.labels);
    let halves = of_lines.flatten().chain(sizes.outside_labels.iter().map(|label| label.1));
    let for_labels = (halves.map(Xy::hypot2).sum::<f64>() / MOST_LABEL_CELLS).sqrt();
    (page.x * page.y / MOST_CELLS).sqrt().max(page.length() / MOST_CELLS).max(for_labels).max(LEAST_CELL)
}
