//! The choice at one vertex: which of its children hang, and which go on as an arm or a side arm.
//!
//! The same choice fills the vertex's table on the way up, and places its children on the way down. Arms, side arms,
//! zigzags, swaps and balances are explained in [the parent module](super).

use super::box_layers::BoxSide;
use super::rules::ArmRules;
use super::table::{MOST_BALANCE, RootOptions, SidePosition, SubtreeTable};

/// Only the five tallest children matter: two arms and two side arms can leave a vertex, and if the fifth child can
/// hang, so can all the rest.
pub(super) const DECISIVE_CHILDREN: usize = 5;

/// A vertex with its children, in a box of `span` layers. A child is named by its index in `children`.
#[derive(Clone, Copy)]
pub(super) struct Fork<'a> {
    pub rules: ArmRules,
    pub span: u32,
    /// The tables of the decisive children, the tallest first.
    pub children: &'a [&'a SubtreeTable],
    pub child_count: usize,
}

/// An edge of an arm.
#[derive(Clone, Copy)]
pub(super) struct ArmEdge {
    pub child: usize,
    pub layer: u32,
    /// If the edge is part of a zigzag: from which side it reaches the child, and the least balance that the child
    /// needs.
    pub zigzag: Option<(BoxSide, i8)>,
}

/// A path that runs beside an arm. Each swap takes one edge of the arm's zigzag.
#[derive(Clone, Copy)]
pub(super) struct SideArm {
    pub child: usize,
    pub place: SidePosition,
    pub swaps: i8,
    /// The way in which the zigzag leaves the vertex.
    pub way: BoxSide,
}

/// What leaves a vertex of an arm to the left, or to the right.
#[derive(Clone, Copy, Default)]
pub(super) struct ArmExit {
    pub step: Option<ArmEdge>,
    pub side_arm: Option<SideArm>,
}

/// What becomes of the children of a vertex on an arm.
#[derive(Clone, Copy)]
pub(super) struct ChildRoles {
    /// What leaves the vertex back along the arm, and what leaves it forward.
    pub exits: [ArmExit; 2],
    /// The `tall` tallest children leave by the exits, and the others hang on the side `hang`.
    pub tall: usize,
    pub hang: BoxSide,
}

/// How a side arm goes on from a vertex.
#[derive(Clone, Copy)]
pub(super) enum SideStep {
    /// The rest needs no swap: it is an arm of its own, clear of the outer layer.
    Alone,
    /// After this many `swaps` it goes on to the tallest child, which lies at `next`, or it ends.
    On { swaps: i8, next: Option<SidePosition> },
}

