//! Finds what lies in a part of the page, so that text can be put where nothing does.

use hashbrown::HashMap;

use crate::picture::scene::{Label, Rect, Scene, Xy, flattened, xy};

/// The side of a cell of the grid: about that of a label. On a large page it grows, so that the cells stay few.
const LEAST_CELL: f64 = 64.0;
const MOST_CELLS: f64 = 4e6;
/// Labels try hundreds of places, so they may cover fewer cells than the page.
const MOST_LABEL_CELLS: f64 = 1e5;
/// Further pieces of lines, in all and in one cell, are not recorded. Text is then only kept clear of other text.
const PIECE_LIMIT: usize = 4_000_000;
const CELL_PIECE_LIMIT: usize = 200;

#[derive(Default)]
struct Cell {
    solids: Vec<Rect>,
    pieces: Vec<[Xy; 2]>,
}

pub(super) struct Clearing {
    side: f64,
    cells: HashMap<[i64; 2], Cell>,
    pieces_left: usize,
}

impl Clearing {
    /// With the nodes, the boxes, the lines, and the labels that have room of their own.
    pub fn new(scene: &Scene<'_>) -> Self {
        let (least, most) = scene.bounds();
        let size = most - least;
        let side = (size.x * size.y / MOST_CELLS).sqrt().max(size.length() / MOST_CELLS).max(LEAST_CELL);
        let of_labels: f64 = scene.free_labels().map(|label| label.half.dot(label.half)).sum();
        let side = side.max((of_labels / MOST_LABEL_CELLS).sqrt());
        let mut clearing = Self { side, cells: HashMap::new(), pieces_left: PIECE_LIMIT };
        scene
            .nodes
            .iter()
            .filter(|node| !node.detail().invisible)
            .for_each(|node| clearing.add_text(node.rect()));
        for cluster in scene.clusters.iter().filter(|cluster| !cluster.look.invisible) {
            let [a, b, c, d] = cluster.rect.corners();
            clearing.add_line(&[a, b, c, d, a]);
        }
        for line in scene.lines.iter().filter(|line| line.is_visible()) {
            line.label.as_deref().map(Label::rect).into_iter().for_each(|rect| clearing.add_text(rect));
            if clearing.pieces_left > 0 {
                let (shaft, heads) = line.parts();
                clearing.add_line(&flattened(&shaft));
                for (end, head) in heads.iter().enumerate().filter_map(|(end, head)| Some((end, (*head)?))) {
                    let (along, across) =
                        (head.back.unit() * line.head_length(end), head.back.turned() * 4.0);
                    clearing.add_line(&[head.tip + along + across, head.tip, head.tip + along - across]);
                }
            }
        }
        clearing
    }

    fn keys(&self, rect: Rect) -> impl Iterator<Item = [i64; 2]> + use<> {
        let [[left, top], [right, bottom]] = [rect.least(), rect.most()]
            .map(|corner| [corner.x, corner.y].map(|at| (at / self.side).floor() as i64));
        (top..=bottom).flat_map(move |row| (left..=right).map(move |column| [column, row]))
    }

    fn near(&self, rect: Rect) -> impl Iterator<Item = &Cell> {
        self.keys(rect).filter_map(|key| self.cells.get(&key))
    }

    /// Adds text or a node.
    pub fn add_text(&mut self, rect: Rect) {
        self.keys(rect).for_each(|key| self.cells.entry(key).or_default().solids.push(rect));
    }

    fn add_line(&mut self, points: &[Xy]) {
        for two in points.windows(2) {
            let count = ((two[1] - two[0]).length() / self.side) as usize + 1;
            for step in 0..count.min(self.pieces_left) {
                let [from, to] = [step, step + 1].map(|at| two[0].towards(two[1], at as f64 / count as f64));
                for key in self.keys(Rect::between(from.min(to), from.max(to))) {
                    let pieces = &mut self.cells.entry(key).or_default().pieces;
                    pieces.extend((pieces.len() < CELL_PIECE_LIMIT).then_some([from, to]));
                }
            }
            self.pieces_left = self.pieces_left.saturating_sub(count);
        }
    }

    /// Whether it meets text or a node.
    pub fn is_taken(&self, rect: Rect) -> bool {
        let rect = Rect { half: rect.half + xy(2.0, 0.0), ..rect };
        self.near(rect).flat_map(|cell| &cell.solids).any(|solid| solid.meets(rect))
    }

    /// A measure of how much line it meets; 0 if none.
    pub fn lines_through(&self, rect: Rect) -> usize {
        self.near(rect).flat_map(|cell| &cell.pieces).filter(|&&piece| rect.is_hit_by(piece)).count()
    }
}
