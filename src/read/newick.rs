//! Newick trees, and the networks of extended Newick. Edges point from parent to child.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::error::{Flaw, excerpt};
use super::findings::Findings;
use super::geometry::number;
use super::limits::check_vertex_count;
use super::text::{after_comments, line_of, unquote};
use crate::model::{Graph, Vertex};

/// An edge list may start with a bracket too, as in "(0,1) (0,2)", but does not end with a semicolon.
pub(super) fn opens_a_tree(text: &str) -> bool {
    let mut scanner = Scanner { text, rest: after_comments(text) };
    scanner.skip_blanks().is_ok()
        && scanner.rest.starts_with('(')
        && (scanner.rest.starts_with("((") || scanner.rest.lines().any(|line| line.trim_end().ends_with(';')))
}

pub(super) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, Flaw> {
    let mut scanner = Scanner { text, rest: text };
    let mut graphs = Vec::new();
    loop {
        scanner.rest = after_comments(scanner.rest);
        scanner.skip_blanks()?;
        if scanner.rest.is_empty() {
            return if graphs.is_empty() { Err(Flaw::anywhere("holds no tree")) } else { Ok(graphs) };
        }
        graphs.push(graph_of(&scanner.tree(findings)?));
    }
}

#[derive(Default)]
struct Node<'a> {
    parent: Option<usize>,
    name: Cow<'a, str>,
    /// Outside quotes, an underscore stands for a space.
    is_quoted: bool,
    /// Nodes with the same tag, such as the H1 of `x#H1`, are one vertex.
    tag: Option<&'a str>,
}

struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    fn flaw(&self, cause: impl Into<String>) -> Flaw {
        let line = if self.rest.is_empty() {
            self.text.trim_end().lines().count()
        } else {
            line_of(self.text, self.rest)
        };
        Flaw::at(line.max(1), cause)
    }

    fn skip_blanks(&mut self) -> Result<(), Flaw> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('[') {
            let end = self
                .rest
                .find(']')
                .ok_or_else(|| self.flaw("the comment that starts here is never closed"))?;
            self.rest = self.rest[end + 1..].trim_start();
        }
        Ok(())
    }

    fn accept(&mut self, mark: char) -> Result<bool, Flaw> {
        self.skip_blanks()?;
        Ok(self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some())
    }

    fn word(&mut self) -> Result<&'a str, Flaw> {
        self.skip_blanks()?;
        let word;
        (word, self.rest) = self
            .rest
            .split_at(self.rest.find(['(', ')', '[', ',', ':', ';', '\n']).unwrap_or(self.rest.len()));
        Ok(word.trim_end())
    }

    /// Parents come before their children.
    fn tree(&mut self, findings: &mut Findings) -> Result<Vec<Node<'a>>, Flaw> {
        let (mut nodes, mut open) = (Vec::new(), None);
        loop {
            let mut current = nodes.len();
            nodes.push(Node { parent: open, ..Node::default() });
            check_vertex_count(nodes.len() as u64).map_err(|cause| self.flaw(cause))?;
            if self.accept('(')? {
                open = Some(current);
                continue;
            }
            self.describe(&mut nodes[current], false, findings)?;
            while let Some(parent) = open
                && self.accept(')')?
            {
                (current, open) = (parent, nodes[parent].parent);
                self.describe(&mut nodes[current], true, findings)?;
            }
            match open {
                Some(_) if self.accept(',')? => {}
                None if self.accept(';')? || self.rest.is_empty() => return Ok(nodes),
                _ => {
                    let wanted = if open.is_some() { "',' or ')'" } else { "';'" };
                    let found = self.rest.lines().next().map_or("the end of the file".into(), excerpt);
                    return Err(self.flaw(format!("expected {wanted}, but found {found}")));
                }
            }
        }
    }

    /// Reads the name of a node and the numbers after it.
    fn describe(&mut self, node: &mut Node<'a>, is_inner: bool, findings: &mut Findings) -> Result<(), Flaw> {
        self.skip_blanks()?;
        if let Some(quote) = self.rest.chars().next().filter(|first| matches!(first, '\'' | '"')) {
            (node.name, node.is_quoted) = (self.quoted(quote)?.into(), true);
        } else {
            let word = self.word()?;
            let is_tag = |tag: &str| {
                let digits = ["H", "LGT", "R"].iter().find_map(|kind| tag.strip_prefix(kind));
                digits.is_some_and(|digits| digits.parse::<u32>().is_ok())
            };
            match word.rsplit_once('#').filter(|(_, tag)| is_tag(tag)) {
                Some((name, tag)) => (node.name, node.tag) = (name.into(), Some(tag)),
                None if is_inner && word.split('/').all(|part| number(part).is_some()) => {
                    findings.ignore("support values")
                }
                None => node.name = word.into(),
            }
        }
        while self.accept(':')? {
            let length = self.word()?;
            if !length.is_empty() && length.parse::<f64>().is_err() {
                return Err(self.flaw(format!("the branch length {} is not a number", excerpt(length))));
            }
            findings.ignore("branch lengths");
        }
        Ok(())
    }

    /// Two quotes stand for one.
    fn quoted(&mut self, quote: char) -> Result<String, Flaw> {
        let (name, rest) = unquote(&self.rest[1..], quote)
            .ok_or_else(|| self.flaw("the quote that starts here is never closed"))?;
        self.rest = rest;
        Ok(name.into_owned())
    }
}

fn graph_of(nodes: &[Node<'_>]) -> Graph {
    let names: HashSet<&str> = nodes.iter().map(|node| &*node.name).collect();
    let mut fresh_ids = (1..).map(|number: u64| format!("_{number}")).filter(|id| !names.contains(&**id));
    let named_hybrids: HashMap<_, _> = nodes
        .iter()
        .filter(|node| !node.name.is_empty())
        .filter_map(|node| Some((node.tag?, node)))
        .collect();
    let (mut graph, mut hybrids) = (Graph::directed(), HashMap::new());
    let mut vertices: Vec<Vertex> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let mut add = |node: &Node<'_>| {
            let is_free = !node.name.is_empty() && graph.vertex(&node.name).is_none();
            let id = if is_free { node.name.to_string() } else { fresh_ids.next().unwrap_or_default() };
            graph.set_label(
                &id,
                if node.is_quoted { node.name.to_string() } else { node.name.replace('_', " ") },
            );
            graph.add_vertex(&id)
        };
        let vertex = match node.tag {
            Some(tag) => *hybrids.entry(tag).or_insert_with(|| add(named_hybrids.get(tag).unwrap_or(&node))),
            None => add(node),
        };
        vertices.push(vertex);
        if let Some(parent) = node.parent {
            graph.join(vertices[parent], vertex, true);
        }
    }
    graph
}
