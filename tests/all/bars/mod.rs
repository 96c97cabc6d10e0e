//! Bars and bags of random drawings, judged by the verifiers and by the definitions.

mod command;
mod definitions;
mod verifiers;

use fanplanar::visibility::{Bars, BarsError, verify_bags, verify_bars};
use fanplanar::write::{self, Format, PictureOptions};
use fanplanar::{Class, Drawing, Graph, Point, Route, Rule, Style};
use fastrand::Rng;

use crate::support::{complete, free, graph, numbered, solved};

fn is_fan_planar(edges: &[(usize, usize)]) -> bool {
    edges.iter().all(|&(a, b)| {
        let mut crossing = edges.iter().filter(|&&(c, d)| c < a && d > b || c > a && d < b);
        let Some(first) = crossing.next() else { return true };
        crossing.clone().all(|edge| edge.0 == first.0) || crossing.all(|edge| edge.1 == first.1)
    })
}

/// Edges between two rows, to which none can be added. The less noise, the sooner steep edges are tried.
fn full_gap(rng: &mut Rng, upper: usize, lower: usize) -> Vec<(usize, usize)> {
    let (noise, mut edges) = (rng.usize(1..=2 * upper * lower + 1), Vec::new());
    let mut pairs: Vec<_> = (0..upper).flat_map(|a| (0..lower).map(move |b| (a, b))).collect();
    pairs.sort_by_cached_key(|&(a, b)| (a * lower).abs_diff(b * upper) + rng.usize(..noise));
    for pair in pairs {
        edges.push(pair);
        if !is_fan_planar(&edges) {
            edges.pop();
        }
    }
    edges
}

/// A maximal fan-planar drawing, of whose edges about `percent` are kept. Layers may be empty.
fn random_drawing(rng: &mut Rng, height: usize, style: Style, percent: u8) -> (Graph, Drawing) {
    let widest = rng.usize(1..=9);
    let mut width = || if rng.u8(..30) == 0 { 0 } else { rng.usize(1..=widest) };
    let widths: Vec<usize> = (0..height).map(|_| width()).collect();
    let mut numbers: Vec<usize> = (0..widths.iter().sum()).collect();
    rng.shuffle(&mut numbers);
    let mut points = vec![Point::new(0, 0); numbers.len()];
    let (mut edges, mut above) = (Vec::new(), Vec::new());
    for (layer, width) in (1..).zip(widths) {
        let row = numbers.split_off(numbers.len() - width);
        (0..).zip(&row).for_each(|(x, &vertex)| points[vertex] = Point::new(layer, 3 * x - 7));
        edges.extend(full_gap(rng, above.len(), width).into_iter().map(|(a, b)| (above[a], row[b])));
        edges.extend(row.windows(2).filter(|_| style.allows_flat()).map(|pair| (pair[0], pair[1])));
        above = row;
    }
    edges.retain(|_| rng.u8(..100) < percent);
    rng.shuffle(&mut edges);
    let edges = edges.into_iter().map(|(a, b)| if rng.bool() { (a, b) } else { (b, a) });
    let graph = numbered(points.len(), edges, false);
    let drawing = straight(&graph, height as u32, points);
    (graph, drawing)
}

fn straight(graph: &Graph, height: u32, points: Vec<Point>) -> Drawing {
    let routes = graph.edges().iter().map(|edge| Route::new(edge.source, edge.target, Vec::new()));
    Drawing::new(height, points, routes.collect())
}

#[test]
fn random_drawings_meet_the_theorems() {
    let (mut rng, mut tight) = (Rng::with_seed(1), [[0; 2]; 8]);
    for round in 0..6400 {
        let (height, flat, percent) = (1 + round % 8, round / 8 % 2, [100, 85, 60, 25][round / 16 % 4]);
        let (graph, drawing) = random_drawing(&mut rng, height, [Style::Proper, Style::Short][flat], percent);
        let bars = Bars::of_drawing(&graph, &drawing).unwrap_or_else(|error| panic!("{error}: {drawing:?}"));
        let bags: Vec<_> = bars.decomposition().bags().collect();

        assert_eq!(verify_bars(&graph, bars.bars(), bars.sights()), Ok(bars.depth()));
        assert_eq!(definitions::depth(&graph, bars.bars(), bars.sights()), Some(bars.depth()), "{round}");
        assert_eq!(verify_bags(&graph, &bags), Ok(bars.decomposition().width()));
        assert_eq!(definitions::width(&graph, &bags), Some(bars.depth().saturating_sub(1)), "{round}");
        assert!(bars.depth() < 2 * height + flat, "{round}");
        tight[height - 1][flat] += usize::from(bars.depth() + 1 == 2 * height + flat);
    }
    assert!(tight[..3].iter().flatten().all(|&count| count > 0), "{tight:?}");
}

