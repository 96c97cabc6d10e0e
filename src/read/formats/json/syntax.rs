//! JSON as programs and people write it, read piece by piece so that each piece knows its line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::model::EDGE_LIMIT;
use crate::read::base::error::ReadFlaw;
use crate::read::base::limits::{MemoryCheck, too_deep};
use crate::read::shared::geometry::number;
use crate::read::text::slices::line_at;

/// Below the depth at which `serde_json` gives up.
const DEPTH_LIMIT: usize = 100;
/// About what is held for an item of an array or a field of an object, while that is read.
const VALUE_BYTES: usize = 32;

/// The arrays and objects that are open.
#[derive(Default)]
struct OpenBrackets {
    open: Vec<OpenBracket>,
    depth: usize,
    memory: MemoryCheck,
}

struct OpenBracket {
    commas: u32,
    /// Lists of `children` and the objects in them are read in one pass, so a tree may be of any depth.
    is_of_tree: bool,
    is_array: bool,
}

impl OpenBrackets {
    /// Returns false if it is too deep.
    fn open(&mut self, is_array: bool, last_string: &[u8]) -> bool {
        let outer = self.open.last();
        let is_of_tree = match outer.filter(|outer| outer.is_of_tree || self.depth <= 2) {
            Some(outer) if is_array => !outer.is_array && last_string.eq_ignore_ascii_case(b"\"children\""),
            Some(outer) => outer.is_array && outer.is_of_tree,
            None => false,
        };
        self.depth += usize::from(!is_of_tree);
        self.open.push(OpenBracket { commas: 0, is_of_tree, is_array });
        self.depth <= DEPTH_LIMIT
    }

    fn close(&mut self) {
        self.depth -= usize::from(self.open.pop().is_some_and(|level| !level.is_of_tree));
    }

    fn count_comma(&mut self) -> Result<(), String> {
        let Some(level) = self.open.last_mut() else { return Ok(()) };
        level.commas += 1;
        if level.commas as usize >= EDGE_LIMIT {
            return Err(format!("an array or object has more items than the limit of {EDGE_LIMIT}"));
        }
        self.memory.check_bytes(level.commas as usize * VALUE_BYTES)
    }
}

/// Blanks out comments and trailing commas, and turns Python's NaN and Infinity into null. Lines stay.
pub(super) fn standardise(text: &str) -> Result<Cow<'_, str>, ReadFlaw> {
    let bytes = text.as_bytes();
    let mut plain = String::new();
    let (mut at, mut copied, mut comma) = (0, 0, None);
    let (mut nesting, mut last_string) = (OpenBrackets::default(), &bytes[..0]);
    let mut trailing_commas = Vec::new();
    while let Some(&byte) = bytes.get(at) {
        let rest = &bytes[at..];
        let mut replace = |length: usize, by: &str| {
            plain.extend([&text[copied..at], by]);
            plain.extend(text[at..at + length].matches('\n'));
            copied = at + length;
            length
        };
        let is_comment = byte == b'#' || rest.starts_with(b"//") || rest.starts_with(b"/*");
        let length = match byte {
            b'"' => string_length(rest),
            _ if is_comment => {
                let end = if rest.starts_with(b"/*") { "*/" } else { "\n" };
                replace(text[at..].find(end).map_or(rest.len(), |found| found + end.len()), " ")
            }
            b'N' | b'I' | b'-' => ["NaN", "Infinity", "-Infinity"]
                .into_iter()
                .find(|word| rest.starts_with(word.as_bytes()))
                .map_or(1, |word| replace(word.len(), "null")),
            _ => 1,
        };
        match byte {
            b'"' => last_string = &rest[..length],
            b',' => nesting.count_comma().map_err(|cause| ReadFlaw::at(line_at(bytes, at), cause))?,
            b'[' | b'{' if !nesting.open(byte == b'[', last_string) => {
                return Err(ReadFlaw::at(line_at(bytes, at), too_deep("arrays and objects", DEPTH_LIMIT)));
            }
            b']' | b'}' => {
                nesting.close();
                trailing_commas.extend(comma);
            }
            _ => {}
        }
        if !is_comment && !byte.is_ascii_whitespace() {
            comma = (byte == b',').then(|| plain.len() + at - copied);
        }
        at += length;
    }
    if copied == 0 && trailing_commas.is_empty() {
        return Ok(text.into());
    }
    plain.push_str(&text[copied..]);
    trailing_commas.into_iter().for_each(|at: usize| plain.replace_range(at..=at, " "));
    Ok(plain.into())
}

fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while bytes.get(at).is_some_and(|&byte| byte != b'"') {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    (at + 1).min(bytes.len())
}

/// The values of a text, one after another.
pub(super) fn documents(text: &str) -> impl Iterator<Item = Result<Json<'_>, ReadFlaw>> {
    let malformed = |error| ReadFlaw::of_json(text, "malformed JSON", &error);
    serde_json::Deserializer::from_str(text).into_iter().map(move |document| document.map_err(malformed))
}

/// A well-formed value, as a slice of the text.
#[derive(Clone, Copy, Deserialize)]
pub(super) struct Json<'a>(#[serde(borrow)] &'a RawValue);

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Json<'a> {
    pub fn raw(self) -> &'a str {
        self.0.get()
    }

    fn read<T: Deserialize<'a>>(self, opening: char) -> Option<T> {
        self.raw().starts_with(opening).then(|| serde_json::from_str(self.raw()).ok()).flatten()
    }

    pub fn object(self) -> Option<Object<'a>> {
        self.read('{')
    }

    pub fn array(self) -> Option<Vec<Self>> {
        self.read('[')
    }

    pub fn is_array(self) -> bool {
        self.raw().starts_with('[')
    }

    /// Of an array, each read only when it is asked for.
    pub fn values(self) -> impl Iterator<Item = Self> {
        let mut cursor = JsonCursor(self.raw().strip_prefix('[').unwrap_or(""));
        std::iter::from_fn(move || cursor.value())
    }

    pub fn first_value(self) -> Option<Self> {
        self.values().next()
    }

    pub fn string(self) -> Option<Cow<'a, str>> {
        self.read('"').map(|Text(text)| text)
    }

    /// A string as it is, and any other value in its shortest spelling.
    pub fn text(self) -> Cow<'a, str> {
        let respelled = || {
            let is_integer = self.raw().bytes().all(|byte| byte.is_ascii_digit());
            let value = (!is_integer).then(|| serde_json::from_str::<Value>(self.raw()).ok()).flatten();
            value.map_or(self.raw().into(), |value| value.to_string().into())
        };
        self.string().unwrap_or_else(respelled)
    }

    /// It may be in quotes.
    pub fn number(self) -> Option<f64> {
        number(self.raw().trim_matches('"'))
    }
}

#[derive(Default)]
pub(super) struct Object<'a>(Vec<(Text<'a>, Json<'a>)>);

impl<'a> Object<'a> {
    /// The value of the first of these fields that is there and not null. Letter case only breaks ties.
    pub fn get(&self, names: &[&str]) -> Option<Json<'a>> {
        let fields = || self.0.iter().filter(|(_, value)| value.raw() != "null");
        let exact = |name: &str| fields().rfind(|(key, _)| key.0 == name);
        let loose = |name: &str| fields().rfind(|(key, _)| key.0.eq_ignore_ascii_case(name));
        names.iter().find_map(|name| exact(name).or_else(|| loose(name))).map(|&(_, value)| value)
    }

    pub fn pair(&self, [first, second]: [&str; 2]) -> Option<[f64; 2]> {
        Some([self.get(&[first])?.number()?, self.get(&[second])?.number()?])
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, Json<'a>)> {
        self.0.iter().map(|(key, value)| (&*key.0, *value))
    }

    pub fn into_entries(self) -> impl Iterator<Item = (Cow<'a, str>, Json<'a>)> {
        self.0.into_iter().map(|(key, value)| (key.0, value))
    }

    pub fn push(&mut self, key: Cow<'a, str>, value: Json<'a>) {
        self.0.push((Text(key), value));
    }
}

/// Steps through well-formed JSON, and passes over its commas and colons.
pub(super) struct JsonCursor<'a>(pub &'a str);

impl<'a> JsonCursor<'a> {
    fn skip_punctuation(&mut self) {
        self.0 = self.0.trim_start_matches(|c: char| c.is_ascii_whitespace() || matches!(c, ',' | ':'));
    }

    pub fn accept(&mut self, mark: char) -> bool {
        self.skip_punctuation();
        self.0.strip_prefix(mark).map(|rest| self.0 = rest).is_some()
    }

    pub fn value(&mut self) -> Option<Json<'a>> {
        self.skip_punctuation();
        let value = Json::deserialize(&mut serde_json::Deserializer::from_str(self.0)).ok()?;
        self.0 = &self.0[value.raw().len()..];
        Some(value)
    }
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}
