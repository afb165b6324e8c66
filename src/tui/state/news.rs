//! Taking in what the workers report.

use std::sync::Arc;

use super::State;
use super::parts::navigation::Aim;
use crate::control::Progress;
use crate::diagnose::Analysis;
use crate::error::{Error, Result};
use crate::trace::Trace;
use crate::tui::Start;
use crate::tui::model::goal::Goal;
use crate::tui::model::setting::advised;
use crate::tui::model::tree::Position;
use crate::tui::view::Pane;
use crate::tui::work::News;

impl State {
    /// Takes in news of the task `id`, unless that was given up.
    pub fn hear(&mut self, id: u64, news: News) {
        let Some(task) = self.tasks.by_id(id) else { return };
        let goal = task.goal.clone();
        let asked = task.asked;
        let mere_progress = matches!(news, News::Progress(_));
        match news {
            News::Progress(Progress::Stage(stage)) => {
                task.stage = stage;
                task.count = None;
            }
            News::Progress(Progress::Count { done, total }) => task.count = Some((done, total)),
            News::Progress(Progress::Call { modular, step, steps }) => {
                task.stage = format!("{}, call", if modular { "modulo p" } else { "over Q" });
                task.count = Some((step as u64, steps as u64));
            }
            News::Chart(analysis) => self.turn_to_chart(analysis),
            News::Grown(analysis, trace) => {
                if !trace.lacks_stages() {
                    task.label = "explaining".into();
                    task.stage = String::new();
                    task.count = None;
                }
                self.take_growth(analysis, trace);
            }
            News::Details(place, details) => {
                self.store.details.insert(place, details);
                if asked {
                    self.forget_figures(|_| true);
                }
            }
            News::Draft(figure) => task.draft = Some(figure),
            News::Figure(figure) => {
                task.draft = None;
                if asked {
                    // The other views of the forms have gained too.
                    self.store.forget_figures(|other| matches!(other, Goal::Figure(..)));
                }
                self.store.keep_figure(goal, figure);
            }
            News::Fates(prime, slot, fates) => {
                self.store.fates.insert((prime, slot), fates.map(Arc::from));
            }
            News::History(history) => self.take_history(history),
            News::Printed(text) => self.dialogue.answer(text),
            News::Edited(system, done) => self.accept_edit(*system, &done),
            News::SystemWritten(path, system) => {
                self.edits.end_write(&mut self.opened, &path, &system)
            }
            News::Findings(list) => self.primes.merge(&list),
            News::Primes(list) => self.primes.finish(list),
            News::Opened(start) => self.reopen(*start),
            News::Written(message) => self.dialogue.say(message),
            News::Clipboard(text) => self.copy_text(&text, "the export"),
            News::Ended(outcome) => self.end(goal, asked, outcome),
        }
        if !mere_progress {
            self.catch_up();
        }
    }

    /// Drops all that was computed of the values, and the work on them.
    pub(super) fn forget_values(&mut self) {
        let lasts = |goal: &Goal| {
            matches!(goal, Goal::Run | Goal::Primes | Goal::Edit | Goal::Open | Goal::Write(_))
        };
        self.tasks.remove_where(|goal| !lasts(goal));
        self.tasks.failures.retain(|goal, _| lasts(goal));
        self.store = Default::default();
    }

    /// Nothing that is known of one chart holds on another, so its trace leaves the screen.
    pub(super) fn turn_to_chart(&mut self, analysis: Arc<Analysis>) {
        if analysis.system() != self.opened.system() {
            self.forget_values();
            self.opened.trace = None;
            self.choice = Default::default();
            let show_idle = std::mem::take(&mut self.navigation).show_idle;
            self.navigation.show_idle = show_idle;
            let overlay = self.panes.overlay;
            self.panes = std::mem::take(&mut self.panes).carried(analysis.system());
            self.panes.overlay = overlay;
            self.opened.analysis = analysis;
        }
    }

