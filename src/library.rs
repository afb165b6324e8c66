//! The public face of the crate. Its types are opaque, so that what lies behind them can change.

use std::fmt;
use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{self, Options, Wanted};
use crate::error::Result;
use crate::render::{form, report};
use crate::system::System;
use crate::trace::{Cause, Details, Form, Trace, Verdict};

/// A system, with the work over Q that all questions about it share. Keep one to ask about many
/// primes, from any number of threads.
///
/// A question fails only with [`Timeout`](crate::Error::Timeout), [`Limit`](crate::Error::Limit)
/// or [`Undecided`](crate::Error::Undecided). It runs on rayon's current thread pool.
pub struct Analysis {
    engine: diagnose::Analysis,
    timeout: Option<Duration>,
}

impl Analysis {
    /// Computes nothing yet.
    pub fn new(system: System) -> Self {
        Self { engine: diagnose::Analysis::new(system, Options::default()), timeout: None }
    }

    /// Starts afresh with other random choices. No answer depends on them.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        let options = Options { seed, ..self.engine.options() };
        Self { engine: diagnose::Analysis::new(self.engine.system().clone(), options), ..self }
    }

    /// Makes each question give up after about this long.
    #[must_use]
    pub fn with_timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }

    /// The equidimensional parts of the zero set over F_p, or over Q without a prime.
    pub fn decompose(&self, prime: Option<&Prime>) -> Result<Decomposition> {
        let limits = self.engine.options().limits;
        let wanted = Wanted { limits, slice: false, complete_equations: false };
        self.engine.decompose(prime, wanted, &self.control()).map(Decomposition)
    }

    /// Whether the prime is good, at the least cost.
    pub fn verdict(&self, prime: &Prime) -> Result<Verdict> {
        Ok(self.engine.judge(prime, &self.control())?.verdict)
    }

    /// The verdict, with where and why the two runs part.
    pub fn diagnose(&self, prime: &Prime) -> Result<Diagnosis> {
        let control = self.control();
        let mut trace = self.engine.outline(prime, &control)?;
        let unexplained = self.engine.explain(&mut trace, &control).err();
        let missing = unexplained.map(|why| report::incomplete("explanations", &why));
        Ok(Diagnosis { trace, missing })
    }

    fn control(&self) -> Control {
        self.timeout.into_iter().fold(Control::default(), Control::with_timeout)
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Analysis").field("system", self.engine.system()).finish_non_exhaustive()
    }
}

/// A zero set, split by dimension.
#[derive(Clone, Debug)]
pub struct Decomposition(diagnose::Decomposition);

impl Decomposition {
    /// The degree of the part of each dimension from 0 to n, which is 0 where it is empty.
    pub fn degrees(&self) -> &[usize] {
        &self.0.degrees
    }

    /// Equations such as `x^2 - 5*y` that cut out exactly the part of this dimension, unless it
    /// is empty or too large for them.
    pub fn equations(&self, dimension: usize) -> Option<&[String]> {
        let equations = self.details(dimension)?.equations.as_ref()?;
        equations.complete.then_some(&equations.generators)
    }

    /// The Chow form of the part of this dimension, such as `5*[0,1]*[1,2] - [0,2]^2`, unless the
    /// part is empty or too large for it.
    pub fn chow_form(&self, dimension: usize) -> Option<String> {
        match &self.details(dimension)?.form {
            Form::Expanded(found) => Some(form::brackets(found)),
            Form::TooLarge { .. } => None,
        }
    }

    fn details(&self, dimension: usize) -> Option<&Details> {
        self.0.parts.iter().find(|part| part.dimension == dimension).map(|part| &part.details)
    }
}

/// What a prime does to a system. It displays as a report for people, whose wording may change.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    trace: Trace,
    missing: Option<String>,
}

impl Diagnosis {
    /// Whether the prime is good, unlucky or bad.
    pub fn verdict(&self) -> Verdict {
        self.trace.verdict
    }

    /// The step, counted from 1, of the first call that diverges.
    pub fn first_divergence(&self) -> Option<usize> {
        self.trace.first_divergence
    }

    /// The one or two causes of the first divergence. Empty for a good prime.
    pub fn causes(&self) -> &[Cause] {
        self.trace.first_divergence.map_or(&[], |step| &self.trace.event(step).causes)
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let whole = report::Diagnosis {
            missing: self.missing.as_slice(),
            ..report::Diagnosis::of(&self.trace)
        };
        write!(f, "{}{}", report::summary(&self.trace), report::reasons(&whole))
    }
}
