//! The verifiers agree with the definitions on damaged bars and bags, and find every kind of flaw.

use std::collections::HashSet;
use std::mem::discriminant;

use fanplanar::visibility::{Bar, Bars, Flaw, Sight, verify_bags, verify_bars};
use fanplanar::{Graph, Style, Vertex};
use fastrand::Rng;

use super::{definitions, random_drawing};
use crate::support::graph;

fn samples(rng: &mut Rng) -> Vec<Bars> {
    let drawings = (0..3000).map(|round| random_drawing(rng, 1 + round % 3, Style::Short, 80));
    let bars = drawings.map(|(graph, drawing)| Bars::of_drawing(&graph, &drawing).unwrap());
    bars.filter(|bars| !bars.sights().is_empty()).collect()
}

fn any_vertex(rng: &mut Rng, graph: &Graph) -> Vertex {
    rng.choice(graph.vertices()).unwrap()
}

#[test]
fn damaged_bars() {
    let (mut rng, mut verdicts) = (Rng::with_seed(2), HashSet::new());
    for sample in samples(&mut rng) {
        let (graph, mut bars, mut sights) =
            (sample.graph(), sample.bars().to_vec(), sample.sights().to_vec());
        let (bar, sight) = (rng.usize(..bars.len()), rng.usize(..sights.len()));
        let nudged = |value: u32, rng: &mut Rng| value.saturating_add_signed(rng.i32(-3..=3));
        match rng.u8(..8) {
            0 => bars[bar].y = nudged(bars[bar].y, &mut rng),
            1 => bars[bar].x1 = nudged(bars[bar].x1, &mut rng),
            2 => bars[bar].x2 = nudged(bars[bar].x2, &mut rng),
            3 => bars[bar] = Bar::new(nudged(bars[bar].y, &mut rng), 0, u32::MAX),
            4 => sights[sight].target = any_vertex(&mut rng, graph),
            5 => sights.push(sights[sight]),
            _ => sights[sight].x = nudged(sights[sight].x, &mut rng),
        }
        let verdict = verify_bars(graph, &bars, &sights);
        assert_eq!(verdict.clone().ok(), definitions::depth(graph, &bars, &sights), "{bars:?} {sights:?}");
        verdicts.insert(verdict.as_ref().err().map(discriminant));
    }
    assert_eq!(verdicts.len(), 8, "seven kinds of flaw, and none");
}

#[test]
fn damaged_bags() {
    let (mut rng, mut verdicts) = (Rng::with_seed(3), HashSet::new());
    for sample in samples(&mut rng) {
        let (graph, mut bags) = (sample.graph(), sample.decomposition().bags().collect::<Vec<_>>());
        let (bag, other) = (rng.usize(..bags.len()), rng.usize(..bags.len()));
        match rng.u8(..4) {
            0 => bags.swap(bag, other),
            1 => bags[bag].push(any_vertex(&mut rng, graph)),
            2 => _ = bags[bag].remove(0),
            _ => _ = bags.remove(bag),
        }
        let verdict = verify_bags(graph, &bags);
        assert_eq!(verdict.clone().ok(), definitions::width(graph, &bags), "{bags:?}");
        verdicts.insert(verdict.as_ref().err().map(discriminant));
    }
    assert_eq!(verdicts.len(), 4, "three kinds of flaw, and none");
}

#[test]
fn a_vertex_of_another_graph_is_a_flaw() {
    let (small, foreign) = (graph("a"), graph("a b").vertex("b").unwrap());
    let (bar, sight) = (Bar::new(0, 0, 0), Sight::new(foreign, foreign, 0));
    assert_eq!(verify_bags(&small, [[foreign]]), Err(Flaw::ForeignVertex));
    assert_eq!(verify_bars(&small, &[bar], &[sight]), Err(Flaw::ForeignVertex));
    assert_eq!(verify_bars(&small, &[], &[]), Err(Flaw::MissingVertex("a".into())));
}