#[test]
fn every_fan_planar_gap_between_four_and_four_vertices_gets_bars() {
    let points: Vec<Point> = (0..8).map(|vertex| Point::new(1 + vertex / 4, vertex.into())).collect();
    let gaps = (0..1 << 16).map(|set| (0..16).filter(move |bit| set >> bit & 1 == 1));
    let gaps = gaps.map(|bits| bits.map(|bit| (bit / 4, 4 + bit % 4)).collect::<Vec<_>>());
    for edges in gaps.filter(|edges| is_fan_planar(edges)) {
        let flat = [0, 1, 2, 4, 5, 6].map(|left| (left, left + 1));
        let graph = numbered(8, edges.iter().copied().chain(flat), false);
        let bars = Bars::of_drawing(&graph, &straight(&graph, 2, points.clone())).unwrap();
        assert!(definitions::depth(&graph, bars.bars(), bars.sights()).unwrap() <= 4, "{edges:?}");
    }
}

#[test]
fn loops_and_parallel_edges_get_no_line_of_their_own() {
    let solution = solved(&graph("a>b b>a b>b b>c b>c d"), &free(Class::KPlanar(2), Style::Short));
    let bars = Bars::of_solution(&solution).unwrap();
    assert_eq!((bars.bars().len(), bars.sights().len(), bars.decomposition().width()), (4, 2, 1));

    let empty = Bars::of_solution(&solved(&graph(""), &free(Class::FanPlanar, Style::Proper))).unwrap();
    assert_eq!((empty.depth(), empty.decomposition().bags().len()), (0, 0));
    let options = PictureOptions::new().with_layer_lines(true).with_fans(true);
    for (bars, lines) in [(bars, 2), (empty, 0)] {
        let mut svg = Vec::new();
        write::bars(&mut svg, &bars, Format::Svg, &options).unwrap();
        assert_eq!(String::from_utf8(svg).unwrap().matches("class=\"edge\"").count(), lines);
    }
}

#[test]
fn a_highlighted_edge_and_its_bars_are_bold() {
    let bars = Bars::of_solution(&solved(&graph("a-b b-c"), &free(Class::PLANAR, Style::Proper))).unwrap();
    let (sight, mut svg) = (bars.sights()[0], Vec::new());
    let options = PictureOptions::new().with_highlight([[sight.source, sight.target]]);
    write::bars(&mut svg, &bars, Format::Svg, &options).unwrap();
    assert_eq!(String::from_utf8(svg).unwrap().matches("stroke-width=\"2.4\"").count(), 3);
}

#[test]
fn a_flat_path_takes_two_rows() {
    let path = numbered(50, (1..50).map(|vertex| (vertex - 1, vertex)), false);
    let bars = Bars::of_drawing(&path, &straight(&path, 1, (0..50).map(|x| Point::new(1, x)).collect()));
    assert_eq!(bars.unwrap().bars().iter().map(|bar| bar.y).max(), Some(1));
}

#[test]
fn unfit_drawings_are_refused_with_the_reason() {
    let refusal =
        |graph, style| Bars::of_solution(&solved(&graph, &free(Class::FanPlanar, style))).unwrap_err();
    assert!(matches!(refusal(complete(3), Style::Upright), BarsError::LongEdge(..)));
    assert!(matches!(refusal(complete(3), Style::Proper), BarsError::Misfit(..)));

    let matching = graph("a-b c-d e-f");
    let points = [(1, 0), (2, 2), (1, 1), (2, 1), (1, 2), (2, 0)].map(|(layer, x)| Point::new(layer, x));
    match Bars::of_drawing(&matching, &straight(&matching, 2, points.into())) {
        Err(BarsError::NotFanPlanar(fault)) => assert_eq!(fault.rule(), Rule::Fan),
        other => panic!("{other:?}"),
    }
}
