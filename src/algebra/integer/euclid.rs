//! Euclid's algorithm, many steps at a time.
//!
//! The steps that suit the leading bits of two numbers suit the numbers themselves, as long as
//! they stop halfway through those bits. Taking two words gives Lehmer's algorithm, and taking half
//! of the bits gives the half-GCD, here in Möller's form, which never has to undo a step.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

/// With fewer bits than this to remove, recursion costs more than it saves.
const RECURSION_BITS: u64 = 6000;

/// The greatest common divisor, in less than quadratic time.
pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
        return num_integer::gcd(a, b).into();
    }
    let mut euclid = Euclid::new([a.clone(), b.clone()], 0);
    euclid.reduce(0, u64::MAX);
    let [a, b] = euclid.pair;
    a.max(b)
}

/// Two numbers on their way down, by subtracting multiples of one from the other.
pub(super) struct Euclid {
    pub pair: [BigUint; 2],
    /// The first rows of the matrix, of determinant 1, that takes `pair` back to where it began.
    pub rows: Vec<[BigUint; 2]>,
}

impl Euclid {
    pub fn new(pair: [BigUint; 2], rows: usize) -> Self {
        let row = |i| [0, 1].map(|j| BigUint::from(i == j));
        Self { pair, rows: (0..rows).map(row).collect() }
    }

    /// The index of the larger number.
    pub fn larger(&self) -> usize {
        usize::from(self.pair[0] < self.pair[1])
    }

    /// Takes every step that leaves both numbers at least 2^`floor`, but stops before a quotient of
    /// about `gap` bits or more.
    pub fn reduce(&mut self, floor: u64, gap: u64) {
        let start = self.pair[self.larger()].bits();
        loop {
            let i = self.larger();
            let high = self.pair[i].bits();
            let low = self.pair[1 - i].bits();
            if low <= floor || high - low >= gap {
                return;
            }
            let room = 2 * (high - floor) - 1;
            let advanced = if high - floor > RECURSION_BITS {
                self.reduce_leading(room.min(start / 2).min(high / 4 * 3), high, gap)
            } else {
                self.reduce_words(room.min(128).min(high), high, gap)
            };
            if !advanced {
                let quotient = (&self.pair[i] - (BigUint::one() << floor)) / &self.pair[1 - i];
                if quotient.is_zero() {
                    return;
                }
                self.subtract(i, &quotient);
            }
        }
    }

    /// Takes `quotient` times the other number from number `i`.
    pub fn subtract(&mut self, i: usize, quotient: &BigUint) {
        self.pair[i] -= quotient * &self.pair[1 - i];
        for row in &mut self.rows {
            row[1 - i] += quotient * &row[i];
        }
    }

    /// Takes the steps that the leading `window` of `high` bits decide, if there are any.
    fn reduce_leading(&mut self, window: u64, high: u64, gap: u64) -> bool {
        let shift = high - window;
        let mut leading = Self::new(self.pair.each_ref().map(|x| x >> shift), 2);
        leading.reduce(window / 2 + 1, gap);
        let m = &leading.rows;
        if m[0][1].is_zero() && m[1][0].is_zero() {
            return false;
        }
        let mask = (BigUint::one() << shift) - 1u8;
        let rest = self.pair.each_ref().map(|x| x & &mask);
        self.pair = [(0, 1), (1, 0)]
            .map(|(i, j)| (&leading.pair[i] << shift) + &m[j][j] * &rest[i] - &m[i][j] * &rest[j]);
        for row in &mut self.rows {
            *row = [0, 1].map(|j| &row[0] * &m[0][j] + &row[1] * &m[1][j]);
        }
        true
    }

    /// The same for a window of at most two words.
    fn reduce_words(&mut self, window: u64, high: u64, gap: u64) -> bool {
        let leading = self.pair.each_ref().map(|x| two_words(x, high - window));
        let m = word_steps(leading, window / 2 + 1, gap);
        if m[0][1] == 0 && m[1][0] == 0 {
            return false;
        }
        let pair = &self.pair;
        self.pair = [(0, 1), (1, 0)].map(|(i, j)| &pair[i] * m[j][j] - &pair[j] * m[i][j]);
        for row in &mut self.rows {
            *row = [0, 1].map(|j| &row[0] * m[0][j] + &row[1] * m[1][j]);
        }
        true
    }
}

/// `x >> shift`, which must fit in two words.
fn two_words(x: &BigUint, shift: u64) -> u128 {
    let mut words = x.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
    let [low, middle, high] = [(); 3].map(|()| words.next().unwrap_or(0));
    let bits = shift % 64;
    (low | (middle << 64)) >> bits | (high << 64) << (64 - bits)
}

/// The matrix of [`Euclid::reduce`] for machine integers of fewer than 2·`floor` bits.
fn word_steps(mut pair: [u128; 2], floor: u64, gap: u64) -> [[u64; 2]; 2] {
    let least = 1u128 << floor;
    let mut m = [[1, 0], [0, 1]];
    loop {
        let i = usize::from(pair[0] < pair[1]);
        let high = pair[i];
        let low = pair[1 - i];
        let ends = low < least || high - low < least;
        if ends || u64::from(low.leading_zeros() - high.leading_zeros()) >= gap {
            return m;
        }
        let quotient = (high - least) / low;
        pair[i] -= quotient * low;
        for row in &mut m {
            row[1 - i] += quotient as u64 * row[i];
        }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::super::testing::Numbers;
    use super::*;

    #[test]
    fn agrees_with_the_binary_gcd() {
        let mut numbers = Numbers::new(1);
        for limit in [3, 70, 200, 2000, 30_000] {
            for _ in 0..(60_000 / limit).clamp(12, 300) {
                let [a, b, common] = [(); 3].map(|()| numbers.up_to(limit));
                let a = a * &common;
                let b = b * &common;
                assert_eq!(gcd(&a, &b), a.gcd(&b));
            }
        }
    }

    #[test]
    fn takes_long_runs_of_equal_bits() {
        let ones = |bits: u64| (BigUint::one() << bits) - 1u8;
        for (a, b) in [(128, 129), (640, 64), (30_030, 21_021), (50_000, 50_000), (0, 9000)] {
            assert_eq!(gcd(&ones(a), &ones(b)), ones(a.gcd(&b)));
        }
    }
}
