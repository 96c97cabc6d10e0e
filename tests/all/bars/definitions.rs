//! The definitions, word for word and slow.

use fanplanar::visibility::{Bar, Sight};
use fanplanar::{Graph, Vertex};

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(at, first)| items[..at].iter().map(move |second| (first, second)))
}

/// The most bars on a vertical line, if this is a bar-1-visibility representation of a simple graph.
pub fn depth(graph: &Graph, bars: &[Bar], sights: &[Sight]) -> Option<usize> {
    let met = |x| bars.iter().filter(move |bar| (bar.x1..=bar.x2).contains(&x));
    let ends = |sight: &Sight| [sight.source, sight.target].map(|end| bars[end.index()]);
    let span = |sight: &Sight| {
        let [a, b] = ends(sight);
        (a.y.min(b.y), a.y.max(b.y))
    };
    let is_clear = |sight: &Sight| {
        let (top, bottom) = span(sight);
        ends(sight).iter().all(|bar| (bar.x1..=bar.x2).contains(&sight.x))
            && met(sight.x).filter(|bar| top < bar.y && bar.y < bottom).count() <= 1
    };
    let is_shown = |a, b| sights.iter().any(|sight| [(a, b), (b, a)].contains(&(sight.source, sight.target)));
    let is_valid = bars.iter().all(|bar| bar.x1 <= bar.x2)
        && sights.len() == graph.edges().len()
        && graph.edges().iter().all(|edge| is_shown(edge.source, edge.target))
        && sights.iter().all(is_clear)
        && pairs(bars).all(|(a, b)| a.y != b.y || a.x2 < b.x1 || b.x2 < a.x1)
        && pairs(sights).all(|(a, b)| a.x != b.x || span(a).1 <= span(b).0 || span(b).1 <= span(a).0);
    is_valid.then(|| bars.iter().map(|bar| met(bar.x1).count()).max().unwrap_or(0))
}

/// The width, if this is a path decomposition.
pub fn width(graph: &Graph, bags: &[Vec<Vertex>]) -> Option<usize> {
    let is_consecutive = |vertex| {
        let places =
            (0..).zip(bags).flat_map(|(at, bag)| bag.iter().filter(move |&&v| v == vertex).map(move |_| at));
        let places: Vec<usize> = places.collect();
        !places.is_empty() && places.windows(2).all(|two| two[0] + 1 == two[1])
    };
    let is_held = |a, b| bags.iter().any(|bag| bag.contains(&a) && bag.contains(&b));
    let is_valid = graph.vertices().all(is_consecutive)
        && graph.edges().iter().all(|edge| is_held(edge.source, edge.target));
    is_valid.then(|| bags.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1))
}
