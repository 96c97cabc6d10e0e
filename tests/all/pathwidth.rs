//! Pathwidth, against a search without shortcuts, known values and known heights.

use fanplanar::pathwidth::Pathwidth;
use fanplanar::visibility::verify_bags;
use fanplanar::{Class, Graph, Options, ReasonKind, Status, Style, solve};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::command::run;
use crate::support::*;

/// Whether the vertices can be taken one by one so that at most `width` taken ones wait for a neighbour.
/// The least such width, the vertex separation number, equals the pathwidth.
fn has_order(graph: &Graph, width: usize) -> bool {
    let (count, mut neighbours) = (graph.vertex_count(), [0u32; 32]);
    for edge in graph.edges() {
        neighbours[edge.source.index()] |= 1 << edge.target.index();
        neighbours[edge.target.index()] |= 1 << edge.source.index();
    }
    let waiting = |set: u32| (0..count).filter(|&v| set >> v & 1 == 1 && neighbours[v] & !set != 0).count();
    let mut sets = vec![0u32];
    for _ in 0..count {
        let larger =
            |set: u32| (0..count).map(move |vertex| set | 1 << vertex).filter(move |&next| next != set);
        sets = sets.into_iter().flat_map(larger).collect();
        sets.sort_unstable();
        sets.dedup();
        sets.retain(|&set| waiting(set) <= width);
    }
    !sets.is_empty()
}

fn bounds(graph: &Graph, effort: u64) -> (usize, usize) {
    let found = Pathwidth::with_effort(graph, effort).unwrap();
    (found.lower_bound(), verify_bags(graph, found.decomposition().bags()).unwrap())
}

fn exact(graph: &Graph) -> usize {
    let (lower, upper) = bounds(graph, Pathwidth::DEFAULT_EFFORT);
    assert_eq!(lower, upper, "{}", edges_of(graph));
    lower
}

fn grid(rows: usize, columns: usize) -> Graph {
    let down = (0..rows * columns).filter(|vertex| vertex % rows > 0).map(|vertex| (vertex - 1, vertex));
    numbered(rows * columns, down.chain((rows..rows * columns).map(|vertex| (vertex - rows, vertex))), false)
}

#[test]
fn small_graphs_are_exact_and_less_effort_only_widens_the_bounds() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let vertices = rng.usize(1..=11);
        let edges = rng.usize(..=4 * vertices);
        let graph = random_graph(&mut rng, vertices, edges, round % 2 == 0);
        let (width, (lower, upper)) = (exact(&graph), bounds(&graph, rng.u64(..200)));
        assert!(has_order(&graph, width), "{}", edges_of(&graph));
        assert!(width == 0 || !has_order(&graph, width - 1), "{}", edges_of(&graph));
        assert!(lower <= width && width <= upper);
    }
    assert_eq!(exact(&graph("")), 0);
}

/// Whether the pathwidth of a subtree is at least `width`, by the theorem on three branches.
fn is_as_wide(neighbours: &[Vec<usize>], members: &[usize], width: usize) -> bool {
    let branch = |centre: usize, start: usize| {
        let (mut found, mut at) = (vec![start], 0);
        while let Some(&vertex) = found.get(at) {
            let is_new = |next: &usize| *next != centre && members.contains(next) && !found.contains(next);
            found.extend(neighbours[vertex].iter().copied().filter(is_new).collect::<Vec<_>>());
            at += 1;
        }
        found
    };
    let is_centre = |&centre: &usize| {
        let starts = neighbours[centre].iter().filter(|start| members.contains(start));
        starts.clone().count() >= 3
            && starts.filter(|&&start| is_as_wide(neighbours, &branch(centre, start), width - 1)).count() >= 3
    };
    if width <= 1 { members.len() > width } else { members.iter().any(is_centre) }
}

#[test]
fn trees_need_no_search() {
    let (mut rng, mut seen) = (Rng::with_seed(2), [0; 4]);
    for _ in 0..300 {
        let count = rng.usize(2..64);
        let (tree, mut neighbours) = (random_connected(&mut rng, count, 0, false), vec![Vec::new(); count]);
        for edge in tree.edges() {
            neighbours[edge.source.index()].push(edge.target.index());
            neighbours[edge.target.index()].push(edge.source.index());
        }
        let ((lower, upper), all) = (bounds(&tree, 0), Vec::from_iter(0..count));
        assert!(lower == upper && is_as_wide(&neighbours, &all, lower), "{}", edges_of(&tree));
        seen[lower] += 1;
    }
    assert!(seen[1..].iter().all(|&count| count > 10), "{seen:?}");
    let path = numbered(100_000, (1..100_000).map(|vertex| (vertex - 1, vertex)), false);
    assert_eq!(bounds(&path, 0), (1, 1));
}

