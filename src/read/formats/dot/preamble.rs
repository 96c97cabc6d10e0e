//! Text round a graph: what else a program printed with its DOT, or the fence that came along from Markdown.

use std::borrow::Cow;

use super::lexer::Lexer;
use crate::read::base::error::ReadFlaw;
use crate::read::base::findings::Findings;
use crate::read::text::slices::{line_of, offset_of};

/// In bytes: room for a graph's keywords, its name and its brace. It keeps the search linear.
const OPENING_LENGTH: usize = 500;
const KEYWORDS: [&str; 3] = ["strict", "digraph", "graph"];

/// Whether the text starts as a DOT graph does.
pub(crate) fn opens_a_graph(text: &str) -> bool {
    let Ok(mut lexer) = Lexer::new(text) else { return text.trim_start().starts_with("/*") };
    let opens = (|| {
        let is_surely_dot = lexer.accept("strict")? || lexer.is_at("digraph");
        let has_keyword = lexer.accept("graph")? || lexer.accept("digraph")?;
        lexer.accept_id()?;
        Ok::<_, ReadFlaw>(has_keyword && (is_surely_dot || lexer.is_at("{")))
    })();
    opens.unwrap_or(false)
}

/// Where the first line that opens a DOT graph starts.
pub(crate) fn start_of_dot(text: &str) -> Option<usize> {
    if !text.contains('{') {
        return None;
    }
    let opens = |&start: &usize| {
        let rest = &text[start..];
        let has_keyword = KEYWORDS
            .iter()
            .any(|word| rest.get(..word.len()).is_some_and(|first| first.eq_ignore_ascii_case(word)));
        let opening = &rest[..rest.floor_char_boundary(OPENING_LENGTH)];
        has_keyword
            && opening.split_once('{').is_some_and(|(head, body)| {
                // networkx ends each row of an edge list with a dict, as in "graph theory {}".
                !body.starts_with(['}', '\'']) && is_head(head)
            })
    };
    text.lines().map(|line| offset_of(text, line.trim_start())).find(opens)
}

/// Whether it is the keywords of a graph, and at most a name.
fn is_head(head: &str) -> bool {
    let words = head.split('"').next().unwrap_or("").split_whitespace();
    let is_keyword = |word: &&str| KEYWORDS.iter().any(|key| key.eq_ignore_ascii_case(word));
    words.skip_while(is_keyword).count() <= 1 && opens_a_graph(&format!("{head}{{"))
}

/// The text with blank lines in the place of a preamble, and without what the same program printed afterwards.
pub(crate) fn only_dot<'a>(text: &'a str, findings: &mut Findings) -> Cow<'a, str> {
    let start = (!opens_a_graph(text)).then(|| start_of_dot(text)).flatten();
    let Some(mut graphs) = start.map(|start| &text[start..]) else { return text.into() };
    let first = line_of(text, graphs);
    findings.note(format!("the graph starts on line {first}, and the text above it is skipped"));
    let last = graphs.lines().rfind(|line| line.trim_end().trim_end_matches(';').ends_with('}'));
    if let Some(last) = last {
        let (kept, after) = graphs.split_at(offset_of(graphs, last) + last.len());
        if !after.trim().is_empty() && !after.contains(['{', '}']) {
            findings.note(format!("the text below line {} is skipped", line_of(text, last)));
            graphs = kept;
        }
    }
    ("\n".repeat(first - 1) + graphs).into()
}
