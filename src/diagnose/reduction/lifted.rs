//! A run modulo p whose hyperplanes come from characteristic 0.
//!
//! Its field is F_p(ζ) for a root of unity ζ, or F_p itself where that is large. Its forms are
//! reductions of forms over Z[ζ], on which the sets over Q can be sliced too.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::carry::Cycle;
use super::limit::ConjugateSlice;
use super::locus::Locus;
use crate::algebra::dense::{self, Dense};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Purpose, Rational, Run, Slot};
use crate::diagnose::lineage::MemberId;
use crate::geometry::{Attempt, Budget, LinearForm};
use crate::memo::Memo;

/// Over a large prime field the forms have coefficients below this, which keeps a limit short.
const DIGIT_BOUND: u64 = 1 << 44;

/// An affine form over Z[ζ]: each coefficient as a polynomial in ζ.
#[derive(Clone)]
pub(super) struct IntegralForm(pub Vec<Vec<i64>>);

impl IntegralForm {
    pub fn random<K: Field>(k: &K, variables: usize, dice: &mut Dice) -> Self {
        Self((0..=variables).map(|_| random_integer(k, dice)).collect())
    }

    /// One over Z[ζ + 1/ζ], where ζ has this order.
    fn real<K: Field>(k: &K, order: usize, variables: usize, dice: &mut Dice) -> Self {
        // Where the degree is even, a power of Frobenius inverts ζ, and fixes a field of half that.
        let degree = if k.degree().is_multiple_of(2) { k.degree() / 2 } else { k.degree() };
        let mut coefficient = || {
            let mut digits = vec![0; order];
            for (i, digit) in random_integer(k, dice).into_iter().take(degree).enumerate() {
                (digits[i], digits[(order - i) % order]) = (digit, digit);
            }
            digits
        };
        Self((0..=variables).map(|_| coefficient()).collect())
    }

    /// So many forms, of which all but the first are real, so that ζ and 1/ζ share them.
    ///
    /// The real ones cut out a curve, and the first is as generic on it as ever. They are unfit only
    /// if they hold a whole curve of special points. That takes two accidents in their field, which
    /// together are as rare as one in the full field.
    pub fn frame<K: Field>(
        k: &K,
        order: u64,
        variables: usize,
        count: usize,
        dice: &mut Dice,
    ) -> Vec<Self> {
        let form = |i| match i == 0 || k.degree() == 1 {
            true => Self::random(k, variables, dice),
            false => Self::real(k, order as usize, variables, dice),
        };
        (0..count).map(form).collect()
    }

    /// With one coefficient drawn anew.
    pub fn redrawn<K: Field>(&self, k: &K, index: usize, dice: &mut Dice) -> Self {
        let mut form = self.clone();
        form.0[index] = random_integer(k, dice);
        form
    }

    /// Its image in a field where ζ is `root`.
    pub fn at<K: Field>(&self, k: &K, root: &K::Element) -> LinearForm<K> {
        let element =
            |digits: &Vec<i64>| dense::evaluate(k, &LinearForm::of_integers(k, digits).0, root);
        LinearForm(self.0.iter().map(element).collect())
    }

    pub fn reduced<K: Field>(&self, k: &K) -> LinearForm<K> {
        self.at(k, &k.generator())
    }
}

/// Digits on both sides of 0 keep the numbers of a limit shorter.
fn random_integer<K: Field>(k: &K, dice: &mut Dice) -> Vec<i64> {
    let bound = k.characteristic().to_u64().map_or(DIGIT_BOUND, |p| p.min(DIGIT_BOUND));
    (0..k.degree()).map(|_| dice.below(bound) as i64 - (bound as i64 - 1) / 2).collect()
}

/// The values of several forms at the points that a slice falls onto.
type LimitSample<K> = Arc<[Dense<K>]>;

/// The loci of a reduction, each with its multiplicity.
type Loci<K> = Vec<(usize, Locus<K>)>;

pub struct LiftedRun<K: Field> {
    pub run: Run<K>,
    pub dice: Dice,
    /// The order of ζ.
    pub(super) order: u64,
    pub(super) frame: Vec<IntegralForm>,
    /// The form that is 1 on the chart in which points at infinity are taken.
    pub(super) chart: IntegralForm,
    /// Runs over Q whose fields hold ζ, unless it is -1.
    pub(super) with_roots: Option<Rational>,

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
    /// In a field whose generator has this order.
    pub fn new(
        k: &K,
        order: u64,
        rational: &Rational,
        purpose: Purpose,
        mut dice: Dice,
        budget: &Budget,
    ) -> Attempt<Self> {
        let n = rational.problem.ambient.variables;
        let frame = IntegralForm::frame(k, order, n, n + 1, &mut dice);
        let reduced = Some(frame.iter().map(|form| form.reduced(k)).collect());
        Ok(Self {
            run: rational.problem.run(k, reduced, dice.split(), budget, purpose)?,
            chart: IntegralForm::random(k, n, &mut dice),
            dice,
            order,
            frame,
            with_roots: (order > 2).then(|| rational.with_roots(order)),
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
