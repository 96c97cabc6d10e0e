//! Lists the slots that a draft of the drawing has for the next vertex, and makes a new draft with the vertex in one.
//! An *anchor* is a placed neighbour of that vertex.

use std::ops::Range;

use super::analysis::Analysis;
use super::draft::{Draft, Scorer};
use super::forecast::{Anchor, PlannedStep, VertexForecast};
use super::front::{DraftFront, FrontRouter, ItemAt};
use super::history::Addition;
use super::levels::VertexLevels;
use super::row::{DOWN, RowItem, UP, WALLS};
use super::weights::{MISFIT, Weights};
use crate::instance::fan::DrawnLink;
use crate::model::Style;

const TICKS_PER_SLOT: u64 = 45;
const TICKS_PER_DRAFT: u64 = 600;
const TICKS_PER_ROW: u64 = 45;
const TICKS_PER_WAY: u64 = 80;
/// The share of the price of its links that a draft still bears a step later. Old links no longer affect what can
/// follow.
const MEMORY: f32 = 0.94;
/// What a slot is guessed to cost for each usable slot to its right, and for each vertex with links to come to its
/// left.
const DEPTH_GUESS: f32 = 0.4;
const SHUTTING_GUESS: f32 = 0.3;
/// A long link is guessed to cross what ends further right, up to so many pieces.
const MOST_GUESSED_CROSSINGS: u32 = 3;

/// A slot for the next vertex in one draft.
pub(super) struct SlotGuess {
    /// A guess at the score of the new draft.
    pub guess: f32,
    pub draft: u32,
    layer: u8,
    slot: u8,
    tension: f32,
    stretch: f32,
}

pub(super) struct DraftExtender<'a> {
    pub scorer: Scorer,
    pub router: FrontRouter,
    /// The layers between the highest and the lowest level.
    pub spread: f32,
    /// The number that the history gives to the top layer. It falls as layers are added above.
    pub top: i16,
    /// Whether links may be left out.
    pub is_lenient: bool,
    /// By vertex: how far it lies from its level, in the draft that was last measured.
    pub offsets: Vec<f32>,
    levels: &'a VertexLevels,
    style: Style,
    is_directed: bool,
    /// Scratch space: where each anchor lies; and the span of its link, with its index among the anchors.
    places: Vec<Option<ItemAt>>,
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

impl<'a> DraftExtender<'a> {
    pub fn new(Analysis { task, levels, depths, .. }: &'a Analysis<'a>) -> Self {
        let (count, style) = (task.skeleton.vertex_count(), task.style);
        let forecasts = vec![VertexForecast::default(); count];
        Self {
            scorer: Scorer {
                weights: Weights::usual(style),
                forecasts,
                allows_flat: style.allows_flat(),
                has_depths: depths.is_some(),
            },
            router: FrontRouter::new(),
            spread: 0.0,
            top: 0,
            is_lenient: false,
            offsets: vec![0.0; count],
            levels,
            style,
            is_directed: task.skeleton.has_downward_links(),
            places: Vec::new(),
            queue: Vec::new(),
            ticks: 0,
        }
    }

    /// Returns the work done since the last call.
    pub fn take_ticks(&mut self) -> u64 {
        std::mem::take(&mut self.ticks) + TICKS_PER_WAY * std::mem::take(&mut self.router.work)
    }

    fn home(&self, vertex: u32, front: &DraftFront) -> f32 {
        front.middle() + self.spread * self.levels.level[vertex as usize]
    }

    /// Fills in `offsets`, and returns how far from its level the springs would hold the next vertex.
    pub fn measure_offsets(&mut self, front: &DraftFront) -> f32 {
        let mut rest = 0.0;
        for (layer, vertex) in front.active() {
            let offset = layer as f32 - self.home(vertex, front);
            self.offsets[vertex as usize] = offset;
            rest += offset * self.scorer.forecasts[vertex as usize].share;
        }
        rest
    }

