//! The trees of greatest known pathwidth for their height (Biedl et al., Theorems 3 and 4): complete
//! ternary trees with some edges subdivided.

use super::error::{FamilyError, check_size};
use crate::bounds;
use crate::instance::{Link, Skeleton, Task};
use crate::model::{Class, Drawing, Flow, Graph, Point, Problem, Route, Solution, Status, Style, Vertex};
use crate::verify::check_claims;

/// Returns a tree with a verified drawing on `layers` layers, and this pathwidth:
///
/// | | proper | short |
/// |---|---|---|
/// | fan-planar, h layers | 2h − 2 | 2h − 1 |
/// | 1-planar, 2k + 1 layers | 3k | 3k + 1 |
///
/// The status is optimal where the pathwidth proves it: for every fan-planar tree, and for 1-planar ones
/// on up to three layers.
///
/// # Errors
/// If there is no such tree in the table, or it would have more than 20 million vertices.
///
/// ```
/// use fanplanar::{Class, Status, Style, families};
///
/// let tree = families::tight_tree(Class::FanPlanar, Style::Proper, 3)?;
/// assert_eq!((tree.graph().vertex_count(), tree.status()), (151, Status::Optimal));
/// # Ok::<(), families::FamilyError>(())
/// ```
pub fn tight_tree(class: Class, style: Style, layers: u32) -> Result<Solution, FamilyError> {
    let refuse = |why: String| Err(FamilyError(why));
    // A tree consists of `copies` smaller trees, and has this many layers and vertices in addition.
    let (added_layers, added_vertices, copies) = match class {
        Class::FanPlanar => (1, 7, 9),
        Class::KPlanar(1) => (2, 18, 27),
        _ => return refuse(format!("tight trees are fan-planar or 1-planar, not {class}")),
    };
    if style.allows_long() {
        return refuse(format!("tight trees are proper or short, not {style}"));
    } else if layers == 0 {
        return refuse("a tree needs at least one layer".into());
    } else if !(layers - 1).is_multiple_of(added_layers) {
        return refuse(format!("a 1-planar tight tree has an odd number of layers, not {layers}"));
    }
    let mut size = if style.allows_flat() { 2 } else { 1 };
    for reached in (1..layers).step_by(added_layers as usize) {
        size = copies * size + added_vertices;
        if let Err(error) = check_size(size) {
            return refuse(format!("{error}; the tallest {class} {style} tree has {reached} layers"));
        }
    }
    let (points, edges) = (Vec::with_capacity(size as usize), Vec::with_capacity(size as usize));
    let mut builder = TreeBuilder { class, style, points, edges, widths: vec![0; layers as usize] };
    builder.tree(0);
    builder.into_solution()
}

/// Builds a tree and its drawing together. Each layer is filled from left to right.
struct TreeBuilder {
    class: Class,
    style: Style,
    points: Vec<Point>,
    edges: Vec<(u32, u32)>,
    /// The number of vertices so far on each layer.
    widths: Vec<i64>,
}

impl TreeBuilder {
    /// Adds `COUNT` vertices at the right end of `layer`, which counts from 0.
    fn row<const COUNT: usize>(&mut self, layer: usize) -> [u32; COUNT] {
        std::array::from_fn(|_| {
            self.points.push(Point::new(layer as u32 + 1, self.widths[layer]));
            self.widths[layer] += 1;
            self.points.len() as u32 - 1
        })
    }

    fn path(&mut self, vertices: &[u32]) {
        self.edges.extend(vertices.windows(2).map(|pair| (pair[0], pair[1])));
    }

    /// Gives each of `parents` three smaller trees, with their roots on `layer`.
    fn hang_trees(&mut self, parents: &[u32], layer: usize) {
        for &parent in parents {
            for _ in 0..3 {
                let root = self.tree(layer);
                self.edges.push((parent, root));
            }
        }
    }

    /// Adds a tree that reaches from `layer` to the last layer, and returns its root, which is on `layer`.
    /// The limit on the size keeps the recursion shallow.
    fn tree(&mut self, layer: usize) -> u32 {
        if layer + 1 < self.widths.len() {
            return if self.class == Class::FanPlanar {
                self.fan_planar(layer)
            } else {
                self.one_planar(layer)
            };
        }
        let [root] = self.row(layer);
        if self.style.allows_flat() {
            let [leaf] = self.row(layer);
            self.path(&[root, leaf]);
        }
        root
    }

    /// Adds a tree whose root has the children `a`, `b` and `c`, each behind a subdividing vertex. The path
    /// to `a` crosses the fan of `b`.
    fn fan_planar(&mut self, layer: usize) -> u32 {
        let [a, b, root, c] = self.row(layer);
        self.hang_trees(&[a], layer + 1);
        let [to_a] = self.row(layer + 1);
        self.hang_trees(&[b], layer + 1);
        let [to_b, to_c] = self.row(layer + 1);
        self.hang_trees(&[c], layer + 1);
        for path in [[root, to_a, a], [root, to_b, b], [root, to_c, c]] {
            self.path(&path);
        }
        root
    }

    /// Adds a tree whose root has the children `a`, `b` and `c`, with three children each. The path from the
    /// root to `a` crosses the path from `b` to `b1` twice, but no edge is crossed twice.
    fn one_planar(&mut self, layer: usize) -> u32 {
        let [a, to_b1, root, c] = self.row(layer);
        let [a1, a2, a3, b1, b2, to_a, b, b3, to_c, c1, c2, c3] = self.row(layer + 1);
        self.hang_trees(&[a1, a2, a3, b1, b2], layer + 2);
        let [to_b2, to_b3] = self.row(layer + 2);
        self.hang_trees(&[b3, c1, c2, c3], layer + 2);
        for path in [[root, to_a, a], [root, to_c, c], [b, to_b1, b1], [b, to_b2, b2], [b, to_b3, b3]] {
            self.path(&path);
        }
        self.edges.extend([(root, b), (a, a1), (a, a2), (a, a3), (c, c1), (c, c2), (c, c3)]);
        root
    }

    fn into_solution(self) -> Result<Solution, FamilyError> {
        let Self { class, style, points, edges, widths } = self;
        let layers = widths.len() as u32;
        let mut graph = Graph::numbered(points.len(), false);
        graph.set_name(format!("tight-tree-{class}-{style}-{layers}"));
        graph.join_all(&edges);
        let links = edges.iter().map(|&(a, b)| Link::new(a as usize, b as usize, false)).collect();
        let skeleton = Skeleton::new(points.len(), links);
        let bound = bounds::quick(Task::new(&skeleton, class, style), None);
        let route =
            |(a, b): (u32, u32)| Route::new(Vertex::at(a as usize), Vertex::at(b as usize), Vec::new());
        let mut solution = Solution {
            drawing: Some(Drawing::new(layers, points, edges.into_iter().map(route).collect())),
            ..Solution::open(&graph, &Problem::new(class, style, Flow::Free), "construction")
        };
        bound.record(&mut solution, |vertex| graph.id(Vertex::at(vertex)));
        solution.status = if solution.lower_bound == layers { Status::Optimal } else { Status::Feasible };
        check_claims(&mut solution).map_err(|fault| {
            FamilyError(format!("internal error, please report it: the tree's drawing broke the {fault}"))
        })?;
        Ok(solution)
    }
}
