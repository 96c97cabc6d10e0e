//! Hands a whole graph to the two-layer engine, which needs none of the simplifications.

use super::method::Method;
use super::options::{Engine, Options, has_two_layer_rules};
use crate::bounds::{Bound, Cause};
use crate::exact::two_layer::{self, Ladder, Obstacle};
use crate::instance::{Instance, translate};
use crate::model::{Drawing, Graph, Snake, Solution, Stegosaurus, Vertex};
use crate::tuning::sizes::LEAST_LINKS_OF_UNTIDIED_LADDER;

/// The solution, unless the general search has more to add.
pub(super) fn settle(instance: &Instance<'_>, options: &Options) -> Option<Solution> {
    let Instance { graph, problem, skeleton: whole, pinning, rules, .. } = instance;
    let is_wanted = matches!(options.engine, Engine::Auto | Engine::TwoLayer)
        && pinning.is_none()
        && has_two_layer_rules(problem)
        && problem.max_layers().is_none_or(|limit| limit >= 2);
    if !is_wanted || whole.links().is_empty() && !options.stegosaurus {
        return None;
    }
    let id = |vertex| graph.id(Vertex::at(vertex));
    let mut solution = Solution::open(graph, problem, Method::TwoLayer.name());
    let bound = match two_layer::draw(whole) {
        Ok(ladder) => {
            let mut points = ladder.points(graph.vertex_count());
            if whole.links().is_empty() && points.iter().all(|point| point.layer == 2) {
                points.iter_mut().for_each(|point| point.layer = 1);
            }
            let drawing = translate::straight_drawing(whole, points);
            let is_small = whole.links().len() < LEAST_LINKS_OF_UNTIDIED_LADDER
                && options.engine == Engine::Auto
                && !options.stegosaurus;
            if options.tidying && is_small {
                return None;
            }
            solution.stegosaurus =
                options.stegosaurus.then(|| Box::new(stegosaurus(graph, &drawing, ladder)));
            let layers = solution.drawing.insert(drawing).height();
            Bound::at_least(layers, if layers == 2 { Cause::Link } else { Cause::Vertex }, rules.clone())
        }
        Err(Obstacle::OddCycle) => return None,
        Err(_) if options.misfits || problem.max_layers() != Some(2) => return None,
        Err(obstacle) => Bound::at_least(3, Cause::TwoLayers(obstacle), rules.clone()),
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
    let points = ladder.points(count);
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
