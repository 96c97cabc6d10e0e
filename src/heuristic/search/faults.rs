//! Counts the *faults* of each link: how far it is from obeying the class, the style and the flow.

use crate::instance::Task;
use crate::instance::fan::{FIRST_CENTRE, Fan, centres};
use crate::model::Class;

/// What routing needs to know of a link that it might cross.
#[derive(Clone, Copy)]
pub(super) struct CrossedLink {
    /// The upper end first; the left one if the link is flat.
    pub ends: [u32; 2],
    /// It admits just the links whose crossing would add no fault.
    pub fan: Fan,
    /// What each of its faults costs on top of the common weight. It grows while the link stays faulty.
    pub stress: u32,
}

#[derive(Clone, Default)]
struct LinkFaults {
    /// Each crossing link, and whether its first end comes from the left.
    crossings: Vec<(u32, bool)>,
    /// Faults of style and flow, and vertices under a flat link.
    shape_faults: u32,
    faults: u32,
    place_in_faulty: u32,
    is_stale: bool,
}

#[derive(Clone)]
pub(super) struct FaultCounts {
    class: Class,
    pub links_in_way: Vec<CrossedLink>,
    records: Vec<LinkFaults>,
    stale: Vec<u32>,
    /// Scratch space, to count how often each centre or link occurs. It is all zero between calls.
    votes: Vec<u32>,
    pub faulty: Vec<u32>,
    pub faults: u64,
    /// The price of each fault.
    pub weight: u32,
    /// The sum of the stress over all faults.
    pub stress: u64,
    pub crossings: u64,
}

impl FaultCounts {
    pub fn new(task: Task<'_>, weight: u32) -> Self {
        let links = task.skeleton.links().len();
        let fan = if task.class == Class::PLANAR { Fan::CLOSED } else { Fan::UNCROSSED };
        Self {
            class: task.class,
            links_in_way: vec![CrossedLink { ends: [0; 2], fan, stress: 0 }; links],
            records: vec![LinkFaults::default(); links],
            stale: Vec::new(),
            votes: vec![0; links.max(2 * task.skeleton.vertex_count() + FIRST_CENTRE as usize)],
            faulty: Vec::new(),
            faults: 0,
            weight,
            stress: 0,
            crossings: 0,
        }
    }

    fn touch(&mut self, link: u32) -> &mut LinkFaults {
        let record = &mut self.records[link as usize];
        if !std::mem::replace(&mut record.is_stale, true) {
            self.stale.push(link);
        }
        record
    }

    /// Records a crossing. Each link comes with whether its first end reaches the other from the left.
    pub fn cross(&mut self, one: (u32, bool), other: (u32, bool)) {
        self.touch(one.0).crossings.push(other);
        self.touch(other.0).crossings.push(one);
        self.crossings += 1;
    }

    pub fn add_shape_faults(&mut self, link: u32, count: i32) {
        let record = self.touch(link);
        record.shape_faults = record.shape_faults.wrapping_add_signed(count);
    }

    pub fn clear(&mut self, link: u32) {
        self.touch(link).shape_faults = 0;
        while let Some((other, _)) = self.records[link as usize].crossings.pop() {
            self.touch(other).crossings.retain(|&(crossing, _)| crossing != link);
            self.crossings -= 1;
        }
    }

    pub fn crossings_of(&self, link: u32) -> &[(u32, bool)] {
        &self.records[link as usize].crossings
    }

    /// The price of one fault of this link.
    pub fn price(&self, link: usize) -> u32 {
        self.weight + self.links_in_way[link].stress
    }

    /// Lowers the stress of each link by one part in `relief`, and adds `rise` to that of the faulty ones.
    pub fn raise_stress(&mut self, rise: u32, relief: u32) {
        self.stress = 0;
        for (CrossedLink { stress, .. }, record) in self.links_in_way.iter_mut().zip(&self.records) {
            *stress = *stress - stress.div_ceil(relief) + rise * u32::from(record.faults > 0);
            self.stress += u64::from(*stress) * u64::from(record.faults);
        }
    }

