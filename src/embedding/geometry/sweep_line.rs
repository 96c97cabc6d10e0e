//! The segments that the sweep line meets, from the bottom up.
//!
//! They are kept in a treap whose nodes also form a linked list. Two neighbours that cross swap by trading
//! nodes, so the tree never has to be searched for a crossing point.

use fastrand::Rng;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct TreapNode {
    segment: u32,
    priority: u32,
    children: [u32; 2],
    /// The nodes of the segments right below and right above.
    beside: [u32; 2],
}

pub(super) struct SweepLine {
    nodes: Vec<TreapNode>,
    /// The places in `nodes` that can be used again.
    unused: Vec<u32>,
    /// For each segment its node, or `NONE` while the sweep line does not meet it.
    node_of: Vec<u32>,
    /// Between `cut` and `fill`, the trees below and above the cut. Otherwise the first is the whole tree.
    trees: [u32; 2],
    rng: Rng,
}

impl SweepLine {
    pub fn new(segments: usize) -> Self {
        Self {
            nodes: Vec::new(),
            unused: Vec::new(),
            node_of: vec![NONE; segments],
            trees: [NONE; 2],
            rng: Rng::with_seed(0),
        }
    }

    /// Returns the segment right below `segment` if `side` is 0, or right above it if `side` is 1.
    pub fn beside(&self, segment: usize, side: usize) -> Option<usize> {
        let node = self.nodes.get(self.node_of[segment] as usize)?;
        self.nodes.get(node.beside[side] as usize).map(|other| other.segment as usize)
    }

    pub fn swap(&mut self, one: usize, other: usize) {
        self.node_of.swap(one, other);
        [one, other]
            .into_iter()
            .for_each(|segment| self.nodes[self.node_of[segment] as usize].segment = segment as u32);
    }

    /// Cuts the line open at a point. The segments that are neither below nor above the point are removed,
    /// and replace the contents of `taken`, from the bottom up. `fill` must be called next.
    pub fn cut(
        &mut self,
        is_below: impl Fn(usize) -> bool,
        is_above: impl Fn(usize) -> bool,
        taken: &mut Vec<usize>,
    ) {
        let [below, rest] = self.split(self.trees[0], &is_below);
        let [through, above] = self.split(rest, &|segment| !is_above(segment));
        let (mut node, end) = (self.extreme(through, 0), self.extreme(above, 0));
        taken.clear();
        while node != end
            && let Some(&TreapNode { segment, beside, .. }) = self.nodes.get(node as usize)
        {
            taken.push(segment as usize);
            self.node_of[segment as usize] = NONE;
            self.unused.push(node);
            node = beside[1];
        }
        self.trees = [below, above];
    }

    /// Closes the cut, with `segments` put into it. Returns the segments right below and right above the cut.
    pub fn fill(&mut self, segments: &[usize]) -> [Option<usize>; 2] {
        let [mut tree, above] = self.trees;
        let around = [self.extreme(tree, 1), self.extreme(above, 0)];
        let mut last = around[0];
        for &segment in segments {
            let fresh = TreapNode {
                segment: segment as u32,
                priority: self.rng.u32(..),
                children: [NONE; 2],
                beside: [NONE; 2],
            };
            let node = self.unused.pop().unwrap_or(self.nodes.len() as u32);
            self.nodes.resize(self.nodes.len().max(node as usize + 1), fresh);
            (self.nodes[node as usize], self.node_of[segment]) = (fresh, node);
            self.chain(last, node);
            (tree, last) = (self.merge(tree, node), node);
        }
        self.chain(last, around[1]);
        self.trees = [self.merge(tree, above), NONE];
        around.map(|node| self.nodes.get(node as usize).map(|node| node.segment as usize))
    }

    /// Makes two nodes neighbours in the linked list. Either may be `NONE`.
    fn chain(&mut self, lower: u32, upper: u32) {
        for (node, side, other) in [(lower, 1, upper), (upper, 0, lower)] {
            self.nodes.get_mut(node as usize).into_iter().for_each(|node| node.beside[side] = other);
        }
    }

    /// Returns the lowest node of `tree` if `side` is 0, or the highest if it is 1.
    fn extreme(&self, tree: u32, side: usize) -> u32 {
        let step =
            |&node: &u32| Some(self.nodes.get(node as usize)?.children[side]).filter(|&child| child != NONE);
        std::iter::successors(Some(tree), step).last().unwrap_or(NONE)
    }

    /// Splits `tree` into the segments that `is_low` accepts and those above them. This and `merge` recurse
    /// only as deep as the treap, whose depth is logarithmic.
    fn split(&mut self, tree: u32, is_low: &impl Fn(usize) -> bool) -> [u32; 2] {
        let Some(&node) = self.nodes.get(tree as usize) else { return [NONE; 2] };
        let side = usize::from(is_low(node.segment as usize));
        let mut halves = self.split(node.children[side], is_low);
        self.nodes[tree as usize].children[side] = std::mem::replace(&mut halves[1 - side], tree);
        halves
    }

    fn merge(&mut self, low: u32, high: u32) -> u32 {
        let (Some(&a), Some(&b)) = (self.nodes.get(low as usize), self.nodes.get(high as usize)) else {
            return low.min(high);
        };
        if a.priority > b.priority {
            self.nodes[low as usize].children[1] = self.merge(a.children[1], high);
            low
        } else {
            self.nodes[high as usize].children[0] = self.merge(low, b.children[0]);
            high
        }
    }
}
