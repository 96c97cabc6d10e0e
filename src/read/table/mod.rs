//! CSV, TSV and plain text in columns: edge lists, adjacency matrices and incidence matrices.

mod cell;
mod edge_list;
mod header;
mod matrix;
mod matrix_layout;
mod rows;
mod separator;
mod vocabulary;

pub(super) use rows::{Row, Rows};
pub(super) use vocabulary::plain;

use super::error::Flaw;
use super::findings::Findings;
use super::format::Format;
use super::options::ReadOptions;
use crate::model::Graph;
use matrix_layout::Layout;

/// How many rows are looked at to tell what a table is.
const SAMPLE: usize = 200;
/// How many rows may stand above a header.
pub(super) const TITLE_LIMIT: usize = 10;

pub(super) fn parse(text: &str, options: &ReadOptions, findings: &mut Findings) -> Result<Graph, Flaw> {
    if let Some(mark @ ('"' | '\n' | '\r')) = options.separator {
        return Err(Flaw::anywhere(format!("{mark:?} cannot separate columns")));
    }
    let rows = Rows::new(text, options, findings);
    let sample: Vec<Row<'_>> = rows.clone().take(SAMPLE).collect::<Result<_, _>>()?;
    let layout = match options.format {
        Some(Format::Adjacency | Format::Incidence) if options.columns.is_some() => {
            return Err(Flaw::anywhere("--columns is for edge lists, and this is read as a matrix"));
        }
        Some(Format::Adjacency | Format::Incidence) => Some(Layout::of(&sample, options.header)),
        Some(Format::EdgeList) => None,
        _ if options.columns.is_some() || header::names_the_ends(&sample) => None,
        _ => Some(Layout::of(&sample, options.header)).filter(|layout| layout.is_likely(&sample)),
    };
    match layout {
        Some(layout) => matrix::read(rows, &sample, &layout, options, findings),
        None => edge_list::read(rows, &sample, options, findings),
    }
}