#[test]
fn larger_graphs_are_bounded_through_minors() {
    assert_eq!([grid(6, 6), grid(3, 400), complete(140)].map(|graph| exact(&graph)), [6, 3, 139]);
    let (lower, upper) = bounds(&grid(12, 40), 1_000_000);
    assert!((5..=12).contains(&lower) && (12..=13).contains(&upper), "{lower} {upper}");

    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let (vertices, extra) = (rng.usize(25..=28), rng.usize(1..16));
        let graph = random_connected(&mut rng, vertices, extra, false);
        let (width, (lower, upper)) = (exact(&graph), bounds(&graph, 3000));
        assert!(!has_order(&graph, width - 1), "{}", edges_of(&graph));
        assert!(lower <= width && width <= upper);
    }
}

#[test]
fn no_bound_exceeds_a_known_height() {
    let mut tight = 0;
    for row in table("heights-up-to-6.tsv").into_iter().chain(table("heights-sample.tsv")) {
        let (graph, style, Ok(height)) =
            (parse(&row[0]), row[2].parse::<Style>().unwrap(), row[3].parse::<usize>())
        else {
            continue;
        };
        let most = match &*row[1] {
            "planar" => height - 1,
            "1-planar" | "fan-planar" if !style.allows_long() || height <= 2 => 2 * height - 2,
            _ => continue,
        } + usize::from(style.allows_flat());
        assert!(exact(&graph) <= most, "{row:?}");
        tight += usize::from(exact(&graph) == most);
    }
    assert!(tight > 100, "{tight}");
}

#[test]
fn the_bound_follows_the_class_and_the_style() {
    // With 364 vertices it has pathwidth 5, and with 1093 it has 6.
    let ternary = |count: usize| numbered(count, (1..count).map(|vertex| ((vertex - 1) / 3, vertex)), false);
    let options = Options::new().with_time_limit(std::time::Duration::ZERO);
    for (graph, class, bounds) in [
        (ternary(364), Class::PLANAR, [6, 5, 6, 5]),
        (ternary(364), Class::KPlanar(1), [4, 3, 3, 3]),
        (ternary(1093), Class::FanPlanar, [4, 4, 4, 4]),
        (ternary(1093), Class::KPlanar(2), [3, 3, 3, 3]),
    ] {
        let found = STYLES.map(|style| solve(&graph, &free(class, style), &options).unwrap().lower_bound());
        assert_eq!(found, bounds, "{class}");
    }

    let problem = free(Class::PLANAR, Style::Unconstrained).with_max_layers(3);
    let solution = solve(&grid(4, 30), &problem, &Options::new()).unwrap();
    let reason = solution.reason().unwrap();
    assert_eq!((solution.status(), reason.kind()), (Status::Infeasible, ReasonKind::Pathwidth));
    let expected = "the pathwidth is at least 4, and planar unconstrained drawings on 3 layers allow 3";
    assert_eq!(reason.to_string(), expected);
}

#[test]
fn the_command_gives_bounds_and_bags() {
    let outcome = run("pathwidth - --from edges", "a b\nb c\nc a\n");
    assert_eq!((outcome.code, &*outcome.messages), (0, "the pathwidth is 2\n"));
    let found: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!(["pathwidth", "lower_bound", "upper_bound"].map(|name| &found[name]), [2, 2, 2]);
    assert_eq!(found["bags"], json!([["a", "b", "c"]]));

    assert_eq!(run("pathwidth - --from edges --to td", "1 2\n").out, "s td 1 2 2\nb 1 1 2\n");
    assert_eq!(run("pathwidth - --bounds", "C~\nCh\n").out, "C~\t3\t3\nCh\t1\t1\n");
    assert_eq!(run("pathwidth - --to svg", "C~\n").code, 2);
    let open = run("pathwidth - --effort 0", "IheA@GUAo\n");
    assert!(open.messages.contains("at least") && open.out.contains("\"pathwidth\": null"));
}
