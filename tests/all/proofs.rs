//! An independent checker accepts our proofs, and rejects damaged ones.

use std::fs;

use dratify::{Checker, Lit};
use fanplanar::{Options, Pin, Proof, solve};
use fastrand::Rng;

use crate::command::run_in;
use crate::support::*;

fn clause(line: &str) -> Vec<Lit> {
    let numbers =
        line.split_whitespace().filter_map(|word| word.parse::<i32>().ok()).take_while(|&number| number != 0);
    numbers.map(|number| 2 * (number.unsigned_abs() - 1) + u32::from(number < 0)).collect()
}

pub fn is_accepted(cnf: &str, drat: &str) -> bool {
    let mut lines = cnf.lines().filter(|line| !line.starts_with('c'));
    let header: Vec<usize> =
        lines.next().unwrap().split(' ').skip(2).map(|word| word.parse().unwrap()).collect();
    let formula: Vec<_> = lines.map(clause).collect();
    assert_eq!(formula.len(), header[1]);
    let steps: Vec<_> = drat.lines().map(|line| (line.starts_with('d'), clause(line))).collect();
    let result = Checker::new(header[0] as u32, &formula, true, true).check(&steps);
    result.ok && result.reached_empty
}

#[test]
fn proofs_of_all_kinds_of_bounds_are_accepted() {
    let mut rng = Rng::with_seed(51);
    for round in 0..120 {
        let (vertices, edges) = (rng.usize(4..=10), rng.usize(5..=18));
        let graph = random_graph(&mut rng, vertices, edges, round % 3 == 0);
        let problem = random_problem(&mut rng, &graph);
        let problem = if round % 5 == 0 { problem.with_pins([Pin::Layer("0".into(), 2)]) } else { problem };
        let solution = solve(&graph, &problem, &Options::new().with_tidying(false)).unwrap();
        let proof = Proof::of_lower_bound(&solution, &Options::new()).unwrap().unwrap();
        assert_eq!(proof.layers(), solution.height().map(|height| height - 1));
        let (mut cnf, mut drat) = (Vec::new(), Vec::new());
        proof.write_cnf(&mut cnf).and_then(|()| proof.write_drat(&mut drat)).unwrap();
        let [cnf, drat] = [cnf, drat].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(is_accepted(&cnf, &drat), "{} {problem:?}", edges_of(&graph));
    }
}

#[test]
fn the_command_writes_a_proof_that_is_rejected_once_damaged() {
    let folder = tempfile::tempdir().unwrap();
    let graph = fs::read_to_string(in_repository("examples/florentine.dot")).unwrap();
    let outcome = run_in(folder.path(), "draw - --layers 2 --strict --proof evidence", &graph);
    assert_eq!(outcome.code, 1, "{}", outcome.messages);
    let [cnf, drat] = ["cnf", "drat"]
        .map(|kind| fs::read_to_string(folder.path().join(format!("evidence/graph-1.{kind}"))).unwrap());
    assert!(is_accepted(&cnf, &drat));
    let steps: Vec<&str> = drat.lines().collect();
    assert!(!is_accepted(&cnf, &steps[steps.len() - 3..].join("\n")));
    // The first clause says that the variable 1 is true.
    assert!(!is_accepted(&cnf, &format!("-1 0\n{drat}")));
}
