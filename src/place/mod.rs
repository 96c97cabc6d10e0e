//! From a drawing and the sizes of its parts to a [`Layout`]. The order in each layer stays, and so do the crossings.
//!
//! `steps.rs` runs these in turn, from `Sizes` to `Places`. Nothing here knows a font or a format.
//!
//! | Step | What it settles |
//! |---|---|
//! | `rows/` | The order of the vertices, the bends and the sides of boxes |
//! | `ports/` | How each line with a port leaves its vertex |
//! | `room.rs` | How much room each of those needs |
//! | `coordinates/` | The x of each, and the y of each row |
//! | `boxes.rs` | The rectangle of each cluster |
//! | `routes/` | The polyline of each line |
//! | `labels/` | The place of each label and title |
//! | `layer_lines.rs` | The numbered lines along the layers |

pub(crate) mod blocks;
mod boxes;
mod coordinates;
mod error;
pub(crate) mod geometry;
mod labels;
mod layer_lines;
mod layout;
mod places;
mod ports;
mod room;
mod routes;
mod rows;
pub(crate) mod sizes;
mod steps;
mod views;

pub use error::LayoutError;
pub(crate) use error::check_memory;
pub use layout::Layout;
pub(crate) use layout::LayoutGraphs;
pub(crate) use places::{LabelOf, Places, page_round};
pub use views::{PlacedCluster, PlacedEdge, PlacedLabel, PlacedVertex};
