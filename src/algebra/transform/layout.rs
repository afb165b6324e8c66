//! Polynomials over a field as spectra, by Kronecker substitution of the digits of an element.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use smallvec::{SmallVec, smallvec};

use super::buffer::Buffer;
use super::butterflies::{accumulate, combine, forward, inverse};
use super::lanes::{Block, WIDTH};
use super::prime::{DRAWN_TWO_ADICITY, FourierPrime, TWO_ADICITY, Tables};
use crate::algebra::field::Field;

/// How the elements of a field are written as polynomials with small integer digits.
#[derive(Clone, Copy)]
pub struct Packing<'a> {
    pub digits: usize,
    /// The largest absolute value of a digit, at most 2^36 unless the field is native.
    pub magnitude: f64,
    /// The mean square of a digit of a random element. Their mean is 0.
    pub variance: f64,
    /// The field's own prime, if it has the roots of unity.
    pub native: Option<&'a FourierPrime>,
}

/// The values of a polynomial, one prime after the other. Empty for zero.
#[derive(Clone, Debug, Default)]
pub struct Spectrum(pub(super) Buffer);

impl Spectrum {
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

/// The term weight·left·right of a sum, by the indices of its factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Product {
    pub weight: i64,
    pub left: usize,
    pub right: usize,
}

/// How large a sum of products of elements can be.
#[derive(Clone, Copy)]
pub struct Load {
    /// It is no larger than this many products.
    pub terms: f64,
    /// If the elements are random, the sum of the squares of the weights of the products.
    pub energy: Option<f64>,
}

/// An integer up to this part of the modulus is the only one of its class that is reduced, since
/// the next is at least 0.51 of it in size. That holds for the product of two primes too.
const ROOM: f64 = 0.49;

/// Two small digits share a lane, this many bits apart. A product then has three slots in it.
const SLOT: u32 = 16;

/// A slot has room for this many standard deviations of a sum of random products.
const DEVIATIONS: f64 = 9.0;

/// The most digits that are paired.
const MOST_PAIRED: usize = 32;

/// The shape of the spectra that can hold sums of products of some length.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(super) primes: SmallVec<[Arc<Tables>; 2]>,
    /// For each prime.
    pub(super) blocks: usize,
    /// The lanes of an element. A product has twice as many, less one.
    lanes: usize,
    is_paired: bool,
}

impl Layout {
    /// The most coefficients that a layout can hold.
    pub fn max_length<K: Field>(field: &K) -> usize {
        match field.packing() {
            Packing { native: Some(_), .. } => 1 << DRAWN_TWO_ADICITY,
            Packing { digits, .. } => (1 << TWO_ADICITY) / (2 * digits - 1),
        }
    }

    /// For results of `length` coefficients, each no larger than `terms` products of elements.
    pub fn new<K: Field>(field: &K, length: usize, terms: f64) -> Self {
        Self::with_rows(field, length, Load { terms, energy: None }, 1)
    }

    /// The same, with roots also for transforms across this many rows of spectra.
    pub fn with_rows<K: Field>(field: &K, length: usize, load: Load, rows: usize) -> Self {
        let Packing { digits, magnitude, variance, native } = field.packing();
        let bound = magnitude * magnitude * load.terms * digits as f64;
        let spread = |energy: f64| DEVIATIONS * variance * (energy * digits as f64).sqrt();
        let likely = load.energy.map_or(bound, spread).min(bound);
        let is_paired = (3..=MOST_PAIRED).contains(&digits) && likely < f64::from(1 << (SLOT - 1));
        let lanes = if is_paired { digits.div_ceil(2) } else { digits };
        let least = (length * (2 * lanes - 1)).div_ceil(WIDTH).max(1);
        let blocks = least.next_multiple_of((least.next_power_of_two() / 16).max(1));
        let tables = |prime: &FourierPrime| prime.tables(blocks.max(rows));
        let [first, second] = FourierPrime::shared();
        let primes = match native {
            Some(prime) => smallvec![tables(prime)],
            None if is_paired || bound < ROOM * first.get() as f64 => smallvec![tables(first)],
            None => {
                debug_assert!(bound < ROOM * first.get() as f64 * second.get() as f64);
                smallvec![tables(first), tables(second)]
            }
        };
        Self { primes, blocks, lanes, is_paired }
    }

    /// The size of one spectrum.
    pub fn bytes(&self) -> usize {
        self.primes.len() * self.blocks * size_of::<Block>()
    }

    pub fn forward<K: Field>(&self, field: &K, coefficients: &[K::Element]) -> Spectrum {
        if coefficients.is_empty() {
            return Spectrum::default();
        }
        let size = self.blocks.next_power_of_two();
        let mut data = Buffer::zeros(size + (self.primes.len() - 1) * self.blocks);
        let stride = 2 * self.lanes - 1;
        let filled = ((coefficients.len() - 1) * stride + self.lanes).div_ceil(WIDTH);
        self.write_digits(field, coefficients, &mut data);
        let copy = Buffer::copy_of(&data[..if self.primes.len() > 1 { filled } else { 0 }]);
        forward(&self.primes[0], &mut data[..size], filled, self.blocks);
        if let Some(second) = self.primes.get(1) {
            let data = &mut data[self.blocks..];
            data[..filled].copy_from_slice(&copy);
            data[filled..].fill(Block::ZERO);
            forward(second, data, filled, self.blocks);
        }
        data.truncate(self.primes.len() * self.blocks);
        Spectrum(data)
    }

