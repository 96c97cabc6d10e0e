//! Pictures for the Ipe editor, with a group for each edge and vertex.

use std::io::{self, Write};

use super::tex::{PREAMBLE, Tex, font_switches};
use crate::look::{Align, Colour};
use crate::picture::escape::{Pair, Short, Xml};
use crate::picture::scene::{Figure, Mark, Page, Paint, PathStep, Scene, TextRun, Xy, font_size};

pub(crate) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let page = scene.page().for_print().upward();
    let size = Pair(page.size, ' ');
    writeln!(out, "<?xml version=\"1.0\"?>\n<ipe version=\"70206\" creator=\"fanplanar\">")?;
    writeln!(out, "<preamble>{PREAMBLE}</preamble>\n<ipestyle name=\"fanplanar\">")?;
    writeln!(out, r#"<layout paper="{size}" origin="0 0" frame="{size}" crop="no"/>"#)?;
    writeln!(out, "</ipestyle>\n<page>\n<layer name=\"alpha\"/>\n<view layers=\"alpha\" active=\"alpha\"/>")?;
    if scene.palette.is_tinted() {
        let (fill, width, height) = (rgb(scene.palette.paper), Short(page.size.x), Short(page.size.y));
        writeln!(out, r#"<path fill="{fill}">0 0 m {width} 0 l {size} l 0 {height} l h</path>"#)?;
    }
    for marks in scene.groups().filter(|marks| !marks.is_empty()) {
        write!(out, "<group>")?;
        for mark in marks {
            match mark {
                Mark::Shape(figure, paint) => write_shape(out, &figure, &paint, &page)?,
                Mark::Text(run) => write_text(out, &run, &page)?,
            }
        }
        writeln!(out, "</group>")?;
    }
    writeln!(out, "</page>\n</ipe>")
}

fn rgb(colour: Colour) -> String {
    colour.map(|part| format!("{:.3}", f64::from(part) / 255.0)).join(" ")
}

fn write_text(out: &mut impl Write, run: &TextRun<'_>, page: &Page) -> io::Result<()> {
    let (at, colour) = (page.pair(run.at, ' '), rgb(run.colour));
    let (size, switches) = (Short((font_size(&run.font) * page.scale).max(0.01)), font_switches(&run.font));
    let align = match run.align {
        Align::Start => "left",
        Align::Centre => "center",
        Align::End => "right",
    };
    let text = format!("{switches}{}{}", if switches.is_empty() { "" } else { "{}" }, Tex(&run.text));
    write!(out, r#"<text pos="{at}" stroke="{colour}" size="{size}" type="label" "#)?;
    write!(out, r#"halign="{align}" valign="baseline">{}</text>"#, Xml(&text))
}

fn write_shape(out: &mut impl Write, figure: &Figure, paint: &Paint, page: &Page) -> io::Result<()> {
    let (at, length) =
        (|point: Xy| page.pair(point, ' '), |pixels: f64| Short((pixels * page.scale).max(0.01)));
    // Ipe would stroke a path that has no colours.
    if paint.fill.is_none() && paint.pen.is_none() {
        return Ok(());
    }
    write!(out, "<path")?;
    if let Some(fill) = paint.fill {
        write!(out, r#" fill="{}""#, rgb(fill))?;
    }
    if let Some(pen) = paint.pen {
        write!(out, r#" stroke="{}" pen="{}""#, rgb(pen.colour), length(pen.width()))?;
        let dashes: Vec<String> = pen.dashes().into_iter().map(|dash| length(dash).to_string()).collect();
        if !dashes.is_empty() {
            write!(out, r#" dash="[{}] 0""#, dashes.join(" "))?;
        }
    }
    if let Figure::Ellipse { centre, half } = *figure {
        return write!(out, ">{} 0 0 {} {} e</path>", length(half.x), length(half.y), at(centre));
    }
    write!(out, ">")?;
    figure.steps().into_iter().try_for_each(|step| match step {
        PathStep::Move(point) => write!(out, "{} m ", at(point)),
        PathStep::Line(point) => write!(out, "{} l ", at(point)),
        PathStep::Curve([first, second, end]) => write!(out, "{} {} {} c ", at(first), at(second), at(end)),
    })?;
    write!(out, "{}</path>", if figure.is_closed() { "h" } else { "" })
}
