//! The order in which links must leave their vertices.

/// Where a link goes first from one of its ends: along the layer, or to this x on the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LinkExit {
    Left,
    Up(u32),
    Down(u32),
    Right,
}

impl LinkExit {
    /// Whether a link that leaves this way may come before one that leaves the `later` way.
    pub fn may_precede(self, later: Self) -> bool {
        match (self, later) {
            (Self::Up(x), Self::Up(later)) | (Self::Down(x), Self::Down(later)) => x <= later,
            (Self::Right, _) | (_, Self::Left) => false,
            _ => true,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeOrder {
    /// For each vertex, (neighbour, turn), sorted. It is empty if no vertex has an order.
    turns: Vec<Vec<(usize, usize)>>,
}

impl EdgeOrder {
    /// Each of `orders` is a vertex with its neighbours from left to right. No vertex may be listed twice.
    pub fn new(vertex_count: usize, orders: impl Iterator<Item = (usize, Vec<usize>)>) -> Self {
        let mut turns = Vec::new();
        for (hub, neighbours) in orders {
            let mut order: Vec<(usize, usize)> = neighbours.into_iter().zip(0..).collect();
            order.sort_unstable();
            order.dedup_by_key(|&mut (neighbour, _)| neighbour);
            if order.len() > 1 {
                turns.resize(vertex_count, Vec::new());
                turns[hub] = order;
            }
        }
        Self { turns }
    }

    pub fn is_empty(&self) -> bool {
        self.turns.is_empty()
    }

    /// The vertex's neighbours that have a turn, from left to right.
    pub fn neighbours(&self, hub: usize) -> Vec<usize> {
        let mut order = self.turns.get(hub).cloned().unwrap_or_default();
        order.sort_unstable_by_key(|&(_, turn)| turn);
        order.into_iter().map(|(neighbour, _)| neighbour).collect()
    }

    /// The link to a neighbour with a lower turn lies further left. `None` if the link is free at this end.
    pub fn turn(&self, hub: usize, neighbour: usize) -> Option<usize> {
        let order = self.turns.get(hub)?;
        Some(order[order.binary_search_by_key(&neighbour, |&(neighbour, _)| neighbour).ok()?].1)
    }

    /// Those of the (neighbour, link) pairs that have a turn at the vertex, from left to right.
    pub fn sorted(&self, hub: usize, incident: impl Iterator<Item = (usize, usize)>) -> Vec<(usize, usize)> {
        let mut order: Vec<_> =
            incident.filter(|&(neighbour, _)| self.turn(hub, neighbour).is_some()).collect();
        order.sort_by_cached_key(|&(neighbour, _)| self.turn(hub, neighbour));
        order
    }
}
