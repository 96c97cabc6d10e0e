//! Misfits keep the flow, unless the limit on layers or the pins leave no room for that.

use std::time::Duration;

use fanplanar::{Aim, Class, Engine, Flow, Graph, Options, Pin, Problem, Solution, Style, solve};
use fastrand::Rng;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::embeddings::random_drawing;
use crate::support::*;

/// The ends of the edges that the flow binds, worked out from its definition.
fn bound_edges(graph: &Graph, flow: Flow) -> Vec<(usize, usize)> {
    fn visit(vertex: usize, edges: &[(usize, usize)], seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[vertex], true) {
            edges
                .iter()
                .filter(|edge| edge.0 == vertex)
                .for_each(|edge| visit(edge.1, edges, seen, finished));
            finished.push(vertex);
        }
    }
    let mut edges: Vec<_> =
        graph.edges().iter().map(|edge| (edge.source.index(), edge.target.index())).collect();
    // An edge is bound exactly if its source has a greater rank than its target.
    let mut rank = vec![0; graph.vertex_count()];
    if flow == Flow::Down {
        let components = kosaraju_scc(&DiGraph::<(), (), usize>::from_edges(&edges));
        (0..).zip(components).for_each(|(at, members)| members.iter().for_each(|v| rank[v.index()] = at));
    } else {
        let (mut seen, mut finished) = (vec![false; rank.len()], Vec::new());
        (0..rank.len()).for_each(|root| visit(root, &edges, &mut seen, &mut finished));
        (0..).zip(finished).for_each(|(at, vertex)| rank[vertex] = at);
    }
    edges.retain(|&(source, target)| rank[source] > rank[target]);
    edges.sort_by_key(|&(source, _)| std::cmp::Reverse(rank[source]));
    edges
}

/// The layers from 1 on which each bound edge descends, with every vertex as high as can be.
fn highest_layers(graph: &Graph, flow: Flow) -> Vec<u32> {
    let mut layer = vec![1; graph.vertex_count()];
    bound_edges(graph, flow).into_iter().for_each(|(a, b)| layer[b] = layer[b].max(layer[a] + 1));
    layer
}

/// No bound edge may point up, and none may be flat if the style forbids that and the limit has room.
/// Returns whether there are misfits.
fn check(solution: &Solution) -> bool {
    let (graph, problem, drawing) = (solution.graph(), solution.problem(), solution.drawing().unwrap());
    let needed = highest_layers(graph, problem.flow()).into_iter().max();
    let has_room = problem.max_layers().is_none() || problem.max_layers() >= needed;
    let drop = u32::from(has_room && !problem.style().allows_flat());
    let layer = |vertex: usize| drawing.points()[vertex].layer;
    let mut wrong = bound_edges(graph, problem.flow());
    wrong.retain(|&(source, target)| layer(source) + drop > layer(target));
    assert!(wrong.is_empty(), "{wrong:?} under {problem:?} in {:.2000}", edges_of(graph));
    drawing.misfit_count() > 0
}

/// Random edges that lead up to `reach` vertices ahead, and `back` more that close short cycles. The names are shuffled.
fn flowing(rng: &mut Rng, vertices: usize, edges: usize, reach: usize, back: usize) -> Graph {
    let mut names: Vec<usize> = (0..vertices).collect();
    rng.shuffle(&mut names);
    let mut forward = |_| {
        let source = rng.usize(..vertices - 1);
        (names[source], names[rng.usize(source + 1..vertices.min(source + 1 + reach))])
    };
    let mut all: Vec<_> = (0..edges + back).map(&mut forward).collect();
    all[edges..].iter_mut().for_each(|edge| *edge = (edge.1, edge.0));
    numbered(vertices, all, true)
}

fn rules(round: usize) -> Problem {
    Problem::new(
        [Class::FanPlanar, Class::PLANAR, Class::KPlanar(1)][round % 3],
        STYLES[round % 4],
        [Flow::Down, Flow::Forward][round / 4 % 2],
    )
}

fn within(milliseconds: u64) -> Options {
    Options::new().with_misfits(true).with_time_limit(Duration::from_millis(milliseconds))
}

#[test]
fn small_dense_graphs_keep_the_flow_with_every_engine_aim_and_limit() {
    let (mut rng, mut with_misfits) = (Rng::with_seed(180), 0);
    for round in 0..120 {
        let (vertices, back) = (rng.usize(6..=14), rng.usize(..3));
        let mut graph = flowing(&mut rng, vertices, 4 * vertices, vertices, back);
        // Twin leaves are left out of the search, and put back afterwards.
        graph.add_edges((0..5).map(|leaf| ("0".to_owned(), format!("leaf{leaf}"))));
        let problem = if rng.bool() { rules(round).with_max_layers(rng.u32(1..=9)) } else { rules(round) };
        let options = within([0, 20, 150][rng.usize(..3)]);
        let options = match round % 5 {
            0 => options.with_engine(Engine::Sat),
            1 => options.with_engine(Engine::Search),
            2 => options.with_aim(Aim::Crossings),
            _ => options,
        };
        with_misfits += usize::from(check(&solve(&graph, &problem, &options).unwrap()));
    }
    assert!(with_misfits > 90, "{with_misfits}");
}

