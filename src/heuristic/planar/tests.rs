//! Planar graphs get a valid arrangement without crossings, and no others do.

use std::collections::BTreeSet;

use fastrand::Rng;
use rustworkx_core::petgraph::graph::UnGraph;
use rustworkx_core::planar::is_planar;

use super::arrangement;
use crate::instance::{Arrangement, Link, Skeleton, Task};
use crate::model::{Class, Drawing, Flow, Graph, Point, Problem, Route, Style, Vertex};
use crate::{Engine, Options, solve, verify};

type Pairs = Vec<(usize, usize)>;

fn skeleton(pairs: &[(usize, usize)], mut is_downward: impl FnMut() -> bool) -> Skeleton {
    let count = pairs.iter().map(|&(a, b)| a.max(b) + 1).max().unwrap_or(1);
    Skeleton::new(count, pairs.iter().map(|&(a, b)| Link::new(a, b, is_downward())).collect())
}

fn graph(skeleton: &Skeleton) -> Graph {
    let mut graph = Graph::numbered(skeleton.vertex_count(), true);
    for link in skeleton.links() {
        graph.join(Vertex::at(link.ends()[0]), Vertex::at(link.ends()[1]), true);
    }
    graph
}

/// The arrangement, once the verifier has passed it.
fn checked(skeleton: &Skeleton) -> Option<Arrangement> {
    let arrangement = arrangement(Task::new(skeleton, Class::PLANAR, Style::Upright))?;
    let point = |layer: u32, x: u32| Point::new(layer + 1, x.into());
    let routes = skeleton.links().iter().enumerate().map(|(index, link)| {
        let [upper, lower] = arrangement.ends_from_top(skeleton, index);
        assert!(!link.downward || link.ends()[0] == upper);
        let bends = (arrangement.layer[upper] + 1..)
            .zip(&arrangement.bends[index])
            .map(|(layer, &x)| point(layer, x));
        Route::new(Vertex::at(upper), Vertex::at(lower), bends.collect())
    });
    let points = skeleton.vertices().map(|vertex| point(arrangement.layer[vertex], arrangement.x[vertex]));
    let drawing = Drawing::new(arrangement.height(), points.collect(), routes.collect());
    verify(&graph(skeleton), &Problem::new(Class::PLANAR, Style::Upright, Flow::Free), &drawing).unwrap();
    assert_eq!(arrangement.layer.iter().collect::<BTreeSet<_>>().len(), arrangement.height() as usize);
    let places = skeleton.vertex_count() + arrangement.bends.iter().map(Vec::len).sum::<usize>();
    assert_eq!(arrangement.widths(skeleton).iter().sum::<u32>() as usize, places);
    Some(arrangement)
}

fn has_embedding(pairs: &[(usize, usize)]) -> bool {
    is_planar(&UnGraph::<(), ()>::from_edges(pairs.iter().map(|&(a, b)| (a as u32, b as u32))))
}

/// A tree and up to `extra` more links, each from its lesser end.
fn connected(rng: &mut Rng, count: usize, extra: usize) -> Pairs {
    let mut pairs: BTreeSet<_> = (1..count).map(|vertex| (rng.usize(..vertex), vertex)).collect();
    pairs.extend((0..extra).map(|_| (rng.usize(..count), rng.usize(..count))).filter(|(a, b)| a < b));
    pairs.into_iter().collect()
}

/// A connected part of a triangulation that grows by splitting faces and flipping links.
fn planar(rng: &mut Rng, count: usize) -> Pairs {
    // The third vertex of the face on the left of each dart.
    let mut apex = std::collections::BTreeMap::new();
    let add = |apex: &mut std::collections::BTreeMap<_, _>, [a, b, c]: [usize; 3]| {
        apex.extend([((a, b), c), ((b, c), a), ((c, a), b)])
    };
    add(&mut apex, [0, 1, 2]);
    add(&mut apex, [2, 1, 0]);
    for vertex in 3..count {
        for is_flip in [false, true, true] {
            let (&(a, b), &c) =
                apex.range((rng.usize(..vertex), rng.usize(..vertex))..).chain(&apex).next().unwrap();
            let d = apex[&(b, a)];
            if !is_flip {
                [[a, b, vertex], [b, c, vertex], [c, a, vertex]]
                    .into_iter()
                    .for_each(|face| add(&mut apex, face));
            } else if c != d && !apex.contains_key(&(c, d)) {
                (_, _) = (apex.remove(&(a, b)), apex.remove(&(b, a)));
                [[a, d, c], [d, b, c]].into_iter().for_each(|face| add(&mut apex, face));
            }
        }
    }
    let mut pairs: Pairs = apex.into_keys().filter(|(a, b)| a < b).collect();
    rng.shuffle(&mut pairs);
    let (mut joined, share) = (rustworkx_core::petgraph::unionfind::UnionFind::new(count), rng.f64() * 1.2);
    pairs.retain(|&(a, b)| joined.union(a, b) || rng.f64() < share * share);
    pairs
}

