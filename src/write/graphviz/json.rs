//! `dot -Tjson` and `-Tjson0`. Subgraphs and then nodes are numbered as one list of objects.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde_json::{Value, json};

use super::operations::operations;
use super::placed::{AttributeMap, Placed};
use crate::picture::scene::{Figure, Label, Line, Mark, Paint, Rect};

/// In the order in which they are written.
type Fields<'a> = Vec<(&'a str, Value)>;
/// Lists of marks, each under the name of its attribute.
type Drawn<'a> = Vec<(&'static str, Vec<Mark<'a>>)>;

pub(super) fn write<'a>(out: &mut impl Write, placed: &Placed<'a>, with_operations: bool) -> io::Result<()> {
    let (subgraphs, scene) = (&placed.source.subgraphs, placed.scene);
    let first_node = subgraphs.len() - 1;
    // The fields of the format outrank attributes of the same name.
    let object = |own: Fields<'_>, attributes: AttributeMap<'_>, drawn: &dyn Fn() -> Drawn<'a>| {
        let is_free = |name: &str| own.iter().all(|field| field.0 != name) && !LISTS.contains(&name);
        let given = attributes
            .0
            .iter()
            .filter(|(name, value)| is_free(name) && (**name == "label" || !value.text.is_empty()));
        let drawn = if with_operations { drawn() } else { Vec::new() };
        let drawn = drawn.iter().filter(|(_, marks)| !marks.is_empty());
        let fields = (own.iter().cloned())
            .chain(given.map(|(name, value)| (*name, json!(&*value.text))))
            .chain(drawn.map(|(name, marks)| (*name, operations(marks, &placed.page).into())));
        fields.map(|(name, value)| format!("{}: {value}", json!(name))).collect::<Vec<_>>().join(", ")
    };

    let mut own = vec![
        ("name", json!(placed.name())),
        ("directed", json!(placed.is_directed)),
        ("strict", json!(placed.source.is_strict)),
        ("_subgraph_cnt", json!(first_node)),
    ];
    own.extend(with_operations.then(|| ("xdotversion", json!("1.7"))));
    let whole = || vec![("_draw_", vec![paper(placed)]), ("_ldraw_", marks_of([placed.title(0)]))];
    write!(out, "{{\n  {}", object(own, placed.subgraph(0), &whole))?;

    let of_subgraphs = (1..subgraphs.len()).map(|index| {
        let name = subgraphs[index].name.clone().unwrap_or_else(|| format!("%{}", 2 * index + 3));
        let mut own = vec![("_gvid", json!(index - 1)), ("name", json!(name))];
        let children = subgraphs[index].children.iter().map(|child| child - 1).collect();
        let [nodes, edges] = members(placed, index);
        let lists = [children, nodes.iter().map(|node| first_node + node).collect(), Vec::from_iter(edges)];
        let lists =
            ["subgraphs", "nodes", "edges"].into_iter().zip(lists).filter(|(_, list)| !list.is_empty());
        own.extend(lists.map(|(name, list)| (name, json!(list))));
        object(own, placed.subgraph(index), &|| {
            placed.boxes[index].map_or(Vec::new(), |cluster| split(cluster.marks()))
        })
    });
    let of_nodes = scene.nodes.iter().enumerate().map(|(index, node)| {
        let own = vec![("_gvid", json!(first_node + index)), ("name", json!(node.id))];
        object(own, placed.node(index), &|| split(node.marks()))
    });
    write_list(out, "objects", of_subgraphs.chain(of_nodes))?;
    let of_edges = placed.lines.iter().enumerate().map(|(index, line)| {
        let [tail, head] = line.ends.map(|end| json!(first_node + end));
        object(vec![("_gvid", json!(index)), ("tail", tail), ("head", head)], placed.edge(index), &|| {
            of_line(line)
        })
    });
    write_list(out, "edges", of_edges)?;
    writeln!(out, "\n}}")
}

/// Graphviz leaves an empty list out, and no attribute may stand in its place.
const LISTS: [&str; 4] = ["objects", "subgraphs", "nodes", "edges"];

fn write_list(out: &mut impl Write, name: &str, mut objects: impl Iterator<Item = String>) -> io::Result<()> {
    let Some(first) = objects.next() else { return Ok(()) };
    write!(out, ",\n  \"{name}\": [\n    {{{first}}}")?;
    objects.try_for_each(|object| write!(out, ",\n    {{{object}}}"))?;
    write!(out, "\n  ]")
}

/// The nodes and the edges of a subgraph, with those of the subgraphs in it. A cluster has all edges between its nodes.
fn members(placed: &Placed<'_>, subgraph: usize) -> [BTreeSet<usize>; 2] {
    let ([mut nodes, mut edges], mut open) = <([BTreeSet<usize>; 2], Vec<usize>)>::default();
    open.push(subgraph);
    while let Some(subgraph) = open.pop().map(|index| &placed.source.subgraphs[index]) {
        nodes.extend(&subgraph.vertices);
        edges.extend(&subgraph.edges);
        open.extend(&subgraph.children);
    }
    if let Some(cluster) = placed.boxes[subgraph] {
        let inner = placed
            .lines
            .iter()
            .filter(|line| line.ends.iter().all(|end| cluster.members.binary_search(end).is_ok()));
        edges.extend(inner.map(|line| line.edge as usize));
    }
    [nodes, edges]
}

fn paper<'a>(placed: &Placed<'a>) -> Mark<'a> {
    let least = placed.scene.bounds.0;
    let corner = least - placed.scene.page().at(least);
    let page = Rect::between(corner, corner + placed.page.size);
    Mark::Shape(Figure::rectangle(page, 0.0), Paint::filled(placed.scene.palette.paper))
}

fn split(marks: Vec<Mark<'_>>) -> Drawn<'_> {
    let (text, shapes) = marks.into_iter().partition(|mark| matches!(mark, Mark::Text(_)));
    vec![("_draw_", shapes), ("_ldraw_", text)]
}

fn marks_of<'l, 'a: 'l>(labels: impl IntoIterator<Item = Option<&'l Label<'a>>>) -> Vec<Mark<'a>> {
    labels.into_iter().flatten().flat_map(Label::marks).collect()
}

fn of_line<'a>(line: &Line<'a>) -> Drawn<'a> {
    if !line.is_visible() {
        return Vec::new();
    }
    let (shaft, heads) = line.parts();
    let [tail, head] = heads.map(|head| {
        let mut marks = Vec::new();
        head.inspect(|head| head.marks(line.pen, &mut marks));
        marks
    });
    let [tail_label, head_label] = line.end_labels().map(|label| marks_of([label]));
    vec![
        ("_draw_", vec![Mark::Shape(Figure::Path(shaft), Paint { fill: None, pen: line.pen.if_visible() })]),
        ("_tdraw_", tail),
        ("_hdraw_", head),
        ("_ldraw_", marks_of(line.middle_labels())),
        ("_tldraw_", tail_label),
        ("_hldraw_", head_label),
    ]
}
