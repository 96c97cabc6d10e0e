//! From bytes to text: gzip, encodings and line ends. Nothing here knows a format of graphs.

pub(crate) mod bytes;
pub(crate) mod declared;
pub(crate) mod fence;
pub(crate) mod slices;
pub(crate) mod source;
