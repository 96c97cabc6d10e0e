//! plantri's planar_code and its ascii form. Both list the neighbours of each vertex clockwise.

use std::io::{self, BufReader, Read};

use crate::model::{Graph, Rotations, Vertex};
use crate::read::base::error::ReadFlaw;
use crate::read::base::limits::check_edge_count;
use crate::read::text::bytes::{BUFFER_SIZE, Bytes, SizeCheck};

/// In bytes; a little more than the longest header, so that a wrong one can be shown.
const HEADER_LIMIT: usize = 20;
/// Bytes up to this one lie below the tab, and so occur in no text.
const LAST_NON_TEXT: u8 = 8;

/// Whether the input has the header, or starts with small numbers that no text starts with.
pub(crate) fn is_at_start_of(bytes: &mut Bytes<'_>) -> io::Result<bool> {
    Ok(match *bytes.peek(2)? {
        [b'>', b'>'] => bytes.peek(3)? == b">>p",
        [0, _] => matches!(bytes.peek(3)?, [0, 1..=LAST_NON_TEXT, _] | [0, _, 1..=LAST_NON_TEXT]),
        [count, neighbour] => (2..=count).contains(&neighbour) && neighbour <= LAST_NON_TEXT,
        _ => false,
    })
}

/// Whether a line has the shape of plantri's `-a`: a number, and as many words with commas between them.
pub(crate) fn is_ascii_code(line: &[u8]) -> bool {
    split_ascii(line).is_some_and(|(count, lists)| {
        count > 1
            && lists.split(|&byte| byte == b',').count() == count
            && lists.iter().all(|&byte| byte == b',' || byte >= b'a' && usize::from(byte - b'a') < count)
    })
}

fn split_ascii(line: &[u8]) -> Option<(usize, &[u8])> {
    let (count, lists) = line.split_at(line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len()));
    Some((std::str::from_utf8(count).ok()?.parse().ok()?, lists.trim_ascii()))
}

/// Makes graphs from lists of neighbours. Those of one size share their ids.
pub(crate) struct GraphMaker {
    id: fn(usize) -> String,
    edgeless: Graph,
}

impl GraphMaker {
    pub fn with_letters() -> Self {
        Self { id: |index| char::from(b'a' + index as u8).into(), edgeless: Graph::undirected() }
    }

    fn with_numbers() -> Self {
        Self { id: |index| (index + 1).to_string(), edgeless: Graph::undirected() }
    }

    pub fn decode_ascii(&mut self, line: &[u8]) -> Result<Graph, String> {
        let (count, lists) =
            split_ascii(line).ok_or("the line does not start with the number of vertices")?;
        let found = lists.split(|&byte| byte == b',').count();
        if found != count || count > usize::from(u8::MAX - b'a') {
            return Err(format!(
                "the line has {found} lists of neighbours for {count} vertices, each named by a letter"
            ));
        }
        let vertex = |&letter: &u8| {
            let index = letter.checked_sub(b'a').map(usize::from).filter(|&index| index < count);
            index
                .map(Vertex::at)
                .ok_or_else(|| format!("'{}' is none of the {count} vertices", letter.escape_ascii()))
        };
        let lists =
            lists.split(|&byte| byte == b',').map(|list| list.trim_ascii().iter().map(vertex).collect());
        self.make(lists.collect::<Result<_, _>>()?)
    }

    fn make(&mut self, around: Vec<Vec<Vertex>>) -> Result<Graph, String> {
        if self.edgeless.vertex_count() != around.len() {
            self.edgeless = Graph::undirected();
            (0..around.len()).for_each(|index| _ = self.edgeless.add_vertex(&(self.id)(index)));
        }
        // Each edge is listed at its lower and at its higher end, and a loop twice at its only one.
        let (mut edges, mut repeats) = (Vec::new(), Vec::new());
        for (here, neighbours) in (0..).zip(&around) {
            let mut is_loop_open = false;
            for there in neighbours.iter().map(|vertex| vertex.index() as u32) {
                is_loop_open ^= here == there;
                if here < there || here == there && is_loop_open {
                    edges.push((here, there))
                } else {
                    repeats.push((there, here))
                }
            }
        }
        edges.sort_unstable();
        repeats.sort_unstable();
        if edges != repeats {
            let common = edges.iter().zip(&repeats).take_while(|(edge, repeat)| edge == repeat).count();
            let (low, high) =
                edges.get(common).into_iter().chain(repeats.get(common)).copied().min().unwrap_or_default();
            let [low, high] = [low, high].map(|end| (self.id)(end as usize));
            return Err(format!("the edge {low}-{high} is listed at only one of its ends"));
        }
        let mut graph = self.edgeless.clone();
        graph.join_all(&edges);
        graph.extras_mut().rotations = Some(Rotations { around, ..Rotations::default() });
        Ok(graph)
    }
}

