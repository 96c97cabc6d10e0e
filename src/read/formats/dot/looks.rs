//! From the attributes of DOT to the looks of vertices, edges, clusters and the graph.

use super::attributes::AttributeList;
use super::budget::Budget;
use super::label::{self, EscapeNames};
use super::lexer::Id;
use super::pins::is_true;
use super::style::{DotStyle, font_named};
use super::{html, record};
use crate::look::{
    Align, ArrowPart, Arrowhead, Caption, ClusterLook, Colour, Content, Contour, Dash, EdgeDetail, EdgeEnd,
    EdgeLook, Font, GraphLook, Hyperlink, Length, POINTS_PER_INCH, Polygon, Port, Shape, Title, VertexDetail,
    VertexLook,
};
use crate::read::base::findings::Findings;
use crate::read::shared::details::{self, BOLD_WIDTH};
use crate::read::shared::{colour, geometry};

/// What `style=filled` gives when no colour is named.
const LIGHT_GREY: Colour = [211; 3];

/// Reads the attributes of one thing.
pub(super) struct LookReader<'r, 'a> {
    pub attributes: &'r AttributeList<'a>,
    pub names: &'r EscapeNames<'r>,
    pub budget: &'r mut Budget,
    pub findings: &'r mut Findings,
}

impl LookReader<'_, '_> {
    /// The first of these attributes that is set. An inner `None` is a colour that is clear or unknown.
    fn colour(&mut self, names: &[&str]) -> Option<Option<Colour>> {
        let text = names.iter().find_map(|name| self.attributes.text(name))?;
        Some(colour::in_scheme(text, self.attributes.text("colorscheme").unwrap_or(""), self.findings))
    }

    fn length(&self, name: &str, unit: f64) -> Option<Length> {
        self.attributes.number(name).map(|number| (number * unit).into())
    }

    fn is_true(&self, name: &str) -> bool {
        self.attributes.text(name).is_some_and(is_true)
    }

    fn style(&mut self) -> DotStyle {
        DotStyle::new(self.attributes.text("style"), self.findings)
    }

    /// A pen whose colour is clear has no width.
    fn pen_width(&self, style: &DotStyle, colours: &[&str]) -> Option<Length> {
        let is_clear =
            colours.iter().find_map(|name| self.attributes.text(name)).is_some_and(colour::is_clear);
        is_clear.then_some(0.0).or(self.attributes.number("penwidth")).or(style.width).map(Length::from)
    }

    fn font(&mut self, [name, size, colour]: [&str; 3]) -> Font {
        let named = font_named(self.attributes.text(name), self.findings);
        Font { size: self.length(size, 1.0), colour: self.colour(&[colour]).flatten(), ..named }
    }

    fn main_font(&mut self) -> Font {
        self.font(["fontname", "fontsize", "fontcolor"])
    }

    /// `None` if only its plain text can be kept.
    fn content(&mut self, label: &Id<'_>, is_record: bool) -> Option<Content> {
        if !self.budget.allows_detail(self.names.max_content_bytes(label), self.findings) {
            return None;
        }
        let content = match is_record {
            _ if label.is_html => html::parse(
                &label.text,
                self.names,
                self.attributes.text("colorscheme").unwrap_or(""),
                self.findings,
            ),
            true => record::parse(&label.text, self.names),
            false => Some(label::lines(&label.text, self.names)),
        };
        if content.is_none() {
            self.findings
                .note("a record or an HTML-like label that is malformed or too large is shown as plain text");
        }
        content
    }

    /// That of the main label, if it is more than its plain text.
    fn rich_content(&mut self, label: &Id<'_>, is_record: bool) -> Option<Content> {
        let may_be_rich = is_record || label.is_html || label.text.contains('\\');
        may_be_rich.then(|| self.content(label, is_record))?.filter(|content| !content.is_plain())
    }

    fn caption(&mut self, name: &str, font: Font) -> Result<Option<Caption>, String> {
        let Some(label) = self.attributes.id(name).filter(|label| !label.text.trim().is_empty()) else {
            return Ok(None);
        };
        self.budget.spend(self.names.max_text_bytes(label))?;
        let content = self.rich_content(label, false).or_else(|| {
            let text = label::text(label, false, self.names);
            self.budget
                .allows_detail(self.names.max_content_bytes(label), self.findings)
                .then(|| Content::plain(&text))
        });
        Ok(content.map(|content| Caption { content, font }))
    }

    /// Each list has the names of the attributes for one part, of which the first that is set counts.
    fn hyperlink(&mut self, [url, target, tooltip]: [&[&str]; 3]) -> Result<Hyperlink, String> {
        let attributes = self.attributes;
        let [url, target, tooltip] = [url, target, tooltip].map(|names| {
            names.iter().filter_map(|name| attributes.id(name)).find(|id| !id.text.trim().is_empty())
        });
        self.budget.spend(
            [url, target, tooltip].into_iter().flatten().map(|id| self.names.max_text_bytes(id)).sum(),
        )?;
        let exact = |id: &Id<'_>| label::with_names(&html_escape::decode_html_entities(&id.text), self.names);
        let tooltip = tooltip.map(|id| label::text(id, false, self.names));
        let link = Hyperlink { url: url.map(exact), target: target.map(exact), tooltip };
        label::check_hyperlink(&link, self.findings);
        Ok(link)
    }

