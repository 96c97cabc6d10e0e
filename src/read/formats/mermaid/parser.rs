//! The statements of a flowchart. Open subgraphs are kept on a stack, so their depth costs no recursion.

use std::ops::Range;

use hashbrown::HashSet;

use super::arrow::ChartArrow;
use super::chart::{Connection, Flowchart};
use super::header::{DiagramHeader, Direction, after_blanks};
use super::node::{self, NodeSuffix};
use super::style::CssStyle;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{DEPTH_LIMIT, MemoryCheck, check_edge_count, check_vertex_count, too_deep};
use crate::read::text::slices::line_of;

#[rustfmt::skip]
const KEYWORDS: [&str; 10] = [
    "subgraph", "end", "direction", "style", "classDef", "class", "linkStyle", "click", "accTitle",
    "accDescr",
];

struct OpenSubgraph<'a> {
    element: usize,
    opening: &'a str,
    /// What its own statements name.
    named: Vec<usize>,
}

struct MermaidParser<'a, 'f> {
    rest: &'a str,
    chart: Flowchart<'a>,
    open: Vec<OpenSubgraph<'a>>,
    closed_count: usize,
    /// The ids of edges, as in `A e1@--> B`.
    edge_ids: HashSet<&'a str>,
    /// In Mermaid, `End` and `END` are nodes. Only if the first word is not in lower case either is any case taken.
    ignores_case: bool,
    memory: MemoryCheck,
    findings: &'f mut Findings,
}

pub(super) fn read<'a>(
    text: &str,
    header: &DiagramHeader<'a>,
    findings: &mut Findings,
) -> Result<Flowchart<'a>, ReadFlaw> {
    let mut parser = MermaidParser {
        rest: header.body,
        chart: Flowchart::default(),
        open: Vec::new(),
        closed_count: 0,
        edge_ids: HashSet::new(),
        ignores_case: header.kind.contains(char::is_uppercase),
        memory: MemoryCheck::default(),
        findings,
    };
    loop {
        parser.rest = after_blanks(parser.rest);
        let start = parser.rest;
        match parser.rest.strip_prefix(';') {
            Some(rest) => parser.rest = rest,
            None if start.is_empty() => break,
            None => parser.statement().map_err(|cause| ReadFlaw::at(line_of(text, start), cause))?,
        }
    }
    match parser.open.last() {
        Some(subgraph) => {
            Err(ReadFlaw::at(line_of(text, subgraph.opening), "the subgraph that starts here has no 'end'"))
        }
        None => Ok(parser.chart),
    }
}

