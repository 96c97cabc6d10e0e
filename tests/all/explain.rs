//! Minimal subgraphs with no drawing. Each is written, read back and solved again without each of its edges.

use std::collections::BTreeSet;
use std::fs;
use std::time::Duration;

use fanplanar::write::{self, Format};
use fanplanar::{
    Class, Engine, Explanation, Flow, Graph, Options, Pin, Problem, Status, Style, explain, solve,
};
use fastrand::Rng;
use serde_json::Value;

use crate::command::{run, run_in};
use crate::embeddings::random_drawing;
use crate::support::*;

fn quick() -> Options {
    Options::new().with_tidying(false).with_threads(1)
}

fn as_json(graph: &Graph) -> Value {
    let mut text = Vec::new();
    write::graph(&mut text, graph, Format::Json).unwrap();
    serde_json::from_slice(&text).unwrap()
}

fn words(graph: &Graph) -> BTreeSet<String> {
    edges_of(graph).split_whitespace().map(str::to_owned).collect()
}

/// The explanation, once it has passed all checks.
fn checked(graph: &Graph, problem: &Problem) -> Explanation {
    let context = format!("{} {problem:?}", edges_of(graph));
    let is_drawable = |graph: &Graph, problem: &Problem| {
        let status = solve(graph, problem, &quick().with_engine(Engine::Sat)).unwrap().status();
        assert_ne!(status, Status::Unknown);
        status.is_drawn()
    };
    let explanation = explain(graph, problem, &quick()).unwrap();
    assert_eq!(explanation.whole().problem().max_layers(), problem.max_layers());
    assert_eq!(explanation.whole().status().is_drawn(), is_drawable(graph, problem), "{context}");
    assert_eq!(explanation.whole().status() == Status::Infeasible, explanation.subgraph().is_some());
    let Some(subgraph) = explanation.subgraph().map(|solution| solution.graph()) else { return explanation };

    assert!(explanation.is_minimal(), "{context}");
    assert!(words(subgraph).is_subset(&words(graph)), "{context}");
    let highlighted = explanation.edges().iter().map(|ends| ends.map(|end| graph.id(end)));
    let written = subgraph.edges().iter().map(|edge| [edge.source, edge.target].map(|end| subgraph.id(end)));
    assert!(highlighted.eq(written), "{context}");
    let saved = as_json(subgraph);
    let has_drawing = |saved: &Value| {
        let graph = parse(saved.to_string());
        is_drawable(&graph, &problem.clone().with_pins(graph.pins().iter().cloned()))
    };
    assert!(!has_drawing(&saved), "{context}");
    for edge in 0..subgraph.edges().len() {
        let mut smaller = saved.clone();
        smaller["edges"].as_array_mut().unwrap().remove(edge);
        // Rotations would name the missing edge; the coordinates say the same as they do.
        smaller.as_object_mut().unwrap().remove("embedding");
        assert!(has_drawing(&smaller), "{context}: edge {edge} of {}", edges_of(subgraph));
    }
    explanation
}

fn with_some_limit(rng: &mut Rng, problem: Problem) -> Problem {
    match rng.u32(..5) {
        0 => problem,
        layers => problem.with_max_layers(layers.min(3)),
    }
}

#[test]
fn random_graphs_get_minimal_subgraphs() {
    let (mut rng, mut found, mut with_own_cause) = (Rng::with_seed(1), 0, 0);
    for round in 0..150 {
        let graph = random_graph(&mut rng, 4 + round % 4, 5 + round % 11, round % 2 == 0);
        let problem = random_problem(&mut rng, &graph);
        let explanation = checked(&graph, &with_some_limit(&mut rng, problem));
        found += usize::from(explanation.subgraph().is_some());
        with_own_cause += explanation.notes().len();
    }
    assert!(found > 50 && found < 130 && with_own_cause > 0, "{found} {with_own_cause}");
}

