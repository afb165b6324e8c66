//! Extensions of small prime fields, and the Galois rings above them.

use std::sync::Arc;

use num_bigint::BigUint;

use super::binary::Binary;
use super::quadratic::Quadratic;
use super::short::ShortDigits;
use super::{Field, Word};
use crate::algebra::dense;
use crate::algebra::dice::Dice;
use crate::algebra::transform::Packing;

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
    /// Where digits are short and many, a quicker way with them.
    short: Option<Arc<ShortDigits<N>>>,
    /// A still quicker one over F_2.
    binary: Option<Arc<Binary>>,
    quadratic: Option<Quadratic>,
}

impl<const N: usize> Extension<N> {
    /// Primes and their powers must be below this.
    pub const LIMIT: u64 = 1 << 29;

    /// From a monic irreducible polynomial.
    pub fn new(prime: u64, polynomial: &[u64]) -> Self {
        let base = Word::new(prime);
        let degree = polynomial.len() - 1;
        let terms = polynomial[..degree].iter().enumerate().filter(|term| *term.1 != 0);
        let tail = terms.map(|(exponent, c)| (exponent, base.neg(c))).collect();
        Self::over(prime, base, degree, tail)
    }

    fn over(prime: u64, base: Word, degree: usize, tail: Arc<[(usize, u64)]>) -> Self {
        let short = ShortDigits::new(base.modulus(), degree, &tail).map(Arc::new);
        let binary = (N > 4 && base.modulus() == 2).then(|| Arc::new(Binary::new(degree, &tail)));
        let quadratic = (degree == 2).then(|| Quadratic::new(&tail));
        Self { prime, base, degree, tail, short, binary, quadratic }
    }

