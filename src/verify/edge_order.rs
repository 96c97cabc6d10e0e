//! Checks the pins that fix the order in which edges leave a vertex.

use hashbrown::{HashMap, HashSet};

use super::fault::{Fault, Rule};
use super::under_test::DrawingUnderTest;
use crate::model::{Pin, Route, Vertex};

/// Checks all routes but misfits. Their bends must have been checked.
pub(super) fn check_edge_orders(tested: DrawingUnderTest<'_>) -> Result<(), Fault> {
    let mut orders = tested.problem.pins().iter().filter(|pin| matches!(pin, Pin::EdgeOrder(_))).peekable();
    if orders.peek().is_none() {
        return Ok(());
    }
    let routes: HashMap<(Vertex, Vertex), &Route> = (tested.fitting_routes())
        .flat_map(|(_, route)| [((route.source, route.target), route), ((route.target, route.source), route)])
        .collect();
    for pin in orders {
        let mut vertices = pin.ids().iter().filter_map(|id| tested.graph.vertex(id));
        let Some(hub) = vertices.next() else { continue };
        let (home, mut seen) = (tested.point(hub), HashSet::new());
        // The latest route that left `hub` upward, and the latest that left it downward, each with its x on
        // the next layer. A flat route counts as both, and as lying outermost.
        let mut latest: [Option<(i128, &Route)>; 2] = [None; 2];
        for (end, &route) in vertices.filter_map(|end| Some((end, routes.get(&(hub, end))?))) {
            if !seen.insert(end) {
                continue;
            }
            let bend = if route.source == hub { route.bends.first() } else { route.bends.last() };
            let next = bend.copied().unwrap_or(tested.point(end));
            let (sides, x) = match (next.layer == home.layer, next.x < home.x) {
                (true, is_left) => (0..2, if is_left { i128::MIN } else { i128::MAX }),
                (false, _) => (if next.layer < home.layer { 0..1 } else { 1..2 }, next.x.into()),
            };
            let is_wrong = |&&(earlier, _): &&(i128, &Route)| earlier > x;
            if let Some(&(_, earlier)) = latest[sides.clone()].iter().flatten().find(is_wrong) {
                let (first, second, id) = (tested.name(earlier), tested.name(route), tested.graph.id(hub));
                let detail = format!("at {id}, the edge {first} must lie left of the edge {second}");
                return Err(tested.fault(Rule::EdgeOrder, &[earlier, route], detail));
            }
            latest[sides].fill(Some((x, route)));
        }
    }
    Ok(())
}
