//! The Hilbert series of the leading monomials of a basis.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Basis;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::{Error, Result};

/// Above this degree a series is not worth its length.
const MOST_DEGREE: usize = 1 << 16;

/// The numerator over (1 - t)^variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    variables: usize,
    numerator: Vec<i128>,
}

impl HilbertSeries {
    /// Those of the zeros, with multiplicities. Nothing if there is no zero.
    pub fn dimension_and_degree(&self) -> Option<(usize, u128)> {
        let mut numerator = self.numerator.clone();
        for dimension in (0..=self.variables).rev() {
            // Partial sums divide by 1 - t, and the last is the value at 1.
            (1..numerator.len())
                .for_each(|i| numerator[i] = numerator[i].wrapping_add(numerator[i - 1]));
            if let degree @ 1.. = numerator.pop()?.unsigned_abs() {
                return Some((dimension, degree));
            }
        }
        None
    }

    /// The coefficients of the poles at 1, from the highest down. Two series have the same Hilbert
    /// polynomial exactly when these agree.
    pub fn poles(&self) -> Vec<i128> {
        let mut numerator = self.numerator.clone();
        // Synthetic division by t - 1, which leaves the value at 1.
        let mut divide = |_| {
            (1..numerator.len()).rev().for_each(|i| {
                numerator[i - 1] = numerator[i - 1].wrapping_add(numerator[i]);
            });
            if numerator.is_empty() { 0 } else { numerator.remove(0) }
        };
        (0..self.variables).map(&mut divide).collect()
    }

    /// Of the ideal with these minimal monomials.
    pub fn new(variables: usize, leading: Vec<Monomial>, control: &Control) -> Result<Self> {
        let mut numerator: Vec<i128> = Vec::new();
        split(variables, leading, control, &mut |shift, ideal| {
            let length = shift + ideal.iter().map(Monomial::degree).sum::<usize>() + 1;
            // With so few factors no coefficient can overflow.
            if length > MOST_DEGREE || ideal.len() > 100 {
                return Err(Error::limit("a Hilbert series is too long".into()));
            }
            let mut product = vec![0i128; length];
            product[shift] = 1;
            for degree in ideal.iter().map(Monomial::degree) {
                (degree..length).rev().for_each(|i| product[i] -= product[i - degree]);
            }
            numerator.resize(numerator.len().max(length), 0);
            numerator.iter_mut().zip(product).for_each(|(sum, term)| *sum += term);
            Ok(())
        })?;
        while numerator.pop_if(|c| *c == 0).is_some() {}
        Ok(Self { variables, numerator })
    }
}

impl Basis {
    pub fn hilbert_series(&self, control: &Control) -> Result<HilbertSeries> {
        HilbertSeries::new(self.variables, self.leading_monomials().cloned().collect(), control)
    }
}

/// What the Hilbert series of these minimal monomials would say, however long it is.
pub fn dimension_and_degree(
    variables: usize,
    leading: Vec<Monomial>,
    control: &Control,
) -> Result<Option<(usize, BigUint)>> {
    let mut degrees: BTreeMap<usize, BigUint> = BTreeMap::new();
    split(variables, leading, control, &mut |_, ideal| {
        if !ideal.iter().any(Monomial::is_one) {
            let degree: BigUint = ideal.iter().map(Monomial::degree).product();
            *degrees.entry(variables - ideal.len()).or_default() += degree;
        }
        Ok(())
    })?;
    Ok(degrees.pop_last())
}

/// Hands over ideals whose generators share no variable, each with a power of t. Their series add up
/// to that of the whole, by H(I) = H(I + m) + t^deg(m)·H(I : m) for a power m of a variable (Bigatti, 1997).
fn split(
    variables: usize,
    ideal: Vec<Monomial>,
    control: &Control,
    take: &mut dyn FnMut(usize, &[Monomial]) -> Result<()>,
) -> Result<()> {
    let mut pending = vec![(0, ideal)];
    while let Some((shift, mut ideal)) = pending.pop() {
        control.check()?;
        let Some(power) = pivot(variables, &ideal) else {
            take(shift, &ideal)?;
            continue;
        };
        let (j, e) = power.powers().next().unwrap_or_default();
        let lowered = |m: &Monomial| {
            Monomial::from_powers(
                m.powers().map(|(i, f)| (i, if i == j { f.saturating_sub(e) } else { f })),
            )
        };
        pending.push((shift + e as usize, minimal(ideal.iter().map(lowered).collect())));
        ideal.retain(|m| !power.divides(m));
        ideal.push(power);
        pending.push((shift, ideal));
    }
    Ok(())
}

/// The least power that occurs of the most common variable. Nothing if no two generators share one.
fn pivot(variables: usize, ideal: &[Monomial]) -> Option<Monomial> {
    let mut counts = vec![0; variables];
    ideal.iter().flat_map(Monomial::powers).for_each(|(j, _)| counts[j] += 1);
    let variable = (0..variables).filter(|&j| counts[j] > 1).max_by_key(|&j| counts[j])?;
    let least = ideal.iter().map(|m| m.exponent(variable)).filter(|&e| e > 0).min()?;
    Some(Monomial::from_powers([(variable, least)]))
}

fn minimal(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
    monomials.sort_by_cached_key(Monomial::degree);
    let mut kept: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        if !kept.iter().any(|divisor| divisor.divides(&monomial)) {
            kept.push(monomial);
        }
    }
    kept
}
