//! Judges crossings one by one: is the drawing good, and is it in its class?

use hashbrown::HashSet;

use super::crossings::Approach;
use super::{Fault, Rule, Subject};
use crate::model::{Class, Route, Vertex};

/// What has crossed one route so far.
#[derive(Clone, Copy, Default)]
struct Crossed {
    count: u32,
    /// The first two crossing routes, for messages.
    first: [u32; 2],
    /// The ends common to all crossing routes, each with the side that they come from.
    centres: [Option<(Vertex, bool)>; 2],
}

pub(super) struct Judge<'a> {
    subject: Subject<'a>,
    crossed: Vec<Crossed>,
    /// Only two routes that both have bends can cross twice, so only such pairs are kept.
    long_pairs: HashSet<(u32, u32)>,
    crossings: u64,
}

impl<'a> Judge<'a> {
    pub fn new(subject: Subject<'a>) -> Self {
        let crossed = vec![Crossed::default(); subject.drawing.routes().len()];
        Self { subject, crossed, long_pairs: HashSet::new(), crossings: 0 }
    }

    pub fn crossings(&self) -> u64 {
        self.crossings
    }

    pub fn admit(&mut self, [one, other]: [Approach; 2]) -> Result<(), Fault> {
        let pair = [one.route, other.route];
        if one.ends.iter().any(|end| other.ends.contains(end)) {
            return Err(self.fault(Rule::AdjacentCrossing, &pair, |names| {
                format!("the adjacent edges {} cross", names.join(" and "))
            }));
        }
        if one.is_long
            && other.is_long
            && !self.long_pairs.insert((pair[0].min(pair[1]), pair[0].max(pair[1])))
        {
            return Err(self.fault(Rule::DoubleCrossing, &pair, |names| {
                format!("the edges {} cross twice", names.join(" and "))
            }));
        }
        self.crossings += 1;
        self.cross(one, other)?;
        self.cross(other, one)
    }

    fn cross(&mut self, own: Approach, by: Approach) -> Result<(), Fault> {
        let crossed = &mut self.crossed[own.slot as usize];
        let before = *crossed;
        if let Some(slot) = crossed.first.get_mut(before.count as usize) {
            *slot = by.route;
        }
        crossed.count += 1;
        let offered = [Some((by.ends[0], by.side)), Some((by.ends[1], !by.side))];
        crossed.centres =
            offered.map(|centre| centre.filter(|_| before.count == 0 || before.centres.contains(&centre)));

        let (rule, complaint) = match self.subject.problem.class() {
            Class::KPlanar(most) if crossed.count <= most => return Ok(()),
            Class::KPlanar(0) => (Rule::TooManyCrossings, "but the drawing is to be planar".to_owned()),
            Class::KPlanar(most) => (
                Rule::TooManyCrossings,
                format!("and has more crossings than the {most} that {most}-planar allows"),
            ),
            Class::FanPlanar if crossed.centres != [None, None] => return Ok(()),
            Class::FanPlanar => {
                match before.centres.into_iter().flatten().find(|(centre, _)| by.ends.contains(centre)) {
                    Some((centre, _)) => {
                        let centre = self.subject.graph.id(centre);
                        (
                            Rule::SameSide,
                            format!("which come from {centre} but do not reach it from the same side"),
                        )
                    }
                    None => (Rule::Fan, "which share no end".to_owned()),
                }
            }
        };
        let culprits = [&[own.route], &before.first[..before.count.min(2) as usize], &[by.route]].concat();
        Err(self.fault(rule, &culprits, |names| {
            format!("the edge {} is crossed by {}, {complaint}", names[0], names[1..].join(" and "))
        }))
    }

    fn fault(&self, rule: Rule, routes: &[u32], detail: impl Fn(&[String]) -> String) -> Fault {
        let routes: Vec<&Route> =
            routes.iter().map(|&route| &self.subject.drawing.routes()[route as usize]).collect();
        let names: Vec<String> = routes.iter().map(|route| self.subject.name(route)).collect();
        self.subject.fault(rule, &routes, detail(&names))
    }
}
