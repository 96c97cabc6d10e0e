//! A first pass over a file of trees, which checks each and builds none.

use super::network::{NODE_BYTES, Translation, is_support};
use super::scanner::{TreeEvent, TreeScanner};
use crate::model::VERTEX_LIMIT;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{check_graph_count, check_memory};
use crate::read::text::slices::offset_of;

/// Where a tree is, and what it takes to build it.
#[derive(Clone, Copy)]
pub(super) struct TreeStart {
    pub start: usize,
    pub nodes: usize,
    /// Its place in `TreeIndex::translations`.
    pub translation: Option<usize>,
}

#[derive(Default)]
pub(super) struct TreeIndex {
    pub trees: Vec<TreeStart>,
    pub translations: Vec<Translation>,
}

impl TreeIndex {
    /// Passes over the next tree, for which the last translation holds.
    pub fn add_tree(
        &mut self,
        scanner: &mut TreeScanner<'_>,
        findings: &mut Findings,
    ) -> Result<(), ReadFlaw> {
        check_graph_count(self.trees.len() + 1).map_err(ReadFlaw::anywhere)?;
        let (start, mut nodes) = (offset_of(scanner.text, scanner.rest), 0);
        scanner.tree(|event| {
            match event {
                TreeEvent::Open if nodes == VERTEX_LIMIT => {
                    return Err(format!("the tree has more vertices than the limit of {VERTEX_LIMIT}"));
                }
                TreeEvent::Open => nodes += 1,
                TreeEvent::Close(label) => {
                    if is_support(&label) {
                        findings.ignore("support values");
                    }
                    if label.has_length {
                        findings.ignore("branch lengths");
                    }
                }
            }
            Ok(())
        })?;
        check_memory(nodes * NODE_BYTES).map_err(|cause| scanner.flaw(cause))?;
        self.trees.push(TreeStart { start, nodes, translation: self.translations.len().checked_sub(1) });
        Ok(())
    }
}
