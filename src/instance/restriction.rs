//! Limits on the places of a few vertices of a skeleton. Layers count from 0.

use super::Arrangement;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Restriction {
    /// The layer is `first`, or that plus a multiple of `step`.
    OnLayers { vertex: usize, first: u32, step: u32 },
    /// The two lie at least `least` and at most `most` layers apart.
    Span { ends: [usize; 2], least: u32, most: Option<u32> },
    /// The second lies strictly between the others, or all three share a layer.
    Monotone([usize; 3]),
    /// The first lies no lower than the second.
    NotBelow([usize; 2]),
}

impl Restriction {
    pub fn allows_layer(first: u32, step: u32, layer: u32) -> bool {
        layer.checked_sub(first).is_some_and(|rest| rest.is_multiple_of(step))
    }

    pub fn holds(self, arrangement: &Arrangement) -> bool {
        let layer = |vertex: usize| arrangement.layer[vertex];
        match self {
            Self::OnLayers { vertex, first, step } => Self::allows_layer(first, step, layer(vertex)),
            Self::Span { ends: [a, b], least, most } => {
                (least..=most.unwrap_or(u32::MAX)).contains(&layer(a).abs_diff(layer(b)))
            }
            Self::Monotone([a, b, c]) => layer(a).cmp(&layer(b)) == layer(b).cmp(&layer(c)),
            Self::NotBelow([a, b]) => layer(a) <= layer(b),
        }
    }

    /// The same limit, for other numbers of the vertices.
    pub fn renamed(self, number: impl Fn(usize) -> usize) -> Self {
        match self {
            Self::OnLayers { vertex, first, step } => Self::OnLayers { vertex: number(vertex), first, step },
            Self::Span { ends, least, most } => Self::Span { ends: ends.map(number), least, most },
            Self::Monotone(path) => Self::Monotone(path.map(number)),
            Self::NotBelow(ends) => Self::NotBelow(ends.map(number)),
        }
    }

    /// The same limit after each layer i has become layer `scale * i + offset`.
    pub fn stretched(self, scale: u32, offset: u32) -> Self {
        match self {
            Self::OnLayers { vertex, first, step } => {
                Self::OnLayers { vertex, first: scale * first + offset, step: scale * step }
            }
            Self::Span { ends, least, most } => {
                Self::Span { ends, least: scale * least, most: most.map(|most| scale * most) }
            }
            Self::Monotone(_) | Self::NotBelow(_) => self,
        }
    }
}
