//! The worked example of `docs/methods/two-layers.md` is what the engine does.

use super::sweep;
use super::trimmed::{NO_VERTEX, Trimmed};
use crate::instance::{Link, Skeleton};

const EXAMPLE: &str = include_str!("../../../docs/methods/two-layers/example.txt");

/// Returns each cell as its left rung, its joint and its right rung, with a dot for a missing vertex.
fn cells(edge_list: &str) -> Option<Vec<String>> {
    let mut names = Vec::new();
    let mut number = |name| {
        names.iter().position(|&known| known == name).unwrap_or_else(|| {
            names.push(name);
            names.len() - 1
        })
    };
    let ends: Vec<usize> = edge_list.split_whitespace().map(&mut number).collect();
    let links = ends.chunks(2).map(|ends| Link::new(ends[0], ends[1], false)).collect();
    let trimmed = Trimmed::new(&Skeleton::new(names.len(), links)).ok()?;
    let name = |node| if node == NO_VERTEX { "." } else { names[trimmed.node(node).original as usize] };
    let cells = sweep::cells(&trimmed, &|_, _| false).ok()?;
    let nodes =
        cells.iter().map(|cell| [cell.left[0], cell.left[1], cell.joint, cell.right[0], cell.right[1]]);
    Some(nodes.map(|nodes| nodes.map(name).concat()).collect())
}

#[test]
fn the_worked_example_is_swept_as_the_manual_says() {
    let steps = ["...a.", "a...b", ".b.cp", "cp.qd", "qd.er", "er.hf", "h.xjk", "jk.nm", "nm..."];
    assert_eq!(cells(EXAMPLE).unwrap(), steps);
}

#[test]
fn one_more_leaf_leaves_the_worked_example_without_a_drawing() {
    assert_eq!(cells(&format!("{EXAMPLE} z 8")), None);
}
