//! Mermaid's labels, shapes and CSS, in terms of our looks.

use crate::look::{ClusterLook, Colour, Dash, EdgeLook, Shape, VertexLook};
use crate::read::shared::details::BOLD_WIDTH;
use crate::read::shared::geometry::number;
use crate::read::shared::{colour, html};

/// The marks round a node's text, and the shape that they give it. Longer marks come first.
pub(super) const BRACKETS: [(&str, &str, &str); 15] = [
    ("(((", ")))", "dbl-circ"),
    ("((", "))", "circle"),
    ("([", "])", "stadium"),
    ("(-", "-)", "ellipse"),
    ("(", ")", "rounded"),
    ("[[", "]]", "subroutine"),
    ("[(", ")]", "cyl"),
    ("[/", "/]", "lean-r"),
    ("[/", "\\]", "trap-b"),
    ("[\\", "\\]", "lean-l"),
    ("[\\", "/]", "trap-t"),
    ("[", "]", "rect"),
    ("{{", "}}", "hex"),
    ("{", "}", "diam"),
    (">", "]", "odd"),
];

/// A shape of Graphviz, and the names in Mermaid of those nearest to it. All others are boxes.
const SHAPES: [(&str, &str); 17] = [
    ("circle", "circle circ"),
    ("doublecircle", "dbl-circ double-circle fr-circ framed-circle stop"),
    ("Mcircle", "cross-circ crossed-circle summary"),
    ("point", "sm-circ small-circle start f-circ filled-circle junction"),
    ("ellipse", "ellipse cloud bang"),
    ("diamond", "diam diamond decision question"),
    ("hexagon", "hex hexagon prepare"),
    ("cylinder", "cyl cylinder database db h-cyl horizontal-cylinder das lin-cyl lined-cylinder disk"),
    ("parallelogram", "lean-r lean-right in-out lean-l lean-left out-in"),
    ("trapezium", "trap-b trapezoid trapezoid-bottom priority"),
    ("invtrapezium", "trap-t trapezoid-top inv-trapezoid manual"),
    ("triangle", "tri triangle extract"),
    ("invtriangle", "flip-tri flipped-triangle manual-file"),
    ("note", "doc document docs documents st-doc lin-doc tag-doc card notch-rect notched-rectangle"),
    ("box3d", "st-rect stacked-rectangle procs processes"),
    ("cds", "odd"),
    ("plaintext", "text brace brace-l brace-r braces comment"),
];

pub(super) fn look_of_shape(name: &str) -> VertexLook {
    let is_in = |names: &str| names.split(' ').any(|other| other.eq_ignore_ascii_case(name));
    let mut look = VertexLook { shape: Some(Shape::Box), ..VertexLook::default() };
    if name == "rect" {
        return look;
    } else if is_in("rounded event stadium pill terminal delay") {
        look.shape = Some(Shape::RoundedBox);
    } else if is_in("subroutine subproc subprocess fr-rect framed-rectangle") {
        look.detail.rings = Some(2);
    } else if let Some((shape, _)) = SHAPES.iter().find(|(_, names)| is_in(names)) {
        look.set_shape(shape);
    }
    look
}

/// The plain text of a label, which may be in quotes and hold Markdown, HTML, icons and codes such as `#quot;`.
pub(super) fn plain_text(label: &str) -> String {
    let between = |text, mark| str::strip_prefix(text, mark)?.strip_suffix(mark);
    let label = between(label.trim(), '"').unwrap_or(label.trim());
    let text = between(label, '`').map_or_else(|| label.to_owned(), without_emphasis);
    let mut parts = text.split('#');
    let mut html = parts.next().unwrap_or("").to_owned();
    for part in parts {
        let code = part.split_once(';').map_or("", |(code, _)| code);
        let is_code =
            !code.is_empty() && code.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !html.ends_with('&');
        let start = if !is_code {
            "#"
        } else if code.starts_with(char::is_numeric) {
            "&#"
        } else {
            "&"
        };
        html.extend([start, part]);
    }
    let is_icon = |word: &&str| word.starts_with("fa") && word.contains(":fa-");
    let words: Vec<&str> = html.split(' ').filter(|word| !is_icon(word)).collect();
    html::plain_text(&words.join(" ").replace("\\n", "\n").replace('\n', "<br>"))
}

/// A mark of emphasis has a letter on exactly one side.
fn without_emphasis(markdown: &str) -> String {
    let (mut plain, mut rest) = (String::new(), markdown);
    while let Some(at) = rest.find(['*', '_']) {
        let after = rest[at..].trim_start_matches(['*', '_']);
        let is_mark = rest[..at].ends_with(char::is_alphanumeric) != after.starts_with(char::is_alphanumeric)
            || rest[at..].starts_with("**");
        plain.push_str(&rest[..if is_mark { at } else { rest.len() - after.len() }]);
        rest = after;
    }
    plain + rest
}

/// What `style`, `classDef` or `linkStyle` says.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct CssStyle {
    fill: Option<Colour>,
    stroke: Option<Colour>,
    text: Option<Colour>,
    width: Option<f64>,
    dash: Option<Dash>,
}

impl CssStyle {
    pub fn parse(css: &str) -> Self {
        let mut style = Self::default();
        for (property, value) in css.split(',').filter_map(|declaration| declaration.split_once(':')) {
            let value = value.split_whitespace().next().unwrap_or("");
            let length = number(value.trim_end_matches("px"));
            // "interpolate basis" may come first.
            match &*property.split_whitespace().next_back().unwrap_or("").to_ascii_lowercase() {
                "fill" => style.fill = colour::parse(value),
                "stroke" => style.stroke = colour::parse(value),
                "color" => style.text = colour::parse(value),
                "stroke-width" => style.width = length,
                "stroke-dasharray" => {
                    style.dash = Some(if length > Some(0.0) { Dash::Dashed } else { Dash::Solid })
                }
                _ => {}
            }
        }
        style
    }

    pub fn over(self, other: Self) -> Self {
        Self {
            fill: self.fill.or(other.fill),
            stroke: self.stroke.or(other.stroke),
            text: self.text.or(other.text),
            width: self.width.or(other.width),
            dash: self.dash.or(other.dash),
        }
    }

    pub fn paint_vertex(self, look: &mut VertexLook) {
        (look.fill, look.outline, look.text) = (self.fill, self.stroke, self.text);
        if self.width.is_some() || self.dash.is_some() {
            look.detail.pen_width = self.width.map(Into::into);
            look.detail.dash = self.dash.unwrap_or_default();
        }
    }

    pub fn paint_cluster(self, look: &mut ClusterLook) {
        (look.fill, look.outline) = (self.fill, self.stroke);
        (look.pen_width, look.dash) = (self.width.map(Into::into), self.dash.unwrap_or_default());
        look.title.iter_mut().for_each(|title| title.caption.font.colour = self.text);
    }

    pub fn paint_edge(self, look: &mut EdgeLook) {
        look.colour = self.stroke;
        self.dash.into_iter().for_each(|dash| look.set_dash(dash));
        if let Some(width) = self.width {
            (look.bold, look.detail.pen_width) = (width >= BOLD_WIDTH, Some(width.into()));
        }
        if self.text.is_some() {
            look.detail.font.colour = self.text;
        }
    }
}
