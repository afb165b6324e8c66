//! Big integers: primes, factors, and recovering rationals from residues.

mod coprime;
mod euclid;
mod expansion;
mod factoring;
mod hermite;
mod lattice;
mod prime;
mod reconstruct;
mod remainder;
mod sieve;
mod simultaneous;
#[cfg(test)]
pub mod testing;
mod univariate;

pub use coprime::{common, coprime_base, coprime_part, product};
pub use euclid::gcd;
pub use expansion::Expansion;
pub use factoring::{
    CLEARED_BITS, FactorBudget, Factors, factor, factored_text, prime_divisors_below, rough_part,
};
pub use hermite::least_relation;
pub use prime::{Prime, SENTENCE_DIGITS, draw_prime};
pub use reconstruct::reconstruct;
pub use remainder::{Images, from_words, reconstruct_words};
pub use sieve::{SMALL_LIMIT, primes_between};
pub use univariate::{content, discriminant, without_content};

pub use crate::check::primality::{is_prime, is_word_prime};
