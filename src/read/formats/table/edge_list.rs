//! Edge lists: two ids a row, or one for a vertex on its own.

use std::borrow::Cow;

use super::cell::is_number;
use super::header::{self, EdgeColumns};
use super::rows::{TableRow, TableRows};
use super::vocabulary::{self, is_total};
use super::{direction, plausibility, title};
use crate::look::EdgeLook;
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::format::Format;
use crate::read::base::limits::MemoryCheck;
use crate::read::base::options::ReadOptions;
use crate::read::shared::details::EdgeDetails;

/// Enough edges for their look-ups to overlap, and few enough to stay in the cache.
const BATCH: usize = 1024;

pub(super) fn read<'a>(
    mut rows: TableRows<'a>,
    mut sample: &[TableRow<'a>],
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let is_described = options.header.is_some() || options.columns.is_some() || options.separator.is_some();
    if options.header.is_none() && options.columns.is_none() {
        for title in sample.split_off(..title::count(&rows, sample)).unwrap_or_default() {
            let (line, text) = (title.line, excerpt(&title.cells.join(" ")));
            findings.note(format!("line {line}, {text}, is taken as a title; --header no makes it a row"));
            rows.next();
        }
    }
    let place = header::find(&rows, sample, options, findings);
    // A name such as "notes.csv" shows little if no mark separates the cells.
    let is_guess = options.format.is_none_or(|format| format == Format::Table && rows.separator.is_none());
    if is_guess && !is_described {
        check_plausibility(sample, place.clone().ok().flatten(), rows.separator.is_none())?;
    }
    let place = match place? {
        None if options.header.is_none() && starts_with_counts(&rows, findings) => Some(0),
        place => place,
    };
    let header = place.and_then(|at| rows.nth(at)).transpose()?;
    let columns = EdgeColumns::new(header.as_ref(), options)?;
    if let Some(header) =
        header.as_ref().filter(|header| options.header.is_none() && !header::is_standard(header))
    {
        findings.note(format!(
            "line {}, {}, is taken as a header; --header no makes it an edge",
            header.line,
            header.excerpt()
        ));
    }
    let (graph, first) = (Graph::undirected(), FirstLines::default());
    let mut list = EdgeList { graph, batch: Vec::new(), columns, first, last_kind: Default::default() };
    let mut memory = MemoryCheck::default();
    let (mut row, mut top) = (TableRow::default(), header.as_ref().map(|header| header.line));
    while rows.read(&mut row)? {
        top = top.or(Some(row.line));
        if header.as_ref().is_none_or(|header| header.cells != row.cells) {
            list.add(&mut row)?;
        }
        if list.batch.is_empty() {
            memory.check(&list.graph).map_err(|cause| row.flaw(cause))?;
        }
    }
    list.flush();
    list.first.comment = rows.doubtful_comment.filter(|&line| top.is_some_and(|top| top < line));
    list.first.arrow = list.first.arrow.filter(|_| !options.directed);
    if options.columns.is_none() && list.first.wide.is_some() {
        let [source, target] = list.columns.ends.map(|column| {
            header.as_ref().map_or_else(|| (column + 1).to_string(), |header| excerpt(header.cell(column)))
        });
        findings.note(format!("the ends of an edge are in the columns {source} and {target}, and weights and other columns are ignored; --columns picks two others"));
    } else if list.graph.edges().is_empty()
        && options.columns.is_some()
        && sample.len() > place.map_or(0, |at| at + 1)
    {
        return Err(ReadFlaw::anywhere("no row has both of the cells that --columns names"));
    }
    if list.graph.edges().is_empty() && list.graph.vertex_count() > 1 {
        findings
            .note("no row has two cells, so there are no edges; --separator names the mark between cells");
    }
    list.first.report(findings);
    Ok(list.graph)
}

