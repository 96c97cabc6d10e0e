//! The file of pins. `docs/reference/input.md` defines it.

use std::cell::LazyCell;
use std::io::Read;

use hashbrown::{HashMap, HashSet};

use super::base::error::{ReadError, ReadFlaw, excerpt};
use super::base::findings::Findings;
use super::base::format::Format;
use super::base::limits::MemoryCheck;
use super::base::options::ReadOptions;
use super::formats::table::{TITLE_LIMIT, TableRow, TableRows, normalised};
use super::shared::geometry::number;
use super::shared::spelling::{self, Spellings};
use super::text::source::TextSource;
use crate::model::{Graph, Pin};

/// About what is held for a row, with its pin.
const ROW_BYTES: usize = 200;

/// What R, pandas and spreadsheets write for a blank.
const MISSING: [&str; 4] = ["NA", "NaN", "nan", "#N/A"];

/// The names of the three columns, in their usual order.
const COLUMNS: [&[&str]; 3] =
    [&["vertex", "id", "node", "name"], &["layer", "rank", "level", "group"], &["order", "position"]];

/// Reads pins from CSV; `name` stands for the input in messages.
///
/// Each row has a vertex, its layer and, if wanted, its order from the left. The layer is a number
/// from 1, or `min`, `max`, `source` or `sink`, or else the name of a group that shares a layer.
///
/// ```
/// use fanplanar::Pin;
///
/// let pins = fanplanar::read::pins("vertex,layer\na,2\nb,twins\nc,twins\n".as_bytes(), "pins.csv")?;
/// assert_eq!(pins, [Pin::Layer("a".into(), 2), Pin::Same(vec!["b".into(), "c".into()])]);
/// # Ok::<(), fanplanar::read::ReadError>(())
/// ```
///
/// # Errors
/// If the input cannot be read or is malformed, or a layer is a fraction. [`PinFile`] ranks those, and checks the
/// vertices against a graph.
pub fn pins(input: impl Read + Send, name: &str) -> Result<Vec<Pin>, ReadError> {
    let file = PinFile::read(input, name)?;
    file.fraction.map_or(Ok(file.pins), |flaw| Err(flaw.in_file(name)))
}

/// A file of [`pins`] that can say what it assumed, and which of its lines does not fit a graph.
///
/// If some layer is a fraction, as pedigree tools write them, the numbers are ranked as 1, 2, 3, ...
///
/// ```
/// use fanplanar::{Graph, Pin, read::PinFile};
///
/// let file = PinFile::read("a,1\nb,1.5\n".as_bytes(), "pins.csv")?;
/// let mut graph = Graph::undirected();
/// graph.add_edge("a", "c");
/// assert_eq!(file.check(&graph).unwrap_err().line(), Some(2));
/// assert_eq!(file.pins_for(&graph)[1], Pin::Layer("b".into(), 2));
/// # Ok::<(), fanplanar::read::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct PinFile {
    name: String,
    pins: Vec<Pin>,
    /// Each vertex, with the first line that names it.
    lines: Vec<(String, usize)>,
    notes: Vec<String>,
    /// For those who cannot be given a note.
    fraction: Option<ReadFlaw>,
}

impl PinFile {
    /// Reads the file; `name` stands for it in messages.
    ///
    /// # Errors
    /// If the input cannot be read or is malformed.
    pub fn read(input: impl Read + Send, name: &str) -> Result<Self, ReadError> {
        parse(input, name).map_err(|flaw| flaw.in_file(name))
    }

    /// The name that `read` was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What was assumed in reading, as clauses to show to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The pins, as the file spells them.
    pub fn pins(&self) -> &[Pin] {
        &self.pins
    }

    /// The pins, with each name in the Unicode form that the graph has it in.
    pub fn pins_for(&self, graph: &Graph) -> Vec<Pin> {
        let spellings = LazyCell::new(|| Spellings::of_ids(graph));
        let respell = |id: &mut String| {
            if !id.is_ascii()
                && graph.vertex(id).is_none()
                && let Some(first) = spellings.first(id)
            {
                first.clone_into(id);
            }
        };
        let mut pins = self.pins.clone();
        for pin in &mut pins {
            match pin {
                Pin::Layer(id, _) => respell(id),
                Pin::Same(ids)
                | Pin::Order(ids)
                | Pin::Min(ids)
                | Pin::Max(ids)
                | Pin::Source(ids)
                | Pin::Sink(ids) => ids.iter_mut().for_each(respell),
                // A file holds no others.
                _ => {}
            }
        }
        pins
    }

