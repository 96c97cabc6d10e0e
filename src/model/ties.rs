//! Which vertices the pins put on one layer.

use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;

use super::graph::Graph;
use super::pin::Pin;

pub(crate) struct Ties {
    /// The vertices that share a layer.
    pub sets: UnionFind<usize>,
    /// A vertex for each [place](Pin::place) that a pin names.
    pub holders: HashMap<Option<u32>, usize>,
    /// The neighbours in pinned orders, the left one first.
    pub ordered: Vec<[usize; 2]>,
}

impl Ties {
    pub fn new(graph: &Graph, pins: &[Pin]) -> Self {
        let (mut sets, mut holders, mut ordered) =
            (UnionFind::new(graph.vertex_count()), HashMap::new(), Vec::new());
        for pin in pins.iter().filter(|pin| pin.binds_layers()) {
            let members = indices(graph, pin);
            let Some(&first) = members.first() else { continue };
            let holder = pin.place().map_or(first, |place| *holders.entry(place).or_insert(first));
            members.iter().for_each(|&member| _ = sets.union(holder, member));
            if matches!(pin, Pin::Order(_)) {
                ordered.extend(members.windows(2).map(|two| [two[0], two[1]]));
            }
        }
        Self { sets, holders, ordered }
    }
}

/// Returns the indices of the pin's vertices. Ids that name none are passed over.
pub(super) fn indices(graph: &Graph, pin: &Pin) -> Vec<usize> {
    pin.ids().iter().filter_map(|id| Some(graph.vertex(id)?.index())).collect()
}
