//! Turns a layout into a scene: it adds the colours, the pens and the text, and moves nothing.

use std::io;

use super::fans;
use super::looks::Stylist;
use super::options::PictureOptions;
use super::scene::{Figure, Label, Line, Mark, Node, Paint, Pen, Scene, Standing, blend};
use crate::model::Nesting;
use crate::place::sizes::LineLabel;
use crate::place::{LabelOf, Layout, LayoutGraphs, Places, check_memory};

/// Painting moves nothing, so it cannot meet an option that placement was not given.
pub(crate) fn check_options(Layout { sizes, .. }: &Layout, options: &PictureOptions) -> io::Result<()> {
    if options.left_to_right.is_some_and(|left_to_right| !sizes.orientation.is(left_to_right)) {
        return Err(io::Error::other("the layout was made for another direction than the options ask for"));
    }
    if options.layer_lines && sizes.layer_digit.is_none() {
        return Err(io::Error::other("the layout was made without the layer lines that the options ask for"));
    }
    Ok(())
}

/// The nodes are in the order of the vertices. The crossings are listed if they are asked for or needed.
pub(crate) fn scene<'a>(
    layout: &'a Layout,
    options: &PictureOptions,
    with_crossings: bool,
) -> io::Result<Scene<'a>> {
    let Layout { graphs, sizes, places, .. } = layout;
    check_options(layout, options)?;
    check_memory(sizes.vertices.len() * size_of::<Node<'_>>() + sizes.lines.len() * size_of::<Line<'_>>())?;
    let mut scene = Scene::new(&graphs.given, options);
    (scene.orientation, scene.bounds) = (sizes.orientation, layout.bounds);
    scene.has_lines_on_top = sizes.lines.iter().any(|line| line.has_port());
    fill(&mut scene, layout, options);
    put_labels(&mut scene, places);
    if with_crossings || options.fans {
        scene.crossings = fans::crossings(layout, &scene.lines)?;
    }
    if options.fans {
        fans::colour(&mut scene);
    }
    if sizes.layer_digit.is_some() {
        add_layer_lines(&mut scene, places);
    }
    if let Some(edges) = &options.highlight {
        scene.highlight(edges)?;
    }
    Ok(scene)
}

/// Adds the clusters, the nodes and the lines, each at its place.
fn fill<'a>(scene: &mut Scene<'a>, layout: &'a Layout, options: &PictureOptions) {
    let Layout { graphs: LayoutGraphs { given, shown }, sizes, places, .. } = layout;
    let stylist = Stylist::new(shown, scene.palette, sizes.orientation).for_fans(options.fans);
    (scene.clusters, scene.title) = (stylist.clusters(&sizes.nesting), stylist.title());
    scene.clusters.iter_mut().zip(&places.boxes).for_each(|(cluster, &rect)| cluster.rect = rect);
    let (clusters, paper) = (&scene.clusters, scene.palette.paper);
    let ground =
        |ends| innermost_round(&sizes.nesting, ends).map_or(paper, |cluster| clusters[cluster].ground);
    scene.nodes.extend(shown.vertices().zip(&places.centres).map(|(vertex, &centre)| {
        let standing =
            if vertex.index() < given.vertex_count() { Standing::Regular } else { Standing::Added };
        let mut node = stylist.node(vertex, standing, ground([vertex.index(); 2]));
        node.centre = centre;
        node
    }));
    scene.lines.extend(sizes.lines.iter().zip(&places.lines).map(|(line, points)| {
        let standing = match line.is_misfit {
            true => Standing::Misfit,
            false if (line.edge as usize) < given.edges().len() => Standing::Regular,
            false => Standing::Added,
        };
        Line { points: (&**points).into(), ..stylist.line(line.edge as usize, standing, ground(line.ends)) }
    }));
}

/// Returns the innermost cluster that holds both vertices.
fn innermost_round(nesting: &Nesting, [first, second]: [usize; 2]) -> Option<usize> {
    nesting.clusters.first()?;
    nesting.around(first).find(|&cluster| nesting.clusters[cluster].holds(second))
}

fn put_labels(scene: &mut Scene<'_>, places: &Places) {
    for (&owner, rect) in &places.labels {
        let label = match owner {
            LabelOf::Line(line, LineLabel::Main) => scene.lines[line].label.as_deref_mut(),
            LabelOf::Line(line, which) => {
                scene.lines[line].extra.as_mut().and_then(|extra| extra.labels[which as usize].as_mut())
            }
            LabelOf::Vertex(vertex) => scene.nodes[vertex].outside_label_mut(),
            LabelOf::Cluster(cluster) => scene.clusters[cluster].title.as_mut(),
            LabelOf::Graph => scene.title.as_mut(),
        };
        label.into_iter().for_each(|label| label.centre = rect.centre);
    }
}

fn add_layer_lines(scene: &mut Scene<'_>, places: &Places) {
    let palette = scene.palette;
    for line in &places.layer_lines {
        let mut number = Label::plain(line.number.0.to_string(), blend(palette.edge, palette.paper, 0.25));
        number.centre = line.number.1.centre;
        scene.backdrop.push(Mark::line(&line.ends, Pen::solid(palette.guide)));
        scene.backdrop.extend(number.marks());
    }
    // The label of a loop lies on its layer, and must not be struck through.
    for label in scene.lines.iter().filter_map(|line| line.label.as_deref()) {
        let round = scene.clusters.iter().rev().find(|cluster| cluster.rect.contains(label.centre));
        let ground = Paint::filled(round.map_or(palette.paper, |cluster| cluster.ground));
        scene.backdrop.push(Mark::Shape(Figure::rectangle(label.rect(), 0.0), ground));
    }
}
