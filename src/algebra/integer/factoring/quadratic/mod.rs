//! The self-initialising quadratic sieve (Contini, 1997), with one large prime.
//!
//! It gathers squares that are congruent to products of small primes, until some of them multiply to
//! a square on both sides. Its time depends on the size of the number alone, and not on its factors.

mod base;
mod congruences;
mod family;

use std::sync::Mutex;

use num_bigint::BigUint;

use crate::algebra::dice::Dice;
use crate::parallel::lock;
use base::FactorBase;
use congruences::Congruences;
use family::Family;

/// Below these sizes elliptic curves are quicker. Above them the matrix would outgrow its method.
const BITS: std::ops::RangeInclusive<u64> = 100..=240;

/// About how many modular products would take as long as the sieve. Nothing if it does not apply.
pub fn cost(n: &BigUint) -> Option<u64> {
    BITS.contains(&n.bits()).then(|| ((n.bits() as f64 + 56.0) / 9.4).exp2() as u64)
}

/// Any number of threads can work on one.
pub struct QuadraticSieve {
    base: FactorBase,
    congruences: Mutex<Congruences>,
}

impl QuadraticSieve {
    /// For an odd composite of a size that has a [`cost`], which is no power and has no small factor.
    pub fn new(n: &BigUint) -> Self {
        Self { base: FactorBase::new(n), congruences: Mutex::default() }
    }

    /// Sieves one more family of polynomials, and gives a proper factor if that was enough.
    pub fn advance(&self, random: u64, stop: &dyn Fn() -> bool) -> Option<BigUint> {
        let found = Family::draw(&self.base, &mut Dice::new(random)).sieve(stop);
        let mut congruences = lock(&self.congruences);
        found.into_iter().for_each(|congruence| congruences.add(congruence, &self.base.n));
        congruences.factor(&self.base, stop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::integer::is_prime;
    use crate::algebra::integer::testing::Numbers;

    #[test]
    fn it_splits_products_of_two_and_three_primes_and_a_square_times_a_prime() {
        let mut numbers = Numbers::new(1);
        let mut prime = |bits: u64| {
            std::iter::repeat_with(|| numbers.of(bits)).find(is_prime).unwrap_or_default()
        };
        let mut cases = vec![prime(40) * prime(41) * prime(42), prime(35).pow(2) * prime(45)];
        cases.extend((51..72).step_by(2).map(|bits| prime(bits) * prime(bits)));
        for n in cases {
            let sieve = QuadraticSieve::new(&n);
            let factor = (0..5000).find_map(|random| sieve.advance(random, &|| false));
            assert!(
                factor.is_some_and(|it| it.bits() > 1 && it < n && (&n % it).bits() == 0),
                "{n}"
            );
        }
    }
}
