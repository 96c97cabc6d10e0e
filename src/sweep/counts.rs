//! The counts of graphs, by number of vertices and verdict.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::verdict::Verdict;
use crate::model::ParseError;

/// Vertices, verdict and count, as a checkpoint holds them.
type SavedCell = (usize, String, u64);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(into = "Vec<SavedCell>", try_from = "Vec<SavedCell>")]
pub struct Counts(BTreeMap<(usize, Verdict), u64>);

impl Counts {
    pub fn add(&mut self, vertices: usize, verdict: Verdict) {
        *self.0.entry((vertices, verdict)).or_default() += 1;
    }

    pub fn cells(&self) -> impl Iterator<Item = (usize, Verdict, u64)> {
        self.0.iter().map(|(&(vertices, verdict), &count)| (vertices, verdict, count))
    }

    /// Only the columns of heights depend on the graphs, so that the tables of shards line up.
    pub fn table(&self, is_possible: impl Fn(Verdict) -> bool) -> String {
        let mut columns: BTreeSet<Verdict> = self.cells().map(|(_, verdict, _)| verdict).collect();

        columns.extend(Verdict::WORDS.into_iter().filter(|&word| is_possible(word)));

        let row = |label: String, count: &dyn Fn(Verdict) -> u64| {
            let counts: Vec<u64> = columns.iter().map(|&verdict| count(verdict)).collect();
            let cells: String = counts.iter().map(|count| format!("\t{count}")).collect();
            format!("{label}\t{}{cells}\n", counts.iter().sum::<u64>())
        };
        let header: String = columns.iter().map(|verdict| format!("\t{verdict}")).collect();
        let mut table = format!("vertices\tgraphs{header}\n");
        for vertices in self.cells().map(|(vertices, ..)| vertices).collect::<BTreeSet<_>>() {
            table +=
                &row(vertices.to_string(), &|verdict| self.0.get(&(vertices, verdict)).map_or(0, |&n| n));
        }
        let total = |verdict| self.cells().filter(|cell| cell.1 == verdict).map(|(.., count)| count).sum();
        table + &row("all".into(), &total)
    }
}

impl From<Counts> for Vec<SavedCell> {
    fn from(counts: Counts) -> Self {
        counts.cells().map(|(vertices, verdict, count)| (vertices, verdict.to_string(), count)).collect()
    }
}

impl TryFrom<Vec<SavedCell>> for Counts {
    type Error = ParseError;

    fn try_from(cells: Vec<SavedCell>) -> Result<Self, ParseError> {
        let entry = |(vertices, verdict, count): SavedCell| Ok(((vertices, verdict.parse()?), count));
        cells.into_iter().map(entry).collect::<Result<_, _>>().map(Self)
    }
}
