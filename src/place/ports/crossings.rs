//! Finds the crossings that ports add to those of the drawing.
//!
//! Edges with a common end never cross in a drawing, and a port moves a line only near its end. So these are the
//! crossings of a line that has a port with the other lines at its vertices.

use hashbrown::{HashMap, HashSet};

use crate::place::geometry::polyline::{cross, segments};
use crate::place::places::Places;
use crate::place::sizes::Sizes;

/// The most pairs of segments that are compared.
const WORK: usize = 20_000_000;

/// Returns a clause that counts the crossings and names one, if there are any. `name` gives the words for a line.
pub(crate) fn note_on_crossings(
    sizes: &Sizes,
    places: &Places,
    name: impl Fn(usize) -> String,
) -> Option<String> {
    let judged = || sizes.lines.iter().enumerate().filter(|(_, line)| line.is_visible && !line.is_misfit);
    let mut with_ports = judged().filter(|(_, line)| line.has_port()).peekable();
    with_ports.peek()?;
    let mut at_vertex: HashMap<usize, Vec<usize>> = HashMap::new();
    for (index, line) in judged() {
        line.ends.iter().for_each(|&end| at_vertex.entry(end).or_default().push(index));
    }
    let (mut found, mut work) = (HashSet::new(), 0);
    'all: for (index, line) in with_ports {
        for &other in line.ends.iter().flat_map(|end| &at_vertex[end]).filter(|&&other| other != index) {
            let (own, theirs) = (&places.lines[index], &places.lines[other]);
            work += own.len() * theirs.len();
            if work > WORK {
                break 'all;
            }
            if segments(own).any(|own| segments(theirs).any(|theirs| cross(own, theirs))) {
                found.insert([index.min(other), index.max(other)]);
            }
        }
    }
    let Some([first, second]) = found.iter().min().map(|pair| pair.map(name)) else {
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
