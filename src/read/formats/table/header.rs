//! Finds the header of an edge list, and the columns that matter.

use super::cell::{self, MatrixEntry};
use super::direction;
use super::rows::{TableRow, TableRows};
use super::sample::{NAMED_COLUMNS, TITLE_LIMIT};
use super::vocabulary::{self, is_property, is_vertex_noun, normalised};
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::format::Format;
use crate::read::base::options::ReadOptions;

pub(super) struct EdgeColumns {
    pub ends: [usize; 2],
    pub label: Option<usize>,
    /// Gephi's "Type", which says whether an edge is directed.
    pub kind: Option<usize>,
}

impl EdgeColumns {
    pub fn new(header: Option<&TableRow<'_>>, options: &ReadOptions) -> Result<Self, ReadFlaw> {
        let named = |name: &str| header?.cells.iter().position(|cell| normalised(cell) == normalised(name));
        let stated = |name: &String| {
            let numbered = || name.parse::<usize>().ok()?.checked_sub(1);
            named(name).or_else(numbered).ok_or_else(|| {
                ReadFlaw::anywhere(format!(
                    "--columns names {}, which is neither in a header nor a number from 1",
                    excerpt(name)
                ))
            })
        };
        let ends = match &options.columns {
            Some([source, target]) => [stated(source)?, stated(target)?],
            None => header.map_or([0, 1], ends_under),
        };
        if ends[0] == ends[1] {
            return Err(ReadFlaw::anywhere("--columns names one column twice"));
        }
        let other = |fits: fn(&str) -> bool| {
            header?
                .cells
                .iter()
                .take(NAMED_COLUMNS)
                .position(|cell| fits(cell))
                .filter(|column| !ends.contains(column))
        };
        Ok(Self { ends, label: other(vocabulary::is_label), kind: other(direction::is_column) })
    }
}

/// R and pandas number the rows in a first column that has no name.
fn ends_under(header: &TableRow<'_>) -> [usize; 2] {
    let first_two = |fits: fn(&str) -> bool| {
        let mut columns =
            (0..header.cells.len().min(NAMED_COLUMNS)).filter(|&column| fits(header.cell(column)));
        Some([columns.next()?, columns.next()?])
    };
    (vocabulary::ends(&header.cells).or_else(|| first_two(is_vertex_noun)))
        .or_else(|| first_two(|name| !name.is_empty() && !is_property(name)))
        .unwrap_or([0, 1])
}

/// Whether a row at the top has names such as "source" and "target", which no matrix has.
pub(super) fn names_the_ends(sample: &[TableRow<'_>]) -> bool {
    let mut top =
        sample.iter().take(TITLE_LIMIT).take_while(|row| !row.cells.iter().any(|cell| cell::is_number(cell)));
    top.any(|row| vocabulary::ends(&row.cells).is_some() || row.cells == ["", "V1", "V2"])
}

/// Whether it is so surely a header that this needs no note.
pub(super) fn is_standard(header: &TableRow<'_>) -> bool {
    let has = |name: &&str| header.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    [["source", "target"], ["from", "to"]].iter().any(|names| names.iter().all(has))
}

/// The place of the header in `sample`, which holds the first of `rows`.
pub(super) fn find(
    rows: &TableRows<'_>,
    sample: &[TableRow<'_>],
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Option<usize>, ReadFlaw> {
    if options.header == Some(false) {
        return Ok(None);
    }
    let top = &sample[..sample.len().min(TITLE_LIMIT)];
    let is_csv = rows.separator.is_some_and(|mark| mark != '\t' || options.format == Some(Format::Table));
    let candidate = |at: usize| HeaderCandidate { rows, at, row: &sample[at], below: &sample[at + 1..] };
    let has_stated_names = |row: &TableRow<'_>| {
        let is_there = |name: &String| {
            !cell::is_number(name) && row.cells.iter().any(|cell| normalised(cell) == normalised(name))
        };
        options.columns.iter().flatten().any(is_there)
    };
    // Further down, the same words are ordinary vertices if other edges use them.
    let is_named = |at: usize| {
        has_stated_names(&top[at])
            || vocabulary::ends(&top[at].cells).is_some()
                && (at == 0 && is_csv || !candidate(at).shares_a_name())
    };
    if let Some(at) = (0..top.len()).find(|&at| is_named(at)) {
        return Ok(Some(at));
    }
    // A title fills fewer cells than the rows of its table.
    let usual = sample.get(sample.len() / 2).map_or(0, TableRow::filled_count).max(2);
    let is_full = |row: &TableRow<'_>| {
        let corner = usize::from(row.cell(0).is_empty() && row.cells.len() > 2);
        row.filled_count() + corner >= if rows.separator.is_some() { usual } else { 2 }
    };
    let Some(at) = top.iter().position(is_full) else {
        return Ok(options.header.filter(|_| !sample.is_empty()).map(|_| 0));
    };
    // A title may have as many words as a header, but the header comes last.
    let follows_titles = |&header: &usize| {
        (at..header).all(|title| candidate(title).may_be_a_title())
            && candidate(header).is_evident()
            && !candidate(header).looks_like_an_edge()
            && !(at..=header).any(|row| candidate(row).shares_a_name())
    };
    let at = (at + 1..top.len()).rfind(follows_titles).unwrap_or(at);
    let candidate = candidate(at);
    if options.header == Some(true) {
        Ok(Some(at))
    } else if candidate.looks_like_an_edge() || candidate.shares_a_name() {
        Ok(None)
    } else if candidate.is_evident() {
        Ok(Some(at))
    } else if !is_csv {
        // Plain lists seldom have a header.
        let (line, row) = (top[at].line, top[at].excerpt());
        findings
            .note(format!("line {line}, {row}, is taken as an edge; if it is a header, say --header yes"));
        Ok(None)
    } else {
        let cause =
            format!("{} may be a header or an edge, since no other row has its names", top[at].excerpt());
        Err(top[at].flaw(cause).with_advice("say --header yes or --header no"))
    }
}

struct HeaderCandidate<'r, 'a> {
    rows: &'r TableRows<'a>,
    at: usize,
    row: &'r TableRow<'a>,
    below: &'r [TableRow<'a>],
}