#[test]
fn pins_and_the_width_carry_over() {
    let (mut rng, mut with_pins) = (Rng::with_seed(2), 0);
    for round in 0..100 {
        let graph = random_graph(&mut rng, 6, 3 + round % 5, round % 2 == 0);
        let pins: Vec<Pin> = (0..2 + round % 2)
            .map(|_| {
                let ids: Vec<String> = rng.choose_multiple(0..6, 2).iter().map(usize::to_string).collect();
                match rng.usize(..7) {
                    0 => Pin::Layer(ids[0].clone(), rng.u32(1..4)),
                    kind => {
                        [Pin::Same, Pin::Order, Pin::Min, Pin::Max, Pin::Source, Pin::Sink][kind - 1](ids)
                    }
                }
            })
            .collect();
        let problem =
            if round % 3 == 0 { Problem::for_graph(&graph) } else { random_problem(&mut rng, &graph) };
        let problem = with_some_limit(&mut rng, problem.with_pins(pins).with_max_width(2 + round as u32 % 7));
        if solve(&graph, &problem, &quick()).is_ok() {
            let explanation = checked(&graph, &problem);
            with_pins +=
                usize::from(explanation.subgraph().is_some_and(|found| !found.graph().pins().is_empty()));
        }
    }
    assert!(with_pins > 15, "{with_pins}");

    let crowd = numbered(40, (1..40).map(|vertex| (vertex - 1, vertex)), false);
    let explanation = checked(&crowd, &Problem::for_graph(&crowd).with_max_layers(2).with_max_width(3));
    assert_eq!((explanation.subgraph().unwrap().graph().vertex_count(), explanation.edges().len()), (7, 0));
}

#[test]
fn a_kept_embedding_carries_over_as_coordinates_and_as_rotations() {
    let (mut rng, mut found, mut untangled) = (Rng::with_seed(3), 0, 0);
    for round in 0..30 {
        let graph = random_drawing(&mut rng, 7, 16, Class::FanPlanar, false);
        let kept = |class| free(class, STYLES[round % 4]).with_kept_embedding(true);
        let problem = with_some_limit(&mut rng, kept([Class::FanPlanar, Class::KPlanar(1)][round % 3 / 2]));
        let by_coordinates = checked(&graph, &problem);
        let with_rotations = solved(&graph, &kept(Class::FanPlanar)).graph().clone();
        assert!(as_json(&with_rotations).get("embedding").is_some());
        let by_rotations = checked(&with_rotations, &problem);
        assert_eq!(by_coordinates.edges(), by_rotations.edges());
        if let Some(subgraph) = by_rotations.subgraph() {
            assert!(as_json(subgraph.graph()).get("embedding").is_some());
            found += 1;
            untangled +=
                usize::from(by_coordinates.whole().notes().iter().any(|note| note.contains("untangled")));
        }
    }
    assert!(found > 10 && untangled > 0, "{found} {untangled}");
}

#[test]
fn a_subgraph_that_owes_its_no_to_a_broken_cycle_says_so() {
    let cycle = graph("a>b b>c c>d d>e e>a");
    let explanation = checked(&cycle, &Problem::for_graph(&cycle).with_max_layers(2));
    assert_eq!((explanation.edges().len(), explanation.notes().len()), (2, 1));

    // The path on the cycle is no obstacle in the whole, so it is not the one to find.
    let both = graph("a>b b>c c>d d>a x>y y>z");
    let explanation = checked(&both, &Problem::for_graph(&both).with_max_layers(2));
    assert_eq!(edges_of(explanation.subgraph().unwrap().graph()), "x>y y>z");
    assert!(explanation.notes().is_empty());
}

/// A caterpillar whose first vertex has four more legs of two edges.
fn tree_with_a_spider(size: usize, rng: &mut Rng) -> Graph {
    let spine = size / 2;
    let mut edges: Vec<_> =
        (1..size).map(|v| (if v < spine { v - 1 } else { rng.usize(3..spine) }, v)).collect();
    edges.extend((0..4).flat_map(|leg| [(0, size + 2 * leg), (size + 2 * leg, size + 2 * leg + 1)]));
    rng.shuffle(&mut edges);
    let mut graph = Graph::undirected();
    graph.add_edges(edges.into_iter().map(|(a, b)| (a.to_string(), b.to_string())));
    graph
}

#[test]
fn a_large_tree_is_explained_by_its_eleven_vertices() {
    let tree = tree_with_a_spider(100_000, &mut Rng::with_seed(4));
    let problem = free(Class::FanPlanar, Style::Proper).with_max_layers(2);
    let explanation = explain(&tree, &problem, &quick()).unwrap();
    let spider = explanation.subgraph().unwrap().graph();
    let ids: BTreeSet<usize> = spider.vertices().map(|vertex| spider.id(vertex).parse().unwrap()).collect();
    assert_eq!(ids, (0..3).chain(100_000..100_008).collect());
    assert!(explanation.is_minimal() && explanation.edges().len() == 10);
}

