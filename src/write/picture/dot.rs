//! DOT with the place of everything, which `neato -n2` shows unchanged. A pixel becomes a point.

use std::io::{self, Write};

use super::{edge_look, vertex_look};
use crate::model::Shape;
use crate::write::dot::{Attributes, spline, words};
use crate::write::escape::{DotId, Hex, Pair, Short};
use crate::write::scene::{Dash, FONT_NAME, FONT_SIZE, Mark, Page, Scene, Step};

const POINTS_PER_INCH: f64 = 72.0;
/// Graphviz puts the outer ring of a double circle this far around the size that it is given.
const PERIPHERY: f64 = 4.0;
/// In inches. Graphviz crops the page to what is on it, and adds this margin.
const PAD: f64 = 0.16;

pub(super) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let (page, (keyword, mark)) = (scene.page().upward(), words(scene.is_directed()));
    let (size, paper) = (Pair(page.size, ','), Hex(scene.palette.paper));
    writeln!(
        out,
        "{keyword} {{\n  graph [bb=\"0,0,{size}\", bgcolor=\"#{paper}\", notranslate=true, pad={PAD}];"
    )?;
    if !scene.backdrop.is_empty() {
        let strings: Vec<String> =
            scene.backdrop.iter().map(|mark| DotId(&xdot(mark, &page)).to_string()).collect();
        writeln!(out, "  _background={};", strings.join("\n    + "))?;
    }
    let font = format!("fontname=\"{FONT_NAME}\", fontsize={FONT_SIZE}");
    writeln!(out, "  node [{font}, fixedsize=shape, margin=0];")?;
    writeln!(out, "  edge [{font}, fontcolor=\"#{}\", arrowsize=0.9];", Hex(scene.palette.text))?;
    for node in &scene.nodes {
        let mut attributes = Attributes::of_vertex(node.id, node.text, &vertex_look(node));
        let ring = if node.outline.shape == Shape::DoubleCircle { PERIPHERY } else { 0.0 };
        let inches = |half: f64| format!("{:.3}", 2.0 * (half - ring) / POINTS_PER_INCH);
        attributes.set("pos", page.pair(node.outline.centre, ','));
        attributes.set("width", inches(node.outline.half.x));
        attributes.set("height", inches(node.outline.half.y));
        attributes.set("penwidth", node.pen.width());
        writeln!(out, "  {}{attributes};", DotId(node.id))?;
    }
    for line in &scene.lines {
        let mut attributes = Attributes::of_edge(&edge_look(line), line.pen.dash == Dash::Dashed);
        let (shaft, heads) = line.parts();
        let tips = ["s", "e"]
            .iter()
            .zip(heads)
            .filter_map(|(end, head)| Some(format!("{end},{}", page.pair(head?[0], ','))));
        let points = spline(&shaft).into_iter().map(|point| page.pair(point, ',').to_string());
        attributes.set_words("pos", tips.chain(points).collect());
        line.label.iter().for_each(|label| attributes.set("lp", page.pair(label.centre, ',')));
        let [source, target] = line.ends.map(|end| DotId(scene.nodes[end].id));
        writeln!(out, "  {source} {mark} {target}{attributes};")?;
    }
    writeln!(out, "}}")
}

/// A mark in Graphviz's language of drawing operations. Each string has its length in bytes before it.
fn xdot(mark: &Mark<'_>, page: &Page) -> String {
    match mark {
        Mark::Shape(form, ink) => {
            let stroke = Hex(ink.pen.map(|pen| pen.colour).or(ink.fill).unwrap_or_default());
            let operation = ink.fill.map_or("B".into(), |fill| format!("C 7 -#{} b", Hex(fill)));
            let mut steps = form.steps();
            if let Some(&Step::Move(start)) = steps.first().filter(|_| form.is_closed()) {
                steps.push(Step::Line(start));
            }
            let points: Vec<String> =
                spline(&steps).iter().map(|&point| page.pair(point, ' ').to_string()).collect();
            format!("c 7 -#{stroke} {operation} {} {} ", points.len(), points.join(" "))
        }
        Mark::Text(text) => {
            let font = format!("c 7 -#{} F {FONT_SIZE} {} -{FONT_NAME} ", Hex(text.colour), FONT_NAME.len());
            let width = Short(2.0 * text.half().x);
            text.lines().fold(font, |all, (baseline, line)| {
                format!("{all}T {} 0 {width} {} -{line} ", page.pair(baseline, ' '), line.len())
            })
        }
    }
}
