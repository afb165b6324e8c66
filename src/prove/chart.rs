//! A system on one chart of its space.

use num_bigint::BigUint;
use num_integer::binomial;

use super::proof::{ClaimedSystem, Premise};
use crate::algebra::echelon::Echelon;
use crate::algebra::field::{Field, Word};
use crate::algebra::sparse::{Minor, Monomial, Polynomial};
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

    /// With 1 for some variables, and those. Each is a factor of an inequation, and a scaling of the
    /// variables that keeps the system takes it to 1. So there is a solution here if there is any.
    pub fn scaled(&self, control: &Control) -> Result<Option<(Self, Vec<usize>)>> {
        let monomials = self.nonzero.iter().filter(|g| g.terms().len() == 1);
        let mut ones: Vec<_> =
            monomials.flat_map(|g| g.terms()[0].0.powers()).map(|it| it.0).collect();
        if ones.is_empty() {
            return Ok(None);
        }
        // The weights for which all polynomials are forms are orthogonal to these rows.
        let k = Word::new((1 << 61) - 1);
        let n = self.system.variables.len();
        let row = |monomial: &Monomial| monomial.exponents(n).into_iter().map(u64::from);
        let mut rows = Echelon::new(&k);
        for f in self.premises.iter().map(|premise| &premise.1).chain(&self.nonzero) {
            for pair in f.terms().windows(2) {
                control.check()?;
                rows.insert(
                    row(&pair[0].0).zip(row(&pair[1].0)).map(|(a, b)| k.sub(&a, &b)).collect(),
                );
            }
        }
        ones.retain(|&j| rows.insert(row(&Monomial::variable(j)).collect()));
        let pinned = |f: &Polynomial| ones.iter().fold(f.clone(), |f, &j| f.dehomogenised(j));
        let all_pinned = |all: &Vec<Polynomial>| all.iter().map(pinned).collect();
        let chart = Self {
            premises: self
                .premises
                .iter()
                .map(|(premise, f)| (premise.clone(), pinned(f)))
                .collect(),
            nonzero: all_pinned(&self.nonzero),
            jacobian: self.jacobian.as_ref().map(|rows| rows.iter().map(all_pinned).collect()),
            ..*self
        };
        Ok((!ones.is_empty()).then_some((chart, ones)))
    }
}

fn on(f: &Polynomial, unit: Option<usize>) -> Polynomial {
    let Some(unit) = unit else { return f.clone() };
    let kept = f.terms().iter().filter(|term| term.0.powers().all(|(j, _)| j >= unit));
    Polynomial::from_terms(kept.cloned()).dehomogenised(unit)
}
