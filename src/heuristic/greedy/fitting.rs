//! Goes through the links of an ordered arrangement and marks as misfits those that would break a rule.

use crate::instance::crossings::{ItemNumbers, Piece, pieces};
use crate::instance::{Arrangement, Task};
use crate::model::Class;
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

/// What has crossed a link.
#[derive(Clone, Copy, Default)]
struct Load {
    count: u32,
    /// The vertices that can still be the centre of the fan, each with the side that it is on.
    centres: [Option<(u32, bool)>; 2],
}

impl Load {
    /// The load after one more crossing, by a link whose upper end comes from the left or not.
    fn with(self, class: Class, [upper, lower]: [usize; 2], from_left: bool) -> Option<Self> {
        let offered = [Some((upper as u32, from_left)), Some((lower as u32, !from_left))];
        let centres =
            offered.map(|centre| centre.filter(|_| self.count == 0 || self.centres.contains(&centre)));
        let fits = match class {
            Class::KPlanar(most) => self.count < most,
            Class::FanPlanar => centres != [None, None],
        };
        fits.then_some(Self { count: self.count + 1, centres })
    }
}

struct Admitted<'a> {
    task: Task<'a>,
    pieces: &'a [Piece],
    /// A segment tree of the least and the greatest bottom among the admitted pieces.
    bottoms: Vec<(u32, u32)>,
    loads: Vec<Load>,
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
            loads: vec![Load::default(); links],
            last_met: vec![usize::MAX; links],
            crossings_seen: 0,
        }
    }

    fn try_link(&mut self, arrangement: &Arrangement, link: usize, own: &[usize]) -> bool {
        let Some(changes) = self.loads_with(arrangement, link, own) else { return false };
        self.crossings_seen += changes.len() - 1;
        for (link, load) in changes {
            self.loads[link] = load;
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

    /// The new loads if the link, whose pieces are `own`, were let in; `None` if it breaks a rule.
    fn loads_with(
        &mut self,
        arrangement: &Arrangement,
        link: usize,
        own: &[usize],
    ) -> Option<Vec<(usize, Load)>> {
        let Task { skeleton, class, .. } = self.task;
        let (mut load, mut changes) = (Load::default(), Vec::new());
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
                if again
                    || self.crossings_seen > GREEDY_CROSSING_LIMIT
                    || skeleton.links()[link].touches(skeleton.links()[other])
                {
                    return None;
                }
                load = load.with(class, arrangement.ends_from_top(skeleton, other), start < at)?;
                changes.push((
                    other,
                    self.loads[other].with(class, arrangement.ends_from_top(skeleton, link), at < start)?,
                ));
            }
        }
        changes.push((link, load));
        Some(changes)
    }
}
