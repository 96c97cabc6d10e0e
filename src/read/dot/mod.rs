//! The DOT language.

mod attributes;
mod builder;
mod label;
mod lexer;
mod parser;
mod spline;
mod subgraph;

pub(super) use label::without_tags;
use lexer::{Lexer, Token};

use super::error::Flaw;
use super::findings::Findings;
use super::options::YAxis;
use crate::model::Graph;

/// Defaults and subgraphs let a few bytes stand for much. Beyond eight times its own size, a file may
/// expand to this many bytes of labels, bends and members.
const EXPANSION_LIMIT: usize = 256 << 20;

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

pub(super) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, Flaw> {
    findings.y_axis = YAxis::Up;
    let mut lexer = Lexer::new(text)?;
    let (mut graphs, mut budget) = (Vec::new(), text.len().saturating_mul(8).saturating_add(EXPANSION_LIMIT));
    while graphs.is_empty() || lexer.next != Token::End {
        graphs.push(parser::read_graph(&mut lexer, &mut budget, findings)?);
        while lexer.accept(";")? {}
    }
    Ok(graphs)
}
