//! Tables of edges.

use super::error::Flaw;
use super::findings::Findings;
use super::options::ReadOptions;
use crate::model::Graph;

pub(super) fn parse(text: &str, _: &ReadOptions, findings: &mut Findings) -> Result<Graph, Flaw> {
    super::edge_list::parse(text, &mut findings.notes)
}
