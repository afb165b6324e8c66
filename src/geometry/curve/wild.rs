//! Zeros whose multiplicity the characteristic divides.
//!
//! At a smooth point of the curve, x is the ratio of the poles of Trace(x/G) and Trace(1/G). At a
//! singular point that is only a guess, which the norm for another parameter confirms. Where it
//! fails, the norms for the parameters t + λy and t + μy have roots that belong to the same point
//! for one value of y alone.
//!
//! There the residue m·x of an ordinary cut is 0. The other parameters are drawn from dice keyed by
//! q, so that a cut stays a function of its input. They must keep the zeros apart, which
//! `common_root` checks. Whatever is found here goes back to `Germ::cut`, which puts it into the
//! equations.

use super::lift::Probe;
use super::norm::Division;
use super::sweep::{Series, Sweep};
use super::traces::traces;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::Equation;
use crate::geometry::matching::{Relation, common_root, relation};
use crate::geometry::{Attempt, LinearForm, Miss, Points};

/// N·Trace(x/G) for each free coordinate x, and N·Trace(1/G).
pub struct TraceFractions<K: Field> {
    numerators: Vec<Dense<K>>,
    denominator: Dense<K>,
}

impl<K: Field> Germ<'_, K> {
    pub(super) fn fractions(
        &self,
        series: &Series<K>,
        norm: &[K::Element],
    ) -> Attempt<TraceFractions<K>> {
        let k = &self.space.field;
        let q = &self.witness.points.q;
        let algebra = Quotient::new(k, q.clone());
        let length = series.unit.len() + 1;
        let mut division = Division::new(k, q, length);
        let start = algebra.spectrum(&series.start[1]);
        let mut inverse = vec![series.start[1].clone()];
        for unit in &series.unit {
            self.space.check()?;
            inverse.push(algebra.times(&division.next(unit.clone(), -1), &start));
        }
        let cleared = |trace: &Dense<K>| dense::truncated(k, dense::mul(k, norm, trace), length);
        let numerators = traces(self.space, &algebra, &series.coordinates, &inverse)?;
        let denominator = inverse.iter().map(|coefficient| algebra.trace(coefficient)).collect();
        Ok(TraceFractions {
            numerators: numerators.iter().map(cleared).collect(),
            denominator: cleared(&denominator),
        })
    }

    /// The zeros at the roots of q, which are all those of multiplicity m.
    pub(super) fn wild(
        &self,
        pencil: &Pencil<K>,
        cutter: &Equation<K>,
        fractions: &TraceFractions<K>,
        (m, q): (usize, &[K::Element]),
    ) -> Attempt<Vec<Points<K>>> {
        let k = &self.space.field;
        let word = |i| k.base().signed(&k.coordinate(&q[0], i)).iter_u64_digits().next();
        let dice = Dice::keyed(0, (0..k.degree()).map(|i| word(i).unwrap_or(0)));
        let mut class = MultipleZeros { germ: self, pencil, cutter, multiplicity: m, dice };
        let singular = dense::gcd(k, q, &fractions.denominator);
        let mut parts = self.leading_ratios(pencil, fractions, dense::quotient(k, q, &singular))?;
        if singular.len() == 1 {
            return Ok(parts);
        }
        let random = LinearForm::random(k, self.space.dimension, &mut class.dice);
        let (parameter, values) = class.values(&random)?;
        let mut rest = singular.clone();
        for guess in self.leading_ratios(pencil, fractions, singular)? {
            let right = dense::gcd(k, &guess.q, &guess.compose(k, &values, &parameter));
            rest = dense::quotient(k, &rest, &right);
            parts.extend((right.len() > 1).then(|| guess.restrict(k, &right)));
        }
        parts.extend((rest.len() > 1).then(|| class.by_norms(rest)).transpose()?);
        Ok(parts)
    }

    /// The points whose free coordinates are the ratios of the first terms at the roots of q.
    fn leading_ratios(
        &self,
        pencil: &Pencil<K>,
        fractions: &TraceFractions<K>,
        mut q: Dense<K>,
    ) -> Attempt<Vec<Points<K>>> {
        let k = &self.space.field;
        let mut parts = Vec::new();
        let mut numerators = fractions.numerators.clone();
        let mut denominator = fractions.denominator.clone();
        while q.len() > 1 && !denominator.is_empty() {
            // Where the denominator vanishes, so do the numerators of a finite ratio. Dividing all
            // by the root shows their next terms.
            let deeper = dense::gcd(k, &q, &denominator);
            if deeper.len() < q.len() {
                parts.push(self.solve(
                    pencil,
                    dense::quotient(k, &q, &deeper),
                    &numerators,
                    denominator.clone(),
                )?);
            }
            numerators
                .iter_mut()
                .chain([&mut denominator])
                .for_each(|a| *a = dense::quotient(k, a, &deeper));
            q = deeper;
        }
        Ok(parts)
    }
}

