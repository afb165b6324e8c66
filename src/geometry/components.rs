//! The components of a set that are irreducible over the prime field.
//!
//! Factor q over the working field, group the factors into the components over that field, and
//! join those that Frobenius takes into each other. A section by generic hyperplanes keeps an
//! irreducible set of positive dimension irreducible (Bertini), which is all that is left to chance.
//!
//! Here the witness's own hyperplanes are that section, and the trace test takes a random form. A
//! grouping that is too fine fails `Set::check_whole`, and is tried again with more powers.
//! Conjugates are matched by the values of another random form, which must tell the components
//! apart (else `Miss::Coincides`).

use std::sync::Arc;

use super::parameter::Powers;
use super::{Attempt, LinearForm, Miss, Piece, Points, Set, Space, Witness, unless_missed};
use crate::algebra::dense::{self, Dense, Quotient};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;

impl<K: Field> Set<K> {
    /// The irreducible components, each one regular piece on the same hyperplanes.
    pub fn components(&self, space: &Space<K>, dice: &Dice) -> Attempt<Vec<Self>> {
        let of_piece = |number: usize, piece: &Arc<Piece<K>>| {
            if piece.is_irreducible {
                return Ok(vec![Self { pieces: vec![piece.clone()] }]);
            }
            let mut dice = dice.fork(number as u64);
            let parts = over_the_field(space, piece, &mut dice)?;
            let orbits = join_conjugates(space, piece, parts, &mut dice)?;
            Ok(orbits.iter().map(|q| part(space, piece, q)).collect::<Vec<_>>())
        };
        Ok(self.regular(space)?.map(&of_piece)?.concat())
    }

    /// Of a finite set, the points whose coordinates lie in the prime field.
    pub fn rational_points(&self, space: &Space<K>) -> Self {
        let k = &space.field;
        // The roots of x^p - x are exactly the prime field, so nothing here is drawn.
        let fixed = |points: &Points<K>| {
            points.coordinates.iter().fold(points.q.clone(), |q, x| {
                let algebra = Quotient::new(k, q);
                let x = algebra.reduce(x.clone());
                let moved = dense::sub(k, algebra.pow(&x, &k.characteristic()), &x);
                dense::gcd(k, algebra.modulus(), &moved)
            })
        };
        let [rational, _] = self.split(k, |points| {
            let parts = points.representatives(space);
            parts.iter().fold(vec![k.one()], |q, part| dense::mul(k, &q, &fixed(part)))
        });
        rational
    }
}

fn part<K: Field>(space: &Space<K>, piece: &Arc<Piece<K>>, q: &[K::Element]) -> Set<K> {
    let [pieces, _] = piece.split(&space.field, q);
    Set { pieces }
}

/// The factors of a piece's q that belong to its components over the working field.
fn over_the_field<K: Field>(
    space: &Space<K>,
    piece: &Arc<Piece<K>>,
    dice: &mut Dice,
) -> Attempt<Vec<Dense<K>>> {
    let k = &space.field;
    let factors = dense::factor(k, &piece.points().q, &space.budget.control)?;
    if space.is_finite(piece.dimension()) || factors.len() == 1 {
        return Ok(factors);
    }
    let germ = piece.germ(space)?;
    let mut powers = 1;
    while powers <= 4 * germ.degree() {
        let form = LinearForm::random(k, space.dimension, dice);
        if let Some(groups) = germ.groups(&factors, &form, powers)?
            // If all other groups are whole, so is the first.
            && are_whole(space, piece, &groups[1..], dice)?
        {
            return Ok(groups);
        }
        powers *= 2;
    }
    Err(Miss::Refuted.into())
}

fn are_whole<K: Field>(
    space: &Space<K>,
    piece: &Arc<Piece<K>>,
    groups: &[Dense<K>],
    dice: &mut Dice,
) -> Attempt<bool> {
    for q in groups {
        if unless_missed(part(space, piece, q).check_whole(space, dice.split()))?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The products of `parts` over the orbits of Frobenius.
fn join_conjugates<K: Field>(
    space: &Space<K>,
    piece: &Arc<Piece<K>>,
    parts: Vec<Dense<K>>,
    dice: &mut Dice,
) -> Attempt<Vec<Dense<K>>> {
    let k = &space.field;
    if k.degree() == 1 || parts.len() == 1 {
        return Ok(parts);
    }
    // A component is known by the values of one form at its witness points.
    let form = LinearForm::random(k, space.dimension, dice);
    let mark = |points: &Points<K>| Powers::new(space, points, &form)?.polynomial();
    let witnesses: Vec<_> =
        parts.iter().map(|q| piece.witness.with(piece.points().restrict(k, q))).collect();
    let marks: Vec<_> = witnesses.iter().map(|one| mark(&one.points)).collect::<Attempt<_>>()?;
    let image = |index: usize| -> Attempt<usize> {
        if parts.iter().filter(|q| q.len() == parts[index].len()).count() == 1 {
            return Ok(index);
        }
        // The pool has its coefficients in the prime field, so it serves the conjugate too.
        let conjugate = Piece::regular(conjugate(k, &witnesses[index]), piece.pool.clone());
        let wanted = mark(&conjugate.moved(space, &piece.witness.hyperplanes)?.0.points)?;
        let found: Vec<_> = (0..marks.len()).filter(|&other| marks[other] == wanted).collect();
        if let [other] = found[..] { Ok(other) } else { Err(Miss::Coincides.into()) }
    };
    let mut seen = vec![false; parts.len()];
    let mut orbits = Vec::new();
    for start in 0..parts.len() {
        let mut product = vec![k.one()];
        let mut index = start;
        while !std::mem::replace(&mut seen[index], true) {
            product = dense::mul(k, &product, &parts[index]);
            index = image(index)?;
        }
        if product.len() > 1 {
            orbits.push(product);
        }
    }
    Ok(orbits)
}

/// With every coefficient raised to the p-th power.
fn conjugate<K: Field>(k: &K, witness: &Witness<K>) -> Witness<K> {
    let p = k.characteristic();
    let raised = |a: &Dense<K>| a.iter().map(|c| k.pow(c, &p)).collect::<Vec<_>>();
    let Points { q, coordinates } = &witness.points;
    Witness {
        hyperplanes: witness.hyperplanes.iter().map(|h| LinearForm(raised(&h.0))).collect(),
        points: Points { q: raised(q), coordinates: coordinates.iter().map(raised).collect() },
    }
}
