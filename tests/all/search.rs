//! The local search, the portfolio and the second aims.

use std::time::Duration;

use fanplanar::{Aim, Class, Engine, Graph, Options, Problem, Solution, Status, Style, solve, write};
use fastrand::Rng;

use crate::command::run;
use crate::support::*;

fn json(solution: &Solution) -> String {
    let mut bytes = Vec::new();
    write::json(&mut bytes, solution).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_huge_tree_keeps_its_first_drawing_and_gets_one_picture_on_any_threads() {
    let mut rng = Rng::with_seed(60);
    let tree = numbered(60_000, (1..60_000).map(|vertex| (rng.usize(..vertex), vertex)), false);
    let solution = solve(&tree, &Problem::for_graph(&tree), &Options::new()).unwrap();
    assert!(solution.engine() == "forest" && solution.height().unwrap() <= solution.lower_bound() + 2);
    let [alone, together] = [1, 3].map(|threads| {
        let (mut svg, options) = (Vec::new(), write::PictureOptions::new().with_threads(threads));
        write::solution(&mut svg, &solution, write::Format::Svg, &options).unwrap();
        svg
    });
    assert!(alone == together);
}

#[test]
fn the_search_alone_finds_the_heights_that_the_exact_engine_proves() {
    let mut rng = Rng::with_seed(61);
    let (mut drawable, mut matched) = (0, 0);
    for round in 0..120 {
        let (vertices, extra) = (rng.usize(5..=12), rng.usize(0..=7));
        let graph = random_connected(&mut rng, vertices, extra, round % 3 == 0);
        let problem = random_problem(&mut rng, &graph);
        let least = least_height(&graph, &problem, Engine::Sat);
        let found =
            solve(&graph, &problem, &Options::new().with_engine(Engine::Search).with_tidying(false)).unwrap();
        let case = format!("{} {problem:?}", edges_of(&graph));
        match (least, found.height()) {
            (Some(least), height) => {
                assert!(
                    found.lower_bound() <= least && height.is_none_or(|height| height >= least),
                    "{case}"
                );
                (drawable, matched) = (drawable + 1, matched + usize::from(height == Some(least)));
            }
            (None, height) => assert_eq!(height, None, "{case}"),
        }
    }
    assert!(drawable > 60 && matched * 100 >= drawable * 97, "{matched} of {drawable}");
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let mut rng = Rng::with_seed(62);
    for round in 0..40 {
        let (vertices, edges) = (rng.usize(8..=18), rng.usize(12..=24));
        let graph = random_graph(&mut rng, vertices, edges, round % 3 == 0);
        let problem = random_problem(&mut rng, &graph);
        let problem = if round % 4 == 0 { problem.with_max_layers(3) } else { problem };
        let options =
            Options::new().with_misfits(true).with_seed(round).with_time_limit(Duration::from_secs(3600));
        let [one, two, four] = [1, 2, 4]
            .map(|threads| json(&solve(&graph, &problem, &options.clone().with_threads(threads)).unwrap()));
        assert_eq!(one, two, "{} {problem:?}", edges_of(&graph));
        assert_eq!(one, four, "{} {problem:?}", edges_of(&graph));
    }
}

fn without_edges(graph: &Graph, dropped: &[usize]) -> Graph {
    let kept = graph.edges().iter().enumerate().filter(|(index, _)| !dropped.contains(index));
    numbered(graph.vertex_count(), kept.map(|(_, edge)| (edge.source.index(), edge.target.index())), false)
}

#[test]
fn misfits_said_to_be_needed_are_needed() {
    let mut rng = Rng::with_seed(63);
    let mut pairs_proved = 0;
    for _ in 0..60 {
        let edges: Vec<_> =
            (0..7).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|_| rng.f32() < 0.55).collect();
        let graph = numbered(7, edges, false);
        let problem = random_problem(&mut rng, &graph).with_max_layers(2);
        let solution = solved(&graph, &problem);
        assert_eq!(solution.misfits_needed(), solution.drawing().unwrap().misfit_count());
        if solution.misfits_needed() >= 2 {
            pairs_proved += 1;
            assert!((0..graph.edges().len()).all(|edge| !fits(
                &without_edges(&graph, &[edge]),
                &problem,
                2,
                Engine::Sat
            )));
        }
    }
    assert!(pairs_proved > 10, "{pairs_proved}");
    let triangles = run("draw - --style proper", "a b\nb c\nc a\nx y\ny z\nz x\n");
    assert!(
        triangles.messages.contains("2 misfit edges (dashed; proved necessary)"),
        "{}",
        triangles.messages
    );
}

