//! What the statements of a flowchart say. A later one may turn a node into a subgraph, so no graph is built yet.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::arrow::ChartArrow;
use super::style::CssStyle;

/// A node or a subgraph; they share their ids.
#[derive(Default)]
pub(super) struct Element<'a> {
    pub id: Cow<'a, str>,
    pub label: Option<&'a str>,
    pub shape: Option<&'a str>,
    pub is_subgraph: bool,
    /// The subgraph that it lies in.
    pub parent: Option<usize>,
    pub classes: Vec<&'a str>,
    pub style: CssStyle,
    /// The address and the tooltip of `click`.
    pub click: [Option<&'a str>; 2],
}

/// It joins each source to each target. Both are stretches of `Flowchart::mentions`.
pub(super) struct Connection<'a> {
    pub sources: Range<usize>,
    pub targets: Range<usize>,
    pub arrow: ChartArrow<'a>,
}

#[derive(Default)]
pub(super) struct Flowchart<'a> {
    pub elements: Vec<Element<'a>>,
    places: HashMap<Cow<'a, str>, usize>,
    pub mentions: Vec<usize>,
    pub connections: Vec<Connection<'a>>,
    pub edge_count: usize,
    pub classes: HashMap<&'a str, CssStyle>,
    /// By the number of the edge; `None` holds for all.
    pub edge_styles: HashMap<Option<usize>, CssStyle>,
}

impl<'a> Flowchart<'a> {
    /// The item with this id, which is added if it is new.
    pub fn element(&mut self, id: Cow<'a, str>) -> usize {
        *self.places.entry(id).or_insert_with_key(|id| {
            self.elements.push(Element { id: id.clone(), ..Element::default() });
            self.elements.len() - 1
        })
    }

    pub fn find(&mut self, id: &str) -> Option<&mut Element<'a>> {
        self.places.get(id).map(|&place| &mut self.elements[place])
    }

    /// The item, and then the subgraphs round it from the inside out.
    pub fn outward(&self, element: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(element), |&element| self.elements[element].parent)
    }

    /// Its own style outranks its classes, and a later class an earlier one.
    pub fn style_of(&self, element: &Element<'_>) -> CssStyle {
        let default = (!element.is_subgraph).then_some(&"default");
        let classes = element.classes.iter().rev().chain(default).filter_map(|class| self.classes.get(class));
        classes.fold(element.style, |style, &class| style.over(class))
    }

    /// About the memory that it holds.
    pub fn bytes(&self) -> usize {
        self.elements.len() * size_of::<Element<'_>>()
            + self.mentions.len() * size_of::<usize>()
            + self.connections.len() * size_of::<Connection<'_>>()
    }
}
