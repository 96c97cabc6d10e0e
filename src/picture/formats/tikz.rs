//! A LaTeX document whose one page is a TikZ picture. The picture can be copied out as it is.

use std::io::{self, Write};

use hashbrown::HashSet;

use super::tex::{PREAMBLE, Tex, font_switches};
use crate::look::Align;
use crate::picture::escape::{Hex, Short};
use crate::picture::scene::{FONT_SIZE, Figure, Mark, Page, Paint, PathStep, Scene, TextRun, Xy, font_size};

/// The class `standalone` would do this, but a base installation lacks it.
const OPENING: &str = r"\begin{document}
\hoffset=-1in \voffset=-1in
\setbox0=\vbox{\hbox{%";
const CLOSING: &str = r"}}
\ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0 \else \pagewidth=\wd0 \pageheight=\ht0 \fi
\shipout\box0
\end{document}";

pub(crate) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let page = scene.page().for_print().upward();
    writeln!(out, "\\documentclass{{article}}\n\\usepackage{{tikz}}\n{PREAMBLE}\n{OPENING}")?;
    let size = Short((FONT_SIZE * page.scale).max(0.01));
    writeln!(
        out,
        r"\begin{{tikzpicture}}[x=1bp, y=1bp, anchor=base, inner sep=0, font=\sffamily\fontsize{{{size}}}{{{size}}}\selectfont]"
    )?;
    let mut defined = HashSet::new();
    let mut define = |out: &mut dyn Write, colour @ [red, green, blue]: [u8; 3]| match defined.insert(colour)
    {
        true => writeln!(out, r"\definecolor{{c{}}}{{RGB}}{{{red},{green},{blue}}}", Hex(colour)),
        false => Ok(()),
    };
    define(out, scene.palette.paper)?;
    let (paper, width, height) = (Hex(scene.palette.paper), Short(page.size.x), Short(page.size.y));
    writeln!(out, r"\path[fill=c{paper}, use as bounding box] (0,0) rectangle ({width},{height});")?;
    for mark in scene.groups().flatten() {
        match mark {
            Mark::Shape(figure, paint) => {
                paint
                    .fill
                    .into_iter()
                    .chain(paint.pen.map(|pen| pen.colour))
                    .try_for_each(|colour| define(out, colour))?;
                write!(out, r"\path[{}] ", options(&paint, &page))?;
                write_figure(out, &figure, &page)?;
            }
            Mark::Text(run) => {
                define(out, run.colour)?;
                let (options, at) = (text_options(&run, &page), page.pair(run.at, ','));
                writeln!(out, r"\node[{options}] at ({at}) {{{}}};", Tex(&run.text))?;
            }
        }
    }
    writeln!(out, "\\end{{tikzpicture}}%\n{CLOSING}")
}

fn text_options(run: &TextRun<'_>, page: &Page) -> String {
    let anchor = match run.align {
        Align::Start => ", anchor=base west",
        Align::Centre => "",
        Align::End => ", anchor=base east",
    };
    let (size, switches) = (Short((font_size(&run.font) * page.scale).max(0.01)), font_switches(&run.font));
    let is_usual = font_size(&run.font) == FONT_SIZE && switches.is_empty();
    let font = format!(r", font=\sffamily{switches}\fontsize{{{size}}}{{{size}}}\selectfont");
    format!("text=c{}{anchor}{}", Hex(run.colour), if is_usual { "" } else { &font })
}

fn options(paint: &Paint, page: &Page) -> String {
    // TeX never gets to the end of a dash pattern that has no length.
    let length = |pixels: f64| Short((pixels * page.scale).max(0.01));
    let fill = paint.fill.map(|fill| format!("fill=c{}", Hex(fill)));
    let stroke =
        paint.pen.map(|pen| format!("draw=c{}, line width={}bp", Hex(pen.colour), length(pen.width())));
    let dashes = paint.pen.map(|pen| pen.dashes()).filter(|dashes| !dashes.is_empty()).map(|dashes| {
        let pairs = dashes.chunks(2).map(|two| format!("on {}bp off {}bp", length(two[0]), length(two[1])));
        format!("dash pattern={}", pairs.collect::<Vec<_>>().join(" "))
    });
    [fill, stroke, dashes].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn write_figure(out: &mut impl Write, figure: &Figure, page: &Page) -> io::Result<()> {
    let (at, length) = (|point: Xy| page.pair(point, ','), |pixels: f64| Short(pixels * page.scale));
    match *figure {
        Figure::Rectangle { centre, half, radius } => {
            let (first, second) = (at(centre - half), at(centre + half));
            writeln!(out, "[rounded corners={}bp] ({first}) rectangle ({second});", length(radius))
        }
        Figure::Ellipse { centre, half } => {
            writeln!(out, "({}) ellipse ({}bp and {}bp);", at(centre), length(half.x), length(half.y))
        }
        Figure::Path(_) | Figure::Polygon(_) => {
            // TeX limits the length of a line of input, so each curve starts a new one.
            figure.steps().into_iter().try_for_each(|step| match step {
                PathStep::Move(point) => write!(out, "({})", at(point)),
                PathStep::Line(point) => write!(out, " -- ({})", at(point)),
                PathStep::Curve([a, b, end]) => {
                    write!(out, "\n  .. controls ({}) and ({}) .. ({})", at(a), at(b), at(end))
                }
            })?;
            writeln!(out, "{};", if figure.is_closed() { " -- cycle" } else { "" })
        }
    }
}
