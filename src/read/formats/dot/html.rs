//! HTML-like labels: text in several fonts, and tables.

use super::label::{self, EscapeNames, NESTING_LIMIT};
use super::style::{DotStyle, font_named};
use super::tags::{HtmlTag, HtmlToken, HtmlTokens};
use crate::look::{Align, Cell, Colour, Content, Font, Hyperlink, Length, Panel, Span, Table, TextLine};
use crate::read::base::findings::Findings;
use crate::read::shared::colour;

/// The search for a cell's column takes this many steps at most.
const COLUMN_LIMIT: usize = 1024;
/// Graphviz's, for a border, the padding of a cell and the spacing of cells.
const USUAL_BORDER: u8 = 1;
const USUAL_GAP: u8 = 2;

struct HtmlParser<'a, 'b> {
    tokens: HtmlTokens<'a>,
    names: &'b EscapeNames<'b>,
    scheme: &'b str,
    findings: &'b mut Findings,
}

/// `None` if it is malformed, or its tables are too wide or nest too deep.
pub(super) fn parse(
    text: &str,
    names: &EscapeNames<'_>,
    scheme: &str,
    findings: &mut Findings,
) -> Option<Content> {
    HtmlParser { tokens: HtmlTokens(text), names, scheme, findings }.content(
        Font::default(),
        Align::Centre,
        0,
    )
}

fn align(word: Option<impl AsRef<str>>) -> Option<Align> {
    match word?.as_ref().to_ascii_lowercase().as_str() {
        "left" | "top" => Some(Align::Start),
        "right" | "bottom" => Some(Align::End),
        "center" | "middle" => Some(Align::Centre),
        _ => None,
    }
}

fn small(tag: &HtmlTag<'_>, name: &str) -> Option<u8> {
    tag.number(name).map(|number| number as u8)
}

/// Graphviz drops line ends and tabs. The blanks that indent the source beside them shrink to one.
fn without_indentation(text: &str) -> String {
    let parts: Vec<&str> = text.split(['\n', '\t']).collect();
    let (mut plain, mut has_blank) = (String::new(), false);
    for (number, part) in parts.iter().enumerate() {
        let rest = if number > 0 { part.trim_start_matches(' ') } else { part };
        let words = if number + 1 < parts.len() { rest.trim_end_matches(' ') } else { rest };
        has_blank |= rest.len() < part.len();
        if !words.is_empty() || number + 1 == parts.len() {
            plain.extend(std::mem::take(&mut has_blank).then_some(' '));
        }
        plain.push_str(words);
        has_blank |= words.len() < rest.len();
    }
    plain
}

impl HtmlParser<'_, '_> {
    fn colour(&mut self, tag: &HtmlTag<'_>, name: &str) -> Option<Colour> {
        colour::in_scheme(&tag.get(name)?, self.scheme, self.findings)
    }

    /// Reads up to the end of the cell, or at depth 0 to the end of the label.
    fn content(&mut self, outer: Font, usual: Align, depth: usize) -> Option<Content> {
        let (mut fonts, mut lines, mut spans, mut table) = (Vec::new(), Vec::new(), Vec::new(), None);
        loop {
            let font = fonts.last().copied().unwrap_or(outer);
            match self.tokens.next() {
                None if depth == 0 => break,
                Some(HtmlToken::Close(name)) if name == "td" && depth > 0 => break,
                None => return None,
                Some(HtmlToken::Close(name)) if matches!(&*name, "td" | "tr" | "table") => return None,
                Some(HtmlToken::Close(name)) if matches!(&*name, "br" | "img") => {}
                Some(HtmlToken::Close(_)) => _ = fonts.pop(),
                Some(HtmlToken::Text(text)) => {
                    let text = label::with_names(
                        &html_escape::decode_html_entities(&without_indentation(text)),
                        self.names,
                    );
                    spans.extend((!text.is_empty()).then_some(Span { text, font }));
                }
                Some(HtmlToken::Open(tag)) => match &*tag.name {
                    "br" => lines.push(TextLine {
                        spans: std::mem::take(&mut spans),
                        align: align(tag.get("align")).unwrap_or(usual),
                    }),
                    "table" if table.is_none() && depth < NESTING_LIMIT => {
                        table = Some(self.table(&tag, font, depth + 1)?)
                    }
                    "table" | "tr" | "td" => return None,
                    "img" => self.findings.ignore("images"),
                    _ if tag.is_empty => {}
                    _ => fonts.push(self.font(&tag).within(font)),
                },
            }
        }
        if spans.iter().any(|span| !span.text.trim().is_empty()) {
            lines.push(TextLine { spans, align: usual });
        }
        match table {
            Some(table) => lines.is_empty().then(|| Content::Table(Box::new(table))),
            None => Some(Content::Lines(lines)),
        }
    }

