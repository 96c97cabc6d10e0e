//! Records every attribute, known or not, as the statements go by.

use std::sync::Arc;

use super::lexer::NameValue;
use crate::model::{DotAttributes, DotSource, DotSubgraph, DotValue};

/// Defaults are copied to each statement that adds to them. This many copies take about half a gigabyte.
const MOST_COPIES: usize = 8_000_000;

/// Subgraphs, vertices and edges go by their indices, and a new one has the next.
pub(super) struct SourceRecorder {
    source: DotSource,
    /// For each subgraph, the defaults that it sets itself for vertices and for edges.
    own_defaults: Vec<[DotAttributes; 2]>,
    /// For each subgraph, those that hold since it was last opened.
    defaults: Vec<[DotAttributes; 2]>,
    /// Those of the statement of vertices or edges that is being carried out.
    stated: DotAttributes,
    copies: usize,
}

fn extend(attributes: &mut DotAttributes, more: &DotAttributes, copies: &mut usize) {
    if more.is_empty() || *copies > MOST_COPIES {
        return;
    }
    *copies += more.len() + if Arc::strong_count(attributes) > 1 { attributes.len() } else { 0 };
    Arc::make_mut(attributes).extend(more.iter().map(|(name, value)| (name.clone(), value.clone())));
}

fn attributes(pairs: &[NameValue<'_>]) -> DotAttributes {
    let entry = |(name, value): &NameValue<'_>| {
        (Arc::from(&*name.text), DotValue { text: Arc::from(&*value.text), is_html: value.is_html })
    };
    Arc::new(pairs.iter().map(entry).collect())
}

impl SourceRecorder {
    pub fn new(name: &str, is_strict: bool) -> Self {
        let whole = DotSubgraph { name: (!name.is_empty()).then(|| name.into()), ..DotSubgraph::default() };
        let source = DotSource { is_strict, subgraphs: vec![whole], ..DotSource::default() };
        Self {
            source,
            own_defaults: vec![Default::default()],
            defaults: vec![Default::default()],
            stated: Arc::default(),
            copies: 0,
        }
    }

    pub fn open(&mut self, subgraph: usize, parent: usize, name: Option<&str>) {
        if subgraph == self.defaults.len() {
            let (name, attributes) = (name.map(Into::into), self.source.subgraphs[parent].attributes.clone());
            self.source.subgraphs[parent].children.push(subgraph);
            self.source.subgraphs.push(DotSubgraph { name, attributes, ..DotSubgraph::default() });
            self.own_defaults.push(Default::default());
            self.defaults.push(Default::default());
        }
        self.defaults[subgraph] = self.defaults[parent].clone();
        for (defaults, own) in self.defaults[subgraph].iter_mut().zip(&self.own_defaults[subgraph]) {
            extend(defaults, own, &mut self.copies);
        }
    }

    pub fn set_for_graph(&mut self, subgraph: usize, pairs: &[NameValue<'_>]) {
        extend(&mut self.source.subgraphs[subgraph].attributes, &attributes(pairs), &mut self.copies);
    }

    pub fn set_defaults(&mut self, subgraph: usize, for_edges: bool, pairs: &[NameValue<'_>]) {
        let stated = attributes(pairs);
        for defaults in [&mut self.defaults[subgraph], &mut self.own_defaults[subgraph]] {
            extend(&mut defaults[usize::from(for_edges)], &stated, &mut self.copies);
        }
    }

    pub fn mention(&mut self, subgraph: usize, vertex: usize) {
        if vertex == self.source.vertices.len() {
            self.source.vertices.push(self.defaults[subgraph][0].clone());
        }
        if subgraph > 0 {
            self.source.subgraphs[subgraph].vertices.push(vertex);
        }
    }

    pub fn begin_statement(&mut self, pairs: &[NameValue<'_>]) {
        self.stated = attributes(pairs);
    }

    pub fn apply_to_vertex(&mut self, vertex: usize) {
        extend(&mut self.source.vertices[vertex], &self.stated, &mut self.copies);
    }

    pub fn apply_to_edge(&mut self, subgraph: usize, edge: usize) {
        if edge == self.source.edges.len() {
            self.source.edges.push(self.defaults[subgraph][1].clone());
            self.source.subgraphs[subgraph].edges.push(edge);
        }
        extend(&mut self.source.edges[edge], &self.stated, &mut self.copies);
    }

    /// `clusters` has the index and the id of each subgraph that is one.
    pub fn finish(mut self, clusters: &[(usize, String)]) -> Result<DotSource, String> {
        if self.copies > MOST_COPIES {
            return Err(format!(
                "with their defaults, the attributes are more than the limit of {MOST_COPIES}"
            ));
        }
        let engine = self.source.subgraphs[0].attributes.get("layout").map_or("", |layout| &layout.text);
        if !(engine.is_empty() || engine.eq_ignore_ascii_case("dot")) {
            return Err(format!(
                "the layout engine {engine:?} is not here: fanplanar stands in for dot alone"
            ));
        }
        clusters.iter().for_each(|(index, id)| self.source.subgraphs[*index].cluster = Some(id.clone()));
        for subgraph in &mut self.source.subgraphs {
            subgraph.vertices.sort_unstable();
            subgraph.vertices.dedup();
        }
        Ok(self.source)
    }
}
