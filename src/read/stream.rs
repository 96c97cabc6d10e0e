//! Formats with one graph a line, which are read as the graphs are asked for.

use super::error::Flaw;
use super::format::Format;
use super::text::Source;
use super::{graph6, planar_code};
use crate::model::Graph;

enum Decoder {
    Graph6(graph6::Decoder),
    Planar(planar_code::Maker),
}

pub(super) struct Lines<'a> {
    source: Source<'a>,
    /// A line that was read but not yet decoded.
    line: Vec<u8>,
    decoder: Decoder,
    is_guess: bool,
}

impl<'a> Lines<'a> {
    /// `line` is the last one that was taken from `source`.
    pub fn new(source: Source<'a>, line: Vec<u8>, format: Format, is_guess: bool) -> Self {
        let decoder = match format {
            Format::PlanarAscii => Decoder::Planar(planar_code::Maker::with_letters()),
            _ => Decoder::Graph6(graph6::Decoder::default()),
        };
        Self { source, line, decoder, is_guess }
    }

    pub fn next(&mut self) -> Result<Option<Graph>, Flaw> {
        while graph6::code_on(&self.line).is_empty() {
            self.line.clear();
            if !self.source.read_line(&mut self.line)? {
                return Ok(None);
            }
        }
        let code = graph6::code_on(&self.line);
        let graph = match &mut self.decoder {
            Decoder::Graph6(decoder) => decoder.decode(code),
            Decoder::Planar(maker) => maker.decode_ascii(code),
        };
        self.line.clear();
        graph.map(Some).map_err(|cause| {
            let flaw = Flaw::at(self.source.line, cause);
            if self.is_guess {
                flaw.with_advice("if this is another format, name it with --from")
            } else {
                flaw
            }
        })
    }
}
