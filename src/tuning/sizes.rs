//! The sizes of graph at which a solve changes its method.
