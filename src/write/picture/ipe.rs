//! Pictures for the Ipe editor, with a group for each edge and vertex.

use std::io::{self, Write};

use super::tex::{PREAMBLE, Tex};
use crate::model::Colour;
use crate::write::escape::{Pair, Short, Xml};
use crate::write::scene::{FONT_SIZE, Form, Ink, Mark, Page, Scene, Step, Xy};

pub(super) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let page = scene.page().for_print().upward();
    let size = Pair(page.size, ' ');
    writeln!(out, "<?xml version=\"1.0\"?>\n<ipe version=\"70206\" creator=\"fanplanar\">")?;
    writeln!(out, "<preamble>{PREAMBLE}</preamble>\n<ipestyle name=\"fanplanar\">")?;
    writeln!(out, r#"<layout paper="{size}" origin="0 0" frame="{size}" crop="no"/>"#)?;
    writeln!(out, "</ipestyle>\n<page>\n<layer name=\"alpha\"/>\n<view layers=\"alpha\" active=\"alpha\"/>")?;
    if scene.palette.is_dark() {
        let (fill, width, height) = (rgb(scene.palette.paper), Short(page.size.x), Short(page.size.y));
        writeln!(out, r#"<path fill="{fill}">0 0 m {width} 0 l {size} l 0 {height} l h</path>"#)?;
    }
    for marks in scene.groups().filter(|marks| !marks.is_empty()) {
        write!(out, "<group>")?;
        for mark in marks {
            match mark {
                Mark::Shape(form, ink) => write_shape(out, &form, &ink, &page)?,
                Mark::Text(text) => text.lines().try_for_each(|(baseline, line)| {
                    let (at, colour) = (page.pair(baseline, ' '), rgb(text.colour));
                    let size = Short((FONT_SIZE * page.scale).max(0.01));
                    write!(out, r#"<text pos="{at}" stroke="{colour}" size="{size}" type="label" "#)?;
                    write!(out, r#"halign="center" valign="baseline">{}</text>"#, Xml(&Tex(line).to_string()))
                })?,
            }
        }
        writeln!(out, "</group>")?;
    }
    writeln!(out, "</page>\n</ipe>")
}

fn rgb(colour: Colour) -> String {
    colour.map(|part| format!("{:.3}", f64::from(part) / 255.0)).join(" ")
}

fn write_shape(out: &mut impl Write, form: &Form, ink: &Ink, page: &Page) -> io::Result<()> {
    let (at, length) =
        (|point: Xy| page.pair(point, ' '), |pixels: f64| Short((pixels * page.scale).max(0.01)));
    write!(out, "<path")?;
    if let Some(fill) = ink.fill {
        write!(out, r#" fill="{}""#, rgb(fill))?;
    }
    if let Some(pen) = ink.pen {
        write!(out, r#" stroke="{}" pen="{}""#, rgb(pen.colour), length(pen.width()))?;
        if let Some([dash, gap]) = pen.pattern() {
            write!(out, r#" dash="[{} {}] 0""#, length(dash), length(gap))?;
        }
    }
    if let Form::Ellipse { centre, half } = *form {
        return write!(out, ">{} 0 0 {} {} e</path>", length(half.x), length(half.y), at(centre));
    }
    write!(out, ">")?;
    form.steps().into_iter().try_for_each(|step| match step {
        Step::Move(point) => write!(out, "{} m ", at(point)),
        Step::Line(point) => write!(out, "{} l ", at(point)),
        Step::Curve([first, second, end]) => write!(out, "{} {} {} c ", at(first), at(second), at(end)),
    })?;
    write!(out, "{}</path>", if form.is_closed() { "h" } else { "" })
}
