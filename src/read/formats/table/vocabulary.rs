//! The words by which people name the columns of a table.

use unicode_normalization::UnicodeNormalization;

use super::sample::NAMED_COLUMNS;

/// The names of an edge's source and target.
#[rustfmt::skip]
const ENDS: [[&str; 2]; 32] = [
    ["source", "target"], ["source", "destination"], ["source", "dest"], ["origin", "destination"],
    ["from", "to"], ["src", "dst"], ["src", "dest"], ["src", "tgt"], ["src", "target"],
    ["parent", "child"], ["tail", "head"], ["start", "end"], ["sender", "receiver"],
    ["sender", "recipient"], ["von", "nach"], ["quelle", "ziel"], ["origen", "destino"],
    ["source", "cible"], ["ursprung", "ziel"], ["origem", "destino"], ["sorgente", "destinazione"],
    ["bron", "doel"], ["zdroj", "cíl"], ["forrás", "cél"], ["sursă", "țintă"], ["джерело", "цільова"],
    ["источник", "цель"], ["源", "目标"], ["來源", "目標"], ["fuente", "destino"], ["a", "b"], ["u", "v"],
];

/// What the vertices of a network often are.
const VERTEX_NOUNS: &str = "actor animal author bee bird character city class column company consumer country \
    customer dependency employee event film first follower followee friend gene group higher host insect item \
    left lower manager member module movie name node package paper parasite person plant pollinator predator \
    prey product protein resource right row second species student task taxon user vertex visitor word";

/// What else a row tells of its edge.
const PROPERTIES: &str = "abundance amount capacity color colour comment cost count date distance edge edgeid \
    edgeweight freq frequency id index interaction interactions key kind label length note notes relation \
    relationship score strength time timestamp type value visits weight year";

/// What a title calls the table below it.
const TITLES: &str = "adjacency arcs connections data dataset dependencies digraph edge edgelist edges example \
    graph graphs links list network networks relations";

/// What the column with the labels of edges is called.
const LABELS: &str = "label étiquette etiqueta etichetta beschriftung rótulo";

/// In lower case, with only letters and digits.
pub(crate) fn normalised(name: &str) -> String {
    name.nfc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Without what often follows the word itself, as in "FromNodeId" and "plant_name".
fn stem(name: &str) -> String {
    let name = normalised(name);
    let suffixes = ["nodeid", "node", "vertex", "name", "id"];
    let stem = suffixes.iter().find_map(|suffix| name.strip_suffix(suffix).filter(|stem| stem.len() > 1));
    stem.unwrap_or(&name).to_owned()
}

/// The columns of the source and the target, if their names say so.
pub(super) fn ends(names: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let names = &names[..names.len().min(NAMED_COLUMNS)];
    let stems: Vec<String> = names.iter().map(|name| stem(name.as_ref())).collect();
    let column = |word: &str| stems.iter().position(|stem| stem == word);
    // Single letters are as often the names of vertices.
    let has_properties = || names.iter().any(|name| is_property(name.as_ref()));
    let mut pairs = ENDS.iter().filter(|[source, _]| source.len() > 1 || has_properties());
    pairs.find_map(|[source, target]| Some([column(source)?, column(target)?]))
}

/// Also with a number or a letter after it, as in "node1" and "Gene B".
pub(super) fn is_vertex_noun(name: &str) -> bool {
    let (stem, is_listed) = (stem(name), |word: &str| VERTEX_NOUNS.split(' ').any(|noun| noun == word));
    is_listed(&stem)
        || stem.strip_suffix(['1', '2', 'a', 'b']).is_some_and(|stem| is_listed(stem) || stem == "id")
}

pub(super) fn is_property(name: &str) -> bool {
    is_among(PROPERTIES, name)
}

pub(super) fn is_among(words: &str, name: &str) -> bool {
    let name = normalised(name);
    words.split(' ').any(|word| word == name)
}

pub(super) fn is_title_word(word: &str) -> bool {
    is_among(TITLES, word)
}

pub(super) fn is_label(name: &str) -> bool {
    is_among(LABELS, name)
}

pub(super) fn is_total(name: &str) -> bool {
    // This is asked of every row, and `normalised` allocates.
    const LONGEST: usize = 15;
    name.len() <= LONGEST && matches!(&*normalised(name), "total" | "totals" | "sum" | "grandtotal")
}