    fn usual_hyperlink(&mut self) -> Result<Hyperlink, String> {
        self.hyperlink([&["url", "href"], &["target"], &["tooltip"]])
    }

    /// The shape, the contour, and the rings that the name of the shape asks for.
    fn shape(&mut self, style: &DotStyle) -> (Option<Shape>, Option<Contour>, Option<u8>) {
        let Some(name) = self.attributes.text("shape").map(str::to_ascii_lowercase) else {
            return (None, None, None);
        };
        let number = |name: &str| self.attributes.number(name).unwrap_or(0.0);
        let sides = self.attributes.number("sides").map_or(4, |sides| sides as u8);
        let polygon = Polygon {
            sides,
            turn: number("orientation"),
            skew: number("skew"),
            distortion: number("distortion"),
        };
        if name != "polygon" && polygon.turn != 0.0 {
            self.findings.ignore("the orientations of shapes other than polygon");
        }
        let (shape, contour) = match &*name {
            "doubleoctagon" => return (Some(Shape::Hexagon), Some(Contour::Octagon), Some(2)),
            "tripleoctagon" => return (Some(Shape::Hexagon), Some(Contour::Octagon), Some(3)),
            "record" => (Shape::Box, None),
            "mrecord" => (Shape::RoundedBox, None),
            "polygon" if polygon != (Polygon { sides: 4, ..Polygon::default() }) => {
                (Shape::Box, Some(Contour::Polygon(polygon)))
            }
            _ => match Shape::named(&name) {
                Some(known) => known,
                None => {
                    self.findings.ignore("rare shapes");
                    return (details::shape(&name), None, None);
                }
            },
        };
        match (shape, contour) {
            (Shape::Box, None | Some(Contour::Square)) if style.rounded => {
                (Some(Shape::RoundedBox), contour, None)
            }
            (Shape::Box, None | Some(Contour::Square)) if style.diagonals => {
                (Some(shape), Some(Contour::MarkedSquare), None)
            }
            (Shape::Diamond, None) if style.diagonals => (Some(shape), Some(Contour::MarkedDiamond), None),
            _ => (Some(shape), contour, None),
        }
    }

    /// `label` is the vertex's own, or its id.
    pub fn of_vertex(
        &mut self,
        label: &Id<'_>,
        is_record: bool,
    ) -> Result<(VertexLook, VertexDetail), String> {
        let (style, font) = (self.style(), self.main_font());
        let (shape, contour, rings) = self.shape(&style);
        let fill = match (shape, style.filled) {
            (Some(Shape::Point), _) => self.colour(&["fillcolor", "color"]).flatten(),
            (_, true) => self.colour(&["fillcolor", "color"]).unwrap_or(Some(LIGHT_GREY)),
            (_, false) => None,
        };
        let margin = self.attributes.text("margin").and_then(|text| {
            let (across, down) = text.split_once(',').unwrap_or((text, text));
            Some([geometry::number(across.trim())?, geometry::number(down.trim())?])
        });
        let detail = VertexDetail {
            contour,
            rings: self.attributes.number("peripheries").map(|rings| rings as u8).or(rings),
            dash: style.dash,
            pen_width: self.pen_width(&style, &["color"]).or(style.bold.then(|| BOLD_WIDTH.into())),
            invisible: style.invisible,
            size: ["width", "height"].map(|name| self.attributes.number(name).map(Length::of_inches)),
            is_fixed: self.is_true("fixedsize") || self.attributes.is("fixedsize", "shape"),
            is_regular: self.is_true("regular"),
            margin: margin.map(|margin| margin.map(|inches| (inches * POINTS_PER_INCH).into())),
            font: Font { colour: None, ..font },
            content: self.rich_content(label, is_record),
            outside_label: self.caption("xlabel", font)?,
            link: self.usual_hyperlink()?,
        };
        let outline = self.colour(&["color"]).flatten();
        Ok((VertexLook { shape, fill, outline, text: font.colour, ..VertexLook::default() }, detail))
    }

