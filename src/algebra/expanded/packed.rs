//! Products and exact quotients, on monomials packed into one integer each.

use std::collections::BTreeMap;
use std::ops::{AddAssign, Mul};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

use super::{Expanded, ExpandedRing};
use crate::algebra::sparse::Monomial;
use crate::error::{Error, Result};

/// The most terms of one polynomial.
const MOST_TERMS: usize = 1_000_000;

/// A coefficient of this length takes as much memory as a short term.
const TERM_BITS: u64 = 512;

/// A field of bits for each variable, so that monomials multiply by adding.
struct BitFields {
    /// (variable, lowest bit, mask).
    fields: Vec<(usize, u32, u128)>,
    /// The lowest bit, by variable.
    shifts: Vec<u32>,
}

impl BitFields {
    fn new(degrees: &BTreeMap<usize, u32>) -> Result<Self> {
        let count = degrees.last_key_value().map_or(0, |last| last.0 + 1);
        let mut fields = Vec::new();
        let mut shifts = vec![0; count];
        let mut used = 0;
        for (&variable, degree) in degrees {
            let width = degree.ilog2() + 1;
            fields.push((variable, used, (1 << width) - 1));
            shifts[variable] = used;
            used += width;
        }
        let wide = || Error::limit("its monomials have too many variables".to_owned());
        (used <= u128::BITS).then_some(Self { fields, shifts }).ok_or_else(wide)
    }

    fn pack<C>(&self, f: &Expanded, coefficient: impl Fn(&BigInt) -> C) -> Vec<(u128, C)> {
        let key = |m: &Monomial| m.powers().map(|(v, e)| u128::from(e) << self.shifts[v]).sum();
        f.terms().iter().map(|(monomial, c)| (key(monomial), coefficient(c))).collect()
    }

    fn unpack(&self, key: u128) -> Monomial {
        let power = |&(v, shift, mask): &(usize, u32, u128)| (v, (key >> shift & mask) as u32);
        Monomial::from_powers(self.fields.iter().map(power))
    }
}

/// The work of multiplying two coefficients of these lengths that do not fit machine words.
fn long_work(f: u64, g: u64) -> u64 {
    6 + (f / 64 + 1) * (g / 64 + 1) / 4
}

/// Whether no sum in the product can overflow 128 bits.
fn fits_words(f: &Expanded, g: &Expanded) -> bool {
    let summands = f.terms().len().min(g.terms().len()).max(1);
    f.bits() + g.bits() + u64::from(summands.ilog2()) < 126
}

pub(super) fn product_work(f: &Expanded, g: &Expanded) -> u64 {
    let each = if fits_words(f, g) { 1 } else { long_work(f.bits(), g.bits()) };
    each.saturating_mul(f.terms().len() as u64 * g.terms().len() as u64)
}

impl ExpandedRing<'_> {
    pub fn mul(&self, f: &Expanded, g: &Expanded) -> Result<Expanded> {
        if f.is_zero() || g.is_zero() {
            return Ok(Expanded::zero());
        }
        let mut degrees = f.degrees();
        g.degrees().into_iter().for_each(|(v, e)| *degrees.entry(v).or_default() += e);
        let packing = BitFields::new(&degrees)?;
        self.spend(product_work(f, g))?;
        let terms = match fits_words(f, g) {
            true => self.convolve(&packing, [f, g], |c| c.to_i128().unwrap_or(0))?,
            false => self.convolve(&packing, [f, g], BigInt::clone)?,
        };
        Ok(self.fraction(terms, &(&f.denominator * &g.denominator)))
    }

    fn convolve<C: Default + AddAssign + Into<BigInt>>(
        &self,
        packing: &BitFields,
        factors: [&Expanded; 2],
        coefficient: fn(&BigInt) -> C,
    ) -> Result<Vec<(Monomial, BigInt)>>
    where
        for<'c> &'c C: Mul<Output = C>,
    {
        let [f, g] = factors.map(|factor| packing.pack(factor, coefficient));
        let mut sums = FxHashMap::<u128, C>::default();
        for (left, a) in &f {
            for (right, b) in &g {
                *sums.entry(left + right).or_default() += a * b;
            }
            self.check_size(sums.len())?;
        }
        let length = 1 + (factors[0].bits() + factors[1].bits()) / TERM_BITS;
        self.spend_on_terms(sums.len() * length as usize)?;
        Ok(sums.into_iter().map(|(key, c)| (packing.unpack(key), c.into())).collect())
    }

    fn check_size(&self, terms: usize) -> Result<()> {
        match terms {
            ..=MOST_TERMS => self.control.check(),
            _ => Err(Error::limit(format!("a polynomial has more than {MOST_TERMS} terms"))),
        }
    }

    /// f/g, or nothing if g is zero or leaves a remainder.
    pub fn divide(&self, f: &Expanded, g: &Expanded) -> Result<Option<Expanded>> {
        if g.is_constant() || f.is_zero() {
            return Ok((!g.is_zero()).then(|| self.over_leading(f, g)));
        }
        let degrees = f.degrees();
        let of_g = g.degrees();
        if of_g.iter().any(|(v, e)| degrees.get(v).is_none_or(|most| e > most)) {
            return Ok(None);
        }
        // A monic polynomial has a primitive numerator. By Gauss's lemma, an exact quotient by
        // that has integer coefficients.
        let packing = BitFields::new(&degrees)?;
        let monic = self.monic(g);
        let modulus = self.modulus();
        let mut divisor = packing.pack(&monic, BigInt::clone);
        divisor.sort_unstable_by_key(|term| term.0);
        let Some((top, leading)) = divisor.pop() else { return Ok(None) };
        let top_monomial = packing.unpack(top);
        let inverse = modulus.as_ref().and_then(|p| leading.modinv(p)).unwrap_or_else(BigInt::one);
        let work = divisor.len() as u64 * (6 + long_work(f.bits(), monic.bits()));

        let mut rest = BTreeMap::from_iter(packing.pack(f, BigInt::clone));
        let mut quotient = Vec::new();
        while let Some((key, c)) = rest.pop_last() {
            let (c, remainder) = match &modulus {
                Some(p) => (c * &inverse % p, BigInt::ZERO),
                None => c.div_rem(&leading),
            };
            if c.is_zero() && remainder.is_zero() {
                continue;
            }
            // A term that is too high in one variable cannot be right, and would overflow its field.
            let fits = |m: &Monomial| {
                m.powers().all(|(v, e)| e + of_g.get(&v).unwrap_or(&0) <= degrees[&v])
            };
            match packing.unpack(key).over(&top_monomial) {
                Some(m) if remainder.is_zero() && fits(&m) => {
                    quotient.push((m, &c * &monic.denominator));
                }
                _ => return Ok(None),
            }
            self.spend(work)?;
            self.spend_on_terms(1)?;
            for (other, b) in &divisor {
                *rest.entry(key - top + other).or_default() -= &c * b;
            }
            self.check_size(rest.len())?;
        }
        Ok(Some(self.over_leading(&self.fraction(quotient, &f.denominator), g)))
    }

    /// f/g, where g is known to divide f.
    pub fn quotient(&self, f: &Expanded, g: &Expanded) -> Result<Expanded> {
        let fault = || Error::Undecided("a division that must be exact is not".to_owned());
        self.divide(f, g)?.ok_or_else(fault)
    }
}
