//! Whether text that nothing marks as a table looks like an edge list. Any text splits into rows of words, and
//! prose, code and logs would give a graph that no one meant.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::cell::{MatrixEntry, is_number};
use super::rows::TableRow;
use crate::read::base::error::{ReadFlaw, excerpt};

/// A real list may have an odd name here and there, but not in more than one row in so many.
const ODD_SHARE: usize = 4;
/// A label of an edge has at most so many words, on average, and a name twice as many. More make a sentence.
const LABEL_WORDS: usize = 3;
/// So few rows may be equally long by chance.
const FEW_ROWS: usize = 3;

/// What starts a line of a log or of a program.
const OPENING_WORDS: &str =
    "[INFO] [DEBUG] [WARN] [WARNING] [ERROR] [TRACE] $ import from use using export const def";

/// A row as an edge.
struct RowAsEdge<'r, 'a> {
    row: &'r TableRow<'a>,
    /// The second is blank for a vertex on its own.
    ends: [&'r str; 2],
    others: &'r [Cow<'a, str>],
}

impl<'r, 'a> RowAsEdge<'r, 'a> {
    fn new(row: &'r TableRow<'a>) -> Self {
        let second = if row.cells.len() == 3 && is_dash(row.cell(1)) { 2 } else { 1 };
        let others = row.cells.get(second + 1..).unwrap_or_default();
        // networkx writes the data of an edge as a dict.
        let is_dict = others
            .first()
            .zip(others.last())
            .is_some_and(|(first, last)| first.starts_with('{') && last.ends_with('}'));
        Self { row, ends: [row.cell(0), row.cell(second)], others: if is_dict { &[] } else { others } }
    }

    fn word_count(&self) -> usize {
        self.others.iter().filter(|cell| MatrixEntry::of(cell).is_none()).count()
    }

    /// Whether the ends are of one make, as "a" and "b" or "Ann" and "Bob" are, and the words of a sentence are not.
    fn has_like_ends(&self) -> bool {
        let both = |fits: fn(&str) -> bool| self.ends.into_iter().all(fits);
        both(|name| name.chars().count() == 1)
            || both(|name| name.starts_with(char::is_uppercase))
            || both(|name| name.contains(|c: char| c.is_ascii_digit() || c == '_'))
    }
}

/// Whether it joins the two cells beside it.
pub(super) fn is_dash(cell: &str) -> bool {
    matches!(cell, "-" | "–" | "→")
}

fn is_operator(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| "{}[]()<>=:;|*-+.~".contains(c))
}

/// As in code, settings and logs.
fn is_syntax(name: &str) -> bool {
    let is_unbalanced = |pair: &[char; 2]| name.matches(pair[0]).count() != name.matches(pair[1]).count();
    let is_time = name.split(':').count() == 3 && name.split(':').all(is_number);
    is_operator(name)
        || [['(', ')'], ['[', ']'], ['{', '}'], ['<', '>']].iter().any(is_unbalanced)
        || name.ends_with(':')
        || is_time
}

fn ends_a_sentence(text: &str) -> bool {
    text.strip_suffix(['.', '!', '?']).is_some_and(|rest| rest.ends_with(char::is_lowercase))
}

struct EdgeSample<'r, 'a> {
    rows: Vec<RowAsEdge<'r, 'a>>,
    /// How often each name is a source, and a target.
    uses: HashMap<&'r str, [usize; 2]>,
    /// Whether white space separates the cells.
    is_spaced: bool,
    /// Whether the words after the ends are running text, and no columns or labels.
    is_running_text: bool,
}