    /// The layers that leave room for the downward paths through the vertex, and for short paths to it.
    /// Misfits may be long, so a lenient step minds only the downward paths, and only while some layer has room for them.
    fn layers(&self, front: &DraftFront, vertex: u32) -> Range<usize> {
        let height = front.rows.len();
        if !self.is_directed && (self.is_lenient || self.style.allows_long()) {
            return 0..height;
        }
        let [above, below] = self.levels.margins[vertex as usize].map(|margin| margin as usize);
        let mut layers = if above + below < height { above..height - below } else { 0..height };
        for (layer, other) in front.active() {
            let VertexForecast { clearance: [above, below], distance, .. } =
                self.scorer.forecasts[other as usize];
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

    pub fn list_candidates(
        &mut self,
        number: u32,
        draft: &Draft,
        step: &PlannedStep,
        candidates: &mut Vec<SlotGuess>,
    ) {
        let (front, weights, rest) = (&draft.front, self.scorer.weights, self.measure_offsets(&draft.front));
        self.places.clear();
        self.places.extend(step.anchors.iter().map(|anchor| front.find(anchor.vertex)));
        // The ways out of the anchors are scored anew once their links are drawn.
        let confinement = |&place: &ItemAt| self.scorer.confinement(front, place, front.item(place)).0;
        let base = draft.score - self.places.iter().flatten().map(confinement).sum::<f32>();
        for layer in self.layers(front, step.vertex) {
            let fits = |(anchor, place): (&Anchor, &Option<ItemAt>)| {
                place.is_some_and(|place| may_span(self.style, anchor, layer, place.0))
            };
            if !self.is_lenient && !step.anchors.iter().zip(&self.places).all(fits) {
                continue;
            }
            let offset = layer as f32 - self.home(step.vertex, front);
            let stretch: f32 =
                step.anchors.iter().map(|a| (offset - self.offsets[a.vertex as usize]).powi(2)).sum();
            let tension = step.stiffness * (offset - rest).powi(2) - stretch - weights.tie * offset * offset;
            let bends: usize =
                self.places.iter().flatten().map(|place| place.0.abs_diff(layer).saturating_sub(1)).sum();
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
                        guess + links + shutting + self.scorer.confinement(front, (layer, slot), &item).0;
                    candidates.push(SlotGuess {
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

    /// A guess at the price of the links to a new item in a slot. Long links are routed only if the candidate is taken.
    fn price_links(
        &self,
        front: &DraftFront,
        step: &PlannedStep,
        (layer, slot): ItemAt,
        item: &RowItem,
    ) -> Option<f32> {
        let mut price = 0.0;
        for (anchor, &place) in step.anchors.iter().zip(&self.places) {
            let (from, to) =
                (DrawnLink::new([anchor.vertex, step.vertex]), DrawnLink::new([step.vertex, anchor.vertex]));
            let crossings = |place: ItemAt| match place.0 as isize - layer as isize {
                0 if place.1 <= slot => front.along_row(from, layer, place.1, slot),
                0 => front.along_row(to, layer, slot, place.1 - 1),
                -1 => front.through_strip(from, place.0, front.item(place), item).map(|way| way.1),
                1 => front.through_strip(to, layer, item, front.item(place)).map(|way| way.1),
                drop => Some(
                    item.right[if drop < 0 { UP } else { DOWN }].count_ones().min(MOST_GUESSED_CROSSINGS),
                ),
            };
            price += match place
                .filter(|place| may_span(self.style, anchor, layer, place.0))
                .and_then(crossings)
            {
                Some(count) => self.scorer.weights.crossing * count as f32,
                None => self.is_lenient.then_some(MISFIT)?,
            };
        }
        Some(price)
    }

    /// Returns the draft with the vertex in the slot, not scored yet, or `None` if a link does not fit and may not be
    /// left out.
    pub fn extend(&mut self, parent: &Draft, candidate: &SlotGuess, step: &PlannedStep) -> Option<Draft> {
        let (mut draft, layer, vertex) = (parent.clone(), candidate.layer as usize, step.vertex);
        let (Draft { front, history, misfits, .. }, weights) = (&mut draft, &self.scorer.weights);
        self.ticks += TICKS_PER_DRAFT + TICKS_PER_ROW * front.rows.len() as u64;
        let pitch = front.pitch;
        let x = front.row_mut(layer).insert(candidate.slot as usize, vertex, pitch);
        let (mut is_whole, mut link_price) =
            (front.row_mut(layer).trim(), weights.stretch * candidate.stretch);
        // Short links are drawn first. A longer one has more courses, so it can give way.
        let span = |anchor: &Anchor| front.find(anchor.vertex).map_or(0, |place| place.0.abs_diff(layer));
        self.queue.clear();
        self.queue.extend(step.anchors.iter().map(span).zip(0..));
        self.queue.sort_unstable();
        for anchor in self.queue.iter().map(|&(_, at)| &step.anchors[at]) {
            let (place, link) = (front.find(anchor.vertex), anchor.link);
            let drawn =
                place.filter(|place| may_span(self.style, anchor, layer, place.0)).and_then(|place| {
                    let own = (layer, front.rows[layer].find_active(vertex)?);
                    Some((
                        front.connect(own, place, &mut self.router)?,
                        layer.min(place.0) + 1..layer.max(place.0),
                    ))
                });
            if let Some((layer, at)) = place.filter(|_| anchor.closes) {
                front.row_mut(layer).active &= !(1 << at);
            }
            let Some((crossings, passed)) = drawn else {
                self.is_lenient.then_some(())?;
                history.push(Addition::Misfit { link });
                *misfits += 1;
                continue;
            };
            link_price += weights.crossing * crossings as f32 + weights.bend * passed.len() as f32;
            for layer in passed.rev() {
                history.push(Addition::Bend { link, x: self.router.bends[layer] });
                is_whole &= front.row_mut(layer).trim();
            }
        }
        if self.scorer.forecasts[vertex as usize].needs == [false; 3]
            && let Some(at) = front.rows[layer].find_active(vertex)
        {
            front.row_mut(layer).active &= !(1 << at);
        }
        history.push(Addition::Vertex { vertex, layer: layer as i16 + self.top, x });
        draft.tension += candidate.tension;
        draft.link_price = MEMORY * draft.link_price + link_price;
        (is_whole || self.is_lenient).then_some(draft)
    }
}
