//! Wishes about where vertices go.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A hard constraint on the places of some vertices, which are named by their ids.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Pin {
    /// The vertex lies on this layer; 1 is the top.
    Layer(String, u32),
    /// The vertices share a layer.
    Same(Vec<String>),
    /// The vertices share a layer, in this order from left to right. Others may lie between them.
    Order(Vec<String>),
    /// No vertex lies above these.
    Min(Vec<String>),
    /// No vertex lies below these.
    Max(Vec<String>),
    /// Like `Min`, and only vertices pinned to the top share their layer.
    Source(Vec<String>),
    /// Like `Max`, and only vertices pinned to the bottom share their layer.
    Sink(Vec<String>),
}

impl Pin {
    /// The ids of the vertices that it names.
    pub fn ids(&self) -> &[String] {
        match self {
            Self::Layer(id, _) => std::slice::from_ref(id),
            Self::Same(ids)
            | Self::Order(ids)
            | Self::Min(ids)
            | Self::Max(ids)
            | Self::Source(ids)
            | Self::Sink(ids) => ids,
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self {
            Self::Layer(id, layer) => return write!(f, "layer({id}) = {layer}"),
            Self::Same(_) => "same",
            Self::Order(_) => "order",
            Self::Min(_) => "min",
            Self::Max(_) => "max",
            Self::Source(_) => "source",
            Self::Sink(_) => "sink",
        };
        write!(f, "{kind}({})", self.ids().join(", "))
    }
}
