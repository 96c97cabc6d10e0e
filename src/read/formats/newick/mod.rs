//! Newick trees and the networks of extended Newick, bare or in a Nexus file. Edges point from parent to child.

mod index;
mod network;
mod nexus;
mod scanner;

use index::{TreeIndex, TreeStart};
use network::Translation;
use scanner::TreeScanner;

use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::shared::spelling;
use crate::read::text::slices::after_comments;

pub(crate) fn is_nexus(text: &str) -> bool {
    nexus::body(text).is_some()
}

/// An edge list may start with a bracket too, as in "(0,1) (0,2)", but does not end with a semicolon.
pub(crate) fn opens_a_tree(text: &str) -> bool {
    let mut scanner = TreeScanner { text, rest: after_comments(text), nests_comments: false };
    scanner.skip_blanks().is_ok()
        && scanner.rest.starts_with('(')
        && (scanner.rest.starts_with("((") || scanner.rest.lines().any(|line| line.trim_end().ends_with(';')))
}

/// The trees of a file. All are checked at once, but built one by one: a sample of trees can be far larger as graphs.
pub(crate) struct Trees {
    index: TreeIndex,
    is_nexus: bool,
    built: usize,
}

impl Trees {
    /// A file that starts as Nexus does is read so in any case, since `.tre` files are of both kinds.
    pub fn new(text: &str, must_be_nexus: bool, findings: &mut Findings) -> Result<Self, ReadFlaw> {
        let is_nexus = must_be_nexus || is_nexus(text);
        let mut scanner =
            TreeScanner { text, rest: nexus::body(text).unwrap_or(text), nests_comments: is_nexus };
        let index = if is_nexus {
            nexus::index(&mut scanner, findings)
        } else {
            index_bare_trees(&mut scanner, findings)
        }?;
        let trees = Self { index, is_nexus, built: 0 };
        if !spelling::is_composed(text) {
            // The trees of a file mostly share their names.
            spelling::note_lookalikes(&trees.build(text, trees.index.trees[0])?, findings);
        }
        Ok(trees)
    }

    /// `text` is the one that `new` was given.
    pub fn next(&mut self, text: &str) -> Result<Option<Graph>, ReadFlaw> {
        self.built += 1;
        self.index.trees.get(self.built - 1).map(|&tree| self.build(text, tree)).transpose()
    }

    fn build(&self, text: &str, tree: TreeStart) -> Result<Graph, ReadFlaw> {
        let mut scanner = TreeScanner { text, rest: &text[tree.start..], nests_comments: self.is_nexus };
        let none = Translation::new();
        network::read(
            &mut scanner,
            tree.nodes,
            tree.translation.map_or(&none, |at| &self.index.translations[at]),
        )
    }
}

fn index_bare_trees(scanner: &mut TreeScanner<'_>, findings: &mut Findings) -> Result<TreeIndex, ReadFlaw> {
    let mut index = TreeIndex::default();
    loop {
        scanner.rest = after_comments(scanner.rest);
        scanner.skip_blanks()?;
        if scanner.rest.is_empty() {
            return if index.trees.is_empty() { Err(ReadFlaw::anywhere("holds no tree")) } else { Ok(index) };
        }
        index.add_tree(scanner, findings)?;
    }
}
