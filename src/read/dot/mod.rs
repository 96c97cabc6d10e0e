//! The DOT language. Subgraphs are kept on a stack, so their depth costs no recursion.

mod label;
mod lexer;

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::error::Flaw;
use crate::model::{EDGE_LIMIT, Graph, Vertex};
use label::Look;
use lexer::{Id, Lexer, Token};

/// Each level can be an end of an edge, and is then searched anew; this bounds that work.
const DEPTH_LIMIT: usize = 1000;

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

pub(super) fn parse(text: &str) -> Result<Vec<Graph>, Flaw> {
    let mut lexer = Lexer::new(text)?;
    let mut graphs = Vec::new();
    while graphs.is_empty() || lexer.next != Token::End {
        graphs.push(Parser::open(&mut lexer)?.read_body()?);
        while lexer.accept(";")? {}
    }
    Ok(graphs)
}

#[derive(Default)]
struct Subgraph<'a> {
    /// Its members are the vertices in these parts of `Parser::mentions`.
    stretches: Vec<Range<usize>>,
    defaults: Look<'a>,
}

/// One side of an edge statement.
enum Operand {
    Vertices(Range<usize>),
    Subgraph(usize),
}

/// An open pair of braces.
struct Frame<'a> {
    subgraph: usize,
    first_mention: usize,
    line: usize,
    defaults: Look<'a>,
    /// The operands so far of the statement being read.
    chain: Vec<Operand>,
}

