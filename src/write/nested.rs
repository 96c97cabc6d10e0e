//! Clusters in the order in which a format with nested blocks writes them.

pub(super) enum Visit {
    Open(usize),
    /// A vertex that lies in no cluster further in.
    Vertex(usize),
    Close,
}

/// `clusters` gives the parent and all members of each, outer ones first. Vertices in no cluster come first.
pub(super) fn visits<'a>(
    vertex_count: usize,
    clusters: impl ExactSizeIterator<Item = (Option<usize>, &'a [usize])>,
) -> impl Iterator<Item = Visit> {
    let count = clusters.len();
    // The last entry of both lists stands for the whole graph.
    let (mut children, mut own) = (vec![Vec::new(); count + 1], vec![Vec::new(); count + 1]);
    let mut homes = vec![count; vertex_count];
    for (cluster, (parent, members)) in clusters.enumerate() {
        children[parent.unwrap_or(count)].push(cluster);
        members.iter().for_each(|&member| homes[member] = cluster);
    }
    homes.into_iter().enumerate().for_each(|(vertex, home)| own[home].push(vertex));
    let contents = move |cluster: usize, pending: &mut Vec<Visit>| {
        pending.extend(children[cluster].iter().rev().copied().map(Visit::Open));
        pending.extend(own[cluster].iter().rev().copied().map(Visit::Vertex));
    };
    let mut pending = Vec::new();
    contents(count, &mut pending);
    std::iter::from_fn(move || {
        let visit = pending.pop()?;
        if let Visit::Open(cluster) = visit {
            pending.push(Visit::Close);
            contents(cluster, &mut pending);
        }
        Some(visit)
    })
}
