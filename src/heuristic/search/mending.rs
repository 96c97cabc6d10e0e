//! Removes the misfits of a long arrangement, by searching in a short section around each.

use std::ops::Range;

use fastrand::Rng;

use super::scale::FAULT;
use super::schedule::Strictness;
use super::section::{Section, StationMap, paste};
use super::sections::{Sections, walk};
use super::state::SearchState;
use crate::instance::{Arrangement, FlowBreach, Stop, Task};

/// The longest misfit that is tried, in stations. A longer one would need a section in which moves are too slow.
const LONGEST_MISFIT: u32 = 1000;
/// A round is *idle* if it mends nothing. After each, sections get longer, and walks longer and hotter. Mending ends
/// after this many.
const MOST_IDLE_ROUNDS: u32 = 10;
const MENDING_MOVES_PER_VERTEX: u64 = 12;
/// Temperatures are measured in faults.
const FIRST_TEMPERATURE: f32 = 0.7;
const RISE_PER_IDLE_ROUND: f32 = 0.06;
const LAST_TEMPERATURE: f32 = 0.5;
/// Untwisting is tried after this many idle rounds, and each try may have as many of its own.
const IDLE_ROUNDS_PER_TWIST: u32 = 2;
/// The most misfits at which untwisting is tried. More have other causes, and a try for each would take too long.
const MOST_TWISTS: usize = 40;

/// One round of mending.
struct Mending {
    height: u32,
    /// How many idle rounds came before it.
    idle: u32,
    /// The tick at which it must end.
    end: u64,
    /// It works only at the misfits that reach into these stations.
    stations: Range<u32>,
}

impl Mending {
    fn is_over(&self, stop: &Stop) -> bool {
        stop.now() >= self.end || stop.is_due()
    }
}

impl Sections<'_> {
    /// Mends misfits, on up to `height` layers, until none is left or none will go, or for about `ticks`. They must
    /// have no bends.
    pub fn mend(&self, arrangement: &mut Arrangement, height: u32, ticks: u64, rng: &mut Rng, stop: &Stop) {
        let (end, height) = (stop.now().saturating_add(ticks), height.max(arrangement.height()));
        let above = (height - arrangement.height()) / 2;
        arrangement.layer.iter_mut().for_each(|layer| *layer += above);
        let (mut mending, mut twists_at) =
            (Mending { height, idle: 0, end, stations: 0..u32::MAX }, IDLE_ROUNDS_PER_TWIST);
        let may_twist = !self.task.skeleton.has_downward_links();
        while mending.idle < MOST_IDLE_ROUNDS && arrangement.misfit_count() > 0 && !mending.is_over(stop) {
            mending.idle = if self.mend_once(arrangement, &mending, rng, stop) {
                mending.idle / 2
            } else {
                mending.idle + 1
            };
            if may_twist && mending.idle == twists_at && arrangement.misfit_count() <= MOST_TWISTS {
                self.untwist(arrangement, &mending, rng, stop);
                twists_at += IDLE_ROUNDS_PER_TWIST;
            }
        }
        arrangement.drop_empty_layers(self.task.skeleton);
    }

    /// Makes one round, and says whether it mended something.
    fn mend_once(
        &self,
        arrangement: &mut Arrangement,
        mending: &Mending,
        rng: &mut Rng,
        stop: &Stop,
    ) -> bool {
        let (&Mending { height, idle, end, .. }, before) = (mending, arrangement.misfit_count());
        let map = StationMap::new(self.task.skeleton, arrangement, height, self.rank);
        let mut misfits = map.misfits();
        misfits.retain(|&[first, last]| first < mending.stations.end && mending.stations.start <= last);
        rng.shuffle(&mut misfits);
        let around = |&[first, last]: &[u32; 2]| {
            let length = self.length * (4 + rng.u32(..=idle)) / 4;
            let before = rng.u32(length / 3..=length * 2 / 3);
            (last - first < LONGEST_MISFIT).then(|| first.saturating_sub(before)..last + 1 + length - before)
        };
        let ranges = misfits.iter().filter_map(around).collect();
        let improve =
            |section: &Section, rng: &mut Rng, stop: &Stop| cool(self.task, section, idle, rng, stop);
        let sections = self.round(&map, ranges, end, rng, stop, improve);
        paste(self.task.skeleton, arrangement, sections);
        // A round that mends only one in very many is as good as idle.
        arrangement.misfit_count() + misfits.len() / 32 < before
    }

    /// A misfit that no section mends often sits in a half twist of the whole band. So at each, this tries to turn all
    /// that follows upside down.
    fn untwist(&self, arrangement: &mut Arrangement, whole: &Mending, rng: &mut Rng, stop: &Stop) {
        let mut start = 0;
        while !whole.is_over(stop) {
            let map = StationMap::new(self.task.skeleton, arrangement, whole.height, self.rank);
            let middles = map.misfits().into_iter().map(|[first, last]| first.midpoint(last));
            let Some(first) = middles.clone().filter(|&middle| middle >= start).min() else { return };
            start = first + self.length;
            let near: Vec<u32> = middles.filter(|middle| (first..start).contains(middle)).collect();
            let cut = near[rng.usize(..near.len())];
            let (mut twisted, stations) =
                (map.twisted(cut), cut.saturating_sub(self.length)..cut + self.length);
            let mut mending = Mending { idle: 0, stations, ..*whole };
            while mending.idle < IDLE_ROUNDS_PER_TWIST && !mending.is_over(stop) {
                mending.idle += u32::from(!self.mend_once(&mut twisted, &mending, rng, stop));
                if twisted.misfit_count() < arrangement.misfit_count() {
                    *arrangement = twisted;
                    break;
                }
            }
        }
    }
}

