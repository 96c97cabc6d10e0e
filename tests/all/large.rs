//! Large graphs: drawn lengthwise, or with a large planar subgraph. `solve` verifies each drawing.

use fanplanar::{Class, Engine, Flow, Graph, Options, Problem, Solution, Style, solve};
use fastrand::Rng;
use petgraph::graph::UnGraph;
use rustworkx_core::planar::is_planar;

use crate::support::{CLASSES, STYLES, free, numbered};

/// Random edges on a lattice of `layers` rows that obey the class and the style. None points up.
fn planted(rng: &mut Rng, layers: usize, columns: usize, class: Class, style: Style) -> Vec<(usize, usize)> {
    let (at, mut edges) = (|layer: usize, column: usize| column * layers + layer, Vec::new());
    for (layer, column) in (0..layers).flat_map(|layer| (1..columns).map(move |column| (layer, column))) {
        let mut offer = |from, to, share: f32| edges.extend((rng.f32() < share).then_some((from, to)));
        if style.allows_flat() {
            offer(at(layer, column - 1), at(layer, column), 0.9);
        }
        if layer + 1 < layers {
            let share = if style.allows_flat() { 0.3 } else { 0.85 };
            offer(at(layer, column), at(layer + 1, column), share);
            offer(at(layer, column - 1), at(layer + 1, column), share);
            offer(
                at(layer, column),
                at(layer + 1, column - 1),
                if class == Class::PLANAR { 0.0 } else { 0.3 },
            );
        }
    }
    edges
}

fn shuffled(rng: &mut Rng, count: usize, mut edges: Vec<(usize, usize)>, directed: bool) -> Graph {
    let mut ids: Vec<usize> = (0..count).collect();
    rng.shuffle(&mut ids);
    rng.shuffle(&mut edges);
    numbered(count, edges.into_iter().map(|(from, to)| (ids[from], ids[to])), directed)
}

fn searched(graph: &Graph, problem: &Problem, threads: usize) -> Solution {
    let options = Options::new().with_engine(Engine::Search).with_misfits(true).with_tidying(false);
    solve(graph, problem, &options.with_threads(threads)).unwrap()
}

#[test]
fn planted_drawings_fit_on_half_as_many_layers_again_under_all_rules() {
    let mut rng = Rng::with_seed(1);
    for (class, style) in CLASSES.into_iter().flat_map(|class| STYLES.map(|style| (class, style))) {
        for flow in [Flow::Free, Flow::Down] {
            let layers = rng.usize(4..=6);
            let edges = planted(&mut rng, layers, 120, class, style);
            let graph = shuffled(&mut rng, 120 * layers, edges, flow == Flow::Down);
            let problem = Problem::new(class, style, flow).with_max_layers(layers as u32 * 3 / 2);
            assert!(searched(&graph, &problem, 2).status().is_drawn(), "{class} {style} {flow}");
        }
    }
}

/// Commits on lanes. A branch forks from the nearest lane in use, and some are merged into it.
fn history(rng: &mut Rng, lanes: usize, count: usize) -> Vec<(usize, usize)> {
    let (mut tips, mut edges) = (vec![None; lanes], Vec::new());
    tips[lanes / 2] = Some(0);
    for commit in 1..count {
        let lane = rng.usize(..lanes);
        let others = (0..lanes).filter(|&other| other != lane && tips[other].is_some());
        let near = others.min_by_key(|other| (other.abs_diff(lane), rng.bool()));
        let parents = [tips[lane], near.and_then(|near| tips[near])].into_iter().flatten();
        let merges = tips[lane].is_some() && rng.f32() < 0.3;
        edges.extend(parents.take(1 + usize::from(merges)).map(|parent| (parent, commit)));
        if let Some(near) = near.filter(|_| merges && rng.f32() < 0.6) {
            tips[near] = None;
        }
        tips[lane] = Some(commit);
    }
    edges
}

