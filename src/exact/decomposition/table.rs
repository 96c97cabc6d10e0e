//! The ways in which a region can be drawn, as seen from its border, and how two such tables combine.

use hashbrown::HashTable;

use super::boundary::{IMPOSSIBLE, WordNumbers};
use crate::embedding::{DOWN, UP, words};

/// A run of consecutive darts around a node, packed into 16 bits. From the highest bits down: the node's level, how it
/// is turned if it is a crossing, the heading of the first dart, and the angle from that to the last, in quarter turns.
#[derive(Clone, Copy)]
pub(super) struct Wedge(pub u16);

impl Wedge {
    pub fn new(level: u32, way: u8, heading: u8) -> Self {
        Self((level as u16) << 7 | u16::from(way) << 5 | u16::from(heading) << 3)
    }

    pub fn level(self) -> u32 {
        (self.0 >> 7).into()
    }

    /// The level and the turning of the node, which all of its wedges have in common.
    fn pose(self) -> u16 {
        self.0 >> 5
    }

    pub fn first(self) -> u8 {
        (self.0 >> 3 & 3) as u8
    }

    fn angle(self) -> u8 {
        (self.0 & 7) as u8
    }
}

/// Each row is one way to draw a region. It holds `width` wedges, and then the words of `width` paths along faces.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct RegionTable {
    pub width: usize,
    pub len: usize,
    pub cells: Vec<u16>,
}

/// The table of the empty region.
impl Default for RegionTable {
    fn default() -> Self {
        Self { width: 0, len: 1, cells: Vec::new() }
    }
}

