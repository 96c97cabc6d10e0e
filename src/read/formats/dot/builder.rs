//! What DOT's statements mean: vertices, edges, defaults and subgraphs.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::apply::Applier;
use super::attributes::AttributeList;
use super::budget::Budget;
use super::lexer::{Id, NameValue};
use super::pins::{self, OrderedEdges, PinSubgraph};
use super::subgraph::{self, Subgraph};
use super::verbatim::SourceRecorder;
use crate::model::{EDGE_LIMIT, Graph, Pin, Vertex};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{check_edge_count, check_vertex_count};

/// Each edge names two vertices, and a vertex may be named by itself too.
const MENTION_LIMIT: usize = 3 * EDGE_LIMIT;
/// The bytes that an attribute takes in a list, and that a port takes.
const ATTRIBUTE_BYTES: usize = 16;
const PORT_BYTES: usize = 96;
/// The bytes that a vertex, an edge and the value of an attribute take while the file is read.
const VERTEX_BYTES: usize = 40;
const EDGE_BYTES: usize = 24;
const VALUE_BYTES: usize = 96;

/// One side of an edge statement.
pub(super) enum Operand {
    /// A stretch of the vertices that were mentioned.
    Vertices(Range<usize>),
    Subgraph(usize),
}

/// What holds inside a pair of braces. The default is the whole graph.
#[derive(Default)]
pub(super) struct DotScope<'a> {
    subgraph: usize,
    first_mention: usize,
    /// For vertices and for edges.
    defaults: [AttributeList<'a>; 2],
}

pub(super) struct DotBuilder<'l, 'a> {
    findings: &'l mut Findings,
    budget: &'l mut Budget,
    name: Cow<'a, str>,
    is_strict: bool,
    graph: Graph,
    of_vertices: Vec<AttributeList<'a>>,
    of_edges: Vec<AttributeList<'a>>,
    mentions: Vec<Vertex>,
    /// By mention, for the statements that are being read.
    ports: HashMap<usize, Id<'a>>,
    subgraphs: Vec<Subgraph<'a>>,
    subgraph_by_name: HashMap<(usize, Cow<'a, str>), usize>,
    key_numbers: HashMap<Cow<'a, str>, usize>,
    /// The edges that may not be repeated, by ends and key: all in a strict graph, else those with a key.
    unique_edges: HashMap<(Vertex, Vertex, usize), usize>,
    recorder: Option<SourceRecorder>,
}

impl<'l, 'a> DotBuilder<'l, 'a> {
    pub fn new(
        name: Cow<'a, str>,
        directed: bool,
        is_strict: bool,
        recorder: Option<SourceRecorder>,
        budget: &'l mut Budget,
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
            ports: HashMap::new(),
            subgraphs: vec![Subgraph::default()],
            subgraph_by_name: HashMap::new(),
            key_numbers: HashMap::new(),
            unique_edges: HashMap::new(),
            recorder,
        }
    }

    pub fn is_directed(&self) -> bool {
        self.graph.is_directed()
    }

