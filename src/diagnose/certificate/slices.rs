//! Exact slices on an integer frame, and the numbers that can be taken from them without a run.

use num_bigint::{BigInt, BigUint};

use super::numerators::numerators;
use crate::algebra::dense;
use crate::algebra::field::{Field, PrimeField, Word};
use crate::algebra::integer::content;
use crate::decompose::{Rational, Slot};
use crate::describe::{Section, lifted};
use crate::geometry::{Attempt, Budget, Miss, Parametrisation, Space, Witness};

/// Above this degree, lifting one run costs less than making many.
const LIFTED_ABOVE: usize = 6;

/// Some rational numbers, as the slice modulo one prime knows them.
type Residues<'a> = dyn Fn(&Space<Word>, &Witness<Word>) -> Attempt<Vec<u64>> + Sync + 'a;

/// The witness points of a value over Q.
pub struct FrameSlice<'a> {
    runs: &'a Rational,
    section: Section,
    degree: usize,
    /// Those of q and then of each numerator.
    coefficients: Vec<BigInt>,
}

impl<'a> FrameSlice<'a> {
    /// `runs` are on `frame`, and the value in the slot has this dimension.
    pub fn new(
        runs: &'a Rational,
        frame: &[Vec<i64>],
        (slot, dimension): (Slot, usize),
        budget: &Budget,
    ) -> Attempt<Self> {
        let section = Section {
            hyperplanes: frame[..dimension].to_vec(),
            parameter: frame[dimension].clone(),
        };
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
        Ok(Self { runs, section, degree, coefficients: coefficients.map_or_else(by_runs, Ok)? })
    }

    /// Modulo a prime that does not divide this, the parameter is integral at every point.
    pub fn denominator(&self) -> BigUint {
        let q = &self.coefficients[..=self.degree];
        (&q[self.degree] / content(q)).into_parts().1
    }

    pub fn numerators(&self, residues: &Residues, budget: &Budget) -> Attempt<Vec<BigUint>> {
        numerators(&|number| {
            budget.control.check()?;
            let k = self.runs.field(number);
            let space = self.runs.problem.space(&k, budget);
            Ok((k.modulus(), residues(&space, &self.witness(&k)?)?))
        })
    }

    fn witness(&self, k: &Word) -> Attempt<Witness<Word>> {
        let reduced: Vec<_> = self.coefficients.iter().map(|c| k.residue(c)).collect();
        let (q, numerators) = reduced.split_at(self.degree + 1);
        let scale = k.inverse(&q[self.degree]).ok_or(Miss::Infinite)?;
        let numerators = numerators.chunks(self.degree).map(|w| dense::trimmed(k, w.to_vec()));
        let numerators = numerators.map(|w| dense::scale(k, &scale, &w)).collect();
        let points = Parametrisation { q: dense::monic(k, q), numerators }.points(k)?;
        Ok(Witness { hyperplanes: self.section.forms(k).0.into(), points })
    }
}
