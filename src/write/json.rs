//! The result format, with one vertex or edge on each line. `docs/reference/results.md` defines it.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::{Value, json};

use crate::look::{EdgeLook, VertexLook};
use crate::model::EdgesByRoute;
use crate::model::{Drawing, Flow, Graph, Pin, Reason, Route, Solution, Stegosaurus, Vertex};

/// Writes the solution as a result, which [`read::result`](crate::read::result) reads back.
///
/// # Errors
/// If `out` fails.
pub fn json(out: impl Write, solution: &Solution) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let (graph, problem) = (solution.graph(), solution.problem());
    let reason = |why: &Reason| json!({"kind": why.kind().to_string(), "text": why.to_string(), "vertices": why.vertices()});
    let fields: &[(&str, Value)] = &[
        ("format", "fanplanar-result".into()),
        ("version", version(solution).into()),
        ("name", graph.name().into()),
        ("directed", graph.is_directed().into()),
        ("left_to_right", graph.extras().left_to_right.into()),
        ("class", problem.class().to_string().into()),
        ("style", problem.style().to_string().into()),
        ("flow", problem.flow().to_string().into()),
        ("keep_embedding", problem.keeps_embedding().into()),
        ("max_layers", problem.max_layers().into()),
        ("max_width", problem.max_width().into()),
        ("pins", json!(problem.pins())),
        ("only_pinned_flat_edges", problem.has_only_pinned_flat_edges().into()),
        ("status", solution.status().to_string().into()),
        ("height", solution.drawing().map(Drawing::height).into()),
        ("lower_bound", solution.lower_bound().into()),
        ("none_at_any_height", solution.has_none_at_any_height().into()),
        ("reason", solution.reason().map(reason).into()),
        ("crossings", solution.crossings().into()),
        ("misfits_needed", solution.misfits_needed().into()),
        ("engine", solution.engine().into()),
        ("notes", solution.notes().into()),
        ("too_large", solution.is_too_large().into()),
    ];
    writeln!(out, "{{")?;
    for (name, value) in fields {
        writeln!(out, "  \"{name}\": {value},")?;
    }
    if let Some(look) = graph.extras().look.stated() {
        writeln!(out, "  \"look\": {},", json!(look))?;
    }
    if problem.keeps_embedding() && solution.drawing().is_some() {
        write_embedding(&mut out, graph)?;
    }
    if let Some(stegosaurus) = solution.stegosaurus() {
        write_stegosaurus(&mut out, graph, stegosaurus)?;
    }
    match solution.drawing() {
        Some(drawing) => write_drawing(&mut out, solution, drawing)?,
        None => writeln!(out, "  \"drawing\": null")?,
    }
    writeln!(out, "}}")?;
    out.flush()
}

/// The lowest version whose readers judge the result rightly.
fn version(solution: &Solution) -> u32 {
    let is_new = |pin: &Pin| matches!(pin, Pin::Cluster(..) | Pin::EdgeOrder(_) | Pin::Loose(_));
    let problem = solution.problem();
    if problem.flow() == Flow::Forward || problem.pins().iter().any(is_new) { 2 } else { 1 }
}

#[derive(Serialize)]
struct VertexRow<'a> {
    id: &'a str,
    layer: u32,
    x: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    look: Option<&'a VertexLook>,
}

#[derive(Serialize)]
struct EdgeRow<'a> {
    source: &'a str,
    target: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    directed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bends: Vec<BendRow>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    misfit: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    look: Option<&'a EdgeLook>,
}

#[derive(Serialize)]
struct BendRow {
    layer: u32,
    x: i64,
}

fn write_drawing(out: &mut impl Write, solution: &Solution, drawing: &Drawing) -> io::Result<()> {
    let graph = solution.graph();
    let EdgesByRoute { firsts, copies, loops } = EdgesByRoute::new(graph, drawing);
    // The lists part an edge from its copies, but feedback edges depend on the order of all.
    let has_indices = !copies.is_empty() && version(solution) > 1;
    let vertices = graph.vertices().zip(drawing.points()).map(|(vertex, point)| {
        let (id, label) = (graph.id(vertex), graph.label(vertex));
        VertexRow {
            id,
            layer: point.layer,
            x: point.x,
            label: (label != id).then_some(label),
            look: graph.extras().vertex_looks.get(&vertex),
        }
    });
    let row = |&index: &usize, route: Option<&Route>| {
        let edge = graph.edges()[index];
        EdgeRow {
            look: graph.extras().edge_looks.get(&index),
            source: graph.id(edge.source),
            target: graph.id(edge.target),
            directed: (edge.directed != graph.is_directed()).then_some(edge.directed),
            index: has_indices.then_some(index),
            bends: route
                .iter()
                .flat_map(|route| &route.bends)
                .map(|bend| BendRow { layer: bend.layer, x: bend.x })
                .collect(),
            misfit: route.is_some_and(|route| route.misfit),
        }
    };
    writeln!(out, "  \"drawing\": {{")?;
    write_list(out, "vertices", vertices, ",")?;
    write_list(
        out,
        "edges",
        firsts.iter().zip(drawing.routes()).map(|(edge, route)| row(edge, Some(route))),
        ",",
    )?;
    write_list(out, "parallel_edges", copies.iter().map(|(_, edge)| row(edge, None)), ",")?;
    write_list(out, "loops", loops.iter().map(|edge| row(edge, None)), "")?;
    writeln!(out, "  }}")
}

