//! The parts of vertices at which ports make lines end. All is off the page, and seen from the vertex's centre.

use hashbrown::HashMap;

use crate::look::Port;
use crate::picture::frame::{Frame, sign};
use crate::picture::scene::{Node, Rect, Scene, Xy, xy};

/// A field has no other between it and a side of its label if it is no further from that than from the nearest.
const BORDER_SLACK: f64 = 7.0;
/// A line runs straight for this far beyond its vertex and its arrowhead.
const LEAD: f64 = 7.0;

pub(super) struct Dock {
    /// A field, a cell or a point.
    pub rect: Rect,
    /// By axis and side, whether the line may leave that way.
    pub is_open: [[bool; 2]; 2],
    /// By side, whether another field lies above it or below it.
    pub is_covered: [bool; 2],
    /// Half the size of the ring round the vertex on which the line may turn.
    pub ring: Xy,
}

/// By line and end.
pub(super) struct Docks(HashMap<(usize, usize), Dock>);

impl Docks {
    pub fn new(scene: &Scene<'_>) -> Self {
        let detailed = scene.lines.iter().enumerate().filter(|(_, line)| line.extra.is_some());
        let docks = detailed.flat_map(|(index, line)| {
            (0..2).filter_map(move |end| {
                let (node, port) = (&scene.nodes[line.ends[end]], &line.detail().ends[end].port);
                Some(((index, end), Dock::new(node, port, LEAD + line.head_length(end), scene.frame)?))
            })
        });
        Self(docks.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, line: usize, end: usize) -> Option<&Dock> {
        if self.is_empty() { None } else { self.0.get(&(line, end)) }
    }

    /// Of parallel lines, that with the lower value should run on the left.
    pub fn lean(&self, line: usize) -> f64 {
        (0..2).filter_map(|end| self.get(line, end)).map(|dock| dock.rect.centre.x).sum()
    }
}

impl Dock {
    /// The node must still lie at the origin. `None` if the line may end anywhere on it.
    fn new(node: &Node<'_>, port: &Port, lead: f64, frame: Frame) -> Option<Self> {
        let field = port.name.as_deref().and_then(|name| node.label()?.port(name));
        let [x, y] = port.compass_on(field.is_some()).map(f64::from);
        let (compass, ring) = (xy(x, y), frame.extent(node.half) + xy(lead, lead));
        if compass == Xy::default() {
            let [rect, whole] = [field?, node.label()?.rect()].map(|rect| frame.rect_off_page(rect));
            let depths = [rect.least() - whole.least(), whole.most() - rect.most()];
            let least = depths[0].min(depths[1]);
            let is_open =
                [0, 1].map(|axis| depths.map(|depth| depth.on(axis) <= least.x.min(least.y) + BORDER_SLACK));
            return Some(Self {
                rect,
                is_open,
                is_covered: depths.map(|depth| depth.y > 2.0 * BORDER_SLACK),
                ring,
            });
        }
        let point = field.map(|field| field.centre + field.half.times(compass)).unwrap_or_else(|| {
            let mut ray = vec![node.half.times(compass) * 1.1, Xy::default()];
            node.outline().clip_end(&mut ray);
            ray[ray.len() - 1]
        });
        let way = frame.off_page(compass);
        let is_open = [0, 1].map(|axis| [0, 1].map(|side| way.on(axis) == sign(side)));
        Some(Self {
            rect: Rect { centre: frame.off_page(point), half: Xy::default() },
            is_open,
            is_covered: [false; 2],
            ring,
        })
    }

    /// The middle of a side of the dock, or a point near a corner if the line would run through another field's text.
    pub fn tip(&self, axis: usize, side: usize) -> Xy {
        let aside = if axis == 1 && self.is_covered[side] { (4.0 - self.rect.half.x).min(0.0) } else { 0.0 };
        self.rect.centre + Xy::with(axis, sign(side) * self.rect.half.on(axis), aside)
    }

    /// A loop to another dock of the vertex, if both are open to the top or to the bottom.
    pub fn arch_to(&self, other: &Self) -> Option<Vec<Xy>> {
        let end = (0..2).find(|&end| self.is_open[1][end] && other.is_open[1][end])?;
        let (from, to, level) =
            (self.tip(1, end), other.tip(1, end), sign(end) * (self.ring.y.max(other.ring.y) + LEAD));
        let apart = if (from.x - to.x).abs() < LEAD { 1.5 * LEAD } else { 0.0 };
        Some(vec![from, xy(from.x - apart, level), xy(to.x + apart, level), to])
    }

    /// A way from the dock to the left or right side of the ring. It passes above or below, as `rather` says, if
    /// it has the choice.
    pub fn way_to(&self, side: usize, rather: usize) -> Vec<Xy> {
        let (y, goal) = (self.rect.centre.y, sign(side) * self.ring.x);
        if self.is_open[0][side] {
            return vec![self.tip(0, side), xy(goal, y)];
        }
        if let Some(end) = [rather, 1 - rather].into_iter().find(|&end| self.is_open[1][end]) {
            let level = sign(end) * self.ring.y;
            return vec![self.tip(1, end), xy(self.tip(1, end).x, level), xy(goal, level)];
        }
        let level = sign(rather) * self.ring.y;
        vec![self.tip(0, 1 - side), xy(-goal, y), xy(-goal, level), xy(goal, level)]
    }
}
