//! The look of an edge.

use serde::{Deserialize, Serialize};

use super::arrowhead::Arrowhead;
use super::content::{Caption, Content};
use super::hyperlink::Hyperlink;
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
    /// It outranks `bold`.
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

/// Where an edge meets its vertex. The default is anywhere.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Port {
    /// The name of a field or a cell.
    #[serde(skip_serializing_if = "is_default")]
    pub name: Option<String>,
    /// A side or a corner, as steps to the right and down on the page.
    #[serde(skip_serializing_if = "is_default")]
    pub compass: [i8; 2],
}

const COMPASS: [(&str, [i8; 2]); 10] = [
    ("n", [0, -1]),
    ("ne", [1, -1]),
    ("e", [1, 0]),
    ("se", [1, 1]),
    ("s", [0, 1]),
    ("sw", [-1, 1]),
    ("w", [-1, 0]),
    ("nw", [-1, -1]),
    ("c", [0, 0]),
    ("_", [0, 0]),
];

impl Port {
    /// From DOT's `name` or `name:compass`. A name alone may be a point of the compass, if no field has it.
    pub fn parse(text: &str) -> Self {
        let split = text.rsplit_once(':').and_then(|(name, point)| Some((name, Self::point(point)?)));
        let (name, compass) = split.unwrap_or((text, [0, 0]));
        Self { name: (!name.is_empty()).then(|| name.to_owned()), compass }
    }

    pub fn point(word: &str) -> Option<[i8; 2]> {
        COMPASS.iter().find(|(name, _)| *name == word).map(|&(_, steps)| steps)
    }

    /// The point of the compass, each step from -1 to 1, given whether a field has the port's name.
    pub fn compass_on(&self, has_field: bool) -> [i8; 2] {
        let named =
            self.name.as_deref().filter(|_| !has_field && self.compass == [0, 0]).and_then(Self::point);
        named.unwrap_or(self.compass).map(i8::signum)
    }

    pub fn is_stated(&self) -> bool {
        self.name.is_some() || self.compass != [0, 0]
    }

    /// The inverse of `parse`.
    pub fn text(&self) -> String {
        let point = COMPASS.iter().find(|&&(_, steps)| steps == self.compass && steps != [0, 0]);
        self.name.as_deref().into_iter().chain(point.map(|&(name, _)| name)).collect::<Vec<_>>().join(":")
    }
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
