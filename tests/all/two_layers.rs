//! The two-layer engine agrees with SAT, and its stegosaurus is one.

use std::collections::BTreeSet;

use fanplanar::families::{Shape, TwoLayer};
use fanplanar::{
    Class, Engine, Graph, Options, Problem, ReasonKind, Solution, SolveError, Style, read, solve, write,
};
use fastrand::Rng;

use crate::command::run;
use crate::support::*;

fn on_two_layers(graph: &Graph) -> Solution {
    let problem = Problem::for_graph(graph).with_style(Style::Proper).with_max_layers(2);
    let solution =
        solve(graph, &problem, &Options::new().with_engine(Engine::TwoLayer).with_stegosaurus(true)).unwrap();
    if solution.status().is_drawn() {
        check_stegosaurus(&solution);
    }
    solution
}

/// The definition: ladders with joints, merged at vertices off their end cells' diagonals, and stumps there.
fn check_stegosaurus(solution: &Solution) {
    let stegosaurus = solution.stegosaurus().unwrap();
    let (graph, points) = (stegosaurus.graph(), stegosaurus.drawing().points());
    let context = edges_of(solution.graph());
    let (mut vertices, mut edges, mut mergeable) = (Vec::new(), 0, Vec::new());
    for (at, snake) in stegosaurus.snakes().iter().enumerate() {
        assert!(snake.rungs.len() >= 2 && snake.joints.len() + 1 == snake.rungs.len());
        vertices.extend(snake.rungs.iter().flatten().chain(snake.joints.iter().flatten()).copied());
        edges += 3 * snake.rungs.len() - 2 + 2 * snake.joints.iter().flatten().count();
        let ends = [
            (snake.rungs[0], &snake.joints[0]),
            (*snake.rungs.last().unwrap(), snake.joints.last().unwrap()),
        ];
        let [first, last] = ends.map(|(rung, joints)| {
            let on_large_side = |end: &fanplanar::Vertex| {
                joints.iter().all(|joint| points[joint.index()].layer == points[end.index()].layer)
            };
            rung.into_iter().filter(on_large_side).collect::<Vec<_>>()
        });
        assert!(at == 0 || first.iter().filter(|end| mergeable.contains(*end)).count() == 1, "{context}");
        mergeable.extend(first.into_iter().chain(last));
    }
    assert!(stegosaurus.stumps().iter().all(|(_, hub)| mergeable.contains(hub)), "{context}");
    vertices.extend(stegosaurus.stumps().iter().map(|&(stump, _)| stump));
    assert_eq!(vertices.len() + 1, graph.vertex_count() + stegosaurus.snakes().len(), "{context}");
    assert_eq!(BTreeSet::from_iter(vertices).len(), graph.vertex_count(), "{context}");
    assert_eq!(stegosaurus.drawing().routes().len(), edges + stegosaurus.stumps().len(), "{context}");
}

#[test]
fn it_agrees_with_the_cubic_sweep_and_draws_the_trees_that_the_paper_misses() {
    for row in table("two-layers.tsv") {
        assert_eq!(on_two_layers(&parse(&row[0])).status().is_drawn(), row[1] == "yes", "{row:?}");
    }
}

#[test]
fn it_agrees_with_sat_at_the_border_between_yes_and_no() {
    let mut rng = Rng::with_seed(10);
    let mut refusals = 0;
    for round in 0..120 {
        let share = [0.0, 0.2, 0.6][round % 3];
        let mut graph = TwoLayer::new(Shape::Stegosaurus, rng.usize(6..18))
            .with_kept_share(share)
            .with_seed(rng.u64(..))
            .graph()
            .unwrap();
        for step in 0..12 {
            let mut grown = graph.clone();
            let mut pick = || graph.id(graph.vertices().nth(rng.usize(..graph.vertex_count())).unwrap());
            let new = format!("new{step}");
            grown.add_edge(pick(), if step % 6 == 5 { pick() } else { &new });
            if on_two_layers(&grown).status().is_drawn() {
                graph = grown;
            } else {
                refusals += 1;
                assert!(
                    !fits(&grown, &free(Class::FanPlanar, Style::Proper), 2, Engine::Sat),
                    "{}",
                    edges_of(&grown)
                );
            }
        }
    }
    assert!(refusals > 150, "{refusals}");
}

#[test]
fn it_agrees_with_sat_on_disconnected_and_directed_graphs() {
    let mut rng = Rng::with_seed(11);
    for round in 0..1500 {
        let (vertices, edges) = (rng.usize(1..12), rng.usize(0..10));
        let graph = random_graph(&mut rng, vertices, edges, round % 2 == 0);
        let problem = Problem::for_graph(&graph).with_style(Style::Upright);
        assert_eq!(
            on_two_layers(&graph).status().is_drawn(),
            fits(&graph, &problem, 2, Engine::Sat),
            "{}",
            edges_of(&graph)
        );
    }
}

