//! What follows a verdict. A failure there is reported, and never costs the verdict.

use super::watchdog;
use crate::control::Control;
use crate::error::Result;
use crate::render::report;

pub struct Extras {
    control: Control,
    /// A sentence for each that failed.
    pub missing: Vec<String>,
}

impl Extras {
    pub fn new(control: &Control) -> Self {
        Self { control: control.clone(), missing: Vec::new() }
    }

    pub fn find<T: Send + 'static>(
        &mut self,
        name: &str,
        work: impl FnOnce(&Control) -> Result<T> + Send + 'static,
    ) -> Option<T> {
        let control = self.control.clone();
        control.stage(&format!("finding the {name}"));
        self.keep(name, watchdog::attempt_until_interrupted(move || work(&control)))
    }

    pub fn keep<T>(&mut self, name: &str, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|why| self.missing.push(report::incomplete(name, &why.with_advice()))).ok()
    }
}