fn grid(side: usize) -> Pairs {
    let cells = (0..side).flat_map(|row| (1..side).map(move |column| (row, column)));
    cells.flat_map(|(a, b)| [(a * side + b - 1, a * side + b), ((b - 1) * side + a, b * side + a)]).collect()
}

#[test]
fn every_planar_graph_gets_an_arrangement() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let pairs = planar(&mut rng, 3 + round % 60);
        assert!(checked(&skeleton(&pairs, || false)).is_some(), "{pairs:?}");
    }
    assert_eq!(checked(&skeleton(&[], || false)).unwrap().height(), 1);
    assert_eq!(checked(&skeleton(&[(1, 0)], || true)).unwrap().layer, [1, 0]);
}

#[test]
fn no_other_graph_gets_one() {
    let (mut rng, mut counts) = (Rng::with_seed(2), [0; 2]);
    for round in 0..2000 {
        let count = 5 + round % 20;
        let pairs = connected(&mut rng, count, 12 + round % 17);
        assert_eq!(checked(&skeleton(&pairs, || false)).is_some(), has_embedding(&pairs), "{pairs:?}");
        counts[usize::from(has_embedding(&pairs))] += 1;
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
    assert!(arrangement(Task::new(&skeleton(&grid(2), || false), Class::PLANAR, Style::Short)).is_none());
}

#[test]
fn large_graphs_stay_low_and_need_no_deep_stack() {
    let height = |pairs: &Pairs, is_downward| checked(&skeleton(pairs, || is_downward)).unwrap().height();
    assert!(height(&grid(100), false) <= 150);
    assert_eq!(height(&grid(100), true), 199);
    let path: Pairs = (1..50_000).map(|vertex| (vertex - 1, vertex)).collect();
    assert_eq!(height(&path, true), 50_000);
    let wheel: Pairs = (1..5000).flat_map(|vertex| [(0, vertex), (vertex, vertex % 4999 + 1)]).collect();
    assert!(height(&wheel, false) <= 5);
}

#[test]
fn directed_trees_and_graphs_between_two_poles_get_a_downward_arrangement() {
    let (mut rng, mut between_poles) = (Rng::with_seed(3), 0);
    for round in 0..1000 {
        let count = 3 + round % 40;
        let tree = connected(&mut rng, count, 0);
        let tree: Pairs = tree.into_iter().map(|(a, b)| if rng.bool() { (a, b) } else { (b, a) }).collect();
        assert!(checked(&skeleton(&tree, || true)).is_some(), "{tree:?}");

        // The directions of an arrangement, which often pass the test below.
        let free = skeleton(&planar(&mut rng, count), || false);
        let drawn = checked(&free).unwrap();
        let pairs: Pairs =
            (0..free.links().len()).map(|link| drawn.ends_from_top(&free, link).into()).collect();
        let sources = (0..count).filter(|&v| pairs.iter().all(|pair| pair.1 != v)).map(|v| (count, v));
        let sinks = (0..=count).filter(|&v| pairs.iter().all(|pair| pair.0 != v)).map(|v| (v, count + 1));
        let has_poles = has_embedding(&sources.chain(sinks).chain(pairs.iter().copied()).collect::<Pairs>());
        between_poles += usize::from(has_poles);
        assert!(checked(&skeleton(&pairs, || true)).is_some() || !has_poles, "{pairs:?}");
        checked(&skeleton(&pairs, || rng.bool()));
    }
    assert!(between_poles > 100, "{between_poles}");
}

#[test]
fn few_small_downward_arrangements_are_missed() {
    let (mut rng, mut possible, mut found) = (Rng::with_seed(4), 0, 0);
    let problem = Problem::new(Class::PLANAR, Style::Upright, Flow::Down).with_max_layers(9);
    for _ in 0..200 {
        let mut rank: Vec<usize> = (0..9).collect();
        rng.shuffle(&mut rank);
        let pairs =
            planar(&mut rng, 9).into_iter().map(|(a, b)| (rank[a].min(rank[b]), rank[a].max(rank[b])));
        let skeleton = skeleton(&pairs.collect::<Pairs>(), || true);
        let options = Options::new().with_engine(Engine::Sat).with_tidying(false);
        let is_possible = solve(&graph(&skeleton), &problem, &options).unwrap().status().is_drawn();
        let is_found = checked(&skeleton).is_some();
        assert!(is_possible || !is_found);
        (possible, found) = (possible + usize::from(is_possible), found + usize::from(is_found));
    }
    assert!(possible > 50 && possible < 200 && found * 100 >= possible * 97, "{found} of {possible}");
}
