//! Decides by dynamic programming whether an embedding can be kept on a given height, in linear time for each height.
//!
//! It works on the planarization, whose *nodes* are vertices and crossings. The corners that a breadth-first tree
//! through nodes and faces does not use form a second tree, which spans the pieces between nodes. Each subtree of that
//! is a *region*, whose border meets few nodes and faces. `docs/methods/embeddings.md` gives the argument.

mod boundary;
mod table;
mod tables;

use std::rc::Rc;

use crate::embedding::{Embedding, Patches, Plan, Realizer, twin};
use crate::exact::Answer;
use crate::instance::Stop;
use crate::model::Style;
use table::{Closing, FaceKind, Parent, RegionTable, Wedge};
use tables::{GaveUp, PieceEnd, PieceKind, TableCache};

/// A wedge has seven bits for a level.
pub(crate) const HEIGHT_LIMIT: u32 = 64;

/// Decides a connected embedding with at least one link. At most `work` pairs of table rows are tried.
pub(crate) fn decide(
    embedding: &Embedding,
    patches: &Patches,
    style: Style,
    height: u32,
    work: u64,
    stop: &Stop,
) -> Answer {
    let skeleton = &embedding.skeleton;
    let Some(ways_up) = patches.ways_up(skeleton.vertex_count(), skeleton.links().len()) else {
        return Answer::Refuted;
    };
    if height > HEIGHT_LIMIT {
        return Answer::Undecided;
    }
    let tables = TableCache::new(style, height, work, stop);
    let margins = patches.margins(embedding);
    let mut program = DynamicProgram {
        embedding,
        patches,
        ways_up,
        margins,
        tables,
        steps: Vec::new(),
        corners: Vec::new(),
    };
    match program.run() {
        Err(GaveUp) => Answer::Undecided,
        Ok(false) => Answer::Refuted,
        Ok(true) => Answer::Drawn(
            Realizer::new(skeleton, &patches.plane, &patches.link_of_piece, &program.plan()).arrangement(),
        ),
    }
}

#[derive(Default)]
struct Region {
    /// The first and last dart of each run of darts around a node, and of each path along a face.
    wedges: Vec<[usize; 2]>,
    paths: Vec<[usize; 2]>,
    table: Rc<RegionTable>,
    /// The index of its entry in `DynamicProgram::steps`. The empty region has none.
    step: Option<usize>,
}

/// How a region's table was made, which is needed to trace one of its rows back to the choices behind it.
enum TableOrigin {
    Piece(usize, Rc<RegionTable>),
    Merge { parts: [Option<usize>; 2], parents: Rc<[Parent]>, corners: std::ops::Range<usize> },
}

struct DynamicProgram<'a> {
    embedding: &'a Embedding,
    patches: &'a Patches,
    ways_up: Vec<u8>,
    margins: Vec<u32>,
    tables: TableCache<'a>,
    steps: Vec<TableOrigin>,
    /// The corners that were closed, in order. Each merge has a range of them.
    corners: Vec<usize>,
}

