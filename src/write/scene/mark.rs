//! The primitives: a form with ink, or text.

use std::borrow::Cow;

use super::font::{FONT_SIZE, LINE_HEIGHT, measure};
use super::geometry::{Step, Xy, xy};
use crate::model::Colour;

/// Control points at this share of the way to a corner give a quarter of a circle.
const QUARTER_CIRCLE: f64 = 0.5523;

#[derive(Clone)]
pub(crate) enum Mark<'a> {
    Shape(Form, Ink),
    Text(Text<'a>),
}

/// `half` is the way from the centre to the lower right corner of the bounding box.
#[derive(Clone)]
pub(crate) enum Form {
    Path(Vec<Step>),
    Polygon(Vec<Xy>),
    Rectangle { centre: Xy, half: Xy, radius: f64 },
    Ellipse { centre: Xy, half: Xy },
}

#[derive(Clone, Copy)]
pub(crate) struct Ink {
    pub fill: Option<Colour>,
    pub pen: Option<Pen>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pen {
    pub colour: Colour,
    pub bold: bool,
    pub dash: Dash,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
}

/// One or more lines, each of them centred.
#[derive(Clone)]
pub(crate) struct Text<'a> {
    pub centre: Xy,
    pub content: Cow<'a, str>,
    pub colour: Colour,
}

impl Ink {
    pub fn filled(colour: Colour) -> Self {
        Self { fill: Some(colour), pen: None }
    }

    pub fn stroked(pen: Pen) -> Self {
        Self { fill: None, pen: Some(pen) }
    }
}

impl Pen {
    pub const WIDTH: f64 = 1.2;

    pub fn solid(colour: Colour) -> Self {
        Self { colour, bold: false, dash: Dash::Solid }
    }

    pub fn width(self) -> f64 {
        if self.bold { 2.0 * Self::WIDTH } else { Self::WIDTH }
    }

    /// The lengths of a dash and of a gap.
    pub fn pattern(self) -> Option<[f64; 2]> {
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([6.0, 4.0]),
            Dash::Dotted => Some([self.width(), 3.0]),
        }
    }
}

impl Text<'_> {
    pub fn half(&self) -> Xy {
        measure(&self.content) * 0.5
    }

    /// Each line, with the middle of its baseline.
    pub fn lines(&self) -> impl Iterator<Item = (Xy, &str)> {
        let count = self.content.lines().count() as f64;
        let first = self.centre + xy(0.0, 0.35 * FONT_SIZE - (count - 1.0) * LINE_HEIGHT / 2.0);
        (0..)
            .zip(self.content.lines())
            .map(move |(number, line)| (first + xy(0.0, f64::from(number) * LINE_HEIGHT), line))
    }
}

impl Form {
    pub fn is_closed(&self) -> bool {
        !matches!(self, Self::Path(_))
    }

    /// The form as a path, for formats that lack it. That of a closed form still has to be closed.
    pub fn steps(&self) -> Vec<Step> {
        match *self {
            Self::Path(ref steps) => steps.clone(),
            Self::Polygon(ref corners) => {
                let first = corners.first().copied().map(Step::Move);
                first.into_iter().chain(corners.iter().skip(1).copied().map(Step::Line)).collect()
            }
            Self::Rectangle { centre, half, radius } => around(centre, half, xy(radius, radius)),
            Self::Ellipse { centre, half } => around(centre, half, half),
        }
    }
}

/// A rectangle whose corners are quarters of an ellipse.
fn around(centre: Xy, half: Xy, radii: Xy) -> Vec<Step> {
    let mut steps = Vec::new();
    for (x, y) in [(1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)] {
        let corner = centre + xy(x * half.x, y * half.y);
        let (beside, above) = (corner - xy(x * radii.x, 0.0), corner - xy(0.0, y * radii.y));
        let (start, end) = if x == y { (above, beside) } else { (beside, above) };
        steps.push(if steps.is_empty() { Step::Move(start) } else { Step::Line(start) });
        if radii.x > 0.0 {
            let [first, second] = [start, end].map(|point| point.towards(corner, QUARTER_CIRCLE));
            steps.push(Step::Curve([first, second, end]));
        }
    }
    steps
}
