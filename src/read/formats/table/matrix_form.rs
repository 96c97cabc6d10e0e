//! Where the names and the entries of a matrix stand, and whether a table is a matrix at all.

use hashbrown::HashSet;

use super::cell::{MatrixEntry, is_number};
use super::rows::TableRow;
use super::sample::{SAMPLE_ROWS, TITLE_LIMIT};
use super::vocabulary::{is_property, is_vertex_noun};

/// Rows are counted as in the sample.
pub(super) struct MatrixForm {
    /// The row that names the columns.
    pub header: Option<usize>,
    pub first_row: usize,
    /// 1 if each row starts with its name, and else 0.
    pub first_column: usize,
    /// 1 if the header has a cell above the names of the rows. R and aligned text leave it out.
    pub corner: usize,
}

fn has_entries(row: &TableRow<'_>) -> bool {
    let rest = row.cells.get(1..).unwrap_or_default();
    !row.cell(0).is_empty()
        && rest.iter().any(|cell| is_number(cell))
        && 2 * rest.iter().filter(|cell| MatrixEntry::of(cell).is_some()).count() > rest.len()
}

fn has_names(row: &TableRow<'_>) -> bool {
    row.filled_count() >= 2 && row.cells.iter().any(|cell| is_number(cell) || MatrixEntry::of(cell).is_none())
}

/// The last column, if it holds the names of a matrix's rows, and the matrix's first line. An edge list may end its
/// rows with a label too.
pub(super) fn last_column_of_names(sample: &[TableRow<'_>]) -> Option<(usize, usize)> {
    // Remarks may follow the names.
    let last = &sample.last()?.cells;
    let column = last.iter().position(|cell| MatrixEntry::of(cell).is_none()).unwrap_or(last.len() - 1);
    if column < 2 {
        return None;
    }
    let is_body = |row: &TableRow<'_>| {
        row.cells.len() > column && row.cells[..column].iter().all(|cell| MatrixEntry::of(cell).is_some())
    };
    let first_row = sample.iter().rposition(|row| !is_body(row)).map_or(0, |above| above + 1);
    // Numbers as the names of columns make the header look like a row.
    let is_numbered = |row: &TableRow<'_>| {
        first_row == 0
            && MatrixEntry::of(row.cell(column)).is_none()
            && sample[1..].iter().all(|row| is_number(row.cell(column)))
    };
    let first_row = first_row + usize::from(sample.len() > 1 && is_numbered(&sample[0]));
    let (header, body) = (first_row.checked_sub(1).map(|at| &sample[at]), &sample[first_row..]);
    let names: HashSet<&str> = body.iter().map(|row| row.cell(column)).collect();
    if first_row > TITLE_LIMIT || body.len() < 2 || names.len() < body.len() {
        return None;
    }
    let entries =
        || body.iter().flat_map(|row| &row.cells[..column]).filter_map(|cell| MatrixEntry::of(cell));
    let columns = header.and_then(|header| header.cells.get(..column)).unwrap_or_default();
    let has_zeros = entries().any(|entry| !entry.is_edge());
    let names_the_columns = body.len() == column.min(SAMPLE_ROWS - first_row)
        && columns.iter().filter(|name| names.contains(&***name)).count() == body.len();
    let has_text_names = names.iter().any(|name| MatrixEntry::of(name).is_none());
    let has_blank_corner = header.is_some_and(|header| header.cells.len() == column);
    let is_binary = column > 2 && entries().all(|entry| entry != MatrixEntry::Weight);
    let has_edge_columns = columns.iter().any(|name| is_property(name))
        || matches!(columns, [a, b, ..] if is_vertex_noun(a) && is_vertex_noun(b));
    (has_zeros && names_the_columns
        || has_text_names
            && last.len() == column + 1
            && !has_edge_columns
            && (is_binary || has_zeros && has_blank_corner && column > 2))
        .then_some((column, header.filter(|_| !columns.is_empty()).unwrap_or(&body[0]).line))
}

