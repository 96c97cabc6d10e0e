//! A LaTeX document whose one page is a TikZ picture. The picture can be copied out as it is.

use std::io::{self, Write};

use hashbrown::HashSet;

use super::tex::{PREAMBLE, Tex};
use crate::write::escape::{Hex, Short};
use crate::write::scene::{FONT_SIZE, Form, Ink, Mark, Page, Scene, Step, Xy};

/// The class `standalone` would do this, but a base installation lacks it.
const OPENING: &str = r"\begin{document}
\hoffset=-1in \voffset=-1in
\setbox0=\vbox{\hbox{%";
const CLOSING: &str = r"}}
\ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0 \else \pagewidth=\wd0 \pageheight=\ht0 \fi
\shipout\box0
\end{document}";

pub(super) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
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
            Mark::Shape(form, ink) => {
                ink.fill
                    .into_iter()
                    .chain(ink.pen.map(|pen| pen.colour))
                    .try_for_each(|colour| define(out, colour))?;
                write!(out, r"\path[{}] ", options(&ink, &page))?;
                write_form(out, &form, &page)?;
            }
            Mark::Text(text) => {
                define(out, text.colour)?;
                for (baseline, line) in text.lines() {
                    let (colour, at) = (Hex(text.colour), page.pair(baseline, ','));
                    writeln!(out, r"\node[text=c{colour}] at ({at}) {{{}}};", Tex(line))?;
                }
            }
        }
    }
    writeln!(out, "\\end{{tikzpicture}}%\n{CLOSING}")
}

fn options(ink: &Ink, page: &Page) -> String {
    // TeX never gets to the end of a dash pattern that has no length.
    let length = |pixels: f64| Short((pixels * page.scale).max(0.01));
    let fill = ink.fill.map(|fill| format!("fill=c{}", Hex(fill)));
    let stroke =
        ink.pen.map(|pen| format!("draw=c{}, line width={}bp", Hex(pen.colour), length(pen.width())));
    let dashes = (ink.pen.and_then(|pen| pen.pattern()))
        .map(|[dash, gap]| format!("dash pattern=on {}bp off {}bp", length(dash), length(gap)));
    [fill, stroke, dashes].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn write_form(out: &mut impl Write, form: &Form, page: &Page) -> io::Result<()> {
    let (at, length) = (|point: Xy| page.pair(point, ','), |pixels: f64| Short(pixels * page.scale));
    match *form {
        Form::Rectangle { centre, half, radius } => {
            let (first, second) = (at(centre - half), at(centre + half));
            writeln!(out, "[rounded corners={}bp] ({first}) rectangle ({second});", length(radius))
        }
        Form::Ellipse { centre, half } => {
            writeln!(out, "({}) ellipse ({}bp and {}bp);", at(centre), length(half.x), length(half.y))
        }
        Form::Path(_) | Form::Polygon(_) => {
            // TeX limits the length of a line of input, so each curve starts a new one.
            form.steps().into_iter().try_for_each(|step| match step {
                Step::Move(point) => write!(out, "({})", at(point)),
                Step::Line(point) => write!(out, " -- ({})", at(point)),
                Step::Curve([a, b, end]) => {
                    write!(out, "\n  .. controls ({}) and ({}) .. ({})", at(a), at(b), at(end))
                }
            })?;
            writeln!(out, "{};", if form.is_closed() { " -- cycle" } else { "" })
        }
    }
}
