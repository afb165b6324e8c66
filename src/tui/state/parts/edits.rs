//! The versions of the system that can be gone back to, and which of them its file holds.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use super::opened::Opened;
use crate::system::System;
use crate::tui::model::edit::{Anchor, Edit, Unposed};
use crate::tui::model::tree::Direction;

/// A system, and where it stands with its file.
#[derive(Clone)]
pub struct Version {
    pub file: Option<PathBuf>,
    pub system: System,
    /// The text of the system as it was opened or last written.
    kept: String,
    /// How many systems were opened before the one that it comes from, and the prime that it had.
    opening: usize,
    prime: Option<String>,
}

impl Version {
    fn is_kept(&self) -> bool {
        self.kept == text_of(&self.system)
    }
}

/// The flags are no part of it, as they are none of a file.
fn text_of(system: &System) -> String {
    Unposed::of(system).system.as_given()
}

pub enum Request {
    Edit(Edit),
    Undo,
    Redo,
}

/// All that lasts from one system to the next.
#[derive(Default)]
pub struct Edits {
    /// As in [`Version`]. Nothing until the first edit, so that a start does not wait for it.
    kept: Option<String>,
    /// Whether the system is another than that.
    is_unwritten: bool,
    opening: usize,
    /// That of the system which was last sent to a file.
    opening_written: Option<usize>,
    earlier: Vec<Version>,
    later: Vec<Version>,
    /// Those that wait for the edit under way.
    queue: VecDeque<Request>,
    /// The text from the editor, until it is accepted.
    draft: Option<String>,
    /// Where to stand once the run of the new system is there.
    anchor: Option<Anchor>,
}

impl Edits {
    pub fn is_unwritten(&self) -> bool {
        self.is_unwritten
    }

    pub fn take_anchor(&mut self) -> Option<Anchor> {
        self.anchor.take()
    }

    pub fn draft(&self) -> Option<&str> {
        self.draft.as_deref()
    }

    pub fn keep_draft(&mut self, text: &str) {
        self.draft = Some(text.to_owned());
    }

    pub fn request(&mut self, request: Request) {
        self.queue.push_back(request);
    }

    pub fn next_request(&mut self) -> Option<Request> {
        self.queue.pop_front()
    }

    /// Later edits were meant for a system that did not come about.
    pub fn drop_waiting(&mut self) {
        self.queue.clear();
    }

    fn version(&self, opened: &Opened) -> Version {
        let system = opened.atlas.system().clone();
        let kept = self.kept.clone().unwrap_or_else(|| text_of(&system));
        let prime = opened.chosen_prime();
        Version { file: opened.file.clone(), system, kept, opening: self.opening, prime }
    }

    /// The version that an edit leads to. Nothing if it has changed nothing.
    pub fn accept(&mut self, opened: &Opened, system: System) -> Option<Version> {
        self.draft = None;
        let old = self.version(opened);
        if (System { remarks: old.system.remarks.clone(), ..system.clone() }) == old.system {
            return None;
        }
        self.later.clear();
        self.earlier.push(old.clone());
        Some(Version { system, ..old })
    }

    /// The version before the open one, or the one after it.
    pub fn turn(&mut self, opened: &Opened, direction: Direction) -> Option<Version> {
        let current = self.version(opened);
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.earlier, &mut self.later),
            Direction::Forward => (&mut self.later, &mut self.earlier),
        };
        let version = ahead.pop()?;
        behind.push(current);
        Some(version)
    }

    /// Makes a version the current one, and gives the prime to run it at. `here` is where the user
    /// stands in the open one. Both carry over an edit, and neither to a system opened apart.
    pub fn switch(
        &mut self,
        opened: &Opened,
        here: Option<Anchor>,
        version: &Version,
    ) -> Option<String> {
        let is_an_edit = self.opening == version.opening;
        let anchor = here.or(self.anchor).filter(|_| is_an_edit);
        self.anchor = anchor.map(|it| it.carried(opened.atlas.system(), &version.system));
        self.opening = version.opening;
        self.is_unwritten = !version.is_kept();
        self.kept = Some(version.kept.clone());
        if is_an_edit { opened.chosen_prime() } else { version.prime.clone() }
    }

    /// Before another system is opened, which is undone like an edit.
    pub fn close(&mut self, opened: &Opened) {
        let last = (!opened.is_blank).then(|| self.version(opened));
        let mut earlier = std::mem::take(&mut self.earlier);
        earlier.extend(last);
        *self = Self { earlier, opening: self.opening + 1, ..Self::default() };
    }

    pub fn begin_write(&mut self) {
        self.opening_written = Some(self.opening);
    }

    /// The file that has been written is the system's own from now on, unless another has been opened.
    pub fn end_write(&mut self, opened: &mut Opened, path: &Path, written: &System) {
        if self.opening_written != Some(self.opening) {
            return;
        }
        let kept = text_of(written);
        opened.file = Some(path.to_owned());
        let versions = self.earlier.iter_mut().chain(&mut self.later);
        for version in versions.filter(|version| version.opening == self.opening) {
            version.file = opened.file.clone();
            version.kept = kept.clone();
        }
        self.is_unwritten = kept != text_of(opened.system());
        self.kept = Some(kept);
    }
}
