//! Zeros whose multiplicity the characteristic divides.
//!
//! At a smooth point of the curve, x is the ratio of the poles of Trace(x/G) and Trace(1/G). At a
//! singular point only norms are safe: those for the parameters t + λx and t + μx have roots that
//! belong to the same point for one value of x alone.

use super::lift::Probe;
use super::norm::Division;
use super::sweep::{Series, Sweep};
use super::traces::traces;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::reduced::Equation;
use crate::geometry::{Attempt, Form, Miss, Points, Space};

/// N·Trace(x/G) for each free coordinate x, and N·Trace(1/G).
pub struct Fractions<K: Field> {
    numerators: Vec<Dense<K>>,
    denominator: Dense<K>,
}

/// A polynomial over the algebra, lowest coefficient first.
type Relation<K> = Vec<Dense<K>>;

impl<K: Field> Germ<'_, K> {
    pub(super) fn fractions(
        &self,
        series: &Series<K>,
        norm: &[K::Element],
    ) -> Attempt<Fractions<K>> {
        let (k, q) = (&self.space.field, &self.witness.points.q);
        let (algebra, length) = (Quotient::new(k, q.clone()), series.unit.len() + 1);
        let (mut division, start) =
            (Division::new(k, q, length), algebra.spectrum(&series.start[1]));
        let mut inverse = vec![series.start[1].clone()];
        for unit in &series.unit {
            self.space.check()?;
            inverse.push(algebra.times(&division.next(unit.clone(), -1), &start));
        }
        let cleared = |trace: &Dense<K>| dense::truncated(k, dense::mul(k, norm, trace), length);
        let numerators = traces(self.space, &algebra, &series.coordinates, &inverse)?;
        let denominator = inverse.iter().map(|coefficient| algebra.trace(coefficient)).collect();
        Ok(Fractions {
            numerators: numerators.iter().map(cleared).collect(),
            denominator: cleared(&denominator),
        })
    }

    /// The zeros at the roots of q, which are all those of multiplicity m.
    pub(super) fn wild(
        &self,
        pencil: &Pencil<K>,
        cutter: &Equation<K>,
        Fractions { numerators, denominator }: &Fractions<K>,
        (m, q): (usize, &[K::Element]),
    ) -> Attempt<Vec<Points<K>>> {
        let k = &self.space.field;
        let singular = dense::gcd(k, q, denominator);
        let mut parts = Vec::new();
        if singular.len() < q.len() {
            let smooth = dense::quotient(k, q, &singular);
            parts.push(self.solve(pencil, smooth, numerators, denominator.clone())?);
        }
        if singular.len() > 1 {
            let word = |i| k.base().signed(&k.coordinate(&q[0], i)).iter_u64_digits().next();
            let mut dice = Dice::keyed(0, (0..k.degree()).map(|i| word(i).unwrap_or(0)));
            let algebra = Quotient::new(k, singular);
            // A coordinate may be constant on a component, and then makes no parameter. So each is
            // found with one random combination of them all added, which is taken off afterwards.
            let weights: Vec<_> = self.flat.free.iter().map(|_| k.random(&mut dice)).collect();
            let mut mixed = Vec::new();
            for &variable in &self.flat.free {
                let mut form = Form(vec![k.zero(); self.space.dimension + 1]);
                self.flat.free.iter().zip(&weights).for_each(|(j, w)| form.0[j + 1] = w.clone());
                form.0[variable + 1] = k.add(&form.0[variable + 1], &k.one());
                let mut relation =
                    || self.relation(pencil, cutter, &algebra, (m, &form), &mut dice);
                let first = relation()?;
                let second = if first.len() > 2 { relation()? } else { Vec::new() };
                mixed.push(common_root(self.space, algebra.modulus(), [first, second])?);
            }
            let total = weights.iter().fold(k.one(), |sum, w| k.add(&sum, w));
            let scale = k.neg(&k.inverse(&total).ok_or(Miss::Vanishes)?);
            let added = weights
                .iter()
                .zip(&mixed)
                .fold(Vec::new(), |sum, (w, y)| dense::add_scaled(k, sum, w, y));
            let free: Vec<_> =
                mixed.into_iter().map(|y| dense::add_scaled(k, y, &scale, &added)).collect();
            parts.push(self.place(pencil, &algebra, &free));
        }
        Ok(parts)
    }

    /// A polynomial that has a linear form's value as a root, at each zero of multiplicity m.
    fn relation(
        &self,
        pencil: &Pencil<K>,
        cutter: &Equation<K>,
        algebra: &Quotient<K>,
        (m, form): (usize, &Form<K>),
        dice: &mut Dice,
    ) -> Attempt<Relation<K>> {
        let k = &self.space.field;
        let (shift, slope) = (k.random(dice), k.random(dice));
        let mut parameter = self.witness.hyperplanes[pencil.released].plus(k, &slope, form);
        parameter.0[0] = k.add(&parameter.0[0], &shift);
        let (witness, _) = self.slide(pencil, &parameter)?;
        let germ = Germ::new(self.space, &witness, self.pool)?;
        let pencil = Pencil::releasing(k, self.dimension(), pencil.released);
        let norm = Sweep::along(&germ, &pencil, Probe::Polynomial(cutter))?.norm.polynomial();
        let factor = dense::squarefree(k, &norm).into_iter().find(|factor| factor.0 == m);
        // Horner's scheme at t + shift + slope·x.
        let (offset, mut relation) = ([shift, k.one()], Relation::<K>::new());
        for c in factor.ok_or(Miss::Refuted)?.1.into_iter().rev() {
            let mut carried = dense::constant(k, c);
            for entry in &mut relation {
                let next = dense::scale(k, &slope, entry);
                *entry = dense::add(
                    k,
                    algebra.mul(entry, &offset),
                    &std::mem::replace(&mut carried, next),
                );
            }
            relation.push(carried);
        }
        Ok(relation)
    }
}

