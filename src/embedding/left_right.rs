//! Finds a planar embedding, by the left-right test of de Fraysseix and Rosenstiehl.
//!
//! The links of a depth-first tree point away from its root, and the others, the *back* links, towards it.
//! The graph is planar exactly if each back link can be put to the left or to the right of the tree. A back
//! link *returns* to its head. The *low point* of a link is the least depth that a back link returns to, from
//! it or from beyond it.

use super::plane::twin;
use crate::instance::Skeleton;

const NONE: u32 = u32::MAX;

/// Whether `skeleton` is planar. It must be connected and have a link.
pub(crate) fn is_planar(skeleton: &Skeleton) -> bool {
    let tails: Vec<u32> =
        skeleton.links().iter().flat_map(|link| link.ends()).map(|end| end as u32).collect();
    let order: Vec<u32> = (0..tails.len() as u32).collect();
    embed(skeleton.vertex_count(), &tails, &order).is_some()
}

/// Returns for each dart the next one around its tail, or `None` if the graph is not planar.
///
/// The darts 2l and 2l + 1 run along link l and against it, and `tails` has the node at which each starts.
/// The graph must be connected and simple, and have a link. The search takes the darts in the given `order`,
/// so another order may give another embedding.
pub(crate) fn embed(node_count: usize, tails: &[u32], order: &[u32]) -> Option<Vec<u32>> {
    if node_count > 2 && tails.len() / 2 > 3 * node_count - 6 {
        return None;
    }
    let tree = DfsTree::search(node_count, tails, order);
    let mut links: Vec<u32> = (0..tree.dart.len() as u32).collect();
    links.sort_by_key(|&link| tree.nesting(link));
    let is_left = SideConstraints::settle(&tree, &tree.tour(&links))?;
    let lefts = links.iter().rev().filter(|&&link| is_left[link as usize]);
    let links: Vec<u32> =
        lefts.chain(links.iter().filter(|&&link| !is_left[link as usize])).copied().collect();
    Some(rotations(&tree, &tree.tour(&links), &is_left))
}

/// A queue of darts or links for each node, stored as linked lists.
struct NodeQueues {
    first: Vec<u32>,
    next: Vec<u32>,
}

impl NodeQueues {
    fn new(node_count: usize, entries: &[u32], node: impl Fn(u32) -> usize) -> Self {
        let mut queues = Self { first: vec![NONE; node_count], next: vec![NONE; entries.len()] };
        for &entry in entries.iter().rev() {
            queues.next[entry as usize] = std::mem::replace(&mut queues.first[node(entry)], entry);
        }
        queues
    }

    fn pop(&mut self, node: usize) -> Option<u32> {
        let entry = self.first[node];
        self.first[node] = *self.next.get(entry as usize)?;
        Some(entry)
    }
}

/// A depth-first tree, with the direction and the low point of every link.
struct DfsTree<'a> {
    tails: &'a [u32],
    root: usize,
    depth: Vec<u32>,
    /// The link that leads to each node.
    parent: Vec<u32>,
    /// The dart that the search took along each link.
    dart: Vec<u32>,
    /// For each link, its low point and the next least depth returned to. Neither exceeds its tail's depth.
    low: Vec<[u32; 2]>,
}

/// A step of a walk through the tree. A back link is left as soon as it is entered.
#[derive(Clone, Copy)]
enum TourStep {
    Enter(u32),
    Leave(u32),
}

impl<'a> DfsTree<'a> {
    fn search(node_count: usize, tails: &'a [u32], order: &[u32]) -> Self {
        let (root, link_count) = (tails[order[0] as usize] as usize, tails.len() / 2);
        let (depth, parent) = (vec![NONE; node_count], vec![NONE; node_count]);
        let mut tree =
            Self { tails, root, depth, parent, dart: vec![NONE; link_count], low: vec![[0; 2]; link_count] };
        let mut darts = NodeQueues::new(node_count, order, |dart| tails[dart as usize] as usize);
        let mut node = root;
        tree.depth[root] = 0;
        loop {
            match darts.pop(node) {
                Some(dart) if tree.dart[dart as usize / 2] != NONE => {}
                Some(dart) => {
                    let link = dart / 2;
                    (tree.dart[link as usize], tree.low[link as usize]) = (dart, [tree.depth[node]; 2]);
                    let head = tree.head(link);
                    if tree.depth[head] == NONE {
                        (tree.depth[head], tree.parent[head]) = (tree.depth[node] + 1, link);
                        node = head;
                    } else {
                        tree.low[link as usize][0] = tree.depth[head];
                        tree.hand_up(link);
                    }
                }
                None if node == root => return tree,
                None => {
                    tree.hand_up(tree.parent[node]);
                    node = tree.tail(tree.parent[node]);
                }
            }
        }
    }

