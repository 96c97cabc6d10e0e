//! Drawings in which the flow binds some edges and leaves others free.

use fastrand::Rng;

use super::planted::{STYLES, directed_graph, planted, reversed, with_directions};
use crate::bounds::pathwidth::{PathwidthReply, PathwidthSearch};
use crate::bounds::{Bound, Cause, Floor, quick};
use crate::exact::Answer;
use crate::exact::sat::{Edges, Height, Model};
use crate::exact::three_layer::{Breadth, Scan};
use crate::instance::window::{Window, crowded_centres};
use crate::instance::{Instance, Stop, Task, translate};
use crate::model::{Class, Drawing, Flow, Graph, Problem, Style};
use crate::verify::verify;

const CLASSES: [Class; 3] = [Class::FanPlanar, Class::KPlanar(1), Class::PLANAR];

/// The rounds go through `down` and `forward`, each with and without loose edges, in every class and style.
fn case(rng: &mut Rng, round: usize, layers: u32, width: usize) -> (Graph, Problem, Drawing) {
    let (class, style) = (CLASSES[round % 3], STYLES[round % 5]);
    let (_, drawing) = planted(rng, &Problem::new(class, style, Flow::Free), layers, width);
    let problem = Problem::new(class, style, [Flow::Down, Flow::Forward][round % 2]);
    with_directions(rng, &drawing, problem, round % 4 > 1)
}

/// Whether the flow binds some edge while another points up.
fn is_mixed(task: Task<'_>, drawing: &Drawing) -> bool {
    let layer = |vertex: usize| drawing.points()[vertex].layer;
    let mut links = task.skeleton.links().iter().map(|link| link.ends());
    task.skeleton.has_downward_links() && links.any(|[source, target]| layer(source) > layer(target))
}

fn scan(task: Task<'_>) -> Answer {
    Scan::new(task, Breadth::All, 0).unwrap().advance(u64::MAX, &Stop::default()).unwrap()
}

fn fits_by_sat(task: Task<'_>, layers: u32) -> bool {
    let mut model = Model::new(task, Edges::All, 0, &Stop::default()).ok().unwrap();
    match model.decide(Height::AtMost(layers), u64::MAX) {
        Answer::Undecided => panic!("nothing limits the solver"),
        answer => matches!(answer, Answer::Drawn(_)),
    }
}

/// Asks the three-layer engine, and has the verifier check a drawing against the user's own problem.
fn fits_on_three_layers(instance: &Instance<'_>) -> bool {
    let task = instance.task();
    match scan(task) {
        Answer::Drawn(arrangement) => {
            let drawing = translate::to_drawing(task.skeleton, &task.compacted(arrangement));
            verify(instance.graph, &instance.problem.clone().with_max_layers(3), &drawing).unwrap();
            true
        }
        Answer::Refuted => false,
        Answer::Undecided => panic!("nothing limits the scan"),
    }
}

#[test]
fn the_three_layer_engine_finds_each_drawing_and_refutes_only_what_sat_refutes() {
    let (mut rng, mut mixed, mut refuted) = (Rng::with_seed(21), [0; 4], 0);
    for round in 0..240 {
        let (graph, problem, drawing) = case(&mut rng, round, 3, 4);
        let instance = Instance::new(&graph, &problem).unwrap();
        assert!(fits_on_three_layers(&instance), "{problem:?}: {:?}", graph.edges());
        mixed[round % 4] += usize::from(is_mixed(instance.task(), &drawing));

        // Turning edges round without asking the verifier gives graphs on both sides of the border.
        let routes = drawing
            .routes()
            .iter()
            .map(|route| if rng.u8(..5) == 0 { reversed(route) } else { route.clone() });
        let graph = directed_graph(graph.vertex_count(), &routes.collect::<Vec<_>>());
        let instance = Instance::new(&graph, &problem).unwrap();
        let fits = fits_by_sat(instance.task(), 3);
        assert_eq!(fits_on_three_layers(&instance), fits, "{problem:?}: {:?}", graph.edges());
        refuted += usize::from(!fits);
    }
    assert!(mixed.iter().all(|&count| count > 10) && refuted > 30, "{mixed:?} {refuted}");
}

