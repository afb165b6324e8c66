//! Stopping long work, and hearing how it goes.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// News from work under way. It may arrive from any thread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Progress {
    /// A run finished call `step` of `steps`. A run that is drawn again starts over.
    Call {
        /// Whether the run is modulo the user's prime, and not over Q.
        modular: bool,
        step: usize,
        steps: usize,
        /// As in the JSON: `[zero, proper]`, `[J]`, `[W]` or `[kept]`.
        degrees: Vec<usize>,
    },
    /// What is being done now, in a few words.
    Stage(String),
    /// `done` of `total` units of the current stage are finished.
    Count { done: u64, total: u64 },
}

type Listener = dyn Fn(Progress) + Send + Sync;

/// A handle on work under way. Clones share the cancellation.
#[derive(Clone, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    /// The cancellations of the work that this is a part of.
    outer: Vec<Arc<AtomicBool>>,
    deadline: Option<Instant>,
    listener: Option<Arc<Listener>>,
}

impl Control {
    /// Stops the work after `time` from now, or at an earlier deadline that it already has.
    pub fn with_timeout(mut self, time: Duration) -> Self {
        let deadline = Instant::now().checked_add(time);
        self.deadline = self.deadline.into_iter().chain(deadline).min();
        self
    }

    pub fn with_listener(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// The same cancellation and deadline, for inner work that should not report.
    pub fn silent(&self) -> Self {
        Self { listener: None, ..self.clone() }
    }

    /// For a part of the work that can be cancelled on its own too.
    pub fn child(mut self) -> Self {
        self.outer.push(std::mem::take(&mut self.cancelled));
        self
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Fails once the work is cancelled or out of time. Every long loop calls this.
    pub fn check(&self) -> Result<()> {
        if self.outer.iter().chain([&self.cancelled]).any(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::Cancelled);
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => Err(Error::Timeout),
            _ => Ok(()),
        }
    }

    pub fn report(&self, progress: impl FnOnce() -> Progress) {
        if let Some(listener) = &self.listener {
            listener(progress());
        }
    }

    pub fn stage(&self, stage: &str) {
        self.report(|| Progress::Stage(stage.to_owned()));
    }
}
