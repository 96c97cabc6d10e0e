//! The choice at one vertex: which of its children hang, and which go on as an arm or a side arm.
//! The same choice fills the vertex's table on the way up, and places its children on the way down.

use super::frame::Way;
use super::rules::Rules;
use super::table::{Entry, PLENTY, Place, Table};

/// Two arms and two side arms can leave a vertex. If one more child can hang, so can all the rest.
pub(super) const DECISIVE_CHILDREN: usize = 5;

/// A vertex in a box. Its children go by their rank in `children`.
#[derive(Clone, Copy)]
pub(super) struct Fork<'a> {
    pub rules: Rules,
    pub span: u32,
    /// The tables of the decisive children, the tallest first.
    pub children: &'a [&'a Table],
    pub child_count: usize,
}

/// An edge of an arm.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub child: usize,
    pub layer: u32,
    /// If it is part of a zigzag: where it comes from, and the least balance that the child must have.
    pub zigzag: Option<(Way, i8)>,
}

/// A path that runs beside an arm. Each swap takes one edge of the arm's zigzag.
#[derive(Clone, Copy)]
pub(super) struct SideArm {
    pub child: usize,
    pub place: Place,
    pub swaps: i8,
    /// The way in which the zigzag leaves the vertex.
    pub way: Way,
}

/// What leaves a vertex of an arm to the left, or to the right.
#[derive(Clone, Copy, Default)]
pub(super) struct Exit {
    pub step: Option<Step>,
    pub side_arm: Option<SideArm>,
}

#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// Backward, then forward.
    pub exits: [Exit; 2],
    /// So many children leave by the exits, and the others hang this way.
    pub tall: usize,
    pub hang: Way,
}

/// How a side arm goes on from a vertex.
#[derive(Clone, Copy)]
pub(super) enum SideStep {
    /// The rest needs no swap: it is an arm of its own, clear of the outer layer.
    Alone,
    /// After so many swaps, to the tallest child at this place.
    On { swaps: i8, next: Option<Place> },
}

