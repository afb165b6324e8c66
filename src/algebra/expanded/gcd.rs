//! The greatest common divisor: a content, by recursion, times a primitive part, from images.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::zippel::GcdProblem;
use super::{Expanded, ExpandedRing};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Big, Extension, Field, PrimeField, Word};
use crate::algebra::integer::{Prime, is_prime, reconstruct_words};
use crate::algebra::sparse::Monomial;
use crate::error::Result;

/// An extension has at least 2^32 elements.
const HOST_BITS: usize = 32;

/// A field above F_p with room for random points.
pub enum SampleField {
    Small(Extension<HOST_BITS>),
    Word(Word),
    Big(Big),
}

impl SampleField {
    pub fn of(prime: &Prime) -> Self {
        match prime.get().to_u64() {
            Some(p) if p < Extension::<HOST_BITS>::LIMIT => {
                Self::Small(Extension::of_degree(p, HOST_BITS.div_ceil(p.ilog2() as usize)))
            }
            Some(p) if p < Word::LIMIT => Self::Word(Word::new(p)),
            _ => Self::Big(Big::new(prime.get().clone())),
        }
    }
}

/// What one finite field says of the GCD. Its degree in x is never too low.
enum Guess {
    Unlucky,
    Coprime,
    /// It has the degree of the first polynomial.
    First,
    /// The degree, and a monic multiple of the GCD by something without x.
    Multiple(usize, Vec<(Monomial, BigInt)>),
}

/// The images of one rational polynomial modulo several primes.
#[derive(Default)]
struct PolynomialImages {
    monomials: Vec<Monomial>,
    primes: Vec<u64>,
    residues: Vec<Vec<u64>>,
}

impl PolynomialImages {
    /// The numerators, once there are enough primes. Other monomials than before start afresh.
    fn add(&mut self, l: u64, terms: Vec<(Monomial, BigInt)>) -> Option<Vec<(Monomial, BigInt)>> {
        let (monomials, coefficients): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        if monomials != self.monomials {
            *self = Self { monomials, ..Self::default() };
        }
        let field = Word::new(l);
        self.primes.push(l);
        self.residues.push(coefficients.iter().map(|c| field.residue(c)).collect());
        let residues: Vec<_> = self.residues.iter().map(Vec::as_slice).collect();
        let (numerators, _) = reconstruct_words(&self.primes, &residues)?;
        Some(self.monomials.iter().cloned().zip(numerators).collect())
    }
}

impl ExpandedRing<'_> {
    /// The monic GCD, or 0 if both are.
    pub fn gcd(&self, f: &Expanded, g: &Expanded) -> Result<Expanded> {
        let (f, g) = if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) };
        let x = match f.terms() {
            [] => return Ok(self.monic(g)),
            [(monomial, _)] => return Ok(self.common_monomial(monomial, g)),
            [(monomial, _), ..] => monomial.powers().map(|power| power.0).min().unwrap_or(0),
        };
        let content = self.content(f, x)?;
        let primitive = self.primitive_gcd(&self.quotient(f, &content)?, g, x)?;
        Ok(self.monic(&self.mul(&primitive, &self.fold_content(content, g, x)?)?))
    }

    /// The GCD of g and of an f that has x and no content in it. A guess is accepted only if it
    /// divides both and has the degree in x of its image, which proves it: luck decides the time
    /// alone.
    fn primitive_gcd(&self, f: &Expanded, g: &Expanded, x: usize) -> Result<Expanded> {
        let dice = &mut Dice::new(0);
        let mut images = PolynomialImages::default();
        let mut l = Word::LIMIT / 2;
        loop {
            self.spend_on_terms(f.terms().len() + g.terms().len())?;
            let guess = match &self.host {
                Some(SampleField::Small(k)) => self.guess(k, [f, g], x, dice)?,
                Some(SampleField::Word(k)) => self.guess(k, [f, g], x, dice)?,
                Some(SampleField::Big(k)) => self.guess(k, [f, g], x, dice)?,
                None => {
                    l = (2..l).rev().find(|&l| is_prime(&l.into())).unwrap_or(l);
                    self.guess(&Word::new(l), [f, g], x, dice)?
                }
            };
            let (degree, terms) = match guess {
                Guess::Coprime => return Ok(Expanded::one()),
                Guess::First if self.divide(g, f)?.is_some() => return Ok(f.clone()),
                Guess::Unlucky | Guess::First => continue,
                Guess::Multiple(degree, terms) if self.host.is_some() => (degree, Some(terms)),
                Guess::Multiple(degree, terms) => (degree, images.add(l, terms)),
            };
            let multiple = self.fraction(terms.into_iter().flatten(), &BigInt::one());
            if multiple.degree_in(x) == degree {
                let content = self.content(&multiple, x)?;
                let common = self.quotient(&multiple, &content)?;
                if self.divide(f, &common)?.is_some() && self.divide(g, &common)?.is_some() {
                    return Ok(common);
                }
            }
        }
    }

    fn guess<K: Field>(
        &self,
        k: &K,
        [f, g]: [&Expanded; 2],
        x: usize,
        dice: &mut Dice,
    ) -> Result<Guess> {
        let pair = GcdProblem::new(k, self, [f, g], x, dice);
        let Some(image) = pair.anchored()? else { return Ok(Guess::Unlucky) };
        let degree = image.len() - 1;
        if degree == 0 || degree == f.degree_in(x) {
            return Ok(if degree == 0 { Guess::Coprime } else { Guess::First });
        }
        let others: Vec<_> = f.degrees().into_iter().filter(|degree| degree.0 != x).collect();
        let mut terms = pair.interpolate(image, &others, dice)?.unwrap_or_default();
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        let Some(scale) = terms.first().and_then(|term| k.inverse(&term.1)) else {
            return Ok(Guess::Unlucky);
        };
        let descend = |(m, c)| (m, k.base().signed(&k.coordinate(&k.mul(&c, &scale), 0)));
        Ok(Guess::Multiple(degree, terms.into_iter().map(descend).collect()))
    }

    /// The GCD of all coefficients of f as a polynomial in x.
    pub fn content(&self, f: &Expanded, x: usize) -> Result<Expanded> {
        self.fold_content(Expanded::zero(), f, x)
    }

    /// The GCD of `common` and all coefficients of f as a polynomial in x.
    fn fold_content(&self, mut common: Expanded, f: &Expanded, x: usize) -> Result<Expanded> {
        if common == Expanded::one() {
            return Ok(common);
        }
        self.spend_on_terms(f.terms().len())?;
        let mut coefficients = self.coefficients(f, x);
        coefficients.sort_by_key(|c| c.terms().len());
        for c in &coefficients {
            if common != Expanded::one() && self.divide(c, &common)?.is_none() {
                common = self.gcd(&common, c)?;
            }
        }
        Ok(common)
    }

    fn common_monomial(&self, monomial: &Monomial, f: &Expanded) -> Expanded {
        let least = |(v, e)| (v, f.terms().iter().map(|term| term.0.exponent(v)).fold(e, u32::min));
        let common = Monomial::from_powers(monomial.powers().map(least));
        self.fraction([(common, BigInt::one())], &BigInt::one())
    }
}
