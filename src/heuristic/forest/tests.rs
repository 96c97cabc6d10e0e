//! The trees are drawn validly, and nearly as low as can be.

use fastrand::Rng;

use super::arrangement;
use crate::instance::{Link, Skeleton, Task, crossings, translate};
use crate::model::{Class, Drawing, Flow, Graph, Point, Problem, Route, Style, Vertex};
use crate::pathwidth::Pathwidth;
use crate::{Engine, Options, families, solve, verify};

const CLASSES: [Class; 4] = [Class::PLANAR, Class::KPlanar(1), Class::KPlanar(3), Class::FanPlanar];
const STYLES: [Style; 4] = [Style::Proper, Style::Short, Style::Upright, Style::Unconstrained];

/// The parent of each vertex but the first: bushy, stringy, or nearly a complete tree.
fn random_parents(rng: &mut Rng, count: usize) -> Vec<usize> {
    let (shape, width) = (rng.u8(..4), rng.usize(2..6));
    let parent = |vertex: usize| match shape {
        0 => rng.usize(..vertex),
        1 => rng.usize(vertex.saturating_sub(width)..vertex),
        2 if rng.bool() => vertex - 1,
        2 => rng.usize(..vertex),
        _ => ((vertex - 1) / width + usize::from(rng.u8(..8) == 0)).min(vertex - 1),
    };
    (1..count).map(parent).collect()
}

/// `pull` tells whether each link points away from vertex 0, towards it, or is free.
fn tree(parents: &[usize], mut pull: impl FnMut() -> i8) -> Skeleton {
    let links = (1..).zip(parents).map(|(child, &parent)| match pull() {
        -1 => Link::new(child, parent, true),
        pull => Link::new(parent, child, pull > 0),
    });
    Skeleton::new(parents.len() + 1, links.collect())
}

fn graph_and_problem(task: Task<'_>) -> (Graph, Problem) {
    let mut graph = Graph::numbered(task.skeleton.vertex_count(), true);
    for link in task.skeleton.links() {
        let [source, target] = link.ends().map(Vertex::at);
        graph.join(source, target, link.downward);
    }
    (graph, Problem::new(task.class, task.style, Flow::Down))
}

/// The height and the number of bends of the arrangement, which must pass the verifier.
fn measure(task: Task<'_>) -> Option<(u32, usize)> {
    let (arrangement, skeleton) = (arrangement(task)?, task.skeleton);
    let routes = skeleton.links().iter().enumerate().map(|(index, link)| {
        let [upper, lower] = arrangement.ends_from_top(skeleton, index);
        assert!(link.pull(upper) >= 0 || arrangement.layer[upper] == arrangement.layer[lower]);
        let bends = (arrangement.layer[upper] + 2..).zip(&arrangement.bends[index]);
        let bends = bends.map(|(layer, &x)| Point::new(layer, x.into())).collect();
        Route::new(Vertex::at(upper), Vertex::at(lower), bends)
    });
    let points = skeleton.vertices().map(|v| Point::new(arrangement.layer[v] + 1, arrangement.x[v].into()));
    let drawing = Drawing::new(arrangement.height(), points.collect(), routes.collect());
    let (graph, problem) = graph_and_problem(task);
    if let Err(fault) = verify(&graph, &problem, &drawing) {
        panic!("{fault}: {problem:?} {:?}", skeleton.links());
    }
    assert_eq!(arrangement.misfit_count(), 0);
    Some((arrangement.height(), arrangement.bends.iter().map(Vec::len).sum()))
}

#[test]
fn trees_without_directions_get_a_logarithmic_height() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let count = rng.usize(1..if round % 20 == 0 { 3000 } else { 150 });
        let skeleton = tree(&random_parents(&mut rng, count), || 0);
        for style in STYLES {
            let heights = CLASSES.map(|class| measure(Task::new(&skeleton, class, style)).unwrap().0);
            assert!(heights[0] <= 2 * count.ilog2() + 1, "{count} {heights:?}");
        }
    }
}

/// Each vertex joins a random one before it: any, one by its degree, one with a free place out of two, or
/// the last of a walk that often jumps, which gives long paths.
fn grown_parents(rng: &mut Rng, kind: usize, count: usize) -> Vec<usize> {
    let (mut parents, mut places) = (Vec::new(), vec![0, 0]);
    for vertex in 1..count {
        let place = rng.usize(..places.len());
        let parent = match kind {
            1 => places[place],
            2 => places.swap_remove(place),
            3 if rng.usize(..count) > vertex => vertex - 1,
            _ => rng.usize(..vertex),
        };
        places.extend([if kind == 1 { parent } else { vertex }, vertex]);
        parents.push(parent);
    }
    parents
}

