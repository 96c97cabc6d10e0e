//! Closes the gaps between components. No spring joins them, so they stay wherever they were last pushed.

use crate::place::room::Room;
use crate::place::rows::Rows;

/// Moves each component left until it touches one that starts further left. A component stays if one of those has
/// an item on its right.
pub(super) fn close_gaps(rows: &Rows, room: &Room, x: &mut [f64]) {
    let components = rows.components().into_labeling();
    let mut starts = vec![f64::INFINITY; x.len()];
    components.iter().zip(&*x).for_each(|(&own, &at)| starts[own as usize] = starts[own as usize].min(at));
    let start = |item: usize| (starts[components[item] as usize], components[item]);
    let mut items: Vec<usize> = (0..x.len()).collect();
    items.sort_by(|&a, &b| start(a).0.total_cmp(&start(b).0).then(start(a).1.cmp(&start(b).1)));
    for own in items.chunk_by(|&a, &b| components[a] == components[b]) {
        let (mut slack, mut is_among) = (f64::INFINITY, false);
        for &item in own {
            let row = rows.row(rows.row_of(item as u32));
            if item > row.start && components[item - 1] != components[item] {
                slack = slack.min(x[item] - x[item - 1] - room.distance(item - 1));
            }
            is_among |= item + 1 < row.end && start(item + 1) < start(item);
        }
        if slack.is_finite() && !is_among {
            own.iter().for_each(|&item| x[item] -= slack.max(0.0));
        }
    }
}
