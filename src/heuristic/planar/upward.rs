//! Fits a plane graph to directions on all its links, after Bertolazzi, Di Battista, Liotta and Mannino.
//!
//! A *switch* is a corner whose two links both leave its vertex or both enter it. Each source and each sink has
//! one *large* switch, and all other switches are small. A drawing exists exactly if the large ones can be chosen
//! so that each face has two more small switches than large ones, but the outer face two fewer.

use std::cmp::Reverse;

use super::sweep::SweepSources;
use crate::embedding::Plane;

pub(super) struct Upward<'a> {
    plane: &'a Plane,
    choice: LargeCorners,
    /// The two sources or sinks that are left over until a face is made the outer one.
    spare: [usize; 2],
}

/// A choice of large corners, which is a matching of sources and sinks to faces.
#[derive(Clone)]
struct LargeCorners {
    /// For each face, its large corners, and how many more it needs.
    large: Vec<Vec<usize>>,
    room: Vec<usize>,
    /// For each face: the last search that reached it, the corner by which it did, and the large corner that its vertex
    /// would give up for that one.
    reached: Vec<(usize, usize, Option<usize>)>,
    searches: usize,
}

impl LargeCorners {
    /// Gives `vertex` a large corner, and moves others along an augmenting path to make room. If there is no such path,
    /// the error holds the faces that the search reached.
    fn add(&mut self, plane: &Plane, vertex: usize, work: &mut usize) -> Result<(), Vec<usize>> {
        self.searches += 1;
        let mut faces = Vec::new();
        let mut found = self.reach(plane, vertex, None, &mut faces, work);
        let mut next = 0;
        while found.is_none() {
            let Some(&face) = faces.get(next) else { return Err(faces) };
            next += 1;
            found = (0..self.large[face].len()).rev().find_map(|at| {
                let corner = self.large[face][at];
                self.reach(plane, plane.tail(corner), Some(corner), &mut faces, work)
            });
        }
        while let Some(face) = found {
            let (_, corner, replaced) = self.reached[face];
            self.large[face].push(corner);
            self.room[face] -= 1;
            found = replaced.map(|old| plane.face(old));
            if let Some(face) = found {
                let large = &mut self.large[face];
                large.iter().rposition(|&other| Some(other) == replaced).map(|at| large.swap_remove(at));
                self.room[face] += 1;
            }
        }
        Ok(())
    }

    /// Adds the faces around `vertex` that this search has not seen to `faces`. Stops at one that has room, and returns
    /// it.
    fn reach(
        &mut self,
        plane: &Plane,
        vertex: usize,
        old: Option<usize>,
        faces: &mut Vec<usize>,
        work: &mut usize,
    ) -> Option<usize> {
        plane.around(vertex).find_map(|corner| {
            let face = plane.face(corner);
            *work += 1;
            (self.reached[face].0 != self.searches).then_some(())?;
            self.reached[face] = (self.searches, corner, old);
            faces.push(face);
            (self.room[face] > 0).then_some(face)
        })
    }
}

impl<'a> Upward<'a> {
    /// Also returns the faces that may do as the outer one, the longest first. The directions must form no cycle, and
    /// at each vertex the darts that point down must lie side by side. It gives up once `work` exceeds `limit`.
    pub fn new(plane: &'a Plane, work: &mut usize, limit: usize) -> Option<(Self, Vec<usize>)> {
        let count = plane.face_count();
        let room = (0..count).map(|face| (switches(plane, face).count() / 2).checked_sub(1));
        let mut choice = LargeCorners {
            large: vec![Vec::new(); count],
            room: room.collect::<Option<_>>()?,
            reached: vec![(0, 0, None); count],
            searches: 0,
        };
        let mut spare = Vec::new();
        for vertex in 0..plane.node_count() {
            if plane.around(vertex).all(|dart| is_down(dart) == is_down(plane.next(dart))) {
                spare.extend(choice.add(plane, vertex, work).err().map(|_| vertex));
                if spare.len() > 2 || *work > limit {
                    return None;
                }
            }
        }
        let spare: [usize; 2] = spare.try_into().ok()?;
        let mut faces = choice.add(plane, spare[0], work).err()?;
        choice.add(plane, spare[1], work).err()?;
        faces.retain(|&face| choice.reached[face].0 == choice.searches);
        faces.sort_by_cached_key(|&face| Reverse(plane.boundary(face).count()));
        Some((Self { plane, choice, spare }, faces))
    }

    /// Returns where the sources come in, if there is a drawing with the face `outer` outside.
    pub fn starts(&self, outer: usize, work: &mut usize) -> Option<SweepSources> {
        let plane = self.plane;
        let mut choice = self.choice.clone();
        choice.room[outer] = 2;
        *work += plane.darts().len();
        self.spare.iter().try_for_each(|&vertex| choice.add(plane, vertex, work).ok())?;
        let mut is_large = vec![false; plane.darts().len()];
        choice.large.iter().flatten().for_each(|&corner| is_large[corner] = true);

        let mut starts = SweepSources::default();
        for face in (0..plane.face_count()).filter(|&face| !choice.large[face].is_empty()) {
            // Three switches in a row that are large, small and small form a pocket. A line from the first to the
            // third cuts it off, and a source at the first can come in along that line.
            let mut ring: Vec<usize> = switches(plane, face).collect();
            let sums = ring.iter().scan(0i64, |sum, &corner| {
                *sum += if is_large[corner] { 1 } else { -1 };
                Some(*sum)
            });
            // No pocket spans the place where the small switches are furthest ahead.
            let start = sums.enumerate().min_by_key(|&(_, sum)| sum)?.0 + 1;
            ring.rotate_left(start);
            let mut rest: Vec<usize> = Vec::new();
            for corner in ring {
                while let [.., first, second] = rest[..]
                    && [first, second, corner].map(|corner| is_large[corner]) == [true, false, false]
                {
                    starts.later.extend(is_down(first).then_some((corner, first)));
                    rest.truncate(rest.len() - 2);
                }
                rest.push(corner);
            }
            if face == outer {
                let sink = rest.iter().position(|&corner| is_large[corner] && !is_down(corner))?;
                rest.rotate_left(sink);
                starts.top = rest.into_iter().filter(|&corner| is_large[corner] && is_down(corner)).collect();
            }
        }
        starts.later.reverse();
        starts.later.sort_by_key(|start| start.0);
        Some(starts)
    }
}

/// Each link points down from its first end.
fn is_down(dart: usize) -> bool {
    dart.is_multiple_of(2)
}

fn switches(plane: &Plane, face: usize) -> impl Iterator<Item = usize> {
    plane.boundary(face).filter(|&corner| is_down(corner) == is_down(plane.next(corner)))
}
