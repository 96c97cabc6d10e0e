//! No bound may exceed the height of a drawing that exists.

use fastrand::Rng;

use super::pathwidth;
use crate::exact::Answer;
use crate::exact::three_layer::{Breadth, Scan};
use crate::instance::{Instance, Stop, Task};
use crate::model::{Class, Drawing, Flow, Graph, Point, Problem, Route, Style, Vertex};
use crate::pathwidth::Pathwidth;
use crate::verify::verify;

const STYLES: [Style; 5] =
    [Style::Unconstrained, Style::Proper, Style::Short, Style::Upright, Style::Unconstrained];

/// Random edges with random bends, each kept if the drawing stays valid. Also counts the bends on flat edges.
fn planted(rng: &mut Rng, problem: &Problem, layers: u32, width: usize) -> (Graph, usize) {
    let mut points = Vec::new();
    for layer in 1..=layers {
        points.extend((0..rng.usize(width / 2..=width)).map(|_| Point::new(layer, rng.i64(0..1_000_000))));
    }
    let mut pairs: Vec<[usize; 2]> = (0..points.len()).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
    let favoured = [[0, 2], [0, 3], [1, 1], [1, 2]][rng.usize(..4)];
    pairs.sort_by_cached_key(|&[a, b]| {
        rng.u32(..100) + if favoured.contains(&(points[b].layer - points[a].layer)) { 0 } else { 50 }
    });
    let (mut graph, mut routes) = (Graph::numbered(points.len(), false), Vec::new());
    for [a, b] in pairs {
        let middle = points[a].x.midpoint(points[b].x);
        let bends = (points[a].layer + 1..points[b].layer)
            .map(|layer| Point::new(layer, middle + rng.i64(-200_000..200_000)));
        let mut grown = graph.clone();
        grown.join(Vertex::at(a), Vertex::at(b), false);
        routes.push(Route::new(Vertex::at(a), Vertex::at(b), bends.collect()));
        match verify(&grown, problem, &Drawing::new(layers, points.clone(), routes.clone())) {
            Ok(_) => graph = grown,
            Err(_) => _ = routes.pop(),
        }
    }
    let is_on = |bend: &Point, route: &Route| {
        let [a, b] = [route.source, route.target].map(|end| points[end.index()]);
        a.layer == b.layer && a.min(b) < *bend && *bend < a.max(b)
    };
    let bends = routes.iter().flat_map(|route| &route.bends);
    (graph, bends.filter(|bend| routes.iter().any(|route| is_on(bend, route))).count())
}

#[test]
fn dense_drawings_of_every_class_stay_within_the_room_and_some_fill_it() {
    let (mut rng, mut full, mut bends_on_flats) = (Rng::with_seed(12), 0, 0);
    let classes = [
        Class::FanPlanar,
        Class::PLANAR,
        Class::KPlanar(1),
        Class::FanPlanar,
        Class::KPlanar(2),
        Class::KPlanar(3),
    ];
    for round in 0..1500 {
        let (problem, layers) =
            (Problem::new(classes[round % 6], STYLES[round % 5], Flow::Free), rng.u32(2..=4));
        let (graph, bends) = planted(&mut rng, &problem, layers, 6);
        let skeleton = Instance::new(&graph, &problem).unwrap().skeleton;
        let room = pathwidth::room(Task::new(&skeleton, problem.class(), problem.style()), layers);
        let width = Pathwidth::of(&graph).unwrap().exact().unwrap();
        assert!(width <= room, "{problem:?} on {layers} layers: {:?}", graph.edges());
        (full, bends_on_flats) = (full + usize::from(width == room && bends > 0), bends_on_flats + bends);
    }
    assert!(full > 3 && bends_on_flats > 100, "{full} {bends_on_flats}");
}

/// These graphs are as wide as three layers allow, so the engine's look ahead has no room for an error.
#[test]
fn the_three_layer_engine_refutes_no_dense_drawing() {
    let (mut rng, mut widest) = (Rng::with_seed(13), 0);
    let rounds = std::env::var("FANPLANAR_ROUNDS").map_or(100, |rounds| rounds.parse().unwrap());
    for round in 0..rounds {
        let class = [Class::FanPlanar, Class::PLANAR, Class::FanPlanar, Class::KPlanar(1)][round % 4];
        let problem =
            Problem::new(class, if round % 3 == 0 { Style::Short } else { Style::Unconstrained }, Flow::Free);
        let (graph, _) = planted(&mut rng, &problem, 3, 8);
        let skeleton = Instance::new(&graph, &problem).unwrap().skeleton;
        let task = Task::new(&skeleton, class, problem.style());
        if Pathwidth::of(&graph).unwrap().exact() == Some(pathwidth::room(task, 3)) {
            let answer = Scan::new(task, Breadth::All, 0).unwrap().advance(u64::MAX, &Stop::default());
            assert!(matches!(answer, Some(Answer::Drawn(_))), "{problem:?}: {:?}", graph.edges());
            widest += 1;
        }
    }
    assert!(widest > 15, "{widest}");
}
