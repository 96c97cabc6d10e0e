//! The attributes of DOT's vertices and edges that a graph keeps.

use std::borrow::Cow;
use std::rc::Rc;

use super::builder::Pair;
use super::lexer::Id;
use crate::model::{Colour, EdgeLook, Shape, VertexLook};
use crate::read::findings::Findings;
use crate::read::{colour, geometry, parts};

/// What `style=filled` gives when no colour is named.
const LIGHT_GREY: Colour = [211; 3];

/// Shared, since one list of defaults may hold for millions of vertices or edges.
#[derive(Clone, Default)]
pub(super) struct Attributes<'a>(Option<Rc<Values<'a>>>);

/// `None` is "not set". An inner `None` is set to something unknown, and so hides a default.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Values<'a> {
    pub label: Option<Rc<Id<'a>>>,
    pub pos: Option<Rc<Cow<'a, str>>>,
    /// The width and the height, in the units of `pos`.
    pub size: [Option<f64>; 2],
    pub is_record: Option<bool>,
    shape: Option<Option<Shape>>,
    colour: Option<Option<Colour>>,
    fill: Option<Option<Colour>>,
    text: Option<Option<Colour>>,
    style: Option<Style>,
    is_thick: Option<bool>,
    /// Whether `dir` asks for an arrowhead at the source and at the target.
    direction: Option<Option<[bool; 2]>>,
    has_tail: Option<bool>,
    has_head: Option<bool>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Style {
    filled: bool,
    rounded: bool,
    bold: bool,
    dotted: bool,
}

impl Style {
    fn new(words: &str, findings: &mut Findings) -> Self {
        let mut style = Self::default();
        for word in words.to_ascii_lowercase().split([',', ' ']) {
            match word {
                "filled" | "radial" | "striped" | "wedged" => style.filled = true,
                "rounded" => style.rounded = true,
                "bold" => style.bold = true,
                "dotted" | "dashed" => style.dotted = true,
                "invis" | "invisible" => findings.ignore("invisible styles"),
                _ => {}
            }
        }
        style
    }
}

impl<'a> Attributes<'a> {
    pub fn new(pairs: Vec<Pair<'a>>, findings: &mut Findings) -> Self {
        let mut values = Values::default();
        for (name, value) in pairs {
            let is = |word: &str| value.text.eq_ignore_ascii_case(word);
            match name.text.to_ascii_lowercase().as_str() {
                "label" => values.label = Some(Rc::new(value)),
                "pos" => values.pos = Some(Rc::new(value.text)),
                "width" => values.size[0] = geometry::number(&value.text).map(|inches| 72.0 * inches),
                "height" => values.size[1] = geometry::number(&value.text).map(|inches| 72.0 * inches),
                "shape" => {
                    values.shape = Some(parts::shape(&value.text));
                    values.is_record = Some(is("record") || is("mrecord"));
                }
                "color" => values.colour = Some(colour::parse(&value.text)),
                // `dot -Tdot` writes "" for what was never set.
                "fillcolor" if !is("") => values.fill = Some(colour::parse(&value.text)),
                "fontcolor" => values.text = Some(colour::parse(&value.text)),
                "style" => values.style = Some(Style::new(&value.text, findings)),
                "penwidth" => {
                    values.is_thick = Some(geometry::number(&value.text).is_some_and(|width| width >= 2.0))
                }
                "dir" => {
                    let arrows = [is("back") || is("both"), is("forward") || is("both")];
                    values.direction = Some((arrows != [false; 2] || is("none")).then_some(arrows));
                }
                "arrowtail" => values.has_tail = Some(!is("none")),
                "arrowhead" => values.has_head = Some(!is("none")),
                "weight" => findings.ignore("weights"),
                "headport" | "tailport" => findings.ignore("ports"),
                "minlen" | "constraint" => findings.ignore("the attributes minlen and constraint"),
                _ => {}
            }
        }
        Self((values != Values::default()).then(|| Rc::new(values)))
    }

    /// These, and `fallback` for what they do not set.
    pub fn or(&self, fallback: &Self) -> Self {
        let (Some(own), Some(other)) = (&self.0, &fallback.0) else {
            return Self(self.0.clone().or_else(|| fallback.0.clone()));
        };
        Self(Some(Rc::new(Values {
            label: own.label.clone().or_else(|| other.label.clone()),
            pos: own.pos.clone().or_else(|| other.pos.clone()),
            size: [0, 1].map(|axis| own.size[axis].or(other.size[axis])),
            is_record: own.is_record.or(other.is_record),
            shape: own.shape.or(other.shape),
            colour: own.colour.or(other.colour),
            fill: own.fill.or(other.fill),
            text: own.text.or(other.text),
            style: own.style.or(other.style),
            is_thick: own.is_thick.or(other.is_thick),
            direction: own.direction.or(other.direction),
            has_tail: own.has_tail.or(other.has_tail),
            has_head: own.has_head.or(other.has_head),
        })))
    }

    pub fn values(&self) -> Option<&Values<'a>> {
        self.0.as_deref()
    }
}

impl Values<'_> {
    pub fn vertex_look(&self) -> VertexLook {
        let (style, outline) = (self.style.unwrap_or_default(), self.colour.flatten());
        let fill = self.fill.or(self.colour);
        let shape = self.shape.flatten();
        VertexLook {
            shape: if style.rounded && shape == Some(Shape::Box) { Some(Shape::RoundedBox) } else { shape },
            fill: match shape {
                Some(Shape::Point) => fill.flatten(),
                _ => fill.unwrap_or(Some(LIGHT_GREY)).filter(|_| style.filled),
            },
            outline,
            text: self.text.flatten(),
        }
    }

    pub fn edge_look(&self, label: Option<String>, directed: bool) -> EdgeLook {
        let (style, usual) = (self.style.unwrap_or_default(), [false, directed]);
        let [tail, head] = self.direction.flatten().unwrap_or(usual);
        let arrows = [tail && self.has_tail != Some(false), head && self.has_head != Some(false)];
        EdgeLook {
            label: label.filter(|label| !label.is_empty()),
            colour: self.colour.flatten(),
            bold: style.bold || self.is_thick == Some(true),
            dotted: style.dotted,
            arrows: (arrows != usual).then_some(arrows),
        }
    }
}