impl<'r, 'a> EdgeSample<'r, 'a> {
    fn new(rows: &'r [TableRow<'a>], is_spaced: bool) -> Self {
        let rows: Vec<RowAsEdge<'_, '_>> = rows.iter().map(RowAsEdge::new).collect();
        let mut uses: HashMap<&str, [usize; 2]> = HashMap::new();
        for cells in rows.iter().filter(|cells| !cells.ends[1].is_empty()) {
            (0..2).for_each(|end| uses.entry(cells.ends[end]).or_default()[end] += 1);
        }
        let mut sample = Self { rows, uses, is_spaced, is_running_text: false };
        let wordy: Vec<_> = sample.rows.iter().filter(|cells| cells.word_count() > 0).collect();
        let is_ragged = wordy.windows(2).any(|two| two[0].others.len() != two[1].others.len());
        let are_labels =
            wordy.iter().map(|cells| cells.word_count()).sum::<usize>() <= LABEL_WORDS * wordy.len();
        let shares_a_name =
            |cells: &&RowAsEdge<'_, '_>| cells.ends.iter().any(|name| sample.is_repeated(name));
        let is_running_text = if is_ragged {
            !are_labels || 2 * wordy.iter().copied().filter(shares_a_name).count() <= wordy.len()
        } else {
            sample.rows.len() <= FEW_ROWS
                && !wordy.iter().all(|cells| shares_a_name(cells) || are_labels && cells.has_like_ends())
        };
        sample.is_running_text = is_spaced && is_running_text;
        sample
    }

    fn is_repeated(&self, name: &str) -> bool {
        self.uses.get(name).is_some_and(|[sources, targets]| sources + targets > 1)
    }

    fn is_odd(&self, cells: &RowAsEdge<'_, '_>) -> bool {
        let is_passed_through = |name: &str| self.uses.get(name).is_some_and(|uses| !uses.contains(&0));
        let is_phrase = |name: &str| {
            let words = name.split_whitespace().count();
            (words > 2 * LABEL_WORDS || words > 2 && ends_a_sentence(name)) && !self.is_repeated(name)
        };
        let [source, target] = cells.ends;
        let has_long_arrow = cells.row.has_arrow && source.ends_with('-');
        let has_operators =
            cells.others.iter().any(|word| matches!(&**word, "->" | "-->" | "--" | "=" | "{" | "}"));
        let is_sentence = self.is_running_text && !cells.ends.into_iter().all(is_number)
            || !cells.has_like_ends() && cells.others.last().is_some_and(|last| ends_a_sentence(last));
        let is_lone_phrase = source.contains(' ')
            && !self.uses.contains_key(source)
            && !source.starts_with(char::is_uppercase);
        let opens_code = || OPENING_WORDS.split(' ').any(|word| word == source) && !is_passed_through(source);
        cells.ends.into_iter().any(|name| is_syntax(name) && !is_passed_through(name) || is_phrase(name))
            || target.is_empty() && (source.contains('=') || is_lone_phrase)
            || has_long_arrow
            || self.is_spaced && (opens_code() || has_operators || cells.word_count() > 0 && is_sentence)
    }

    /// Whether each row is a vertex with all its neighbours, of which an edge list would keep only the first.
    fn lists_neighbours(&self) -> bool {
        let heads: HashSet<&str> = self.rows.iter().map(|cells| cells.ends[0]).collect();
        let widths: HashSet<usize> = self
            .rows
            .iter()
            .map(|cells| cells.others.len() + usize::from(!cells.ends[1].is_empty()))
            .collect();
        let mut others = self.rows.iter().flat_map(|cells| cells.others).map(|cell| &**cell);
        // A number may be a weight that only some edges have.
        let least_widths = if others.clone().all(is_number) { 3 } else { 2 };
        let is_vertex = |name: &str| heads.contains(name) || self.uses.contains_key(name);
        heads.len() == self.rows.len()
            && widths.len() >= least_widths
            && others.clone().next().is_some()
            && (others.clone().all(is_vertex)
                || widths.len() > LABEL_WORDS && others.all(|name| name.parse::<u64>().is_ok()))
    }
}

/// `rows` are the first ones below any title and header.
pub(super) fn check(rows: &[TableRow<'_>], is_spaced: bool) -> Result<(), ReadFlaw> {
    let sample = EdgeSample::new(rows, is_spaced);
    let advice = "if the first two cells of each row are the ends of an edge, say --from edges";
    if let Some(RowAsEdge { row, .. }) =
        sample.rows.iter().find(|cells| !cells.others.is_empty()).filter(|_| sample.lists_neighbours())
    {
        let cause = "the rows seem to list the neighbours of each vertex, which cannot be read; write one edge a line";
        return Err(row.flaw(format!("{cause}, or, {advice}")));
    }
    let odd: Vec<&TableRow<'_>> =
        sample.rows.iter().filter(|cells| sample.is_odd(cells)).map(|cells| cells.row).collect();
    let Some(row) = odd.first().filter(|_| ODD_SHARE * odd.len() > rows.len()) else { return Ok(()) };
    let line = row.cells.join(if row.has_arrow && row.cell(0).ends_with('-') {
        "->"
    } else if is_spaced {
        " "
    } else {
        ", "
    });
    let flaw =
        row.flaw(format!("{} is no edge, and the text is in no format that can be read", excerpt(&line)));
    Err(flaw.with_advice(if line.contains("-->") {
        "a Mermaid flowchart needs a first line such as \"flowchart TD\""
    } else {
        advice
    }))
}