/// Cools the section once, after `idle` rounds without a gain. An outcome with as many misfits as before is taken too,
/// since they may have moved to where the next section can mend them.
fn cool(task: Task<'_>, section: &Section, idle: u32, rng: &mut Rng, stop: &Stop) -> Option<Arrangement> {
    let schedule = Strictness::Strict.schedule();
    let mut walk = walk(task, section, schedule.prices, FAULT, rng);
    walk.chances = schedule.chances;
    let steps = MENDING_MOVES_PER_VERTEX * section.area.movable as u64 * u64::from(1 + idle / 2);
    let temperatures = [FIRST_TEMPERATURE + RISE_PER_IDLE_ROUND * rng.u32(..=idle) as f32, LAST_TEMPERATURE];
    let troubles = |state: &SearchState<'_>| state.misfits.len() as u64 + state.counts.faults;
    let breach = |layer: &[u32]| FlowBreach::of(Task { skeleton: &section.skeleton, ..task }, layer);
    let (mut fewest, mut best, most_breach) =
        (troubles(&walk.state), None, breach(&section.arrangement.layer));
    for step in 0..steps {
        schedule.step(&mut walk, temperatures, step, steps);
        if troubles(&walk.state) < fewest && breach(&walk.state.layer) <= most_breach {
            (fewest, best) = (troubles(&walk.state), Some(walk.state.arrangement()));
        }
        if walk.is_due(stop) || fewest == 0 {
            break;
        }
    }
    let is_sound = |arrangement: &Arrangement| {
        arrangement.misfit_count() <= section.arrangement.misfit_count()
            && !arrangement.misfit[section.inner_links..].contains(&true)
            && breach(&arrangement.layer) <= most_breach
    };
    [walk.state.arrangement()].into_iter().chain(best).filter(is_sound).min_by_key(Arrangement::misfit_count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heuristic::threads::Threads;
    use crate::instance::{Link, Skeleton, crossings};
    use crate::model::{Class, Style};

    /// The band is rigid, so no single section can take the twist out.
    #[test]
    fn a_half_twist_in_a_triangulated_band_is_mended() {
        let (layers, count) = (4, 1600);
        let steps =
            |v: usize| [layers, 1, layers + 1].into_iter().take(if v % layers == layers - 1 { 1 } else { 3 });
        let pairs =
            (0..count).flat_map(|v| steps(v).map(move |step| (v, v + step))).filter(|pair| pair.1 < count);
        let skeleton = Skeleton::new(count, pairs.map(|(a, b)| Link::new(a, b, false)).collect());
        let rank: Vec<u32> = (0..count as u32).collect();
        let mut straight =
            Arrangement::on_layers(&skeleton, rank.iter().map(|v| v % layers as u32).collect());
        straight.x = rank.iter().map(|v| v / layers as u32).collect();

        let mut arrangement = StationMap::new(&skeleton, &straight, 4, &rank).twisted(800);
        assert_eq!((arrangement.misfit_count(), crossings::total(&skeleton, &arrangement)), (7, 0));
        assert_eq!([arrangement.layer[796], arrangement.layer[800]], [0, 3]);

        let task = Task::new(&skeleton, Class::PLANAR, Style::Short);
        let sections = Sections { task, rank: &rank, length: 32, threads: Threads { count: 1 } };
        sections.mend(
            &mut arrangement,
            4,
            u64::MAX,
            &mut Rng::with_seed(0),
            &Stop::default().after_work(u64::MAX),
        );
        assert_eq!((arrangement.misfit_count(), crossings::total(&skeleton, &arrangement)), (0, 0));
    }
}
