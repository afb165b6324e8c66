//! Prime fields of any size.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use super::{Field, PrimeField};
use crate::algebra::dice::Dice;
use crate::algebra::transform::Packing;

/// The integers modulo a prime of more than 32 bits, each as its least residue.
#[derive(Clone, Debug)]
pub struct Big(Arc<BigUint>);

impl Big {
    pub fn new(modulus: BigUint) -> Self {
        Self(Arc::new(modulus))
    }

    fn digits(&self) -> usize {
        self.0.bits().div_ceil(32) as usize
    }
}

impl Field for Big {
    type Element = BigUint;
    type Base = Self;

    fn base(&self) -> &Self {
        self
    }

    fn degree(&self) -> usize {
        1
    }

    fn characteristic(&self) -> BigUint {
        (*self.0).clone()
    }

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn integer(&self, n: i64) -> BigUint {
        self.residue(&n.into())
    }

    fn embed(&self, a: &BigUint) -> BigUint {
        a.clone()
    }

    fn coordinate(&self, a: &BigUint, _: usize) -> BigUint {
        a.clone()
    }

    fn random(&self, dice: &mut Dice) -> BigUint {
        BigUint::new((0..self.digits() + 2).map(|_| dice.word() as u32).collect()) % &*self.0
    }

    fn is_zero(&self, a: &BigUint) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum >= *self.0 { sum - &*self.0 } else { sum }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a >= b { a - b } else { a + &*self.0 - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &*self.0
    }

    fn inverse(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(&self.0)
    }

    fn packing(&self) -> Packing<'_> {
        Packing {
            digits: self.digits(),
            magnitude: f64::from(u32::MAX),
            variance: f64::INFINITY,
            native: None,
        }
    }

    fn split(&self, a: &BigUint, mut digit: impl FnMut(usize, i64)) {
        a.iter_u32_digits().enumerate().for_each(|(place, value)| digit(place, value.into()));
    }

    fn join(&self, digit: impl Fn(usize) -> i128) -> BigUint {
        let places = 2 * self.digits() - 1;
        let mut carry = 0;
        let mut next = |place| {
            let sum = carry + if place < places { digit(place) } else { 0 };
            carry = sum >> 32;
            sum as u32
        };
        let low = BigUint::new((0..places + 3).map(&mut next).collect());
        match carry {
            0 => low % &*self.0,
            _ => self.residue(&((BigInt::from(carry) << (32 * (places + 3))) + BigInt::from(low))),
        }
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        pairs.map(|(a, b)| a * b).sum::<BigUint>() % &*self.0
    }
}

impl PrimeField for Big {
    fn residue(&self, n: &BigInt) -> BigUint {
        let rest = n.magnitude() % &*self.0;
        if n.sign() == Sign::Minus { self.neg(&rest) } else { rest }
    }

    fn signed(&self, a: &BigUint) -> BigInt {
        let opposite = &*self.0 - a;
        if opposite < *a { -BigInt::from(opposite) } else { a.clone().into() }
    }
}
