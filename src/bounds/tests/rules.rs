//! A bound is reported only for rules that are at least as strict as those of its proof.

use fastrand::Rng;

use super::planted::{STYLES, planted, with_directions};
use crate::instance::Rules;
use crate::model::{Class, Flow, Pin, Problem, Style};
use crate::verify::verify;

fn allows(looser: &Problem, stricter: &Problem) -> bool {
    Rules::of(looser).allow_all_of(&Rules::of(stricter))
}

#[test]
fn a_bound_under_a_flow_pins_or_a_width_is_not_reported_without_them() {
    let with_flow = |flow| Problem::new(Class::FanPlanar, Style::Unconstrained, flow);
    let (free, down) = (with_flow(Flow::Free), with_flow(Flow::Down));
    let pairs = [
        (free.clone(), down.clone()),
        (down.clone(), with_flow(Flow::Forward)),
        (free.clone(), free.clone().with_pins([Pin::Same(vec!["a".into(), "b".into()])])),
        (free.clone(), free.clone().with_max_width(4)),
        (free.clone().with_max_width(4), free.with_max_width(3)),
    ];
    for (looser, stricter) in &pairs {
        assert!(allows(looser, stricter) && !allows(stricter, looser), "{looser:?} {stricter:?}");
    }
    // A loose edge closes no cycle, so the flow then binds the others on it. Neither problem is the stricter.
    let loose = down.clone().with_pins([Pin::Loose(["a".into(), "b".into()])]);
    assert!(!allows(&loose, &down) && !allows(&down, &loose));
}

#[test]
fn rules_that_claim_to_be_looser_accept_each_drawing() {
    let classes = [Class::FanPlanar, Class::PLANAR, Class::KPlanar(1), Class::KPlanar(2)];
    let (mut rng, mut counts) = (Rng::with_seed(24), [0; 2]);
    for round in 0..120 {
        let (class, style) = (classes[round / 4 % 4], STYLES[round % 5]);
        let (_, drawing) = planted(&mut rng, &Problem::new(class, style, Flow::Free), 3, 4);
        let problem = Problem::new(class, style, [Flow::Down, Flow::Forward][round % 2]);
        let (graph, problem, drawing) = with_directions(&mut rng, &drawing, problem, round % 4 > 1);
        let problem = problem.with_max_width(4);
        for _ in 0..100 {
            let flow = [Flow::Free, Flow::Down, Flow::Forward][rng.usize(..3)];
            let mut pins = problem.pins()[..if rng.bool() { problem.pins().len() } else { 0 }].to_vec();
            pins.extend((rng.u8(..4) == 0).then(|| Pin::Layer("0".into(), rng.u32(1..=2))));
            let other = Problem::new(classes[rng.usize(..4)], STYLES[rng.usize(..5)], flow);
            let other = other.with_pins(pins).with_max_width(rng.u32(3..=6));
            let is_valid = verify(&graph, &other, &drawing).is_ok();
            assert!(is_valid || !allows(&other, &problem), "{other:?} {problem:?}: {:?}", graph.edges());
            counts[0] += usize::from(!is_valid);
            counts[1] += usize::from(allows(&other, &problem));
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}
