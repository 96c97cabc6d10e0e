//! The Graph Modelling Language, with the graphics of yEd and OGDF.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use hashbrown::HashSet;

use super::graphml::yed_shape;
use crate::look::{Colour, EdgeLook, VertexLook};
use crate::model::{Graph, Vertex};
use crate::picture::escape::Hex;

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    writeln!(out, "graph [\n  directed {}\n  multigraph 1", u8::from(graph.is_directed()))?;
    let mut seen = HashSet::new();
    let has_equal_labels =
        !graph.extras().labels.is_empty() && !graph.vertices().all(|vertex| seen.insert(graph.label(vertex)));
    graph.vertices().try_for_each(|vertex| write_node(out, graph, vertex, has_equal_labels))?;
    (0..graph.edges().len()).try_for_each(|index| write_edge(out, graph, index))?;
    writeln!(out, "]")
}

/// GML's ids are numbers, so an id that is not the label goes into `name`. networkx names vertices by `label`,
/// so if two labels are equal, that holds the id, and `LabelGraphics` the text.
fn write_node(out: &mut impl Write, graph: &Graph, vertex: Vertex, has_equal_labels: bool) -> io::Result<()> {
    let (id, label) = (graph.id(vertex), graph.label(vertex));
    let VertexLook { shape, fill, outline, text, detail } =
        graph.extras().vertex_looks.get(&vertex).cloned().unwrap_or_default();
    let key = if has_equal_labels { id } else { label };
    write!(out, "  node [ id {} label {}", vertex.index(), Quoted(key))?;
    if key != id {
        write!(out, " name {}", Quoted(id))?;
    }
    let shape = shape.map(|shape| format!("type \"{}\"", yed_shape(shape)));
    let position = graph.position(vertex).map(coordinates);
    let [width, height] = [(0, "w"), (1, "h")]
        .map(|(axis, key)| detail.size[axis].map(|side| format!("{key} {:?}", side.get())));
    write_block(
        out,
        "graphics",
        [position, width, height, shape, colour("fill", fill), colour("outline", outline)],
    )?;
    let content = (text.is_some() || key != label).then(|| format!("text {}", Quoted(label)));
    write_block(out, "LabelGraphics", [content, colour("color", text)])?;
    writeln!(out, " ]")
}

fn write_edge(out: &mut impl Write, graph: &Graph, index: usize) -> io::Result<()> {
    let (edge, extras) = (graph.edges()[index], graph.extras());
    let EdgeLook { label, colour: fill, bold, dotted, arrows, .. } =
        extras.edge_looks.get(&index).cloned().unwrap_or_default();
    write!(out, "  edge [ source {} target {}", edge.source.index(), edge.target.index())?;
    if edge.directed != graph.is_directed() {
        write!(out, " directed 0")?;
    }
    if let Some(label) = label {
        write!(out, " label {}", Quoted(&label))?;
    }
    let line = extras.bends.get(&index).map(|bends| {
        let points = graph.position(edge.source).into_iter().chain(bends.iter().copied());
        let points = points.chain(graph.position(edge.target));
        format!(
            "Line [ {}]",
            points.map(|point| format!("point [ {} ] ", coordinates(point))).collect::<String>()
        )
    });
    let arrow = arrows
        .map(|[first, last]| [["none", "last"], ["first", "both"]][usize::from(first)][usize::from(last)]);
    let fields = [
        colour("fill", fill),
        bold.then(|| "width 2".into()),
        dotted.then(|| "style \"dotted\"".into()),
        arrow.map(|arrow| format!("arrow \"{arrow}\"")),
        line,
    ];
    write_block(out, "graphics", fields)?;
    writeln!(out, " ]")
}

fn write_block<const N: usize>(
    out: &mut impl Write,
    name: &str,
    fields: [Option<String>; N],
) -> io::Result<()> {
    let fields: Vec<String> = fields.into_iter().flatten().collect();
    if fields.is_empty() { Ok(()) } else { write!(out, " {name} [ {} ]", fields.join(" ")) }
}

fn colour(name: &str, colour: Option<Colour>) -> Option<String> {
    colour.map(|colour| format!("{name} \"#{}\"", Hex(colour)))
}

fn coordinates([x, y]: [f64; 2]) -> String {
    format!("x {x} y {y}")
}

/// Prints as a GML string, which is ASCII with character references.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|character| match character {
            ' '..='~' if !matches!(character, '"' | '&' | '\\') => f.write_char(character),
            _ => write!(f, "&#{};", character as u32),
        })?;
        f.write_char('"')
    }
}
