//! How vertices and edges are shown. None of it bears on the rules.

use serde::{Deserialize, Serialize};

/// A colour as red, green and blue.
pub(crate) type Colour = [u8; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Shape {
    Box,
    RoundedBox,
    Ellipse,
    Circle,
    DoubleCircle,
    Diamond,
    Triangle,
    Hexagon,
    /// A dot with no text.
    Point,
    /// Text with no outline.
    Plain,
}

/// `None` leaves a choice to the theme.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct VertexLook {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shape: Option<Shape>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fill: Option<Colour>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outline: Option<Colour>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<Colour>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct EdgeLook {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour: Option<Colour>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub bold: bool,
    /// Not dashed, which is kept for misfits.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub dotted: bool,
    /// Whether there is an arrowhead at the source and at the target.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arrows: Option<[bool; 2]>,
}
