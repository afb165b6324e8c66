//! The changes that come with the question, and say nothing about the equations.
//!
//! Where the minimal polynomial of a number field keeps r of its n roots, the conjugates of the set
//! merge, and (n - r)/n of each degree is lost. What escapes from an affine chart lies on another.

use crate::algebra::dense;
use crate::algebra::field::{Big, PrimeField};
use crate::algebra::integer::Prime;
use crate::error::{Error, Result};
use crate::system::System;
use crate::trace::{ChangeKind, Total};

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
    pub(super) fn excuses(&self, totals: &[Total]) -> Result<bool> {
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
