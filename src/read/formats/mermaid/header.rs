//! Finds the diagrams of a text, and what kind each is.

use crate::read::text::slices::offset_of;

const FENCES: [&str; 3] = ["```", "~~~", ":::"];
const FLOWCHARTS: [&str; 4] = ["flowchart-elk", "flowchart-v2", "flowchart", "graph"];
/// These start nothing but a diagram.
const OTHER_KINDS: &str = "sequenceDiagram classDiagram stateDiagram erDiagram requirementDiagram quadrantChart \
    gitGraph C4Context C4Container C4Component C4Dynamic C4Deployment zenuml xychart";
/// These could be vertices of an edge list too.
const PLAIN_KINDS: &str =
    "architecture block gantt journey kanban mindmap packet pie radar sankey timeline treemap";

#[derive(Clone, Copy, Default)]
pub(super) struct Direction {
    pub is_sideways: bool,
    pub is_reversed: bool,
}

impl Direction {
    pub fn named(word: &str) -> Option<Self> {
        let (is_sideways, is_reversed) = match &*word.to_ascii_uppercase() {
            "TB" | "TD" | "BR" | "V" => (false, false),
            "BT" | "^" => (false, true),
            "LR" | ">" => (true, false),
            "RL" | "<" => (true, true),
            _ => return None,
        };
        Some(Self { is_sideways, is_reversed })
    }
}

/// The start of a diagram. All are slices of the file.
pub(super) struct DiagramHeader<'a> {
    pub title: Option<&'a str>,
    /// The first word.
    pub kind: &'a str,
    /// The word after it, on the same line.
    pub argument: &'a str,
    pub body: &'a str,
}

/// The text after white space, comments and directives.
pub(super) fn after_blanks(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with("%%") {
        // A directive may run over several lines.
        let (line, below) = rest.split_once('\n').unwrap_or((rest, ""));
        let is_open = line.starts_with("%%{") && !line.contains("}%%");
        let end = below.split_once("%%").filter(|(inside, _)| is_open && inside.ends_with('}'));
        rest = end.map_or(below, |(_, after)| after).trim_start();
    }
    rest
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches([' ', '\t']);
    text.split_at(text.find(|c: char| c.is_whitespace() || matches!(c, ';' | '%')).unwrap_or(text.len()))
}

impl<'a> DiagramHeader<'a> {
    pub fn of(diagram: &'a str) -> Self {
        let start = after_blanks(diagram);
        let front_matter = start.strip_prefix("---").and_then(|rest| {
            let end = rest.lines().skip(1).find(|line| line.trim() == "---")?;
            Some((&rest[..offset_of(rest, end)], &rest[offset_of(rest, end) + end.len()..]))
        });
        let (settings, rest) = front_matter.unwrap_or(("", start));
        let title = settings.lines().find_map(|line| line.trim().strip_prefix("title:"));
        let (kind, rest) = first_word(after_blanks(rest));
        let (argument, body) = first_word(rest);
        Self { title: title.map(|title| title.trim().trim_matches(['"', '\''])), kind, argument, body }
    }

    pub fn is_flowchart(&self) -> bool {
        FLOWCHARTS.iter().any(|kind| kind.eq_ignore_ascii_case(self.kind))
    }

    /// Whether it shows by itself that the text is Mermaid.
    pub fn is_evident(&self) -> bool {
        let has_arrows = || ["-->", "---", "-.-", "==>", "==="].iter().any(|arrow| self.body.contains(arrow));
        if self.is_flowchart() {
            let has_direction = self.argument.len() == 2 && Direction::named(self.argument).is_some();
            return has_direction
                || self.kind == "flowchart" && self.argument.is_empty()
                || self.argument.len() <= 2 && has_arrows();
        }
        let stem = self.kind.trim_end_matches(':').trim_end_matches("-beta").trim_end_matches("-v2");
        OTHER_KINDS.split(' ').any(|kind| kind.eq_ignore_ascii_case(stem))
            || self.kind.ends_with("-beta") && self.argument.is_empty()
            || PLAIN_KINDS.split(' ').any(|kind| kind == stem)
                && ["", "title", "showData"].contains(&self.argument)
    }
}

/// The diagrams in the fences of Markdown.
pub(super) fn fenced(text: &str) -> impl Iterator<Item = DiagramHeader<'_>> {
    // Searching for the marks is far quicker than splitting a large edge list into lines.
    let text = if FENCES.iter().any(|mark| text.contains(mark)) { text } else { "" };
    let mut lines = text.lines().map(str::trim);
    std::iter::from_fn(move || {
        loop {
            let opening = lines.find(|line| FENCES.iter().any(|mark| line.starts_with(mark)))?;
            let info = opening.trim_start_matches(&opening[..1]);
            let fence = &opening[..opening.len() - info.len()];
            let language = info.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
            let is_mermaid = language.is_some_and(|language| language.eq_ignore_ascii_case("mermaid"));
            // Colons also frame notes, which may hold a diagram, and backticks also frame code within a line.
            if !is_mermaid && fence.starts_with(':') || info.contains('`') {
                continue;
            }
            let closing =
                lines.find(|line| line.starts_with(fence) && line.trim_start_matches(&fence[..1]).is_empty());
            let end = closing.map_or(text.len(), |line| offset_of(text, line));
            let header = DiagramHeader::of(&text[offset_of(text, opening) + opening.len()..end]);
            if is_mermaid
                || language.is_none() && header.is_flowchart() && Direction::named(header.argument).is_some()
            {
                return Some(header);
            }
        }
    })
}
