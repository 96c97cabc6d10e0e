//! Formats with one graph a line, which are read as the graphs are asked for.

use super::{graph6, planar_code};
use crate::model::Graph;
use crate::read::base::error::Flaw;
use crate::read::base::format::Format;
use crate::read::text::source::Source;

enum Decoder {
    Graph6(graph6::Decoder),
    Planar(planar_code::GraphMaker),
}

pub(crate) struct Lines<'a> {
    source: Source<'a>,
    /// Kept for its memory.
    lines: Vec<u8>,
    decoder: Decoder,
    is_guess: bool,
}

impl<'a> Lines<'a> {
    pub fn new(source: Source<'a>, format: Format, is_guess: bool) -> Self {
        let decoder = match format {
            Format::PlanarAscii => Decoder::Planar(planar_code::GraphMaker::with_letters()),
            _ => Decoder::Graph6(graph6::Decoder::default()),
        };
        Self { source, lines: Vec::new(), decoder, is_guess }
    }

    pub fn next(&mut self) -> Result<Option<Graph>, Flaw> {
        self.lines.clear();
        let start = self.source.read_past_filler(&mut self.lines, |line| graph6::code_on(line).is_empty())?;
        let Some(start) = start else { return Ok(None) };
        let code = graph6::code_on(&self.lines[start..]);
        let graph = match &mut self.decoder {
            Decoder::Graph6(decoder) => decoder.decode(code),
            Decoder::Planar(maker) => maker.decode_ascii(code),
        };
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
