//! How the time limit is shared among the steps of a solve.
