//! From Python's keywords to the library's options. `_options.py` lists the names, and refuses others.

use std::fmt::Display;
use std::num::{NonZeroU32, NonZeroUsize};
use std::str::FromStr;
use std::time::Duration;

use fanplanar::read::{PinFile, ReadOptions};
use fanplanar::write::PictureOptions;
use fanplanar::{Class, Flow, Graph, Options, Pin, Problem, Style};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{bad_option, unreadable, warn};

/// A value of `None` stands for the default.
#[derive(FromPyObject)]
pub struct Keywords<'py>(Bound<'py, PyDict>);

/// The rules that were named. The defaults of the others depend on the graph.
#[derive(Clone)]
pub struct Rules {
    class: Option<Class>,
    style: Option<Style>,
    flow: Option<Flow>,
    keep_embedding: bool,
    pins: Vec<Pin>,
    pub pin_file: Option<PinFile>,
    ignore_pins: bool,
    max_width: Option<NonZeroU32>,
    pub layers: Option<u32>,
}

impl Rules {
    pub fn problem(&self, graph: &Graph) -> Problem {
        let problem = Problem::for_graph(graph).with_kept_embedding(self.keep_embedding);
        let problem = self.class.into_iter().fold(problem, Problem::with_class);
        let problem = self.style.into_iter().fold(problem, Problem::with_style);
        let problem = self.flow.into_iter().fold(problem, Problem::with_flow);
        let own = graph.pins().iter().filter(|_| !self.ignore_pins);
        let problem = problem.with_pins(
            own.chain(&self.pins).cloned().chain(self.pin_file.iter().flat_map(|file| file.pins_for(graph))),
        );
        let problem = self.max_width.map(NonZeroU32::get).into_iter().fold(problem, Problem::with_max_width);
        self.layers.into_iter().fold(problem, Problem::with_max_layers)
    }
}

