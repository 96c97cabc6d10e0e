//! The labels and styles of yFiles 3, which yEd Live writes too.

use hashbrown::HashMap;
use roxmltree::Node;

use crate::look::{Colour, VertexLook};
use crate::read::shared::xml::{child, children, is, text_in};
use crate::read::shared::{colour, details, html};

/// The values that several elements refer to, by their keys.
pub(super) struct SharedData<'a, 'i>(HashMap<&'a str, Node<'a, 'i>>);

impl<'a, 'i> SharedData<'a, 'i> {
    pub fn new(root: Node<'a, 'i>) -> Self {
        let values =
            root.children().filter_map(|data| child(data, "SharedData")).flat_map(|all| all.children());
        let key =
            |value: Node<'a, 'i>| value.attributes().find(|key| key.name() == "Key").map(|key| key.value());
        Self(values.filter_map(|value| Some((key(value)?, value))).collect())
    }

    /// The element, or the one that it refers to.
    fn resolve(&self, element: Node<'a, 'i>) -> Node<'a, 'i> {
        element.attribute("ResourceKey").and_then(|key| self.0.get(key)).copied().unwrap_or(element)
    }

    /// A property is an attribute, a reference in one, or a child such as `<y:Label.Text>`.
    fn property(&self, element: Node<'a, 'i>, name: &str) -> Option<&'a str> {
        let holder = match element.attribute(name) {
            Some(value) => match value.strip_prefix("{y:GraphMLReference ") {
                Some(key) => *self.0.get(key.trim_end_matches('}').trim())?,
                // Empty braces guard a text that starts with a brace.
                None => return Some(value.strip_prefix("{}").unwrap_or(value)),
            },
            None => {
                let holder = element
                    .children()
                    .find(|inner| inner.tag_name().name().rsplit('.').next() == Some(name))?;
                holder.first_element_child().map_or(holder, |value| self.resolve(value))
            }
        };
        text_in(holder).or_else(|| holder.attribute("color").or(holder.attribute("value")))
    }

    /// The first label that has text. `holders` are `<data>` or `<default>` elements.
    pub fn label(&self, holders: impl Iterator<Item = Node<'a, 'i>>) -> Option<String> {
        let lists = holders.map(|holder| child(holder, "List").unwrap_or(holder));
        let mut labels = lists.flat_map(|list| children(list, "Label"));
        labels.find_map(|label| {
            let text = self.property(label, "Text")?;
            let style = child(label, "Label.Style").and_then(|style| style.first_element_child());
            let is_markup = style.is_some_and(|style| is(self.resolve(style), "MarkupLabelStyle"));
            html::yed_label(&if is_markup { html::plain_text(text) } else { text.to_owned() })
        })
    }

    pub fn vertex_look(&self, holders: impl Iterator<Item = Node<'a, 'i>>) -> Option<VertexLook> {
        let mut values =
            holders.filter_map(|holder| holder.first_element_child()).map(|value| self.resolve(value));
        let style = values.find(|&style| is(style, "ShapeNodeStyle"))?;
        let shape = self.property(style, "shape").unwrap_or("rectangle").replace('_', "");
        let fill = self.property(style, "fill").and_then(colour_of);
        Some(VertexLook { shape: details::shape(&shape), fill, ..VertexLook::default() })
    }
}

/// The opacity comes first, as in `#FF336699`.
fn colour_of(text: &str) -> Option<Colour> {
    let digits = text.strip_prefix('#').filter(|digits| digits.len() == 8);
    match digits.and_then(|digits| digits.split_at_checked(2)) {
        Some((opacity, channels)) => colour::parse(&format!("#{channels}{opacity}")),
        None => colour::parse(&text.replace('_', "")),
    }
}
