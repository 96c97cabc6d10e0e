//! The verifier rejects a breach of each rule, and names it.

use fanplanar::{Class, Drawing, Fault, Flow, Graph, Point, Problem, Report, Route, Rule, Style, verify};

use crate::support::{free, graph};

/// `rows` lists the layers, with `/` between them. A word such as "a-b" is a bend of that edge.
fn drawn(graph: &Graph, rows: &str) -> Drawing {
    let spots: Vec<(&str, Point)> = (rows.split('/').zip(1..))
        .flat_map(|(row, layer)| {
            row.split_whitespace().zip(0..).map(move |(word, x)| (word, Point::new(layer, x)))
        })
        .collect();
    let named =
        |name: &str| spots.iter().filter(|spot| spot.0 == name).map(|spot| spot.1).collect::<Vec<_>>();
    let points: Vec<Point> = graph.vertices().map(|vertex| named(graph.id(vertex))[0]).collect();
    let routes = graph.edges().iter().map(|edge| {
        let mut bends = named(&format!("{}-{}", graph.id(edge.source), graph.id(edge.target)));
        if points[edge.source.index()] > points[edge.target.index()] {
            bends.reverse();
        }
        Route::new(edge.source, edge.target, bends)
    });
    let routes = routes.collect();
    Drawing::new(rows.split('/').count() as u32, points, routes)
}

fn check(edges: &str, rows: &str, problem: &Problem) -> Result<Report, Fault> {
    verify(&graph(edges), problem, &drawn(&graph(edges), rows))
}

fn fan() -> Problem {
    free(Class::FanPlanar, Style::Unconstrained)
}

#[test]
fn each_breach_is_named() {
    let class = |most| free(Class::KPlanar(most), Style::Unconstrained);
    for (edges, rows, problem, rule, culprit) in [
        ("a-b", "a b", fan().with_style(Style::Proper), Rule::FlatEdge, "a-b"),
        ("a-b", "a b", fan().with_style(Style::Upright), Rule::FlatEdge, "a-b"),
        ("a-b", "a / a-b / b", fan().with_style(Style::Proper), Rule::LongEdge, "a-b"),
        ("a-b", "a / a-b / b", fan().with_style(Style::Short), Rule::LongEdge, "a-b"),
        ("a-b", "a / / b", fan(), Rule::Bends, "a-b"),
        ("a-b", "a a-b / b", fan(), Rule::Bends, "a-b"),
        ("a-b c", "a c b", fan(), Rule::ThroughVertex, "a-b"),
        ("a>b", "b / a", fan().with_flow(Flow::Down), Rule::Flow, "a-b"),
        ("a-b a-c", "a / a-b a-c / c b", fan(), Rule::AdjacentCrossing, "a-b"),
        ("a-b c-d", "a c / c-d a-b / b d", fan(), Rule::DoubleCrossing, "a-b"),
        ("a-b c-d", "a c / d b", class(0), Rule::TooManyCrossings, "a-b"),
        ("a-b c-d", "c / a c-d b / d", class(0), Rule::TooManyCrossings, "a-b"),
        ("a-b c-d c-e", "a c / d e b", class(1), Rule::TooManyCrossings, "a-b"),
        ("a-b c-d c-e c-f", "a c / d e f b", class(2), Rule::TooManyCrossings, "a-b"),
        ("a-b c-d e-f", "a c e / d f b", fan(), Rule::Fan, "a-b"),
        ("a-b c-d e-f", "c e / a c-d e-f b / d f", fan(), Rule::Fan, "a-b"),
        // The first two share c, and the last two share e.
        ("a-b c-d c-e f-e", "a c f / d e b", fan(), Rule::Fan, "a-b"),
        // From c, one edge crosses a-b from the left, and one goes round a and crosses from the right.
        ("a-b c-d c-e", "c / c-d a c-e / a-b d c-e / e b", fan(), Rule::SameSide, "a-b"),
    ] {
        let fault = check(edges, rows, &problem).expect_err(rows);
        assert_eq!(fault.rule(), rule, "{rows}: {fault}");
        assert!(
            fault.edges().iter().any(|(source, target)| format!("{source}-{target}") == culprit),
            "{fault}"
        );
        assert!(
            fault.to_string().contains(culprit) && fault.to_string().starts_with(&rule.to_string()),
            "{fault}"
        );
    }
}

#[test]
fn valid_drawings_pass_and_their_crossings_are_counted() {
    for (edges, rows, problem, crossings) in [
        ("a-b c-d c-e c-f", "a c / d e f b", fan(), 3),
        ("a-b c-d c-e", "c / a c-d c-e b / d e", fan(), 2),
        ("a-b c-d c-e", "c / c-d a c-e / a-b d c-e / e b", fan().with_class(Class::KPlanar(2)), 2),
        ("a>b b>c c>a", "a / b c-a / c", fan().with_flow(Flow::Down), 0),
        ("a>b", "b a", fan().with_flow(Flow::Down), 0),
    ] {
        assert_eq!(check(edges, rows, &problem).unwrap().crossings, crossings, "{rows}");
    }
}

#[test]
fn missing_and_misplaced_things_are_faults() {
    let graph = graph("a-b b-c");
    let good = drawn(&graph, "a c / b");
    let (points, routes) = (good.points().to_vec(), good.routes().to_vec());
    let moved = |point| [&points[..2], &[point]].concat();
    for (drawing, rule) in [
        (Drawing::new(2, points[..2].to_vec(), routes.clone()), Rule::Coverage),
        (Drawing::new(2, points.clone(), routes[..1].to_vec()), Rule::Coverage),
        (Drawing::new(2, points.clone(), [&routes[..], &routes[..1]].concat()), Rule::Coverage),
        (Drawing::new(1, points.clone(), routes.clone()), Rule::Layers),
        (Drawing::new(2, moved(Point::new(0, 0)), routes.clone()), Rule::Layers),
        (Drawing::new(2, moved(points[0]), routes.clone()), Rule::SharedPoint),
    ] {
        assert_eq!(verify(&graph, &fan(), &drawing).unwrap_err().rule(), rule, "{drawing:?}");
    }
    assert_eq!(verify(&graph, &fan().with_max_layers(1), &good).unwrap_err().rule(), Rule::Layers);
}

#[test]
fn misfits_are_exempt() {
    let graph = graph("a-b c-d e-f");
    let bad = drawn(&graph, "a c e / d f b");
    let mut routes = bad.routes().to_vec();
    routes[0].misfit = true;
    let report = verify(&graph, &fan(), &Drawing::new(2, bad.points().to_vec(), routes)).unwrap();
    assert_eq!((report.crossings, report.misfits), (0, 1));
}
