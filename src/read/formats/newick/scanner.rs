//! The syntax of Newick, and the words and comments that Nexus shares with it.

use std::borrow::Cow;

use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::text::slices::{line_of, unquote};

/// What a tree says, in the order of its text.
pub(super) enum TreeEvent<'a> {
    /// A node starts, as a child of the innermost one that is open.
    Open,
    /// The innermost node ends.
    Close(NodeLabel<'a>),
}

#[derive(Default)]
pub(super) struct NodeLabel<'a> {
    pub name: Cow<'a, str>,
    /// Outside quotes, an underscore stands for a space.
    pub is_quoted: bool,
    pub is_inner: bool,
    pub has_length: bool,
}

#[derive(Clone)]
pub(super) struct TreeScanner<'a> {
    pub text: &'a str,
    pub rest: &'a str,
    /// In Nexus, a comment may hold others.
    pub nests_comments: bool,
}

impl<'a> TreeScanner<'a> {
    pub fn flaw(&self, cause: impl Into<String>) -> ReadFlaw {
        let line = if self.rest.is_empty() {
            self.text.trim_end().lines().count()
        } else {
            line_of(self.text, self.rest)
        };
        ReadFlaw::at(line.max(1), cause)
    }

    pub fn unexpected(&self, wanted: &str) -> ReadFlaw {
        let found = self.rest.lines().next().map_or("the end of the file".into(), excerpt);
        self.flaw(format!("expected {wanted}, but found {found}"))
    }

    pub fn skip_blanks(&mut self) -> Result<(), ReadFlaw> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('[') {
            let mut depth = 0usize;
            let end = self.rest.bytes().position(|byte| {
                depth += usize::from(byte == b'[' && (depth == 0 || self.nests_comments));
                depth -= usize::from(byte == b']');
                depth == 0
            });
            let end = end.ok_or_else(|| self.flaw("the comment that starts here is never closed"))?;
            self.rest = self.rest[end + 1..].trim_start();
        }
        Ok(())
    }

    pub fn accept(&mut self, mark: char) -> Result<bool, ReadFlaw> {
        self.skip_blanks()?;
        Ok(self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some())
    }

    /// It is empty if one of its `ends` comes first.
    fn word(&mut self, ends: impl Fn(char) -> bool) -> Result<&'a str, ReadFlaw> {
        self.skip_blanks()?;
        let word;
        (word, self.rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        Ok(word.trim_end())
    }

    /// A word or a text in quotes, in which two quotes stand for one.
    pub fn name(&mut self, ends: impl Fn(char) -> bool) -> Result<NodeLabel<'a>, ReadFlaw> {
        self.skip_blanks()?;
        let Some(quote) = self.rest.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
            return Ok(NodeLabel { name: self.word(ends)?.into(), ..NodeLabel::default() });
        };
        let name;
        (name, self.rest) = unquote(&self.rest[1..], quote)
            .ok_or_else(|| self.flaw("the quote that starts here is never closed"))?;
        Ok(NodeLabel { name, is_quoted: true, ..NodeLabel::default() })
    }

    /// Reads one tree with its semicolon. It keeps nothing, so that a tree can be measured before it is built.
    pub fn tree(
        &mut self,
        mut take: impl FnMut(TreeEvent<'a>) -> Result<(), String>,
    ) -> Result<(), ReadFlaw> {
        let mut depth = 0usize;
        loop {
            take(TreeEvent::Open).map_err(|cause| self.flaw(cause))?;
            if self.accept('(')? {
                depth += 1;
                continue;
            }
            take(TreeEvent::Close(self.label(false)?)).map_err(|cause| self.flaw(cause))?;
            while depth > 0 && self.accept(')')? {
                depth -= 1;
                take(TreeEvent::Close(self.label(true)?)).map_err(|cause| self.flaw(cause))?;
            }
            if depth == 0 {
                return if self.accept(';')? || self.rest.is_empty() {
                    Ok(())
                } else {
                    Err(self.unexpected("';'"))
                };
            } else if !self.accept(',')? {
                return Err(self.unexpected("',' or ')'"));
            }
        }
    }

    /// The name of a node and the numbers after it.
    fn label(&mut self, is_inner: bool) -> Result<NodeLabel<'a>, ReadFlaw> {
        let ends = |c| matches!(c, '(' | ')' | '[' | ',' | ':' | ';' | '\n');
        let mut label = NodeLabel { is_inner, ..self.name(ends)? };
        // The tag of a hybrid may stand outside the quotes.
        if label.is_quoted && self.rest.starts_with('#') {
            label.name.to_mut().push_str(self.word(ends)?);
        }
        while self.accept(':')? {
            let length = self.word(ends)?;
            if !length.is_empty() && length.parse::<f64>().is_err() {
                return Err(self.flaw(format!("the branch length {} is not a number", excerpt(length))));
            }
            label.has_length = true;
        }
        Ok(label)
    }
}
