//! Looks as lists of DOT attributes.

use std::fmt::{self, Display};

use super::label;
use crate::look::{
    Caption, ClusterLook, Colour, Content, Contour, Dash, EdgeDetail, EdgeLook, Font, GraphLook, Hyperlink,
    Length, POINTS_PER_INCH, Shape, Title, VertexDetail, VertexLook,
};
use crate::picture::escape::{DotId, Hex, dot_label};
use crate::picture::scene::font_name;

/// Prints as a list in brackets, or as nothing if it is empty. A later value replaces an earlier one.
#[derive(Default)]
pub(super) struct Attributes(Vec<(&'static str, String)>);

impl Attributes {
    pub fn of_vertex(id: &str, label: &str, look: &VertexLook, detail: &VertexDetail) -> Self {
        let mut all = Self::default();
        // Graphviz would read escapes in an id, and takes one that starts with % for a name of its own.
        let plain = (label != id || id.contains(['\\', '&', '%'])).then_some(label);
        all.set_label(plain, detail.content.as_ref());
        let is_rounded = look.shape == Some(Shape::RoundedBox);
        if matches!(detail.content, Some(Content::Fields(_))) {
            all.set("shape", "record");
        } else {
            all.set_some("shape", look.shape.map(|shape| shape.name(detail.contour)));
        }
        all.set_style(
            [("rounded", is_rounded), ("filled", look.fill.is_some())],
            detail.dash,
            detail.invisible,
        );
        all.set_colour("fillcolor", look.fill);
        all.set_colour("color", look.outline);
        all.set_font(&Font { colour: look.text, ..detail.font });
        if let Some(Contour::Polygon(polygon)) = detail.contour {
            all.set("sides", polygon.sides);
            let bends =
                [("orientation", polygon.turn), ("skew", polygon.skew), ("distortion", polygon.distortion)];
            bends.into_iter().for_each(|(name, value)| all.set(name, value));
        }
        all.set_some("peripheries", detail.rings);
        all.set_some("penwidth", detail.pen_width.map(Length::get));
        all.set_some("width", detail.size[0].map(exact_inches));
        all.set_some("height", detail.size[1].map(exact_inches));
        all.set_some("margin", detail.margin.map(|margin| margin.map(|side| inches(side.get())).join(",")));
        all.set_some("fixedsize", detail.is_fixed.then_some("shape"));
        all.set_some("regular", detail.is_regular.then_some(true));
        all.set_caption("xlabel", detail.outside_label.as_ref());
        all.set_link(&detail.link);
        all
    }

    /// `dash` stands in for that of the look.
    pub fn of_edge(look: &EdgeLook, detail: &EdgeDetail, dash: Dash) -> Self {
        let mut all = Self::default();
        all.set_label(look.label.as_deref(), detail.content.as_ref());
        all.set_colour("color", look.colour);
        all.set_style([("bold", look.bold && detail.pen_width.is_none())], dash, detail.invisible);
        let ways = [["none", "forward"], ["back", "both"]];
        all.set_some("dir", look.arrows.map(|[back, forward]| ways[usize::from(back)][usize::from(forward)]));
        all.set_some("penwidth", detail.pen_width.map(Length::get));
        all.set_some("arrowsize", detail.arrow_scale.map(Length::get));
        all.set_font(&detail.font);
        all.set_caption("xlabel", detail.outside_label.as_ref());
        let names = [
            ["arrowtail", "tailport", "ltail", "taillabel"],
            ["arrowhead", "headport", "lhead", "headlabel"],
        ];
        for (end, [arrow, port, cluster, label]) in detail.ends.iter().zip(names) {
            all.set_some(arrow, end.arrowhead.as_ref());
            all.set_text(port, end.port.is_stated().then(|| end.port.text()).as_deref());
            all.set_text(cluster, end.cluster.as_deref());
            all.set_caption(label, end.label.as_ref());
            if let Some(Caption { font, .. }) = &end.label {
                all.set_some("labelfontsize", font.size.map(Length::get));
                all.set_colour("labelfontcolor", font.colour);
                all.set_some("labelfontname", full_font_name(font));
            }
        }
        all.set_link(&detail.link);
        all
    }

    pub fn of_cluster(id: &str, look: &ClusterLook) -> Self {
        let mut all = Self::default();
        all.set_some("cluster", (!id.starts_with("cluster")).then_some(true));
        all.set_title(look.title.as_ref());
        all.set_style(
            [("rounded", look.rounded), ("filled", look.fill.is_some())],
            look.dash,
            look.invisible,
        );
        all.set_colour("fillcolor", look.fill);
        all.set_colour("color", look.outline);
        all.set_some("penwidth", look.pen_width.map(Length::get));
        all.set_some("margin", look.margin.map(Length::get));
        all.set_link(&look.link);
        all
    }

    pub fn of_graph<'a>(
        look: &GraphLook,
        rankdir: &str,
        mut edges: impl Iterator<Item = &'a EdgeDetail>,
    ) -> Self {
        let mut all = Self::default();
        all.set_some("rankdir", (rankdir != "TB").then_some(rankdir));
        all.set_some(
            "compound",
            edges.any(|edge| edge.ends.iter().any(|end| end.cluster.is_some())).then_some(true),
        );
        all.set_colour("bgcolor", look.background);
        all.set_title(look.title.as_ref());
        all.set_some("nodesep", look.gaps[0].map(|gap| inches(gap.get())));
        all.set_some("ranksep", look.gaps[1].map(|gap| inches(gap.get())));
        all.set_link(&look.link);
        all
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn put(&mut self, name: &'static str, written: String) {
        match self.0.iter_mut().find(|pair| pair.0 == name) {
            Some(pair) => pair.1 = written,
            None => self.0.push((name, written)),
        }
    }

    /// The value must need no escapes.
    pub fn set(&mut self, name: &'static str, value: impl Display) {
        self.put(name, format!("\"{value}\""));
    }

    pub fn set_some(&mut self, name: &'static str, value: Option<impl Display>) {
        value.into_iter().for_each(|value| self.set(name, value));
    }

    /// Graphviz limits the length of a string, but not that of a sum of strings.
    pub fn set_words(&mut self, name: &'static str, words: &[String]) {
        self.set(name, words.chunks(200).map(|some| some.join(" ")).collect::<Vec<_>>().join(" \" + \""));
    }

    pub fn set_colour(&mut self, name: &'static str, colour: Option<Colour>) {
        colour.into_iter().for_each(|colour| self.set(name, format_args!("#{}", Hex(colour))));
    }

    fn set_text(&mut self, name: &'static str, text: Option<&str>) {
        text.into_iter().for_each(|text| self.put(name, DotId(text).to_string()));
    }

    fn set_label(&mut self, plain: Option<&str>, content: Option<&Content>) {
        content
            .map(label::value)
            .or_else(|| plain.map(dot_label))
            .into_iter()
            .for_each(|text| self.put("label", text));
    }

    fn set_caption(&mut self, name: &'static str, caption: Option<&Caption>) {
        caption.into_iter().for_each(|caption| self.put(name, label::value(&caption.content)));
    }

    fn set_title(&mut self, title: Option<&Title>) {
        let Some(Title { caption, at_bottom, align }) = title else { return };
        self.set_caption("label", Some(caption));
        self.set("labelloc", if *at_bottom { "b" } else { "t" });
        self.set("labeljust", ["l", "c", "r"][*align as usize]);
        self.set_font(&caption.font);
    }

    fn set_font(&mut self, font: &Font) {
        self.set_colour("fontcolor", font.colour);
        self.set_some("fontsize", font.size.map(Length::get));
        self.set_some("fontname", full_font_name(font));
    }

    /// Another program would follow an unsafe address, so that is left out here too.
    fn set_link(&mut self, link: &Hyperlink) {
        self.set_text("URL", link.safe_url());
        self.set_text("target", link.target.as_deref());
        link.tooltip.iter().for_each(|tooltip| self.put("tooltip", dot_label(tooltip)));
    }

    fn set_style<const N: usize>(&mut self, styles: [(&str, bool); N], dash: Dash, invisible: bool) {
        let common =
            [("dotted", dash == Dash::Dotted), ("dashed", dash == Dash::Dashed), ("invis", invisible)];
        let chosen: Vec<&str> =
            styles.into_iter().chain(common).filter(|style| style.1).map(|style| style.0).collect();
        self.set_some("style", (!chosen.is_empty()).then(|| chosen.join(",")));
    }
}

impl Display for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let openings = [" ["].into_iter().chain(std::iter::repeat(", "));
        self.0
            .iter()
            .zip(openings)
            .try_for_each(|((name, value), opening)| write!(f, "{opening}{name}={value}"))?;
        f.write_str(if self.is_empty() { "" } else { "]" })
    }
}

pub(super) fn inches(points: f64) -> String {
    format!("{:.4}", points / POINTS_PER_INCH)
}

/// With enough digits for a fixed size to be read back as it was.
fn exact_inches(length: Length) -> f64 {
    (length.get() / POINTS_PER_INCH * 1e13).round() / 1e13
}

/// Returns the font's name for Graphviz, or `None` for the usual font.
fn full_font_name(font: &Font) -> Option<String> {
    let (bold, italic) = (if font.bold { " Bold" } else { "" }, if font.italic { " Oblique" } else { "" });
    (font.monospace || font.bold || font.italic).then(|| format!("{}{bold}{italic}", font_name(font)))
}
