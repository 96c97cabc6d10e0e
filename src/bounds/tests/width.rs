//! Dense drawings without directions, which are as wide as their layers allow.

use fastrand::Rng;

use super::planted::{STYLES, planted};
use crate::bounds::pathwidth;
use crate::exact::Answer;
use crate::exact::three_layer::{Breadth, Scan};
use crate::instance::{Instance, Stop, Task};
use crate::model::{Class, Drawing, Flow, Point, Problem, Route, Style};
use crate::pathwidth::Pathwidth;

fn bends_on_flat_edges(drawing: &Drawing) -> usize {
    let is_on = |bend: &Point, route: &Route| {
        let [a, b] = [route.source, route.target].map(|end| drawing.points()[end.index()]);
        a.layer == b.layer && a.min(b) < *bend && *bend < a.max(b)
    };
    let bends = drawing.routes().iter().flat_map(|route| &route.bends);
    bends.filter(|bend| drawing.routes().iter().any(|route| is_on(bend, route))).count()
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
        let (graph, drawing) = planted(&mut rng, &problem, layers, 6);
        let bends = bends_on_flat_edges(&drawing);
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
