//! The crossings of each link, and how far it is from obeying the rules.

use crate::instance::Task;
use crate::instance::fan::{FIRST_CENTRE, Fan, centres};
use crate::model::Class;

/// What routing needs to know of a link that is in the way.
#[derive(Clone, Copy)]
pub(super) struct Obstacle {
    /// The upper end first; the left one if the link is flat.
    pub ends: [u32; 2],
    /// It admits just the links whose crossing would add no fault.
    pub fan: Fan,
    /// What each of its faults costs beyond the weight.
    pub stress: u32,
}

#[derive(Clone, Default)]
struct Account {
    /// Each crossing link, and whether its first end comes from the left.
    crossings: Vec<(u32, bool)>,
    /// Faults of style and flow, and vertices under a flat link.
    shape_faults: u32,
    faults: u32,
    place_in_faulty: u32,
    is_stale: bool,
}

#[derive(Clone)]
pub(super) struct Tally {
    class: Class,
    pub obstacles: Vec<Obstacle>,
    accounts: Vec<Account>,
    stale: Vec<u32>,
    /// All zero between calls.
    votes: Vec<u32>,
    pub faulty: Vec<u32>,
    pub faults: u64,
    /// The price of each fault.
    pub weight: u32,
    /// The sum of the stress over all faults.
    pub stress: u64,
    pub crossings: u64,
}

impl Tally {
    pub fn new(task: Task<'_>, weight: u32) -> Self {
        let links = task.skeleton.links().len();
        let fan = if task.class == Class::PLANAR { Fan::CLOSED } else { Fan::UNCROSSED };
        Self {
            class: task.class,
            obstacles: vec![Obstacle { ends: [0; 2], fan, stress: 0 }; links],
            accounts: vec![Account::default(); links],
            stale: Vec::new(),
            votes: vec![0; links.max(2 * task.skeleton.vertex_count() + FIRST_CENTRE as usize)],
            faulty: Vec::new(),
            faults: 0,
            weight,
            stress: 0,
            crossings: 0,
        }
    }

    fn touch(&mut self, link: u32) -> &mut Account {
        let account = &mut self.accounts[link as usize];
        if !std::mem::replace(&mut account.is_stale, true) {
            self.stale.push(link);
        }
        account
    }

    /// Each link comes with whether its first end reaches the other from the left.
    pub fn cross(&mut self, one: (u32, bool), other: (u32, bool)) {
        self.touch(one.0).crossings.push(other);
        self.touch(other.0).crossings.push(one);
        self.crossings += 1;
    }

    pub fn add_shape_faults(&mut self, link: u32, count: i32) {
        let account = self.touch(link);
        account.shape_faults = account.shape_faults.wrapping_add_signed(count);
    }

    pub fn clear(&mut self, link: u32) {
        self.touch(link).shape_faults = 0;
        while let Some((other, _)) = self.accounts[link as usize].crossings.pop() {
            self.touch(other).crossings.retain(|&(crossing, _)| crossing != link);
            self.crossings -= 1;
        }
    }

    pub fn crossings_of(&self, link: u32) -> &[(u32, bool)] {
        &self.accounts[link as usize].crossings
    }

    /// The price of one fault of this link.
    pub fn price(&self, link: usize) -> u32 {
        self.weight + self.obstacles[link].stress
    }

    /// Takes one part in `relief` off the stress of each link, and adds `rise` to that of the faulty ones.
    pub fn press(&mut self, rise: u32, relief: u32) {
        self.stress = 0;
        for (Obstacle { stress, .. }, account) in self.obstacles.iter_mut().zip(&self.accounts) {
            *stress = *stress - stress.div_ceil(relief) + rise * u32::from(account.faults > 0);
            self.stress += u64::from(*stress) * u64::from(account.faults);
        }
    }

    /// Few links without which the others have no fault.
    pub fn culprits(mut self) -> Vec<u32> {
        let mut culprits = Vec::new();
        while let Some(&faulty) = self.faulty.last() {
            let account = |link: u32| &self.accounts[link as usize];
            let blame = |&link: &u32| {
                let crossed = account(link).crossings.iter().filter(|&&(other, _)| account(other).faults > 0);
                account(link).faults as usize + crossed.count()
            };
            let others = account(faulty)
                .crossings
                .iter()
                .map(|&(other, _)| other)
                .filter(|_| account(faulty).shape_faults == 0);
            let culprit = others.chain([faulty]).max_by_key(blame).unwrap_or(faulty);
            self.clear(culprit);
            self.settle();
            culprits.push(culprit);
        }
        culprits
    }

    /// Brings the totals up to date with the changes since the last call.
    pub fn settle(&mut self) {
        while let Some(link) = self.stale.pop() {
            let (excess, fan) = match self.class {
                Class::FanPlanar => self.outside_fan(link),
                Class::KPlanar(most) => self.beyond_count(link, most),
            };
            let (account, obstacle) = (&mut self.accounts[link as usize], &mut self.obstacles[link as usize]);
            let (old, new) = (account.faults, account.shape_faults + excess);
            (account.faults, account.is_stale, obstacle.fan) = (new, false, fan);
            self.faults = self.faults + u64::from(new) - u64::from(old);
            self.stress += u64::from(new) * u64::from(obstacle.stress);
            self.stress -= u64::from(old) * u64::from(obstacle.stress);

            if old == 0 && new > 0 {
                account.place_in_faulty = self.faulty.len() as u32;
                self.faulty.push(link);
            } else if old > 0 && new == 0 {
                let place = account.place_in_faulty;
                self.faulty.swap_remove(place as usize);
                if let Some(&moved) = self.faulty.get(place as usize) {
                    self.accounts[moved as usize].place_in_faulty = place;
                }
            }
        }
    }

    /// The crossings outside the largest fan. A link that crosses twice does so from both sides, so it counts too.
    fn outside_fan(&mut self, link: u32) -> (u32, Fan) {
        let Self { obstacles, accounts, votes, .. } = self;
        let (ends, crossings) = (obstacles[link as usize].ends, &accounts[link as usize].crossings);
        let offers = crossings.iter().map(|&(other, side)| (&obstacles[other as usize], side));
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

    /// The crossings beyond `most`, those with adjacent links, and repeated ones.
    fn beyond_count(&mut self, link: u32, most: u32) -> (u32, Fan) {
        let Self { obstacles, accounts, votes, .. } = self;
        let (ends, crossings) = (obstacles[link as usize].ends, &accounts[link as usize].crossings);
        let mut good = 0;
        for &(other, _) in crossings {
            let is_apart = obstacles[other as usize].ends.iter().all(|end| !ends.contains(end));
            good += u32::from(std::mem::replace(&mut votes[other as usize], 1) == 0 && is_apart);
        }
        crossings.iter().for_each(|&(other, _)| votes[other as usize] = 0);
        (crossings.len() as u32 - good.min(most), if good < most { Fan::UNCROSSED } else { Fan::CLOSED })
    }
}
