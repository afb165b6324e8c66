//! Numbers known to be prime.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::{is_prime, is_word_prime};
use crate::algebra::dice::Dice;
use crate::error::public::{Error, Result};

/// The most digits of an integer in a sentence.
pub const SENTENCE_DIGITS: usize = 30;

/// A longer number that is refused is not written out.
const MOST_QUOTED_DIGITS: usize = 200;

/// A prime number of any size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(BigUint);

impl Prime {
    /// Fails if `n` is not prime.
    pub fn new(n: impl Into<BigUint>) -> Result<Self> {
        let n = n.into();
        if is_prime(&n) {
            return Ok(Self(n));
        }
        let digits = n.to_string();
        Err(Error::Input(match digits.len() {
            ..=MOST_QUOTED_DIGITS => format!("{digits} is not prime"),
            count => format!("this number of {count} digits is not prime"),
        }))
    }

    /// For a number that has already passed a test.
    pub(in crate::algebra) fn proven(n: BigUint) -> Self {
        Self(n)
    }

    /// The least prime above this one.
    pub fn next(&self) -> Self {
        let mut n = &self.0 + 1u8;
        while !is_prime(&n) {
            n += 1u8;
        }
        Self(n)
    }

    /// The greatest prime below this one, which 2 does not have.
    pub fn previous(&self) -> Option<Self> {
        let below = |n: &BigUint| (!n.is_zero()).then(|| n - 1u8);
        std::iter::successors(below(&self.0), below).find(is_prime).map(Self)
    }

    /// The prime as an integer.
    pub fn get(&self) -> &BigUint {
        &self.0
    }

    /// The residue of least absolute value, which modulo 2 is 0 or 1.
    pub(crate) fn least_residue(&self, n: &BigInt) -> BigInt {
        let p = BigInt::from(self.0.clone());
        let residue = n.mod_floor(&p);
        if &residue * 2 > p { residue - p } else { residue }
    }

    /// Its digits, or `p` where they are too many for a sentence.
    pub(crate) fn in_a_sentence(&self) -> String {
        Some(self.to_string()).filter(|text| text.len() <= SENTENCE_DIGITS).unwrap_or("p".into())
    }

    /// How often it divides a non-zero `n`.
    pub(crate) fn valuation(&self, n: &BigInt) -> u64 {
        super::coprime::divide_out(n.magnitude().clone(), &self.0).1
    }

    pub(crate) fn divides(&self, n: &BigInt) -> bool {
        (n.magnitude() % &self.0).is_zero()
    }
}

/// A random prime of so many bits.
pub fn draw_prime(dice: &mut Dice, bits: u32) -> u64 {
    loop {
        let n = dice.word() >> (u64::BITS - bits) | 1 << (bits - 1) | 1;
        if is_word_prime(n) {
            return n;
        }
    }
}

impl FromStr for Prime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let n: BigUint = text.trim().parse().map_err(|_| {
            Error::Input(format!("{text:?} is not prime, or not written in decimal digits"))
        })?;
        Self::new(n)
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prime_in_another_notation_is_refused_for_its_notation() {
        let refusal = "2^127-1".parse::<Prime>().unwrap_err().to_string();
        assert!(refusal.ends_with("or not written in decimal digits"), "{refusal}");
    }

    #[test]
    fn neighbours() {
        let prime = |n: u128| Prime::new(n).unwrap();
        assert_eq!(prime(2).previous(), None);
        for (below, above) in [(2, 3), (113, 127), ((1 << 64) - 59, (1 << 64) + 13)] {
            assert_eq!(prime(below).next(), prime(above));
            assert_eq!(prime(above).previous(), Some(prime(below)));
        }
    }
}
