//! Pajek's networks and projects, as Pajek, igraph, Gephi and networkx write them.

mod line;
mod sections;

use hashbrown::{HashMap, HashSet};
use line::LineWords;
use sections::{FileSection, Listing, PajekNetwork, keyword, lines};

use crate::model::{Graph, Vertex};
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{MemoryCheck, check_room, gather, reserve};
use crate::read::shared::details::{self, EdgeDetails, VertexDetails};
use crate::read::shared::geometry::number;
use crate::read::text::slices::line_of;

/// How many lines of other text may stand above a network; Pajek skips them too.
const TITLE_LINES: usize = 20;

pub(crate) fn opens_a_network(text: &str) -> bool {
    lines(text).take(TITLE_LINES).any(|line| {
        keyword(line).is_some_and(|word| word == "vertices")
            && LineWords(line).nth(1).is_some_and(|count| count.parse::<u64>().is_ok())
    })
}

pub(crate) fn parse(text: &str, findings: &mut Findings) -> Result<Vec<Graph>, ReadFlaw> {
    let networks = sections::networks(text, findings)?;
    gather(networks.iter().map(|network| {
        let directed =
            network.sections.iter().all(|section| section.directed) && !network.sections.is_empty();
        let (graph, memory) = (Graph::new(directed), MemoryCheck::default());
        let mut builder = PajekBuilder { network, graph, memory, renumbered: None, findings };
        let built = builder
            .add_vertices()
            .and_then(|()| network.sections.iter().try_for_each(|section| builder.add_edges(section)));
        built.map_err(|(place, cause)| ReadFlaw::at(line_of(text, place), cause))?;
        Ok(builder.graph)
    }))
}

/// A slice of the text, and what is wrong there.
type ErrorAt<'a> = (&'a str, String);

struct PajekBuilder<'n, 'a> {
    network: &'n PajekNetwork<'a>,
    graph: Graph,
    memory: MemoryCheck,
    /// networkx numbers the vertices by their attribute `id`, which need not run from 1.
    renumbered: Option<HashMap<i64, Vertex>>,
    findings: &'n mut Findings,
}

impl<'a> PajekBuilder<'_, 'a> {
    /// Labels serve as ids if all differ, as in networkx. Otherwise the numbers do.
    fn add_vertices(&mut self) -> Result<(), ErrorAt<'a>> {
        let PajekNetwork { count, heading, vertices, .. } = *self.network;
        check_room(count, 0).map_err(|cause| (heading, cause))?;
        let (mut listed, mut seen) = (Vec::<(i64, VertexDetails)>::new(), HashSet::new());
        for line in lines(vertices) {
            let mut words = LineWords(line);
            let Some(number) = words.next().and_then(|word| word.parse().ok()) else {
                return Err((line, format!("expected the number of a vertex, but found {}", excerpt(line))));
            };
            if !seen.insert(number) {
                return Err((line, format!("a second vertex has the number {number}")));
            } else if listed.len() == count {
                return Err((line, format!("there are more vertices than the {count} that were announced")));
            }
            reserve(&mut listed, 1).map_err(|cause| (line, cause))?;
            listed.push((number, line::vertex_details(words)));
        }
        match listed.iter().find(|(number, _)| !(1..=count as i64).contains(number)) {
            None => listed.sort_by_key(|&(number, _)| number),
            Some(_) if listed.len() == count => {
                let numbers = listed.iter().enumerate().map(|(at, &(number, _))| (number, Vertex::at(at)));
                self.renumbered = Some(numbers.collect());
            }
            Some((number, _)) => {
                return Err((heading, format!("{number} is none of the vertices 1 to {count}")));
            }
        }
        let mut labels = HashSet::new();
        let has_names = listed.len() == count
            && listed.iter().all(|(_, details)| {
                details.label.as_deref().is_some_and(|label| !label.is_empty() && labels.insert(label))
            });
        drop(labels);
        let mut listed = listed.into_iter().peekable();
        for place in 1..=count as i64 {
            let found = listed.next_if(|&(number, _)| number == place || self.renumbered.is_some());
            let (number, mut details) = found.unwrap_or((place, VertexDetails::default()));
            let id = details.label.take_if(|_| has_names).unwrap_or_else(|| number.to_string());
            details.add_to(&mut self.graph, &id).map_err(|cause| (heading, cause))?;
        }
        details::drop_blank_positions(&mut self.graph);
        Ok(())
    }

    /// Lists mark some neighbours with a minus sign. networkx also takes a vertex's label.
    fn vertex(&self, word: &'a str) -> Result<Vertex, ErrorAt<'a>> {
        let count = self.network.count;
        let found = match (word.parse::<i64>(), &self.renumbered) {
            (Ok(number), Some(vertices)) => vertices.get(&number).copied(),
            (Ok(number), None) => {
                (number.unsigned_abs() as usize).checked_sub(1).filter(|&at| at < count).map(Vertex::at)
            }
            (Err(_), _) => self.graph.vertex(word),
        };
        found.ok_or_else(|| (word, format!("{} is none of the {count} vertices", excerpt(word))))
    }

    fn join(
        &mut self,
        ends: [Vertex; 2],
        details: EdgeDetails,
        section: &FileSection<'a>,
    ) -> Result<(), ErrorAt<'a>> {
        details.add_to(&mut self.graph, ends, section.directed);
        self.memory.check(&self.graph).map_err(|cause| (section.heading, cause))
    }

    fn add_edges(&mut self, section: &FileSection<'a>) -> Result<(), ErrorAt<'a>> {
        if section.listing == Listing::Matrix {
            return self.add_matrix(section);
        }
        for line in lines(section.body) {
            let mut words = LineWords(line).peekable();
            let source = self.vertex(words.next().unwrap_or(line))?;
            if section.listing == Listing::Neighbours {
                words.try_for_each(|word| {
                    self.join([source, self.vertex(word)?], EdgeDetails::default(), section)
                })?;
                continue;
            }
            let target =
                self.vertex(words.next().ok_or_else(|| (line, "the edge has no second end".into()))?)?;
            if words.next_if(|word| number(word).is_some()).is_some_and(|weight| number(weight) != Some(1.0))
            {
                self.findings.ignore("weights");
            }
            let details = EdgeDetails { look: line::edge_look(words), ..EdgeDetails::default() };
            self.join([source, target], details, section)?;
        }
        Ok(())
    }

    /// A row may run over several lines. With two modes, rows are one side and columns the other.
    fn add_matrix(&mut self, section: &FileSection<'a>) -> Result<(), ErrorAt<'a>> {
        let PajekNetwork { count, first_side, .. } = *self.network;
        let (height, first_column) = (first_side.unwrap_or(count), first_side.unwrap_or(0));
        let width = count - first_column;
        let entries = || lines(section.body).flat_map(str::split_whitespace);
        let found = entries().count();
        if found != height.saturating_mul(width) {
            let cause = format!("the matrix has {found} entries, but needs {height} rows of {width}");
            return Err((section.heading, cause));
        }
        for (at, entry) in entries().enumerate().filter(|&(_, entry)| entry != "0") {
            let value = number(entry)
                .ok_or_else(|| (entry, format!("the entry {} is not a number", excerpt(entry))))?;
            if value != 0.0 {
                if value != 1.0 {
                    self.findings.ignore("weights");
                }
                self.join(
                    [at / width, first_column + at % width].map(Vertex::at),
                    EdgeDetails::default(),
                    section,
                )?;
            }
        }
        Ok(())
    }
}