    /// The extension of this degree. Its polynomial is short, and depends on nothing else.
    pub fn of_degree(prime: u64, degree: usize) -> Self {
        let base = Word::new(prime);
        let mut dice = Dice::new(0);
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
        if let Some(quadratic) = self.quadratic() {
            return quadratic.fold(&self.base, wide);
        }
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
    fn binary(&self) -> Option<&Binary> {
        self.binary.as_deref().filter(|_| N > 4)
    }

    #[inline]
    fn short(&self) -> Option<&ShortDigits<N>> {
        self.short.as_deref().filter(|_| N > 4)
    }

    #[inline]
    fn quadratic(&self) -> Option<Quadratic> {
        self.quadratic.filter(|_| N <= 4)
    }

    #[inline]
    fn accumulate(&self, wide: &mut [u64], a: &[u32; N], b: &[u32; N]) {
        if N <= 4 {
            return convolve(wide, a, b);
        }
        convolve(wide, &a[..self.degree], &b[..self.degree]);
    }

    /// A number below 2^63 with the same residue.
    #[inline(always)]
    fn positive(&self, digit: i128) -> u64 {
        let offset = self.base.modulus() << (self.base.modulus().leading_zeros() - 3);
        match i64::try_from(digit) {
            Ok(small) if small.unsigned_abs() < 1 << 60 => offset.wrapping_add_signed(small),
            _ => self.base.reduce_signed(digit),
        }
    }

    #[inline]
    fn settle(&self, digit: u32) -> u32 {
        digit.min(digit.wrapping_sub(self.base.modulus() as u32))
    }
}

#[inline(always)]
fn convolve(wide: &mut [u64], a: &[u32], b: &[u32]) {
    for (i, &a) in a.iter().enumerate() {
        for (wide, &b) in wide[i..i + b.len()].iter_mut().zip(b) {
            *wide += u64::from(a) * u64::from(b);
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
        if self.short().is_some() {
            return self.dot([(a, b)].into_iter());
        }
        let mut wide = [[0; N]; 2];
        if let Some(quadratic) = self.quadratic() {
            convolve(wide.as_flattened_mut(), &a[..2], &b[..2]);
            return quadratic.fold(&self.base, wide.as_flattened());
        }
        self.accumulate(wide.as_flattened_mut(), a, b);
        self.fold(wide.as_flattened_mut())
    }

    fn inverse(&self, a: &[u32; N]) -> Option<[u32; N]> {
        if let Some(quadratic) = self.quadratic() {
            return quadratic.inverse(&self.base, a);
        }
        let mut polynomial = vec![0; self.degree + 1];
        polynomial[self.degree] = 1;
        self.tail.iter().for_each(|(exponent, c)| polynomial[*exponent] = self.base.neg(c));
        let a = dense::trimmed(&self.base, a.iter().map(|&digit| digit.into()).collect());
        let inverse = dense::inverse_modulo(&self.base, &a, &polynomial).ok()?;
        Some(std::array::from_fn(|i| inverse.get(i).map_or(0, |&digit| digit as u32)))
    }

    fn packing(&self) -> Packing<'_> {
        let modulus = self.base.modulus() as f64;
        let magnitude = (modulus / 2.0).floor();
        let variance = (modulus * modulus + 2.0) / 12.0;
        Packing { digits: self.degree, magnitude, variance, native: None }
    }

    #[inline]
    fn split(&self, a: &[u32; N], mut digit: impl FnMut(usize, i64)) {
        let a = &a[..self.degree];
        if self.binary().is_some() {
            // Each takes its sign from the digit before, so that long sums do not drift.
            let mut before = a[a.len() - 1];
            for (place, &value) in a.iter().enumerate() {
                digit(place, i64::from(value) - 2 * i64::from(value & before));
                before = value;
            }
            return;
        }
        for (place, &value) in a.iter().enumerate() {
            digit(place, self.base.balanced(value.into()));
        }
    }

    #[inline]
    fn join(&self, digit: impl Fn(usize) -> i128) -> [u32; N] {
        if let Some(binary) = self.binary() {
            return binary.join(digit);
        }
        if let Some(short) = self.short() {
            let mut wide = [[0; N]; 2];
            for (place, wide) in
                wide.as_flattened_mut()[..2 * self.degree - 1].iter_mut().enumerate()
            {
                *wide = match digit(place) {
                    small if small.unsigned_abs() < 1 << 29 => {
                        short.offset.wrapping_add_signed(small as i32)
                    }
                    large => self.base.reduce_signed(large) as u32,
                };
            }
            return short.fold(&wide);
        }
        if let Some(quadratic) = self.quadratic() {
            let wide = [self.positive(digit(0)), self.positive(digit(1)), self.positive(digit(2))];
            return quadratic.fold(&self.base, &wide);
        }
        let mut wide = [[0; N]; 2];
        let wide = wide.as_flattened_mut();
        for (place, wide) in wide[..2 * self.degree - 1].iter_mut().enumerate() {
            *wide = self.positive(digit(place));
        }
        self.fold(wide)
    }

    fn generator(&self) -> [u32; N] {
        std::array::from_fn(|i| u32::from(i == 1))
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a [u32; N], &'a [u32; N])>) -> [u32; N] {
        if let Some(binary) = self.binary() {
            return binary.dot(pairs);
        }
        if let Some(short) = self.short() {
            return short.dot(pairs);
        }
        let room = ((1 << HEADROOM) / (self.base.modulus().pow(2) * self.degree as u64)).max(1);
        let mut wide = [[0; N]; 2];
        let wide = wide.as_flattened_mut();
        let mut left = room;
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
        if let Some(binary) = self.binary() {
            return binary.add_scaled(target, factor, source);
        }
        if let Some(short) = self.short().filter(|_| !self.is_zero(factor)) {
            return short.add_scaled(target, factor, source);
        }
        if let Some(quadratic) = self.quadratic().filter(|_| !self.is_zero(factor)) {
            return quadratic.add_scaled(&self.base, target, factor, source);
        }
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
        let cover = || Self::over(self.prime, Word::new(modulus), self.degree, self.tail.clone());
        (modulus < Self::LIMIT).then(cover)
    }

    fn project(&self, a: &[u32; N]) -> [u32; N] {
        match self.short() {
            Some(short) => short.reduced(a),
            None => std::array::from_fn(|i| self.base.reduce(a[i].into()) as u32),
        }
    }

    fn divide_by_index(&self, a: &[u32; N], index: usize) -> [u32; N] {
        let mut unit = index as u64;
        let mut power = 1;
        while unit.is_multiple_of(self.prime) {
            unit /= self.prime;
            power *= self.prime;
        }
        let inverse = self.base.inverse(&self.base.reduce(unit)).unwrap_or(0);
        a.map(|digit| self.base.reduce(u64::from(digit) / power * inverse) as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::AnyField;
    use crate::algebra::integer::Prime;

    fn agrees_with_the_plain_way<const N: usize>(k: &Extension<N>, dice: &mut Dice) {
        let plain = Extension { short: None, binary: None, quadratic: None, ..k.clone() };
        let mut elements: Vec<_> = (0..20).map(|_| k.random(dice)).collect();
        let top = k.base.modulus() as u32 - 1;
        elements.extend([k.zero(), std::array::from_fn(|i| if i < k.degree { top } else { 0 })]);
        let pairs = || elements.iter().zip(&elements).cycle().take(500);
        assert_eq!(k.dot(pairs()), plain.dot(pairs()), "{k:?}");
        for a in &elements {
            let [mut quick, mut slow] = [elements.clone(), elements.clone()];
            k.add_scaled(&mut quick, a, &elements);
            plain.add_scaled(&mut slow, a, &elements);
            assert_eq!(quick, slow, "{k:?}");
            assert_eq!(k.mul(a, &quick[0]), plain.mul(a, &quick[0]), "{k:?}");
            if k.base.modulus() == k.prime {
                assert_eq!(k.inverse(a), plain.inverse(a), "{k:?}");
            }
            let digit = |place: usize| {
                i128::from(dice.fork(place as u64).signed(1 << (44 - place % 45)))
                    * i128::from(a[0] + 1)
            };
            assert_eq!(k.join(digit), plain.join(digit), "{k:?}");
        }
    }

    #[test]
    fn the_quick_products_agree_with_the_plain_one_in_fields_and_their_covers() {
        let dice = &mut Dice::new(1);
        for p in [2u64, 3, 5, 7, 11, 13, 31, 149] {
            let mut fields: Vec<_> =
                [5, 9, 13].map(|degree| Extension::<32>::of_degree(p, degree)).into();
            if let AnyField::Wide(k) = AnyField::cyclotomic(&Prime::new(p).unwrap()).0 {
                fields.push(k);
            }
            for precision in [1, 100, 3000] {
                for k in &fields {
                    agrees_with_the_plain_way(&k.cover(precision).unwrap(), dice);
                }
                let quadratic = Extension::<4>::of_degree(p, 2);
                agrees_with_the_plain_way(&quadratic.cover(precision).unwrap(), dice);
            }
        }
        for p in [32003, 536_870_909] {
            agrees_with_the_plain_way(&Extension::<4>::of_degree(p, 2), dice);
        }
    }
}
