//! What the class and the style let an arm do.

use super::box_layers::BoxSide;
use crate::model::{Class, Style};

#[derive(Clone, Copy)]
pub(super) struct ArmRules {
    pub style: Style,
    /// How many edges of one fan may cross an edge.
    pub most_crossed: usize,
}

/// Two layers between which an arm goes to and fro, as seen from a vertex on one of them.
#[derive(Clone, Copy)]
pub(super) struct Zigzag {
    /// The layer that the vertex is not on.
    pub other: u32,
    /// The one of the two layers that is nearer to the box's border. A side arm stays `inward` of it, but for swaps.
    pub outer: u32,
    pub inward: BoxSide,
}

impl ArmRules {
    pub fn new(class: Class, style: Style) -> Self {
        let most_crossed = if let Class::KPlanar(most) = class { most as usize } else { usize::MAX };
        Self { style, most_crossed }
    }

    /// Whether a zigzag goes between the first and the last layer, of which both are then outer.
    pub fn zigzags_across(self, span: u32) -> bool {
        self.style.allows_long() || span == 2
    }

    /// Whether an arm has any use for `layer`. One with flat edges leaves the outermost layers only for a zigzag.
    pub fn is_useful(self, span: u32, layer: u32) -> bool {
        !self.style.allows_flat()
            || layer == 0
            || layer == if self.style.allows_long() { span - 1 } else { 1 }
    }

    /// The layers that an edge from `layer` can reach. The nearest come first, which saves bends.
    pub fn steps(self, span: u32, layer: u32) -> impl Iterator<Item = u32> {
        let longest = if self.style.allows_long() { span - 1 } else { 1 };
        let slanted = (1..=longest).flat_map(move |length| [layer.wrapping_sub(length), layer + length]);
        self.style.allows_flat().then_some(layer).into_iter().chain(slanted).filter(move |&next| next < span)
    }

    /// The zigzag that leaves `layer` in the direction `way`, if the box and the class allow one.
    pub fn zigzag(self, span: u32, layer: u32, way: BoxSide) -> Option<Zigzag> {
        let room = way.room(span, layer);
        if room == 0 || self.most_crossed == 0 {
            return None;
        }
        if self.zigzags_across(span) {
            let across = Zigzag { other: span - 1 - layer, outer: layer, inward: way };
            return (room == span - 1).then_some(across);
        }
        let other = if way == BoxSide::Up { layer - 1 } else { layer + 1 };
        let (upper, lower) = (layer.min(other), layer.max(other));
        let (outer, inward) = if 2 * lower <= span { (upper, BoxSide::Down) } else { (lower, BoxSide::Up) };
        Some(Zigzag { other, outer, inward })
    }
}
