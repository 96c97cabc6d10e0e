//! The barycentre method for a task with pins: after each step, a row is made to obey clusters and pinned orders.

use petgraph::unionfind::UnionFind;

use super::barycentres::RowOrders;
use super::fitting;
use crate::instance::crossings;
use crate::instance::{Arrangement, LinkExit, Pinning, Stop, Task};
use crate::tuning::sizes::MOST_ITEMS_FOR_REPEATED_PASSES;

/// Each round is a pass down and a pass up. Later ones seldom win.
const ROUNDS: usize = 3;

/// Returns the best arrangement that the passes reach on the same layers. No misfit of the given one may have bends.
pub(super) fn arranged(
    task: Task<'_>,
    pins: &Pinning,
    arrangement: &Arrangement,
    stop: &Stop,
) -> Arrangement {
    let cost = |arrangement: &Arrangement| {
        (arrangement.misfit_count(), crossings::total(task.skeleton, arrangement))
    };
    let mut rows = PinnedRows::new(task, pins, arrangement);
    rows.order_clusters();
    let mut best = rows.fitted(arrangement);
    let mut record = cost(&best);
    for pass in 0..2 * if arrangement.size() > MOST_ITEMS_FOR_REPEATED_PASSES { 1 } else { ROUNDS } {
        if record == (0, 0) || stop.is_due() {
            break;
        }
        if pass > 1 {
            rows.order_clusters();
        }
        rows.pass(pass % 2 == 0);
        let candidate = rows.fitted(arrangement);
        let own = cost(&candidate);
        if own < record {
            (best, record) = (candidate, own);
        }
    }
    best
}

/// Marks as misfits the links that break an edge order or another rule.
pub(super) fn fit(task: Task<'_>, pins: &Pinning, mut arrangement: Arrangement) -> Arrangement {
    let skeleton = task.skeleton;
    for hub in skeleton.vertices().filter(|_| !pins.edge_order.is_empty()) {
        // The last exit so far of each kind stands for all of them.
        let mut latest: Vec<LinkExit> = Vec::new();
        for (end, link) in pins.edge_order.sorted(hub, skeleton.incident(hub)) {
            let layer = arrangement.layer[hub];
            let exit = match arrangement.layer[end].cmp(&layer) {
                _ if arrangement.misfit[link] => continue,
                std::cmp::Ordering::Less => LinkExit::Up(arrangement.x_at(skeleton, link, layer - 1)),
                std::cmp::Ordering::Greater => LinkExit::Down(arrangement.x_at(skeleton, link, layer + 1)),
                _ if !task.allows_flat(link) => continue,
                _ if arrangement.x[end] < arrangement.x[hub] => LinkExit::Left,
                _ => LinkExit::Right,
            };
            arrangement.misfit[link] = !latest.iter().all(|earlier| earlier.may_precede(exit));
            if !arrangement.misfit[link] {
                latest.retain(|earlier| std::mem::discriminant(earlier) != std::mem::discriminant(&exit));
                latest.push(exit);
            }
        }
    }
    fitting::fit(task, arrangement)
}

/// For each vertex, how far along its layer it lies, on a scale that all layers share.
pub(super) fn shares(task: Task<'_>, arrangement: &Arrangement) -> Vec<i64> {
    let widths = arrangement.widths(task.skeleton);
    arrangement
        .layer
        .iter()
        .zip(&arrangement.x)
        .map(|(&layer, &x)| share(x as usize, widths[layer as usize] as usize))
        .collect()
}

fn share(position: usize, width: usize) -> i64 {
    (((2 * position as u64 + 1) << 24) / width as u64) as i64
}

/// The orders of the rows, with what pins say of their items.
struct PinnedRows<'a> {
    task: Task<'a>,
    pins: &'a Pinning,
    orders: RowOrders,
    /// The items of each row from left to right, as they were when the row last obeyed the pins.
    rows: Vec<Vec<usize>>,
    /// For each item, its vertex, unless it is a bend.
    vertex: Vec<Option<usize>>,
    /// For each item, its innermost cluster. That of a bend holds both ends of its link.
    home: Vec<Option<usize>>,
    /// For each vertex, its item.
    item: Vec<usize>,
    /// For each vertex, where it would be without pins, as a share of its row.
    wish: Vec<i64>,
    /// For each vertex, its position in an order of all that obeys the pins. It settles the order of clusters.
    turn: Vec<usize>,
    /// For each vertex, the one that stands for its *chain*: the vertices to which pinned orders tie it.
    chain: Vec<usize>,
    /// Scratch space for each chain and cluster, all zero between calls: the sum of its positions, and their number.
    sums: Vec<(f64, f64)>,
}

