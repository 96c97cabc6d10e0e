//! Formats with one graph a line, which are read as the graphs are asked for.

use super::{graph6, planar_code};
use crate::model::Graph;
use crate::read::base::error::ReadFlaw;
use crate::read::base::format::Format;
use crate::read::text::source::TextSource;

enum LineDecoder {
    Graph6(graph6::Graph6Decoder),
    Planar(planar_code::GraphMaker),
}

pub(crate) struct LineStream<'a> {
    source: TextSource<'a>,
    /// Kept for its memory.
    lines: Vec<u8>,
    decoder: LineDecoder,
    is_guess: bool,
}

impl<'a> LineStream<'a> {
    pub fn new(source: TextSource<'a>, format: Format, is_guess: bool) -> Self {
        let decoder = match format {
            Format::PlanarAscii => LineDecoder::Planar(planar_code::GraphMaker::with_letters()),
            _ => LineDecoder::Graph6(graph6::Graph6Decoder::default()),
        };
        Self { source, lines: Vec::new(), decoder, is_guess }
    }

    pub fn next(&mut self) -> Result<Option<Graph>, ReadFlaw> {
        self.lines.clear();
        let start = self.source.read_past_filler(&mut self.lines, |line| graph6::code_on(line).is_empty())?;
        let Some(start) = start else { return Ok(None) };
        let code = graph6::code_on(&self.lines[start..]);
        let graph = match &mut self.decoder {
            LineDecoder::Graph6(decoder) => decoder.decode(code),
            LineDecoder::Planar(maker) => maker.decode_ascii(code),
        };
        let advice = "if this is another format, name it with --from";
        graph
            .map(Some)
            .map_err(|cause| ReadFlaw::at(self.source.line, cause).with_advice_if(self.is_guess, advice))
    }
}
