//! Coordinates, as several formats need them.

use crate::model::Graph;

pub(crate) type Position = [f64; 2];

/// A finite number, with a decimal point or a decimal comma.
pub(crate) fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    let with_comma = || text.contains(',').then(|| text.replacen(',', ".", 1).parse().ok()).flatten();
    text.parse().ok().or_else(with_comma).filter(|value: &f64| value.is_finite())
}

/// The numbers of a text such as "1,2 3,4" or "(1, 2)".
fn numbers(text: &str) -> Option<Vec<f64>> {
    let words = text.split(|c: char| c.is_whitespace() || ",!()[]".contains(c));
    words.filter(|word| !word.is_empty()).map(number).collect()
}

/// One point; a third coordinate is dropped.
pub(crate) fn point(text: &str) -> Option<Position> {
    match numbers(text)?[..] {
        [x, y] | [x, y, _] => Some([x, y]),
        _ => None,
    }
}

pub(crate) fn points(text: &str) -> Option<Vec<Position>> {
    let numbers = numbers(text)?;
    let (pairs, rest) = numbers.as_chunks();
    rest.is_empty().then(|| pairs.to_vec())
}

pub(crate) fn distance(a: Position, b: Position) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub(crate) fn between(a: Position, b: Position, share: f64) -> Position {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

/// The rectangle that a vertex fills.
#[derive(Clone, Copy)]
pub(crate) struct VertexBox {
    pub centre: Position,
    pub size: [f64; 2],
}

impl VertexBox {
    /// A centre that comes from a corner and a size is rounded, which could part points that were in line.
    pub fn snapped_to(self, exact: Option<Position>) -> Self {
        let is_near = |exact: &Position| distance(*exact, self.centre) < 1e-9 * self.size[0];
        Self { centre: exact.filter(is_near).unwrap_or(self.centre), ..self }
    }

    /// From the centre to a frame just outside the border. Edges that share a port have parted there.
    fn reach(&self, axis: usize) -> f64 {
        self.size[axis] / 2.0 + self.size[0].min(self.size[1]) / 16.0
    }

    fn is_in_frame(&self, point: Position) -> bool {
        (0..2).all(|axis| (point[axis] - self.centre[axis]).abs() <= self.reach(axis))
    }

    fn exit(&self, inside: Position, outside: Position) -> Position {
        let share_to_frame = |axis: usize| {
            let step = outside[axis] - inside[axis];
            let frame = self.centre[axis] + self.reach(axis).copysign(step);
            if step == 0.0 { 1.0 } else { (frame - inside[axis]) / step }
        };
        between(inside, outside, share_to_frame(0).min(share_to_frame(1)))
    }
}

/// The bends of a line that may start at a port, off the centre of its vertex. It is cut where it leaves
/// the frame around the vertex, since straight pieces from there to the centre cannot cross each other.
pub(crate) fn bends_between(ends: [VertexBox; 2], mut line: Vec<Position>) -> Vec<Position> {
    for end in ends {
        if line.first().is_some_and(|&first| first != end.centre && end.is_in_frame(first)) {
            let Some(outside) = line.iter().position(|&point| !end.is_in_frame(point)) else {
                return Vec::new();
            };
            let exit = end.exit(line[outside - 1], line[outside]);
            line.splice(..outside, [exit]);
        }
        line.reverse();
    }
    line
}

/// Sets the bends of an edge, leaving out points that repeat the one before or an end.
pub(crate) fn set_bends(graph: &mut Graph, edge: usize, mut bends: Vec<Position>) {
    let ends = graph.edges()[edge];
    bends.dedup();
    bends.pop_if(|last| Some(*last) == graph.position(ends.target));
    if !bends.is_empty() && Some(bends[0]) == graph.position(ends.source) {
        bends.remove(0);
    }
    if !bends.is_empty() && bends.as_flattened().iter().all(|value| value.is_finite()) {
        graph.extras_mut().bends.insert(edge, bends);
    }
}

/// Turns y from growing upward to growing downward.
pub(crate) fn flip(graph: &mut Graph) {
    if graph.extras().positions.is_empty() {
        return;
    }
    let extras = graph.extras_mut();
    for point in extras.positions.iter_mut().flatten().chain(extras.bends.values_mut().flatten()) {
        // Unlike negation, this makes no -0.
        point[1] = 0.0 - point[1];
    }
}
