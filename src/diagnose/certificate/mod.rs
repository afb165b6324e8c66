//! Integers that certain primes must divide: all that diverge, or all that are bad.
//!
//! Each comes from one frame of small integer forms, and most of its primes belong to the frame.
//! What two frames share is nearly free of those. Their products are compared whole: once a prime has
//! spoilt one frame, the later numbers of that frame say nothing about it.

mod blocks;
mod divergent;
mod framed;
mod multiple;
mod numerators;
mod results;
mod slices;
mod steps;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

pub use results::ResultCertifier;
pub use steps::StepCertifier;

use crate::algebra::dice::Dice;
use crate::error::Result;
use crate::geometry::Budget;

/// A source of certificates for the bad primes of one system.
pub trait Certifier: Send + Sync {
    /// The factors of one, for the choice of forms with this number.
    fn factors(&self, choice: u64, budget: &Budget) -> Result<Vec<BigUint>>;
}

/// Triangular forms with 1 on the diagonal are as generic as any, and independent modulo every prime.
fn frame(variables: usize, bound: u64, dice: &mut Dice) -> Vec<Vec<i64>> {
    let mut coefficient = |i: usize, j: usize| {
        if j == 0 || j > i + 1 { dice.signed(bound) } else { (j == i + 1).into() }
    };
    (0..=variables).map(|i| (0..=variables).map(|j| coefficient(i, j)).collect()).collect()
}
