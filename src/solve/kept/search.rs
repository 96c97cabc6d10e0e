//! Closes in on the height of one component of an embedding.

use std::collections::BTreeMap;

use super::super::bounds::{Bound, Cause, NEVER};
use super::super::portfolio::CLAUSE_LIMIT;
use super::{Engine, Setting};
use crate::embedding::{Embedding, Patches, Plan};
use crate::engines::reduction::Chain;
use crate::engines::sat::{Height, kept};
use crate::engines::{Answer, decomposition};
use crate::model::{Class, Layout};

/// Below this many clauses, SAT is quicker than tables are.
const SMALL_MODEL: u64 = 400_000;
/// The pairs of rows that tables get for each conflict that SAT would get.
const PAIRS_PER_CONFLICT: u64 = 2000;
/// Conflicts for one height. It doubles whenever no height was decided.
const FIRST_PATIENCE: u64 = 4000;

pub(super) struct Search<'a> {
    embedding: &'a Embedding,
    setting: Setting<'a>,
    /// Contracted if the style allows that.
    patches: Option<Patches>,
    pub bound: Bound,
    pub best: Option<Layout>,
    /// There is a drawing of this height if there is any.
    ceiling: u32,
    models: BTreeMap<Option<u32>, kept::Model<'a>>,
    patience: u64,
    has_tried_any: bool,
    /// Whether the borders of regions are so short that tables stay small.
    is_shallow: bool,
    pub engine: &'static str,
    pub too_large: bool,
}

impl<'a> Search<'a> {
    pub fn new(embedding: &'a Embedding, setting: Setting<'a>) -> Self {
        let (skeleton, style) = (&embedding.skeleton, setting.problem.style());
        let (bound, ceiling) = (Bound { layers: 1, cause: Cause::Vertex }, skeleton.vertex_count() as u32);
        let (patches, best, models) = (None, None, BTreeMap::new());
        let mut search = Self {
            embedding,
            setting,
            patches,
            bound,
            best,
            ceiling,
            models,
            patience: FIRST_PATIENCE,
            has_tried_any: false,
            is_shallow: false,
            engine: "",
            too_large: false,
        };
        if skeleton.links().is_empty() {
            search.best = Some(Layout::on_layers(skeleton, vec![0]));
            return search;
        }
        match if style.allows_long() {
            Ok(Patches::single(embedding))
        } else {
            Patches::contracted(embedding)
        } {
            Ok(patches) => search.examine(patches),
            Err(link) => {
                search.bound =
                    Bound { layers: NEVER, cause: Cause::Patch(skeleton.links()[link].ends().to_vec()) }
            }
        }
        if style.allows_long() && setting.options.engine == Engine::Auto {
            let plans = Plan::likely_easts(embedding).filter_map(|east| Plan::of_bearings(embedding, east));
            plans
                .min_by_key(|plan| plan.level.iter().max().copied())
                .into_iter()
                .for_each(|plan| search.offer(&plan));
        }
        search
    }

    /// Takes a plan whose layout is within the limit, and not too large to write down.
    fn offer(&mut self, plan: &Plan) {
        let spans = self
            .embedding
            .skeleton
            .links()
            .iter()
            .map(|link| link.ends())
            .map(|[a, b]| u64::from(plan.level[a].abs_diff(plan.level[b])));
        let fits =
            plan.level.iter().all(|level| level / 2 < self.setting.problem.max_layers().unwrap_or(NEVER));
        if fits && spans.sum::<u64>() < 10_000_000 {
            (self.best, self.engine) = (Some(self.embedding.layout(plan)), "coordinates");
        }
    }

    /// Straight up from a node lies a face whose top is a higher node, unless crossings share a gap.
    fn examine(&mut self, patches: Patches) {
        let (embedding, has_long) = (self.embedding, self.setting.problem.style().allows_long());
        let (_, depths) = patches.plane.radial_tree(patches.plane.face(patches.outer.unwrap_or(0)));
        let depth = depths.into_iter().max().unwrap_or(1);
        self.is_shallow = depth == 1 && embedding.skeleton.links().len() > 30;
        if patches.outer.is_some() && (!has_long || embedding.breach(Class::KPlanar(1)).is_none()) {
            let layers = if embedding.crossing_count() == 0 { 2 * depth - 1 } else { depth };
            self.bound =
                Bound { layers, cause: if layers > 1 { Cause::Depth(depth) } else { Cause::Vertex } };
        }
        if !has_long {
            self.ceiling = self.ceiling.min(2 * patches.plane.eccentricity(0) + 1);
        }
        self.patches = Some(patches);
    }

    /// `floor` layers are needed anyway.
    pub fn is_open(&self, floor: u32) -> bool {
        let enough =
            if self.setting.is_hasty { NEVER } else { self.setting.problem.max_layers().unwrap_or(floor) };
        !self.too_large
            && self.bound.layers != NEVER
            && self.best.as_ref().is_none_or(|best| best.height() > enough)
    }

