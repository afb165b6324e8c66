//! Exact slices on an integer frame, and the numbers that can be taken from them without a run.

use num_bigint::BigUint;

use super::numerators::numerators;
use crate::algebra::field::{Field, PrimeField, Word};
use crate::decompose::{Rational, Slot};
use crate::describe::{ExactSlice, Section, lifted};
use crate::geometry::{Attempt, Budget, LinearForm, Space, Witness, characteristic_polynomial};

/// Above this degree, lifting one run costs less than making many.
const LIFTED_ABOVE: usize = 6;

/// Some rational numbers, as the slice modulo one prime knows them.
type SliceQuantities<'a> = dyn Fn(&Space<Word>, &Witness<Word>) -> Attempt<Vec<u64>> + Sync + 'a;

/// The witness points of a value over Q.
pub struct FrameSlice<'a> {
    runs: &'a Rational,
    exact: ExactSlice,
}

impl<'a> FrameSlice<'a> {
    /// `runs` are on `frame`, and the value in the slot has this dimension.
    pub fn new(
        runs: &'a Rational,
        frame: &[Vec<i64>],
        (slot, dimension): (Slot, usize),
        budget: &Budget,
    ) -> Attempt<Self> {
        let count = runs.problem.ambient.cone(dimension);
        let section =
            Section { hyperplanes: frame[..count].to_vec(), parameter: frame[count].clone() };
        let degree = runs.profile.degree(slot);
        let mut coefficients = None;
        if degree > LIFTED_ABOVE {
            coefficients =
                lifted(runs, slot, &section, &|space, set| set.parametrisation(space), budget)?;
        }
        let by_runs = || {
            let exact = runs.reconstruct(budget, &|space, run, _| {
                Ok(((), run.set(slot).parametrisation(space)?.coefficients(&space.field)))
            });
            exact.map(|exact| exact.numerators)
        };
        let coefficients = coefficients.map_or_else(by_runs, Ok)?;
        Ok(Self { runs, exact: ExactSlice::new(&section, degree, coefficients) })
    }

    /// Modulo a prime that does not divide this, the parameter is integral at every point.
    pub fn denominator(&self) -> BigUint {
        self.exact.primitive_q().pop().unwrap_or_default().into_parts().1
    }

    /// Modulo a prime that divides neither, so is every coordinate. The frame is triangular, so it
    /// gives the first few from the others.
    pub fn coordinate_denominator(&self, budget: &Budget) -> Attempt<BigUint> {
        let n = self.runs.problem.ambient.variables;
        let exact = self.runs.reconstruct_without_runs(budget, &|space| {
            let k = &space.field;
            let witness = self.exact.witness(k)?;
            let mut coefficients = vec![1];
            for j in witness.hyperplanes.len() + 1..n {
                let coordinate = LinearForm((0..=n).map(|i| u64::from(i == j + 1)).collect());
                coefficients.extend(characteristic_polynomial(
                    space,
                    &witness.points,
                    &coordinate,
                )?);
            }
            Ok(((), coefficients))
        })?;
        Ok(exact.denominator)
    }

    /// The first number is a norm of a polynomial of this degree. A power of the slice's denominator
    /// then clears its own, which halves the work.
    pub fn numerators(
        &self,
        degree: usize,
        residues: &SliceQuantities,
        budget: &Budget,
    ) -> Attempt<Vec<BigUint>> {
        let denominator = self.denominator().into();
        numerators(&|number| {
            budget.control.check()?;
            let k = self.runs.field(number);
            let space = self.runs.problem.space(&k, budget);
            let mut found = residues(&space, &self.exact.witness(&k)?)?;
            found[0] = k.mul(&found[0], &k.power(k.residue(&denominator), degree as u64));
            Ok((k.modulus(), found))
        })
    }
}
