//! The verifier's sums over crossings agree with the definition, pair by pair.

use std::collections::BTreeSet;

use fanplanar::{Class, Drawing, Graph, Point, Route, Rule, Style, Vertex, verify};
use fastrand::Rng;

use crate::support::{free, numbered};

/// From the top down, or else from the left.
fn line(drawing: &Drawing, route: &Route) -> (Vec<Point>, [Vertex; 2]) {
    let mut ends = [route.source, route.target];
    ends.sort_by_key(|end| drawing.points()[end.index()]);
    let mut points = [&ends.map(|end| drawing.points()[end.index()])[..], &route.bends].concat();
    points.sort();
    (points, ends)
}

/// For each crossing, whether the first end of `other` is on the left, or the top, of `own`.
fn sides(own: &[Point], other: &[Point]) -> Vec<bool> {
    let passes = |flat: &[Point], long: &[Point]| long.iter().any(|&bend| flat[0] < bend && bend < flat[1]);
    match (own[0].layer == own[1].layer, other[0].layer == other[1].layer) {
        (true, _) => Vec::from_iter(passes(own, other).then_some(true)),
        (_, true) => Vec::from_iter(passes(other, own).then_some(true)),
        _ => (own.windows(2).flat_map(|a| other.windows(2).map(move |b| (a, b))))
            .filter(|(a, b)| {
                a[0].layer == b[0].layer && (a[0].x - b[0].x).signum() * (a[1].x - b[1].x).signum() < 0
            })
            .map(|(a, b)| b[0].x < a[0].x)
            .collect(),
    }
}

/// The number of crossings, and the rules that are broken.
fn by_definition(drawing: &Drawing, class: Class) -> (u64, Vec<Rule>) {
    let lines: Vec<_> =
        drawing.routes().iter().filter(|route| !route.misfit).map(|route| line(drawing, route)).collect();
    let (mut count, mut broken) = (0, Vec::new());
    for (own, own_ends) in &lines {
        let mut crossers = Vec::new();
        for (other, ends) in &lines {
            let sides = sides(own, other);
            broken.extend((sides.len() > 1).then_some(Rule::DoubleCrossing));
            let is_adjacent = ends.iter().any(|end| own_ends.contains(end));
            broken.extend((is_adjacent && !sides.is_empty()).then_some(Rule::AdjacentCrossing));
            crossers.extend(sides.into_iter().map(|side| [(ends[0], side), (ends[1], !side)]));
        }
        count += crossers.len() as u64;
        let Some(first) = crossers.first() else { continue };
        match class {
            Class::KPlanar(most) => {
                broken.extend((crossers.len() > most as usize).then_some(Rule::TooManyCrossings))
            }
            _ if first.iter().any(|centre| crossers.iter().all(|ends| ends.contains(centre))) => {}
            _ => broken.extend([Rule::Fan, Rule::SameSide]),
        }
    }
    (count / 2, broken)
}

/// Routes are nearly straight, so that many drawings are good.
pub fn random_layered(rng: &mut Rng, vertices: usize, edges: usize, layers: u32) -> (Graph, Drawing) {
    let mut taken = BTreeSet::new();
    let mut near =
        |layer: u32, x: i64| (x..).map(|x| Point::new(layer, x)).find(|&point| taken.insert(point)).unwrap();
    let points: Vec<Point> = (0..vertices).map(|_| near(rng.u32(1..=layers), rng.i64(-500..500))).collect();
    let mut pairs: Vec<(usize, usize)> = Vec::new();
    for (a, b) in (0..edges).map(|_| (rng.usize(..vertices), rng.usize(..vertices))) {
        let (low, high) = (points[a].min(points[b]), points[a].max(points[b]));
        let is_blocked = low.layer == high.layer && points.iter().any(|&point| low < point && point < high);
        if a != b && !is_blocked && !pairs.contains(&(a, b)) && !pairs.contains(&(b, a)) {
            pairs.push((a, b));
        }
    }
    let (graph, wobble) = (numbered(vertices, pairs, false), [1, 60, 300][rng.usize(..3)]);
    let routes = graph.edges().iter().map(|edge| {
        let [from, to] = [edge.source, edge.target].map(|end| points[end.index()]);
        let span = from.layer.abs_diff(to.layer);
        let bends = (1..span).map(|step| {
            let x = from.x + (to.x - from.x) * i64::from(step) / i64::from(span) + rng.i64(-wobble..wobble);
            near(if from < to { from.layer + step } else { from.layer - step }, x)
        });
        let mut route = Route::new(edge.source, edge.target, bends.collect());
        route.misfit = rng.usize(..12) == 0;
        route
    });
    let routes = routes.collect();
    (graph, Drawing::new(layers, points, routes))
}

#[test]
fn the_verifier_agrees_with_the_definition() {
    let (mut rng, mut outcomes) = (Rng::with_seed(40), Vec::new());
    for round in 0..12_000 {
        let (vertices, edges, layers) = (rng.usize(4..30), rng.usize(2..14), rng.u32(2..9));
        let (graph, drawing) = random_layered(&mut rng, vertices, edges, layers);
        for class in [0, 1, 2, 4, u32::MAX].map(Class::KPlanar).into_iter().chain([Class::FanPlanar]) {
            let (crossings, broken) = by_definition(&drawing, class);
            let outcome = verify(&graph, &free(class, Style::Unconstrained), &drawing);
            match &outcome {
                Ok(report) => {
                    assert_eq!((report.crossings, &broken[..]), (crossings, &[][..]), "round {round}")
                }
                Err(fault) => assert!(
                    broken.contains(&fault.rule()) && fault.edges().len() > 1,
                    "round {round}: {fault}"
                ),
            }
            outcomes.push(outcome.err().map(|fault| fault.rule()));
        }
    }
    let rules = [Rule::AdjacentCrossing, Rule::DoubleCrossing, Rule::TooManyCrossings, Rule::Fan];
    for outcome in rules.map(Some).into_iter().chain([None]) {
        assert!(outcomes.contains(&outcome), "{outcome:?}");
    }
}

/// Listing these crossings would take minutes.
#[test]
fn billions_of_crossings_are_counted() {
    let count = 100_000;
    let graph =
        numbered(count + 2, (0..2).flat_map(|hub| (2..count + 2).map(move |leaf| (hub, leaf))), false);
    for (class, layers) in [(Class::FanPlanar, 2), (Class::FanPlanar, 3), (Class::KPlanar(count as u32), 3)] {
        let place =
            |vertex: Vertex| Point::new(if vertex.index() < 2 { 1 } else { layers }, vertex.index() as i64);
        let routes = graph.edges().iter().map(|edge| {
            let bend = Point::new(2, 2 * place(edge.target).x + 2001 * place(edge.source).x);
            Route::new(edge.source, edge.target, Vec::from_iter((layers == 3).then_some(bend)))
        });
        let drawing = Drawing::new(layers, graph.vertices().map(place).collect(), routes.collect());
        let report = verify(&graph, &free(class, Style::Upright), &drawing).unwrap();
        assert_eq!(report.crossings, (count * (count - 1) / 2) as u64);
    }
}
