//! Turns a layered drawing into a scene. The order in each layer stays, and so do the crossings.

mod arrange;
mod berths;
mod beside;
mod boxes;
mod clearing;
mod columns;
mod docks;
mod fans;
mod forced;
mod gather;
mod guides;
mod inventor;
mod labels;
mod outside;
mod place;
mod placement;
mod room;
mod rows;
mod sides;
mod spread;
mod taut;
mod titles;
mod trace;
mod walls;

use std::io;

use super::bundles::Bundles;
use super::frame::Frame;
use super::looks::Stylist;
use super::options::PictureOptions;
use super::scene::{Role, Scene};
use crate::model::{Drawing, Graph, Nesting, Pin, Problem, Solution, Vertex};
use rows::Rows;

/// The nodes are in the order of the vertices. The crossings are listed if they are asked for or needed.
pub(crate) fn scene<'a>(
    solution: &'a Solution,
    options: &PictureOptions,
    with_crossings: bool,
) -> io::Result<Scene<'a>> {
    let drawing =
        solution.drawing().ok_or_else(|| io::Error::other("there is no drawing to make a picture of"))?;
    let given = solution.graph();
    let (graph, drawing) =
        solution.stegosaurus().map_or((given, drawing), |around| (around.graph(), around.drawing()));
    let nesting = nesting(graph, solution.problem(), drawing);
    let mut scene = Scene::new(given, options);
    scene.frame = Frame::new(given, solution.problem(), options);
    let rows = fill(&mut scene, [graph, given], drawing, &nesting, options.fans)?;
    if with_crossings || options.fans {
        scene.crossings = fans::crossings(&rows, &scene.lines)?;
    }
    if options.fans {
        fans::colour(&mut scene);
    }
    arrange::arrange(&mut scene, rows, (&nesting, drawing.points()), options.layer_lines)?;
    if let Some(edges) = &options.highlight {
        scene.highlight(edges)?;
    }
    Ok(scene)
}

/// What the picture does not show as the result and the file have it.
pub(crate) fn notes(solution: &Solution, options: &PictureOptions) -> Vec<String> {
    if !solution.graph().has_ports() {
        return Vec::new();
    }
    scene(solution, options, false).map_or(Vec::new(), |scene| forced::notes(&scene))
}

/// The clusters that get boxes.
fn nesting(graph: &Graph, problem: &Problem, drawing: &Drawing) -> Nesting {
    let has_clusters = problem.pins().iter().any(|pin| matches!(pin, Pin::Cluster(..)));
    let nesting = has_clusters.then(|| Nesting::new(graph, problem.pins()));
    nesting.filter(|nesting| nesting.left_to_right(drawing.points(), |_| 0).is_some()).unwrap_or_default()
}

/// Adds everything at the origin, with the loops as the last lines. `graph` is `given` or its stegosaurus.
fn fill<'a>(
    scene: &mut Scene<'a>,
    [graph, given]: [&'a Graph; 2],
    drawing: &Drawing,
    nesting: &Nesting,
    fans: bool,
) -> io::Result<Rows> {
    let stylist = Stylist::new(graph, scene, fans);
    (scene.clusters, scene.title) = (stylist.clusters(nesting), stylist.title());
    let (clusters, paper) = (&scene.clusters, scene.palette.paper);
    let ground = |ends: [Vertex; 2]| {
        let round = std::iter::successors(nesting.home.get(ends[0].index()).copied().flatten(), |&inner| {
            clusters[inner].parent
        });
        round
            .map(|at| &clusters[at])
            .find(|both| both.holds(ends[1].index()))
            .map_or(paper, |both| both.ground)
    };
    scene.nodes.extend(graph.vertices().map(|vertex| {
        let role = if vertex.index() < given.vertex_count() { Role::Regular } else { Role::Added };
        stylist.node(vertex, role, ground([vertex; 2]))
    }));

    let Bundles { firsts, copies, loops } = Bundles::new(graph, drawing);
    let routed = || {
        let all = firsts.iter().copied().enumerate().chain(copies.iter().copied());
        all.map(|(route, edge)| (&drawing.routes()[route], edge))
    };
    let edges =
        routed().map(|(route, edge)| (edge, route.misfit)).chain(loops.iter().map(|&edge| (edge, false)));
    scene.lines.extend(edges.map(|(index, misfit)| {
        let role = match misfit {
            true => Role::Misfit,
            false if index < given.edges().len() => Role::Regular,
            false => Role::Added,
        };
        let edge = graph.edges()[index];
        stylist.line(index, role, ground([edge.source, edge.target]))
    }));
    Rows::new(drawing, scene.lines.iter().zip(routed()).map(|(line, (route, _))| (line.ends, route)))
}
