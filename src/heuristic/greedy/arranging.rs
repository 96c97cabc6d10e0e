//! The barycentre method for a task with pins: after each step, a row is made to obey clusters and pinned orders.

use petgraph::unionfind::UnionFind;

use super::fitting;
use crate::instance::crossings::{self, ItemNumbers, Piece};
use crate::instance::{Arrangement, LinkExit, Pinning, Stop, Task};
use crate::tuning::sizes::MOST_ITEMS_FOR_REPEATED_PASSES;

/// Each is a sweep down and a sweep up. Later ones seldom win.
const ROUNDS: usize = 3;

/// The best arrangement on the same layers that the sweeps reach from this one, in which no misfit has bends.
pub(super) fn arranged(
    task: Task<'_>,
    pins: &Pinning,
    arrangement: &Arrangement,
    stop: &Stop,
) -> Arrangement {
    let cost = |arrangement: &Arrangement| {
        (arrangement.misfit_count(), crossings::total(task.skeleton, arrangement))
    };
    let mut rows = Rows::new(task, pins, arrangement);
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
        rows.sweep(pass % 2 == 0);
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

/// A *thing* is a vertex or a bend, named by the place that it had at the start.
struct Rows<'a> {
    task: Task<'a>,
    pins: &'a Pinning,
    places: ItemNumbers,
    pieces: Vec<Piece>,
    rows: Vec<Vec<usize>>,
    position: Vec<usize>,
    /// For each thing.
    vertex: Vec<Option<usize>>,
    /// For each thing its innermost cluster. That of a bend holds both ends of its link.
    home: Vec<Option<usize>>,
    /// For each vertex, its thing.
    thing: Vec<usize>,
    /// For each vertex, where it would be without pins, as a share of its row.
    wish: Vec<i64>,
    /// For each vertex, its position in an order of all that obeys the pins. It settles the order of clusters.
    turn: Vec<usize>,
    /// For each vertex, one of those to which pinned orders tie it.
    chain: Vec<usize>,
    /// Scratch space by item, all zero between calls: the sum of positions, and their number.
    sums: Vec<(f64, f64)>,
}

impl<'a> Rows<'a> {
    fn new(task: Task<'a>, pins: &'a Pinning, arrangement: &Arrangement) -> Self {
        let (skeleton, nesting) = (task.skeleton, &pins.nesting);
        let places = ItemNumbers::new(skeleton, arrangement);
        let rows: Vec<Vec<usize>> = (0..arrangement.height())
            .map(|layer| (places.at(layer, 0)..places.at(layer + 1, 0)).collect())
            .collect();
        let thing: Vec<usize> =
            skeleton.vertices().map(|v| places.at(arrangement.layer[v], arrangement.x[v])).collect();
        let (mut vertex, mut home) = (vec![None; places.count()], vec![None; places.count()]);
        skeleton.vertices().for_each(|v| (vertex[thing[v]], home[thing[v]]) = (Some(v), nesting.home[v]));
        for (link, bends) in arrangement.bends.iter().enumerate().filter(|(_, bends)| !bends.is_empty()) {
            let common = nesting.parent(nesting.siblings(skeleton.links()[link].ends())[0]);
            (arrangement.span(skeleton, link).0 + 1..)
                .zip(bends)
                .for_each(|(layer, &x)| home[places.at(layer, x)] = common);
        }
        let mut chains = UnionFind::new(thing.len());
        pins.ordered_pairs().for_each(|[left, right]| _ = chains.union(left, right));
        Self {
            task,
            pins,
            pieces: crossings::pieces(skeleton, arrangement, &places),
            position: rows.iter().flat_map(|row| 0..row.len()).collect(),
            wish: shares(task, arrangement),
            turn: vec![0; thing.len()],
            chain: chains.into_labeling(),
            sums: vec![(0.0, 0.0); nesting.item_count()],
            places,
            rows,
            vertex,
            home,
            thing,
        }
    }

    fn fitted(&self, start: &Arrangement) -> Arrangement {
        let mut arrangement = start.clone();
        arrangement
            .for_each_x(self.task.skeleton, |layer, x| *x = self.position[self.places.at(layer, *x)] as u32);
        fit(self.task, self.pins, arrangement)
    }

    fn order_clusters(&mut self) {
        let order = self.pins.nesting.arrange(self.pins.ordered_pairs(), |vertex| self.wish[vertex]);
        order.into_iter().flatten().enumerate().for_each(|(turn, vertex)| self.turn[vertex] = turn);
        (0..self.rows.len()).for_each(|layer| self.settle(layer));
    }

    fn sweep(&mut self, is_down: bool) {
        let height = self.rows.len();
        for step in 1..height {
            let (upper, moving) =
                if is_down { (step - 1, step) } else { (height - 1 - step, height - 1 - step) };
            self.pull(upper as u32, moving, is_down);
            for &thing in &self.rows[moving] {
                if let Some(vertex) = self.vertex[thing] {
                    self.wish[vertex] = share(self.position[thing], self.rows[moving].len());
                }
            }
            self.settle(moving);
        }
    }

