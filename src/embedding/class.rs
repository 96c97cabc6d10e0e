//! Checks the crossings of an embedding against the rule of a class.

use super::planarization::Embedding;
use crate::model::Class;

/// A link, and enough of those that cross it to break the rule of a class.
#[derive(Clone, Debug)]
pub(crate) struct Breach {
    pub link: usize,
    pub crossing: Vec<usize>,
}

impl Embedding {
    /// Returns the first link whose crossings break the rule of `class`, if there is one.
    pub fn breach(&self, class: Class) -> Option<Breach> {
        (0..self.skeleton.links().len()).find_map(|link| self.breach_at(link, class, |_| true))
    }

    /// Checks the crossings of one link. Only the crossing links that `counts` accepts take part.
    pub fn breach_at(&self, link: usize, class: Class, counts: impl Fn(usize) -> bool) -> Option<Breach> {
        // `centres` holds the ends that all crossing links so far share, each with its side of `link`.
        let (mut crossing, mut centres) = (Vec::new(), [None; 2]);
        for (other, is_rightward) in self.crossings_of(link).filter(|&(other, _)| counts(other)) {
            let [first, second] = self.skeleton.links()[other].ends();
            let offered = [Some((first, is_rightward)), Some((second, !is_rightward))];
            centres =
                offered.map(|centre| centre.filter(|_| crossing.is_empty() || centres.contains(&centre)));
            crossing.push(other);
            match class {
                Class::KPlanar(most) if crossing.len() > most as usize => {
                    return Some(Breach { link, crossing });
                }
                Class::FanPlanar if centres == [None; 2] => {
                    // The first two links fix the centre of the fan, and the last one misses it.
                    crossing.drain(2.min(crossing.len() - 1)..crossing.len() - 1);
                    return Some(Breach { link, crossing });
                }
                _ => {}
            }
        }
        None
    }

    /// Finds three links that all cross each other. Links are straight within a strip, so the order of such
    /// crossings does not follow from the orders within the layers, and no engine can keep it.
    pub fn mutual_crossing(&self) -> Option<[usize; 3]> {
        // Each link lists only the crossing links that have more crossings, which keeps the lists short.
        let (count, rank) = (self.skeleton.links().len(), |link: usize| (self.darts_of(link).len(), link));
        let busier = |link| {
            self.crossings_of(link)
                .map(|(other, _)| other)
                .filter(|&other| rank(other) > rank(link))
                .collect()
        };
        let (busier, mut crossed_by): (Vec<Vec<usize>>, _) =
            ((0..count).map(busier).collect(), vec![count; count]);
        (0..count).find_map(|link| {
            busier[link].iter().for_each(|&other| crossed_by[other] = link);
            busier[link].iter().find_map(|&one| {
                busier[one].iter().find(|&&other| crossed_by[other] == link).map(|&other| [link, one, other])
            })
        })
    }
}
