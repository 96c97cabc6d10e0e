//! Ordinary files that are easy to misread. `wanted.json` has the graph of each, or words that its message needs.

use std::collections::BTreeMap;
use std::fs;

use serde::Deserialize;

use super::*;
use crate::support::in_repository;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wanted {
    edges: Option<Vec<[String; 2]>>,
    vertices: Option<usize>,
    directed: Option<bool>,
    says: Option<String>,
    #[serde(default)]
    refused: bool,
}

impl Wanted {
    fn check(&self, name: &str, reader: Result<Reader<'_>, ReadError>) {
        assert_eq!(reader.is_err(), self.refused, "{name}: {reader:?}");
        let said = reader.as_ref().map_or_else(ReadError::to_string, |reader| reader.notes().join("\n"));
        assert!(self.says.as_ref().is_none_or(|words| said.contains(words)), "{name}: {said}");
        let Some(edges) = &self.edges else { return };
        let graph = reader.unwrap().next().unwrap().unwrap();
        let sorted = |mut edges: Vec<[String; 2]>| {
            edges.iter_mut().filter(|_| self.directed != Some(true)).for_each(|ends| ends.sort());
            edges.sort();
            edges
        };
        let found = graph
            .edges()
            .iter()
            .map(|edge| [edge.source, edge.target].map(|end| graph.label(end).to_owned()));
        assert_eq!(sorted(found.collect()), sorted(edges.clone()), "{name}");
        let ends: std::collections::BTreeSet<_> = edges.iter().flatten().collect();
        assert_eq!(graph.vertex_count(), self.vertices.unwrap_or(ends.len()), "{name}");
        assert!(self.directed.is_none_or(|directed| directed == graph.is_directed()), "{name}");
    }
}

#[test]
fn each_file_gives_what_is_wanted_by_name_and_by_content() {
    let folder = in_repository("tests/data/misread");
    let all: BTreeMap<String, Wanted> =
        serde_json::from_slice(&fs::read(folder.join("wanted.json")).unwrap()).unwrap();
    assert_eq!(all.len(), 19);
    for (name, wanted) in &all {
        let (path, options) = (folder.join(name), ReadOptions::new());
        wanted.check(name, Reader::open(&path, &options));
        wanted.check(name, Reader::new(&fs::read(&path).unwrap()[..], "input", &options));
    }
}
