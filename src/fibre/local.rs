//! One isolated singular point, on an affine chart.

use num_bigint::{BigInt, BigUint};

use super::classify::LocalEquation;
use super::closed::ClosedPoint;
use super::ideal::ModularIdeal;
use super::jet::Jets;
use super::residue::Residue;
use super::{Singularity, SingularityType};
use crate::algebra::dense;
use crate::algebra::sparse::{Minor, Monomial, Polynomial};
use crate::error::{Error, Result};
use crate::geometry::Budget;

/// The products of terms for all minors at one point.
const MOST_PRODUCTS: usize = 200_000_000;

/// A point of greater length gets no type: its series would be too long.
const LONGEST_TYPED: usize = 100;

pub struct Neighbourhood<'a> {
    pub equations: &'a [Polynomial],
    pub codimension: usize,
    /// The coordinates of the chart. Any other variable stays as it is at the point.
    pub moving: &'a [usize],
    pub point: &'a ClosedPoint,
    pub seed: u64,
    pub budget: &'a Budget,
}

impl Neighbourhood<'_> {
    /// Unless the model is known to be flat, only the length can be told.
    pub fn singularity(&self, is_flat: bool) -> Result<Singularity> {
        let field = &self.point.field;
        let gradients = self.gradients(self.equations);
        let pivots = field.pivots(&mut gradients.clone());
        let is_solution = self.equations.iter().all(|f| self.point.value(f).is_empty());
        if !is_solution || pivots.len() >= self.codimension {
            return Err(Error::Undecided("a singular point failed its check".into()));
        }
        let scheme = [self.equations.to_vec(), self.minors_around(&pivots)?].concat();
        let length = self.length(&scheme)?;
        let mut found = Singularity {
            degree: field.degree(),
            position: Some(self.point.position()),
            length: Some(length),
            ..Singularity::default()
        };
        if !is_flat {
            return Ok(found);
        }
        // The model is regular where p adds to the rank of the Jacobian all that it lacks.
        let is_hypersurface = pivots.len() + 1 == self.codimension;
        let errors = self.errors(self.equations, &self.point.coordinates, 1);
        found.is_regular = Some(is_hypersurface && field.solve(&gradients, errors).is_none());
        if is_hypersurface && length <= LONGEST_TYPED {
            let equation = self.local_equation(length)?;
            found.is_split = (length == 1).then(|| equation.is_split()).flatten();
            found.kind = equation.kind(length)?;
        }
        if found.kind == Some(SingularityType::NODE) && length == 1 {
            found.thickness = Some(self.thickness(&scheme)?);
        }
        Ok(found)
    }

    fn jacobian(&self, polynomials: &[Polynomial]) -> Vec<Vec<Polynomial>> {
        let row = |f: &Polynomial| self.moving.iter().map(|&j| f.derivative(j)).collect();
        polynomials.iter().map(row).collect()
    }

    fn gradients(&self, polynomials: &[Polynomial]) -> Vec<Vec<Residue>> {
        let values = |row: &Vec<Polynomial>| row.iter().map(|f| self.point.value(f)).collect();
        self.jacobian(polynomials).iter().map(values).collect()
    }

    /// The minors that hold an invertible one. Near the point they generate all others.
    fn minors_around(&self, pivots: &[(usize, usize)]) -> Result<Vec<Polynomial>> {
        let jacobian = self.jacobian(self.equations);
        let (rows, columns): (Vec<_>, Vec<_>) = pivots.iter().copied().unzip();
        let joined = |held: &[usize], count: usize, chosen: &[usize]| {
            let others: Vec<_> = (0..count).filter(|i| !held.contains(i)).collect();
            let is_taken = |i: &usize| held.contains(i) || chosen.iter().any(|&k| others[k] == *i);
            (0..count).filter(is_taken).collect()
        };
        let size = [jacobian.len(), self.moving.len(), self.codimension].map(|n| n - pivots.len());
        let mut work = MOST_PRODUCTS;
        let mut minors = Vec::new();
        for border in Minor::all(size[0], size[1], size[2]) {
            let minor = Minor {
                rows: joined(&rows, jacobian.len(), &border.rows),
                columns: joined(&columns, self.moving.len(), &border.columns),
            };
            let expanded = minor.expand(&jacobian, &mut work, &self.budget.control)?;
            minors.push(expanded.ok_or_else(|| {
                Error::limit(format!(
                    "the minors at a singular point take over the limit of {MOST_PRODUCTS} products \
                     of terms"
                ))
            })?);
        }
        Ok(minors)
    }

    /// That of a scheme at the point. Once two powers of the coordinates leave the same of it, they
    /// leave all, by Nakayama's lemma.
    fn length(&self, scheme: &[Polynomial]) -> Result<usize> {
        let field = &self.point.field;
        if field.pivots(&mut self.gradients(scheme)).len() == self.moving.len() {
            return Ok(1);
        }
        // One more variable is the generator of the residue field.
        let t = self.point.coordinates.len();
        let in_t = |f: &[BigUint]| Polynomial::univariate(t, &field.signed(f));
        let offset = |j: usize| &Polynomial::variable(j) - &in_t(&self.point.coordinates[j]);
        let mut equations = [scheme, &[in_t(field.modulus())]].concat();
        equations.extend((0..t).filter(|j| !self.moving.contains(j)).map(offset));
        let mut known = 1;
        let mut exponent = 2;
        loop {
            let powers = self.moving.iter().map(|&j| self.offset_power(j, exponent));
            let all: Vec<_> = equations.iter().cloned().chain(powers).collect();
            let ideal = ModularIdeal::new(t + 1, &all, &field.prime, self.seed, self.budget)?;
            let length = ideal.size(self.budget)?.map_or(0, |size| size.1) / field.degree();
            if length == known {
                return Ok(length);
            }
            known = length;
            exponent *= 2;
        }
    }

    /// A power of a variable less its value, with the generator of the field as one more variable.
    fn offset_power(&self, variable: usize, exponent: u32) -> Polynomial {
        let field = &self.point.field;
        let t = self.point.coordinates.len();
        let opposite = field.sub(Vec::new(), &self.point.coordinates[variable]);
        let mut binomial = BigInt::from(1);
        let mut terms = Vec::new();
        for k in 0..=exponent {
            let c = field.mul(&field.integer(binomial.clone()), &field.pow(&opposite, k));
            let monomials =
                (0..).map(|e| Monomial::from_powers([(variable, exponent - k), (t, e)]));
            terms.extend(monomials.zip(field.signed(&c)));
            binomial = binomial * (exponent - k) / (k + 1);
        }
        Polynomial::from_terms(terms)
    }

    /// A double point A(k) shows by order k + 1, and k is at most its length.
    fn local_equation(&self, length: usize) -> Result<LocalEquation<'_>> {
        let is_low = self.moving.len() <= self.codimension + 2;
        let order = if is_low { length + 1 } else { 2 };
        let jets = Jets { field: &self.point.field, order, control: &self.budget.control };
        let series = self.equations.iter().map(|f| jets.taylor(f, self.point, self.moving));
        LocalEquation::new(jets, series.collect::<Result<_>>()?, self.moving.to_vec())
    }

    /// The values at a point that solves some polynomials modulo p^n, divided by that.
    fn errors(&self, polynomials: &[Polynomial], point: &[Residue], n: usize) -> Vec<Residue> {
        let field = &self.point.field;
        let ring = field.lifted(n + 1);
        let power = field.prime.get().pow(n as u32);
        let error = |f: &Polynomial| {
            let digits = ring.evaluate(f, point).iter().map(|c| c / &power).collect();
            dense::trimmed(field.base(), digits)
        };
        polynomials.iter().map(error).collect()
    }

    /// The singular scheme of xy = p^n is a point modulo p^n. So n is how far the node can be lifted
    /// as a singular point. That ends, as the set is smooth over Q.
    fn thickness(&self, scheme: &[Polynomial]) -> Result<usize> {
        let field = &self.point.field;
        let gradients = self.gradients(scheme);
        let mut point = self.point.coordinates.clone();
        let mut n = 1;
        while let Some(step) = field.solve(&gradients, self.errors(scheme, &point, n)) {
            self.budget.control.check()?;
            let ring = field.lifted(n + 1);
            let power = ring.integer(field.prime.get().pow(n as u32));
            for (&j, change) in self.moving.iter().zip(step) {
                point[j] = ring.sub(std::mem::take(&mut point[j]), &ring.mul(&change, &power));
            }
            n += 1;
        }
        Ok(n)
    }
}
