//! What a cell of a matrix says.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MatrixEntry {
    Blank,
    /// Such as "NA".
    Missing,
    Zero,
    One,
    Weight,
}

impl MatrixEntry {
    /// `None` for other text.
    pub fn of(cell: &str) -> Option<Self> {
        let is_any = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
        match cell {
            "" => Some(Self::Blank),
            "0" => Some(Self::Zero),
            "1" => Some(Self::One),
            _ if is_any(&["-", "–", ".", "no", "false"]) => Some(Self::Zero),
            _ if is_any(&["x", "+", "✓", "yes", "true"]) => Some(Self::One),
            _ if is_any(&["na", "n/a", "#n/a", "nan", "null", "none", "?"]) => Some(Self::Missing),
            _ => value(cell).map(|value| match value {
                0.0 => Self::Zero,
                1.0 => Self::One,
                _ => Self::Weight,
            }),
        }
    }

    pub fn is_edge(self) -> bool {
        matches!(self, Self::One | Self::Weight)
    }
}

pub(super) fn is_number(cell: &str) -> bool {
    value(cell).is_some()
}

/// Only zero and one matter, so marks between groups of digits need not be told from decimal ones.
fn value(cell: &str) -> Option<f64> {
    if !cell.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.')) {
        return None;
    }
    let is_mark = |c: char| matches!(c, ',' | '.' | '\'' | ' ' | '\u{a0}' | '\u{202f}');
    let parsed = cell.parse().or_else(|_| cell.replacen(',', ".", 1).parse());
    parsed.or_else(|_| cell.replace(is_mark, "").parse()).ok().filter(|value: &f64| value.is_finite())
}
