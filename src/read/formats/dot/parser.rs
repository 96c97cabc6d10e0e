//! The grammar of DOT. Subgraphs are kept on a stack, so their depth costs no recursion.

use super::budget::{ATTRIBUTE_LIMIT, BLOCK_LIMIT, Budget};
use super::builder::{DotBuilder, DotScope, Operand};
use super::lexer::{Id, Lexer, NameValue, Token};
use super::verbatim::SourceRecorder;
use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::base::limits::{DEPTH_LIMIT, too_deep};
use crate::read::base::options::Presets;

/// An open pair of braces.
struct OpenBraces<'a> {
    scope: DotScope<'a>,
    line: usize,
    /// The operands so far of the statement being read.
    chain: Vec<Operand>,
}

struct DotParser<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    builder: DotBuilder<'l, 'a>,
    braces: OpenBraces<'a>,
    outer_braces: Vec<OpenBraces<'a>>,
    /// The keyword and the name of each attribute that was set from outside the file.
    presets: Vec<(&'static str, &'l str)>,
}

/// Reads one graph, and takes the work that it asks for from `budget`.
pub(super) fn read_graph(
    lexer: &mut Lexer<'_>,
    presets: Option<&Presets>,
    budget: &mut Budget,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let is_strict = lexer.accept("strict")?;
    let directed = lexer.accept("digraph")?;
    if !directed && !lexer.accept("graph")? {
        return Err(lexer.unexpected("'graph' or 'digraph'"));
    }
    let name = lexer.accept_id()?.map(|id| id.text).unwrap_or_default();
    let line = lexer.line;
    lexer.expect("{")?;
    budget.add_block().map_err(|cause| ReadFlaw::at(line, cause))?;
    let recorder = presets.map(|_| SourceRecorder::new(&name, is_strict));
    let builder = DotBuilder::new(name, directed, is_strict, recorder, budget, findings);
    let braces = OpenBraces { scope: DotScope::default(), line, chain: Vec::new() };
    let mut parser = DotParser { lexer, builder, braces, outer_braces: Vec::new(), presets: Vec::new() };
    for (keyword, list) in ["graph", "node", "edge"].into_iter().zip(presets.into_iter().flatten()) {
        let id = |text: &String| Id { text: text.clone().into(), is_html: false };
        parser.state(keyword, list.iter().map(|(name, value)| (id(name), id(value))).collect());
        parser.presets.extend(list.iter().map(|(name, _)| (keyword, &**name)));
    }
    parser.read_body()
}

