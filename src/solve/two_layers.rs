//! Hands a whole graph to the two-layer engine, which needs none of the simplifications.

use super::bounds::{Bound, Cause};
use super::{Engine, Options, skeleton};
use crate::engines::two_layer::{self, Ladder, Obstacle};
use crate::model::{
    Class, Drawing, Graph, Point, Problem, Skeleton, Snake, Solution, Stegosaurus, Vertex, close_gaps,
};

/// Whether the engine's "no" holds for two layers under these rules. Two layers leave no room for long edges.
pub(super) fn decides(problem: &Problem) -> bool {
    problem.class() == Class::FanPlanar && !problem.style().allows_flat()
}

/// The solution, unless the general search has more to add.
pub(super) fn settle(
    graph: &Graph,
    whole: &Skeleton,
    problem: &Problem,
    options: &Options,
) -> Option<Solution> {
    let is_wanted = matches!(options.engine, Engine::Auto | Engine::TwoLayer)
        && decides(problem)
        && problem.max_layers().is_none_or(|limit| limit >= 2);
    if !is_wanted || whole.links().is_empty() && !options.stegosaurus {
        return None;
    }
    let id = |vertex| graph.id(Vertex::at(vertex));
    let mut solution = Solution::open(graph, problem, "two-layer");
    let bound = match two_layer::draw(whole) {
        Ok(ladder) => {
            let mut layout = ladder.layout(whole);
            if whole.links().is_empty() {
                close_gaps(&mut layout.layer);
            }
            let drawing = skeleton::to_drawing(whole, &layout);
            // Only the general search tidies.
            let is_small =
                whole.links().len() < 200 && options.engine == Engine::Auto && !options.stegosaurus;
            if options.tidying && is_small {
                return None;
            }
            solution.stegosaurus =
                options.stegosaurus.then(|| Box::new(stegosaurus(graph, &drawing, ladder)));
            let layers = solution.drawing.insert(drawing).height();
            Bound { layers, cause: if layers == 2 { Cause::Link } else { Cause::Vertex } }
        }
        Err(Obstacle::OddCycle) => return None,
        Err(_) if options.misfits || problem.max_layers() != Some(2) => return None,
        Err(obstacle) => Bound { layers: 3, cause: Cause::TwoLayers(obstacle) },
    };
    bound.record(&mut solution, id);
    Some(solution)
}

fn stegosaurus(given: &Graph, drawing: &Drawing, mut ladder: Ladder) -> Stegosaurus {
    let count = ladder.complete(given.vertex_count() as u32) as usize;
    let mut graph = given.clone();
    let mut number = 0;
    while graph.vertex_count() < count {
        number += 1;
        graph.add_vertex(&format!("+{number}"));
    }
    let (mut points, mut widths) = (vec![Point::new(0, 0); count], [0; 2]);
    ladder.for_each_vertex(|vertex, layer| {
        points[vertex] = Point::new(layer + 1, widths[layer as usize]);
        widths[layer as usize] += 1;
    });
    let vertex = |number: u32| Vertex::at(number as usize);
    let snakes = ladder.cells().chunk_by(|_, next| !next.is_first).map(|cells| Snake {
        rungs: [cells[0].left]
            .into_iter()
            .chain(cells.iter().map(|cell| cell.right))
            .map(|rung| rung.map(vertex))
            .collect(),
        joints: cells.iter().map(|cell| ladder.joints(cell).iter().copied().map(vertex).collect()).collect(),
    });
    let stumps = ladder.stumps().map(|(stump, hub)| (vertex(stump), vertex(hub)));
    Stegosaurus::assemble(graph, drawing, points, snakes.collect(), stumps.collect())
}
