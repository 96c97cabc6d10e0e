//! Pins and the limit on width.

use std::fs;

use fanplanar::{
    Drawing, Engine, Graph, Options, Pin, Point, Problem, ReasonKind, Rule, SolveError, Status, Style, read,
    solve, verify, write,
};
use fastrand::Rng;
use serde_json::Value;

use crate::command::{run, run_in};
use crate::enumeration::has_drawing;
use crate::support::*;

fn ids(words: &str) -> Vec<String> {
    words.split(' ').map(str::to_owned).collect()
}

pub fn random_pin(rng: &mut Rng, vertices: usize) -> Pin {
    let mut all: Vec<String> = (0..vertices).map(|vertex| vertex.to_string()).collect();
    rng.shuffle(&mut all);
    match rng.u8(..9) {
        0 | 1 => Pin::Layer(all.remove(0), rng.u32(1..=3)),
        2 => Pin::Same(all[..2].to_vec()),
        3 | 4 => Pin::Order(all[..rng.usize(2..=3)].to_vec()),
        5 => Pin::Min(all[..rng.usize(1..=2)].to_vec()),
        6 => Pin::Max(all[..rng.usize(1..=2)].to_vec()),
        7 => Pin::Source(all[..1].to_vec()),
        _ => Pin::Sink(all[..1].to_vec()),
    }
}

fn random_pinned(rng: &mut Rng, graph: &Graph) -> Problem {
    let problem = random_problem(rng, graph);
    let problem = problem
        .with_pins((0..rng.usize(0..=3)).map(|_| random_pin(rng, graph.vertex_count())).collect::<Vec<_>>());
    if problem.pins().is_empty() || rng.u8(..4) == 0 {
        problem.with_max_width(rng.u32(1..=3))
    } else {
        problem
    }
}

