//! Integers whose product every divergent prime divides.
//!
//! They are the paper's certificate at integer forms: the norms, denominators and discriminants
//! that have to be units modulo p for a run on those forms to reduce, call by call.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, Word};
use crate::algebra::integer::{content, discriminant, gcd};
use crate::algebra::reduced::Reduced;
use crate::decompose::{Call, Op, Rational, Role, Run, Slot};
use crate::error::Result;
use crate::geometry::{Attempt, Budget, Miss, Space, persist};

/// A rational number, as one run knows it.
type Residue<'a> = dyn Fn(&Space<Word>, &Run<Word>) -> Attempt<u64> + Sync + 'a;

/// The factors for one choice of forms. Most of their primes belong to the choice.
pub fn factors(rational: &Rational, dice: &Dice, budget: &Budget) -> Result<Vec<BigUint>> {
    let shape = rational.problem.shape();
    persist(|number| {
        let bound = (16 + 2 * rational.profile.largest() as u64) << (2 * number);
        let runs = rational.with_frame(frame(shape.variables, bound, &mut dice.fork(number)));
        let mut factors = Vec::new();
        for (call, step) in shape.calls().zip(1..) {
            factors.extend(of_call(&runs, call, step, budget)?);
        }
        factors.retain(|factor| !factor.is_one());
        if factors.iter().any(Zero::is_zero) { Err(Miss::Vanishes.into()) } else { Ok(factors) }
    })
}

/// Triangular forms with 1 on the diagonal are as generic as any, and independent modulo every prime.
fn frame(variables: usize, bound: u64, dice: &mut Dice) -> Vec<Vec<i64>> {
    let mut coefficient = |i: usize, j: usize| {
        if j == 0 || j > i + 1 { dice.signed(bound) } else { (j == i + 1).into() }
    };
    (0..=variables).map(|i| (0..=variables).map(|j| coefficient(i, j)).collect()).collect()
}

fn of_call(runs: &Rational, call: Call, step: usize, budget: &Budget) -> Attempt<Vec<BigUint>> {
    let (shape, slot) = (runs.problem.shape(), |role| Slot { step, role });
    let numerator = |number: &Residue| {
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
            let divisor = content(q);
            let q: Vec<_> = q.iter().map(|c| c / &divisor).collect();
            Ok(vec![exact.denominator, discriminant(&q, &budget.control)?.into_parts().1])
        }
        (Op::Separate, Some(l)) if has(fresh) && has(slot(Role::Kept)) => {
            let Some(higher) = shape.part(call.i + 1, l).filter(|&higher| has(higher)) else {
                return Ok(Vec::new());
            };
            numerator(&|space, run| {
                let k = &space.field;
                let kept = run.set(slot(Role::Kept)).q(k);
                let tested = run.set(fresh).within(k, &kept);
                run.set(higher).regular(space)?.pieces.iter().try_fold(k.one(), |product, piece| {
                    let norm =
                        tested.norm(k, |points| piece.projection(space, points, &run.frame[l]))?;
                    Ok(k.mul(&product, &norm))
                })
            })
        }
        _ => Ok(Vec::new()),
    }
}

/// Numbers whose primes are those that divide both products.
///
/// The products are taken whole: once a prime has spoilt one choice of forms, the later numbers of
/// that choice say nothing about it.
pub fn common(a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
    let other = product(b);
    let shared = a.iter().map(|factor| gcd(factor, &(&other % factor)));
    shared.filter(|factor| !factor.is_one()).collect()
}

pub fn product(factors: &[BigUint]) -> BigUint {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.iter().product(),
        (left, right) => product(left) * product(right),
    }
}
