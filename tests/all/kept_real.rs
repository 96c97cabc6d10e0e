//! Drawings as people have them: tangled at their vertices, on random points, or outside every class.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fanplanar::{Class, Graph, Options, SolveError, Status, Style, solve, verify};
use fastrand::Rng;

use crate::embeddings::{drawn, kept, random_drawing};
use crate::support::*;

/// The neighbours of `a`, clockwise from b, in a drawing with all of them on one layer.
fn rotation_at_a(graph: &Graph) -> (String, Vec<String>) {
    let below = fanplanar::Pin::Source(vec!["a".into()]);
    let problem = kept(Style::Proper).with_pins([below]);
    let solution = solved(graph, &problem);
    verify(graph, &problem, solution.drawing().unwrap()).unwrap();
    let mut row: Vec<_> = graph.vertices().skip(1).collect();
    row.sort_by_key(|vertex| -solution.drawing().unwrap().points()[vertex.index()].x);
    let start = row.iter().position(|&vertex| graph.id(vertex) == "b").unwrap();
    row.rotate_left(start);
    (row.iter().map(|&vertex| graph.id(vertex)).collect(), solution.notes().to_vec())
}

#[test]
fn edges_that_cross_beside_their_common_end_are_untangled() {
    let places = "a 0 0, b 100 -40, c 100 40, d -50 0";
    assert_eq!(rotation_at_a(&drawn(places, "a-b a-c a-d")), ("bcd".into(), vec![]));
    for edges in ["a-b/5,2 a-c/5,-1 a-d", "b-a/5,2 a-c/5,-1 a-d", "b-a/9,-3/6,2/3,-1 c-a/9,3/6,-2/3,1 a-d"] {
        let (rotation, notes) = rotation_at_a(&drawn(places, edges));
        assert!(
            rotation == "bcd" && notes.len() == 1 && notes[0].contains("untangled"),
            "{edges}: {rotation} {notes:?}"
        );
    }
}

#[test]
fn edges_that_graze_are_parted() {
    for edges in ["a-c a-b c-d/50,-0.5", "a-c a-b d-c/50,-0.5", "a-c a-b c-d/50,-0.5 e-f"] {
        let graph = drawn("a 0 0, b 100 0, c 0 20, d 100 20, e 50.1 -30, f 50.1 30", edges);
        let solution = solved(&graph, &kept(Style::Unconstrained).with_class(Class::KPlanar(2)));
        assert_eq!(
            (solution.status(), solution.crossings()),
            (Status::Optimal, Some(if edges.contains('e') { 2 } else { 0 }))
        );
        assert!(solution.notes()[0].contains("graze"), "{:?}", solution.notes());
    }
}

#[test]
fn a_flat_edge_of_a_turned_layout_keeps_its_embedding() {
    let text = r#"digraph { rankdir=LR; a [pos="0,0"] m [pos="100,0"] z [pos="200,0"] n [pos="100,-100"]
        a -> m -> z; { rank=same; m -> n } }"#;
    let graph = parse(text);
    let solution = solved(&graph, &fanplanar::Problem::for_graph(&graph).with_kept_embedding(true));
    assert_eq!((solution.status(), solution.height()), (Status::Optimal, Some(3)));
}

/// dot leads both curves through (696.52, 132.17), where they touch.
#[test]
fn curves_that_touch_are_not_refused() {
    let graph = parse(
        r#"graph { node [width=1.7088 height=1.3356]
        a [pos="766.52,180.25"] b [pos="380.52,48.083"] c [pos="521.52,48.083"] d [pos="766.52,48.083"] a -- d
        a -- b [pos="723.36,145.94 714.83,140.61 705.67,135.7 696.52,132.17 593.45,92.342 553.59,135.99 450.52,96.167"]
        a -- c [pos="722,146.81 713.75,141.52 705.04,136.4 696.52,132.17 652.34,110.21 635.7,118.12 591.52,96.167"] }"#,
    );
    assert_eq!(rotation_at_a(&graph).0, "bdc");
}

/// The solver and the verifier untangle by code of their own, and must agree.
#[test]
fn random_tangles_are_undone_or_named() {
    let (mut rng, mut untangled) = (Rng::with_seed(70), 0);
    for round in 0..300 {
        let straight = random_drawing(&mut rng, 7, 14, Class::FanPlanar, false);
        let mut graph = Graph::undirected();
        let place = |vertex| straight.position(vertex).unwrap();
        straight.vertices().for_each(|vertex| graph.set_position(straight.id(vertex), place(vertex)));
        for edge in straight.edges() {
            let [from, to] = [edge.source, edge.target].map(place);
            let reach = (to[0] - from[0]).hypot(to[1] - from[1]) / 6.0;
            let bends = [from, to].map(|end| end.map(|value| value + reach * (rng.f64() - 0.5)));
            graph.add_edge_with_bends(straight.id(edge.source), straight.id(edge.target), bends.to_vec());
        }
        match solve(&graph, &kept(Style::Unconstrained), &Options::new().with_misfits(true)) {
            Err(SolveError::Embedding(error)) => {
                assert!(error.to_string().starts_with("the edge"), "{error}")
            }
            other => {
                let solution = other.unwrap_or_else(|error| panic!("round {round}: {error}"));
                verify(&graph, solution.problem(), solution.drawing().unwrap()).unwrap();
                untangled += solution.notes().iter().filter(|note| note.contains("untangled")).count();
            }
        }
    }
    assert!(untangled > 80, "{untangled}");
}

#[test]
fn the_drawing_is_the_same_on_any_number_of_threads() {
    let mut rng = Rng::with_seed(71);
    for style in [Style::Unconstrained, Style::Upright] {
        let graph = random_drawing(&mut rng, 60, 500, Class::FanPlanar, false);
        let [one, two] =
            [1, 2].map(|threads| solve(&graph, &kept(style), &Options::new().with_threads(threads)).unwrap());
        assert_eq!(
            (one.status(), one.drawing(), one.engine()),
            (Status::Optimal, two.drawing(), two.engine())
        );
    }
}

#[test]
fn a_picture_keeps_most_edges_and_a_forest_even_without_time() {
    let graph = random_drawing(&mut Rng::with_seed(72), 30, 150, Class::FanPlanar, false);
    let kept_share = |options: Options| {
        let solution = solve(&graph, &kept(Style::Proper), &options.with_misfits(true)).unwrap();
        let drawing = solution.drawing().unwrap();
        1.0 - drawing.misfit_count() as f64 / drawing.routes().len() as f64
    };
    let (patient, stopped) = (
        kept_share(Options::new()),
        kept_share(Options::new().with_stop_flag(Arc::new(AtomicBool::new(true)))),
    );
    assert!(0.3 < stopped && stopped < patient && (0.6..1.0).contains(&patient), "{stopped} {patient}");
}

#[test]
fn reading_very_many_crossings_can_be_stopped() {
    let mut graph = complete(60);
    let mut rng = Rng::with_seed(73);
    (0..60).for_each(|vertex| graph.set_position(&vertex.to_string(), [rng.f64(), rng.f64()]));
    let stopped = Options::new().with_misfits(true).with_stop_flag(Arc::new(AtomicBool::new(true)));
    let solution = solve(&graph, &kept(Style::Unconstrained), &stopped).unwrap();
    assert_eq!((solution.status(), solution.drawing().unwrap().misfit_count()), (Status::Unknown, 1770));
}
