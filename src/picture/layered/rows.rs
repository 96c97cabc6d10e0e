//! The vertices and bends of a drawing, numbered row by row from left to right. These are *spots*.
//!
//! A row is a layer, or lies between two layers and holds the labels of edges. Each line but a loop
//! has a *course* of spots, and parallel lines have bends of their own.

use std::io;
use std::ops::Range;

use petgraph::unionfind::UnionFind;

use super::inventor::Inventor;
use crate::model::{Drawing, EDGE_LIMIT, Point, Route};

/// A longer run of empty layers is shown as this many.
const MOST_EMPTY_LAYERS: u64 = 100;

/// Twice the layer, plus one for the row of labels below it; and a key for the order in the row.
type Place = (u64, i64);

#[derive(Default)]
pub(super) struct Rows {
    starts: Vec<usize>,
    levels: Vec<u64>,
    row_of: Vec<u32>,
    pub of_vertex: Vec<u32>,
    /// For each spot, how many vertices come before it.
    vertices_before: Vec<u32>,
    /// The spots along each line, from source to target.
    courses: Vec<u32>,
    course_starts: Vec<usize>,
    /// From left to right.
    walls: Vec<Wall>,
    /// By cluster and side, from the top down.
    wall_spots: Vec<[Vec<u32>; 2]>,
    /// By spot; empty if there are no walls.
    is_wall: Vec<bool>,
}

/// The left or the right side of a box. It has a spot in each row that the box spans.
#[derive(Clone, Copy)]
pub(super) struct Wall {
    pub cluster: usize,
    pub side: usize,
}

/// An end of a slanted line, at the vertex `spot`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exit {
    pub spot: u32,
    pub next: u32,
    pub line: u32,
    pub end: u8,
}

impl Exit {
    /// Whether both leave the same vertex on the same side.
    pub fn is_beside(&self, other: &Self) -> bool {
        self.spot == other.spot && (self.next > self.spot) == (other.next > other.spot)
    }
}

pub(super) fn too_many_spots() -> io::Error {
    io::Error::other(format!("a picture is limited to {EDGE_LIMIT} vertices and bends"))
}

/// Rows before they are sorted. The vertices are the first places.
struct Draft {
    places: Vec<Place>,
    vertex_count: usize,
    courses: Vec<u32>,
    course_starts: Vec<usize>,
}

impl Draft {
    fn new(vertices: impl Iterator<Item = Place>) -> Self {
        let places: Vec<_> = vertices.collect();
        Self { vertex_count: places.len(), places, courses: Vec::new(), course_starts: vec![0] }
    }

    fn add_course(&mut self, [source, target]: [usize; 2], bends: impl Iterator<Item = Place>) {
        let first = self.places.len();
        self.places.extend(bends);
        let course = [source].into_iter().chain(first..self.places.len()).chain([target]);
        self.courses.extend(course.map(|place| place as u32));
        self.course_starts.push(self.courses.len());
    }

    /// Ties go by the order of the courses, so that parallel lines do not cross.
    fn sorted(self) -> Rows {
        let Self { places, vertex_count, mut courses, course_starts } = self;
        let mut order: Vec<(Place, u32)> = places.into_iter().zip(0..).collect();
        order.sort_unstable();
        let mut spot_of = vec![0; order.len()];
        (0..).zip(&order).for_each(|(spot, &(_, place))| spot_of[place as usize] = spot);
        courses.iter_mut().for_each(|place| *place = spot_of[*place as usize]);
        spot_of.truncate(vertex_count);

        let (mut starts, mut levels, mut row_of) = (vec![0], Vec::new(), Vec::with_capacity(order.len()));
        for (number, row) in (0..).zip(order.chunk_by(|a, b| a.0.0 == b.0.0)) {
            row_of.extend(row.iter().map(|_| number));
            starts.push(row_of.len());
            levels.push(row[0].0.0);
        }
        let is_vertex = order.iter().map(|&(_, place)| u32::from((place as usize) < vertex_count));
        let vertices_before =
            is_vertex.scan(0, |count, one| Some(std::mem::replace(count, *count + one))).collect();
        Rows {
            starts,
            levels,
            row_of,
            of_vertex: spot_of,
            vertices_before,
            courses,
            course_starts,
            ..Rows::default()
        }
    }
}

