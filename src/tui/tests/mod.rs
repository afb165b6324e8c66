//! The debugger, driven without a terminal on real runs of the engine.

mod bases;
mod commands;
mod documents;
mod editing;
mod fates;
mod forms;
mod moving;
mod partial;
mod picture;
mod random;
mod screens;
mod working;

use std::path::{Path, PathBuf};

use crossterm::event::{KeyCode, KeyModifiers};

use super::Start;
use super::headless::Headless;
use super::state::Effect;
use crate::control::Control;
use crate::diagnose::{Analysis, Options};
use crate::system::System;
use crate::trace::Trace;

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (160, 50);

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A system by its path, or by its name among the example sessions.
fn system(name: &str) -> System {
    let path = if name.contains('/') { name.to_owned() } else { format!("sessions/{name}.ms") };
    std::fs::read_to_string(in_project(&path)).unwrap().parse().unwrap()
}

fn record(name: &str, prime: &str, options: Options) -> Trace {
    Analysis::new(system(name), options)
        .trace(&prime.parse().unwrap(), &Control::default())
        .unwrap()
}

/// The debugger before any work is done. Without a prime it is on the list of primes.
fn start(name: &str, prime: &str, options: Options, size: (u16, u16)) -> Headless {
    let start =
        Start::System { file: Some(name.into()), system: system(name), prime: prime.parse().ok() };
    Headless::new(start, options, size)
}

fn open(name: &str, prime: &str) -> Headless {
    let mut debugger = start(name, prime, Options::default(), SMALL);
    debugger.settle();
    debugger
}

/// On a system that is given as text.
fn on(text: &str, prime: &str, size: (u16, u16)) -> Headless {
    let start =
        Start::System { file: None, system: text.parse().unwrap(), prime: prime.parse().ok() };
    let mut debugger = Headless::new(start, Options::default(), size);
    debugger.settle();
    debugger
}

fn replay(trace: Trace) -> Headless {
    Headless::new(Start::Trace { file: Some("trace.ron".into()), trace }, Options::default(), SMALL)
}

impl Headless {
    /// Presses keys without letting work run. A word is a key's name, or else its characters.
    fn hurry(&mut self, keys: &str) -> &mut Self {
        for word in keys.split_whitespace() {
            let codes = match word {
                "Enter" => vec![KeyCode::Enter],
                "Tab" => vec![KeyCode::Tab],
                "Esc" => vec![KeyCode::Esc],
                "Up" => vec![KeyCode::Up],
                "Down" => vec![KeyCode::Down],
                "Space" => vec![KeyCode::Char(' ')],
                _ => word.trim_start_matches("Ctrl-").chars().map(KeyCode::Char).collect(),
            };
            let held =
                if word.starts_with("Ctrl-") { KeyModifiers::CONTROL } else { KeyModifiers::NONE };
            codes.into_iter().for_each(|code| self.key(code, held));
        }
        self
    }

    /// Presses keys, and waits for the work after each word.
    fn press(&mut self, keys: &str) -> &mut Self {
        for word in keys.split_whitespace() {
            let others = self.hurry(word).settle();
            self.state.effects.extend(others);
        }
        self
    }

    fn command(&mut self, line: &str) -> &mut Self {
        self.hurry(&format!(":{}", line.replace(' ', " Space "))).press("Enter")
    }

    /// What was last sent to the clipboard.
    fn copied(&self) -> &str {
        let mut copies = self.state.effects.iter().filter_map(|effect| match effect {
            Effect::Copy(text) => Some(text),
            _ => None,
        });
        copies.next_back().unwrap()
    }

    fn text(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let row = |cells: &[ratatui::buffer::Cell]| {
            cells.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned() + "\n"
        };
        buffer.content.chunks(buffer.area.width.into()).map(row).collect()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.text().contains(text), "{text:?} is not on\n{}", self.text());
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!self.text().contains(text), "{text:?} is on\n{}", self.text());
        self
    }
}
