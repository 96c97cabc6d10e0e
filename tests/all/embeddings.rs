//! Kept embeddings: the engines agree with enumeration and with each other, and bad drawings are named.

use fanplanar::{
    Class, Drawing, Engine, Flow, Graph, Options, Point, Problem, ReasonKind, Route, Rule, SolveError,
    Status, Style, read, solve, verify, write,
};
use fastrand::Rng;
use serde_json::Value;

use crate::enumeration::has_drawing;
use crate::support::*;

pub fn kept(style: Style) -> Problem {
    free(Class::FanPlanar, style).with_kept_embedding(true)
}

/// `places` is like "a 0 0, b 1 2", and `edges` like "a-b a-c/3,4/5,6" with bends after the slashes.
pub fn drawn(places: &str, edges: &str) -> Graph {
    let mut graph = Graph::undirected();
    for words in places.split(',').map(|place| place.split_whitespace().collect::<Vec<_>>()) {
        graph.set_position(words[0], [1, 2].map(|at| words[at].parse().unwrap()));
    }
    for mut parts in edges.split_whitespace().map(|edge| edge.split('/')) {
        let (source, target) = parts.next().unwrap().split_once('-').unwrap();
        let bends = parts.map(|bend| {
            <[&str; 2]>::from(bend.split_once(',').unwrap()).map(|number| number.parse().unwrap())
        });
        graph.add_edge_with_bends(source, target, bends.collect());
    }
    graph
}

/// Random points, and random edges, some with a bend, for as long as the drawing stays good and in the class.
pub fn random_drawing(rng: &mut Rng, vertices: usize, tries: usize, class: Class, directed: bool) -> Graph {
    let mut graph = numbered(vertices, [], directed);
    let side = if rng.bool() { 3 * vertices } else { 1000 };
    let mut xs: Vec<usize> = (0..side).collect();
    rng.shuffle(&mut xs);
    (0..vertices).for_each(|vertex| {
        graph.set_position(&vertex.to_string(), [xs[vertex] as f64, rng.usize(..side) as f64])
    });
    let probe = free(class, Style::Unconstrained).with_kept_embedding(true).with_max_layers(0);
    for _ in 0..tries {
        let (mut grown, bends) = (graph.clone(), rng.usize(..6).saturating_sub(3));
        let bends = (0..bends).map(|_| [0; 2].map(|_| rng.usize(..side) as f64)).collect();
        grown.add_edge_with_bends(
            &rng.usize(..vertices).to_string(),
            &rng.usize(..vertices).to_string(),
            bends,
        );
        if solve(&grown, &probe, &Options::new())
            .is_ok_and(|found| found.reason().unwrap().kind() != ReasonKind::OutsideClass)
        {
            graph = grown;
        }
    }
    graph
}

pub fn random_rules(rng: &mut Rng, graph: &Graph) -> Problem {
    kept(STYLES[rng.usize(..4)]).with_flow(if graph.is_directed() { Flow::Down } else { Flow::Free })
}

#[test]
fn both_engines_agree_with_the_table() {
    for row in table("embedded.jsonl") {
        let (case, mut graph): (Value, _) = (serde_json::from_str(&row[0]).unwrap(), Graph::undirected());
        let xy = |point: &Value| ["x", "y"].map(|axis| point[axis].as_f64().unwrap());
        case["graph"]["nodes"]
            .as_array()
            .unwrap()
            .iter()
            .for_each(|node| graph.set_position(node["id"].as_str().unwrap(), xy(node)));
        for edge in case["graph"]["edges"].as_array().unwrap() {
            let bends = edge["bends"].as_array().unwrap().iter().map(xy).collect();
            graph.add_edge_with_bends(
                edge["source"].as_str().unwrap(),
                edge["target"].as_str().unwrap(),
                bends,
            );
        }
        for (style, height) in case["heights"].as_object().unwrap() {
            for engine in [Engine::Auto, Engine::Sat, Engine::Decomposition] {
                let found = least_height(&graph, &kept(style.parse().unwrap()), engine);
                assert_eq!(found.map(u64::from), height.as_u64(), "{engine} {style} {row:?}");
            }
        }
    }
}

