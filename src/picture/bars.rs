//! Turns bars into a scene. Columns and rows keep their order, and are as wide as the labels need.

use std::cell::LazyCell;
use std::io;

use hashbrown::HashMap;

use crate::look::Shape;
use crate::model::Vertex;
use crate::picture::looks::Stylist;
use crate::picture::options::PictureOptions;
use crate::picture::scene::{
    Figure, Label, Mark, Node, Paint, Pen, Rect, Scene, Standing, Xy, blend, half_around, measure, xy,
};
use crate::visibility::{Bar, Bars};

const COLUMN_WIDTH: f64 = 10.0;
const COLUMN_GAP: f64 = 6.0;
/// The distance between rows, which has room for two arrowheads.
const ROW_GAP: f64 = 24.0;
const DOT_RADIUS: f64 = 3.5;
const OVERHANG: f64 = 12.0;

/// Where each column and each row starts and ends, with the bars horizontal.
struct Grid {
    columns: Vec<[f64; 2]>,
    rows: Vec<[f64; 2]>,
    /// Swaps x and y if the bars are to be shown upright. It is its own inverse.
    turn: fn(Xy) -> Xy,
}

pub(crate) fn scene<'a>(bars: &'a Bars, options: &PictureOptions) -> io::Result<Scene<'a>> {
    let graph = bars.graph();
    let mut scene = Scene::new(graph, options);
    let stylist =
        Stylist::new(graph, scene.palette, scene.orientation).for_fans(options.fans).without_details();
    let paper = scene.palette.paper;
    scene.nodes.extend(graph.vertices().map(|vertex| stylist.node(vertex, Standing::Regular, paper)));
    let is_turned = options.left_to_right.unwrap_or(graph.extras().left_to_right);
    let grid = Grid::new(bars.bars(), &scene, if is_turned { |at| xy(at.y, at.x) } else { |at| at });
    for (node, bar) in scene.nodes.iter_mut().zip(bars.bars()) {
        let [top, bottom] = grid.rows[bar.y as usize];
        let (least, most) =
            (xy(grid.columns[bar.x1 as usize][0], top), xy(grid.columns[bar.x2 as usize][1], bottom));
        let [centre, half] = [least + most, most - least].map(|twice| (grid.turn)(twice * 0.5));
        (node.centre, node.half, node.shape) = (centre, half, Shape::Box);
    }
    let line_of_sight = add_lines(&mut scene, bars, &grid, &stylist);
    if options.fans {
        colour_fans(&mut scene, bars, &line_of_sight);
    }
    if let Some(edges) = &options.highlight {
        scene.highlight(edges)?;
    }
    let guides = if options.layer_lines { add_guides(&mut scene, bars, &grid) } else { Vec::new() };
    let dots = add_dots(&mut scene);
    scene.bounds = Rect::bounds(scene.nodes.iter().map(Node::rect).chain(guides).chain(dots));
    Ok(scene)
}

impl Grid {
    fn new(bars: &[Bar], scene: &Scene<'_>, turn: fn(Xy) -> Xy) -> Self {
        let count = |of: fn(&Bar) -> u32| bars.iter().map(|bar| of(bar) as usize + 1).max().unwrap_or(0);
        let (mut thicknesses, mut by_end) =
            (vec![0.0f64; count(|bar| bar.y)], Vec::with_capacity(bars.len()));
        for (bar, node) in bars.iter().zip(&scene.nodes) {
            let size = turn(half_around(measure(node.text) * 0.5, Shape::Plain) * 2.0);
            thicknesses[bar.y as usize] = thicknesses[bar.y as usize].max(size.y.ceil());
            by_end.push((bar.x2 as usize, bar.x1 as usize, size.x.ceil()));
        }
        by_end.sort_unstable_by_key(|&(last, ..)| last);
        let (mut by_end, mut columns, mut left) = (by_end.into_iter().peekable(), Vec::new(), 0.0);
        for column in 0..count(|bar| bar.x2) {
            columns.push([left, left + COLUMN_WIDTH]);
            while let Some((_, first, length)) = by_end.next_if(|&(last, ..)| last == column) {
                columns[column][1] = f64::max(columns[column][1], columns[first][0] + length);
            }
            left = columns[column][1] + COLUMN_GAP;
        }
        let mut top = 0.0;
        let rows = thicknesses.into_iter().map(|thickness| {
            let row = [top, top + thickness];
            top = row[1] + ROW_GAP;
            row
        });
        Self { columns, rows: rows.collect(), turn }
    }
}

