//! The paper's reduction as a public type, for study. It runs the chain of `exact::reduction` on each
//! component, names the new vertices, and maps drawings both ways. See `docs/methods/reduction.md`.

use std::fmt;
use std::str::FromStr;

use crate::embedding::{Component, Embedding, Patches, Weave};
use crate::exact::reduction::Chain;
use crate::instance::translate;
use crate::instance::{Arrangement, Restriction, Skeleton};
use crate::model::{
    Class, Drawing, Flow, Graph, ParseError, Pin, Problem, Solution, Status, Style, Vertex, parse_choice,
};
use crate::solve::{SolveError, check_flow};
use crate::verify::{Fault, Rule, check_claims, verify};

/// Up to this height, the numbers of layers in all stages fit in a `u32`.
const LAYER_LIMIT: u32 = 1_000_000;

/// How far to follow the reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// G': each connected group of crossings is contracted to a vertex. In place of h layers it needs 2h − 1.
    Contract,
    /// G'': the angles at each vertex are filled, which fixes the rotations. It needs 6h − 3 layers.
    Fill,
    /// G''': escape paths fix the outer face. It needs 24h − 11 layers.
    Escape,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["contract", "fill", "escape"][*self as usize])
    }
}

impl FromStr for Stage {
    type Err = ParseError;

    fn from_str(word: &str) -> Result<Self, ParseError> {
        parse_choice("stage", word, &[Self::Contract, Self::Fill, Self::Escape])
    }
}

/// A plane graph that has a planar drawing under some restrictions exactly if a given embedded graph has a
/// drawing on a given number of layers.
pub struct Reduction {
    given: Graph,
    problem: Problem,
    skeleton: Skeleton,
    /// The components of the given graph. Each is reduced on its own, and the results stand side by side.
    components: Vec<Component>,
    reduced_skeleton: Skeleton,
    reduced_components: Vec<Component>,
    pub(crate) stage: Stage,
    graph: Graph,
    layers: u32,
    pub(crate) restrictions: Vec<Restriction>,
}

impl fmt::Debug for Reduction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reduction")
            .field("stage", &self.stage)
            .field("layers", &self.layers)
            .finish_non_exhaustive()
    }
}

/// Reduces each component up to `stage`. The error is a link whose patch of crossings encloses a vertex.
fn chains<'a>(components: &'a [Component], problem: &Problem, stage: Stage) -> Result<Vec<Chain<'a>>, usize> {
    let chain = |Component { embedding, links, .. }: &'a Component| {
        let patches = Patches::contracted(embedding).map_err(|link| links[link])?;
        Ok(Chain::new(
            embedding,
            patches,
            problem.style(),
            problem.max_layers().unwrap_or(1),
            stage as usize + 1,
        ))
    };
    components.iter().map(chain).collect()
}

