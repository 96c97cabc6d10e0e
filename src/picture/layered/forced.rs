//! What ports do to a picture that its reader should know.

use hashbrown::{HashMap, HashSet};

use crate::look::Port;
use crate::picture::geometry::cross;
use crate::picture::scene::{Role, Scene};

/// The pairs of segments that are compared in all.
const WORK: usize = 20_000_000;

pub(super) fn notes(scene: &Scene<'_>) -> Vec<String> {
    crossings(scene).into_iter().chain(unknown_port(scene)).collect()
}

fn name(scene: &Scene<'_>, line: usize) -> String {
    let [source, target] = scene.lines[line].ends.map(|end| scene.nodes[end].id);
    format!("{source} {} {target}", if scene.lines[line].directed { "->" } else { "--" })
}

/// Edges with a common end never cross in a drawing, and ports move no others.
fn crossings(scene: &Scene<'_>) -> Option<String> {
    let bound =
        || scene.lines.iter().enumerate().filter(|(_, line)| line.is_visible() && line.role != Role::Misfit);
    let has_port = |line: usize| scene.lines[line].detail().ends.iter().any(|end| end.port.is_stated());
    let mut at_node: HashMap<usize, Vec<usize>> = HashMap::new();
    bound().for_each(|(index, line)| {
        line.ends.iter().for_each(|&end| at_node.entry(end).or_default().push(index))
    });
    let segments = |line: usize| scene.lines[line].points.windows(2).map(|two| [two[0], two[1]]);
    let (mut found, mut work) = (HashSet::new(), 0);
    'all: for (index, line) in bound().filter(|&(index, _)| has_port(index)) {
        for &other in line.ends.iter().flat_map(|end| &at_node[end]).filter(|&&other| other != index) {
            work += line.points.len() * scene.lines[other].points.len();
            if work > WORK {
                break 'all;
            }
            if segments(index).any(|own| segments(other).any(|theirs| cross(own, theirs))) {
                found.insert([index.min(other), index.max(other)]);
            }
        }
    }
    let Some([first, second]) = found.iter().min().map(|pair| pair.map(|line| name(scene, line))) else {
        return (work > WORK).then(|| "ports may force crossings that the drawing does not have".into());
    };
    Some(match (found.len(), work > WORK) {
        (1, false) => {
            format!("ports force a crossing that the drawing does not have, of {first} and {second}")
        }
        (count, is_partial) => format!(
            "ports force {}{count} crossings that the drawing does not have, such as of {first} and {second}",
            if is_partial { "at least " } else { "" }
        ),
    })
}

fn unknown_port(scene: &Scene<'_>) -> Option<String> {
    let mut ends = scene.lines.iter().flat_map(|line| line.ends.into_iter().zip(&line.detail().ends));
    ends.find_map(|(node, end)| {
        let (node, name) = (&scene.nodes[node], end.port.name.as_deref()?);
        (node.label().and_then(|label| label.port(name)).is_none() && Port::point(name).is_none())
            .then(|| format!("{} has no port {name}, so the edge ends anywhere on it", node.id))
    })
}