impl Rows {
    /// `lines` gives the ends of each line, and the route that it follows in either direction.
    pub fn new<'a>(
        drawing: &Drawing,
        lines: impl Iterator<Item = ([usize; 2], &'a Route)>,
    ) -> io::Result<Self> {
        let place = |point: &Point| (2 * u64::from(point.layer), point.x);
        let mut draft = Draft::new(drawing.points().iter().map(place));
        let (mut inventor, mut bends) = (Inventor::new(drawing), Vec::new());
        for (ends, route) in lines {
            bends.clear();
            inventor.add_bends(route, &mut bends);
            if ends[0] != route.source.index() {
                bends.reverse();
            }
            draft.add_course(ends, bends.iter().map(place));
            if draft.places.len() > EDGE_LIMIT {
                return Err(too_many_spots());
            }
        }
        Ok(draft.sorted())
    }

    /// Adds a row to each gap in which a line has its label, with a bend for each line through that gap.
    /// The bends lie midway between the given x of the spots, so no crossing comes or goes.
    ///
    /// `labelled` lists the lines with labels, in order, and none is flat. Returns the step of each
    /// label along its course.
    pub fn with_label_rows(&self, x: &[f64], labelled: &[usize]) -> (Self, Vec<usize>) {
        let place = |spot: u32| (self.levels[self.row_of(spot)], i64::from(spot));
        let middle = |course: &[u32]| (course.len() - 2) / 2;
        let upper_row = |two: &[u32]| self.row_of(two[0].min(two[1]));
        let mut has_labels = vec![false; self.count()];
        for course in labelled.iter().map(|&line| self.course(line)) {
            has_labels[upper_row(&course[middle(course)..])] = true;
        }
        let mut vertex_at = vec![0; self.spot_count()];
        self.of_vertex.iter().enumerate().for_each(|(vertex, &spot)| vertex_at[spot as usize] = vertex);

        let mut draft = Draft::new(self.of_vertex.iter().copied().map(place));
        let (mut bends, mut label_steps) = (Vec::new(), Vec::new());
        for (line, course) in self.courses().enumerate() {
            for (at, two) in course.windows(2).enumerate() {
                bends.extend((at > 0).then(|| place(two[0])));
                if has_labels[upper_row(two)] && !self.is_flat(course) {
                    let midway = x[two[0] as usize] + x[two[1] as usize];
                    bends.push((self.levels[upper_row(two)] + 1, midway as i64));
                }
                if at == middle(course) && labelled.get(label_steps.len()) == Some(&line) {
                    label_steps.push(bends.len());
                }
            }
            let ends = [course[0], course[course.len() - 1]].map(|spot| vertex_at[spot as usize]);
            draft.add_course(ends, bends.drain(..));
        }
        (draft.sorted(), label_steps)
    }

    /// `inserted` has a row, the spot before which the wall goes, and the wall, all in order.
    pub fn with_walls(&self, inserted: &[(usize, usize, Wall)], walls: Vec<Wall>) -> Self {
        let wall_spots = vec![Default::default(); walls.len() / 2];
        let (levels, course_starts) = (self.levels.clone(), self.course_starts.clone());
        let mut rows = Self { starts: vec![0], levels, course_starts, walls, wall_spots, ..Self::default() };
        let (mut inserted, mut renamed) = (inserted.iter().peekable(), Vec::with_capacity(self.spot_count()));
        for row in 0..self.count() {
            let spots = self.row(row);
            for old in spots.start..=spots.end {
                while let Some((.., wall)) = inserted.next_if(|entry| (entry.0, entry.1) == (row, old)) {
                    rows.wall_spots[wall.cluster][wall.side].push(rows.is_wall.len() as u32);
                    rows.is_wall.push(true);
                }
                if old < spots.end {
                    renamed.push(rows.is_wall.len() as u32);
                    rows.is_wall.push(false);
                    rows.vertices_before.resize(rows.is_wall.len(), self.vertices_before[old]);
                }
            }
            rows.row_of.resize(rows.is_wall.len(), row as u32);
            rows.starts.push(rows.is_wall.len());
        }
        let rename = |spots: &[u32]| spots.iter().map(|&spot| renamed[spot as usize]).collect();
        Self { of_vertex: rename(&self.of_vertex), courses: rename(&self.courses), ..rows }
    }

