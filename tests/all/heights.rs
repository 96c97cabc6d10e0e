//! Heights of four and more: by pathwidth, and past it.

use fanplanar::pathwidth::Pathwidth;
use fanplanar::{
    Class, Engine, Graph, Options, Pin, Problem, Proof, ReasonKind, Status, Style, explain, solve,
};
use fastrand::Rng;
use serde_json::Value;

use crate::proofs::is_accepted;
use crate::support::*;

fn grid(rows: usize, columns: usize) -> Graph {
    let steps = |vertex: usize| {
        [(vertex % rows + 1 < rows).then_some(1), (vertex / rows + 1 < columns).then_some(rows)]
    };
    let edges = (0..rows * columns)
        .flat_map(|vertex| steps(vertex).into_iter().flatten().map(move |step| (vertex, vertex + step)));
    numbered(rows * columns, edges, false)
}

fn on_three_layers(graph: &Graph) -> Problem {
    Problem::for_graph(graph).with_max_layers(3)
}

fn induced(graph: &Graph, ids: &[String]) -> Graph {
    let ends = graph.edges().iter().map(|edge| (graph.id(edge.source), graph.id(edge.target)));
    let mut part = Graph::undirected();
    part.add_edges(ends.filter(|&(a, b)| [a, b].iter().all(|end| ids.iter().any(|id| id == end))));
    part
}

#[test]
fn a_wide_graph_is_refuted_with_any_rules_and_the_reason_names_what_is_wide() {
    let graph = random_connected(&mut Rng::with_seed(4), 70, 35, false);
    let pinned = Problem::for_graph(&graph).with_pins([Pin::Min(vec!["0".into()])]).with_max_width(40);
    for (problem, layers, width) in [
        (Problem::for_graph(&graph), 4, 8),
        (pinned, 4, 8),
        (free(Class::KPlanar(2), Style::Unconstrained), 3, 8),
    ] {
        let solution = solve(&graph, &problem.with_max_layers(layers), &Options::new()).unwrap();
        let reason = solution.reason().unwrap();
        assert_eq!((solution.status(), reason.kind()), (Status::Infeasible, ReasonKind::Pathwidth));
        assert_eq!(Pathwidth::of(&induced(&graph, reason.vertices())).unwrap().exact(), Some(width));
        assert!(reason.vertices().len() < 60);
    }
}

#[test]
fn a_proof_of_width_is_about_a_minor_and_is_accepted() {
    let mut rng = Rng::with_seed(8);
    let mut checked = 0;
    for round in 0..48 {
        let graph = random_connected(&mut rng, 20 + round % 24, 8 + round % 24 / 2, false);
        let (class, width) = (CLASSES[round % 4], Pathwidth::of(&graph).unwrap().exact().unwrap());
        let layers = if class == Class::KPlanar(2) { (width + 1) / 3 } else { width / 2 };
        let solution =
            solve(&graph, &free(class, Style::Unconstrained).with_max_layers(layers as u32), &Options::new())
                .unwrap();
        if solution.reason().unwrap().kind() != ReasonKind::Pathwidth {
            continue;
        }
        let (proof, mut cnf, mut drat) =
            (Proof::of_lower_bound(&solution, &Options::new()).unwrap().unwrap(), Vec::new(), Vec::new());
        proof.write_cnf(&mut cnf).and_then(|()| proof.write_drat(&mut drat)).unwrap();
        let [cnf, drat] = [cnf, drat].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(is_accepted(&cnf, &drat), "{}", edges_of(&graph));

        let lines: Vec<Value> =
            cnf.lines().map_while(|line| serde_json::from_str(line.strip_prefix("c ")?).ok()).collect();
        let branches: Vec<Vec<String>> =
            lines[2..].iter().map(|line| serde_json::from_value(line["branch"].clone()).unwrap()).collect();
        let mut all = branches.concat();
        all.sort();
        assert!(all.windows(2).all(|two| two[0] != two[1]), "branches overlap");
        let is_connected = |ids: &[String]| {
            let mut reached = vec![&*ids[0]];
            for (a, b) in ids
                .iter()
                .flat_map(|_| graph.edges())
                .map(|edge| (graph.id(edge.source), graph.id(edge.target)))
            {
                reached.extend(
                    [(a, b), (b, a)]
                        .into_iter()
                        .find(|(a, b)| {
                            reached.contains(a) && !reached.contains(b) && ids.iter().any(|id| id == b)
                        })
                        .map(|(_, b)| b),
                );
            }
            reached.len() == ids.len()
        };
        let mut minor = Vec::new();
        for (vertex, line) in lines[2..].iter().enumerate() {
            for other in
                line["neighbours"].as_array().unwrap().iter().map(|other| other.as_u64().unwrap() as usize)
            {
                assert!(
                    is_connected(&branches[vertex])
                        && is_connected(&[&branches[vertex][..], &branches[other]].concat())
                );
                minor.push((vertex, other));
            }
        }
        let found = Pathwidth::of(&numbered(branches.len(), minor, false)).unwrap().lower_bound();
        assert!(found as u64 > lines[1]["pathwidth_exceeds"].as_u64().unwrap());
        checked += usize::from(!is_accepted(&cnf, "0\n"));
    }
    assert!(checked > 8, "{checked}");
}

#[test]
fn three_layers_are_ruled_out_where_the_pathwidth_allows_them() {
    let graph = grid(5, 6);
    assert_eq!(Pathwidth::of(&graph).unwrap().exact(), Some(5));
    assert_eq!(least_height(&graph, &Problem::for_graph(&graph), Engine::Auto), Some(4));
}

#[test]
fn a_large_graph_is_as_high_as_its_worst_window() {
    for (rows, kind) in [(5, ReasonKind::Exhaustive), (6, ReasonKind::Pathwidth)] {
        let graph = grid(rows, 400);
        let solution = solve(&graph, &on_three_layers(&graph), &Options::new()).unwrap();
        assert_eq!((solution.status(), solution.reason().unwrap().kind()), (Status::Infeasible, kind));
    }
}

#[test]
fn explain_cuts_a_wide_graph_down() {
    let graph = random_connected(&mut Rng::with_seed(4), 70, 35, false);
    let options = Options::new().with_time_limit(std::time::Duration::from_secs(1));
    let explanation = explain(&graph, &on_three_layers(&graph), &options).unwrap();
    assert!(explanation.edges().len() < 90);
    assert!(Pathwidth::of(explanation.subgraph().unwrap().graph()).unwrap().lower_bound() >= 4);
}
