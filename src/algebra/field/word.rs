//! Prime fields whose elements fit a machine word.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Field, PrimeField};
use crate::algebra::dice::Dice;
use crate::algebra::transform::{FourierPrime, Packing, vectorised};

/// Above this many bits an element is packed as two digits.
const ONE_DIGIT: u32 = 36;
const DIGIT: u32 = 31;

/// The integers modulo a prime below 2^62, each as its least residue.
#[derive(Clone, Debug)]
pub struct Word {
    modulus: u64,
    /// 2^64 over the modulus.
    reciprocal: u64,
    /// For the division of Möller and Granlund (2011), with the modulus shifted to the top.
    wide_reciprocal: u64,
    native: Option<Arc<FourierPrime>>,
}

impl Word {
    pub const LIMIT: u64 = 1 << 62;

    pub fn new(modulus: u64) -> Self {
        let shifted = u128::from(modulus << modulus.leading_zeros());
        let wide_reciprocal = (u128::MAX / shifted) as u64;
        Self { modulus, reciprocal: u64::MAX / modulus, wide_reciprocal, native: None }
    }

    /// A field with the quickest products.
    pub fn fourier(prime: FourierPrime) -> Self {
        let plain = Self::new(prime.get());
        Self { native: Some(Arc::new(prime)), ..plain }
    }

    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    #[inline]
    pub fn balanced(&self, a: u64) -> i64 {
        a as i64 - if a > self.modulus / 2 { self.modulus as i64 } else { 0 }
    }

    pub fn power(&self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, &a) } else { square }
        })
    }

    /// Reduces a number below twice the modulus.
    #[inline]
    fn settle(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.modulus))
    }

    #[inline]
    pub fn reduce(&self, a: u64) -> u64 {
        let quotient = ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64;
        self.settle(a - quotient * self.modulus)
    }

    /// Reduces a number whose upper word is reduced.
    #[inline]
    fn reduce_wide(&self, a: u128) -> u64 {
        let shift = self.modulus.leading_zeros() & 63;
        let a = a << shift;
        let modulus = self.modulus << shift;
        let estimate = (u128::from(self.wide_reciprocal) * (a >> 64)).wrapping_add(a);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (a as u64).wrapping_sub(quotient.wrapping_mul(modulus));
        let fix = std::hint::select_unpredictable(rest > estimate as u64, modulus, 0);
        let rest = rest.wrapping_add(fix);
        rest.min(rest.wrapping_sub(modulus)) >> shift
    }

    #[inline]
    fn reduce_any(&self, a: u128) -> u64 {
        let upper = self.reduce((a >> 64) as u64);
        self.reduce_wide(u128::from(upper) << 64 | u128::from(a as u64))
    }

    /// Reduces a number below 2^100 in size.
    #[inline]
    pub fn reduce_signed(&self, a: i128) -> u64 {
        match i64::try_from(a) {
            Ok(a) if a.unsigned_abs() < 1 << 61 => {
                let offset = self.modulus << (self.modulus.leading_zeros() - 2);
                self.reduce(offset.wrapping_add_signed(a))
            }
            _ => {
                let offset = u128::from(self.modulus << (self.modulus.leading_zeros() - 2)) << 64;
                self.reduce_any(offset.wrapping_add_signed(a))
            }
        }
    }

    #[inline]
    fn append(&self, rest: u64, word: u64) -> u64 {
        self.reduce_wide(u128::from(rest) << 64 | u128::from(word))
    }

    /// Of the number with these digits in base 2^64, lowest first. The modulus may be composite.
    pub fn residue_of_digits(&self, digits: &[u64]) -> u64 {
        digits.iter().rev().fold(0, |rest, &word| self.append(rest, word))
    }

    /// The sum of the products of two slices, as far as the shorter goes.
    pub fn dot_of_slices(&self, a: &[u64], b: &[u64]) -> u64 {
        match self.modulus >> 32 {
            0 => self.reduce_any(dot_of_half_words(a, b)),
            _ => self.dot(a.iter().zip(b)),
        }
    }

    #[inline]
    fn has_one_digit(&self) -> bool {
        self.native.is_some() || self.modulus >> ONE_DIGIT == 0
    }
}

vectorised! {
    /// The upper halves of the products are summed apart, which shows the carries that are lost.
    fn dot_of_half_words(a: &[u64], b: &[u64]) -> u128 {
        let mut wrapped = 0u64;
        let mut upper = 0u64;
        for (&a, &b) in a.iter().zip(b) {
            let product = u64::from(a as u32) * u64::from(b as u32);
            wrapped = wrapped.wrapping_add(product);
            upper += product >> 32;
        }
        (u128::from(upper) << 32) + u128::from(wrapped.wrapping_sub(upper << 32))
    }
}

