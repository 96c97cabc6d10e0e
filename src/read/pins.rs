//! The file of pins. `docs/input.md` defines it.

use std::io::Read;

use hashbrown::{HashMap, HashSet};

use super::error::{Flaw, ReadError, excerpt};
use super::findings::Findings;
use super::format::Format;
use super::geometry::number;
use super::options::ReadOptions;
use super::table::{Row, Rows, TITLE_LIMIT, plain};
use super::text::Source;
use crate::model::Pin;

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
/// If the input cannot be read or is malformed. Whether the graph has these vertices is not checked.
pub fn pins(input: impl Read + Send, name: &str) -> Result<Vec<Pin>, ReadError> {
    parse(input).map_err(|flaw| flaw.in_file(name))
}

fn parse(input: impl Read + Send) -> Result<Vec<Pin>, Flaw> {
    let text = Source::new(input)?.into_text(Vec::new(), &mut Vec::new())?;
    let rows = Rows::new(&text, &ReadOptions::new().with_format(Format::Table), &mut Findings::default());
    let rows: Vec<Row<'_>> = rows.collect::<Result<_, _>>()?;
    let header =
        rows.iter().take(TITLE_LIMIT).enumerate().find_map(|(at, row)| Some((at + 1, columns_under(row)?)));
    let (start, columns) = header.unwrap_or((0, [Some(0), Some(1), Some(2)]));
    let (mut groups, mut places) = (Vec::<Group<'_>>::new(), HashMap::new());
    for row in &rows[start..] {
        let [id, layer, order] = columns.map(|column| column.map_or("", |column| row.cell(column)));
        // Under a header, the file may be a table of all vertices, of which only some are pinned.
        if header.is_some() && layer.is_empty() && order.is_empty() {
            continue;
        } else if id.is_empty() || layer.is_empty() {
            return Err(row.flaw(format!("expected a vertex and its layer, but found {}", row.excerpt())));
        } else if header.is_none() && row.cells.len() > COLUMNS.len() {
            return Err(row.flaw("a row has at most three cells: the vertex, its layer and its order"));
        }
        let layer = Layer::new(layer).map_err(|cause| row.flaw(cause))?;
        let not_a_number = || row.flaw(format!("the order {} is not a number", excerpt(order)));
        let order = (!order.is_empty()).then(|| number(order).ok_or_else(not_a_number)).transpose()?;
        let place = *places.entry(layer).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Group { layer, members: Vec::new() });
        }
        groups[place].members.push(Member { id, order, line: row.line });
    }
    let mut pins = Vec::new();
    groups.iter().try_for_each(|group| group.add_to(&mut pins))?;
    Ok(pins)
}

fn columns_under(row: &Row<'_>) -> Option<[Option<usize>; 3]> {
    let column = |name: &&str| row.cells.iter().position(|cell| plain(cell) == *name);
    Some(COLUMNS.map(|names| names.iter().find_map(column))).filter(|[id, layer, _]| id.and(*layer).is_some())
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Layer<'a> {
    Number(u32),
    Min,
    Max,
    Source,
    Sink,
    Named(&'a str),
}

impl<'a> Layer<'a> {
    fn new(cell: &'a str) -> Result<Self, String> {
        Ok(match (number(cell), &*cell.to_ascii_lowercase()) {
            (Some(value), _) if value >= 1.0 && f64::from(value as u32) == value => {
                Self::Number(value as u32)
            }
            (Some(_), _) => {
                return Err(format!("there is no layer {cell}: layers are numbered from 1, at the top"));
            }
            (None, "min" | "top") => Self::Min,
            (None, "max" | "bottom") => Self::Max,
            (None, "source") => Self::Source,
            (None, "sink") => Self::Sink,
            (None, _) => Self::Named(cell),
        })
    }
}

struct Member<'a> {
    id: &'a str,
    order: Option<f64>,
    line: usize,
}

/// The rows that name one layer.
struct Group<'a> {
    layer: Layer<'a>,
    members: Vec<Member<'a>>,
}

impl Group<'_> {
    fn add_to(&self, pins: &mut Vec<Pin>) -> Result<(), Flaw> {
        let ids: Vec<String> = self.members.iter().map(|member| member.id.to_owned()).collect();
        let row = self.left_to_right()?;
        match self.layer {
            Layer::Number(layer) => pins.extend(ids.into_iter().map(|id| Pin::Layer(id, layer))),
            Layer::Min => pins.push(Pin::Min(ids)),
            Layer::Max => pins.push(Pin::Max(ids)),
            Layer::Source => pins.push(Pin::Source(ids)),
            Layer::Sink => pins.push(Pin::Sink(ids)),
            // It would bind nothing, so it is likely a slip of the pen.
            Layer::Named(name) if ids.len() == 1 => {
                let cause = format!(
                    "{} is not a number, min, max, source or sink, nor a group that another row names",
                    excerpt(name)
                );
                return Err(Flaw::at(self.members[0].line, cause));
            }
            Layer::Named(_) => pins.extend((row.len() < ids.len()).then_some(Pin::Same(ids))),
        }
        pins.extend((row.len() > 1).then_some(Pin::Order(row)));
        Ok(())
    }

    /// The members that have an order.
    fn left_to_right(&self) -> Result<Vec<String>, Flaw> {
        let mut row: Vec<(f64, &Member<'_>)> =
            self.members.iter().filter_map(|member| Some((member.order?, member))).collect();
        let mut seen = HashSet::new();
        if let Some((_, member)) = row.iter().find(|(_, member)| !seen.insert(member.id)) {
            return Err(Flaw::at(member.line, format!("{} is given two orders", excerpt(member.id))));
        }
        row.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let Some([(order, first), (_, second)]) = row.windows(2).find(|two| two[0].0 == two[1].0) {
            return Err(Flaw::at(
                second.line,
                format!("{} and {} have the same order, {order}", excerpt(first.id), excerpt(second.id)),
            ));
        }
        Ok(row.into_iter().map(|(_, member)| member.id.to_owned()).collect())
    }
}
