//! A summary of the routes that cross one route, which is enough to judge any class. Summaries add up.

use std::ops::Add;

use crate::model::{Class, Vertex};

#[derive(Clone, Copy, Default)]
pub(super) struct Crossers {
    pub count: u32,
    /// The ends that all crossing routes share, each with the side of the crossed route that it lies on.
    /// `true` is the left of a slanted route, and the top of a flat one.
    pub centres: [Option<(Vertex, bool)>; 2],
}

impl Crossers {
    /// Summarises one crossing route with the ends `first` and `second`, of which `first` lies on `side`.
    pub fn one([first, second]: [Vertex; 2], side: bool) -> Self {
        Self { count: 1, centres: [Some((first, side)), Some((second, !side))] }
    }

    /// Whether `class` allows these crossings. A route that crosses twice comes from both sides: no fan.
    pub fn obey(self, class: Class) -> bool {
        match class {
            Class::KPlanar(most) => self.count <= most,
            Class::FanPlanar => self.count == 0 || self.centres != [None; 2],
        }
    }
}

impl Add for Crossers {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self.count, other.count) {
            (0, _) => other,
            (_, 0) => self,
            _ => Self {
                count: self.count + other.count,
                centres: self.centres.map(|centre| centre.filter(|_| other.centres.contains(&centre))),
            },
        }
    }
}
