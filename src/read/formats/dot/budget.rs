//! How far a file may expand while it is read.

use crate::read::base::findings::Findings;
use crate::read::base::limits::MemoryCheck;

/// Defaults and subgraphs let a few bytes stand for much. Beyond eight times its own size, a file may
/// expand to this many bytes of labels, bends and members.
const EXPANSION_LIMIT: usize = 256 << 20;
/// The bytes of records, tables, ports and the like. A graph is whole without them, so more is no error.
const DETAIL_LIMIT: usize = 512 << 20;
/// Graphs and subgraphs in a file, and the operands of one statement. Each takes far more memory than its text.
pub(super) const BLOCK_LIMIT: usize = 4_000_000;
/// In one statement.
pub(super) const ATTRIBUTE_LIMIT: usize = 100_000;
/// About what a graph or a subgraph takes before it has anything in it.
const BLOCK_BYTES: usize = 300;

pub(super) struct Budget {
    bytes: usize,
    detail_bytes: usize,
    blocks: usize,
    /// An estimate of the memory in use.
    held: usize,
    memory: MemoryCheck,
}

impl Budget {
    pub fn new(file_size: usize) -> Self {
        let bytes = file_size.saturating_mul(8).saturating_add(EXPANSION_LIMIT);
        Self {
            bytes,
            detail_bytes: DETAIL_LIMIT,
            blocks: BLOCK_LIMIT,
            held: 0,
            memory: MemoryCheck::default(),
        }
    }

    /// Counts memory that is in proportion to the file, and fails if the system would refuse more.
    pub fn hold(&mut self, bytes: usize) -> Result<(), String> {
        self.held = self.held.saturating_add(bytes);
        self.memory.check_bytes(self.held)
    }

    /// Counts an expansion that stays in memory.
    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.spend_briefly(bytes)?;
        self.hold(bytes)
    }

    pub fn spend_briefly(&mut self, bytes: usize) -> Result<(), String> {
        self.bytes = self.bytes.checked_sub(bytes).ok_or_else(|| {
            format!("defaults and subgraphs expand to more than the limit of {} MiB", EXPANSION_LIMIT >> 20)
        })?;
        Ok(())
    }

    /// Counts a graph or a subgraph.
    pub fn add_block(&mut self) -> Result<(), String> {
        let excess = || format!("there are more graphs and subgraphs than the limit of {BLOCK_LIMIT}");
        self.blocks = self.blocks.checked_sub(1).ok_or_else(excess)?;
        self.hold(BLOCK_BYTES)
    }

    pub fn allows_detail(&mut self, bytes: usize, findings: &mut Findings) -> bool {
        let rest = self.detail_bytes.checked_sub(bytes).filter(|_| self.hold(bytes).is_ok());
        if rest.is_none() {
            findings.ignore("the details of looks that would take too much memory");
        }
        self.detail_bytes = rest.unwrap_or(self.detail_bytes);
        rest.is_some()
    }
}