    /// Updates the low points of the tree link into the tail of `link`, once those of `link` are known.
    fn hand_up(&mut self, link: u32) {
        let (parent, [least, second]) = (self.parent[self.tail(link)], self.low[link as usize]);
        if let Some(low) = self.low.get_mut(parent as usize) {
            *low = match least.cmp(&low[0]) {
                std::cmp::Ordering::Less => [least, low[0].min(second)],
                std::cmp::Ordering::Equal => [least, low[1].min(second)],
                std::cmp::Ordering::Greater => [low[0], low[1].min(least)],
            };
        }
    }

    fn tail(&self, link: u32) -> usize {
        self.tails[self.dart[link as usize] as usize] as usize
    }

    fn head(&self, link: u32) -> usize {
        self.tails[twin(self.dart[link as usize] as usize)] as usize
    }

    /// Whether `link` is a link of the tree, and not a back link.
    fn has(&self, link: u32) -> bool {
        self.parent[self.head(link)] == link
    }

    fn low(&self, link: u32) -> u32 {
        self.low[link as usize][0]
    }

    /// Returns a sort key. Of two links that leave a node on one side, the lesser must lie further out.
    fn nesting(&self, link: u32) -> u32 {
        2 * self.low(link) + u32::from(self.low[link as usize][1] < self.depth[self.tail(link)])
    }

    /// Walks through the tree, taking the links out of each node in the order that they have in `links`.
    fn tour(&self, links: &[u32]) -> Vec<TourStep> {
        let mut queues = NodeQueues::new(self.depth.len(), links, |link| self.tail(link));
        let (mut steps, mut node) = (Vec::with_capacity(2 * links.len()), self.root);
        loop {
            match queues.pop(node) {
                Some(link) if self.has(link) => {
                    steps.push(TourStep::Enter(link));
                    node = self.head(link);
                }
                Some(link) => steps.extend([TourStep::Enter(link), TourStep::Leave(link)]),
                None if node == self.root => return steps,
                None => {
                    steps.push(TourStep::Leave(self.parent[node]));
                    node = self.tail(self.parent[node]);
                }
            }
        }
    }
}

/// Back links that must be on the same side. `SideConstraints::like` chains them, from the one that returns
/// to the greatest depth down to the one that returns to the least.
#[derive(Clone, Copy)]
struct BackGroup {
    deepest: u32,
    shallowest: u32,
}

/// Two groups of back links that must be on opposite sides.
type ConflictPair = [Option<BackGroup>; 2];

/// What is known so far about which links share a side.
struct SideConstraints<'a> {
    tree: &'a DfsTree<'a>,
    /// For each link, another link whose side it takes. A link with `NONE` here goes to the right.
    like: Vec<u32>,
    /// For each link, whether it takes the side opposite to what `like` says.
    is_flipped: Vec<bool>,
    /// A stack of the back links that return above the walk's current node.
    conflicts: Vec<ConflictPair>,
}

impl<'a> SideConstraints<'a> {
    /// Returns whether each link goes to the left, or `None` if no choice avoids a crossing.
    fn settle(tree: &'a DfsTree<'a>, tour: &[TourStep]) -> Option<Vec<bool>> {
        let count = tree.dart.len();
        let mut sides =
            Self { tree, like: vec![NONE; count], is_flipped: vec![false; count], conflicts: Vec::new() };
        // For each link: the height of the stack when it was entered, and the back link to its low point.
        let (mut floor, mut outermost) = (vec![0; count], vec![NONE; count]);
        for &step in tour {
            match step {
                TourStep::Enter(link) => floor[link as usize] = sides.conflicts.len(),
                TourStep::Leave(link) => {
                    if tree.has(link) {
                        sides.retreat(link);
                    } else {
                        outermost[link as usize] = link;
                        sides.conflicts.push([None, Some(BackGroup { deepest: link, shallowest: link })]);
                    }
                    let tail = tree.tail(link);
                    if tree.low(link) < tree.depth[tail] {
                        match outermost[tree.parent[tail] as usize] {
                            NONE => outermost[tree.parent[tail] as usize] = outermost[link as usize],
                            outermost => sides.merge(link, floor[link as usize], outermost)?,
                        }
                    }
                }
            }
        }
        Some(sides.resolve())
    }

    /// Chains the back links `more` to the shallow end of `group`.
    fn append(&mut self, group: &mut Option<BackGroup>, more: Option<BackGroup>) {
        match (group.as_mut(), more) {
            (Some(group), Some(more)) => {
                self.like[group.shallowest as usize] = more.deepest;
                group.shallowest = more.shallowest;
            }
            _ => *group = group.or(more),
        }
    }

