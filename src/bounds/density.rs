//! Finds a subgraph with more edges than its class has room for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bound::{Bound, Floor};
use super::cause::Cause;
use crate::instance::Task;
use crate::model::Class;

/// The most edges that `n` vertices, at least 4, can have in any drawing of the class.
fn room_at_any_height(class: Class, n: usize) -> Option<usize> {
    match class {
        Class::KPlanar(0) => Some(3 * n - 6),
        Class::KPlanar(1) => Some(4 * n - 8),
        Class::KPlanar(2) | Class::FanPlanar => Some(5 * n - 10),
        Class::KPlanar(3) => Some(11 * (n - 2) / 2),
        Class::KPlanar(4) => Some(6 * n - 12),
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
    let mut worst: Option<(Floor, usize, usize, usize)> = None;
    while n >= 4 {
        let (on_two, on_any) = (room_on_two_layers(task, n), room_at_any_height(task.class, n));
        for (floor, room) in [(Floor::AtLeast(3), on_two), (Floor::NoneAtAnyHeight, on_any)] {
            if let Some(room) =
                room.filter(|&room| links > room && worst.is_none_or(|worst| floor >= worst.0))
            {
                worst = Some((floor, n, links, room));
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
    let (floor, size, links, room) = worst?;
    let vertices = skeleton.vertices().filter(|&v| removed_at[v] <= size).collect();
    let cause = Cause::Dense { vertices, links, room, is_on_two_layers: floor != Floor::NoneAtAnyHeight };
    Some(Bound::new(floor, cause, task.rules()))
}
