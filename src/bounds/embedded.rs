//! What a kept embedding rules out without any search. `docs/methods/embeddings.md` has the arguments.

use super::bound::Bound;
use super::cause::Cause;
use crate::embedding::{Embedding, Patches};
use crate::instance::Rules;
use crate::model::Class;

/// Rules out every height if the crossings of some link break the class.
pub(crate) fn outside_class(embedding: &Embedding, rules: &Rules) -> Option<Bound> {
    let breach = embedding.breach(rules.class)?;
    let links = [breach.link].into_iter().chain(breach.crossing);
    let ends = links.flat_map(|link| embedding.skeleton.links()[link].ends()).collect();
    Some(Bound::never(Cause::OutsideClass(ends), rules.clone()))
}

/// Returns the *patches*, or connected groups of crossings, of a connected embedding. Without long links each is
/// contracted, and one that cannot lie in a single strip gives a bound as the error.
pub(crate) fn patches(embedding: &Embedding, rules: &Rules) -> Result<Patches, Bound> {
    if rules.allows_long {
        return Ok(Patches::single(embedding));
    }
    Patches::contracted(embedding).map_err(|link| {
        Bound::never(Cause::Patch(embedding.skeleton.links()[link].ends().to_vec()), rules.clone())
    })
}

/// Returns the bound from the faces that enclose the innermost node. Straight up from a node lies a face whose top is a
/// higher node, unless crossings share a strip.
pub(crate) fn depth(embedding: &Embedding, patches: &Patches, rules: &Rules) -> Bound {
    let depth = patches.depths(embedding).into_iter().max().unwrap_or(0);
    if depth < 2 || rules.allows_long && embedding.breach(Class::KPlanar(1)).is_some() {
        return Bound::at_least(1, Cause::Vertex, rules.clone());
    }
    Bound::at_least(
        if embedding.crossing_count() == 0 { 2 * depth - 1 } else { depth },
        Cause::Depth(depth),
        rules.clone(),
    )
}