impl<'a> PinnedRows<'a> {
    fn new(task: Task<'a>, pins: &'a Pinning, arrangement: &Arrangement) -> Self {
        let (skeleton, nesting, orders) =
            (task.skeleton, &pins.nesting, RowOrders::new(task.skeleton, arrangement));
        let numbers = &orders.numbers;
        let item: Vec<usize> =
            skeleton.vertices().map(|v| numbers.at(arrangement.layer[v], arrangement.x[v])).collect();
        let (mut vertex, mut home) = (vec![None; numbers.count()], vec![None; numbers.count()]);
        skeleton.vertices().for_each(|v| (vertex[item[v]], home[item[v]]) = (Some(v), nesting.home[v]));
        for (link, bends) in arrangement.bends.iter().enumerate().filter(|(_, bends)| !bends.is_empty()) {
            let common = nesting.parent(nesting.siblings(skeleton.links()[link].ends())[0]);
            (arrangement.span(skeleton, link).0 + 1..)
                .zip(bends)
                .for_each(|(layer, &x)| home[numbers.at(layer, x)] = common);
        }
        let mut chains = UnionFind::new(item.len());
        pins.ordered_pairs().for_each(|[left, right]| _ = chains.union(left, right));
        Self {
            task,
            pins,
            rows: (0..arrangement.height()).map(|layer| orders.row(layer).collect()).collect(),
            wish: shares(task, arrangement),
            turn: vec![0; item.len()],
            chain: chains.into_labeling(),
            sums: vec![(0.0, 0.0); nesting.node_count()],
            orders,
            vertex,
            home,
            item,
        }
    }

    /// Returns the arrangement that the rows were made from, in their present orders and with its misfits marked.
    fn fitted(&self, start: &Arrangement) -> Arrangement {
        let mut arrangement = start.clone();
        self.orders.apply(self.task.skeleton, &mut arrangement);
        fit(self.task, self.pins, arrangement)
    }

    fn order_clusters(&mut self) {
        let order = self.pins.nesting.arrange(self.pins.ordered_pairs(), |vertex| self.wish[vertex]);
        order.into_iter().flatten().enumerate().for_each(|(turn, vertex)| self.turn[vertex] = turn);
        (0..self.rows.len()).for_each(|layer| self.settle(layer));
    }

    fn pass(&mut self, is_down: bool) {
        for step @ [_, moving] in self.orders.pass(is_down) {
            self.orders.sort(step);
            self.follow_edge_orders(step);
            let row = self.orders.row(moving);
            for (item, vertex) in row.clone().filter_map(|item| Some((item, self.vertex[item]?))) {
                self.wish[vertex] = share(self.orders.position[item] as usize, row.len());
            }
            self.settle(moving as usize);
        }
    }

    /// Puts the items of the moving layer into the edge orders of the vertices on the fixed layer.
    fn follow_edge_orders(&mut self, step: [u32; 2]) {
        let ordered = self.orders.pieces(step).filter_map(|[from, to, link]| {
            let (hub, [a, b]) = (self.vertex[from]?, self.task.skeleton.links()[link].ends());
            Some((hub, self.pins.edge_order.turn(hub, a + b - hub)?, to))
        });
        let mut ordered: Vec<_> = ordered.collect();
        ordered.sort_unstable_by_key(|&(hub, turn, to)| (self.item[hub], turn, to));
        for of_hub in ordered.chunk_by(|a, b| a.0 == b.0) {
            self.orders.put_in_order(&of_hub.iter().map(|&(.., to)| to).collect::<Vec<_>>());
        }
    }

