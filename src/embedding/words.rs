//! Decides whether the boundary of a face can be drawn with its nodes on given levels.
//!
//! A *turn* is a peak or a valley of the boundary. It is *small* if the face fills its narrow angle, and
//! *large* if the face wraps around it. A turn is stored as its *reach*: minus its level for a peak, its
//! level for a valley. A small turn is first moved inward to an odd level, so a turn is large exactly if its
//! reach is even.
//!
//! A *word* is the sequence of turns along a boundary, in which peaks and valleys alternate. Take two
//! consecutive turns that reach no further than the turns before and after them. If one is large and one
//! small, they are a *kink*, which can be straightened and so is deleted. Otherwise they are a *curl*, which
//! cannot be drawn.

use super::plan::{Plan, WEST};
use super::plane::Plane;

/// The top and the bottom level of a curl, at which the boundary would have to cross itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Curl(pub i32, pub i32);

/// Returns the reach of a small turn on `level`.
pub(crate) fn small_turn(level: u32, is_peak: bool) -> i32 {
    if is_peak { -(level as i32 | 1) } else { (level as i32 - 1) | 1 }
}

/// Returns the reach of the turn in a corner, or `None` if the boundary passes the corner without turning.
/// The corner opens counterclockwise by `angle` quarter turns from a dart with `heading`. A flat link counts
/// as rising a little to the east.
pub(crate) fn turn(level: u32, heading: u8, angle: u8) -> Option<i32> {
    let is_peak = heading >= WEST;
    match (heading % 2 + angle) / 2 {
        0 => Some(small_turn(level, is_peak)),
        1 => None,
        _ => Some(if is_peak { -(level as i32) } else { level as i32 }),
    }
}

/// Appends `turn` to `word`, and deletes the kinks that this completes.
///
/// In the word of an open path, the first and the last entry only stand for its ends. `is_open_end` says that
/// `turn` is that last entry. A curl that needs both ends is not reported, as the path may be a whole face.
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

/// Cancels the turns of a closed boundary. Returns `Some(true)` if two large turns are left, as for an outer
/// face, `Some(false)` if two small ones are left, as for an inner face, and `None` otherwise.
pub(crate) fn close(turns: &[i32]) -> Result<Option<bool>, Curl> {
    let Some(start) = (0..turns.len()).max_by_key(|&at| turns[at]) else { return Ok(None) };
    let mut word = Vec::new();
    turns[start..].iter().chain(&turns[..=start]).try_for_each(|&turn| push(&mut word, turn, false))?;
    Ok(match word[..] {
        [one, other, _] if (one ^ other) & 1 == 0 => Some(one & 1 == 0),
        _ => None,
    })
}

/// Returns the word of `face` under `plan`, before any cancelling.
pub(crate) fn of_face(plane: &Plane, plan: &Plan, face: usize) -> Vec<i32> {
    plane
        .boundary(face)
        .filter_map(|dart| turn(plan.level[plane.tail(dart)], plan.heading[dart], plan.angle(plane, dart)))
        .collect()
}
