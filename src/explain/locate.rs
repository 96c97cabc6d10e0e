//! Finds a first obstacle, as small as is cheap, by growing balls.

use std::cmp::Reverse;

use super::source::{Obstacle, Part, Source, Verdict, decide};
use crate::model::{Solution, Status, Vertex};
use crate::solve::{EFFORTS, SolveError};

const FIRST_BALL: usize = 12;

/// Takes turns between the whole graph and balls in it, with ever more effort, until one has no drawing. So a graph
/// that is far too large to decide can still be refuted. `whole` is the answer to a first try, and is kept up to date.
pub(super) fn first(source: &Source<'_>, whole: &mut Solution) -> Result<Option<Obstacle>, SolveError> {
    let Source { graph, problem, trials, skeleton, .. } = source;
    let mut hubs: Vec<usize> = skeleton.vertices().collect();
    // The walks of two links from a vertex tell how crowded it is there.
    hubs.sort_by_cached_key(|&hub| {
        Reverse(skeleton.neighbours(hub).map(|other| skeleton.degree(other) - 1).sum::<usize>())
    });
    for (level, effort) in EFFORTS.into_iter().enumerate() {
        if level > 0 && whole.status == Status::Unknown {
            *whole = decide(graph, problem, |problem| trials.whole(graph, problem, effort))?;
        }
        if whole.status == Status::Infeasible {
            let named =
                whole.reason.iter().flat_map(|reason| &reason.vertices).filter_map(|id| graph.vertex(id));
            let named: Vec<usize> = named.map(Vertex::index).collect();
            let centres = if named.is_empty() { &hubs[..hubs.len().min(1)] } else { &named };
            let (links, among) = spread(source, centres);
            let vertices = skeleton.vertices().filter(|_| source.do_vertices_count()).collect();
            let ball = grow(source, &links, if among > 0 { among } else { FIRST_BALL }, level)?;
            return Ok(ball.or_else(|| {
                Some(Obstacle { part: Part { links, vertices }, solution: whole.clone(), level })
            }));
        }
        if whole.status.is_drawn() || trials.is_over() {
            break;
        }
        let mut is_tried = vec![false; hubs.len()];
        let fresh = hubs.iter().filter(|&&hub| {
            let is_fresh = !is_tried[hub];
            skeleton.neighbours(hub).filter(|_| is_fresh).for_each(|other| is_tried[other] = true);
            is_fresh
        });
        for &hub in fresh.take(2 << level).take_while(|_| !trials.is_over()) {
            if let Some(ball) = grow(source, &spread(source, &[hub]).0, FIRST_BALL, level / 2)? {
                let beyond = problem.max_layers().unwrap_or(graph.vertex_count() as u32).saturating_add(1);
                let Solution { reason, engine, .. } = ball.solution.clone();
                *whole = Solution {
                    status: Status::Infeasible,
                    lower_bound: beyond,
                    reason,
                    engine,
                    too_large: false,
                    ..whole.clone()
                };
                return Ok(Some(ball));
            }
        }
    }
    Ok(None)
}

/// All links, from those among the centres outwards, and how many are among the centres.
fn spread(source: &Source<'_>, centres: &[usize]) -> (Vec<usize>, usize) {
    let skeleton = &source.skeleton;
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

/// Tries the first `size` links, and twice as many for as long as they are drawable, but never all.
fn grow(
    source: &Source<'_>,
    links: &[usize],
    mut size: usize,
    level: usize,
) -> Result<Option<Obstacle>, SolveError> {
    while size < links.len() {
        match source.judge(source.part_with(&links[..size]), level)? {
            Verdict::Refuted(obstacle) => return Ok(Some(*obstacle)),
            Verdict::Drawable => size *= 2,
            Verdict::Open => break,
        }
    }
    Ok(None)
}
