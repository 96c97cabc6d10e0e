//! GML, as networkx, igraph, yEd, Gephi and OGDF write it.

mod tree;

use std::borrow::Cow;

use hashbrown::HashSet;
use tree::Subtree;

use crate::look::{EdgeLook, VertexLook};
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, gather};
use crate::read::base::options::YAxis;
use crate::read::shared::details::{self, EdgeDetails, VertexDetails, chosen_colour, end_of_edge, is_bold};
use crate::read::shared::geometry::{Position, VertexBox, bends_between};
use crate::read::shared::{colour, html};
use crate::read::text::slices::{after_comments, line_of};

/// In bytes: room for the few keys that programs write before the graph.
const HEAD_LENGTH: usize = 2000;

/// Whether `graph [` comes first, or after a few keys such as `Creator`.
pub(crate) fn opens_a_graph(text: &str) -> bool {
    let text = after_comments(text);
    let head = &text[..text.floor_char_boundary(HEAD_LENGTH)];
    let Some((before, after)) = head.split_once('[') else { return false };
    let starts_as_gml = before.split_whitespace().next().is_some_and(|first| {
        ["graph", "creator", "version", "directed", "comment"]
            .iter()
            .any(|key| first.eq_ignore_ascii_case(key))
    });
    // A brace outside quotes opens a DOT graph, whose own `graph [` may follow a preamble.
    let has_brace = before.split('"').step_by(2).any(|outside| outside.contains('{'));
    starts_as_gml
        && !has_brace
        && before.split_whitespace().next_back().is_some_and(|last| last.eq_ignore_ascii_case("graph"))
        && after.starts_with(|c: char| c.is_whitespace() || c.is_alphabetic() || c == ']')
}

pub(crate) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, ReadFlaw> {
    let entries = tree::parse(text)?;
    let root = Subtree::root(&entries);
    let is_from = |program: &str| {
        let mut creators =
            [root].into_iter().chain(root.all("graph")).filter_map(|list| list.text("Creator"));
        creators.any(|name| name.to_lowercase().contains(program))
    };
    let (is_from_gephi, is_from_yed) = (is_from("gephi"), is_from("yfiles"));
    if is_from_gephi {
        findings.y_axis = YAxis::Up;
    }
    if root.list("rootcluster").is_some_and(|clusters| clusters.list("cluster").is_some()) {
        findings.ignore("clusters");
    }
    let mut file = GmlFile { text, is_from_gephi, is_from_yed, findings };
    // OGDF used to put this key before the graph.
    let directed = file.is_directed(root)?.unwrap_or(false);
    let lists = root.all("graph").filter(|graph| graph.is_list());
    match gather(lists.map(|list| file.graph(list, directed)))? {
        graphs if graphs.is_empty() => Err(ReadFlaw::anywhere("there is no list with the key 'graph'")),
        graphs => Ok(graphs),
    }
}

struct GmlFile<'a> {
    text: &'a str,
    is_from_gephi: bool,
    is_from_yed: bool,
    findings: &'a mut Findings,
}

