//! Bounds, reasons and advice are claims. None may contradict the height that enumeration finds.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use fanplanar::{
    Aim, Class, Engine, Flow, Graph, Options, Pin, Problem, Proof, ReasonKind, Solution, SolveError, Status,
    read, solve, write,
};
use fastrand::Rng;
use serde_json::Value;

use crate::command::{run, run_in};
use crate::constraints::random_wishes;
use crate::embeddings::random_drawing;
use crate::enumeration::has_drawing;
use crate::pins::random_pin;
use crate::support::*;

/// Enumeration is too slow above this.
const TALLEST: u32 = 5;

fn enumerated_height(graph: &Graph, problem: &Problem) -> Option<u32> {
    (1..=TALLEST).find(|&layers| has_drawing(graph, &problem.clone().with_max_layers(layers), layers))
}

/// The reason must hold with no more pins than it names.
fn with_blamed_pins(solution: &Solution) -> Option<Problem> {
    let (problem, reason) = (solution.problem(), solution.reason()?);
    // A loose edge is part of the flow, and never to blame.
    let is_named = |pin: &&Pin| matches!(pin, Pin::Loose(_)) || reason.to_string().contains(&pin.to_string());
    let named = problem.pins().iter().filter(is_named);
    let speaks_of_all = solution.status() != Status::Infeasible || reason.kind() == ReasonKind::Exhaustive;
    (!speaks_of_all).then(|| problem.clone().with_pins(named.cloned()))
}

fn check(graph: &Graph, solution: &Solution, height_of: impl Fn(&Problem) -> Option<u32>) {
    let (problem, bound) = (solution.problem(), solution.lower_bound());
    let case = format!(
        "{} vertices, {}: {problem:?} {:?}",
        graph.vertex_count(),
        edges_of(graph),
        solution.reason()
    );
    for problem in [problem.clone()].into_iter().chain(with_blamed_pins(solution)) {
        if let Some(height) = height_of(&problem) {
            assert!(bound <= height && !solution.has_none_at_any_height(), "{bound} and {height}: {case}");
        }
    }
    if solution.status() == Status::Infeasible {
        assert!(solution.has_none_at_any_height() || problem.max_layers().unwrap() < bound, "{case}");
    }
    if let Some(remedy) = solution.remedy() {
        let options = Options::new().with_engine(Engine::Sat).with_tidying(false);
        let height = solve(graph, &remedy, &options).unwrap().height();
        let least = height_of(&remedy).or(height).unwrap_or_else(|| panic!("{remedy:?} for {case}"));
        assert!(remedy.max_layers() <= problem.max_layers().max(Some(least)), "{remedy:?} for {case}");
    }
    let mut saved = Vec::new();
    write::json(&mut saved, solution).unwrap();
    assert_eq!(
        read::result(&saved[..], "saved").unwrap().has_none_at_any_height(),
        solution.has_none_at_any_height()
    );
}

fn with_random_wishes(rng: &mut Rng, graph: &Graph, mut problem: Problem) -> Problem {
    if rng.u8(..4) > 0 {
        problem = problem.with_pins(
            (0..rng.usize(1..=3)).map(|_| random_pin(rng, graph.vertex_count())).collect::<Vec<_>>(),
        );
    }
    if rng.u8(..5) == 0 {
        problem = problem.with_max_width(rng.u32(1..=3));
    }
    problem
}

#[test]
fn no_claim_contradicts_enumeration() {
    let (mut rng, mut seen) = (Rng::with_seed(110), [0; 4]);
    for round in 0..1200 {
        let (vertices, edges, directed) = (rng.usize(3..=4), rng.usize(1..=6), round % 3 > 0);
        let is_kept = round % 6 < 2;
        let graph = match is_kept {
            true => random_drawing(&mut rng, vertices, 2 * edges, Class::FanPlanar, directed),
            false => random_graph(&mut rng, vertices, edges, directed),
        };
        let mut problem =
            if rng.bool() { Problem::for_graph(&graph) } else { random_problem(&mut rng, &graph) };
        problem = with_random_wishes(&mut rng, &graph, problem).with_kept_embedding(is_kept);
        if round % 4 == 3 {
            let pins = [problem.pins(), &random_wishes(&mut rng, &graph)].concat();
            problem = problem.with_pins(pins);
        }
        if directed && round % 5 < 2 {
            problem = problem.with_flow(Flow::Forward);
        }
        if rng.u8(..3) > 0 {
            problem = problem.with_max_layers(rng.u32(0..=4));
        }
        let aim = if !is_kept && round % 5 == 0 { Aim::Crossings } else { Aim::Height };
        let heard = Arc::new(Mutex::new(0));
        let listener = Arc::clone(&heard);
        let options = Options::new().with_aim(aim).with_misfits(round % 7 == 0).with_threads(1);
        let options = options.with_progress(move |progress| *listener.lock().unwrap() = progress.lower_bound);
        let solution = match solve(&graph, &problem, &options) {
            Err(SolveError::Pins(_)) => continue,
            other => other.unwrap(),
        };
        check(&graph, &solution, |problem| enumerated_height(&graph, problem));
        assert!(solution.height().is_none_or(|height| *heard.lock().unwrap() <= height));
        seen[0] += usize::from(solution.has_none_at_any_height());
        seen[1] += usize::from(solution.status() == Status::Infeasible && !solution.has_none_at_any_height());
        seen[2] += usize::from(solution.problem().has_only_pinned_flat_edges());
        seen[3] += usize::from(solution.remedy().is_some());
    }
    assert!(seen.iter().all(|&count| count > 25), "{seen:?}");
}

