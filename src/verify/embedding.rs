//! Was the embedding kept? Misfits are taken out of both sides first.

use super::{Fault, Rule, Subject};
use crate::embedding::{Embedding, Lines};
use crate::model::{Link, Point, Route, Skeleton, Vertex};

pub(super) fn check_kept(subject: Subject<'_>) -> Result<(), Fault> {
    let Subject { graph, drawing, .. } = subject;
    let unreadable =
        |what: &str, error| Fault::new(Rule::Embedding, format!("{what} has no embedding: {error}"));
    let links =
        drawing.routes().iter().map(|route| Link::new(route.source.index(), route.target.index(), false));
    let mut given = Embedding::of_graph(graph, Skeleton::new(graph.vertex_count(), links.collect()))
        .map_err(|error| unreadable("the graph", error))?;
    let (kept, routes): (Vec<usize>, Vec<&Route>) = subject.bound_routes().unzip();
    if kept.len() < drawing.routes().len() {
        given = given.with_only(&kept);
    }
    let xy = |point: &Point| [point.x as f64, f64::from(point.layer)];
    let bends = routes.iter().map(|route| route.bends.iter().map(xy).collect());
    let lines = Lines { positions: drawing.points().iter().map(xy).collect(), bends: bends.collect() };
    let drawn =
        lines.embed(given.skeleton.clone(), graph).map_err(|error| unreadable("the drawing", error))?;

    let (wanted, found) = (given.weave(), drawn.weave());
    if let Some(link) = (0..routes.len()).find(|&link| wanted.crossings[link] != found.crossings[link]) {
        let detail = format!("the crossings along {} are not those given", subject.name(routes[link]));
        return Err(subject.fault(Rule::Embedding, &[routes[link]], detail));
    }
    if let Some(vertex) =
        given.skeleton.vertices().find(|&vertex| wanted.around[vertex] != found.around[vertex])
    {
        let at_fault: Vec<&Route> = wanted.around[vertex].iter().map(|&link| routes[link as usize]).collect();
        return Err(subject.fault(
            Rule::Embedding,
            &at_fault,
            format!("the rotation at {} is not the one given", graph.id(Vertex::at(vertex))),
        ));
    }
    // Equal weaves number their faces alike.
    let mut is_outer = vec![false; drawn.plane.face_count()];
    drawn.outer.iter().for_each(|&dart| is_outer[drawn.plane.face(dart)] = true);
    given.outer.iter().find(|&&dart| !is_outer[given.plane.face(dart)]).map_or(Ok(()), |&dart| {
        let route = routes[given.link_of(dart)];
        Err(subject.fault(
            Rule::Embedding,
            &[route],
            format!("the outer region beside {} has become an inner one", subject.name(route)),
        ))
    })
}