impl GmlFile<'_> {
    fn flaw(&self, subtree: Subtree<'_>, cause: String) -> ReadFlaw {
        ReadFlaw::at(line_of(self.text, subtree.key()), cause)
    }

    fn is_directed(&self, list: Subtree<'_>) -> Result<Option<bool>, ReadFlaw> {
        match list.text("directed").map(|value| value.to_ascii_lowercase()).as_deref() {
            None => Ok(None),
            Some("1" | "true") => Ok(Some(true)),
            Some("0" | "false") => Ok(Some(false)),
            Some(value) => {
                Err(self.flaw(list, format!("directed is {}, but must be 0 or 1", excerpt(value))))
            }
        }
    }

    fn id<'i>(&self, subtree: Subtree<'i>, key: &str) -> Result<Cow<'i, str>, ReadFlaw> {
        id(subtree, key).ok_or_else(|| self.flaw(subtree, format!("the {} has no {key}", subtree.key())))
    }

    fn graph(&mut self, list: Subtree<'_>, directed: bool) -> Result<Graph, ReadFlaw> {
        let directed = self.is_directed(list)?.unwrap_or(directed);
        let (mut graph, mut boxes) = (Graph::new(directed), Vec::new());
        let mut ends: Option<HashSet<_>> = None;
        let mut memory = MemoryCheck::default();
        for node in list.all("node") {
            // A group of yEd is only a frame, unless an edge ends at it.
            if node.number("isGroup") == Some(1.0) {
                self.findings.ignore("groups");
                let all_ends =
                    || list.all("edge").flat_map(|edge| [id(edge, "source"), id(edge, "target")]).collect();
                if !ends.get_or_insert_with(all_ends).contains(&id(node, "id")) {
                    continue;
                }
            }
            let own_box = box_of(node);
            let details = VertexDetails {
                label: label(node).or_else(|| node.text("name").map(Cow::into_owned)),
                position: own_box.map(|own| own.centre),
                look: self.vertex_look(node),
            };
            details.add_to(&mut graph, &self.id(node, "id")?).map_err(|cause| self.flaw(node, cause))?;
            memory.check(&graph).map_err(|cause| self.flaw(node, cause))?;
            boxes.push(own_box);
        }
        for edge in list.all("edge") {
            let end =
                |key| end_of_edge(&graph, key, &self.id(edge, key)?).map_err(|cause| self.flaw(edge, cause));
            let ends = [end("source")?, end("target")?];
            if edge.number("weight").or_else(|| edge.number("value")).is_some_and(|weight| weight != 1.0) {
                self.findings.ignore("weights");
            }
            let bends = bends(edge, ends.map(|end| boxes[end.index()])).unwrap_or_default();
            let directed = self.is_directed(edge)?.unwrap_or(directed);
            EdgeDetails { bends, look: edge_look(edge, directed, self.is_from_yed) }
                .add_to(&mut graph, ends, directed);
            memory.check(&graph).map_err(|cause| self.flaw(edge, cause))?;
        }
        Ok(graph)
    }

    fn vertex_look(&self, node: Subtree<'_>) -> VertexLook {
        let text = |key| node.list("graphics")?.text(key);
        // Gephi fills with black all that the user did not colour.
        let fill_from = if self.is_from_gephi { chosen_colour } else { colour::parse };
        VertexLook {
            shape: text("type").and_then(|name| details::shape(&name)),
            fill: text("fill").and_then(|name| fill_from(&name)),
            outline: text("outline").or_else(|| text("line")).and_then(|name| chosen_colour(&name)),
            text: node.list("LabelGraphics").and_then(|shown| chosen_colour(&shown.text("color")?)),
            ..VertexLook::default()
        }
    }
}

/// Gephi may write the id 7 as 7.0.
fn id<'a>(subtree: Subtree<'a>, key: &str) -> Option<Cow<'a, str>> {
    let whole = subtree.raw(key)?.strip_suffix(".0").filter(|digits| digits.parse::<i64>().is_ok());
    whole.map(Cow::from).or_else(|| subtree.text(key))
}

fn label(subtree: Subtree<'_>) -> Option<String> {
    let text = subtree
        .list("LabelGraphics")
        .and_then(|shown| shown.text("text"))
        .or_else(|| subtree.text("label"))?;
    // OGDF has markup of its own.
    html::yed_label(&if text.starts_with("<label") { html::plain_text(&text).into() } else { text })
}

fn box_of(node: Subtree<'_>) -> Option<VertexBox> {
    let in_list = |list: Subtree<'_>| {
        let centre = list.pair(["x", "y"]).or_else(|| list.list("center")?.pair(["x", "y"]))?;
        Some(VertexBox { centre, size: list.pair(["w", "h"]).unwrap_or_default() })
    };
    node.list("graphics").and_then(in_list).or_else(|| in_list(node))
}

/// Writers differ in whether a line also lists where it meets its ends.
fn bends(edge: Subtree<'_>, [source, target]: [Option<VertexBox>; 2]) -> Option<Vec<Position>> {
    let (source, target, line) = (source?, target?, edge.list("graphics")?.list("Line")?);
    let points: Vec<Position> =
        line.all("point").map(|point| point.pair(["x", "y"])).collect::<Option<_>>()?;
    Some(bends_between([source, target], points))
}

/// yEd names the head at each end, and leaves out an end that has none.
fn arrows(graphics: Subtree<'_>, is_from_yed: bool) -> Option<[bool; 2]> {
    let heads = ["sourceArrow", "targetArrow"].map(|end| graphics.text(end));
    let both = graphics.text("arrow").map(|ends| ends.to_ascii_lowercase());
    let has_head = |at: usize| match &heads[at] {
        Some(kind) => !kind.eq_ignore_ascii_case("none"),
        None => both.as_ref().is_some_and(|ends| ends == ["first", "last"][at] || ends == "both"),
    };
    (is_from_yed || both.is_some() || heads != [None, None]).then(|| [0, 1].map(has_head))
}

fn edge_look(edge: Subtree<'_>, directed: bool, is_from_yed: bool) -> EdgeLook {
    let text = |key| edge.list("graphics")?.text(key);
    let arrows = edge.list("graphics").and_then(|graphics| arrows(graphics, is_from_yed));
    EdgeLook {
        label: label(edge),
        colour: text("fill").and_then(|name| chosen_colour(&name)),
        dotted: text("style").is_some_and(|style| style.starts_with("dash") || style == "dotted"),
        bold: is_bold(edge.list("graphics").and_then(|graphics| graphics.number("width"))),
        arrows: arrows.filter(|arrows| *arrows != [false, directed]),
        ..EdgeLook::default()
    }
}