    fn write_digits<K: Field>(&self, field: &K, coefficients: &[K::Element], data: &mut [Block]) {
        if self.lanes == 1 {
            for (block, chunk) in data.iter_mut().zip(coefficients.chunks(WIDTH)) {
                for (lane, coefficient) in block.0.iter_mut().zip(chunk) {
                    field.split(coefficient, |_, digit| *lane = digit as f64);
                }
            }
            return;
        }
        for (coefficient, first) in coefficients.iter().zip((0..).step_by(2 * self.lanes - 1)) {
            let mut put =
                |lane: usize, value: i64| data[lane / WIDTH].0[lane % WIDTH] = value as f64;
            if !self.is_paired {
                field.split(coefficient, |place, digit| put(first + place, digit));
                continue;
            }
            let mut digits = [[0; 2]; MOST_PAIRED / 2];
            field.split(coefficient, |place, digit| digits.as_flattened_mut()[place] = digit);
            for (lane, [low, high]) in (first..).zip(&digits[..self.lanes]) {
                put(lane, low + (high << SLOT));
            }
        }
    }

    /// The coefficients in a range, zeros included.
    pub fn inverse<K: Field>(
        &self,
        field: &K,
        spectrum: Spectrum,
        range: Range<usize>,
    ) -> Vec<K::Element> {
        if spectrum.is_zero() {
            return vec![field.zero(); range.len()];
        }
        let [lower, upper] = self.residues(spectrum);
        let stride = 2 * self.lanes - 1;
        if self.is_paired {
            let element = |i: usize| {
                let digits =
                    unpaired((i * stride..).take(stride).map(|it| lane(&lower, it) as i64));
                field.join(|place| digits[place].into())
            };
            return range.map(element).collect();
        }
        if upper.is_empty() {
            return range.map(|i| field.join(|place| lane(&lower, i * stride + place))).collect();
        }
        let first = self.first_prime();
        let digit = |i| lane(&lower, i) + first * lane(&upper, i);
        range.map(|i| field.join(|place| digit(i * stride + place))).collect()
    }

    /// The first coefficients as integers, for a field of one digit that is not native.
    pub fn integers(&self, spectrum: Spectrum, length: usize) -> Vec<i128> {
        if spectrum.is_zero() {
            return vec![0; length];
        }
        let [lower, upper] = self.residues(spectrum);
        let first = self.first_prime();
        let above = |i| if upper.is_empty() { 0 } else { first * lane(&upper, i) };
        (0..length).map(|i| lane(&lower, i) + above(i)).collect()
    }

    #[inline]
    fn first_prime(&self) -> i128 {
        i128::from(self.primes[0].field.modulus() as i64)
    }

    /// Each digit as a + b·(the first prime). With one prime there is no b.
    fn residues(&self, Spectrum(mut lower): Spectrum) -> [Buffer; 2] {
        static GARNER: LazyLock<f64> = LazyLock::new(|| {
            let [first, second] = FourierPrime::shared();
            let field = &second.tables(1).field;
            field.balanced(field.power(first.get() % second.get(), second.get() - 2)) as f64
        });
        let mut upper = Buffer::copy_of(&lower[self.blocks..]);
        lower.truncate(self.blocks);
        for (tables, data) in self.primes.iter().zip([&mut lower, &mut upper]) {
            data.resize(self.blocks.next_power_of_two(), Block::ZERO);
            inverse(tables, data, self.blocks, 0);
        }
        if let Some(second) = self.primes.get(1) {
            combine(second, *GARNER, &mut upper[..self.blocks], -*GARNER, &lower);
        }
        [lower, upper]
    }

    pub fn product(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let mut product = Spectrum::default();
        self.add_product(&mut product, 1, a, b);
        product
    }

    pub fn add_product(&self, sum: &mut Spectrum, weight: i64, a: &Spectrum, b: &Spectrum) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        if sum.is_zero() {
            sum.0 = Buffer::zeros(a.0.len());
        }
        for (i, tables) in self.primes.iter().enumerate() {
            let part = i * self.blocks..(i + 1) * self.blocks;
            let a = &a.0[part.clone()];
            let b = &b.0[part.clone()];
            accumulate(tables, &mut sum.0[part], weight as f64, a, b);
        }
    }
}

/// The digits of a product from its lanes. The top slot of each belongs with the lowest of the next.
#[inline(always)]
fn unpaired(lanes: impl Iterator<Item = i64>) -> [i32; 2 * MOST_PAIRED] {
    let mut digits = [0; 2 * MOST_PAIRED];
    let mut carried = 0;
    let mut place = 0;
    for value in lanes {
        let low = i64::from(value as i16);
        let middle = i64::from(((value - low) >> SLOT) as i16);
        digits[place] = (low + carried) as i32;
        digits[place + 1] = middle as i32;
        carried = (((value - low) >> SLOT) - middle) >> SLOT;
        place += 2;
    }
    digits[place] = carried as i32;
    digits
}

/// The integer in a reduced lane. A cast would pay for saturation.
#[inline(always)]
fn lane(data: &[Block], index: usize) -> i128 {
    // A reduced lane is below 2^51 in size, so the sum lies between 2^52 and 2^53, where
    // consecutive doubles are consecutive integers.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let shifted = data[index / WIDTH].0[index % WIDTH] + SHIFT;
    i128::from(shifted.to_bits() as i64 - SHIFT.to_bits() as i64)
}
