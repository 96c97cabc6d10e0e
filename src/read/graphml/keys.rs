//! The `<data>` of GraphML, found by the names that its `<key>` elements declare.

use hashbrown::HashMap;
use roxmltree::Node;

use super::xml::{child, is, text_in};
use crate::read::geometry::{self, Position, number};

/// The keys for one kind of element.
pub(super) struct Keys<'a> {
    /// By id, in lower case.
    names: HashMap<&'a str, String>,
    /// For x and y. Other defaults would make all vertices look alike.
    defaults: [Option<f64>; 2],
}

impl<'a> Keys<'a> {
    /// `kind` is "node" or "edge".
    pub fn new(root: Node<'a, '_>, kind: &str) -> Self {
        let mut keys = Self { names: HashMap::new(), defaults: [None; 2] };
        for key in root.children().filter(|&key| is(key, "key")) {
            let applies =
                key.attribute("for").is_none_or(|user| user == "all" || user.eq_ignore_ascii_case(kind));
            let Some(id) = key.attribute("id").filter(|_| applies) else { continue };
            let name = key.attribute("attr.name").unwrap_or(id).to_lowercase();
            if let Some(axis) = ["x", "y"].iter().position(|&axis| axis == name) {
                keys.defaults[axis] = child(key, "default").and_then(text_in).and_then(number);
            }
            keys.names.insert(id, name);
        }
        keys
    }

    /// Gephi does not sign its files, but gives the keys of its drawing their names as ids.
    pub fn are_from_gephi(&self) -> bool {
        ["x", "y", "size", "r", "g", "b"].iter().all(|&id| self.names.get(id).is_some_and(|name| name == id))
    }

    /// The element's value for the first of these names that it has.
    pub fn get<'n>(&self, element: Node<'n, '_>, names: &[&str]) -> Option<&'n str> {
        if self.names.is_empty() {
            return None;
        }
        let ranked = element.children().filter(|&data| is(data, "data")).filter_map(|data| {
            let name = self.names.get(data.attribute("key")?)?;
            Some((names.iter().position(|wanted| wanted == name)?, text_in(data)?))
        });
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, text)| text)
    }

    pub fn position(&self, node: Node<'_, '_>) -> Option<Position> {
        let along = |axis: usize| self.get(node, &[["x", "y"][axis]]).map_or(self.defaults[axis], number);
        along(0)
            .zip(along(1))
            .map(Into::into)
            .or_else(|| geometry::point(self.get(node, &["pos", "position"])?))
    }
}