impl MatrixForm {
    pub fn of(sample: &[TableRow<'_>], has_header: Option<bool>) -> Self {
        let top = &sample[..sample.len().min(TITLE_LIMIT)];
        let first_entries = top.iter().position(has_entries);
        let above = &top[..first_entries.unwrap_or(top.len())];
        let has_blank_corner =
            |row: &TableRow<'_>| row.cell(0).is_empty() && row.filled_count() + 1 == row.cells.len();
        // As in "id,1,2,3" above the rows 1, 2 and 3.
        let numbers_the_rows = |&at: &usize| {
            let (names, below) = (&sample[at].cells[1..], &sample[at + 1..]);
            !is_number(sample[at].cell(0))
                && below.len() == names.len().min(SAMPLE_ROWS - at - 1)
                && below.iter().zip(names).all(|(row, name)| row.cell(0) == name)
        };
        let header =
            (above.iter().position(|row| has_blank_corner(row) && (has_names(row) || row.cells.len() == 2)))
                .or(first_entries.filter(numbers_the_rows))
                .or_else(|| {
                    if first_entries.is_some() {
                        above.iter().rposition(has_names)
                    } else {
                        above.iter().position(has_names)
                    }
                })
                .or(first_entries.filter(|_| has_header == Some(true)))
                .filter(|_| has_header != Some(false));
        let first_row =
            header.map_or(first_entries.filter(|_| has_header.is_none()).unwrap_or(0), |at| at + 1);
        let body = &sample[first_row..];
        let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let lacks_corner =
            header.is_some_and(|at| !sample[at].cell(0).is_empty() && sample[at].cells.len() + 1 == width);
        let starts = || body.iter().map(|row| row.cell(0));
        let is_numbered = || {
            body.len() > 2
                && starts().all(|name| !name.is_empty())
                && starts().collect::<HashSet<_>>().len() == body.len()
        };
        let has_row_names = starts().any(|name| MatrixEntry::of(name).is_none())
            || header.is_some_and(|at| {
                sample[at].cell(0).is_empty() || lacks_corner || is_numbered() && width != body.len()
            });
        Self {
            header,
            first_row,
            first_column: has_row_names.into(),
            corner: (has_row_names && !lacks_corner).into(),
        }
    }

    /// Whether the table makes more sense as this matrix than as an edge list.
    pub fn is_likely(&self, sample: &[TableRow<'_>]) -> bool {
        let body = &sample[self.first_row..];
        let entry = |row: &TableRow<'_>, column: usize| MatrixEntry::of(row.cell(self.first_column + column));
        let entries = || {
            body.iter()
                .flat_map(|row| row.cells.iter().skip(self.first_column))
                .map(|cell| MatrixEntry::of(cell))
        };
        let width = body.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if body.is_empty() || 2 * entries().filter(Option::is_none).count() > entries().count() {
            return false;
        }
        let header = self.header.map(|at| &sample[at]);
        let names = header.map_or(&[][..], |header| &header.cells[self.corner..]);
        if let Some(header) = header.filter(|_| self.first_column == 1) {
            let names_the_rows =
                body.len() > 1 && body.iter().zip(names).all(|(row, name)| row.cell(0) == name);
            let names_two_ends = matches!(names, [a, b] | [a, b, _] if is_vertex_noun(a) && is_vertex_noun(b))
                && is_number(body[0].cell(0));
            if names_the_rows || header.cell(0).is_empty() && !names_two_ends {
                return true;
            }
        }
        let is_even = body.iter().all(|row| row.cells.len() == width);
        let is_named = header.is_some() && self.first_column == 1;
        if width < 3 || body.len() < 2 || !(is_even || is_named) || names.iter().any(|name| is_property(name))
        {
            return false;
        }
        let is_zero =
            |row, column| matches!(entry(row, column), Some(MatrixEntry::Zero | MatrixEntry::Blank));
        let is_binary = entries().all(|entry| entry.is_some_and(|entry| entry != MatrixEntry::Weight));
        let is_square = body.len() == (width - self.first_column).min(SAMPLE_ROWS - self.first_row);
        let has_empty_diagonal = is_square && body.iter().enumerate().all(|(at, row)| is_zero(row, at));
        // As edges, these rows would be the same loop twice.
        let starts_with_zeros = body.iter().filter(|row| is_zero(row, 0) && is_zero(row, 1)).count() > 1;
        let has_distinct_names =
            body.iter().map(|row| row.cell(0)).collect::<HashSet<_>>().len() == body.len();
        let has_text_names = is_named && !is_number(body[0].cell(0));
        let has_zeros = entries().any(|entry| entry == Some(MatrixEntry::Zero));
        let are_all_entries = entries().all(|entry| entry.is_some());
        (self.first_column == 0 || has_distinct_names)
            && (is_named || are_all_entries && body.iter().all(has_entries))
            && (is_binary
                || has_empty_diagonal
                || has_text_names && has_zeros && !names.iter().any(|name| is_vertex_noun(name))
                || width > 3 && (starts_with_zeros || has_text_names))
    }
}
