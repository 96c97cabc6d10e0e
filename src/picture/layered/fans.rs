//! Which lines cross, and the colours that show their fans.

use std::cmp::Reverse;
use std::io;

use hashbrown::HashMap;

use super::rows::Rows;
use crate::picture::scene::{Line, Pen, Role, Scene};

/// Two layers can hold a number of crossings that is quadratic in the size of the graph.
const CROSSING_LIMIT: usize = 5_000_000;

/// The pairs of regular lines that cross.
pub(super) fn crossings(rows: &Rows, lines: &[Line<'_>]) -> io::Result<Vec<[u32; 2]>> {
    let (mut segments, mut flats, mut bends) = (Vec::new(), Vec::new(), Vec::new());
    let is_regular = |&(line, _): &(u32, _)| {
        lines[line as usize].role == Role::Regular && lines[line as usize].is_visible()
    };
    for (line, course) in (0..).zip(rows.courses()).filter(is_regular) {
        let list = if rows.is_flat(course) { &mut flats } else { &mut segments };
        list.extend(course.windows(2).map(|two| (two[0].min(two[1]), two[0].max(two[1]), line)));
        bends.extend(course[1..course.len() - 1].iter().map(|&bend| (bend, line)));
    }
    let mut pairs = Vec::new();
    let mut add = |pair: [u32; 2]| {
        pairs.push(pair);
        let excess = || io::Error::other(format!("fans are shown for at most {CROSSING_LIMIT} crossings"));
        if pairs.len() > CROSSING_LIMIT { Err(excess()) } else { Ok(()) }
    };
    // Spots are numbered row by row, so segments in different gaps are never out of order.
    segments.sort_unstable();
    let mut passed: Vec<(u32, u32)> = Vec::new();
    for (_, bottom, line) in segments {
        let at = passed.partition_point(|&(other_bottom, _)| other_bottom <= bottom);
        passed[at..].iter().try_for_each(|&(_, other)| add([other, line]))?;
        passed.insert(at, (bottom, line));
    }
    bends.sort_unstable();
    for (left, right, line) in flats {
        let [first, end] = [left, right].map(|spot| bends.partition_point(|&(bend, _)| bend < spot));
        bends[first..end].iter().try_for_each(|&(_, other)| add([line, other]))?;
    }
    Ok(pairs)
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
