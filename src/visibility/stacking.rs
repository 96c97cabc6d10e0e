//! Gives each bar its y, so that no two bars meet.
//!
//! Where two bars of a row share a column, that of the vertex further right is higher. So a lengthened bar
//! lies next to the strip whose edges it serves. Two bars that share only the column of their flat edge may
//! lie either way.

use super::reading_order::ReadingOrder;
use super::strips::StripHalts;

/// Returns the y for each position, and for each row its layer and its least y. `spans` has each bar's ends.
pub(super) fn assign(
    rows: &ReadingOrder,
    strips: &StripHalts,
    spans: &[[u32; 2]],
) -> (Vec<u32>, Vec<(u32, u32)>) {
    let (mut ys, mut bands, mut top) = (vec![0; spans.len()], Vec::new(), 0);
    let (mut by_start, mut open, mut overlaps) = (Vec::new(), Vec::<usize>::new(), Vec::new());
    for row in 0..rows.count() {
        let positions = rows.positions(row).start as usize..rows.positions(row).end as usize;
        by_start.extend(positions.clone());
        by_start.sort_by_key(|&position| spans[position][0]);
        // A column meets at most four bars of a row, so `open` stays short.
        for position in by_start.drain(..) {
            open.retain(|&other| spans[other][1] >= spans[position][0]);
            overlaps.extend(open.iter().map(|&other| (other.max(position), other.min(position))));
            open.push(position);
        }
        open.clear();
        overlaps.sort_unstable();
        for (later, earlier) in overlaps.drain(..).rev() {
            let ([a, b], is_flat) = ([spans[earlier], spans[later]], strips.flat_after[earlier].is_some());
            let is_free = is_flat && later == earlier + 1 && a[0].max(b[0]) == a[1].min(b[1]);
            if !is_free || ys[earlier] == ys[later] {
                ys[earlier] = ys[earlier].max(ys[later] + 1);
            }
        }
        bands.push((rows.layer(row), top));
        let first = top;
        for y in &mut ys[positions] {
            *y += first;
            top = top.max(*y + 1);
        }
    }
    (ys, bands)
}
