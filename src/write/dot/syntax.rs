//! What all output in Graphviz's terms needs.

use crate::picture::scene::{Figure, Line, Page, Rect, Step, Xy};

/// The keyword of a graph, and the mark between the ends of its edges.
pub(crate) fn words(directed: bool) -> (&'static str, &'static str) {
    if directed { ("digraph", "->") } else { ("graph", "--") }
}

/// A path as Graphviz wants it: the start, and three points for each further step.
pub(crate) fn spline(steps: &[Step]) -> Vec<Xy> {
    let mut points: Vec<Xy> = Vec::new();
    for step in steps {
        match (*step, points.last().copied()) {
            (Step::Line(end), Some(start)) => {
                points.extend([start.towards(end, 1.0 / 3.0), start.towards(end, 2.0 / 3.0), end])
            }
            _ => points.extend(step.points()),
        }
    }
    points
}

/// The same for a figure. That of a closed one ends where it starts.
pub(crate) fn figure_spline(figure: &Figure) -> Vec<Xy> {
    let mut steps = figure.steps();
    if let Some(&Step::Move(start)) = steps.first().filter(|_| figure.is_closed()) {
        steps.push(Step::Line(start));
    }
    spline(&steps)
}

/// The words of an edge's `pos`: the tips of its arrowheads, and then its spline.
pub(crate) fn edge_pos(line: &Line<'_>, page: &Page) -> Vec<String> {
    let (shaft, heads) = line.parts();
    let at = |point: Xy| page.pair(point, ',').to_string();
    let tips =
        ["s", "e"].iter().zip(heads).filter_map(|(end, head)| Some(format!("{end},{}", at(head?.tip))));
    tips.chain(spline(&shaft).into_iter().map(at)).collect()
}

/// The lower left and the upper right corner.
pub(crate) fn corners(rect: Rect, page: &Page) -> String {
    let [lower_left, _, upper_right, _] = rect.corners();
    format!("{},{}", page.pair(lower_left, ','), page.pair(upper_right, ','))
}
