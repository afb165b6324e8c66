//! The primes l whose fields stand in for Q.
//!
//! An l can itself be bad for the system. A system is bad at many of the primes that may be drawn
//! only if it spells them out, so the larger its coefficients, the more primes are drawn from.

use super::Problem;
use crate::algebra::chance::Chance;
use crate::algebra::dice::Dice;
use crate::algebra::field::Word;
use crate::algebra::integer::is_word_prime;
use crate::algebra::sparse::Polynomial;
use crate::algebra::transform::FourierPrime;

/// Coefficients of so many bits in all can hold one in 10,000 of the quick primes.
const QUICK_BITS: u64 = 1 << 18;

/// From this degree on, a cut can be longer than the transforms of the quick primes.
const QUICK_DEGREE: usize = 1 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WorkingPrimes {
    /// The 6·10^7 primes of 49 bits that need no Chinese remaindering in a product.
    Quick,
    /// All 5·10^16 primes of 62 bits.
    Many,
}

impl WorkingPrimes {
    pub fn fit_for(problem: &Problem) -> Self {
        let is_low = problem.polynomials.iter().all(|f| f.degree() < QUICK_DEGREE);
        if coefficient_bits(problem) <= QUICK_BITS && is_low { Self::Quick } else { Self::Many }
    }

    /// That of drawing a bad one, if the coefficients hold as many of them as fit.
    pub fn chance_if_spelt_out(self, problem: &Problem) -> Chance {
        // The bits of each prime, and those of their count.
        let (size, count) = if self == Self::Quick { (48, 25) } else { (61, 55) };
        Chance::of((coefficient_bits(problem) / size) as f64, count)
    }

    /// The field of a random one that is 1 modulo `order`, which is small and odd.
    pub fn draw(self, order: u64, dice: &mut Dice) -> Word {
        if self == Self::Quick {
            return Word::fourier(FourierPrime::draw(order, dice));
        }
        let step = 2 * order;
        let count = Word::LIMIT / 2 / step;
        loop {
            let candidate = (count + dice.below(count)) * step + 1;
            if is_word_prime(candidate) {
                return Word::new(candidate);
            }
        }
    }
}

fn coefficient_bits(problem: &Problem) -> u64 {
    let terms = problem.polynomials.iter().chain(&*problem.nonzero).flat_map(Polynomial::terms);
    terms.map(|term| term.1.bits()).sum()
}