#[test]
fn fans_bring_random_trees_close_to_the_bound_from_their_pathwidth() {
    let (mut rng, mut saved) = (Rng::with_seed(5), 0);
    for kind in 0..4 {
        let skeleton = tree(&grown_parents(&mut rng, kind, 20_000), || 0);
        for style in STYLES {
            let task = Task::new(&skeleton, Class::FanPlanar, style);
            let width = Pathwidth::of(&graph_and_problem(task).0).unwrap().lower_bound() as u32;
            let (height, _) = measure(task).unwrap();
            let most = if style == Style::Proper { width.div_ceil(2) + 4 } else { width / 2 + 3 };
            assert!(height <= most, "kind {kind}, {style}: {height} layers for pathwidth {width}");
            saved += arrangement(Task { class: Class::PLANAR, ..task }).unwrap().height() - height;
        }
    }
    assert!(saved >= 16, "{saved}");
}

#[test]
fn the_tight_trees_get_their_least_height() {
    for (style, layers) in [Style::Proper, Style::Short].into_iter().flat_map(|s| (1..5).map(move |h| (s, h)))
    {
        let tight = families::tight_tree(Class::FanPlanar, style, layers).unwrap();
        let skeleton = translate::of_problem(tight.graph(), tight.problem());
        assert_eq!(measure(Task::new(&skeleton, Class::FanPlanar, style)).unwrap().0, layers, "{style}");
    }
}

#[test]
fn crossings_that_save_no_layer_are_left_out() {
    let (mut rng, mut ties) = (Rng::with_seed(6), 0);
    for round in 0..200 {
        let skeleton = tree(&random_parents(&mut rng, 60), || 0);
        let [fans, planar] = [Class::FanPlanar, Class::PLANAR]
            .map(|class| arrangement(Task::new(&skeleton, class, STYLES[round % 4])).unwrap());
        assert!(fans.height() <= planar.height());
        ties += usize::from(fans.height() == planar.height());
        assert!(fans.height() < planar.height() || crossings::total(&skeleton, &fans) == 0);
    }
    assert!(ties > 50, "{ties}");
}

#[test]
fn directed_trees_are_drawn_with_long_links_and_branchings_in_every_style() {
    let (mut rng, mut drawn_without_long) = (Rng::with_seed(2), 0);
    for _ in 0..1500 {
        let count = rng.usize(1..80);
        let (parents, class) = (random_parents(&mut rng, count), CLASSES[rng.usize(..4)]);
        let (way, free_share) = (if rng.bool() { 1 } else { -1 }, rng.u8(..3));
        let branching = tree(&parents, || way);
        let mixed = tree(&parents, || if rng.u8(..4) < free_share { 0 } else { 2 * rng.i8(0..2) - 1 });
        for style in STYLES {
            let (height, _) = measure(Task::new(&branching, class, style)).unwrap();
            if !style.allows_flat() {
                let search = branching.breadth_first(0);
                assert_eq!(height, search.depth[search.farthest()] + 1);
            }
            let is_drawn = measure(Task::new(&mixed, class, style)).is_some();
            assert!(is_drawn || !style.allows_long());
            drawn_without_long += usize::from(is_drawn && !style.allows_long());
        }
    }
    assert!(drawn_without_long > 1000, "{drawn_without_long}");
}

#[test]
fn heights_are_close_to_those_of_the_exact_engine() {
    let (mut rng, mut excesses) = (Rng::with_seed(3), [0; 3]);
    for round in 0..320 {
        let parents = random_parents(&mut rng, 18);
        let skeleton = tree(&parents, || if round < 160 { 0 } else { 2 * rng.i8(0..2) - 1 });
        let task = Task::new(&skeleton, CLASSES[round % 4], STYLES[round / 4 % 4]);
        let Some((height, _)) = measure(task) else { continue };
        let (graph, problem) = graph_and_problem(task);
        let least = solve(&graph, &problem, &Options::new().with_engine(Engine::Sat).with_tidying(false));
        excesses[(height - least.unwrap().height().unwrap()) as usize] += 1;
    }
    assert!(excesses[0] > 200 && excesses[2] < 10, "{excesses:?}");
}

#[test]
fn deep_trees_need_no_deep_stack_and_few_bends() {
    let (mut rng, count) = (Rng::with_seed(4), 30_000);
    let comb: Vec<usize> = (1..count).map(|vertex| (vertex - 1) & !1).collect();
    // A long path, and a star at each end whose leaves could be reached from far away.
    let brooms: Vec<usize> =
        (1..count).map(|vertex| (vertex - 1).clamp(10_000, 20_000).min(vertex - 1)).collect();
    for parents in [comb, brooms, random_parents(&mut rng, count)] {
        for run in [1, 100, count] {
            let mut turns = (0..).map(|link| if link / run % 2 == 0 { 1 } else { -1 });
            for skeleton in [tree(&parents, || 0), tree(&parents, || turns.next().unwrap())] {
                let (_, bends) = measure(Task::new(&skeleton, Class::FanPlanar, Style::Upright)).unwrap();
                assert!(bends <= 2 * count, "{bends}");
            }
        }
    }
}

#[test]
fn a_cycle_is_left_to_other_engines() {
    let triangle =
        Skeleton::new(3, (0..3).map(|vertex| Link::new(vertex, (vertex + 1) % 3, false)).collect());
    assert_eq!(arrangement(Task::new(&triangle, Class::FanPlanar, Style::Unconstrained)), None);
}
