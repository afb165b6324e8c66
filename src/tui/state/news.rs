//! Taking in what the workers report.

use std::sync::Arc;

use super::State;
use super::tasks::Goal;
use crate::control::Progress;
use crate::error::{Error, Result};
use crate::trace::Trace;
use crate::tui::Start;
use crate::tui::model::tree::Position;
use crate::tui::screen::Pane;
use crate::tui::work::News;

impl State {
    /// Takes in news of the task `id`, unless that was given up.
    pub fn hear(&mut self, id: u64, news: News) {
        let Some(task) = self.tasks.by_id(id) else { return };
        let (goal, asked) = (task.goal.clone(), task.asked);
        let mere_progress = matches!(news, News::Progress(_));
        match news {
            News::Progress(Progress::Stage(stage)) => (task.stage, task.count) = (stage, None),
            News::Progress(Progress::Count { done, total }) => task.count = Some((done, total)),
            News::Progress(Progress::Call { modular, step, steps, degrees }) => {
                task.stage = format!("{}, call", if modular { "modulo p" } else { "over Q" });
                task.count = Some((step as u64, steps as u64));
                if goal == Goal::Run {
                    self.live.record(modular, step, degrees);
                }
            }
            News::Outline(trace) => {
                (task.label, task.stage, task.count) = ("explaining".into(), String::new(), None);
                self.show(trace);
            }
            News::Explained(trace) => {
                self.cursor = self.cursor.within(&trace);
                self.primes.add_balance(&trace);
                self.trace = Some(trace);
            }
            News::Details(place, details) => {
                self.store.details.insert(place, details);
                if asked {
                    self.figure = None;
                    self.tasks.remove_where(|goal| matches!(goal, Goal::Figure(..)));
                }
            }
            News::Expansion(place, expansion) => {
                self.store.expansions.insert(place, expansion);
            }
            News::Figure(figure) => self.figure = Some((goal, figure)),
            News::Findings(findings) => self.primes.merge(&findings),
            News::Primes(list) => self.primes.finish(list),
            News::Opened(start) => self.reopen(*start),
            News::Written(message) => self.say(message),
            News::Clipboard(text) => self.copy_text(&text, "the export"),
            News::Ended(outcome) => self.end(goal, asked, outcome),
        }
        if !mere_progress {
            self.demand();
        }
    }

    fn end(&mut self, goal: Goal, asked: bool, outcome: Result<()>) {
        self.tasks.remove(&goal);
        self.quitting &= outcome.is_ok() || !asked;
        if self.quitting && !self.tasks.is_writing() {
            return self.quit(true);
        }
        // Work that scrolled off the screen was cancelled, and may be started again.
        let Some(error) = outcome.err().filter(|error| *error != Error::Cancelled) else { return };
        if asked {
            self.complain(error.with_advice());
        }
        if goal == Goal::Run && (self.trace.is_some() || matches!(error, Error::Input(_))) {
            self.awaited = None;
            self.overlay = self.overlay.or(self.home());
        }
        self.tasks.failures.insert(goal, error);
    }

    /// Puts a trace on the screen: the first at its point of interest, a later one where the last was.
    pub(super) fn show(&mut self, trace: Arc<Trace>) {
        let first = self.trace.is_none();
        let cursor = if first { Position::of_interest(&trace) } else { self.cursor.within(&trace) };
        self.primes.note(&trace);
        self.awaited = None;
        self.path.clear();
        self.trace = Some(trace.clone());
        self.go(&trace, cursor);
        if first {
            self.notice = None;
            *self.screen.viewport(Pane::Calls) = Default::default();
        } else if trace.first_divergence.is_some_and(|step| Some(step) != cursor.step()) {
            self.say("The position is kept; d goes to the first divergence.");
        }
    }

    fn reopen(&mut self, start: Start) {
        let mut next = Self::with_tasks(start, self.options, self.tasks.successor());
        next.history = std::mem::take(&mut self.history);
        next.prompt = self.prompt.take();
        next.effects.splice(..0, self.effects.drain(..));
        *self = next;
    }
}
