//! Places the labels of lines, the labels outside vertices, and titles.
//!
//! The main label of a line has room of its own. The others take what room is free once all else is placed, and ask
//! for more if they find none.

mod beside_lines;
mod floating;
mod occupancy;
mod requests;
mod titles;

use super::error::LayoutError;
use super::places::Places;
use super::sizes::Sizes;
pub(super) use beside_lines::SideLabel;
use floating::FloatingLabel;
use occupancy::Occupancy;
pub(super) use requests::RoomRequests;
use titles::BoxTitle;
pub(super) use titles::place_graph_title;

/// Places the titles of clusters and the floating labels. Returns whether one lies on a line, and has asked for room.
pub(super) fn place_in_free_room(
    sizes: &Sizes,
    places: &mut Places,
    requests: &mut RoomRequests,
) -> Result<bool, LayoutError> {
    let (titles, floating) = (BoxTitle::all(sizes, places), FloatingLabel::all(sizes, places));
    if titles.is_empty() && floating.is_empty() {
        return Ok(false);
    }
    let wanted =
        titles.iter().map(BoxTitle::surroundings).chain(floating.iter().flat_map(FloatingLabel::candidates));
    let (mut occupancy, mut is_clear) = (Occupancy::new(sizes, places, wanted)?, true);
    titles.iter().for_each(|title| is_clear &= title.place(places, &mut occupancy, requests));
    floating.iter().for_each(|label| is_clear &= label.place(sizes, places, &mut occupancy, requests));
    Ok(!is_clear)
}
