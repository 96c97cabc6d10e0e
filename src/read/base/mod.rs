//! What every stage of reading uses: the options that go in, the errors and notes that come out, and the limits.

pub(crate) mod error;
pub(crate) mod findings;
pub(crate) mod format;
pub(crate) mod limits;
pub(crate) mod options;
