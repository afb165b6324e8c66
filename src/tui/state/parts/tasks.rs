//! The work under way, and the work that failed.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use crate::control::{Control, Hold};
use crate::error::Error;
use crate::tui::model::figure::Figure;
use crate::tui::model::goal::Goal;
use crate::tui::work::{Job, JobBody};

pub struct Task {
    pub id: u64,
    pub goal: Goal,
    /// Whether the user asked for it. If not, it is dropped once the screen no longer needs it.
    pub asked: bool,
    pub label: String,
    /// What the engine last reported.
    pub stage: String,
    pub count: Option<(u64, u64)>,
    /// What can be shown until it ends.
    pub draft: Option<Figure>,
    started: Instant,
    pub control: Control,
    /// Present while it waits for more urgent work.
    hold: Option<Hold>,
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

    /// In place of any other task for the same goal. The caller has the job run.
    pub fn start(&mut self, goal: Goal, asked: bool, label: String, work: JobBody) -> Job {
        self.remove(&goal);
        self.failures.remove(&goal);
        self.next_id += 1;
        let id = self.next_id;
        let control = Control::guarded().limited(self.timeout);
        self.running.push(Task {
            id,
            goal,
            asked,
            label,
            stage: String::new(),
            count: None,
            draft: None,
            started: control.now(),
            control: control.clone(),
            hold: None,
        });
        Job { id, control, is_asked: asked, work }
    }

    /// A line for each task.
    pub fn listing(&self) -> String {
        let line = |task: &Task| {
            format!("{}  {}", if task.hold.is_some() { "waits" } else { "runs " }, task.summary())
        };
        let lines: Vec<_> = self.running.iter().map(line).collect();
        if lines.is_empty() { "No work is under way.".into() } else { lines.join("\n") }
    }

    pub fn find(&self, goal: &Goal) -> Option<&Task> {
        self.running.iter().find(|task| task.goal == *goal)
    }

    pub fn by_id(&mut self, id: u64) -> Option<&mut Task> {
        self.running.iter_mut().find(|task| task.id == id)
    }

    /// The task to tell the user of: of those that run, the last that they asked for, or else any.
    pub fn current(&self) -> Option<&Task> {
        self.running.iter().max_by_key(|task| (task.hold.is_none(), task.asked))
    }

    pub fn waiting(&self) -> impl Iterator<Item = &Task> {
        self.running.iter().filter(|task| task.hold.is_some())
    }

    /// Lets the work that the user is waiting for go first. The search for the primes and the run
    /// can both take minutes, and each has the processor to itself while it is on the screen.
    pub fn schedule(&mut self, shows_primes: bool) {
        let is_searching = self.find(&Goal::Primes).is_some();
        let has_company = self.running.len() > 1;
        for task in &mut self.running {
            let waits = match task.goal {
                Goal::Primes => !shows_primes && has_company,
                Goal::Run => shows_primes && is_searching,
                _ => false,
            };
            if waits != task.hold.is_some() {
                task.hold = waits.then(|| task.control.hold());
            }
        }
    }

    pub fn is_writing(&self) -> bool {
        self.running.iter().any(Task::writes)
    }

    /// Stops a task and forgets it, so that its later news is ignored.
    pub fn remove(&mut self, goal: &Goal) -> Option<Task> {
        let task = self.running.extract_if(.., |task| task.goal == *goal).next();
        task.inspect(|task| task.control.cancel())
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
    /// Without the time that it has waited.
    pub fn elapsed(&self) -> Duration {
        self.control.since(self.started)
    }

    /// As `p = 3: modulo p, call 5 of 80`.
    pub fn summary(&self) -> String {
        let mut text = self.label.clone();
        if !self.stage.is_empty() && self.stage != self.label {
            text += &format!(": {}", self.stage);
        }
        text.extend(self.count.map(|(done, total)| format!(" {done} of {total}")));
        text
    }

    fn writes(&self) -> bool {
        matches!(self.goal, Goal::Write(Some(_)))
    }
}
