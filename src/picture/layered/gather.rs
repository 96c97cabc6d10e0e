//! Closes the gaps between components. No spring joins them, so they stay wherever they were last pushed.

use super::room::Room;
use super::rows::Rows;

/// Moves each component left until it touches one that starts further left, unless it lies among those.
pub(super) fn gather(rows: &Rows, room: &Room, x: &mut [f64]) {
    let components = rows.components().into_labeling();
    let mut starts = vec![f64::INFINITY; x.len()];
    components.iter().zip(&*x).for_each(|(&own, &at)| starts[own as usize] = starts[own as usize].min(at));
    let start = |spot: usize| (starts[components[spot] as usize], components[spot]);
    let mut spots: Vec<usize> = (0..x.len()).collect();
    spots.sort_by(|&a, &b| start(a).0.total_cmp(&start(b).0).then(start(a).1.cmp(&start(b).1)));
    for own in spots.chunk_by(|&a, &b| components[a] == components[b]) {
        let (mut slack, mut is_among) = (f64::INFINITY, false);
        for &spot in own {
            let row = rows.row(rows.row_of(spot as u32));
            if spot > row.start && components[spot - 1] != components[spot] {
                slack = slack.min(x[spot] - x[spot - 1] - room.distance(spot - 1));
            }
            is_among |= spot + 1 < row.end && start(spot + 1) < start(spot);
        }
        if slack.is_finite() && !is_among {
            own.iter().for_each(|&spot| x[spot] -= slack.max(0.0));
        }
    }
}
