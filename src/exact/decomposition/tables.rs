//! Makes tables, and remembers them: for a fixed height there are only finitely many, and a large
//! graph meets the same ones again and again.

use std::rc::Rc;

use hashbrown::{HashMap, HashSet};

use super::boundary::WordNumbers;
use super::table::{Closing, Merger, Parent, RegionTable, Wedge};
use crate::embedding::{DOWN, EAST, UP, WEST};
use crate::instance::Stop;
use crate::model::Style;
use crate::tuning::capacity::{TABLE_CELL_LIMIT, TABLE_PARENT_LIMIT, TABLE_ROW_LIMIT};

/// Time, work or memory ran out.
pub(super) struct GaveUp;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum PieceEnd {
    Vertex,
    /// For each way to turn the crossing: whether this dart, and the one before it, point up.
    Crossing {
        ways_up: u8,
        previous_ways_up: u8,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct PieceKind {
    pub ends: [PieceEnd; 2],
    /// For each end, how many levels at the top, and as many at the bottom, it cannot take.
    pub margins: [u32; 2],
    pub is_downward: bool,
}

type MergeKey = ([*const RegionTable; 2], Vec<Closing>);
type Merged = (Rc<RegionTable>, Rc<[Parent]>);

pub(super) struct TableCache<'a> {
    style: Style,
    height: u32,
    /// The pairs of rows that may still be tried.
    work: u64,
    stop: &'a Stop,
    words: WordNumbers,
    pieces: HashMap<PieceKind, Rc<RegionTable>>,
    known: HashSet<Rc<RegionTable>>,
    /// Each entry keeps its two tables alive, and so their addresses unique.
    merges: HashMap<MergeKey, ([Rc<RegionTable>; 2], Merged)>,
    cells: usize,
    parents: usize,
}

impl<'a> TableCache<'a> {
    pub fn new(style: Style, height: u32, work: u64, stop: &'a Stop) -> Self {
        let (words, pieces, known, merges) = Default::default();
        Self { style, height, work, stop, words, pieces, known, merges, cells: 0, parents: 0 }
    }

    /// The wedges that a single dart can make at one end.
    fn wedges(&self, end: PieceEnd, margin: u32) -> Vec<Wedge> {
        let levels = margin..(2 * self.height).saturating_sub(1 + margin);
        let all = levels.flat_map(|level| (0..4).map(move |choice| (level, choice)));
        let wedges = all.filter_map(|(level, choice): (u32, u8)| match end {
            PieceEnd::Vertex => (level % 2 == 0).then(|| Wedge::new(level, 0, choice)),
            PieceEnd::Crossing { ways_up, previous_ways_up } => {
                let (is_up, was_up) = (ways_up >> choice & 1 == 1, previous_ways_up >> choice & 1 == 1);
                // On a layer, one of the two links is flat.
                let is_flat = level % 2 == 0 && is_up != was_up;
                let heading = [[DOWN, UP], [WEST, EAST]][usize::from(is_flat)][usize::from(is_up)];
                (level % 2 == 1 || self.style == Style::Unconstrained)
                    .then(|| Wedge::new(level, choice, heading))
            }
        });
        wedges.collect()
    }

    /// Returns the table of a region that consists of one piece.
    pub fn piece(&mut self, kind: PieceKind) -> Rc<RegionTable> {
        if let Some(table) = self.pieces.get(&kind) {
            return Rc::clone(table);
        }
        let (mut cells, ends) = (Vec::new(), self.wedges(kind.ends[1], kind.margins[1]));
        for start in self.wedges(kind.ends[0], kind.margins[0]) {
            for end in ends.iter().filter(|end| end.first() == (start.first() + 2) % 4) {
                let (from, to, heading) = (start.level(), end.level(), start.first());
                let fits = match heading {
                    EAST | WEST => from == to && self.style.allows_flat(),
                    _ if from == to => from % 2 == 1,
                    _ => {
                        (heading == DOWN) == (from < to)
                            && (self.style.allows_long() || from.abs_diff(to) <= 2)
                    }
                };
                if fits && !(kind.is_downward && heading == UP) {
                    let is_up = heading < WEST;
                    cells.extend([
                        start.0,
                        end.0,
                        self.words.of_piece(from, to, is_up),
                        self.words.of_piece(to, from, !is_up),
                    ]);
                }
            }
        }
        Rc::clone(self.pieces.entry(kind).or_insert(Rc::new(RegionTable {
            width: 2,
            len: cells.len() / 4,
            cells,
        })))
    }

    /// Returns the table of the union of two regions, and where each of its rows came from.
    pub fn merge(
        &mut self,
        one: &Rc<RegionTable>,
        other: &Rc<RegionTable>,
        closings: Vec<Closing>,
    ) -> Result<Merged, GaveUp> {
        let key = ([one, other].map(Rc::as_ptr), closings);
        if let Some((_, merged)) = self.merges.get(&key) {
            return Ok(merged.clone());
        } else if key.1.len() > u32::BITS as usize || self.stop.is_due() {
            return Err(GaveUp);
        }
        let mut merger = Merger::new([one, other], &key.1, self.height, &mut self.words);
        for row in 0..one.len {
            let before = self.work;
            self.work = before.checked_sub(1 + merger.add_row(row) as u64).ok_or(GaveUp)?;
            if merger.len() > TABLE_ROW_LIMIT || before >> 16 != self.work >> 16 && self.stop.is_due() {
                return Err(GaveUp);
            }
        }
        let (table, parents) = merger.finish();
        self.parents += parents.len();
        if self.words.has_overflowed || self.parents > TABLE_PARENT_LIMIT {
            return Err(GaveUp);
        } else if self.cells > TABLE_CELL_LIMIT {
            (self.known, self.merges, self.cells) = Default::default();
        }
        let (cells, known) = (table.cells.len(), self.known.len());
        let merged = (Rc::clone(self.known.get_or_insert(Rc::new(table))), Rc::from(parents));
        self.cells += cells * (self.known.len() - known);
        self.merges.insert(key, ([one, other].map(Rc::clone), merged.clone()));
        Ok(merged)
    }
}
