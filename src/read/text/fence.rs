//! The code fence that comes along when a graph is copied out of Markdown.

use super::slices::offset_of;

/// Takes off a fence round the whole text, and keeps the numbers of its lines. Mermaid's fence names its format.
pub(crate) fn remove_fence(text: &mut String) {
    let Some((info, inside)) = text.trim().strip_prefix("```").and_then(|rest| rest.split_once('\n')) else {
        return;
    };
    let Some(inside) = inside.strip_suffix("\n```").filter(|inside| !inside.contains("\n```")) else {
        return;
    };
    if !info.to_ascii_lowercase().contains("mermaid") {
        let (opening, end) = (offset_of(text, info), offset_of(text, inside) + inside.len());
        let opening = opening - "```".len()..opening + info.len();
        text.truncate(end + 1);
        text.replace_range(opening, "");
    }
}
