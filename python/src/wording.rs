//! The library's messages name options by their flags. In Python they name keywords.

use fanplanar::{Aim, Class, Engine, Flow, Style, Verdict, read};

/// The flags that take no value.
const SWITCHES: &[&str] =
    &["directed", "ignore-pins", "keep-embedding", "minimal", "stegosaurus", "strict", "fans", "layer-lines"];

/// `--from edges` becomes `from_="edges"`, `--directed` becomes `directed=True`, and `--y-axis` becomes
/// `the keyword y_axis`. Quoted text is the user's, and so is a file's name.
pub fn with_keywords(message: &str) -> String {
    let (mut words, mut is_quoted) = (message.split(' ').peekable(), false);
    let mut reworded = Vec::new();
    while let Some(word) = words.next() {
        let (bare, marks) = without_marks(word);
        let is_flag = |flag: &&str| flag.starts_with(char::is_alphabetic) && flag.chars().all(is_in_flag);
        let Some(flag) = bare.strip_prefix("--").filter(is_flag).filter(|_| !is_quoted) else {
            is_quoted ^= (word.matches('"').count() - word.matches("\\\"").count()) % 2 == 1;
            reworded.push(word.to_owned());
            continue;
        };
        let keyword = flag.replace('-', "_") + if matches!(flag, "class" | "from") { "_" } else { "" };
        let next = words.peek().filter(|_| marks.is_empty()).map(|next| without_marks(next));
        reworded.push(match next.and_then(|(next, marks)| Some((value(flag, next)?, marks))) {
            Some((value, marks)) => {
                words.next();
                format!("{keyword}={value}{marks}")
            }
            None if SWITCHES.contains(&flag) => format!("{keyword}=True{marks}"),
            None => format!("the keyword {keyword}{marks}"),
        });
    }
    reworded.join(" ")
}

pub fn all_with_keywords(messages: &[String]) -> Vec<String> {
    messages.iter().map(|message| with_keywords(message)).collect()
}

fn is_in_flag(letter: char) -> bool {
    letter.is_ascii_lowercase() || letter == '-'
}

/// The word, and the punctuation after it.
fn without_marks(word: &str) -> (&str, &str) {
    word.split_at(word.trim_end_matches([',', ';', '.', ')']).len())
}

/// The word in Python, if it is a value of the flag.
fn value(flag: &str, word: &str) -> Option<String> {
    let is_value = match (flag, word) {
        _ if SWITCHES.contains(&flag) => false,
        ("header", "yes") => return Some("True".into()),
        ("header", "no") => return Some("False".into()),
        _ if word.parse::<u64>().is_ok() => return Some(word.into()),
        ("from", _) => word.parse::<read::Format>().is_ok(),
        ("class", _) => word.parse::<Class>().is_ok(),
        ("style", _) => word.parse::<Style>().is_ok(),
        ("flow", _) => word.parse::<Flow>().is_ok(),
        ("engine", _) => word.parse::<Engine>().is_ok(),
        ("minimize", _) => word.parse::<Aim>().is_ok(),
        ("y-axis", _) => word.parse::<read::YAxis>().is_ok(),
        ("only", _) => word.parse::<Verdict>().is_ok(),
        _ => false,
    };
    is_value.then(|| format!("{word:?}"))
}
