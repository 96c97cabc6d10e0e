//! Pins and the limit on width, as engines see them.

use std::collections::BTreeMap;

use petgraph::{algo::toposort, graph::DiGraph};

use super::Link;
use super::edge_order::EdgeOrder;
use crate::model::{Graph, Nesting, Pin, Problem, Ties};

/// The greatest layer that a pin may name, since every layer costs memory, even an empty one.
const LAYER_LIMIT: u32 = 100_000;

/// Vertices that share a layer. Most groups have one member.
#[derive(Clone, Debug, Default)]
pub(crate) struct LayerGroup {
    /// The vertices, in an order from left to right that the pins allow.
    pub members: Vec<usize>,
    /// The layer that a pin names for it, counted from 0.
    pub layer: Option<u32>,
    pub is_bottom: bool,
    /// Pairs of members, of which the first lies further left.
    pub order: Vec<[usize; 2]>,
}

impl LayerGroup {
    /// The layer to which pins fix the group, in a drawing on `height` layers.
    pub fn fixed_layer(&self, height: u32) -> Option<u32> {
        self.layer.or(self.is_bottom.then(|| height - 1))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pinning {
    pub groups: Vec<LayerGroup>,
    pub group: Vec<usize>,
    /// The most vertices on a layer.
    pub width: u32,
    /// Whether the group on the first layer, and that on the last, keeps it for itself.
    pub is_exclusive: [bool; 2],
    /// False if there are only clusters and edge orders. Then any vertex has a place on any layer.
    pub binds_layers: bool,
    /// Without the clusters that cannot be broken: those of one vertex, and those of all.
    pub nesting: Nesting,
    pub edge_order: EdgeOrder,
    /// For each group, the [knot](super::flow::knots) that it lies in, if any. It may be empty if there are none.
    pub(super) knot: Vec<Option<u32>>,
}

impl Pinning {
    /// `None` if no pin and no limit on width binds. The pins must be free of [clashes](crate::model::clashes).
    ///
    /// # Errors
    /// What is wrong with the pins, whatever the edges are.
    pub fn new(graph: &Graph, problem: &Problem) -> Result<Option<Self>, String> {
        let width = problem.max_width().filter(|&width| (width as usize) < graph.vertex_count());
        if problem.pins().is_empty() && width.is_none() && !problem.has_only_pinned_flat_edges() {
            return Ok(None);
        }
        if width == Some(0) {
            return Err("a layer must have room for at least one vertex".into());
        }
        for pin in problem.pins() {
            if let Some(id) = pin.ids().iter().find(|id| graph.vertex(id).is_none()) {
                return Err(format!("the pin {pin} names {id}, which is not a vertex"));
            }
            if matches!(pin, Pin::Layer(_, layer) if !(1..=LAYER_LIMIT).contains(layer)) {
                return Err(format!("the pin {pin} is off the layers 1 to {LAYER_LIMIT}"));
            }
        }
        let gather = |pins: &[Pin]| Self::gather(graph, pins, width.unwrap_or(u32::MAX));
        match gather(problem.pins()) {
            Ok(layered) => {
                let binds_layers = problem.pins().iter().any(Pin::binds_layers)
                    || width.is_some()
                    || problem.has_only_pinned_flat_edges();
                let clusters = Nesting::new(graph, problem.pins()).clusters.into_iter();
                let orders =
                    problem.pins().iter().filter(|pin| matches!(pin, Pin::EdgeOrder(_))).filter_map(|pin| {
                        let mut vertices = pin.ids().iter().filter_map(|id| Some(graph.vertex(id)?.index()));
                        Some((vertices.next()?, vertices.collect()))
                    });
                Ok(Self { binds_layers, ..layered }
                    .with_sides(clusters.map(|cluster| cluster.members), orders))
            }
            Err(complaint) => {
                let guilty = Pin::fewest(problem.pins(), |pins| gather(pins).is_err());
                Err(format!(
                    "{} cannot hold: {}",
                    Pin::list(&guilty),
                    gather(&guilty).err().unwrap_or(complaint)
                ))
            }
        }
    }

    /// Adds clusters and edge orders. Returns `None` if nothing binds even then.
    fn with_sides(
        self,
        clusters: impl Iterator<Item = Vec<usize>>,
        orders: impl Iterator<Item = (usize, Vec<usize>)>,
    ) -> Option<Self> {
        let count = self.group.len();
        let binding = clusters.filter(|members| (2..count).contains(&members.len()));
        let nesting = Nesting::of_sets(count, binding.map(|members| (0, String::new(), members)).collect());
        let edge_order = EdgeOrder::new(count, orders);
        let binds = self.binds_layers || !nesting.clusters.is_empty() || !edge_order.is_empty();
        binds.then_some(Self { nesting, edge_order, ..self })
    }

    /// For pins that bind no layers: what they say of these vertices, which are in rising order and get new numbers.
    pub fn within(&self, vertices: &[usize]) -> Option<Self> {
        let mut clusters = BTreeMap::<usize, Vec<usize>>::new();
        for (new, &old) in vertices.iter().enumerate() {
            self.nesting.around(old).for_each(|cluster| clusters.entry(cluster).or_default().push(new));
        }
        let renumbered = |old: usize| vertices.binary_search(&old).ok();
        let orders = vertices
            .iter()
            .map(|&old| self.edge_order.neighbours(old).into_iter().filter_map(renumbered).collect());
        let groups =
            (0..vertices.len()).map(|vertex| LayerGroup { members: vec![vertex], ..LayerGroup::default() });
        let free = Self {
            groups: groups.collect(),
            group: (0..vertices.len()).collect(),
            width: u32::MAX,
            ..Self::default()
        };
        free.with_sides(clusters.into_values(), orders.enumerate())
    }

    fn gather(graph: &Graph, pins: &[Pin], width: u32) -> Result<Self, String> {
        let (count, mut order) = (graph.vertex_count(), DiGraph::<(), ()>::new());
        let Ties { mut sets, holders, ordered } = Ties::new(graph, pins);
        let nodes: Vec<_> = (0..count).map(|_| order.add_node(())).collect();
        ordered.iter().for_each(|&[left, right]| _ = order.add_edge(nodes[left], nodes[right], ()));
        let filled = || pins.iter().filter(|pin| pin.ids().iter().any(|id| graph.vertex(id).is_some()));
        let is_exclusive = [
            filled().any(|pin| matches!(pin, Pin::Source(_))),
            filled().any(|pin| matches!(pin, Pin::Sink(_))),
        ];
        let sorted = toposort(&order, None).map_err(|_| "a vertex would lie left of itself")?;
        let (mut groups, mut group) = (Vec::<LayerGroup>::new(), vec![usize::MAX; count]);
        for vertex in 0..count {
            let root = sets.find_mut(vertex);
            if group[root] == usize::MAX {
                group[root] = groups.len();
                groups.push(LayerGroup::default());
            }
            group[vertex] = group[root];
        }
        sorted.iter().for_each(|node| groups[group[node.index()]].members.push(node.index()));
        for pair in ordered {
            groups[group[pair[0]]].order.push(pair);
        }
        for (place, holder) in holders {
            let held = &mut groups[group[holder]];
            held.is_bottom |= place.is_none();
            if place.is_some() && std::mem::replace(&mut held.layer, place).is_some() {
                return Err("a vertex would lie on two layers".into());
            }
        }
        let pinning = Self { groups, group, width, is_exclusive, ..Self::default() };
        pinning.check().map(|()| pinning)
    }

    fn check(&self) -> Result<(), String> {
        let largest = self.groups.iter().map(|group| group.members.len()).max().unwrap_or(0);
        if largest > self.width as usize {
            return Err(format!(
                "{largest} vertices would share a layer, and the width is at most {}",
                self.width
            ));
        }
        match self.exact_height() {
            Some(height) if height < self.least_height() => {
                Err("the bottom layer would leave no room for all vertices".into())
            }
            _ => Ok(()),
        }
    }

    pub fn group_of(&self, vertex: usize) -> &LayerGroup {
        &self.groups[self.group[vertex]]
    }

    /// The pairs of vertices of which the first lies further left on their layer.
    pub fn ordered_pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        self.groups.iter().flat_map(|group| group.order.iter().copied())
    }

    /// Whether the ends of the link are pinned to one layer.
    pub fn flattens(&self, link: Link) -> bool {
        let [a, b] = link.ends();
        self.group[a] == self.group[b]
    }

    /// Whether a group may lie on this layer, of so many.
    pub fn allows(&self, group: &LayerGroup, layer: u32, height: u32) -> bool {
        let is_last = layer + 1 == height;
        group.layer.map_or(layer > 0 || !self.is_exclusive[0], |fixed| fixed == layer)
            && if group.is_bottom { is_last } else { !is_last || !self.is_exclusive[1] }
    }

    /// The layers down to the lowest one that a pin names.
    pub fn fixed_height(&self) -> u32 {
        self.groups.iter().filter_map(|group| group.layer).max().map_or(0, |layer| layer + 1)
    }

    /// The height, if the bottom layer has a number.
    pub fn exact_height(&self) -> Option<u32> {
        self.groups.iter().find(|group| group.is_bottom)?.layer.map(|layer| layer + 1)
    }

    /// The layers that are needed even without edges.
    pub fn least_height(&self) -> u32 {
        let is_apart = |group: &&LayerGroup| {
            self.is_exclusive[0] && group.layer == Some(0) || self.is_exclusive[1] && group.is_bottom
        };
        let (apart, others): (Vec<&LayerGroup>, Vec<&LayerGroup>) = self.groups.iter().partition(is_apart);
        let others: usize = others.iter().map(|group| group.members.len()).sum();
        let named = self
            .groups
            .iter()
            .filter_map(|group| Some(group.layer? + 1 + u32::from(self.is_exclusive[1] && !group.is_bottom)));
        named.fold((apart.len() + others.div_ceil(self.width as usize)) as u32, u32::max)
    }
}
