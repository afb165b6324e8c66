//! What an analysis says of the set of solutions.

use std::fmt;
use std::sync::Arc;

use crate::diagnose;
use crate::render::{form, report, words};
use crate::trace::{self, Cause, ChangeKind, Details, Trace, Verdict};

/// A zero set, split by dimension.
#[derive(Clone, Debug)]
pub struct Decomposition(pub(super) diagnose::Decomposition);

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
        self.details(dimension)?.form.expanded().map(form::brackets)
    }

    fn details(&self, dimension: usize) -> Option<&Details> {
        self.0.parts.iter().find(|part| part.dimension == dimension).map(|part| &part.details)
    }
}

/// What a prime does to a system. It displays as a report for people, whose wording may change.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub(super) trace: Arc<Trace>,
    pub(super) changes: Vec<Change>,
    pub(super) missing: Option<String>,
}

impl Diagnosis {
    pub(super) fn of(trace: Arc<Trace>) -> Self {
        Self { changes: trace.changes.iter().cloned().map(Change).collect(), trace, missing: None }
    }

    /// Whether its work is still under way, or was cut short. What it has is true, but the verdict
    /// may be undecided, and changes and the first divergence may be lacking.
    pub fn is_partial(&self) -> bool {
        self.trace.lacks.is_some()
    }

    /// Whether the prime is good, unlucky or bad for the set of solutions.
    pub fn verdict(&self) -> Verdict {
        self.trace.verdict
    }

    /// How the result differs from the reduction of the result over Q. A prime that is not
    /// bad has only those that are forced. A [partial](Self::is_partial) diagnosis may lack some.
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
        write!(f, "{}\n{}", report::headline(&self.trace), words::lines(&report::in_full(&whole)))
    }
}

/// One way in which a bad prime changes the result. It displays as sentences that say what happens
/// and why, whose wording may change.
#[derive(Clone, Debug)]
pub struct Change(pub(super) trace::Change);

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

    /// Whether it comes with the question, whatever the equations are: a merge of conjugates where the
    /// prime ramifies in the number field, or an escape from one affine chart to another.
    pub fn is_forced(&self) -> bool {
        self.0.is_forced
    }

    /// The step, counted from 1, at which it comes in. Nothing where a limit left that in doubt,
    /// or where no steps were taken.
    pub fn step(&self) -> Option<usize> {
        self.0.step.filter(|_| self.0.is_certain)
    }

    /// Residues in decimal. For points that merge at a rational place, a vector that the Jacobian
    /// kills there. For points that escape to one place at infinity, that place.
    pub fn direction(&self) -> Option<&[String]> {
        self.0.direction.as_deref()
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
