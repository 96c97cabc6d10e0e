//! The trees whose pathwidth meets the theorems.

use std::time::Duration;

use fanplanar::families::tight_tree;
use fanplanar::pathwidth::Pathwidth;
use fanplanar::visibility::Bars;
use fanplanar::{Class, Options, ReasonKind, Status, Style, solve, verify};

use crate::command::run;
use crate::support::parse;

const STYLES: [(Style, u32); 2] = [(Style::Proper, 0), (Style::Short, 1)];

#[test]
fn all_four_families_have_the_pathwidth_of_their_theorem() {
    let fan_planar = (1..=5).map(|layers| (Class::FanPlanar, layers, 2 * layers - 2));
    let one_planar = (0..=3).map(|k| (Class::KPlanar(1), 2 * k + 1, 3 * k));
    for (class, layers, width) in fan_planar.chain(one_planar) {
        for (style, flat) in STYLES {
            let tree = tight_tree(class, style, layers).unwrap();
            let (graph, problem) = (tree.graph(), tree.problem());
            assert_eq!((problem.class(), problem.style(), tree.height()), (class, style, Some(layers)));
            assert_eq!(verify(graph, problem, tree.drawing().unwrap()).unwrap().misfits, 0);
            assert_eq!(graph.edges().len() + 1, graph.vertex_count());
            assert_eq!(Pathwidth::of(graph).unwrap().exact(), Some((width + flat) as usize));
            assert_eq!(tree.status() == Status::Optimal, class == Class::FanPlanar || layers <= 3);
            assert!(Bars::of_solution(&tree).unwrap().decomposition().width() >= (width + flat) as usize);
        }
    }
}

#[test]
fn fan_planar_heights_are_proved_without_search() {
    for layers in 4..=5 {
        for (style, _) in STYLES {
            let tree = tight_tree(Class::FanPlanar, style, layers).unwrap();
            // A limit, so that a lost bound fails the test and does not hang it.
            let options = Options::new().with_tidying(false).with_time_limit(Duration::from_secs(60));
            let lowest = solve(tree.graph(), tree.problem(), &options).unwrap();
            let lower =
                solve(tree.graph(), &tree.problem().clone().with_max_layers(layers - 1), &options).unwrap();
            assert_eq!((lowest.status(), lowest.height()), (Status::Optimal, Some(layers)));
            assert_eq!(lower.status(), Status::Infeasible);
            for solution in [lowest, lower] {
                assert_eq!(solution.reason().unwrap().kind(), ReasonKind::Pathwidth);
                assert_ne!(solution.engine(), "sat");
            }
        }
    }
}

#[test]
fn the_command_writes_a_result_a_picture_or_the_tree() {
    let generate = |flags: &str| run(&format!("generate tight-tree {flags}"), "");
    let result = generate("--class 1-planar --style short --layers 3 --to json").out;
    assert!(run("verify -", &result).out.starts_with("stdin: valid: 1-planar, short, 3 layers"));
    assert!(generate("--layers 2 --to svg").out.ends_with("</svg>\n"));
    assert_eq!(parse(generate("--layers 3 --to sparse6").out).vertex_count(), 151);

    for (flags, reason) in [
        ("--layers 0", "at least one layer"),
        ("--layers 9", "the tallest fan-planar proper tree has 8 layers"),
        ("--layers 4294967295 --class 1-planar --style short", "has 9 layers"),
        ("--layers 4 --class 1-planar", "odd number"),
        ("--layers 3 --class planar", "fan-planar or 1-planar"),
        ("--layers 3 --style upright", "proper or short"),
    ] {
        let outcome = generate(flags);
        assert!(outcome.code == 2 && outcome.messages.contains(reason), "{}", outcome.messages);
    }
}