#[derive(Clone, Copy)]
enum ByteOrder {
    Big,
    Little,
}

impl ByteOrder {
    /// The number in two bytes that were read as big-endian.
    fn value(self, word: u16) -> usize {
        usize::from(if matches!(self, Self::Big) { word } else { word.swap_bytes() })
    }
}

/// The graphs of the binary form.
pub(crate) struct BinaryStream<'a> {
    bytes: io::Bytes<BufReader<Box<dyn Read + Send + 'a>>>,
    size_check: SizeCheck,
    /// What the header says.
    order: Option<ByteOrder>,
    maker: GraphMaker,
    count: usize,
}

impl<'a> BinaryStream<'a> {
    pub fn new(input: Bytes<'a>) -> Self {
        let size_check = input.size_check.clone();
        let bytes = BufReader::with_capacity(BUFFER_SIZE, input.into_reader()).bytes();
        Self { bytes, size_check, order: None, maker: GraphMaker::with_numbers(), count: 0 }
    }

    pub fn next(&mut self) -> Result<Option<Graph>, ReadFlaw> {
        self.count += 1;
        self.read()
            .map_err(|cause| ReadFlaw::anywhere(format!("graph {} of the planar_code: {cause}", self.count)))
    }

    fn byte(&mut self) -> Result<Option<u8>, String> {
        self.bytes.next().transpose().map_err(|error| format!("cannot be read: {error}"))
    }

    fn word(&mut self, width: usize) -> Result<u16, String> {
        (0..width)
            .try_fold(0, |word, _| Ok(word << 8 | u16::from(self.byte()?.ok_or("the input ends inside it")?)))
    }

    fn read(&mut self) -> Result<Option<Graph>, String> {
        loop {
            let Some(count) = self.byte()? else { return Ok(None) };
            if count == 0 {
                return self.read_wide().map(Some);
            }
            // Files may be joined, each with its header. No graph starts so, since 'p' is more than '>'.
            let mut words = Vec::new();
            if count == b'>' {
                words.extend([self.word(1)?, self.word(1)?]);
            }
            if words == b">p".map(u16::from) {
                self.read_header()?;
            } else {
                return self.read_lists(&mut words, count.into(), 1, ByteOrder::Big).map(Some);
            }
        }
    }

    fn read_header(&mut self) -> Result<(), String> {
        let mut header = b">>p".to_vec();
        while !header.ends_with(b"<<") && header.len() < HEADER_LIMIT {
            header.push(self.word(1)? as u8);
        }
        self.order = match &header[..] {
            b">>planar_code<<" => None,
            b">>planar_code be<<" => Some(ByteOrder::Big),
            b">>planar_code le<<" => Some(ByteOrder::Little),
            _ => return Err(format!("the header {} is unknown", header.escape_ascii())),
        };
        Ok(())
    }

    /// Two bytes a number. Where no header gives their order, programs differ, so both are tried: first
    /// the one that makes the graph smaller, which reads no further than the other would.
    fn read_wide(&mut self) -> Result<Graph, String> {
        let (count, mut words) = (self.word(2)?, Vec::new());
        if count == 0 {
            return Err("it has no vertices, or more than 65535".into());
        }
        let mut orders = [ByteOrder::Big, ByteOrder::Little];
        orders.sort_by_key(|order| order.value(count));
        let is_stated = self.order.is_some();
        let first = self.order.unwrap_or(orders[0]);
        let mut read = |order: ByteOrder| self.read_lists(&mut words, order.value(count), 2, order);
        read(first).or_else(|cause| if is_stated { Err(cause) } else { read(orders[1]).map_err(|_| cause) })
    }

    /// Reads on until `words` has `count` lists, each ended by 0.
    fn read_lists(
        &mut self,
        words: &mut Vec<u16>,
        count: usize,
        width: usize,
        order: ByteOrder,
    ) -> Result<Graph, String> {
        let (mut around, mut list) = (Vec::new(), Vec::new());
        for at in 0.. {
            if around.len() == count {
                break;
            } else if at == words.len() {
                words.push(self.word(width)?);
                self.size_check.check(at * width)?;
                check_edge_count(at / 2)?;
            }
            match order.value(words[at]) {
                0 => around.push(std::mem::take(&mut list)),
                number if number <= count => list.push(Vertex::at(number - 1)),
                number => {
                    let vertex = around.len() + 1;
                    return Err(format!(
                        "vertex {vertex} has the neighbour {number}, but there are {count} vertices"
                    ));
                }
            }
        }
        self.maker.make(around)
    }
}
