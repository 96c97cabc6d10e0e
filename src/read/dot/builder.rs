//! What DOT's statements mean: vertices, edges, defaults and subgraphs.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::EXPANSION_LIMIT;
use super::attributes::Attributes;
use super::label::{self, Names};
use super::lexer::Id;
use super::parser::Operand;
use super::spline;
use super::subgraph::{self, Subgraph};
use crate::model::{Graph, Pin, Vertex};
use crate::read::findings::Findings;
use crate::read::geometry::{self, Bounds};
use crate::read::limits::check_edge_count;
use crate::read::parts::{EdgeDetails, VertexDetails};

/// The name and the value of an attribute.
pub(super) type Pair<'a> = (Id<'a>, Id<'a>);

/// What holds inside a pair of braces. The default is the whole graph.
#[derive(Default)]
pub(super) struct Scope<'a> {
    subgraph: usize,
    first_mention: usize,
    /// For vertices and for edges.
    defaults: [Attributes<'a>; 2],
}

pub(super) struct Builder<'l, 'a> {
    pub findings: &'l mut Findings,
    budget: &'l mut usize,
    name: Cow<'a, str>,
    is_strict: bool,
    graph: Graph,
    of_vertices: Vec<Attributes<'a>>,
    of_edges: Vec<Attributes<'a>>,
    mentions: Vec<Vertex>,
    subgraphs: Vec<Subgraph<'a>>,
    subgraph_by_name: HashMap<(usize, Cow<'a, str>), usize>,
    key_numbers: HashMap<Cow<'a, str>, usize>,
    /// The edges that may not be repeated, by ends and key: all in a strict graph, else those with a key.
    unique_edges: HashMap<(Vertex, Vertex, usize), usize>,
}

impl<'l, 'a> Builder<'l, 'a> {
    pub fn new(
        name: Cow<'a, str>,
        directed: bool,
        is_strict: bool,
        budget: &'l mut usize,
        findings: &'l mut Findings,
    ) -> Self {
        Self {
            findings,
            budget,
            name,
            is_strict,
            graph: Graph::new(directed),
            of_vertices: Vec::new(),
            of_edges: Vec::new(),
            mentions: Vec::new(),
            subgraphs: vec![Subgraph::default()],
            subgraph_by_name: HashMap::new(),
            key_numbers: HashMap::new(),
            unique_edges: HashMap::new(),
        }
    }

    pub fn is_directed(&self) -> bool {
        self.graph.is_directed()
    }

    pub fn open(&mut self, outer: &Scope<'a>, name: Option<Cow<'a, str>>) -> Scope<'a> {
        let (fresh, parent) = (self.subgraphs.len(), outer.subgraph);
        let is_cluster = name
            .as_ref()
            .and_then(|name| name.get(..7))
            .is_some_and(|start| start.eq_ignore_ascii_case("cluster"));
        if is_cluster {
            self.findings.ignore("clusters");
        }
        let subgraph =
            name.map_or(fresh, |name| *self.subgraph_by_name.entry((parent, name)).or_insert(fresh));
        if subgraph == fresh {
            let rank = self.subgraphs[parent].rank;
            self.subgraphs.push(Subgraph { parent, rank, is_cluster, ..Subgraph::default() });
        }
        let defaults = [0, 1].map(|kind| self.subgraphs[subgraph].defaults[kind].or(&outer.defaults[kind]));
        Scope { subgraph, first_mention: self.mentions.len(), defaults }
    }

    pub fn close(&mut self, scope: Scope<'a>) -> Operand {
        self.subgraphs[scope.subgraph].stretches.push(scope.first_mention..self.mentions.len());
        Operand::Subgraph(scope.subgraph)
    }

    pub fn set_defaults(&mut self, scope: &mut Scope<'a>, for_edges: bool, attributes: &Attributes<'a>) {
        for defaults in [&mut scope.defaults, &mut self.subgraphs[scope.subgraph].defaults] {
            defaults[usize::from(for_edges)] = attributes.or(&defaults[usize::from(for_edges)]);
        }
    }

