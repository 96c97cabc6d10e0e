//! Pictures show everything, keep text as text, and let no label overlap another or an edge.
//!
//! They need Graphviz and Chromium, which `scripts/install-tools` installs.

mod browser;
mod details;
mod diagrams;
mod flags;
mod formats;
mod layout;
mod looks;
mod placement;
mod random;
mod random_diagrams;
mod shapes;

use std::io::Write;
use std::process::{Command, Stdio};

use fanplanar::write::{self, Format, PictureOptions};
use fanplanar::{Graph, Problem, Solution, read};
use roxmltree::{Document, Node};
use serde_json::{Value, json};

use crate::support::*;

pub const AWKWARD: [&str; 12] = [
    "</script>",
    "a&b",
    "50%_{x}",
    "\"",
    "Zürich",
    "]]>",
    "<!--",
    "\\N\\",
    "&amp;",
    "$#^~|",
    "%1",
    "</text>'",
];

fn bytes(solution: &Solution, format: Format, options: &PictureOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    write::solution(&mut bytes, solution, format, options).unwrap();
    bytes
}

fn text(solution: &Solution, format: Format, options: &PictureOptions) -> String {
    String::from_utf8(bytes(solution, format, options)).unwrap()
}

fn plain(solution: &Solution, format: Format) -> String {
    text(solution, format, &PictureOptions::new())
}

pub fn drawn(graph: &Graph) -> Solution {
    solved(graph, &Problem::for_graph(graph))
}

/// The solution with a change to its result, which is how the library is given looks.
pub fn edited(solution: &Solution, edit: impl FnOnce(&mut Value)) -> Solution {
    let mut result: Value = serde_json::from_str(&plain(solution, Format::Json)).unwrap();
    edit(&mut result);
    read::result(result.to_string().as_bytes(), "edited").unwrap()
}

/// From words such as "a1", for a vertex on layer 1, in order from left to right; and edges as for `graph`.
fn arranged(vertices: &str, edges: &str) -> Solution {
    let vertices: Vec<Value> = (vertices.split(' ').zip(0..))
        .map(|(word, x)| json!({"id": word[..1], "layer": word[1..].parse::<u32>().unwrap(), "x": x}))
        .collect();
    let edges: Vec<Value> =
        edges.split_whitespace().map(|word| json!({"source": word[..1], "target": word[2..]})).collect();
    let drawing = json!({"vertices": vertices, "edges": edges});
    let result = json!({"class": "fan-planar", "style": "short", "drawing": drawing});
    read::result(result.to_string().as_bytes(), "arranged").unwrap()
}

/// The edge a-z is crossed by two edges from c, and by nothing else.
fn with_a_fan() -> Solution {
    arranged("a1 c1 d1 x2 y2 z2", "a-z c-x c-y d-z")
}

/// Each awkward text is the id of a vertex and the label of an edge.
fn with_awkward_text() -> Solution {
    let mut graph = Graph::directed();
    graph.set_name("</title><script>");
    AWKWARD.iter().zip(0..).for_each(|(text, number)| graph.set_label(&format!("{number}{text}."), *text));
    graph.add_edges(AWKWARD.iter().zip(0..).map(|(text, number)| ("hub".into(), format!("{number}{text}."))));
    edited(&drawn(&graph), |result| {
        for (at, label) in AWKWARD.iter().enumerate() {
            result["drawing"]["edges"][at]["look"] = json!({"label": label});
        }
    })
}

fn groups<'a>(document: &'a Document<'_>, class: &str) -> Vec<Node<'a, 'a>> {
    let has_class = |node: &Node<'_, '_>| {
        node.attribute("class").is_some_and(|all| all.split(' ').any(|one| one == class))
    };
    document.descendants().filter(has_class).collect()
}

fn child<'a>(group: Node<'a, 'a>, name: &str) -> Node<'a, 'a> {
    group.children().find(|child| child.has_tag_name(name)).unwrap()
}

pub fn elements<'a>(document: &'a Document<'_>, name: &str) -> Vec<Node<'a, 'a>> {
    document.descendants().filter(|node| node.tag_name().name() == name).collect()
}

pub fn number(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

/// The graph as Graphviz has understood it, with its operations of drawing. A warning is a failure.
pub fn graphviz(program: &str, flags: &[&str], input: &str) -> Value {
    let mut command = Command::new(program);
    command.args(flags).arg("-Tjson").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("Graphviz is missing; run scripts/install-tools");
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((String::from_utf8_lossy(&output.stderr).as_ref(), output.status.success()), ("", true));
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The text that Graphviz shows for each of its nodes or edges.
pub fn shown_by_graphviz(objects: &Value) -> Vec<&str> {
    let operations = objects.as_array().unwrap().iter().filter_map(|object| object["_ldraw_"].as_array());
    operations.flatten().filter_map(|operation| operation["text"].as_str()).collect()
}