impl Field for Word {
    type Element = u64;
    type Base = Self;

    fn base(&self) -> &Self {
        self
    }

    fn degree(&self) -> usize {
        1
    }

    fn characteristic(&self) -> BigUint {
        self.modulus.into()
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        self.reduce_signed(n.into())
    }

    fn embed(&self, a: &u64) -> u64 {
        *a
    }

    fn coordinate(&self, a: &u64, _: usize) -> u64 {
        *a
    }

    fn random(&self, dice: &mut Dice) -> u64 {
        dice.below(self.modulus)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.settle(a + b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.settle(a + self.modulus - b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(u128::from(*a) * u128::from(*b))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        let mut rests = (self.modulus, *a);
        let mut factors = (0i64, 1i64);
        while let Some(quotient) = rests.0.checked_div(rests.1) {
            rests = (rests.1, rests.0 - quotient * rests.1);
            factors = (factors.1, factors.0 - quotient as i64 * factors.1);
        }
        (rests.0 == 1).then(|| self.settle(self.modulus.wrapping_add_signed(factors.0)))
    }

    fn packing(&self) -> Packing<'_> {
        let (digits, magnitude) =
            if self.has_one_digit() { (1, self.modulus / 2) } else { (2, 1 << DIGIT) };
        let magnitude = magnitude as f64;
        Packing {
            digits,
            magnitude,
            variance: magnitude * magnitude,
            native: self.native.as_deref(),
        }
    }

    #[inline]
    fn split(&self, a: &u64, mut digit: impl FnMut(usize, i64)) {
        if self.has_one_digit() {
            return digit(0, self.balanced(*a));
        }
        digit(0, (a % (1 << DIGIT)) as i64);
        digit(1, (a >> DIGIT) as i64);
    }

    #[inline]
    fn join(&self, digit: impl Fn(usize) -> i128) -> u64 {
        if self.native.is_some() {
            return self.settle(self.modulus.wrapping_add_signed(digit(0) as i64));
        }
        if self.has_one_digit() {
            return self.reduce_signed(digit(0));
        }
        let place = |i: usize| u128::from(self.reduce_signed(digit(i))) << (DIGIT as usize * i);
        self.reduce_any(place(0) + place(1) + place(2))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let mut sum = 0u128;
        for (&a, &b) in pairs {
            sum += u128::from(a) * u128::from(b);
            if sum >> 127 != 0 {
                sum = self.reduce_any(sum).into();
            }
        }
        self.reduce_any(sum)
    }

    fn add_scaled(&self, target: &mut [u64], &factor: &u64, source: &[u64]) {
        if source.len() < 4 {
            for (target, source) in target.iter_mut().zip(source) {
                *target = self.add(target, &self.mul(&factor, source));
            }
            return;
        }
        if self.modulus < 1 << 31 {
            return add_scaled_half_words(self.modulus, target, factor, source);
        }
        // Shoup's product: one division serves the whole row.
        let ratio = ((u128::from(factor) << 64) / u128::from(self.modulus)) as u64;
        for (target, &source) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(ratio) * u128::from(source)) >> 64) as u64;
            let rest =
                factor.wrapping_mul(source).wrapping_sub(quotient.wrapping_mul(self.modulus));
            *target = self.settle(*target + self.settle(rest));
        }
    }

    fn small_characteristic(&self) -> usize {
        usize::try_from(self.modulus).unwrap_or(usize::MAX)
    }

    fn cover(&self, precision: usize) -> Option<Self> {
        (self.modulus > precision as u64).then(|| self.clone())
    }
}

vectorised! {
    /// Shoup's product for a modulus below 2^31, where a vector multiplies half words.
    fn add_scaled_half_words(modulus: u64, target: &mut [u64], factor: u64, source: &[u64]) {
        let product = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
        let settle = |a: u64| u64::from((a as u32).min((a as u32).wrapping_sub(modulus as u32)));
        let ratio = (factor << 32) / modulus;
        for (target, &source) in target.iter_mut().zip(source) {
            let quotient = product(ratio, source) >> 32;
            *target = settle(*target + settle(product(factor, source) - product(quotient, modulus)));
        }
    }
}

impl PrimeField for Word {
    fn as_word(&self) -> Option<&Word> {
        Some(self)
    }

    fn residue(&self, n: &BigInt) -> u64 {
        let rest = n.iter_u64_digits().rev().fold(0, |rest, word| self.append(rest, word));
        if n.sign() == Sign::Minus { self.neg(&rest) } else { rest }
    }

    fn signed(&self, a: &u64) -> BigInt {
        self.balanced(*a).into()
    }
}