impl<'a> MermaidParser<'a, '_> {
    fn statement(&mut self) -> Result<(), String> {
        let (start, (word, after)) = (self.rest, node::id(self.rest));
        let word = word.split(':').next().filter(|first| first.starts_with("acc")).unwrap_or(word);
        let is_it = |key: &&str| *key == word || self.ignores_case && key.eq_ignore_ascii_case(word);
        let keyword = KEYWORDS.into_iter().find(is_it).unwrap_or("");
        let goes_on =
            node::opens_a_shape(after) || !matches!(ChartArrow::at_start_of(after.trim_start()), Ok(None));
        if keyword.is_empty() || goes_on && !keyword.starts_with("acc") {
            return self.chain();
        }
        self.rest = &start[word.len()..];
        match keyword {
            "subgraph" => self.open_subgraph(start)?,
            "end" => self.close_subgraph()?,
            "direction" if Direction::named(self.arguments().0).is_some() => {
                self.findings.ignore("directions after the first line");
            }
            "direction" => {
                self.rest = start;
                self.chain()?;
            }
            "accTitle" | "accDescr" => {
                let end = if self.rest.trim_start().starts_with('{') { '}' } else { '\n' };
                self.rest = self.rest.split_once(end).map_or(&self.rest[self.rest.len()..], |(_, rest)| rest);
            }
            _ => self.style_statement(keyword)?,
        }
        Ok(())
    }

    /// Takes the rest of the statement.
    fn remainder(&mut self) -> &'a str {
        let mut is_quoted = false;
        let end = self.rest.find(|c| {
            is_quoted ^= c == '"';
            c == '\n' || c == ';' && !is_quoted
        });
        let taken;
        (taken, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        taken.trim()
    }

    /// The same, as a list with commas and what follows that.
    fn arguments(&mut self) -> (&'a str, &'a str) {
        let all = self.remainder();
        let ends = |&(at, _): &(usize, &str)| !all[..at].ends_with([',', ' ']);
        let (first, rest) =
            all.split_at(all.match_indices([' ', '\t']).find(ends).map_or(all.len(), |(at, _)| at));
        (first, rest.trim())
    }

    fn style_statement(&mut self, keyword: &str) -> Result<(), String> {
        let (names, value) = self.arguments();
        let (style, chart) = (CssStyle::parse(value), &mut self.chart);
        if value.is_empty() {
            return Err(format!("'{keyword}' needs a name and then what to give it"));
        }
        for name in names.split(',').map(str::trim) {
            let slot = match keyword {
                "style" => {
                    let element = chart.element(name.into());
                    &mut chart.elements[element].style
                }
                "classDef" => chart.classes.entry(name).or_default(),
                "linkStyle" if name.eq_ignore_ascii_case("default") => {
                    chart.edge_styles.entry(None).or_default()
                }
                "linkStyle" => {
                    let edge = name.parse().ok().filter(|&edge| edge < chart.edge_count);
                    let cause = || {
                        format!(
                            "linkStyle names {}, but only {} links stand above it",
                            excerpt(name),
                            chart.edge_count
                        )
                    };
                    chart.edge_styles.entry(Some(edge.ok_or_else(cause)?)).or_default()
                }
                "class" => {
                    chart.find(name).into_iter().for_each(|element| element.classes.push(value));
                    continue;
                }
                _ => {
                    chart.find(name).into_iter().for_each(|element| element.click = node::click(value));
                    continue;
                }
            };
            *slot = style.over(*slot);
            self.memory.check_bytes(chart.bytes())?;
        }
        Ok(())
    }

    fn open_subgraph(&mut self, opening: &'a str) -> Result<(), String> {
        if self.open.len() == DEPTH_LIMIT {
            return Err(too_deep("subgraphs", DEPTH_LIMIT));
        }
        let (name, title);
        (name, title, self.rest) = node::subgraph_head(self.rest)?;
        let bare = name.trim_matches(['"', '`']);
        // A title of several words is no id, so Mermaid makes one up.
        let is_id = !bare.is_empty() && (title.is_some() || !bare.contains(char::is_whitespace));
        let id = if is_id { bare.into() } else { format!("subGraph{}", self.closed_count).into() };
        let mut element = self.chart.element(id);
        if !is_id && self.chart.elements[element].is_subgraph {
            element = self
                .chart
                .element(format!("subGraph{}_{}", self.closed_count, self.chart.elements.len()).into());
        }
        let own = &mut self.chart.elements[element];
        (own.is_subgraph, own.label) = (true, title.or(own.label.filter(|_| own.is_subgraph)).or(Some(name)));
        self.open.last_mut().into_iter().for_each(|outer| outer.named.push(element));
        self.open.push(OpenSubgraph { element, opening, named: Vec::new() });
        self.memory.check_bytes(self.chart.bytes())
    }

    /// As in Mermaid, a node belongs to the first subgraph to end that names it.
    fn close_subgraph(&mut self) -> Result<(), String> {
        let OpenSubgraph { element, named, .. } = self.open.pop().ok_or("this 'end' closes no subgraph")?;
        self.closed_count += 1;
        if named.is_empty() {
            return Ok(());
        }
        // A link may name a subgraph round this one, which must not end up inside it.
        let around: Vec<usize> = self.chart.outward(element).take(DEPTH_LIMIT + 1).collect();
        if around.len() > DEPTH_LIMIT {
            return Err(too_deep("subgraphs", DEPTH_LIMIT));
        }
        for member in named {
            let is_around =
                || around.contains(&member) || self.open.iter().any(|outer| outer.element == member);
            if !(self.chart.elements[member].is_subgraph && is_around()) {
                self.chart.elements[member].parent.get_or_insert(element);
            }
        }
        Ok(())
    }

    /// Groups of nodes with links between them.
    fn chain(&mut self) -> Result<(), String> {
        let mut sources = self.group()?;
        while let Some(arrow) = self.arrow()? {
            let targets = self.group()?;
            self.chart.edge_count =
                self.chart.edge_count.saturating_add(sources.len().saturating_mul(targets.len()));
            check_edge_count(self.chart.edge_count)?;
            self.chart.connections.push(Connection { sources, targets: targets.clone(), arrow });
            sources = targets;
        }
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        if self.rest.is_empty() || self.rest.starts_with(['\n', ';']) || self.rest.starts_with("%%") {
            return Ok(());
        }
        Err(self.unexpected("a link such as '-->', or the end of the line"))
    }

    fn unexpected(&self, wanted: &str) -> String {
        let found = self.rest.lines().next().filter(|line| !line.is_empty());
        format!("expected {wanted}, but found {}", found.map_or("nothing".into(), excerpt))
    }

    /// A link may start on the next line, and its target on the one after.
    fn arrow(&mut self) -> Result<Option<ChartArrow<'a>>, String> {
        let mut start = after_blanks(self.rest);
        let (word, after) = node::id(start);
        let edge_id = after.strip_prefix('@').filter(|after| !word.is_empty() && !after.starts_with('{'));
        start = edge_id.unwrap_or(start);
        let Some((mut arrow, rest)) = ChartArrow::at_start_of(start)? else { return Ok(None) };
        self.edge_ids.extend(edge_id.map(|_| word));
        self.rest = after_blanks(rest);
        if let Some(inside) = self.rest.strip_prefix('|') {
            let (label, _, rest) = node::enclosed(inside, "|", &["|"])?;
            (arrow.label, self.rest) = (Some(label), after_blanks(rest));
        }
        Ok(Some(arrow))
    }

    /// Nodes with `&` between them.
    fn group(&mut self) -> Result<Range<usize>, String> {
        let first = self.chart.mentions.len();
        loop {
            self.node()?;
            match self.rest.trim_start_matches([' ', '\t']).strip_prefix('&') {
                Some(rest) => self.rest = rest.trim_start(),
                None => return Ok(first..self.chart.mentions.len()),
            }
        }
    }

    fn node(&mut self) -> Result<(), String> {
        let (id, after) = node::id(self.rest);
        if id.is_empty() {
            return Err(self.unexpected("a node"));
        }
        let suffix;
        (suffix, self.rest) = NodeSuffix::at_start_of(after)?;
        if self.edge_ids.contains(id) && after.starts_with("@{") {
            return Ok(());
        }
        let place = self.chart.element(id.into());
        let element = &mut self.chart.elements[place];
        (element.label, element.shape) = (suffix.label.or(element.label), suffix.shape.or(element.shape));
        element.classes.extend(suffix.class);
        self.chart.mentions.push(place);
        self.open.last_mut().into_iter().for_each(|subgraph| subgraph.named.push(place));
        check_vertex_count(self.chart.elements.len() as u64)?;
        self.memory.check_bytes(self.chart.bytes())
    }
}
