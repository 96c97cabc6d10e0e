//! Text for LaTeX, which sets the labels of both TikZ and Ipe.

use std::fmt::{self, Write};

use crate::look::Font;

/// It needs only a base installation. There, a character that the fonts lack would stop pdflatex.
pub(crate) const PREAMBLE: &str = r"\usepackage{fix-cm}
\renewcommand{\familydefault}{\sfdefault}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}\ifdefined\Umathcode\else\usepackage[T1]{fontenc}\fi}{}
\makeatletter
\def\UTFviii@undefined@err#1{?\PackageWarning{fanplanar}{A character is shown as ?}}
\def\TextSymbolUnavailable{\UTFviii@undefined@err}
\makeatother";

/// Prints one line of text so that LaTeX shows just that text.
pub(crate) struct Tex<'a>(pub &'a str);

impl fmt::Display for Tex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(f, "\\{character}"),
            '\\' => f.write_str(r"\textbackslash{}"),
            '^' => f.write_str(r"\textasciicircum{}"),
            '~' => f.write_str(r"\textasciitilde{}"),
            '<' => f.write_str(r"\textless{}"),
            '>' => f.write_str(r"\textgreater{}"),
            '|' => f.write_str(r"\textbar{}"),
            '"' => f.write_str(r"\texttt{\char34}"),
            // These would form ligatures, such as a dash from two hyphens.
            '-' | '\'' | '`' | ',' => write!(f, r"\mbox{{{character}}}"),
            _ if character.is_whitespace() => f.write_str(r"\ "),
            _ if character.is_control() => f.write_char('?'),
            _ => match greek(character) {
                Some(command) => write!(f, "${command}$"),
                None => f.write_char(character),
            },
        })
    }
}

/// The commands that choose a font, apart from its size.
pub(crate) fn font_switches(font: &Font) -> String {
    let switches = [(font.monospace, r"\ttfamily"), (font.bold, r"\bfseries"), (font.italic, r"\slshape")];
    switches.into_iter().filter_map(|(is_on, switch)| is_on.then_some(switch)).collect()
}

/// Text fonts have no Greek letters, but the mathematical ones do.
fn greek(character: char) -> Option<&'static str> {
    const SMALL: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
    const CAPITAL: &str =
        r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P ? \Sigma T \Upsilon \Phi X \Psi \Omega";
    let (commands, first) = match character {
        'α'..='ω' => (SMALL, 'α'),
        'Α'..='Ω' => (CAPITAL, 'Α'),
        _ => return None,
    };
    commands.split(' ').nth(character as usize - first as usize)
}
