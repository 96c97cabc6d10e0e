//! Graphviz's language.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::escape::{DotId, Hex, dot_label};
use super::scene::{Step, Xy, xy};
use crate::model::{Colour, EdgeLook, Graph, Pin, Shape, VertexLook};

pub(super) fn write(out: &mut impl Write, graph: &Graph) -> io::Result<()> {
    let ((keyword, mark), extras) = (words(graph.is_directed()), graph.extras());
    writeln!(out, "{keyword} {{")?;
    if extras.left_to_right {
        writeln!(out, "  rankdir=LR;")?;
    }
    // DOT's y grows upward.
    let point = |[x, y]: [f64; 2]| format!("{x},{}", 0.0 - y);
    for vertex in graph.vertices() {
        let look = extras.vertex_looks.get(&vertex).cloned().unwrap_or_default();
        let mut attributes = Attributes::of_vertex(graph.id(vertex), graph.label(vertex), &look);
        graph.position(vertex).into_iter().for_each(|position| attributes.set("pos", point(position)));
        writeln!(out, "  {}{attributes};", DotId(graph.id(vertex)))?;
    }
    for (index, edge) in graph.edges().iter().enumerate() {
        let mut look = extras.edge_looks.get(&index).cloned().unwrap_or_default();
        look.arrows = look.arrows.or((edge.directed != graph.is_directed()).then_some([false; 2]));
        let mut attributes = Attributes::of_edge(&look, false);
        if let (Some(source), Some(bends), Some(target)) =
            (graph.position(edge.source), extras.bends.get(&index), graph.position(edge.target))
        {
            let corners = bends.iter().chain([&target]).map(|&[x, y]| Step::Line(xy(x, y)));
            let steps: Vec<Step> =
                std::iter::once(Step::Move(xy(source[0], source[1]))).chain(corners).collect();
            attributes.set_words("pos", spline(&steps).into_iter().map(|at| point([at.x, at.y])).collect());
        }
        writeln!(
            out,
            "  {} {mark} {}{attributes};",
            DotId(graph.id(edge.source)),
            DotId(graph.id(edge.target))
        )?;
    }
    for pin in graph.pins() {
        let rank = match pin {
            Pin::Layer(..) => continue,
            Pin::Same(_) | Pin::Order(_) => "same",
            Pin::Min(_) => "min",
            Pin::Max(_) => "max",
            Pin::Source(_) => "source",
            Pin::Sink(_) => "sink",
        };
        let ids: String = pin.ids().iter().map(|id| format!(" {};", DotId(id))).collect();
        writeln!(out, "  {{ rank={rank};{ids} }}")?;
    }
    writeln!(out, "}}")
}

/// The keyword of a graph, and the mark between the ends of its edges.
pub(super) fn words(directed: bool) -> (&'static str, &'static str) {
    if directed { ("digraph", "->") } else { ("graph", "--") }
}

/// A path as Graphviz wants it: the start, and three points for each further step.
pub(super) fn spline(steps: &[Step]) -> Vec<Xy> {
    let mut points: Vec<Xy> = Vec::new();
    for step in steps {
        match (*step, points.last().copied()) {
            (Step::Line(end), Some(start)) => {
                points.extend([start.towards(end, 1.0 / 3.0), start.towards(end, 2.0 / 3.0), end])
            }
            _ => points.extend(step.points()),
        }
    }
    points
}

/// Prints as a list in brackets, or as nothing if it is empty.
#[derive(Default)]
pub(super) struct Attributes(Vec<String>);

impl Attributes {
    pub fn of_vertex(id: &str, label: &str, look: &VertexLook) -> Self {
        let mut attributes = Self::default();
        // Graphviz would read escapes in an id, and takes one that starts with % for a name of its own.
        if label != id || id.contains(['\\', '&', '%']) {
            attributes.0.push(format!("label={}", dot_label(label)));
        }
        look.shape.into_iter().for_each(|shape| attributes.set("shape", shape_name(shape)));
        attributes
            .set_style([("rounded", look.shape == Some(Shape::RoundedBox)), ("filled", look.fill.is_some())]);
        attributes.set_colour("fillcolor", look.fill);
        attributes.set_colour("color", look.outline);
        attributes.set_colour("fontcolor", look.text);
        attributes
    }

    pub fn of_edge(look: &EdgeLook, dashed: bool) -> Self {
        let mut attributes =
            Self(look.label.iter().map(|label| format!("label={}", dot_label(label))).collect());
        attributes.set_colour("color", look.colour);
        attributes.set_style([("bold", look.bold), ("dotted", look.dotted), ("dashed", dashed)]);
        if let Some([back, forward]) = look.arrows {
            attributes
                .set("dir", [["none", "forward"], ["back", "both"]][usize::from(back)][usize::from(forward)]);
        }
        attributes
    }

    /// The value must need no escapes.
    pub fn set(&mut self, name: &str, value: impl Display) {
        self.0.push(format!("{name}=\"{value}\""));
    }

    /// Graphviz limits the length of a string, but not that of a sum of strings.
    pub fn set_words(&mut self, name: &str, words: Vec<String>) {
        self.set(name, words.chunks(200).map(|some| some.join(" ")).collect::<Vec<_>>().join(" \" + \""));
    }

    pub fn set_colour(&mut self, name: &str, colour: Option<Colour>) {
        colour.into_iter().for_each(|colour| self.set(name, format_args!("#{}", Hex(colour))));
    }

    fn set_style<const N: usize>(&mut self, styles: [(&str, bool); N]) {
        let chosen: Vec<&str> =
            styles.into_iter().filter_map(|(style, is_on)| is_on.then_some(style)).collect();
        if !chosen.is_empty() {
            self.set("style", chosen.join(","));
        }
    }
}

impl Display for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() { Ok(()) } else { write!(f, " [{}]", self.0.join(", ")) }
    }
}

fn shape_name(shape: Shape) -> &'static str {
    match shape {
        Shape::Box | Shape::RoundedBox => "box",
        Shape::Ellipse => "ellipse",
        Shape::Circle => "circle",
        Shape::DoubleCircle => "doublecircle",
        Shape::Diamond => "diamond",
        Shape::Triangle => "triangle",
        Shape::Hexagon => "hexagon",
        Shape::Point => "point",
        Shape::Plain => "plaintext",
    }
}
