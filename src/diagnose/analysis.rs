//! The questions that can be asked of one system.

use std::time::Duration;

use num_bigint::BigUint;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::decompose::{Call, Slot};
use crate::error::Result;
use crate::system::System;
use crate::trace::{Cause, Details, Engine, Limits, Trace, Verdict};

/// What can be set for a whole analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub seed: u64,
    pub engine: Engine,
    pub limits: Limits,
    /// The bytes that one step may need before it is refused.
    pub max_memory: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 1,
            engine: Engine::default(),
            limits: Limits::default(),
            max_memory: 1536 << 20,
        }
    }
}

/// How much of a value to write out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    pub limits: Limits,
    /// A slice, whatever the degree.
    pub slice: bool,
    /// Equations that cut out exactly the set, at a higher cost than is spent unasked.
    pub complete_equations: bool,
}

/// A non-empty equidimensional part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub dimension: usize,
    pub degree: usize,
    pub details: Details,
}

/// The zero set over one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decomposition {
    pub prime: Option<Prime>,
    /// In dimension 0 to n.
    pub degrees: Vec<usize>,
    /// By increasing dimension.
    pub parts: Vec<Part>,
}

/// The verdict on one prime, and where its run first diverges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub prime: Prime,
    pub verdict: Verdict,
    pub first_divergence: Option<(usize, Call)>,
    /// Those of the first divergence.
    pub causes: Vec<Cause>,
}

/// The primes at which a run diverges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeList {
    /// Bad, unlucky and undecided primes, ascending.
    pub findings: Vec<Finding>,
    pub bad_complete: bool,
    pub unlucky_complete: bool,
    /// Composites that may hold more.
    pub unfactored: Vec<BigUint>,
    /// The natural logarithm of the certificate, which every divergent prime divides. 0 for a scan.
    pub certificate_height: u64,
}

/// One system, with the work over Q that all questions share. It may be used from many threads.
pub struct Analysis {
    system: System,
    options: Options,
}

#[allow(unused_variables)]
impl Analysis {
    /// Computes nothing yet.
    pub fn new(system: System, options: Options) -> Self {
        Self { system, options }
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn options(&self) -> Options {
        self.options
    }

    /// The parts over F_p, or over Q without a prime.
    pub fn decompose(
        &self,
        prime: Option<&Prime>,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Decomposition> {
        todo!()
    }

    /// The verdict alone, at the least cost.
    pub fn judge(&self, prime: &Prime, control: &Control) -> Result<Finding> {
        todo!()
    }

    /// Every call with its degrees, comparisons, lines and causes, and the verdict and blame.
    /// Values have no details yet, and origins no explanations.
    pub fn outline(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        todo!()
    }

    /// Adds the explanations and remarks to an outline. On failure the trace stays usable.
    pub fn explain(&self, trace: &mut Trace, control: &Control) -> Result<()> {
        todo!()
    }

    /// Writes out the non-empty set in a slot, over F_p or without a prime over Q.
    pub fn describe(
        &self,
        prime: Option<&Prime>,
        slot: Slot,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Details> {
        todo!()
    }

    /// The trace as it is saved: the outline, explained, with every value described within the limits.
    pub fn trace(&self, prime: &Prime, control: &Control) -> Result<Trace> {
        todo!()
    }

    /// The nearest good primes below and above this one.
    pub fn nearest_good(&self, prime: &Prime, control: &Control) -> Result<Vec<Prime>> {
        todo!()
    }

    /// Every divergent prime, by the certificate. `found` hears of each as it comes.
    pub fn primes(
        &self,
        factoring: Duration,
        found: &(dyn Fn(&Finding) + Sync),
        control: &Control,
    ) -> Result<PrimeList> {
        todo!()
    }

    /// The divergent primes from `first` to `last`, both included. `found` hears of them in order.
    pub fn scan(
        &self,
        first: &BigUint,
        last: &BigUint,
        found: &(dyn Fn(&Finding) + Sync),
        control: &Control,
    ) -> Result<PrimeList> {
        todo!()
    }

    /// The natural logarithm of the certificate, without factoring it.
    pub fn certificate_height(&self, control: &Control) -> Result<f64> {
        todo!()
    }
}
