//! What a run is for, and what that lets it know and skip.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};

use super::{Call, Problem, ProblemDraw, Profile, Slot};
use crate::algebra::field::Field;
use crate::control::Progress;
use crate::geometry::{Attempt, Intersection, LinearForm, Space};

#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// To find the degrees, modulo the user's prime or over Q. Its calls are reported.
    Find { modular: bool },
    /// The same without steps, modulo the user's prime. It fails as a bad draw once a basis shows
    /// infinitely many solutions.
    Scout,
    /// To find them modulo the user's prime, beside the degrees over Q, which may come in late.
    Compare { rational: &'a OnceLock<Arc<Profile>>, on_parting: &'a (dyn Fn() + Sync) },
    /// To have degrees that have been accepted. It fails as a bad draw as soon as it has others.
    Match(&'a Profile),
}

/// Follows the calls of a run.
pub trait Overseer<K: Field> {
    /// Hears the degree of a call's first output, and says whether the run is still of use.
    fn hears(&self, _: Call, _degree: usize) -> bool {
        true
    }

    /// A bound on the degree of an intersection, with multiplicities.
    fn ceiling(&self, _: Call) -> usize {
        usize::MAX
    }

    /// A better way to the intersection of a curve of this degree, whose ideal the earlier equations
    /// generate.
    fn last_cut(
        &self,
        _: Call,
        _degree: usize,
        _: &[LinearForm<K>],
    ) -> Attempt<Option<Intersection<K>>> {
        Ok(None)
    }
}

impl<K: Field> Overseer<K> for () {}

/// The overseer of one run with a purpose.
pub(super) struct Pursuit<'a, K: Field> {
    purpose: Purpose<'a>,
    problem: &'a Problem,
    space: &'a Space<K>,
    /// Whether all degrees so far are known to be those of its model.
    is_alike: Cell<bool>,
}

impl<'a, K: Field> Pursuit<'a, K> {
    pub fn new(purpose: Purpose<'a>, problem: &'a Problem, space: &'a Space<K>) -> Self {
        Self { purpose, problem, space, is_alike: Cell::new(true) }
    }

    /// The degrees that it is held against, if they are known.
    fn model(&self) -> Option<&Profile> {
        match self.purpose {
            Purpose::Find { .. } | Purpose::Scout => None,
            Purpose::Compare { rational, .. } => rational.get().map(Arc::as_ref),
            Purpose::Match(profile) => Some(profile),
        }
    }

    /// For a run that goes on after so many steps, which had these degrees.
    pub fn resume(&self, profile: &Profile, steps: usize) {
        self.note(|model| model.first_difference(profile).is_none_or(|step| step > steps));
    }

    fn note(&self, agrees_with: impl FnOnce(&Profile) -> bool) {
        let agrees = self.model().map(agrees_with);
        self.is_alike.set(self.is_alike.get() && agrees == Some(true));
        if let (Some(false), Purpose::Compare { on_parting, .. }) = (agrees, self.purpose) {
            on_parting();
        }
    }
}

impl<K: Field> Overseer<K> for Pursuit<'_, K> {
    fn hears(&self, call: Call, degree: usize) -> bool {
        let step = self.problem.shape().step(call);
        self.note(|model| model.degree(Slot { step, role: call.op.outputs()[0] }) == degree);
        let modular = match self.purpose {
            Purpose::Match(_) => return self.is_alike.get(),
            Purpose::Find { modular } => modular,
            Purpose::Compare { .. } | Purpose::Scout => true,
        };
        let steps = self.problem.all_steps();
        self.space.budget.control.report(|| Progress::Call { modular, step, steps });
        true
    }

    /// While the inputs are the same, neither a prime nor bad luck can add a zero. In a small
    /// characteristic that spares a long look for one of high multiplicity.
    fn ceiling(&self, call: Call) -> usize {
        let model = self.model().filter(|_| self.is_alike.get());
        model.map_or(usize::MAX, |model| model.finite(self.problem.shape().step(call)))
    }

    fn last_cut(
        &self,
        call: Call,
        degree: usize,
        frame: &[LinearForm<K>],
    ) -> Attempt<Option<Intersection<K>>> {
        let Problem { polynomials, last_cuts, .. } = self.problem;
        let dice = self.problem.dice(ProblemDraw::LastCut);
        last_cuts.cut(self.space, degree, &polynomials[..=call.i], frame, &dice)
    }
}
