//! The affine space in which work is done, and the ways in which it can stop.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::algebra::circuit::Circuit;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::parallel::lock;
use crate::system::Ambient;

/// How often a random choice is made again before giving up.
const DRAWS: usize = 12;

const KEPT_CIRCUITS: usize = 64;

/// A sign that a random choice was not generic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// The hyperplanes are dependent.
    Dependent,
    /// A polynomial vanishes at a point by accident.
    Vanishes,
    /// A point of a slice lies at infinity.
    Infinite,
    /// Two points have the same parameter, or the hyperplanes are tangent.
    Coincides,
    /// The equations lose rank at a point.
    Singular,
    /// A result fails a check.
    Refuted,
}

/// Why an attempt gave nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setback {
    /// Another draw may do better.
    Draw(Miss),
    Stop(Error),
}

impl From<Miss> for Setback {
    fn from(miss: Miss) -> Self {
        Setback::Draw(miss)
    }
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Setback::Stop(error)
    }
}

pub type Attempt<T> = Result<T, Setback>;

/// Makes attempts, each with its number, until one has no bad draw.
pub fn persist<T>(mut attempt: impl FnMut(u64) -> Attempt<T>) -> Result<T> {
    for number in 0..DRAWS as u64 {
        match attempt(number) {
            Ok(found) => return Ok(found),
            Err(Setback::Stop(error)) => return Err(error),
            Err(Setback::Draw(_)) => {}
        }
    }
    Err(Error::Undecided(format!("{DRAWS} random draws in a row failed their checks")))
}

/// Nothing for a bad draw.
pub fn unless_missed<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(found) => Ok(Some(found)),
        Err(Setback::Draw(_)) => Ok(None),
        Err(Setback::Stop(error)) => Err(error),
    }
}

/// What one step may cost.
#[derive(Clone)]
pub struct Budget {
    pub control: Control,
    /// In bytes.
    pub memory: u64,
    /// The largest Bézout number of one cut.
    pub reach: usize,
}

impl Budget {
    pub fn new(control: &Control, memory: u64) -> Self {
        Self { control: control.clone(), memory, reach: usize::MAX }
    }

    /// The same, for inner work that should not report.
    pub fn silent(&self) -> Self {
        Self { control: self.control.silent(), ..*self }
    }
}

#[derive(Clone)]
pub struct Space<K: Field> {
    pub field: K,
    pub dimension: usize,
    /// Whether all sets are cones that stand for projective ones. The origin is then no set.
    is_projective: bool,
    pub budget: Budget,
    /// Many pieces meet the same polynomials, so their circuits are kept by hash.
    circuits: Arc<Mutex<FxHashMap<u64, Compiled<K>>>>,
    /// Clones count together.
    accidents: Arc<AtomicU64>,
}

type Compiled<K> = (Vec<Equation<K>>, Arc<Circuit<K>>);

impl<K: Field> Space<K> {
    pub fn new(field: &K, dimension: usize, budget: &Budget) -> Self {
        Self::of(field, Ambient::affine(dimension), budget)
    }

    /// The one that holds the sets of an ambient space.
    pub fn of(field: &K, ambient: Ambient, budget: &Budget) -> Self {
        Self {
            field: field.clone(),
            dimension: ambient.variables,
            is_projective: ambient.is_projective,
            budget: budget.clone(),
            circuits: Arc::default(),
            accidents: Arc::default(),
        }
    }

    pub fn ambient(&self) -> Ambient {
        Ambient { variables: self.dimension, is_projective: self.is_projective }
    }

    pub(super) fn circuit(&self, polynomials: &[&Equation<K>]) -> Arc<Circuit<K>> {
        let circuits = || lock(&self.circuits);
        let hash = FxBuildHasher.hash_one(polynomials);
        if let Some((known, circuit)) = circuits().get(&hash)
            && known.iter().eq(polynomials.iter().copied())
        {
            return circuit.clone();
        }
        let circuit = Arc::new(Circuit::new(&self.field, self.dimension, polynomials));
        let mut circuits = circuits();
        if circuits.len() >= KEPT_CIRCUITS {
            circuits.clear();
        }
        circuits.insert(hash, (polynomials.iter().map(|&f| f.clone()).collect(), circuit.clone()));
        circuit
    }

    /// Counts more ways in which a draw may mislead unseen, each by a chance of about 1/|K|.
    pub(super) fn risk(&self, accidents: usize) {
        self.accidents.fetch_add(accidents as u64, Ordering::Relaxed);
    }

    /// Those of all work in this space so far.
    pub fn accidents(&self) -> f64 {
        self.accidents.load(Ordering::Relaxed) as f64
    }

    pub fn check(&self) -> Result<()> {
        self.budget.control.check()
    }
}
