//! Lays out lines of text, records and tables.

use super::font::{baseline, line_height, size_of, width};
use super::label::{Block, Label};
use super::mark::{Figure, Mark, Paint, Pen, TextRun};
use super::palette::Palette;
use crate::look::{Align, Caption, Cell, Colour, Content, Field, Font, Panel, Table, TextLine};
use crate::place::geometry::{Axes, Rect, Xy, along_axis, xy};

const FIELD_PADDING: Xy = Xy { x: 8.0, y: 5.0 };
/// Added round the text of a cell, since Graphviz's padding counts on the looser lines of its fonts.
const CELL_SLACK: Xy = Xy { x: 3.0, y: 1.0 };
pub(super) const PANEL_RADIUS: f64 = 8.0;

#[derive(Clone, Copy)]
pub(crate) struct Typesetter<'p> {
    pub palette: &'p Palette,
    /// Its colour is a wish, which gives way if it cannot be read.
    pub font: Font,
    /// What lies behind the text.
    pub ground: Colour,
    /// The pen for the borders of fields and cells.
    pub pen: Pen,
    /// The axis along which the outermost fields of a record run.
    pub axis: usize,
}

/// The columns or the rows of a table.
struct Tracks {
    /// The numbers at which cells start or end. Numbers between them take no room.
    cuts: Vec<u32>,
    sizes: Vec<f64>,
}

impl Tracks {
    fn new(table: &Table, needs: &[Xy], axis: usize) -> Self {
        let mut cuts: Vec<u32> = table.cells.iter().flat_map(|cell| Self::ends(cell, axis)).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut tracks = Self { sizes: vec![0.0; cuts.len().saturating_sub(1)], cuts };
        let mut claims: Vec<_> = table.cells.iter().map(|cell| tracks.of(cell, axis)).zip(needs).collect();
        claims.sort_by_key(|([first, end], _)| end - first);
        for ([first, end], need) in claims {
            let (covered, count) = (&mut tracks.sizes[first..end], (end - first) as f64);
            let lack = need.on(axis) - covered.iter().sum::<f64>() - (count - 1.0) * f64::from(table.spacing);
            covered.iter_mut().for_each(|size| *size += lack.max(0.0) / count);
        }
        tracks
    }

    fn ends(cell: &Cell, axis: usize) -> [u32; 2] {
        [0, 1 + u32::from(cell.beyond[axis])].map(|step| u32::from(cell.at[axis]) + step)
    }

    fn of(&self, cell: &Cell, axis: usize) -> [usize; 2] {
        Self::ends(cell, axis).map(|number| self.cuts.partition_point(|&cut| cut < number))
    }

    fn total(&self, table: &Table) -> f64 {
        let spacing = (self.sizes.len() + 1) as f64 * f64::from(table.spacing);
        self.sizes.iter().sum::<f64>() + spacing + 2.0 * f64::from(table.panel.border)
    }

    /// Where each starts, and where a further one would, if the table covers `length` from `start` on.
    fn starts(&self, table: &Table, start: f64, length: f64) -> Vec<f64> {
        let (spacing, spare) =
            (f64::from(table.spacing), (length - self.total(table)) / self.sizes.len() as f64);
        let mut starts = vec![start + f64::from(table.panel.border) + spacing];
        self.sizes.iter().for_each(|size| starts.push(starts[starts.len() - 1] + size + spare + spacing));
        starts
    }
}

