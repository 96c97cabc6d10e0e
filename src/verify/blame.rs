//! Puts a fault in the crossings of a route into words. This lists those crossings, which the checks avoid.

use hashbrown::{HashMap, HashSet};

use super::crossers::Crossers;
use super::fault::{Fault, Rule};
use super::sites::CrossingSites;
use super::under_test::DrawingUnderTest;
use crate::model::{Class, Route};

/// Returns the fault of two routes that share an end and cross.
pub(super) fn adjacent(tested: DrawingUnderTest<'_>, pair: [u32; 2]) -> Fault {
    fault(tested, Rule::AdjacentCrossing, &pair, |names| {
        format!("the adjacent edges {} cross", names.join(" and "))
    })
}

/// Returns the fault of the route `own`, which must cross another twice or break the rule of the class.
pub(super) fn route(tested: DrawingUnderTest<'_>, sites: &CrossingSites, own: u32) -> Fault {
    let (crossing, mut seen) = (crossing_routes(sites, own), HashSet::new());
    if let Some(&(other, _)) = crossing.iter().find(|&&(other, _)| !seen.insert(other)) {
        return fault(tested, Rule::DoubleCrossing, &[own.min(other), own.max(other)], |names| {
            format!("the edges {} cross twice", names.join(" and "))
        });
    }
    let class = tested.problem.class();
    let (mut allowed, mut culprits, mut shared_end) = (Crossers::default(), vec![own], None);
    for (other, side) in crossing {
        let ends = tested.ordered_ends(&tested.drawing.routes()[other as usize]);
        let all = allowed + Crossers::one(ends, side);
        if !all.obey(class) {
            culprits.push(other);
            shared_end = allowed.centres.into_iter().flatten().find(|(centre, _)| ends.contains(centre));
            break;
        }
        // The first two routes are named too, since they fix the centre of the fan.
        culprits.extend((allowed.count < 2).then_some(other));
        allowed = all;
    }
    let (rule, complaint) = match (class, shared_end) {
        (Class::KPlanar(0), _) => (Rule::TooManyCrossings, "but the drawing is to be planar".to_owned()),
        (Class::KPlanar(most), _) => (
            Rule::TooManyCrossings,
            format!("and has more crossings than the {most} that {most}-planar allows"),
        ),
        (Class::FanPlanar, Some((centre, _))) => {
            let centre = tested.graph.id(centre);
            (Rule::SameSide, format!("which come from {centre} but do not reach it from the same side"))
        }
        (Class::FanPlanar, None) => (Rule::Fan, "which share no end".to_owned()),
    };
    fault(tested, rule, &culprits, |names| {
        format!("the edge {} is crossed by {}, {complaint}", names[0], names[1..].join(" and "))
    })
}

/// Returns the routes that cross `own`. Each comes with the side that its upper end lies on, or its left end
/// if it is flat, in the sense of `Crossers::centres`.
fn crossing_routes(sites: &CrossingSites, own: u32) -> Vec<(u32, bool)> {
    let in_strip = sites.pieces.iter().filter(|piece| piece.route == own);
    let in_strip: HashMap<u32, _> = in_strip.map(|piece| (piece.strip, piece)).collect();
    let slanted = sites.pieces.iter().filter_map(|other| {
        let piece = in_strip.get(&other.strip)?;
        let (above, below) = (other.top.cmp(&piece.top), other.bottom.cmp(&piece.bottom));
        (above.is_ne() && above == below.reverse()).then_some((other.route, above.is_lt()))
    });
    let on_layers =
        sites.flat_crossings.iter().filter(|crossing| crossing.flat == own || crossing.long == own);
    let on_layers =
        on_layers.map(|crossing| if crossing.flat == own { crossing.long } else { crossing.flat });
    slanted.chain(on_layers.map(|other| (other, true))).collect()
}

/// Blames `routes` for breaking `rule`. `detail` makes the message from their names.
fn fault(
    tested: DrawingUnderTest<'_>,
    rule: Rule,
    routes: &[u32],
    detail: impl Fn(&[String]) -> String,
) -> Fault {
    let routes: Vec<&Route> = routes.iter().map(|&route| &tested.drawing.routes()[route as usize]).collect();
    let names: Vec<String> = routes.iter().map(|route| tested.name(route)).collect();
    tested.fault(rule, &routes, detail(&names))
}
