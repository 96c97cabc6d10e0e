//! Pins, widths and proofs with a kept embedding.

use fanplanar::{
    Class, Engine, Graph, Options, Pin, Problem, Proof, Solution, SolveError, Status, Style, solve,
};
use fastrand::Rng;

use crate::embeddings::{drawn, kept, random_drawing, random_rules};
use crate::enumeration::has_drawing;
use crate::proofs::is_accepted;
use crate::support::*;

fn with_pins(rng: &mut Rng, graph: &Graph, problem: Problem) -> Problem {
    let mut pin = || {
        let mut ids: Vec<String> = graph.vertices().map(|vertex| graph.id(vertex).to_owned()).collect();
        rng.shuffle(&mut ids);
        ids.truncate(rng.usize(2..=3));
        match rng.usize(..12) {
            0 => Pin::Layer(ids.remove(0), rng.u32(1..=3)),
            1 => Pin::Min(ids.split_off(1)),
            2 => Pin::Max(ids.split_off(1)),
            3 => Pin::Source(ids.split_off(1)),
            4 => Pin::Sink(ids.split_off(1)),
            5 => Pin::Same(ids),
            _ => Pin::Order(ids),
        }
    };
    let mut pins = vec![pin(), pin()];
    pins.truncate(rng.usize(..5));
    let problem = problem.with_pins(pins);
    if rng.usize(..4) == 0 { problem.with_max_width(rng.u32(2..=3)) } else { problem }
}

#[test]
fn pins_and_widths_agree_with_full_enumeration() {
    let (mut rng, mut answers) = (Rng::with_seed(60), [0, 0]);
    for round in 0..400 {
        let (vertices, tries) = (rng.usize(4..=5), rng.usize(3..12));
        let graph = random_drawing(&mut rng, vertices, tries, Class::FanPlanar, round % 3 == 0);
        let rules = if round % 6 == 0 { Problem::for_graph(&graph) } else { random_rules(&mut rng, &graph) };
        let problem = with_pins(&mut rng, &graph, rules.with_kept_embedding(true));
        let solution = match solve(&graph, &problem, &Options::new().with_misfits(true)) {
            Err(SolveError::Pins(_)) => continue,
            other => other.unwrap(),
        };
        assert!(matches!(solution.status(), Status::Optimal | Status::Infeasible), "round {round}");
        assert!(solution.drawing().is_some(), "round {round}");
        for layers in 2..=3 {
            let expected = has_drawing(&graph, solution.problem(), layers);
            assert_eq!(
                solution.height().is_some_and(|height| height <= layers),
                expected,
                "round {round}: {problem:?}"
            );
            assert_eq!(fits(&graph, &problem, layers, Engine::Sat), expected, "round {round}: {problem:?}");
            answers[usize::from(expected)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 150), "{answers:?}");
}

/// The order of a layer in one drawing can be asked for again, also where a plan leaves it open.
#[test]
fn the_order_of_any_drawing_can_be_pinned() {
    let (mut rng, mut tried) = (Rng::with_seed(61), 0);
    for round in 0..400 {
        let (graph, drawing) = crate::verifier_naive::random_layered(&mut rng, 12, 9, 4);
        let class = [Class::FanPlanar, Class::KPlanar(2)][round % 2];
        let problem = free(class, Style::Unconstrained).with_kept_embedding(true).with_max_layers(4);
        let given = crate::embeddings::redrawn(&graph, &drawing);
        if drawing.misfit_count() > 0 || fanplanar::verify(&given, &problem, &drawing).is_err() {
            continue;
        }
        let mut vertices: Vec<_> =
            graph.vertices().map(|vertex| (drawing.points()[vertex.index()], graph.id(vertex))).collect();
        vertices.sort();
        let rows = vertices.chunk_by(|a, b| a.0.layer == b.0.layer);
        let pins = rows.map(|row| Pin::Order(row.iter().map(|&(_, id)| id.to_owned()).collect()));
        match solve(&given, &problem.with_pins(pins), &Options::new()) {
            Err(SolveError::Unsupported(why)) => assert!(why.contains("all cross each other"), "{why}"),
            other => assert!(other.unwrap().status().is_drawn(), "round {round}"),
        }
        tried += 1;
    }
    assert!(tried > 40, "{tried}");
}

#[test]
fn the_pins_that_clash_with_an_embedding_are_named() {
    let star = drawn("o 0 0, a -1 1, b 0 1, c 1 1, z 9 9", "o-a o-b o-c");
    let ids = |text: &str| text.split(' ').map(str::to_owned).collect::<Vec<_>>();
    let pins = [Pin::Source(ids("o")), Pin::Max(ids("z")), Pin::Order(ids("c b a"))];
    let reason = solved(&star, &kept(Style::Proper).with_pins(pins)).reason().unwrap().to_string();
    assert_eq!(reason, "the pins source(o) and order(c, b, a) cannot hold");
}

#[test]
fn only_the_sat_engine_takes_pins() {
    let (graph, problem) = (drawn("a 0 0, b 1 1", "a-b"), kept(Style::Short).with_max_width(1));
    assert_eq!(least_height(&graph, &problem, Engine::Auto), Some(2));
    let refusal = solve(&graph, &problem, &Options::new().with_engine(Engine::Decomposition)).unwrap_err();
    assert!(refusal.to_string().contains("neither pins"), "{refusal}");
}

fn check_proof(solution: &Solution) {
    let proof = Proof::of_lower_bound(solution, &Options::new()).unwrap().unwrap();
    assert_eq!(proof.layers(), solution.height().map(|height| height - 1));
    let (mut cnf, mut drat) = (Vec::new(), Vec::new());
    proof.write_cnf(&mut cnf).and_then(|()| proof.write_drat(&mut drat)).unwrap();
    let [cnf, drat] = [cnf, drat].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(cnf.contains("\"keep_embedding\":true"));
    assert!(is_accepted(&cnf, &drat), "{} {:?}", edges_of(solution.graph()), solution.problem());
}

#[test]
fn proofs_for_kept_embeddings_are_accepted() {
    let mut rng = Rng::with_seed(62);
    for round in 0..120 {
        let (vertices, tries) = (rng.usize(3..=9), rng.usize(1..24));
        let graph = random_drawing(&mut rng, vertices, tries, CLASSES[round % 4], round % 3 == 0);
        let problem = random_rules(&mut rng, &graph).with_class(if round % 7 == 0 {
            Class::KPlanar(1)
        } else {
            Class::FanPlanar
        });
        let problem = if round % 5 == 0 { with_pins(&mut rng, &graph, problem) } else { problem };
        match solve(&graph, &problem, &Options::new()) {
            Err(SolveError::Pins(_)) => {}
            other => check_proof(&other.unwrap()),
        }
    }
    let no_fan = drawn("a 0 1, b 3 1, c 1 0, d 1 2, e 2 0, f 2 2", "a-b c-d e-f");
    for class in [Class::FanPlanar, Class::PLANAR, Class::KPlanar(1)] {
        check_proof(&solved(&no_fan, &kept(Style::Unconstrained).with_class(class)));
    }
}
