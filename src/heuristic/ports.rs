//! Reorders the layers of a drawing so that edges meet records and tables in the order of their ports.
//!
//! The engines know nothing of ports. Two edges of one vertex never cross in a drawing, but they do in its picture
//! if their ports lie the other way round. Such a pair is a *twist*.
//!
//! In a diagram without ports, the order of the edges in the file stands in for them, as readers of dot expect.

use hashbrown::HashMap;
use petgraph::unionfind::UnionFind;

use crate::model::{Drawing, Graph, Point, Route};

/// The items and pieces that may be looked at in all, which takes less than a tenth of a second.
const WORK: usize = 400_000;
/// The same, where there are no ports and only the order of the file is to be followed, which matters less.
const FILE_ORDER_WORK: usize = 20_000;
/// Each port is compared with at most this many of the ports that follow it at its vertex.
const PORTS_COMPARED: usize = 32;

/// A piece of an edge, as seen from the item (a vertex or a bend) at one of its ends.
#[derive(Clone, Copy)]
struct IncidentPiece {
    /// The item at its other end.
    to: usize,
    /// The port at its near end and that at `to`, if any, as an offset along the layer from -1/2 to 1/2.
    shares: [Option<f64>; 2],
}

/// For each layer that has any items, those items from left to right.
type ItemRows = Vec<Vec<usize>>;

/// The items of a drawing, and the pieces between them.
struct ItemGraph {
    /// The vertices, and then the bends of each route.
    points: Vec<Point>,
    row_of: Vec<usize>,
    /// For each item, its pieces upward and its pieces downward. Those with a port there come last, from left to right.
    pieces: Vec<[Vec<IncidentPiece>; 2]>,
    /// For each item, a number that it shares with the rest of its component.
    components: Vec<usize>,
}

/// Two pieces at one `item` whose far ends, the `others`, lie against the order of their ports.
#[derive(Clone, Copy)]
struct Twist {
    item: usize,
    /// 0 if the pieces lead up, and 1 if they lead down.
    way: usize,
    others: [usize; 2],
}

/// Returns a drawing with fewer twists and no more crossings, if one is found.
///
/// `crossings` counts the crossings of a drawing, or returns `None` if it is not valid.
pub(crate) fn untwist(
    graph: &Graph,
    drawing: &Drawing,
    crossings: impl Fn(&Drawing) -> Option<u64>,
) -> Option<Drawing> {
    let size = drawing.points().len()
        + drawing.routes().iter().map(|route| 1 + 2 * route.bends.len()).sum::<usize>();
    let (extras, has_ports) = (graph.extras(), graph.has_ports());
    let is_diagram = !extras.edge_looks.is_empty() || extras.look.stated().is_some();
    let tries =
        if has_ports { WORK } else { FILE_ORDER_WORK * usize::from(is_diagram && graph.is_directed()) }
            / size.max(1);
    if tries == 0 {
        return None;
    }
    let in_file_order =
        (0..graph.edges().len()).map(|index| [Some(index as f64 / graph.edges().len() as f64 - 0.5), None]);
    let shares: Vec<_> = if has_ports { port_shares(graph).collect() } else { in_file_order.collect() };
    let (layers, mut rows) = ItemGraph::new(graph, drawing, shares);
    let mut twists = layers.twists(&rows);
    let (mut best, mut fewest, mut next) = (None, twists.first().and_then(|_| crossings(drawing))?, 0);
    for _ in 0..tries {
        let Some(&twist) = twists.get(next / ItemGraph::MOVES) else { break };
        let moved = layers.moved(&rows, twist, next % ItemGraph::MOVES);
        next += 1;
        let left = layers.twists(&moved);
        if left.len() < twists.len() {
            let other = layers.drawing(&moved, drawing);
            if let Some(count) = crossings(&other).filter(|&count| count <= fewest) {
                (rows, twists, best, fewest, next) = (moved, left, Some(other), count, 0);
            }
        }
    }
    best
}

impl ItemGraph {
    const MOVES: usize = 6;

    fn new(graph: &Graph, drawing: &Drawing, shares: Vec<[Option<f64>; 2]>) -> (Self, ItemRows) {
        let mut points = drawing.points().to_vec();
        let mut courses = HashMap::new();
        for route in drawing.routes() {
            let bends = points.len()..points.len() + route.bends.len();
            points.extend(&route.bends);
            let course: Vec<usize> =
                [route.source.index()].into_iter().chain(bends).chain([route.target.index()]).collect();
            courses.insert([route.target, route.source], course.iter().rev().copied().collect());
            courses.insert([route.source, route.target], course);
        }
        let (mut pieces, mut joined) =
            (vec![[Vec::new(), Vec::new()]; points.len()], UnionFind::new(points.len()));
        for (edge, shares) in graph.edges().iter().zip(shares) {
            let course: &[usize] = courses.get(&[edge.source, edge.target]).map_or(&[], Vec::as_slice);
            for (at, two) in course.windows(2).enumerate() {
                joined.union(two[0], two[1]);
                let [first, second] =
                    [shares[0].filter(|_| at == 0), shares[1].filter(|_| at + 2 == course.len())];
                if points[two[0]].layer.abs_diff(points[two[1]].layer) == 1 {
                    let way = usize::from(points[two[1]].layer > points[two[0]].layer);
                    pieces[two[0]][way].push(IncidentPiece { to: two[1], shares: [first, second] });
                    pieces[two[1]][1 - way].push(IncidentPiece { to: two[0], shares: [second, first] });
                }
            }
        }
        let key = |piece: &IncidentPiece| piece.shares[0].unwrap_or(-1.0);
        pieces.as_flattened_mut().iter_mut().for_each(|all| all.sort_by(|a, b| key(a).total_cmp(&key(b))));
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by_key(|&item| points[item]);
        let rows: ItemRows =
            order.chunk_by(|&a, &b| points[a].layer == points[b].layer).map(Vec::from).collect();
        let mut row_of = vec![0; points.len()];
        rows.iter().enumerate().for_each(|(row, items)| items.iter().for_each(|&item| row_of[item] = row));
        (Self { points, row_of, pieces, components: joined.into_labeling() }, rows)
    }

