//! What all steps of one search share.

use crate::instance::{Pinning, Rules, Skeleton, Stop, Task};
use crate::model::Problem;
use crate::solve::options::Options;

#[derive(Clone, Copy)]
pub(super) struct KeptRun<'a> {
    pub problem: &'a Problem,
    pub rules: &'a Rules,
    pub pins: Option<&'a Pinning>,
    pub options: &'a Options,
    /// When to give up: the first applies while some component has no drawing, and the second once all have one.
    pub stops: [&'a Stop; 2],
    /// Whether any drawing will do, found with little effort.
    pub is_hasty: bool,
}

impl<'a> KeptRun<'a> {
    pub fn most_layers(self) -> u32 {
        self.problem.max_layers().unwrap_or(u32::MAX)
    }

    pub fn task(self, skeleton: &'a Skeleton) -> Task<'a> {
        Task {
            pins: self.pins,
            origin: Some(self.rules),
            ..Task::new(skeleton, self.problem.class(), self.problem.style())
        }
    }
}
