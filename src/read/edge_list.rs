//! Plain edge lists: two ids a line, or one for a vertex on its own.

use std::borrow::Cow;

use super::error::{Flaw, excerpt};
use crate::model::Graph;

/// How many lines are looked at to find the separator and a header row.
const SAMPLE: usize = 200;
const HEADERS: [[&str; 2]; 11] = [
    ["source", "target"],
    ["source", "destination"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["parent", "child"],
    ["tail", "head"],
    ["fromnodeid", "tonodeid"],
];

pub(super) fn parse(text: &str, notes: &mut Vec<String>) -> Result<Graph, Flaw> {
    let is_data = |line: &str| !(line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("//"));
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|&(_, line)| is_data(line));
    let separator = separator(&lines.clone().take(SAMPLE).map(|(_, line)| line).collect::<Vec<_>>());
    if let Some(mark @ (',' | ';')) = separator {
        notes.push(format!("'{mark}' is taken to separate the columns"));
    }

    let mut fields = Vec::new();
    let header = lines
        .clone()
        .take(3)
        .position(|(_, line)| split(line, separator, &mut fields).is_ok() && is_header(&fields));
    // Further down, the same words are ordinary vertices if other edges use them.
    let header =
        header.filter(|&at| at == 0 || lines.clone().nth(at).is_some_and(|(_, line)| is_unique(text, line)));
    if let Some((number, line)) = header.and_then(|at| lines.clone().nth(at)) {
        notes.push(format!(
            "line {number}, {}, is taken as a header; the edges start below it",
            excerpt(line)
        ));
    }

    let mut graph = Graph::undirected();
    let (mut first_wide_line, mut batch) = (None, Vec::new());
    for (number, line) in lines.skip(header.map_or(0, |at| at + 1)) {
        split(line, separator, &mut fields).map_err(|cause| Flaw::at(number, cause))?;
        if fields.len() > 2 && matches!(&*fields[1], "--" | "->") {
            fields.remove(1);
        }
        match &fields[..] {
            [] => {}
            [_, mark] if matches!(&**mark, "--" | "->") => {
                return Err(Flaw::at(number, "the edge has no second end"));
            }
            [source, target, ..] if source.is_empty() || target.is_empty() => {
                return Err(Flaw::at(number, format!("an end of the edge {} is blank", excerpt(line))));
            }
            [id] => {
                graph.add_edges(batch.drain(..));
                graph.add_vertex(id);
            }
            [source, target, rest @ ..] => {
                batch.push((source.clone(), target.clone()));
                if batch.len() == 1024 {
                    graph.add_edges(batch.drain(..));
                }
                first_wide_line = first_wide_line.or((!rest.is_empty()).then_some(number));
            }
        }
    }
    graph.add_edges(batch);
    if let Some(number) = first_wide_line {
        notes.push(format!("columns after the second are ignored, from line {number} on"));
    }
    Ok(graph)
}

fn is_header(fields: &[Cow<'_, str>]) -> bool {
    let plain = |field: &str| field.replace([' ', '_'], "").to_lowercase();
    matches!(fields, [first, second, ..] if HEADERS.contains(&[&plain(first), &plain(second)]))
}

fn is_unique(text: &str, line: &str) -> bool {
    line.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(2)
        .all(|word| text.matches(word).nth(1).is_none())
}

/// The mark between columns; `None` is any white space.
fn separator(lines: &[&str]) -> Option<char> {
    // Two lines may be titles, and single words may be vertices on their own.
    let is_on_all = |mark: char| {
        let mut rows = lines.iter().enumerate().filter(|(_, line)| line.contains([' ', mark]));
        let mut marked = rows.by_ref().skip_while(|&(at, line)| at < 2 && !line.contains(mark)).peekable();
        marked.peek().is_some() && marked.all(|(_, line)| line.contains(mark))
    };
    // In "(0,1) (0,2)" and "a b 0,5" the commas separate nothing.
    let splits_a_word = |mark: char| {
        lines.iter().any(|line| {
            let mut words = line.split_whitespace();
            let (first, second) = (words.next().unwrap_or(""), words.next());
            let is_bracketed = first.starts_with(['(', '[']);
            !is_bracketed
                && (first.ends_with(mark)
                    || second.map_or(first.contains(mark), |word| word.starts_with(mark)))
        })
    };
    let is_lopsided = |mark: char| {
        lines.iter().all(|line| line.matches(mark).count() == 1)
            && lines.iter().any(|line| line.split_whitespace().next().is_some_and(|word| word.contains(mark)))
    };
    let tab = lines.iter().filter(|line| line.contains([' ', '\t'])).all(|line| line.contains('\t'))
        && lines.iter().any(|line| line.contains('\t'));
    tab.then_some('\t').or([';', ',']
        .into_iter()
        .find(|&mark| is_on_all(mark) && (splits_a_word(mark) || is_lopsided(mark))))
}

/// Fills `fields` with the columns of a line, up to a comment. A field may be in double quotes.
fn split<'a>(line: &'a str, separator: Option<char>, fields: &mut Vec<Cow<'a, str>>) -> Result<(), String> {
    let ends_field = |c: char| separator.map_or(c.is_whitespace(), |mark| c == mark);
    fields.clear();
    let mut rest = line;
    // Three columns are enough to see an arrow, and a fourth to see that there are more.
    while !rest.is_empty()
        && fields.len() < 4
        && !(separator.is_none() && rest.starts_with('#') && is_comment(rest, fields.len()))
    {
        if let Some(quoted) = rest.strip_prefix('"') {
            let (field, after) =
                unquote(quoted).ok_or_else(|| format!("the quote in {} is never closed", excerpt(line)))?;
            fields.push(field.into());
            rest = after.trim_start_matches(|c: char| c == ' ' && separator.is_some());
            if !rest.is_empty() && !rest.starts_with(ends_field) {
                return Err(format!("text follows a closing quote in {}", excerpt(line)));
            }
        } else {
            let (field, after) = rest.split_at(rest.find(ends_field).unwrap_or(rest.len()));
            fields.push(field.trim().into());
            rest = after;
        }
        rest = rest.strip_prefix(ends_field).unwrap_or(rest).trim_start();
    }
    while fields.last().is_some_and(|field| field.is_empty()) {
        fields.pop();
    }
    Ok(())
}

/// In the second column, "#b" is an id and "# b" a comment.
fn is_comment(rest: &str, column: usize) -> bool {
    column >= 2 || rest[1..].chars().next().is_none_or(char::is_whitespace)
}

/// The text up to the closing quote, and what follows it. Two quotes stand for one.
fn unquote(mut rest: &str) -> Option<(String, &str)> {
    let mut field = String::new();
    loop {
        let (text, after) = rest.split_once('"')?;
        field.push_str(text);
        match after.strip_prefix('"') {
            Some(more) => (field, rest) = (field + "\"", more),
            None => return Some((field, after)),
        }
    }
}
