//! The `<data>` of GraphML, found by the names that its `<key>` elements declare.

use hashbrown::HashMap;
use roxmltree::Node;

use crate::read::shared::geometry::{self, Position, number};
use crate::read::shared::xml::{child, children, text_in};

/// The keys for one kind of element.
pub(super) struct Keys<'a, 'i> {
    /// By id, in lower case.
    names: HashMap<&'a str, String>,
    /// The `<default>` of each name, which holds for elements that have no `<data>` with that key.
    defaults: HashMap<String, Node<'a, 'i>>,
    /// Those of them that hold elements, such as yEd's graphics, in the order of the file.
    pub rich_defaults: Vec<Node<'a, 'i>>,
}

impl<'a, 'i> Keys<'a, 'i> {
    /// `kind` is "node" or "edge".
    pub fn new(root: Node<'a, 'i>, kind: &str) -> Self {
        let mut keys = Self { names: HashMap::new(), defaults: HashMap::new(), rich_defaults: Vec::new() };
        for key in children(root, "key") {
            let applies =
                key.attribute("for").is_none_or(|user| user == "all" || user.eq_ignore_ascii_case(kind));
            let Some(id) = key.attribute("id").filter(|_| applies) else { continue };
            let name = key.attribute("attr.name").unwrap_or(id).to_lowercase();
            if let Some(default) = child(key, "default") {
                keys.defaults.insert(name.clone(), default);
                keys.rich_defaults.extend(default.first_element_child().map(|_| default));
            }
            keys.names.insert(id, name);
        }
        keys
    }

    /// Gephi does not sign its files, but gives the keys of its drawing their names as ids.
    pub fn are_from_gephi(&self) -> bool {
        ["x", "y", "size", "r", "g", "b"].iter().all(|&id| self.names.get(id).is_some_and(|name| name == id))
    }

    /// The element's own value for the first of these names that it has.
    pub fn own(&self, element: Node<'a, 'i>, names: &[&str]) -> Option<&'a str> {
        if self.names.is_empty() {
            return None;
        }
        let ranked = children(element, "data").filter_map(|data| {
            let name = self.names.get(data.attribute("key")?)?;
            Some((names.iter().position(|wanted| wanted == name)?, text_in(data)?))
        });
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, text)| text)
    }

    pub fn default(&self, names: &[&str]) -> Option<&'a str> {
        names.iter().find_map(|&name| text_in(*self.defaults.get(name)?))
    }

    pub fn get(&self, element: Node<'a, 'i>, names: &[&str]) -> Option<&'a str> {
        self.own(element, names).or_else(|| self.default(names))
    }

    pub fn position(&self, node: Node<'a, 'i>) -> Option<Position> {
        let along = |axis| self.get(node, &[axis]).and_then(number);
        along("x")
            .zip(along("y"))
            .map(Into::into)
            .or_else(|| geometry::point(self.get(node, &["pos", "position"])?))
    }
}
