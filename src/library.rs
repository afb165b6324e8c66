//! The public face of the crate. Its types are opaque, so that what lies behind them can change.

use std::fmt;
use std::time::Duration;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::{self, Options, Wanted};
use crate::error::Result;
use crate::render::{form, report};
use crate::system::System;
use crate::trace::{self, Cause, ChangeKind, Details, Form, Trace, Verdict};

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

    /// The analysis of the singular locus: of the equations with the minors of their Jacobian. A
    /// prime is bad for it where a smooth set turns singular. It keeps the seed and the timeout.
    ///
    /// Fails with [`Input`](crate::Error::Input) unless the set over Q has exactly one dimension.
    /// Beyond 500 minors there are no steps, and only [`decompose`](Self::decompose) and
    /// [`is_bad`](Self::is_bad) answer.
    pub fn singular_locus(&self) -> Result<Self> {
        let locus = self.engine.singular_locus(&self.control())?;
        let engine = diagnose::Analysis::new(locus, self.engine.options());
        Ok(Self { engine, timeout: self.timeout })
    }

    /// Whether the result changes modulo the prime. It takes no steps, so it can be far quicker than
    /// the [`verdict`](Self::verdict).
    pub fn is_bad(&self, prime: &Prime) -> Result<bool> {
        Ok(self.engine.outcome(prime, &self.control())?.is_bad)
    }

    /// The equidimensional parts of the zero set over F_p, or over Q without a prime.
    pub fn decompose(&self, prime: Option<&Prime>) -> Result<Decomposition> {
        let limits = self.engine.options().limits;
        let wanted = Wanted::within(limits);
        self.engine.decompose(prime, wanted, &self.control()).map(Decomposition)
    }

    /// Whether the prime is good, at the least cost.
    pub fn verdict(&self, prime: &Prime) -> Result<Verdict> {
        self.engine.verdict(prime, &self.control())
    }

    /// The verdict, with what changes and why.
    pub fn diagnose(&self, prime: &Prime) -> Result<Diagnosis> {
        let control = self.control();
        let mut trace = self.engine.outline(prime, &control)?;
        let unexplained = self.engine.explain(&mut trace, &control).err();
        let missing = unexplained.map(|why| report::incomplete("changes and explanations", &why));
        let changes = trace.changes.iter().cloned().map(Change).collect();
        Ok(Diagnosis { trace, changes, missing })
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
    /// The degree of the part of each dimension from 0 to that of the whole space, which is 0 where
    /// it is empty.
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
    changes: Vec<Change>,
    missing: Option<String>,
}

impl Diagnosis {
    /// Whether the prime is good, unlucky or bad.
    pub fn verdict(&self) -> Verdict {
        self.trace.verdict
    }

    /// How the result differs from the reduction of the result over Q. Empty unless the prime is
    /// bad, and for a bad one only if the time limit ran out first.
    pub fn changes(&self) -> &[Change] {
        &self.changes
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
        write!(f, "{}\n{}", report::headline(&self.trace), report::reasons(&whole))
    }
}

/// One way in which a bad prime changes the result. It displays as sentences that say what happens
/// and why, whose wording may change.
#[derive(Clone, Debug)]
pub struct Change(trace::Change);

impl Change {
    /// What happens.
    pub fn kind(&self) -> ChangeKind {
        self.0.kind
    }

    /// The dimension of the components that it happens to.
    pub fn dimension(&self) -> usize {
        self.0.dimension
    }

    /// By how much it raises or lowers the degree in that dimension.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The step, counted from 1, at which it comes in. Nothing where a limit left that in doubt.
    pub fn step(&self) -> Option<usize> {
        self.0.step.filter(|_| self.0.is_certain)
    }

    /// A multiple of the prime that is behind it, in decimal.
    pub fn integer(&self) -> Option<&str> {
        self.0.integer.as_deref()
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.text)
    }
}
