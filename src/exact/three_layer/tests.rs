use fastrand::Rng;

use super::scan::{Breadth, Scan};
use crate::exact::Answer;
use crate::exact::sat::{Edges, Height, Model};
use crate::instance::{Arrangement, Link, Skeleton, Stop, Task, translate};
use crate::model::{Class, Flow, Graph, Problem, Style};
use crate::verify::verify;

const CLASSES: [Class; 4] = [Class::FanPlanar, Class::KPlanar(1), Class::FanPlanar, Class::PLANAR];
const STYLES: [Style; 5] =
    [Style::Unconstrained, Style::Proper, Style::Short, Style::Upright, Style::Unconstrained];

fn scanned(task: Task<'_>, breadth: Breadth) -> Answer {
    Scan::new(task, breadth, 0).unwrap().advance(u64::MAX, &Stop::default()).unwrap()
}

fn check(task: Task<'_>, arrangement: Arrangement) {
    let is_directed = task.skeleton.has_downward_links();
    let mut graph = Graph::numbered(task.skeleton.vertex_count(), is_directed);
    graph.join_all(
        &task
            .skeleton
            .links()
            .iter()
            .map(|link| link.ends().map(|end| end as u32).into())
            .collect::<Vec<_>>(),
    );
    let problem = Problem::new(task.class, task.style, if is_directed { Flow::Down } else { Flow::Free });
    let drawing = translate::to_drawing(task.skeleton, &task.compacted(arrangement));
    verify(&graph, &problem.with_max_layers(3), &drawing)
        .unwrap_or_else(|fault| panic!("{fault}: {:?}", task.skeleton));
}

/// Offers random links to a star of paths, and keeps each with which there is still a drawing. So the graphs lie at
/// the border between yes and no, where a lost or a false move shows.
#[test]
fn it_agrees_with_the_sat_engine_on_graphs_that_only_just_fit_or_fail() {
    let (mut rng, mut answers) = (Rng::with_seed(3), [0; 2]);
    let rounds = std::env::var("FANPLANAR_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap());
    for round in 0..rounds {
        let (count, is_directed) = (rng.usize(6..=9), round % 3 == 0);
        let (class, style) = (CLASSES[round % 4], STYLES[round % 5]);
        let mut links: Vec<Link> = (1..count)
            .map(|vertex| Link::new(rng.usize(..vertex.div_ceil(2)), vertex, is_directed))
            .collect();
        let mut pairs: Vec<_> =
            (0..count).flat_map(|b| (0..b).map(move |a| Link::new(a, b, is_directed))).collect();
        pairs.retain(|pair| !links.contains(pair));
        rng.shuffle(&mut pairs);
        let mut refusals = 0;
        while let Some(link) = pairs.pop().filter(|_| refusals < 3) {
            links.push(link);
            let skeleton = Skeleton::new(count, links.clone());
            let task = Task::new(&skeleton, class, style);
            let mut model = Model::new(task, Edges::All, 0, &Stop::default()).ok().unwrap();
            let fits = matches!(model.decide(Height::AtMost(3), u64::MAX), Answer::Drawn(_));
            match scanned(task, Breadth::All) {
                Answer::Drawn(arrangement) if fits => check(task, arrangement),
                Answer::Refuted if !fits => (_, refusals) = (links.pop(), refusals + 1),
                _ => panic!("the SAT engine says {fits}: {class} {style} {links:?}"),
            }
            assert!(!fits || !matches!(scanned(task, Breadth::Best(2)), Answer::Refuted));
            answers[usize::from(fits)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 100), "{answers:?}");
}
