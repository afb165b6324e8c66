//! The singular locus as a system: the equations, followed by minors of their Jacobian.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::binomial;
use serde::{Deserialize, Serialize};

use super::System;
use crate::algebra::sparse::{Minor, Polynomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// No more minors are listed, and no more products of terms are spent on them.
const MOST_LISTED: usize = 500;
const MOST_PRODUCTS: usize = 20_000_000;

/// What makes a system a singular locus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Smooth {
    /// How many of the polynomials come before the minors.
    pub equations: usize,
    /// That of their zero set over Q or the number field, and so the size of the minors.
    pub codimension: usize,
    pub full_rank: FullRank,
}

/// On which components over Q the Jacobian has its rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FullRank {
    Everywhere,
    Partly,
    Nowhere,
}

impl System {
    /// The equations whose derivatives count: not a minimal polynomial, nor those that pin a stratum
    /// down.
    pub(crate) fn differentiated(&self) -> Range<usize> {
        let pins = self.affine_chart.as_ref().map_or(0, |chart| chart.pins());
        usize::from(self.field.is_some())..self.own_equations().len() - pins
    }

    /// A row for each of those, and a column for each coordinate.
    pub(crate) fn jacobian(&self) -> Vec<Vec<Polynomial>> {
        let coordinates = self.coordinates();
        let row = |f: &Polynomial| coordinates.iter().map(|&j| f.derivative(j)).collect();
        self.polynomials[self.differentiated()].iter().map(row).collect()
    }

    pub(crate) fn count_minors(&self, size: usize) -> BigUint {
        let choices = |among: usize| binomial(BigUint::from(among), size.into());
        choices(self.differentiated().len()) * choices(self.coordinates().len())
    }

    /// Whether it is the singular locus of one. Then the rank of the Jacobian decides smoothness,
    /// whatever else happens modulo p.
    pub(crate) fn is_complete_intersection(&self) -> bool {
        let whole = self.whole();
        whole.smooth.is_some_and(|smooth| smooth.codimension == whole.differentiated().len())
    }

    /// Those that are no minors.
    pub(crate) fn own_equations(&self) -> &[Polynomial] {
        &self.polynomials[..self.smooth.map_or(self.polynomials.len(), |smooth| smooth.equations)]
    }

    /// The set whose singular locus it is, or else itself.
    pub(crate) fn without_minors(mut self) -> Self {
        let count = self.own_equations().len();
        self.polynomials.truncate(count);
        self.multipliers.truncate(count);
        Self { smooth: None, ..self }
    }

    pub(crate) fn with_minors(self, smooth: Smooth, minors: Vec<Polynomial>) -> Self {
        let mut system = self.without_minors();
        system.smooth = Some(smooth);
        system.polynomials.extend(minors);
        system.multipliers.resize(system.polynomials.len(), 1u8.into());
        system
    }

    /// With every minor, or with none if they are beyond the limits.
    pub(crate) fn with_all_minors(
        self,
        smooth: Smooth,
        jacobian: &[Vec<Polynomial>],
        control: &Control,
    ) -> Result<Self> {
        let n = self.coordinates().len();
        let codimension = smooth.codimension;
        let count = self.count_minors(codimension);
        let mut minors = None;
        let mut work = MOST_PRODUCTS;
        // Partial derivatives are no larger than the equations, however many they are.
        if codimension == 1 || count <= MOST_LISTED.into() {
            let all = Minor::all(jacobian.len(), n, codimension);
            minors =
                all.map(|it| it.expand(jacobian, &mut work, control)).collect::<Result<_>>()?;
        }
        Ok(self.with_minors(smooth, minors.unwrap_or_default()))
    }

    /// Fails if the minors that the steps need are not listed. A chart has fewer than its whole.
    pub(crate) fn check_steps(&self) -> Result<()> {
        if self.has_charts() { Ok(()) } else { self.check_minors() }
    }

    /// Fails if the minors are not listed.
    pub(crate) fn check_minors(&self) -> Result<()> {
        let Some(smooth) = self.smooth.filter(|_| self.lacks_minors()) else { return Ok(()) };
        let c = smooth.codimension;
        let count = self.count_minors(c);
        let excess = match count > MOST_LISTED.into() && c != 1 {
            true => format!("are over the limit of {MOST_LISTED}"),
            false => format!("take over the limit of {MOST_PRODUCTS} products of terms"),
        };
        let cause = format!("the {count} minors of size {c} {excess} for a list and for steps");
        let advice =
            "`chowder primes`, `decompose` and `diagnose --no-steps` need only a few of them";
        Err(Error::limit(cause).advise(advice))
    }

    /// Whether it is a singular locus with too many minors to list.
    pub(crate) fn lacks_minors(&self) -> bool {
        self.smooth.is_some_and(|smooth| smooth.equations == self.polynomials.len())
    }

    /// What polynomial `i` is called: `F2`, `∂F1/∂x` or `minor 3 of 6`.
    pub(crate) fn label(&self, i: usize) -> String {
        match self.smooth.filter(|smooth| i >= smooth.equations && smooth.codimension != 1) {
            Some(Smooth { equations, .. }) => {
                format!("minor {} of {}", i - equations + 1, self.polynomials.len() - equations)
            }
            None => self.symbol(i),
        }
    }

    /// The same for formulas and narrow columns, where a minor is `M3`.
    pub(crate) fn symbol(&self, i: usize) -> String {
        match self.smooth.and_then(|it| Some((it.codimension, i.checked_sub(it.equations)?))) {
            None => format!("F{}", i + 1),
            Some((1, j)) => {
                let coordinates = self.coordinates();
                let row = self.differentiated().start + j / coordinates.len();
                format!("∂F{}/∂{}", row + 1, self.variables[coordinates[j % coordinates.len()]])
            }
            Some((_, j)) => format!("M{}", j + 1),
        }
    }

    /// The first so many polynomials, as `F1`, `F1 and F2` or `F1 to F4`.
    pub(crate) fn first_labels(&self, count: usize) -> String {
        let own = self.own_equations().len();
        match count.checked_sub(own + 1) {
            None if count <= 1 => self.label(0),
            None => format!("F1 {} F{count}", if count == 2 { "and" } else { "to" }),
            Some(more) => {
                let equations = if own == 2 { "F1, F2".into() } else { self.first_labels(own) };
                let [first, last] = [own, count - 1].map(|i| self.label(i));
                match (more, self.smooth.map(|smooth| smooth.codimension)) {
                    (0, _) => format!("{equations} and {first}"),
                    (1, Some(1)) => format!("{equations}, {first} and {last}"),
                    (_, Some(1)) => format!("{equations} and {first} to {last}"),
                    _ => format!("{equations} and the first {} minors", more + 1),
                }
            }
        }
    }
}
