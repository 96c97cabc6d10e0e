//! `--shard`, and how many graphs a shard will have.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::thread;

use indicatif::ProgressBar;

use crate::progress;

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (index, count) = text.split_once('/').unwrap_or_default();
        match (index.parse(), count.parse()) {
            (Ok(index), Ok(count)) if index < count => Ok(Self { index, count }),
            (Ok(_), Ok(count @ 1..)) => Err(format!("the shards are 0/{count} to {}/{count}", count - 1)),
            _ => Err("give a number from 0 and the count of shards, such as 0/8".into()),
        }
    }
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Turns the line into a bar, if the files tell how many graphs there are. They are counted on the side.
    pub fn announce_count(self, files: &[PathBuf], bar: &ProgressBar) {
        if bar.is_hidden() {
            return;
        }
        let (files, bar) = (files.to_vec(), bar.downgrade());
        _ = thread::Builder::new().spawn(move || {
            let total: u64 = files.iter().map(|path| likely_count(path)).sum::<Option<_>>()?;
            let taken = total.saturating_sub(self.index).div_ceil(self.count);
            bar.upgrade().filter(|_| taken > 1).map(|bar| progress::expect(&bar, taken))
        });
    }
}

fn likely_count(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    match &*path.extension()?.to_str()?.to_ascii_lowercase() {
        "g6" | "s6" | "d6" => {
            let (mut file, mut lines) = (BufReader::new(File::open(path).ok()?), 0);
            while file.skip_until(b'\n').ok()? > 0 {
                lines += 1;
            }
            Some(lines)
        }
        "dot" | "gv" | "graphml" | "gml" | "json" | "gr" | "csv" | "tsv" | "edges" => Some(1),
        _ => None,
    }
}
