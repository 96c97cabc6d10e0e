//! The DOT language.

mod apply;
mod attributes;
mod budget;
mod builder;
pub(crate) mod charset;
mod html;
mod label;
mod lexer;
mod looks;
mod parser;
mod pins;
pub(crate) mod preamble;
mod record;
mod spline;
mod style;
mod subgraph;
mod tags;
mod verbatim;

use budget::Budget;
use lexer::{Lexer, Token};

use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::check_graph_count;
use crate::read::base::options::{Presets, YAxis};

pub(crate) fn parse(
    text: &str,
    presets: Option<&Presets>,
    findings: &mut Findings,
) -> Result<Vec<Graph>, ReadFlaw> {
    findings.y_axis = YAxis::Up;
    let mut lexer = Lexer::new(text)?;
    let (mut graphs, mut budget) = (Vec::new(), Budget::new(text.len()));
    while graphs.is_empty() || lexer.next != Token::End {
        graphs.push(parser::read_graph(&mut lexer, presets, &mut budget, findings)?);
        check_graph_count(graphs.len()).map_err(ReadFlaw::anywhere)?;
        while lexer.accept(";")? {}
    }
    if let Some(split_word) = lexer.split_word {
        findings.note(format!("line {}: {split_word}", split_word.line));
    }
    Ok(graphs)
}
