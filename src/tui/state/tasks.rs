//! The work under way, and the work that failed.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::{Effect, State};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::Error;
use crate::tui::model::store::Place;
use crate::tui::model::tree::Position;
use crate::tui::screen::View;
use crate::tui::work::{Job, Work};

/// What a task is for. There is one task at most for each goal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    Run,
    Primes,
    Describe(Place),
    Expand(Place),
    /// The diff or the locus of an entry at a position.
    Figure(View, Prime, Position, usize),
    /// The Gröbner bases of the first so many equations.
    Basis(MonomialOrder, Prime, usize),
    Open,
    /// A file, or the clipboard.
    Write(Option<PathBuf>),
}

pub struct Task {
    id: u64,
    pub goal: Goal,
    /// Whether the user asked for it. If not, it is dropped once the screen no longer needs it.
    pub asked: bool,
    pub label: String,
    /// What the engine last reported.
    pub stage: String,
    pub count: Option<(u64, u64)>,
    pub started: Instant,
    pub control: Control,
}

pub struct Tasks {
    timeout: Option<Duration>,
    next_id: u64,
    pub running: Vec<Task>,
    /// These are not started again unasked.
    pub failures: HashMap<Goal, Error>,
}

impl Tasks {
    pub fn new(timeout: Option<Duration>) -> Self {
        Self { timeout, next_id: 0, running: Vec::new(), failures: HashMap::new() }
    }

    /// For another system, which must not take late news of these tasks for its own.
    pub fn successor(&mut self) -> Self {
        let running = self.running.extract_if(.., |task| task.writes()).collect();
        self.cancel_all();
        Self { next_id: self.next_id, running, ..Self::new(self.timeout) }
    }

    pub fn find(&self, goal: &Goal) -> Option<&Task> {
        self.running.iter().find(|task| task.goal == *goal)
    }

    pub fn by_id(&mut self, id: u64) -> Option<&mut Task> {
        self.running.iter_mut().find(|task| task.id == id)
    }

    /// The task to tell the user of: the last that they asked for, or else any.
    pub fn current(&self) -> Option<&Task> {
        self.running.iter().max_by_key(|task| task.asked)
    }

    pub fn is_writing(&self) -> bool {
        self.running.iter().any(Task::writes)
    }

    /// Stops a task and forgets it, so that its later news is ignored.
    pub fn remove(&mut self, goal: &Goal) {
        self.remove_where(|other| other == goal);
    }

    pub fn remove_where(&mut self, test: impl Fn(&Goal) -> bool) {
        let stopped = self.running.extract_if(.., |task| test(&task.goal));
        stopped.for_each(|task| task.control.cancel());
    }

    pub fn cancel_all(&mut self) {
        for task in self.running.drain(..) {
            task.control.cancel();
            self.failures.insert(task.goal, Error::Cancelled);
        }
    }
}

impl Task {
    fn writes(&self) -> bool {
        matches!(self.goal, Goal::Write(Some(_)))
    }
}

impl State {
    /// Starts work in place of any other for the same goal.
    pub(super) fn start(&mut self, goal: Goal, asked: bool, label: impl Into<String>, work: Work) {
        let tasks = &mut self.tasks;
        tasks.remove(&goal);
        tasks.failures.remove(&goal);
        tasks.next_id += 1;
        let control = tasks.timeout.into_iter().fold(Control::default(), Control::with_timeout);
        self.effects.push(Effect::Start(Job { id: tasks.next_id, control: control.clone(), work }));
        tasks.running.push(Task {
            id: tasks.next_id,
            goal,
            asked,
            label: label.into(),
            stage: String::new(),
            count: None,
            started: Instant::now(),
            control,
        });
    }
}