    pub fn advance(&mut self, floor: u32) {
        let (lowest, limit) = (floor.max(self.bound.layers), self.setting.problem.max_layers());
        let top = limit.unwrap_or(NEVER).min(self.ceiling.max(lowest));
        // One layer below the best drawing must be decided in any case, so it gets the most effort.
        let (full, half) = (self.patience, self.patience / 2);
        let mut tries = match self.best.as_ref().map(|best| best.height() - 1) {
            Some(below) if below > lowest + 3 => {
                vec![(lowest, half), (lowest + 2, full), (below.min(2 * lowest + 1), half)]
            }
            Some(below) => vec![(lowest.midpoint(below + 1), half), (below, full), (lowest, half / 2)],
            None if limit.is_some_and(|limit| limit <= lowest + 2) => vec![(top, full)],
            None => [lowest, lowest + 2, 2 * lowest + 4].map(|layers| (layers.min(top), full)).to_vec(),
        };
        tries.dedup_by(|later, first| {
            first.1 = if later.0 == first.0 { full } else { first.1 };
            later.0 == first.0
        });
        let mut tries: Vec<_> =
            tries.into_iter().map(|(layers, effort)| (Height::AtMost(layers), effort)).collect();
        if self.best.is_none() && self.setting.problem.style().allows_long() && !self.has_tried_any {
            tries.insert(0, (Height::Any, full));
        } else if self.best.is_none() && lowest > 8 {
            // Climbing to the ceiling one layer at a time would be slow where there is no drawing.
            tries.insert(0, (Height::AtMost((2 * lowest).min(top)), full));
        }
        let mut is_hopeless = true;
        for (height, effort) in tries {
            let Some(answer) = self.decide(height, effort) else { continue };
            is_hopeless = false;
            match (answer, height) {
                (Answer::Undecided, _) => continue,
                (Answer::Drawn(layout), _) => {
                    // New models start from the new drawing.
                    self.models.clear();
                    self.best = Some(layout).filter(|layout| layout.height() <= limit.unwrap_or(NEVER))
                }
                (Answer::Refuted, Height::AtMost(layers)) if layers < self.ceiling => {
                    self.bound = Bound { layers: layers + 1, cause: Cause::Search }
                }
                (Answer::Refuted, _) => self.bound = Bound { layers: NEVER, cause: Cause::Search },
            }
            self.has_tried_any |= height == Height::Any;
            let heights = self.bound.layers..self.best.as_ref().map_or(NEVER, Layout::height);
            self.models
                .retain(|layers, _| layers.map_or(!self.has_tried_any, |layers| heights.contains(&layers)));
            return;
        }
        self.too_large = is_hopeless || self.setting.is_hasty;
        self.patience = self.patience.saturating_mul(2);
    }

    /// `None` if the chosen engine can do nothing at this height.
    fn decide(&mut self, height: Height, conflicts: u64) -> Option<Answer> {
        let Setting { problem, options, stop, .. } = self.setting;
        let (embedding, style, patches) = (self.embedding, problem.style(), self.patches.as_ref()?);
        let clauses = kept::clause_estimate(embedding, height);
        let layers = if let Height::AtMost(layers) = height { Some(layers) } else { None };
        let is_decided = |answer: &Answer| !matches!(answer, Answer::Undecided) || stop.is_due();
        if let Some(layers) = layers {
            if options.engine == Engine::Reduction {
                self.engine = "reduction";
                return Some(by_reduction(embedding, self.setting, layers)).filter(is_decided);
            }
            let is_alone = options.engine == Engine::Decomposition
                || options.engine == Engine::Auto && clauses > CLAUSE_LIMIT;
            let suits_tables = clauses > SMALL_MODEL && layers <= 5 || self.is_shallow && layers <= 6;
            if is_alone || options.engine == Engine::Auto && suits_tables {
                let work = if is_alone {
                    u64::MAX
                } else {
                    conflicts.saturating_mul(PAIRS_PER_CONFLICT).saturating_add(10 * clauses)
                };
                let answer = Some(decomposition::decide(embedding, patches, style, layers, work, stop))
                    .filter(is_decided);
                if is_alone || answer.is_some() {
                    self.engine = "decomposition";
                    return answer;
                }
            }
        } else if self.bound.layers < 6
            && (!matches!(options.engine, Engine::Auto | Engine::Sat)
                || clauses > SMALL_MODEL && self.patience == FIRST_PATIENCE)
        {
            // Low heights are cheap, so they go first. Only SAT can rule out all heights at once.
            return None;
        }
        if clauses > CLAUSE_LIMIT {
            return None;
        }
        self.engine = "sat";
        if !self.models.contains_key(&layers) {
            let higher = self.best.as_ref();
            let Ok(model) = kept::Model::new(embedding, style, height, higher, options.seed, stop) else {
                return Some(Answer::Undecided);
            };
            self.models.insert(layers, model);
        }
        self.models.get_mut(&layers).map(|model| model.decide(conflicts))
    }
}

/// Where the outer region is free, each face gets its turn.
fn by_reduction(
    embedding: &Embedding,
    Setting { problem, options, stop, .. }: Setting<'_>,
    layers: u32,
) -> Answer {
    let every_face = || {
        (0..embedding.plane.face_count()).filter_map(|face| embedding.plane.boundary(face).next()).collect()
    };
    for outer in if embedding.outer.is_empty() { every_face() } else { embedding.outer.clone() } {
        let mut embedding = embedding.clone();
        embedding.outer = vec![outer];
        let Ok(patches) = Patches::contracted(&embedding) else { continue };
        match Chain::new(&embedding, patches, problem.style(), layers, 3).decide(
            CLAUSE_LIMIT,
            options.seed,
            stop,
        ) {
            Answer::Refuted => {}
            answer => return answer,
        }
    }
    Answer::Refuted
}
