//! Goes through the links of an ordered arrangement and marks as misfits those that would break a rule.

use crate::instance::crossings::{ItemNumbers, Piece, pieces};
use crate::instance::fan::{DrawnLink, Fan};
use crate::instance::{Arrangement, Task};
use crate::tuning::capacity::GREEDY_CROSSING_LIMIT;

pub(super) fn fit(task: Task<'_>, mut arrangement: Arrangement) -> Arrangement {
    let skeleton = task.skeleton;
    for (index, link) in skeleton.links().iter().enumerate() {
        let [a, b] = link.ends();
        let fits = match arrangement.layer[a].abs_diff(arrangement.layer[b]) {
            0 => task.allows_flat(index) && arrangement.x[a].abs_diff(arrangement.x[b]) == 1,
            1 => true,
            _ => task.style.allows_long(),
        };
        arrangement.misfit[index] |= !fits || link.downward && arrangement.layer[a] > arrangement.layer[b];
    }
    let pieces = pieces(skeleton, &arrangement, &ItemNumbers::new(skeleton, &arrangement));
    if pieces.is_sorted_by_key(|piece| piece.bottom) {
        return arrangement;
    }

    // How far a piece moves between the upper and the lower order is a cheap guess at its crossings.
    let mut by_bottom: Vec<usize> = (0..pieces.len()).collect();
    by_bottom.sort_by_key(|&at| pieces[at].bottom);
    let mut trouble = vec![0; skeleton.links().len()];
    for (rank, &at) in by_bottom.iter().enumerate() {
        trouble[pieces[at].link as usize] += rank.abs_diff(at);
    }
    let mut queue = by_bottom;
    queue.sort_unstable_by_key(|&at| (trouble[pieces[at].link as usize], pieces[at].link));

    let mut admitted = Admitted::new(task, &pieces);
    for own in queue.chunk_by(|&a, &b| pieces[a].link == pieces[b].link) {
        let link = pieces[own[0]].link as usize;
        if !admitted.try_link(&arrangement, link, own) {
            arrangement.misfit[link] = true;
        }
    }
    arrangement
}

/// The links that are let in so far, and their crossings.
struct Admitted<'a> {
    task: Task<'a>,
    pieces: &'a [Piece],
    /// A segment tree of the least and the greatest bottom among the admitted pieces.
    bottoms: Vec<(u32, u32)>,
    fans: Vec<Fan>,
    /// The link that was last found to cross each link.
    last_met: Vec<usize>,
    crossings_seen: usize,
}

impl<'a> Admitted<'a> {
    fn new(task: Task<'a>, pieces: &'a [Piece]) -> Self {
        let links = task.skeleton.links().len();
        Self {
            task,
            pieces,
            bottoms: vec![(u32::MAX, 0); 2 * pieces.len().next_power_of_two()],
            fans: vec![Fan::UNCROSSED; links],
            last_met: vec![usize::MAX; links],
            crossings_seen: 0,
        }
    }

    fn try_link(&mut self, arrangement: &Arrangement, link: usize, own: &[usize]) -> bool {
        let Some(changes) = self.fans_with(arrangement, link, own) else { return false };
        self.crossings_seen += changes.len() - 1;
        for (link, fan) in changes {
            self.fans[link] = fan;
        }
        for &at in own {
            let (bottom, mut node) = (self.pieces[at].bottom, self.bottoms.len() / 2 + at);
            while node > 0 {
                let (least, greatest) = self.bottoms[node];
                self.bottoms[node] = (least.min(bottom), greatest.max(bottom));
                node /= 2;
            }
        }
        true
    }

    /// Returns the fans that would change if the link, whose pieces are `own`, were let in; `None` if it breaks a rule.
    fn fans_with(
        &mut self,
        arrangement: &Arrangement,
        link: usize,
        own: &[usize],
    ) -> Option<Vec<(usize, Fan)>> {
        let Task { skeleton, class, .. } = self.task;
        let with_fan = |link: usize, fan| DrawnLink {
            ends: arrangement.ends_from_top(skeleton, link).map(|end| end as u32),
            fan,
        };
        let (mut drawn, mut changes) = (with_fan(link, Fan::UNCROSSED), Vec::new());
        for &at in own {
            let bottom = self.pieces[at].bottom;
            let mut stack = vec![(1, 0, self.bottoms.len() / 2)];
            while let Some((node, start, end)) = stack.pop() {
                let (least, greatest) = self.bottoms[node];
                if !(start < at && greatest > bottom || end > at + 1 && least < bottom) {
                    continue;
                }
                if end - start > 1 {
                    let middle = start.midpoint(end);
                    stack.extend([(2 * node, start, middle), (2 * node + 1, middle, end)]);
                    continue;
                }
                let other = self.pieces[start].link as usize;
                let again = std::mem::replace(&mut self.last_met[other], link) == link;
                if again || self.crossings_seen > GREEDY_CROSSING_LIMIT {
                    return None;
                }
                let other_crossed;
                [drawn, other_crossed] =
                    drawn.cross(with_fan(other, self.fans[other]), [at < start, start < at], class)?;
                changes.push((other, other_crossed.fan));
            }
        }
        changes.push((link, drawn.fan));
        Some(changes)
    }
}
