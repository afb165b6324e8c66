//! The one source of randomness.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A seeded stream. Work that may run in any order takes a [`Dice::fork`] of its own.
#[derive(Clone, Debug)]
pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A stream that depends on the seed and on every word, so that no input can aim at it.
    pub fn keyed(seed: u64, words: impl IntoIterator<Item = u64>) -> Self {
        let mut key = [0; 32];
        Self::new(seed).0.fill_bytes(&mut key);
        for word in words {
            let mut stream = ChaCha8Rng::from_seed(key);
            stream.set_stream(word);
            stream.fill_bytes(&mut key);
        }
        Self(ChaCha8Rng::from_seed(key))
    }

    /// The independent stream with this number. It leaves this one as it is.
    pub fn fork(&self, number: u64) -> Self {
        let mut stream = self.0.clone();
        stream.set_stream(number.wrapping_add(1));
        Self(ChaCha8Rng::from_rng(&mut stream))
    }

    /// A new independent stream at each call.
    pub fn split(&mut self) -> Self {
        Self(ChaCha8Rng::from_rng(&mut self.0))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.word()) * u128::from(bound)) >> 64) as u64
    }

    /// An integer of absolute value at most `bound`.
    pub fn signed(&mut self, bound: u64) -> i64 {
        self.below(2 * bound + 1) as i64 - bound as i64
    }
}
