//! Heights are right, whatever the method and the order of the input.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use fanplanar::{Class, Engine, Flow, Graph, Options, Problem, ReasonKind, SolveError, Status, Style, solve};
use fastrand::Rng;

use crate::enumeration::has_drawing;
use crate::support::*;

#[test]
fn engines_agree_with_full_enumeration() {
    let mut rng = Rng::with_seed(1);
    let mut answers = [0, 0];
    for round in 0..700 {
        let (vertices, edges) = (rng.usize(3..=6), rng.usize(4..=13));
        let graph = random_graph(&mut rng, vertices, edges, round % 2 == 0);
        let problem = random_problem(&mut rng, &graph);
        let highest = if !problem.style().allows_long() { 5 } else { 3 + u32::from(vertices < 5) };
        for layers in 1..=highest {
            let expected = has_drawing(&graph, &problem, layers);
            for engine in [Engine::Auto, Engine::Sat] {
                assert_eq!(
                    fits(&graph, &problem, layers, engine),
                    expected,
                    "{} {problem:?} {layers}",
                    edges_of(&graph)
                );
            }
            answers[usize::from(expected)] += 1;
            if expected {
                assert_eq!(least_height(&graph, &problem, Engine::Auto), Some(layers));
                break;
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 300), "{answers:?}");
}

#[test]
fn heights_agree_with_the_textbook_encoding() {
    for row in table("heights-up-to-6.tsv").into_iter().chain(table("heights-sample.tsv")) {
        let problem = free(row[1].parse().unwrap(), row[2].parse().unwrap());
        for engine in [Engine::Auto, Engine::Sat] {
            assert_eq!(
                least_height(&parse(&row[0]), &problem, engine),
                row[3].parse().ok(),
                "{row:?} {engine}"
            );
        }
    }
}

fn renamed_and_reordered(rng: &mut Rng, graph: &Graph) -> Graph {
    let mut names: Vec<usize> = (0..graph.vertex_count()).collect();
    rng.shuffle(&mut names);
    let mut edges: Vec<_> =
        graph.edges().iter().map(|edge| (names[edge.source.index()], names[edge.target.index()])).collect();
    rng.shuffle(&mut edges);
    let turned =
        edges.into_iter().map(|(a, b)| if !graph.is_directed() && rng.bool() { (b, a) } else { (a, b) });
    numbered(names.len(), turned, graph.is_directed())
}

#[test]
fn renaming_and_reordering_change_no_height() {
    let mut rng = Rng::with_seed(2);
    for round in 0..200 {
        let (vertices, extra) = (rng.usize(6..=12), rng.usize(0..=6));
        let graph = random_connected(&mut rng, vertices, extra, round % 3 == 0);
        let problem = random_problem(&mut rng, &graph);
        let height = least_height(&graph, &problem, Engine::Auto);
        for _ in 0..2 {
            let twin = renamed_and_reordered(&mut rng, &graph);
            assert_eq!(
                least_height(&twin, &problem, Engine::Auto),
                height,
                "{} {problem:?}",
                edges_of(&graph)
            );
        }
    }
}

#[test]
fn spare_leaves_are_dropped_only_where_that_is_safe() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..150 {
        let (directed, extra) = (rng.bool(), rng.usize(0..3));
        let mut graph = random_connected(&mut rng, 3, extra, directed);
        let hubs = [rng.usize(..3), rng.usize(..3)];
        (0..5).for_each(|leaf| graph.add_edge(&hubs[leaf / 4].to_string(), &format!("leaf{leaf}")));
        let problem = random_problem(&mut rng, &graph);
        assert_eq!(
            fits(&graph, &problem, 2, Engine::Auto),
            has_drawing(&graph, &problem, 2),
            "{}",
            edges_of(&graph)
        );
    }
}

#[test]
fn complete_graphs_stop_where_the_literature_says() {
    let is_drawable =
        |count, class| least_height(&complete(count), &free(class, Style::Upright), Engine::Auto).is_some();
    for (class, largest) in [(Class::PLANAR, 4), (Class::KPlanar(1), 6)] {
        assert!(is_drawable(largest, class) && !is_drawable(largest + 1, class), "{class}");
    }
    assert!(is_drawable(7, Class::FanPlanar));
}

