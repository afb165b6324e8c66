//! Big integers: primes, factors, and recovering rationals from residues.

mod coprime;
mod euclid;
mod prime;
mod reconstruct;
mod remainder;
#[cfg(test)]
pub mod testing;

pub use coprime::coprime_base;
pub use euclid::gcd;
pub use prime::{Prime, is_prime};
pub use reconstruct::reconstruct;
pub use remainder::reconstruct_words;