    pub fn open(&mut self, outer: &DotScope<'a>, name: Option<Cow<'a, str>>) -> Result<DotScope<'a>, String> {
        self.budget.add_block()?;
        let (fresh, parent) = (self.subgraphs.len(), outer.subgraph);
        let settings = self.subgraphs[parent].settings.inner(name.clone());
        let subgraph =
            name.clone().map_or(fresh, |name| *self.subgraph_by_name.entry((parent, name)).or_insert(fresh));
        self.recorder.iter_mut().for_each(|recorder| recorder.open(subgraph, parent, name.as_deref()));
        if subgraph == fresh {
            let (rank, attributes) = (self.subgraphs[parent].rank, self.subgraphs[parent].attributes.clone());
            self.subgraphs.push(Subgraph { parent, attributes, rank, settings, ..Subgraph::default() });
        }
        let defaults = [0, 1].map(|kind| self.subgraphs[subgraph].defaults[kind].or(&outer.defaults[kind]));
        Ok(DotScope { subgraph, first_mention: self.mentions.len(), defaults })
    }

    pub fn close(&mut self, scope: DotScope<'a>) -> Operand {
        self.subgraphs[scope.subgraph].mention_ranges.push(scope.first_mention..self.mentions.len());
        Operand::Subgraph(scope.subgraph)
    }

    pub fn set_defaults(&mut self, scope: &mut DotScope<'a>, for_edges: bool, pairs: Vec<NameValue<'a>>) {
        self.recorder
            .iter_mut()
            .for_each(|recorder| recorder.set_defaults(scope.subgraph, for_edges, &pairs));
        let attributes = AttributeList::new(pairs, self.findings);
        for defaults in [&mut scope.defaults, &mut self.subgraphs[scope.subgraph].defaults] {
            defaults[usize::from(for_edges)] = attributes.or(&defaults[usize::from(for_edges)]);
        }
    }

    pub fn set_for_graph(&mut self, scope: &DotScope<'a>, pairs: Vec<NameValue<'a>>) {
        self.recorder.iter_mut().for_each(|recorder| recorder.set_for_graph(scope.subgraph, &pairs));
        for (name, value) in &pairs {
            self.subgraphs[scope.subgraph].settings.set(&name.text, &value.text);
            if name.text.eq_ignore_ascii_case("rank") {
                let rank = subgraph::rank(&value.text);
                if rank.is_none() && !value.text.is_empty() {
                    self.findings.ignore("ranks other than same, min, max, source and sink");
                }
                self.subgraphs[scope.subgraph].rank = rank;
            }
        }
        let own = &mut self.subgraphs[scope.subgraph].attributes;
        *own = AttributeList::new(pairs, self.findings).or(own);
    }

    /// Adds the vertex if it is new, and returns the number of this mention.
    pub fn mention(&mut self, scope: &DotScope<'a>, id: &str, port: Option<Id<'a>>) -> Result<usize, String> {
        let number = self.mentions.len();
        if number == MENTION_LIMIT {
            return Err(format!("vertices are named more often than the limit of {MENTION_LIMIT}"));
        }
        self.mentions.push(self.graph.add_vertex(id));
        let is_new = self.graph.vertex_count() > self.of_vertices.len();
        self.budget.hold(size_of::<Vertex>() + if is_new { VERTEX_BYTES + id.len() } else { 0 })?;
        self.of_vertices
            .resize(check_vertex_count(self.graph.vertex_count() as u64)?, scope.defaults[0].clone());
        self.recorder
            .iter_mut()
            .for_each(|recorder| recorder.mention(scope.subgraph, self.mentions[number].index()));
        if let Some(port) = port {
            self.budget.spend(PORT_BYTES)?;
            self.ports.insert(number, port);
        }
        Ok(number)
    }

    /// The port of each vertex of an operand, as the attribute with this name; or none at all.
    fn ports_of(&mut self, operand: &Operand, name: &'static str) -> Vec<AttributeList<'a>> {
        let Operand::Vertices(range) = operand else { return Vec::new() };
        let pair = |port: &Id<'a>| (Id { text: name.into(), is_html: false }, port.clone());
        let mentions = range.clone().take(if self.ports.is_empty() { 0 } else { usize::MAX });
        mentions
            .map(|mention| AttributeList::new(self.ports.get(&mention).map(pair), self.findings))
            .collect()
    }

    /// A statement of vertices if the chain has one operand, and else one of edges.
    pub fn carry_out(
        &mut self,
        scope: &DotScope<'a>,
        chain: &[Operand],
        pairs: Vec<NameValue<'a>>,
    ) -> Result<(), String> {
        let key =
            pairs.iter().rev().find(|(name, _)| name.text == "key").map(|(_, value)| value.text.clone());
        let fresh = self.key_numbers.len();
        let key = if self.is_strict {
            Some(0)
        } else {
            key.map(|key| *self.key_numbers.entry(key).or_insert(fresh))
        };
        self.recorder.iter_mut().for_each(|recorder| recorder.begin_statement(&pairs));
        let stated = AttributeList::new(pairs, self.findings);
        self.budget.hold(stated.count() * VALUE_BYTES)?;
        if let [Operand::Vertices(range)] = chain {
            for vertex in &self.mentions[range.clone()] {
                let own = &mut self.of_vertices[vertex.index()];
                *own = merged(&stated, own, self.budget)?;
                self.recorder.iter_mut().for_each(|recorder| recorder.apply_to_vertex(vertex.index()));
            }
        }
        let whole = if chain.len() > 1 {
            merged(&stated, &scope.defaults[1], self.budget)?
        } else {
            AttributeList::default()
        };
        for pair in chain.windows(2) {
            let (sources, targets) = (self.members(&pair[0])?, self.members(&pair[1])?);
            let count = sources.len().saturating_mul(targets.len());
            check_edge_count(count.saturating_add(self.graph.edges().len()))?;
            self.budget.spend(count * if key.is_some() { 32 } else { 4 })?;
            self.budget.hold(count * EDGE_BYTES)?;
            let ports = [self.ports_of(&pair[0], "tailport"), self.ports_of(&pair[1], "headport")];
            for (from, &source) in sources.iter().enumerate() {
                for (to, &target) in targets.iter().enumerate() {
                    let (edge, is_new) = self.edge([source, target], key);
                    self.recorder
                        .iter_mut()
                        .for_each(|recorder| recorder.apply_to_edge(scope.subgraph, edge));
                    let mut all = if is_new {
                        whole.clone()
                    } else {
                        merged(&stated, &self.of_edges[edge], self.budget)?
                    };
                    // An undirected edge that is stated again may be stated from its other end.
                    let is_turned = self.graph.edges()[edge].source != source;
                    for port in ports[0].get(from).into_iter().chain(ports[1].get(to)).filter(|_| !is_turned)
                    {
                        all = merged(port, &all, self.budget)?;
                    }
                    self.of_edges[edge] = all;
                }
            }
        }
        for operand in chain.iter().take(if self.ports.is_empty() { 0 } else { usize::MAX }) {
            if let Operand::Vertices(range) = operand {
                range.clone().for_each(|mention| _ = self.ports.remove(&mention));
            }
        }
        Ok(())
    }

    /// The index of the edge, and whether it is new.
    fn edge(&mut self, [source, target]: [Vertex; 2], key: Option<usize>) -> (usize, bool) {
        let (directed, fresh) = (self.is_directed(), self.of_edges.len());
        let (low, high) = if directed || source < target { (source, target) } else { (target, source) };
        let edge = key.map_or(fresh, |key| *self.unique_edges.entry((low, high, key)).or_insert(fresh));
        if edge == fresh {
            self.graph.join(source, target, directed);
            self.of_edges.push(AttributeList::default());
        }
        (edge, edge == fresh)
    }

    fn members(&mut self, operand: &Operand) -> Result<Vec<Vertex>, String> {
        match operand {
            Operand::Vertices(range) => Ok(self.mentions[range.clone()].to_vec()),
            Operand::Subgraph(index) => {
                self.budget
                    .spend(self.subgraphs[*index].mention_count().saturating_mul(size_of::<Vertex>()))?;
                Ok(self.subgraphs[*index].members(&self.mentions))
            }
        }
    }

    pub fn finish(mut self) -> Result<Graph, String> {
        for (index, rank) in subgraph::ranked(&self.subgraphs) {
            let members = self.members(&Operand::Subgraph(index))?;
            let pin = rank(members.into_iter().map(|vertex| self.graph.id(vertex).to_owned()).collect());
            if pin.ids().len() > usize::from(matches!(pin, Pin::Same(_))) {
                self.graph.extras_mut().pins.push(pin);
            }
        }
        let clusters = self.add_pins()?;
        if let Some(recorder) = self.recorder {
            self.graph.extras_mut().dot_source = Some(recorder.finish(&clusters)?.into());
        }
        let mut applier = Applier {
            graph: &mut self.graph,
            name: &self.name,
            own: &self.subgraphs[0].attributes,
            of_vertices: &self.of_vertices,
            budget: self.budget,
            findings: self.findings,
        };
        applier.vertices()?;
        applier.edges(&self.of_edges)?;
        applier.whole(clusters.into_iter().map(|(number, id)| (id, &self.subgraphs[number].attributes)))?;
        Ok(self.graph)
    }

    /// Returns the number of each subgraph that became a cluster, and the cluster's id.
    fn add_pins(&mut self) -> Result<Vec<(usize, String)>, String> {
        let (mut stated, mut clusters) = (Vec::new(), vec![None; self.subgraphs.len()]);
        for (number, subgraph) in self.subgraphs.iter().enumerate() {
            let (settings, outer_cluster) = (&subgraph.settings, clusters[subgraph.parent]);
            clusters[number] = (number > 0 && settings.is_cluster()).then_some(number).or(outer_cluster);
            if settings.gives_pins() {
                self.budget.spend(subgraph.mention_count().saturating_mul(size_of::<Vertex>()))?;
                let members = if number == 0 {
                    self.graph.vertices().collect()
                } else {
                    subgraph.members(&self.mentions)
                };
                self.budget
                    .spend(members.iter().map(|&v| size_of::<String>() + self.graph.id(v).len()).sum())?;
                stated.push(PinSubgraph { number, settings, outer_cluster, members });
            }
        }
        let ids = pins::add_clusters(&mut self.graph, &stated, self.findings);
        let ordered = |vertex: Vertex| OrderedEdges::new(self.of_vertices[vertex.index()].text("ordering")?);
        pins::add_edge_orders(&mut self.graph, &stated, ordered);
        let is_loose =
            |edge: usize| self.of_edges[edge].text("constraint").is_some_and(|word| !pins::is_true(word));
        pins::add_loose_edges(&mut self.graph, is_loose);
        pins::add_flat_directions(&mut self.graph);
        pins::resolve_clashes(&mut self.graph, self.findings);
        Ok(ids)
    }
}

/// Two lists become a new one, unless one of them is empty.
fn merged<'a>(
    own: &AttributeList<'a>,
    fallback: &AttributeList<'a>,
    budget: &mut Budget,
) -> Result<AttributeList<'a>, String> {
    if own.count() > 0 {
        budget.spend(fallback.count() * ATTRIBUTE_BYTES)?;
    }
    Ok(own.or(fallback))
}
