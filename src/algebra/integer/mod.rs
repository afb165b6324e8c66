//! Big integers: primes, factors, and recovering rationals from residues.

mod prime;

pub use prime::{Prime, is_prime};