impl DynamicProgram<'_> {
    /// Merges the regions from the leaves up, and says whether the table of the whole graph has a row.
    fn run(&mut self) -> Result<bool, GaveUp> {
        let plane = &self.patches.plane;
        let root = self.patches.outer.unwrap_or(0);
        let (mut is_used, _) = plane.radial_tree(&[plane.face(root)]);
        let mut stack = vec![(root / 2, self.piece(root / 2))];
        while let Some((piece, region)) = stack.pop() {
            let darts = [2 * piece, 2 * piece + 1].into_iter();
            let mut beside = darts
                .flat_map(|dart| [(dart, plane.next(dart)), (plane.previous(dart), plane.previous(dart))]);
            if let Some((corner, child)) = beside.find(|&(corner, _)| !is_used[corner]) {
                is_used[corner] = true;
                stack.push((piece, region));
                stack.push((child / 2, self.piece(child / 2)));
                continue;
            }
            let (parent, outside) =
                stack.pop().map_or((None, Region::default()), |(parent, region)| (Some(parent), region));
            let merged = self.merge(outside, region)?;
            if merged.table.is_empty() {
                return Ok(false);
            }
            stack.extend(parent.map(|parent| (parent, merged)));
        }
        Ok(true)
    }

    /// Returns the region that consists of one piece.
    fn piece(&mut self, piece: usize) -> Region {
        let (plane, darts) = (&self.patches.plane, [2 * piece, 2 * piece + 1]);
        let end = |dart: usize| match self.embedding.is_vertex(plane.tail(dart)) {
            true => PieceEnd::Vertex,
            false => PieceEnd::Crossing {
                ways_up: self.ways_up[dart],
                previous_ways_up: self.ways_up[plane.previous(dart)],
            },
        };
        let is_downward = self.embedding.skeleton.links()[self.patches.link_of(darts[0])].downward;
        let margins = darts.map(|dart| self.margins[plane.tail(dart)]);
        let table = self.tables.piece(PieceKind { ends: darts.map(end), margins, is_downward });
        self.steps.push(TableOrigin::Piece(piece, Rc::clone(&table)));
        let runs = darts.map(|dart| [dart, dart]).to_vec();
        Region { wedges: runs.clone(), paths: runs, table, step: Some(self.steps.len() - 1) }
    }

    /// Unites two regions, and closes every corner whose two darts are now inside.
    fn merge(&mut self, one: Region, other: Region) -> Result<Region, GaveUp> {
        let plane = &self.patches.plane;
        let all = |one: Vec<[usize; 2]>, other: Vec<[usize; 2]>| {
            one.into_iter().chain(other).map(Some).collect::<Vec<_>>()
        };
        let (mut wedges, mut paths) = (all(one.wedges, other.wedges), all(one.paths, other.paths));
        let find = |runs: &[Option<[usize; 2]>], end: usize, dart: usize| {
            runs.iter().position(|run| run.is_some_and(|run| run[end] == dart))
        };
        let splice = |runs: &mut [Option<[usize; 2]>], [first, second]: [usize; 2]| {
            let last = runs[second].take();
            runs[first] = runs[first].zip(last).map(|(start, end)| [start[0], end[1]]);
        };
        let (mut closings, first_corner) = (Vec::new(), self.corners.len());
        for slot in 0..wedges.len() {
            while let Some([_, corner]) = wedges[slot]
                && let Some(after) = find(&wedges, 0, plane.next(corner))
                && let Some((incoming, outgoing)) =
                    find(&paths, 1, twin(plane.next(corner))).zip(find(&paths, 0, corner))
            {
                let face = match self.patches.outer {
                    Some(outer) if plane.face(outer) == plane.face(corner) => FaceKind::Outer,
                    Some(_) => FaceKind::Inner,
                    None => FaceKind::Either,
                };
                let is_vertex = self.embedding.is_vertex(plane.tail(corner));
                closings.push(Closing {
                    wedges: [slot, after],
                    paths: [incoming, outgoing],
                    is_vertex,
                    face,
                });
                self.corners.push(corner);
                splice(&mut wedges, [slot, after]);
                splice(&mut paths, [incoming, outgoing]);
            }
        }
        let (table, parents) = self.tables.merge(&one.table, &other.table, closings)?;
        self.steps.push(TableOrigin::Merge {
            parts: [one.step, other.step],
            parents,
            corners: first_corner..self.corners.len(),
        });
        let left = |runs: Vec<Option<[usize; 2]>>| runs.into_iter().flatten().collect();
        Ok(Region { wedges: left(wedges), paths: left(paths), table, step: Some(self.steps.len() - 1) })
    }

    /// Traces the first row of the last table back, to the levels and headings of a drawing.
    fn plan(&self) -> Plan {
        let plane = &self.patches.plane;
        let (mut plan, mut rows) = (Plan::blank(plane), vec![0; self.steps.len()]);
        for (at, step) in self.steps.iter().enumerate().rev() {
            match step {
                TableOrigin::Piece(piece, table) => {
                    for (dart, &code) in (2 * piece..).zip(&table.row(rows[at])[..2]) {
                        (plan.level[plane.tail(dart)], plan.heading[dart]) =
                            (Wedge(code).level(), Wedge(code).first());
                    }
                }
                TableOrigin::Merge { parts, parents, corners } => {
                    let parent = parents[rows[at]];
                    parts
                        .iter()
                        .zip(parent.rows)
                        .for_each(|(part, row)| part.iter().for_each(|&part| rows[part] = row as usize));
                    (0..).zip(&self.corners[corners.clone()]).for_each(|(bit, &corner)| {
                        plan.is_full[corner] = parent.full_corners >> bit & 1 == 1
                    });
                }
            }
        }
        plan
    }
}
