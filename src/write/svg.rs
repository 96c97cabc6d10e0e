//! SVG pictures.

use std::io::{self, BufWriter, Write};

use super::escape::Xml;
use super::scene::{FONT_SIZE, LINE_HEIGHT, Line, Outline, Scene, Step, Xy};
use crate::model::{Graph, Solution};

/// Writes the solution's drawing as a picture.
///
/// # Errors
/// If the solution has no drawing, or `out` fails.
pub fn svg(out: impl Write, solution: &Solution) -> io::Result<()> {
    let drawing =
        solution.drawing().ok_or_else(|| io::Error::other("there is no drawing to make a picture of"))?;
    let given = solution.graph();
    let (graph, drawing) =
        solution.stegosaurus().map_or((given, drawing), |around| (around.graph(), around.drawing()));
    let scene = Scene::new(graph, drawing);
    let given_pairs: hashbrown::HashSet<_> =
        solution.stegosaurus().iter().flat_map(|_| given.edges()).collect();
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
        let is_added = solution.stegosaurus().is_some() && !given_pairs.contains(&line.edge);
        faintly(&mut out, is_added, |out| write_line(out, graph, line, scene.origin))?;
    }
    writeln!(out, "</g>")?;
    let font = "DejaVu Sans,Verdana,Arial,sans-serif";
    writeln!(
        out,
        r#"<g font-family="{font}" font-size="{FONT_SIZE}" text-anchor="middle" xml:space="preserve">"#
    )?;
    for (vertex, outline) in graph.vertices().zip(&scene.outlines) {
        faintly(&mut out, vertex.index() >= given.vertex_count(), |out| {
            write_vertex(out, graph.id(vertex), graph.label(vertex), outline, scene.origin)
        })?;
    }
    writeln!(out, "</g>\n</svg>")?;
    out.flush()
}

fn write_line(out: &mut impl Write, graph: &Graph, line: &Line, origin: Xy) -> io::Result<()> {
    let at = |point: Xy| format!("{:.1} {:.1}", point.x - origin.x, point.y - origin.y);
    let (source, target) = (Xml(graph.id(line.edge.source)), Xml(graph.id(line.edge.target)));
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
    write!(out, r#"<g class="vertex"><title>{}</title>"#, Xml(id))?;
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
        write!(out, r#"<text x="{:.1}" y="{y:.1}">{}</text>"#, centre.x, Xml(line))?;
    }
    writeln!(out, "</g>")
}

fn faintly<W: Write>(
    out: &mut W,
    is_faint: bool,
    write: impl FnOnce(&mut W) -> io::Result<()>,
) -> io::Result<()> {
    if !is_faint {
        return write(out);
    }
    write!(out, r#"<g class="added" opacity="0.2">"#)?;
    write(out)?;
    writeln!(out, "</g>")
}
