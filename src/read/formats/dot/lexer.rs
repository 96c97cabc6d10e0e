//! The tokens of DOT.

use std::borrow::Cow;
use std::fmt;

use crate::read::base::error::{ReadFlaw, excerpt};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Id<'a> {
    pub text: Cow<'a, str>,
    pub is_html: bool,
}

/// The name and the value of an attribute.
pub(super) type NameValue<'a> = (Id<'a>, Id<'a>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Id(Id<'a>),
    /// A keyword, in lower case, or punctuation.
    Fixed(&'static str),
    End,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => f.write_str(&excerpt(&id.text)),
            Self::Fixed(text) => write!(f, "'{text}'"),
            Self::End => f.write_str("the end of the file"),
        }
    }
}

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const PUNCTUATION: [&str; 10] = ["--", "->", ";", "{", "}", "[", "]", "=", ",", ":"];

/// A numeral with a letter or a point right after it.
#[derive(Clone, Copy)]
pub(super) struct SplitWord<'a> {
    pub line: usize,
    word: &'a str,
}

impl fmt::Display for SplitWord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is read as two names, as Graphviz does; in double quotes it is one", excerpt(self.word))
    }
}

/// Holds one token of lookahead.
pub(super) struct Lexer<'a> {
    rest: &'a str,
    rest_line: usize,
    pub next: Token<'a>,
    /// The line of `next`.
    pub line: usize,
    /// The first so far.
    pub split_word: Option<SplitWord<'a>>,
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_' || !c.is_ascii()
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self, ReadFlaw> {
        let mut lexer = Self { rest: text, rest_line: 1, next: Token::End, line: 1, split_word: None };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Returns `next` and reads the token after it.
    pub fn advance(&mut self) -> Result<Token<'a>, ReadFlaw> {
        self.skip_blanks()?;
        if !self.rest.is_empty() {
            self.line = self.rest_line;
        }
        let token = self.scan()?;
        Ok(std::mem::replace(&mut self.next, token))
    }

    pub fn is_at(&self, text: &str) -> bool {
        matches!(self.next, Token::Fixed(found) if found == text)
    }

    /// Passes over the keyword or punctuation if it is next.
    pub fn accept(&mut self, text: &str) -> Result<bool, ReadFlaw> {
        Ok(self.is_at(text) && self.advance().map(|_| true)?)
    }

    pub fn expect(&mut self, text: &str) -> Result<(), ReadFlaw> {
        if self.accept(text)? { Ok(()) } else { Err(self.unexpected(&format!("'{text}'"))) }
    }

    pub fn accept_id(&mut self) -> Result<Option<Id<'a>>, ReadFlaw> {
        if !matches!(self.next, Token::Id(_)) {
            return Ok(None);
        }
        Ok(if let Token::Id(id) = self.advance()? { Some(id) } else { None })
    }

    pub fn expect_id(&mut self, what: &str) -> Result<Id<'a>, ReadFlaw> {
        self.accept_id()?.ok_or_else(|| self.unexpected(what))
    }

    pub fn unexpected(&self, wanted: &str) -> ReadFlaw {
        let hint = self
            .split_word
            .filter(|split_word| split_word.line == self.line)
            .map_or(String::new(), |split_word| format!("; {split_word}"));
        ReadFlaw::at(self.line, format!("expected {wanted}, but found {}{hint}", self.next))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.rest_line += taken.bytes().filter(|&byte| byte == b'\n').count();
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn unclosed(&self, what: &str) -> ReadFlaw {
        ReadFlaw::at(self.rest_line, format!("the {what} that starts here is never closed"))
    }

    fn skip_blanks(&mut self) -> Result<(), ReadFlaw> {
        loop {
            self.take_while(|c| c.is_ascii_whitespace() || matches!(c, '\u{feff}' | '\u{a0}'));
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.take_while(|c| c != '\n');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.take(comment.find("*/").ok_or_else(|| self.unclosed("comment"))? + 4);
            } else {
                return Ok(());
            }
        }
    }

    fn scan(&mut self) -> Result<Token<'a>, ReadFlaw> {
        let plain = |text: &'a str| Token::Id(Id { text: text.into(), is_html: false });
        let Some(first) = self.rest.chars().next() else { return Ok(Token::End) };
        if is_letter(first) {
            let word = self.take_while(|c| is_letter(c) && c != '\u{a0}' || c.is_ascii_digit());
            return Ok(KEYWORDS
                .into_iter()
                .find(|key| key.eq_ignore_ascii_case(word))
                .map_or(plain(word), Token::Fixed));
        }
        if let Some(length) = numeral_length(self.rest) {
            let continues = |c: char| is_letter(c) && c != '\u{a0}' || c == '.';
            if self.split_word.is_none() && self.rest[length..].starts_with(continues) {
                let after =
                    self.rest[length..].trim_start_matches(|c: char| continues(c) || c.is_ascii_digit());
                self.split_word =
                    Some(SplitWord { line: self.line, word: &self.rest[..self.rest.len() - after.len()] });
            }
            return Ok(plain(self.take(length)));
        }
        if let Some(mark) = PUNCTUATION.into_iter().find(|mark| self.rest.starts_with(mark)) {
            self.take(mark.len());
            return Ok(Token::Fixed(mark));
        }
        if !matches!(first, '"' | '<') {
            return Err(ReadFlaw::at(
                self.line,
                format!("unexpected {first:?}; a name that holds it needs double quotes"),
            ));
        }
        let mut id = self.string()?;
        self.skip_blanks()?;
        while self.rest.starts_with('+') {
            self.take(1);
            self.skip_blanks()?;
            id.text.to_mut().push_str(&self.string()?.text);
            self.skip_blanks()?;
        }
        Ok(Token::Id(id))
    }

    fn string(&mut self) -> Result<Id<'a>, ReadFlaw> {
        match self.rest.chars().next() {
            Some('"') => Ok(Id { text: self.quoted()?.into(), is_html: false }),
            Some('<') => Ok(Id { text: self.html()?.into(), is_html: true }),
            _ => Err(ReadFlaw::at(self.line, "'+' must be followed by a quoted string")),
        }
    }

    /// Only `\"` and a backslash at the end of a line are resolved here; labels give others a meaning.
    fn quoted(&mut self) -> Result<String, ReadFlaw> {
        let mut text = String::new();
        let mut characters = self.rest.char_indices().skip(1);
        while let Some((at, c)) = characters.next() {
            match c {
                '"' => {
                    self.take(at + 1);
                    return Ok(text);
                }
                '\\' => match characters.next() {
                    Some((_, '"')) => text.push('"'),
                    Some((_, '\n')) | None => {}
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(self.unclosed("string"))
    }

    fn html(&mut self) -> Result<&'a str, ReadFlaw> {
        let mut depth = 0usize;
        let end = self.rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("HTML string"))?;
        Ok(&self.take(end + 1)[1..end])
    }
}

/// As in Graphviz, a numeral ends where it must, so `2a` is two names.
fn numeral_length(text: &str) -> Option<usize> {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let sign = usize::from(text.starts_with('-'));
    let whole = digits(sign);
    let point = usize::from(text[sign + whole..].starts_with('.'));
    let fraction = if point == 1 { digits(sign + whole + 1) } else { 0 };
    (whole + fraction > 0).then_some(sign + whole + point + fraction)
}
