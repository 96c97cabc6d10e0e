//! Makes room for boxes in any arrangement by splitting its layers, which changes no crossing.
//!
//! Vertices that stand in each other's way move to different layers, and their links run on straight to them.
//! So where links may be long and no pin binds layers, clusters can cost height, but never a misfit.

use super::arranging::shares;
use crate::instance::{Arrangement, Task};
use crate::model::Nesting;
use crate::tuning::sizes::MOST_BENDS_TO_AVOID_MISFITS;

/// `None` if it would be too large. A flat link may now point up.
pub(super) fn split(task: Task<'_>, nesting: &Nesting, arrangement: &Arrangement) -> Option<Arrangement> {
    let skeleton = task.skeleton;
    let (layer, source) = new_layers(task, nesting, arrangement)?;
    let mut split = Arrangement::on_layers(skeleton, layer);
    split.misfit.clone_from(&arrangement.misfit);
    let links = || (0..skeleton.links().len()).filter(|&link| !arrangement.misfit[link]);
    let spans = links().map(|link| split.span(skeleton, link));
    if spans.map(|(top, bottom)| u64::from(bottom - top).saturating_sub(1)).sum::<u64>()
        > MOST_BENDS_TO_AVOID_MISFITS as u64
    {
        return None;
    }
    // The new layer, the old x, the x that the link heads for, and the vertex or link.
    let mut items: Vec<(u32, u32, i64, Result<usize, usize>)> =
        skeleton.vertices().map(|v| (split.layer[v], arrangement.x[v], 0, Ok(v))).collect();
    for link in links() {
        let ([upper, lower], (top, bottom)) =
            (split.ends_from_top(skeleton, link), split.span(skeleton, link));
        let x_at = |old: u32| arrangement.x_at(skeleton, link, old);
        for (new, &old) in (top + 1..bottom).zip(&source[top as usize + 1..]) {
            let (x, heading) = match (old == arrangement.layer[upper], old == arrangement.layer[lower]) {
                (true, true) => (
                    arrangement.x[upper],
                    if arrangement.x[lower] < arrangement.x[upper] { -1 } else { i64::MAX },
                ),
                (true, false) => (x_at(old), x_at(old + 1).into()),
                (false, _) => (x_at(old), x_at(old - 1).into()),
            };
            items.push((new, x, heading, Err(link)));
        }
    }
    split.line_up(items);
    Some(split)
}

/// The new layer of each vertex, and the old layer that each new one is cut from. Each old layer is dealt out into
/// the fewest runs that follow one order of all vertices.
fn new_layers(task: Task<'_>, nesting: &Nesting, arrangement: &Arrangement) -> Option<(Vec<u32>, Vec<u32>)> {
    let (wish, mut turn) = (shares(task, arrangement), vec![0; arrangement.layer.len()]);
    let mut order = nesting.arrange(std::iter::empty(), |vertex| wish[vertex])?;
    order.iter().enumerate().for_each(|(at, &vertex)| turn[vertex] = at);
    order.sort_unstable_by_key(|&vertex| (arrangement.layer[vertex], arrangement.x[vertex]));
    let (mut layer, mut source) = (vec![0; order.len()], Vec::new());
    for row in order.chunk_by(|&a, &b| arrangement.layer[a] == arrangement.layer[b]) {
        // The turn at which each run ends so far; they fall from each run to the next.
        let mut ends: Vec<usize> = Vec::new();
        for &vertex in row {
            let run = ends.partition_point(|&end| end > turn[vertex]);
            ends.resize(ends.len().max(run + 1), 0);
            (ends[run], layer[vertex]) = (turn[vertex], (source.len() + run) as u32);
        }
        source.resize(source.len() + ends.len(), arrangement.layer[row[0]]);
    }
    Some((layer, source))
}
