//! The table of counts, by number of vertices and answer.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use fanplanar::Verdict;
use serde::{Deserialize, Serialize};

/// Vertices, answer and count, as a checkpoint holds them.
type Cell = (usize, String, u64);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(into = "Vec<Cell>", try_from = "Vec<Cell>")]
pub struct Counts(BTreeMap<(usize, Verdict), u64>);

impl Counts {
    pub fn add(&mut self, vertices: usize, verdict: Verdict) {
        *self.0.entry((vertices, verdict)).or_default() += 1;
    }

    pub fn total(&self, verdict: Verdict) -> u64 {
        self.0.iter().filter(|((_, found), _)| *found == verdict).map(|(_, count)| count).sum()
    }

    /// Tab-separated. Only the columns of heights depend on the graphs, so that the tables of shards line up.
    pub fn write(&self, mut out: impl Write, layers: Option<u32>, has_minimal: bool) -> io::Result<()> {
        let mut columns: BTreeSet<Verdict> = self.0.keys().map(|&(_, verdict)| verdict).collect();
        let words = [Verdict::Yes, Verdict::No, Verdict::Never, Verdict::Unknown];
        columns.extend(words.into_iter().filter(|word| word.is_possible(layers)));
        columns.extend(has_minimal.then_some(Verdict::Minimal));

        let header: String = columns.iter().map(|verdict| format!("\t{verdict}")).collect();
        writeln!(out, "vertices\tgraphs{header}")?;
        let mut write_row = |label: &str, count: &dyn Fn(Verdict) -> u64| {
            let counts: Vec<u64> = columns.iter().map(|&verdict| count(verdict)).collect();
            let cells: String = counts.iter().map(|count| format!("\t{count}")).collect();
            writeln!(out, "{label}\t{}{cells}", counts.iter().sum::<u64>())
        };
        for vertices in self.0.keys().map(|&(vertices, _)| vertices).collect::<BTreeSet<_>>() {
            write_row(&vertices.to_string(), &|verdict| {
                self.0.get(&(vertices, verdict)).copied().unwrap_or(0)
            })?;
        }
        write_row("all", &|verdict| self.total(verdict))?;
        out.flush()
    }
}

impl From<Counts> for Vec<Cell> {
    fn from(counts: Counts) -> Self {
        counts
            .0
            .into_iter()
            .map(|((vertices, verdict), count)| (vertices, verdict.to_string(), count))
            .collect()
    }
}

impl TryFrom<Vec<Cell>> for Counts {
    type Error = fanplanar::ParseError;

    fn try_from(cells: Vec<Cell>) -> Result<Self, Self::Error> {
        let entry = |(vertices, verdict, count): Cell| Ok(((vertices, verdict.parse()?), count));
        cells.into_iter().map(entry).collect::<Result<_, _>>().map(Self)
    }
}
