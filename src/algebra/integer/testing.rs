//! Seeded numbers for tests.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::{BigInt, BigUint};

pub struct Numbers(ChaCha8Rng);

impl Numbers {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, limit: u64) -> u64 {
        self.0.next_u64() % limit
    }

    /// A number of exactly this many bits.
    pub fn of(&mut self, bits: u64) -> BigUint {
        let words = bits.div_ceil(32);
        let mut n = BigUint::new((0..words).map(|_| self.0.next_u32()).collect());
        if bits > 0 {
            n.set_bit(32 * words - 1, true);
        }
        n >> (32 * words - bits)
    }

    /// A number whose length, at most this many bits, is random too.
    pub fn up_to(&mut self, bits: u64) -> BigUint {
        let bits = self.below(bits + 1);
        self.of(bits)
    }

    pub fn signed(&mut self, bits: u64) -> BigInt {
        let n = BigInt::from(self.of(bits));
        if self.below(2) == 0 { n } else { -n }
    }
}
