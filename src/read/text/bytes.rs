//! The raw input: unpacked if it is gzip, with a look at its first bytes and a limit on its size.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use flate2::read::MultiGzDecoder;

use crate::read::base::limits::SIZE_LIMIT;

/// Past `FREE_SIZE` bytes, gzip may grow only so many times. Real graph files stay below 100.
const RATIO_LIMIT: usize = 200;
const FREE_SIZE: usize = 32 << 20;
/// What a pipe holds, so that one call empties it.
pub(crate) const BUFFER_SIZE: usize = 1 << 16;

pub(crate) struct Bytes<'a> {
    /// What was looked at, but not yet read.
    head: Vec<u8>,
    rest: Box<dyn Read + Send + 'a>,
    pub size_check: SizeCheck,
}

impl<'a> Bytes<'a> {
    pub fn new(input: impl Read + Send + 'a) -> io::Result<Self> {
        let mut bytes = Self { head: Vec::new(), rest: Box::new(input), size_check: SizeCheck(None) };
        if bytes.peek(2)? != [0x1f, 0x8b] {
            return Ok(bytes);
        }
        let count = Arc::new(AtomicUsize::new(0));
        let packed = Counted { inner: bytes.into_reader(), count: Arc::clone(&count) };
        let rest = Box::new(Unpacked(MultiGzDecoder::new(packed)));
        Ok(Self { head: Vec::new(), rest, size_check: SizeCheck(Some(count)) })
    }

    /// The first bytes; fewer if the input ends. Ask for few, since a pipe may be slow to give more.
    pub fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        let missing = count.saturating_sub(self.head.len());
        self.rest.by_ref().take(missing as u64).read_to_end(&mut self.head)?;
        Ok(&self.head[..count.min(self.head.len())])
    }

    pub fn into_reader(self) -> Box<dyn Read + Send + 'a> {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }
}

/// Judges how much is held in memory. For gzip, it knows the number of packed bytes read so far.
#[derive(Clone)]
pub(crate) struct SizeCheck(Option<Arc<AtomicUsize>>);

impl SizeCheck {
    pub fn check(&self, held: usize) -> Result<(), String> {
        if held <= FREE_SIZE {
            Ok(())
        } else if held > SIZE_LIMIT {
            Err(format!("is larger than the limit of {} GiB", SIZE_LIMIT >> 30))
        } else if self.0.as_ref().is_some_and(|packed| held / RATIO_LIMIT > packed.load(Ordering::Relaxed)) {
            Err(format!(
                "unpacks to more than the limit of {RATIO_LIMIT} times its size; if you trust it, unpack it first"
            ))
        } else {
            Ok(())
        }
    }
}

struct Counted<R> {
    inner: R,
    count: Arc<AtomicUsize>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.inner.read(buffer).inspect(|&count| _ = self.count.fetch_add(count, Ordering::Relaxed))
    }
}

/// Names gzip in the decoder's errors, which would otherwise puzzle.
struct Unpacked<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::Interrupted => error,
            _ => io::Error::other(format!("its gzip data is damaged or cut short ({error})")),
        })
    }
}