    /// Checks that the graph has each vertex. Returns a note if [`pins_for`](Self::pins_for) has to respell one.
    ///
    /// # Errors
    /// For the first line that names no vertex of the graph.
    pub fn check(&self, graph: &Graph) -> Result<Option<String>, ReadError> {
        let (mut note, spellings) = (None, LazyCell::new(|| Spellings::of_ids(graph)));
        for (id, line) in self.lines.iter().filter(|(id, _)| graph.vertex(id).is_none()) {
            if spellings.first(id).is_some() {
                note.get_or_insert_with(|| {
                    format!("{} on line {line} of {} is typed in another Unicode form than in the graph, and is taken as the same", spelling::shown(id), self.name)
                });
                continue;
            }
            let graph_name = if graph.name().is_empty() { "the graph" } else { graph.name() };
            let mut cause = format!("the pin names {id}, which is not a vertex of {graph_name}");
            if let Some(vertex) = graph.vertices().find(|&vertex| graph.label(vertex) == id) {
                let id = excerpt(graph.id(vertex));
                cause += &format!("; pins name ids, and the vertex with this label has the id {id}");
            }
            return Err(ReadFlaw::at(*line, cause).in_file(&self.name));
        }
        Ok(note)
    }
}

fn parse(input: impl Read + Send, name: &str) -> Result<PinFile, ReadFlaw> {
    let mut findings = Findings::default();
    let text = TextSource::read_all(input, &mut findings.notes)?;
    let rows = TableRows::new(&text, &ReadOptions::new().with_format(Format::Table), &mut findings);
    // The flags that these notes advise do not apply to this file.
    findings.notes.retain(|note| !note.contains("--separator"));
    findings.notes.iter_mut().for_each(|note| note.truncate(note.find("; --encoding").unwrap_or(note.len())));
    let top = rows.clone().map_while(Result::ok).take(TITLE_LIMIT);
    let header = top.enumerate().find_map(|(at, row)| Some((at + 1, columns_under(&row)?)));
    let (start, columns) = header.unwrap_or((0, [Some(0), Some(1), Some(2)]));
    let (mut groups, mut places) = (Vec::<PinGroup>::new(), HashMap::new());
    let (mut lines, mut seen, mut memory) = (Vec::new(), HashSet::new(), MemoryCheck::default());
    for (count, row) in rows.skip(start).enumerate() {
        let row = row?;
        memory.check_bytes(count * ROW_BYTES).map_err(|cause| row.flaw(cause))?;
        let [id, layer, order] = columns.map(|column| column.map_or("", |column| row.cell(column)));
        // Under a header, the file may be a table of all vertices, of which only some are pinned.
        let [layer, order] =
            [layer, order].map(|cell| if header.is_some() && MISSING.contains(&cell) { "" } else { cell });
        if header.is_some() && layer.is_empty() && order.is_empty() {
            continue;
        } else if id.is_empty() || layer.is_empty() {
            return Err(row.flaw(format!("expected a vertex and its layer, but found {}", row.excerpt())));
        } else if header.is_none() && row.cells.len() > COLUMNS.len() {
            return Err(row.flaw("a row has at most three cells: the vertex, its layer and its order"));
        }
        let layer = StatedLayer::new(layer);
        let not_a_number = || row.flaw(format!("the order {} is not a number", excerpt(order)));
        let order = (!order.is_empty()).then(|| number(order).ok_or_else(not_a_number)).transpose()?;
        let place = *places.entry(layer.clone()).or_insert(groups.len());
        if place == groups.len() {
            groups.push(PinGroup { layer, members: Vec::new() });
        }
        groups[place].members.push(Member { id: id.to_owned(), order, line: row.line });
        if seen.insert(id.to_owned()) {
            lines.push((id.to_owned(), row.line));
        }
    }
    let fraction = rank_fractions(&mut groups, &mut findings);
    let mut pins = Vec::new();
    groups.iter().try_for_each(|group| group.add_to(&mut pins))?;
    Ok(PinFile { name: name.to_owned(), pins, lines, notes: findings.into_notes(), fraction })
}

