//! Arithmetic modulo an odd number without division (Montgomery, 1985).

use num_bigint::BigUint;

/// The words of a residue, lowest first. With an array, the compiler unrolls every loop.
pub trait Words: AsRef<[u64]> + AsMut<[u64]> + Clone + PartialEq {
    fn zero(width: usize) -> Self;
}

impl<const N: usize> Words for [u64; N] {
    fn zero(_: usize) -> Self {
        [0; N]
    }
}

impl Words for Vec<u64> {
    fn zero(width: usize) -> Self {
        vec![0; width]
    }
}

/// The words that residues modulo `n` need. Two spare bits keep every sum from overflowing.
pub fn width(n: &BigUint) -> usize {
    (n.bits() as usize + 2).div_ceil(64)
}

/// Z/n, where x is held as x·R mod n, for R the power of 2 that fills the words.
pub struct Montgomery<'a, W> {
    pub n: &'a BigUint,
    words: W,
    /// -1/n modulo 2^64.
    inverse: u64,
}

impl<'a, W: Words> Montgomery<'a, W> {
    /// `n` is odd, and `W` has at least its [`width`].
    pub fn new(n: &'a BigUint) -> Self {
        let words: W = words_of(n, width(n));
        let low = words.as_ref()[0];
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x)));
        Self { n, words, inverse: (0..5).fold(low, newton).wrapping_neg() }
    }

    pub fn residue(&self, x: impl Into<BigUint>) -> W {
        let width = self.words.as_ref().len();
        words_of(&((x.into() << (64 * width)) % self.n), width)
    }

    /// The GCD of a residue with n.
    pub fn gcd(&self, a: &W) -> BigUint {
        let bytes: Vec<u8> = a.as_ref().iter().flat_map(|word| word.to_le_bytes()).collect();
        crate::algebra::integer::gcd(&BigUint::from_bytes_le(&bytes), self.n)
    }

    #[inline]
    pub fn add(&self, a: &W, b: &W) -> W {
        self.sub(&add_masked(a.clone(), b, u64::MAX), &self.words)
    }

    #[inline]
    pub fn sub(&self, a: &W, b: &W) -> W {
        let mut difference = a.clone();
        let mut borrow = false;
        for (x, &y) in difference.as_mut().iter_mut().zip(b.as_ref()) {
            (*x, borrow) = x.borrowing_sub(y, borrow);
        }
        add_masked(difference, &self.words, u64::from(borrow).wrapping_neg())
    }

    pub fn mul(&self, a: &W, b: &W) -> W {
        let n = self.words.as_ref();
        let mut product = W::zero(n.len());
        let t = &mut product.as_mut()[..n.len()];
        let a = &a.as_ref()[..n.len()];
        for &word in b.as_ref() {
            // t ← (t + a·word + m·n) / 2^64, with m chosen to make the division exact.
            let (low, mut carry) = a[0].carrying_mul(word, t[0]);
            let m = low.wrapping_mul(self.inverse);
            let (_, mut reduced) = n[0].carrying_mul(m, low);
            for j in 1..n.len() {
                let sum;
                (sum, carry) = a[j].carrying_mul_add(word, t[j], carry);
                (t[j - 1], reduced) = n[j].carrying_mul_add(m, sum, reduced);
            }
            t[n.len() - 1] = carry + reduced;
        }
        self.sub(&product, &self.words)
    }

    pub fn square(&self, a: &W) -> W {
        self.mul(a, a)
    }
}

/// Adds `b` if `mask` is all ones, without a branch that could not be predicted.
#[inline]
fn add_masked<W: Words>(mut a: W, b: &W, mask: u64) -> W {
    let mut carry = false;
    for (x, &y) in a.as_mut().iter_mut().zip(b.as_ref()) {
        (*x, carry) = x.carrying_add(y & mask, carry);
    }
    a
}

fn words_of<W: Words>(x: &BigUint, width: usize) -> W {
    let mut words = W::zero(width);
    words.as_mut().iter_mut().zip(x.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
    words
}

#[cfg(test)]
mod tests {
    use std::fmt::Debug;

    use super::*;
    use crate::algebra::integer::testing::Numbers;

    fn agrees_with_division<W: Words + Debug>(bits: u64) {
        let mut numbers = Numbers::new(bits);
        let full = (BigUint::from(1u8) << bits) - 1u8;
        for n in [full, numbers.of(bits) | BigUint::from(1u8), 3u8.into()] {
            let ring = Montgomery::<W>::new(&n);
            let mut samples = vec![BigUint::ZERO, &n - 1u8];
            samples.extend((0..8).map(|_| numbers.of(bits + 9) % &n));
            for (a, b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
                let x = ring.residue(a.clone());
                let y = ring.residue(b.clone());
                assert_eq!(ring.mul(&x, &y), ring.residue(a * b));
                assert_eq!(ring.add(&x, &y), ring.residue(a + b));
                assert_eq!(ring.sub(&x, &y), ring.residue(a + &n - b));
            }
        }
    }

    #[test]
    fn every_width_agrees_with_division() {
        agrees_with_division::<[u64; 2]>(126);
        agrees_with_division::<[u64; 4]>(191);
        agrees_with_division::<Vec<u64>>(638);
        agrees_with_division::<Vec<u64>>(640);
    }
}
