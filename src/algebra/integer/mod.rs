//! Big integers: primes, factors, and recovering rationals from residues.

mod coprime;
mod euclid;
mod expansion;
mod factoring;
mod lattice;
mod primality;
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
pub use primality::{is_prime, is_word_prime};
pub use prime::{Prime, SENTENCE_DIGITS};
pub use reconstruct::reconstruct;
pub use remainder::{Images, from_words, reconstruct_words};
pub use sieve::{SMALL_LIMIT, primes_between};
pub use univariate::{content, discriminant, without_content};
