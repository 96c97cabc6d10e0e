//! A subgraph of DOT, and the pin that its `rank` stands for.

use std::ops::Range;

use super::attributes::AttributeList;
use super::pins::PinSettings;
use crate::model::{Pin, Vertex};

pub(super) type Rank = fn(Vec<String>) -> Pin;

#[derive(Default)]
pub(super) struct Subgraph<'a> {
    pub parent: usize,
    /// Its members are the vertices in these parts of the list of mentions.
    pub mention_ranges: Vec<Range<usize>>,
    /// Those that it sets itself, for vertices and for edges.
    pub defaults: [AttributeList<'a>; 2],
    /// Its own, with those that the graph round it had when it was opened.
    pub attributes: AttributeList<'a>,
    pub rank: Option<Rank>,
    pub settings: PinSettings<'a>,
}

impl Subgraph<'_> {
    /// The number of steps that `members` takes.
    pub fn mention_count(&self) -> usize {
        self.mention_ranges.iter().map(|range| 1 + range.len()).sum()
    }

    pub fn members(&self, mentions: &[Vertex]) -> Vec<Vertex> {
        let mut members: Vec<Vertex> =
            self.mention_ranges.iter().flat_map(|range| &mentions[range.clone()]).copied().collect();
        members.sort_unstable();
        members.dedup();
        members
    }
}

pub(super) fn rank(word: &str) -> Option<Rank> {
    Some(match word.trim().to_ascii_lowercase().as_str() {
        "same" => Pin::Same,
        "min" => Pin::Min,
        "max" => Pin::Max,
        "source" => Pin::Source,
        "sink" => Pin::Sink,
        _ => return None,
    })
}

/// The subgraphs whose rank binds, as dot sees it: not the whole graph, no cluster, and none inside
/// another. Parents must come before their children.
pub(super) fn ranked(subgraphs: &[Subgraph<'_>]) -> Vec<(usize, Rank)> {
    let (mut in_cluster, mut in_ranked) = (vec![false; subgraphs.len()], vec![false; subgraphs.len()]);
    let mut found = Vec::new();
    for (index, subgraph) in subgraphs.iter().enumerate().skip(1) {
        in_cluster[index] = subgraph.settings.is_cluster() || in_cluster[subgraph.parent];
        in_ranked[index] = in_ranked[subgraph.parent];
        if let Some(rank) = subgraph.rank.filter(|_| !subgraph.settings.is_cluster() && !in_ranked[index]) {
            in_ranked[index] = true;
            // The top of a cluster need not be the top of the drawing.
            found.push((index, if in_cluster[index] { Pin::Same } else { rank }));
        }
    }
    found
}