    /// As in Graphviz, an edge ends on a box only in a `compound` graph.
    pub fn of_edge(&mut self, directed: bool, is_compound: bool) -> Result<(EdgeLook, EdgeDetail), String> {
        let (attributes, style, font) = (self.attributes, self.style(), self.main_font());
        let (usual, is) = ([false, directed], |word: &str| attributes.is("dir", word));
        let stated = [is("back") || is("both"), is("forward") || is("both")];
        let mut arrows = if stated != [false; 2] || is("none") { stated } else { usual };
        let end_font = self.font(["labelfontname", "labelfontsize", "labelfontcolor"]).within(font);
        let pen_width = self.pen_width(&style, &["color"]);
        let mut ends: [EdgeEnd; 2] = Default::default();
        let names = [
            ["arrowtail", "tailport", "ltail", "taillabel"],
            ["arrowhead", "headport", "lhead", "headlabel"],
        ];
        for ((end, has_arrow), [arrow, port, cluster, label]) in ends.iter_mut().zip(&mut arrows).zip(names) {
            let kind = attributes.text(arrow).filter(|_| *has_arrow).map(Arrowhead::named);
            if kind == Some(None) {
                self.findings.ignore("unknown arrowheads");
            }
            let kind = kind.flatten().filter(|kind| kind.pieces() != [ArrowPart::NORMAL]);
            let is_clear = attributes.text("color").is_some_and(colour::is_clear);
            *has_arrow &= !kind.as_ref().is_some_and(Arrowhead::is_blank) && !is_clear;
            let [port, cluster] = [port, cluster].map(|name| attributes.text(name));
            self.budget.spend(port.into_iter().chain(cluster).map(str::len).sum())?;
            *end = EdgeEnd {
                arrowhead: kind.filter(|_| *has_arrow),
                port: port.map(Port::named).unwrap_or_default(),
                cluster: cluster.filter(|_| is_compound).map(str::to_owned),
                label: self.caption(label, end_font)?,
            };
        }
        let urls = ["url", "href", "edgeurl", "edgehref", "labelurl", "labelhref"];
        let detail = EdgeDetail {
            dashed: style.dash == Dash::Dashed,
            pen_width,
            invisible: style.invisible,
            arrow_scale: self.length("arrowsize", 1.0),
            font,
            content: attributes.id("label").and_then(|label| self.rich_content(label, false)),
            label_size: None,
            outside_label: self.caption("xlabel", font)?,
            ends,
            link: self.hyperlink([
                &urls,
                &["target", "edgetarget"],
                &["tooltip", "edgetooltip", "labeltooltip"],
            ])?,
        };
        let look = EdgeLook {
            colour: self.colour(&["color"]).flatten(),
            bold: style.bold || pen_width.is_some_and(|width| width.get() >= BOLD_WIDTH),
            dotted: style.dash != Dash::Solid,
            arrows: (arrows != usual).then_some(arrows),
            ..EdgeLook::default()
        };
        Ok((look, detail))
    }

    fn title(&mut self, is_usually_at_bottom: bool) -> Result<Option<Title>, String> {
        let starts_with =
            |name: &str, letter: [char; 2]| self.attributes.text(name).map(|word| word.starts_with(letter));
        let at_bottom = starts_with("labelloc", ['b', 'B']).unwrap_or(is_usually_at_bottom);
        let align =
            match [['l', 'L'], ['r', 'R']].map(|letter| starts_with("labeljust", letter) == Some(true)) {
                [true, _] => Align::Start,
                [_, true] => Align::End,
                _ => Align::Centre,
            };
        let font = if self.attributes.text("label").is_some() { self.main_font() } else { Font::default() };
        Ok(self.caption("label", font)?.map(|caption| Title { caption, at_bottom, align }))
    }

    pub fn of_cluster(&mut self) -> Result<ClusterLook, String> {
        let (style, pens) = (self.style(), ["pencolor", "color"]);
        let fill = match style.filled {
            true => self.colour(&["fillcolor", "color", "bgcolor"]).unwrap_or(Some(LIGHT_GREY)),
            false => self.colour(&["bgcolor"]).flatten(),
        };
        let is_bare = self.attributes.number("peripheries") == Some(0.0);
        let pen_width = self.pen_width(&style, &pens).or(style.bold.then(|| BOLD_WIDTH.into()));
        Ok(ClusterLook {
            title: self.title(false)?,
            fill,
            outline: self.colour(&pens).flatten(),
            dash: style.dash,
            pen_width: if is_bare { Some(Length::default()) } else { pen_width },
            rounded: style.rounded,
            invisible: style.invisible,
            // A small one is the page's, in inches, which the cluster has inherited.
            margin: self.length("margin", 1.0).filter(|margin| margin.get() >= 1.0),
            link: self.usual_hyperlink()?,
        })
    }

    /// Without its clusters.
    pub fn of_graph(&mut self) -> Result<GraphLook, String> {
        if self.attributes.text("bgcolor").is_some_and(colour::is_clear) {
            self.findings.ignore("transparent backgrounds");
        }
        Ok(GraphLook {
            reversed: self.attributes.is("rankdir", "BT") || self.attributes.is("rankdir", "RL"),
            background: self.colour(&["bgcolor"]).flatten(),
            title: self.title(true)?,
            link: self.usual_hyperlink()?,
            gaps: ["nodesep", "ranksep"].map(|name| self.length(name, POINTS_PER_INCH)),
            clusters: Default::default(),
        })
    }
}
