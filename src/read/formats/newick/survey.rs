//! A first pass over a file of trees, which checks each and builds none.

use super::network::{NODE_BYTES, Translation, is_support};
use super::scanner::{Scanner, Step};
use crate::model::VERTEX_LIMIT;
use crate::read::base::error::Flaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{check_graph_count, check_memory};
use crate::read::text::slices::offset_of;

/// Where a tree is, and what it takes to build it.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub start: usize,
    pub nodes: usize,
    /// Its place in `Survey::translations`.
    pub translation: Option<usize>,
}

#[derive(Default)]
pub(super) struct Survey {
    pub entries: Vec<Entry>,
    pub translations: Vec<Translation>,
}

impl Survey {
    /// Passes over the next tree, for which the last translation holds.
    pub fn add_tree(&mut self, scanner: &mut Scanner<'_>, findings: &mut Findings) -> Result<(), Flaw> {
        check_graph_count(self.entries.len() + 1).map_err(Flaw::anywhere)?;
        let (start, mut nodes) = (offset_of(scanner.text, scanner.rest), 0);
        scanner.tree(|step| {
            match step {
                Step::Open if nodes == VERTEX_LIMIT => {
                    return Err(format!("the tree has more vertices than the limit of {VERTEX_LIMIT}"));
                }
                Step::Open => nodes += 1,
                Step::Close(label) => {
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
        self.entries.push(Entry { start, nodes, translation: self.translations.len().checked_sub(1) });
        Ok(())
    }
}
