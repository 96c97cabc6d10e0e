//! SVG pictures.

use std::fmt;
use std::io::{self, BufWriter, Write};

use super::scene::{FONT_SIZE, LINE_HEIGHT, Line, Outline, Scene, Step, Xy};
use crate::model::{Graph, Solution};

/// Writes the solution's drawing as a picture.
///
/// # Errors
/// If the solution has no drawing, or `out` fails.
pub fn svg(out: impl Write, solution: &Solution) -> io::Result<()> {
    let drawing =
        solution.drawing().ok_or_else(|| io::Error::other("there is no drawing to make a picture of"))?;
    let (graph, scene) = (solution.graph(), Scene::new(solution.graph(), drawing));
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let (width, height) = (scene.size.x.ceil(), scene.size.y.ceil());
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#fff"/>"##)?;
    writeln!(out, r##"<g fill="none" stroke="#475569" stroke-width="1.3">"##)?;
    for line in &scene.lines {
        write_line(&mut out, graph, line, scene.origin)?;
    }
    writeln!(out, "</g>")?;
    let font = "DejaVu Sans,Verdana,Arial,sans-serif";
    writeln!(
        out,
        r#"<g font-family="{font}" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">"#
    )?;
    for (vertex, outline) in graph.vertices().zip(&scene.outlines) {
        write_vertex(&mut out, graph.id(vertex), graph.label(vertex), outline, scene.origin)?;
    }
    writeln!(out, "</g>\n</svg>")?;
    out.flush()
}

fn write_line(out: &mut impl Write, graph: &Graph, line: &Line, origin: Xy) -> io::Result<()> {
    let at = |point: Xy| format!("{:.1} {:.1}", point.x - origin.x, point.y - origin.y);
    let (source, target) = (Text(graph.id(line.edge.source)), Text(graph.id(line.edge.target)));
    let (class, colour) = if line.misfit { ("edge misfit", "#dc2626") } else { ("edge", "#475569") };
    let mark = if line.edge.directed { '→' } else { '–' };
    write!(out, r#"<g class="{class}"><title>{source} {mark} {target}</title><path d=""#)?;
    for step in &line.steps {
        match *step {
            Step::Move(point) => write!(out, "M{}", at(point))?,
            Step::Line(point) => write!(out, "L{}", at(point))?,
            Step::Curve(points) => write!(out, "C{}", points.map(at).join(" "))?,
        }
    }
    if line.misfit {
        write!(out, r#"" stroke="{colour}" stroke-dasharray="5 4"#)?;
    }
    write!(out, r#""/>"#)?;
    if let Some(corners) = line.arrow {
        write!(out, r#"<polygon points="{}" fill="{colour}" stroke="none"/>"#, corners.map(at).join(" "))?;
    }
    writeln!(out, "</g>")
}

fn write_vertex(
    out: &mut impl Write,
    id: &str,
    label: &str,
    outline: &Outline,
    origin: Xy,
) -> io::Result<()> {
    let (centre, size, radius) = (outline.centre - origin, outline.half * 2.0, outline.radius);
    let Xy { x, y } = centre - outline.half;
    write!(out, r#"<g class="vertex"><title>{}</title>"#, Text(id))?;
    write!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{:.1}" height="{:.1}" rx="{radius}" "#,
        size.x, size.y
    )?;
    write!(out, r##"fill="#eff6ff" stroke="#1e40af"/>"##)?;
    let first_baseline =
        centre.y - (label.lines().count() as f64 - 1.0) * LINE_HEIGHT / 2.0 + 0.35 * FONT_SIZE;
    for (line, number) in label.lines().zip(0..) {
        let y = first_baseline + f64::from(number) * LINE_HEIGHT;
        write!(out, r#"<text x="{:.1}" y="{y:.1}">{}</text>"#, centre.x, Text(line))?;
    }
    writeln!(out, "</g>")
}

/// Prints as XML text. Characters that XML cannot hold become U+FFFD.
struct Text<'a>(&'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => f.write_str(" "),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_str("\u{fffd}"),
            _ => fmt::Write::write_char(f, character),
        })
    }
}
