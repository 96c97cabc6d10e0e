//! The shapes of vertices, and their names in Graphviz.

use serde::{Deserialize, Serialize};

use super::shared::is_default;

/// The basic shapes, which every format has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Shape {
    Box,
    RoundedBox,
    Ellipse,
    Circle,
    DoubleCircle,
    Diamond,
    Triangle,
    Hexagon,
    /// A dot with no text.
    Point,
    /// Text with no outline.
    Plain,
}

/// A finer shape, which outranks the basic one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Contour {
    Square,
    Egg,
    InvertedTriangle,
    Trapezium,
    InvertedTrapezium,
    Parallelogram,
    House,
    InvertedHouse,
    Pentagon,
    Heptagon,
    Octagon,
    Star,
    Cylinder,
    Note,
    Tab,
    Folder,
    Cuboid,
    Component,
    Underline,
    /// These three have short strokes across their corners.
    MarkedDiamond,
    MarkedSquare,
    MarkedCircle,
    /// A box with a point on its right.
    Signpost,
    RightArrow,
    LeftArrow,
    RightPromoter,
    LeftPromoter,
    Polygon(Polygon),
}

/// A regular polygon with a flat bottom, and how it is bent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Polygon {
    #[serde(skip_serializing_if = "is_default")]
    pub sides: u8,
    /// In degrees, anticlockwise.
    #[serde(skip_serializing_if = "is_default")]
    pub turn: f64,
    /// Above 0, the top leans to the right.
    #[serde(skip_serializing_if = "is_default")]
    pub skew: f64,
    /// Above 0, the top is wider than the bottom.
    #[serde(skip_serializing_if = "is_default")]
    pub distortion: f64,
}

/// The first name of each shape is the one that is written.
const NAMES: [(&str, Shape, Option<Contour>); 42] = [
    ("box", Shape::Box, None),
    ("rect", Shape::Box, None),
    ("rectangle", Shape::Box, None),
    ("ellipse", Shape::Ellipse, None),
    ("oval", Shape::Ellipse, None),
    ("circle", Shape::Circle, None),
    ("doublecircle", Shape::DoubleCircle, None),
    ("diamond", Shape::Diamond, None),
    ("triangle", Shape::Triangle, None),
    ("hexagon", Shape::Hexagon, None),
    ("point", Shape::Point, None),
    ("plaintext", Shape::Plain, None),
    ("plain", Shape::Plain, None),
    ("none", Shape::Plain, None),
    ("square", Shape::Box, Some(Contour::Square)),
    ("egg", Shape::Ellipse, Some(Contour::Egg)),
    ("invtriangle", Shape::Triangle, Some(Contour::InvertedTriangle)),
    ("trapezium", Shape::Box, Some(Contour::Trapezium)),
    ("invtrapezium", Shape::Box, Some(Contour::InvertedTrapezium)),
    ("parallelogram", Shape::Box, Some(Contour::Parallelogram)),
    ("house", Shape::Hexagon, Some(Contour::House)),
    ("invhouse", Shape::Hexagon, Some(Contour::InvertedHouse)),
    ("pentagon", Shape::Hexagon, Some(Contour::Pentagon)),
    ("septagon", Shape::Hexagon, Some(Contour::Heptagon)),
    ("octagon", Shape::Hexagon, Some(Contour::Octagon)),
    ("star", Shape::Hexagon, Some(Contour::Star)),
    ("cylinder", Shape::Box, Some(Contour::Cylinder)),
    ("note", Shape::Box, Some(Contour::Note)),
    ("tab", Shape::Box, Some(Contour::Tab)),
    ("folder", Shape::Box, Some(Contour::Folder)),
    ("box3d", Shape::Box, Some(Contour::Cuboid)),
    ("component", Shape::Box, Some(Contour::Component)),
    ("underline", Shape::Plain, Some(Contour::Underline)),
    ("Mdiamond", Shape::Diamond, Some(Contour::MarkedDiamond)),
    ("Msquare", Shape::Box, Some(Contour::MarkedSquare)),
    ("Mcircle", Shape::Circle, Some(Contour::MarkedCircle)),
    ("cds", Shape::Box, Some(Contour::Signpost)),
    ("rarrow", Shape::Box, Some(Contour::RightArrow)),
    ("larrow", Shape::Box, Some(Contour::LeftArrow)),
    ("rpromoter", Shape::Box, Some(Contour::RightPromoter)),
    ("lpromoter", Shape::Box, Some(Contour::LeftPromoter)),
    ("polygon", Shape::Box, None),
];

impl Shape {
    /// The shape that has this name in Graphviz, in any letter case.
    pub fn named(name: &str) -> Option<(Self, Option<Contour>)> {
        let row = NAMES.iter().find(|row| row.0.eq_ignore_ascii_case(name))?;
        Some((row.1, row.2))
    }

    /// Whether the shape is always as high as it is wide.
    pub fn is_regular(self, contour: Option<Contour>) -> bool {
        matches!(self, Self::Circle | Self::DoubleCircle | Self::Point)
            || matches!(contour, Some(Contour::Square | Contour::MarkedSquare))
    }

    pub fn name(self, contour: Option<Contour>) -> &'static str {
        let row = NAMES.iter().find(|row| row.2 == contour && (contour.is_some() || row.1 == self));
        row.map_or(if contour.is_some() { "polygon" } else { "box" }, |row| row.0)
    }
}
