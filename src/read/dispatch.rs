//! Settles the format of an input, and hands it to that format's parser. A new format is added here.

use std::io::Cursor;

use super::base::error::{ReadFlaw, excerpt};
use super::base::findings::Findings;
use super::base::format::Format;
use super::base::options::ReadOptions;
use super::detect;
use super::detect::foreign;
use super::formats::dot::preamble;
use super::formats::line_stream::LineStream;
use super::formats::newick::Trees;
use super::formats::{dimacs, dot, gexf, gml, graph6, graphml, json, mermaid, pajek, planar_code, table};
use super::shared::spelling;
use super::text::bytes::Bytes;
use super::text::fence;
use super::text::source::TextSource;
use crate::model::Graph;

/// Chance spells a shorter word too often for a note: "Dog" is a graph of five vertices.
const TITLE_LENGTH: usize = 6;

#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    /// A blank file is an empty graph, but a blank pipe is a stream of no graphs.
    pub is_file: bool,
    /// Whether it was the extension that named the format, and not the user.
    pub has_extension: bool,
}

pub(super) enum Graphs<'a> {
    Parsed(std::vec::IntoIter<Graph>),
    Trees(Box<Trees>, String),
    Lines(Box<LineStream<'a>>),
    PlanarCode(Box<planar_code::BinaryStream<'a>>),
}

impl<'a> Graphs<'a> {
    pub fn new(
        mut bytes: Bytes<'a>,
        options: &ReadOptions,
        origin: Origin,
        findings: &mut Findings,
    ) -> Result<(Format, Self), ReadFlaw> {
        let stated = options.format;
        if stated == Some(Format::PlanarCode) || stated.is_none() && planar_code::is_at_start_of(&mut bytes)?
        {
            return Ok((
                Format::PlanarCode,
                Self::PlanarCode(Box::new(planar_code::BinaryStream::new(bytes))),
            ));
        }
        foreign::check_first_bytes(&mut bytes)?;
        let mut source = TextSource::decoding(bytes, options.encoding.as_deref())?;
        let mut head = Vec::new();
        let first = source.read_past_filler(&mut head, is_filler)?;
        let when_blank = if origin.is_file { Format::EdgeList } else { Format::Graph6 };
        let format = match (stated.or(options.separator.map(|_| Format::Table)), first) {
            (None, Some(first)) => stream_format(&mut source, &mut head, first, findings)?,
            (format, _) => format.or_else(|| head.trim_ascii().is_empty().then_some(when_blank)),
        };
        let lines = |source, format| {
            (format, Self::Lines(Box::new(LineStream::new(source, format, stated.is_none()))))
        };
        if let Some(format @ (Format::Graph6 | Format::PlanarAscii)) = format {
            return Ok(lines(source.rewind(head), format));
        }

        let mut text = source.into_text(head, dot::charset::declared, &mut findings.notes)?;
        fence::remove_fence(&mut text);
        let format = format.map_or_else(|| detect::from_content(&text), Ok)?;
        let graphs = match format {
            Format::Dot => {
                dot::parse(&preamble::only_dot(&text, findings), options.presets.as_ref(), findings)
            }
            Format::Mermaid => mermaid::parse(&text, findings),
            Format::GraphMl => graphml::parse(&text, findings),
            Format::Gexf => gexf::parse(&text, findings),
            Format::Gml => gml::parse(&text, findings),
            Format::Json => json::parse(&text, options.directed, findings),
            Format::Pajek => pajek::parse(&text, findings),
            Format::Dimacs => dimacs::parse(&text, findings).map(|graph| vec![graph]),
            Format::Table | Format::EdgeList | Format::Adjacency | Format::Incidence => {
                if origin.has_extension {
                    detect::check_table(&text)?;
                }
                table::parse(&text, options, findings).map(|graph| vec![graph])
            }
            Format::Newick | Format::Nexus => match Trees::new(&text, format == Format::Nexus, findings) {
                Ok(trees) => return Ok((format, Self::Trees(Box::new(trees), text))),
                Err(flaw) => Err(flaw),
            },
            Format::Graph6 | Format::PlanarAscii | Format::PlanarCode => {
                return Ok(lines(TextSource::new(Cursor::new(text))?, format));
            }
        };
        let graphs = graphs.map_err(|flaw| detect::with_format_advice(&text, format, flaw))?;
        graphs.iter().for_each(|graph| spelling::note_lookalikes(graph, findings));
        Ok((format, Self::Parsed(graphs.into_iter())))
    }

    pub fn next(&mut self) -> Result<Option<Graph>, ReadFlaw> {
        match self {
            Self::Parsed(graphs) => Ok(graphs.next()),
            Self::Trees(trees, text) => trees.next(text),
            Self::Lines(lines) => lines.next(),
            Self::PlanarCode(stream) => stream.next(),
        }
    }
}

fn is_filler(line: &[u8]) -> bool {
    graph6::code_on(line).is_empty() && !line.starts_with(b">>")
}

/// A stream is told by its first line, at `first` in `head`, since the second may be long in coming. Only a line
/// that may be a title has to wait for the next.
fn stream_format(
    source: &mut TextSource<'_>,
    head: &mut Vec<u8>,
    first: usize,
    findings: &mut Findings,
) -> Result<Option<Format>, ReadFlaw> {
    let format = detect::from_first_line(&head[first..]);
    if format.is_none() || !graph6::is_word_like(&head[first..]) {
        return Ok(format);
    }
    let word = String::from_utf8_lossy(head[first..].trim_ascii()).into_owned();
    let second = source.read_past_filler(head, is_filler)?.map(|second| &head[second..]);
    // Incremental sparse6 is well-formed only after another code.
    if second.is_some_and(|line| detect::from_first_line(line).is_none() && !line.starts_with(b";")) {
        return Ok(None);
    }
    if word.len() >= TITLE_LENGTH && word.bytes().skip(1).all(|byte| byte.is_ascii_lowercase()) {
        findings
            .note(format!("{} is taken as a graph in graph6; a title needs a # before it", excerpt(&word)));
    }
    Ok(format)
}