    fn positions(&self, rows: &ItemRows) -> Vec<usize> {
        let mut positions = vec![0; self.points.len()];
        rows.iter().flat_map(|row| row.iter().enumerate()).for_each(|(at, &item)| positions[item] = at);
        positions
    }

    /// Lists the twists, from the top down.
    fn twists(&self, rows: &ItemRows) -> Vec<Twist> {
        let (positions, mut twists) = (self.positions(rows), Vec::new());
        for (item, way) in rows.iter().flatten().flat_map(|&item| [(item, 0), (item, 1)]) {
            let pieces = &self.pieces[item][way];
            for (at, left) in pieces.iter().enumerate().filter(|(_, piece)| piece.shares[0].is_some()) {
                let is_twisted = |right: &&IncidentPiece| {
                    left.shares[0] < right.shares[0] && positions[left.to] > positions[right.to]
                };
                let twisted = pieces[at + 1..].iter().take(PORTS_COMPARED).filter(is_twisted);
                twists.extend(twisted.map(|right| Twist { item, way, others: [left.to, right.to] }));
            }
        }
        twists
    }

    /// Returns the rows after one way to undo a twist. As `choice` grows, the change gets smaller: mirror the drawing,
    /// mirror the component, sort the rows beyond the twist, or swap its far ends and sort both ways, one way or not at
    /// all.
    fn moved(&self, rows: &ItemRows, Twist { item, way, others }: Twist, choice: usize) -> ItemRows {
        let (mut rows, next) = (rows.clone(), self.row_of[others[0]]);
        match choice {
            0 => rows.iter_mut().for_each(|row| row.reverse()),
            1 => {
                for row in &mut rows {
                    let is_own = |other: &usize| self.components[*other] == self.components[item];
                    let mut own: Vec<usize> = row.iter().copied().filter(is_own).collect();
                    row.iter_mut()
                        .filter(|other| is_own(other))
                        .for_each(|other| *other = own.pop().unwrap_or(*other));
                }
            }
            2 => self.sort_rows(&mut rows, self.row_of[item], way),
            _ => {
                let [a, b] =
                    others.map(|other| rows[next].iter().position(|&item| item == other).unwrap_or(0));
                rows[next].swap(a, b);
                [way, 1 - way][..Self::MOVES - 1 - choice]
                    .iter()
                    .for_each(|&way| self.sort_rows(&mut rows, next, way));
            }
        }
        rows
    }

    /// Sorts each row beyond `start`, in the direction `way`, by the barycentres of the ports that its pieces come
    /// from. An item without such a piece follows its left neighbour.
    fn sort_rows(&self, rows: &mut ItemRows, start: usize, way: usize) {
        let mut positions = self.positions(rows);
        let beyond: Vec<usize> =
            if way == 1 { (start + 1..rows.len()).collect() } else { (0..start).rev().collect() };
        for row in beyond {
            let mut key = -1.0;
            let keyed = rows[row].iter().map(|&item| {
                let back = &self.pieces[item][1 - way];
                let sum: f64 = back
                    .iter()
                    .map(|piece| positions[piece.to] as f64 + piece.shares[1].unwrap_or(0.0))
                    .sum();
                key = if back.is_empty() { key } else { sum / back.len() as f64 };
                (key, item)
            });
            let mut keyed: Vec<_> = keyed.collect();
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            for (at, (_, item)) in keyed.into_iter().enumerate() {
                (rows[row][at], positions[item]) = (item, at);
            }
        }
    }

    /// Returns `old` with its items in the order of `rows`. Each layer keeps the x-coordinates that it had.
    fn drawing(&self, rows: &ItemRows, old: &Drawing) -> Drawing {
        let mut points = self.points.clone();
        for row in rows {
            let mut places: Vec<Point> = row.iter().map(|&item| self.points[item]).collect();
            places.sort_unstable();
            row.iter().zip(places).for_each(|(&item, place)| points[item] = place);
        }
        let mut bends = points.split_off(old.points().len()).into_iter();
        let rerouted =
            |route: &Route| Route { bends: bends.by_ref().take(route.bends.len()).collect(), ..*route };
        Drawing::new(old.height(), points, old.routes().iter().map(rerouted).collect())
    }
}

/// For each edge, where it meets its source and its target, if it has a port there.
fn port_shares(graph: &Graph) -> impl Iterator<Item = [Option<f64>; 2]> {
    let (extras, mut spans) = (graph.extras(), HashMap::new());
    let axis = usize::from(extras.left_to_right);
    graph.edges().iter().enumerate().map(move |(index, edge)| {
        [(0, edge.source), (1, edge.target)].map(|(end, vertex)| {
            let port = &extras.edge_looks.get(&index)?.detail.ends[end].port;
            let content = extras.vertex_looks.get(&vertex).and_then(|look| look.detail.content.as_ref());
            let all = spans
                .entry(vertex)
                .or_insert_with(|| content.map(|own| own.port_spans(axis)).unwrap_or_default());
            let field = port.name.as_deref().and_then(|name| all.get(name)).copied();
            let compass = port.compass_on(field.is_some());
            let [start, end] = field.or((compass != [0, 0]).then_some([0.0, 1.0]))?;
            Some(start.midpoint(end) + port.offset_on(field.is_some())[axis] * (end - start) * 0.49 - 0.5)
        })
    })
}
