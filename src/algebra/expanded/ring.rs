//! The field of coefficients, the linear operations, and the count of work.

use std::cell::Cell;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::Expanded;
use super::gcd::SampleField;
use crate::algebra::integer::{Prime, gcd};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// The work that one call may take, counted in products of two terms with small coefficients.
const MOST_WORK: u64 = 600_000_000;

/// The work of writing out one term. It also bounds the memory.
const TERM_WORK: u64 = 50;

/// The polynomials over Q or over F_p.
pub struct ExpandedRing<'a> {
    pub(super) prime: Option<&'a Prime>,
    pub(super) host: Option<SampleField>,
    pub(super) control: &'a Control,
    work: Cell<u64>,
}

impl<'a> ExpandedRing<'a> {
    pub fn new(prime: Option<&'a Prime>, control: &'a Control) -> Self {
        Self { prime, host: prime.map(SampleField::of), control, work: Cell::new(0) }
    }

    /// Grants the allowance of one call afresh.
    pub fn renew(&self) {
        self.work.set(0);
    }

    /// Refuses work that would pass the allowance, before any of it is done.
    pub(super) fn foresee(&self, work: u64) -> Result<()> {
        self.control.check()?;
        match self.work.get().saturating_add(work) {
            ..=MOST_WORK => Ok(()),
            needed => Err(Error::limit(format!(
                "it takes {needed:.1e} operations on terms or more, and the limit is {MOST_WORK:e}"
            ))),
        }
    }

    pub(super) fn spend(&self, work: u64) -> Result<()> {
        self.foresee(work).map(|()| self.work.set(self.work.get() + work))
    }

    pub(super) fn spend_on_terms(&self, terms: usize) -> Result<()> {
        self.spend(terms as u64 * TERM_WORK)
    }

    pub(super) fn modulus(&self) -> Option<BigInt> {
        self.prime.map(|p| p.get().clone().into())
    }

    /// The sum of these terms over a denominator that is not zero in the field.
    pub fn fraction(
        &self,
        terms: impl IntoIterator<Item = (Monomial, BigInt)>,
        denominator: &BigInt,
    ) -> Expanded {
        let sum = Polynomial::from_terms(terms);
        let map = |change: &dyn Fn(&BigInt) -> BigInt| {
            Polynomial::from_terms(sum.terms().iter().map(|(m, c)| (m.clone(), change(c))))
        };
        if let Some(p) = self.modulus() {
            let inverse = denominator.modinv(&p).unwrap_or_default();
            let half = (&p - 1) / 2;
            let least = |c: &BigInt| BigInt::mod_floor(&(c * &inverse + &half), &p) - &half;
            return Expanded { numerator: map(&least), denominator: BigInt::one() };
        }
        let common = sum.content_with(denominator) * denominator.signum();
        let numerator = if common.is_one() { sum } else { sum.divided(&common) };
        Expanded { numerator, denominator: denominator / common }
    }

    pub fn constant(&self, c: impl Into<BigInt>) -> Expanded {
        self.fraction([(Monomial::one(), c.into())], &BigInt::one())
    }

    /// The image of a polynomial over Q, unless its denominator vanishes here.
    pub fn image(&self, f: &Expanded) -> Option<Expanded> {
        let defined = !self.prime.is_some_and(|p| p.divides(&f.denominator));
        defined.then(|| self.fraction(f.terms().iter().cloned(), &f.denominator))
    }

    pub fn add(&self, f: &Expanded, g: &Expanded) -> Result<Expanded> {
        if f.is_zero() || g.is_zero() {
            return Ok(if f.is_zero() { g.clone() } else { f.clone() });
        }
        self.spend_on_terms((f.terms().len() + g.terms().len()) / 2)?;
        let common = BigInt::from(gcd(f.denominator.magnitude(), g.denominator.magnitude()));
        let for_f = &g.denominator / &common;
        let for_g = &f.denominator / &common;
        let terms = times(f, &for_f).chain(times(g, &for_g));
        Ok(self.fraction(terms, &(&f.denominator * &for_f)))
    }

    pub fn sub(&self, f: &Expanded, g: &Expanded) -> Result<Expanded> {
        self.add(f, &self.neg(g))
    }

    pub fn neg(&self, f: &Expanded) -> Expanded {
        self.signed(f, 1)
    }

    /// (-1)^exponent·f.
    pub fn signed(&self, f: &Expanded, exponent: usize) -> Expanded {
        self.fraction(times(f, &BigInt::from(-1).pow(exponent as u32 % 2)), &f.denominator)
    }

    /// f over the leading coefficient of a non-zero g.
    pub fn over_leading(&self, f: &Expanded, g: &Expanded) -> Expanded {
        self.fraction(times(f, &g.denominator), &(&f.denominator * &g.terms()[0].1))
    }

    pub fn monic(&self, f: &Expanded) -> Expanded {
        if f.is_zero() { f.clone() } else { self.over_leading(f, f) }
    }

    pub fn derivative(&self, f: &Expanded, variable: usize) -> Expanded {
        self.fraction(f.numerator.derivative(variable).terms().iter().cloned(), &f.denominator)
    }

    /// f as a polynomial in one variable, lowest power first.
    pub fn coefficients(&self, f: &Expanded, variable: usize) -> Vec<Expanded> {
        let mut groups = vec![Vec::new(); f.degree_in(variable) + 1];
        for (monomial, c) in f.terms() {
            let rest = Monomial::from_powers(monomial.powers().filter(|power| power.0 != variable));
            groups[monomial.exponent(variable) as usize].push((rest, c.clone()));
        }
        groups.into_iter().map(|terms| self.fraction(terms, &f.denominator)).collect()
    }
}

fn times(f: &Expanded, factor: &BigInt) -> impl Iterator<Item = (Monomial, BigInt)> {
    f.terms().iter().map(move |(monomial, c)| (monomial.clone(), c * factor))
}
