//! Titles above an edge list that has no header. As rows, they would add vertices.

use super::cell::is_number;
use super::rows::{TableRow, TableRows};
use super::sample::TITLE_LIMIT;
use super::vocabulary::{self, is_title_word};

#[derive(Clone, Copy, PartialEq, Eq)]
enum NameKind {
    Number,
    Capitalised,
    Other,
}

fn kind_of(name: &str) -> NameKind {
    if is_number(name) {
        NameKind::Number
    } else if name.starts_with(char::is_uppercase) && name.chars().count() > 1 {
        NameKind::Capitalised
    } else {
        NameKind::Other
    }
}

/// How many of the first rows are titles. `sample` holds the first of `rows`.
pub(super) fn count(rows: &TableRows<'_>, sample: &[TableRow<'_>]) -> usize {
    let top = &sample[..sample.len().min(TITLE_LIMIT)];
    if top.iter().any(|row| {
        vocabulary::ends(&row.cells).is_some() && row.cells.len() <= sample[sample.len() - 1].cells.len()
    }) {
        return 0;
    }
    (0..top.len())
        .take_while(|&at| {
            seems_a_title(&sample[at], &sample[at + 1..]) && !shares_a_name(rows, at, &sample[at])
        })
        .count()
}

fn seems_a_title(row: &TableRow<'_>, below: &[TableRow<'_>]) -> bool {
    // Further titles may follow, so the lower half stands for the list.
    let list = &below[below.len() / 2..];
    let (width, widest) = (row.cells.len(), list.iter().map(|row| row.cells.len()).max().unwrap_or(0));
    if widest < 2 || row.cell(0).is_empty() || is_number(row.cell(0)) && width <= widest {
        return false;
    }
    let has_title_word = row.cells.iter().flat_map(|cell| cell.split_whitespace()).any(is_title_word);
    let has_own_kind = !list
        .iter()
        .flat_map(|row| row.cells.iter().take(2))
        .any(|name| kind_of(name) == kind_of(row.cell(0)));
    if below.len() < 2 && !has_title_word {
        false
    } else if row.cell(width - 1).ends_with(':') || row.cell(width - 1).ends_with("...") {
        true
    } else if width == 1 {
        let is_only_lone_vertex = list.iter().all(|row| row.cells.len() > 1);
        is_only_lone_vertex
            && (has_title_word || has_own_kind && kind_of(row.cell(0)) == NameKind::Capitalised)
    } else if width <= widest {
        width == 2 && has_title_word && has_own_kind && below.len() > 1
    } else {
        let words = row.cells[widest..].iter().filter(|cell| !is_number(cell)).count();
        !row.cell(2).starts_with('{') && (words > 1 || has_title_word || words == 1 && has_own_kind)
    }
}

/// Whether a later row has one of its first two names.
fn shares_a_name(rows: &TableRows<'_>, at: usize, row: &TableRow<'_>) -> bool {
    let names = &row.cells[..row.cells.len().min(2)];
    let mut later = rows.clone().map_while(Result::ok).skip(at + 1);
    later.any(|other| other.cells.iter().take(2).any(|name| names.contains(name)))
}