#[test]
fn both_engines_agree_with_full_enumeration() {
    let mut rng = Rng::with_seed(30);
    let mut answers = [0, 0];
    for round in 0..250 {
        let (vertices, tries) = (rng.usize(4..=6), rng.usize(6..16));
        let graph = random_drawing(&mut rng, vertices, tries, Class::FanPlanar, round % 3 == 0);
        let problem = random_rules(&mut rng, &graph);
        for layers in 2..=if problem.style().allows_long() { 3 } else { 4 } {
            let expected = has_drawing(&graph, &problem, layers);
            for engine in [Engine::Sat, Engine::Decomposition] {
                assert_eq!(
                    fits(&graph, &problem, layers, engine),
                    expected,
                    "round {round}, {engine}, {layers} layers"
                );
            }
            answers[usize::from(expected)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 100), "{answers:?}");
}

#[test]
fn the_engines_agree_on_larger_embeddings() {
    let mut rng = Rng::with_seed(31);
    let mut drawable = 0;
    for round in 0..150 {
        let (vertices, class) =
            (rng.usize(8..=16), [Class::PLANAR, Class::KPlanar(1), Class::FanPlanar][round % 3]);
        let tries = rng.usize(vertices..4 * vertices);
        let graph = random_drawing(&mut rng, vertices, tries, class, round % 5 == 0);
        let problem = random_rules(&mut rng, &graph);
        let height = least_height(&graph, &problem, Engine::Sat);
        assert_eq!(least_height(&graph, &problem, Engine::Auto), height, "round {round}");
        for layers in height.map_or(4..=4, |height| height - 1..=height).filter(|&layers| layers <= 4) {
            assert_eq!(
                fits(&graph, &problem, layers, Engine::Decomposition),
                Some(layers) == height,
                "round {round}"
            );
        }
        drawable += usize::from(height.is_some());
    }
    assert!(drawable > 60, "{drawable}");
}

#[test]
fn a_result_keeps_its_own_height() {
    let mut rng = Rng::with_seed(32);
    for _ in 0..60 {
        let graph = random_connected(&mut rng, 14, 5, false);
        let problem = free(Class::FanPlanar, STYLES[rng.usize(1..4)]);
        let solution = solve(&graph, &problem, &Options::new().with_tidying(false)).unwrap();
        let Some(drawing) = solution.drawing() else { continue };
        let again = redrawn(&graph, drawing);
        for engine in [Engine::Sat, Engine::Decomposition] {
            assert_eq!(
                least_height(&again, &problem.clone().with_kept_embedding(true), engine),
                solution.height()
            );
        }
    }
}

#[test]
fn nested_triangles_need_two_layers_each() {
    for count in 1..=4 {
        let mut graph = Graph::undirected();
        for (ring, corner) in (0..count).flat_map(|ring| (0..3).map(move |corner| (ring, corner))) {
            let id = |ring: u32, corner: usize| format!("{ring}.{}", corner % 3);
            graph.set_position(
                &id(ring, corner),
                [[0.0, -2.0], [2.0, 1.0], [-2.0, 1.0]][corner].map(|value| value * f64::from(ring + 1)),
            );
            graph.add_edge(&id(ring, corner), &id(ring, corner + 1));
            graph.add_edges(ring.checked_sub(1).map(|inner| (id(inner, corner), id(ring, corner))));
        }
        assert_eq!(least_height(&graph, &kept(Style::Unconstrained), Engine::Auto), Some(2 * count));
        assert_eq!(least_height(&graph, &kept(Style::Upright), Engine::Auto), Some(2 * count + 1));
    }
}

#[test]
fn bad_drawings_are_refused_by_name() {
    let square = "a 0 0, b 2 2, c 0 2, d 2 0";
    for (graph, cause) in [
        (drawn("a 0 0", "a-b"), "the vertex b has no coordinates"),
        (drawn("a 0 0, b 0 -0", ""), "the vertices a and b lie on one point"),
        (drawn("a 0 0, b 2 2, c 1 1", "a-b"), "the edge a-b passes through the vertex c"),
        (drawn("a 0 0, b 2 0, c 1 1", "a-b/1,1"), "the edge a-b passes through the vertex c"),
        (drawn(square, "a-b/1,0/1,1.5 c-d/1,2/1,1"), "the edges a-b and c-d overlap"),
        (drawn(square, "a-d/1,1 c-b/1,1"), "touch without crossing"),
        (drawn(&format!("{square}, e 1 0, f 1 3"), "a-b c-d e-f"), "pass through one point"),
        (drawn("a 0 0, b 3 1, c 0 1, d 3 0, e 1 -1, f 2 2", "a-b c-d e-f"), "pass through one point"),
        (drawn(square, "a-b a-c/2,1"), "the edges a-b and a-c are adjacent, and cross"),
        (drawn(square, "a-d/1,3 c-b"), "the edges a-d and c-b cross more than once"),
        (drawn(square, "a-d/3,1/3,0.5/1,1"), "the edge a-d meets itself"),
        (drawn("a 0 inf", ""), "the vertex a has the coordinate inf"),
    ] {
        let error = solve(&graph, &kept(Style::Unconstrained), &Options::new()).unwrap_err();
        assert!(matches!(error, SolveError::Embedding(_)) && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_embedding_outside_the_class_is_refuted_and_still_shown() {
    let graph = drawn("a 0 1, b 3 1, c 1 0, d 1 2, e 2 0, f 2 2", "a-b c-d e-f");
    let solution = solved(&graph, &kept(Style::Unconstrained));
    assert_eq!((solution.status(), solution.drawing().unwrap().misfit_count()), (Status::Infeasible, 1));
    assert!(solution.reason().unwrap().to_string().starts_with("the edge a-b is crossed by c-d and e-f"));
}

#[test]
fn pictures_with_misfits_keep_the_rest_and_are_saved_whole() {
    let mut rng = Rng::with_seed(33);
    for round in 0..60 {
        let graph = random_drawing(&mut rng, 9, 25, Class::KPlanar(3), round % 2 == 0);
        let solution = solved(&graph, &random_rules(&mut rng, &graph));
        verify(&graph, solution.problem(), solution.drawing().unwrap()).unwrap();
        let mut saved = Vec::new();
        write::json(&mut saved, &solution).unwrap();
        let again = read::result(&saved[..], "saved").unwrap();
        assert!(again.problem().keeps_embedding() && again.drawing() == solution.drawing());
    }
}

#[test]
fn the_verifier_sees_a_changed_embedding() {
    let star = drawn("o 0 0, a 1 0, b 0 1, c -1 -1", "o-a o-b o-c");
    let inside = drawn("a 0 0, b 4 0, c 0 4, d 1 1", "a-b b-c c-a a-d b-d");
    for (graph, other, cause) in [
        (star, drawn("o 0 0, a 0 1, b 1 0, c -1 -1", "o-a o-b o-c"), "rotation at o"),
        (
            drawn("a 0 0, b 2 2, c 0 2, d 2 0", "a-b c-d"),
            drawn("a 0 0, b 2 2, c 0 2, d 0 4", "a-b c-d"),
            "crossings along a-b",
        ),
        (inside, drawn("a 0 0, b 4 0, c 0 4, d 1 -1", "a-b b-c c-a a-d/-1,-1 b-d"), "the "),
        (
            drawn("a 0 0, b 4 0, c 0 4", "a-b b-c c-a"),
            drawn("a 0 0, b 0 4, c 4 0", "a-b b-c c-a"),
            "outer region",
        ),
    ] {
        let fault = verify(
            &graph,
            &kept(Style::Unconstrained),
            solved(&other, &kept(Style::Unconstrained)).drawing().unwrap(),
        )
        .unwrap_err();
        assert!(fault.rule() == Rule::Embedding && fault.to_string().contains(cause), "{fault}");
    }
}

/// The graph with the coordinates of a layered drawing of it.
pub fn redrawn(graph: &Graph, drawing: &Drawing) -> Graph {
    let (mut again, xy) = (Graph::undirected(), |point: &Point| [point.x as f64, point.layer.into()]);
    graph
        .vertices()
        .for_each(|vertex| again.set_position(graph.id(vertex), xy(&drawing.points()[vertex.index()])));
    for route in drawing.routes() {
        again.add_edge_with_bends(
            graph.id(route.source),
            graph.id(route.target),
            route.bends.iter().map(xy).collect(),
        );
    }
    again
}

/// The embedding as the solver reads it from the coordinates.
fn as_the_solver_reads(graph: &Graph) -> Option<Value> {
    let problem = free(Class::PLANAR, Style::Proper).with_kept_embedding(true).with_max_layers(1);
    let mut saved = Vec::new();
    write::json(&mut saved, &solve(graph, &problem, &Options::new().with_misfits(true)).ok()?).unwrap();
    Some(serde_json::from_slice::<Value>(&saved).unwrap()["embedding"].take())
}

#[test]
fn the_verifier_reads_coordinates_as_the_solver_does() {
    let (mut rng, mut outcomes) = (Rng::with_seed(35), [0, 0]);
    let problem = free(Class::KPlanar(9), Style::Unconstrained);
    for round in 0..3000 {
        let (graph, drawing) = crate::verifier_naive::random_layered(&mut rng, 7, 8, 4);
        let (given, whole) = (redrawn(&graph, &drawing), problem.clone().with_kept_embedding(true));
        let Some(embedding) =
            verify(&graph, &problem, &drawing).ok().and_then(|_| as_the_solver_reads(&given))
        else {
            continue;
        };
        let is_plain = |drawing: &Drawing| {
            let routes = drawing
                .routes()
                .iter()
                .map(|route| Route::new(route.source, route.target, route.bends.clone()));
            verify(&graph, &problem, &Drawing::new(4, drawing.points().to_vec(), routes.collect())).is_ok()
        };
        if !is_plain(&drawing) {
            continue;
        }
        verify(&given, &whole, &drawing).unwrap_or_else(|fault| panic!("round {round}: {fault}"));
        let mut points = drawing.points().to_vec();
        points[rng.usize(..7)].x = rng.i64(-500..500);
        let moved = Drawing::new(4, points, drawing.routes().to_vec());
        if is_plain(&moved) && moved.misfit_count() == 0 {
            let Some(other) = as_the_solver_reads(&redrawn(&graph, &moved)) else { continue };
            let is_same = ["rotations", "crossings"].iter().all(|&field| embedding[field] == other[field]);
            let fault = verify(&given, &whole, &moved).err();
            let is_woven_alike =
                fault.as_ref().is_none_or(|fault| fault.to_string().contains("outer region"));
            assert_eq!(is_woven_alike, is_same, "round {round}: {fault:?}");
            assert!(fault.is_none() || embedding != other, "round {round}: {fault:?}");
            outcomes[usize::from(is_same)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn the_documented_rotations_are_those_of_a_bow_tie() {
    let page = std::fs::read_to_string(in_repository("docs/guide/redrawing.md")).unwrap();
    let stated = parse(page.split("```json").nth(1).unwrap().split("```").next().unwrap().trim());
    let bow_tie = drawn("a 0 0, b 2 0, c 0 2, d 2 2", "a-c a-d b-c b-d");
    let solution = solved(&stated, &kept(Style::Proper));
    assert_eq!(verify(&bow_tie, &kept(Style::Proper), solution.drawing().unwrap()).unwrap().crossings, 1);
}

#[test]
fn an_undone_nesting_is_reported() {
    let notes = |place: &str| {
        solved(&drawn(&format!("a 0 0, b 4 0, c 0 4, {place}"), "a-b b-c c-a"), &kept(Style::Short))
            .notes()
            .len()
    };
    assert_eq!((notes("d 1 1"), notes("d 3 3"), notes("d 3 -3")), (1, 0, 0));

    let nested = "graph { a [pos=\"0,0\"]; b [pos=\"4,0\"]; c [pos=\"0,4\"]; d [pos=\"1,1\"]; a--b--c--a }";
    let outcome = crate::command::run("height - --keep-embedding", nested);
    assert!(
        outcome.out.ends_with("\t2\n") && outcome.messages.contains("side by side"),
        "{}",
        outcome.messages
    );
}
