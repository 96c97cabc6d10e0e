//! Reads the embedding that a graph states as `Rotations`.

use super::edges::SimpleEdges;
use super::rotation_system::{ArcSide, EdgeCrossing, RotationSystem};
use crate::model::{Rotations, Vertex};
use crate::verify::fault::Fault;

pub(super) fn embedding(edges: &SimpleEdges<'_>, rotations: &Rotations) -> Result<RotationSystem, Fault> {
    let find = |ends: [Vertex; 2]| {
        let name = || ends.map(|end| edges.graph.id(end)).join("-");
        edges.find(ends).ok_or_else(|| edges.flaw(&[], &format!("{} is not an edge", name())))
    };
    let mut around = vec![Vec::new(); edges.graph.vertex_count()];
    let mut times_listed = vec![[0usize; 2]; edges.ends.len()];
    for (vertex, neighbours) in edges.graph.vertices().zip(&rotations.around) {
        for &neighbour in neighbours.iter().filter(|&&neighbour| neighbour != vertex) {
            let (edge, is_forward) = find([vertex, neighbour])?;
            times_listed[edge][usize::from(is_forward)] += 1;
            around[vertex.index()].push(edge);
        }
    }
    if let Some(edge) = times_listed.iter().position(|&times| times != [1, 1]) {
        return Err(edges.flaw(&[edge], "it is not listed once at each end"));
    }
    let mut crossings = vec![Vec::new(); edges.ends.len()];
    for (ends, by) in &rotations.crossings {
        let (edge, is_forward) = find(*ends)?;
        for &other in by {
            let (other, is_other_forward) = find(other)?;
            crossings[edge].push(EdgeCrossing { other, is_rightward: is_forward == is_other_forward });
        }
        if !is_forward {
            crossings[edge].reverse();
        }
    }
    let outer = rotations.outer.iter().map(|&(ends, passed)| {
        let (edge, is_left) = find(ends)?;
        let ahead = crossings[edge].len().checked_sub(passed);
        let ahead = ahead.ok_or_else(|| edges.flaw(&[edge], "the outer region lies beyond its end"))?;
        Ok(ArcSide { edge, after: if is_left { passed } else { ahead }, is_left })
    });
    Ok(RotationSystem { outer: outer.collect::<Result<_, Fault>>()?, around, crossings })
}
