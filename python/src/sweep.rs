//! Counts the answers for all graphs of a reader.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::thread;

use fanplanar::{Options, Verdict};
use pyo3::prelude::*;

use crate::errors::{bad_option, bug, unreadable, unsolved};
use crate::graph::Reader;
use crate::keywords::{Keywords, Rules};
use crate::patience::wait_for;

/// Vertices, answer and count; then the names and answers of the graphs that were kept, in input order.
type Outcome = (Vec<(usize, String, u64)>, Vec<(String, String)>);

struct Sweep {
    reader: Reader,
    /// How many graphs were read. It changes only while the reader is held.
    position: AtomicU64,
    shard: (u64, u64),
    rules: Rules,
    search: Options,
    minimal: bool,
    only: Vec<Verdict>,
}

#[derive(Default)]
struct Tally {
    counts: BTreeMap<(usize, Verdict), u64>,
    kept: BTreeMap<u64, (String, Verdict)>,
}

#[pyfunction]
pub fn sweep(py: Python<'_>, reader: &Reader, only: Vec<String>, options: Keywords<'_>) -> PyResult<Outcome> {
    let (rules, minimal) = (options.rules()?, options.flag("minimal")?);
    let threads =
        options.threads()?.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from));
    let only: Vec<Verdict> =
        only.iter().map(|word| word.parse().map_err(bad_option)).collect::<PyResult<_>>()?;
    let can_come =
        |verdict: &Verdict| verdict.is_possible(rules.layers) && (minimal || *verdict != Verdict::Minimal);
    if let Some(verdict) = only.iter().find(|verdict| !can_come(verdict)) {
        return Err(bad_option(format!(
            "only={verdict} would keep nothing: this sweep gives no such answer"
        )));
    }
    let shard @ (index, count) = options.get("shard", "a pair (i, n)")?.unwrap_or((0, 1));
    if index >= count {
        return Err(bad_option("shard must be a pair (i, n) with i from 0 to n - 1"));
    }
    let (reader, search) = (reader.clone(), options.search()?.with_tidying(false).with_threads(1));
    wait_for(py, move |stop| {
        let search = search.with_stop_flag(stop.clone());
        let sweep = Sweep { reader, position: AtomicU64::new(0), shard, rules, search, minimal, only };
        let Tally { counts, kept } = sweep.run(threads, &stop)?;
        Ok((
            counts
                .into_iter()
                .map(|((vertices, verdict), count)| (vertices, verdict.to_string(), count))
                .collect(),
            kept.into_values().map(|(name, verdict)| (name, verdict.to_string())).collect(),
        ))
    })
}

impl Sweep {
    fn run(&self, threads: usize, stop: &AtomicBool) -> PyResult<Tally> {
        let work = || self.work(stop).inspect_err(|_| stop.store(true, Ordering::Relaxed));
        thread::scope(|scope| {
            let helpers: Vec<_> =
                (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, work).ok()).collect();
            let mut all = work()?;
            for helper in helpers {
                let Tally { counts, kept } = helper.join().map_err(|_| bug("a thread failed"))??;
                counts.into_iter().for_each(|(cell, count)| *all.counts.entry(cell).or_default() += count);
                all.kept.extend(kept);
            }
            Ok(all)
        })
    }

    fn work(&self, stop: &AtomicBool) -> PyResult<Tally> {
        let decide = if self.minimal { Verdict::with_minimality } else { Verdict::of };
        let mut tally = Tally::default();
        while !stop.load(Ordering::Relaxed)
            && let Some((graph, number)) = self
                .reader
                .with(|graphs| Some((graphs.next()?, self.position.fetch_add(1, Ordering::Relaxed))))
        {
            let graph = graph.map_err(unreadable)?;
            if number % self.shard.1 != self.shard.0 {
                continue;
            }
            let verdict = decide(&graph, &self.rules.problem(&graph), &self.search)
                .map_err(|error| unsolved(&graph, error))?;
            *tally.counts.entry((graph.vertex_count(), verdict)).or_default() += 1;
            if self.only.contains(&verdict) {
                tally.kept.insert(number, (graph.name().to_owned(), verdict));
            }
        }
        Ok(tally)
    }
}
