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
    /// The vertices lie on layer 1.
    Min(Vec<String>),
    /// No vertex lies below these.
    Max(Vec<String>),
    /// Like `Min`, and only vertices pinned to the top share their layer.
    Source(Vec<String>),
    /// Like `Max`, and only vertices pinned to the bottom share their layer.
    Sink(Vec<String>),
    /// A box with this id holds these vertices and no others; edges may pass through it. It lies inside each box
    /// that has all its vertices, and apart from those that have none. Of two equal sets, the first is the outer box.
    Cluster(String, Vec<String>),
    /// The edges between the first vertex and the others leave it in this order from left to right: DOT's
    /// `ordering`. Edges that run up are not compared with those that run down. A flat edge is outermost on its side.
    EdgeOrder(Vec<String>),
    /// The flow does not bind the edges from the first vertex to the second, and they close no cycle: DOT's
    /// `constraint=false`.
    Loose([String; 2]),
}

impl Pin {
    /// The ids of the vertices that it names.
    pub fn ids(&self) -> &[String] {
        match self {
            Self::Layer(id, _) => std::slice::from_ref(id),
            Self::Loose(ends) => ends,
            Self::Same(ids)
            | Self::Cluster(_, ids)
            | Self::EdgeOrder(ids)
            | Self::Order(ids)
            | Self::Min(ids)
            | Self::Max(ids)
            | Self::Source(ids)
            | Self::Sink(ids) => ids,
        }
    }

    /// Whether it says on which layers vertices lie.
    pub(crate) fn binds_layers(&self) -> bool {
        !matches!(self, Self::Cluster(..) | Self::EdgeOrder(_) | Self::Loose(_))
    }

    /// The layer that it names, counted from 0, or `Some(None)` for the bottom.
    pub(crate) fn place(&self) -> Option<Option<u32>> {
        match self {
            Self::Layer(_, layer) => Some(Some(layer.saturating_sub(1))),
            Self::Min(_) | Self::Source(_) => Some(Some(0)),
            Self::Max(_) | Self::Sink(_) => Some(None),
            _ => None,
        }
    }

    /// A set of these pins that still `conflict`, and no longer would without any one of them.
    pub(crate) fn fewest(pins: &[Self], mut conflict: impl FnMut(&[Self]) -> bool) -> Vec<Self> {
        let (mut kept, mut chunk, mut tries) = (pins.to_vec(), pins.len(), 0);
        while chunk > 0 {
            let mut start = 0;
            // A conflict among thousands of pins is not worth quadratic time.
            while start < kept.len() && tries < 500 {
                let rest = [&kept[..start], &kept[kept.len().min(start + chunk)..]].concat();
                tries += 1;
                if conflict(&rest) { kept = rest } else { start += chunk }
            }
            chunk = if chunk == 1 { 0 } else { chunk.div_ceil(2) };
        }
        kept
    }

    /// Such as "the pins same(a, b) and min(b)".
    pub(crate) fn list(pins: &[Self]) -> String {
        let words: Vec<String> = pins.iter().take(12).map(Self::to_string).collect();
        let more = if pins.len() > words.len() {
            format!(" and {} more", pins.len() - words.len())
        } else {
            String::new()
        };
        format!("the pin{} {}{more}", if pins.len() == 1 { "" } else { "s" }, words.join(" and "))
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self {
            Self::Layer(id, layer) => return write!(f, "layer({id}) = {layer}"),
            Self::Cluster(id, _) => return write!(f, "cluster({id})"),
            Self::EdgeOrder(_) => "edge-order",
            Self::Loose(_) => "loose",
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
