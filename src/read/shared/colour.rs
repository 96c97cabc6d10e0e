//! Colours as Graphviz, yEd and GML write them.

use std::sync::LazyLock;

use hashbrown::HashMap;

use crate::look::Colour;
use crate::read::base::findings::Findings;

/// Each line has an X11 name, its colour, and those of its shades 1 to 4 if it has any.
static NAMED: LazyLock<HashMap<&str, Vec<Colour>>> = LazyLock::new(|| table(include_str!("colours.txt")));
/// Each line has the name of a scheme, such as `set28`, and its colours.
static BREWER: LazyLock<HashMap<&str, Vec<Colour>>> =
    LazyLock::new(|| table(include_str!("colours-brewer.txt")));
/// The names that mean another colour in SVG than in X11.
const SVG: [(&str, Colour); 5] = [
    ("gray", [128; 3]),
    ("grey", [128; 3]),
    ("green", [0, 128, 0]),
    ("maroon", [128, 0, 0]),
    ("purple", [128, 0, 128]),
];

fn table(text: &str) -> HashMap<&str, Vec<Colour>> {
    let rows = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '));
    rows.map(|(name, shades)| (name, shades.split(' ').filter_map(hexadecimal).collect())).collect()
}

/// Whether nothing shows of the colour.
pub(crate) fn is_clear(text: &str) -> bool {
    let is_named = ["transparent", "none", "invis"].iter().any(|name| name.eq_ignore_ascii_case(text));
    is_named || text.len() == 9 && text.starts_with('#') && text.ends_with("00")
}

/// A colour of Graphviz, where a name means what it does in `scheme`, unless it brings its own as in `/blues9/3`.
pub(crate) fn in_scheme(text: &str, scheme: &str, findings: &mut Findings) -> Option<Colour> {
    if text.contains(':') {
        findings.ignore("the further colours of lists and gradients");
    }
    let first = text.split([':', ';']).map(str::trim).find(|part| !part.is_empty())?;
    let (scheme, name) = match first.strip_prefix('/').and_then(|rest| rest.split_once('/')) {
        Some(("", name)) => (scheme, name),
        Some(own) => own,
        None => (scheme, first),
    };
    let numbered = || {
        BREWER.get(&*scheme.to_ascii_lowercase())?.get(name.parse::<usize>().ok()?.checked_sub(1)?).copied()
    };
    let colour = match scheme {
        "" => None,
        _ if scheme.eq_ignore_ascii_case("svg") => {
            SVG.iter().find(|row| row.0.eq_ignore_ascii_case(name)).map(|row| row.1)
        }
        _ => numbered(),
    };
    let colour = colour.or_else(|| parse(name));
    if colour.is_none() && !is_clear(name) {
        findings.ignore("unknown colours");
    }
    colour
}

/// The colour, or the first of a list. `None` if it is unknown or transparent.
pub(crate) fn parse(text: &str) -> Option<Colour> {
    let first = text.split([':', ';']).next()?.trim();
    match first.strip_prefix('#') {
        Some(digits) => hexadecimal(digits),
        None if first.starts_with(|c: char| c == '.' || c.is_ascii_digit()) => from_hsv(first),
        // A scheme may come first, as in "/x11/red".
        None => named(&first.rsplit('/').next()?.replace(' ', "").to_ascii_lowercase()),
    }
}

/// A translucent colour becomes what it shows on white.
fn hexadecimal(digits: &str) -> Option<Colour> {
    let digits: Vec<u32> = digits.chars().map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    let channels: Vec<u32> = match digits.len() {
        3 => digits.iter().map(|digit| 17 * digit).collect(),
        6 | 8 => digits.chunks(2).map(|pair| 16 * pair[0] + pair[1]).collect(),
        _ => return None,
    };
    let opacity = channels.get(3).copied().unwrap_or(255);
    (opacity > 0).then(|| [0, 1, 2].map(|at| (255 - (255 - channels[at]) * opacity / 255) as u8))
}

fn named(name: &str) -> Option<Colour> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let shade = if stem == name { None } else { Some(name[stem.len()..].parse::<u8>().ok()?) };
    match (stem, shade) {
        ("gray" | "grey", Some(percent @ 0..=100)) => Some([(f64::from(percent) * 2.55).round() as u8; 3]),
        _ => NAMED.get(stem)?.get(usize::from(shade.unwrap_or(0))).copied(),
    }
}

fn from_hsv(text: &str) -> Option<Colour> {
    let mut parts = text.split([',', ' ']).filter(|part| !part.is_empty());
    let mut next = || Some(parts.next()?.parse::<f64>().ok()?.clamp(0.0, 1.0));
    let (hue, saturation, value) = (next()?, next()?, next()?);
    Some([5.0, 3.0, 1.0].map(|offset| {
        let sector = (offset + 6.0 * hue) % 6.0;
        (255.0 * value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))) as u8
    }))
}
