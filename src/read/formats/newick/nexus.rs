//! The blocks of a Nexus file that hold trees, with the taxa that their numbers stand for.

use super::index::TreeIndex;
use super::network::Translation;
use super::scanner::{NodeLabel, TreeScanner};
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, check_graph_count};
use crate::read::text::slices::unquote;

const MARK: &str = "#NEXUS";
/// About what a translation holds for each taxon.
const TAXON_BYTES: usize = 200;

/// The text after the first word of a Nexus file.
pub(super) fn body(text: &str) -> Option<&str> {
    let (mark, rest) = text.trim_start().split_at_checked(MARK.len())?;
    mark.eq_ignore_ascii_case(MARK).then_some(rest)
}

pub(super) fn index(scanner: &mut TreeScanner<'_>, findings: &mut Findings) -> Result<TreeIndex, ReadFlaw> {
    let (mut index, mut block, mut memory) = (TreeIndex::default(), String::new(), MemoryCheck::default());
    // By their numbers. They hold in each block of trees until it has a table of its own.
    let (mut taxa, mut has_taxa_in_force) = (Translation::new(), false);
    let mut held = 0;
    loop {
        let command = word(scanner)?.name.to_ascii_lowercase();
        match (&*block, &*command) {
            (_, "") if scanner.rest.is_empty() => break,
            (_, "begin") => block = word(scanner)?.name.to_ascii_lowercase(),
            (_, "end" | "endblock") => {
                block.clear();
                if !has_taxa_in_force && !index.translations.is_empty() {
                    index.translations.push(taxa.clone());
                    (held, has_taxa_in_force) = (held + taxa.len() * TAXON_BYTES, true);
                }
            }
            (_, "taxlabels") => {
                taxa = table(scanner, false)?;
                // Taxa that are named by numbers outrank their places.
                if taxa.values().any(|(name, _)| taxa.contains_key(name)) {
                    taxa.clear();
                }
                index.translations.push(taxa.clone());
                (held, has_taxa_in_force) = (held + taxa.len() * TAXON_BYTES, true);
            }
            ("trees" | "networks", "translate") => {
                index.translations.push(table(scanner, true)?);
                has_taxa_in_force = false;
            }
            ("trees" | "networks", "tree" | "utree" | "network") => {
                // An asterisk may come before the tree's name.
                while !scanner.accept('=')? {
                    if word(scanner)?.is_absent() {
                        return Err(scanner.unexpected("'=' before the tree"));
                    }
                }
                index.add_tree(scanner, findings)?;
                continue;
            }
            _ => {}
        }
        skip_command(scanner)?;
        (check_graph_count(index.translations.len()).and_then(|()| memory.check_bytes(held)))
            .map_err(|cause| scanner.flaw(cause))?;
    }
    if index.trees.is_empty() {
        return Err(ReadFlaw::anywhere("this Nexus file holds no tree, and only its TREES block is read"));
    }
    Ok(index)
}

impl NodeLabel<'_> {
    fn is_absent(&self) -> bool {
        self.name.is_empty() && !self.is_quoted
    }
}

fn word<'a>(scanner: &mut TreeScanner<'a>) -> Result<NodeLabel<'a>, ReadFlaw> {
    scanner.name(|c| c.is_whitespace() || matches!(c, '[' | ';' | ',' | '='))
}

/// Pairs of a key and a taxon with commas between them, or else only taxa, which count from 1.
fn table(scanner: &mut TreeScanner<'_>, has_keys: bool) -> Result<Translation, ReadFlaw> {
    let (mut table, mut memory) = (Translation::new(), MemoryCheck::default());
    loop {
        scanner.skip_blanks()?;
        if scanner.rest.starts_with(';') {
            return Ok(table);
        }
        let key = if has_keys { word(scanner)?.name.into_owned() } else { (table.len() + 1).to_string() };
        let taxon = word(scanner)?;
        if taxon.is_absent() {
            return Err(scanner.unexpected("the name of a taxon"));
        }
        table.insert(key, (taxon.name.into_owned(), taxon.is_quoted));
        memory.check_bytes(table.len() * TAXON_BYTES).map_err(|cause| scanner.flaw(cause))?;
        if !scanner.accept(',')? && has_keys && !scanner.rest.starts_with(';') {
            return Err(scanner.unexpected("',' or ';' after a taxon"));
        }
    }
}

/// Up to and with its semicolon.
fn skip_command(scanner: &mut TreeScanner<'_>) -> Result<(), ReadFlaw> {
    while !scanner.accept(';')? && !scanner.rest.is_empty() {
        let rest = scanner.rest;
        scanner.rest = match rest.strip_prefix('\'').and_then(|inside| unquote(inside, '\'')) {
            Some((_, after)) => after,
            // An apostrophe inside a word, as in 5'end, opens no quote.
            None => {
                let mut ends =
                    rest.match_indices(|c: char| c.is_whitespace() || matches!(c, ';' | '[' | '='));
                &rest[ends.next().map_or(rest.len(), |(at, _)| at.max(1))..]
            }
        };
    }
    Ok(())
}
