//! Editing the system, undoing that, and writing it to a file.

use std::collections::VecDeque;
use std::path::PathBuf;

use super::prompt::Prompt;
use super::tasks::Goal;
use super::{Effect, State};
use crate::error::Result;
use crate::system::System;
use crate::tui::Start;
use crate::tui::input::action::{PromptKind, Shortcut};
use crate::tui::input::command::Destination;
use crate::tui::model::edit::{Anchor, Edit, Unposed};
use crate::tui::model::tree::{Direction, Position};
use crate::tui::screen::View;
use crate::tui::work::{self, files};

/// A longer equation is not put on the prompt's one line.
const LONGEST_IN_PLACE: usize = 4000;

const EDITOR_HEADING: &str =
    "# Equations and inequations, with commas between them. Save and quit to run it.\n";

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

enum Request {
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
    pub is_unwritten: bool,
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
    pub anchor: Option<Anchor>,
}

impl State {
    fn version(&self) -> Version {
        let system = self.analysis.system().clone();
        let kept = self.edits.kept.clone().unwrap_or_else(|| text_of(&system));
        let prime = self.chosen_prime();
        Version { file: self.file.clone(), system, kept, opening: self.edits.opening, prime }
    }

    /// The prime that is being run, or else the one on the screen.
    fn chosen_prime(&self) -> Option<String> {
        self.awaited.clone().or_else(|| self.trace.as_ref().map(|trace| trace.prime.to_string()))
    }

    /// The equation that the cursor is on or in.
    fn equation_here(&mut self) -> Option<usize> {
        let trace = self.need_trace()?;
        if self.cursor == Position::Result || self.overlay.is_some() {
            self.say("Go to an equation first, or name one, as in :edit F2 and :drop F2.");
            return None;
        }
        Some(self.cursor.equation(&trace))
    }

    pub(super) fn shortcut(&mut self, shortcut: Shortcut) {
        let begun = |line: &str| Some(Prompt::new(PromptKind::Command, line.to_owned()));
        match shortcut {
            Shortcut::Print => self.prompt = begun("print "),
            Shortcut::Add => self.prompt = begun("add "),
            Shortcut::Editor => self.compose(None),
            Shortcut::Undo => self.request(Request::Undo),
            Shortcut::Redo => self.request(Request::Redo),
            Shortcut::Edit if self.analysis.system().own_equations().len() == 1 => {
                self.compose(Some(0))
            }
            Shortcut::Edit | Shortcut::Drop | Shortcut::Shift(_) => {
                let Some(i) = self.equation_here() else { return };
                match shortcut {
                    Shortcut::Edit => self.compose(Some(i)),
                    Shortcut::Shift(Direction::Back) => {
                        self.edit(Edit::Move(i, i.saturating_sub(1)))
                    }
                    Shortcut::Shift(Direction::Forward) => self.edit(Edit::Move(i, i + 1)),
                    _ => self.edit(Edit::Drop(i)),
                }
            }
        }
    }

    /// Offers an equation on the prompt, or without one the whole system in the editor.
    pub(super) fn compose(&mut self, equation: Option<usize>) {
        let unposed = Unposed::of(self.analysis.system());
        let Some(i) = equation else {
            let fresh = || format!("{EDITOR_HEADING}{}", unposed.system.as_given());
            return self.effects.push(Effect::Edit(self.edits.draft.clone().unwrap_or_else(fresh)));
        };
        match unposed.check_equation(i).map(|i| unposed.system.equation_as_given(i)) {
            Err(error) => self.complain(error.to_string()),
            Ok(text) if text.len() > LONGEST_IN_PLACE => {
                self.say("This equation is too long for one line. E opens the editor.");
            }
            Ok(text) => {
                self.prompt =
                    Some(Prompt::new(PromptKind::Command, format!("edit F{} {text}", i + 1)));
            }
        }
    }

    /// Takes what the user left in the editor.
    pub fn take_edited(&mut self, text: Result<String>) {
        match text {
            Ok(text) => {
                self.edits.draft = Some(text.clone());
                self.edit(Edit::Rewrite(text));
            }
            Err(error) => self.complain(error.to_string()),
        }
        self.catch_up();
    }

    pub(super) fn has_draft(&self) -> bool {
        self.edits.draft.is_some()
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.request(Request::Edit(edit));
    }

    fn request(&mut self, request: Request) {
        self.edits.queue.push_back(request);
        self.next_edit();
    }