/// Triangles stacked into each other, with names and edges in a random order.
fn shuffled_triangulation(rng: &mut Rng, count: usize) -> Graph {
    let (mut faces, mut edges) = (vec![[0, 1, 2]; 2], vec![(0, 1), (1, 2), (2, 0)]);
    for vertex in 3..count {
        let [a, b, c] = faces.swap_remove(rng.usize(..faces.len()));
        faces.extend([[a, b, vertex], [b, c, vertex], [c, a, vertex]]);
        edges.extend([a, b, c].map(|corner| (corner, vertex)));
    }
    let mut names: Vec<usize> = (0..count).collect();
    rng.shuffle(&mut names);
    rng.shuffle(&mut edges);
    numbered(count, edges.into_iter().map(|(a, b)| (names[a], names[b])), false)
}

#[test]
fn a_planar_graph_gets_no_crossing_if_crossings_come_first_however_short_the_time() {
    let mut rng = Rng::with_seed(64);
    for count in [4, 9, 40, 300] {
        let graph = shuffled_triangulation(&mut rng, count);
        for limit in [0, 200] {
            let options =
                Options::new().with_aim(Aim::Crossings).with_time_limit(Duration::from_millis(limit));
            let solution = solve(&graph, &Problem::for_graph(&graph), &options).unwrap();
            assert_eq!((solution.status().is_drawn(), solution.crossings()), (true, Some(0)), "{count}");
        }
    }
}

#[test]
fn crossings_first_finds_known_crossing_numbers_and_claims_no_false_optimum() {
    let petersen = "0-1 1-2 2-3 3-4 4-0 0-5 1-6 2-7 3-8 4-9 5-7 7-9 9-6 6-8 8-5";
    for (graph, crossings) in [(complete(4), 0), (complete(5), 1), (complete(6), 3), (graph(petersen), 2)] {
        let problem = Problem::for_graph(&graph);
        let solution = solve(&graph, &problem, &Options::new().with_aim(Aim::Crossings)).unwrap();
        assert_eq!(solution.crossings(), Some(crossings));
        let least = least_height(&graph, &problem, Engine::Sat);
        assert_eq!(solution.status() == Status::Optimal, solution.height() == least);
    }
}

#[test]
fn spare_layers_go_to_fewer_crossings() {
    let problem = free(Class::FanPlanar, Style::Unconstrained);
    let crossings = |layers| solved(&complete(4), &problem.clone().with_max_layers(layers)).crossings();
    assert_eq!((crossings(2), crossings(3)), (Some(1), Some(0)));
}

#[test]
fn a_graph_too_large_to_prove_gets_fewer_misfits_than_a_spanning_tree_leaves() {
    let graph = random_connected(&mut Rng::with_seed(65), 1500, 150, false);
    let options = Options::new().with_misfits(true).with_engine(Engine::Search).with_tidying(false);
    let solution = solve(&graph, &Problem::for_graph(&graph), &options).unwrap();
    assert!(solution.is_too_large() && solution.drawing().unwrap().misfit_count() < 140);
}

#[test]
fn arrows_point_down_where_that_costs_nothing_and_siblings_keep_their_order() {
    let automaton = graph("a>b b>c c>d d>a a>e e>c");
    let solution = solved(&automaton, &Problem::for_graph(&automaton).with_max_layers(4));
    let layer = |vertex: fanplanar::Vertex| solution.drawing().unwrap().points()[vertex.index()].layer;
    let rising = automaton.edges().iter().filter(|edge| layer(edge.source) > layer(edge.target)).count();
    assert!(rising <= 2, "{rising}");

    let tree = graph("r>a r>b r>c a>x b>y y>z c>w");
    let solution = solved(&tree, &Problem::for_graph(&tree));
    let x = |id| solution.drawing().unwrap().points()[tree.vertex(id).unwrap().index()].x;
    assert!(["a", "b", "c"].map(x).is_sorted() && ["x", "y", "w"].map(x).is_sorted());
}
