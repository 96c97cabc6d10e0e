//! Counts the answers for all graphs of a reader.

use fanplanar::Verdict;
use fanplanar::sweep::{Event, Sweep, SweepError};
use pyo3::prelude::*;

use crate::errors::{bad_input, bad_option, unswept};
use crate::graph::Reader;
use crate::keywords::Keywords;
use crate::waiting::wait_for;
use crate::wording::with_keywords;

/// Each of millions of graphs may have a note, and nobody reads more than these.
const MOST_NOTES: usize = 100;

/// Vertices, answer and count; the names and answers of the graphs that were kept, in input order; and notes.
type Summary = (Vec<(usize, String, u64)>, Vec<(String, String)>, Vec<String>);

#[pyfunction]
pub fn sweep(py: Python<'_>, reader: &Reader, only: Vec<String>, options: Keywords<'_>) -> PyResult<Summary> {
    let (rules, search, minimal) = (options.rules()?, options.search()?, options.flag("minimal")?);
    let only: Vec<Verdict> =
        only.iter().map(|word| word.parse().map_err(bad_option)).collect::<PyResult<_>>()?;
    let (index, count) = options.get("shard", "a pair (i, n)")?.unwrap_or((0, 1));
    let graphs = reader.take_all().ok_or_else(|| bad_input("these graphs were swept already"))?;
    wait_for(py, move |stop| {
        let pin_file = rules.pin_file.clone();
        let sweep = Sweep::new(rules.layers, move |graph| rules.problem(graph), search.with_stop_flag(stop))
            .with_only(only.iter().copied())
            .with_minimality(minimal)
            .with_names(true)
            .with_shard(index, count);
        let mut sweep = pin_file.into_iter().fold(sweep, Sweep::with_pin_check);
        let (mut kept, mut notes) = (Vec::new(), Vec::new());
        let outcome = sweep.run([Ok(graphs)], |event| {
            match event {
                Event::Rows(rows) => kept.extend(
                    (rows.iter().filter(|row| only.contains(&row.verdict)))
                        .map(|row| (row.line.trim_end_matches('\n').to_owned(), row.verdict.to_string())),
                ),
                Event::Note(note) if notes.len() < MOST_NOTES => notes.push(with_keywords(note)),
                _ => {}
            }
            Ok::<_, SweepError>(())
        });
        outcome.map_err(unswept)?;
        let counts = sweep.counts().map(|(vertices, verdict, count)| (vertices, verdict.to_string(), count));
        Ok((counts.collect(), kept, notes))
    })
}