/// The one common root of two polynomials over K[T]/(q), of which the first has a unit in the lead.
/// Euclid's algorithm runs on each factor of q apart where it meets a zero divisor.
fn common_root<K: Field>(
    space: &Space<K>,
    q: &[K::Element],
    [mut a, mut b]: [Relation<K>; 2],
) -> Attempt<Dense<K>> {
    let (k, algebra) = (&space.field, Quotient::new(&space.field, q.to_vec()));
    a.iter_mut().chain(&mut b).for_each(|entry| *entry = algebra.reduce(std::mem::take(entry)));
    loop {
        space.check()?;
        while b.pop_if(|lead| lead.is_empty()).is_some() {}
        let Some((lead, tail)) = b.split_last() else { break };
        let inverse = match algebra.inverse(lead) {
            Ok(inverse) => inverse,
            Err(factor) => {
                let other = Quotient::new(k, dense::quotient(k, q, &factor));
                let here = common_root(space, &factor, [a.clone(), b.clone()])?;
                let gap = dense::sub(k, common_root(space, other.modulus(), [a, b])?, &here);
                let scale =
                    other.inverse(&other.reduce(factor.clone())).or(Err(Miss::Coincides))?;
                return Ok(dense::add(k, dense::mul(k, &other.mul(&gap, &scale), &factor), &here));
            }
        };
        while let Some(top) = (a.len() > tail.len()).then(|| a.pop()).flatten() {
            let (factor, start) = (algebra.mul(&top, &inverse), a.len() - tail.len());
            for (entry, other) in a[start..].iter_mut().zip(tail) {
                *entry = dense::sub(k, std::mem::take(entry), &algebra.mul(&factor, other));
            }
        }
        std::mem::swap(&mut a, &mut b);
    }
    let [constant, lead] = &a[..] else { return Err(Miss::Coincides.into()) };
    let inverse = algebra.inverse(lead).or(Err(Miss::Coincides))?;
    Ok(dense::sub(k, Vec::new(), &algebra.mul(constant, &inverse)))
}