    /// Hands out the bends of parallel lines anew, from left to right by rising `lean`.
    pub fn order_parallels(&mut self, lean: impl Fn(usize) -> f64) {
        let key = |line: usize| {
            let (first, last) = (self.course(line)[0], self.course(line)[self.course(line).len() - 1]);
            (first.min(last), first.max(last), self.course(line).len())
        };
        let mut lines: Vec<_> = (0..self.courses().len()).map(|line| (key(line), line)).collect();
        lines.sort_by(|a, b| a.0.cmp(&b.0).then(lean(a.1).total_cmp(&lean(b.1))));
        for bundle in lines.chunk_by(|a, b| a.0 == b.0).filter(|bundle| bundle.len() > 1) {
            let (top, _, length) = bundle[0].0;
            for step in 1..length - 1 {
                let index = |&(_, line): &(_, usize)| {
                    self.course_starts[line]
                        + if self.course(line)[0] == top { step } else { length - 1 - step }
                };
                let indices: Vec<usize> = bundle.iter().map(index).collect();
                let mut bends: Vec<u32> = indices.iter().map(|&index| self.courses[index]).collect();
                bends.sort_unstable();
                indices.into_iter().zip(bends).for_each(|(index, bend)| self.courses[index] = bend);
            }
        }
    }

    /// Sorted by spot and next spot, and then by the `lean` of their lines.
    pub fn exits(&self, lean: Option<impl Fn(usize) -> f64>) -> Vec<Exit> {
        let mut exits = Vec::with_capacity(2 * self.courses().len());
        for (line, course) in (0..).zip(self.courses()).filter(|(_, course)| !self.is_flat(course)) {
            exits.push(Exit { spot: course[0], next: course[1], line, end: 0 });
            exits.push(Exit { spot: course[course.len() - 1], next: course[course.len() - 2], line, end: 1 });
        }
        exits.sort_unstable();
        if let Some(lean) = lean {
            for parallel in exits.chunk_by_mut(|a, b| (a.spot, a.next) == (b.spot, b.next)) {
                parallel.sort_by(|a, b| lean(a.line as usize).total_cmp(&lean(b.line as usize)));
            }
        }
        exits
    }

    /// The spots that lines join.
    pub fn components(&self) -> UnionFind<u32> {
        let mut components = UnionFind::new(self.spot_count());
        self.courses()
            .flat_map(|course| course.windows(2))
            .for_each(|two| _ = components.union(two[0], two[1]));
        components
    }

    pub fn walls(&self) -> &[Wall] {
        &self.walls
    }

    pub fn wall(&self, wall: Wall) -> &[u32] {
        &self.wall_spots[wall.cluster][wall.side]
    }

    pub fn is_wall(&self, spot: usize) -> bool {
        self.is_wall.get(spot) == Some(&true)
    }

    /// The first and the last row of a cluster.
    pub fn span(&self, cluster: usize) -> [usize; 2] {
        let spots = &self.wall_spots[cluster][0];
        [spots[0], spots[spots.len() - 1]].map(|spot| self.row_of(spot))
    }

    /// A row of labels parts a gap between layers into halves.
    pub fn share_of_gap(&self, row: usize) -> f64 {
        if self.layer(row - 1).and(self.layer(row)).is_none() { 0.5 } else { 1.0 }
    }

    /// Both spots are vertices.
    pub fn has_vertex_between(&self, left: u32, right: u32) -> bool {
        self.vertices_before[right as usize] - self.vertices_before[left as usize] > 1
    }

    pub fn spot_count(&self) -> usize {
        self.row_of.len()
    }

    pub fn count(&self) -> usize {
        self.levels.len()
    }

    pub fn row(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    pub fn row_of(&self, spot: u32) -> usize {
        self.row_of[spot as usize] as usize
    }

    /// `None` for a row of labels.
    pub fn layer(&self, row: usize) -> Option<u64> {
        self.levels[row].is_multiple_of(2).then_some(self.levels[row] / 2)
    }

    /// How many empty layers are shown between this row and the one before it.
    pub fn empty_layers_above(&self, row: usize) -> u32 {
        let skipped = |above: usize| (self.levels[row] / 2 - self.levels[above] / 2).saturating_sub(1);
        row.checked_sub(1).map_or(0, skipped).min(MOST_EMPTY_LAYERS) as u32
    }

    pub fn course(&self, line: usize) -> &[u32] {
        &self.courses[self.course_starts[line]..self.course_starts[line + 1]]
    }

    pub fn courses(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.course_starts.windows(2).map(|ends| &self.courses[ends[0]..ends[1]])
    }

    pub fn is_flat(&self, course: &[u32]) -> bool {
        self.row_of(course[0]) == self.row_of(course[1])
    }
}
