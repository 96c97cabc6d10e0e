//! `dot -Tcmapx`: an HTML image map for the PNG. Of two areas the first counts, so inner ones come first.

use std::io::{self, Write};

use super::placed::Placed;
use crate::look::Hyperlink;
use crate::model::DotAttributes;
use crate::picture::escape::Xml;
use crate::picture::scene::{Figure, Label, Page, Rect, Xy};
use crate::place::geometry::Axes;
use crate::place::geometry::path::flattened;

/// How far beside an edge a click still meets it, in points.
const EDGE_REACH: f64 = 3.0;

enum Area {
    Rect(Rect),
    Polygon(Vec<Xy>),
}

struct Map<'w, W> {
    out: &'w mut W,
    page: Page,
    pixels_per_point: f64,
}

pub(super) fn write(out: &mut impl Write, placed: &Placed<'_>, pixels_per_point: f64) -> io::Result<()> {
    let (scene, source) = (placed.scene, placed.source);
    writeln!(out, r#"<map id="{0}" name="{0}">"#, Xml(placed.name()))?;
    let mut map = Map { out, page: scene.page(), pixels_per_point };
    for (index, node) in scene.nodes.iter().enumerate().filter(|(_, node)| !node.detail().invisible) {
        let id = id(&source.vertices[index], "node", index + 1);
        map.cells(&id, node.cell_links())?;
        let area = || match Figure::outline(node.centre, node.outline()) {
            Figure::Rectangle { .. } => Area::Rect(node.rect()),
            figure => Area::Polygon(flattened(&figure.steps())),
        };
        map.area(&id, &node.detail().link, node.text, area)?;
    }
    for (index, line) in placed.lines.iter().enumerate().filter(|(_, line)| line.is_visible()) {
        let (id, link) = (id(&source.edges[index], "edge", index + 1), &line.detail().link);
        let labels = line.middle_labels().into_iter().chain(line.end_labels());
        for (name, label) in ["label", "xlabel", "taillabel", "headlabel"].into_iter().zip(labels) {
            let (id, Some(label)) = (format!("{id}-{name}"), label) else { continue };
            map.cells(&id, label.links())?;
            map.area(&id, link, &label.text, || Area::Rect(label.rect()))?;
        }
        map.area(&id, link, text(line.middle_labels()[0]), || Area::Polygon(band(&line.points)))?;
    }
    for (index, cluster) in placed.boxes.iter().enumerate().rev() {
        let Some(cluster) = cluster.filter(|cluster| !cluster.look.invisible) else { continue };
        let id = id(&source.subgraphs[index].attributes, "clust", index);
        map.cells(&id, cluster.title.iter().flat_map(Label::links))?;
        map.area(&id, &cluster.look.link, text(cluster.title.as_ref()), || Area::Rect(cluster.rect))?;
    }
    let (id, (least, most)) = (id(&source.subgraphs[0].attributes, "graph", 0), scene.bounds);
    map.cells(&id, scene.title.iter().flat_map(Label::links))?;
    map.area(&id, &scene.look.link, text(scene.title.as_ref()), || Area::Rect(Rect::between(least, most)))?;
    writeln!(out, "</map>")
}

fn id(attributes: &DotAttributes, kind: &str, number: usize) -> String {
    let own = attributes.get("id").filter(|id| !id.text.is_empty());
    own.map_or_else(|| format!("{kind}{number}"), |id| id.text.to_string())
}

fn text<'l>(label: Option<&'l Label<'_>>) -> &'l str {
    label.map_or("", |label| &label.text)
}

/// Along one side of a polyline, and back along the other.
fn band(points: &[Xy]) -> Vec<Xy> {
    let side = |way: f64| {
        points.windows(2).flat_map(move |ends| {
            let aside = (ends[1] - ends[0]).unit().turn_90() * (way * EDGE_REACH);
            [ends[0] + aside, ends[1] + aside]
        })
    };
    side(1.0).chain(side(-1.0).rev()).collect()
}

impl<W: Write> Map<'_, W> {
    /// The links come with the outer ones first.
    fn cells<'l>(&mut self, id: &str, links: impl Iterator<Item = (Rect, &'l Hyperlink)>) -> io::Result<()> {
        let mut links = links.enumerate().collect::<Vec<_>>().into_iter().rev();
        links.try_for_each(|(index, (rect, link))| {
            self.area(&format!("{id}_{index}"), link, "", || Area::Rect(rect))
        })
    }

    /// The label stands in for a missing tooltip. Sphinx wants each area on one line.
    fn area(
        &mut self,
        id: &str,
        link: &Hyperlink,
        label: &str,
        area: impl FnOnce() -> Area,
    ) -> io::Result<()> {
        if link.is_empty() {
            return Ok(());
        }
        let (shape, points) = match area() {
            Area::Rect(rect) => ("rect", vec![rect.least(), rect.most()]),
            Area::Polygon(corners) => ("poly", corners),
        };
        write!(self.out, r#"<area shape="{shape}" id="{}""#, Xml(id))?;
        let title = Some(link.tooltip.as_deref().unwrap_or(label)).filter(|title| !title.is_empty());
        for (name, value) in [("href", link.safe_url()), ("target", link.target.as_deref()), ("title", title)]
        {
            value.map_or(Ok(()), |value| write!(self.out, r#" {name}="{}""#, Xml(value)))?;
        }
        let pixels = points.into_iter().map(|point| self.page.at(point) * self.pixels_per_point);
        let pixels: Vec<String> =
            pixels.map(|Xy { x, y }| format!("{},{}", x.round() as i64, y.round() as i64)).collect();
        writeln!(self.out, r#" alt="" coords="{}"/>"#, pixels.join(","))
    }
}
