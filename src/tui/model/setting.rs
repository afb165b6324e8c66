//! The options that can be changed in place, and advice on them in the debugger's own words.

use crate::diagnose::Options;
use crate::error::Error;
use crate::trace::{Engine, Limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Engine(Engine),
    MaxDegree(usize),
    MaxTerms(u64),
    Seed(u64),
}

pub const ENGINES: [(&str, Engine); 2] =
    [("witness", Engine::Witness), ("literal", Engine::Literal)];

/// The flags that are commands too, under the same name.
const COMMANDS: [&str; 9] = [
    "engine",
    "max-degree",
    "max-terms",
    "seed",
    "projective",
    "smooth",
    "weights",
    "nonzero",
    "order",
];

/// Those that only the command line has.
const FLAGS: [&str; 6] = ["--limit", "--timeout", "--vars", "--ideal", "--from", "--no-steps"];

impl Setting {
    /// Nothing if the value does not fit the command.
    pub fn read(command: &str, value: &str) -> Option<Self> {
        let number = value.replace(['_', ','], "");
        Some(match command {
            "engine" => Self::Engine(ENGINES.into_iter().find(|it| it.0.starts_with(value))?.1),
            "max-degree" => Self::MaxDegree(number.parse().ok()?),
            "max-terms" => Self::MaxTerms(number.parse().ok()?),
            _ => Self::Seed(number.parse().ok()?),
        })
    }

    pub fn applied(self, options: Options) -> Options {
        match self {
            Self::Engine(engine) => Options { engine, ..options },
            Self::MaxDegree(max_degree) => {
                Options { limits: Limits { max_degree, ..options.limits }, ..options }
            }
            Self::MaxTerms(max_terms) => {
                Options { limits: Limits { max_terms, ..options.limits }, ..options }
            }
            Self::Seed(seed) => Options { seed, ..options },
        }
    }
}

/// As `engine witness, max-degree 24, max-terms 2000, seed 1`.
pub fn listing(options: Options) -> String {
    let Options { engine, limits: Limits { max_degree, max_terms, .. }, seed, .. } = options;
    let engine = ENGINES.into_iter().find(|it| it.1 == engine).map_or("", |it| it.0);
    format!("engine {engine}, max-degree {max_degree}, max-terms {max_terms}, seed {seed}")
}

/// A sentence that reports share, with each flag as its command. Advice follows a semicolon, and
/// goes if no command can follow it.
pub fn in_commands(text: &str) -> String {
    if !text.contains("--") {
        return text.to_owned();
    }
    let mut clauses = text.split("; ");
    let mut kept = clauses.next().unwrap_or_default().to_owned();
    for clause in clauses {
        match FLAGS.iter().any(|flag| clause.contains(flag)) {
            true => {
                kept += clause
                    .find(". ")
                    .or(clause.strip_suffix('.').map(str::len))
                    .map_or("", |end| &clause[end..])
            }
            false => kept.extend(["; ", clause]),
        }
    }
    COMMANDS.iter().fold(kept, |text, name| text.replace(&format!("--{name}"), &format!(":{name}")))
}

/// Why some work has failed, and what may help.
pub fn advised(error: &Error) -> String {
    in_commands(&error.with_advice())
}
