//! Adds a row for labels to each strip in which a line has its label.

use super::table::{Rows, check_item_count};
use super::unsorted::UnsortedRows;
use crate::place::error::LayoutError;

impl Rows {
    /// Returns the new rows, and for each of the `labelled` lines the step of its course at which the label lies.
    /// Those lines must be in rising order, and none may be flat.
    ///
    /// Each line through a new row gets a bend there, midway between the `x` of its items above and below. So no
    /// crossing comes or goes.
    pub fn with_label_rows(&self, x: &[f64], labelled: &[usize]) -> Result<(Self, Vec<usize>), LayoutError> {
        let key = |item: u32| (self.levels[self.row_of(item)], i64::from(item));
        let middle = |course: &[u32]| (course.len() - 2) / 2;
        let upper_row = |two: &[u32]| self.row_of(two[0].min(two[1]));
        let mut has_labels = vec![false; self.count()];
        for course in labelled.iter().map(|&line| self.course(line)) {
            has_labels[upper_row(&course[middle(course)..])] = true;
        }
        let pieces = self.courses().flat_map(|course| course.windows(2));
        check_item_count(self.item_count() + pieces.filter(|two| has_labels[upper_row(two)]).count())?;
        let mut vertex_at = vec![0; self.item_count()];
        self.of_vertex.iter().enumerate().for_each(|(vertex, &item)| vertex_at[item as usize] = vertex);

        let mut rows = UnsortedRows::new(self.of_vertex.iter().copied().map(key));
        let (mut bends, mut label_steps) = (Vec::new(), Vec::new());
        for (line, course) in self.courses().enumerate() {
            for (at, two) in course.windows(2).enumerate() {
                bends.extend((at > 0).then(|| key(two[0])));
                if has_labels[upper_row(two)] && !self.is_flat(course) {
                    let twice_midway = x[two[0] as usize] + x[two[1] as usize];
                    bends.push((self.levels[upper_row(two)] + 1, twice_midway as i64));
                }
                if at == middle(course) && labelled.get(label_steps.len()) == Some(&line) {
                    label_steps.push(bends.len());
                }
            }
            let ends = [course[0], course[course.len() - 1]].map(|item| vertex_at[item as usize]);
            rows.add_course(ends, bends.drain(..));
        }
        Ok((rows.sorted(), label_steps))
    }
}
