//! A system on one chart of its space.

use num_bigint::BigUint;
use num_integer::binomial;

use super::proof::{ClaimedSystem, Premise};
use crate::algebra::sparse::{Minor, Polynomial};
use crate::control::Control;
use crate::error::Result;

/// Up to so many minors are all taken from the start. Of more, those are chosen that a search needs.
const MOST_LISTED: usize = 100;

pub struct ProofChart<'a> {
    pub system: &'a ClaimedSystem,
    /// The variable that is 1. Those before it are 0.
    pub unit: Option<usize>,
    /// The equations, and the minors if they are few. None is 0.
    pub premises: Vec<(Premise, Polynomial)>,
    pub nonzero: Vec<Polynomial>,
    /// Present if the minors are not among the premises.
    pub jacobian: Option<Vec<Vec<Polynomial>>>,
}

impl<'a> ProofChart<'a> {
    pub fn new(system: &'a ClaimedSystem, unit: Option<usize>, control: &Control) -> Result<Self> {
        let restricted = |all: &Vec<Polynomial>| Vec::from_iter(all.iter().map(|f| on(f, unit)));
        let mut premises: Vec<_> =
            (0..).map(Premise::Equation).zip(restricted(&system.equations)).collect();
        let mut jacobian = None;
        if let Some(size) = system.codimension {
            let matrix: Vec<_> = system.jacobian().iter().map(restricted).collect();
            let choices = |among: usize| binomial(BigUint::from(among), size.into());
            let [rows, columns] = [matrix.len(), system.variables.len()];
            if size == 1 || choices(rows) * choices(columns) <= MOST_LISTED.into() {
                for minor in Minor::all(rows, columns, size) {
                    let determinant = minor.expanded(&matrix, control)?;
                    premises.push((Premise::Minor(minor), determinant));
                }
            } else {
                jacobian = Some(matrix);
            }
        }
        premises.retain(|premise| !premise.1.is_zero());
        Ok(Self { system, unit, premises, nonzero: restricted(&system.nonzero), jacobian })
    }
}

fn on(f: &Polynomial, unit: Option<usize>) -> Polynomial {
    let Some(unit) = unit else { return f.clone() };
    let kept = f.terms().iter().filter(|term| term.0.powers().all(|(j, _)| j >= unit));
    Polynomial::from_terms(kept.cloned()).dehomogenised(unit)
}
