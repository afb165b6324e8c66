//! Extensions of small prime fields, and the Galois rings above them.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Field, Word};
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::transform::{Packing, vectorised};

/// The products whose digits can be added up in a word before they must be reduced.
const HEADROOM: u32 = 63;

/// F_p[z] modulo an irreducible polynomial of degree at most `N`. An element is its coefficients.
#[derive(Clone, Debug)]
pub struct Extension<const N: usize> {
    prime: u64,
    /// The integers modulo p, or in a Galois ring modulo a power of p.
    base: Word,
    degree: usize,
    /// z^degree as (exponent, coefficient) terms.
    tail: Arc<[(usize, u64)]>,
}

impl<const N: usize> Extension<N> {
    /// Primes and their powers must be below this.
    pub const LIMIT: u64 = 1 << 29;

    /// From a monic irreducible polynomial.
    pub fn new(prime: u64, polynomial: &[u64]) -> Self {
        let (base, degree) = (Word::new(prime), polynomial.len() - 1);
        let terms = polynomial[..degree].iter().enumerate().filter(|term| *term.1 != 0);
        let tail = terms.map(|(exponent, c)| (exponent, base.neg(c))).collect();
        Self { prime, base, degree, tail }
    }

    /// The extension of this degree. Its polynomial is short, and depends on nothing else.
    pub fn of_degree(prime: u64, degree: usize) -> Self {
        let (base, mut dice) = (Word::new(prime), Dice::new(0));
        let mut tries = 0;
        loop {
            let mut polynomial = vec![0; degree + 1];
            let length = (2 + tries / degree).min(degree);
            polynomial[..length].fill_with(|| dice.below(prime.min(3 + tries as u64)));
            polynomial[degree] = 1;
            if dense::is_irreducible(&base, &polynomial) {
                return Self::new(prime, &polynomial);
            }
            tries += 1;
        }
    }

    /// The element with these unreduced coefficients, which are below 2^63.
    #[inline]
    fn fold(&self, wide: &mut [u64]) -> [u32; N] {
        let degree = self.degree;

        for i in (degree..2 * degree - 1).rev() {
            let top = self.base.reduce(wide[i]);
            for &(exponent, c) in self.tail.iter() {
                wide[i - degree + exponent] += top * c;
            }
        }
        let mut element = [0; N];
        for (digit, &wide) in element.iter_mut().zip(&wide[..degree]) {
            *digit = self.base.reduce(wide) as u32;
        }
        element
    }

    #[inline]
    fn is_binary(&self) -> bool {
        N > 4 && self.base.modulus() == 2
    }

    /// The element of a polynomial over F_2 that is given by its bits.
    #[inline]
    fn unpack_bits(&self, mut bits: u64) -> [u32; N] {
        while let top @ 1.. = bits >> self.degree {
            let lower = self.tail.iter().fold(0, |sum, (exponent, _)| sum ^ top << exponent);
            bits ^= top << self.degree ^ lower;
        }
        std::array::from_fn(|i| u32::from(bits as u32 & 1 << i != 0))
    }

    #[inline]
    fn binary_product(a: &[u32; N], b: &[u32; N]) -> u64 {
        let [a, b] =
            [a, b].map(|a| a.iter().zip(0..32).fold(0, |bits, (digit, i)| bits | digit << i));
        carryless(a, b)
    }

    #[inline]
    fn accumulate(&self, wide: &mut [u64], a: &[u32; N], b: &[u32; N]) {
        if N > 4 { convolve_long(wide, &a[..self.degree], b) } else { convolve(wide, a, b) }
    }

