//! Factoring over a finite field with Q elements.
//!
//! T^(Q^d) - T is the product of the irreducible polynomials whose degree divides d. Those of one
//! degree are then parted at random, after Cantor and Zassenhaus (1981).

use num_bigint::BigUint;

use super::{Dense, Quotient, add, add_scaled, gcd, quotient, sub, trimmed};
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::control::Control;
use crate::error::Result;

fn size<K: Field>(k: &K) -> BigUint {
    k.characteristic().pow(k.degree() as u32)
}

/// Puts one element of an algebra into many polynomials (Brent and Kung, 1978).
struct Substitution<'a, K: Field> {
    algebra: &'a Quotient<K>,
    /// The first powers of the element, and the next.
    powers: Vec<Dense<K>>,
    stride: Dense<K>,
}

impl<'a, K: Field> Substitution<'a, K> {
    fn new(algebra: &'a Quotient<K>, element: &[K::Element]) -> Self {
        let mut powers = Vec::new();
        let mut stride = vec![algebra.field().one()];
        for _ in 0..algebra.degree().min(2 * algebra.degree().isqrt()) {
            let next = algebra.mul(&stride, element);
            powers.push(std::mem::replace(&mut stride, next));
        }
        Self { algebra, powers, stride }
    }

    fn apply(&self, polynomial: &[K::Element]) -> Dense<K> {
        let mut value = Vec::new();
        for chunk in polynomial.chunks(self.powers.len()).rev() {
            value = self.algebra.mul(&value, &self.stride);
            for (c, power) in chunk.iter().zip(&self.powers) {
                value = add_scaled(self.algebra.field(), value, c, power);
            }
        }
        value
    }
}

/// Each degree with the product of the factors that have it, by increasing degree.
///
/// T^(Q^a) - T^(Q^b) finds the degrees that divide a - b, so one GCD with a product of such
/// differences tests a whole stretch of degrees (Kaltofen and Shoup, 1998).
fn distinct_degrees<K: Field>(
    algebra: &Quotient<K>,
    frobenius: &[K::Element],
    control: &Control,
) -> Result<Vec<(usize, Dense<K>)>> {
    let k = algebra.field();
    let step = Substitution::new(algebra, frobenius);
    let mut near = Vec::new();
    let mut far = algebra.variable();
    for _ in 0..(algebra.degree() / 2).isqrt().max(1) {
        control.check()?;
        let next = step.apply(&far);
        near.push(std::mem::replace(&mut far, next));
    }
    let leap = Substitution::new(algebra, &far);
    let mut rest = algebra.modulus().to_vec();
    let mut parts = Vec::new();
    let mut tested = 0;
    while rest.len() > 2 * (tested + 1) {
        control.check()?;
        let differences: Vec<_> = near.iter().rev().map(|b| sub(k, far.clone(), b)).collect();
        let product = differences.iter().fold(vec![k.one()], |p, factor| algebra.mul(&p, factor));
        let mut stretch = gcd(k, &rest, &product);
        rest = quotient(k, &rest, &stretch);
        for difference in &differences {
            tested += 1;
            let part = gcd(k, &stretch, difference);
            if part.len() > 1 {
                stretch = quotient(k, &stretch, &part);
                parts.push((tested, part));
            }
        }
        far = leap.apply(&far);
    }
    if rest.len() > 1 {
        parts.push((rest.len() - 1, rest));
    }
    Ok(parts)
}

/// The factors of q, which all have this degree. `frobenius` is T^Q modulo a multiple of q.
fn equal_degree<K: Field>(
    k: &K,
    (degree, q): (usize, Dense<K>),
    frobenius: &[K::Element],
    dice: &mut Dice,
    control: &Control,
) -> Result<Vec<Dense<K>>> {
    if q.len() == degree + 1 {
        return Ok(vec![q]);
    }
    let algebra = Quotient::new(k, q.clone());
    let frobenius = algebra.reduce(frobenius.to_vec());
    let conjugation = (degree > 1).then(|| Substitution::new(&algebra, &frobenius));
    loop {
        control.check()?;
        // The trace of a random function is, on each factor, a random element of the field.
        let mut conjugate = trimmed(k, (1..q.len()).map(|_| k.random(dice)).collect());
        let mut trace = conjugate.clone();
        for conjugation in conjugation.iter().cycle().take(degree - 1) {
            conjugate = conjugation.apply(&conjugate);
            trace = add(k, trace, &conjugate);
        }
        let part = gcd(k, &q, &zero_on_half(&algebra, trace));
        if part.len() > 1 && part.len() < q.len() {
            let other = quotient(k, &q, &part);
            let mut factors = equal_degree(k, (degree, part), &frobenius, dice, control)?;
            factors.extend(equal_degree(k, (degree, other), &frobenius, dice, control)?);
            return Ok(factors);
        }
    }
}

/// A function of `a` that vanishes on about half of the field.
fn zero_on_half<K: Field>(algebra: &Quotient<K>, a: Dense<K>) -> Dense<K> {
    let k = algebra.field();
    if k.small_characteristic() != 2 {
        return sub(k, algebra.pow(&a, &(size(k) >> 1)), &[k.one()]);
    }
    (1..k.degree()).fold(a.clone(), |trace, _| add(k, algebra.mul(&trace, &trace), &a))
}

/// The monic irreducible factors of a monic squarefree polynomial, by increasing degree.
pub fn factor<K: Field>(k: &K, q: &[K::Element], control: &Control) -> Result<Vec<Dense<K>>> {
    if q.len() <= 2 {
        return Ok(Vec::from_iter((q.len() == 2).then(|| q.to_vec())));
    }
    let algebra = Quotient::new(k, q.to_vec());
    let frobenius = algebra.pow(&algebra.variable(), &size(k));
    let mut dice = Dice::new(0);
    let mut factors = Vec::new();
    for part in distinct_degrees(&algebra, &frobenius, control)? {
        factors.extend(equal_degree(k, part, &frobenius, &mut dice, control)?);
    }
    Ok(factors)
}

/// Ben-Or's test, for a monic polynomial that is not constant.
pub fn is_irreducible<K: Field>(k: &K, q: &[K::Element]) -> bool {
    let algebra = Quotient::new(k, q.to_vec());
    let mut power = algebra.variable();
    (0..algebra.degree() / 2).all(|_| {
        power = algebra.pow(&power, &size(k));
        gcd(k, q, &sub(k, power.clone(), &algebra.variable())).len() == 1
    })
}
