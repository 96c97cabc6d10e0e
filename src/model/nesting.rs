//! How clusters nest, and the orders of vertices that leave room for their boxes.
//!
//! Boxes exist exactly if the orders on the layers are parts of one order of all vertices in which each cluster
//! is a run. Such an order gives each box a column of its own; and boxes that are apart can be sorted into one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::drawing::Point;
use super::graph::Graph;
use super::pin::Pin;

/// The clusters of a problem as a forest. Clusters are numbered so that each comes after those round it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nesting {
    pub clusters: Vec<NestedCluster>,
    /// For each vertex, the innermost cluster that holds it.
    pub home: Vec<Option<usize>>,
    /// The positions of the pins that were left out, since they overlap a cluster without nesting.
    pub overlapping: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct NestedCluster {
    pub id: String,
    /// The position of its pin.
    pub pin: usize,
    pub parent: Option<usize>,
    /// The number of clusters round it.
    pub depth: usize,
    /// Its vertices, with those of inner clusters, in rising order. There is at least one.
    pub members: Vec<usize>,
}

impl NestedCluster {
    pub fn holds(&self, vertex: usize) -> bool {
        self.members.binary_search(&vertex).is_ok()
    }
}

impl Nesting {
    /// Ids that name no vertex are passed over, and so are clusters with no vertex.
    pub fn new(graph: &Graph, pins: &[Pin]) -> Self {
        let mut stated = Vec::new();
        for (position, pin) in pins.iter().enumerate() {
            if let Pin::Cluster(id, ids) = pin {
                let found = graph.find_vertices(ids.iter().map(String::as_str));
                let mut members: Vec<usize> = found.into_iter().flatten().map(|v| v.index()).collect();
                members.sort_unstable();
                members.dedup();
                stated.push((position, id.clone(), members));
            }
        }
        Self::of_sets(graph.vertex_count(), stated)
    }

    /// From the position of each cluster's pin, its id, and its members in rising order.
    pub fn of_sets(vertex_count: usize, mut stated: Vec<(usize, String, Vec<usize>)>) -> Self {
        stated.sort_by_key(|(_, _, members)| Reverse(members.len()));
        let mut nesting = Self { home: vec![None; vertex_count], ..Self::default() };
        for (position, id, members) in stated {
            let Some(&first) = members.first() else { break };
            let parent = nesting.home[first];
            if members.iter().any(|&member| nesting.home[member] != parent) {
                nesting.overlapping.push(position);
                continue;
            }
            members.iter().for_each(|&member| nesting.home[member] = Some(nesting.clusters.len()));
            let depth = parent.map_or(0, |parent| nesting.clusters[parent].depth + 1);
            nesting.clusters.push(NestedCluster { id, pin: position, parent, depth, members });
        }
        nesting
    }

    /// Returns the size of the forest. A *node* of it is a vertex, by its index, or a cluster, by its number plus the number of vertices.
    pub fn node_count(&self) -> usize {
        self.home.len() + self.clusters.len()
    }

    /// The innermost cluster round a node.
    pub fn parent(&self, node: usize) -> Option<usize> {
        node.checked_sub(self.home.len()).map_or_else(|| self.home[node], |own| self.clusters[own].parent)
    }

    /// The clusters round a vertex, from the inside out.
    pub fn around(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(self.home[vertex], |&cluster| self.clusters[cluster].parent)
    }

    /// The two nodes with a common parent that are, or hold, these two different vertices.
    pub fn siblings(&self, mut nodes: [usize; 2]) -> [usize; 2] {
        loop {
            let parents = nodes.map(|node| self.parent(node));
            if parents[0] == parents[1] {
                return nodes;
            }
            // Of two different clusters, the later one is not round the other.
            let side = usize::from(parents[1] > parents[0]);
            nodes[side] = self.home.len() + parents[side].unwrap_or(0);
        }
    }

    /// All vertices in an order that agrees with each layer and in which each cluster is a run; `None` if the
    /// drawing has no boxes. Where the layers leave a choice, what has the lower mean `wish` comes first.
    pub fn left_to_right(&self, points: &[Point], wish: impl Fn(usize) -> i64) -> Option<Vec<usize>> {
        let mut sorted: Vec<usize> = (0..points.len()).collect();
        sorted.sort_unstable_by_key(|&vertex| points[vertex]);
        let neighbours = sorted.windows(2).filter(|two| points[two[0]].layer == points[two[1]].layer);
        self.arrange(neighbours.map(|two| [two[0], two[1]]), wish)
    }

    /// The same for any pairs of vertices of which the first must come first.
    pub fn arrange(
        &self,
        pairs: impl Iterator<Item = [usize; 2]>,
        wish: impl Fn(usize) -> i64,
    ) -> Option<Vec<usize>> {
        let (vertices, nodes) = (self.home.len(), self.node_count());
        let (mut followers, mut waiting) = (vec![Vec::new(); nodes], vec![0; nodes]);
        for [left, right] in pairs.map(|pair| self.siblings(pair)) {
            followers[left].push(right);
            waiting[right] += 1;
        }
        let entry = |node: usize| {
            let mean = |members: &[usize]| {
                (members.iter().map(|&member| i128::from(wish(member))).sum::<i128>() / members.len() as i128)
                    as i64
            };
            let own = node.checked_sub(vertices);
            Reverse((own.map_or_else(|| wish(node), |own| mean(&self.clusters[own].members)), node))
        };
        let mut ready: BinaryHeap<_> = (0..nodes).filter(|&node| waiting[node] == 0).map(entry).collect();
        let (mut children, mut outermost) = (vec![Vec::new(); self.clusters.len()], Vec::new());
        while let Some(Reverse((_, node))) = ready.pop() {
            self.parent(node).map_or(&mut outermost, |parent| &mut children[parent]).push(node);
            for &follower in &followers[node] {
                waiting[follower] -= 1;
                if waiting[follower] == 0 {
                    ready.push(entry(follower));
                }
            }
        }
        let (mut order, mut stack) = (Vec::with_capacity(vertices), outermost);
        while let Some(node) = stack.pop() {
            match node.checked_sub(vertices) {
                Some(cluster) => stack.extend(&children[cluster]),
                None => order.push(node),
            }
        }
        order.reverse();
        (order.len() == vertices).then_some(order)
    }
}
