//! The segments that the sweep line meets, from the bottom up.

use std::cmp::Ordering;

/// The list is kept in chunks of about this length, so that a change moves little memory.
const CHUNK: usize = 256;

#[derive(Default)]
pub(super) struct ActiveSegments {
    /// The numbers of the segments. No chunk is empty.
    chunks: Vec<Vec<usize>>,
}

impl ActiveSegments {
    /// Replaces the segments that pass through a point with those that `next` returns for them. Returns the
    /// segments right below and right above the point. `side` must give `Greater` for a segment below the
    /// point, `Equal` for one through it, and `Less` for one above it.
    pub fn replace(
        &mut self,
        side: impl Fn(usize) -> Ordering,
        next: impl FnOnce(&[usize]) -> Vec<usize>,
    ) -> [Option<usize>; 2] {
        let last_side = |chunk: &[usize]| chunk.last().map(|&segment| side(segment));
        let at = self.chunks.partition_point(|chunk| last_side(chunk) == Some(Ordering::Greater));
        let at = at.min(self.chunks.len().saturating_sub(1));
        let mut chunk = self.chunks.get_mut(at).map(std::mem::take).unwrap_or_default();
        let mut after = self.chunks.len().min(at + 1);
        while after < self.chunks.len() && last_side(&chunk) != Some(Ordering::Less) {
            chunk.append(&mut self.chunks[after]);
            after += 1;
        }
        let start = chunk.partition_point(|&segment| side(segment).is_gt());
        let end = start + chunk[start..].iter().take_while(|&&segment| side(segment).is_eq()).count();
        let below = chunk[..start].last().or_else(|| self.chunks[..at].last()?.last()).copied();
        let above = chunk.get(end).copied();
        let leaving = next(&chunk[start..end]);
        chunk.splice(start..end, leaving);
        if (1..2 * CHUNK).contains(&chunk.len()) {
            self.chunks.splice(at..after, [chunk]);
        } else {
            self.chunks.splice(at..after, chunk.chunks(CHUNK).map(<[usize]>::to_vec));
        }
        [below, above]
    }
}
