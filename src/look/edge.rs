//! The look of an edge.

use serde::{Deserialize, Serialize};

use super::arrowhead::Arrowhead;
use super::content::{Caption, Content};
use super::hyperlink::Hyperlink;
use super::port::Port;
use super::shared::{Shared, blank, is_default};
use super::style::{Colour, Dash, Font, Length};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct EdgeLook {
    #[serde(skip_serializing_if = "is_default")]
    pub label: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub colour: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub bold: bool,
    /// Also set for a dashed edge; `dash` tells the two apart.
    #[serde(skip_serializing_if = "is_default")]
    pub dotted: bool,
    /// Whether there is an arrowhead at the source and at the target.
    #[serde(skip_serializing_if = "is_default")]
    pub arrows: Option<[bool; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub detail: Shared<EdgeDetail>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct EdgeDetail {
    #[serde(skip_serializing_if = "is_default")]
    pub dashed: bool,
    /// The width of the line. If it is set, `bold` has no effect.
    #[serde(skip_serializing_if = "is_default")]
    pub pen_width: Option<Length>,
    /// It takes up its room all the same.
    #[serde(skip_serializing_if = "is_default")]
    pub invisible: bool,
    /// A factor for the size of the arrowheads.
    #[serde(skip_serializing_if = "is_default")]
    pub arrow_scale: Option<Length>,
    #[serde(skip_serializing_if = "is_default")]
    pub font: Font,
    /// It is shown in place of the label, which holds the same words as plain text.
    #[serde(skip_serializing_if = "is_default")]
    pub content: Option<Content>,
    /// The width and the height that the label has, whatever its text.
    #[serde(skip_serializing_if = "is_default")]
    pub label_size: Option<[Length; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub outside_label: Option<Caption>,
    /// At the source and at the target.
    #[serde(skip_serializing_if = "is_default")]
    pub ends: [EdgeEnd; 2],
    #[serde(skip_serializing_if = "is_default")]
    pub link: Hyperlink,
}

blank!(EdgeDetail);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct EdgeEnd {
    /// Its kind, if `arrows` gives this end one. `None` is a filled triangle.
    #[serde(skip_serializing_if = "is_default")]
    pub arrowhead: Option<Arrowhead>,
    #[serde(skip_serializing_if = "is_default")]
    pub port: Port,
    /// The id of a cluster round the vertex, on whose box the edge ends.
    #[serde(skip_serializing_if = "is_default")]
    pub cluster: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub label: Option<Caption>,
}

impl EdgeLook {
    pub fn dash(&self) -> Dash {
        match (self.dotted, self.detail.dashed) {
            (_, true) => Dash::Dashed,
            (true, false) => Dash::Dotted,
            (false, false) => Dash::Solid,
        }
    }

    pub fn set_dash(&mut self, dash: Dash) {
        self.dotted = dash != Dash::Solid;
        if self.detail.dashed != (dash == Dash::Dashed) {
            self.detail.dashed = dash == Dash::Dashed;
        }
    }
}
