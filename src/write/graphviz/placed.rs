//! The input's attributes, with those in which Graphviz gives the geometry.

use std::collections::BTreeMap;

use hashbrown::HashMap;

use crate::look::POINTS_PER_INCH;
use crate::model::{DotAttributes, DotSource, DotValue};
use crate::picture::escape::Short;
use crate::picture::scene::{Cluster, Label, Line, Page, Scene, Standing};
use crate::write::dot::{corners, edge_pos};

/// What Graphviz calls a graph with no name. Sphinx knows it, and makes the name of its map unique.
const UNNAMED: &str = "%3";
/// An input may have these from an earlier layout.
pub(super) const GEOMETRY: [&str; 10] =
    ["bb", "pos", "rects", "lp", "xlp", "head_lp", "tail_lp", "lwidth", "lheight", "xdotversion"];

pub(super) struct Placed<'a> {
    pub source: &'a DotSource,
    pub scene: &'a Scene<'a>,
    pub is_directed: bool,
    /// The page, in points and with y upward.
    pub page: Page,
    /// In the order of the edges.
    pub lines: Vec<&'a Line<'a>>,
    /// The box of each subgraph, if it has one.
    pub boxes: Vec<Option<&'a Cluster<'a>>>,
}

pub(super) struct AttributeMap<'a>(pub BTreeMap<&'a str, DotValue>);

impl<'a> AttributeMap<'a> {
    fn new(given: &'a DotAttributes) -> Self {
        let kept = given.iter().filter(|(name, _)| !GEOMETRY.contains(&&***name) && !name.ends_with("draw_"));
        Self(kept.map(|(name, value)| (&**name, value.clone())).collect())
    }

    fn set(&mut self, name: &'a str, value: impl ToString) {
        self.0.insert(name, DotValue::plain(value.to_string()));
    }

    /// As in Graphviz, an empty value is none.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|value| &*value.text).filter(|text| !text.is_empty())
    }
}

pub(super) fn short_inches(points: f64) -> String {
    format!("{:.4}", points / POINTS_PER_INCH).trim_end_matches('0').trim_end_matches('.').to_owned()
}

impl<'a> Placed<'a> {
    pub fn new(source: &'a DotSource, scene: &'a Scene<'a>, is_directed: bool) -> Self {
        let mut lines: Vec<_> = scene.lines.iter().collect();
        lines.sort_by_key(|line| line.edge);
        let by_id: HashMap<_, _> = scene.clusters.iter().map(|cluster| (&*cluster.id, cluster)).collect();
        let boxes = source.subgraphs.iter().map(|subgraph| by_id.get(subgraph.cluster.as_deref()?).copied());
        Self { source, scene, is_directed, page: scene.page().upward(), lines, boxes: boxes.collect() }
    }

    pub fn name(&self) -> &str {
        self.source.subgraphs[0].name.as_deref().unwrap_or(UNNAMED)
    }

    pub fn title(&self, subgraph: usize) -> Option<&'a Label<'a>> {
        if subgraph == 0 { self.scene.title.as_ref() } else { self.boxes[subgraph]?.title.as_ref() }
    }

    fn set_place(&self, attributes: &mut AttributeMap<'a>, name: &'a str, label: Option<&Label<'_>>) {
        label.into_iter().for_each(|label| attributes.set(name, self.page.pair(label.centre, ',')));
    }

    pub fn subgraph(&self, index: usize) -> AttributeMap<'a> {
        let mut attributes = AttributeMap::new(&self.source.subgraphs[index].attributes);
        if index == 0 {
            attributes.set("bb", format!("0,0,{},{}", Short(self.page.size.x), Short(self.page.size.y)));
        }
        self.boxes[index].iter().for_each(|cluster| attributes.set("bb", corners(cluster.rect, &self.page)));
        self.set_place(&mut attributes, "lp", self.title(index));
        if let Some(title) = self.title(index) {
            attributes.set("lwidth", short_inches(2.0 * title.half.x));
            attributes.set("lheight", short_inches(2.0 * title.half.y));
        }
        attributes
    }

    pub fn node(&self, index: usize) -> AttributeMap<'a> {
        let (node, mut attributes) =
            (&self.scene.nodes[index], AttributeMap::new(&self.source.vertices[index]));
        attributes.0.entry("label").or_insert_with(|| DotValue::plain("\\N"));
        attributes.set("pos", self.page.pair(node.centre, ','));
        attributes.set("width", short_inches(2.0 * node.half.x));
        attributes.set("height", short_inches(2.0 * node.half.y));
        let fields: Vec<String> = node.fields().map(|field| corners(field, &self.page)).collect();
        if !fields.is_empty() {
            attributes.set("rects", fields.join(" "));
        }
        self.set_place(&mut attributes, "xlp", node.outside_label());
        attributes
    }

    pub fn edge(&self, index: usize) -> AttributeMap<'a> {
        let (line, mut attributes) = (self.lines[index], AttributeMap::new(&self.source.edges[index]));
        attributes.set("pos", edge_pos(line, &self.page).join(" "));
        let labels = line.middle_labels().into_iter().chain(line.end_labels());
        for (name, label) in ["lp", "xlp", "tail_lp", "head_lp"].into_iter().zip(labels) {
            self.set_place(&mut attributes, name, label);
        }
        for (name, end) in ["tailport", "headport"].into_iter().zip(&line.detail().ends) {
            if end.port.is_stated() {
                attributes.set(name, end.port.text());
            }
        }
        if line.standing == Standing::Misfit {
            attributes.set("misfit", true);
        }
        attributes
    }
}
