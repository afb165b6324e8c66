//! Editing the system, undoing that, and writing it to a file.

use std::path::PathBuf;

use super::parts::edits::{Request, Version};
use super::parts::prompt::Prompt;
use super::{Effect, State};
use crate::error::Result;
use crate::system::System;
use crate::tui::Start;
use crate::tui::input::action::Shortcut;
use crate::tui::input::command::Destination;
use crate::tui::model::edit::{Anchor, Edit, Unposed};
use crate::tui::model::goal::Goal;
use crate::tui::model::tree::{Direction, Position};
use crate::tui::work::{self, files};

/// A longer equation is not put on the prompt's one line.
const LONGEST_IN_PLACE: usize = 4000;

const EDITOR_HEADING: &str =
    "# Equations and inequations, with commas between them. Save and quit to run it.\n";

impl State {
    /// The equation that the cursor is on or in.
    fn equation_here(&mut self) -> Option<usize> {
        let trace = self.need_trace()?;
        if self.navigation.cursor == Position::Result || self.panes.overlay.is_some() {
            self.dialogue.say("Go to an equation first, or name one, as in :edit F2 and :drop F2.");
            return None;
        }
        Some(self.navigation.cursor.equation(&trace))
    }

    pub(super) fn shortcut(&mut self, shortcut: Shortcut) {
        let begun = |start| Some(Prompt::begun(start, ""));
        match shortcut {
            Shortcut::Print => self.dialogue.prompt = begun("print "),
            Shortcut::Check => self.offer_check(),
            Shortcut::Add => self.dialogue.prompt = begun("add "),
            Shortcut::Editor => self.compose(None),
            Shortcut::Undo => self.request(Request::Undo),
            Shortcut::Redo => self.request(Request::Redo),
            Shortcut::Edit if self.opened.system().own_equations().len() == 1 => {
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
        let unposed = Unposed::of(self.opened.system());
        let Some(i) = equation else {
            let fresh = || format!("{EDITOR_HEADING}{}", unposed.system.as_given());
            return self
                .effects
                .push(Effect::Edit(self.edits.draft().map_or_else(fresh, str::to_owned)));
        };
        match unposed.check_equation(i).map(|i| unposed.system.equation_as_given(i)) {
            Err(error) => self.dialogue.complain(error.to_string()),
            Ok(text) if text.len() > LONGEST_IN_PLACE => {
                self.dialogue.say("This equation is too long for one line. E opens the editor.");
            }
            Ok(text) => {
                self.dialogue.prompt = Some(Prompt::begun(&format!("edit F{} ", i + 1), &text));
            }
        }
    }

    /// Takes what the user left in the editor.
    pub fn take_edited(&mut self, text: Result<String>) {
        match text {
            Ok(text) => {
                self.edits.keep_draft(&text);
                self.edit(Edit::Rewrite(text));
            }
            Err(error) => self.dialogue.complain(error.to_string()),
        }
        self.catch_up();
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.request(Request::Edit(edit));
    }

    fn request(&mut self, request: Request) {
        self.edits.request(request);
        self.next_edit();
    }

    /// Each edit is made on the outcome of the one before.
    pub(super) fn next_edit(&mut self) {
        while self.tasks.find(&Goal::Edit).is_none()
            && let Some(request) = self.edits.next_request()
        {
            match request {
                Request::Edit(edit) => {
                    let system = self.opened.system().clone();
                    let work = work::edit::edit(
                        system,
                        edit,
                        self.opened.atlas.options(),
                        self.read_limits,
                    );
                    self.start(Goal::Edit, true, "editing", work);
                }
                Request::Undo => self.turn_to(Direction::Back),
                Request::Redo => self.turn_to(Direction::Forward),
            }
        }
    }

    fn turn_to(&mut self, direction: Direction) {
        let (done, none) = match direction {
            Direction::Back => ("Undone. U redoes it.", "There is no edit to undo."),
            Direction::Forward => ("Redone.", "There is no edit to redo."),
        };
        let Some(version) = self.edits.turn(&self.opened, direction) else {
            return self.dialogue.say(none);
        };
        self.switch_to(version);
        self.dialogue.say(done);
    }

    pub(super) fn accept_edit(&mut self, system: System, done: &str) {
        let Some(version) = self.edits.accept(&self.opened, system) else {
            return self.dialogue.say("Nothing has changed.");
        };
        self.switch_to(version);
        self.dialogue.say(format!("{done} u undoes it."));
        self.next_edit();
    }

    /// Runs another system at the same prime, and keeps of the screen what still has a meaning.
    fn switch_to(&mut self, version: Version) {
        let here =
            self.opened.trace.as_ref().map(|trace| Anchor::of(trace, self.navigation.cursor));
        let prime = self.edits.switch(&self.opened, here, &version);
        let start = Start::System { file: version.file, system: version.system, prime: None };
        let shape = self.opened.shape();
        let show_idle = self.navigation.show_idle;
        let panes = std::mem::take(&mut self.panes);
        let breakpoints = std::mem::take(&mut self.breakpoints);
        self.replace(start, self.opened.atlas.options());
        self.navigation.show_idle = show_idle;
        self.panes = panes.carried(self.opened.system());
        self.breakpoints = breakpoints;
        if self.opened.shape() != shape {
            self.breakpoints.forget_steps();
        }
        match prime {
            Some(prime) => self.choose_prime(prime),
            None => self.list_primes(),
        }
    }

    pub(super) fn write_system(&mut self, path: Option<PathBuf>, force: bool) {
        if self.tasks.find(&Goal::Edit).is_some() {
            return self.dialogue.complain("An edit is still under way, so nothing is written.");
        }
        self.edits.begin_write();
        let Some(path) = path.or(self.opened.file.clone()) else {
            return self
                .dialogue
                .complain("This system has no file; name one, as in :write system.txt");
        };
        let system = self.opened.system().clone();
        let work = files::write_system(
            system,
            Destination { path: path.clone(), force },
            self.read_limits,
        );
        self.start(Goal::Write(Some(path)), true, "writing", work);
    }
}
