//! Names that look alike because they are one text in two Unicode forms, such as "ë" as one character or two.

use hashbrown::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::model::Graph;
use crate::read::base::error::excerpt;
use crate::read::base::findings::Findings;

/// Whether all is in the usual form, in which a text has only one spelling.
pub(crate) fn is_composed(text: &str) -> bool {
    text.is_ascii() || is_nfc(text)
}

/// The first spelling of each name.
#[derive(Default)]
pub(crate) struct Spellings(HashMap<String, String>);

impl Spellings {
    /// Returns the earlier spelling of the name, if that differs.
    pub fn add(&mut self, name: &str) -> Option<&str> {
        let first: &str = self.0.entry(name.nfc().collect()).or_insert_with(|| name.to_owned());
        (first != name).then_some(first)
    }

    pub fn of_ids(graph: &Graph) -> Self {
        let mut spellings = Self::default();
        accented_ids(graph).for_each(|id| _ = spellings.add(id));
        spellings
    }

    pub fn first(&self, name: &str) -> Option<&str> {
        self.0.get(&name.nfc().collect::<String>()).map(String::as_str)
    }
}

fn accented_ids(graph: &Graph) -> impl Iterator<Item = &str> {
    graph.vertices().map(|vertex| graph.id(vertex)).filter(|id| !id.is_ascii())
}

/// For formats whose ids are exact, so that the two stay two vertices.
pub(crate) fn note_lookalikes(graph: &Graph, findings: &mut Findings) {
    if accented_ids(graph).all(is_nfc) {
        return;
    }
    let mut spellings = Spellings::default();
    if let Some(name) = accented_ids(graph).find(|id| spellings.add(id).is_some()) {
        findings.note(format!(
            "{} is typed in two Unicode forms, which look alike but are two vertices in this format",
            shown(name)
        ));
    }
}

/// Composed, since a message would spell out a mark that stands alone.
pub(crate) fn shown(name: &str) -> String {
    excerpt(&name.nfc().collect::<String>())
}
