//! The looks of a whole graph and of its clusters.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::content::{Align, Caption};
use super::hyperlink::Hyperlink;
use super::shared::{blank, is_default};
use super::style::{Colour, Dash, Length};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct GraphLook {
    /// Whether the first layer is at the bottom or, if layers are columns, on the right.
    #[serde(skip_serializing_if = "is_default")]
    pub reversed: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub background: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub title: Option<Title>,
    #[serde(skip_serializing_if = "is_default")]
    pub link: Hyperlink,
    /// The least room between neighbours in a layer, and between layers.
    #[serde(skip_serializing_if = "is_default")]
    pub gaps: [Option<Length>; 2],
    /// The look of each cluster, by its id. One that has no entry gets a plain box.
    #[serde(skip_serializing_if = "is_default")]
    pub clusters: BTreeMap<String, ClusterLook>,
}

blank!(GraphLook);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ClusterLook {
    #[serde(skip_serializing_if = "is_default")]
    pub title: Option<Title>,
    #[serde(skip_serializing_if = "is_default")]
    pub fill: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub outline: Option<Colour>,
    #[serde(skip_serializing_if = "is_default")]
    pub dash: Dash,
    /// At 0 there is no outline.
    #[serde(skip_serializing_if = "is_default")]
    pub pen_width: Option<Length>,
    #[serde(skip_serializing_if = "is_default")]
    pub rounded: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub invisible: bool,
    /// Between the box and what it holds.
    #[serde(skip_serializing_if = "is_default")]
    pub margin: Option<Length>,
    #[serde(skip_serializing_if = "is_default")]
    pub link: Hyperlink,
}

blank!(ClusterLook);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Title {
    #[serde(skip_serializing_if = "is_default")]
    pub caption: Caption,
    #[serde(skip_serializing_if = "is_default")]
    pub at_bottom: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub align: Align,
}

impl Title {
    /// Returns a title in the usual font, centred at the top.
    pub fn plain(text: &str) -> Self {
        Self { caption: Caption::plain(text), ..Self::default() }
    }
}