impl<'py> Keywords<'py> {
    /// `wanted` says, for the error, what the value should be.
    pub fn get<T: FromPyObjectOwned<'py>>(&self, name: &str, wanted: &str) -> PyResult<Option<T>> {
        self.checked(name, wanted, Some)
    }

    fn checked<T: FromPyObjectOwned<'py>, U>(
        &self,
        name: &str,
        wanted: &str,
        check: impl FnOnce(T) -> Option<U>,
    ) -> PyResult<Option<U>> {
        let Some(value) = self.0.get_item(name)?.filter(|value| !value.is_none()) else { return Ok(None) };
        match value.extract().ok().and_then(check) {
            None => Err(bad_option(format!("{name} must be {wanted}, not {}", value.repr()?))),
            found => Ok(found),
        }
    }

    pub fn choice(&self, name: &str) -> PyResult<Option<bool>> {
        self.get(name, "True or False")
    }

    pub fn flag(&self, name: &str) -> PyResult<bool> {
        Ok(self.choice(name)?.unwrap_or(false))
    }

    fn word<T: FromStr<Err: Display>>(&self, name: &str) -> PyResult<Option<T>> {
        self.get::<String>(name, "a string")?.map(|word| word.parse().map_err(bad_option)).transpose()
    }

    pub fn rules(&self) -> PyResult<Rules> {
        Ok(Rules {
            class: self.word("class_")?,
            style: self.word("style")?,
            flow: self.word("flow")?,
            keep_embedding: self.flag("keep_embedding")?,
            pins: self.pins()?,
            pin_file: self.pin_file()?,
            ignore_pins: self.flag("ignore_pins")?,
            max_width: self.get("max_width", "a whole number from 1")?,
            layers: self.get("layers", "a whole number from 0")?,
        })
    }

    /// The problem for one graph, which must have the vertices that a file of pins names.
    pub fn problem(&self, graph: &Graph) -> PyResult<Problem> {
        let rules = self.rules()?;
        let note = rules.pin_file.as_ref().map(|file| file.check(graph)).transpose().map_err(bad_option)?;
        note.flatten().iter().try_for_each(|note| warn(self.0.py(), note))?;
        Ok(rules.problem(graph))
    }

    fn pin_file(&self) -> PyResult<Option<PinFile>> {
        let Some((text, name)) = self.get::<(Vec<u8>, String)>("pin_file", "a file")? else {
            return Ok(None);
        };
        let file = PinFile::read(&text[..], &name).map_err(unreadable)?;
        file.notes().iter().try_for_each(|note| warn(self.0.py(), &format!("{name}: {note}")))?;
        Ok(Some(file))
    }

    /// In the form that `_pins.py` gives.
    fn pins(&self) -> PyResult<Vec<Pin>> {
        let mut pins = Vec::new();
        for (place, ids) in self.get::<Vec<(String, Vec<String>)>>("pins", "pairs")?.unwrap_or_default() {
            match (&*place, place.parse()) {
                (_, Ok(layer @ 1..)) => pins.extend(ids.into_iter().map(|id| Pin::Layer(id, layer))),
                ("same", _) => pins.push(Pin::Same(ids)),
                ("order", _) => pins.push(Pin::Order(ids)),
                ("min", _) => pins.push(Pin::Min(ids)),
                ("max", _) => pins.push(Pin::Max(ids)),
                ("source", _) => pins.push(Pin::Source(ids)),
                ("sink", _) => pins.push(Pin::Sink(ids)),
                ("edge-order", _) => pins.push(Pin::EdgeOrder(ids)),
                ("loose", _) => {
                    let not_two =
                        |_| bad_option("a loose pin names the source and the target of one edge".to_owned());
                    pins.push(Pin::Loose(ids.try_into().map_err(not_two)?));
                }
                ("cluster", _) => pins.push(Pin::Cluster(format!("cluster #{}", pins.len() + 1), ids)),
                _ if place.starts_with("cluster") => pins.push(Pin::Cluster(place, ids)),
                _ => {
                    let places = "a layer from 1, min, max, source, sink, same, order, edge-order, loose, \
                                  or a name that starts with cluster";
                    return Err(bad_option(format!("{place:?} is no place for a pin; choose {places}")));
                }
            }
        }
        Ok(pins)
    }

    pub fn search(&self) -> PyResult<Options> {
        let duration = |seconds: f64| {
            (seconds >= 0.0).then(|| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        };
        let time_limit = self.checked("time_limit", "a number of seconds or None", duration)?;
        let options = Options::new()
            .with_threads(self.get("threads", "a whole number from 1")?.map_or(0, NonZeroUsize::get))
            .with_aim(self.word("minimize")?.unwrap_or_default())
            .with_engine(self.word("engine")?.unwrap_or_default())
            .with_seed(self.get("seed", "a whole number from 0")?.unwrap_or(0))
            .with_stegosaurus(self.flag("stegosaurus")?);
        Ok(time_limit.into_iter().fold(options, Options::with_time_limit))
    }

    pub fn reading(&self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::new().with_directed(self.flag("directed")?);
        options = self.word("from_")?.into_iter().fold(options, ReadOptions::with_format);
        options = self.choice("header")?.into_iter().fold(options, ReadOptions::with_header);
        options =
            self.get("separator", "one character")?.into_iter().fold(options, ReadOptions::with_separator);
        options = self.word::<String>("encoding")?.into_iter().fold(options, ReadOptions::with_encoding);
        options = self.word("y_axis")?.into_iter().fold(options, ReadOptions::with_y_axis);
        if let Some([source, target]) = self.two_names("columns")? {
            options = options.with_columns(source, target);
        }
        if let Some([source, target]) = self.two_names("outer_face")? {
            options = options.with_outer_face(source, target);
        }
        Ok(options)
    }

    fn two_names(&self, name: &str) -> PyResult<Option<[String; 2]>> {
        self.checked(name, "a pair", |pair: Vec<Bound<'py, PyAny>>| {
            pair.iter().map(ToString::to_string).collect::<Vec<_>>().try_into().ok()
        })
    }

    pub fn picture(&self) -> PyResult<PictureOptions> {
        let options = PictureOptions::new()
            .with_layer_lines(self.flag("layer_lines")?)
            .with_fans(self.flag("fans")?)
            .with_theme(self.word("theme")?.unwrap_or_default());
        let is_factor = |scale: f64| (scale > 0.0 && scale.is_finite()).then_some(scale);
        let scale = self.checked("scale", "a number above 0", is_factor)?;
        let options = scale.into_iter().fold(options, PictureOptions::with_scale);
        Ok(self.choice("left_to_right")?.into_iter().fold(options, PictureOptions::with_left_to_right))
    }
}
