//! No bound may exceed the height of a drawing that exists. Each is asked directly, so that no search answers first.

mod flows;
mod planted;
mod rules;
mod width;
