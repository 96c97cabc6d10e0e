//! GraphML with the place of each vertex, bend and box. It cannot hold the backdrop or the title.

use std::io::{self, Write};

use super::elements::{CLOSING, EdgeElement, NodeElement, line_type, write_label, write_opening};
use crate::look::Font;
use crate::picture::escape::{Hex, Xml};
use crate::picture::scene::{Cluster, Page, Pen, Scene, Xy};
use crate::write::nested::{Visit, visits};
use crate::write::placed_looks::{edge_look, vertex_look};

/// Sixteenths are exact in binary, so sums of them print short.
fn short(point: Xy) -> [f64; 2] {
    [point.x, point.y].map(|value| (value * 16.0).round() / 16.0)
}

pub(crate) fn write(out: &mut impl Write, scene: &Scene<'_>) -> io::Result<()> {
    let (page, directed) = (scene.page(), scene.is_directed());
    // Groups are nodes, so their ids start with what no vertex's does.
    let longest = scene.nodes.iter().map(|node| node.id.len() - node.id.trim_start_matches(':').len()).max();
    let prefix = ":".repeat(longest.unwrap_or(0) + 1);
    write_opening(out, directed)?;
    for visit in
        visits(scene.nodes.len(), scene.clusters.iter().map(|cluster| (cluster.parent, &cluster.members[..])))
    {
        match visit {
            Visit::Open(index) => open_group(out, &prefix, &scene.clusters[index], &page, directed)?,
            Visit::Close => writeln!(out, "</graph></node>")?,
            Visit::Vertex(index) => {
                let node = &scene.nodes[index];
                let element = NodeElement {
                    id: node.id,
                    label: node.text,
                    look: &vertex_look(node),
                    detail: node.detail(),
                    centre: Some(short(page.at(node.centre))),
                    size: Some(short(node.half * 2.0)),
                    outside_label_at: node.outside_label().map(|label| short(label.centre - node.centre)),
                };
                element.write(out)?;
            }
        }
    }
    for line in &scene.lines {
        let port = |point: Option<&Xy>, end: usize| {
            point.map_or([0.0; 2], |&point| short(point - scene.nodes[line.ends[end]].centre))
        };
        let bends = line.points.iter().skip(1).take(line.points.len().saturating_sub(2));
        let element = EdgeElement {
            ends: line.ends.map(|end| scene.nodes[end].id),
            directed: line.directed,
            look: &edge_look(line),
            detail: line.detail(),
            pattern: line.pen.pattern,
            width: (line.pen.width() / Pen::WIDTH * 10.0).round() / 10.0,
            text_colour: line.labels().next().map(|label| label.colour),
            ports: [port(line.points.first(), 0), port(line.points.last(), 1)],
            bends: bends.map(|&bend| short(page.at(bend))).collect(),
        };
        element.write(out, directed)?;
    }
    writeln!(out, "{CLOSING}")
}

fn open_group(
    out: &mut impl Write,
    prefix: &str,
    cluster: &Cluster<'_>,
    page: &Page,
    directed: bool,
) -> io::Result<()> {
    let ([x, y], [width, height]) = (short(page.at(cluster.rect.least())), short(cluster.rect.half * 2.0));
    write!(
        out,
        r#"<node id="{prefix}{}" yfiles.foldertype="group"><data key="node-graphics">"#,
        Xml(&cluster.id)
    )?;
    write!(out, r#"<y:ProxyAutoBoundsNode><y:Realizers active="0"><y:GroupNode>"#)?;
    write!(out, r#"<y:Geometry width="{width}" height="{height}" x="{x}" y="{y}"/>"#)?;
    let (look, pen) = (cluster.look, cluster.pen);
    write!(
        out,
        r##"<y:Fill color="#{}" transparent="{}"/>"##,
        Hex(cluster.ground),
        look.fill.is_none() || look.invisible
    )?;
    if look.invisible || pen.if_visible().is_none() {
        write!(out, r#"<y:BorderStyle hasColor="false"/>"#)?;
    } else {
        let (colour, kind) = (Hex(pen.colour), line_type(pen.pattern));
        write!(out, r##"<y:BorderStyle color="#{colour}" type="{kind}" width="{:?}"/>"##, pen.width())?;
    }
    if let Some((label, title)) = cluster.title.as_ref().zip(look.title.as_ref()) {
        let place =
            format!(r#" modelName="internal" modelPosition="{}""#, if title.at_bottom { "b" } else { "t" });
        let font = Font { colour: Some(label.colour), ..title.caption.font };
        write_label(out, "NodeLabel", &label.text, &font, true, &place)?;
    }
    write!(
        out,
        r#"<y:Shape type="{}rectangle"/><y:State closed="false"/>"#,
        if look.rounded { "round" } else { "" }
    )?;
    write!(out, "</y:GroupNode></y:Realizers></y:ProxyAutoBoundsNode></data>")?;
    writeln!(out, "<graph edgedefault=\"{}directed\">", if directed { "" } else { "un" })
}
