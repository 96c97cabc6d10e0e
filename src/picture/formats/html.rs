//! A web page around the SVG, which loads nothing. Users' text occurs only as escaped text, never in a script.

use std::io::{self, Write};

use super::svg;
use crate::picture::escape::{Hex, Xml};
use crate::picture::scene::Scene;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">"#;

const TOOLBAR: &str = r#"<header>
<input id="search" type="search" placeholder="Find a vertex" aria-label="Find a vertex">
<button id="zoom-out" aria-label="Zoom out">−</button>
<button id="zoom-in" aria-label="Zoom in">+</button>
<button id="fit">Fit</button>
<output id="status">Drag to pan and scroll to zoom. Point at an edge to see what crosses it.</output>
</header>"#;

pub(crate) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let (title, palette) = (if scene.name.is_empty() { "Drawing" } else { scene.name }, scene.palette);
    writeln!(out, "{HEAD}\n<title>{}</title>\n<style>", Xml(title))?;
    write!(out, ":root {{ color-scheme: {};", if palette.is_dark() { "dark" } else { "light" })?;
    let [fan, pointed, found, ..] = palette.fans;
    let colours = [("paper", palette.paper), ("text", palette.text), ("rule", palette.guide)];
    for (name, colour) in colours.into_iter().chain([("fan", fan), ("pointed", pointed), ("found", found)]) {
        write!(out, " --{name}: #{};", Hex(colour))?;
    }
    writeln!(out, " }}\n{}</style>\n</head>\n<body>\n{TOOLBAR}\n<main>", include_str!("page.css"))?;
    svg::write_element(out, scene, 1.0)?;
    write!(out, "</main>\n<script>\nconst ENDS = ")?;
    serde_json::to_writer(&mut *out, &scene.lines.iter().map(|line| line.ends).collect::<Vec<_>>())?;
    write!(out, ";\nconst CROSSINGS = ")?;
    serde_json::to_writer(&mut *out, &scene.crossings)?;
    writeln!(out, ";\n{}</script>\n</body>\n</html>", include_str!("page.js"))
}