impl RegionTable {
    pub fn row(&self, row: usize) -> &[u16] {
        &self.cells[2 * self.width * row..][..2 * self.width]
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum FaceKind {
    Inner,
    Outer,
    /// The outer face is not given. By Euler's formula exactly one such face comes out as the outer one.
    Either,
}

/// A corner to close, with the wedges and the paths before and after it. They are given by their columns in both tables
/// side by side. The first of each pair absorbs the second; if both are the same, the node or face is complete.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Closing {
    pub wedges: [usize; 2],
    pub paths: [usize; 2],
    pub is_vertex: bool,
    pub face: FaceKind,
}

/// The two rows from which a merged row was made.
#[derive(Clone, Copy, Default)]
pub(super) struct Parent {
    pub rows: [u32; 2],
    /// For each closing, a bit that says whether its corner goes all the way round the node.
    pub full_corners: u32,
}

/// This hash has no random seed, since the order of rows decides which drawing is found.
fn hash_of(row: &[u16]) -> u64 {
    let mix = |hash: u64, two: &[u16]| {
        (hash.rotate_left(23) ^ u64::from(two[0]) << 16 ^ u64::from(two[1]))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    row.chunks_exact(2).fold(0, mix).rotate_left(26)
}

/// Builds the table of the union of two regions, row by row.
pub(super) struct Merger<'a> {
    parts: [&'a RegionTable; 2],
    closings: &'a [Closing],
    lowest_level: u32,
    words: &'a mut WordNumbers,
    wedges: Vec<u16>,
    paths: Vec<u16>,
    kept_wedges: Vec<usize>,
    kept_paths: Vec<usize>,
    /// The rows of the second table, sorted by the poses of the shared nodes.
    partners: Vec<(u64, u32)>,
    table: RegionTable,
    parents: Vec<Parent>,
    index: HashTable<u32>,
    hashes: Vec<u64>,
}

impl<'a> Merger<'a> {
    pub fn new(
        parts: [&'a RegionTable; 2],
        closings: &'a [Closing],
        height: u32,
        words: &'a mut WordNumbers,
    ) -> Self {
        let slots = parts[0].width + parts[1].width;
        let kept = |taken: fn(&Closing) -> usize| {
            (0..slots).filter(|&slot| closings.iter().all(|closing| taken(closing) != slot)).collect()
        };
        let mut merger = Self {
            parts,
            closings,
            lowest_level: (2 * height).saturating_sub(2),
            words,
            wedges: vec![0; slots],
            paths: vec![0; slots],
            kept_wedges: kept(|closing| closing.wedges[1]),
            kept_paths: kept(|closing| closing.paths[1]),
            partners: Vec::new(),
            table: RegionTable { width: slots - closings.len(), len: 0, cells: Vec::new() },
            parents: Vec::new(),
            index: HashTable::new(),
            hashes: Vec::new(),
        };
        merger.partners = (0..parts[1].len).map(|row| (merger.shared_poses(1, row), row as u32)).collect();
        merger.partners.sort_unstable();
        merger
    }

    /// Hashes the poses that a row of the table `part` gives to the nodes that both regions share.
    fn shared_poses(&self, part: usize, row: usize) -> u64 {
        let (border, row) = (self.parts[0].width, self.parts[part].row(row));
        let across = self
            .closings
            .iter()
            .map(|closing| closing.wedges)
            .filter(|[a, b]| (*a < border) != (*b < border));
        let slots = across.map(|[a, b]| if part == 0 { a.min(b) } else { a.max(b) - border });
        slots.fold(0, |key, slot| key.rotate_left(9) ^ u64::from(Wedge(row[slot]).pose()))
    }

    fn load(&mut self, part: usize, row: usize) {
        let (start, width) = (part * self.parts[0].width, self.parts[part].width);
        let (wedges, paths) = self.parts[part].row(row).split_at(width);
        self.wedges[start..][..width].copy_from_slice(wedges);
        self.paths[start..][..width].copy_from_slice(paths);
    }

    /// Combines a row of the first table with each row of the second that may fit it, and returns how many those were.
    pub fn add_row(&mut self, row: usize) -> usize {
        let key = self.shared_poses(0, row);
        let partners = self.partners.partition_point(|partner| partner.0 < key)
            ..self.partners.partition_point(|partner| partner.0 <= key);
        self.load(0, row);
        for at in partners.clone() {
            let other = self.partners[at].1;
            self.load(1, other as usize);
            self.close(0, Parent { rows: [row as u32, other], full_corners: 0 });
        }
        partners.len()
    }

    /// Tries each angle for the closing `at`, and goes on to the next. It recurses once for each closing, at most 32
    /// times.
    fn close(&mut self, at: usize, parent: Parent) {
        let Some(&Closing { wedges: [first, second], paths: [incoming, outgoing], is_vertex, face }) =
            self.closings.get(at)
        else {
            return self.keep(parent);
        };
        let (before, after, path) =
            (Wedge(self.wedges[first]), Wedge(self.wedges[second]), self.paths[incoming]);
        let heading = (before.first() + before.angle()) % 4;
        let least = (after.first() + 4 - heading) % 4;
        for angle in [least, least + 4] {
            let total = before.angle() + angle + if first == second { 0 } else { after.angle() };
            let is_possible = match angle {
                0 => heading % 2 == 1,
                4 => is_vertex,
                _ => true,
            };
            if !is_possible || total > 4 || first == second && total < 4 || before.pose() != after.pose() {
                continue;
            }
            // An inner face reaches neither above the top layer nor below the bottom one.
            let opens = |way: u8, level: u32| {
                before.level() == level && (1..angle).contains(&((way + 4 - heading) % 4))
            };
            if face == FaceKind::Inner && (opens(UP, 0) || opens(DOWN, self.lowest_level)) {
                continue;
            }
            let turn = words::turn(before.level(), heading, angle);
            self.paths[incoming] = if incoming == outgoing {
                let fits = |is_outer| face == FaceKind::Either || is_outer == (face == FaceKind::Outer);
                if self.words.closure(path, turn).is_some_and(fits) { path } else { IMPOSSIBLE }
            } else {
                self.words.product(path, turn, self.paths[outgoing])
            };
            if self.paths[incoming] != IMPOSSIBLE {
                self.wedges[first] = before.0 & !7 | u16::from(total);
                self.close(
                    at + 1,
                    Parent { full_corners: parent.full_corners | u32::from(angle == 4) << at, ..parent },
                );
            }
        }
        (self.wedges[first], self.paths[incoming]) = (before.0, path);
    }

    /// Adds the row that the closings have left, unless the table has it already.
    fn keep(&mut self, parent: Parent) {
        let Self { table, index, hashes, .. } = self;
        table.cells.extend(
            self.kept_wedges
                .iter()
                .map(|&slot| self.wedges[slot])
                .chain(self.kept_paths.iter().map(|&slot| self.paths[slot])),
        );
        let row = table.row(table.len);
        let hash = hash_of(row);
        if index.find(hash, |&known| table.row(known as usize) == row).is_some() {
            table.cells.truncate(2 * table.width * table.len);
        } else {
            hashes.push(hash);
            index.insert_unique(hash, table.len as u32, |&known| hashes[known as usize]);
            table.len += 1;
            self.parents.push(parent);
        }
    }

    pub fn len(&self) -> usize {
        self.table.len
    }

    /// Rows are sorted by hash, so that equal sets of rows make equal tables.
    pub fn finish(self) -> (RegionTable, Vec<Parent>) {
        let mut order: Vec<(u64, usize)> = self.hashes.into_iter().zip(0..).collect();
        order.sort_unstable_by_key(|&(hash, _)| hash);
        let mut cells = Vec::with_capacity(self.table.cells.len());
        order.iter().for_each(|&(_, row)| cells.extend_from_slice(self.table.row(row)));
        (RegionTable { cells, ..self.table }, order.into_iter().map(|(_, row)| self.parents[row]).collect())
    }
}
