//! The engines that only find drawings. They prove nothing.

pub(crate) mod ears;
pub(crate) mod forest;
pub(crate) mod greedy;
pub(crate) mod lengthwise;
pub(crate) mod planar;
pub(crate) mod ports;
pub(crate) mod search;
pub(crate) mod threads;