impl Reduction {
    /// Reduces `graph` up to `stage`. The problem must have a layer limit. Its pins and its limit on width
    /// take no part.
    ///
    /// # Errors
    /// If the graph has no embedding, or is outside the cases that the paper covers.
    pub fn new(graph: &Graph, problem: &Problem, stage: Stage) -> Result<Self, SolveError> {
        check_flow(graph, problem)?;
        let mut embedding = Embedding::of_graph(graph, translate::of_problem(graph, problem))?;
        let refuse = |why: String| Err(SolveError::Unsupported(why));
        let links = embedding.skeleton.links().to_vec();
        let name = |link: usize| links[link].ends().map(|end| graph.id(Vertex::at(end))).join("-");
        let class = if problem.style().allows_long() { Class::KPlanar(1) } else { Class::FanPlanar };
        if !problem.max_layers().is_some_and(|layers| (1..=LAYER_LIMIT).contains(&layers)) {
            return refuse("the reduction needs a number of layers, from 1 to a million".into());
        } else if let Some((class, breach)) =
            [problem.class(), class].into_iter().find_map(|class| Some((class, embedding.breach(class)?)))
        {
            let style = problem.style();
            return refuse(format!(
                "the reduction for the {style} style needs a {class} embedding, but the crossings of {} break that",
                name(breach.link)
            ));
        }
        embedding.fix_outer_faces();
        let components = embedding.components();
        let chains = match chains(&components, problem, stage) {
            Ok(chains) => chains,
            Err(link) => {
                return refuse(format!(
                    "the crossing patch of {} encloses a vertex, so there is no drawing without long edges",
                    name(link)
                ));
            }
        };
        let (mut reduced, reduced_components) = named(graph, &components, &chains);
        let whole = united(reduced.vertex_count(), &reduced_components);
        let ends = whole.skeleton.links().iter().map(|link| link.ends().map(|end| end as u32).into());
        reduced.join_all(&ends.collect::<Vec<_>>());
        reduced.extras_mut().rotations = Some(whole.rotations());
        let restrictions = chains.iter().zip(&reduced_components).flat_map(|(chain, part)| {
            chain
                .last()
                .restrictions
                .iter()
                .map(|restriction| restriction.renamed(|vertex| part.vertices[vertex]))
        });
        let (restrictions, height) = (restrictions.collect(), problem.max_layers().unwrap_or(1));
        drop(chains);
        let mut given = graph.clone();
        given.extras_mut().rotations = Some(embedding.rotations());
        let loose = problem.pins().iter().filter(|pin| matches!(pin, Pin::Loose(_))).cloned();
        Ok(Self {
            given,
            problem: problem.clone().with_kept_embedding(true).with_pins(loose).without_max_width(),
            skeleton: embedding.skeleton,
            components,
            reduced_skeleton: whole.skeleton,
            reduced_components,
            stage,
            graph: reduced,
            layers: [2 * height - 1, 6 * height - 3, 24 * height - 11][stage as usize],
            restrictions,
        })
    }

    /// Returns the graph that was reduced, with the embedding that is kept. A component that had no fixed
    /// outer face has its longest face as the outer one.
    pub fn given(&self) -> &Graph {
        &self.given
    }

    /// Returns the plane graph. It begins with the vertices of the given graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Returns the most layers that a drawing of the plane graph may take.
    pub fn layers(&self) -> u32 {
        self.layers
    }

    fn planar_problem(&self) -> Problem {
        Problem::new(Class::PLANAR, Style::Unconstrained, Flow::Free)
            .with_max_layers(self.layers)
            .with_kept_embedding(self.stage != Stage::Escape)
    }

    fn chains(&self) -> Result<Vec<Chain<'_>>, Fault> {
        chains(&self.components, &self.problem, self.stage)
            .map_err(|_| Fault::new(Rule::Embedding, "a patch encloses a vertex".into()))
    }

    fn check_restrictions(&self, arrangement: &Arrangement) -> Result<(), Fault> {
        let broken = self.restrictions.iter().position(|restriction| !restriction.holds(arrangement));
        broken.map_or(Ok(()), |at| {
            Err(Fault::new(Rule::Layers, format!("restriction {} of the reduction is broken", at + 1)))
        })
    }

    /// Turns a drawing of the given graph into a verified one of the plane graph that meets the restrictions.
    ///
    /// # Errors
    /// If the drawing is not a valid one of the given graph.
    pub fn lift(&self, drawing: &Drawing) -> Result<Solution, Fault> {
        let (chains, arrangement) =
            (self.chains()?, arrangement_of(&self.given, &self.problem, drawing, &self.skeleton)?);
        let lifted = chains
            .iter()
            .zip(&self.components)
            .map(|(chain, part)| chain.lift(&part.arrangement_in(&arrangement)));
        let lifted = Component::side_by_side(&self.reduced_skeleton, &self.reduced_components, lifted);
        self.check_restrictions(&lifted)?;
        let drawing = translate::to_drawing(&self.reduced_skeleton, &lifted);
        feasible(
            &self.graph,
            &self.planar_problem(),
            Drawing::new(self.layers, drawing.points().to_vec(), drawing.routes().to_vec()),
        )
    }

    /// Turns a drawing of the plane graph into a verified one of the given graph.
    ///
    /// # Errors
    /// If the drawing is not planar, breaks a restriction or, before the last stage, changes the embedding.
    pub fn project(&self, drawing: &Drawing) -> Result<Solution, Fault> {
        let arrangement =
            arrangement_of(&self.graph, &self.planar_problem(), drawing, &self.reduced_skeleton)?;
        self.check_restrictions(&arrangement)?;
        let parts = self.chains()?.into_iter().zip(&self.reduced_components);
        let projected = parts.map(|(chain, part)| chain.project(part.arrangement_in(&arrangement)));
        let projected = Component::side_by_side(&self.skeleton, &self.components, projected);
        feasible(&self.given, &self.problem, translate::to_drawing(&self.skeleton, &projected))
    }
}