impl<'a> DotParser<'_, 'a> {
    fn read_body(mut self) -> Result<Graph, ReadFlaw> {
        loop {
            let at_start = self.braces.chain.is_empty();
            if at_start && self.lexer.accept("}")? {
                let Some(outer) = self.outer_braces.pop() else {
                    return self.builder.finish().map_err(|cause| ReadFlaw::at(self.braces.line, cause));
                };
                let closed = self.builder.close(std::mem::replace(&mut self.braces, outer).scope);
                self.after_operand(closed)?;
            } else if self.lexer.is_at("subgraph") || self.lexer.is_at("{") {
                self.open_subgraph()?;
            } else if let Some(id) = self.lexer.accept_id()? {
                if at_start && self.lexer.accept("=")? {
                    let value = self.lexer.expect_id("a value after '='")?;
                    self.state("graph", vec![(id, value)]);
                } else {
                    let vertices = self.read_vertices(id)?;
                    self.after_operand(vertices)?;
                }
            } else if !at_start {
                return Err(self.lexer.unexpected("the other end of the edge"));
            } else if !self.lexer.accept(";")? {
                self.read_defaults()?;
            }
        }
    }

    fn read_defaults(&mut self) -> Result<(), ReadFlaw> {
        if self.lexer.next == Token::End {
            return Err(self.lexer.unexpected(&format!("a '}}' for the '{{' on line {}", self.braces.line)));
        }
        let Token::Fixed(keyword @ ("node" | "edge" | "graph")) = self.lexer.next else {
            return Err(self.lexer.unexpected("a statement or '}'"));
        };
        self.lexer.advance()?;
        if !self.lexer.is_at("[") {
            return Err(self.lexer.unexpected("'[' after the keyword"));
        }
        let pairs = self.read_pairs()?;
        self.state(keyword, pairs);
        Ok(())
    }

    /// Carries out a statement that starts with `graph`, `node` or `edge`, unless presets outrank it.
    fn state(&mut self, keyword: &str, mut pairs: Vec<NameValue<'a>>) {
        if self.outer_braces.is_empty() {
            pairs.retain(|(name, _)| !self.presets.iter().any(|preset| *preset == (keyword, &name.text)));
        }
        match keyword {
            "graph" => self.builder.set_for_graph(&self.braces.scope, pairs),
            _ => self.builder.set_defaults(&mut self.braces.scope, keyword == "edge", pairs),
        }
    }

    fn read_pairs(&mut self) -> Result<Vec<NameValue<'a>>, ReadFlaw> {
        let mut pairs = Vec::new();
        while self.lexer.accept("[")? {
            while !self.lexer.accept("]")? {
                let name = self.lexer.expect_id("an attribute or ']'")?;
                self.lexer.expect("=")?;
                pairs.push((name, self.lexer.expect_id("a value after '='")?));
                if pairs.len() > ATTRIBUTE_LIMIT {
                    return Err(self.flaw(format!(
                        "a statement has more attributes than the limit of {ATTRIBUTE_LIMIT}"
                    )));
                }
                _ = self.lexer.accept(",")? || self.lexer.accept(";")?;
            }
        }
        Ok(pairs)
    }

    fn open_subgraph(&mut self) -> Result<(), ReadFlaw> {
        let name = if self.lexer.accept("subgraph")? { self.lexer.accept_id()? } else { None };
        let line = self.lexer.line;
        self.lexer.expect("{")?;
        if self.outer_braces.len() == DEPTH_LIMIT {
            return Err(ReadFlaw::at(line, too_deep("subgraphs", DEPTH_LIMIT)));
        }
        let scope = self
            .builder
            .open(&self.braces.scope, name.map(|name| name.text))
            .map_err(|cause| self.flaw(cause))?;
        self.outer_braces
            .push(std::mem::replace(&mut self.braces, OpenBraces { scope, line, chain: Vec::new() }));
        Ok(())
    }

    /// Reads a list of vertices with commas between them, each with or without a port.
    fn read_vertices(&mut self, first: Id<'a>) -> Result<Operand, ReadFlaw> {
        let start = self.read_vertex(&first)?;
        let mut last = start;
        while self.lexer.accept(",")? {
            let id = self.lexer.expect_id("a vertex after ','")?;
            last = self.read_vertex(&id)?;
        }
        Ok(Operand::Vertices(start..last + 1))
    }

    /// Reads its port if it has one, and returns the number of the mention.
    fn read_vertex(&mut self, id: &Id<'a>) -> Result<usize, ReadFlaw> {
        let mut port = None;
        if self.lexer.accept(":")? {
            let name = port.insert(self.lexer.expect_id("a port after ':'")?);
            if self.lexer.accept(":")? {
                name.text =
                    format!("{}:{}", name.text, self.lexer.expect_id("a port after ':'")?.text).into();
            }
        }
        self.builder.mention(&self.braces.scope, &id.text, port).map_err(|cause| self.flaw(cause))
    }

    fn flaw(&self, cause: String) -> ReadFlaw {
        ReadFlaw::at(self.lexer.line, cause)
    }

    /// Goes on with the statement if an edge follows, and otherwise carries it out.
    fn after_operand(&mut self, operand: Operand) -> Result<(), ReadFlaw> {
        self.braces.chain.push(operand);
        if self.braces.chain.len() > BLOCK_LIMIT {
            return Err(
                self.flaw(format!("a statement has more edges in a row than the limit of {BLOCK_LIMIT}"))
            );
        }
        let line = self.lexer.line;
        let (right, wrong, kind) =
            if self.builder.is_directed() { ("->", "--", "digraph") } else { ("--", "->", "graph") };
        if self.lexer.is_at(wrong) {
            return Err(ReadFlaw::at(
                line,
                format!("edges of a '{kind}' are written '{right}', not '{wrong}'"),
            ));
        }
        if self.lexer.accept(right)? {
            return Ok(());
        }
        let pairs = self.read_pairs()?;
        let done = self.builder.carry_out(&self.braces.scope, &self.braces.chain, pairs);
        self.braces.chain.clear();
        done.map_err(|cause| ReadFlaw::at(line, cause))
    }
}
