//! Numbers known to be prime.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_prime::{PrimalityTestConfig, nt_funcs};
use num_traits::{ToPrimitive, Zero};

use super::sieve::SMALL_PRIMES;
use crate::error::{Error, Result};

/// The most digits of an integer in a sentence.
pub const SENTENCE_DIGITS: usize = 30;

/// Exact below 2^64; above, the Baillie-PSW test, which has no known exception.
pub fn is_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => nt_funcs::is_prime64(word),
        // num-prime goes straight to a modular power, which a small factor can spare us.
        None if SMALL_PRIMES[..100].iter().any(|&p| (n % p).is_zero()) => false,
        None => nt_funcs::is_prime(n, Some(PrimalityTestConfig::bpsw())).probably(),
    }
}

/// A prime number of any size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(BigUint);

impl Prime {
    /// Fails if `n` is not prime.
    pub fn new(n: impl Into<BigUint>) -> Result<Self> {
        let n = n.into();
        if is_prime(&n) { Ok(Self(n)) } else { Err(Error::Input(format!("{n} is not prime"))) }
    }

    /// For a number that has already passed a test.
    pub(super) fn proven(n: BigUint) -> Self {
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

impl FromStr for Prime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let n: BigUint = text.trim().parse().map_err(|_| {
            Error::Input(format!("{text:?} is not prime: it is not a positive whole number"))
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
    fn strong_pseudoprimes_are_refused() {
        let wieferich_square = (1093u32 * 1093).to_string();
        let liars = ["2047", "3215031751", "3825123056546413051", "318665857834031151167461"];
        for text in liars.into_iter().chain(["3317044064679887385961981", &wieferich_square]) {
            assert!(text.parse::<Prime>().is_err(), "{text}");
        }
        // A composite Mersenne number of prime exponent passes the strong test to base 2.
        let mersenne = |exponent: &u32| is_prime(&((BigUint::from(1u8) << exponent) - 1u8));
        let exponents: Vec<u32> = (0..200).filter(mersenne).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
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
