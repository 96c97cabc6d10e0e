//! What a model is asked, and how large that makes it.

use crate::embedding::Embedding;
use crate::exact::sat::terms::Height;
use crate::instance::Pinning;
use crate::model::Style;

/// Clauses for each dart, and more for each layer, as measured on sparse drawings.
const PER_DART: u64 = 60;
const PER_DART_AND_LAYER: u64 = 24;

/// The embedding may be disconnected. For any height, the style must allow long edges, and the pins do not count.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub embedding: &'a Embedding,
    pub style: Style,
    pub pins: Option<&'a Pinning>,
    pub height: Height,
}

/// The most that the boundary of a face can wind. Without kinks it spirals out and then in, by at least a level with
/// each half turn.
pub(super) fn most_winding(layers: u32) -> usize {
    2 * layers as usize + 2
}

impl Question<'_> {
    /// Whether half a turn of a drawing gives another.
    pub(super) fn is_symmetric(self) -> bool {
        self.pins.is_none() && !self.embedding.skeleton.has_downward_links()
    }

    /// An estimate of the clauses that the model starts with.
    pub fn clause_estimate(self) -> u64 {
        let (plane, longest) = (&self.embedding.plane, self.embedding.plane.longest_face());
        let per_face = (0..plane.face_count()).map(|face| {
            let (length, is_counted) =
                (plane.boundary(face).count() as u64, u64::from(Some(face) != longest));
            length.saturating_mul(match self.height {
                Height::AtMost(layers) => {
                    let counter = (length / 4).min(most_winding(layers) as u64);
                    PER_DART + PER_DART_AND_LAYER * u64::from(layers) + 8 * is_counted * counter
                }
                Height::Any => 20 + 2 * is_counted * length,
            })
        });
        let vertices = self.embedding.skeleton.vertex_count() as u64;
        let for_pins = match (self.pins, self.height) {
            (Some(pins), Height::AtMost(layers)) => {
                let counter = if u64::from(pins.width) < vertices { 2 * u64::from(pins.width) } else { 0 };
                (vertices * u64::from(layers)).saturating_mul(6 + counter)
            }
            _ => 0,
        };
        per_face.fold(for_pins, u64::saturating_add)
    }
}