impl Fork<'_> {
    pub fn entry(self, layer: u32) -> Entry {
        if !self.rules.is_useful(self.span, layer) {
            return Entry::default();
        }
        let is_on_arm = self.on_arm(layer).is_some();
        let balance = |way| {
            let passed = self.passed(layer, way).map(|(balance, _)| balance);
            passed.max(if is_on_arm { Some(0) } else { self.turning_back(layer, way).map(|(debt, _)| debt) })
        };
        let swaps = |place| self.on_side_arm(place).map(|(swaps, _)| swaps);
        Entry {
            is_on_arm,
            balance: Way::BOTH.map(balance),
            swaps: swaps(Place::Layer(layer)),
            swaps_ahead: if layer == 0 { swaps(Place::Ahead) } else { None },
        }
    }

    /// The choice for a vertex that an arm reaches by this step.
    pub fn after(self, step: Step) -> Option<Choice> {
        let Some((way, least)) = step.zigzag else { return self.on_arm(step.layer) };
        let passed = || {
            let (_, mut choice) = self.passed(step.layer, way).filter(|&(balance, _)| balance >= least)?;
            choice.exits[1].step = self.zigzag_step(0, step.layer, way, least).filter(|_| choice.tall == 1);
            Some(choice)
        };
        if least > 0 {
            return passed();
        }
        let turning_back = || self.turning_back(step.layer, way).filter(|&(debt, _)| debt >= least);
        self.on_arm(step.layer).or_else(|| Some(turning_back()?.1)).or_else(passed)
    }

    /// The choice for the root of a box.
    pub fn as_root(self, layer: u32) -> Option<Choice> {
        let (tall, hang) = self.tall_at(layer);
        let orders: &[[usize; 4]] = match tall {
            0..=2 => &[[0, 1, 2, 3]],
            3 => &[[0, 1, 2, 3], [1, 0, 2, 3], [2, 0, 1, 3]],
            4 => &[[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]],
            _ => &[],
        };
        let apart = orders.iter().find_map(|order| {
            let (left, right) = order[..tall].split_at(tall / 2);
            Some(Choice { exits: [self.exit(left, layer)?, self.exit(right, layer)?], tall, hang })
        });
        apart.or_else(|| Way::BOTH.into_iter().find_map(|way| self.as_passed_root(layer, way)))
    }

    /// A side arm from one of the root's arms runs on along the other, or beyond the root if there is none.
    fn as_passed_root(self, layer: u32, way: Way) -> Option<Choice> {
        let (tall, hang) = self.tall_when_passed(layer, way).filter(|&(tall, _)| matches!(tall, 1 | 2))?;
        let first = self.edge_balance(0, layer, way)?;
        let second = if tall == 2 { self.edge_balance(1, layer, way)? } else { PLENTY };
        let step = |child, least| self.zigzag_step(child, layer, way, least).filter(|_| child < tall);
        let exits = [step(1, -first), step(0, first)].map(|step| Exit { step, side_arm: None });
        (second >= -first).then_some(Choice { exits, tall, hang })
    }

    /// The number of children that cannot hang in so many layers.
    fn taller_than(self, room: u32) -> usize {
        self.children.iter().take_while(|child| child.need > room).count()
    }

    fn tall_at(self, layer: u32) -> (usize, Way) {
        let hang = Way::roomier(self.span, layer);
        (self.taller_than(hang.room(self.span, layer)), hang)
    }

    fn tall_when_passed(self, layer: u32, way: Way) -> Option<(usize, Way)> {
        let hang = self.rules.zigzag(self.span, layer, way)?.inward;
        let tall = self.taller_than(hang.room(self.span, layer));
        // An edge of the side arm crosses the edges to the hanging children, and one of the arm.
        (self.child_count - tall < self.rules.most_crossed).then_some((tall, hang))
    }

    /// The balance of a zigzag that goes this way to a child, with that edge counted in.
    fn edge_balance(self, child: usize, layer: u32, way: Way) -> Option<i8> {
        let other = self.rules.zigzag(self.span, layer, way)?.other;
        Some(PLENTY.min(self.children[child].balance(self.span, other, way.opposite())? + 1))
    }

    /// That edge, if its balance must be at least `least`.
    fn zigzag_step(self, child: usize, layer: u32, way: Way, least: i8) -> Option<Step> {
        let layer = self.rules.zigzag(self.span, layer, way)?.other;
        Some(Step { child, layer, zigzag: Some((way.opposite(), least.max(-PLENTY) - 1)) })
    }

    /// The balance if a side arm passes the vertex. Where the arm ends, a side arm swaps with nothing.
    fn passed(self, layer: u32, way: Way) -> Option<(i8, Choice)> {
        let (tall, hang) = self.tall_when_passed(layer, way)?;
        let balance = match tall {
            0 => PLENTY,
            1 => self.edge_balance(0, layer, way)?,
            _ => return None,
        };
        Some((balance, Choice { exits: Default::default(), tall, hang }))
    }

    pub fn on_arm(self, layer: u32) -> Option<Choice> {
        let (tall, hang) = self.tall_at(layer);
        Some(Choice { exits: [Exit::default(), self.exit([0, 1].get(..tall)?, layer)?], tall, hang })
    }

    /// The balance if a side arm starts here and runs back along the arm.
    fn turning_back(self, layer: u32, way: Way) -> Option<(i8, Choice)> {
        let (tall, hang) = self.tall_at(layer);
        let orders = [[0, 1, 2], [1, 0, 2], [2, 0, 1]];
        let choices = orders.get(..tall)?.iter().filter_map(|order| {
            let side_arm = self.side_arm(order[0], layer, way)?;
            let exits = [Exit { step: None, side_arm: Some(side_arm) }, self.exit(&order[1..tall], layer)?];
            Some((-side_arm.swaps, Choice { exits, tall, hang }))
        });
        choices.max_by_key(|&(debt, _)| debt)
    }

    /// An exit that takes all of these children, and asks nothing of the arm so far.
    fn exit(self, children: &[usize], layer: u32) -> Option<Exit> {
        let zigzag = |child, way, side_arm: Option<SideArm>| {
            let swaps = side_arm.map_or(0, |side_arm| side_arm.swaps);
            self.edge_balance(child, layer, way).filter(|&balance| balance >= swaps)?;
            Some(Exit { step: self.zigzag_step(child, layer, way, swaps), side_arm })
        };
        match *children {
            [] => Some(Exit::default()),
            [child] => {
                let mut steps = self.rules.steps(self.span, layer);
                let next = steps.find(|&next| self.children[child].is_on_arm(self.span, next));
                let plain = |layer| Exit { step: Some(Step { child, layer, zigzag: None }), side_arm: None };
                next.map(plain).or_else(|| Way::BOTH.into_iter().find_map(|way| zigzag(child, way, None)))
            }
            [first, second] => {
                let roles =
                    Way::BOTH.into_iter().flat_map(|way| [(first, second, way), (second, first, way)]);
                let exits = roles
                    .filter_map(|(arm, side, way)| zigzag(arm, way, Some(self.side_arm(side, layer, way)?)));
                exits.min_by_key(|exit| exit.side_arm.map(|side_arm| side_arm.swaps))
            }
            _ => None,
        }
    }

    /// The side arm with the fewest swaps that starts with this child.
    fn side_arm(self, child: usize, layer: u32, way: Way) -> Option<SideArm> {
        let zigzag = self.rules.zigzag(self.span, layer, way)?;
        let span = zigzag.inward.room(self.span, zigzag.outer) + 1;
        let place = |next| if next == 0 { Place::Ahead } else { Place::Layer(next) };
        let (swaps, place) = if layer == zigzag.outer {
            self.cheapest(child, span, self.rules.steps(span, 0).map(place))?
        } else {
            self.cheapest(child, span, [Place::Layer(0)].into_iter())?
        };
        (swaps > 0).then_some(SideArm { child, place, swaps, way })
    }

    fn cheapest(self, child: usize, span: u32, places: impl Iterator<Item = Place>) -> Option<(i8, Place)> {
        let possible = places.filter_map(|place| Some((self.children[child].swaps(span, place)?, place)));
        possible.min_by_key(|&(swaps, _)| swaps)
    }

    /// The fewest swaps from here on, for a vertex of a side arm, and the first step to that.
    pub fn on_side_arm(self, place: Place) -> Option<(i8, SideStep)> {
        let Self { rules, span, .. } = self;
        if span == 1 || rules.most_crossed == 0 {
            return None;
        }
        let is_across = rules.zigzags_across(span);
        let on = |swaps: i8, (later, next): (i8, Place)| {
            (later <= PLENTY - swaps).then(|| (swaps + later, SideStep::On { swaps, next: Some(next) }))
        };
        // The arm crosses the vertex's fan, so its children can take all other layers.
        let tall = self.taller_than(span - 1);
        let fan = if let Place::Ahead = place { self.child_count - tall + 1 } else { self.child_count };
        let crossed = |swaps, next: &mut dyn Iterator<Item = Place>| match tall {
            _ if fan > rules.most_crossed => None,
            0 => Some((1, SideStep::On { swaps: 1, next: None })),
            1 => on(swaps, self.cheapest(0, span, next)?),
            _ => None,
        };
        let only = |layer| std::iter::once(Place::Layer(layer));
        let options = match place {
            Place::Layer(0) | Place::Ahead if is_across => return None,
            Place::Layer(0) => [crossed(1, &mut only(1)), None],
            Place::Ahead => {
                [crossed(2, &mut only(1)), crossed(1, &mut only(0).filter(|_| rules.style.allows_flat()))]
            }
            Place::Layer(layer) => {
                let inside = Self { span: span - 1, ..self };
                if inside.on_arm(layer - 1).is_some() {
                    return Some((0, SideStep::Alone));
                }
                let place = |next| match next {
                    0 => (layer == 1).then_some(Place::Ahead),
                    _ => Some(Place::Layer(next)),
                };
                let runs_on = || on(0, self.cheapest(0, span, rules.steps(span, layer).filter_map(place))?);
                let swaps = || crossed(1, &mut (1..span).map(Place::Layer));
                let (is_single, is_opposite) =
                    (inside.tall_at(layer - 1).0 == 1, is_across && layer == span - 1);
                [is_single.then(runs_on).flatten(), is_opposite.then(swaps).flatten()]
            }
        };
        options.into_iter().flatten().min_by_key(|&(swaps, _)| swaps)
    }
}