    #[inline]
    fn settle(&self, digit: u32) -> u32 {
        digit.min(digit.wrapping_sub(self.base.modulus() as u32))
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

#[inline(always)]
fn convolve<const N: usize>(wide: &mut [u64], a: &[u32], b: &[u32; N]) {
    for (i, &a) in a.iter().enumerate() {
        for (wide, &b) in wide[i..i + N].iter_mut().zip(b) {
            *wide += u64::from(a) * u64::from(b);
        }
    }
}

vectorised! {
    /// Sums in registers, a stretch of the result at a time: overlapping stores would stall.
    fn convolve_long<const N: usize>(wide: &mut [u64], a: &[u32], b: &[u32; N]) {
        const STRETCH: usize = 16;
        let mut padded = [[0; N]; 3];
        padded[1] = *b;
        let padded = padded.as_flattened();
        for start in (0..2 * a.len() - 1).step_by(STRETCH) {
            let mut sums = [0; STRETCH];
            for i in (start + 1).saturating_sub(a.len())..a.len().min(start + STRETCH) {
                for (sum, &b) in sums.iter_mut().zip(&padded[N + start - i..][..STRETCH]) {
                    *sum += u64::from(a[i]) * u64::from(b);
                }
            }
            for (wide, sum) in wide[start..start + STRETCH].iter_mut().zip(sums) {
                *wide += sum;
            }
        }
    }
}

impl<const N: usize> Field for Extension<N> {
    type Element = [u32; N];
    type Base = Word;

    fn base(&self) -> &Word {
        &self.base
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn characteristic(&self) -> BigUint {
        self.prime.into()
    }

    fn zero(&self) -> [u32; N] {
        [0; N]
    }

    fn integer(&self, n: i64) -> [u32; N] {
        self.embed(&self.base.integer(n))
    }

    fn embed(&self, a: &u64) -> [u32; N] {
        std::array::from_fn(|i| if i == 0 { *a as u32 } else { 0 })
    }

    fn coordinate(&self, a: &[u32; N], index: usize) -> u64 {
        a[index].into()
    }

    fn random(&self, dice: &mut Dice) -> [u32; N] {
        std::array::from_fn(|i| if i < self.degree { self.base.random(dice) as u32 } else { 0 })
    }

    #[inline]
    fn is_zero(&self, a: &[u32; N]) -> bool {
        a.iter().all(|&digit| digit == 0)
    }

    #[inline]
    fn add(&self, a: &[u32; N], b: &[u32; N]) -> [u32; N] {
        std::array::from_fn(|i| self.settle(a[i] + b[i]))
    }

    #[inline]
    fn sub(&self, a: &[u32; N], b: &[u32; N]) -> [u32; N] {
        std::array::from_fn(|i| self.settle(a[i] + self.base.modulus() as u32 - b[i]))
    }

    #[inline]
    fn mul(&self, a: &[u32; N], b: &[u32; N]) -> [u32; N] {
        if self.is_binary() {
            return self.unpack_bits(Self::binary_product(a, b));
        }
        let mut wide = [[0; N]; 2];
        self.accumulate(wide.as_flattened_mut(), a, b);
        self.fold(wide.as_flattened_mut())
    }

    fn inverse(&self, a: &[u32; N]) -> Option<[u32; N]> {
        let mut polynomial = vec![0; self.degree + 1];
        polynomial[self.degree] = 1;
        self.tail.iter().for_each(|(exponent, c)| polynomial[*exponent] = self.base.neg(c));
        let a = dense::trimmed(&self.base, a.iter().map(|&digit| digit.into()).collect());
        let inverse = dense::inverse_modulo(&self.base, &a, &polynomial).ok()?;
        Some(std::array::from_fn(|i| inverse.get(i).map_or(0, |&digit| digit as u32)))
    }

    fn packing(&self) -> Packing<'_> {
        Packing { digits: self.degree, magnitude: (self.base.modulus() / 2) as f64, native: None }
    }

    #[inline]
    fn split(&self, a: &[u32; N], mut digit: impl FnMut(usize, i64)) {
        for (place, &value) in a[..self.degree].iter().enumerate() {
            digit(place, self.base.balanced(value.into()));
        }
    }

    #[inline]
    fn join(&self, digit: impl Fn(usize) -> i128) -> [u32; N] {
        if self.is_binary() {
            let places = 0..2 * self.degree - 1;
            return self.unpack_bits(
                places.fold(0, |bits, place| bits | (digit(place) as u64 & 1) << place),
            );
        }
        let mut wide = [[0; N]; 2];
        let wide = wide.as_flattened_mut();
        let offset = self.base.modulus() << (self.base.modulus().leading_zeros() - 3);
        for (place, wide) in wide[..2 * self.degree - 1].iter_mut().enumerate() {
            *wide = match digit(place) {
                small if small.unsigned_abs() < 1 << 60 => offset.wrapping_add_signed(small as i64),
                large => self.base.reduce_signed(large),
            };
        }
        self.fold(wide)
    }

    fn generator(&self) -> [u32; N] {
        std::array::from_fn(|i| u32::from(i == 1))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [u32; N], &'a [u32; N])>) -> [u32; N] {
        if self.is_binary() {
            return self.unpack_bits(pairs.fold(0, |sum, (a, b)| sum ^ Self::binary_product(a, b)));
        }
        let room = ((1 << HEADROOM) / (self.base.modulus().pow(2) * self.degree as u64)).max(1);
        let mut wide = [[0; N]; 2];
        let (wide, mut left) = (wide.as_flattened_mut(), room);
        for (a, b) in pairs {
            if left == 0 {
                wide.iter_mut().for_each(|digit| *digit = self.base.reduce(*digit));
                left = room;
            }
            self.accumulate(wide, a, b);
            left -= 1;
        }
        self.fold(wide)
    }

    fn add_scaled(&self, target: &mut [[u32; N]], factor: &[u32; N], source: &[[u32; N]]) {
        let scalar = factor[1..].iter().all(|&digit| digit == 0).then_some(u64::from(factor[0]));
        for (target, source) in target.iter_mut().zip(source) {
            match scalar {
                Some(0) => return,
                Some(1) => *target = self.add(target, source),
                Some(scalar) => {
                    for (target, &source) in target.iter_mut().zip(&source[..self.degree]) {
                        let sum = u64::from(*target) + scalar * u64::from(source);
                        *target = self.base.reduce(sum) as u32;
                    }
                }
                None if self.is_zero(source) => {}
                None => *target = self.add(target, &self.mul(factor, source)),
            }
        }
    }

    fn small_characteristic(&self) -> usize {
        self.prime as usize
    }

    /// Solving y' = Sy to precision k loses log_p k digits (Lairez and Vaccon, 2016).
    fn cover(&self, precision: usize) -> Option<Self> {
        let modulus = self.prime.checked_pow(1 + (precision.max(1) as u64).ilog(self.prime))?;
        (modulus < Self::LIMIT).then(|| Self { base: Word::new(modulus), ..self.clone() })
    }

    fn project(&self, a: &[u32; N]) -> [u32; N] {
        a.map(|digit| self.base.reduce(digit.into()) as u32)
    }

    fn divide_by_index(&self, a: &[u32; N], index: usize) -> [u32; N] {
        let (mut unit, mut power) = (index as u64, 1);
        while unit.is_multiple_of(self.prime) {
            (unit, power) = (unit / self.prime, power * self.prime);
        }
        let inverse = self.base.inverse(&self.base.reduce(unit)).unwrap_or(0);
        a.map(|digit| self.base.reduce(u64::from(digit) / power * inverse) as u32)
    }
}
