//! The one source of randomness.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};

/// A seeded stream. Work that may run in any order takes a [`Dice::fork`] of its own.
#[derive(Debug)]
pub struct Dice(ChaCha8Rng);

impl Clone for Dice {
    fn clone(&self) -> Self {
        Self(self.on_stream(0))
    }
}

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
        Self(ChaCha8Rng::from_rng(&mut self.on_stream(number.wrapping_add(1))))
    }

    /// The same key and position, on one of the cipher's streams. Our own is number 0.
    fn on_stream(&self, number: u64) -> ChaCha8Rng {
        let mut stream = ChaCha8Rng::from_seed(self.0.get_seed());
        stream.set_stream(number);
        stream.set_word_pos(self.0.get_word_pos());
        stream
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
