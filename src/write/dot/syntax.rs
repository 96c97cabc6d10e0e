//! What all output in Graphviz's terms needs.

use crate::picture::scene::{Figure, Line, Page, PathStep, Rect, Xy};
use crate::place::geometry::path::controls;

/// The keyword of a graph, and the mark between the ends of its edges.
pub(crate) fn words(directed: bool) -> (&'static str, &'static str) {
    if directed { ("digraph", "->") } else { ("graph", "--") }
}

/// Returns the controls of a figure's Bézier pieces. Those of a closed figure end where they start.
pub(crate) fn figure_spline(figure: &Figure) -> Vec<Xy> {
    let mut steps = figure.steps();
    if let Some(&PathStep::Move(start)) = steps.first().filter(|_| figure.is_closed()) {
        steps.push(PathStep::Line(start));
    }
    controls(&steps)
}

/// The words of an edge's `pos`: the tips of its arrowheads, and then its spline.
pub(crate) fn edge_pos(line: &Line<'_>, page: &Page) -> Vec<String> {
    let (shaft, heads) = line.parts();
    let at = |point: Xy| page.pair(point, ',').to_string();
    let tips =
        ["s", "e"].iter().zip(heads).filter_map(|(end, head)| Some(format!("{end},{}", at(head?.tip))));
    tips.chain(controls(&shaft).into_iter().map(at)).collect()
}

/// The lower left and the upper right corner.
pub(crate) fn corners(rect: Rect, page: &Page) -> String {
    let [lower_left, _, upper_right, _] = rect.corners();
    format!("{},{}", page.pair(lower_left, ','), page.pair(upper_right, ','))
}
