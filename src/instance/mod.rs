//! What engines see: the simple graph, its rules and pins, an arrangement, and the clock.

mod arrangement;
pub(crate) mod crossings;
mod edge_order;
pub(crate) mod fan;
mod flow;
mod pinning;
mod restriction;
mod rooted;
mod rules;
mod skeleton;
mod stop;
mod task;
pub(crate) mod translate;
mod whole;
pub(crate) mod window;

pub(crate) use arrangement::{Arrangement, close_gaps};
pub(crate) use edge_order::{EdgeOrder, LinkExit};
pub(crate) use flow::{Drops, FlowBreach, restore_flow};
pub(crate) use pinning::Pinning;
pub(crate) use restriction::Restriction;
pub(crate) use rooted::Rooted;
pub(crate) use rules::Rules;
pub(crate) use skeleton::{BreadthFirstTree, Link, Skeleton};
pub(crate) use stop::{Clock, SECOND, Stop};
pub(crate) use task::Task;
pub(crate) use whole::Instance;
