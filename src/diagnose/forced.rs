//! The changes that come with the question, and say nothing about the equations.
//!
//! Where the minimal polynomial of a number field keeps r of its n roots, the conjugates of the set
//! merge, and (n - r)/n of each degree is lost. What escapes from an affine chart lies on another.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::Analysis;
use crate::algebra::dense;
use crate::algebra::field::{Big, PrimeField};
use crate::algebra::integer::{Prime, discriminant, gcd};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::{ChangeKind, Doubt, Sides, Total, Verdict};

/// What is forced at one prime.
pub struct Forced {
    /// n and r, which are both 1 without a number field.
    roots: usize,
    distinct: usize,
    /// Whether all roots have the same multiplicity.
    is_uniform: bool,
    is_on_a_chart: bool,
}

impl Forced {
    /// Nothing if nothing is.
    pub fn at(system: &System, prime: &Prime) -> Option<Self> {
        let k = Big::new(prime.get().clone());
        let minimal = system.minimal_polynomial().iter().map(|c| k.residue(c)).collect();
        let parts = dense::squarefree(&k, &dense::trimmed(&k, minimal));
        let forced = Self {
            roots: parts.iter().map(|(m, q)| m * (q.len() - 1)).sum::<usize>().max(1),
            distinct: parts.iter().map(|(_, q)| q.len() - 1).sum::<usize>().max(1),
            is_uniform: parts.len() <= 1,
            is_on_a_chart: system.affine_chart.is_some(),
        };
        (forced.ramifies() || forced.is_on_a_chart).then_some(forced)
    }

    pub fn ramifies(&self) -> bool {
        self.distinct < self.roots
    }

    pub fn lets_escape(&self) -> bool {
        self.is_on_a_chart
    }

    /// The balance with what is forced as terms of its own. `rational` are the degrees over Q.
    pub fn marked(&self, rational: &[usize], totals: &[Total]) -> Vec<Total> {
        let mut marked = Vec::new();
        for &total in totals {
            let forced = match total.kind {
                ChangeKind::Escaped if self.is_on_a_chart => total.degree,
                ChangeKind::Merged => {
                    let left = rational[total.dimension] - lost(totals, total.dimension);
                    total.degree.min(left * (self.roots - self.distinct) / self.roots)
                }
                _ => 0,
            };
            let parts = [(true, forced), (false, total.degree - forced)].into_iter();
            let parts = parts.filter(|part| part.1 > 0);
            marked.extend(parts.map(|(is_forced, degree)| Total { is_forced, degree, ..total }));
        }
        marked
    }

    /// Whether a marked balance has no other change.
    fn excuses(&self, totals: &[Total]) -> Result<bool> {
        let is_own = |total: &Total| !total.is_forced;
        let is_blurred = |total: &Total| {
            let is_uneven = self.is_on_a_chart && !self.is_uniform;
            is_uneven && total.kind == ChangeKind::Merged && lost(totals, total.dimension) > 0
        };
        match totals.iter().any(|total| is_own(total) && !is_blurred(total)) {
            true => Ok(false),
            // It is not known above which root an escape happens, nor how much that root forces.
            false if totals.iter().any(is_blurred) => Err(Error::Undecided(
                "the prime ramifies unevenly in the number field, and a part of the set leaves \
                 the chart"
                    .into(),
            )),
            false => Ok(true),
        }
    }
}

/// The degree that is gone before merges are counted.
fn lost(totals: &[Total], dimension: usize) -> usize {
    let is_loss = |total: &&Total| {
        total.dimension == dimension
            && matches!(total.kind, ChangeKind::Escaped | ChangeKind::Excluded)
    };
    totals.iter().filter(is_loss).map(|total| total.degree).sum()
}

impl Analysis {
    /// Whether the results, which differ, do so only as is forced.
    pub(super) fn is_all_forced(
        &self,
        prime: &Prime,
        degrees: &Sides<Vec<usize>>,
        control: &Control,
    ) -> Result<bool> {
        match self.forced(prime, &degrees.rational) {
            Some(forced) => forced.excuses(&self.balance(prime, degrees, control)?),
            None => Ok(false),
        }
    }

    /// Nothing can be forced on the empty set.
    pub(super) fn forced(&self, prime: &Prime, rational: &[usize]) -> Option<Forced> {
        rational.iter().any(|&degree| degree > 0).then(|| Forced::at(self.system(), prime))?
    }

    /// The verdict for the user, from that of the two runs alone.
    pub(super) fn weighed(
        &self,
        verdict: Verdict,
        prime: &Prime,
        degrees: &Sides<Vec<usize>>,
        control: &Control,
    ) -> Result<Verdict> {
        Ok(match verdict {
            _ if self.doubt(prime, control)?.is_some() => Verdict::Undecided,
            Verdict::Bad if self.is_all_forced(prime, degrees, control)? => Verdict::Unlucky,
            verdict => verdict,
        })
    }

    pub(super) fn doubt(&self, prime: &Prime, control: &Control) -> Result<Option<Doubt>> {
        let minimal = self.system().minimal_polynomial();
        let Some(lead) = minimal.last() else { return Ok(None) };
        if prime.divides(lead) {
            return Ok(Some(Doubt::LeadingCoefficient));
        }
        let is_doubted = prime.divides(&self.cleared().into())
            && prime.valuation(&nonzero_discriminant(&minimal, control)?) >= 2;
        Ok(is_doubted.then_some(Doubt::Denominator))
    }

    /// Numbers of which every prime with a doubt divides one.
    pub(super) fn doubted(&self, control: &Control) -> Result<Vec<BigUint>> {
        let minimal = self.system().minimal_polynomial();
        let mut numbers = Vec::from_iter(minimal.last().map(|lead| lead.magnitude().clone()));
        if !minimal.is_empty() && !self.cleared().is_one() {
            let discriminant = nonzero_discriminant(&minimal, control)?;
            numbers.push(gcd(discriminant.magnitude(), &self.cleared()));
        }
        numbers.retain(|number| !number.is_one());
        Ok(numbers)
    }

    /// The product of all denominators.
    fn cleared(&self) -> BigUint {
        let of_inequations = self.system().field.iter().map(|field| &field.cleared);
        self.system().multipliers.iter().chain(of_inequations).product()
    }
}

fn nonzero_discriminant(minimal: &[BigInt], control: &Control) -> Result<BigInt> {
    let found = discriminant(minimal, control)?;
    let reducible = || Error::Input("the polynomial of the number field has a double root".into());
    Some(found).filter(|found| *found != BigInt::ZERO).ok_or_else(reducible)
}
