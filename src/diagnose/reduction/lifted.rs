//! A run modulo p whose hyperplanes come from characteristic 0.
//!
//! Its field is F_p(ζ) for a root of unity ζ, or F_p itself where that is large. Its forms are
//! reductions of forms over Z[ζ], on which the sets over Q can be sliced too.

use std::sync::Arc;

use super::cycle::{ConjugateSlice, Cycle};
use super::integral::{DIGIT_BOUND, IntegralForm};
use super::locus::Locus;
use crate::algebra::dense::Dense;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Problem, Purpose, Run, Slot};
use crate::diagnose::lineage::MemberId;
use crate::geometry::{Attempt, Budget};
use crate::memo::Memo;

/// The values of several forms at the points that a slice falls onto.
type LimitSample<K> = Arc<[Dense<K>]>;

/// The loci of a reduction, each with its multiplicity.
type Loci<K> = Vec<(usize, Locus<K>)>;

/// What the questions to one run draw for, each from a stream of its own.
#[derive(Clone, Copy)]
pub enum ReductionDraw {
    Cut = 0,
    Components = 1,
    Description = 2,
    Samples = 3,
    Ideal = 4,
    Factors = 5,
    Wholeness = 6,
}

pub struct LiftedRun<K: Field> {
    pub run: Run<K>,
    dice: Dice,
    /// The order of ζ.
    pub(super) order: u64,
    pub(super) frame: Vec<IntegralForm>,
    /// The form that is 1 on the chart in which points at infinity are taken.
    pub(super) chart: IntegralForm,

    pub(super) divided: Memo<usize, Polynomial>,
    pub(super) cycles: Memo<Slot, Cycle<K>>,
    /// By the step.
    pub(super) cuts: Memo<usize, Cycle<K>>,
    pub(super) limits: Memo<MemberId, Dense<K>>,
    /// Those on the frame, by the member and the working prime.
    pub(super) slices: Memo<(MemberId, u64), Arc<[ConjugateSlice]>>,
    /// By the member, whether they are at infinity, and the round.
    pub(super) samples: Memo<(MemberId, bool, usize), LimitSample<K>>,
    /// By the member and the value that it is held against, which there is none of at infinity.
    pub(super) loci: Memo<(MemberId, Option<Slot>), Loci<K>>,
}

impl<K: Field> LiftedRun<K> {
    pub fn dice(&self, draw: ReductionDraw) -> Dice {
        self.dice.fork(draw as u64)
    }

    /// In a field whose generator has this order.
    pub fn new(
        k: &K,
        order: u64,
        problem: &Problem,
        purpose: Purpose,
        mut dice: Dice,
        budget: &Budget,
    ) -> Attempt<Self> {
        let n = problem.ambient.variables;
        let frame = IntegralForm::frame(k, order, n, n + 1, &mut dice);
        let reduced = Some(frame.iter().map(|form| form.reduced(k)).collect());
        Ok(Self {
            run: problem.run(k, reduced, dice.split(), budget, purpose)?,
            chart: IntegralForm::random(k, n, &mut dice),
            dice,
            order,
            frame,
            divided: Memo::default(),
            cycles: Memo::default(),
            cuts: Memo::default(),
            limits: Memo::default(),
            slices: Memo::default(),
            samples: Memo::default(),
            loci: Memo::default(),
        })
    }

    /// Two points look the same by a chance of one in 2 to this power.
    pub fn bits(&self) -> u64 {
        self.run.field.bits().min(DIGIT_BOUND.ilog2().into())
    }
}