struct Parser<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    name: Cow<'a, str>,
    is_strict: bool,
    graph: Graph,
    looks: Vec<Look<'a>>,
    mentions: Vec<Vertex>,
    subgraphs: Vec<Subgraph<'a>>,
    subgraph_by_name: HashMap<(usize, Cow<'a, str>), usize>,
    /// The edges that may not be repeated: all in a strict graph, else those with a key.
    unique_edges: HashSet<(Vertex, Vertex, Cow<'a, str>)>,
    frame: Frame<'a>,
    outer_frames: Vec<Frame<'a>>,
}

impl<'l, 'a> Parser<'l, 'a> {
    fn open(lexer: &'l mut Lexer<'a>) -> Result<Self, Flaw> {
        let is_strict = lexer.accept("strict")?;
        let directed = lexer.accept("digraph")?;
        if !directed && !lexer.accept("graph")? {
            return Err(lexer.unexpected("'graph' or 'digraph'"));
        }
        let name = lexer.accept_id()?.map(|id| id.text).unwrap_or_default();
        let line = lexer.line;
        lexer.expect("{")?;
        Ok(Self {
            lexer,
            name,
            is_strict,
            graph: Graph::new(directed),
            looks: Vec::new(),
            mentions: Vec::new(),
            subgraphs: vec![Subgraph::default()],
            subgraph_by_name: HashMap::new(),
            unique_edges: HashSet::new(),
            frame: Frame {
                subgraph: 0,
                first_mention: 0,
                line,
                defaults: Look::default(),
                chain: Vec::new(),
            },
            outer_frames: Vec::new(),
        })
    }

    fn read_body(mut self) -> Result<Graph, Flaw> {
        loop {
            let at_start = self.frame.chain.is_empty();
            if at_start && self.lexer.accept("}")? {
                let Some(outer) = self.outer_frames.pop() else { return Ok(self.finish()) };
                let closed = std::mem::replace(&mut self.frame, outer);
                self.subgraphs[closed.subgraph].stretches.push(closed.first_mention..self.mentions.len());
                self.after_operand(Operand::Subgraph(closed.subgraph))?;
            } else if self.lexer.is_at("subgraph") || self.lexer.is_at("{") {
                self.open_subgraph()?;
            } else if let Some(id) = self.lexer.accept_id()? {
                if at_start && self.lexer.accept("=")? {
                    self.lexer.expect_id("a value after '='")?;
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

    fn read_defaults(&mut self) -> Result<(), Flaw> {
        if self.lexer.next == Token::End {
            return Err(self.lexer.unexpected(&format!("a '}}' for the '{{' on line {}", self.frame.line)));
        }
        let for_vertices = self.lexer.accept("node")?;
        if !for_vertices && !self.lexer.accept("edge")? && !self.lexer.accept("graph")? {
            return Err(self.lexer.unexpected("a statement or '}'"));
        }
        if !self.lexer.is_at("[") {
            return Err(self.lexer.unexpected("'[' after the keyword"));
        }
        let attributes = self.read_attributes()?;
        if for_vertices {
            self.frame.defaults.set(&attributes);
            self.subgraphs[self.frame.subgraph].defaults.set(&attributes);
        }
        Ok(())
    }

    fn read_attributes(&mut self) -> Result<Vec<(Id<'a>, Id<'a>)>, Flaw> {
        let mut attributes = Vec::new();
        while self.lexer.accept("[")? {
            while !self.lexer.accept("]")? {
                let name = self.lexer.expect_id("an attribute or ']'")?;
                self.lexer.expect("=")?;
                attributes.push((name, self.lexer.expect_id("a value after '='")?));
                _ = self.lexer.accept(",")? || self.lexer.accept(";")?;
            }
        }
        Ok(attributes)
    }

    fn open_subgraph(&mut self) -> Result<(), Flaw> {
        let name = if self.lexer.accept("subgraph")? { self.lexer.accept_id()? } else { None };
        let line = self.lexer.line;
        self.lexer.expect("{")?;
        if self.outer_frames.len() == DEPTH_LIMIT {
            return Err(Flaw::at(
                line,
                format!("subgraphs are nested deeper than the limit of {DEPTH_LIMIT}"),
            ));
        }
        let fresh = self.subgraphs.len();
        let subgraph = name.map_or(fresh, |name| {
            *self.subgraph_by_name.entry((self.frame.subgraph, name.text)).or_insert(fresh)
        });
        if subgraph == fresh {
            self.subgraphs.push(Subgraph::default());
        }
        let defaults = self.subgraphs[subgraph].defaults.or(&self.frame.defaults);
        let frame = Frame { subgraph, first_mention: self.mentions.len(), line, defaults, chain: Vec::new() };
        self.outer_frames.push(std::mem::replace(&mut self.frame, frame));
        Ok(())
    }

    /// Reads a list of vertices with commas between them, each with or without a port.
    fn read_vertices(&mut self, mut id: Id<'a>) -> Result<Operand, Flaw> {
        let start = self.mentions.len();
        loop {
            self.mentions.push(self.graph.add_vertex(&id.text));
            self.looks.resize(self.graph.vertex_count(), self.frame.defaults.clone());
            for _ in 0..2 {
                if self.lexer.accept(":")? {
                    self.lexer.expect_id("a port after ':'")?;
                }
            }
            if !self.lexer.accept(",")? {
                return Ok(Operand::Vertices(start..self.mentions.len()));
            }
            id = self.lexer.expect_id("a vertex after ','")?;
        }
    }

    /// Goes on with the statement if an edge follows, and otherwise carries it out.
    fn after_operand(&mut self, operand: Operand) -> Result<(), Flaw> {
        self.frame.chain.push(operand);
        let line = self.lexer.line;
        let (right, wrong, kind) =
            if self.graph.is_directed() { ("->", "--", "digraph") } else { ("--", "->", "graph") };
        if self.lexer.is_at(wrong) {
            return Err(Flaw::at(line, format!("edges of a '{kind}' are written '{right}', not '{wrong}'")));
        }
        if self.lexer.accept(right)? {
            return Ok(());
        }
        let attributes = self.read_attributes()?;
        let chain = std::mem::take(&mut self.frame.chain);
        if let [Operand::Vertices(range)] = &chain[..] {
            self.mentions[range.clone()]
                .iter()
                .for_each(|vertex| self.looks[vertex.index()].set(&attributes));
        }
        let key =
            attributes.into_iter().rev().find(|(name, _)| name.text == "key").map(|(_, value)| value.text);
        let key = if self.is_strict { Some(Cow::default()) } else { key };
        for pair in chain.windows(2) {
            let (sources, targets) = (self.members(&pair[0]), self.members(&pair[1]));
            if sources.len().saturating_mul(targets.len()) > EDGE_LIMIT - self.graph.edges().len() {
                return Err(Flaw::at(
                    line,
                    format!("the graph has more edges than the limit of {EDGE_LIMIT}"),
                ));
            }
            for &source in &sources {
                targets.iter().for_each(|&target| self.add_edge(source, target, key.clone()));
            }
        }
        Ok(())
    }

    fn members(&self, operand: &Operand) -> Vec<Vertex> {
        match operand {
            Operand::Vertices(range) => self.mentions[range.clone()].to_vec(),
            Operand::Subgraph(index) => {
                let stretches = self.subgraphs[*index].stretches.iter();
                let mut members: Vec<Vertex> =
                    stretches.flat_map(|range| &self.mentions[range.clone()]).copied().collect();
                members.sort_unstable();
                members.dedup();
                members
            }
        }
    }

    fn add_edge(&mut self, source: Vertex, target: Vertex, key: Option<Cow<'a, str>>) {
        let directed = self.graph.is_directed();
        let (first, second) = if directed || source < target { (source, target) } else { (target, source) };
        if key.is_none_or(|key| self.unique_edges.insert((first, second, key))) {
            self.graph.join(source, target, directed);
        }
    }

    fn finish(mut self) -> Graph {
        for (vertex, look) in self.graph.vertices().zip(&self.looks) {
            if let Some(text) = look.text(self.graph.id(vertex), &self.name) {
                let id = self.graph.id(vertex).to_owned();
                self.graph.set_label(&id, text);
            }
        }
        self.graph
    }
}
