//! Gephi's column "Type", in the languages in which Gephi and its users write it.

use super::vocabulary::{is_among, normalised};

/// All in the form that `normalised` gives.
const NAMES: &str = "type typ tipo tipus típus tip tür тип 类型 類型 タイプ";
const DIRECTED: &str = "directed dirigé dirigée orienté orientée oriente gerichtet dirigida dirigido dirigit \
    orientado orientada direcionado direcionada orientato orientata diretto orientat gericht řízené orientovaná \
    skierowana skierowany irányított yönlü ориентированное ориентированный ориентированная направленное \
    направленный режисер орієнтоване 有向 有向的 有向性";
/// Those that are not one of the above behind a negation.
const UNDIRECTED: &str = "mutual irányítatlan yönsüz нережисований 无向 无向的 無向 無向性";
const NEGATIONS: [&str; 9] = ["un", "non", "no", "não", "nao", "on", "ne", "nie", "не"];

pub(super) fn is_column(name: &str) -> bool {
    is_among(NAMES, name)
}

/// `None` if the cell says neither.
pub(super) fn is_directed(cell: &str) -> Option<bool> {
    let word = normalised(cell);
    let is_negated = || {
        NEGATIONS.iter().filter_map(|prefix| word.strip_prefix(prefix)).any(|rest| is_among(DIRECTED, rest))
    };
    if is_among(DIRECTED, &word) {
        Some(true)
    } else {
        (is_negated() || is_among(UNDIRECTED, &word)).then_some(false)
    }
}
