//! The finer shapes of vertices: their size round a label, their corners, and the strokes inside them.

use std::f64::consts::{PI, TAU};

use super::shapes::half_around;
use crate::look::{Contour, Polygon, Shape};
use crate::place::geometry::{Axes, Rect, Xy, xy};

/// Between a label and the side of a polygon.
const PADDING: Xy = Xy { x: 3.0, y: 1.0 };
/// The size of a folded corner, a tab and the like.
const NOTCH: f64 = 6.0;
/// Half the height of the lid of a cylinder.
const LID: f64 = 5.0;
/// The length of the point of a signpost or an arrow.
const POINT: f64 = 12.0;
/// Half the least size that has room for those details. A smaller shape is drawn at this size, and then shrunk.
const LEAST_HALF: Xy = Xy { x: POINT, y: NOTCH };
/// Enough for a curve to look smooth.
const CURVE_CORNERS: u32 = 48;
/// The radius of the dents of a star, as a share of that of its points.
const STAR_DENT: f64 = 0.5;
/// No shape is more than this many times as large as its label, however thin a file makes it.
const MOST_GROWTH: f64 = 6.0;

/// Half the size of the contour round a label, of which `inner` is half the size; and the label's centre.
pub(super) fn around(contour: Contour, shape: Shape, inner: Xy) -> (Xy, Xy) {
    if let Some(corners) = stretchable(contour) {
        let (share, drop) = if contour == Contour::Star { (0.34, 0.1) } else { largest_square(&corners) };
        let half = (inner + PADDING).max(xy(8.0, 8.0)) * (1.0 / share.max(1.0 / MOST_GROWTH));
        let half = if contour == Contour::Star { xy(1.0, 1.0) * (0.95 * half.x.max(half.y)) } else { half };
        return (half, xy(0.0, drop * half.y));
    }
    let (more, centre) = match contour {
        Contour::Cylinder => (xy(0.0, 1.3 * LID), xy(0.0, LID)),
        Contour::Tab | Contour::Folder => (xy(0.0, NOTCH / 2.0), xy(0.0, NOTCH / 3.0)),
        Contour::Cuboid => (xy(NOTCH, NOTCH) * 0.5, xy(-NOTCH, NOTCH) * 0.4),
        Contour::Component => (xy(NOTCH, 2.0), xy(NOTCH, 0.0)),
        Contour::Signpost => (xy(POINT / 3.0, 0.0), xy(-POINT / 3.0, 0.0)),
        Contour::RightArrow | Contour::LeftArrow => (xy(POINT / 2.0, NOTCH / 2.0), Xy::ZERO),
        Contour::RightPromoter | Contour::LeftPromoter => (xy(POINT / 2.0, NOTCH), xy(0.0, -NOTCH / 2.0)),
        Contour::MarkedDiamond | Contour::MarkedCircle => (xy(6.0, 4.0), Xy::ZERO),
        _ => Default::default(),
    };
    (half_around(inner, shape) + more, centre)
}

/// Returns the corners, as seen from the centre. There are none if the basic shape has the same outline.
pub(super) fn corners(contour: Contour, half: Xy) -> Vec<Xy> {
    shrunk(roomy_corners(contour, half.max(LEAST_HALF)), half)
}

/// Returns the polylines inside the contour, as seen from its centre.
pub(super) fn strokes(contour: Contour, half: Xy) -> impl Iterator<Item = Vec<Xy>> {
    roomy_strokes(contour, half.max(LEAST_HALF)).into_iter().map(move |stroke| shrunk(stroke, half))
}

fn shrunk(points: Vec<Xy>, half: Xy) -> Vec<Xy> {
    let scale = xy(half.x / LEAST_HALF.x, half.y / LEAST_HALF.y).min(xy(1.0, 1.0));
    points.into_iter().map(|point| point.times(scale)).collect()
}

