//! CSV, TSV and plain text in columns: edge lists, adjacency matrices and incidence matrices.

mod cell;
mod direction;
mod edge_list;
mod header;
mod matrix;
mod matrix_form;
mod plausibility;
mod rows;
mod sample;
mod separator;
mod title;
mod vocabulary;

pub(crate) use rows::{TableRow, TableRows};
pub(crate) use sample::TITLE_LIMIT;
pub(crate) use vocabulary::normalised;

use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::format::Format;
use crate::read::base::limits::MemoryCheck;
use crate::read::base::options::ReadOptions;
use matrix_form::MatrixForm;
use sample::SAMPLE_ROWS;

pub(crate) fn parse(text: &str, options: &ReadOptions, findings: &mut Findings) -> Result<Graph, ReadFlaw> {
    if let Some(mark @ ('"' | '\n' | '\r')) = options.separator {
        return Err(ReadFlaw::anywhere(format!("{mark:?} cannot separate columns")));
    }
    let mut rows = TableRows::new(text, options, findings);
    let mut sample = sample_of(&rows)?;
    let may_be_a_matrix = options.format != Some(Format::EdgeList)
        && options.columns.is_none()
        && !header::names_the_ends(&sample);
    if may_be_a_matrix && options.header != Some(false) {
        rows.name_column = matrix_form::last_column_of_names(&sample);
    }
    if rows.name_column.is_some() {
        findings.note("the names of the rows are taken from the last column");
        sample = sample_of(&rows)?;
    }
    let is_stated_matrix = matches!(options.format, Some(Format::Adjacency | Format::Incidence));
    if is_stated_matrix && options.columns.is_some() {
        return Err(ReadFlaw::anywhere("--columns is for edge lists, and this is read as a matrix"));
    }
    let is_matrix = is_stated_matrix || rows.name_column.is_some();
    let form = (is_matrix || may_be_a_matrix).then(|| MatrixForm::of(&sample, options.header));
    match form.filter(|form| is_matrix || form.is_likely(&sample)) {
        Some(form) => matrix::read(rows, &sample, &form, options, findings),
        None => edge_list::read(rows, &sample, options, findings),
    }
}

fn sample_of<'a>(rows: &TableRows<'a>) -> Result<Vec<TableRow<'a>>, ReadFlaw> {
    let (mut memory, mut held) = (MemoryCheck::default(), 0);
    let within_memory = |row: Result<TableRow<'a>, ReadFlaw>| {
        let mut row = row?;
        row.cells.shrink_to_fit();
        held += size_of_val(&row.cells[..]);
        memory.check_bytes(held).map_err(|cause| row.flaw(cause))?;
        Ok(row)
    };
    rows.clone().take(SAMPLE_ROWS).map(within_memory).collect()
}
