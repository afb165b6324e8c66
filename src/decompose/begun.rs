//! Runs of the first few equations, kept so that those of more equations need not start afresh.

use std::any::Any;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use super::Run;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::geometry::LinearForm;
use crate::parallel::lock;

/// Enough for the draws that settle the degrees on both sides. A run that is lost is made again.
const MOST_RUNS: usize = 16;

/// Tells the stream of a run from others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stream(u64);

impl Stream {
    pub fn of(dice: &Dice) -> Self {
        Self(dice.clone().word())
    }
}

/// A [`Run`] over any field.
type AnyRun = Arc<dyn Any + Send + Sync>;

/// The latest come first.
#[derive(Default)]
pub struct Begun(Mutex<VecDeque<(Stream, AnyRun)>>);

impl Begun {
    fn get<K: Field>(&self, stream: Stream) -> Option<Arc<Run<K>>> {
        let runs = lock(&self.0);
        runs.iter().find(|run| run.0 == stream)?.1.clone().downcast().ok()
    }

    /// The start of the run of so many equations that has this stream, field and frame.
    pub fn start_of<K: Field>(
        &self,
        stream: Stream,
        field: &K,
        frame: &[LinearForm<K>],
        equations: usize,
    ) -> Option<Run<K>> {
        let run = self.get::<K>(stream)?;
        let size = |k: &K| (k.characteristic(), k.degree());
        let is_it = run.shape.equations <= equations
            && size(&run.field) == size(field)
            && run.frame.iter().map(|form| &form.0).eq(frame.iter().map(|form| &form.0));
        is_it.then(|| Run::clone(&run))
    }

    /// Unless one of its stream has got further.
    pub fn keep<K: Field>(&self, stream: Stream, run: &Run<K>) {
        if self.get::<K>(stream).is_none_or(|kept| kept.shape.equations < run.shape.equations) {
            let copy = Arc::new(run.clone());
            let mut runs = lock(&self.0);
            runs.retain(|kept| kept.0 != stream);
            runs.truncate(MOST_RUNS - 1);
            runs.push_front((stream, copy));
        }
    }

    pub fn forget(&self) {
        lock(&self.0).clear();
    }
}
