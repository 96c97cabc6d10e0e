//! Collects vertices and bends in any order, and sorts them into rows.

use super::table::Rows;

/// The level of an item's row, as [`Rows`] counts it, and a key for the order within the row.
pub(super) type SortKey = (u64, i64);

pub(super) struct UnsortedRows {
    /// Those of the vertices come first.
    keys: Vec<SortKey>,
    vertex_count: usize,
    /// As in [`Rows`], but an item is still an index of `keys`.
    courses: Vec<u32>,
    course_starts: Vec<usize>,
}

impl UnsortedRows {
    pub fn new(vertices: impl Iterator<Item = SortKey>) -> Self {
        let keys: Vec<_> = vertices.collect();
        Self { vertex_count: keys.len(), keys, courses: Vec::new(), course_starts: vec![0] }
    }

    pub fn add_course(&mut self, [source, target]: [usize; 2], bends: impl Iterator<Item = SortKey>) {
        let first = self.keys.len();
        self.keys.extend(bends);
        let course = [source].into_iter().chain(first..self.keys.len()).chain([target]);
        self.courses.extend(course.map(|index| index as u32));
        self.course_starts.push(self.courses.len());
    }

    /// Ties go by the order in which the courses were added, so that parallel lines do not cross.
    pub fn sorted(self) -> Rows {
        let Self { keys, vertex_count, mut courses, course_starts } = self;
        let mut order: Vec<(SortKey, u32)> = keys.into_iter().zip(0..).collect();
        order.sort_unstable();
        let mut item_of = vec![0; order.len()];
        (0..).zip(&order).for_each(|(item, &(_, index))| item_of[index as usize] = item);
        courses.iter_mut().for_each(|index| *index = item_of[*index as usize]);
        item_of.truncate(vertex_count);

        let mut rows =
            Rows { starts: vec![0], of_vertex: item_of, courses, course_starts, ..Rows::default() };
        rows.row_of.reserve_exact(order.len());
        for (number, row) in (0..).zip(order.chunk_by(|a, b| a.0.0 == b.0.0)) {
            rows.row_of.extend(row.iter().map(|_| number));
            rows.starts.push(rows.row_of.len());
            rows.levels.push(row[0].0.0);
        }
        let is_vertex = order.iter().map(|&(_, index)| u32::from((index as usize) < vertex_count));
        rows.vertices_before =
            is_vertex.scan(0, |count, one| Some(std::mem::replace(count, *count + one))).collect();
        rows
    }
}