/// A header that names the ends settles it, unless those are words of a sentence, as "from" and "to" often are.
fn check_plausibility(
    sample: &[TableRow<'_>],
    header: Option<usize>,
    is_spaced: bool,
) -> Result<(), ReadFlaw> {
    let Some(at) = header else { return plausibility::check(sample, is_spaced) };
    let (names, body) = (&sample[at].cells, &sample[at + 1..]);
    let fits_body = !body.is_empty() && body.iter().all(|row| row.cells.len() == names.len());
    match vocabulary::ends(names) {
        Some(ends) if !is_spaced || ends == [0, 1] || fits_body => Ok(()),
        _ => plausibility::check(if body.is_empty() { sample } else { body }, is_spaced),
    }
}

/// Whether the first row counts the vertices and the edges. If it could as well be an edge, it is one.
fn starts_with_counts(rows: &TableRows<'_>, findings: &mut Findings) -> bool {
    let pair = |row: &TableRow<'_>| Some([row.cell(0).parse::<usize>().ok()?, row.cell(1).parse().ok()?]);
    let mut rows = rows.clone().map_while(Result::ok);
    let first = rows.next().filter(|row| row.cells.len() == 2).and_then(|row| Some((row.line, pair(&row)?)));
    let Some((line, [vertices, edges])) = first else { return false };
    let (mut count, mut lowest, mut highest) = (0, 1, 0);
    // The vertices are numbered from 0 or from 1.
    let is_in_range = rows.take(edges.saturating_add(1)).all(|row| {
        let Some([a, b]) = pair(&row) else { return false };
        (count, lowest, highest) = (count + 1, lowest.min(a).min(b), highest.max(a).max(b));
        highest < vertices.saturating_add(lowest)
    });
    let fits = is_in_range && count == edges && edges > 2;
    if fits && edges <= vertices {
        findings.note(format!(
            "line {line} is taken as an edge; if it counts the vertices and edges, say --header yes"
        ));
    }
    fits && edges > vertices
}

/// Where each thing that is worth a note was seen first.
#[derive(Default)]
struct FirstLines {
    wide: Option<usize>,
    arrow: Option<usize>,
    phrase: Option<usize>,
    without_ends: Option<usize>,
    total: Option<usize>,
    comment: Option<usize>,
}

impl FirstLines {
    fn report(&self, findings: &mut Findings) {
        for (line, what) in [
            (self.arrow, "has an arrow, but edges have no direction without --directed"),
            (self.phrase, "has only one name, which is taken as a vertex on its own"),
            (self.without_ends, "names no vertex, and is ignored"),
            (self.total, "is taken as a total, and is ignored"),
            (self.comment, "is taken as a comment; a name that starts with # needs double quotes"),
        ] {
            line.into_iter().for_each(|line| findings.note(format!("line {line} {what}")));
        }
    }
}

struct EdgeList<'a> {
    graph: Graph,
    /// Ids are looked up faster in batches.
    batch: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    columns: EdgeColumns,
    first: FirstLines,
    /// The last cell of the column "Type", and whether it means directed. Most rows repeat it.
    last_kind: (String, Option<bool>),
}

impl<'a> EdgeList<'a> {
    fn flush(&mut self) {
        self.graph.add_edges(self.batch.drain(..));
    }

    fn add(&mut self, row: &mut TableRow<'a>) -> Result<(), ReadFlaw> {
        let [source, target] = self.columns.ends;
        // A dash is a zero in a matrix, so only here can it be known to join two ends.
        if row.cells.len() == 3 && target == 1 && plausibility::is_dash(row.cell(1)) {
            row.has_arrow = row.cells.remove(1) == "→";
        }
        if row.has_arrow {
            self.first.arrow.get_or_insert(row.line);
        }
        if row.cell(source).is_empty() || row.cell(target).is_empty() {
            return self.add_without_edge(row);
        }
        let kind = self.columns.kind.map_or("", |column| row.cell(column));
        if kind != self.last_kind.0 {
            self.last_kind = (kind.to_owned(), direction::is_directed(kind));
        }
        let (directed, label) = (self.last_kind.1, self.columns.label.map_or("", |column| row.cell(column)));
        let used = 2 + usize::from(!label.is_empty()) + usize::from(directed.is_some());
        if row.cells.len() > used && row.filled_count() > used {
            self.first.wide.get_or_insert(row.line);
        }
        if self.columns.label.is_some() || self.columns.kind.is_some() {
            let ends = [source, target].map(|column| self.graph.add_vertex(row.cell(column)));
            let look =
                EdgeLook { label: (!label.is_empty()).then(|| label.to_owned()), ..EdgeLook::default() };
            EdgeDetails { look, ..EdgeDetails::default() }.add_to(
                &mut self.graph,
                ends,
                directed == Some(true),
            );
        } else {
            self.batch.push((std::mem::take(&mut row.cells[source]), std::mem::take(&mut row.cells[target])));
            if self.batch.len() == BATCH {
                self.flush();
            }
        }
        Ok(())
    }

    fn add_without_edge(&mut self, row: &TableRow<'a>) -> Result<(), ReadFlaw> {
        match self.columns.ends.map(|column| row.cell(column)) {
            ["", ""] => _ = self.first.without_ends.get_or_insert(row.line),
            [id, ""] if row.filled_count() == 1 => {
                self.flush();
                self.graph.add_vertex(id);
                // It may be a title, or the number of vertices.
                if id.contains([' ', '\t', ',', ';']) || self.graph.vertex_count() == 1 && is_number(id) {
                    self.first.phrase.get_or_insert(row.line);
                }
            }
            _ if is_total(row.cell(0)) => _ = self.first.total.get_or_insert(row.line),
            _ => return Err(row.flaw(format!("an end of the edge {} is blank", row.excerpt()))),
        }
        Ok(())
    }
}
