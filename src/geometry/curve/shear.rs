//! Zeros from norms alone, where no trace shows them.
//!
//! The norms for the parameters t + λy and t + μy have roots that belong to the same point for one
//! value of y alone. All other zeros are known by then, so a norm is needed only to as many
//! coefficients as these have multiplicity in all.
//!
//! The parameters must keep the zeros apart, which `points_from_values` checks.

use super::sweep::Sweep;
use super::{Germ, Pencil};
use crate::algebra::dense::{self, Dense, Quotient, SquarefreeParts};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::reduced::Equation;
use crate::geometry::parameter::Powers;
use crate::geometry::{Attempt, LinearForm, Miss, Points, Witness, points_from_values};

impl<K: Field> Germ<'_, K> {
    /// The zeros at the roots of `sought`, which with the `known` ones are all that the cutter has.
    pub(super) fn by_norms(
        &self,
        pencil: &Pencil<K>,
        cutter: &Equation<K>,
        known: &[(usize, Points<K>)],
        sought: &SquarefreeParts<K>,
        dice: &mut Dice,
    ) -> Attempt<Vec<(usize, Points<K>)>> {
        let k = &self.space.field;
        let free = &self.flat.free;
        // A coordinate may be constant on a component, and then makes no parameter. So each is
        // found with one random form added, which is taken off afterwards.
        let mut added = LinearForm(vec![k.zero(); self.space.dimension + 1]);
        free.iter().map(|j| j + 1).chain([0]).for_each(|place| added.0[place] = k.random(dice));
        let shears = if sought.iter().all(|(_, q)| q.len() == 2) { 1 } else { 2 };
        let mut slopes = Vec::new();
        let mut parameters = Vec::new();
        for j in free.iter().flat_map(|&j| vec![j; shears]) {
            let mut y = added.clone();
            y.0[j + 1] = k.add(&y.0[j + 1], &k.one());
            let slope = k.random(dice);
            parameters.push(self.witness.hyperplanes[pencil.released].plus(k, &slope, &y));
            slopes.push(slope);
        }
        let degree = sought.iter().map(|(m, q)| m * (q.len() - 1)).sum();
        let mut norms = Vec::new();
        for (witness, _) in self.slides(pencil, &Vec::from_iter(&parameters))? {
            norms.push(self.rest_of_norm(&witness, pencil.released, cutter, known, degree)?);
        }
        let class = |(m, q): &(usize, Dense<K>)| {
            let sheared = |index: usize| {
                let factor = norms[index].iter().find(|factor| factor.0 == *m);
                Attempt::Ok((slopes[index].clone(), factor.ok_or(Miss::Refuted)?.1.clone()))
            };
            let pair = |j: usize| Ok([sheared(shears * j)?, sheared(shears * j + shears - 1)?]);
            let pairs: Vec<_> = (0..free.len()).map(pair).collect::<Attempt<_>>()?;
            let mixed = points_from_values(self.space, q, &pairs)?.coordinates;
            let algebra = Quotient::new(k, q.clone());
            Ok((*m, self.place(pencil, &algebra, &self.unmixed(mixed, &added)?)))
        };
        sought.iter().map(class).collect()
    }

    /// The factor of this degree that the known zeros leave of the norm from another witness.
    fn rest_of_norm(
        &self,
        witness: &Witness<K>,
        released: usize,
        cutter: &Equation<K>,
        known: &[(usize, Points<K>)],
        degree: usize,
    ) -> Attempt<SquarefreeParts<K>> {
        let k = &self.space.field;
        let germ = Germ::new(self.space, witness, self.pool)?;
        let pencil = Pencil::releasing(k, self.dimension(), released);
        let mut sweep = Sweep::along(&germ, &pencil, cutter, degree)?;
        sweep.extend(degree)?;
        let mut rest = sweep.norm.polynomial();
        for (m, points) in known {
            let q =
                Powers::new(self.space, points, &witness.hyperplanes[released])?.polynomial()?;
            let scale = k.inverse(&q[0]).ok_or(Miss::Vanishes)?;
            let inverse = dense::series_inverse(k, &dense::scale(k, &scale, &q), degree + 1);
            for _ in 0..*m {
                rest = dense::truncated(k, dense::mul(k, &rest, &inverse), degree + 1);
            }
        }
        Ok(dense::squarefree(k, &rest))
    }

    /// The free coordinates, from their sums with one form in them.
    fn unmixed(&self, mixed: Vec<Dense<K>>, added: &LinearForm<K>) -> Attempt<Vec<Dense<K>>> {
        let k = &self.space.field;
        let weights = || self.flat.free.iter().map(|&j| &added.0[j + 1]);
        let total = weights().fold(k.one(), |sum, w| k.add(&sum, w));
        let scale = k.neg(&k.inverse(&total).ok_or(Miss::Vanishes)?);
        let start = dense::constant(k, added.constant().clone());
        let sum = weights().zip(&mixed).fold(start, |sum, (w, y)| dense::add_scaled(k, sum, w, y));
        Ok(mixed.into_iter().map(|y| dense::add_scaled(k, y, &scale, &sum)).collect())
    }
}