#[test]
fn pinned_answers_agree_with_full_enumeration() {
    let mut rng = Rng::with_seed(71);
    let mut answers = [0; 3];
    for round in 0..500 {
        let (vertices, edges) = (rng.usize(3..=5), rng.usize(1..=6));
        let graph = random_graph(&mut rng, vertices, edges, round % 2 == 0);
        let problem = random_pinned(&mut rng, &graph);
        let case = format!("{vertices}: {} {problem:?}", edges_of(&graph));
        if matches!(solve(&graph, &problem, &Options::new()), Err(SolveError::Pins(_))) {
            assert!(!has_drawing(&graph, &problem, 4), "{case}");
            answers[2] += 1;
            continue;
        }
        let least = least_height(&graph, &problem, Engine::Auto);
        assert_eq!(least, least_height(&graph, &problem, Engine::Sat), "{case}");
        for layers in 1..=least.unwrap_or(4).min(4) {
            let expected = has_drawing(&graph, &problem, layers);
            assert_eq!(expected, least == Some(layers), "{case} {layers}");
            assert_eq!(fits(&graph, &problem, layers, Engine::Auto), expected, "{case} {layers}");
            answers[usize::from(expected)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 30), "{answers:?}");
}

#[test]
fn every_engine_gives_a_picture_that_obeys_the_pins_and_is_saved_with_them() {
    let mut rng = Rng::with_seed(72);
    let mut pictures = 0;
    for round in 0..90 {
        let graph = random_graph(&mut rng, 10, 12, round % 2 == 0);
        let problem = random_pinned(&mut rng, &graph);
        let options = Options::new()
            .with_misfits(true)
            .with_engine([Engine::Auto, Engine::Search, Engine::Sat][round % 3]);
        let solution = match solve(&graph, &problem, &options) {
            Err(SolveError::Pins(_)) => continue,
            other => other.unwrap(),
        };
        assert!(solution.drawing().is_some(), "{} {problem:?}", edges_of(&graph));
        let mut saved = Vec::new();
        write::json(&mut saved, &solution).unwrap();
        assert_eq!(read::result(&saved[..], "saved").unwrap().problem(), &problem);
        pictures += 1;
    }
    assert!(pictures > 60);
}

#[test]
fn the_verifier_checks_each_kind_of_pin() {
    let graph = graph("a b c d");
    let drawing =
        Drawing::new(3, vec![Point::new(1, 0), Point::new(1, 1), Point::new(3, 0), Point::new(3, 1)], vec![]);
    let rule = |problem: Problem| verify(&graph, &problem, &drawing).err().map(|fault| fault.rule());
    let problem = Problem::for_graph(&graph);
    for (holds, breaks) in [
        (Pin::Layer("c".into(), 3), Pin::Layer("c".into(), 2)),
        (Pin::Same(ids("b a")), Pin::Same(ids("a c"))),
        (Pin::Order(ids("a b")), Pin::Order(ids("b a"))),
        (Pin::Min(ids("a")), Pin::Min(ids("c"))),
        (Pin::Max(ids("c")), Pin::Max(ids("a"))),
        (Pin::Source(ids("a b")), Pin::Source(ids("a"))),
        (Pin::Sink(ids("c d")), Pin::Sink(ids("d"))),
    ] {
        assert_eq!(rule(problem.clone().with_pins([holds])), None);
        assert_eq!(rule(problem.clone().with_pins([breaks])), Some(Rule::Pin));
    }
    assert_eq!([2, 1].map(|width| rule(problem.clone().with_max_width(width))), [None, Some(Rule::Width)]);
}

#[test]
fn a_conflict_names_the_pins_at_fault_and_no_others() {
    let graph = graph("a>b b>c c>d x>y");
    let pins = |layer| {
        [Pin::Min(ids("x")), Pin::Layer("a".into(), 2), Pin::Same(ids("y b")), Pin::Layer("c".into(), layer)]
    };
    let solution = solved(&graph, &Problem::for_graph(&graph).with_pins(pins(3)));
    let reason = solution.reason().unwrap();
    assert_eq!((solution.status(), reason.kind()), (Status::Infeasible, ReasonKind::Pins));
    assert_eq!(reason.to_string(), "the pins layer(a) = 2 and layer(c) = 3 cannot hold");
    assert_eq!(solution.drawing().unwrap().misfit_count(), 1);

    let problem = Problem::for_graph(&graph).with_pins(pins(4).into_iter().chain([Pin::Same(ids("a x"))]));
    let error = solve(&graph, &problem, &Options::new()).unwrap_err().to_string();
    assert!(error.starts_with("the pins min(x) and layer(a) = 2 and same(a, x) cannot hold"), "{error}");
}

#[test]
fn a_pinned_edge_is_flat_unless_a_style_forbids_it() {
    let dot = "digraph { a -> b -> c -> d; {rank=same; b c} }";
    let result = |flags: &str| {
        serde_json::from_str::<Value>(&run(&format!("draw - --to json {flags}"), dot).out).unwrap()
    };
    for (flags, status, height) in
        [("", "optimal", 3), ("--ignore-pins", "optimal", 4), ("--style short", "optimal", 1)]
    {
        assert_eq!(
            (&result(flags)["status"], &result(flags)["height"]),
            (&status.into(), &height.into()),
            "{flags}"
        );
    }
    assert_eq!(result("--style upright")["reason"]["text"], "the pin same(b, c) cannot hold");
    assert_eq!(run("verify -", &result("").to_string()).code, 0);
    assert_eq!(Problem::for_graph(&parse(dot)).style(), Style::Upright);
}

#[test]
fn the_command_takes_pins_from_a_file_and_a_width() {
    let folder = tempfile::tempdir().unwrap();
    let height = |pins: &str, flags: &str| {
        fs::write(folder.path().join("pins.csv"), pins).unwrap();
        run_in(folder.path(), &format!("height - --pins pins.csv {flags}"), "a b\nb c\nc d\nd e\n")
    };
    assert_eq!(height("vertex,layer\nc,4\n", "").out, "stdin\t4\n");
    assert_eq!(height("vertex,layer\na,1\n", "--max-width 2").out, "stdin\t3\n");
    let unknown = height("vertex,layer\nz,1\n", "");
    assert!(unknown.code == 2 && unknown.messages.contains("names z, which is not a vertex"));
    assert_eq!(height("vertex,layer\na,1\n", "--engine two-layer --style proper").code, 2);
}

#[test]
fn too_little_room_for_the_vertices_is_not_blamed_on_the_edges() {
    let crowded = run("draw - --style proper --layers 2 --max-width 1", "a b\nb c\nc a\n");
    assert!(crowded.code == 2 && crowded.messages.contains("too little room"), "{}", crowded.messages);
}