    /// Returns a small set of links without which the others have no fault.
    pub fn links_to_drop(mut self) -> Vec<u32> {
        let mut links_to_drop = Vec::new();
        while let Some(&faulty) = self.faulty.last() {
            let record = |link: u32| &self.records[link as usize];
            let blame = |&link: &u32| {
                let crossed = record(link).crossings.iter().filter(|&&(other, _)| record(other).faults > 0);
                record(link).faults as usize + crossed.count()
            };
            let others = record(faulty)
                .crossings
                .iter()
                .map(|&(other, _)| other)
                .filter(|_| record(faulty).shape_faults == 0);
            let dropped = others.chain([faulty]).max_by_key(blame).unwrap_or(faulty);
            self.clear(dropped);
            self.update();
            links_to_drop.push(dropped);
        }
        links_to_drop
    }

    /// Brings the totals up to date with the changes since the last call.
    pub fn update(&mut self) {
        while let Some(link) = self.stale.pop() {
            let (excess, fan) = match self.class {
                Class::FanPlanar => self.outside_fan(link),
                Class::KPlanar(most) => self.beyond_count(link, most),
            };
            let (record, in_way) = (&mut self.records[link as usize], &mut self.links_in_way[link as usize]);
            let (old, new) = (record.faults, record.shape_faults + excess);
            (record.faults, record.is_stale, in_way.fan) = (new, false, fan);
            self.faults = self.faults + u64::from(new) - u64::from(old);
            self.stress += u64::from(new) * u64::from(in_way.stress);
            self.stress -= u64::from(old) * u64::from(in_way.stress);

            if old == 0 && new > 0 {
                record.place_in_faulty = self.faulty.len() as u32;
                self.faulty.push(link);
            } else if old > 0 && new == 0 {
                let place = record.place_in_faulty;
                self.faulty.swap_remove(place as usize);
                if let Some(&moved) = self.faulty.get(place as usize) {
                    self.records[moved as usize].place_in_faulty = place;
                }
            }
        }
    }

    /// Returns the number of crossings outside the largest fan, and that fan. A link that crosses twice does so from
    /// both sides, so one of the two is counted.
    fn outside_fan(&mut self, link: u32) -> (u32, Fan) {
        let Self { links_in_way, records, votes, .. } = self;
        let (ends, crossings) = (links_in_way[link as usize].ends, &records[link as usize].crossings);
        let offers = crossings.iter().map(|&(other, side)| (&links_in_way[other as usize], side));
        let apart =
            offers.filter(|(other, _)| !ends.contains(&other.ends[0]) && !ends.contains(&other.ends[1]));
        let (mut most, mut fan) = (0, Fan::UNCROSSED);
        for centre in apart.clone().flat_map(|(other, side)| centres(other.ends, side)) {
            votes[centre as usize] += 1;
            if votes[centre as usize] > most {
                (most, fan) = (votes[centre as usize], Fan([centre; 2]));
            } else if votes[centre as usize] == most {
                fan.0[1] = centre;
            }
        }
        apart
            .flat_map(|(other, side)| centres(other.ends, side))
            .for_each(|centre| votes[centre as usize] = 0);
        (crossings.len() as u32 - most, fan)
    }

    /// Returns the number of crossings that a k-planar class forbids (those beyond `most`, with adjacent links, or
    /// repeated), and whether one more is allowed, as a fan.
    fn beyond_count(&mut self, link: u32, most: u32) -> (u32, Fan) {
        let Self { links_in_way, records, votes, .. } = self;
        let (ends, crossings) = (links_in_way[link as usize].ends, &records[link as usize].crossings);
        let mut good = 0;
        for &(other, _) in crossings {
            let is_apart = links_in_way[other as usize].ends.iter().all(|end| !ends.contains(end));
            good += u32::from(std::mem::replace(&mut votes[other as usize], 1) == 0 && is_apart);
        }
        crossings.iter().for_each(|&(other, _)| votes[other as usize] = 0);
        (crossings.len() as u32 - good.min(most), if good < most { Fan::UNCROSSED } else { Fan::CLOSED })
    }
}
