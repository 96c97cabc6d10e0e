//! Makes the table of each subtree, from the leaves up. Subtrees with equal tables share one, and few differ.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::fork::{DECISIVE_CHILDREN, Fork};
use super::rules::ArmRules;
use super::table::SubtreeTable;
use crate::instance::Rooted;

/// A table covers boxes up to this many layers taller than its subtree needs. In a taller box the subtree can hang,
/// unless its parent is near the middle. Arms are seldom there, and to allow for it would double the tables.
const SPARE_LAYERS: u32 = 2;
const NO_TABLE: u32 = u32::MAX;

pub(super) struct SubtreeTables<'a> {
    pub tree: &'a Rooted,
    rules: ArmRules,
    distinct: Vec<SubtreeTable>,
    /// For each node, its place in `distinct`, and that table's need.
    numbers: Vec<u32>,
    needs: Vec<u8>,
}

/// The decisive children of a node, the tallest first.
pub(super) struct Tallest {
    nodes: [usize; DECISIVE_CHILDREN],
    count: usize,
}

impl Tallest {
    pub fn nodes(&self) -> &[usize] {
        &self.nodes[..self.count]
    }
}

impl<'a> SubtreeTables<'a> {
    pub fn new(tree: &'a Rooted, rules: ArmRules) -> Self {
        let count = tree.nodes().len();
        let mut tables =
            Self { tree, rules, distinct: Vec::new(), numbers: vec![0; count], needs: vec![0; count] };
        let (mut by_children, mut by_content) = (HashMap::new(), HashMap::new());
        for node in tree.nodes().rev() {
            let mut key = [NO_TABLE; DECISIVE_CHILDREN + 1];
            for (number, &child) in key.iter_mut().zip(tables.tallest(node).nodes()) {
                *number = tables.numbers[child];
            }
            // The number of children counts only against a limit on crossings.
            if rules.most_crossed != usize::MAX {
                let most = rules.most_crossed.saturating_add(DECISIVE_CHILDREN);
                key[DECISIVE_CHILDREN] = tree.children(node).len().min(most) as u32;
            }
            let number = *by_children.entry(key).or_insert_with(|| {
                *by_content.entry(tables.fill(node)).or_insert_with_key(|table| {
                    tables.distinct.push(table.clone());
                    tables.distinct.len() as u32 - 1
                })
            });
            (tables.numbers[node], tables.needs[node]) =
                (number, tables.distinct[number as usize].need as u8);
        }
        tables
    }

    /// The least height of a box that has `node` on layer 0. It grows by at most 2 where a subtree's size doubles, so
    /// it fits a byte.
    pub fn need(&self, node: usize) -> u32 {
        self.needs[node].into()
    }

    pub fn tallest(&self, node: usize) -> Tallest {
        let rank = |child: usize| Reverse((self.needs[child], self.numbers[child]));
        let mut tallest = Tallest { nodes: [0; DECISIVE_CHILDREN], count: 0 };
        for child in self.tree.children(node) {
            let at = tallest.nodes().iter().take_while(|&&other| rank(other) <= rank(child)).count();
            if at < DECISIVE_CHILDREN {
                tallest.count = DECISIVE_CHILDREN.min(tallest.count + 1);
                tallest.nodes.copy_within(at..tallest.count - 1, at + 1);
                tallest.nodes[at] = child;
            }
        }
        tallest
    }

    /// Calls `ask` with `node` in a box of `span` layers, and with the nodes that its decisive children are.
    pub fn with_fork<T>(&self, node: usize, span: u32, ask: impl FnOnce(Fork<'_>, &Tallest) -> T) -> T {
        let (tallest, unused) =
            (self.tallest(node), SubtreeTable { need: 0, least_span: 0, entries: Vec::new() });
        let mut children = [&unused; DECISIVE_CHILDREN];
        for (table, &child) in children.iter_mut().zip(tallest.nodes()) {
            *table = &self.distinct[self.numbers[child] as usize];
        }
        let (children, child_count) = (&children[..tallest.count], self.tree.children(node).len());
        ask(Fork { rules: self.rules, span, children, child_count }, &tallest)
    }

    /// Makes the table of `node` from those of its children.
    fn fill(&self, node: usize) -> SubtreeTable {
        self.with_fork(node, 1, |fork, _| {
            let tallest = fork.children.first().map_or(0, |child| child.need);
            // Off layer 0, a child may do with a layer less than it needs there.
            let least_span = tallest.saturating_sub(1).max(1);
            let fits = |&span: &u32| Fork { span, ..fork }.as_root(0).is_some();
            let need = (least_span..=tallest).find(fits).unwrap_or(tallest + 1);
            let row = |span| (0..span).map(move |layer| Fork { span, ..fork }.entry(layer));
            SubtreeTable {
                need,
                least_span,
                entries: (least_span..=need + SPARE_LAYERS).flat_map(row).collect(),
            }
        })
    }

    /// Returns the least height of the whole tree, whose root may lie on any layer, and that layer.
    pub fn lowest(&self) -> (u32, u32) {
        let need = self.need(0);
        let fits =
            |&(span, layer): &(u32, u32)| self.with_fork(0, span, |fork, _| fork.as_root(layer).is_some());
        (1..need).flat_map(|span| (0..span).map(move |layer| (span, layer))).find(fits).unwrap_or((need, 0))
    }
}
