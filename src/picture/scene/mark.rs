//! The primitives: a figure with paint, or a run of text.

use std::borrow::Cow;

use crate::look::{Align, Colour, Dash, Font};
use crate::place::geometry::{Form, Outline, PathStep, Rect, Xy, xy};

/// Control points at this share of the way to a corner give a quarter of a circle.
const QUARTER_CIRCLE: f64 = 0.5523;

#[derive(Clone)]
pub(crate) enum Mark<'a> {
    Shape(Figure, Paint),
    Text(TextRun<'a>),
}

/// `half` is the way from the centre to the lower right corner of the bounding box.
#[derive(Clone)]
pub(crate) enum Figure {
    Path(Vec<PathStep>),
    Polygon(Vec<Xy>),
    Rectangle { centre: Xy, half: Xy, radius: f64 },
    Ellipse { centre: Xy, half: Xy },
}

#[derive(Clone, Copy)]
pub(crate) struct Paint {
    pub fill: Option<Colour>,
    pub pen: Option<Pen>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pen {
    pub colour: Colour,
    pub pattern: Pattern,
    /// In hundredths of a pixel, which keeps a pen small and prints short.
    hundredths: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pattern {
    Asked(Dash),
    /// Long dashes with a dot between them, which no file can ask for.
    Misfit,
}

/// A piece of one line of text, in one font.
#[derive(Clone)]
pub(crate) struct TextRun<'a> {
    /// The point of the baseline that `align` names.
    pub at: Xy,
    pub align: Align,
    pub text: Cow<'a, str>,
    /// Only its size, `monospace`, `bold` and `italic` count.
    pub font: Font,
    pub colour: Colour,
}

impl Mark<'_> {
    pub fn line(points: &[Xy], pen: Pen) -> Self {
        Self::Shape(Figure::polyline(points), Paint::stroked(pen))
    }

    pub fn shifted(mut self, by: Xy) -> Self {
        match &mut self {
            Self::Text(TextRun { at: point, .. })
            | Self::Shape(
                Figure::Rectangle { centre: point, .. } | Figure::Ellipse { centre: point, .. },
                _,
            ) => {
                *point += by;
            }
            Self::Shape(Figure::Polygon(corners), _) => corners.iter_mut().for_each(|at| *at += by),
            Self::Shape(Figure::Path(steps), _) => {
                for step in steps {
                    *step = match *step {
                        PathStep::Move(point) => PathStep::Move(point + by),
                        PathStep::Line(point) => PathStep::Line(point + by),
                        PathStep::Curve(points) => PathStep::Curve(points.map(|point| point + by)),
                    };
                }
            }
        }
        self
    }
}

impl Paint {
    pub fn filled(colour: Colour) -> Self {
        Self { fill: Some(colour), pen: None }
    }

    pub fn stroked(pen: Pen) -> Self {
        Self { fill: None, pen: Some(pen) }
    }
}

impl Pen {
    pub const WIDTH: f64 = 1.2;
    pub const BOLD_WIDTH: f64 = 2.0 * Self::WIDTH;

    pub fn solid(colour: Colour) -> Self {
        Self { colour, pattern: Pattern::Asked(Dash::Solid), hundredths: 0 }.with_width(Self::WIDTH)
    }

    pub fn with_width(self, width: f64) -> Self {
        Self { hundredths: (width * 100.0).round() as u32, ..self }
    }

    pub fn with_dash(self, dash: Dash) -> Self {
        Self { pattern: Pattern::Asked(dash), ..self }
    }

    pub fn width(self) -> f64 {
        f64::from(self.hundredths) / 100.0
    }

    /// `None` if it has no width.
    pub fn if_visible(self) -> Option<Self> {
        (self.hundredths > 0).then_some(self)
    }

    /// The lengths of dashes and gaps in turn; none for a solid line.
    pub fn dashes(self) -> Vec<f64> {
        let (dot, stretch) = (self.width().max(Self::WIDTH), (self.width() / Self::BOLD_WIDTH).max(1.0));
        match self.pattern {
            Pattern::Asked(Dash::Solid) => Vec::new(),
            Pattern::Asked(Dash::Dashed) => vec![6.0 * stretch, 4.0 * stretch],
            Pattern::Asked(Dash::Dotted) => vec![dot, 3.0 * stretch],
            Pattern::Misfit => vec![10.0 * stretch, 3.5 * stretch, 1.25 * dot, 3.5 * stretch],
        }
    }
}

impl Figure {
    pub fn polyline(points: &[Xy]) -> Self {
        let first = points.first().copied().map(PathStep::Move);
        Self::Path(first.into_iter().chain(points.iter().skip(1).copied().map(PathStep::Line)).collect())
    }

    pub fn rectangle(Rect { centre, half }: Rect, radius: f64) -> Self {
        Self::Rectangle { centre, half, radius: radius.min(half.x).min(half.y) }
    }

    pub fn outline(centre: Xy, Outline { half, form }: Outline) -> Self {
        match form {
            Form::Rectangle { radius } => Self::Rectangle { centre, half, radius },
            Form::Ellipse => Self::Ellipse { centre, half },
            Form::Polygon(corners) => Self::Polygon(corners.iter().map(|&corner| centre + corner).collect()),
        }
    }

    pub fn is_closed(&self) -> bool {
        !matches!(self, Self::Path(_))
    }

    /// The figure as a path, for formats that lack it. That of a closed figure still has to be closed.
    pub fn steps(&self) -> Vec<PathStep> {
        match *self {
            Self::Path(ref steps) => steps.clone(),
            Self::Polygon(ref corners) => Self::polyline(corners).steps(),
            Self::Rectangle { centre, half, radius } => around(centre, half, xy(radius, radius)),
            Self::Ellipse { centre, half } => around(centre, half, half),
        }
    }
}

/// A rectangle whose corners are quarters of an ellipse.
fn around(centre: Xy, half: Xy, radii: Xy) -> Vec<PathStep> {
    let mut steps = Vec::new();
    for (x, y) in [(1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)] {
        let corner = centre + xy(x * half.x, y * half.y);
        let (beside, above) = (corner - xy(x * radii.x, 0.0), corner - xy(0.0, y * radii.y));
        let (start, end) = if x == y { (above, beside) } else { (beside, above) };
        steps.push(if steps.is_empty() { PathStep::Move(start) } else { PathStep::Line(start) });
        if radii.x > 0.0 {
            let [first, second] = [start, end].map(|point| point.lerp(corner, QUARTER_CIRCLE));
            steps.push(PathStep::Curve([first, second, end]));
        }
    }
    steps
}