#[test]
fn no_claim_about_a_pinned_tree_contradicts_its_verified_drawing() {
    let (mut rng, mut drawable) = (Rng::with_seed(111), 0);
    for _ in 0..300 {
        let vertices = rng.usize(5..=9);
        let graph = random_connected(&mut rng, vertices, 0, true);
        let mut pins = Vec::new();
        for edge in graph.edges().iter().filter(|_| rng.u8(..3) == 0) {
            pins.push(Pin::Same([edge.source, edge.target].map(|end| graph.id(end).to_owned()).to_vec()));
        }
        pins.extend(rng.bool().then(|| Pin::Layer(rng.usize(..vertices).to_string(), rng.u32(1..=12))));
        let problem = Problem::for_graph(&graph).with_pins(pins);
        let height = least_height(&graph, &problem, Engine::Sat);
        let solution = solve(&graph, &problem.with_max_layers(rng.u32(1..=3)), &Options::new()).unwrap();
        if let Some(height) = height.filter(|_| solution.status() == Status::Infeasible) {
            assert!(solution.lower_bound() <= height && !solution.has_none_at_any_height(), "{solution:?}");
            assert_eq!(solution.remedy().unwrap().max_layers(), Some(height), "{solution:?}");
            drawable += 1;
        }
    }
    assert!(drawable > 100, "{drawable}");
}

const STAIRS: &str = "digraph{a->b->c->d->e->f;{rank=same;a;b}{rank=same;c;d}{rank=same;e;f}}";

#[test]
fn pinned_flat_edges_do_not_count_as_descents() {
    let outcome = run("draw - --layers 2 --strict --to json", STAIRS);
    let result: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!((&result["lower_bound"], &result["none_at_any_height"]), (&3.into(), &false.into()));
    let expected =
        "no upright downward drawing on 2 layers, even if pinned edges may be flat; try --layers 3 or more\n";
    assert!(
        outcome.messages.replace("fan-planar ", "").replace(" with these pins", "").ends_with(expected),
        "{}",
        outcome.messages
    );

    let graph = parse(STAIRS);
    let solution = solve(&graph, &Problem::for_graph(&graph).with_max_layers(2), &Options::new()).unwrap();
    let mut formula = Vec::new();
    Proof::of_lower_bound(&solution, &Options::new()).unwrap().unwrap().write_cnf(&mut formula).unwrap();
    let formula = String::from_utf8(formula).unwrap();
    assert!(formula.contains(r#""style":"upright""#) && !formula.contains("unconstrained"));
}

#[test]
fn a_pin_below_the_limit_leaves_greater_heights_open() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("pins.csv"), "a,6\n").unwrap();
    let outcome = run_in(folder.path(), "draw - --pins pins.csv --layers 4 --strict --to json", "a b\nb c\n");
    assert!(
        outcome.messages.ends_with("with these pins on 4 layers; try --layers 6 or more\n"),
        "{}",
        outcome.messages
    );
    let result: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!((&result["lower_bound"], &result["none_at_any_height"]), (&6.into(), &false.into()));
}

#[test]
fn advice_skips_the_classes_that_are_too_sparse() {
    let remedy = |vertices| {
        let graph = complete(vertices);
        let problem = Problem::for_graph(&graph).with_max_layers(1);
        solve(&graph, &problem, &Options::new()).unwrap().remedy().map(|problem| problem.class())
    };
    // Four crossings an edge leave room for 6n - 12 edges, which is 48 for 10 vertices; three leave room for 44.
    assert_eq!((remedy(10), remedy(17)), (Some(Class::KPlanar(4)), None));
}

#[test]
fn a_slow_machine_gives_the_same_picture() {
    // The clique is refuted at once, and the other component is then searched for a share of the time.
    let mut graph = random_connected(&mut Rng::with_seed(5), 16, 7, false);
    graph.add_edges(
        edges_of(&complete(9))
            .split(' ')
            .map(|edge| edge.split_once('-').map(|(a, b)| (format!("k{a}"), format!("k{b}"))).unwrap()),
    );
    let picture = |pause| {
        let options = Options::new().with_misfits(true).with_time_limit(Duration::from_secs(600));
        let options = options.with_progress(move |_| std::thread::sleep(pause));
        solve(&graph, &Problem::for_graph(&graph), &options).unwrap().drawing().cloned().unwrap()
    };
    assert_eq!(picture(Duration::ZERO), picture(Duration::from_millis(50)));
}
