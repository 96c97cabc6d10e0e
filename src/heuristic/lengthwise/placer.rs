//! Lists the slots that a draft has for the next vertex, and makes a new draft of one.

use std::ops::Range;

use super::draft::{Draft, Judge};
use super::forecast::{Anchor, Outlook, Step};
use super::front::{Front, Router, Spot};
use super::levels::Levels;
use super::row::{DOWN, Item, UP, WALLS};
use super::survey::Survey;
use super::trail::Mark;
use super::weights::{MISFIT, Weights};
use crate::instance::fan::DrawnLink;
use crate::model::Style;

const TICKS_PER_SLOT: u64 = 45;
const TICKS_PER_DRAFT: u64 = 600;
const TICKS_PER_ROW: u64 = 45;
const TICKS_PER_WAY: u64 = 80;
/// How much of the price of its links a draft still bears a step later. Old ones no longer bear on what can follow.
const MEMORY: f32 = 0.94;
/// Guesses at what the judge will say of a slot: for each better one to its right, and each active vertex to its left.
const DEPTH_GUESS: f32 = 0.4;
const SHUTTING_GUESS: f32 = 0.3;
/// A long link is guessed to cross what ends further right, up to so many pieces.
const MOST_GUESSED_CROSSINGS: u32 = 3;

/// A slot for the next vertex in one draft.
pub(super) struct Offer {
    /// At the score of the new draft.
    pub guess: f32,
    pub draft: u32,
    layer: u8,
    slot: u8,
    tension: f32,
    stretch: f32,
}

pub(super) struct Placer<'a> {
    pub judge: Judge,
    pub router: Router,
    /// The layers between the highest and the lowest level.
    pub spread: f32,
    /// The number of the top layer in the trail.
    pub top: i16,
    /// Whether links may be left out.
    pub is_lenient: bool,
    /// By vertex: how far it lies from its level, in the draft that was last measured.
    pub offsets: Vec<f32>,
    levels: &'a Levels,
    style: Style,
    is_directed: bool,
    /// Scratch space: the spot of each anchor; and its span, with its place among the anchors.
    spots: Vec<Option<Spot>>,
    queue: Vec<(usize, usize)>,
    ticks: u64,
}

/// Whether style and flow allow a link to the new vertex on `layer` from an anchor on `other`.
fn may_span(style: Style, anchor: &Anchor, layer: usize, other: usize) -> bool {
    match layer.abs_diff(other) {
        0 => style.allows_flat(),
        span => (span == 1 || style.allows_long()) && anchor.pull != if layer < other { -1 } else { 1 },
    }
}

impl<'a> Placer<'a> {
    pub fn new(Survey { task, levels, depths, .. }: &'a Survey<'a>) -> Self {
        let (count, style) = (task.skeleton.vertex_count(), task.style);
        let outlooks = vec![Outlook::default(); count];
        Self {
            judge: Judge {
                weights: Weights::usual(style),
                outlooks,
                allows_flat: style.allows_flat(),
                has_depths: depths.is_some(),
            },
            router: Router::new(),
            spread: 0.0,
            top: 0,
            is_lenient: false,
            offsets: vec![0.0; count],
            levels,
            style,
            is_directed: task.skeleton.has_downward_links(),
            spots: Vec::new(),
            queue: Vec::new(),
            ticks: 0,
        }
    }

    /// The work since the last call.
    pub fn take_ticks(&mut self) -> u64 {
        std::mem::take(&mut self.ticks) + TICKS_PER_WAY * std::mem::take(&mut self.router.work)
    }

    fn home(&self, vertex: u32, front: &Front) -> f32 {
        front.middle() + self.spread * self.levels.level[vertex as usize]
    }

