//! The geometry of an SVG, measured without the code that made it.

use roxmltree::Node;

use super::{child, number};

pub type Point = [f64; 2];

/// The upper left and the lower right corner.
#[derive(Clone, Copy, Debug)]
pub struct Frame(pub Point, pub Point);

impl Frame {
    pub fn around(points: &[Point]) -> Self {
        let extreme = |pick: fn(f64, f64) -> f64| {
            [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap())
        };
        Self(extreme(f64::min), extreme(f64::max))
    }

    /// Of the first shape in the group of a vertex.
    pub fn of_vertex(group: Node<'_, '_>) -> Self {
        Self::of_shape(group.children().nth(1).unwrap())
    }

    pub fn of_shape(shape: Node<'_, '_>) -> Self {
        let pair = |x: &str, y: &str| [number(shape, x), number(shape, y)];
        match shape.tag_name().name() {
            "rect" => {
                let ([x, y], [width, height]) = (pair("x", "y"), pair("width", "height"));
                Self([x, y], [x + width, y + height])
            }
            "ellipse" => {
                let ([x, y], [rx, ry]) = (pair("cx", "cy"), pair("rx", "ry"));
                Self([x - rx, y - ry], [x + rx, y + ry])
            }
            _ => Self::around(&points(shape.attribute("points").unwrap())),
        }
    }

    /// Of all the text in a group.
    pub fn of_text(group: Node<'_, '_>) -> Option<Self> {
        let frames = group.children().filter(|node| node.has_tag_name("text")).map(Self::of_run);
        let corners: Vec<Point> = frames.flat_map(|frame| [frame.0, frame.1]).collect();
        (!corners.is_empty()).then(|| Self::around(&corners))
    }

    /// Of one text element in the usual font, from the top of the capitals to the descenders.
    pub fn of_run(run: Node<'_, '_>) -> Self {
        let face = ttf_parser::Face::parse(dejavu::sans::regular(), 0).unwrap();
        let advance = |c: char| f64::from(face.glyph_hor_advance(face.glyph_index(c).unwrap()).unwrap());
        let width =
            13.0 * run.text().unwrap().chars().map(advance).sum::<f64>() / f64::from(face.units_per_em());
        let before = run.attribute("text-anchor").map_or(0.5, |anchor| f64::from(anchor == "end"));
        let (x, y) = (number(run, "x") - before * width, number(run, "y"));
        Self([x, y - 10.0], [x + width, y + 3.0])
    }

    pub fn grown(self, by: f64) -> Self {
        Self(self.0.map(|at| at - by), self.1.map(|at| at + by))
    }

    pub fn centre(self) -> Point {
        [0, 1].map(|axis| self.0[axis].midpoint(self.1[axis]))
    }

    pub fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| self.0[axis] <= other.1[axis] && other.0[axis] <= self.1[axis])
    }

    pub fn holds(self, other: Self) -> bool {
        self.meets(Self(other.0, other.0)) && self.meets(Self(other.1, other.1))
    }

    pub fn is_hit_by(self, polyline: &[Point]) -> bool {
        let Self([left, top], [right, bottom]) = self;
        let outline = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
        self.meets(Self(polyline[0], polyline[0])) || crossings(&outline, polyline) > 0
    }
}

fn points(numbers: &str) -> Vec<Point> {
    let numbers: Vec<f64> = numbers.split(' ').map(|number| number.parse().unwrap()).collect();
    numbers.chunks(2).map(|xy| [xy[0], xy[1]]).collect()
}

/// Points along the path of an edge, which has the commands M, L and C.
pub fn polyline(edge: Node<'_, '_>) -> Vec<Point> {
    let mut all: Vec<Point> = Vec::new();
    for step in child(edge, "path").attribute("d").unwrap().split(['M', 'L', 'C']).skip(1) {
        let controls: Vec<Point> = all.last().copied().into_iter().chain(points(step)).collect();
        let count = if controls.len() > 2 { 12 } else { 1 };
        for share in (1..=count).map(|step| f64::from(step) / f64::from(count)) {
            let mut level = controls.clone();
            while level.len() > 1 {
                let between =
                    |two: &[Point]| [0, 1].map(|axis| two[0][axis] * (1.0 - share) + two[1][axis] * share);
                level = level.windows(2).map(between).collect();
            }
            all.push(level[0]);
        }
    }
    all
}

pub fn crossings(first: &[Point], second: &[Point]) -> usize {
    let is_left = |way: &[Point], [x, y]: Point| {
        (way[1][0] - way[0][0]) * (y - way[0][1]) > (way[1][1] - way[0][1]) * (x - way[0][0])
    };
    let parts = |way: &[Point], other: &[Point]| is_left(way, other[0]) != is_left(way, other[1]);
    let cross =
        |a: &[Point], b: &[Point]| parts(a, b) && parts(b, a) && Frame::around(a).meets(Frame::around(b));
    first.windows(2).map(|a| second.windows(2).filter(|b| cross(a, b)).count()).sum()
}
