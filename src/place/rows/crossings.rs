//! Lists the pairs of lines that cross, from the order of the rows alone.

use super::table::Rows;

impl Rows {
    /// Returns the pairs of lines that cross, among those that `counts`; `None` if there are more than `limit`.
    pub fn crossings(&self, counts: impl Fn(usize) -> bool, limit: usize) -> Option<Vec<[u32; 2]>> {
        let (mut pieces, mut flats, mut bends) = (Vec::new(), Vec::new(), Vec::new());
        for (line, course) in (0..).zip(self.courses()).filter(|&(line, _)| counts(line as usize)) {
            let list = if self.is_flat(course) { &mut flats } else { &mut pieces };
            list.extend(course.windows(2).map(|two| (two[0].min(two[1]), two[0].max(two[1]), line)));
            bends.extend(course[1..course.len() - 1].iter().map(|&bend| (bend, line)));
        }
        let mut pairs = Vec::new();
        let mut add = |pair: [u32; 2]| (pairs.len() < limit).then(|| pairs.push(pair));
        // Items are numbered row by row, so pieces in different strips are never out of order.
        pieces.sort_unstable();
        let mut passed: Vec<(u32, u32)> = Vec::new();
        for (_, bottom, line) in pieces {
            let at = passed.partition_point(|&(other_bottom, _)| other_bottom <= bottom);
            passed[at..].iter().try_for_each(|&(_, other)| add([other, line]))?;
            passed.insert(at, (bottom, line));
        }
        bends.sort_unstable();
        for (left, right, line) in flats {
            let [first, end] = [left, right].map(|item| bends.partition_point(|&(bend, _)| bend < item));
            bends[first..end].iter().try_for_each(|&(_, other)| add([line, other]))?;
        }
        Some(pairs)
    }
}
