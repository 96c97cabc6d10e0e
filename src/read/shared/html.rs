//! The plain text of a label in HTML.

/// A label of yEd, which is HTML if it starts with `<html>`. `None` if it shows nothing.
pub(crate) fn yed_label(text: &str) -> Option<String> {
    let text = text.trim();
    let is_html = text.get(.."<html".len()).is_some_and(|start| start.eq_ignore_ascii_case("<html"));
    Some(if is_html { plain_text(text) } else { text.to_owned() }).filter(|text| !text.is_empty())
}

/// With `\n` between lines. As in a browser, a `<` that opens no tag is text.
pub(crate) fn plain_text(html: &str) -> String {
    let (mut plain, mut rest, mut is_hidden) = (String::new(), html, false);
    loop {
        let (text, tag);
        (text, tag, rest) = next_tag(rest);
        if !is_hidden {
            plain.push_str(&text.replace('\n', " "));
        }
        let Some(tag) = tag else { break };
        let name = tag.trim_start_matches('/').split(|c: char| !c.is_ascii_alphanumeric()).next();
        match &*name.unwrap_or("").to_ascii_lowercase() {
            "br" | "p" | "div" | "tr" | "li" | "hr" | "ul" | "ol" | "h1" | "h2" | "h3" | "h4" | "h5"
            | "h6" => plain.push('\n'),
            "td" | "th" => plain.push(' '),
            "style" | "script" | "title" => is_hidden = !tag.starts_with('/'),
            _ => {}
        }
    }
    let plain = html_escape::decode_html_entities(&plain);
    let lines = plain.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

/// The text before the next tag, the inside of that tag, and what follows it.
fn next_tag(html: &str) -> (&str, Option<&str>, &str) {
    let opens =
        |&at: &usize| html[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!'));
    let found = html.match_indices('<').map(|(at, _)| at).find(opens).and_then(|at| {
        let inside = &html[at + 1..];
        let (tag, rest) = inside.split_once(if inside.starts_with("!--") { "-->" } else { ">" })?;
        Some((&html[..at], Some(tag), rest))
    });
    found.unwrap_or((html, None, ""))
}
