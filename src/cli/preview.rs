//! The result of a prime, told while its steps are still being computed.

use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{Analysis, Depth, Outcome};
use crate::parallel::{self, lock};

/// Steps that take less than this get no preview.
const DELAY: Duration = Duration::from_millis(500);

/// The changes are needed only if the steps never end, so those get so much longer on their own.
const CHANGES_DELAY: Duration = Duration::from_secs(3);

enum PreviewState {
    Awaited,
    Told(Outcome),
    TooLate,
}

pub struct Preview {
    state: Arc<Mutex<PreviewState>>,
    control: Control,
}

impl Preview {
    /// It begins no sooner than `earliest`. `tell` is called at most once, and never after [`Preview::end`].
    pub fn start(
        analysis: &Arc<Analysis>,
        prime: &Prime,
        earliest: Duration,
        control: &Control,
        tell: impl FnOnce(&Outcome) + Send + 'static,
    ) -> Self {
        let this = Self {
            state: Arc::new(Mutex::new(PreviewState::Awaited)),
            control: control.silent().child(),
        };
        let state = this.state.clone();
        let control = this.control.clone();
        let analysis = analysis.clone();
        let prime = prime.clone();
        let work = move || {
            thread::sleep(DELAY.max(earliest));
            control.check().ok()?;
            let pool = parallel::spare_pool()?;
            let mut outcome =
                pool.install(|| analysis.judge(&prime, Depth::Results, &control)).ok()?;
            {
                let mut state = lock(&state);
                matches!(*state, PreviewState::Awaited).then(|| tell(&outcome))?;
                *state = PreviewState::Told(outcome.clone());
            }
            thread::sleep(CHANGES_DELAY);
            pool.install(|| {
                control.check().and_then(|()| analysis.add_changes(&mut outcome, &control))
            })
            .ok()?;
            if let PreviewState::Told(told) = &mut *lock(&state) {
                *told = outcome;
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
        match std::mem::replace(&mut *lock(&self.state), PreviewState::TooLate) {
            PreviewState::Told(outcome) => Some(outcome),
            _ => None,
        }
    }
}
