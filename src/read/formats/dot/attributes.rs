//! The attributes of DOT that a graph keeps, and the names of those that it does not.

use std::rc::Rc;

use super::lexer::{Id, NameValue};
use crate::read::base::findings::Findings;
use crate::read::shared::geometry;

/// In lower case.
#[rustfmt::skip]
const KEPT: [&str; 56] = [
    "label", "pos", "color", "shape", "style", "fillcolor", "fontcolor", "fontname", "fontsize", "width", "height",
    "arrowhead", "arrowsize", "arrowtail", "bgcolor", "colorscheme", "compound", "constraint", "dir", "distortion",
    "edgehref", "edgetarget", "edgetooltip", "edgeurl", "fixedsize", "headlabel", "headport", "href", "labelfontcolor",
    "labelfontname", "labelfontsize", "labelhref", "labeljust", "labelloc", "labeltooltip", "labelurl", "lhead", "ltail",
    "margin", "nodesep", "ordering", "orientation", "pencolor", "penwidth", "peripheries", "rankdir", "ranksep",
    "regular", "sides", "skew", "taillabel", "tailport", "target", "tooltip", "url", "xlabel",
];

/// Those that change dot's picture, and what the note calls them. Any other means nothing to dot either, or is
/// a place that dot has computed.
const IGNORED: [(&str, &[&str]); 13] = [
    ("weights", &["weight"]),
    ("the values of minlen", &["minlen"]),
    (
        "page settings such as size",
        &["size", "ratio", "page", "dpi", "resolution", "rotate", "landscape", "viewport"],
    ),
    ("images", &["image", "shapefile"]),
    ("kinds of splines", &["splines"]),
    ("merged edges", &["concentrate", "samehead", "sametail"]),
    ("groups", &["group"]),
    ("label settings such as labelangle", &["labelangle", "labeldistance", "decorate", "nojustify"]),
    ("headclip and tailclip", &["headclip", "tailclip"]),
    (
        "links on the ends of edges",
        &["headurl", "headhref", "headtooltip", "tailurl", "tailhref", "tailtooltip"],
    ),
    ("ids and classes", &["id", "class", "stylesheet"]),
    ("Graphviz's layers", &["layer", "layers"]),
    ("layout settings such as pack", &["layout", "pack", "packmode", "clusterrank", "outputorder"]),
];

/// Shared, since one list of defaults may hold for millions of vertices or edges.
#[derive(Clone, Default)]
pub(super) struct AttributeList<'a>(Option<Rc<[KeptAttribute<'a>]>>);

/// The position of a name in `KEPT`, and its value.
type KeptAttribute<'a> = (u8, Rc<Id<'a>>);

impl<'a> AttributeList<'a> {
    pub fn new(pairs: impl IntoIterator<Item = NameValue<'a>>, findings: &mut Findings) -> Self {
        let mut kept: Vec<KeptAttribute<'a>> = Vec::new();
        for (name, value) in pairs {
            let is_named = |known: &&str| known.eq_ignore_ascii_case(&name.text);
            if let Some(key) = KEPT.iter().position(is_named) {
                kept.retain(|pair| usize::from(pair.0) != key);
                kept.push((key as u8, Rc::new(value)));
            } else if let Some((features, _)) = IGNORED.iter().find(|(_, names)| names.iter().any(is_named))
                && !is_usual(&name.text, &value.text)
            {
                findings.ignore(features);
            }
        }
        Self((!kept.is_empty()).then(|| kept.into()))
    }

    /// These, and `fallback` for what they do not set.
    pub fn or(&self, fallback: &Self) -> Self {
        let (Some(own), Some(other)) = (&self.0, &fallback.0) else {
            return Self(self.0.clone().or_else(|| fallback.0.clone()));
        };
        let unset = other.iter().filter(|(key, _)| own.iter().all(|pair| pair.0 != *key));
        Self(Some(own.iter().chain(unset).cloned().collect()))
    }

    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |pairs| pairs.len())
    }

    /// It may be empty, which hides a default.
    pub fn id(&self, name: &str) -> Option<&Id<'a>> {
        debug_assert!(KEPT.contains(&name));
        self.0.as_ref()?.iter().find(|pair| KEPT[usize::from(pair.0)] == name).map(|pair| &*pair.1)
    }

    /// `None` if it is empty too, since `dot -Tdot` writes "" for what was never set.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.id(name).map(|id| id.text.trim()).filter(|text| !text.is_empty())
    }

    /// A word may follow the number, as in `ranksep="1 equally"`.
    pub fn number(&self, name: &str) -> Option<f64> {
        geometry::number(self.text(name)?.split([' ', ':']).next()?)
    }

    /// Whether any value holds this text.
    pub fn mentions(&self, text: &str) -> bool {
        self.0.iter().flat_map(|pairs| pairs.iter()).any(|pair| pair.1.text.contains(text))
    }

    pub fn is(&self, name: &str, word: &str) -> bool {
        self.text(name).is_some_and(|text| text.eq_ignore_ascii_case(word))
    }
}

/// Whether the value asks for what happens anyway.
fn is_usual(name: &str, value: &str) -> bool {
    let usual = [
        ("layout", "dot"),
        ("splines", "true"),
        ("splines", "spline"),
        ("concentrate", "false"),
        ("minlen", "1"),
    ];
    value.is_empty() || usual.contains(&(name, value))
}
