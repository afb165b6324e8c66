//! Integers that certain primes must divide: all that diverge, or all that are bad.
//!
//! Each comes from one frame of small integer forms, and most of its primes belong to the frame.
//! What two frames share is nearly free of those.

pub mod bad;
mod blocks;
mod divergent;
mod numerators;
mod slices;

use num_bigint::BigUint;
use num_traits::One;

use crate::algebra::dice::Dice;
use crate::algebra::integer::gcd;

/// Triangular forms with 1 on the diagonal are as generic as any, and independent modulo every prime.
fn frame(variables: usize, bound: u64, dice: &mut Dice) -> Vec<Vec<i64>> {
    let mut coefficient = |i: usize, j: usize| {
        if j == 0 || j > i + 1 { dice.signed(bound) } else { (j == i + 1).into() }
    };
    (0..=variables).map(|i| (0..=variables).map(|j| coefficient(i, j)).collect()).collect()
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
