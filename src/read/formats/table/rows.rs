//! Splits a table into rows and cells. Unlike the `csv` crate, it knows runs of white space, comments
//! and spaces before a quote, and it refuses a quote that is never closed.

use std::borrow::Cow;
use std::rc::Rc;

use hashbrown::HashMap;

use super::sample::is_comment;
use super::separator;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::format::Format;
use crate::read::base::options::ReadOptions;
use crate::read::shared::spelling::{self, Spellings};
use crate::read::text::slices::unquote;

/// Far more than a spreadsheet has. The cells of the first rows are all held and compared.
const COLUMN_LIMIT: usize = 250_000;

#[derive(Default)]
pub(crate) struct TableRow<'a> {
    pub line: usize,
    /// Without the blank ones at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// Whether "->" stood between the first two.
    pub has_arrow: bool,
}

impl<'a> TableRow<'a> {
    /// Makes two cells of a word such as "a->b".
    fn split_at_arrow(&mut self, word: &'a str) {
        let ends = word.split_once("->").or_else(|| word.split_once("--"));
        if let Some((source, target)) =
            ends.filter(|(source, target)| !source.is_empty() && !target.is_empty())
        {
            (self.cells, self.has_arrow) = (vec![source.into(), target.into()], word.contains("->"));
        }
    }

    /// Blank past the end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled_count(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    pub fn flaw(&self, cause: impl Into<String>) -> ReadFlaw {
        ReadFlaw::at(self.line, cause)
    }

    pub fn excerpt(&self) -> String {
        excerpt(&self.cells.join(", "))
    }
}

/// The rows that are neither blank nor comments.
#[derive(Clone)]
pub(crate) struct TableRows<'a> {
    rest: &'a str,
    /// The number of the last line that was read.
    line: usize,
    /// `None` is any run of white space.
    pub separator: Option<char>,
    /// The last comment that could be a row whose first name starts with `#`.
    pub doubtful_comment: Option<usize>,
    /// The first spelling of each cell that is typed in another Unicode form too, by that other form.
    respellings: Rc<HashMap<String, String>>,
    /// The column of a matrix whose rows end with their names, and the line from which it is moved to the front.
    pub name_column: Option<(usize, usize)>,
}

impl<'a> TableRows<'a> {
    pub fn new(text: &'a str, options: &ReadOptions, findings: &mut Findings) -> Self {
        let (declared, rest) =
            separator::declared(text).map_or((None, text), |(mark, rest)| (Some(mark), rest));
        let separator = match options.separator.or(declared) {
            Some(' ') => None,
            Some(mark) => Some(mark),
            None => separator::guess(rest, options.format == Some(Format::Table), findings),
        };
        let line = usize::from(declared.is_some());
        let mut rows = Self {
            rest,
            line,
            separator,
            doubtful_comment: None,
            respellings: Rc::default(),
            name_column: None,
        };
        if !spelling::is_composed(rest) {
            rows.respellings = Rc::new(rows.find_respellings(findings));
        }
        rows
    }

    fn find_respellings(&self, findings: &mut Findings) -> HashMap<String, String> {
        let (mut spellings, mut respellings) = (Spellings::default(), HashMap::new());
        for row in self.clone().map_while(Result::ok) {
            for cell in row.cells.iter().filter(|cell| !cell.is_ascii()) {
                let Some(first) = spellings.add(cell) else { continue };
                if respellings.is_empty() {
                    let (name, line) = (spelling::shown(cell), row.line);
                    findings.note(format!("{name} on line {line} is typed in another Unicode form than above; names that differ only so are taken as one"));
                }
                respellings.insert(cell.to_string(), first.to_owned());
            }
        }
        respellings
    }

    /// Reads the next row into `row`, which saves an allocation. Returns false at the end.
    pub fn read(&mut self, row: &mut TableRow<'a>) -> Result<bool, ReadFlaw> {
        row.cells.clear();
        row.has_arrow = false;
        while row.cells.is_empty() && !self.rest.is_empty() {
            self.line += 1;
            row.line = self.line;
            self.skip_padding();
            if self.separator == Some('|') {
                self.skip_markdown();
            }
            if !is_comment(self.rest) {
                self.read_cells(row)?;
            } else if self.rest.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
            {
                self.doubtful_comment = Some(self.line);
            }
            self.rest =
                self.rest.bytes().position(|byte| byte == b'\n').map_or("", |end| &self.rest[end + 1..]);
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        }
        if let Some((column, _)) = self.name_column.filter(|&(_, line)| row.line >= line) {
            // A header may lack the cell above the names.
            let name = if column < row.cells.len() { row.cells.remove(column) } else { "".into() };
            row.cells.insert(0, name);
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        }
        if !self.respellings.is_empty() {
            for cell in &mut row.cells {
                self.respellings.get(&**cell).into_iter().for_each(|first| *cell = first.clone().into());
            }
        }
        Ok(!row.cells.is_empty())
    }

