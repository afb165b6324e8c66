//! Integers whose product every bad prime divides, from the results and a Gröbner basis. They
//! need none of the sets on the way, which can be far larger.
//!
//! Nothing appears where the equations have no torsion. For the rest, take the slice of a part of
//! degree D. Say its points are integral, and that at each the Jacobian of some equations of its
//! component is a unit. Then they stay apart, as D simple and isolated points of the reduction on
//! the hyperplanes. By Bézout's inequality that leaves no room for a component at infinity, or a
//! multiple one. Where those equations are the user's, nothing is swallowed either, and elsewhere
//! the projections of the higher parts rule that out.

use std::sync::Arc;
use std::time::Duration;

use num_bigint::BigUint;

use super::Certifier;
use super::framed::{final_parts, on_some_frame};
use super::multiple::MultiplePart;
use crate::decompose::{Rational, Slot};
use crate::diagnose::Analysis;
use crate::diagnose::basis::Bases;
use crate::error::Result;
use crate::geometry::Budget;
use crate::turns::for_one_turn;

/// A basis in other coordinates may take so many times as long as the first did, and a moment more.
const OTHER_RUN_FACTOR: u32 = 6;
const MOMENT: Duration = Duration::from_millis(300);

pub struct ResultCertifier<'a> {
    bases: &'a Bases,
    /// Those of the user's coordinates.
    against_births: Vec<BigUint>,
    turn: Duration,
    /// Without steps.
    runs: Arc<Rational>,
    parts: Vec<((Slot, usize), MultiplePart)>,
}

impl<'a> ResultCertifier<'a> {
    pub fn new(analysis: &'a Analysis, budget: &Budget) -> Result<Self> {
        let bases = &analysis.glances.bases;
        let start = budget.control.now();
        let against_births = bases.torsion_multiples(0, &budget.control)?;
        let turn = OTHER_RUN_FACTOR * budget.control.since(start) + MOMENT;
        let runs = analysis.free_lineage(false, budget)?.runs.clone();
        let part = |(slot, dimension)| {
            let multiple = (dimension > 0).then(|| MultiplePart::of(&runs, slot, budget));
            Ok(((slot, dimension), multiple.transpose()?.unwrap_or_default()))
        };
        let parts = final_parts(&runs).into_iter().map(part).collect::<Result<_>>()?;
        Ok(Self { bases, against_births, turn, runs, parts })
    }
}

impl Certifier for ResultCertifier<'_> {
    fn factors(&self, choice: u64, budget: &Budget) -> Result<Vec<BigUint>> {
        let other = |turn: &_| self.bases.torsion_multiples(choice, turn);
        let other = (choice > 0).then(|| for_one_turn(self.turn, &budget.control, other));
        let mut factors =
            other.transpose()?.flatten().unwrap_or_else(|| self.against_births.clone());
        if !self.parts.is_empty() {
            factors.extend(on_some_frame(&self.runs, choice, budget, |framed| {
                let mut factors = framed.against_exclusions()?;
                for (part, multiple) in &self.parts {
                    factors.extend(framed.against_losses_of(*part, multiple)?);
                }
                Ok(factors)
            })?);
        }
        Ok(factors)
    }
}
