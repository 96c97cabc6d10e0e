//! The rows that hold just the vertices and bends of a drawing.

use super::misfit_bends::BendSource;
use super::table::{Rows, check_item_count};
use super::unsorted::UnsortedRows;
use crate::model::{Drawing, Point};
use crate::place::error::LayoutError;
use crate::place::sizes::LineSize;

impl Rows {
    pub fn new(drawing: &Drawing, lines: &[LineSize]) -> Result<Self, LayoutError> {
        let routes = lines.iter().filter_map(|line| Some(&drawing.routes()[line.route? as usize]));
        check_item_count(drawing.points().len() + routes.map(|route| route.bends.len()).sum::<usize>())?;
        let key = |point: &Point| (2 * u64::from(point.layer), point.x);
        let mut rows = UnsortedRows::new(drawing.points().iter().map(key));
        let (mut source, mut bends) = (BendSource::new(drawing), Vec::new());
        for line in lines {
            let Some(route) = line.route.map(|route| &drawing.routes()[route as usize]) else { break };
            bends.clear();
            source.add_bends(route, &mut bends);
            if line.ends[0] != route.source.index() {
                bends.reverse();
            }
            rows.add_course(line.ends, bends.iter().map(key));
        }
        Ok(rows.sorted())
    }
}