    pub fn set_for_graph(&mut self, scope: &Scope<'a>, pairs: &[Pair<'a>]) {
        for (name, value) in pairs {
            if name.text.eq_ignore_ascii_case("rank") {
                let rank = subgraph::rank(&value.text);
                if rank.is_none() && !value.text.is_empty() {
                    self.findings.ignore("ranks other than same, min, max, source and sink");
                }
                self.subgraphs[scope.subgraph].rank = rank;
            } else if name.text.eq_ignore_ascii_case("rankdir") && scope.subgraph == 0 {
                let direction = value.text.to_ascii_uppercase();
                self.graph.extras_mut().left_to_right = matches!(&*direction, "LR" | "RL");
                match &*direction {
                    "BT" => self.findings.note("rankdir=BT is drawn from top to bottom"),
                    "RL" => self.findings.note("rankdir=RL is drawn from left to right"),
                    _ => {}
                }
            }
        }
    }

    /// Adds the vertex if it is new, and returns the number of this mention.
    pub fn mention(&mut self, scope: &Scope<'a>, id: &str) -> usize {
        self.mentions.push(self.graph.add_vertex(id));
        self.of_vertices.resize(self.graph.vertex_count(), scope.defaults[0].clone());
        self.mentions.len() - 1
    }

    /// A statement of vertices if the chain has one operand, and else one of edges.
    pub fn carry_out(
        &mut self,
        scope: &Scope<'a>,
        chain: &[Operand],
        pairs: Vec<Pair<'a>>,
    ) -> Result<(), String> {
        let key =
            pairs.iter().rev().find(|(name, _)| name.text == "key").map(|(_, value)| value.text.clone());
        let fresh = self.key_numbers.len();
        let key = if self.is_strict {
            Some(0)
        } else {
            key.map(|key| *self.key_numbers.entry(key).or_insert(fresh))
        };
        let stated = Attributes::new(pairs, self.findings);
        if let [Operand::Vertices(range)] = chain {
            for vertex in &self.mentions[range.clone()] {
                self.of_vertices[vertex.index()] = stated.or(&self.of_vertices[vertex.index()]);
            }
            return Ok(());
        }
        let (directed, whole) = (self.is_directed(), stated.or(&scope.defaults[1]));
        for pair in chain.windows(2) {
            let (sources, targets) = (self.members(&pair[0])?, self.members(&pair[1])?);
            let count = sources.len().saturating_mul(targets.len());
            check_edge_count(count.saturating_add(self.graph.edges().len()))?;
            spend(self.budget, count * if key.is_some() { 32 } else { 4 })?;
            for (&source, &target) in
                sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
            {
                let (low, high) =
                    if directed || source < target { (source, target) } else { (target, source) };
                let fresh = self.of_edges.len();
                let edge =
                    key.map_or(fresh, |key| *self.unique_edges.entry((low, high, key)).or_insert(fresh));
                if edge == fresh {
                    self.graph.join(source, target, directed);
                    self.of_edges.push(whole.clone());
                } else {
                    self.of_edges[edge] = stated.or(&self.of_edges[edge]);
                }
            }
        }
        Ok(())
    }

    fn members(&mut self, operand: &Operand) -> Result<Vec<Vertex>, String> {
        match operand {
            Operand::Vertices(range) => Ok(self.mentions[range.clone()].to_vec()),
            Operand::Subgraph(index) => {
                spend(
                    self.budget,
                    self.subgraphs[*index].mention_count().saturating_mul(size_of::<Vertex>()),
                )?;
                Ok(self.subgraphs[*index].members(&self.mentions))
            }
        }
    }

    pub fn finish(mut self) -> Result<Graph, String> {
        self.finish_vertices()?;
        self.finish_edges()?;
        for (index, rank) in subgraph::ranked(&self.subgraphs) {
            let members = self.members(&Operand::Subgraph(index))?;
            let pin = rank(members.into_iter().map(|vertex| self.graph.id(vertex).to_owned()).collect());
            if pin.ids().len() > usize::from(matches!(pin, Pin::Same(_))) {
                self.graph.extras_mut().pins.push(pin);
            }
        }
        Ok(self.graph)
    }

    fn finish_vertices(&mut self) -> Result<(), String> {
        for (vertex, attributes) in self.graph.vertices().zip(&self.of_vertices) {
            let id = self.graph.id(vertex).to_owned();
            let mut details = VertexDetails { label: label::text_of_id(&id), ..VertexDetails::default() };
            if let Some(values) = attributes.values() {
                if let Some(label) = &values.label {
                    let names = Names { graph: &self.name, others: &[('N', &id)] };
                    spend(self.budget, names.bound(label))?;
                    details.label = Some(label::text(label, values.is_record == Some(true), &names));
                }
                if let Some(pos) = &values.pos {
                    spend(self.budget, pos.len())?;
                    details.position = geometry::point(pos);
                }
                details.look = values.vertex_look();
            }
            details.give_to(&mut self.graph, vertex, &id);
        }
        Ok(())
    }

    fn bounds(&self, vertex: Vertex) -> Option<Bounds> {
        let size = self.of_vertices[vertex.index()].values()?.size;
        Some(Bounds { centre: self.graph.position(vertex)?, size: size.map(Option::unwrap_or_default) })
    }

    fn finish_edges(&mut self) -> Result<(), String> {
        for (index, attributes) in self.of_edges.iter().enumerate() {
            let Some(values) = attributes.values() else { continue };
            let edge = self.graph.edges()[index];
            let (mut text, mut bends) = (None, None);
            spend(self.budget, size_of::<EdgeDetails>() / 2)?;
            if let Some(label) = &values.label {
                let (tail, head) = (self.graph.id(edge.source), self.graph.id(edge.target));
                let mark = if edge.directed { "->" } else { "--" };
                let whole =
                    if label.text.contains("\\E") { [tail, mark, head].concat() } else { String::new() };
                let names = Names { graph: &self.name, others: &[('T', tail), ('H', head), ('E', &whole)] };
                spend(self.budget, names.bound(label))?;
                text = Some(label::text(label, false, &names));
            }
            if let (Some(pos), Some(source), Some(target)) =
                (&values.pos, self.bounds(edge.source), self.bounds(edge.target))
            {
                spend(self.budget, pos.len().saturating_mul(16))?;
                bends = spline::bends(pos, [source, target]);
            }
            let look = values.edge_look(text, edge.directed);
            EdgeDetails { bends: bends.unwrap_or_default(), look }.give_to(&mut self.graph, index);
        }
        Ok(())
    }
}

fn spend(budget: &mut usize, bytes: usize) -> Result<(), String> {
    *budget = budget.checked_sub(bytes).ok_or_else(|| {
        format!("defaults and subgraphs expand to more than the limit of {} MiB", EXPANSION_LIMIT >> 20)
    })?;
    Ok(())
}
