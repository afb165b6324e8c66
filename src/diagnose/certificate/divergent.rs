//! Integers whose product every divergent prime divides.
//!
//! They are the paper's certificate at integer forms: the norms, denominators and discriminants
//! that have to be units modulo p for a run on those forms to reduce, call by call.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::frame;
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::{common, discriminant, without_content};
use crate::algebra::reduced::Reduced;
use crate::control::Control;
use crate::decompose::{Call, Op, ProblemDraw, Rational, Role, Run, Slot};
use crate::diagnose::Analysis;
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Miss, Space, persist};
use crate::parallel;

/// Up to this degree a third choice of forms costs less than judging the primes that it rules out.
const THIRD_CHOICE_DEGREE: usize = 100;

/// A rational number, as one run knows it.
type RunQuantity<'a> = dyn Fn(&Space<Word>, &Run<Word>) -> Attempt<u64> + Sync + 'a;

fn height(factors: &[BigUint]) -> f64 {
    let logarithm = |n: &BigUint| {
        let shift = n.bits().saturating_sub(64);
        (n >> shift).to_f64().unwrap_or(1.0).ln() + shift as f64 * std::f64::consts::LN_2
    };
    factors.iter().map(logarithm).fold(0.0, |sum, term| sum + term)
}

impl Analysis {
    /// The factors that two or three choices of forms share.
    pub(in crate::diagnose) fn certificate(&self, control: &Control) -> Result<Vec<BigUint>> {
        let rational = self.rational(&control.silent())?;
        let budget = self.budget(control);
        control.stage("computing the certificate for the unlucky primes");
        let choice = |number| {
            factors(
                &rational,
                &rational.problem.dice(ProblemDraw::Divergence).fork(number),
                &budget,
            )
        };
        let choices = if rational.profile.largest() <= THIRD_CHOICE_DEGREE { 3 } else { 2 };
        (1..choices).try_fold(choice(0)?, |shared, number| Ok(common(&shared, &choice(number)?)))
    }

    /// The natural logarithm of the certificate, without factoring it.
    pub fn certificate_height(&self, control: &Control) -> Result<f64> {
        parallel::on_workers(|| Ok(height(&self.certificate(control)?)))
    }
}

/// The factors for one choice of forms.
fn factors(rational: &Rational, dice: &Dice, budget: &Budget) -> Result<Vec<BigUint>> {
    let shape = rational.problem.shape();
    persist(|number| {
        let bound = (16 + 2 * rational.profile.largest() as u64) << (2 * number);
        let runs = rational.with_frame(frame(
            rational.problem.ambient.variables,
            bound,
            &mut dice.fork(number),
        ));
        let mut factors = Vec::new();
        for (call, step) in shape.calls().zip(1..) {
            factors.extend(of_call(&runs, call, step, budget)?);
        }
        factors.retain(|factor| !factor.is_one());
        if factors.iter().any(Zero::is_zero) { Err(Miss::Vanishes.into()) } else { Ok(factors) }
    })
}

fn of_call(runs: &Rational, call: Call, step: usize, budget: &Budget) -> Attempt<Vec<BigUint>> {
    let shape = runs.problem.shape();
    let slot = |role| Slot { step, role };
    let numerator = |number: &RunQuantity| {
        let exact =
            runs.reconstruct(budget, &|space, run, _| Ok(((), vec![number(space, run)?])))?;
        Ok(vec![exact.numerators[0].magnitude().clone()])
    };
    // Nothing new can happen to components that were there before this equation.
    let fresh =
        Slot { step: shape.step(Call { op: Op::Intersection, l: None, ..call }), role: Role::J };
    let has = |slot| runs.profile.degree(slot) > 0;
    match (call.op, call.l) {
        (Op::SeparateHypersurface, _) if has(slot(Role::Proper)) => numerator(&|space, run| {
            let equation = Reduced::new(&space.field, &runs.problem.polynomials[call.i]);
            run.set(slot(Role::Proper))
                .norm(&space.field, |points| Ok(points.evaluate(space, &equation)))
        }),
        (Op::Union, _) if has(fresh) => {
            let exact = runs.reconstruct(budget, &|space, run, _| {
                Ok(((), run.set(slot(Role::W)).parametrisation(space)?.coefficients(&space.field)))
            })?;
            let q = &exact.numerators[..=runs.profile.degree(slot(Role::W))];
            let q = without_content(q);
            Ok(vec![exact.denominator, discriminant(&q, &budget.control)?.into_parts().1])
        }
        (Op::Separate, Some(l)) if has(fresh) && has(slot(Role::Kept)) => {
            let higher = shape.separated(call.i, l);
            if !has(higher) {
                return Ok(Vec::new());
            }
            let last = runs.problem.ambient.cone(l);
            numerator(&|space, run| {
                let k = &space.field;
                let kept = run.set(slot(Role::Kept)).q(k);
                let tested = run.set(fresh).within(k, &kept);
                run.set(higher).regular(space)?.pieces.iter().try_fold(k.one(), |product, piece| {
                    let norm = tested
                        .norm(k, |points| piece.projection(space, points, &run.frame[last]))?;
                    Ok(k.mul(&product, &norm))
                })
            })
        }
        (Op::Exclude, _) if has(slot(Role::Kept)) && (has(fresh) || call.i == 0) => {
            let exact = runs.reconstruct(budget, &|space, run, _| {
                let k = &space.field;
                let kept = run.set(slot(Role::Kept));
                let norm = |g| kept.norm(k, |points| Ok(points.evaluate(space, g)));
                Ok(((), runs.problem.inequations(k).iter().map(norm).collect::<Attempt<_>>()?))
            })?;
            Ok(exact.numerators.into_iter().map(|n| n.into_parts().1).collect())
        }
        _ => Ok(Vec::new()),
    }
}
