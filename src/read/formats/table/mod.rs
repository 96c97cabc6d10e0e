//! CSV, TSV and plain text in columns: edge lists, adjacency matrices and incidence matrices.

mod cell;
mod direction;
mod edge_list;
mod header;
mod likeness;
mod matrix;
mod matrix_layout;
mod rows;
mod sample;
mod separator;
mod title;
mod vocabulary;

pub(crate) use rows::{Row, Rows};
pub(crate) use sample::TITLE_LIMIT;
pub(crate) use vocabulary::plain;

use crate::model::Graph;
use crate::read::base::error::Flaw;
use crate::read::base::findings::Findings;
use crate::read::base::format::Format;
use crate::read::base::limits::Growth;
use crate::read::base::options::ReadOptions;
use matrix_layout::MatrixLayout;
use sample::SAMPLE_ROWS;

pub(crate) fn parse(text: &str, options: &ReadOptions, findings: &mut Findings) -> Result<Graph, Flaw> {
    if let Some(mark @ ('"' | '\n' | '\r')) = options.separator {
        return Err(Flaw::anywhere(format!("{mark:?} cannot separate columns")));
    }
    let mut rows = Rows::new(text, options, findings);
    let mut sample = sample_of(&rows)?;
    let may_be_a_matrix = options.format != Some(Format::EdgeList) && options.columns.is_none();
    if may_be_a_matrix && options.header != Some(false) && !header::names_the_ends(&sample) {
        rows.name_column = matrix_layout::last_column_of_names(&sample);
    }
    if rows.name_column.is_some() {
        findings.note("the names of the rows are taken from the last column");
        sample = sample_of(&rows)?;
    }
    let layout = match options.format {
        Some(Format::Adjacency | Format::Incidence) if options.columns.is_some() => {
            return Err(Flaw::anywhere("--columns is for edge lists, and this is read as a matrix"));
        }
        Some(Format::Adjacency | Format::Incidence) => Some(MatrixLayout::of(&sample, options.header)),
        _ if rows.name_column.is_some() => Some(MatrixLayout::of(&sample, options.header)),
        _ if !may_be_a_matrix || header::names_the_ends(&sample) => None,
        _ => Some(MatrixLayout::of(&sample, options.header)).filter(|layout| layout.is_likely(&sample)),
    };
    match layout {
        Some(layout) => matrix::read(rows, &sample, &layout, options, findings),
        None => edge_list::read(rows, &sample, options, findings),
    }
}

fn sample_of<'a>(rows: &Rows<'a>) -> Result<Vec<Row<'a>>, Flaw> {
    let (mut growth, mut held) = (Growth::default(), 0);
    let within_memory = |row: Result<Row<'a>, Flaw>| {
        let mut row = row?;
        row.cells.shrink_to_fit();
        held += size_of_val(&row.cells[..]);
        growth.check_bytes(held).map_err(|cause| row.flaw(cause))?;
        Ok(row)
    };
    rows.clone().take(SAMPLE_ROWS).map(within_memory).collect()
}
