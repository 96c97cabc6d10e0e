//! SVG pictures, with a group and a title for each edge and vertex.

use std::io::{self, Write};

use crate::write::escape::{Hex, Pair, Short, Xml};
use crate::write::scene::{FONT_NAME, FONT_SIZE, Form, Ink, Mark, Page, Pen, Scene, Standing, Step, Xy};

pub(super) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write_element(out, scene, 1.0)
}

/// Dashes and their gaps are made `stretch` times as long.
pub(super) fn write_element(out: &mut impl Write, scene: &Scene<'_>, stretch: f64) -> io::Result<()> {
    let page = scene.page();
    let (Xy { x: width, y: height }, palette) = (page.size, scene.palette);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#{}"/>"##, Hex(palette.paper))?;
    write!(out, r#"<g font-family="{FONT_NAME},Verdana,Arial,sans-serif" font-size="{FONT_SIZE}" "#)?;
    let (colour, width) = (Hex(palette.text), Pen::WIDTH);
    writeln!(out, r##"text-anchor="middle" xml:space="preserve" fill="#{colour}" stroke-width="{width}">"##)?;
    let mut finish_group = |opening: std::fmt::Arguments<'_>, marks: &[Mark<'_>]| {
        out.write_fmt(opening)?;
        marks.iter().try_for_each(|mark| write_mark(out, mark, scene, &page, stretch))?;
        out.write_all(b"</g>\n")
    };
    if !scene.backdrop.is_empty() {
        finish_group(format_args!(r#"<g class="backdrop">"#), &scene.backdrop)?;
    }
    for line in &scene.lines {
        let [source, target] = line.ends.map(|end| Xml(scene.nodes[end].id));
        let (class, mark) = (class(line.standing), if line.directed { '→' } else { '–' });
        finish_group(
            format_args!(r#"<g class="edge{class}"><title>{source} {mark} {target}</title>"#),
            &line.marks(),
        )?;
    }
    for node in &scene.nodes {
        let (class, id) = (class(node.standing), Xml(node.id));
        finish_group(format_args!(r#"<g class="vertex{class}"><title>{id}</title>"#), &node.marks())?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn class(standing: Standing) -> &'static str {
    match standing {
        Standing::Regular => "",
        Standing::Misfit => " misfit",
        Standing::Added => " added",
    }
}

fn write_mark(
    out: &mut impl Write,
    mark: &Mark<'_>,
    scene: &Scene<'_>,
    page: &Page,
    stretch: f64,
) -> io::Result<()> {
    match mark {
        Mark::Shape(form, ink) => write_form(out, form, page).and_then(|()| write_ink(out, ink, stretch)),
        Mark::Text(text) => text.lines().try_for_each(|(baseline, line)| {
            write!(out, "<text")?;
            write_pair(out, ["x", "y"], page.at(baseline))?;
            if text.colour != scene.palette.text {
                write!(out, r##" fill="#{}""##, Hex(text.colour))?;
            }
            write!(out, ">{}</text>", Xml(line))
        }),
    }
}

/// Leaves the tag open for the ink.
fn write_form(out: &mut impl Write, form: &Form, page: &Page) -> io::Result<()> {
    let at = |point: &Xy| -> Pair { page.pair(*point, ' ') };
    match *form {
        Form::Path(ref steps) => {
            write!(out, r#"<path d=""#)?;
            steps.iter().try_for_each(|step| match step {
                Step::Move(point) => write!(out, "M{}", at(point)),
                Step::Line(point) => write!(out, "L{}", at(point)),
                Step::Curve([first, second, end]) => write!(out, "C{} {} {}", at(first), at(second), at(end)),
            })?;
            write!(out, "\"")
        }
        Form::Polygon(ref corners) => {
            let corners: Vec<String> = corners.iter().map(|corner| at(corner).to_string()).collect();
            write!(out, r#"<polygon points="{}""#, corners.join(" "))
        }
        Form::Rectangle { centre, half, radius } => {
            write!(out, r#"<rect rx="{}""#, Short(radius))?;
            write_pair(out, ["x", "y"], page.at(centre - half))?;
            write_pair(out, ["width", "height"], half * 2.0)
        }
        Form::Ellipse { centre, half } => {
            write!(out, "<ellipse")?;
            write_pair(out, ["cx", "cy"], page.at(centre))?;
            write_pair(out, ["rx", "ry"], half)
        }
    }
}

fn write_pair(out: &mut impl Write, [first, second]: [&str; 2], values: Xy) -> io::Result<()> {
    write!(out, r#" {first}="{}" {second}="{}""#, Short(values.x), Short(values.y))
}

fn write_ink(out: &mut impl Write, ink: &Ink, stretch: f64) -> io::Result<()> {
    match ink.fill {
        Some(fill) => write!(out, r##" fill="#{}""##, Hex(fill))?,
        None => write!(out, r#" fill="none""#)?,
    }
    if let Some(pen) = ink.pen {
        write!(out, r##" stroke="#{}""##, Hex(pen.colour))?;
        if pen.bold {
            write!(out, r#" stroke-width="{}""#, pen.width())?;
        }
        if let Some(pattern) = pen.pattern() {
            let [dash, gap] = pattern.map(|length| Short(length * stretch));
            write!(out, r#" stroke-dasharray="{dash} {gap}""#)?;
        }
    }
    write!(out, "/>")
}
