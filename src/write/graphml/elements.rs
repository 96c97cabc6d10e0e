//! The elements of GraphML. Labels and coordinates go into plain keys, and once more with the looks into yEd's graphics.

use std::io::{self, Write};

use crate::look::{
    ArrowPart, Colour, Contour, Dash, EdgeDetail, EdgeLook, Font, Glyph, Length, Shape, VertexDetail,
    VertexLook,
};
use crate::picture::escape::{Hex, Xml};
use crate::picture::scene::{Pattern, font_name, font_size, half_around, measure};
use crate::place::geometry::Axes;

const KEYS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="double"/>
<key id="y" for="node" attr.name="y" attr.type="double"/>
<key id="edge-label" for="edge" attr.name="label" attr.type="string"/>
<key id="url" for="node" attr.name="url" attr.type="string"/>
<key id="description" for="node" attr.name="description" attr.type="string"/>
<key id="node-graphics" for="node" yfiles.type="nodegraphics"/>
<key id="edge-graphics" for="edge" yfiles.type="edgegraphics"/>"#;

pub(super) const CLOSING: &str = "</graph>\n</graphml>";

pub(super) struct NodeElement<'a> {
    pub id: &'a str,
    pub label: &'a str,
    pub look: &'a VertexLook,
    /// It stands in for that of the look.
    pub detail: &'a VertexDetail,
    pub centre: Option<[f64; 2]>,
    /// `None` takes the size of the look, or fits the label.
    pub size: Option<[f64; 2]>,
    /// The place of the outside label, relative to the centre of the vertex.
    pub outside_label_at: Option<[f64; 2]>,
}

pub(super) struct EdgeElement<'a> {
    pub ends: [&'a str; 2],
    pub directed: bool,
    pub look: &'a EdgeLook,
    /// These four stand in for those of the look.
    pub detail: &'a EdgeDetail,
    pub pattern: Pattern,
    pub width: f64,
    pub text_colour: Option<Colour>,
    /// Where it meets its ends, as seen from their centres.
    pub ports: [[f64; 2]; 2],
    pub bends: Vec<[f64; 2]>,
}

pub(super) fn write_opening(out: &mut impl Write, directed: bool) -> io::Result<()> {
    writeln!(out, "{KEYS}\n<graph edgedefault=\"{}directed\">", if directed { "" } else { "un" })
}