/// If some layer is a fraction, numbers them all from 1 in their order. Returns what is wrong with the first one.
fn rank_fractions(groups: &mut [PinGroup], findings: &mut Findings) -> Option<ReadFlaw> {
    let is_fraction = |group: &PinGroup| {
        Some((group.layer.value().filter(|value| value.fract() != 0.0)?, group.members[0].line))
    };
    let (fraction, line) = groups.iter().find_map(is_fraction)?;
    let mut numbered: Vec<(f64, &mut PinGroup)> =
        groups.iter_mut().filter_map(|group| Some((group.layer.value()?, group))).collect();
    numbered.sort_by(|a, b| a.0.total_cmp(&b.0));
    let count = numbered.len();
    for (rank, (_, group)) in (1u32..).zip(numbered) {
        group.layer = StatedLayer::Number(f64::from(rank).to_bits());
    }
    findings.note(format!(
        "the layer {fraction} on line {line} is a fraction, so all layers are ranked in their order, as 1 to {count}"
    ));
    Some(ReadFlaw::at(
        line,
        format!("there is no layer {fraction}; give the layers whole numbers from 1, in the same order"),
    ))
}

fn columns_under(row: &TableRow<'_>) -> Option<[Option<usize>; 3]> {
    let column = |name: &&str| row.cells.iter().position(|cell| normalised(cell) == *name);
    Some(COLUMNS.map(|names| names.iter().find_map(column))).filter(|[id, layer, _]| id.and(*layer).is_some())
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum StatedLayer {
    /// The bits of an `f64`, which can be a key.
    Number(u64),
    Min,
    Max,
    Source,
    Sink,
    Named(String),
}

impl StatedLayer {
    fn new(cell: &str) -> Self {
        match (number(cell), &*cell.to_ascii_lowercase()) {
            // Adding zero turns -0 into 0.
            (Some(value), _) => Self::Number((value + 0.0).to_bits()),
            (None, "min" | "top") => Self::Min,
            (None, "max" | "bottom") => Self::Max,
            (None, "source") => Self::Source,
            (None, "sink") => Self::Sink,
            (None, _) => Self::Named(cell.to_owned()),
        }
    }

    fn value(&self) -> Option<f64> {
        if let Self::Number(bits) = *self { Some(f64::from_bits(bits)) } else { None }
    }
}

struct Member {
    id: String,
    order: Option<f64>,
    line: usize,
}

/// The rows that name one layer.
struct PinGroup {
    layer: StatedLayer,
    members: Vec<Member>,
}

impl PinGroup {
    fn add_to(&self, pins: &mut Vec<Pin>) -> Result<(), ReadFlaw> {
        let ids: Vec<String> = self.members.iter().map(|member| member.id.clone()).collect();
        let row = self.left_to_right()?;
        match &self.layer {
            &StatedLayer::Number(bits) => {
                let value = f64::from_bits(bits);
                if value < 1.0 || value > f64::from(u32::MAX) {
                    let cause = format!("there is no layer {value}: layers are numbered from 1, at the top");
                    let advice = format!("add {} to each", 1.0 - value);
                    return Err(
                        ReadFlaw::at(self.members[0].line, cause).with_advice_if(value < 1.0, &advice)
                    );
                }
                pins.extend(ids.into_iter().map(|id| Pin::Layer(id, value as u32)));
            }
            StatedLayer::Min => pins.push(Pin::Min(ids)),
            StatedLayer::Max => pins.push(Pin::Max(ids)),
            StatedLayer::Source => pins.push(Pin::Source(ids)),
            StatedLayer::Sink => pins.push(Pin::Sink(ids)),
            // It would bind nothing, so it is likely a slip of the pen.
            StatedLayer::Named(name) if ids.len() == 1 => {
                let cause = format!(
                    "{} is not a number, min, max, source or sink, nor a group that another row names",
                    excerpt(name)
                );
                return Err(ReadFlaw::at(self.members[0].line, cause));
            }
            StatedLayer::Named(_) => pins.extend((row.len() < ids.len()).then_some(Pin::Same(ids))),
        }
        pins.extend((row.len() > 1).then_some(Pin::Order(row)));
        Ok(())
    }

    /// The members that have an order.
    fn left_to_right(&self) -> Result<Vec<String>, ReadFlaw> {
        let mut row: Vec<(f64, &Member)> =
            self.members.iter().filter_map(|member| Some((member.order?, member))).collect();
        let mut seen = HashSet::new();
        if let Some((_, member)) = row.iter().find(|(_, member)| !seen.insert(&member.id)) {
            return Err(ReadFlaw::at(member.line, format!("{} is given two orders", excerpt(&member.id))));
        }
        row.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let Some([(order, first), (_, second)]) = row.windows(2).find(|two| two[0].0 == two[1].0) {
            return Err(ReadFlaw::at(
                second.line,
                format!("{} and {} have the same order, {order}", excerpt(&first.id), excerpt(&second.id)),
            ));
        }
        Ok(row.into_iter().map(|(_, member)| member.id.clone()).collect())
    }
}
