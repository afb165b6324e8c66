//! What our fields consult when the crate hands them a matrix.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

use groebner::{Reducers, SparseRow};
use num_bigint::BigUint;

use super::record::Recorder;
use crate::algebra::dice::Dice;
use crate::algebra::field::PrimeField;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel::on_workers;

/// The stream for the sums of rows, far from those that a caller numbers.
const SUMS_DRAW: u64 = 1 << 63;

/// Other work towards the same end. It is called between two matrices, and says whether it is done.
pub type Rival = Box<dyn FnMut() -> bool + Send>;

/// Why there is no basis.
#[derive(Debug)]
pub enum NoBasis {
    Failed(Error),
    Rival,
    /// This leading coefficient has a factor in common with a composite modulus.
    NoUnit(BigUint),
}

impl From<Error> for NoBasis {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl NoBasis {
    /// The inverse of a leading coefficient.
    pub fn unless_unit<K: PrimeField>(k: &K, a: &K::Element) -> Result<K::Element, Self> {
        k.inverse(a).ok_or_else(|| Self::NoUnit(k.signed(a).into_parts().1))
    }

    /// For work modulo a prime that has no rival.
    pub fn into_error(self) -> Error {
        match self {
            Self::Failed(error) => error,
            other => Error::Undecided(format!("a Gröbner basis was given up: {other:?}")),
        }
    }
}

pub struct Watch {
    /// For the sums of rows.
    pub dice: Dice,
    pub control: Control,
    /// In bytes.
    pub memory: u64,
    pub recorder: Option<Recorder>,
    rival: Option<Rival>,
    halt: Option<NoBasis>,
}

thread_local! {
    /// A thread that waits for others may begin another basis, so this is a stack.
    static WATCHES: RefCell<Vec<Watch>> = const { RefCell::new(Vec::new()) };
}

impl Watch {
    pub fn new(dice: &Dice, control: &Control, memory: u64) -> Self {
        let dice = dice.fork(SUMS_DRAW);
        Self { dice, control: control.clone(), memory, recorder: None, rival: None, halt: None }
    }

    pub fn with_rival(self, rival: Rival) -> Self {
        Self { rival: Some(rival), ..self }
    }

    /// Fails unless work that takes so many bytes may go on.
    pub fn allow(&mut self, bytes: u64) -> Result<(), NoBasis> {
        self.control.check()?;
        if bytes + self.recorder.as_ref().map_or(0, Recorder::bytes) > self.memory {
            return Err(too_large(self.memory).into());
        }
        if self.rival.as_mut().is_some_and(|rival| rival()) {
            return Err(NoBasis::Rival);
        }
        Ok(())
    }

    /// Runs work that calls on our fields.
    pub fn over<T: Send>(&mut self, work: impl FnOnce() -> T + Send) -> Result<T, NoBasis> {
        let stand_in = Self::new(&self.dice, &self.control, self.memory);
        let this = std::mem::replace(self, stand_in);
        // From any other thread the crate would move to a worker, and away from the watch.
        let (outcome, this) = on_workers(|| {
            WATCHES.with_borrow_mut(|watches| watches.push(this));
            (panic::catch_unwind(AssertUnwindSafe(work)), WATCHES.with_borrow_mut(Vec::pop))
        });
        if let Some(this) = this {
            *self = this;
        }
        match (self.halt.take(), outcome) {
            (Some(halt), _) => Err(halt),
            (None, Err(cause)) => panic::resume_unwind(cause),
            (None, Ok(value)) => Ok(value),
        }
    }
}

/// Does the work on one matrix under the current watch, and leaves the crate if it halts.
///
/// Where a panic aborts, the crate gets nothing instead, and soon runs out of pairs.
pub(super) fn watched<T>(work: impl FnOnce(&mut Watch) -> Result<T, NoBasis>) -> Option<T> {
    let watch = WATCHES.with_borrow_mut(Vec::pop);
    let mut watch = watch.expect("the crate eliminates on the thread that called it");
    let mut done = None;
    if watch.halt.is_none() {
        match work(&mut watch) {
            Ok(value) => done = Some(value),
            Err(halt) => watch.halt = Some(halt),
        }
    }
    WATCHES.with_borrow_mut(|watches| watches.push(watch));
    if done.is_none() && cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(()));
    }
    done
}

/// The non-zero entries of a matrix.
pub(super) fn entries<F>(pivots: &Reducers<F>, rows: &[SparseRow<F>]) -> usize {
    let known: usize = pivots.rows.iter().map(|row| row.1.len()).sum();
    known + rows.iter().map(|row| row.columns.len()).sum::<usize>()
}

pub fn too_large(memory: u64) -> Error {
    Error::over_memory("a Gröbner basis needs", memory)
}