    fn font(&mut self, tag: &HtmlTag<'_>) -> Font {
        let mut font = font_named(tag.get("face").as_deref(), self.findings);
        (font.size, font.colour) = (tag.number("point-size").map(Length::from), self.colour(tag, "color"));
        match &*tag.name {
            "font" => {}
            "b" => font.bold = true,
            "i" => font.italic = true,
            "u" => font.underlined = true,
            "s" => font.struck = true,
            "sup" => font.raised = 1,
            "sub" => font.raised = -1,
            _ => self.findings.ignore("overlines and unknown tags"),
        }
        font
    }

    fn panel(&mut self, tag: &HtmlTag<'_>, usual_border: u8) -> Panel {
        let (style, sides) = (DotStyle::new(tag.get("style").as_deref(), self.findings), tag.get("sides"));
        let text = |name: &str| {
            tag.get(name).filter(|text| !text.is_empty()).map(|text| label::with_names(&text, self.names))
        };
        let link = Hyperlink {
            url: text("href"),
            target: text("target"),
            tooltip: text("tooltip").or_else(|| text("title")),
        };
        label::check_hyperlink(&link, self.findings);
        Panel {
            port: tag.get("port").map(Into::into),
            fill: self.colour(tag, "bgcolor"),
            outline: self.colour(tag, "color"),
            border: small(tag, "border").unwrap_or(usual_border),
            open_sides: [['L', 'l'], ['T', 't'], ['R', 'r'], ['B', 'b']]
                .map(|letter| sides.as_ref().is_some_and(|sides| !sides.contains(letter))),
            dash: style.dash,
            rounded: style.rounded,
            invisible: style.invisible,
            size: ["width", "height"].map(|name| tag.number(name).unwrap_or(0.0).into()),
            align: ["align", "valign"].map(|name| align(tag.get(name)).unwrap_or_default()),
            link,
        }
    }

    fn table(&mut self, own: &HtmlTag<'_>, font: Font, depth: usize) -> Option<Table> {
        let (panel, mut cells) = (self.panel(own, USUAL_BORDER), Vec::<Cell>::new());
        let border = small(own, "cellborder").unwrap_or(panel.border);
        let padding = small(own, "cellpadding").unwrap_or(USUAL_GAP);
        // For each column, the first row in which it is free.
        let (mut free_from, mut column, mut row, mut row_start) = (Vec::<usize>::new(), 0, 0, 0);
        while let Some(token) = if own.is_empty { None } else { Some(self.tokens.next()?) } {
            match token {
                HtmlToken::Close(name) if name == "table" => break,
                HtmlToken::Open(tag) if tag.name == "tr" && row_start < cells.len() => {
                    (column, row, row_start) = (0, row + 1, cells.len());
                }
                HtmlToken::Open(tag) if tag.name == "vr" => cells.last_mut()?.rules[0] = true,
                HtmlToken::Open(tag) if tag.name == "hr" => {
                    cells[row_start..].iter_mut().for_each(|cell| cell.rules[1] = true)
                }
                HtmlToken::Open(tag) if tag.name == "td" => {
                    let spans = ["colspan", "rowspan"]
                        .map(|name| tag.number(name).map_or(1, |span| (span as u16).max(1)));
                    column += free_from[column..].iter().take_while(|&&free| free > row).count();
                    let end = Some(column + usize::from(spans[0])).filter(|&end| end <= COLUMN_LIMIT)?;
                    free_from.resize(free_from.len().max(end), 0);
                    free_from[column..end].fill(row + usize::from(spans[1]));
                    let usual = align(tag.get("balign")).unwrap_or_default();
                    cells.push(Cell {
                        at: [std::mem::replace(&mut column, end) as u16, row.try_into().ok()?],
                        beyond: spans.map(|span| span - 1),
                        panel: self.panel(&tag, border),
                        padding: small(&tag, "cellpadding").unwrap_or(padding),
                        rules: [false; 2],
                        is_spread: tag.get("align").is_some_and(|word| word.eq_ignore_ascii_case("text")),
                        content: if tag.is_empty {
                            Content::default()
                        } else {
                            self.content(font, usual, depth)?
                        },
                    });
                }
                HtmlToken::Text(text) if !text.trim().is_empty() => return None,
                _ => {}
            }
        }
        for (axis, (name, count)) in [("columns", free_from.len()), ("rows", row + 1)].into_iter().enumerate()
        {
            let is_inner =
                |cell: &&mut Cell| usize::from(cell.at[axis]) + usize::from(cell.beyond[axis]) + 1 < count;
            if own.get(name).is_some_and(|which| which == "*") {
                cells.iter_mut().filter(is_inner).for_each(|cell| cell.rules[axis] = true);
            }
        }
        Some(Table { panel, spacing: small(own, "cellspacing").unwrap_or(USUAL_GAP), cells })
    }
}
