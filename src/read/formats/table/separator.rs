//! Finds the mark between the columns of a table.

use super::cell;
use super::sample::{SAMPLE_ROWS, is_comment};
use crate::read::base::findings::Findings;

/// In bytes. The start of a longer line shows its marks just as well.
const LINE_LENGTH: usize = 1 << 16;

/// The mark that a first line such as `sep=;` names for Excel, and the text below that line.
pub(super) fn declared(text: &str) -> Option<(char, &str)> {
    let (line, rest) = text.split_once('\n')?;
    let line = line.trim_matches('"');
    let mark = line.get(..4).filter(|start| start.eq_ignore_ascii_case("sep=")).map(|_| &line[4..])?;
    Some((mark.parse().ok()?, rest))
}

/// `None` is white space. `is_csv` says that the user or the extension called the text CSV or TSV.
pub(super) fn guess(text: &str, is_csv: bool, findings: &mut Findings) -> Option<char> {
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !is_comment(line.trim_start()));
    let lines: Vec<String> =
        lines.take(SAMPLE_ROWS).map(|line| masked(&line[..line.floor_char_boundary(LINE_LENGTH)])).collect();
    let count = |mark: char| lines.iter().filter(|line| line.contains(mark)).count();
    let mut marks: Vec<char> =
        ['\t', ';', ',', '|'].into_iter().filter(|&mark| separates(mark, &lines, is_csv)).collect();
    marks.sort_by_key(|&mark| std::cmp::Reverse(count(mark)));
    let mark = *marks.first()?;
    if mark != '\t' && (!is_csv || marks.get(1).is_some_and(|&rival| count(rival) == count(mark))) {
        findings.note(format!("'{mark}' is taken to separate the columns; --separator names another mark"));
    }
    Some(mark)
}

fn separates(mark: char, lines: &[String], is_csv: bool) -> bool {
    let (marked, others): (Vec<&str>, Vec<&str>) =
        lines.iter().map(String::as_str).partition(|line| line.contains(mark));
    // These are titles if the mark is right. A line of one word is a vertex on its own either way.
    let objections = others.iter().filter(|line| line.trim().contains([' ', '\t', ';', ','])).count();
    let is_inside = |line: &&str| line.trim_end().trim_end_matches(mark).contains(mark);
    if objections > marked.len() || !marked.iter().any(is_inside) && (mark != ',' || marked.is_empty()) {
        return false;
    }
    if is_csv {
        true
    } else if mark == '\t' {
        let needs_tabs =
            |line: &&str| line.split('\t').any(|cell| cell.is_empty() || cell.trim().contains(' '));
        objections == 0 || marked.iter().any(needs_tabs)
    } else {
        !marked.iter().all(|line| is_inside_words(mark, line))
    }
}

/// As in "a b 0,5" and "0,1 0,2".
fn is_inside_words(mark: char, line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_tuple = |word: &&str| word.trim_matches(mark).contains(mark) && cell::is_number(word);
    words.len() >= 2
        && words[..2].iter().all(|word| is_tuple(word) || !word.contains(mark))
        && words[0].contains(mark) == words[1].contains(mark)
        && words[2..].iter().all(|word| is_tuple(word) || !word.contains(mark))
}

/// The line with a letter in the place of each part in quotes or brackets, and without a remark.
fn masked(line: &str) -> String {
    let (mut masked, mut rest) = (String::new(), line);
    while let Some(at) = rest.find(['"', '(', '[', '{']) {
        let closing = match rest.as_bytes()[at] {
            b'(' => ')',
            b'[' => ']',
            b'{' => '}',
            _ => '"',
        };
        let Some((_, after)) = rest[at + 1..].split_once(closing) else { break };
        masked.extend([&rest[..at], "x"]);
        rest = after;
    }
    masked.push_str(rest);
    let remark = masked.find(" # ").filter(|&at| masked[..at].trim().contains([' ', '\t']));
    masked.truncate(remark.unwrap_or(masked.len()));
    masked
}
