//! SVG pictures, with a group and a title for each edge and vertex.

use std::hint::black_box;
use std::io::{self, Write};

use crate::look::{Align, Colour, Hyperlink};
use crate::picture::escape::{Hex, Pair, Short, Xml};
use crate::picture::scene::{
    FONT_NAME, FONT_SIZE, Figure, Label, Line, Mark, Node, Page, Paint, PathStep, Pen, Rect, Scene, Standing,
    TextRun, Xy, font_name, font_size,
};
use crate::place::blocks;

/// The bytes of a plain line or node, with some to spare.
const USUAL_GROUP_SIZE: usize = 256;

pub(crate) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write_element(out, scene, 1.0)
}

/// Dashes and their gaps are made `stretch` times as long.
pub(crate) fn write_element(out: &mut impl Write, scene: &Scene<'_>, stretch: f64) -> io::Result<()> {
    let page = scene.page();
    let (Xy { x: width, y: height }, palette) = (page.size, scene.palette);
    let (scale, unit) = scene.print_scale.map_or((1.0, ""), |scale| (scale, "pt"));
    let [shown_width, shown_height] = [width, height].map(|side| Short(side * scale));
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width}{unit}" height="{shown_height}{unit}" viewBox="0 0 {width} {height}">"#
    )?;
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="#{}"/>"##, Hex(palette.paper))?;
    write!(out, r#"<g font-family="{FONT_NAME},Verdana,Arial,sans-serif" font-size="{FONT_SIZE}" "#)?;
    let (colour, width) = (Hex(palette.text), Pen::WIDTH);
    writeln!(out, r##"text-anchor="middle" xml:space="preserve" fill="#{colour}" stroke-width="{width}">"##)?;
    let mut writer = Writer { out, scene, page, stretch };
    if !scene.look.link.is_empty() {
        let (least, most) = scene.bounds;
        writer.areas([(Rect::between(least, most), &scene.look.link)].into_iter())?;
    }
    for cluster in scene.clusters.iter().filter(|cluster| !cluster.look.invisible) {
        write!(writer.out, r#"<g class="cluster"><title>{}</title>"#, Xml(&cluster.id))?;
        let area = (!cluster.look.link.is_empty()).then_some((cluster.rect, &cluster.look.link));
        writer.finish_group(&cluster.marks(), &Hyperlink::default(), area.into_iter())?;
    }
    if !scene.backdrop.is_empty() {
        write!(writer.out, r#"<g class="backdrop">"#)?;
        writer.finish_group(&scene.backdrop, &Hyperlink::default(), std::iter::empty())?;
    }
    let (below, above) = scene.lines_below_and_above();
    writer.lines(below)?;
    writer.in_blocks(&scene.nodes, |writer, nodes| nodes.iter().try_for_each(|node| writer.node(node)))?;
    writer.lines(above)?;
    if let Some(title) = &scene.title {
        write!(writer.out, r#"<g class="title">"#)?;
        writer.finish_group(&title.marks(), &Hyperlink::default(), title.links())?;
    }
    writeln!(out, "</g>\n</svg>")
}

struct Writer<'w, 'a, W> {
    out: &'w mut W,
    scene: &'w Scene<'a>,
    page: Page,
    stretch: f64,
}

impl<W: Write> Writer<'_, '_, W> {
    fn in_blocks<T: Sync>(
        &mut self,
        items: &[T],
        write: impl Fn(&mut Writer<'_, '_, Vec<u8>>, &[T]) -> io::Result<()> + Sync,
    ) -> io::Result<()> {
        let Self { scene, page, stretch, .. } = *self;
        let text_of = |block: std::ops::Range<usize>| {
            let mut text = Vec::with_capacity(block.len() * USUAL_GROUP_SIZE);
            write(&mut Writer { out: &mut text, scene, page, stretch }, &items[block]).map(|()| text)
        };
        blocks::for_each(items.len(), scene.threads, text_of, |text| self.out.write_all(&text?))
    }

    fn lines(&mut self, lines: &[Line<'_>]) -> io::Result<()> {
        self.in_blocks(lines, |writer, lines| {
            // The ids lie all over the memory, and so they wait for it together.
            let ids = lines.iter().flat_map(|line| line.ends).map(|end| writer.scene.nodes[end].id);
            black_box(ids.filter_map(|id| id.bytes().next()).fold(0, |all, byte| all ^ byte));
            lines.iter().try_for_each(|line| writer.line(line))
        })
    }

    fn node(&mut self, node: &Node<'_>) -> io::Result<()> {
        if node.detail().invisible {
            return writeln!(self.out, r#"<g class="vertex invisible"/>"#);
        }
        write!(self.out, r#"<g class="vertex{}"><title>{}</title>"#, class(node.standing), Xml(node.id))?;
        self.finish_group(&node.marks(), &node.detail().link, node.cell_links())
    }

    /// An invisible line leaves an empty group, so that the groups can be counted off.
    fn line(&mut self, line: &Line<'_>) -> io::Result<()> {
        if !line.is_visible() {
            return writeln!(self.out, r#"<g class="edge invisible"/>"#);
        }
        let [source, target] = line.ends.map(|end| Xml(self.scene.nodes[end].id));
        let (class, mark) = (class(line.standing), if line.directed { '→' } else { '–' });
        write!(self.out, r#"<g class="edge{class}"><title>{source} {mark} {target}</title>"#)?;
        self.finish_group(&line.marks(), &line.detail().link, line.labels().flat_map(Label::links))
    }

    fn finish_group<'l>(
        &mut self,
        marks: &[Mark<'_>],
        link: &Hyperlink,
        areas: impl Iterator<Item = (Rect, &'l Hyperlink)>,
    ) -> io::Result<()> {
        self.linked(link, |writer| marks.iter().try_for_each(|mark| writer.mark(mark)))?;
        self.areas(areas)?;
        self.out.write_all(b"</g>\n")
    }

    /// Links cannot nest, so those of cells lie on clear rectangles above the rest.
    fn areas<'l>(&mut self, mut areas: impl Iterator<Item = (Rect, &'l Hyperlink)>) -> io::Result<()> {
        areas.try_for_each(|(rect, link)| {
            self.linked(link, |writer| {
                write_figure(writer.out, &Figure::rectangle(rect, 0.0), &writer.page)?;
                write!(writer.out, r#" class="area" fill="none" pointer-events="all"/>"#)
            })
        })
    }

    /// Programs that rewrite the addresses in Graphviz's SVG look for `xlink:href`.
    fn linked(
        &mut self,
        link: &Hyperlink,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        if link.is_empty() {
            return content(self);
        }
        write!(self.out, "<a")?;
        if let Some(url) = link.safe_url() {
            write!(self.out, r#" xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="{}""#, Xml(url))?;
            link.target.iter().try_for_each(|target| write!(self.out, r#" target="{}""#, Xml(target)))?;
        }
        write!(self.out, ">")?;
        link.tooltip.iter().try_for_each(|tooltip| write!(self.out, "<title>{}</title>", Xml(tooltip)))?;
        content(self)?;
        write!(self.out, "</a>")
    }

    fn mark(&mut self, mark: &Mark<'_>) -> io::Result<()> {
        match mark {
            Mark::Shape(figure, paint) => {
                write_figure(self.out, figure, &self.page)?;
                write_paint(self.out, paint, self.stretch)
            }
            Mark::Text(run) => self.text(run),
        }
    }

    fn text(&mut self, TextRun { at, align, text, font, colour }: &TextRun<'_>) -> io::Result<()> {
        write!(self.out, "<text")?;
        write_pair(self.out, ["x", "y"], self.page.at(*at))?;
        if *colour != self.scene.palette.text {
            write!(self.out, r##" fill="#{}""##, Hex(*colour))?;
        }
        if font_size(font) != FONT_SIZE {
            write!(self.out, r#" font-size="{}""#, Short(font_size(font)))?;
        }
        if font.monospace {
            write!(self.out, r#" font-family="{},Menlo,Consolas,monospace""#, font_name(font))?;
        }
        let attributes = [
            (*align == Align::Start, r#" text-anchor="start""#),
            (*align == Align::End, r#" text-anchor="end""#),
            (font.monospace && text.contains("  "), r#" style="white-space:pre""#),
            (font.bold, r#" font-weight="bold""#),
            (font.italic, r#" font-style="italic""#),
        ];
        attributes.iter().filter(|pair| pair.0).try_for_each(|pair| self.out.write_all(pair.1.as_bytes()))?;
        write!(self.out, ">{}</text>", Xml(text))
    }
}

fn class(standing: Standing) -> &'static str {
    match standing {
        Standing::Regular => "",
        Standing::Misfit => " misfit",
        Standing::Added => " added",
    }
}

/// Leaves the tag open for the paint.
fn write_figure(out: &mut impl Write, figure: &Figure, page: &Page) -> io::Result<()> {
    let at = |point: &Xy| -> Pair { page.pair(*point, ' ') };
    match *figure {
        Figure::Path(ref steps) => {
            write!(out, r#"<path d=""#)?;
            for step in steps {
                let letter = match step {
                    PathStep::Move(_) => b'M',
                    PathStep::Line(_) => b'L',
                    PathStep::Curve(_) => b'C',
                };
                let lengths = step.points().iter().map(|&point| page.at(point)).flat_map(|at| [at.x, at.y]);
                for (number, length) in lengths.enumerate() {
                    out.write_all(&[if number == 0 { letter } else { b' ' }])?;
                    Short(length).write(out)?;
                }
            }
            write!(out, "\"")
        }
        Figure::Polygon(ref corners) => {
            let corners: Vec<String> = corners.iter().map(|corner| at(corner).to_string()).collect();
            write!(out, r#"<polygon points="{}""#, corners.join(" "))
        }
        Figure::Rectangle { centre, half, radius } => {
            write!(out, "<rect")?;
            write_length(out, "rx", radius)?;
            write_pair(out, ["x", "y"], page.at(centre - half))?;
            write_pair(out, ["width", "height"], half * 2.0)
        }
        Figure::Ellipse { centre, half } => {
            write!(out, "<ellipse")?;
            write_pair(out, ["cx", "cy"], page.at(centre))?;
            write_pair(out, ["rx", "ry"], half)
        }
    }
}

fn write_pair(out: &mut impl Write, [first, second]: [&str; 2], values: Xy) -> io::Result<()> {
    write_length(out, first, values.x)?;
    write_length(out, second, values.y)
}

/// This and `write_colour` run for millions of attributes, where a formatter would take most of the time.
#[inline]
fn write_length(out: &mut impl Write, name: &str, length: f64) -> io::Result<()> {
    out.write_all(b" ")?;
    out.write_all(name.as_bytes())?;
    out.write_all(b"=\"")?;
    Short(length).write(out)?;
    out.write_all(b"\"")
}

#[inline]
fn write_colour(out: &mut impl Write, opening: &str, colour: Colour) -> io::Result<()> {
    out.write_all(opening.as_bytes())?;
    out.write_all(&Hex(colour).digits())?;
    out.write_all(b"\"")
}

fn write_paint(out: &mut impl Write, paint: &Paint, stretch: f64) -> io::Result<()> {
    match paint.fill {
        Some(fill) => write_colour(out, " fill=\"#", fill)?,
        None => write!(out, r#" fill="none""#)?,
    }
    if let Some(pen) = paint.pen {
        write_colour(out, " stroke=\"#", pen.colour)?;
        if pen.width() != Pen::WIDTH {
            write!(out, r#" stroke-width="{}""#, Short(pen.width()))?;
        }
        let dashes: Vec<String> =
            pen.dashes().iter().map(|length| Short(length * stretch).to_string()).collect();
        if !dashes.is_empty() {
            write!(out, r#" stroke-dasharray="{}""#, dashes.join(" "))?;
        }
    }
    write!(out, "/>")
}