    /// Returns how far from its level the next vertex would rest.
    pub fn measure_offsets(&mut self, front: &Front) -> f32 {
        let mut rest = 0.0;
        for (layer, vertex) in front.active() {
            let offset = layer as f32 - self.home(vertex, front);
            self.offsets[vertex as usize] = offset;
            rest += offset * self.judge.outlooks[vertex as usize].share;
        }
        rest
    }

    /// The layers that leave room for the downward paths through the vertex, and for short paths to it.
    /// Misfits may be long, so a lenient step minds only the downward paths, and only while some layer has room for them.
    fn layers(&self, front: &Front, vertex: u32) -> Range<usize> {
        let height = front.rows.len();
        if !self.is_directed && (self.is_lenient || self.style.allows_long()) {
            return 0..height;
        }
        let [above, below] = self.levels.margins[vertex as usize].map(|margin| margin as usize);
        let mut layers = if above + below < height { above..height - below } else { 0..height };
        for (layer, other) in front.active() {
            let Outlook { clearance: [above, below], distance, .. } = self.judge.outlooks[other as usize];
            if let Some(distance) = distance.map(usize::from).filter(|_| !self.is_lenient) {
                layers =
                    layers.start.max(layer.saturating_sub(distance))..layers.end.min(layer + distance + 1);
            }
            layers.start = layers.start.max(above.map_or(0, |above| layer + above as usize));
            layers.end =
                layers.end.min(below.map_or(height, |below| (layer + 1).saturating_sub(below as usize)));
        }
        if self.is_lenient && layers.is_empty() { 0..height } else { layers }
    }

    pub fn make_offers(&mut self, number: u32, draft: &Draft, step: &Step, offers: &mut Vec<Offer>) {
        let (front, weights, rest) = (&draft.front, self.judge.weights, self.measure_offsets(&draft.front));
        self.spots.clear();
        self.spots.extend(step.anchors.iter().map(|anchor| front.find(anchor.vertex)));
        // The anchors are judged anew once their links are drawn.
        let confinement = |&spot: &Spot| self.judge.confinement(front, spot, front.item(spot)).0;
        let base = draft.score - self.spots.iter().flatten().map(confinement).sum::<f32>();
        for layer in self.layers(front, step.vertex) {
            let fits = |(anchor, spot): (&Anchor, &Option<Spot>)| {
                spot.is_some_and(|spot| may_span(self.style, anchor, layer, spot.0))
            };
            if !self.is_lenient && !step.anchors.iter().zip(&self.spots).all(fits) {
                continue;
            }
            let offset = layer as f32 - self.home(step.vertex, front);
            let stretch: f32 =
                step.anchors.iter().map(|a| (offset - self.offsets[a.vertex as usize]).powi(2)).sum();
            let tension = step.stiffness * (offset - rest).powi(2) - stretch - weights.tie * offset * offset;
            let bends: usize =
                self.spots.iter().flatten().map(|spot| spot.0.abs_diff(layer).saturating_sub(1)).sum();
            let mut guess =
                base + weights.spring * tension + weights.stretch * stretch + weights.bend * bends as f32;
            let row = &front.rows[layer];
            for slot in
                (0..row.len).rev().filter(|&slot| row.items[slot].is_open && !row.items[slot].is_covered())
            {
                self.ticks += TICKS_PER_SLOT;
                let item = row.items[slot].successor(step.vertex);
                if let Some(links) = self.price_links(front, step, (layer, slot), &item) {
                    let shutting = SHUTTING_GUESS * row.active_up_to(slot) as f32;
                    let own =
                        guess + links + shutting + self.judge.confinement(front, (layer, slot), &item).0;
                    offers.push(Offer {
                        guess: own,
                        draft: number,
                        layer: layer as u8,
                        slot: slot as u8,
                        tension,
                        stretch,
                    });
                    guess += DEPTH_GUESS;
                } else if item.right[UP] & WALLS != 0 && item.right[DOWN] & WALLS != 0 {
                    break;
                }
            }
        }
    }

