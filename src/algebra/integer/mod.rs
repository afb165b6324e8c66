//! Big integers: primes, factors, and recovering rationals from residues.

mod coprime;
mod euclid;
mod expansion;
mod factoring;
mod lattice;
mod prime;
mod reconstruct;
mod remainder;
mod sieve;
mod simultaneous;
#[cfg(test)]
pub mod testing;
mod univariate;

pub use coprime::coprime_base;
pub use euclid::gcd;
pub use expansion::Expansion;
pub use factoring::{factor, factored_text, prime_divisors_below};
pub use prime::{Prime, SENTENCE_DIGITS, is_prime};
pub use reconstruct::reconstruct;
pub use remainder::{Images, from_words, reconstruct_words};
pub use sieve::{SMALL_LIMIT, primes_between};
pub use univariate::{content, discriminant};
