//! Results keep everything, and are checked when they are read back.

use std::fs;

use fanplanar::read::{self, ResultError};
use fanplanar::{Class, Problem, Rule, Solution, Status, write};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::support::*;

fn saved(solution: &Solution) -> Vec<u8> {
    let mut bytes = Vec::new();
    write::json(&mut bytes, solution).unwrap();
    bytes
}

fn sorted_edges(solution: &Solution) -> Vec<String> {
    let mut edges: Vec<String> = edges_of(solution.graph()).split(' ').map(str::to_owned).collect();
    edges.sort();
    edges
}

#[test]
fn a_result_reads_back_as_it_was_written() {
    let mut rng = Rng::with_seed(6);
    for round in 0..100 {
        let mut graph = random_graph(&mut rng, 7, 12, round % 2 == 0);
        graph.set_label("0", "\"</script>\"\n\\ ü");
        let solution = solved(&graph, &random_problem(&mut rng, &graph));
        let again = read::result(&saved(&solution)[..], "saved").unwrap();
        assert_eq!((saved(&again), sorted_edges(&again)), (saved(&solution), sorted_edges(&solution)));
    }
}

#[test]
fn graphs_that_trouble_other_tools_are_drawn_planar_and_whole() {
    let files: Vec<_> = fs::read_dir(in_repository("tests/data/reports")).unwrap().collect();
    assert_eq!(files.len(), 5);
    for (file, directed) in files.iter().flat_map(|file| [(file, false), (file, true)]) {
        let path = file.as_ref().unwrap().path();
        let options = read::ReadOptions::new().with_directed(directed);
        let graph = read::Reader::open(&path, &options).unwrap().next().unwrap().unwrap();
        let solution = solved(&graph, &Problem::for_graph(&graph).with_class(Class::PLANAR));
        let again = read::result(&saved(&solution)[..], "saved").unwrap();
        assert_eq!((again.status(), again.crossings()), (Status::Optimal, Some(0)), "{path:?}");
        assert_eq!(again.graph().vertex_count(), graph.vertex_count());
        assert_eq!(again.graph().edges().len(), fs::read_to_string(&path).unwrap().lines().count());
    }
}

#[test]
fn false_claims_are_faults() {
    let graph = complete(4);
    let result: Value = serde_json::from_slice(&saved(&solved(&graph, &Problem::for_graph(&graph)))).unwrap();
    for (field, value, rule) in [
        ("crossings", json!(7), Rule::Claim),
        ("lower_bound", json!(1), Rule::Claim),
        ("status", json!("infeasible"), Rule::Claim),
        ("drawing", Value::Null, Rule::Claim),
        ("height", json!(1), Rule::Layers),
        ("class", json!("planar"), Rule::TooManyCrossings),
    ] {
        let mut forged = result.clone();
        forged[field] = value;
        let outcome = read::result(forged.to_string().as_bytes(), "forged");
        assert!(
            matches!(&outcome, Err(ResultError::Fault(fault)) if fault.rule() == rule),
            "{field}: {outcome:?}"
        );
    }
}

#[test]
fn a_later_version_is_refused_by_name() {
    let error = read::result(&br#"{"format": "fanplanar-result", "version": 99}"#[..], "new").unwrap_err();
    assert!(error.to_string().contains("version 99"), "{error}");
}

/// These files stand for what users have saved. They must never be rewritten.
#[test]
fn results_of_version_1_open_whole() {
    let files: Vec<_> = std::fs::read_dir(in_repository("tests/data/results-v1")).unwrap().collect();
    assert_eq!(files.len(), 5);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let old = std::fs::read(&path).unwrap();
        let new = saved(&fanplanar::read::result(&old[..], "saved").unwrap());
        let [old, new] = [old, new].map(|bytes| serde_json::from_slice::<serde_json::Value>(&bytes).unwrap());
        for (field, value) in old.as_object().unwrap().iter().filter(|(field, _)| *field != "version") {
            assert_eq!(&new[field], value, "{field} of {}", path.display());
        }
    }
}
