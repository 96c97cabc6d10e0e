//! The flags and outputs of the commands that make pictures.

use std::cell::OnceCell;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use fanplanar::write::{self, Format, PictureOptions, Theme};
use fanplanar::{Layout, LayoutError, Solution};

use crate::failure::Failure;
use crate::output::{self, Targets, say};
use crate::paths::is_standard;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Pictures {
    /// Write here, in the format that the extension names; may be repeated [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// The format to write, whatever the extension: svg, png, pdf, tikz, ipe, html, dot, graphml, layout or
    /// json [default: svg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Show the layers as columns [default: as the graph's file asks]
    #[arg(long)]
    left_to_right: bool,
    /// Show the layers as rows, even if the graph's file asks for columns
    #[arg(long, conflicts_with = "left_to_right")]
    top_to_bottom: bool,
    /// Draw a numbered line along each layer
    #[arg(long)]
    layer_lines: bool,
    /// Give each fan of crossing edges, and its centre, a colour
    #[arg(long)]
    fans: bool,
    /// The colours: light or dark [default: light]
    #[arg(long)]
    theme: Option<Theme>,
    /// How many pixels of a PNG stand for one of the SVG [default: 2, or less if the picture is large]
    #[arg(long, value_name = "FACTOR", value_parser = factor, allow_negative_numbers = true)]
    scale: Option<f64>,
}

fn factor(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&factor: &f64| factor > 0.0 && factor.is_finite())
        .ok_or("give a number above 0, such as 1.5")
}

/// What is to be written where.
pub struct OutputPlan {
    pub targets: Vec<(PathBuf, Format)>,
    options: PictureOptions,
    /// It is made for the first output that needs it, and serves all.
    layout: OnceCell<Result<Layout, LayoutError>>,
}

impl Pictures {
    /// Refuses, before any long work, a format other than JSON and pictures, and a flag that would do nothing.
    pub fn plan(&self, input: Option<&Path>) -> Result<OutputPlan, Failure> {
        self.plan_or(Format::Svg, input)
    }

    /// Whether `--to` names the format of all outputs.
    pub fn has_format(&self) -> bool {
        self.to.is_some()
    }

    /// Like `plan`, with `default` as the format for standard output.
    pub fn plan_or(&self, default: Format, input: Option<&Path>) -> Result<OutputPlan, Failure> {
        self.plan_with(default, &[], input)
    }

    /// Like `plan_or`, for a command that can write the `others` formats too.
    pub fn plan_with(
        &self,
        default: Format,
        others: &[Format],
        input: Option<&Path>,
    ) -> Result<OutputPlan, Failure> {
        let Targets(targets) = Targets::new(&self.output, self.to, default, input)?;
        for (path, format) in &targets {
            if !format.needs_layout() && *format != Format::Json && !others.contains(format) {
                let pictures: String =
                    Format::PICTURES.iter().chain(others).map(|format| format!(", {format}")).collect();
                return Err(
                    format!("{format} cannot hold a drawing; choose one of json{pictures}, layout").into()
                );
            }
            if matches!(format, Format::Png | Format::Pdf) && is_standard(path) && io::stdout().is_terminal()
            {
                return Err(format!("{format} is not for a terminal; name a file with -o").into());
            }
        }
        self.check_flags(&targets, others)?;
        Ok(OutputPlan { targets, options: self.options(), layout: OnceCell::new() })
    }

    fn check_flags(&self, targets: &[(PathBuf, Format)], others: &[Format]) -> Result<(), Failure> {
        let has = |test: fn(Format) -> bool| targets.iter().any(|(_, to)| test(*to) && !others.contains(to));
        let picture = ("a picture", has(Format::is_picture));
        let placed = ("a picture or a layout", has(Format::needs_layout));
        let page =
            ("a picture other than GraphML", has(|format| format.is_picture() && format != Format::GraphMl));
        let flags = [
            ("--left-to-right", self.left_to_right, placed),
            ("--top-to-bottom", self.top_to_bottom, placed),
            ("--layer-lines", self.layer_lines, page),
            ("--fans", self.fans, picture),
            ("--theme", self.theme.is_some(), picture),
            ("--scale", self.scale.is_some(), ("a PNG", has(|format| format == Format::Png))),
        ];
        match flags.into_iter().find(|&(_, is_given, (_, is_met))| is_given && !is_met) {
            Some((flag, _, (need, _))) => Err(format!("{flag} is for {need}, and no output is one").into()),
            None => Ok(()),
        }
    }

    fn options(&self) -> PictureOptions {
        let options = PictureOptions::new()
            .with_layer_lines(self.layer_lines)
            .with_fans(self.fans)
            .with_theme(self.theme.unwrap_or_default());
        let direction = (self.left_to_right || self.top_to_bottom).then_some(self.left_to_right);
        let options = direction.into_iter().fold(options, PictureOptions::with_left_to_right);
        self.scale.into_iter().fold(options, PictureOptions::with_scale)
    }
}

impl OutputPlan {
    pub fn with_threads(self, threads: usize) -> Self {
        Self { options: self.options.with_threads(threads), ..self }
    }

    /// Writes a picture or the layout of `solution`, which must be the same in each call, or else its result.
    pub fn write_solution(
        &self,
        out: &mut dyn Write,
        solution: &Solution,
        format: Format,
        options: &PictureOptions,
    ) -> io::Result<()> {
        if !format.needs_layout() {
            return write::json(out, solution);
        }
        let layout = self.layout.get_or_init(|| fanplanar::layout(solution, options));
        write::layout(out, layout.as_ref().map_err(Clone::clone)?, format, options)
    }

    /// Says what the pictures that were written show otherwise than the result.
    pub fn say_notes(&self) {
        let notes = self.layout.get().into_iter().flatten().flat_map(Layout::notes);
        notes.for_each(|note| say(format_args!("note: {note}")));
    }

    /// Writes every output that it can, so that one failure does not lose the work of a long search.
    pub fn write(
        &self,
        content: impl Fn(&mut dyn Write, Format, &PictureOptions) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut outcome = Ok(());
        for (path, format) in &self.targets {
            match output::write(path, |out| content(out, *format, &self.options)) {
                Ok(()) => {}
                Err(Failure::Message(later)) if matches!(outcome, Err(Failure::Message(_))) => {
                    say(format_args!("error: {later}"));
                }
                Err(_) if matches!(outcome, Err(Failure::Message(_))) => {}
                failure => outcome = failure,
            }
        }
        outcome
    }
}
