//! DOT with the place of everything, which `neato -n2` shows unchanged. A pixel becomes a point.

use std::io::{self, Write};

use super::attributes::{Attributes, inches};
use super::pins::write_clusters;
use super::syntax::{corners, edge_pos, figure_spline, words};
use crate::look::Dash;
use crate::picture::escape::{DotId, Hex, Pair, Short};
use crate::picture::scene::{
    Cluster, FONT_NAME, FONT_SIZE, Label, Line, Mark, Node, Page, Pattern, Pen, Scene, font_name, font_size,
    text_width,
};
use crate::write::nested::visits;
use crate::write::placed_looks::{edge_look, vertex_look};

/// Graphviz puts each further ring this far round the size that it is given.
const PERIPHERY: f64 = 4.0;
/// In inches. Graphviz crops the page to what is on it, and adds this margin.
const PAD: f64 = 0.16;

pub(crate) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let (page, (keyword, mark)) = (scene.page().upward(), words(scene.is_directed()));
    let font = format!("fontname=\"{FONT_NAME}\", fontsize={FONT_SIZE}");
    writeln!(out, "{keyword} {{\n  graph [{font}];")?;
    writeln!(out, "  node [{font}, fixedsize=shape, margin=0];")?;
    writeln!(out, "  edge [{font}, fontcolor=\"#{}\", arrowsize=0.9];", Hex(scene.palette.text))?;
    for node in &scene.nodes {
        writeln!(out, "  {}{};", DotId(node.id), of_node(node, &page))?;
    }
    for line in &scene.lines {
        let [source, target] = line.ends.map(|end| DotId(scene.nodes[end].id));
        writeln!(out, "  {source} {mark} {target}{};", of_line(line, &page))?;
    }
    let clusters = scene.clusters.iter().map(|cluster| (cluster.parent, &cluster.members[..]));
    let cluster = |index: usize| (&*scene.clusters[index].id, of_cluster(&scene.clusters[index], &page));
    write_clusters(out, visits(scene.nodes.len(), clusters), |node| scene.nodes[node].id, cluster)?;

    let mut own =
        Attributes::of_graph(scene.look, scene.orientation.rankdir(), scene.lines.iter().map(Line::detail));
    own.set("bb", format_args!("0,0,{}", Pair(page.size, ',')));
    own.set_colour("bgcolor", Some(scene.palette.paper));
    own.set("notranslate", true);
    own.set("pad", PAD);
    set_title(&mut own, scene.title.as_ref(), &page);
    writeln!(out, "  graph{own};")?;
    if !scene.backdrop.is_empty() {
        let strings: Vec<String> =
            scene.backdrop.iter().map(|mark| DotId(&xdot(mark, &page)).to_string()).collect();
        writeln!(out, "  _background={};", strings.join("\n    + "))?;
    }
    writeln!(out, "}}")
}

fn place(label: Option<&Label<'_>>, page: &Page) -> Option<Pair> {
    label.map(|label| page.pair(label.centre, ','))
}

fn set_title(attributes: &mut Attributes, title: Option<&Label<'_>>, page: &Page) {
    attributes.set_some("lp", place(title, page));
    attributes.set_colour("fontcolor", title.map(|title| title.colour));
}

fn of_node(node: &Node<'_>, page: &Page) -> Attributes {
    let mut attributes = Attributes::of_vertex(node.id, node.text, &vertex_look(node), node.detail());
    let rings = PERIPHERY * f64::from(node.rings().saturating_sub(1));
    attributes.set("pos", page.pair(node.centre, ','));
    attributes.set("width", inches(2.0 * (node.half.x - rings).max(0.5)));
    attributes.set("height", inches(2.0 * (node.half.y - rings).max(0.5)));
    attributes.set("penwidth", node.pen.width());
    let fields: Vec<String> = node.fields().map(|field| corners(field, page)).collect();
    if !fields.is_empty() {
        attributes.set_words("rects", &fields);
    }
    attributes.set_some("xlp", place(node.outside_label(), page));
    attributes
}

fn of_line(line: &Line<'_>, page: &Page) -> Attributes {
    let dash = if let Pattern::Asked(dash) = line.pen.pattern { dash } else { Dash::Dashed };
    let mut attributes = Attributes::of_edge(&edge_look(line), line.detail(), dash);
    attributes.set_some("class", (line.pen.pattern == Pattern::Misfit).then_some("misfit"));
    attributes.set_some("penwidth", Some(line.pen.width()).filter(|&width| width != Pen::WIDTH));
    attributes.set_words("pos", &edge_pos(line, page));
    let labels = line.middle_labels().into_iter().chain(line.end_labels());
    for (name, label) in ["lp", "xlp", "tail_lp", "head_lp"].into_iter().zip(labels) {
        attributes.set_some(name, place(label, page));
    }
    attributes
}

fn of_cluster(cluster: &Cluster<'_>, page: &Page) -> Attributes {
    let mut attributes = Attributes::of_cluster(&cluster.id, cluster.look);
    attributes.set("bb", corners(cluster.rect, page));
    attributes.set_colour("color", Some(cluster.pen.colour));
    set_title(&mut attributes, cluster.title.as_ref(), page);
    attributes
}

/// A mark in Graphviz's language of drawing operations. Each string has its length in bytes before it.
fn xdot(mark: &Mark<'_>, page: &Page) -> String {
    match mark {
        Mark::Shape(figure, paint) => {
            let stroke = Hex(paint.pen.map(|pen| pen.colour).or(paint.fill).unwrap_or_default());
            let operation = paint.fill.map_or("B".into(), |fill| format!("C 7 -#{} b", Hex(fill)));
            let points: Vec<String> =
                figure_spline(figure).iter().map(|&point| page.pair(point, ' ').to_string()).collect();
            format!("c 7 -#{stroke} {operation} {} {} ", points.len(), points.join(" "))
        }
        Mark::Text(run) => {
            let (name, text) = (font_name(&run.font), &run.text);
            let font = format!("c 7 -#{} F {} {} -{name}", Hex(run.colour), font_size(&run.font), name.len());
            let (at, width) = (page.pair(run.at, ' '), Short(text_width(text, &run.font)));
            format!("{font} T {at} {} {width} {} -{text} ", run.align.way(), text.len())
        }
    }
}