#[test]
fn refutations_name_their_reason() {
    let down = |style| Problem::new(Class::FanPlanar, style, Flow::Down);
    let k33 = "a-x a-y a-z b-x b-y b-z c-x c-y c-z";
    for (graph, problem, kind, text) in [
        (
            graph("a-b b-c c-a c-d"),
            free(Class::FanPlanar, Style::Proper),
            ReasonKind::OddCycle,
            "the cycle a-b-c is odd",
        ),
        (graph("a>b b>c c>d a>d"), down(Style::Proper), ReasonKind::UnevenCycle, "a-b-c-d"),
        (
            graph("a>b b>c"),
            down(Style::Upright).with_max_layers(2),
            ReasonKind::DirectedPath,
            "a-b-c has 3 vertices",
        ),
        (graph(k33), free(Class::PLANAR, Style::Upright), ReasonKind::NotPlanar, "not planar"),
        (complete(9), free(Class::FanPlanar, Style::Upright), ReasonKind::Density, "36 edges"),
    ] {
        let solution = solved(&graph, &problem);
        let reason = solution.reason().unwrap();
        assert_eq!((solution.status(), reason.kind()), (Status::Infeasible, kind));
        assert!(reason.to_string().contains(text), "{reason}");
        assert!(solution.drawing().unwrap().misfit_count() > 0);
    }
}

#[test]
fn empty_and_edgeless_graphs_are_ordinary() {
    for (edges, height) in [("", 0), ("a b c", 1), ("a-a a-a", 1), ("a-b a-b b-a", 2)] {
        let height_found = least_height(&graph(edges), &free(Class::PLANAR, Style::Proper), Engine::Auto);
        assert_eq!(height_found, Some(height), "{edges}");
    }
    assert!(!fits(&graph("a"), &free(Class::PLANAR, Style::Proper), 0, Engine::Auto));
}

#[test]
fn a_search_that_is_cut_short_says_unknown_and_still_draws() {
    let graph = random_connected(&mut Rng::with_seed(4), 70, 35, false);
    let stopped = Options::new().with_stop_flag(Arc::new(AtomicBool::new(true)));
    for options in [stopped, Options::new().with_time_limit(Duration::from_millis(1))] {
        let problem = Problem::for_graph(&graph).with_max_layers(5);
        assert_eq!(solve(&graph, &problem, &options).unwrap().status(), Status::Unknown);
        let rough = solve(&graph, &problem, &options.with_misfits(true)).unwrap();
        assert!(rough.drawing().unwrap().misfit_count() > 0 && rough.height().is_none());
    }
}

#[test]
fn progress_closes_in_on_the_height() {
    let (seen, graph) = (Arc::new(Mutex::new(Vec::new())), complete(6));
    let log = Arc::clone(&seen);
    let options = Options::new().with_progress(move |progress| log.lock().unwrap().push(progress));
    let height = solve(&graph, &Problem::for_graph(&graph), &options).unwrap().height();
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted_by_key(|progress| progress.lower_bound));
    assert_eq!(seen.last().map(|last| (last.height, Some(last.lower_bound))), Some((height, height)));
}

#[test]
fn a_downward_flow_needs_directions() {
    let problem = Problem::new(Class::FanPlanar, Style::Upright, Flow::Down);
    assert_eq!(
        solve(&graph("a-b"), &problem, &Options::new()).unwrap_err(),
        SolveError::FlowWithoutDirections
    );
}

#[test]
fn long_paths_and_large_stars_need_no_deep_stack() {
    let count = 200_000;
    let path = numbered(count, (1..count).map(|vertex| (vertex - 1, vertex)), true);
    assert_eq!(least_height(&path, &Problem::for_graph(&path), Engine::Auto), Some(count as u32));
    let star = numbered(count, (1..count).map(|vertex| (0, vertex)), false);
    assert_eq!(least_height(&star, &Problem::for_graph(&star), Engine::Auto), Some(2));
}
