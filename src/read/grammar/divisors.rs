//! The part of a denominator that has variables.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{Allowance, Fraction};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::read::fault::Read;

/// Powers of primitive polynomials, of which none divides another. One that has cancelled stays
/// with the exponent 0, since it must still not vanish.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Divisors(Vec<(Polynomial, usize)>);

impl Divisors {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.0.iter().map(|power| &power.0)
    }

    pub fn polynomials_mut(&mut self) -> impl Iterator<Item = &mut Polynomial> {
        self.0.iter_mut().map(|power| &mut power.0)
    }

    /// The factors that show in a primitive polynomial: its variables, and what is left.
    pub(super) fn of(primitive: Polynomial) -> Self {
        let monomials = || primitive.terms().iter().map(|term| &term.0);
        let least = |(v, _)| (v, monomials().map(|m| m.exponent(v)).min().unwrap_or(0));
        let common = Monomial::from_powers(monomials().take(1).flat_map(|m| m.powers().map(least)));
        let terms = primitive.into_terms().into_iter();
        let rest = Polynomial::from_terms(terms.filter_map(|(m, c)| Some((m.over(&common)?, c))));
        let variables = common.powers().map(|(v, e)| (Polynomial::variable(v), e as usize));
        Self(variables.chain((rest.degree() > 0).then_some((rest, 1))).collect())
    }

    pub(super) fn degree(&self) -> usize {
        let degrees = self.0.iter().map(|(divisor, e)| divisor.degree().saturating_mul(*e));
        degrees.fold(0, usize::saturating_add)
    }

    pub(super) fn power(&self, exponent: usize) -> Self {
        Self(self.0.iter().map(|(d, e)| (d.clone(), e.saturating_mul(exponent))).collect())
    }

    pub(super) fn times(&self, other: &Self, allowance: &mut Allowance, at: usize) -> Read<Self> {
        allowance.check_degree(self.degree().saturating_add(other.degree()), at)?;
        let mut kept = self.0.clone();
        let mut waiting: Vec<_> = other.0.iter().rev().cloned().collect();
        'waiting: while let Some(new) = waiting.pop() {
            for k in 0..kept.len() {
                let (small, large) = match kept[k].0.degree() <= new.0.degree() {
                    true => (&kept[k], &new),
                    false => (&new, &kept[k]),
                };
                if let Some(rest) = exact_quotient(&large.0, &small.0, allowance, at)? {
                    waiting.extend((rest.degree() > 0).then_some((rest, large.1)));
                    waiting.push((small.0.clone(), small.1 + large.1));
                    kept.remove(k);
                    continue 'waiting;
                }
            }
            kept.push(new);
        }
        Ok(Self(kept))
    }

    pub(super) fn expanded(&self, allowance: &mut Allowance, at: usize) -> Read<Fraction> {
        self.0.iter().try_fold(Fraction::integer(1), |product, (divisor, e)| {
            let base = Fraction::from(divisor.clone());
            product.times(&base.power(&Fraction::integer(*e), allowance, at)?, allowance, at)
        })
    }

    /// Takes out of both these and a numerator the powers that they share.
    pub(super) fn cancel(
        &mut self,
        numerator: &mut Polynomial,
        allowance: &mut Allowance,
        at: usize,
    ) -> Read<()> {
        for (divisor, e) in &mut self.0 {
            while *e > 0
                && let Some(rest) = exact_quotient(numerator, divisor, allowance, at)?
            {
                *numerator = rest;
                *e -= 1;
            }
        }
        Ok(())
    }
}

/// The quotient over Z, if the division leaves no remainder.
pub fn exact_quotient(
    dividend: &Polynomial,
    divisor: &Polynomial,
    allowance: &mut Allowance,
    at: usize,
) -> Read<Option<Polynomial>> {
    let Some(((leading, unit), lower)) = divisor.terms().split_first() else { return Ok(None) };
    allowance.spend(dividend.terms().len() + divisor.terms().len(), at)?;
    let mut rest: BTreeMap<Monomial, BigInt> =
        BTreeMap::from_iter(dividend.terms().iter().cloned());
    let mut quotient = Vec::new();
    while let Some((monomial, c)) = rest.pop_last() {
        if c.is_zero() {
            continue;
        }
        let (c, remainder) = c.div_rem(unit);
        let Some(monomial) = monomial.over(leading).filter(|_| remainder.is_zero()) else {
            return Ok(None);
        };
        allowance.spend(lower.len() * (1 + c.bits() as usize / 512), at)?;
        for (m, d) in lower {
            *rest.entry(m.times(&monomial)).or_default() -= d * &c;
        }
        quotient.push((monomial, c));
    }
    Ok(Some(Polynomial::from_terms(quotient)))
}
