//! Completing the last word of a command.

use super::command::{self, COMMANDS};
use crate::algebra::basis::MonomialOrder;
use crate::tui::model::breakpoint::{CAUSES, OPS, QUANTITIES};
use crate::tui::model::setting::ENGINES;
use crate::tui::view::View;

/// A line that is cut before its last word, and the words that could stand there.
pub struct Choices {
    pub head: String,
    pub words: Vec<String>,
}

fn conditions() -> Vec<String> {
    let ops = OPS.map(|op| format!("op={} ", op.name()));
    let causes = CAUSES.map(|cause| format!("cause={} ", cause.name()));
    let flags = ["differs ", "origin "].map(str::to_owned);
    let quantities = QUANTITIES.map(|quantity| quantity.0.to_owned());
    ops.into_iter().chain(quantities).chain(flags).chain(causes).collect()
}

/// The entries of a folder, with a slash after those that are folders.
fn files(folder: &str, hidden_too: bool) -> Vec<String> {
    let path = command::path(if folder.is_empty() { "." } else { folder });
    let name = |entry: std::fs::DirEntry| {
        let slash = if entry.path().is_dir() { "/" } else { "" };
        Some(entry.file_name().into_string().ok()? + slash)
    };
    let names = std::fs::read_dir(path).into_iter().flatten().flatten().filter_map(name);
    let mut names: Vec<_> = names.filter(|name| hidden_too || !name.starts_with('.')).collect();
    names.sort();
    names
}

/// `primes` are those worth offering after `prime`.
pub fn choices(line: &str, primes: Vec<String>) -> Choices {
    let spaced = |word: &str| format!("{word} ");
    let mut word = line.rsplit(' ').next().unwrap_or(line);
    let (name, rest) = line.trim_start().split_once(' ').unwrap_or(("", ""));
    let rest = rest.trim_start();
    let mut words =
        match (command::named(name, rest).map(|command| command.0), rest.split_once(' ')) {
            (None, _) if name.is_empty() => COMMANDS.map(|command| spaced(command.0)).into(),
            (Some("goto"), _) => vec!["start".to_owned(), "end".to_owned()],
            (Some("prime"), _) => primes,
            (Some("break"), _) => conditions(),
            (Some("view"), _) => View::ALL.map(|view| view.name().to_owned()).into(),
            (Some("engine"), _) => ENGINES.map(|engine| engine.0.to_owned()).into(),
            (Some("order"), _) => MonomialOrder::ALL.map(|order| order.name().to_owned()).into(),
            (Some("projective" | "smooth"), _) => vec!["on".to_owned(), "off".to_owned()],
            (Some("export"), None) => command::formats().into_iter().map(spaced).collect(),
            (Some(name @ ("export" | "save" | "open" | "write")), split) => {
                let path = split.filter(|_| name == "export").map_or(rest, |split| split.1);
                let (folder, start) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
                word = start;
                files(folder, word.starts_with('.'))
            }
            _ => Vec::new(),
        };
    words.retain(|candidate| candidate.starts_with(word));
    Choices { head: line[..line.len() - word.len()].to_owned(), words }
}

impl Choices {
    /// The longest start that all words have.
    pub fn shared(&self) -> &str {
        let first = self.words.first().map_or("", String::as_str);
        let ends = first.char_indices().map(|(at, c)| at + c.len_utf8());
        let shared = |&end: &usize| self.words.iter().all(|word| word.starts_with(&first[..end]));
        &first[..ends.take_while(shared).last().unwrap_or(0)]
    }
}
