//! The paper's chain: each stage lifts and projects drawings, and the command writes it.

use std::fs;

use fanplanar::{Class, Engine, Graph, Options, Reduction, Stage, Style, solve, verify};
use fastrand::Rng;
use serde_json::Value;

use crate::command::{run, run_in};
use crate::embeddings::{drawn, kept, random_drawing, random_rules};
use crate::support::*;

/// After its paths of degree 2 are smoothed out, no two vertices cut the graph.
fn is_subdivision_of_3_connected(graph: &Graph) -> bool {
    let mut around = vec![Vec::new(); graph.vertex_count()];
    for edge in graph.edges() {
        around[edge.source.index()].push(edge.target.index());
        around[edge.target.index()].push(edge.source.index());
    }
    let branching: Vec<usize> = (0..around.len()).filter(|&vertex| around[vertex].len() > 2).collect();
    branching.iter().all(|&a| {
        branching.iter().filter(|&&b| a < b).all(|&b| {
            let mut is_seen: Vec<bool> = (0..around.len()).map(|vertex| vertex == a || vertex == b).collect();
            let mut stack: Vec<usize> =
                branching.iter().copied().filter(|&vertex| !is_seen[vertex]).take(1).collect();
            while let Some(vertex) = stack.pop() {
                stack.extend(around[vertex].iter().filter(|_| !is_seen[vertex]));
                is_seen[vertex] = true;
            }
            branching.iter().all(|&vertex| is_seen[vertex])
        })
    })
}

fn is_connected(graph: &Graph) -> bool {
    let mut parts = petgraph::unionfind::UnionFind::new(graph.vertex_count());
    graph.edges().iter().filter(|edge| parts.union(edge.source.index(), edge.target.index())).count() + 1
        == graph.vertex_count()
}

#[test]
fn each_stage_of_the_reduction_lifts_a_drawing_and_projects_it_back() {
    let mut rng = Rng::with_seed(34);
    let mut lifted_count = 0;
    for round in 0..500 {
        let (vertices, class) = (rng.usize(2..=8), [Class::KPlanar(1), Class::FanPlanar][round % 2]);
        let graph = random_drawing(&mut rng, vertices, 2 * vertices + 2, class, round % 5 == 0);
        let problem = random_rules(&mut rng, &graph);
        let solution = solve(&graph, &problem, &Options::new()).unwrap();
        let Some(drawing) = solution.drawing() else { continue };
        let height = drawing.height();
        for (stage, layers) in [
            (Stage::Contract, 2 * height - 1),
            (Stage::Fill, 6 * height - 3),
            (Stage::Escape, 24 * height - 11),
        ] {
            let Ok(reduction) = Reduction::new(&graph, &problem.clone().with_max_layers(height), stage)
            else {
                continue;
            };
            let lifted =
                reduction.lift(drawing).unwrap_or_else(|fault| panic!("round {round}, {stage}: {fault}"));
            assert_eq!((lifted.height(), lifted.crossings()), (Some(layers), Some(0)));
            let back = reduction
                .project(lifted.drawing().unwrap())
                .unwrap_or_else(|fault| panic!("round {round}, {stage}: {fault}"));
            verify(&graph, &problem, back.drawing().unwrap()).unwrap();
            assert!(
                stage != Stage::Fill
                    || vertices > 5
                    || !is_connected(&graph)
                    || is_subdivision_of_3_connected(reduction.graph())
            );
            lifted_count += 1;
        }
    }
    assert!(lifted_count > 450, "{lifted_count}");
}

#[test]
fn components_are_reduced_side_by_side() {
    let graph = drawn("a 0 0, b 2 2, c 0 2, d 2 0, lone 5 5, e 7 0, f 8 1", "a-b c-d e-f");
    let problem = kept(Style::Proper).with_max_layers(2);
    let given = solved(&graph, &problem);
    for (stage, vertices) in [(Stage::Contract, 8), (Stage::Fill, 43), (Stage::Escape, 130 + 1 + 34)] {
        let reduction = Reduction::new(&graph, &problem, stage).unwrap();
        assert_eq!(reduction.graph().vertex_count(), vertices);
        let lifted = reduction.lift(given.drawing().unwrap()).unwrap();
        assert_eq!(reduction.project(lifted.drawing().unwrap()).unwrap().crossings(), Some(1));
    }
    assert_eq!(Reduction::new(&Graph::undirected(), &problem, Stage::Escape).unwrap().layers(), 37);
}