/// Adds a line for each line of sight, with the look of its first edge and the arrowheads of all.
/// Returns the index of each.
fn add_lines<'a>(
    scene: &mut Scene<'a>,
    bars: &'a Bars,
    grid: &Grid,
    stylist: &Stylist<'a>,
) -> Vec<Option<usize>> {
    let (graph, sights) = (bars.graph(), bars.sights());
    let pair = |a: Vertex, b: Vertex| (a.min(b), a.max(b));
    let by_ends = LazyCell::new(|| -> HashMap<_, _> {
        sights.iter().enumerate().map(|(index, sight)| (pair(sight.source, sight.target), index)).collect()
    });
    let mut line_of_sight: Vec<Option<usize>> = vec![None; sights.len()];
    for (index, edge) in graph.edges().iter().enumerate().filter(|(_, edge)| edge.source != edge.target) {
        // Sights mostly follow the order of the edges, and then need no table.
        let (ends, next) = (pair(edge.source, edge.target), scene.lines.len());
        let is_next = sights.get(next).is_some_and(|sight| pair(sight.source, sight.target) == ends);
        let sight = if is_next { next } else { by_ends[&ends] };
        let mut line = stylist.line(index, Standing::Regular, scene.palette.paper);
        if let Some(first) = line_of_sight[sight] {
            let first = &mut scene.lines[first];
            for (end, head) in line.ends.into_iter().zip(line.heads) {
                first.heads[usize::from(first.ends[1] == end)] |= head;
            }
            continue;
        }
        let [left, right] = grid.columns[sights[sight].x as usize];
        let [from, to] = line.ends.map(|end| grid.rows[bars.bars()[end].y as usize]);
        let ys = if from[0] < to[0] { [from[1], to[0]] } else { [from[0], to[1]] };
        line.points = ys.map(|y| (grid.turn)(xy(left.midpoint(right), y))).to_vec().into();
        line_of_sight[sight] = Some(scene.lines.len());
        scene.lines.push(line);
    }
    line_of_sight
}

/// Gives each lengthened bar a colour, and so the lines for which it was lengthened.
fn colour_fans(scene: &mut Scene<'_>, bars: &Bars, line_of_sight: &[Option<usize>]) {
    let (mut colours, mut of_centre) = (scene.palette.fans.into_iter().cycle(), HashMap::new());
    for &(sight, centre) in &bars.fans {
        let colour = *of_centre.entry(centre).or_insert_with(|| colours.next().unwrap_or_default());
        scene.nodes[centre.index()].pen = Pen::solid(colour).with_width(Pen::BOLD_WIDTH);
        line_of_sight[sight].into_iter().for_each(|line| scene.lines[line].pen.colour = colour);
    }
}

/// Numbers the bars of each layer, and rules them off from those of the next. Returns the room that this takes.
fn add_guides(scene: &mut Scene<'_>, bars: &Bars, grid: &Grid) -> Vec<Rect> {
    let mut taken = Vec::new();
    let (palette, end) = (scene.palette, grid.columns.last().map_or(0.0, |last| last[1]) + OVERHANG);
    for &(layer, first_row) in &bars.bands {
        let [top, bottom] = grid.rows[first_row as usize];
        let [from, to] = [-OVERHANG, end].map(|x| (grid.turn)(xy(x, top - ROW_GAP / 2.0)));
        let mut number = Label::plain(layer.to_string(), blend(palette.edge, palette.paper, 0.25));
        number.centre = (grid.turn)(xy(-OVERHANG - (grid.turn)(number.half).x, top.midpoint(bottom)));
        scene.backdrop.push(Mark::line(&[from, to], Pen::solid(palette.guide)));
        scene.backdrop.extend(number.marks());
        taken.extend([number.rect(), Rect::between(from, to)]);
    }
    taken
}

/// A line that passes behind a bar would look like two that end there, so each end without a head gets a dot.
/// Returns the room that the dots take.
fn add_dots(scene: &mut Scene<'_>) -> Vec<Rect> {
    let mut taken = Vec::new();
    for line in &scene.lines {
        for (&centre, _) in line.points.iter().zip(line.heads).filter(|&(_, has_head)| !has_head) {
            let dot = Figure::Ellipse { centre, half: xy(DOT_RADIUS, DOT_RADIUS) };
            scene.backdrop.push(Mark::Shape(dot, Paint::filled(line.pen.colour)));
            taken.push(Rect::at_point(centre).grown(DOT_RADIUS));
        }
    }
    taken
}