    fn skip_padding(&mut self) {
        let separator = self.separator;
        self.rest =
            self.rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n' && Some(c) != separator);
    }

    /// Passes over the bar that opens a row of a Markdown table, and the rule below its header.
    fn skip_markdown(&mut self) {
        let line = self.rest.lines().next().unwrap_or("");
        if line.contains("--") && line.chars().all(|c| "|-: ".contains(c)) {
            self.rest = &self.rest[line.len()..];
        } else if line.starts_with('|') && line.trim_end().ends_with('|') {
            self.rest = &self.rest[1..];
            self.skip_padding();
        }
    }

    fn ends_cell(&self, c: char) -> bool {
        self.separator.map_or(c.is_whitespace(), |mark| c == mark || c == '\n')
    }

    fn read_cells(&mut self, row: &mut TableRow<'a>) -> Result<(), ReadFlaw> {
        let (mut is_joined, start) = (false, self.rest);
        while !(self.rest.is_empty() || self.rest.starts_with('\n') || self.is_at_remark(row.cells.len())) {
            if row.cells.len() == COLUMN_LIMIT {
                return Err(row.flaw(format!("the row has more cells than the limit of {COLUMN_LIMIT}")));
            }
            let is_quoted = self.rest.starts_with('"');
            let cell = if is_quoted { self.quoted(row)? } else { self.bare() };
            if self.separator.is_none_or(|mark| mark == '\t')
                && !is_quoted
                && row.cells.len() == 1
                && matches!(&*cell, "--" | "->")
            {
                (is_joined, row.has_arrow) = (true, cell == "->");
            } else {
                row.cells.push(if self.separator.is_some() { unguarded(cell) } else { cell });
            }
            self.rest = self.separator.and_then(|mark| self.rest.strip_prefix(mark)).unwrap_or(self.rest);
            self.skip_padding();
        }
        match row.cells[..] {
            [_] if is_joined => return Err(row.flaw("the edge has no second end")),
            [Cow::Borrowed(word)] if self.separator.is_none() && !start.starts_with('"') => {
                row.split_at_arrow(word)
            }
            _ => {}
        }
        Ok(())
    }

    /// In the second column, "#b" is an id and "# b" a remark.
    fn is_at_remark(&self, column: usize) -> bool {
        self.separator.is_none()
            && self
                .rest
                .strip_prefix('#')
                .is_some_and(|rest| column >= 2 || rest.chars().next().is_none_or(char::is_whitespace))
    }

    fn bare(&mut self) -> Cow<'a, str> {
        let cell;
        (cell, self.rest) =
            self.rest.split_at(self.rest.find(|c| self.ends_cell(c)).unwrap_or(self.rest.len()));
        match self.separator {
            // As in "a -- b;".
            None if self.rest.starts_with('\n') => cell.strip_suffix(';').unwrap_or(cell).into(),
            // Text from a web page has no-break spaces, which would make two vertices of one.
            Some(_) if !cell.is_ascii() => cell.trim_end().replace('\u{a0}', " ").into(),
            _ => cell.trim_end().into(),
        }
    }

    /// Only between separators may a cell hold line breaks.
    fn quoted(&mut self, row: &TableRow<'a>) -> Result<Cow<'a, str>, ReadFlaw> {
        let (cell, rest) = unquote(&self.rest[1..], '"')
            .filter(|(cell, _)| self.separator.is_some() || !cell.contains('\n'))
            .ok_or_else(|| row.flaw("a quote is never closed"))?;
        self.rest = rest;
        if self.separator.is_some() {
            self.skip_padding();
        }
        if self.rest.starts_with(|c| !self.ends_cell(c)) {
            let cause =
                if cell.contains('\n') { "a quote is never closed" } else { "text follows a closing quote" };
            return Err(row.flaw(format!("{cause}: {}", excerpt(&cell))));
        }
        self.line += cell.matches('\n').count();
        Ok(cell)
    }
}

/// Takes off the apostrophe that keeps a spreadsheet from running a cell as a formula.
fn unguarded(cell: Cow<'_, str>) -> Cow<'_, str> {
    match cell.strip_prefix('\'') {
        Some(rest) if rest.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\n']) => {
            rest.to_owned().into()
        }
        _ => cell,
    }
}

impl<'a> Iterator for TableRows<'a> {
    type Item = Result<TableRow<'a>, ReadFlaw>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut row = TableRow::default();
        let found = self.read(&mut row).inspect_err(|_| self.rest = "");
        found.map(|found| found.then_some(row)).transpose()
    }
}
