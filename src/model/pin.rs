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
