//! Keeps the search from putting a vertex where it would leave no room for the box of a cluster.

use fastrand::Rng;

use super::state::SearchState;
use crate::model::Nesting;

/// The most vertices of a cluster that is lifted as a whole. A larger one is seldom put back as well as it stood.
const MOVED_CLUSTER_LIMIT: usize = 24;
/// One move in so many lifts a whole cluster, which is the only way past a cluster that shares two layers with it.
const CLUSTER_MOVE_RARITY: u8 = 12;

/// Which vertices and clusters must lie left, and which right, of a cluster that holds the vertex being placed.
#[derive(Clone, Default)]
pub(super) struct ClusterSides {
    is_on: [Vec<bool>; 2],
    stack: Vec<usize>,
}

/// Returns the next vertex to the right or left of a placed one, on its layer.
fn beside(state: &SearchState<'_>, vertex: usize, is_rightward: bool) -> Option<usize> {
    let (before, rest) = state.rows[state.layer[vertex] as usize].split_at(state.x[vertex] as usize);
    let is_vertex = |&&item: &&u32| (item as usize) < state.layer.len();
    let found = if is_rightward { rest[1..].iter().find(is_vertex) } else { before.iter().rfind(is_vertex) };
    found.map(|&item| item as usize)
}

impl ClusterSides {
    /// Works out both sides for a lifted vertex. Returns the steps taken, for the clock.
    pub fn find(&mut self, state: &SearchState<'_>, nesting: &Nesting, vertex: usize) -> u64 {
        let (vertices, mut steps) = (state.layer.len(), 0);
        for (is_on, is_rightward) in self.is_on.iter_mut().zip([false, true]) {
            is_on.clear();
            is_on.resize(nesting.node_count(), false);
            self.stack.extend(nesting.around(vertex).map(|cluster| vertices + cluster));
            while let Some(node) = self.stack.pop() {
                let members = node
                    .checked_sub(vertices)
                    .map_or(std::slice::from_ref(&node), |cluster| &nesting.clusters[cluster].members);
                steps += members.len() as u64;
                for &member in members.iter().filter(|&&member| state.has(member)) {
                    if let Some([own, next]) =
                        beside(state, member, is_rightward).map(|next| nesting.siblings([member, next]))
                        && own == node
                        && !std::mem::replace(&mut is_on[next], true)
                    {
                        self.stack.push(next);
                    }
                }
            }
        }
        steps
    }

    /// Sets the totals of the slots that the vertex may not take on this layer to `closed`. `find` must have run.
    pub fn close(
        &self,
        state: &SearchState<'_>,
        nesting: &Nesting,
        vertex: usize,
        layer: u32,
        totals: &mut [u32],
        closed: u32,
    ) {
        let row = state.rows[layer as usize].iter().map(|&item| item as usize).enumerate();
        let others = row.filter(|&(_, item)| item < state.layer.len());
        let (mut start, mut left) = (0, None);
        for (end, right) in others.map(|(x, other)| (x, Some(other))).chain([(totals.len() - 1, None)]) {
            let right = right.map(|other| nesting.siblings([vertex, other])[1]);
            if left.is_some_and(|node: usize| self.is_on[1][node] || left == right)
                || right.is_some_and(|node| self.is_on[0][node])
            {
                totals[start..=end].fill(closed);
            }
            (start, left) = (end + 1, right);
        }
    }
}

/// Now and then adds to a move all members of a cluster that holds its first vertex.
pub(super) fn widen(nesting: &Nesting, moved_vertices: &mut Vec<usize>, rng: &mut Rng) {
    let around = nesting.around(moved_vertices[0]).map(|cluster| &nesting.clusters[cluster].members);
    let small = around.take_while(|members| members.len() <= MOVED_CLUSTER_LIMIT);
    let count = small.clone().count();
    if count > 0 && rng.u8(..CLUSTER_MOVE_RARITY) == 0 {
        for &member in small.clone().nth(rng.usize(..count)).into_iter().flatten() {
            if !moved_vertices.contains(&member) {
                moved_vertices.push(member);
            }
        }
    }
}

/// Returns the *clutter*, which makes boxes hard to read: the strips that they span, plus the bends between their
/// members of links that have no end in them. Every vertex must be placed.
pub(super) fn clutter(state: &SearchState<'_>, nesting: &Nesting) -> u64 {
    let mut clutter = 0;
    for (number, cluster) in nesting.clusters.iter().enumerate() {
        let layers = cluster.members.iter().map(|&member| state.layer[member]);
        clutter += u64::from(layers.clone().max().unwrap_or(0) - layers.min().unwrap_or(0));
        let holds = |vertex: usize| nesting.around(vertex).any(|around| around == number);
        for &member in &cluster.members {
            let Some(next) = beside(state, member, true).filter(|&next| holds(next)) else { continue };
            let row = &state.rows[state.layer[member] as usize];
            let bends = row[state.x[member] as usize + 1..state.x[next] as usize].iter();
            let links = bends.map(|&item| state.task.skeleton.links()[item as usize - state.layer.len()]);
            clutter += links.filter(|link| !link.ends().into_iter().any(holds)).count() as u64;
        }
    }
    clutter
}
