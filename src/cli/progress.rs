//! The line that shows, on a terminal only, how far a command has come.

use std::time::Duration;

use fanplanar::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::wording::count;

/// Often enough for the spinner to look alive.
const TICK_INTERVAL: Duration = Duration::from_millis(100);

fn line(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner());
    let line = ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear);
    if !line.is_hidden() {
        line.enable_steady_tick(TICK_INTERVAL);
    }
    line
}

pub fn for_one_graph() -> ProgressBar {
    line("{spinner} {elapsed} {wide_msg}")
}

pub fn for_sweep() -> ProgressBar {
    line("{spinner} {elapsed} {human_pos} graphs done {wide_msg}")
}

/// Turns a sweep's line into a bar.
pub fn expect(line: &ProgressBar, graphs: u64) {
    if let Ok(style) =
        ProgressStyle::with_template("{elapsed} {wide_bar} {human_pos}/{human_len} graphs, {eta} left")
    {
        line.set_length(graphs);
        line.set_style(style);
    }
}

pub fn describe(progress: Progress) -> String {
    let best =
        progress.height.map_or("no drawing yet".into(), |height| format!("best {}", count(height, "layer")));
    format!("{best}, at least {} needed (Ctrl-C stops the search)", progress.lower_bound)
}
