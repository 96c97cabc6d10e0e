//! The graph as engines see it: simple, with numbers for vertices and the flow worked out.

/// A pair of adjacent vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    ends: [u32; 2],
    /// Whether the first end may not lie below the second.
    pub downward: bool,
    /// Whether it may not be flat, though the style lets other links be. Only a task with pins has such links.
    pub slanted: bool,
}

impl Link {
    pub fn new(source: usize, target: usize, downward: bool) -> Self {
        Self { ends: [source as u32, target as u32], downward, slanted: false }
    }

    /// The same link, for other numbers of the vertices.
    pub fn between(self, source: usize, target: usize) -> Self {
        Self { ends: [source as u32, target as u32], ..self }
    }

    pub fn ends(self) -> [usize; 2] {
        self.ends.map(|end| end as usize)
    }

    pub fn has(self, vertex: usize) -> bool {
        self.ends().contains(&vertex)
    }

    pub fn touches(self, other: Self) -> bool {
        other.ends().into_iter().any(|end| self.has(end))
    }

    /// 1 if the other end must lie no higher than `vertex`, -1 if no lower, 0 if it is free.
    pub fn pull(self, vertex: usize) -> i8 {
        match (self.downward, self.ends()[0] == vertex) {
            (false, _) => 0,
            (true, true) => 1,
            (true, false) => -1,
        }
    }
}

/// A graph with no loops or parallel links. Its downward links form no cycle.
#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    links: Vec<Link>,
    /// `incident[starts[v]..starts[v + 1]]` holds (neighbour, link) for the vertex v.
    starts: Vec<u32>,
    incident: Vec<(u32, u32)>,
}

impl Skeleton {
    /// More than a processor can have on their way from memory, and few enough to stay in the cache.
    pub const FETCHED_TOGETHER: usize = 64;

    pub fn new(vertex_count: usize, links: Vec<Link>) -> Self {
        let mut starts = vec![0u32; vertex_count + 1];
        for end in links.iter().flat_map(|link| link.ends()) {
            starts[end] += 1;
        }
        for vertex in 0..vertex_count {
            starts[vertex + 1] += starts[vertex];
        }
        // Filling each range from its end leaves `starts` pointing at its start.
        let mut incident = vec![(0, 0); 2 * links.len()];
        for (index, link) in links.iter().enumerate().rev() {
            let [a, b] = link.ends();
            for (here, there) in [(a, b), (b, a)] {
                starts[here] -= 1;
                incident[starts[here] as usize] = (there as u32, index as u32);
            }
        }
        Self { links, starts, incident }
    }

    pub fn vertex_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn vertices(&self) -> std::ops::Range<usize> {
        0..self.vertex_count()
    }

    pub fn links(&self) -> &[Link] {
        &self.links
    }

    pub fn degree(&self, vertex: usize) -> usize {
        (self.starts[vertex + 1] - self.starts[vertex]) as usize
    }

    /// (neighbour, link) for each link at the vertex, in the order of the links.
    pub fn incident(&self, vertex: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> + Clone {
        let range = self.starts[vertex] as usize..self.starts[vertex + 1] as usize;
        self.incident[range].iter().map(|&(neighbour, link)| (neighbour as usize, link as usize))
    }

    pub fn neighbours(&self, vertex: usize) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.incident(vertex).map(|(neighbour, _)| neighbour)
    }

    /// Brings the links at these vertices into the cache. They wait for memory together, which they do not in a
    /// loop with branches. At most `FETCHED_TOGETHER` are of use.
    pub fn fetch(&self, vertices: &[u32]) {
        let firsts =
            vertices.iter().filter_map(|&vertex| self.incident.get(self.starts[vertex as usize] as usize));
        std::hint::black_box(firsts.fold(0, |all, first| all ^ first.0));
    }

    /// These vertices, each fetched shortly before its turn.
    pub fn fetching(&self, vertices: &[u32]) -> impl Iterator<Item = usize> {
        let batches = vertices.chunks(Self::FETCHED_TOGETHER).inspect(|batch| self.fetch(batch));
        batches.flatten().map(|&vertex| vertex as usize)
    }

    /// (target, link) for each downward link that leaves the vertex.
    pub fn leaving(&self, vertex: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.incident(vertex).filter(move |&(_, link)| self.links[link].pull(vertex) > 0)
    }

    /// The targets of the downward links that leave the vertex.
    pub fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.leaving(vertex).map(|(target, _)| target)
    }

    /// Marks the links that may not be flat.
    pub fn slant(&mut self, is_slanted: impl Fn(Link) -> bool) {
        self.links.iter_mut().for_each(|link| link.slanted = is_slanted(*link));
    }

    pub fn has_downward_links(&self) -> bool {
        self.links.iter().any(|link| link.downward)
    }

    /// The vertices in an order in which every downward link points forward.
    pub fn topological_order(&self) -> Vec<usize> {
        let mut waiting = vec![0u32; self.vertex_count()];
        for link in self.links.iter().filter(|link| link.downward) {
            waiting[link.ends()[1]] += 1;
        }
        let mut order: Vec<usize> = self.vertices().filter(|&vertex| waiting[vertex] == 0).collect();
        let mut next = 0;
        while let Some(&vertex) = order.get(next) {
            next += 1;
            for successor in self.successors(vertex) {
                waiting[successor] -= 1;
                if waiting[successor] == 0 {
                    order.push(successor);
                }
            }
        }
        order
    }

    /// The vertices that `keeps` accepts, numbered in their order, and the links between them.
    pub fn induced(&self, keeps: impl Fn(usize) -> bool) -> Self {
        let mut count = 0;
        let number: Vec<Option<usize>> = self
            .vertices()
            .map(|v| {
                keeps(v).then(|| {
                    count += 1;
                    count - 1
                })
            })
            .collect();
        let renumbered = |link: &Link| Some(link.between(number[link.ends()[0]]?, number[link.ends()[1]]?));
        Self::new(count, self.links.iter().filter_map(renumbered).collect())
    }

    /// A breadth-first search of the component of `root`.
    pub fn breadth_first(&self, root: usize) -> BreadthFirstTree {
        let mut depth = vec![u32::MAX; self.vertex_count()];
        let mut parent = vec![root as u32; self.vertex_count()];
        let mut order = Vec::with_capacity(self.vertex_count());
        order.push(root);
        depth[root] = 0;
        let mut next = 0;
        while let Some(&vertex) = order.get(next) {
            next += 1;
            for neighbour in self.neighbours(vertex) {
                if depth[neighbour] == u32::MAX {
                    depth[neighbour] = depth[vertex] + 1;
                    parent[neighbour] = vertex as u32;
                    order.push(neighbour);
                }
            }
        }
        BreadthFirstTree { order, depth, parent }
    }
}

/// A breadth-first tree. The root is its own parent.
pub(crate) struct BreadthFirstTree {
    pub order: Vec<usize>,
    pub depth: Vec<u32>,
    pub parent: Vec<u32>,
}

impl BreadthFirstTree {
    pub fn farthest(&self) -> usize {
        self.order[self.order.len() - 1]
    }

    /// The vertices on the way from `from` to `to`, both included.
    pub fn path(&self, from: usize, to: usize) -> Vec<usize> {
        let (mut start, mut end) = (Vec::new(), Vec::new());
        let (mut a, mut b) = (from, to);
        while a != b {
            if self.depth[a] >= self.depth[b] {
                start.push(a);
                a = self.parent[a] as usize;
            } else {
                end.push(b);
                b = self.parent[b] as usize;
            }
        }
        start.push(a);
        start.extend(end.into_iter().rev());
        start
    }
}