/// Writes the field `embedding` and a comma, if the graph has rotations.
pub(super) fn write_embedding(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let Some(rotations) = &graph.extras().rotations else { return Ok(()) };
    let pair = |ends: &[Vertex; 2]| ends.map(|end| graph.id(end));
    write!(out, "  \"embedding\": {{\n    \"rotations\": {{")?;
    for (vertex, ring) in graph.vertices().zip(&rotations.around) {
        let ring: Vec<&str> = ring.iter().map(|&neighbour| graph.id(neighbour)).collect();
        write!(
            out,
            "{}\n      {}: {}",
            if vertex.index() == 0 { "" } else { "," },
            json!(graph.id(vertex)),
            json!(ring)
        )?;
    }
    writeln!(out, "\n    }},")?;
    let crossings = rotations
        .crossings
        .iter()
        .map(|(edge, by)| json!({"edge": pair(edge), "by": by.iter().map(pair).collect::<Vec<_>>()}));
    write_list(out, "crossings", crossings, ",")?;
    write_list(
        out,
        "outer",
        rotations.outer.iter().map(|(edge, after)| json!({"edge": pair(edge), "after": after})),
        "",
    )?;
    writeln!(out, "  }},")
}

fn write_stegosaurus(out: &mut impl Write, given: &Graph, stegosaurus: &Stegosaurus) -> io::Result<()> {
    let graph = stegosaurus.graph();
    let vertices = graph.vertices().zip(stegosaurus.drawing().points()).map(|(vertex, point)| VertexRow {
        id: graph.id(vertex),
        layer: point.layer,
        x: point.x,
        label: None,
        look: None,
    });
    let ids = |vertices: &[Vertex]| vertices.iter().map(|&vertex| graph.id(vertex)).collect::<Vec<_>>();
    let snakes = stegosaurus.snakes().iter().map(|snake| {
        let rungs = snake.rungs.iter().map(|rung| ids(rung)).collect();
        BTreeMap::<_, Vec<_>>::from([
            ("rungs", rungs),
            ("joints", snake.joints.iter().map(|cell| ids(cell)).collect()),
        ])
    });
    writeln!(out, "  \"stegosaurus\": {{")?;
    write_list(out, "snakes", snakes, ",")?;
    write_list(out, "stumps", stegosaurus.stumps().iter().map(|&(stump, hub)| ids(&[stump, hub])), ",")?;
    write_list(
        out,
        "added_vertices",
        graph.vertices().skip(given.vertex_count()).map(|vertex| graph.id(vertex)),
        ",",
    )?;
    write_list(
        out,
        "added_edges",
        graph.edges()[given.edges().len()..].iter().map(|edge| ids(&[edge.source, edge.target])),
        ",",
    )?;
    write_list(out, "vertices", vertices, "")?;
    writeln!(out, "  }},")
}

pub(super) fn write_list(
    out: &mut impl Write,
    name: &str,
    rows: impl Iterator<Item = impl Serialize>,
    end: &str,
) -> io::Result<()> {
    write_rows(out, name, rows, end, |out, row| Ok(serde_json::to_writer(out, &row)?))
}

pub(super) fn write_rows<W: Write, R>(
    out: &mut W,
    name: &str,
    rows: impl Iterator<Item = R>,
    end: &str,
    mut write_row: impl FnMut(&mut W, R) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "    \"{name}\": [")?;
    let (mut opening, mut closing) = ("\n      ", "]");
    for row in rows {
        out.write_all(opening.as_bytes())?;
        write_row(out, row)?;
        (opening, closing) = (",\n      ", "\n    ]");
    }
    writeln!(out, "{closing}{end}")
}
