//! Makes a subgraph stand out from the rest of a picture.

use std::io;

use hashbrown::HashMap;

use super::label::Label;
use super::mark::Pen;
use super::palette::{Palette, blend};
use super::standing::Standing;
use super::whole::Scene;
use crate::model::Vertex;

/// Faint text must still be legible, so it fades less than lines do.
const TEXT_FADE: f64 = 0.55;

fn width(is_strong: bool) -> f64 {
    if is_strong { Pen::BOLD_WIDTH } else { Pen::WIDTH }
}

fn fade(label: &mut Label<'_>, palette: &Palette) {
    label.recolour(|text| blend(text, palette.paper, TEXT_FADE), |figure| palette.faint(figure));
}

impl Scene<'_> {
    /// The nodes must be in the order of the vertices. The lines change their order.
    pub fn highlight(&mut self, edges: &[[Vertex; 2]]) -> io::Result<()> {
        let is_chosen = self.lines_between(edges)?;
        let (palette, mut is_end) = (self.palette, vec![false; self.nodes.len()]);
        for (line, &is_chosen) in self.lines.iter_mut().zip(&is_chosen) {
            line.pen = line.pen.with_width(width(is_chosen));
            if is_chosen {
                line.ends.iter().for_each(|&end| is_end[end] = true);
                // Any other colour has a meaning: a misfit, a fan, or the user's own.
                if line.pen.colour == palette.edge {
                    line.pen.colour = palette.text;
                }
            } else if line.standing != Standing::Added {
                line.pen.colour = palette.faint(line.pen.colour);
                line.labels_mut().for_each(|label| fade(label, &palette));
            }
        }
        for (node, is_end) in self.nodes.iter_mut().zip(is_end) {
            node.pen = node.pen.with_width(width(is_end));
            if !is_end && node.standing != Standing::Added {
                (node.fill, node.pen.colour) = (palette.faint(node.fill), palette.faint(node.pen.colour));
                node.text_colour = blend(palette.text, palette.paper, TEXT_FADE);
                node.labels_mut().for_each(|label| fade(label, &palette));
            }
        }
        self.paint_last(&is_chosen);
        Ok(())
    }

    /// For each line, whether it joins one of the pairs.
    fn lines_between(&self, pairs: &[[Vertex; 2]]) -> io::Result<Vec<bool>> {
        let key = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
        let keys = || pairs.iter().map(|pair| key(pair.map(Vertex::index)));
        let mut is_found: HashMap<_, _> = keys().map(|key| (key, false)).collect();
        let is_chosen = (self.lines.iter())
            .map(|line| is_found.get_mut(&key(line.ends)).map(|found| *found = true).is_some())
            .collect();
        match keys().find(|key| !is_found[key]).map(|ends| ends.map(|end| self.nodes.get(end))) {
            None => Ok(is_chosen),
            Some([Some(a), Some(b)]) => Err(io::Error::other(format!(
                "there is no edge between {:?} and {:?} to highlight",
                a.id, b.id
            ))),
            Some(_) => Err(io::Error::other("an edge to highlight has an end in another graph")),
        }
    }

    /// A faint line that is painted over a strong one would cut it.
    fn paint_last(&mut self, is_chosen: &[bool]) {
        let mut numbered: Vec<_> = std::mem::take(&mut self.lines).into_iter().enumerate().collect();
        numbered.sort_by_key(|&(old, _)| is_chosen[old]);
        let mut new_index = vec![0; numbered.len()];
        for (new, (old, line)) in (0..).zip(numbered) {
            new_index[old] = new;
            self.lines.push(line);
        }
        self.crossings.as_flattened_mut().iter_mut().for_each(|line| *line = new_index[*line as usize]);
    }
}