impl NodeElement<'_> {
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { id, label, look, detail, centre, .. } = *self;
        write!(out, r#"<node id="{}">"#, Xml(id))?;
        let texts =
            [Some(label).filter(|_| label != id), detail.link.safe_url(), detail.link.tooltip.as_deref()];
        for (key, text) in ["label", "url", "description"].into_iter().zip(texts) {
            text.iter().try_for_each(|text| write!(out, r#"<data key="{key}">{}</data>"#, Xml(text)))?;
        }
        if let Some([x, y]) = centre {
            write!(out, r#"<data key="x">{x}</data><data key="y">{y}</data>"#)?;
        }
        if centre.is_some() || *look != VertexLook::default() {
            self.write_graphics(out)?;
        }
        writeln!(out, "</node>")
    }

    fn write_graphics(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { label, look, detail, centre, size, .. } = *self;
        let shape = look.shape.unwrap_or(Shape::RoundedBox);
        let [width, height] = size.unwrap_or_else(|| {
            let half = half_around(measure(label) * 0.5, shape);
            [0, 1].map(|axis| {
                let (fitted, stated) = (2.0 * half.on(axis).ceil(), detail.size[axis].map(Length::get));
                stated.map_or(fitted, |stated| if detail.is_fixed { stated } else { stated.max(fitted) })
            })
        });
        write!(
            out,
            r#"<data key="node-graphics"><y:ShapeNode><y:Geometry width="{width}" height="{height}""#
        )?;
        if let Some([x, y]) = centre {
            write!(out, r#" x="{}" y="{}""#, x - width / 2.0, y - height / 2.0)?;
        }
        write!(out, "/>")?;
        if let Some(fill) = look.fill {
            write!(out, r##"<y:Fill color="#{}" transparent="{}"/>"##, Hex(fill), detail.invisible)?;
        }
        if shape == Shape::Plain && detail.content.is_none() || detail.invisible || detail.rings == Some(0) {
            write!(out, r#"<y:BorderStyle hasColor="false"/>"#)?;
        } else if let Some(outline) = look.outline {
            let (kind, width) =
                (line_type(Pattern::Asked(detail.dash)), detail.pen_width.map_or(1.0, Length::get));
            write!(out, r##"<y:BorderStyle color="#{}" type="{kind}" width="{width:?}"/>"##, Hex(outline))?;
        }
        let font = Font { colour: look.text, ..detail.font };
        write_label(out, "NodeLabel", label, &font, shape != Shape::Point && !detail.invisible, "")?;
        if let Some(caption) = &detail.outside_label {
            let [x, y] = self.outside_label_at.unwrap_or([0.0, -1.0]);
            let step = |way: f64, words: [&'static str; 2]| {
                if way == 0.0 { "" } else { words[usize::from(way > 0.0)] }
            };
            let place = format!(
                r#" modelName="eight_pos" modelPosition="{}{}""#,
                step(y, ["n", "s"]),
                step(x, ["w", "e"])
            );
            write_label(out, "NodeLabel", &caption.content.text(), &caption.font, !detail.invisible, &place)?;
        }
        let name = detail.contour.and_then(yed_contour).unwrap_or(yed_shape(shape));
        write!(out, r#"<y:Shape type="{name}"/></y:ShapeNode></data>"#)
    }
}

impl EdgeElement<'_> {
    pub fn write(&self, out: &mut impl Write, directed_by_default: bool) -> io::Result<()> {
        let Self {
            ends: [source, target], directed, look, detail, width, ports: [[sx, sy], [tx, ty]], ..
        } = *self;
        let undirected = if directed == directed_by_default { "" } else { r#" directed="false""# };
        write!(out, r#"<edge source="{}" target="{}"{undirected}"#, Xml(source), Xml(target))?;
        if self.bends.is_empty() && *look == EdgeLook::default() {
            return writeln!(out, "/>");
        }
        write!(out, ">")?;
        if let Some(label) = &look.label {
            write!(out, r#"<data key="edge-label">{}</data>"#, Xml(label))?;
        }
        write!(
            out,
            r#"<data key="edge-graphics"><y:PolyLineEdge><y:Path sx="{sx}" sy="{sy}" tx="{tx}" ty="{ty}">"#
        )?;
        self.bends.iter().try_for_each(|[x, y]| write!(out, r#"<y:Point x="{x}" y="{y}"/>"#))?;
        let (colour, kind) = (Hex(look.colour.unwrap_or_default()), line_type(self.pattern));
        let opacity = if detail.invisible { "00" } else { "" };
        write!(
            out,
            r##"</y:Path><y:LineStyle color="#{colour}{opacity}" type="{kind}" width="{width:?}"/>"##
        )?;
        let [first, last] = [0, 1].map(|end| match &detail.ends[end].arrowhead {
            _ if !look.arrows.unwrap_or([false, directed])[end] || detail.invisible => "none",
            head => head.as_ref().map_or("standard", |head| yed_arrow(head.pieces())),
        });
        write!(out, r#"<y:Arrows source="{first}" target="{last}"/>"#)?;
        let font = Font { colour: self.text_colour, ..detail.font };
        look.label
            .iter()
            .try_for_each(|label| write_label(out, "EdgeLabel", label, &font, !detail.invisible, ""))?;
        let captions = [&detail.ends[0].label, &detail.ends[1].label, &detail.outside_label];
        for (caption, position) in captions.into_iter().zip(["shead", "thead", "tail"]) {
            let Some(caption) = caption else { continue };
            let (text, place) =
                (caption.content.text(), format!(r#" modelName="six_pos" modelPosition="{position}""#));
            write_label(out, "EdgeLabel", &text, &caption.font.within(font), !detail.invisible, &place)?;
        }
        writeln!(out, "</y:PolyLineEdge></data></edge>")
    }
}

/// `place` is further attributes.
pub(super) fn write_label(
    out: &mut impl Write,
    tag: &str,
    text: &str,
    font: &Font,
    visible: bool,
    place: &str,
) -> io::Result<()> {
    let (family, size) = (font_name(font), font_size(font).round());
    write!(out, r#"<y:{tag} fontFamily="{family}" fontSize="{size}" visible="{visible}"{place}"#)?;
    if font.bold || font.italic {
        let (bold, italic) = (if font.bold { "bold" } else { "" }, if font.italic { "italic" } else { "" });
        write!(out, r#" fontStyle="{bold}{italic}""#)?;
    }
    if let Some(colour) = font.colour {
        write!(out, r##" textColor="#{}""##, Hex(colour))?;
    }
    write!(out, ">{}</y:{tag}>", Xml(text))
}

pub(super) fn line_type(pattern: Pattern) -> &'static str {
    match pattern {
        Pattern::Asked(Dash::Solid) => "line",
        Pattern::Asked(Dash::Dashed) => "dashed",
        Pattern::Asked(Dash::Dotted) => "dotted",
        Pattern::Misfit => "dashed_dotted",
    }
}

fn yed_contour(contour: Contour) -> Option<&'static str> {
    Some(match contour {
        Contour::Parallelogram => "parallelogram",
        Contour::Trapezium => "trapezoid",
        Contour::InvertedTrapezium => "trapezoid2",
        Contour::Octagon => "octagon",
        _ => return None,
    })
}

/// Returns the name of the most similar arrowhead that yEd has.
fn yed_arrow(pieces: &[ArrowPart]) -> &'static str {
    let mut shown =
        pieces.iter().filter(|piece| piece.glyph != Glyph::Gap).map(|piece| (piece.glyph, piece.is_hollow));
    match (shown.next(), shown.next().map(|second| second.0)) {
        (None, _) => "none",
        (Some((Glyph::Crow, _)), Some(Glyph::Dot)) => "crows_foot_many_optional",
        (Some((Glyph::Crow, _)), Some(Glyph::Tee)) => "crows_foot_many_mandatory",
        (Some((Glyph::Crow, _)), _) => "crows_foot_many",
        (Some((Glyph::Tee, _)), Some(Glyph::Dot)) => "crows_foot_one_optional",
        (Some((Glyph::Tee, _)), Some(Glyph::Tee)) => "crows_foot_one_mandatory",
        (Some((Glyph::Tee, _)), _) => "t_shape",
        (Some((Glyph::Normal, true)), _) => "white_delta",
        (Some((Glyph::Diamond, true)), _) => "white_diamond",
        (Some((Glyph::Diamond, false)), _) => "diamond",
        (Some((Glyph::Dot, true)), _) => "transparent_circle",
        (Some((Glyph::Dot, false)), _) => "circle",
        (Some((Glyph::Vee, _)), _) => "plain",
        (Some((Glyph::Curve, _)), _) => "concave",
        (Some((Glyph::InvertedCurve, _)), _) => "convex",
        _ => "standard",
    }
}

pub(crate) fn yed_shape(shape: Shape) -> &'static str {
    match shape {
        Shape::Box | Shape::Plain => "rectangle",
        Shape::RoundedBox => "roundrectangle",
        Shape::Ellipse | Shape::Circle | Shape::DoubleCircle | Shape::Point => "ellipse",
        Shape::Diamond => "diamond",
        Shape::Triangle => "triangle",
        Shape::Hexagon => "hexagon",
    }
}
