//! Pins and the limit on width, as far as levels and headings can state them.

use super::super::solver::Lit;
use super::guided::Guided;
use super::parts::Parts;
use crate::exact::sat::terms::Halted;
use crate::instance::{Pinning, Stop};

pub(super) fn encode(
    solver: &mut Guided,
    parts: Parts<'_>,
    pins: &Pinning,
    stop: &Stop,
) -> Result<(), Halted> {
    let Parts { embedding, corners, levels } = parts;
    let (skeleton, layers) = (&embedding.skeleton, 0..levels.layers());
    let from = |vertex: usize, layer: i32| levels.at_least(vertex, 2 * layer);
    for (index, group) in pins.groups.iter().enumerate() {
        Halted::check(stop)?;
        let first = group.members[0];
        for &member in &group.members[1..] {
            layers.clone().for_each(|layer| solver.equal(from(first, layer), from(member, layer), &[]));
        }
        if let Some(layer) = group.layer {
            solver.add(&[from(first, layer as i32)]);
            solver.add(&[!from(first, layer as i32 + 1)]);
        }
        if pins.is_exclusive[0] && group.layer != Some(0) {
            solver.add(&[from(first, 1)]);
        }
        for other in
            skeleton.vertices().take_while(|_| group.is_bottom).filter(|&other| pins.group[other] != index)
        {
            let apart = i32::from(pins.is_exclusive[1]);
            layers.clone().for_each(|layer| solver.add(&[!from(other, layer), from(first, layer + apart)]));
        }
        for &[left, right] in &group.order {
            let joining = skeleton.incident(left).find(|&(neighbour, _)| neighbour == right);
            joining
                .into_iter()
                .for_each(|(_, link)| solver.add(&[corners.rises[embedding.dart_from(left, link)]]));
        }
    }
    for layer in layers.filter(|_| (pins.width as usize) < skeleton.vertex_count()) {
        Halted::check(stop)?;
        let here: Vec<Lit> =
            skeleton.vertices().map(|vertex| levels.is_on(solver, vertex, 2 * layer)).collect();
        solver.at_most(pins.width as usize, &here);
    }
    Ok(())
}
