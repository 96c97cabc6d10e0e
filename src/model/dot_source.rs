//! A DOT graph's attributes and subgraphs as its file gave them, for output that passes them on.

use std::collections::BTreeMap;
use std::sync::Arc;

/// With all defaults filled in. Most vertices and edges share theirs with many others.
pub(crate) type DotAttributes = Arc<BTreeMap<Arc<str>, DotValue>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DotValue {
    pub text: Arc<str>,
    pub is_html: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DotSource {
    pub is_strict: bool,
    /// The first is the whole graph, and each other comes after its parent.
    pub subgraphs: Vec<DotSubgraph>,
    pub vertices: Vec<DotAttributes>,
    pub edges: Vec<DotAttributes>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DotSubgraph {
    pub name: Option<String>,
    /// Its id among the clusters, if it is one.
    pub cluster: Option<String>,
    pub children: Vec<usize>,
    pub attributes: DotAttributes,
    /// The indices of those that it names itself, in rising order.
    pub vertices: Vec<usize>,
    pub edges: Vec<usize>,
}

impl DotValue {
    pub fn plain(text: impl Into<Arc<str>>) -> Self {
        Self { text: text.into(), is_html: false }
    }
}