#[test]
fn the_reduction_decides_tiny_graphs() {
    let path = drawn("a 0 0, b 1 1, c 2 0", "a-b b-c");
    assert_eq!(least_height(&path, &kept(Style::Short), Engine::Reduction), Some(1));
    assert_eq!(least_height(&drawn("a 0 0, b 1 1", "a-b"), &kept(Style::Proper), Engine::Reduction), Some(2));
    let cross = drawn("a 0 0, b 2 2, c 0 2, d 2 0", "a-b c-d");
    assert_eq!(least_height(&cross, &kept(Style::Proper), Engine::Reduction), Some(2));
}

/// A cycle of four edges, two of which cross.
const BOW_TIE: &str = r#"{
  "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 2, "y": 0},
            {"id": "c1", "x": 0, "y": 2}, {"id": "d", "x": 2, "y": 2}],
  "edges": [{"source": "a", "target": "c1"}, {"source": "a", "target": "d"},
            {"source": "b", "target": "c1"}, {"source": "b", "target": "d"}]}"#;

#[test]
fn the_command_writes_each_stage_as_a_plane_graph_with_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    for (stage, vertices, edges, layers) in
        [("contract", 5, 6, 3), ("fill", 47, 96, 9), ("escape", 186, 237, 37)]
    {
        let arguments = format!("reduce - --style proper --layers 2 --stage {stage} -o g.json -o g.svg");
        let outcome = run_in(folder.path(), &arguments, BOW_TIE);
        let summary = format!("{vertices} vertices and {edges} edges, for {layers} layers\n");
        assert_eq!((outcome.code, outcome.messages), (0, summary));

        let text = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
        let saved: Value = serde_json::from_str(&text("g.json")).unwrap();
        assert_eq!((&saved["stage"], &saved["layers"]), (&stage.into(), &layers.into()));
        let graph = parse(text("g.json"));
        assert_eq!((graph.vertex_count(), graph.edges().len()), (vertices, edges));
        let restrictions = saved["restrictions"].as_array().unwrap();
        assert!(
            restrictions.contains(&serde_json::json!({"kind": "monotone", "vertices": ["a", "c2", "d"]}))
        );
        let mut named = restrictions.iter().flat_map(|rule| rule["vertices"].as_array().unwrap());
        assert!(named.all(|id| graph.vertex(id.as_str().unwrap()).is_some()));
        assert!(text("g.svg").contains(">c2<"));

        let planar = format!("test g.json --keep-embedding --class planar --layers {vertices}");
        assert_eq!(run_in(folder.path(), &planar, "").out, "g.json\tyes\n");
    }
}

#[test]
fn a_stage_with_no_drawing_on_its_layers_still_gets_a_picture() {
    let outcome = run("reduce - --style proper --layers 1 --stage fill --to svg", BOW_TIE);
    assert!(outcome.code == 0 && outcome.out.ends_with("</svg>\n"), "{}", outcome.messages);
    assert!(outcome.messages.contains("ignores the restrictions"), "{}", outcome.messages);
}

#[test]
fn the_command_refuses_what_the_chain_does_not_cover() {
    for (arguments, input, cause) in [
        ("--layers 2 --stage fill", "a b\n", "the vertex a has no coordinates"),
        ("--layers 0 --stage fill", BOW_TIE, "number of layers"),
        ("--layers 2 --stage fill --class planar", BOW_TIE, "the crossings of a-d"),
        ("--layers 2 --stage fill --engine sat", BOW_TIE, "--engine is for a picture"),
        ("--layers 2 --stage filled", BOW_TIE, "contract"),
        ("--stage fill", BOW_TIE, "--layers"),
    ] {
        let outcome = run(&format!("reduce - {arguments}"), input);
        assert!(outcome.code == 2 && outcome.messages.contains(cause), "{arguments}: {}", outcome.messages);
    }
}
