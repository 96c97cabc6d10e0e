//! Finds a first refuted, as small as is cheap, by growing balls.

use std::cmp::Reverse;
use std::iter::successors;

use super::trials::EFFORTS;
use super::whole_graph::{Judgement, RefutedSubset, Subset, WholeGraph, decide};
use crate::bounds::Floor;
use crate::instance::Skeleton;
use crate::model::{Solution, Status, Vertex};
use crate::solve::SolveError;

const FIRST_BALL: usize = 12;
const SMALL_BALL_LEVEL: usize = 4;

/// Takes turns between the whole graph and balls in it, with ever more effort, until one has no drawing. So a graph
/// that is far too large to decide can still be refuted. `whole` is the answer to a first try, and is kept up to date.
pub(super) fn first(
    input: &WholeGraph<'_>,
    whole: &mut Solution,
) -> Result<Option<RefutedSubset>, SolveError> {
    let WholeGraph { graph, problem, trials, .. } = input;
    let hubs = hubs(&input.skeleton);
    let mut sizes = vec![FIRST_BALL; hubs.len()];
    for (level, effort) in EFFORTS.into_iter().enumerate() {
        if level > 0 {
            *whole = decide(graph, problem, |problem| trials.whole(graph, problem, effort))?;
        }
        if whole.status == Status::Infeasible {
            return narrow_down(input, whole, &hubs, level).map(Some);
        }
        // The less likely a hub, the less effort it gets. A ball that is left open waits for the next level.
        for (rank, (&hub, size)) in hubs.iter().zip(&mut sizes).enumerate() {
            let Some(level) = level.checked_sub((rank + 1).ilog2() as usize) else { break };
            if whole.status.is_drawn() || trials.is_over() {
                return Ok(None);
            }
            let (links, _) = spread(&input.skeleton, &[hub]);
            while *size < links.len() {
                match input.judge(input.subset_with(&links[..*size]), level)? {
                    Judgement::Drawable => *size *= 2,
                    Judgement::Open => break,
                    Judgement::Refuted(ball) => {
                        Floor::of(&ball.solution).record(whole);
                        (whole.reason, whole.engine) =
                            (ball.solution.reason.clone(), ball.solution.engine.clone());
                        whole.too_large = false;
                        return Ok(Some(*ball));
                    }
                }
            }
        }
    }
    Ok(None)
}

/// A small refuted ball around the vertices of the reason, or else the whole. `level` is the effort that refuted that.
fn narrow_down(
    input: &WholeGraph<'_>,
    whole: &Solution,
    hubs: &[usize],
    level: usize,
) -> Result<RefutedSubset, SolveError> {
    let ids = whole.reason.iter().flat_map(|reason| &reason.vertices);
    let named: Vec<usize> = ids.filter_map(|id| input.graph.vertex(id)).map(Vertex::index).collect();
    let (links, among) =
        spread(&input.skeleton, if named.is_empty() { &hubs[..hubs.len().min(1)] } else { &named });
    let vertices = input.skeleton.vertices().filter(|_| input.do_vertices_count()).collect();
    let mut best = RefutedSubset::new(Subset { links: links.clone(), vertices }, whole.clone(), level);
    let sizes = successors(Some(if among > 0 { among } else { FIRST_BALL }), |size| Some(2 * size));
    let mut open = Vec::new();
    for size in sizes.take_while(|&size| size < links.len()) {
        match input.judge(input.subset_with(&links[..size]), level)? {
            Judgement::Drawable => open.clear(),
            Judgement::Open => open.push(size),
            Judgement::Refuted(ball) => {
                best = *ball;
                break;
            }
        }
    }
    // What a bound refutes tends to be large and sparse, and so slow to shrink. A smaller ball is worth a search.
    for size in open.into_iter().filter(|_| level < SMALL_BALL_LEVEL) {
        match input.judge(input.subset_with(&links[..size]), SMALL_BALL_LEVEL)? {
            Judgement::Drawable => {}
            Judgement::Open => break,
            Judgement::Refuted(ball) => return Ok(*ball),
        }
    }
    Ok(best)
}

/// Vertices that are not adjacent, those from which most paths of two links lead first.
fn hubs(skeleton: &Skeleton) -> Vec<usize> {
    let mut hubs: Vec<usize> = skeleton.vertices().collect();
    hubs.sort_by_cached_key(|&hub| {
        Reverse(skeleton.neighbours(hub).map(|other| skeleton.degree(other) - 1).sum::<usize>())
    });
    let mut is_near = vec![false; hubs.len()];
    hubs.retain(|&hub| {
        let is_apart = !is_near[hub];
        skeleton.neighbours(hub).for_each(|other| is_near[other] |= is_apart);
        is_apart
    });
    hubs
}

/// All links, from those among the centres outwards, and how many are among the centres.
fn spread(skeleton: &Skeleton, centres: &[usize]) -> (Vec<usize>, usize) {
    let (mut rank, mut order) = (vec![usize::MAX; skeleton.vertex_count()], Vec::new());
    let mut reach = |vertex: usize, order: &mut Vec<usize>| {
        if rank[vertex] == usize::MAX {
            rank[vertex] = order.len();
            order.push(vertex);
        }
    };
    centres.iter().for_each(|&centre| reach(centre, &mut order));
    let (named, mut next) = (order.len(), 0);
    for root in skeleton.vertices() {
        while let Some(&vertex) = order.get(next) {
            next += 1;
            skeleton.neighbours(vertex).for_each(|other| reach(other, &mut order));
        }
        reach(root, &mut order);
    }
    let rank = &rank;
    let backward = |&vertex: &usize| {
        skeleton.incident(vertex).filter(move |&(other, _)| rank[other] < rank[vertex]).map(|(_, link)| link)
    };
    (order.iter().flat_map(backward).collect(), order[..named].iter().flat_map(backward).count())
}
