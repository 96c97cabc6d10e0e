//! The shortest polyline through a series of gates, by the funnel method, in linear time.

use std::collections::VecDeque;

use crate::place::geometry::{Xy, sign, slope, xy};

/// A horizontal opening that the polyline must pass.
pub(super) struct Gate {
    pub y: f64,
    /// The x of its left and of its right post.
    pub posts: [f64; 2],
}

/// The y of `start`, the gates and `end` must rise strictly, or fall strictly.
pub(super) fn taut(start: Xy, gates: impl Iterator<Item = Gate>, end: Xy) -> Vec<Xy> {
    let mut path = vec![start];
    // The shortest polylines from the end of the path to the latest left and right post.
    let mut chains = [VecDeque::new(), VecDeque::new()];
    let posts = gates.flat_map(|gate| [0, 1].map(|side| (xy(gate.posts[side], gate.y), side)));
    for (post, side) in posts.chain([(end, 0)]) {
        let is_tighter = |from: Xy, other: Xy| sign(side) * (slope(from, other) - slope(from, post)) >= 0.0;
        while let Some(&last) = chains[side].back() {
            let before = chains[side].iter().nth_back(1).unwrap_or(&path[path.len() - 1]);
            if !is_tighter(*before, last) {
                break;
            }
            chains[side].pop_back();
        }
        while chains[side].is_empty()
            && let Some(&first) = chains[1 - side].front()
            && first.y != post.y
            && is_tighter(path[path.len() - 1], first)
        {
            path.push(first);
            chains[1 - side].pop_front();
        }
        chains[side].push_back(post);
    }
    path.extend(&chains[0]);
    path
}
