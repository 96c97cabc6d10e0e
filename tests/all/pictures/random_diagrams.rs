//! Random drawings with nested clusters, outside labels and ports, in all four directions.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use super::diagrams::titled;
use super::placement::ends;
use super::random::{VERTICES, random_picture};
use super::shapes::{Frame, crossings, polyline};
use super::*;

const ROUNDS: u64 = 60;

fn caption(text: &str) -> Value {
    json!({"content": {"lines": [{"spans": [{"text": text}]}]}})
}

/// Runs of `within` that are apart, and runs within those.
fn add_runs(rng: &mut Rng, within: Range<usize>, runs: &mut Vec<Range<usize>>) {
    let mut start = within.start + rng.usize(..2);
    while start < within.end && runs.len() < 6 {
        let run = start..rng.usize(start + 1..=within.end);
        start = run.end + rng.usize(..2);
        runs.push(run.clone());
        if rng.bool() {
            add_runs(rng, run, runs);
        }
    }
}

/// Returns the members of each cluster too.
pub fn random_diagram(round: u64, has_ports: bool) -> (Solution, Vec<Vec<usize>>) {
    let (rng, solution) = (&mut Rng::with_seed(round), random_picture(round).0);
    let (mut order, mut runs): (Vec<usize>, _) = ((0..VERTICES).collect(), Vec::new());
    order.sort_by_key(|&vertex| solution.drawing().unwrap().points()[vertex].x);
    add_runs(rng, 0..VERTICES, &mut runs);
    let clusters: Vec<Vec<usize>> = runs.into_iter().map(|run| order[run].to_vec()).collect();
    let solution = edited(&solution, |result| {
        (result["left_to_right"], result["look"]) = (rng.bool().into(), json!({"reversed": rng.bool()}));
        for (number, members) in clusters.iter().enumerate() {
            let (id, ids) = (format!("c{number}"), members.iter().map(usize::to_string).collect::<Vec<_>>());
            result["pins"].as_array_mut().unwrap().push(json!({"cluster": [id, ids]}));
            let title = json!({"caption": caption(&"T".repeat(rng.usize(1..20))), "at_bottom": rng.bool()});
            result["look"]["clusters"][id] = json!({"title": title});
        }
        for vertex in result["drawing"]["vertices"].as_array_mut().unwrap() {
            let field = |port: &str| json!({"port": port, "content": caption(port)["content"]});
            if has_ports {
                let fields =
                    json!([field("p"), {"content": {"fields": [field("q"), field("r")]}}, field("s")]);
                vertex["look"] = json!({"shape": "box", "detail": {"content": {"fields": fields}}});
            } else if rng.usize(..3) == 0 {
                vertex["look"]["detail"] = json!({"outside_label": caption("outside")});
            }
        }
        for list in ["edges", "parallel_edges", "loops"] {
            for edge in result["drawing"][list].as_array_mut().unwrap() {
                let end = |()| match rng.usize(..8) {
                    choice @ 0..4 if has_ports => json!({"port": {"name": "pqrs"[choice..=choice]}}),
                    7 => json!({"label": caption("0..*")}),
                    _ => json!({}),
                };
                edge["look"]["detail"] = json!({"ends": ([(); 2].map(end))});
            }
        }
    });
    (solution, clusters)
}

/// Saves each picture that fails the check, to be looked at.
fn for_random_diagrams(has_ports: bool, check: impl Fn(&Solution, &[Vec<usize>], &Document<'_>)) {
    let failures = (0..ROUNDS).filter_map(|round| {
        let (solution, clusters) = random_diagram(round, has_ports);
        let svg = plain(&solution, Format::Svg);
        let document = Document::parse(&svg).unwrap();
        catch_unwind(AssertUnwindSafe(|| check(&solution, &clusters, &document))).err()?;
        let path = format!("{}/diagram-{has_ports}-{round}.svg", env!("CARGO_TARGET_TMPDIR"));
        println!("The picture is {path}");
        fs::write(path, &svg).unwrap();
        Some(round)
    });
    assert_eq!(failures.take(10).collect::<Vec<_>>(), [0; 0]);
}

fn check_boxes_and_text(clusters: &[Vec<usize>], document: &Document<'_>) {
    let vertices: Vec<Frame> = groups(document, "vertex").into_iter().map(Frame::of_vertex).collect();
    let boxes: Vec<_> = (0..clusters.len()).map(|number| titled(document, &format!("c{number}"))).collect();
    for (at, (members, &group)) in clusters.iter().zip(&boxes).enumerate() {
        let own = Frame::of_vertex(group);
        assert!(own.holds(Frame::of_text(group).unwrap()));
        for (vertex, frame) in vertices.iter().map(|frame| frame.grown(4.0)).enumerate() {
            assert!(
                if members.contains(&vertex) { own.holds(frame) } else { !own.meets(frame) },
                "{vertex} and c{at}"
            );
        }
        for (outer, other) in clusters.iter().zip(boxes[..at].iter().map(|&other| Frame::of_vertex(other))) {
            assert!(if outer.contains(&members[0]) {
                other.holds(own.grown(4.0))
            } else {
                !other.meets(own.grown(4.0))
            });
        }
    }
    let runs: Vec<Frame> = elements(document, "text").into_iter().map(Frame::of_run).collect();
    for (at, run) in runs.iter().enumerate() {
        assert!(!runs[..at].iter().any(|other| other.meets(*run)), "{run:?}");
        assert!(vertices.iter().all(|vertex| vertex.holds(*run) || !vertex.meets(*run)), "{run:?}");
    }
}

/// The pairs of ends of edges that cross and have no end in common, and whether any that have one cross.
fn crossed(document: &Document<'_>) -> (u64, bool) {
    let bound = groups(document, "edge").into_iter().filter(|edge| edge.attribute("class") == Some("edge"));
    let lines: Vec<_> = bound.map(|edge| (ends(edge), polyline(edge))).collect();
    let (mut apart, mut has_more) = (BTreeSet::new(), false);
    for (at, (ends, line)) in lines.iter().enumerate() {
        for (other_ends, _) in lines[..at].iter().filter(|(_, other)| crossings(line, other) > 0) {
            if ends.iter().any(|end| other_ends.contains(end)) {
                has_more |= ends[0] != ends[1] && other_ends[0] != other_ends[1];
            } else {
                apart.insert([ends.min(other_ends), ends.max(other_ends)]);
            }
        }
    }
    (apart.len() as u64, has_more)
}

#[test]
fn boxes_hold_their_members_and_add_no_crossing() {
    for_random_diagrams(false, |solution, clusters, document| {
        check_boxes_and_text(clusters, document);
        assert_eq!(crossed(document), (solution.crossings().unwrap(), false));
    });
}

#[test]
fn ports_add_no_crossing_in_silence() {
    for_random_diagrams(true, |solution, clusters, document| {
        check_boxes_and_text(clusters, document);
        let (apart, has_more) = crossed(document);
        assert_eq!(Some(apart), solution.crossings());
        assert!(
            !has_more || write::picture_notes(solution, &PictureOptions::new())[0].starts_with("ports force")
        );
    });
}
