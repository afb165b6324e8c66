//! Factoring over a prime field, after Cantor and Zassenhaus.

use super::{Dense, Quotient, gcd, quotient, sub, trimmed};
use crate::algebra::dice::Dice;
use crate::algebra::field::PrimeField;

/// The pairs (d, product of the factors of degree d) of a monic squarefree polynomial, by increasing d.
fn distinct_degrees<K: PrimeField>(
    k: &K,
    q: &[K::Element],
) -> impl Iterator<Item = (usize, Dense<K>)> {
    let algebra = Quotient::new(k, q.to_vec());
    let (mut rest, mut power, mut degree) = (q.to_vec(), algebra.variable(), 0);
    std::iter::from_fn(move || {
        while rest.len() > 2 * (degree + 1) {
            degree += 1;
            power = algebra.pow(&power, &k.characteristic());
            let common = gcd(k, &rest, &sub(k, power.clone(), &algebra.variable()));
            if common.len() > 1 {
                rest = quotient(k, &rest, &common);
                return Some((degree, common));
            }
        }
        (rest.len() > 1).then(|| (rest.len() - 1, std::mem::take(&mut rest)))
    })
}

fn split<K: PrimeField>(k: &K, q: Dense<K>, degree: usize, dice: &mut Dice) -> Vec<Dense<K>> {
    if q.len() <= degree + 1 {
        return if q.len() > 1 { vec![q] } else { Vec::new() };
    }
    let (algebra, p) = (Quotient::new(k, q.clone()), k.characteristic());
    loop {
        // The trace down to F_p, and for odd p its quadratic character.
        let mut conjugate = trimmed(k, (1..q.len()).map(|_| k.random(dice)).collect());
        let mut trace = conjugate.clone();
        for _ in 1..degree {
            conjugate = algebra.pow(&conjugate, &p);
            trace = super::add(k, trace, &conjugate);
        }
        let part = gcd(k, &q, &sub(k, algebra.pow(&trace, &(&p >> 1)), &[k.one()]));
        if part.len() > 1 && part.len() < q.len() {
            let other = quotient(k, &q, &part);
            return [split(k, part, degree, dice), split(k, other, degree, dice)].concat();
        }
    }
}

/// The monic irreducible factors of a monic squarefree polynomial, by increasing degree.
pub fn factor<K: PrimeField>(k: &K, q: &[K::Element]) -> Vec<Dense<K>> {
    let mut dice = Dice::new(0);
    distinct_degrees(k, q).flat_map(|(degree, part)| split(k, part, degree, &mut dice)).collect()
}

/// For a monic polynomial that is not constant.
pub fn is_irreducible<K: PrimeField>(k: &K, q: &[K::Element]) -> bool {
    distinct_degrees(k, q).next().is_some_and(|(degree, _)| degree + 1 == q.len())
}

/// The distinct roots in the field of a monic polynomial that is not constant.
pub fn roots<K: PrimeField>(k: &K, q: &[K::Element]) -> Vec<K::Element> {
    let algebra = Quotient::new(k, q.to_vec());
    let frobenius = algebra.pow(&algebra.variable(), &k.characteristic());
    let linear = gcd(k, q, &sub(k, frobenius, &algebra.variable()));
    split(k, linear, 1, &mut Dice::new(0)).iter().map(|factor| k.neg(&factor[0])).collect()
}
