//! What follows a verdict. A failure there is reported, and never costs the verdict.

use std::time::{Duration, Instant};

use super::watchdog;
use crate::control::Control;
use crate::error::Result;
use crate::render::report;

/// Without `--timeout`, each extra may take this long, or a few times as long as the verdict did.
const LEAST_ALLOWANCE: Duration = Duration::from_secs(10);

pub struct Extras {
    control: Control,
    pub allowance: Duration,
    /// A sentence for each that failed.
    pub missing: Vec<String>,
}

impl Extras {
    pub fn new(timeout: Option<Duration>, control: Control, started: Instant) -> Self {
        let allowance = timeout.unwrap_or(LEAST_ALLOWANCE.max(3 * started.elapsed()));
        Self { control, allowance, missing: Vec::new() }
    }

    pub fn find<T: Send + 'static>(
        &mut self,
        name: &str,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Option<T> {
        let outcome = self.attempt(name, work);
        self.keep(name, outcome)
    }

    /// The same, but a failure is the caller's to report.
    pub fn attempt<T: Send + 'static>(
        &self,
        name: &str,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let control = self.control.clone().with_timeout(self.allowance);
        control.stage(&format!("finding the {name}"));
        watchdog::attempt(Some(self.allowance), move || work(&control))
    }

    pub fn keep<T>(&mut self, name: &str, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|why| self.missing.push(report::incomplete(name, &why.with_advice()))).ok()
    }
}