    /// Moves the things of a row to their barycentres in the gap under `upper`, and then into the edge orders of
    /// the vertices on its other side. Things that nothing pulls keep their position.
    fn pull(&mut self, upper: u32, moving: usize, is_down: bool) {
        let [first, end] = [upper, upper + 1]
            .map(|layer| self.pieces.partition_point(|s| (s.top as usize) < self.places.at(layer, 0)));
        let base = self.places.at(moving as u32, 0);
        let (mut pulls, mut fans) = (vec![(0.0, 0.0); self.rows[moving].len()], Vec::new());
        for &Piece { top, bottom, link } in &self.pieces[first..end] {
            let [from, to] = if is_down { [top, bottom] } else { [bottom, top] }.map(|thing| thing as usize);
            pulls[to - base].0 += self.position[from] as f64;
            pulls[to - base].1 += 1.0;
            let [a, b] = self.task.skeleton.links()[link as usize].ends();
            let turn = self.vertex[from].and_then(|hub| self.pins.edge_order.turn(hub, a + b - hub));
            fans.extend(turn.map(|turn| (from, turn, to)));
        }
        let mut pulled: Vec<usize> = self.rows[moving].clone();
        pulled.retain(|&thing| pulls[thing - base].1 > 0.0);
        let mean = |thing: usize| pulls[thing - base].0 / pulls[thing - base].1;
        pulled.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
        self.share_out(&pulled);
        fans.sort_unstable();
        for fan in fans.chunk_by(|a, b| a.0 == b.0) {
            self.share_out(&fan.iter().map(|&(.., to)| to).collect::<Vec<_>>());
        }
    }

    /// Puts things of one row in this order, on the positions that they hold.
    fn share_out(&mut self, things: &[usize]) {
        let mut held: Vec<usize> = things.iter().map(|&thing| self.position[thing]).collect();
        held.sort_unstable();
        things.iter().zip(held).for_each(|(&thing, position)| self.position[thing] = position);
    }

    /// Makes the row obey the pins, with each thing near the position that it has.
    fn settle(&mut self, layer: usize) {
        let mut row = self.gathered(layer);
        row.iter().enumerate().for_each(|(position, &thing)| self.position[thing] = position);
        let mut vertices: Vec<usize> = row.iter().filter_map(|&thing| self.vertex[thing]).collect();
        let groups = vertices.iter().map(|&vertex| (vertex, self.pins.group_of(vertex)));
        let mut pairs =
            groups.filter(|(vertex, group)| group.members[0] == *vertex).flat_map(|(_, group)| &group.order);
        if pairs.any(|pair| !pair.map(|vertex| self.position[self.thing[vertex]]).is_sorted()) {
            // A chain that runs through several clusters was torn.
            vertices.sort_unstable_by_key(|&vertex| self.turn[vertex]);
            self.share_out(&vertices.iter().map(|&vertex| self.thing[vertex]).collect::<Vec<_>>());
            row.sort_unstable_by_key(|&thing| self.position[thing]);
        }
        self.rows[layer] = row;
    }

    /// The things of a row, with each chain and each cluster in a run at its mean position, and clusters in their turn.
    fn gathered(&mut self, layer: usize) -> Vec<usize> {
        let Self { pins, rows, position, vertex, home, turn, chain, sums, .. } = self;
        let (nesting, row, vertices) = (&pins.nesting, &rows[layer], turn.len());
        let mut met = Vec::new();
        for &thing in row {
            let clusters = std::iter::successors(home[thing], |&cluster| nesting.clusters[cluster].parent);
            for item in clusters.map(|cluster| vertices + cluster).chain(vertex[thing].map(|v| chain[v])) {
                met.extend((sums[item].1 == 0.0).then_some(item));
                sums[item] = (sums[item].0 + position[thing] as f64, sums[item].1 + 1.0);
            }
        }
        let mean = |item: usize| sums[item].0 / sums[item].1;
        let entry_of = |&thing: &usize| {
            let (key, turn) =
                vertex[thing].map_or((position[thing] as f64, 0), |v| (mean(chain[v]), turn[v]));
            Entry { parent: home[thing], key, turn, content: Content::Thing(thing) }
        };
        let mut entries: Vec<Entry> = row.iter().map(entry_of).collect();
        let mut clusters: Vec<Entry> = (met.iter().filter_map(|item| item.checked_sub(vertices)))
            .map(|number| {
                let (cluster, key) = (&nesting.clusters[number], mean(vertices + number));
                Entry {
                    parent: cluster.parent,
                    key,
                    turn: turn[cluster.members[0]],
                    content: Content::Cluster(number),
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
        met.into_iter().for_each(|item| sums[item] = (0.0, 0.0));
        flattened(entries)
    }
}

/// A thing or a cluster in a row, to be sorted among its siblings.
struct Entry {
    parent: Option<usize>,
    key: f64,
    turn: usize,
    content: Content,
}

#[derive(Clone, Copy)]
enum Content {
    Thing(usize),
    Cluster(usize),
}

fn flattened(mut entries: Vec<Entry>) -> Vec<usize> {
    entries.sort_by(|a, b| a.parent.cmp(&b.parent).then(a.key.total_cmp(&b.key)).then(a.turn.cmp(&b.turn)));
    let children = |parent: Option<usize>| {
        let rest = &entries[entries.partition_point(|entry| entry.parent < parent)..];
        rest[..rest.partition_point(|entry| entry.parent == parent)].iter().rev().map(|entry| entry.content)
    };
    let (mut things, mut stack): (Vec<usize>, Vec<Content>) = (Vec::new(), children(None).collect());
    while let Some(content) = stack.pop() {
        match content {
            Content::Thing(thing) => things.push(thing),
            Content::Cluster(cluster) => stack.extend(children(Some(cluster))),
        }
    }
    things
}
