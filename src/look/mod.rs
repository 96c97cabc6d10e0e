//! How vertices, edges, clusters and graphs are shown. None of it bears on the rules.
//!
//! Results hold these types as they are. The plain fields of a look are all that version 0.1 reads, so their
//! values never grow: what is finer goes into `detail`, and the plain field holds the nearest match.

mod arrowhead;
mod content;
mod edge;
mod graph;
mod hyperlink;
mod port;
mod shape;
mod shared;
mod style;
mod vertex;

pub(crate) use arrowhead::{ArrowPart, Arrowhead, Glyph};
pub(crate) use content::{Align, Caption, Cell, Content, Field, Panel, Span, Table, TextLine};
pub(crate) use edge::{EdgeDetail, EdgeEnd, EdgeLook};
pub(crate) use graph::{ClusterLook, GraphLook, Title};
pub(crate) use hyperlink::Hyperlink;
pub use port::Port;
pub(crate) use shape::{Contour, Polygon, Shape};
pub(crate) use shared::{Blank, Shared};
pub(crate) use style::{Colour, Dash, Font, Length, POINTS_PER_INCH};
pub(crate) use vertex::{VertexDetail, VertexLook};