    /// Puts the back links from beyond `link`, which lie above `floor` on the stack, on one side, and the
    /// earlier back links that they would cross on the other. Returns `None` if that is impossible.
    fn merge(&mut self, link: u32, floor: usize, outermost: u32) -> Option<()> {
        let (tree, mut left, mut right) = (self.tree, None, None);
        while self.conflicts.len() > floor {
            let group = match self.conflicts.pop()? {
                [Some(group), None] | [None, Some(group)] => group,
                _ => return None,
            };
            if tree.low(group.shallowest) > tree.low(outermost) {
                self.append(&mut right, Some(group));
            } else {
                self.like[group.shallowest as usize] = outermost;
            }
        }
        let clashes =
            |group: Option<BackGroup>| group.is_some_and(|group| tree.low(group.deepest) > tree.low(link));
        while let Some([one, other]) = self.conflicts.pop_if(|groups| groups.iter().copied().any(clashes)) {
            let (clashing, rest) = if clashes(other) { (other, one) } else { (one, other) };
            if clashes(rest) {
                return None;
            }
            self.append(&mut right, rest);
            self.append(&mut left, clashing);
        }
        self.conflicts.extend(left.or(right).map(|_| [left, right]));
        Some(())
    }

    /// Goes back over the tree link `link`, and drops the back links that return to its tail from the stack.
    fn retreat(&mut self, link: u32) {
        let (tree, depth) = (self.tree, self.tree.depth[self.tree.tail(link)]);
        let is_over = |groups: &mut ConflictPair| {
            groups.iter().flatten().all(|group| tree.low(group.shallowest) == depth)
        };
        while let Some([left, _]) = self.conflicts.pop_if(is_over) {
            left.into_iter().for_each(|group| self.is_flipped[group.shallowest as usize] = true);
        }
        let Some(groups) = self.conflicts.last_mut() else { return };
        for side in 0..2 {
            let Some(group) = &mut groups[side] else { continue };
            while group.deepest != NONE && tree.low(group.deepest) == depth {
                group.deepest = self.like[group.deepest as usize];
            }
            if let BackGroup { deepest: NONE, shallowest } = *group {
                self.like[shallowest as usize] = groups[1 - side].map_or(NONE, |other| other.shallowest);
                (self.is_flipped[shallowest as usize], groups[side]) = (true, None);
            }
        }
        if tree.low(link) < depth {
            let ends = groups.iter().flatten().map(|group| group.deepest);
            self.like[link as usize] = ends.max_by_key(|&end| tree.low(end)).unwrap_or(NONE);
        }
    }

    /// Follows each chain of `like` to its end, and returns whether each link goes to the left.
    fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for mut link in 0..self.like.len() {
            while self.like[link] != NONE {
                chain.push(link);
                link = std::mem::replace(&mut self.like[link], NONE) as usize;
            }
            while let Some(follower) = chain.pop() {
                self.is_flipped[follower] ^= self.is_flipped[link];
                link = follower;
            }
        }
        self.is_flipped
    }
}

/// Returns for each dart the next one around its tail. `tour` must take each node's links from the left.
fn rotations(tree: &DfsTree<'_>, tour: &[TourStep], is_left: &[bool]) -> Vec<u32> {
    let mut next: Vec<u32> = (0..tree.tails.len() as u32).collect();
    let mut previous = next.clone();
    let mut insert = |dart: u32, beside: u32, is_before: bool| {
        let before = if is_before { previous[beside as usize] } else { beside };
        let after = std::mem::replace(&mut next[before as usize], dart);
        (next[dart as usize], previous[dart as usize], previous[after as usize]) = (after, before, dart);
    };
    // For each node: its first dart, the dart before which a left back link returns, and that after which a
    // right one does.
    let (mut first, mut beside) = (vec![NONE; tree.depth.len()], vec![[NONE; 2]; tree.depth.len()]);
    for &step in tour {
        let TourStep::Enter(link) = step else { continue };
        let (dart, tail, head) = (tree.dart[link as usize], tree.tail(link), tree.head(link));
        match first[tail] {
            NONE => first[tail] = dart,
            first => insert(dart, first, true),
        }
        let back = twin(dart as usize) as u32;
        if tree.has(link) {
            (first[head], beside[tail]) = (back, [dart; 2]);
        } else if is_left[link as usize] {
            let inner = std::mem::replace(&mut beside[head][0], back);
            insert(back, inner, true);
            if first[head] == inner {
                first[head] = back;
            }
        } else {
            insert(back, beside[head][1], false);
        }
    }
    next
}
