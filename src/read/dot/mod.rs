//! The DOT language.

mod attributes;
mod budget;
mod builder;
mod dress;
mod html;
mod label;
mod lexer;
mod looks;
mod parser;
mod record;
mod spline;
mod style;
mod subgraph;
mod tags;
mod verbatim;
mod wishes;

use budget::Budget;
use lexer::{Lexer, Token};

use super::error::Flaw;
use super::findings::Findings;
use super::limits::check_graph_count;
use super::options::{Presets, YAxis};
use crate::model::Graph;

/// Whether the text starts as a DOT graph does.
pub(super) fn opens_a_graph(text: &str) -> bool {
    let Ok(mut lexer) = Lexer::new(text) else { return text.trim_start().starts_with("/*") };
    let opens = (|| {
        let is_surely_dot = lexer.accept("strict")? || lexer.is_at("digraph");
        let has_keyword = lexer.accept("graph")? || lexer.accept("digraph")?;
        lexer.accept_id()?;
        Ok::<_, Flaw>(has_keyword && (is_surely_dot || lexer.is_at("{")))
    })();
    opens.unwrap_or(false)
}

pub(super) fn parse(
    text: &str,
    presets: Option<&Presets>,
    findings: &mut Findings,
) -> Result<Vec<Graph>, Flaw> {
    findings.y_axis = YAxis::Up;
    let mut lexer = Lexer::new(text)?;
    let (mut graphs, mut budget) = (Vec::new(), Budget::new(text.len()));
    while graphs.is_empty() || lexer.next != Token::End {
        graphs.push(parser::read_graph(&mut lexer, presets, &mut budget, findings)?);
        check_graph_count(graphs.len()).map_err(Flaw::anywhere)?;
        while lexer.accept(";")? {}
        check_graph_count(graphs.len()).map_err(|cause| Flaw::at(lexer.line, cause))?;
    }
    if let Some(glued) = lexer.glued {
        findings.note(format!("line {}: {glued}", glued.line));
    }
    Ok(graphs)
}
