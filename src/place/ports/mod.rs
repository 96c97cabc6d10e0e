//! Ports: the lines that must end at a given field or point of a vertex.
//!
//! `areas` says from which sides each port can be reached, and gives flat lines and loops their way to it. `leads`
//! does that for the other lines, which share the top or the bottom of a vertex. `crossings` finds where ports make
//! lines cross. The solver has put the layers in the order of the ports beforehand, as far as it could.

mod areas;
mod crossings;
mod leads;

pub(super) use areas::PortAreas;
pub(super) use crossings::note_on_crossings;
pub(super) use leads::Leads;
