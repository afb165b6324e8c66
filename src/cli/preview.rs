//! The result of a prime, told while its steps are still being computed.

use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{Analysis, Outcome};
use crate::parallel::{self, lock};

/// Steps that take less than this get no preview.
const DELAY: Duration = Duration::from_millis(500);

enum State {
    Awaited,
    Told(Outcome),
    TooLate,
}

pub struct Preview {
    state: Arc<Mutex<State>>,
    control: Control,
}

impl Preview {
    /// `tell` is called at most once, and never after [`Preview::end`].
    pub fn start(
        analysis: &Arc<Analysis>,
        prime: &Prime,
        control: &Control,
        tell: impl FnOnce(&Outcome) + Send + 'static,
    ) -> Self {
        let this =
            Self { state: Arc::new(Mutex::new(State::Awaited)), control: control.silent().child() };
        let (state, control) = (this.state.clone(), this.control.clone());
        let (analysis, prime) = (analysis.clone(), prime.clone());
        let work = move || {
            thread::sleep(DELAY);
            control.check().ok()?;
            let outcome =
                parallel::spare_pool()?.install(|| analysis.outcome(&prime, &control)).ok()?;
            let mut state = lock(&state);
            if matches!(*state, State::Awaited) {
                tell(&outcome);
                *state = State::Told(outcome);
            }
            Some(())
        };
        // Without that thread there is no preview.
        thread::Builder::new().spawn(work).ok();
        this
    }

    /// What has been told.
    pub fn end(self) -> Option<Outcome> {
        self.control.cancel();
        match std::mem::replace(&mut *lock(&self.state), State::TooLate) {
            State::Told(outcome) => Some(outcome),
            _ => None,
        }
    }
}
