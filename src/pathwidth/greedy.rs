//! Finds a fairly narrow order of a connected graph of any size, in O(m log m) time for m links.
//!
//! The order is built from its end. The *border* consists of the vertices that are not yet placed but have a
//! placed neighbour. The next vertex to be placed is always one that enlarges the border least.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::instance::Skeleton;

#[derive(Clone, Copy, PartialEq, Eq)]
enum VertexState {
    Unseen,
    Border,
    Placed,
}

/// Returns an order of all vertices that ends with `start`.
pub(super) fn order(skeleton: &Skeleton, start: usize) -> Vec<u32> {
    let mut state = vec![VertexState::Unseen; skeleton.vertex_count()];
    // For each vertex, how many of it and its neighbours are unseen. Placing it adds one less to the border.
    let mut unseen: Vec<u32> = skeleton.vertices().map(|vertex| skeleton.degree(vertex) as u32 + 1).collect();
    let mut order = Vec::with_capacity(state.len());
    // Among equals the latest comes first, so that one branch is finished before the next.
    let mut queue = BinaryHeap::from([(Reverse(0), 0, start as u32)]);
    while let Some((_, _, vertex)) = queue.pop() {
        let vertex = vertex as usize;
        if state[vertex] == VertexState::Placed {
            continue;
        }
        order.push(vertex as u32);
        for seen in skeleton.neighbours(vertex).chain([vertex]) {
            if state[seen] != VertexState::Unseen {
                continue;
            }
            state[seen] = VertexState::Border;
            for near in
                skeleton.neighbours(seen).chain([seen]).filter(|&near| state[near] != VertexState::Placed)
            {
                unseen[near] -= 1;
                queue.push((Reverse(unseen[near]), order.len() as u32, near as u32));
            }
        }
        state[vertex] = VertexState::Placed;
    }
    order.reverse();
    order
}
