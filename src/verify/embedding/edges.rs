//! The edges of a graph without loops and parallel copies, each with a number and a direction.

use hashbrown::HashMap;

use crate::model::{Graph, Vertex};
use crate::verify::fault::{Fault, Rule};

pub(super) struct SimpleEdges<'a> {
    pub graph: &'a Graph,
    pub ends: Vec<[Vertex; 2]>,
    numbers: HashMap<[Vertex; 2], u32>,
}

impl<'a> SimpleEdges<'a> {
    /// Numbers `pairs` in their order. Loops and repeated pairs are left out.
    pub fn new(graph: &'a Graph, pairs: impl ExactSizeIterator<Item = [Vertex; 2]>) -> Self {
        let (mut ends, mut numbers) = (Vec::new(), HashMap::with_capacity(pairs.len()));
        for [a, b] in pairs.filter(|[a, b]| a != b) {
            numbers.entry([a.min(b), a.max(b)]).or_insert_with(|| {
                ends.push([a, b]);
                ends.len() as u32 - 1
            });
        }
        Self { graph, ends, numbers }
    }

    /// Returns the number of the edge between `a` and `b`, and whether it is directed from `a` to `b`.
    pub fn find(&self, [a, b]: [Vertex; 2]) -> Option<(usize, bool)> {
        let edge = *self.numbers.get(&[a.min(b), a.max(b)])? as usize;
        Some((edge, self.ends[edge][0] == a))
    }

    /// Blames `edges` for a changed embedding. `detail` makes the message from their names.
    pub fn fault(&self, edges: &[usize], detail: impl FnOnce(&str) -> String) -> Fault {
        let ids = edges.iter().map(|&edge| self.ends[edge].map(|end| self.graph.id(end).to_owned()).into());
        let edges: Vec<(String, String)> = ids.collect();
        let names: Vec<String> = edges.iter().map(|(source, target)| format!("{source}-{target}")).collect();
        Fault { rule: Rule::Embedding, edges, detail: detail(&names.join(" and ")) }
    }

    /// Returns the fault of a graph that has no embedding to keep, for a `cause` that lies at `edges`.
    pub fn flaw(&self, edges: &[usize], cause: &str) -> Fault {
        self.fault(edges, |names| {
            let place = if names.is_empty() { String::new() } else { format!(" at {names}") };
            format!("the graph has no embedding{place}: {cause}")
        })
    }
}
