//! Clusters, edge orders, the direction of flat edges, loose edges and the flow `forward`.

use std::time::Duration;

use fanplanar::{
    Class, Drawing, Engine, Flow, Graph, Options, Pin, Point, Problem, Proof, Route, Rule, Solution, Status,
    Style, explain, read, solve, verify, write,
};
use fastrand::Rng;
use serde_json::Value;

use crate::command::run;
use crate::enumeration::has_drawing;
use crate::support::*;

fn ids(words: &str) -> Vec<String> {
    words.split(' ').map(str::to_owned).collect()
}

/// Runs of a random order, so that they nest or are apart.
fn random_clusters(rng: &mut Rng, graph: &Graph, tries: usize) -> Vec<Pin> {
    let mut all: Vec<String> = graph.vertices().map(|vertex| graph.id(vertex).to_owned()).collect();
    rng.shuffle(&mut all);
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for _ in 0..tries {
        let start = rng.usize(..all.len() - 1);
        let end = all.len().min(start + rng.usize(2..=2 + all.len() / 3));
        let suits = |&(a, b): &(usize, usize)| {
            b <= start || end <= a || a <= start && end <= b || start <= a && b <= end
        };
        runs.extend(runs.iter().all(suits).then_some((start, end)));
    }
    let cluster = |(number, &(start, end)): (usize, &(usize, usize))| {
        Pin::Cluster(format!("cluster{number}"), all[start..end].to_vec())
    };
    runs.iter().enumerate().map(cluster).collect()
}

/// Some of each kind of pin that binds no layers.
pub fn random_wishes(rng: &mut Rng, graph: &Graph) -> Vec<Pin> {
    let tries = rng.usize(..=graph.vertex_count());
    let mut pins = random_clusters(rng, graph, tries);
    let id = |vertex| graph.id(vertex).to_owned();
    for hub in graph.vertices() {
        let ends =
            graph.edges().iter().flat_map(|edge| [[edge.source, edge.target], [edge.target, edge.source]]);
        let mut fan: Vec<String> = ends.filter(|&[a, b]| a == hub && b != hub).map(|[_, b]| id(b)).collect();
        fan.sort();
        fan.dedup();
        rng.shuffle(&mut fan);
        pins.extend((fan.len() > 1 && rng.bool()).then(|| Pin::EdgeOrder([vec![id(hub)], fan].concat())));
    }
    let loose = graph.edges().iter().filter(|edge| edge.directed && rng.u8(..6) == 0);
    pins.extend(loose.map(|edge| Pin::Loose([id(edge.source), id(edge.target)])));
    pins
}

fn random_wishful(rng: &mut Rng, graph: &Graph) -> Problem {
    let mut pins = random_wishes(rng, graph);
    pins.extend((rng.u8(..3) == 0).then(|| Pin::Order(ids(["0 1", "2 0 1"][rng.usize(..2)]))));
    let problem = if rng.u8(..3) == 0 { Problem::for_graph(graph) } else { random_problem(rng, graph) };
    let flow = if graph.is_directed() && rng.bool() { Flow::Forward } else { problem.flow() };
    problem.with_pins(pins).with_flow(flow)
}

fn saved(solution: &Solution) -> Vec<u8> {
    let mut bytes = Vec::new();
    write::json(&mut bytes, solution).unwrap();
    bytes
}

