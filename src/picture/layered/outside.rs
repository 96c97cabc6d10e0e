//! The labels that have no room of their own: those at the ends of lines, and outside labels.
//!
//! Each takes the first of a list of places that is clear. If none is, it takes the best and claims more room.

use super::clearing::Clearing;
use super::room::Claims;
use crate::picture::geometry::{along, length};
use crate::picture::scene::{Label, Line, Node, Rect, Scene, Xy, xy};

/// Between a label and its line or node. It clears an arrowhead.
const GAPS: [f64; 3] = [3.0, 7.0, 13.0];
/// How far along its line an end label may lie, beyond the nearest place.
const SLIDES: [f64; 7] = [0.0, 4.0, 8.0, 13.0, 19.0, 26.0, 34.0];
/// The turns of the spiral on which a label looks for a place that has no text, and the places on each.
const TURNS: u32 = 40;
const PLACES_PER_TURN: u32 = 12;

pub(super) fn has_labels(scene: &Scene<'_>) -> bool {
    let of_lines =
        scene.lines.iter().filter_map(|line| line.extra.as_deref()).flat_map(|extra| &extra.labels);
    of_lines.flatten().chain(scene.nodes.iter().filter_map(Node::outside_label)).next().is_some()
}

/// Says whether a label has claimed more room.
pub(super) fn lay(scene: &mut Scene<'_>, clearing: &mut Clearing, claims: &mut Claims) -> bool {
    let (frame, mut is_crowded) = (scene.frame, false);
    let along_layer = frame.onto_page(xy(1.0, 0.0));
    for Line { ends, points, label, extra, .. } in &mut scene.lines {
        let Some(extra) = extra else { continue };
        // A line that ends on a box may have left its label behind.
        let is_cut = extra.detail.ends.iter().any(|end| end.cluster.is_some());
        let is_stray = |label: &&mut Label<'_>| {
            is_cut && !points.windows(2).any(|two| label.rect().grown(GAPS[2]).is_hit_by([two[0], two[1]]))
        };
        let [at_source, at_target, outside] = extra.labels.each_mut().map(Option::as_mut);
        for (which, label) in
            [at_source, at_target, outside, label.as_deref_mut().filter(is_stray)].into_iter().enumerate()
        {
            let Some(label) = label else { continue };
            let places = match which {
                0 => near_end(points, label.half, scene.nodes[ends[0]].centre, along_layer),
                1 => {
                    let reversed: Vec<Xy> = points.iter().rev().copied().collect();
                    near_end(&reversed, label.half, scene.nodes[ends[1]].centre, along_layer * -1.0)
                }
                _ => near_middle(points, label.half),
            };
            if !settle(label, &places, clearing) {
                claims.add_along_line(*ends, frame.extent(label.half));
                is_crowded = true;
            }
        }
    }
    for (index, node) in scene.nodes.iter_mut().enumerate() {
        let rect = node.rect();
        let Some(label) = node.outside_label_mut() else { continue };
        if !settle(label, &round_node(rect, label.half), clearing) {
            claims.add_beside_vertex(index, 1 - frame.favoured_side(), frame.extent(label.half).x + GAPS[1]);
            is_crowded = true;
        }
    }
    is_crowded
}

/// Says whether the place is clear of lines too.
fn settle(label: &mut Label<'_>, places: &[Xy], clearing: &mut Clearing) -> bool {
    let rect = |centre: Xy| Rect { centre, half: label.half };
    let free = places.iter().copied().filter(|&centre| !clearing.is_taken(rect(centre)));
    let mut judged = free.map(|centre| (clearing.lines_through(rect(centre).grown(1.0)), centre));
    let best =
        judged.clone().find(|place| place.0 == 0).or_else(|| judged.by_ref().min_by_key(|place| place.0));
    let mut spiral = (1..TURNS * PLACES_PER_TURN).map(|step| {
        let turns = f64::from(step) / f64::from(PLACES_PER_TURN);
        let (sin, cos) = (turns * std::f64::consts::TAU).sin_cos();
        places[0] + xy(cos, sin).times(label.half + xy(2.0, 2.0)) * (turns + 0.1 * turns * turns)
    });
    let further = || spiral.find(|&centre| !clearing.is_taken(rect(centre)));
    label.centre = best.map(|place| place.1).or_else(further).unwrap_or(places[0]);
    clearing.add_text(label.rect());
    best.is_some_and(|place| place.0 == 0)
}

/// How far a rectangle reaches from its centre in a direction.
fn reach(half: Xy, way: Xy) -> f64 {
    half.dot(xy(way.x.abs(), way.y.abs()))
}

/// The centres of a label on both sides of a point of a line, first the one towards `rather`.
fn beside((point, way): (Xy, Xy), half: Xy, gap: f64, rather: Xy) -> [Xy; 2] {
    let normal = way.turned() * if way.turned().dot(rather) < 0.0 { -1.0 } else { 1.0 };
    [1.0, -1.0].map(|side| point + normal * (side * (reach(half, normal) + gap)))
}

/// The line starts at the node with this centre. It leans along `axis` to the side that the label prefers.
fn near_end(points: &[Xy], half: Xy, centre: Xy, axis: Xy) -> Vec<Xy> {
    let nearest = half.x.min(half.y) + 2.0;
    let lean = (along(points, nearest).0 - centre).dot(xy(axis.x.abs(), axis.y.abs())) + 0.01;
    let places = SLIDES.into_iter().flat_map(|slide| {
        let point = along(points, (nearest + slide).min(0.6 * length(points)));
        GAPS[..2].iter().flat_map(move |&gap| beside(point, half, gap, axis * lean))
    });
    places.collect()
}

fn near_middle(points: &[Xy], half: Xy) -> Vec<Xy> {
    let shares = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8].into_iter();
    shares
        .flat_map(|share| beside(along(points, share * length(points)), half, GAPS[0], xy(1.0, -1.0)))
        .collect()
}

fn round_node(node: Rect, half: Xy) -> Vec<Xy> {
    let ways = [
        (0.0, -1.0),
        (0.0, 1.0),
        (-1.0, 0.0),
        (1.0, 0.0),
        (-1.0, -1.0),
        (1.0, -1.0),
        (-1.0, 1.0),
        (1.0, 1.0),
    ];
    let at = |gap: f64| ways.map(|(x, y)| node.centre + xy(x, y).times(node.half + half + xy(gap, gap)));
    GAPS.into_iter().flat_map(at).collect()
}