    /// Each edit is made on the outcome of the one before.
    pub(super) fn next_edit(&mut self) {
        while self.tasks.find(&Goal::Edit).is_none()
            && let Some(request) = self.edits.queue.pop_front()
        {
            match request {
                Request::Edit(edit) => {
                    let system = self.analysis.system().clone();
                    let work = work::edit::edit(system, edit, self.analysis.options());
                    self.start(Goal::Edit, true, "editing", work);
                }
                Request::Undo => self.turn_to(Direction::Back),
                Request::Redo => self.turn_to(Direction::Forward),
            }
        }
    }

    /// Goes to the version before this one, or to the one after it.
    fn turn_to(&mut self, direction: Direction) {
        let current = self.version();
        let Edits { earlier, later, .. } = &mut self.edits;
        let (ahead, behind, done, none) = match direction {
            Direction::Back => {
                (earlier, later, "Undone. U redoes it.", "There is no edit to undo.")
            }
            Direction::Forward => (later, earlier, "Redone.", "There is no edit to redo."),
        };
        let Some(version) = ahead.pop() else { return self.say(none) };
        behind.push(current);
        self.switch_to(version);
        self.say(done);
    }

    /// Later edits were meant for a system that did not come about.
    pub(super) fn drop_waiting_edits(&mut self) {
        self.edits.queue.clear();
    }

    pub(super) fn accept_edit(&mut self, system: System, done: &str) {
        self.edits.draft = None;
        let old = self.version();
        if (System { remarks: old.system.remarks.clone(), ..system.clone() }) == old.system {
            return self.say("Nothing has changed.");
        }
        self.edits.later.clear();
        self.edits.earlier.push(old.clone());
        self.switch_to(Version { system, ..old });
        self.say(format!("{done} u undoes it."));
        self.next_edit();
    }

    /// Runs another system at the same prime, and keeps of the screen what still has a meaning.
    fn switch_to(&mut self, version: Version) {
        let is_an_edit =
            std::mem::replace(&mut self.edits.opening, version.opening) == version.opening;
        let prime = if is_an_edit { self.chosen_prime() } else { version.prime.clone() };
        let anchor = self.trace.as_ref().map(|trace| Anchor::of(trace, self.cursor));
        let anchor = anchor.or(self.edits.anchor).filter(|_| is_an_edit);
        self.edits.anchor = anchor.map(|it| it.carried(self.analysis.system(), &version.system));
        self.edits.is_unwritten = !version.is_kept();
        self.edits.kept = Some(version.kept);
        let start = Start::System { file: version.file, system: version.system, prime: None };
        let mut old = self.replace(start, self.analysis.options());
        if self.shape() != old.shape() {
            old.breakpoints.retain(|breakpoint| !breakpoint.counts_steps());
        }
        self.breakpoints = old.breakpoints;
        if View::offered(self.analysis.system()).contains(&old.view) {
            self.view = old.view;
        }
        (self.focus, self.side, self.zoomed) = (old.focus, old.side, old.zoomed);
        (self.show_idle, self.chosen_order) = (old.show_idle, old.chosen_order);
        match prime {
            Some(prime) => self.choose_prime(prime),
            None => self.list_primes(),
        }
    }

    /// Before another system is opened, which is undone like an edit.
    pub(super) fn close_system(&mut self) {
        let last = (!self.is_blank).then(|| self.version());
        let mut earlier = std::mem::take(&mut self.edits.earlier);
        earlier.extend(last);
        self.edits = Edits { earlier, opening: self.edits.opening + 1, ..Edits::default() };
    }

    pub(super) fn write_system(&mut self, path: Option<PathBuf>, force: bool) {
        if self.tasks.find(&Goal::Edit).is_some() {
            return self.complain("An edit is still under way, so nothing is written.");
        }
        self.edits.opening_written = Some(self.edits.opening);
        let Some(path) = path.or(self.file.clone()) else {
            return self.complain("This system has no file; name one, as in :write system.txt");
        };
        let system = self.analysis.system().clone();
        let work = files::write_system(system, Destination { path: path.clone(), force });
        self.start(Goal::Write(Some(path)), true, "writing", work);
    }

    /// The file that has been written is the system's own from now on, unless another has been opened.
    pub(super) fn note_written(&mut self, path: PathBuf, system: &System) {
        if self.edits.opening_written != Some(self.edits.opening) {
            return;
        }
        let kept = text_of(system);
        self.file = Some(path);
        let versions = self.edits.earlier.iter_mut().chain(&mut self.edits.later);
        for version in versions.filter(|version| version.opening == self.edits.opening) {
            (version.file, version.kept) = (self.file.clone(), kept.clone());
        }
        self.edits.is_unwritten = kept != text_of(self.analysis.system());
        self.edits.kept = Some(kept);
    }
}
