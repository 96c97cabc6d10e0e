//! The field `embedding` of node-link JSON and of results. `docs/guide/redrawing.md` defines it.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::model::{Graph, Rotations, Vertex};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SavedEmbedding {
    rotations: BTreeMap<String, Vec<Value>>,
    #[serde(default)]
    crossings: Vec<CrossedEdge>,
    #[serde(default)]
    outer: Vec<OuterEdge>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CrossedEdge {
    edge: [Value; 2],
    by: Vec<[Value; 2]>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OuterEdge {
    edge: [Value; 2],
    #[serde(default)]
    after: usize,
}

impl SavedEmbedding {
    /// Gives the embedding to a graph that has all its vertices. The error is the cause of a flaw.
    pub fn attach_to(&self, graph: &mut Graph) -> Result<(), String> {
        let named = |id: &str| {
            graph.vertex(id).ok_or_else(|| format!("the embedding names {id}, which is not a vertex"))
        };
        let vertex = |id: &Value| id.as_str().map_or_else(|| named(&id.to_string()), named);
        let pair = |[a, b]: &[Value; 2]| Ok::<[Vertex; 2], String>([vertex(a)?, vertex(b)?]);
        let mut rotations =
            Rotations { around: vec![Vec::new(); graph.vertex_count()], ..Rotations::default() };
        for (id, neighbours) in &self.rotations {
            rotations.around[named(id)?.index()] = neighbours.iter().map(vertex).collect::<Result<_, _>>()?;
        }
        for CrossedEdge { edge, by } in &self.crossings {
            rotations.crossings.push((pair(edge)?, by.iter().map(pair).collect::<Result<_, _>>()?));
        }
        for OuterEdge { edge, after } in &self.outer {
            rotations.outer.push((pair(edge)?, *after));
        }
        graph.extras_mut().rotations = Some(rotations);
        Ok(())
    }
}