    fn end(&mut self, goal: Goal, asked: bool, outcome: Result<()>) {
        let draft = self.tasks.remove(&goal).and_then(|task| task.draft);
        if matches!(goal, Goal::Write(Some(_))) {
            self.dialogue.quitting &= outcome.is_ok();
            if self.dialogue.quitting && !self.tasks.is_writing() {
                return self.quit(false);
            }
        }
        if let (Goal::Fates(..), Some(trace)) = (&goal, self.opened.trace.clone()) {
            self.keep_in_view(&trace);
        }
        if goal == Goal::Edit {
            if outcome.is_err() { self.edits.drop_waiting() } else { self.next_edit() }
        }
        // Work that scrolled off the screen was cancelled, and may be started again.
        let Some(error) = outcome.err().filter(|error| *error != Error::Cancelled) else { return };
        if asked || goal == Goal::History {
            let is_kept = goal == Goal::Edit && self.edits.draft().is_some();
            self.dialogue.complain(
                advised(&error) + if is_kept { "\nE opens your text again." } else { "" },
            );
        }
        if goal == Goal::Run && self.opened.has_new_settings() && self.opened.trace.is_some() {
            self.opened.awaited = None;
            return self.opened.restore_settings();
        }
        if goal == Goal::Run && (self.opened.trace.is_some() || matches!(error, Error::Input(_))) {
            self.opened.awaited = None;
            self.panes.overlay = self.panes.overlay.or(self.opened.home());
        }
        draft.into_iter().for_each(|draft| self.store.keep_figure(goal.clone(), draft));
        self.tasks.failures.insert(goal, error);
    }

    /// Takes in more of the run that is on the screen, or the start of another.
    fn take_growth(&mut self, analysis: Arc<Analysis>, trace: Arc<Trace>) {
        let shown = self.opened.trace.clone().filter(|it| it.prime == trace.prime);
        // A run that goes on from a saved trace, or has other settings, has to catch up first.
        if shown.as_ref().is_some_and(|shown| trace.events.len() < shown.events.len()) {
            return;
        }
        if self.opened.has_new_settings() {
            return self.take_resettled(analysis, trace);
        }
        self.opened.analysis = analysis;
        let Some(shown) = shown else { return self.show(trace) };
        self.opened.awaited = None;
        self.opened.trace = Some(trace.clone());
        if trace.events.len() > shown.events.len() {
            self.tasks.remove(&Goal::History);
            self.choice.forget_history();
            self.forget_figures(|goal| {
                matches!(
                    goal,
                    Goal::Figure(_, _, Position::Result, _)
                        | Goal::Monomials(_, Position::Result, _)
                )
            });
            // In the last value of a run, what is excluded does not count as swallowed.
            if !trace.system.nonzero.is_empty() {
                self.store.fates.clear();
            }
            self.primes.note(&trace);
            self.take_aim(&trace, self.navigation.aim);
            return;
        }
        self.navigation.cursor = self.navigation.cursor.within(&trace);
        self.primes.add_balance(&trace);
        // Further reasons come after those that are shown.
        let is_first = shown.changes.is_empty() || self.selected_change(&trace).is_none();
        if is_first && self.is_on_changes() && !self.choice.is_following() {
            self.select_change(&trace, 0);
        }
    }

    /// Puts a trace on the screen: the first at its point of interest, a later one where the last was.
    pub(super) fn show(&mut self, trace: Arc<Trace>) {
        let first = self.opened.trace.is_none();
        let aim = match self.edits.take_anchor() {
            _ if !first => self.navigation.aim.unwrap_or(Aim::Kept(self.navigation.cursor)),
            Some(anchor) => Aim::Anchored(anchor),
            None => Aim::OfInterest,
        };
        self.choice.let_go();
        self.choice.reason = 0;
        self.primes.note(&trace);
        self.opened.awaited = None;
        self.navigation.path.clear();
        self.opened.trace = Some(trace.clone());
        self.take_aim(&trace, Some(aim));
        if first {
            self.dialogue.end_wait();
            *self.screen.viewport(Pane::Calls) = Default::default();
        }
    }

    /// Goes where the user is to stand. The aim lasts while stages are to come.
    fn take_aim(&mut self, trace: &Trace, aim: Option<Aim>) {
        let Some(aim) = aim else { return };
        let cursor = aim.position(trace);
        if trace.lacks_stages() && cursor == self.navigation.cursor && self.navigation.aim.is_some()
        {
            return;
        }
        if self.navigation.aim.is_some() {
            self.navigation.leave(trace);
        }
        self.go(trace, cursor);
        let is_elsewhere = trace.first_divergence.is_some_and(|step| Some(step) != cursor.step());
        if trace.lacks_stages() {
            self.navigation.aim = Some(aim);
        } else if matches!(aim, Aim::Kept(_)) && is_elsewhere {
            self.dialogue.say("The position is kept; d goes to the first divergence.");
        }
    }

    fn reopen(&mut self, start: Start) {
        let prime = start.prime();
        let is_unwritten = self.edits.is_unwritten();
        self.edits.close(&self.opened);
        self.replace(start, self.options);
        self.begin(prime);
        if is_unwritten {
            self.dialogue.say("The edits of the last system are not written. u goes back to it.");
        }
    }
}
