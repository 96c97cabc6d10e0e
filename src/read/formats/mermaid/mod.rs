//! Mermaid's flowcharts, bare or in the fences of Markdown.

mod arrow;
mod builder;
mod chart;
mod header;
mod node;
mod parser;
mod style;

use builder::{ChartBuilder, EXPANSION_LIMIT};
use header::{DiagramHeader, Direction, fenced};

use crate::look::Title;
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::gather;
use crate::read::text::slices::line_of;

/// Of any kind.
pub(crate) fn holds_a_diagram(text: &str) -> bool {
    DiagramHeader::of(text).is_evident() || fenced(text).next().is_some()
}

pub(crate) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, ReadFlaw> {
    let is_bare = DiagramHeader::of(text).is_evident() || fenced(text).next().is_none();
    let headers =
        is_bare.then(|| DiagramHeader::of(text)).into_iter().chain(fenced(text).take_while(|_| !is_bare));
    let (mut other, mut budget) = (None, EXPANSION_LIMIT);
    let flowcharts = headers.filter_map(|header| {
        if header.is_flowchart() {
            return Some(flowchart(text, &header, &mut budget, findings));
        }
        other.get_or_insert(header);
        None
    });
    let graphs = gather(flowcharts)?;
    let Some(other) = other else { return Ok(graphs) };
    let (line, kind) = (line_of(text.trim_end(), other.kind), excerpt(other.kind));
    if !graphs.is_empty() {
        findings
            .note(format!("diagrams that are no flowcharts, such as the {kind} on line {line}, are skipped"));
        Ok(graphs)
    } else if other.is_evident() {
        Err(ReadFlaw::at(
            line,
            format!("this is a Mermaid diagram of the kind {kind}, and only flowcharts can be read"),
        ))
    } else {
        Err(ReadFlaw::at(line, format!("expected a line such as \"flowchart TD\", but found {kind}")))
    }
}

fn flowchart(
    text: &str,
    header: &DiagramHeader<'_>,
    budget: &mut usize,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let flaw = |cause: String| ReadFlaw::at(line_of(text, header.kind), cause);
    let direction = Direction::named(header.argument).or(header.argument.is_empty().then(Direction::default));
    let direction = direction.ok_or_else(|| {
        flaw(format!("the direction {} is none of TD, TB, BT, LR and RL", excerpt(header.argument)))
    })?;
    let chart = parser::read(text, header, findings)?;
    let mut graph = ChartBuilder::build(&chart, budget, findings).map_err(flaw)?;
    let extras = graph.extras_mut();
    extras.left_to_right = direction.is_sideways;
    if direction.is_reversed || header.title.is_some() {
        (extras.look.reversed, extras.look.title) = (direction.is_reversed, header.title.map(Title::plain));
    }
    Ok(graph)
}
