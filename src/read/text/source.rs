//! From bytes to text: byte-order marks, UTF-16, legacy code pages and line ends, in one place.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::bytes::{BUFFER_SIZE, Bytes, SizeCheck};
use super::declared::{self, encoding_named};
use super::slices::line_at;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::limits::{check_filler, check_memory, reserve};

/// The most bytes of UTF-8 that one byte of a code page becomes.
const LONGEST_DECODING: usize = 3;

/// A stream with no byte-order mark, in which ASCII characters are single bytes.
pub(crate) struct TextSource<'a> {
    bytes: BufReader<Box<dyn Read + Send + 'a>>,
    size_check: SizeCheck,
    /// Whether the first bytes or the user gave the encoding, which then outranks any that the text declares.
    is_marked: bool,
    after_carriage_return: bool,
    /// The number of lines read.
    pub line: usize,
}

impl<'a> TextSource<'a> {
    /// Returns the whole text of an input that cannot declare a charset, and adds to `notes` what was assumed.
    pub fn read_all(input: impl Read + Send + 'a, notes: &mut Vec<String>) -> Result<String, ReadFlaw> {
        Self::new(input)?.into_text(Vec::new(), |_| None, notes)
    }

    pub fn new(input: impl Read + Send + 'a) -> Result<Self, ReadFlaw> {
        Self::decoding(Bytes::new(input)?, None)
    }

    /// `stated` names the encoding to use if there is no byte-order mark.
    pub fn decoding(mut input: Bytes<'a>, stated: Option<&str>) -> Result<Self, ReadFlaw> {
        let look_up = |name: &str| {
            encoding_named(name)
                .ok_or_else(|| ReadFlaw::anywhere(format!("no encoding is called {}", excerpt(name))))
        };
        let stated = stated.map(look_up).transpose()?;
        let has_utf8_mark = input.peek(2)? == [0xef, 0xbb];
        let encoding = match input.peek(2)? {
            [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
            _ => stated.filter(|_| !has_utf8_mark),
        };
        let is_marked = encoding.is_some() || has_utf8_mark;
        let (size_check, whole) = (input.size_check.clone(), input.into_reader());
        let bytes: Box<dyn Read + Send> = if is_marked {
            Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(encoding)
                    .utf8_passthru(encoding.is_none())
                    .strip_bom(true)
                    .build(whole),
            )
        } else {
            whole
        };
        Ok(Self {
            bytes: BufReader::with_capacity(BUFFER_SIZE, bytes),
            size_check,
            is_marked,
            after_carriage_return: false,
            line: 0,
        })
    }