impl Fork<'_> {
    /// Returns the entry of the vertex's table for `layer`.
    pub fn entry(self, layer: u32) -> RootOptions {
        if !self.rules.is_useful(self.span, layer) {
            return RootOptions::default();
        }
        let is_on_arm = self.on_arm(layer).is_some();
        let balance = |way| {
            let passed = self.passed(layer, way).map(|(balance, _)| balance);
            passed.max(if is_on_arm { Some(0) } else { self.turning_back(layer, way).map(|(debt, _)| debt) })
        };
        let swaps = |place| self.on_side_arm(place).map(|(swaps, _)| swaps);
        RootOptions {
            is_on_arm,
            balance: BoxSide::BOTH.map(balance),
            swaps: swaps(SidePosition::Layer(layer)),
            swaps_ahead: if layer == 0 { swaps(SidePosition::Ahead) } else { None },
        }
    }

    /// Returns the choice for a vertex that an arm reaches by `step`.
    pub fn after(self, step: ArmEdge) -> Option<ChildRoles> {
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

    /// Returns the choice for the root of a box, from which an arm can leave in both directions.
    pub fn as_root(self, layer: u32) -> Option<ChildRoles> {
        let (tall, hang) = self.tall_at(layer);
        let orders: &[[usize; 4]] = match tall {
            0..=2 => &[[0, 1, 2, 3]],
            3 => &[[0, 1, 2, 3], [1, 0, 2, 3], [2, 0, 1, 3]],
            4 => &[[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]],
            _ => &[],
        };
        let apart = orders.iter().find_map(|order| {
            let (left, right) = order[..tall].split_at(tall / 2);
            Some(ChildRoles { exits: [self.exit(left, layer)?, self.exit(right, layer)?], tall, hang })
        });
        apart.or_else(|| BoxSide::BOTH.into_iter().find_map(|way| self.as_passed_root(layer, way)))
    }

    /// Returns the choice for a root that a side arm passes: it comes from one of the root's arms, and runs on along
    /// the other, or beyond the root if there is none.
    fn as_passed_root(self, layer: u32, way: BoxSide) -> Option<ChildRoles> {
        let (tall, hang) = self.tall_when_passed(layer, way).filter(|&(tall, _)| matches!(tall, 1 | 2))?;
        let first = self.edge_balance(0, layer, way)?;
        let second = if tall == 2 { self.edge_balance(1, layer, way)? } else { MOST_BALANCE };
        let step = |child, least| self.zigzag_step(child, layer, way, least).filter(|_| child < tall);
        let exits = [step(1, -first), step(0, first)].map(|step| ArmExit { step, side_arm: None });
        (second >= -first).then_some(ChildRoles { exits, tall, hang })
    }

    /// The number of children that cannot hang in `room` layers.
    fn taller_than(self, room: u32) -> usize {
        self.children.iter().take_while(|child| child.need > room).count()
    }

    /// For a vertex on `layer`: how many children cannot hang on its roomier side, and that side.
    fn tall_at(self, layer: u32) -> (usize, BoxSide) {
        let hang = BoxSide::roomier(self.span, layer);
        (self.taller_than(hang.room(self.span, layer)), hang)
    }

    /// Like `tall_at`, for a vertex of a zigzag that a side arm passes. `None` if the class or the box forbids that.
    fn tall_when_passed(self, layer: u32, way: BoxSide) -> Option<(usize, BoxSide)> {
        let hang = self.rules.zigzag(self.span, layer, way)?.inward;
        let tall = self.taller_than(hang.room(self.span, layer));
        // An edge of the side arm crosses the edges to the hanging children, and one of the arm.
        (self.child_count - tall < self.rules.most_crossed).then_some((tall, hang))
    }

    /// The balance of a zigzag that goes from `layer` in the direction `way` to `child`, with that edge counted in.
    fn edge_balance(self, child: usize, layer: u32, way: BoxSide) -> Option<i8> {
        let other = self.rules.zigzag(self.span, layer, way)?.other;
        Some(MOST_BALANCE.min(self.children[child].balance(self.span, other, way.opposite())? + 1))
    }

    /// The edge of such a zigzag, whose balance must be at least `least`.
    fn zigzag_step(self, child: usize, layer: u32, way: BoxSide, least: i8) -> Option<ArmEdge> {
        let layer = self.rules.zigzag(self.span, layer, way)?.other;
        Some(ArmEdge { child, layer, zigzag: Some((way.opposite(), least.max(-MOST_BALANCE) - 1)) })
    }

    /// Returns the balance and the choice if a side arm passes the vertex. Beyond the end of the arm a side arm needs
    /// no edge to swap with, so the balance there is the greatest.
    fn passed(self, layer: u32, way: BoxSide) -> Option<(i8, ChildRoles)> {
        let (tall, hang) = self.tall_when_passed(layer, way)?;
        let balance = match tall {
            0 => MOST_BALANCE,
            1 => self.edge_balance(0, layer, way)?,
            _ => return None,
        };
        Some((balance, ChildRoles { exits: Default::default(), tall, hang }))
    }

    /// Returns the choice for a vertex of an arm, if there is one that asks nothing of the arm before it.
    pub fn on_arm(self, layer: u32) -> Option<ChildRoles> {
        let (tall, hang) = self.tall_at(layer);
        Some(ChildRoles { exits: [ArmExit::default(), self.exit([0, 1].get(..tall)?, layer)?], tall, hang })
    }

    /// Returns the balance, which is negative, and the choice if a side arm starts here and runs back along the arm.
    fn turning_back(self, layer: u32, way: BoxSide) -> Option<(i8, ChildRoles)> {
        let (tall, hang) = self.tall_at(layer);
        let orders = [[0, 1, 2], [1, 0, 2], [2, 0, 1]];
        let choices = orders.get(..tall)?.iter().filter_map(|order| {
            let side_arm = self.side_arm(order[0], layer, way)?;
            let exits =
                [ArmExit { step: None, side_arm: Some(side_arm) }, self.exit(&order[1..tall], layer)?];
            Some((-side_arm.swaps, ChildRoles { exits, tall, hang }))
        });
        choices.max_by_key(|&(debt, _)| debt)
    }

    /// Returns an exit that takes all of these `children`, and asks nothing of the arm before the vertex.
    fn exit(self, children: &[usize], layer: u32) -> Option<ArmExit> {
        let zigzag = |child, way, side_arm: Option<SideArm>| {
            let swaps = side_arm.map_or(0, |side_arm| side_arm.swaps);
            self.edge_balance(child, layer, way).filter(|&balance| balance >= swaps)?;
            Some(ArmExit { step: self.zigzag_step(child, layer, way, swaps), side_arm })
        };
        match *children {
            [] => Some(ArmExit::default()),
            [child] => {
                let mut steps = self.rules.steps(self.span, layer);
                let next = steps.find(|&next| self.children[child].is_on_arm(self.span, next));
                let plain =
                    |layer| ArmExit { step: Some(ArmEdge { child, layer, zigzag: None }), side_arm: None };
                next.map(plain).or_else(|| BoxSide::BOTH.into_iter().find_map(|way| zigzag(child, way, None)))
            }
            [first, second] => {
                let roles =
                    BoxSide::BOTH.into_iter().flat_map(|way| [(first, second, way), (second, first, way)]);
                let exits = roles
                    .filter_map(|(arm, side, way)| zigzag(arm, way, Some(self.side_arm(side, layer, way)?)));
                exits.min_by_key(|exit| exit.side_arm.map(|side_arm| side_arm.swaps))
            }
            _ => None,
        }
    }

    /// The side arm with the fewest swaps that starts with this child.
    fn side_arm(self, child: usize, layer: u32, way: BoxSide) -> Option<SideArm> {
        let zigzag = self.rules.zigzag(self.span, layer, way)?;
        let span = zigzag.inward.room(self.span, zigzag.outer) + 1;
        let place = |next| if next == 0 { SidePosition::Ahead } else { SidePosition::Layer(next) };
        let (swaps, place) = if layer == zigzag.outer {
            self.cheapest(child, span, self.rules.steps(span, 0).map(place))?
        } else {
            self.cheapest(child, span, [SidePosition::Layer(0)].into_iter())?
        };
        (swaps > 0).then_some(SideArm { child, place, swaps, way })
    }

    /// Returns the fewest swaps that `child` needs at any of the `places`, and that place.
    fn cheapest(
        self,
        child: usize,
        span: u32,
        places: impl Iterator<Item = SidePosition>,
    ) -> Option<(i8, SidePosition)> {
        let possible = places.filter_map(|place| Some((self.children[child].swaps(span, place)?, place)));
        possible.min_by_key(|&(swaps, _)| swaps)
    }

    /// For a vertex of a side arm at `place`: the fewest swaps from here on, and the first step towards that.
    pub fn on_side_arm(self, place: SidePosition) -> Option<(i8, SideStep)> {
        let Self { rules, span, .. } = self;
        if span == 1 || rules.most_crossed == 0 {
            return None;
        }
        let is_across = rules.zigzags_across(span);
        let on = |swaps: i8, (later, next): (i8, SidePosition)| {
            (later <= MOST_BALANCE - swaps).then(|| (swaps + later, SideStep::On { swaps, next: Some(next) }))
        };
        // The arm crosses the vertex's fan, so its children can take all other layers.
        let tall = self.taller_than(span - 1);
        let fan =
            if let SidePosition::Ahead = place { self.child_count - tall + 1 } else { self.child_count };
        let crossed = |swaps, next: &mut dyn Iterator<Item = SidePosition>| match tall {
            _ if fan > rules.most_crossed => None,
            0 => Some((1, SideStep::On { swaps: 1, next: None })),
            1 => on(swaps, self.cheapest(0, span, next)?),
            _ => None,
        };
        let only = |layer| std::iter::once(SidePosition::Layer(layer));
        let options = match place {
            SidePosition::Layer(0) | SidePosition::Ahead if is_across => return None,
            SidePosition::Layer(0) => [crossed(1, &mut only(1)), None],
            SidePosition::Ahead => {
                [crossed(2, &mut only(1)), crossed(1, &mut only(0).filter(|_| rules.style.allows_flat()))]
            }
            SidePosition::Layer(layer) => {
                let inside = Self { span: span - 1, ..self };
                if inside.on_arm(layer - 1).is_some() {
                    return Some((0, SideStep::Alone));
                }
                let place = |next| match next {
                    0 => (layer == 1).then_some(SidePosition::Ahead),
                    _ => Some(SidePosition::Layer(next)),
                };
                let runs_on = || on(0, self.cheapest(0, span, rules.steps(span, layer).filter_map(place))?);
                let swaps = || crossed(1, &mut (1..span).map(SidePosition::Layer));
                let (is_single, is_opposite) =
                    (inside.tall_at(layer - 1).0 == 1, is_across && layer == span - 1);
                [is_single.then(runs_on).flatten(), is_opposite.then(swaps).flatten()]
            }
        };
        options.into_iter().flatten().min_by_key(|&(swaps, _)| swaps)
    }
}