    /// Makes the row obey the pins, with each item near the position that it has.
    fn settle(&mut self, layer: usize) {
        let mut row = self.gathered(layer);
        row.iter().enumerate().for_each(|(position, &item)| self.orders.position[item] = position as u32);
        let mut vertices: Vec<usize> = row.iter().filter_map(|&item| self.vertex[item]).collect();
        let groups = vertices.iter().map(|&vertex| (vertex, self.pins.group_of(vertex)));
        let mut pairs =
            groups.filter(|(vertex, group)| group.members[0] == *vertex).flat_map(|(_, group)| &group.order);
        if pairs.any(|pair| !pair.map(|vertex| self.orders.position[self.item[vertex]]).is_sorted()) {
            // A chain that runs through several clusters was torn.
            vertices.sort_unstable_by_key(|&vertex| self.turn[vertex]);
            self.orders.put_in_order(&vertices.iter().map(|&vertex| self.item[vertex]).collect::<Vec<_>>());
            row.sort_unstable_by_key(|&item| self.orders.position[item]);
        }
        self.rows[layer] = row;
    }

    /// Returns the items of a row, with each chain and each cluster in a run at its mean position, and clusters in their turn.
    fn gathered(&mut self, layer: usize) -> Vec<usize> {
        let Self { pins, rows, orders: RowOrders { position, .. }, vertex, home, turn, chain, sums, .. } =
            self;
        let (nesting, row, vertices) = (&pins.nesting, &rows[layer], turn.len());
        let mut met = Vec::new();
        for &item in row {
            let clusters = std::iter::successors(home[item], |&cluster| nesting.clusters[cluster].parent);
            for member in clusters.map(|cluster| vertices + cluster).chain(vertex[item].map(|v| chain[v])) {
                met.extend((sums[member].1 == 0.0).then_some(member));
                sums[member] = (sums[member].0 + position[item] as f64, sums[member].1 + 1.0);
            }
        }
        let mean = |member: usize| sums[member].0 / sums[member].1;
        let entry_of = |&item: &usize| {
            let (key, turn) = vertex[item].map_or((position[item] as f64, 0), |v| (mean(chain[v]), turn[v]));
            Sibling { parent: home[item], key, turn, kind: SiblingKind::Item(item) }
        };
        let mut entries: Vec<Sibling> = row.iter().map(entry_of).collect();
        let mut clusters: Vec<Sibling> = (met.iter().filter_map(|member| member.checked_sub(vertices)))
            .map(|number| {
                let (cluster, key) = (&nesting.clusters[number], mean(vertices + number));
                Sibling {
                    parent: cluster.parent,
                    key,
                    turn: turn[cluster.members[0]],
                    kind: SiblingKind::Cluster(number),
                }
            })
            .collect();
        clusters.sort_unstable_by_key(|entry| (entry.parent, entry.turn));
        for siblings in clusters.chunk_by_mut(|a, b| a.parent == b.parent) {
            let mut keys: Vec<f64> = siblings.iter().map(|entry| entry.key).collect();
            keys.sort_by(f64::total_cmp);
            siblings.iter_mut().zip(keys).for_each(|(entry, key)| entry.key = key);
        }
        entries.append(&mut clusters);
        met.into_iter().for_each(|member| sums[member] = (0.0, 0.0));
        flattened(entries)
    }
}

/// An item or a cluster in a row, to be sorted among its siblings.
struct Sibling {
    parent: Option<usize>,
    key: f64,
    turn: usize,
    kind: SiblingKind,
}

#[derive(Clone, Copy)]
enum SiblingKind {
    Item(usize),
    Cluster(usize),
}

/// Sorts the children of each cluster, and lists the items from left to right.
fn flattened(mut entries: Vec<Sibling>) -> Vec<usize> {
    entries.sort_by(|a, b| a.parent.cmp(&b.parent).then(a.key.total_cmp(&b.key)).then(a.turn.cmp(&b.turn)));
    let children = |parent: Option<usize>| {
        let rest = &entries[entries.partition_point(|entry| entry.parent < parent)..];
        rest[..rest.partition_point(|entry| entry.parent == parent)].iter().rev().map(|entry| entry.kind)
    };
    let (mut items, mut stack): (Vec<usize>, Vec<SiblingKind>) = (Vec::new(), children(None).collect());
    while let Some(kind) = stack.pop() {
        match kind {
            SiblingKind::Item(item) => items.push(item),
            SiblingKind::Cluster(cluster) => stack.extend(children(Some(cluster))),
        }
    }
    items
}
