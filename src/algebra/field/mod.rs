//! Finite fields. Everything above is written once, against [`Field`].

mod any;
mod big;
mod binary;
mod extension;
#[cfg(test)]
pub mod laws;
mod quadratic;
mod short;
mod word;

use std::fmt::Debug;
use std::hash::Hash;

pub use any::AnyField;
pub(crate) use any::with_field;
pub use big::Big;
pub use extension::Extension;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
pub use word::Word;

use super::dice::Dice;
use super::transform::Packing;

/// An element of the prime field of `K`.
pub type Scalar<K> = <<K as Field>::Base as Field>::Element;

/// A finite field. Its elements are plain data, and mean nothing without it.
pub trait Field: Clone + Debug + Send + Sync + 'static {
    type Element: Clone + Debug + Eq + Hash + Send + Sync;
    type Base: PrimeField;

    fn base(&self) -> &Self::Base;
    /// The degree over the prime field.
    fn degree(&self) -> usize;
    fn characteristic(&self) -> BigUint;

    fn zero(&self) -> Self::Element;
    fn integer(&self, n: i64) -> Self::Element;
    fn embed(&self, a: &Scalar<Self>) -> Self::Element;
    /// A coordinate over the prime field, on the powers of the generator.
    fn coordinate(&self, a: &Self::Element, index: usize) -> Scalar<Self>;
    fn random(&self, dice: &mut Dice) -> Self::Element;

    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Nothing for zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    fn packing(&self) -> Packing<'_>;
    /// Hands over each place with its digit, as [`Packing`] describes.
    fn split(&self, a: &Self::Element, digit: impl FnMut(usize, i64));
    /// The element with these digits, as many as a product has and of any size.
    fn join(&self, digit: impl Fn(usize) -> i128) -> Self::Element;

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// The class of the variable that an extension adjoins.
    fn generator(&self) -> Self::Element {
        self.one()
    }

    fn pow(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    fn pth_root(&self, a: &Self::Element) -> Self::Element {
        self.pow(a, &self.characteristic().pow(self.degree() as u32 - 1))
    }

    fn dot<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element {
        pairs.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// Adds `factor` times `source` to the start of `target`.
    fn add_scaled(
        &self,
        target: &mut [Self::Element],
        factor: &Self::Element,
        source: &[Self::Element],
    ) {
        for (target, source) in target.iter_mut().zip(source) {
            *target = self.add(target, &self.mul(factor, source));
        }
    }

    /// The characteristic, or the largest word if it is larger.
    fn small_characteristic(&self) -> usize {
        self.characteristic().to_usize().unwrap_or(usize::MAX)
    }

    /// The base 2 logarithm of the number of elements, rounded down.
    fn bits(&self) -> u64 {
        self.characteristic().pow(self.degree() as u32).bits() - 1
    }

    /// A ring above the field in which [`Field::divide_by_index`] works up to `precision`, and
    /// loses nothing that shows in the field. Elements of the field are elements of it.
    ///
    /// In small characteristic this is a Galois ring, where only `inverse` is out of bounds.
    fn cover(&self, _precision: usize) -> Option<Self> {
        Some(self.clone())
    }

    /// The image of an element of a cover.
    fn project(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    /// In a cover, some b with index·b = a, given that there is one.
    fn divide_by_index(&self, a: &Self::Element, index: usize) -> Self::Element {
        let inverse = self.inverse(&self.integer(index as i64));
        inverse.map_or_else(|| self.zero(), |inverse| self.mul(a, &inverse))
    }
}

/// The integers modulo a prime.
pub trait PrimeField: Field<Base = Self> {
    fn residue(&self, n: &BigInt) -> Self::Element;
    /// The representative of least absolute value.
    fn signed(&self, a: &Self::Element) -> BigInt;

    /// Nothing if the prime is too large for a word.
    fn as_word(&self) -> Option<&Word> {
        None
    }
}
