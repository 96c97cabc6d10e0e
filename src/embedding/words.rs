//! Whether the boundary of a face can be drawn with given heights.
//!
//! A *turn* is a peak or a valley of the boundary. It is written as its *reach*: minus its level for a
//! peak, its level for a valley. A small turn is first moved inward to an odd level, so a turn is large
//! exactly if its reach is even. The turns of a boundary alternate between peaks and valleys.

use super::plan::{Plan, WEST};
use super::plane::Plane;

/// Two turns of one size between two that reach at least as far: the boundary would cross itself.
/// These are the top and the bottom level of the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Curl(pub i32, pub i32);

pub(crate) fn small_turn(level: u32, is_peak: bool) -> i32 {
    if is_peak { -(level as i32 | 1) } else { (level as i32 - 1) | 1 }
}

/// The turn in a corner that opens by `angle` quarters from a dart with this heading, if it has one.
/// Flat edges count as rising a little to the east.
pub(crate) fn turn(level: u32, heading: u8, angle: u8) -> Option<i32> {
    let is_peak = heading >= WEST;
    match (heading % 2 + angle) / 2 {
        0 => Some(small_turn(level, is_peak)),
        1 => None,
        _ => Some(if is_peak { -(level as i32) } else { level as i32 }),
    }
}

/// Appends a turn, and cancels each large turn with a small neighbour where the two make a mere kink.
///
/// The first and last entries of an open boundary only stand in for turns. If both take part in a
/// curl, the curl may be a whole face; `is_open_end` says that this entry is the last of such a word.
pub(crate) fn push(word: &mut Vec<i32>, turn: i32, is_open_end: bool) -> Result<(), Curl> {
    word.push(turn);
    while let [.., w, x, y, z] = word[..] {
        if w < y || z < x {
            break;
        } else if (x ^ y) & 1 == 1 {
            word.drain(word.len() - 3..word.len() - 1);
        } else if is_open_end && word.len() == 4 {
            break;
        } else {
            return Err(Curl(-x.min(y), x.max(y)));
        }
    }
    Ok(())
}

/// Reduces the turns of a whole boundary. `Some(true)` is an outer face and `Some(false)` an inner one.
pub(crate) fn close(turns: &[i32]) -> Result<Option<bool>, Curl> {
    let Some(start) = (0..turns.len()).max_by_key(|&at| turns[at]) else { return Ok(None) };
    let mut word = Vec::new();
    turns[start..].iter().chain(&turns[..=start]).try_for_each(|&turn| push(&mut word, turn, false))?;
    Ok(match word[..] {
        [one, other, _] if (one ^ other) & 1 == 0 => Some(one & 1 == 0),
        _ => None,
    })
}

pub(crate) fn of_face(plane: &Plane, plan: &Plan, face: usize) -> Vec<i32> {
    plane
        .boundary(face)
        .filter_map(|dart| turn(plan.level[plane.tail(dart)], plan.heading[dart], plan.angle(plane, dart)))
        .collect()
}
