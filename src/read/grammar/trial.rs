//! Finding the cost of a long product before it is paid.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::{Allowance, Fraction};
use crate::read::fault::Read;

/// A step that makes fewer terms is quick, whatever follows it.
const QUICK_STEP: usize = 10_000;

/// A trial term takes about this many times less work than a true one.
const TRIAL_SPEED: usize = 16;

const MODULUS: u64 = (1 << 31) - 1;

/// Watches the steps of one product.
#[derive(Default)]
pub struct Trial {
    done: bool,
}

impl Trial {
    /// Before the first slow step, fails if the remaining factors are bound to pass the limit.
    pub fn check<'a>(
        &mut self,
        product: &Fraction,
        factors: impl Iterator<Item = &'a Fraction> + Clone,
        allowance: &mut Allowance,
        at: usize,
    ) -> Read<()> {
        let next = factors.clone().next().map_or(0, Fraction::weight);
        if self.done || product.weight().saturating_mul(next) < QUICK_STEP {
            return Ok(());
        }
        self.done = true;
        try_product(product, factors, allowance, at)
    }
}

/// Counts the terms of the partial products by multiplying shadows. Terms can only merge or vanish
/// in a shadow, so what fails here would fail in earnest.
fn try_product<'a>(
    first: &Fraction,
    factors: impl Iterator<Item = &'a Fraction>,
    allowance: &mut Allowance,
    at: usize,
) -> Read<()> {
    let mut product = shadow(first);
    let mut cost = 0usize;
    let mut factors = factors.peekable();
    while let Some(factor) = factors.next() {
        cost = cost.saturating_add(product.len().saturating_mul(factor.weight()));
        if let Err(fault) = allowance.foresee(cost, at) {
            // A script goes on after a failure, and must not repeat this work without end.
            return allowance
                .spend(product.len() / TRIAL_SPEED * factor.weight(), at)
                .and(Err(fault));
        }
        if factors.peek().is_none() {
            break;
        }
        let mut sums = FxHashMap::<u64, u64>::default();
        sums.reserve(product.len());
        for (right, b) in shadow(factor) {
            for &(left, a) in &product {
                let sum = sums.entry(left.wrapping_add(right)).or_default();
                *sum = (*sum + a * b) % MODULUS;
            }
        }
        product = sums.into_iter().filter(|term| term.1 != 0).collect();
    }
    Ok(())
}

/// The terms with residues for coefficients, and for monomials words that add where they multiply.
fn shadow(f: &Fraction) -> Vec<(u64, u64)> {
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let word = |(v, e): (usize, u32)| hasher.hash_one(v).wrapping_mul(e.into());
    let terms = f.numerator.terms().iter().map(|(monomial, c)| {
        let residue = c.mod_floor(&MODULUS.into()).to_u64().unwrap_or_default();
        (monomial.powers().map(word).fold(0, u64::wrapping_add), residue)
    });
    terms.collect()
}