fn pins_of(graph: &Graph) -> String {
    let word = |pin: &Pin| match pin {
        Pin::Cluster(id, ids) => format!("{id}[{}]", ids.join(" ")),
        other => other.to_string(),
    };
    graph.pins().iter().map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn answers_agree_with_full_enumeration() {
    let (mut rng, mut answers, mut raised) = (Rng::with_seed(151), [0; 2], 0);
    for round in 0..450 {
        let (vertices, edges) = (rng.usize(4..=5), rng.usize(3..=6));
        let graph = random_graph(&mut rng, vertices, edges, round % 3 > 0);
        let asked = random_wishful(&mut rng, &graph);
        let solution = solve(&graph, &asked, &Options::new().with_tidying(false)).unwrap();
        let (problem, least) = (solution.problem(), solution.height());
        let case = format!("{vertices}: {} {problem:?}", edges_of(&graph));
        assert_eq!(problem.pins() == asked.pins(), solution.notes().is_empty(), "{case}");
        assert_eq!(least, least_height(&graph, problem, Engine::Sat), "{case}");
        for layers in 1..=least.unwrap_or(4).min(4) {
            let expected = has_drawing(&graph, problem, layers);
            assert_eq!(expected, least == Some(layers), "{case} {layers}");
            assert_eq!(fits(&graph, problem, layers, Engine::Auto), expected, "{case} {layers}");
            answers[usize::from(expected)] += 1;
        }
        let rest = problem.pins().iter().filter(|pin| !matches!(pin, Pin::Cluster(..) | Pin::EdgeOrder(_)));
        raised += usize::from(
            least != least_height(&graph, &problem.clone().with_pins(rest.cloned()), Engine::Auto),
        );
    }
    assert!(answers.iter().all(|&count| count > 150) && raised > 15, "{answers:?} {raised}");
}

#[test]
fn the_verifier_finds_boxes_exactly_where_rectangles_exist() {
    const COUNT: usize = 6;
    let (mut rng, mut answers) = (Rng::with_seed(152), [0; 2]);
    let graph = numbered(COUNT, [], false);
    for _ in 0..200 {
        let pins = random_clusters(&mut rng, &graph, 8);
        let mut xs: Vec<i64> = (0..COUNT as i64).collect();
        rng.shuffle(&mut xs);
        let points: Vec<Point> = xs.iter().map(|&x| Point::new(rng.u32(1..=3), x)).collect();
        let sets: Vec<Vec<usize>> =
            (pins.iter().map(|pin| pin.ids().iter().map(|id| id.parse().unwrap()).collect()))
                .chain((0..COUNT).map(|vertex| vec![vertex]))
                .collect();
        let has_rectangles = (0..COUNT.pow(COUNT as u32)).any(|code| {
            let x = |vertex: usize| code / COUNT.pow(vertex as u32) % COUNT;
            let keeps = |a: usize, b: usize| {
                points[a].layer != points[b].layer || points[a].x >= points[b].x || x(a) < x(b)
            };
            let precedes = |a: &[usize], b: &[usize], along: &dyn Fn(usize) -> usize| {
                a.iter().map(|&v| along(v)).max() < b.iter().map(|&v| along(v)).min()
            };
            let suit = |a: &[usize], b: &[usize]| {
                let layer = |vertex: usize| points[vertex].layer as usize;
                a.iter().any(|v| b.contains(v))
                    || [(a, b), (b, a)].iter().any(|(a, b)| precedes(a, b, &x) || precedes(a, b, &layer))
            };
            (0..COUNT).all(|a| (0..COUNT).all(|b| keeps(a, b)))
                && sets[..pins.len()].iter().all(|a| sets.iter().all(|b| suit(a, b)))
        });
        let problem = Problem::for_graph(&graph).with_pins(pins);
        let fault = verify(&graph, &problem, &Drawing::new(3, points.clone(), vec![])).err();
        assert_eq!(
            fault.map(|fault| fault.rule()),
            (!has_rectangles).then_some(Rule::Cluster),
            "{points:?} {problem:?}"
        );
        answers[usize::from(has_rectangles)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 40), "{answers:?}");
}

/// The rule that a drawing with straight edges breaks. Places are (layer, x).
fn broken_rule(graph: &Graph, problem: &Problem, places: &[(u32, i64)]) -> Option<Rule> {
    let points: Vec<Point> = places.iter().map(|&(layer, x)| Point::new(layer, x)).collect();
    let routes = graph.edges().iter().map(|edge| Route::new(edge.source, edge.target, vec![])).collect();
    verify(graph, problem, &Drawing::new(3, points, routes)).err().map(|fault| fault.rule())
}

#[test]
fn a_box_spans_the_layers_on_which_it_has_no_vertex() {
    let graph = graph("a1 a2 b1 b2 c1 c2");
    let pins = ["a", "b", "c"].map(|id| Pin::Cluster(id.into(), ids(&format!("{id}1 {id}2"))));
    let problem = Problem::for_graph(&graph).with_pins(pins);
    // Each two clusters meet on one layer: a is left of b, and b of c.
    let rule = |a2| broken_rule(&graph, &problem, &[(1, 0), (3, a2), (1, 1), (2, 0), (2, 1), (3, 1)]);
    assert_eq!([0, 2].map(rule), [None, Some(Rule::Cluster)]);
}

#[test]
fn the_verifier_checks_edge_orders() {
    let graph = graph("h-a h-b");
    let problem = Problem::for_graph(&graph).with_pins([Pin::EdgeOrder(ids("h a b"))]);
    for (a, b, holds) in [
        ((3, 0), (3, 1), true),
        ((3, 1), (3, 0), false),
        ((1, 1), (1, 0), false),
        ((1, 9), (3, 0), true),
        ((2, 4), (3, 0), true),
        ((2, 6), (3, 9), false),
        ((1, 0), (2, 4), false),
        ((2, 4), (2, 6), true),
        ((2, 6), (2, 4), false),
    ] {
        let expected = (!holds).then_some(Rule::EdgeOrder);
        assert_eq!(broken_rule(&graph, &problem, &[(2, 5), a, b]), expected, "{a:?} {b:?}");
    }
}

#[test]
fn feedback_edges_follow_the_order_of_the_file() {
    let layers = |dot: &str, flow| {
        let graph = parse(format!("digraph {{ {dot} }}"));
        let solution = solved(&graph, &Problem::for_graph(&graph).with_flow(flow));
        let again = read::result(&saved(&solution)[..], "saved").unwrap();
        assert_eq!(saved(&again), saved(&solution));
        let layer = |id| solution.drawing().unwrap().points()[graph.vertex(id).unwrap().index()].layer;
        ["a", "b", "c", "d"].map(layer)
    };
    assert_eq!(layers("a -> b -> c -> d -> a", Flow::Forward), [1, 2, 3, 4]);
    assert_eq!(layers("c; a -> b -> c -> d -> a", Flow::Forward), [3, 4, 1, 2]);
    assert_eq!(layers("a; b -> a -> b -> c -> d", Flow::Forward), [1, 2, 3, 4]);
    // The search reaches c by an edge that is parallel to an earlier one, before it takes b -> d.
    assert_eq!(layers("a -> b; c -> b -> c; b -> d -> c -> d", Flow::Forward), [1, 2, 3, 4]);
    assert_eq!(layers("a -> b [constraint=false]; b -> c -> d -> a", Flow::Down), [4, 1, 2, 3]);
    assert_eq!(layers("d -> a [constraint=false]; a -> b -> c -> d; a -> d", Flow::Down), [1, 2, 3, 4]);

    let graph = graph("a>b b>c c>d d>a");
    let rule = |flow| {
        broken_rule(&graph, &Problem::for_graph(&graph).with_flow(flow), &[(1, 0), (2, 0), (3, 0), (2, 1)])
    };
    assert_eq!([Flow::Down, Flow::Forward].map(rule), [None, Some(Rule::Flow)]);
}

#[test]
fn the_summary_names_the_forward_flow_where_it_would_help() {
    let names_it = |flags: &str, dot: &str| {
        run(&format!("draw - --to json {flags}"), dot).messages.contains("--flow forward")
    };
    assert!(names_it("", "digraph { a -> b -> c -> d -> a }"));
    assert!(!names_it("--flow forward", "digraph { a -> b -> c -> d -> a }"));
    assert!(!names_it("", "digraph { a -> b -> c; c -> a [constraint=false] }"));
    assert_eq!(run("height - --flow forward", "a b\n").code, 2);
}

#[test]
fn every_engine_gives_a_picture_that_is_saved_with_its_wishes() {
    let mut rng = Rng::with_seed(153);
    for round in 0..60 {
        let graph = random_graph(&mut rng, 10, 13, round % 4 > 0);
        let mut problem = random_wishful(&mut rng, &graph);
        if round % 5 == 0 {
            problem = problem.with_max_layers(rng.u32(1..=4));
        }
        let options = Options::new()
            .with_misfits(true)
            .with_engine([Engine::Auto, Engine::Search, Engine::Sat][round % 3]);
        let solution = solve(&graph, &problem, &options.with_time_limit(Duration::from_millis(500))).unwrap();
        assert!(solution.drawing().is_some(), "{} {problem:?}", edges_of(&graph));
        let again = read::result(&saved(&solution)[..], "saved").unwrap();
        assert_eq!((again.problem().pins(), saved(&again)), (solution.problem().pins(), saved(&solution)));
    }
}

#[test]
fn clusters_cost_a_tree_no_misfit_even_without_search() {
    let mut rng = Rng::with_seed(154);
    for directed in [false, true] {
        let graph = random_connected(&mut rng, 1500, 0, directed);
        let problem = Problem::for_graph(&graph)
            .with_class(Class::PLANAR)
            .with_pins(random_clusters(&mut rng, &graph, 12));
        // Any drawing is good enough on so many layers, so the first layout is the answer.
        let options = Options::new().with_tidying(false);
        let solution = solve(&graph, &problem.with_max_layers(1500), &options).unwrap();
        assert_eq!((solution.status().is_drawn(), solution.engine()), (true, "greedy"));
    }
}

#[test]
fn a_large_ordered_tree_is_drawn_at_once() {
    let mut rng = Rng::with_seed(155);
    let mut edges: Vec<String> =
        (1..3000).map(|vertex| format!("{} -> {vertex};", rng.usize(..vertex))).collect();
    rng.shuffle(&mut edges);
    let graph = parse(format!("digraph {{ ordering=out; {} }}", edges.concat()));
    let solution = solve(&graph, &Problem::for_graph(&graph), &Options::new().with_tidying(false)).unwrap();
    assert_eq!(
        (solution.status(), solution.engine(), solution.crossings()),
        (Status::Optimal, "greedy", Some(0))
    );
}

#[test]
fn a_subgraph_that_explains_a_refusal_is_minimal_and_has_no_drawing() {
    let (mut rng, mut explained) = (Rng::with_seed(156), 0);
    for round in 0..150 {
        let graph = random_graph(&mut rng, 5, 7, round % 3 > 0);
        let problem = random_wishful(&mut rng, &graph).with_max_layers(rng.u32(2..=3));
        let (explanation, layers) =
            (explain(&graph, &problem, &Options::new()).unwrap(), problem.max_layers().unwrap());
        let Some(found) = explanation.subgraph() else { continue };
        let case = format!("{} {problem:?} {}", edges_of(&graph), edges_of(found.graph()));
        assert!(explanation.is_minimal() && !has_drawing(found.graph(), found.problem(), layers), "{case}");
        assert!(Proof::of_lower_bound(found, &Options::new()).unwrap().is_some(), "{case}");
        explained += 1;
    }
    assert!(explained > 50, "{explained}");
}

#[test]
fn dot_states_wishes_and_gets_them_back() {
    for (body, pins) in [
        (
            "subgraph cluster_a { a subgraph cluster_b { b } } subgraph cluster_none {} c",
            "cluster_a[a b] cluster_b[b]",
        ),
        ("subgraph s { cluster=true; a {rank=same; b c} } d", "same(b, c) s[a b c]"),
        ("{ cluster=yes; a } subgraph cluster_1 { b }", "cluster_1_[a] cluster_1[b]"),
        ("subgraph cluster_a { a -> b } subgraph cluster_b { b -> c }", "cluster_a[a b] cluster_b[c]"),
        ("ordering=out; c; a -> b; a -> c; a -> b; a -> a; b -> c", "edge-order(a, b, c)"),
        ("a [ordering=in]; c -> a; b -> a; a -> d; a -> e", "edge-order(a, c, b)"),
        ("{ ordering=out; a } a -> b; a -> c; b -> d; b -> c", "edge-order(a, b, c)"),
        ("edge [constraint=false]; a -> b -> c; b -> c [constraint=true]", "loose(a, b)"),
        ("{rank=same; a -> b -> c -> b}", "same(a, b, c) order(a, b)"),
        ("{rank=same; a -> b; b -> a [constraint=no]}", "same(a, b) loose(b, a) order(a, b)"),
    ] {
        let graph = parse(format!("digraph {{ {body} }}"));
        assert_eq!(pins_of(&graph), pins, "{body}");
        let mut text = Vec::new();
        write::graph(&mut text, &graph, write::Format::Dot).unwrap();
        assert_eq!(
            (pins_of(&parse(&text)), write::losses(&graph, write::Format::Dot)),
            (pins.into(), vec![])
        );
    }
}

#[test]
fn a_clash_costs_a_note_or_a_misfit() {
    for (body, words) in [
        ("subgraph cluster_a { a c } {rank=same; a -> b -> c}", "order(b, c) had to give way to clusters"),
        ("ordering=out; {rank=same; a -> b} a -> c; a -> d", "a flat edge such as a-b cannot keep its place"),
        ("ordering=out; a -> b; a -> c; {rank=same; c -> b}", "1 misfit edge"),
        ("subgraph cluster_a { a -> b } subgraph cluster_b { b -> c }", "such as b, stays in the first"),
    ] {
        let outcome = run("draw - --to json", &format!("digraph {{ {body} }}"));
        assert!(outcome.code == 0 && outcome.messages.contains(words), "{body}: {}", outcome.messages);
        assert_eq!(run("verify -", &outcome.out).code, 0);
    }
    let mut graph = graph("a-b b-c");
    [("a", 0.0), ("b", 1.0), ("c", 2.0)].iter().for_each(|&(id, x)| graph.set_position(id, [x, x * x]));
    let (problem, cluster) = (Problem::for_graph(&graph), |words| Pin::Cluster("k".into(), ids(words)));
    let met = problem.clone().with_pins([cluster("a b")]).with_kept_embedding(true);
    assert_eq!(solved(&graph, &met).problem(), &met);
    for (problem, rival) in [
        (problem.clone().with_pins([cluster("a b"), cluster("b c")]), "clusters that overlap"),
        (problem.clone().with_pins([cluster("a c"), Pin::Order(ids("a b c"))]), "the pinned order"),
        (problem.with_pins([cluster("a c")]).with_kept_embedding(true), "the kept embedding"),
    ] {
        let solution = solved(&graph, &problem);
        assert_eq!(
            (solution.status(), solution.problem().pins().len() + 1),
            (Status::Optimal, problem.pins().len())
        );
        assert!(solution.notes()[0].contains(&format!("cluster(k) had to give way to {rival}")));
    }
}

#[test]
fn wishes_bind_every_command_until_pins_are_ignored() {
    let apart = "graph { subgraph cluster_ends { a c } a -- b -- c }";
    for (flags, answer) in [("", "2"), ("--ignore-pins", "1")] {
        assert_eq!(run(&format!("height - {flags}"), apart).out, format!("stdin\t{answer}\n"));
    }
    assert_eq!(run("test - --layers 1", apart).out, "stdin\tno\n");
    let graph = parse(apart);
    let problem = Problem::for_graph(&graph).with_style(Style::Short).with_max_layers(1);
    assert!(solved(&graph, &problem).reason().unwrap().to_string().contains("cluster(cluster_ends)"));
}

#[test]
fn only_results_that_version_1_cannot_hold_have_version_2() {
    for (flags, body, version) in [
        ("", "a -> b", 1),
        ("", "{rank=same; a -> b}", 1),
        ("--ignore-pins", "subgraph cluster_a { a } a -> b", 1),
        ("", "subgraph cluster_a { a } a -> b", 2),
        ("", "ordering=out; a -> b; a -> c", 2),
        ("", "a -> b [constraint=false]", 2),
        ("--flow forward", "a -> b", 2),
    ] {
        let outcome = run(&format!("draw - --to json {flags}"), &format!("digraph {{ {body} }}"));
        assert_eq!(serde_json::from_str::<Value>(&outcome.out).unwrap()["version"], version, "{body}");
    }
}

/// These files stand for what users have saved. They must never be rewritten.
#[test]
fn results_of_version_2_open_whole() {
    let files: Vec<_> = std::fs::read_dir(in_repository("tests/data/results-v2")).unwrap().collect();
    assert_eq!(files.len(), 3);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let old = std::fs::read(&path).unwrap();
        let new = saved(&read::result(&old[..], "saved").unwrap());
        let [old, new] = [old, new].map(|bytes| serde_json::from_slice::<Value>(&bytes).unwrap());
        assert_eq!(old["version"], 2);
        for (field, value) in old.as_object().unwrap() {
            assert_eq!(&new[field], value, "{field} of {}", path.display());
        }
    }
}