#[test]
fn large_graphs_keep_the_flow_be_they_broad_or_thin() {
    let mut rng = Rng::with_seed(181);
    for round in 0..8 {
        let broad = flowing(&mut rng, [150, 500][round % 2], 1400, 500, round / 3);
        assert!(check(&solve(&broad, &rules(round), &within(400)).unwrap()));

        // Each vertex has a level, and its edges lead to lower levels nearby.
        let pairs: Vec<_> = (0..1500).map(|_| rng.usize(..600)).collect();
        let pairs = pairs.into_iter().map(|a| (a, a + rng.usize(1..=14))).filter(|(a, b)| a % 6 != b % 6);
        let thin = numbered(615, pairs.map(|(a, b)| if a % 6 < b % 6 { (a, b) } else { (b, a) }), true);
        let problem =
            if round % 3 == 2 { rules(round).with_max_layers(4 + round as u32 / 2) } else { rules(round) };
        assert!(check(&solve(&thin, &problem, &within(1000)).unwrap()));
    }
}

#[test]
fn keeping_the_flow_costs_no_more_misfits_than_a_spanning_tree_leaves() {
    let (mut rng, vertices, extra) = (Rng::with_seed(184), 3000, 750);
    let heads: Vec<usize> = (1..vertices).chain((0..extra).map(|_| rng.usize(1..vertices))).collect();
    let graph = numbered(vertices, heads.into_iter().map(|head| (rng.usize(..head), head)), true);
    let solution = solve(&graph, &Problem::for_graph(&graph), &within(0)).unwrap();
    assert!(check(&solution) && solution.drawing().unwrap().misfit_count() <= extra);
}

#[test]
fn pins_that_leave_room_for_the_flow_do_not_break_it() {
    let (mut rng, mut with_misfits) = (Rng::with_seed(182), 0);
    for round in 0..80 {
        let (vertices, back) = (rng.usize(8..=40), rng.usize(..3));
        let (graph, problem) = (flowing(&mut rng, vertices, 3 * vertices, vertices, back), rules(round));
        // All pins hold on these layers.
        let layer = highest_layers(&graph, problem.flow());
        let on = |wanted: u32| {
            (0..vertices).filter(|&v| layer[v] == wanted).take(2).map(|v| v.to_string()).collect()
        };
        let vertex = rng.usize(..vertices);
        let problem = match round % 5 {
            0 => problem.with_pins([Pin::Layer(vertex.to_string(), layer[vertex])]),
            1 => problem.with_pins([Pin::Same(on(layer[vertex])), Pin::Min(on(1))]),
            2 => problem.with_pins([Pin::Max(on(*layer.iter().max().unwrap()))]),
            3 => problem.with_pins([Pin::Cluster("box".into(), (0..4).map(|v| v.to_string()).collect())]),
            _ => problem.with_max_width(rng.u32(2..=4)),
        };
        with_misfits +=
            usize::from(check(&solve(&graph, &problem, &within([0, 60][rng.usize(..2)])).unwrap()));
    }
    assert!(with_misfits > 60, "{with_misfits}");
}

#[test]
fn pins_that_leave_no_room_turn_one_edge_of_a_path() {
    let path = graph("a>b b>c c>d d>e e>f");
    let pins = [Pin::Layer("a".into(), 2), Pin::Layer("f".into(), 1)];
    let solution = solved(&path, &Problem::new(Class::FanPlanar, Style::Upright, Flow::Down).with_pins(pins));
    let drawing = solution.drawing().unwrap();
    let rising = drawing.points().windows(2).filter(|pair| pair[0].layer > pair[1].layer).count();
    assert_eq!((rising, drawing.misfit_count()), (1, 1));
}

/// Each of the two cycles costs one misfit that points up. Laying it flat would cost two.
#[test]
fn cycles_that_pins_close_cost_the_fewest_misfits_and_other_edges_keep_the_flow() {
    let path = graph("s>a a>b b>c c>d d>e e>t s>t");
    let same = |ids: [&str; 2]| Pin::Same(ids.map(String::from).into());
    for style in [Style::Upright, Style::Proper] {
        let problem = Problem::new(Class::FanPlanar, style, Flow::Down);
        let solution = solved(&path, &problem.with_pins([same(["a", "e"]), same(["b", "d"])]));
        let drawing = solution.drawing().unwrap();
        let layer = |id: &str| drawing.points()[path.vertex(id).unwrap().index()].layer;
        assert!(layer("s") < layer("a") && layer("e") < layer("t"));
        assert_eq!(drawing.misfit_count(), if style == Style::Upright { 2 } else { 3 });
    }
}

#[test]
fn a_kept_embedding_keeps_the_flow_too() {
    let (mut rng, mut with_misfits) = (Rng::with_seed(183), 0);
    for round in 0..96 {
        let vertices = rng.usize(6..=14);
        let graph = random_drawing(&mut rng, vertices, 4 * vertices, Class::KPlanar(3), true);
        let problem = rules(round).with_kept_embedding(true);
        let problem = if round % 5 == 0 { problem.with_max_layers(rng.u32(1..=8)) } else { problem };
        let problem = if round % 5 == 1 { problem.with_max_width(3) } else { problem };
        with_misfits +=
            usize::from(check(&solve(&graph, &problem, &within([0, 300][rng.usize(..2)])).unwrap()));
    }
    assert!(with_misfits > 70, "{with_misfits}");
}
