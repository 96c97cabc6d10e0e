//! Where an edge meets its vertex.

use serde::{Deserialize, Serialize};

use super::shared::is_default;

/// Where an edge meets its vertex. The default is anywhere.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Port {
    /// The name of a field or a cell.
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) name: Option<String>,
    /// A side or a corner, as steps to the right and down on the page.
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) compass: [i8; 2],
    /// A point on that side, as shares of the vertex's width and height from its upper left corner.
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) at: Option<[f64; 2]>,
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
    /// A port as DOT names it: a [field](crate::Graph::set_fields), a point of the compass such as `s` or `ne`, or
    /// both, as in `out:s`. A name that could be either stands for the field, if the vertex has it.
    pub fn named(text: &str) -> Self {
        let split = text.rsplit_once(':').and_then(|(name, point)| Some((name, Self::point(point)?)));
        let (name, compass) = split.unwrap_or((text, [0, 0]));
        Self { name: (!name.is_empty()).then(|| name.to_owned()), compass, at: None }
    }

    /// A point on the border of the vertex's box, as shares of its width and its height from the upper left corner.
    /// So `[0.25, 1.0]` is on the bottom, a quarter of the way along. If the shape does not fill its box, the edge
    /// ends on the outline between that point and the centre.
    pub fn at(shares: [f64; 2]) -> Self {
        let compass = shares.map(|share| i8::from(share == 1.0) - i8::from(share == 0.0));
        Self { name: None, compass, at: Some(shares) }
    }

    /// Whether its point, if it has one, lies on the border.
    pub(crate) fn is_sound(&self) -> bool {
        self.at.is_none_or(|at| self.compass != [0, 0] && at.iter().all(|share| (0.0..=1.0).contains(share)))
    }

    /// Returns the steps that a point of the compass stands for.
    pub(crate) fn point(word: &str) -> Option<[i8; 2]> {
        COMPASS.iter().find(|(name, _)| *name == word).map(|&(_, steps)| steps)
    }

    /// Returns the point of the compass, each step from -1 to 1, given whether a field has the port's name.
    pub(crate) fn compass_on(&self, has_field: bool) -> [i8; 2] {
        let named =
            self.name.as_deref().filter(|_| !has_field && self.compass == [0, 0]).and_then(Self::point);
        named.unwrap_or(self.compass).map(i8::signum)
    }

    /// Returns the way from the centre of its field or vertex to the port, in halves of the width and the height.
    pub(crate) fn offset_on(&self, has_field: bool) -> [f64; 2] {
        let stated = self.at.filter(|_| self.is_sound()).map(|at| at.map(|share| 2.0 * share - 1.0));
        stated.unwrap_or_else(|| self.compass_on(has_field).map(f64::from))
    }

    pub(crate) fn is_stated(&self) -> bool {
        self.name.is_some() || self.compass != [0, 0]
    }

    /// The inverse of `named`. DOT cannot name a point along a side, so that becomes the middle of the side.
    pub(crate) fn text(&self) -> String {
        let point = COMPASS.iter().find(|&&(_, steps)| steps == self.compass && steps != [0, 0]);
        self.name.as_deref().into_iter().chain(point.map(|&(name, _)| name)).collect::<Vec<_>>().join(":")
    }
}
