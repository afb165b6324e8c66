//! Rational numbers from their l-adic digits.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::reconstruct;
use crate::algebra::dice::Dice;
use crate::parallel;

/// The digits so far of some numbers.
pub struct Expansion {
    base: u64,
    /// For each place, the digit of each number.
    digits: Vec<Vec<i64>>,
    /// The base to the number of places.
    modulus: BigInt,
    /// A random combination of the numbers. It is a short fraction once they all are.
    probe: BigInt,
    next_try: usize,
}

impl Expansion {
    pub fn new(base: u64) -> Self {
        Self { base, digits: Vec::new(), modulus: 1.into(), probe: BigInt::ZERO, next_try: 2 }
    }

    pub fn places(&self) -> usize {
        self.digits.len()
    }

    /// Takes the next digit of each number. Gives their numerators over a common denominator, once
    /// there are places enough.
    pub fn push(&mut self, place: Vec<i64>) -> Option<Vec<BigInt>> {
        let mut dice = Dice::new(0);
        let sum: i128 = place.iter().map(|&digit| i128::from(digit * dice.signed(255))).sum();
        self.probe += &self.modulus * sum;
        self.modulus *= self.base;
        self.digits.push(place);
        if self.places() < self.next_try {
            return None;
        }
        self.next_try += 1 + self.next_try / 24;
        let residue = |n: &BigInt| n.mod_floor(&self.modulus).into_parts().1;
        let (_, scale) = reconstruct(&[residue(&self.probe)], self.modulus.magnitude())?;
        let scale = BigInt::from(scale);
        let scaled = |i: usize| {
            let number = self
                .digits
                .iter()
                .rev()
                .fold(BigInt::ZERO, |sum, place| sum * self.base + place[i]);
            residue(&(number * &scale))
        };
        let residues: Vec<BigUint> = parallel::map((0..self.digits[0].len()).collect(), scaled);
        Some(reconstruct(&residues, self.modulus.magnitude())?.0)
    }
}
