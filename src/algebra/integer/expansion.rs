//! Rational numbers from their l-adic digits.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::reconstruct;
use crate::algebra::dice::Dice;
use crate::parallel;

/// Room for the margin of a reconstruction, and for a factor that the probe hides.
const SPARE_BITS: u64 = 100;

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
        let residue = self.probe.mod_floor(&self.modulus).into_parts().1;
        let (numerators, scale) = reconstruct(&[residue], self.modulus.magnitude())?;
        // With the probe's denominator cleared, the numbers are about as long as its numerator.
        let enough =
            (numerators[0].bits() + SPARE_BITS).div_ceil(self.base.ilog2().into()) as usize;
        let scale = BigInt::from(scale);
        self.cleared(&scale, enough.min(self.places()))
            .or_else(|| self.cleared(&scale, self.places()))
    }

    /// The numerators of the numbers times `scale`, from their first places.
    fn cleared(&self, scale: &BigInt, places: usize) -> Option<Vec<BigInt>> {
        let modulus = BigInt::from(self.base).pow(places as u32);
        let residue = |i: usize| {
            let digits = self.digits[..places].iter().rev();
            let number = digits.fold(BigInt::ZERO, |sum, place| sum * self.base + place[i]);
            (number * scale).mod_floor(&modulus).into_parts().1
        };
        let residues: Vec<BigUint> = parallel::map((0..self.digits[0].len()).collect(), residue);
        Some(reconstruct(&residues, modulus.magnitude())?.0)
    }
}
