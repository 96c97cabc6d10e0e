//! Removes the crossings of links that share an end, and those of links that cross more than once.
//!
//! Two such lines *trade* their parts between the crossing and their common end, or their next crossing.
//! After that they only touch, and nothing else changes in the picture. `docs/methods/embeddings.md` fixes
//! the order of the trades.

use std::collections::BTreeMap;

use hashbrown::HashSet;

use super::tangles::{common_end, refusal};
use crate::embedding::error::{EmbeddingError, MessageNames};
use crate::embedding::link_orders::Weave;
use crate::embedding::planarization::Embedding;
use crate::embedding::plane::twin;
use crate::embedding::rotations::check_crossings;

/// Every drawing gets this many rounds of trades.
const LEAST_ROUNDS: usize = 50;
/// Each round looks at all darts. A small drawing gets further rounds, until it has had this many looks.
const TRADING_WORK: usize = 2_000_000;

/// The course of each link after the trades so far.
struct TradedLines {
    /// For each link, the darts of the tangled embedding that it follows.
    lines: Vec<Vec<usize>>,
    /// For each node, whether a trade has made the two lines only touch there.
    is_traded: Vec<bool>,
}

/// Returns `tangled` without its tangles, or an error if trading does not remove them all.
pub(super) fn untangled(tangled: &Embedding, names: MessageNames<'_>) -> Result<Embedding, EmbeddingError> {
    let skeleton = &tangled.skeleton;
    let (mut adjacent, mut repeated, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    for link in 0..skeleton.links().len() {
        for pair in
            tangled.crossings_of(link).map(|(other, _)| [link, other]).filter(|pair| pair[0] < pair[1])
        {
            match (common_end(skeleton, pair), seen.insert(pair)) {
                (Some(_), true) => adjacent.push(pair),
                (None, false) => repeated.push(pair),
                _ => {}
            }
        }
    }
    let lines = (0..skeleton.links().len()).map(|link| tangled.darts_of(link).collect()).collect();
    let mut traded = TradedLines { lines, is_traded: vec![false; tangled.plane.node_count()] };
    let is_done =
        (0..LEAST_ROUNDS.max(TRADING_WORK / tangled.plane.darts().len())).any(|_| !traded.trade(tangled));
    // A fault after the trades may not show in the user's picture, so the error names an original tangle.
    let refusal =
        || refusal(skeleton, names, repeated.iter().chain(&adjacent).copied().next().unwrap_or_default());
    let embedding = is_done.then(|| traded.embed(tangled, names)).flatten().ok_or_else(refusal)?;
    repeated.sort_unstable();
    repeated.dedup();
    Ok(Embedding { untangled: [adjacent, repeated].concat(), ..embedding })
}

impl TradedLines {
    /// Plays one round, in which each link trades at most once, and returns whether any did. Pairs of links
    /// go in the order of the numbers of their vertices, so that the verifier can follow the same order.
    fn trade(&mut self, tangled: &Embedding) -> bool {
        let (plane, skeleton) = (&tangled.plane, &tangled.skeleton);
        let ends = |link: usize| skeleton.links()[link].ends();
        let rank = |link: usize| (ends(link)[0].min(ends(link)[1]), ends(link)[0].max(ends(link)[1]), link);
        // For each pair of links, where they meet, as the number of darts before that point on each line.
        let (mut meetings, mut first_met) =
            (BTreeMap::<_, Vec<[usize; 2]>>::new(), vec![None; plane.node_count()]);
        for (link, line) in self.lines.iter().enumerate() {
            for (at, node) in line.iter().map(|&dart| plane.tail(dart)).enumerate().skip(1) {
                if let Some(other) =
                    first_met[node].replace((rank(link), at)).filter(|_| !self.is_traded[node])
                {
                    let both = [other.min((rank(link), at)), other.max((rank(link), at))];
                    meetings.entry(both.map(|(rank, _)| rank)).or_default().push(both.map(|(_, at)| at));
                }
            }
        }
        let mut has_traded = vec![false; self.lines.len()];
        for (ranks, mut places) in meetings {
            let pair = ranks.map(|(.., link)| link);
            let at_end = |end| pair.map(|link| if ends(link)[0] == end { 0 } else { self.lines[link].len() });
            places.extend(common_end(skeleton, pair).map(at_end));
            places.sort_unstable();
            // A lens is two meetings that are consecutive on both lines. Trading across a third would make a
            // line cross itself.
            let is_between = |[a, b]: [usize; 2], at: usize| a.min(b) < at && at < a.max(b);
            let mut lenses = places
                .windows(2)
                .filter(|two| !places.iter().any(|place| is_between([two[0][1], two[1][1]], place[1])));
            let lens = if ends(pair[0]).is_sorted() { lenses.next() } else { lenses.next_back() };
            if let Some(two) = lens.filter(|_| pair.iter().all(|&link| !has_traded[link])) {
                self.exchange(tangled, pair, two[0], two[1]);
                pair.into_iter().for_each(|link| has_traded[link] = true);
            }
        }
        has_traded.contains(&true)
    }

    /// Trades the parts of two links between the meetings `from` and `to`, in that order on link `one`.
    fn exchange(&mut self, tangled: &Embedding, [one, other]: [usize; 2], from: [usize; 2], to: [usize; 2]) {
        let plane = &tangled.plane;
        let ranges = [from[0]..to[0], from[1].min(to[1])..from[1].max(to[1])];
        let mut parts =
            [self.lines[one][ranges[0].clone()].to_vec(), self.lines[other][ranges[1].clone()].to_vec()];
        self.is_traded[plane.tail(self.lines[one][from[0]])] = true;
        self.is_traded[plane.head(self.lines[one][to[0] - 1])] = true;
        for part in parts.iter_mut().filter(|_| from[1] > to[1]) {
            *part = part.iter().rev().map(|&dart| twin(dart)).collect();
        }
        for ((link, range), part) in [one, other].into_iter().zip(ranges).zip(parts.into_iter().rev()) {
            self.lines[link].splice(range, part);
        }
    }

    /// Builds the embedding of the traded lines. Returns `None` if tangles are left, or if a component has
    /// fallen apart, since the new component would have no outer region.
    fn embed(&self, tangled: &Embedding, names: MessageNames<'_>) -> Option<Embedding> {
        let (plane, skeleton, lines) = (&tangled.plane, &tangled.skeleton, &self.lines);
        let is_kept = |dart: usize| !self.is_traded[plane.tail(dart)];
        // For each dart of `tangled`: its link after the trades, and its number among that link's darts.
        let mut fates = vec![(0, 0); plane.darts().len()];
        for (link, line) in lines.iter().enumerate() {
            let mut arc = 0;
            for (at, &dart) in line.iter().enumerate() {
                arc += usize::from(at > 0 && is_kept(dart));
                (fates[dart], fates[twin(dart)]) = ((link, 2 * arc), (link, 2 * arc + 1));
            }
        }
        let crossings = |line: &Vec<usize>| {
            let to_the_right =
                line[1..].iter().filter(|&&dart| is_kept(dart)).map(|&dart| fates[plane.previous(dart)]);
            to_the_right.map(|(other, dart)| (other as u32, dart % 2 == 0)).collect()
        };
        let around = |vertex| plane.around(vertex).map(|dart| fates[dart].0 as u32).collect();
        let orders = Weave {
            around: skeleton.vertices().map(around).collect(),
            crossings: lines.iter().map(crossings).collect(),
        };
        check_crossings(&orders, skeleton, names).ok()?;

        let mut embedding = orders.embed(skeleton.clone());
        let moved = |(link, dart): (usize, usize)| 2 * embedding.first_arc[link] as usize + dart;
        embedding.outer = tangled.outer.iter().map(|&dart| moved(fates[dart])).collect();
        let bearing = |dart: usize| tangled.bearings[tangled.link_of(dart)][dart % 2];
        embedding.bearings =
            lines.iter().map(|line| [line[0], twin(line[line.len() - 1])].map(bearing)).collect();
        embedding.was_nested = tangled.was_nested;
        (embedding.plane.components().1 == plane.components().1).then_some(embedding)
    }
}
