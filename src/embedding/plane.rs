//! A graph with a cyclic order of the darts around each node, and the faces that follow from that order.
//!
//! A *dart* is a connection between two nodes, taken in one direction: from its *tail* to its *head*.

/// Returns the dart that joins the same two nodes in the other direction.
pub(crate) fn twin(dart: usize) -> usize {
    dart ^ 1
}

/// A plane graph. The *corner* of a dart is the angle at its tail between it and the next dart
/// counterclockwise. That corner lies on the dart's left.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    tail: Vec<u32>,
    next: Vec<u32>,
    previous: Vec<u32>,
    face: Vec<u32>,
    /// One dart of each node, or `u32::MAX` if it has none, and one of each face.
    node_darts: Vec<u32>,
    face_darts: Vec<u32>,
}

impl Plane {
    /// Traces the faces. For each dart, `tail` has its start and `next` the next dart counterclockwise.
    pub fn new(node_count: usize, tail: Vec<u32>, next: Vec<u32>) -> Self {
        let (mut previous, mut node_darts) = (vec![0; next.len()], vec![u32::MAX; node_count]);
        for dart in (0..next.len()).rev() {
            previous[next[dart] as usize] = dart as u32;
            node_darts[tail[dart] as usize] = dart as u32;
        }
        let mut plane = Self {
            face: vec![u32::MAX; tail.len()],
            tail,
            next,
            previous,
            node_darts,
            face_darts: Vec::new(),
        };
        for start in plane.darts() {
            let mut dart = start;
            while plane.face[dart] == u32::MAX {
                plane.face[dart] = plane.face_darts.len() as u32;
                dart = plane.onward(dart);
            }
            if plane.face[start] == plane.face_darts.len() as u32 {
                plane.face_darts.push(start as u32);
            }
        }
        plane
    }

    pub fn darts(&self) -> std::ops::Range<usize> {
        0..self.tail.len()
    }

    pub fn node_count(&self) -> usize {
        self.node_darts.len()
    }

    pub fn face_count(&self) -> usize {
        self.face_darts.len()
    }

    pub fn tail(&self, dart: usize) -> usize {
        self.tail[dart] as usize
    }

    pub fn head(&self, dart: usize) -> usize {
        self.tail(twin(dart))
    }

    pub fn next(&self, dart: usize) -> usize {
        self.next[dart] as usize
    }

    pub fn previous(&self, dart: usize) -> usize {
        self.previous[dart] as usize
    }

    /// Returns the face on the left of `dart`.
    pub fn face(&self, dart: usize) -> usize {
        self.face[dart] as usize
    }

    /// Returns the dart that follows `dart` along the boundary of the face on its left.
    pub fn onward(&self, dart: usize) -> usize {
        self.previous(twin(dart))
    }

    /// Returns the darts that leave `node`, counterclockwise.
    pub fn around(&self, node: usize) -> impl Iterator<Item = usize> + Clone {
        let first = Some(self.node_darts[node]).filter(|&dart| dart != u32::MAX).map(|dart| dart as usize);
        std::iter::successors(first, move |&dart| Some(self.next(dart)).filter(|&next| Some(next) != first))
    }

    /// Returns the darts that have `face` on their left, in their order along its boundary.
    pub fn boundary(&self, face: usize) -> impl Iterator<Item = usize> + Clone {
        self.boundary_from(self.face_darts[face] as usize)
    }

    pub fn longest_face(&self) -> Option<usize> {
        (0..self.face_count()).max_by_key(|&face| self.boundary(face).count())
    }

    pub fn boundary_from(&self, first: usize) -> impl Iterator<Item = usize> + Clone {
        std::iter::successors(Some(first), move |&dart| Some(self.onward(dart)).filter(|&next| next != first))
    }

    /// Returns the number of each node's component, and how many components there are.
    pub fn components(&self) -> (Vec<u32>, usize) {
        let (mut component, mut count) = (vec![u32::MAX; self.node_count()], 0);
        let mut stack = Vec::new();
        for root in 0..self.node_count() {
            if component[root] == u32::MAX {
                stack.push(root);
                while let Some(node) = stack.pop() {
                    if std::mem::replace(&mut component[node], count) == u32::MAX {
                        stack.extend(self.around(node).map(|dart| self.head(dart)));
                    }
                }
                count += 1;
            }
        }
        (component, count as usize)
    }

    /// Returns the faces of each component, from the shortest to the longest.
    pub fn faces_by_component(&self) -> Vec<Vec<usize>> {
        let (component, count) = self.components();
        let mut faces = vec![Vec::new(); count];
        for (face, &dart) in self.face_darts.iter().enumerate() {
            faces[component[self.tail(dart as usize)] as usize].push(face);
        }
        faces.iter_mut().for_each(|faces| faces.sort_by_cached_key(|&face| self.boundary(face).count()));
        faces
    }

    /// Returns the greatest distance from `root` to a node of its component, counted in darts.
    pub fn eccentricity(&self, root: usize) -> u32 {
        let (mut is_seen, mut ring, mut rings) = (vec![false; self.node_count()], vec![root], 0);
        is_seen[root] = true;
        while !ring.is_empty() {
            let beyond = ring.iter().flat_map(|&node| self.around(node)).map(|dart| self.head(dart));
            (ring, rings) =
                (beyond.filter(|&node| !std::mem::replace(&mut is_seen[node], true)).collect(), rings + 1);
        }
        rings - 1
    }

    /// Searches breadth-first from the faces `roots`, through corners from faces to nodes and back.
    ///
    /// Returns whether each dart's corner is in the search tree, and each node's *depth*: the number of faces
    /// on the way to it. The depth is 0 for a node that is not reached.
    pub fn radial_tree(&self, roots: &[usize]) -> (Vec<bool>, Vec<u32>) {
        let (mut in_tree, mut depths) = (vec![false; self.tail.len()], vec![0; self.node_count()]);
        let (mut seen_nodes, mut seen_faces) =
            (vec![false; self.node_count()], vec![false; self.face_count()]);
        let (mut faces, mut depth) = (roots.to_vec(), 0);
        roots.iter().for_each(|&root| seen_faces[root] = true);
        loop {
            let mut take = |corner: usize, seen: &mut bool| {
                !std::mem::replace(seen, true) && !std::mem::replace(&mut in_tree[corner], true)
            };
            let corners = faces.iter().flat_map(|&face| self.boundary(face));
            let nodes: Vec<usize> = corners
                .filter(|&corner| take(corner, &mut seen_nodes[self.tail(corner)]))
                .map(|corner| self.tail(corner))
                .collect();
            if nodes.is_empty() {
                return (in_tree, depths);
            }
            depth += 1;
            nodes.iter().for_each(|&node| depths[node] = depth);
            let corners = nodes.iter().flat_map(|&node| self.around(node));
            faces = corners
                .filter(|&corner| take(corner, &mut seen_faces[self.face(corner)]))
                .map(|corner| self.face(corner))
                .collect();
        }
    }
}