impl HeaderCandidate<'_, '_> {
    fn names(&self) -> [&str; 2] {
        ends_under(self.row).map(|column| self.row.cell(column))
    }

    fn is_evident(&self) -> bool {
        self.has_typical_names() || self.has_text_above_numbers()
    }

    /// Whether it starts with a phrase.
    fn may_be_a_title(&self) -> bool {
        match self.rows.separator {
            Some(_) => self.row.cell(0).contains(' '),
            None => !cell::is_number(self.row.cell(0)) && (self.row.cells.len() > 2 || self.is_evident()),
        }
    }

    /// As in "V1,V2" and "Team A,Team B", unless the rows below go on like that.
    fn has_paired_names(&self) -> bool {
        let [first, second] = self.names().map(normalised);
        let stem = [('1', '2'), ('a', 'b')].into_iter().find_map(|(one, two)| {
            first.strip_suffix(one).filter(|&stem| !stem.is_empty() && second.strip_suffix(two) == Some(stem))
        });
        stem.is_some_and(|stem| {
            !self.below.is_empty() && !self.below.iter().any(|row| normalised(row.cell(0)).starts_with(stem))
        })
    }

    fn has_typical_names(&self) -> bool {
        self.names().into_iter().all(is_vertex_noun)
            || self.has_paired_names()
            || self.row.cell(0).is_empty()
            || self.row.cells.iter().take(NAMED_COLUMNS).skip(2).any(|name| is_property(name))
    }

    fn has_text_above_numbers(&self) -> bool {
        self.row.cells.iter().enumerate().any(|(column, name)| {
            let values = self
                .below
                .iter()
                .map(|row| row.cell(column))
                .filter(|value| MatrixEntry::of(value) != Some(MatrixEntry::Missing));
            let (numbers, others): (Vec<_>, Vec<_>) =
                values.filter(|value| !value.is_empty()).partition(|value| cell::is_number(value));
            MatrixEntry::of(name).is_none() && numbers.len() > others.len()
        })
    }

    /// Whether it has a number, or names of the same make as those below, such as "a" or "node1".
    fn looks_like_an_edge(&self) -> bool {
        let is_like = |name: &str, other: &str| {
            let stems = [name, other].map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
            let is_letter = |name: &str| name.chars().count() == 1 && !cell::is_number(name);
            is_letter(name) && is_letter(other)
                || stems[0] == stems[1] && stems[0] != name && stems[1] != other
        };
        let others = || {
            self.below
                .iter()
                .filter(|row| row.cells != self.row.cells)
                .flat_map(|row| row.cells.iter().take(2))
        };
        let is_variables = matches!(&*normalised(&self.names().concat()), "uv" | "ij" | "xy" | "st")
            && !self.below.is_empty();
        // The year in "Our network, 2020" is no vertex.
        let is_dated = self.row.cell(0).contains(' ')
            && !self.below.is_empty()
            && !self.below.iter().any(|row| row.cells.iter().any(|cell| cell::is_number(cell)));
        !(self.row.cell(0).is_empty() || is_variables || is_dated)
            && (self.row.cells.iter().any(|cell| cell::is_number(cell))
                || self.below.is_empty() && !self.has_typical_names()
                || self.names().iter().any(|name| others().any(|other| is_like(name, other))))
    }

    /// Whether another edge has one of its ends. Files that were joined repeat their header.
    fn shares_a_name(&self) -> bool {
        let (columns, names) = (ends_under(self.row), self.names());
        let others = self.rows.clone().map_while(Result::ok).enumerate();
        let mut others = others.filter(|(at, row)| *at != self.at && row.cells != self.row.cells);
        others.any(|(_, row)| columns.iter().any(|&column| names.contains(&row.cell(column))))
    }
}