#[test]
fn every_generated_graph_is_drawn() {
    let mut rng = Rng::with_seed(12);
    for round in 0..6000 {
        let (shape, vertices) = (
            [Shape::Ladder, Shape::Snake, Shape::Stegosaurus][round % 3],
            2 * rng.usize(2..40) + round % 3 / 2,
        );
        let share = [0.0, 0.1, 0.3, 0.7, 1.0][round % 5];
        let graph =
            TwoLayer::new(shape, vertices).with_kept_share(share).with_seed(rng.u64(..)).graph().unwrap();
        assert_eq!(graph.vertex_count(), vertices);
        assert!(on_two_layers(&graph).status().is_drawn(), "{}", edges_of(&graph));
    }
}

#[test]
fn a_refusal_names_the_place() {
    let mut graph = numbered(100, (1..100).map(|vertex| (vertex - 1, vertex)), false);
    for leg in 0..4 {
        graph.add_edges([
            ("99".to_owned(), format!("knee{leg}")),
            (format!("knee{leg}"), format!("foot{leg}")),
        ]);
    }
    let solution = on_two_layers(&graph);
    let reason = solution.reason().unwrap();
    assert_eq!(reason.kind(), ReasonKind::TwoLayers);
    assert!(reason.vertices().iter().any(|id| id == "99" || id.starts_with("knee")), "{reason}");
}

#[test]
fn a_large_graph_is_refused_at_its_one_obstacle() {
    for seed in 0..6 {
        let family = TwoLayer::new(Shape::Stegosaurus, 6000).with_kept_share([0.0, 0.5][seed as usize % 2]);
        let mut graph = family.with_seed(seed).graph().unwrap();
        assert!(on_two_layers(&graph).status().is_drawn());
        let hub = graph.id(graph.edges()[0].source).to_owned();
        graph.add_edge(&hub, "foot0");
        for leg in 0..5 {
            graph.add_edge("centre", &format!("knee{leg}"));
            graph.add_edge(&format!("knee{leg}"), &format!("foot{leg}"));
        }
        assert_eq!(on_two_layers(&graph).reason().unwrap().kind(), ReasonKind::TwoLayers);
        assert!(!on_two_layers(&graph).status().is_drawn());
    }
}

#[test]
fn a_graph_that_is_numbered_by_regions_keeps_its_directions_and_its_obstacles() {
    // A zigzag with leaves, and many components too small for any region to reach.
    let zigzag = (0..20_000).flat_map(|at| [(at + at % 2, at + 1 - at % 2), (at & !1, 20_001 + at)]);
    let mut graph = numbered(42_001, zigzag.chain((40_001..42_001).step_by(2).map(|at| (at + 1, at))), true);
    let solution = on_two_layers(&graph);
    let points = solution.drawing().unwrap().points();
    assert!(graph.edges().iter().all(|edge| points[edge.source.index()].layer == 1));
    for leg in 0..7 {
        graph.add_edges([("hub".into(), format!("knee{leg}")), (format!("foot{leg}"), format!("knee{leg}"))]);
    }
    assert_eq!(on_two_layers(&graph).reason().unwrap().vertices(), ["hub"]);
}

#[test]
fn the_stegosaurus_is_saved_and_shown() {
    let solution = on_two_layers(&graph("a-b b-c c-d b-e e-f x-y"));
    let (mut json, mut again, mut svg) = (Vec::new(), Vec::new(), Vec::new());
    write::json(&mut json, &solution).unwrap();
    write::json(&mut again, &read::result(&json[..], "saved").unwrap()).unwrap();
    assert_eq!(json, again);
    write::svg(&mut svg, &solution).unwrap();
    let (whole, given) = (solution.stegosaurus().unwrap().graph(), solution.graph());
    let added = whole.edges().len() + whole.vertex_count() - given.edges().len() - given.vertex_count();
    assert!(added > 0 && String::from_utf8(svg).unwrap().matches("added").count() == added);
}

#[test]
fn other_rules_are_refused() {
    let outcome = solve(
        &graph("a-b"),
        &free(Class::PLANAR, Style::Proper),
        &Options::new().with_engine(Engine::TwoLayer),
    );
    assert!(matches!(outcome, Err(SolveError::Unsupported(_))));
}

#[test]
fn generated_graphs_can_be_piped_into_a_test() {
    for format in ["edges", "sparse6", "graph6", "dot", "graphml"] {
        let made = run(&format!("generate stegosaurus -n 500 --subgraph --to {format}"), "");
        assert!(run("test - --style proper --layers 2", &made.out).out.ends_with("\tyes\n"), "{format}");
    }
    assert_eq!(run("generate ladder -n 7", "").code, 2);
}