impl Typesetter<'_> {
    pub fn colour(&self) -> Colour {
        self.palette.text_on(self.ground, self.font.colour)
    }

    /// Centred lines, at the origin.
    pub fn plain<'a>(&self, text: &'a str) -> Label<'a> {
        let mut label = Label::plain(text, self.colour());
        let font = self.font;
        if (Font { colour: None, ..font }) != Font::default() {
            let (size, count) = (size_of(&font), text.lines().count().max(1) as f64);
            let widest = text.lines().map(|line| width(line, &font)).fold(0.0, f64::max);
            label.half = xy(widest, count * line_height(size)) * 0.5;
            let mut block = Block::default();
            for (number, line) in (0..).zip(text.lines()) {
                let y = (f64::from(number) + 0.5) * line_height(size) - label.half.y + baseline(size);
                self.add_run(line, font, xy(0.0, y), Align::Centre, &mut block);
            }
            label.block = Some(Box::new(block));
        }
        label
    }

    pub fn caption<'a>(&self, caption: &'a Caption) -> Label<'a> {
        let setter = Self { font: caption.font, ..*self };
        setter.label(&caption.content, setter.size(&caption.content) * 0.5)
    }

    /// At the origin. Only for a record may `half` be less than half the content's own size.
    pub fn label<'a>(&self, content: &'a Content, half: Xy) -> Label<'a> {
        let mut block = Block::default();
        self.set(content, Rect::at_origin(half), &mut block);
        block.ports.sort_by_key(|port| port.0);
        let (text, colour) = (content.text().into(), self.colour());
        Label { centre: Xy::ZERO, half, text, colour, block: Some(Box::new(block)) }
    }

    pub fn size(&self, content: &Content) -> Xy {
        match content {
            Content::Lines(lines) => {
                let sizes = lines.iter().map(|line| self.line_size(line));
                sizes.fold(Xy::ZERO, |all, one| xy(all.x.max(one.x), all.y + line_height(one.y)))
            }
            Content::Fields(fields) => {
                let (axis, sizes) = (self.axis, fields.iter().map(|field| self.turned().field_size(field)));
                sizes.fold(Xy::ZERO, |all, one| {
                    along_axis(axis, (all + one).on(axis), all.max(one).on(1 - axis))
                })
            }
            Content::Table(table) => {
                let [columns, rows] = self.tracks(table);
                xy(columns.total(table), rows.total(table)).max(least_size(&table.panel))
            }
        }
    }

    fn turned(&self) -> Self {
        Self { axis: 1 - self.axis, ..*self }
    }

    /// Its width, and the size of its largest font.
    fn line_size(&self, line: &TextLine) -> Xy {
        let sizes = line.spans.iter().map(|span| {
            let font = span.font.within(self.font);
            xy(width(&span.text, &font), size_of(&Font { raised: 0, ..font }))
        });
        sizes.reduce(|all, one| xy(all.x + one.x, all.y.max(one.y))).unwrap_or(xy(0.0, size_of(&self.font)))
    }

    fn field_size(&self, field: &Field) -> Xy {
        match &field.content {
            Content::Fields(_) => self.size(&field.content),
            content => {
                self.size(content).max(xy(0.0, line_height(size_of(&self.font)))) + FIELD_PADDING * 2.0
            }
        }
    }

    fn tracks(&self, table: &Table) -> [Tracks; 2] {
        let need = |cell: &Cell| (self.size(&cell.content) + inset(cell) * 2.0).max(least_size(&cell.panel));
        let needs: Vec<Xy> = table.cells.iter().map(need).collect();
        [0, 1].map(|axis| Tracks::new(table, &needs, axis))
    }

    fn set<'a>(&self, content: &'a Content, rect: Rect, block: &mut Block<'a>) {
        match content {
            Content::Lines(lines) => {
                let mut top = rect.centre.y - self.size(content).y / 2.0;
                for line in lines {
                    top += self.set_line(line, rect, top, block);
                }
            }
            Content::Fields(fields) => self.set_fields(fields, rect, block),
            Content::Table(table) => self.set_table(table, rect, block),
        }
    }

    /// Sets one line of text, and returns its height.
    fn set_line<'a>(&self, line: &'a TextLine, rect: Rect, top: f64, block: &mut Block<'a>) -> f64 {
        let (Xy { x: length, y: size }, way) = (self.line_size(line), line.align.way());
        let mut at = xy(rect.centre.x + way * rect.half.x, top + line_height(size) / 2.0 + baseline(size));
        // A viewer's font may be narrower, so a line in one piece hangs on the point that it is aligned by.
        let align = if line.spans.len() == 1 { line.align } else { Align::Start };
        at.x -= if line.spans.len() == 1 { 0.0 } else { (1.0 + way) * length / 2.0 };
        for span in &line.spans {
            let font = span.font.within(self.font);
            self.add_run(
                &span.text,
                font,
                at - xy(0.0, 0.3 * size * f64::from(font.raised.signum())),
                align,
                block,
            );
            at.x += width(&span.text, &font);
        }
        line_height(size)
    }

    fn add_run<'a>(&self, text: &'a str, font: Font, at: Xy, align: Align, block: &mut Block<'a>) {
        let (colour, size) = (self.palette.text_on(self.ground, font.colour), size_of(&font));
        // Browsers drop the blanks round a text, so the text moves in their place.
        let [before, after] =
            [text.trim_start(), text.trim_end()].map(|rest| width(text, &font) - width(rest, &font));
        let shift = xy((1.0 - align.way()) * before - (1.0 + align.way()) * after, 0.0) * 0.5;
        let run = TextRun { at: at + shift, align, text: text.trim().into(), font, colour };
        block.marks.extend((!run.text.is_empty()).then_some(Mark::Text(run)));
        for (_, drop) in [(font.underlined, 0.15), (font.struck, -0.3)].into_iter().filter(|rule| rule.0) {
            let length = width(text, &font);
            let start = at + xy(-(1.0 + align.way()) * length / 2.0, drop * size);
            block.marks.push(Mark::line(
                &[start, start + xy(length, 0.0)],
                Pen::solid(colour).with_width(size / 15.0),
            ));
        }
    }

    fn set_fields<'a>(&self, fields: &'a [Field], rect: Rect, block: &mut Block<'a>) {
        let (axis, inner) = (self.axis, self.turned());
        let lengths: Vec<f64> = fields.iter().map(|field| inner.field_size(field).on(axis)).collect();
        let (room, need) = (2.0 * rect.half.on(axis), lengths.iter().sum::<f64>());
        // Spare room is shared evenly. In a fixed size that is too small, each field shrinks in proportion.
        let (spare, squeeze) =
            if room + 0.01 < need { (0.0, room / need) } else { ((room - need) / fields.len() as f64, 1.0) };
        let (mut corner, across) = (rect.least(), along_axis(axis, 0.0, 2.0 * rect.half.on(1 - axis)));
        for (number, (field, length)) in fields.iter().zip(lengths).enumerate() {
            let divider = self.pen.if_visible().filter(|_| number > 0);
            block.marks.extend(divider.map(|pen| Mark::line(&[corner, corner + across], pen)));
            let next = corner + along_axis(axis, length * squeeze + spare, 0.0);
            let mut own = Rect::between(std::mem::replace(&mut corner, next), next + across);
            block.ports.extend(field.port.as_deref().map(|name| (name, own)));
            if !matches!(field.content, Content::Fields(_)) {
                block.fields.push(own);
                own.half -= FIELD_PADDING;
            }
            inner.set(&field.content, own, block);
        }
    }

    fn set_table<'a>(&self, table: &'a Table, rect: Rect, block: &mut Block<'a>) {
        let first_mark = block.marks.len();
        let (within, tracks) = (self.set_panel(&table.panel, rect, block), self.tracks(table));
        let starts =
            [0, 1].map(|axis| tracks[axis].starts(table, rect.least().on(axis), 2.0 * rect.half.on(axis)));
        let spacing = f64::from(table.spacing);
        for cell in &table.cells {
            let [[left, right], [top, bottom]] =
                [0, 1].map(|axis| tracks[axis].of(cell, axis).map(|at| starts[axis][at]));
            let own = Rect::between(xy(left, top), xy(right - spacing, bottom - spacing));
            within.set_cell(cell, own, block);
            let [lower_left, _, upper_right, lower_right] = own.grown(spacing / 2.0).corners();
            let rules = [upper_right, lower_left].into_iter().zip(cell.rules).filter(|rule| rule.1);
            block.marks.extend(rules.map(|(end, _)| Mark::line(&[end, lower_right], within.pen)));
        }
        if table.panel.invisible {
            block.marks.truncate(first_mark);
        }
    }

    fn set_cell<'a>(&self, cell: &'a Cell, rect: Rect, block: &mut Block<'a>) {
        let first_mark = block.marks.len();
        let within = self.set_panel(&cell.panel, rect, block);
        let mut inner = Rect { half: rect.half - inset(cell), ..rect };
        let (half, [across, down]) = (self.size(&cell.content) * 0.5, cell.panel.align);
        // A table that is centred in a cell fills it.
        let is_table = matches!(cell.content, Content::Table(_));
        let fills =
            [cell.is_spread || is_table && across == Align::Centre, is_table && down == Align::Centre];
        let spare = (inner.half - half).times(xy(f64::from(!fills[0]), f64::from(!fills[1])));
        inner = Rect {
            centre: inner.centre + spare.times(xy(across.way(), down.way())),
            half: inner.half - spare,
        };
        within.set(&cell.content, inner, block);
        if cell.panel.invisible {
            block.marks.truncate(first_mark);
        }
    }

    /// Returns the typesetter for what lies on it.
    fn set_panel<'a>(&self, panel: &'a Panel, rect: Rect, block: &mut Block<'a>) -> Self {
        block.ports.extend(panel.port.as_deref().map(|name| (name, rect)));
        block.links.extend((!panel.link.is_empty()).then_some((rect, &panel.link)));
        let colour = panel.outline.map_or(self.pen.colour, |colour| self.palette.visible(colour));
        let pen = Pen::solid(colour).with_width(panel.border.into()).with_dash(panel.dash).if_visible();
        let (line, is_whole) = (rect.grown(-f64::from(panel.border) / 2.0), panel.open_sides == [false; 4]);
        if panel.fill.is_some() || is_whole && pen.is_some() {
            let figure = Figure::rectangle(line, if panel.rounded { PANEL_RADIUS } else { 0.0 });
            block.marks.push(Mark::Shape(figure, Paint { fill: panel.fill, pen: pen.filter(|_| is_whole) }));
        }
        if let Some(pen) = pen.filter(|_| !is_whole) {
            let (corners, sides) = (line.corners(), (0..4).filter(|&side| !panel.open_sides[side]));
            block.marks.extend(sides.map(|side| Mark::line(&[corners[side], corners[(side + 1) % 4]], pen)));
        }
        Self { ground: panel.fill.unwrap_or(self.ground), pen: Pen::solid(colour), ..*self }
    }
}

fn least_size(panel: &Panel) -> Xy {
    xy(panel.size[0].get(), panel.size[1].get())
}

fn inset(cell: &Cell) -> Xy {
    let frame = f64::from(cell.padding) + f64::from(cell.panel.border);
    let has_text = matches!(&cell.content, Content::Lines(lines) if !lines.is_empty());
    xy(frame, frame) + if has_text { CELL_SLACK } else { Xy::ZERO }
}