fn roomy_corners(contour: Contour, half: Xy) -> Vec<Xy> {
    if let Some(corners) = stretchable(contour) {
        return corners.into_iter().map(|corner| corner.times(half)).collect();
    }
    let (Xy { x, y }, n) = (half, NOTCH);
    let (neck, shaft) = (x - POINT, y - n);
    let corners: &[(f64, f64)] = match contour {
        Contour::Cylinder => {
            let bottom = lid(half).map(|point| point + xy(0.0, 2.0 * (y - LID)));
            return bottom.clone().chain(bottom.map(|point| point * -1.0)).collect();
        }
        Contour::Note => &[(-x, -y), (x - n, -y), (x, n - y), (x, y), (-x, y)],
        Contour::Tab => &[(-x, -y), (2.0 * n - x, -y), (2.0 * n - x, 4.0 - y), (x, 4.0 - y), (x, y), (-x, y)],
        Contour::Folder => &[
            (-x, 4.0 - y),
            (x - 4.0 * n, 4.0 - y),
            (x - 3.5 * n, -y),
            (x - 3.0, -y),
            (x, 4.0 - y),
            (x, y),
            (-x, y),
        ],
        Contour::Cuboid => &[(-x, n - y), (n - x, -y), (x, -y), (x, y - n), (x - n, y), (-x, y)],
        Contour::Component => &[(n - x, -y), (x, -y), (x, y), (n - x, y)],
        Contour::Signpost => &[(-x, -y), (neck, -y), (x, 0.0), (neck, y), (-x, y)],
        Contour::RightArrow | Contour::LeftArrow => {
            &[(-x, -shaft), (neck, -shaft), (neck, -y), (x, 0.0), (neck, y), (neck, shaft), (-x, shaft)]
        }
        Contour::RightPromoter | Contour::LeftPromoter => &[
            (-x, -shaft),
            (neck, -shaft),
            (neck, -y),
            (x, -n / 2.0),
            (neck, shaft),
            (neck, shaft - n),
            (POINT - x, shaft - n),
            (POINT - x, y),
            (-x, y),
        ],
        _ => &[],
    };
    let way = if matches!(contour, Contour::LeftArrow | Contour::LeftPromoter) { -1.0 } else { 1.0 };
    corners.iter().map(|&(x, y)| xy(way * x, y)).collect()
}

fn roomy_strokes(contour: Contour, half: Xy) -> Vec<Vec<Xy>> {
    let (Xy { x, y }, n) = (half, NOTCH);
    let mirrored = |stroke: [Xy; 2], ways: &[(f64, f64)]| -> Vec<Vec<Xy>> {
        ways.iter().map(|&(x, y)| stroke.map(|end| end.times(xy(x, y))).into()).collect()
    };
    let opposite = [(1.0, 1.0), (-1.0, -1.0)];
    match contour {
        Contour::Cylinder => vec![lid(half).collect()],
        Contour::Note => vec![vec![xy(x - n, -y), xy(x - n, n - y), xy(x, n - y)]],
        Contour::Tab => vec![vec![xy(-x, 4.0 - y), xy(2.0 * n - x, 4.0 - y)]],
        Contour::Cuboid => {
            vec![vec![xy(-x, n - y), xy(x - n, n - y), xy(x - n, y)], vec![xy(x - n, n - y), xy(x, -y)]]
        }
        Contour::Component => (([-0.45, 0.45].into_iter()).map(|share| {
            let corners = Rect { centre: xy(n - x, share * y), half: xy(n, 2.5) }.corners();
            corners.into_iter().chain([corners[0]]).collect()
        }))
        .collect(),
        Contour::Underline => vec![vec![xy(-x, y), xy(x, y)]],
        Contour::MarkedSquare => mirrored(
            [xy(x - 1.5 * n, y), xy(x, y - 1.5 * n)],
            &[(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)],
        ),
        Contour::MarkedCircle => mirrored([xy(-0.6 * x, 0.8 * y), xy(0.6 * x, 0.8 * y)], &opposite),
        Contour::MarkedDiamond => {
            let across = mirrored([xy(-0.2 * x, 0.8 * y), xy(0.2 * x, 0.8 * y)], &opposite);
            [across, mirrored([xy(0.8 * x, -0.2 * y), xy(0.8 * x, 0.2 * y)], &opposite)].concat()
        }
        _ => Vec::new(),
    }
}

