//! Finds a subgraph with more edges than its class has room for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bounds::{Bound, Cause, NEVER};
use crate::engines::Task;
use crate::model::Class;

#[derive(Clone, Debug)]
pub(super) struct Excess {
    pub vertices: Vec<usize>,
    pub links: usize,
    pub room: usize,
}

/// The most edges that `n` vertices, at least 4, can have in any drawing of the class.
fn room_at_any_height(class: Class, n: usize) -> Option<usize> {
    match class {
        Class::KPlanar(0) => Some(3 * n - 6),
        Class::KPlanar(1) => Some(4 * n - 8),
        Class::KPlanar(2) | Class::FanPlanar => Some(5 * n - 10),
        Class::KPlanar(_) => None,
    }
}

/// The same on two layers: the edges between them, and a path of flat edges along each.
fn room_on_two_layers(task: Task<'_>, n: usize) -> Option<usize> {
    let between = match task.class {
        Class::KPlanar(0) => n - 1,
        Class::KPlanar(1) | Class::FanPlanar => 2 * n - 4,
        Class::KPlanar(_) => return None,
    };
    Some(between + if task.style.allows_flat() { n - 2 } else { 0 })
}

/// Removes a vertex of least degree again and again, and reports the smallest rest that is too dense.
pub(super) fn bound(task: Task<'_>) -> Option<Bound> {
    let skeleton = task.skeleton;
    let (mut n, mut links) = (skeleton.vertex_count(), skeleton.links().len());
    if links < n {
        return None;
    }
    let mut degree: Vec<usize> = skeleton.vertices().map(|v| skeleton.degree(v)).collect();
    let mut queue: BinaryHeap<_> =
        skeleton.vertices().map(|v| Reverse((degree[v] as u32, v as u32))).collect();
    // For each vertex, how many there were when it was removed.
    let mut removed_at = vec![0; n];
    let mut worst: Option<(u32, usize, usize, usize)> = None;
    while n >= 4 {
        for (layers, room) in [(3, room_on_two_layers(task, n)), (NEVER, room_at_any_height(task.class, n))] {
            if let Some(room) =
                room.filter(|&room| links > room && worst.is_none_or(|worst| layers >= worst.0))
            {
                worst = Some((layers, n, links, room));
            }
        }
        let vertex = std::iter::from_fn(|| queue.pop())
            .map(|Reverse((_, v))| v as usize)
            .find(|&v| removed_at[v] == 0)?;
        removed_at[vertex] = n;
        (n, links) = (n - 1, links - degree[vertex]);
        for neighbour in skeleton.neighbours(vertex).filter(|&v| removed_at[v] == 0) {
            degree[neighbour] -= 1;
            queue.push(Reverse((degree[neighbour] as u32, neighbour as u32)));
        }
    }
    let (layers, size, links, room) = worst?;
    let vertices = skeleton.vertices().filter(|&v| removed_at[v] <= size).collect();
    Some(Bound { layers, cause: Cause::Dense(Excess { vertices, links, room }) })
}