#[test]
fn a_ball_refutes_a_graph_that_is_too_large_to_decide() {
    // Under these rules no bound sees the spider.
    let legs = (0..7).flat_map(|leg| [(0, 5000 + 2 * leg), (5000 + 2 * leg, 5001 + 2 * leg)]);
    let tree = numbered(5014, (1..5000).map(|vertex| (vertex - 1, vertex)).chain(legs), false);
    let problem = free(Class::KPlanar(2), Style::Proper).with_max_layers(2);
    let options = quick().with_engine(Engine::Sat);
    let solution = solve(&tree, &problem, &options).unwrap();
    assert!(solution.status() == Status::Unknown && solution.is_too_large());
    let explanation = explain(&tree, &problem, &options).unwrap();
    assert_eq!((explanation.whole().status(), explanation.whole().lower_bound()), (Status::Infeasible, 3));
    assert!(
        explanation.is_minimal() && !fits(explanation.subgraph().unwrap().graph(), &problem, 2, Engine::Sat)
    );
}

#[test]
fn a_long_cycle_or_directed_path_is_not_tried_edge_by_edge() {
    let cycle = numbered(20_001, (0..20_001).map(|vertex| (vertex, (vertex + 1) % 20_001)), false);
    let path = numbered(20_001, (0..20_000).map(|vertex| (vertex, vertex + 1)), true);
    let downward = Problem::new(Class::FanPlanar, Style::Upright, Flow::Down).with_max_layers(20_000);
    for (graph, problem) in [(cycle, free(Class::FanPlanar, Style::Proper)), (path, downward)] {
        let explanation = explain(&graph, &problem, &quick()).unwrap();
        assert!(explanation.is_minimal() && explanation.edges().len() == graph.edges().len());
    }
}

#[test]
fn without_time_nothing_is_claimed_that_was_not_proved() {
    let no_time = quick().with_time_limit(Duration::ZERO);
    let dense = explain(&complete(12), &free(Class::PLANAR, Style::Upright), &no_time).unwrap();
    assert!(dense.subgraph().is_some() && !dense.is_minimal());

    let hard = random_connected(&mut Rng::with_seed(4), 70, 35, false);
    let open = explain(&hard, &Problem::for_graph(&hard).with_max_layers(5), &no_time).unwrap();
    assert!(open.whole().status() == Status::Unknown && open.subgraph().is_none() && open.edges().is_empty());

    let text = edges_of(&hard).replace(' ', "\n").replace('-', " ");
    let unknown = run("explain - --layers 5 --time-limit 0", &text);
    assert_eq!((unknown.code, &*unknown.out), (3, ""));
    let rough = run("explain - --layers 2 --style proper --time-limit 0", &text);
    assert!(
        rough.code == 0 && rough.messages.contains("may not be minimal (time ran out"),
        "{}",
        rough.messages
    );
    assert_eq!(run("test - --layers 2 --style proper", &rough.out).out, "stdin\tno\n");
}

#[test]
fn the_command_writes_the_subgraph_and_a_picture_of_the_whole() {
    let (folder, text) = (tempfile::tempdir().unwrap(), "a b\nb c\nc a\nc tail\n");
    let plain = run("explain - --style proper", text);
    assert_eq!((plain.code, &*plain.out), (0, "a b\nb c\nc a\n"));
    assert_eq!(
        plain.messages,
        "a minimal subgraph, with 3 vertices and 3 edges: the cycle a-b-c is odd, so there is no proper drawing\n"
    );
    assert_eq!(run_in(folder.path(), "explain - --style proper -o part.dot -o whole.svg", text).code, 0);
    let read = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(edges_of(&parse(read("part.dot"))), "a-b b-c c-a");
    assert!(
        read("whole.svg").contains("tail") && read("whole.svg") != run("draw - --style proper", text).out
    );

    let drawable = run("explain - --layers 2", text);
    assert_eq!((drawable.code, &*drawable.out), (0, ""));
    assert!(drawable.messages.starts_with("the graph has a drawing on 2 layers"));
    assert_eq!(run("explain - --layers 0", "a b\n").out, "a\n");
    assert_eq!(run("explain - --fans --to dot", text).code, 2);
}

#[test]
fn standard_output_gets_a_format_that_loses_nothing() {
    let directed = run("explain - --layers 2", "digraph { a -> b -> c -> d; b [label=B] }");
    assert_eq!(run("test - --layers 2", &directed.out).out, "stdin\tno\n");
    assert!(directed.out.contains("label=\"B\"") && !directed.messages.contains("note"));
    let pinned = run("explain - --style upright", "graph { a -- b -- c; { rank=same; a; b } }");
    assert_eq!(run("height - --style upright", &pinned.out).out, "stdin\tnone\n");
    let forced = run("explain - --layers 2 --to edges", "digraph { a -> b -> c }");
    assert!(forced.messages.contains("does not keep: directions"), "{}", forced.messages);
}