/// The front edge of the top of a cylinder.
fn lid(half: Xy) -> impl Iterator<Item = Xy> + Clone {
    (0..=CURVE_CORNERS / 2).map(move |step| {
        let angle = TAU * f64::from(step) / f64::from(CURVE_CORNERS);
        xy(half.x * angle.cos(), LID * angle.sin() + LID - half.y)
    })
}

/// The corners of a shape that is stretched to any size, from -1 to 1 on both axes.
fn stretchable(contour: Contour) -> Option<Vec<Xy>> {
    let regular = |sides: u8| Polygon { sides, ..Polygon::default() };
    let listed = |corners: &[(f64, f64)], way: f64| corners.iter().map(|&(x, y)| xy(x, way * y)).collect();
    let trapezium = [(-0.65, -1.0), (0.65, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    let house = [(0.0, -1.0), (1.0, -0.3), (1.0, 1.0), (-1.0, 1.0), (-1.0, -0.3)];
    Some(match contour {
        Contour::Trapezium => listed(&trapezium, 1.0),
        Contour::InvertedTrapezium => listed(&trapezium, -1.0),
        Contour::House => listed(&house, 1.0),
        Contour::InvertedHouse => listed(&house, -1.0),
        Contour::InvertedTriangle => listed(&[(0.0, 1.0), (-1.0, -1.0), (1.0, -1.0)], 1.0),
        Contour::Parallelogram => listed(&[(-0.65, -1.0), (1.0, -1.0), (0.65, 1.0), (-1.0, 1.0)], 1.0),
        Contour::Pentagon => bent(regular(5)),
        Contour::Heptagon => bent(regular(7)),
        Contour::Octagon => bent(regular(8)),
        Contour::Egg => bent(Polygon { distortion: -0.3, ..regular(0) }),
        Contour::Polygon(polygon) => bent(polygon),
        Contour::Star => normalised((0..10).map(|step| {
            let angle = TAU * f64::from(step) / 10.0;
            xy(angle.sin(), -angle.cos()) * if step % 2 == 0 { 1.0 } else { STAR_DENT }
        })),
        _ => return None,
    })
}

/// With fewer than three sides it is round.
fn bent(polygon: Polygon) -> Vec<Xy> {
    let count = if polygon.sides < 3 { CURVE_CORNERS } else { polygon.sides.into() };
    let tame = |value: f64, most: f64| if value.is_finite() { value.clamp(-most, most) } else { 0.0 };
    let (sin, cos) = tame(polygon.turn, 3600.0).to_radians().sin_cos();
    normalised((0..count).map(|step| {
        let angle = PI * f64::from(2 * step + 1) / f64::from(count);
        let (x, up) = (angle.sin(), -angle.cos());
        let x = x * (1.0 + 0.6 * tame(polygon.distortion, 1.5) * up) + 0.5 * tame(polygon.skew, 10.0) * up;
        xy(x * cos - up * sin, -x * sin - up * cos)
    }))
}

fn normalised(corners: impl Iterator<Item = Xy> + Clone) -> Vec<Xy> {
    let extreme = |pick: fn(Xy, Xy) -> Xy| corners.clone().reduce(pick).unwrap_or_default();
    let Rect { centre, half } = Rect::between(extreme(Xy::min), extreme(Xy::max));
    corners.map(|corner| (corner - centre).times(xy(1.0 / half.x, 1.0 / half.y))).collect()
}

/// Half the side of the largest upright square on the middle line of a convex polygon, and the y of its centre.
fn largest_square(corners: &[Xy]) -> (f64, f64) {
    let middle = corners.iter().fold(Xy::ZERO, |sum, &corner| sum + corner) * (1.0 / corners.len() as f64);
    let half_side = |drop: f64| {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let rooms = sides.map(|(&from, &to)| {
            let normal = (to - from).turn_90();
            let inward = normal * normal.dot(middle - from).signum();
            inward.dot(xy(0.0, drop) - from) / (inward.x.abs() + inward.y.abs())
        });
        (rooms.fold(1.0, f64::min), drop)
    };
    let drops = [0.15, -0.15, 0.3, -0.3, 0.5, -0.5].into_iter().map(half_side);
    drops.fold(half_side(0.0), |best, other| if other.0 > best.0 + 0.01 { other } else { best })
}
