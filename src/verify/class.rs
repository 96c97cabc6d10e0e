//! Judges crossings one by one: is the drawing good, and is it in its class?

use hashbrown::HashSet;

use super::crossings::Approach;
use super::{Fault, Rule, Subject};
use crate::model::{Class, Route, Vertex};

/// What has crossed one route so far.
#[derive(Clone, Copy, Default)]
struct Crossed {
    count: u32,
    /// The first two crossing routes and their sides. They fix the centre and the side of the fan.
    first: [(u32, bool); 2],
}

pub(super) struct Judge<'a> {
    subject: Subject<'a>,
    crossed: Vec<Crossed>,
    /// Only two routes that both have bends can cross twice, so only such pairs are kept.
    long_pairs: HashSet<(u32, u32)>,
    crossings: u64,
}

fn common_end(a: &Route, b: &Route) -> Option<Vertex> {
    [a.source, a.target].into_iter().find(|&end| end == b.source || end == b.target)
}

impl<'a> Judge<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let crossed = vec![Crossed::default(); subject.drawing.routes().len()];
        Self { subject, crossed, long_pairs: HashSet::new(), crossings: 0 }
    }

    pub fn crossings(&self) -> u64 {
        self.crossings
    }

    fn route(&self, index: usize) -> &'a Route {
        &self.subject.drawing.routes()[index]
    }

    pub fn admit(&mut self, [one, other]: [Approach; 2]) -> Result<(), Fault> {
        let (subject, a, b) = (self.subject, self.route(one.route), self.route(other.route));
        let both = || format!("{} and {}", subject.name(a), subject.name(b));
        if common_end(a, b).is_some() {
            return Err(subject.fault(
                Rule::AdjacentCrossing,
                &[a, b],
                format!("the adjacent edges {} cross", both()),
            ));
        }
        let pair = (one.route.min(other.route) as u32, one.route.max(other.route) as u32);
        if !a.bends.is_empty() && !b.bends.is_empty() && !self.long_pairs.insert(pair) {
            return Err(subject.fault(
                Rule::DoubleCrossing,
                &[a, b],
                format!("the edges {} cross twice", both()),
            ));
        }
        self.crossings += 1;
        self.cross(one.route, other)?;
        self.cross(other.route, one)
    }

    fn cross(&mut self, index: usize, by: Approach) -> Result<(), Fault> {
        let crossed = &mut self.crossed[index];
        let earlier = crossed.count as usize;
        if let Some(slot) = crossed.first.get_mut(earlier) {
            *slot = (by.route as u32, by.side);
        }
        crossed.count += 1;
        let first = crossed.first.map(|(route, side)| Approach { route: route as usize, side });
        let (rule, complaint) = match self.subject.problem.class() {
            Class::KPlanar(most) if crossed.count <= most => return Ok(()),
            Class::KPlanar(0) => (Rule::TooManyCrossings, "but the drawing is to be planar".to_owned()),
            Class::KPlanar(most) => (
                Rule::TooManyCrossings,
                format!("and has more crossings than the {most} that {most}-planar allows"),
            ),
            Class::FanPlanar if earlier == 0 => return Ok(()),
            Class::FanPlanar => match self.check_fan(first, by) {
                Ok(()) => return Ok(()),
                Err(breach) => breach,
            },
        };
        let crossing = first[..earlier.min(2)].iter().chain([&by]).map(|approach| self.route(approach.route));
        let routes: Vec<&Route> = [self.route(index)].into_iter().chain(crossing).collect();
        let names: Vec<String> = routes.iter().map(|route| self.subject.name(route)).collect();
        let detail = format!("the edge {} is crossed by {}, {complaint}", names[0], names[1..].join(" and "));
        Err(self.subject.fault(rule, &routes, detail))
    }

    fn check_fan(&self, first: [Approach; 2], newest: Approach) -> Result<(), (Rule, String)> {
        let side_of = |approach: Approach, centre: Vertex| {
            let [upper, lower] = self.subject.ordered_ends(self.route(approach.route));
            (centre == upper || centre == lower).then_some(approach.side == (centre == upper))
        };
        let centre = common_end(self.route(first[0].route), self.route(first[1].route));
        match centre.map(|centre| (centre, side_of(first[0], centre), side_of(newest, centre))) {
            Some((_, expected, found)) if expected == found => Ok(()),
            Some((centre, _, Some(_))) => {
                let centre = self.subject.graph.id(centre);
                Err((
                    Rule::SameSide,
                    format!("which come from {centre} but do not reach it from the same side"),
                ))
            }
            _ => Err((Rule::Fan, "which share no end".to_owned())),
        }
    }
}
