//! The `.gr` files of PACE and DIMACS: a line `p KIND N M`, then edges between the vertices 1 to N.

use crate::model::Graph;
use crate::read::base::error::{ReadFlaw, excerpt};
use crate::read::base::findings::Findings;
use crate::read::base::limits::{check_edge_count, check_room, check_vertex_count, reserve};

/// The lines that are not blank or comments, with their numbers.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_data = |line: &str| !line.is_empty() && !line.starts_with(['c', 'C', '#', '%']);
    (1..).zip(text.lines().map(str::trim)).filter(move |&(_, line)| is_data(line))
}

pub(crate) fn opens_a_graph(text: &str) -> bool {
    lines(text).next().is_some_and(|(_, line)| {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        matches!(words[..], ["p" | "P", kind, n, m] if !is_count(kind) && is_count(n) && is_count(m))
    })
}

struct ProblemLine {
    /// In lower case.
    kind: String,
    vertices: usize,
    edges: usize,
}

impl ProblemLine {
    fn new(line: &str) -> Result<Self, String> {
        let malformed = || format!("expected a line such as \"p tw 5 4\", but found {}", excerpt(line));
        let mut words = line.split_whitespace();
        let (Some("p" | "P"), Some(kind)) = (words.next(), words.next()) else {
            return Err(malformed() + "; for a plain list of edges, say --from edges");
        };
        let kind = kind.to_ascii_lowercase();
        let mut count = || words.next().and_then(|word| word.parse::<u64>().ok()).ok_or_else(malformed);
        let vertices = match &*kind {
            "cnf" | "wcnf" | "hs" => return Err(format!("a \"p {kind}\" file holds no graph")),
            // One-sided crossing minimization counts its two sides apart.
            "ocr" => count()?.saturating_add(count()?),
            _ => count()?,
        };
        let (vertices, edges) = (check_vertex_count(vertices)?, count()?.try_into().unwrap_or(usize::MAX));
        check_edge_count(edges)?;
        Ok(Self { kind, vertices, edges })
    }

    fn vertex(&self, word: &str) -> Result<u32, String> {
        let number =
            word.parse::<u32>().ok().filter(|&number| (1..=self.vertices).contains(&(number as usize)));
        number
            .map(|number| number - 1)
            .ok_or_else(|| format!("{} is none of the vertices 1 to {}", excerpt(word), self.vertices))
    }
}

pub(crate) fn parse(text: &str, findings: &mut Findings) -> Result<Graph, ReadFlaw> {
    let mut lines = lines(text);
    let (header_line, line) =
        lines.next().ok_or_else(|| ReadFlaw::anywhere("there is no line such as \"p tw 5 4\""))?;
    let header = ProblemLine::new(line).map_err(|cause| ReadFlaw::at(header_line, cause))?;
    let (mut edges, mut directed) = (Vec::new(), false);
    for (number, line) in lines {
        let mut words = line.split_whitespace().peekable();
        match words.next_if(|word| word.starts_with(char::is_alphabetic)) {
            None | Some("e" | "E") => {}
            Some("a" | "A") => directed = true,
            Some("n" | "N" | "v" | "V") => {
                findings.ignore("the values of vertices");
                continue;
            }
            Some(other) => {
                return Err(ReadFlaw::at(number, format!("no line may start with {} here", excerpt(other))));
            }
        }
        let mut end = || {
            words
                .next()
                .map(|word| header.vertex(word))
                .transpose()
                .map_err(|cause| ReadFlaw::at(number, cause))
        };
        match (end()?, end()?) {
            (Some(source), Some(target)) => {
                check_edge_count(edges.len() + 1)
                    .and_then(|()| reserve(&mut edges, 1))
                    .map_err(|cause| ReadFlaw::at(number, cause))?;
                edges.push((source, target));
            }
            (Some(_), None) if header.kind == "ocr" && edges.is_empty() => findings.ignore("cutwidth orders"),
            _ => return Err(ReadFlaw::at(number, "the edge has no second end")),
        }
        if words.next().is_some() {
            findings.ignore("weights");
        }
    }
    let mismatch = format!("the header promises {} edges, but there are {}", header.edges, edges.len());
    // Some colouring instances count each edge twice.
    let is_doubled = matches!(&*header.kind, "edge" | "edges" | "col") && header.edges == 2 * edges.len();
    if edges.len() < header.edges && !is_doubled {
        return Err(ReadFlaw::at(header_line, mismatch).with_advice("the file may be cut short"));
    } else if edges.len() != header.edges {
        findings.note(mismatch);
    }
    check_room(header.vertices, edges.len()).map_err(|cause| ReadFlaw::at(header_line, cause))?;
    let mut graph = Graph::new(directed);
    (1..=header.vertices).for_each(|number| _ = graph.add_vertex(&number.to_string()));
    graph.join_all(&edges);
    Ok(graph)
}
