//! The look of a vertex.

use serde::{Deserialize, Serialize};

use super::content::{Caption, Content};
use super::hyperlink::Hyperlink;
use super::shape::{Contour, Shape};
use super::shared::{Shared, blank, is_default};
use super::style::{Colour, Dash, Font, Length};

/// `None` leaves a choice to the theme.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct VertexLook {
    #[serde(skip_serializing_if = "is_default")]
    pub shape: Option<Shape>,
    #[serde(skip_serializing_if = "is_default")]
    pub fill: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub outline: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub text: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub detail: Shared<VertexDetail>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct VertexDetail {
    #[serde(skip_serializing_if = "is_default")]
    pub contour: Option<Contour>,
    /// The number of outlines, one round the other.
    #[serde(skip_serializing_if = "is_default")]
    pub rings: Option<u8>,
    #[serde(skip_serializing_if = "is_default")]
    pub dash: Dash,
    #[serde(skip_serializing_if = "is_default")]
    pub pen_width: Option<Length>,
    /// It takes up its room all the same.
    #[serde(skip_serializing_if = "is_default")]
    pub invisible: bool,
    /// The least width and height.
    #[serde(skip_serializing_if = "is_default")]
    pub size: [Option<Length>; 2],
    /// Whether the outline keeps that size even if the label is larger.
    #[serde(skip_serializing_if = "is_default")]
    pub is_fixed: bool,
    /// Whether it is as high as it is wide.
    #[serde(skip_serializing_if = "is_default")]
    pub is_regular: bool,
    /// The room round the label, across and down.
    #[serde(skip_serializing_if = "is_default")]
    pub margin: Option<[Length; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub font: Font,
    /// It is shown in place of the label, which holds the same words as plain text.
    #[serde(skip_serializing_if = "is_default")]
    pub content: Option<Content>,
    #[serde(skip_serializing_if = "is_default")]
    pub outside_label: Option<Caption>,
    #[serde(skip_serializing_if = "is_default")]
    pub link: Hyperlink,
}

blank!(VertexDetail);

impl VertexLook {
    /// Takes the shape that has this name in Graphviz, such as `cylinder`. Says whether there is one.
    pub fn set_shape(&mut self, name: &str) -> bool {
        let Some((shape, contour)) = Shape::named(name) else { return false };
        self.shape = Some(shape);
        if self.detail.contour != contour {
            self.detail.contour = contour;
        }
        true
    }
}
