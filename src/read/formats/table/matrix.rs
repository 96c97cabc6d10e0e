//! Adjacency matrices, and incidence matrices of bipartite graphs. Any entry but zero is an edge.

use hashbrown::{HashMap, HashSet};

use super::cell::MatrixEntry;
use super::matrix_form::MatrixForm;
use super::rows::{TableRow, TableRows};
use super::vocabulary::{is_total, normalised};
use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::format::Format;
use crate::read::base::limits::{MemoryCheck, check_edge_count, check_vertex_count};
use crate::read::base::options::ReadOptions;

/// About what is held for an edge and for a row, with their copies in the graph.
const ENTRY_BYTES: usize = 16;
const ROW_BYTES: usize = 128;

#[derive(Default)]
struct Matrix {
    /// Of the rows and of the columns; empty if the file gives none.
    names: [Vec<String>; 2],
    size: [usize; 2],
    /// The row and the column of each edge.
    edges: Vec<(u32, u32)>,
    /// Whether anything but blanks stands above the diagonal, and below it.
    has_half: [bool; 2],
    has_zeros: bool,
    memory: MemoryCheck,
}

pub(super) fn read(
    rows: TableRows<'_>,
    sample: &[TableRow<'_>],
    form: &MatrixForm,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Graph, ReadFlaw> {
    let is_guess = !matches!(options.format, Some(Format::Adjacency | Format::Incidence));
    let advise = |flaw: ReadFlaw| {
        if is_guess { flaw.with_advice("if this is no matrix, say --from edges") } else { flaw }
    };
    let matrix = Matrix::read(rows, sample, form, findings).map_err(advise)?;
    let matching_rows = matrix.matching_rows();
    let shared = matching_rows.iter().flatten().count();
    let is_square = matrix.size == [shared; 2];
    if is_guess
        && !is_square
        && let Some(column) = matching_rows.iter().position(Option::is_some)
    {
        let name = excerpt(&matrix.names[1][column]);
        return Err(ReadFlaw::anywhere(format!(
            "some names, such as {name}, belong to both a row and a column, but not all"
        ))
        .with_advice("say --from adjacency if each is one vertex, or --from incidence if two"));
    }
    let is_adjacency = options.format == Some(Format::Adjacency) || is_guess && is_square;
    if is_guess {
        let [kind, other] =
            if is_adjacency { ["adjacency", "incidence"] } else { ["incidence", "adjacency"] };
        let [height, width] = matrix.size;
        findings.note(format!("this is taken as an {kind} matrix of {height} rows and {width} columns; --from edges or --from {other} reads it otherwise"));
    }
    if is_adjacency {
        matrix.into_adjacency(&matching_rows, options.directed, findings)
    } else {
        Ok(matrix.into_incidence())
    }
}

impl Matrix {
    fn read(
        mut rows: TableRows<'_>,
        sample: &[TableRow<'_>],
        form: &MatrixForm,
        findings: &mut Findings,
    ) -> Result<Self, ReadFlaw> {
        let (header, body) = (form.header.map(|at| &sample[at]), &sample[form.first_row..]);
        let widest =
            || body.iter().map(|row| row.cells.len().saturating_sub(form.first_column)).max().unwrap_or(0);
        let width = header.map_or_else(widest, |header| header.cells.len() - form.corner);
        check_vertex_count(width as u64).map_err(ReadFlaw::anywhere)?;
        let mut matrix = Self::default();
        let places = matrix.add_columns(width, body, header, form, findings)?;
        rows.by_ref().take(form.first_row).for_each(drop);
        let (mut row, mut seen) = (TableRow::default(), HashSet::new());
        while rows.read(&mut row)? {
            let (name, cells) = (row.cell(0), &row.cells[form.first_column..]);
            if form.first_column == 1 {
                if is_total(name)
                    || name.is_empty()
                        && !cells.iter().any(|cell| MatrixEntry::of(cell).is_some_and(MatrixEntry::is_edge))
                {
                    findings.ignore(if name.is_empty() {
                        "rows with neither a name nor an edge"
                    } else {
                        "totals"
                    });
                    continue;
                } else if name.is_empty() {
                    return Err(row.flaw("the row has no name"));
                } else if !seen.insert(name.to_owned()) {
                    return Err(row.flaw(format!("a second row has the name {}", excerpt(name))));
                }
                matrix.names[0].push(name.to_owned());
            }
            // Only separators can show that the cells at the end are blank, unless this is a lower triangle.
            let is_short = rows.separator.is_none()
                && cells.len() < width
                && !(matrix.size[0]..matrix.size[0] + 2).contains(&cells.len());
            if cells.len() > width || is_short {
                return Err(
                    row.flaw(format!("the row has {} entries, but there are {width} columns", cells.len()))
                );
            }
            matrix
                .add_row(cells.iter().map(|cell| &**cell).zip(&places), findings)
                .map_err(|cause| row.flaw(cause))?;
        }
        Ok(matrix)
    }

    /// Returns the place in the matrix of each column of the file; totals and remarks have none.
    fn add_columns(
        &mut self,
        width: usize,
        body: &[TableRow<'_>],
        header: Option<&TableRow<'_>>,
        form: &MatrixForm,
        findings: &mut Findings,
    ) -> Result<Vec<Option<usize>>, ReadFlaw> {
        let Some(header) = header else {
            self.size[1] = width;
            return Ok((0..width).map(Some).collect());
        };
        let (mut places, mut seen) = (Vec::with_capacity(width), HashSet::new());
        for (column, name) in header.cells[form.corner..].iter().enumerate() {
            let cells = || body.iter().map(|row| row.cell(form.first_column + column));
            let is_text = body.len() > 1 && cells().all(|cell| MatrixEntry::of(cell).is_none());
            if is_text || is_total(name) || name.is_empty() && cells().all(str::is_empty) {
                findings.ignore(if is_total(name) { "totals" } else { "columns without numbers" });
                places.push(None);
            } else if name.is_empty() {
                return Err(header.flaw(format!("column {} has no name", form.first_column + column + 1)));
            } else if !seen.insert(name) {
                return Err(header.flaw(format!("a second column has the name {}", excerpt(name))));
            } else {
                places.push(Some(self.names[1].len()));
                self.names[1].push(name.to_string());
            }
        }
        self.size[1] = self.names[1].len();
        Ok(places)
    }

    fn add_row<'c>(
        &mut self,
        cells: impl Iterator<Item = (&'c str, &'c Option<usize>)>,
        findings: &mut Findings,
    ) -> Result<(), String> {
        let row = self.size[0];
        for (cell, column) in cells.filter_map(|(cell, &place)| Some((cell, place?))) {
            let entry = MatrixEntry::of(cell)
                .ok_or_else(|| format!("the entry {} is not a number", excerpt(cell)))?;
            match entry {
                MatrixEntry::Weight => findings.ignore("weights"),
                MatrixEntry::Missing => findings.ignore("missing values"),
                MatrixEntry::Zero => self.has_zeros = true,
                _ => {}
            }
            self.has_half[usize::from(row > column)] |= row != column && entry != MatrixEntry::Blank;
            self.edges.extend(entry.is_edge().then_some((row as u32, column as u32)));
        }
        self.size[0] = check_vertex_count(row as u64 + 1)?;
        check_edge_count(self.edges.len() / 2)?;
        self.memory.check_bytes(self.edges.len() * ENTRY_BYTES + row * ROW_BYTES)
    }

    /// For each column, the row that has its name or, where names are lacking, its place in a square.
    fn matching_rows(&self) -> Vec<Option<usize>> {
        let [rows, columns] = &self.names;
        if rows.is_empty() || columns.is_empty() {
            return (0..self.size[1]).map(|at| (self.size[0] == self.size[1]).then_some(at)).collect();
        }
        let by = |key: fn(&str) -> String| {
            let mut places: HashMap<String, usize> = rows.iter().map(|name| key(name)).zip(0..).collect();
            columns.iter().map(|name| places.remove(&key(name))).collect::<Vec<_>>()
        };
        let exact = by(str::to_owned);
        // R respells the names of columns: "a b" becomes "a.b", and "1" becomes "X1".
        let respelled = |name: &str| {
            normalised(
                name.strip_prefix('X')
                    .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                    .unwrap_or(name),
            )
        };
        let is_whole = |matching_rows: &Vec<Option<usize>>| {
            rows.len() == columns.len() && !matching_rows.contains(&None)
        };
        if is_whole(&exact) { exact } else { Some(by(respelled)).filter(is_whole).unwrap_or(exact) }
    }

    fn into_adjacency(
        self,
        matching_rows: &[Option<usize>],
        directed: bool,
        findings: &mut Findings,
    ) -> Result<Graph, ReadFlaw> {
        let ([rows, columns], [height, width]) = (&self.names, self.size);
        if height != width && (rows.is_empty() || columns.is_empty()) {
            return Err(ReadFlaw::anywhere(format!(
                "an adjacency matrix is square, but this has {height} rows and {width} columns"
            )));
        }
        // Names that all differ, in a square, are two spellings of one list.
        let by_place = height == width && matching_rows.iter().all(Option::is_none);
        let mut graph = Graph::undirected();
        for at in 0..height {
            graph.add_vertex(
                &rows.get(at).or(columns.get(at)).cloned().unwrap_or_else(|| (at + 1).to_string()),
            );
        }
        let vertex = |at: usize| {
            matching_rows[at]
                .or(by_place.then_some(at))
                .unwrap_or_else(|| graph.add_vertex(&columns[at]).index()) as u32
        };
        let vertices: Vec<u32> = (0..width).map(vertex).collect();
        let mut edges: Vec<(u32, u32)> =
            self.edges.iter().map(|&(row, column)| (row, vertices[column as usize])).collect();
        edges.sort_unstable();
        let one_way =
            edges.iter().find(|&&(source, target)| edges.binary_search(&(target, source)).is_err()).copied();
        // Where blanks stand for zeros, an empty half says nothing.
        let is_triangle = self.has_half != [true; 2] && self.has_zeros;
        match one_way {
            _ if directed => {}
            None => edges.retain(|(source, target)| source <= target),
            Some(_) if is_triangle => {}
            Some(_) => {
                findings.note("the matrix is not symmetric, so each edge points from its row to its column");
                graph.direct_edges();
            }
        }
        graph.join_all(&edges);
        Ok(graph)
    }

    fn into_incidence(self) -> Graph {
        let mut graph = Graph::undirected();
        for ((names, count), side) in self.names.iter().zip(self.size).zip(["r", "c"]) {
            for at in 0..count {
                let name = names.get(at).cloned().unwrap_or_else(|| format!("{side}{}", at + 1));
                let mut id = name.clone();
                if graph.vertex(&id).is_some() {
                    id = format!("{name} (column {})", at + 1);
                }
                while graph.vertex(&id).is_some() {
                    id.push('\'');
                }
                graph.set_label(&id, name);
            }
        }
        let height = self.size[0] as u32;
        graph.join_all(&self.edges.iter().map(|&(row, column)| (row, height + column)).collect::<Vec<_>>());
        graph
    }
}
