//! What clusters leave open to the search. A board always has room for their boxes.

use fastrand::Rng;

use super::board::Board;
use crate::model::Nesting;

/// A larger cluster is seldom put back as well as it stood.
const MOVED_CLUSTER_LIMIT: usize = 24;
/// One move in so many lifts a whole cluster, which is the only way past a cluster that shares two layers with it.
const CLUSTER_MOVE_RARITY: u8 = 12;

/// Which items must lie left, and which right, of a cluster round the vertex that is being placed.
#[derive(Clone, Default)]
pub(super) struct Sides {
    is_on: [Vec<bool>; 2],
    stack: Vec<usize>,
}

/// The next vertex on the layer of one that is on the board.
fn beside(board: &Board<'_>, vertex: usize, is_rightward: bool) -> Option<usize> {
    let (before, rest) = board.rows[board.layer[vertex] as usize].split_at(board.x[vertex] as usize);
    let is_vertex = |&&item: &&u32| (item as usize) < board.layer.len();
    let found = if is_rightward { rest[1..].iter().find(is_vertex) } else { before.iter().rfind(is_vertex) };
    found.map(|&item| item as usize)
}

impl Sides {
    /// For a lifted vertex. Returns the steps taken.
    pub fn find(&mut self, board: &Board<'_>, nesting: &Nesting, vertex: usize) -> u64 {
        let (vertices, mut steps) = (board.layer.len(), 0);
        for (is_on, is_rightward) in self.is_on.iter_mut().zip([false, true]) {
            is_on.clear();
            is_on.resize(nesting.item_count(), false);
            self.stack.extend(nesting.around(vertex).map(|cluster| vertices + cluster));
            while let Some(item) = self.stack.pop() {
                let members = item
                    .checked_sub(vertices)
                    .map_or(std::slice::from_ref(&item), |cluster| &nesting.clusters[cluster].members);
                steps += members.len() as u64;
                for &member in members.iter().filter(|&&member| board.has(member)) {
                    if let Some([own, next]) =
                        beside(board, member, is_rightward).map(|next| nesting.siblings([member, next]))
                        && own == item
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
        board: &Board<'_>,
        nesting: &Nesting,
        vertex: usize,
        layer: u32,
        totals: &mut [u32],
        closed: u32,
    ) {
        let row = board.rows[layer as usize].iter().map(|&item| item as usize).enumerate();
        let others = row.filter(|&(_, item)| item < board.layer.len());
        let (mut start, mut left) = (0, None);
        for (end, right) in others.map(|(x, other)| (x, Some(other))).chain([(totals.len() - 1, None)]) {
            let right = right.map(|other| nesting.siblings([vertex, other])[1]);
            if left.is_some_and(|item: usize| self.is_on[1][item] || left == right)
                || right.is_some_and(|item| self.is_on[0][item])
            {
                totals[start..=end].fill(closed);
            }
            (start, left) = (end + 1, right);
        }
    }
}

/// Now and then adds all of a cluster round the party's first vertex.
pub(super) fn widen(nesting: &Nesting, party: &mut Vec<usize>, rng: &mut Rng) {
    let around = nesting.around(party[0]).map(|cluster| &nesting.clusters[cluster].members);
    let small = around.take_while(|members| members.len() <= MOVED_CLUSTER_LIMIT);
    let count = small.clone().count();
    if count > 0 && rng.u8(..CLUSTER_MOVE_RARITY) == 0 {
        for &member in small.clone().nth(rng.usize(..count)).into_iter().flatten() {
            if !party.contains(&member) {
                party.push(member);
            }
        }
    }
}

/// What makes boxes hard to read: the gaps that they span, and the bends between their members of links that have
/// no end in them. Every vertex must be on the board.
pub(super) fn clutter(board: &Board<'_>, nesting: &Nesting) -> u64 {
    let mut clutter = 0;
    for (number, cluster) in nesting.clusters.iter().enumerate() {
        let layers = cluster.members.iter().map(|&member| board.layer[member]);
        clutter += u64::from(layers.clone().max().unwrap_or(0) - layers.min().unwrap_or(0));
        let holds = |vertex: usize| nesting.around(vertex).any(|around| around == number);
        for &member in &cluster.members {
            let Some(next) = beside(board, member, true).filter(|&next| holds(next)) else { continue };
            let row = &board.rows[board.layer[member] as usize];
            let bends = row[board.x[member] as usize + 1..board.x[next] as usize].iter();
            let links = bends.map(|&item| board.task.skeleton.links()[item as usize - board.layer.len()]);
            clutter += links.filter(|link| !link.ends().into_iter().any(holds)).count() as u64;
        }
    }
    clutter
}
