//! The stages of the paper's reduction, for study.

use std::fmt;
use std::str::FromStr;

use super::{SolveError, skeleton};
use crate::embedding::{Embedding, Patches};
use crate::engines::reduction::{self, Chain};
use crate::model::{
    Class, Drawing, Flow, Graph, Layout, ParseError, Problem, Restriction, Solution, Status, Style, Vertex,
    parse_choice,
};
use crate::verify::{Fault, Rule, check_claims, verify};

/// How far to follow the reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// G': crossing patches are contracted. It needs 2h − 1 layers.
    Contract,
    /// G'': angles are filled, which fixes the rotations. It needs three times as many.
    Fill,
    /// G''': escape paths fix the outer face. It needs four times as many again, and one more.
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

/// A plane graph that has a planar drawing under some restrictions exactly if a given embedded graph
/// has a drawing on so many layers.
pub struct Reduction {
    given: Graph,
    problem: Problem,
    embedding: Embedding,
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

fn chain<'a>(embedding: &'a Embedding, problem: &Problem, stage: Stage) -> Result<Chain<'a>, usize> {
    let layers = problem.max_layers().unwrap_or(1);
    Ok(Chain::new(embedding, Patches::contracted(embedding)?, problem.style(), layers, stage as usize + 1))
}

impl Reduction {
    /// The problem must have a layer limit.
    ///
    /// # Errors
    /// If the graph has no embedding, is disconnected, or is outside the cases that the paper covers.
    pub fn new(graph: &Graph, problem: &Problem, stage: Stage) -> Result<Self, SolveError> {
        super::check_flow(graph, problem)?;
        let mut embedding = Embedding::of_graph(graph, skeleton::of_graph(graph, problem.flow()))?;
        let refuse = |why: String| Err(SolveError::Unsupported(why));
        let links = embedding.skeleton.links().to_vec();
        let name = |link: usize| links[link].ends().map(|end| graph.id(Vertex::at(end))).join("-");
        let class = if problem.style().allows_long() { Class::KPlanar(1) } else { Class::FanPlanar };
        if !problem.max_layers().is_some_and(|layers| (1..=1_000_000).contains(&layers)) {
            return refuse("the reduction needs a number of layers, from 1 to a million".into());
        } else if links.is_empty() || embedding.plane.components().1 > 1 {
            return refuse("the reduction needs a connected drawing with an edge".into());
        } else if let Some((class, breach)) =
            [problem.class(), class].into_iter().find_map(|class| Some((class, embedding.breach(class)?)))
        {
            let style = problem.style();
            return refuse(format!(
                "the reduction for the {style} style needs a {class} embedding, but the crossings of {} break that",
                name(breach.link)
            ));
        } else if embedding.outer.is_empty() {
            let longest = embedding.plane.longest_face();
            embedding.outer =
                longest.and_then(|face| embedding.plane.boundary(face).next()).into_iter().collect();
        }
        let chain = match chain(&embedding, problem, stage) {
            Ok(chain) => chain,
            Err(link) => {
                return refuse(format!(
                    "the crossing patch of {} encloses a vertex, so there is no drawing without long edges",
                    name(link)
                ));
            }
        };
        let (reduced, layers, restrictions) =
            (named(graph, &chain.stages), chain.last().layers, chain.last().restrictions.clone());
        let mut given = graph.clone();
        given.extras_mut().rotations = Some(embedding.rotations());
        Ok(Self {
            given,
            problem: problem.clone().with_kept_embedding(true),
            embedding,
            stage,
            graph: reduced,
            layers,
            restrictions,
        })
    }

    /// The graph that was reduced, with the embedding that is kept. Where its outer face was free, that is its longest.
    pub fn given(&self) -> &Graph {
        &self.given
    }

    /// The plane graph. It begins with the vertices of the given graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The layers that its drawing may take.
    pub fn layers(&self) -> u32 {
        self.layers
    }

    fn planar_problem(&self) -> Problem {
        Problem::new(Class::PLANAR, Style::Unconstrained, Flow::Free)
            .with_max_layers(self.layers)
            .with_kept_embedding(self.stage != Stage::Escape)
    }

    fn chain(&self) -> Result<Chain<'_>, Fault> {
        chain(&self.embedding, &self.problem, self.stage)
            .map_err(|_| Fault::new(Rule::Embedding, "a patch encloses a vertex".into()))
    }

    fn check_restrictions(&self, layout: &Layout) -> Result<(), Fault> {
        let broken = self.restrictions.iter().position(|restriction| !restriction.holds(layout));
        broken.map_or(Ok(()), |at| {
            Err(Fault::new(Rule::Layers, format!("restriction {} of the reduction is broken", at + 1)))
        })
    }

    /// Turns a drawing of the given graph into a verified one of the plane graph that meets the restrictions.
    ///
    /// # Errors
    /// If the drawing is not a valid one of the given graph.
    pub fn lift(&self, drawing: &Drawing) -> Result<Solution, Fault> {
        let (chain, layout) =
            (self.chain()?, layout_of(&self.given, &self.problem, drawing, &self.embedding)?);
        let lifted = chain.lift(&layout);
        self.check_restrictions(&lifted)?;
        let drawing = skeleton::to_drawing(&chain.last().embedding.skeleton, &lifted);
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
        let chain = self.chain()?;
        let layout = layout_of(&self.graph, &self.planar_problem(), drawing, &chain.last().embedding)?;
        self.check_restrictions(&layout)?;
        feasible(
            &self.given,
            &self.problem,
            skeleton::to_drawing(&self.embedding.skeleton, &chain.project(layout)),
        )
    }
}

fn layout_of(
    graph: &Graph,
    problem: &Problem,
    drawing: &Drawing,
    embedding: &Embedding,
) -> Result<Layout, Fault> {
    if verify(graph, problem, drawing)?.misfits > 0 {
        return Err(Fault::new(Rule::Claim, "the drawing has misfits".into()));
    }
    Ok(skeleton::to_layout(&embedding.skeleton, drawing))
}

fn feasible(graph: &Graph, problem: &Problem, drawing: Drawing) -> Result<Solution, Fault> {
    let mut solution = Solution {
        status: Status::Feasible,
        drawing: Some(drawing),
        ..Solution::open(graph, problem, "reduction")
    };
    check_claims(&mut solution).map(|()| solution)
}

/// New vertices are c1, c2, ... for patches, t1, ... for triplers and fillers, and e1, ... for escape paths.
fn named(given: &Graph, stages: &[reduction::Stage]) -> Graph {
    let mut graph = Graph::undirected();
    graph.set_name(given.name());
    given.vertices().for_each(|vertex| graph.set_label(given.id(vertex), given.label(vertex)));
    for (stage, letter) in stages.iter().zip(['c', 't', 'e']) {
        let mut number = 0;
        while graph.vertex_count() < stage.embedding.skeleton.vertex_count() {
            number += 1;
            graph.add_vertex(&format!("{letter}{number}"));
        }
    }
    if let Some(last) = stages.last() {
        graph.join_all(
            &last
                .embedding
                .skeleton
                .links()
                .iter()
                .map(|link| link.ends())
                .map(|[a, b]| (a as u32, b as u32))
                .collect::<Vec<_>>(),
        );
        graph.extras_mut().rotations = Some(last.embedding.rotations());
    }
    graph
}