    /// A guess at the price of the links to a new item in a slot. Long links are routed only if the offer is taken.
    fn price_links(&self, front: &Front, step: &Step, (layer, slot): Spot, item: &Item) -> Option<f32> {
        let mut price = 0.0;
        for (anchor, &spot) in step.anchors.iter().zip(&self.spots) {
            let (from, to) =
                (DrawnLink::new([anchor.vertex, step.vertex]), DrawnLink::new([step.vertex, anchor.vertex]));
            let crossings = |spot: Spot| match spot.0 as isize - layer as isize {
                0 if spot.1 <= slot => front.along_row(from, layer, spot.1, slot),
                0 => front.along_row(to, layer, slot, spot.1 - 1),
                -1 => front.through_gap(from, spot.0, front.item(spot), item).map(|way| way.1),
                1 => front.through_gap(to, layer, item, front.item(spot)).map(|way| way.1),
                drop => Some(
                    item.right[if drop < 0 { UP } else { DOWN }].count_ones().min(MOST_GUESSED_CROSSINGS),
                ),
            };
            price += match spot.filter(|spot| may_span(self.style, anchor, layer, spot.0)).and_then(crossings)
            {
                Some(count) => self.judge.weights.crossing * count as f32,
                None => self.is_lenient.then_some(MISFIT)?,
            };
        }
        Some(price)
    }

    /// The draft with the vertex in the slot, not scored yet. `None` if a link does not fit and may not be left out.
    pub fn accept(&mut self, parent: &Draft, offer: &Offer, step: &Step) -> Option<Draft> {
        let (mut draft, layer, vertex) = (parent.clone(), offer.layer as usize, step.vertex);
        let (Draft { front, trail, misfits, .. }, weights) = (&mut draft, &self.judge.weights);
        self.ticks += TICKS_PER_DRAFT + TICKS_PER_ROW * front.rows.len() as u64;
        let pitch = front.pitch;
        let x = front.row_mut(layer).insert(offer.slot as usize, vertex, pitch);
        let (mut is_whole, mut mess) = (front.row_mut(layer).trim(), weights.stretch * offer.stretch);
        // A longer link has more courses, so it can give way.
        let span = |anchor: &Anchor| front.find(anchor.vertex).map_or(0, |spot| spot.0.abs_diff(layer));
        self.queue.clear();
        self.queue.extend(step.anchors.iter().map(span).zip(0..));
        self.queue.sort_unstable();
        for anchor in self.queue.iter().map(|&(_, at)| &step.anchors[at]) {
            let (spot, link) = (front.find(anchor.vertex), anchor.link);
            let drawn = spot.filter(|spot| may_span(self.style, anchor, layer, spot.0)).and_then(|spot| {
                let own = (layer, front.rows[layer].find_active(vertex)?);
                Some((front.connect(own, spot, &mut self.router)?, layer.min(spot.0) + 1..layer.max(spot.0)))
            });
            if let Some((layer, at)) = spot.filter(|_| anchor.closes) {
                front.row_mut(layer).active &= !(1 << at);
            }
            let Some((crossings, passed)) = drawn else {
                self.is_lenient.then_some(())?;
                trail.push(Mark::Misfit { link });
                *misfits += 1;
                continue;
            };
            mess += weights.crossing * crossings as f32 + weights.bend * passed.len() as f32;
            for layer in passed.rev() {
                trail.push(Mark::Bend { link, x: self.router.bends[layer] });
                is_whole &= front.row_mut(layer).trim();
            }
        }
        if self.judge.outlooks[vertex as usize].needs == [false; 3]
            && let Some(at) = front.rows[layer].find_active(vertex)
        {
            front.row_mut(layer).active &= !(1 << at);
        }
        trail.push(Mark::Vertex { vertex, layer: layer as i16 + self.top, x });
        draft.tension += offer.tension;
        draft.mess = MEMORY * draft.mess + mess;
        (is_whole || self.is_lenient).then_some(draft)
    }
}
