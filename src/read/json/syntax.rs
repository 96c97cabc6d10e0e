//! JSON as programs and people write it, read piece by piece so that each piece knows its line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::read::error::Flaw;
use crate::read::geometry::number;
use crate::read::limits::too_deep;
use crate::read::text::line_at;

/// Below the depth at which `serde_json` gives up.
const DEPTH_LIMIT: usize = 100;

/// Blanks out comments and trailing commas, and turns Python's NaN and Infinity into null. Lines stay.
pub(super) fn standardise(text: &str) -> Result<String, Flaw> {
    let bytes = text.as_bytes();
    let mut plain = String::with_capacity(text.len());
    let (mut at, mut copied, mut depth, mut comma) = (0, 0, 0usize, None);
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
            b'[' | b'{' if depth == DEPTH_LIMIT => {
                return Err(too_deep(line_at(bytes, at), "arrays and objects", DEPTH_LIMIT));
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => {
                depth = depth.saturating_sub(1);
                trailing_commas.extend(comma);
            }
            _ => {}
        }
        if !is_comment && !byte.is_ascii_whitespace() {
            comma = (byte == b',').then(|| plain.len() + at - copied);
        }
        at += length;
    }
    plain.push_str(&text[copied..]);
    trailing_commas.into_iter().for_each(|at: usize| plain.replace_range(at..=at, " "));
    Ok(plain)
}

fn string_length(bytes: &[u8]) -> usize {
    let mut at = 1;
    while bytes.get(at).is_some_and(|&byte| byte != b'"') {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    (at + 1).min(bytes.len())
}

/// The values of a text, one after another.
pub(super) fn documents(text: &str) -> impl Iterator<Item = Result<Json<'_>, Flaw>> {
    serde_json::Deserializer::from_str(text).into_iter().map(|document| {
        document.map_err(|error| {
            let line = error.line().clamp(1, text.lines().count().max(1));
            Flaw::at(line, format!("malformed JSON: {}", cause_of(&error)))
        })
    })
}

pub(super) fn cause_of(error: &serde_json::Error) -> String {
    error.to_string().replace(&format!(" at line {} column {}", error.line(), error.column()), "")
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

    pub fn values(&self) -> impl Iterator<Item = Json<'a>> {
        self.0.iter().map(|&(_, value)| value)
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