/// Under `down` the two reversed edges lie on cycles, whose edges are all free. Under `forward` only two of those are.
#[test]
fn a_grid_with_two_reversed_edges_fits_three_layers_under_down_and_not_under_forward() {
    let mut graph = Graph::directed();
    for (row, column) in (0..4).flat_map(|row| (0..4).map(move |column| (row, column))) {
        for (to_row, to_column) in
            [(row, column + 1), (row + 1, column)].into_iter().filter(|to| to.0 < 4 && to.1 < 4)
        {
            let (source, target) = (format!("v{row}{column}"), format!("v{to_row}{to_column}"));
            match (&source[..], &target[..]) {
                ("v11", "v21") | ("v21", "v22") => graph.add_edge(&target, &source),
                _ => graph.add_edge(&source, &target),
            }
        }
    }
    let [down, forward] =
        [Flow::Down, Flow::Forward].map(|flow| Problem::new(Class::FanPlanar, Style::Unconstrained, flow));
    for (problem, fits) in [(&down, true), (&forward, false)] {
        let instance = Instance::new(&graph, problem).unwrap();
        assert_eq!(fits_on_three_layers(&instance), fits, "{problem:?}");
        assert_eq!(fits_by_sat(instance.task(), 3), fits, "{problem:?}");
    }
    let bound =
        Bound::at_least(4, Cause::ThreeLayers, Instance::new(&graph, &forward).unwrap().task().rules());
    assert!(bound.applies_to(&forward) && !bound.applies_to(&down));
}

#[test]
fn the_pathwidth_search_and_the_quick_bounds_stay_within_each_drawing() {
    let (mut rng, mut tight, mut mixed) = (Rng::with_seed(22), [0; 2], 0);
    for round in 0..180 {
        let layers = rng.u32(3..=4);
        let (graph, problem, drawing) = case(&mut rng, round, layers, 7);
        let instance = Instance::new(&graph, &problem).unwrap();
        let task = instance.task();
        mixed += usize::from(is_mixed(task, &drawing));
        let check = |bound: &Bound| {
            assert!(bound.floor <= Floor::AtLeast(layers), "{bound:?} {problem:?}: {:?}", graph.edges());
            assert!(bound.applies_to(&problem), "{bound:?} {problem:?}");
        };
        // With room for fewer links than the graph has, the search takes a window.
        for (kind, links) in [usize::MAX, task.skeleton.links().len() * 3 / 4].into_iter().enumerate() {
            let mut search = PathwidthSearch::new(task.skeleton, links);
            for asked in 1..=layers {
                if let PathwidthReply::Raised(bound) = search.rule_out(task, asked, &mut 200_000) {
                    check(&bound);
                    tight[kind] += usize::from(asked + 1 == layers);
                }
            }
        }
        let component = Window::around(task.skeleton, 0, usize::MAX, usize::MAX);
        check(&quick(task.for_subgraph(&component.skeleton), None));
    }
    assert!(tight.iter().all(|&count| count > 10) && mixed > 60, "{tight:?} {mixed}");
}

#[test]
fn no_engine_refutes_a_window_of_a_drawing() {
    let (mut rng, mut mixed, mut tight) = (Rng::with_seed(23), 0, 0);
    for round in 0..60 {
        let (graph, problem, drawing) = case(&mut rng, round, 3, 10);
        let instance = Instance::new(&graph, &problem).unwrap();
        let whole = instance.task();
        let centres =
            crowded_centres(whole.skeleton, 1).into_iter().chain([rng.usize(whole.skeleton.vertices())]);
        for centre in centres.collect::<Vec<_>>() {
            let window = Window::around(whole.skeleton, centre, 10, usize::MAX);
            let window = if rng.bool() { window.two_core() } else { window };
            if window.skeleton.vertex_count() < 3 {
                continue;
            }
            let task = whole.for_subgraph(&window.skeleton);
            let points = window.vertices.iter().map(|&vertex| drawing.points()[vertex as usize]).collect();
            mixed += usize::from(is_mixed(task, &Drawing::new(3, points, Vec::new())));
            for link in task.skeleton.links() {
                let [source, target] = link.ends().map(|end| window.vertices[end] as usize);
                assert!(whole.skeleton.links().contains(&link.between(source, target)), "{link:?}");
            }
            assert!(matches!(scan(task), Answer::Drawn(_)), "{problem:?}: {:?}", graph.edges());
            assert!(fits_by_sat(task, 3), "{problem:?}: {:?}", graph.edges());
            assert!(task.rules().allow_all_of(&instance.rules), "{problem:?}");
            tight += usize::from(!fits_by_sat(task, 2));
        }
    }
    assert!(mixed > 20 && tight > 40, "{mixed} {tight}");
}
