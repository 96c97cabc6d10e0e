//! What users see of a layout. The fields are those of `docs/reference/layout.md`, in every language.

use std::ops::Not;

use serde::Serialize;

use super::geometry::{Rect, Xy, path};
use super::layout::Layout;
use super::places::{LabelOf, page_round};
use super::sizes::LineLabel;
use crate::model::Vertex;

/// The place of a label: its centre and its size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedLabel {
    /// The centre, from the left of the page.
    pub x: f64,
    /// The centre, from the top of the page.
    pub y: f64,
    /// In points.
    pub width: f64,
    /// In points.
    pub height: f64,
}

/// The place of a vertex: the box round its outline.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedVertex<'a> {
    /// Its id in the graph.
    pub id: &'a str,
    /// The centre, from the left of the page.
    pub x: f64,
    /// The centre, from the top of the page.
    pub y: f64,
    /// In points.
    pub width: f64,
    /// In points.
    pub height: f64,
    /// The label beside the vertex, which DOT calls `xlabel`. The usual label lies inside.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outside_label: Option<PlacedLabel>,
    /// Whether it takes its room and is not shown.
    #[serde(skip_serializing_if = "Not::not")]
    pub invisible: bool,
    /// Whether it belongs to a [stegosaurus](crate::Stegosaurus), and not to the given graph.
    #[serde(skip_serializing_if = "Not::not")]
    pub added: bool,
}

/// The curve of an edge, and the places of its labels.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedEdge<'a> {
    /// The id of the vertex at which the curve starts.
    pub source: &'a str,
    /// The id of the vertex at which it ends.
    pub target: &'a str,
    /// The 3k+1 controls of k cubic Bézier pieces, from the outline of the source to that of the target. An arrowhead
    /// has its tip at the end.
    pub points: Vec<[f64; 2]>,
    /// The label near the middle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<PlacedLabel>,
    /// The label near the source, which DOT calls `taillabel`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_label: Option<PlacedLabel>,
    /// The label near the target, which DOT calls `headlabel`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target_label: Option<PlacedLabel>,
    /// A second label near the middle, which DOT calls `xlabel`. If it is the only one there, it is the `label`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outside_label: Option<PlacedLabel>,
    /// Whether it is exempt from the rule on crossings.
    #[serde(skip_serializing_if = "Not::not")]
    pub misfit: bool,
    /// Whether it takes its room and is not shown.
    #[serde(skip_serializing_if = "Not::not")]
    pub invisible: bool,
    /// Whether it belongs to a [stegosaurus](crate::Stegosaurus), and not to the given graph.
    #[serde(skip_serializing_if = "Not::not")]
    pub added: bool,
}

/// The box of a cluster.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlacedCluster<'a> {
    /// The id that its [pin](crate::Pin::Cluster) gives it.
    pub id: &'a str,
    /// The centre, from the left of the page.
    pub x: f64,
    /// The centre, from the top of the page.
    pub y: f64,
    /// In points.
    pub width: f64,
    /// In points.
    pub height: f64,
    /// Its title, which lies inside the box.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<PlacedLabel>,
    /// Whether it takes its room and is not shown.
    #[serde(skip_serializing_if = "Not::not")]
    pub invisible: bool,
}

/// Pictures print hundredths of a point, so a layout gives the same. Adding 0 turns -0 into 0.
fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

impl Layout {
    /// The width of the page, with its margins.
    pub fn width(&self) -> f64 {
        page_round(self.bounds).1.x
    }

    /// The height of the page, with its margins.
    pub fn height(&self) -> f64 {
        page_round(self.bounds).1.y
    }

    /// The title of the whole picture, if the graph has one.
    pub fn label(&self) -> Option<PlacedLabel> {
        self.label_of(LabelOf::Graph, false)
    }

    /// The vertices, in the order of [`Graph::vertices`](crate::Graph::vertices).
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = PlacedVertex<'_>> {
        self.sizes.vertices.iter().zip(&self.places.centres).enumerate().map(|(index, (size, &centre))| {
            let PlacedLabel { x, y, width, height } =
                self.on_page(Rect { centre, half: size.outline.half }, size.is_fixed);
            PlacedVertex {
                id: self.graphs.shown.id(Vertex::at(index)),
                x,
                y,
                width,
                height,
                outside_label: self.label_of(LabelOf::Vertex(index), false),
                invisible: !size.is_visible,
                added: index >= self.graphs.given.vertex_count(),
            }
        })
    }

    /// All edges, loops and parallel ones included, in the order of [`Graph::edges`](crate::Graph::edges).
    pub fn edges(&self) -> impl ExactSizeIterator<Item = PlacedEdge<'_>> {
        let mut lines: Vec<usize> = (0..self.sizes.lines.len()).collect();
        lines.sort_by_key(|&line| self.sizes.lines[line].edge);
        lines.into_iter().map(|index| {
            let line = &self.sizes.lines[index];
            let [source, target] = line.ends.map(|end| self.graphs.shown.id(Vertex::at(end)));
            let has_fixed_label = line.details.as_ref().is_some_and(|details| details.has_fixed_label);
            let [source_label, target_label, outside_label, label] = LineLabel::ALL.map(|which| {
                self.label_of(LabelOf::Line(index, which), has_fixed_label && which == LineLabel::Main)
            });
            let steps = path::to_tips(&self.places.lines[index], line.heads());
            PlacedEdge {
                source,
                target,
                points: path::controls(&steps).into_iter().map(|point| self.point_on_page(point)).collect(),
                label,
                source_label,
                target_label,
                outside_label,
                misfit: line.is_misfit,
                invisible: !line.is_visible,
                added: line.edge as usize >= self.graphs.given.edges().len(),
            }
        })
    }

    /// The clusters that have boxes. Each comes after those round it.
    pub fn clusters(&self) -> impl ExactSizeIterator<Item = PlacedCluster<'_>> {
        self.sizes.nesting.clusters.iter().zip(&self.places.boxes).enumerate().map(
            |(index, (cluster, &rect))| {
                let PlacedLabel { x, y, width, height } = self.on_page(rect, false);
                let (label, invisible) =
                    (self.label_of(LabelOf::Cluster(index), false), !self.sizes.clusters[index].is_visible);
                PlacedCluster { id: &cluster.id, x, y, width, height, label, invisible }
            },
        )
    }

    fn point_on_page(&self, point: Xy) -> [f64; 2] {
        let Xy { x, y } = point - page_round(self.bounds).0;
        [x, y].map(rounded)
    }

    /// A size that `is_fixed` is not rounded.
    fn on_page(&self, Rect { centre, half }: Rect, is_fixed: bool) -> PlacedLabel {
        let [x, y] = self.point_on_page(centre);
        let [width, height] =
            [half.x, half.y].map(|half| if is_fixed { 2.0 * half } else { rounded(2.0 * half) });
        PlacedLabel { x, y, width, height }
    }

    fn label_of(&self, owner: LabelOf, is_fixed: bool) -> Option<PlacedLabel> {
        self.places.labels.get(&owner).map(|&rect| self.on_page(rect, is_fixed))
    }
}
