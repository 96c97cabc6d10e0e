//! Labels as DOT writes them: strings with escapes, records, and HTML-like text and tables.

use crate::look::{Align, Cell, Content, Dash, Field, Font, Panel, Span, Table, TextLine};
use crate::picture::escape::{DotId, Hex, Xml};

/// Returns a label as a DOT value, with its quotes or angle brackets.
pub(super) fn value(content: &Content) -> String {
    let is_marked = |line: &TextLine| line.spans.iter().any(|span| span.font != Font::default());
    match content {
        Content::Lines(lines) if !lines.iter().any(is_marked) => DotId(&escaped(lines, "")).to_string(),
        Content::Fields(fields) => DotId(&record(fields)).to_string(),
        _ => format!("<{}>", html(content)),
    }
}

/// The characters in `special` get a backslash.
fn escaped(lines: &[TextLine], special: &str) -> String {
    let mut all = String::new();
    for (number, line) in (1..).zip(lines) {
        for character in line.spans.iter().flat_map(|span| span.text.chars()) {
            all.extend((character == '\\' || special.contains(character)).then_some('\\'));
            if character == '&' { all.push_str("&amp;") } else { all.push(character) }
        }
        all.push_str(match line.align {
            Align::Start => "\\l",
            Align::End => "\\r",
            Align::Centre if number == lines.len() => "",
            Align::Centre => "\\n",
        });
    }
    all
}

fn record(fields: &[Field]) -> String {
    const SPECIAL: &str = "{}|<> ";
    let field = |Field { port, content }: &Field| {
        let name = |port: &String| format!("<{}>", escaped(&[TextLine::plain(port, Align::Centre)], "{}|<>"));
        match content {
            Content::Fields(inner) => format!("{{{}}}", record(inner)),
            Content::Lines(lines) => port.iter().map(name).chain([escaped(lines, SPECIAL)]).collect(),
            Content::Table(_) => escaped(&[TextLine::plain(content.text(), Align::Centre)], SPECIAL),
        }
    };
    fields.iter().map(field).collect::<Vec<_>>().join("|")
}

fn html(content: &Content) -> String {
    match content {
        Content::Lines(lines) => {
            let line = |(number, line): (usize, &TextLine)| {
                let is_open = number == lines.len() && line.align == Align::Centre;
                let end = (!is_open).then(|| format!("<BR ALIGN=\"{}\"/>", across(line.align)));
                line.spans
                    .iter()
                    .filter(|span| !span.text.is_empty())
                    .map(span)
                    .chain(end)
                    .collect::<String>()
            };
            (1..).zip(lines).map(line).collect()
        }
        Content::Fields(_) => Xml(&content.text()).to_string(),
        Content::Table(whole) => table(whole),
    }
}

fn span(Span { text, font }: &Span) -> String {
    let tags = [("B", font.bold), ("I", font.italic), ("U", font.underlined), ("S", font.struck)];
    let tags =
        tags.into_iter().chain([("SUP", font.raised > 0), ("SUB", font.raised < 0)]).filter(|tag| tag.1);
    let inner = tags.fold(Xml(text).to_string(), |inner, (tag, _)| format!("<{tag}>{inner}</{tag}>"));
    let attributes = [
        font.size.map(|size| format!(" POINT-SIZE=\"{}\"", size.get())),
        font.colour.map(|colour| format!(" COLOR=\"#{}\"", Hex(colour))),
        font.monospace.then(|| " FACE=\"DejaVu Sans Mono\"".into()),
    ];
    let attributes: String = attributes.into_iter().flatten().collect();
    if attributes.is_empty() { inner } else { format!("<FONT{attributes}>{inner}</FONT>") }
}

fn table(table: &Table) -> String {
    let mut text = format!("<TABLE CELLSPACING=\"{}\"{}>", table.spacing, panel(&table.panel));
    let mut rows = table.cells.chunk_by(|a, b| a.at[1] == b.at[1]).peekable();
    while let Some(row) = rows.next() {
        text.push_str("<TR>");
        for (number, own) in (1..).zip(row) {
            text.push_str(&cell(own));
            text.push_str(if own.rules[0] && number < row.len() { "<VR/>" } else { "" });
        }
        text.push_str(if row[0].rules[1] && rows.peek().is_some() { "</TR><HR/>" } else { "</TR>" });
    }
    text + if table.cells.is_empty() { "<TR><TD></TD></TR></TABLE>" } else { "</TABLE>" }
}

fn cell(cell: &Cell) -> String {
    let spans = ["COLSPAN", "ROWSPAN"].into_iter().zip(cell.beyond).filter(|&(_, beyond)| beyond > 0);
    let spans: String =
        spans.map(|(name, beyond)| format!(" {name}=\"{}\"", u32::from(beyond) + 1)).collect();
    let align = if cell.is_spread { "TEXT" } else { across(cell.panel.align[0]) };
    let down = ["TOP", "MIDDLE", "BOTTOM"][cell.panel.align[1] as usize];
    let (padding, panel, content) = (cell.padding, panel(&cell.panel), html(&cell.content));
    format!("<TD{spans} ALIGN=\"{align}\" VALIGN=\"{down}\" CELLPADDING=\"{padding}\"{panel}>{content}</TD>")
}

fn across(align: Align) -> &'static str {
    ["LEFT", "CENTER", "RIGHT"][align as usize]
}

fn panel(panel: &Panel) -> String {
    let styles = [
        ("ROUNDED", panel.rounded),
        ("INVIS", panel.invisible),
        ("DASHED", panel.dash == Dash::Dashed),
        ("DOTTED", panel.dash == Dash::Dotted),
    ];
    let styles: Vec<&str> = styles.into_iter().filter_map(|(name, is_on)| is_on.then_some(name)).collect();
    let sides = "LTRB".chars().zip(panel.open_sides).filter_map(|(side, is_open)| (!is_open).then_some(side));
    let [width, height] = panel.size.map(|side| (side.get() > 0.0).then(|| side.get().round().to_string()));
    let attributes = [
        ("BORDER", Some(panel.border.to_string())),
        ("PORT", panel.port.clone()),
        ("BGCOLOR", panel.fill.map(|fill| format!("#{}", Hex(fill)))),
        ("COLOR", panel.outline.map(|outline| format!("#{}", Hex(outline)))),
        ("SIDES", (panel.open_sides != [false; 4]).then(|| sides.collect())),
        ("STYLE", (!styles.is_empty()).then(|| styles.join(","))),
        ("WIDTH", width),
        ("HEIGHT", height),
        ("HREF", panel.link.safe_url().map(str::to_owned)),
        ("TARGET", panel.link.target.clone()),
        ("TOOLTIP", panel.link.tooltip.clone()),
    ];
    attributes.into_iter().filter_map(|(name, value)| Some(format!(" {name}=\"{}\"", Xml(&value?)))).collect()
}
