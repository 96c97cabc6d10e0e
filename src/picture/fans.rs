//! Which lines cross, and the colours that show their fans.

use std::cmp::Reverse;
use std::io;

use hashbrown::HashMap;

use super::scene::{Line, Pen, Scene, Standing};
use crate::place::Layout;

/// Two layers can hold a number of crossings that is quadratic in the size of the graph.
const CROSSING_LIMIT: usize = 5_000_000;

/// Returns the pairs of regular lines that cross.
pub(super) fn crossings(layout: &Layout, lines: &[Line<'_>]) -> io::Result<Vec<[u32; 2]>> {
    let is_regular = |line: usize| lines[line].standing == Standing::Regular && lines[line].is_visible();
    let excess = || io::Error::other(format!("fans are shown for at most {CROSSING_LIMIT} crossings"));
    layout.crossings(is_regular, CROSSING_LIMIT).ok_or_else(excess)
}

/// Gives each fan, and the outline of its centre, a colour. A line in two fans goes with the larger.
pub(super) fn colour(scene: &mut Scene<'_>) {
    let mut crossers = vec![Vec::new(); scene.lines.len()];
    for &[a, b] in &scene.crossings {
        crossers[a as usize].push(b as usize);
        crossers[b as usize].push(a as usize);
    }
    let mut fans: Vec<usize> = (0..crossers.len()).filter(|&line| !crossers[line].is_empty()).collect();
    fans.sort_by_key(|&line| Reverse(crossers[line].len()));
    let colours = scene.palette.fans;
    let mut of_line: Vec<Option<usize>> = vec![None; crossers.len()];
    let mut of_centre: HashMap<usize, usize> = HashMap::new();
    for crossed in fans {
        let fan = &crossers[crossed];
        let is_common = |end: &usize| fan.iter().all(|&line| scene.lines[line].ends.contains(end));
        let common = scene.lines[fan[0]].ends.into_iter().filter(is_common);
        let Some(centre) = common.max_by_key(|end| of_centre.contains_key(end)) else { continue };
        // One colour is enough to tell two lines apart.
        if fan.len() == 1 && of_line[crossed].is_some() || fan.iter().all(|&line| of_line[line].is_some()) {
            continue;
        }
        let turn = of_centre.len();
        let choice = *of_centre.entry(centre).or_insert_with(|| {
            let clashes = |choice: &usize| {
                fan.iter()
                    .flat_map(|&line| &crossers[line])
                    .filter(|&&other| of_line[other] == Some(*choice))
                    .count()
            };
            (0..colours.len()).map(|step| (turn + step) % colours.len()).min_by_key(clashes).unwrap_or(0)
        });
        let pen = &mut scene.nodes[centre].pen;
        *pen = pen.with_width(Pen::BOLD_WIDTH);
        pen.colour = colours[choice];
        for &line in fan {
            scene.lines[line].pen.colour = colours[*of_line[line].get_or_insert(choice)];
        }
    }
}