    /// Appends the next line, without its end, to `line`. Returns false at the end of the input.
    pub fn read_line(&mut self, line: &mut Vec<u8>) -> Result<bool, ReadFlaw> {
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
            let end = chunk.iter().position(|byte| matches!(byte, b'\n' | b'\r' | 0));
            if end.is_some_and(|end| chunk[end] == 0) {
                return Err(not_text(self.line + 1));
            }
            reserve(line, end.unwrap_or(chunk.len()) + 1).map_err(ReadFlaw::anywhere)?;
            line.extend_from_slice(&chunk[..end.unwrap_or(chunk.len())]);
            self.size_check.check(line.len()).map_err(ReadFlaw::anywhere)?;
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

    /// Appends the next line that holds more than blanks and comments to `lines`, and those before it, each with
    /// its end. Returns where it starts, or `None` at the end of the input.
    pub fn read_past_filler(
        &mut self,
        lines: &mut Vec<u8>,
        is_filler: fn(&[u8]) -> bool,
    ) -> Result<Option<usize>, ReadFlaw> {
        let first = lines.len();
        loop {
            let start = lines.len();
            check_filler(start - first)?;
            if !self.read_line(lines)? {
                return Ok(None);
            }
            lines.push(b'\n');
            if !is_filler(&lines[start..]) {
                return Ok(Some(start));
            }
        }
    }

    /// Starts again with `lines`, which must be all that was read.
    pub fn rewind(self, mut lines: Vec<u8>) -> Self {
        if let Some(end) = lines.last_mut().filter(|_| self.after_carriage_return) {
            *end = b'\r';
        }
        let bytes: Box<dyn Read + Send> = Box::new(Cursor::new(lines).chain(self.bytes));
        Self {
            bytes: BufReader::with_capacity(BUFFER_SIZE, bytes),
            after_carriage_return: false,
            line: 0,
            ..self
        }
    }

    /// Appends the rest of the input, with `\n` for every line end.
    fn read_rest(&mut self, bytes: &mut Vec<u8>) -> Result<(), ReadFlaw> {
        loop {
            let chunk = match self.bytes.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                other => other?,
            };
            let (start, length) = (bytes.len(), chunk.len());
            if length == 0 {
                bytes.extend(bytes.last().is_some_and(|&last| last != b'\n').then_some(b'\n'));
                return Ok(());
            }
            self.size_check
                .check(start + length)
                .and_then(|()| reserve(bytes, length + 1))
                .map_err(ReadFlaw::anywhere)?;
            if self.after_carriage_return || chunk.contains(&b'\r') {
                for &byte in chunk {
                    let was_after = std::mem::replace(&mut self.after_carriage_return, byte == b'\r');
                    if !(was_after && byte == b'\n') {
                        bytes.push(if byte == b'\r' { b'\n' } else { byte });
                    }
                }
            } else {
                bytes.extend_from_slice(chunk);
            }
            if chunk.contains(&0) {
                return Err(not_text(line_at(
                    bytes,
                    bytes.iter().position(|&byte| byte == 0).unwrap_or(start),
                )));
            }
            self.bytes.consume(length);
        }
    }

    /// Returns the whole text, with `\n` for every line end. `start` holds the lines that were already read.
    ///
    /// `charset_in` finds the encoding that a format other than XML declares. It is asked only about bytes that are
    /// not UTF-8, since an editor that saves a file as UTF-8 leaves such a declaration as it was.
    pub fn into_text(
        mut self,
        start: Vec<u8>,
        charset_in: fn(&[u8]) -> Option<&'static Encoding>,
        notes: &mut Vec<String>,
    ) -> Result<String, ReadFlaw> {
        let mut bytes = start;
        self.read_rest(&mut bytes)?;
        // DOS editors end a file with Ctrl-Z.
        if bytes.ends_with(b"\x1a\n") {
            bytes.truncate(bytes.len() - 2);
        }
        let is_utf8 = std::str::from_utf8(&bytes).is_ok();
        if !is_utf8 {
            check_memory(LONGEST_DECODING * bytes.len()).map_err(ReadFlaw::anywhere)?;
        }
        let declared = declared::in_xml(&bytes).or_else(|| (!is_utf8).then(|| charset_in(&bytes)).flatten());
        if let Some(encoding) = declared.filter(|&encoding| encoding != UTF_8 && !self.is_marked) {
            return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
        }
        Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
            let line = line_at(error.as_bytes(), error.utf8_error().valid_up_to());
            let other = likely_encoding(&error.as_bytes()[error.utf8_error().valid_up_to()..]);
            let other = if other == WINDOWS_1252 { String::new() } else { format!(", such as {}", other.name()) };
            notes.push(format!(
                "line {line} is not UTF-8, so it is read as Windows-1252 (Latin-1); --encoding names another{other}"
            ));
            // Files that were joined may have both, and legacy text is next to never valid UTF-8 by chance.
            let chunks = error.as_bytes().utf8_chunks();
            chunks.flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]).collect()
        }))
    }
}

fn not_text(line: usize) -> ReadFlaw {
    ReadFlaw::at(line, "holds a NUL byte, so this is not a text file")
}

/// A few names are too little to tell code pages apart, so this is only ever a suggestion.
fn likely_encoding(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(BUFFER_SIZE)], false);
    detector.guess(None, Utf8Detection::Deny)
}