/// Strands run side by side for long before they meet, and one on the wrong side can never cross back.
#[test]
fn a_planar_history_of_commits_is_drawn_low() {
    let mut rng = Rng::with_seed(5);
    for lanes in [6, 10] {
        let edges = history(&mut rng, lanes, 4000);
        let problem = free(Class::PLANAR, Style::Unconstrained).with_max_layers(lanes as u32 * 3 / 2);
        assert!(
            searched(&shuffled(&mut rng, 4000, edges, false), &problem, 2).status().is_drawn(),
            "{lanes}"
        );
    }
}

#[test]
fn each_of_several_long_parts_is_drawn_low() {
    let (mut rng, mut edges) = (Rng::with_seed(6), Vec::new());
    for part in 0..6 {
        let own = planted(&mut rng, 5, 100, Class::FanPlanar, Style::Short);
        edges.extend(own.into_iter().map(|(a, b)| (500 * part + a, 500 * part + b)));
    }
    let problem = free(Class::FanPlanar, Style::Short).with_max_layers(7);
    assert!(searched(&shuffled(&mut rng, 3000, edges, false), &problem, 2).status().is_drawn());
}

/// Such edges need long courses and often get the beam stuck, so windows have work to do.
fn tangled(rng: &mut Rng, count: usize) -> Graph {
    let mut edges: Vec<_> =
        (1..count).map(|vertex| (vertex - rng.usize(1..=vertex.min(8)), vertex)).collect();
    edges.extend((12..count).step_by(2).map(|vertex| (vertex - rng.usize(1..=12), vertex)));
    shuffled(rng, count, edges, false)
}

#[test]
fn a_tidied_drawing_is_the_same_on_any_number_of_threads() {
    let graph = tangled(&mut Rng::with_seed(2), 500);
    let problem = free(Class::FanPlanar, Style::Unconstrained).with_max_layers(6);
    let [one, three] =
        [1, 3].map(|threads| solve(&graph, &problem, &Options::new().with_threads(threads)).unwrap());
    assert!(one.status().is_drawn());
    assert_eq!(one.drawing(), three.drawing());
}

#[test]
fn a_knot_in_a_long_graph_costs_one_misfit_and_few_layers() {
    let mut rng = Rng::with_seed(3);
    let mut edges: Vec<_> = (0..600).flat_map(|v| [(v, v + 3), (v, v + usize::from(v % 3 < 2))]).collect();
    let clique = [300, 603, 604, 605, 606];
    edges.extend((0..5).flat_map(|a| (0..a).map(move |b| (clique[a], clique[b]))));
    let solution =
        searched(&shuffled(&mut rng, 607, edges, false), &free(Class::PLANAR, Style::Unconstrained), 2);
    let drawing = solution.drawing().unwrap();
    assert_eq!(drawing.misfit_count(), 1);
    assert!(drawing.height() <= 10, "{}", drawing.height());
}

#[test]
fn a_sparse_random_graph_keeps_more_edges_than_a_greedy_planar_subgraph() {
    let (mut rng, count) = (Rng::with_seed(4), 1500);
    let mut edges: Vec<_> = (1..count).map(|vertex| (rng.usize(..vertex), vertex)).collect();
    edges.extend((0..450).map(|_| (rng.usize(..count / 2), rng.usize(count / 2..count))));
    let mut greedy =
        UnGraph::<(), ()>::from_edges(edges[..count - 1].iter().map(|&(a, b)| (a as u32, b as u32)));
    for &(a, b) in &edges[count - 1..] {
        let edge = greedy.add_edge((a as u32).into(), (b as u32).into(), ());
        if !is_planar(&greedy) {
            greedy.remove_edge(edge);
        }
    }
    let left_out = edges.len() - greedy.edge_count();
    let solution =
        searched(&shuffled(&mut rng, count, edges, false), &free(Class::PLANAR, Style::Unconstrained), 2);
    let misfits = solution.drawing().unwrap().misfit_count();
    assert!(misfits < left_out, "{misfits} against {left_out}");
}
