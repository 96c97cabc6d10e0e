//! PNG and PDF, which are made from the SVG.

use std::io::{self, Write};

use krilla::Document;
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

use super::svg;
use crate::picture::scene::{FONT_NAME, Line, Mark, Scene, TextRun, Xy, font_data, has_glyphs};
use crate::place::check_memory;
use crate::place::geometry::polyline::length;

/// Each vertex and edge takes kilobytes in the renderer.
const ITEM_LIMIT: usize = 200_000;
/// What the renderer holds for each byte of the SVG. Text costs most, since each letter becomes a path.
const TREE_BYTES_PER_BYTE: usize = 40;
/// The most pixels of a PNG, which take 256 MB in memory.
const PIXEL_LIMIT: f64 = 64e6;
/// The longest side that browsers show.
const SIDE_LIMIT: f64 = 32_767.0;
/// The pixels along all edges, and the dashes on them. These decide the time that the renderer takes.
const INK_LIMIT: f64 = 30e6;
const DASH_LIMIT: f64 = 300_000.0;
const DEFAULT_SCALE: f64 = 2.0;
/// Below this, a picture shows nothing, so it is only made on request.
const LEAST_DEFAULT_SCALE: f64 = 0.1;

pub(crate) fn png(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let size = scene.page().size;
    let scale = scale(size, largest_scale(scene), scene.png_scale).map_err(io::Error::other)?;
    let dashes =
        |line: &Line<'_>| Some(length(&line.points) / line.pen.dashes().into_iter().reduce(|a, b| a + b)?);
    let excess = scene.lines.iter().filter_map(dashes).sum::<f64>() / DASH_LIMIT;
    // Dashes that are too small to be seen, or too many, are made longer.
    let tree = tree(scene, excess.max(0.5 / scale).max(1.0))?;
    let [width, height] = [size.x, size.y].map(|side| (side * scale).max(1.0) as u32);
    // The encoder works on a copy.
    check_memory(2 * 4 * width as usize * height as usize)?;
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| io::Error::other("the PNG is too large"))?;
    resvg::render(&tree, Transform::from_scale(scale as f32, scale as f32), &mut pixmap.as_mut());
    out.write_all(&pixmap.encode_png().map_err(io::Error::other)?)
}

pub(crate) fn largest_scale(scene: &Scene<'_>) -> f64 {
    let (size, ink) = (scene.page().size, scene.lines.iter().map(|line| length(&line.points)).sum::<f64>());
    let most = (PIXEL_LIMIT / (size.x * size.y)).sqrt().min(SIDE_LIMIT / size.x.max(size.y));
    if ink * most > INK_LIMIT { INK_LIMIT / ink } else { most }
}

fn scale(size: Xy, most: f64, wished: Option<f64>) -> Result<f64, String> {
    match wished {
        Some(scale) if scale.is_nan() || scale <= 0.0 => Err(format!("the scale {scale} is not positive")),
        Some(scale) if scale <= most => Ok(scale),
        None if most >= LEAST_DEFAULT_SCALE => Ok(most.min(DEFAULT_SCALE)),
        _ => {
            let digits = (1.0 - most.log10().floor()).max(0.0) as usize;
            let step = 10f64.powi(digits as i32);
            let (Xy { x, y }, most) = (size, (most * step).floor() / step);
            Err(format!(
                "a picture of {x} by {y} is too large for PNG at a scale above {most:.digits$}; SVG has no limit"
            ))
        }
    }
}

pub(crate) fn pdf(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let (tree, Xy { x, y }) = (tree(scene, 1.0)?, scene.page().for_print_at(scene.print_scale).size);
    let failure = || io::Error::other("the picture could not be turned into PDF");
    let size = Size::from_wh(x as f32, y as f32).ok_or_else(failure)?;
    let mut document = Document::new();
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    let drawn = surface.draw_svg(&tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    out.write_all(&drawn.and(document.finish().ok()).ok_or_else(failure)?)
}

fn tree(scene: &Scene<'_>, dash_stretch: f64) -> io::Result<Tree> {
    if scene.nodes.len() + scene.lines.len() > ITEM_LIMIT {
        return Err(io::Error::other(format!(
            "PNG and PDF are limited to {ITEM_LIMIT} vertices and edges; SVG has no limit"
        )));
    }
    let mut options = Options::default();
    let fonts = options.fontdb_mut();
    let (mut loaded, mut is_covered) = (Vec::new(), true);
    for mark in scene.groups().flatten() {
        let Mark::Text(TextRun { text, font, .. }) = mark else { continue };
        is_covered &= has_glyphs(&text, &font);
        if !loaded.contains(&[font.monospace, font.bold, font.italic]) {
            loaded.push([font.monospace, font.bold, font.italic]);
            fonts.load_font_data(font_data(&font).to_vec());
        }
    }
    fonts.set_sans_serif_family(FONT_NAME);
    // The machine's fonts are left alone where possible, so that all machines make the same picture.
    if !is_covered {
        fonts.load_system_fonts();
    }
    let mut text = Vec::new();
    svg::write_element(&mut text, scene, dash_stretch)?;
    check_memory(TREE_BYTES_PER_BYTE * text.len())?;
    Tree::from_data(&text, &options).map_err(io::Error::other)
}
