//! Products in an extension of F_2, on the bits of a word.

use crate::algebra::transform::vectorised;

#[derive(Debug)]
pub struct Binary {
    degree: usize,
    /// For each byte of what a product has from z^degree up, the remainder of each of its values.
    remainders: [[u32; 256]; 4],
}

impl Binary {
    /// `tail` is z^degree as (exponent, 1) terms, and the degree is at most 32.
    pub fn new(degree: usize, tail: &[(usize, u64)]) -> Self {
        let tail = tail.iter().fold(0u64, |bits, term| bits | 1 << term.0);
        let mut remainders = [[0; 256]; 4];
        let mut power = tail;
        for table in &mut remainders {
            for bit in (0..8).map(|i| 1 << i) {
                (0..bit).for_each(|lower| table[bit + lower] = table[lower] ^ power as u32);
                power <<= 1;
                if power >> degree != 0 {
                    power ^= 1 << degree | tail;
                }
            }
        }
        Self { degree, remainders }
    }

    #[inline]
    fn remainder(&self, bits: u64) -> u32 {
        let bytes = ((bits >> self.degree) as u32).to_le_bytes();
        let low = (bits & ((1 << self.degree) - 1)) as u32;
        self.remainders
            .iter()
            .zip(bytes)
            .fold(low, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    }

    pub fn dot<'a, const N: usize>(
        &self,
        pairs: impl Iterator<Item = (&'a [u32; N], &'a [u32; N])>,
    ) -> [u32; N] {
        let sum = pairs.fold(0, |sum, (a, b)| sum ^ carryless(bits(a), bits(b)));
        let mut element = [0; N];
        add_bits(&mut element, self.remainder(sum));
        element
    }

    pub fn add_scaled<const N: usize>(
        &self,
        target: &mut [[u32; N]],
        factor: &[u32; N],
        source: &[[u32; N]],
    ) {
        let factor = bits(factor);
        for (target, source) in target.iter_mut().zip(source) {
            if let source @ 1.. = bits(source) {
                add_bits(target, self.remainder(carryless(factor, source)));
            }
        }
    }

    /// The element with these digits, as many as a product has.
    #[inline]
    pub fn join<const N: usize>(&self, digit: impl Fn(usize) -> i128) -> [u32; N] {
        let places = 0..2 * self.degree - 1;
        let product = places.fold(0, |bits, place| bits | (digit(place) as u64 & 1) << place);
        let mut element = [0; N];
        add_bits(&mut element, self.remainder(product));
        element
    }
}

vectorised! {
    fn bits<const N: usize>(digits: &[u32; N]) -> u32 {
        digits.iter().zip(0..32).fold(0, |bits, (digit, i)| bits | digit << i)
    }

    fn add_bits<const N: usize>(digits: &mut [u32; N], bits: u32) {
        digits.iter_mut().zip(0..32).for_each(|(digit, i)| *digit ^= bits >> i & 1);
    }
}

/// The product of two polynomials over F_2. With three bits left out between any two that are
/// multiplied, no carry reaches the next.
#[inline]
fn carryless(a: u32, b: u32) -> u64 {
    let every_fourth = |first: usize| 0x1111_1111_1111_1111u64 << first;
    let part = |x: u32, first| u64::from(x) & every_fourth(first);
    let bits =
        |first: usize| (0..4).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (4 + first - i) % 4)));
    (0..4).fold(0, |product, first| product | bits(first) & every_fourth(first))
}