/// The zeros of one multiplicity on a curve.
struct MultipleZeros<'a, K: Field> {
    germ: &'a Germ<'a, K>,
    pencil: &'a Pencil<K>,
    cutter: &'a Equation<K>,
    multiplicity: usize,
    dice: Dice,
}

impl<K: Field> MultipleZeros<'_, K> {
    /// The parameter t + form, and the polynomial of its values at the zeros.
    fn values(&self, form: &LinearForm<K>) -> Attempt<(LinearForm<K>, Dense<K>)> {
        let germ = self.germ;
        let k = &self.germ.space.field;
        let released = self.pencil.released;
        let parameter = germ.witness.hyperplanes[released].plus(k, &k.one(), form);
        let (witness, _) = germ.slide(self.pencil, &parameter)?;
        let moved = Germ::new(germ.space, &witness, germ.pool)?;
        let pencil = Pencil::releasing(k, germ.dimension(), released);
        let norm = Sweep::along(&moved, &pencil, Probe::Polynomial(self.cutter))?.norm.polynomial();
        let factor =
            dense::squarefree(k, &norm).into_iter().find(|factor| factor.0 == self.multiplicity);
        Ok((parameter, factor.ok_or(Miss::Refuted)?.1))
    }

    /// The zeros at the roots of q, from norms alone.
    fn by_norms(&mut self, q: Dense<K>) -> Attempt<Points<K>> {
        let germ = self.germ;
        let k = &self.germ.space.field;
        let algebra = Quotient::new(k, q);
        // A coordinate may be constant on a component, and then makes no parameter. So each is
        // found with one random combination of them all added, which is taken off afterwards.
        let weights: Vec<_> = germ.flat.free.iter().map(|_| k.random(&mut self.dice)).collect();
        let mut mixed = Vec::new();
        for &variable in &germ.flat.free {
            let mut form = LinearForm(vec![k.zero(); germ.space.dimension + 1]);
            germ.flat.free.iter().zip(&weights).for_each(|(j, w)| form.0[j + 1] = w.clone());
            form.0[variable + 1] = k.add(&form.0[variable + 1], &k.one());
            let first = self.relation(&algebra, &form)?;
            let second = if first.len() > 2 { self.relation(&algebra, &form)? } else { Vec::new() };
            mixed.push(common_root(germ.space, algebra.modulus(), [first, second])?);
        }
        let total = weights.iter().fold(k.one(), |sum, w| k.add(&sum, w));
        let scale = k.neg(&k.inverse(&total).ok_or(Miss::Vanishes)?);
        let added = weights
            .iter()
            .zip(&mixed)
            .fold(Vec::new(), |sum, (w, y)| dense::add_scaled(k, sum, w, y));
        let free: Vec<_> =
            mixed.into_iter().map(|y| dense::add_scaled(k, y, &scale, &added)).collect();
        Ok(germ.place(self.pencil, &algebra, &free))
    }

    /// A polynomial that has the value y of a linear form as a root, at each zero.
    fn relation(&mut self, algebra: &Quotient<K>, form: &LinearForm<K>) -> Attempt<Relation<K>> {
        let k = algebra.field();
        let shift = k.random(&mut self.dice);
        let slope = k.random(&mut self.dice);
        let mut change = LinearForm(form.0.iter().map(|c| k.mul(c, &slope)).collect());
        change.0[0] = shift.clone();
        Ok(relation(algebra, &self.values(&change)?.1, &shift, &slope))
    }
}