/// Verifies `drawing`, which may have no misfit, and converts it to an arrangement of `skeleton`.
fn arrangement_of(
    graph: &Graph,
    problem: &Problem,
    drawing: &Drawing,
    skeleton: &Skeleton,
) -> Result<Arrangement, Fault> {
    if verify(graph, problem, drawing)?.misfits > 0 {
        return Err(Fault::new(Rule::Claim, "the drawing has misfits".into()));
    }
    Ok(translate::to_arrangement(skeleton, drawing))
}

/// Verifies `drawing`, and wraps it in a solution that claims no bound.
fn feasible(graph: &Graph, problem: &Problem, drawing: Drawing) -> Result<Solution, Fault> {
    let mut solution = Solution {
        status: Status::Feasible,
        drawing: Some(drawing),
        ..Solution::open(graph, problem, "reduction")
    };
    check_claims(&mut solution).map(|()| solution)
}

/// Returns the reduced graph, still without edges, and its components. New vertices get the ids c1, c2, ...
/// in the stage `Contract`, t1, ... in `Fill` and e1, ... in `Escape`, skipping ids that `given` uses.
fn named(given: &Graph, components: &[Component], chains: &[Chain<'_>]) -> (Graph, Vec<Component>) {
    let mut graph = Graph::undirected();
    graph.set_name(given.name());
    given.vertices().for_each(|vertex| graph.set_label(given.id(vertex), given.label(vertex)));
    let mut link_count = 0;
    let reduced = components.iter().zip(chains).map(|(part, chain)| {
        let (embedding, first_link) = (chain.last().embedding.clone(), link_count);
        link_count += embedding.skeleton.links().len();
        Component { embedding, vertices: part.vertices.clone(), links: (first_link..link_count).collect() }
    });
    let mut reduced: Vec<Component> = reduced.collect();
    for (stage, letter) in ['c', 't', 'e'].into_iter().enumerate() {
        let mut ids = (1..).map(|number| format!("{letter}{number}")).filter(|id| given.vertex(id).is_none());
        for (part, chain) in reduced.iter_mut().zip(chains) {
            let count = chain.stages.get(stage).map_or(0, |stage| stage.embedding.skeleton.vertex_count());
            let new = ids.by_ref().take(count.saturating_sub(part.vertices.len()));
            part.vertices.extend(new.map(|id| graph.add_vertex(&id).index()));
        }
    }
    (graph, reduced)
}

/// Joins `components` into one plane graph. Their links must be numbered one component after the other.
fn united(vertex_count: usize, components: &[Component]) -> Embedding {
    let (mut links, mut around, mut outer) = (Vec::new(), vec![Vec::new(); vertex_count], Vec::new());
    for Component { embedding, vertices, links: numbers } in components {
        outer.extend(embedding.outer.iter().map(|dart| dart + 2 * links.len()));
        links.extend(
            embedding
                .skeleton
                .links()
                .iter()
                .map(|link| link.between(vertices[link.ends()[0]], vertices[link.ends()[1]])),
        );
        for (vertex, &number) in vertices.iter().enumerate() {
            around[number] =
                embedding.plane.around(vertex).map(|dart| numbers[embedding.link_of(dart)] as u32).collect();
        }
    }
    let mut whole =
        Weave { around, crossings: vec![Vec::new(); links.len()] }.embed(Skeleton::new(vertex_count, links));
    whole.outer = outer;
    whole
}
