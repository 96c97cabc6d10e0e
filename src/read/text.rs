//! From bytes to text: byte-order marks, UTF-16, legacy code pages and line ends, in one place.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::error::Flaw;

/// A stream with no byte-order mark, in which ASCII characters are single bytes.
pub(super) struct Source<'a> {
    bytes: BufReader<Box<dyn Read + Send + 'a>>,
    /// Whether the first bytes showed the encoding, which then outranks any that the text declares.
    is_marked: bool,
    after_carriage_return: bool,
    /// The number of lines read.
    pub line: usize,
}

impl<'a> Source<'a> {
    pub fn new(mut input: impl Read + Send + 'a) -> Result<Self, Flaw> {
        let mut head = Vec::new();
        input.by_ref().take(2).read_to_end(&mut head)?;
        let encoding = match head[..] {
            [0x1f, 0x8b] => return Err(Flaw::anywhere("is compressed; unpack it with gzip -d first")),
            [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let is_marked = encoding.is_some() || head == [0xef, 0xbb];
        let whole = Cursor::new(head).chain(input);
        let bytes: Box<dyn Read + Send> = if is_marked {
            Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(encoding)
                    .utf8_passthru(encoding.is_none())
                    .strip_bom(true)
                    .build(whole),
            )
        } else {
            Box::new(whole)
        };
        Ok(Self {
            bytes: BufReader::with_capacity(1 << 16, bytes),
            is_marked,
            after_carriage_return: false,
            line: 0,
        })
    }

    /// Appends the next line, without its end, to `line`. Returns false at the end of the input.
    pub fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<bool> {
        let start = line.len();
        loop {
            let chunk = match self.bytes.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            if std::mem::take(&mut self.after_carriage_return) && chunk.first() == Some(&b'\n') {
                self.bytes.consume(1);
                continue;
            }
            let end = chunk.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            line.extend_from_slice(&chunk[..end.unwrap_or(chunk.len())]);
            self.after_carriage_return = end.is_some_and(|end| chunk[end] == b'\r');
            let used = end.map_or(chunk.len(), |end| end + 1);
            self.bytes.consume(used);
            if end.is_some() || used == 0 {
                let found = end.is_some() || line.len() > start;
                self.line += usize::from(found);
                return Ok(found);
            }
        }
    }

    /// The whole text, with `\n` for every line end. `start` holds the lines that were already read.
    pub fn into_text(mut self, start: Vec<u8>, notes: &mut Vec<String>) -> Result<String, Flaw> {
        let mut bytes = start;
        while self.read_line(&mut bytes)? {
            bytes.push(b'\n');
        }
        // DOS editors end a file with Ctrl-Z.
        if bytes.ends_with(b"\x1a\n") {
            bytes.truncate(bytes.len() - 2);
        }
        if let Some(at) = bytes.iter().position(|&byte| byte == 0) {
            return Err(Flaw::at(line_at(&bytes, at), "holds a NUL byte, so this is not a text file"));
        }
        if let Some(encoding) =
            declared_in_xml(&bytes).filter(|&encoding| encoding != UTF_8 && !self.is_marked)
        {
            return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
        }
        Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
            let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
            notes.push(format!("line {line} is not UTF-8, so the file is read as Windows-1252 (Latin-1)"));
            WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
        }))
    }
}

pub(super) fn line_at(bytes: &[u8], offset: usize) -> usize {
    1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start().strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, after) = std::str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let label = after.split(['"', '\'']).nth(1)?;
    // A declaration of UTF-16 that can be read as ASCII is wrong; `output_encoding` makes it UTF-8.
    Encoding::for_label(label.as_bytes()).map(Encoding::output_encoding)
}
