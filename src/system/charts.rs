//! The affine charts of a projective space that the engine cannot work in: one with weights, or one
//! over a number field.
//!
//! A *light* variable has weight 1, and where it is 1 the space is affine space. The points at which
//! all light variables vanish lie in strata: there a heavy variable is 1, and those before it are 0.

use std::sync::Arc;

use super::{Smooth, System};
use crate::algebra::sparse::Polynomial;
use crate::error::{Error, Result};

/// What makes an affine system a part of a projective one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineChart {
    pub whole: Arc<System>,
    /// The variable of the whole that is 1.
    pub unit: usize,
    /// Whether the set in question is empty over Q, on every chart.
    pub is_all_empty: bool,
}

impl AffineChart {
    pub fn is_stratum(&self) -> bool {
        self.whole.weight(self.unit) > 1
    }

    /// How many equations pin a stratum down. They follow those of the whole.
    pub(super) fn pins(&self) -> usize {
        if self.is_stratum() { self.whole.before(self.unit).len() + 1 } else { 0 }
    }

    /// A polynomial in the variables of the chart, as one in those of the whole.
    pub fn in_whole(&self, f: &Polynomial) -> Polynomial {
        f.renamed(|j| j + usize::from(j >= self.unit && !self.is_stratum()))
    }
}

impl System {
    /// Whether it is examined on affine charts.
    pub(crate) fn has_charts(&self) -> bool {
        self.is_weighted() || (self.is_projective && self.field.is_some())
    }

    /// Fails if the engine cannot work in its space.
    pub(crate) fn check_space(&self) -> Result<()> {
        if !self.has_charts() {
            return Ok(());
        }
        let mut advice =
            "`chowder reduction`, `primes` and `diagnose` examine it on affine charts".to_owned();
        if self.is_hyperelliptic {
            advice += &format!(", and --weights {}=1 gives the usual plane", self.variables[0]);
        }
        let space = if self.is_weighted() { "with weights" } else { "over a number field" };
        Err(Error::input(format!("a set in a projective space {space} cannot be decomposed"))
            .advise(&advice))
    }

    /// The affine zero set of its forms.
    pub(crate) fn cone(&self) -> Self {
        Self { is_projective: false, weights: Vec::new(), ..self.clone() }
    }

    /// The system that it is a chart of, or else itself.
    pub(crate) fn whole(&self) -> &Self {
        self.affine_chart.as_ref().map_or(self, |chart| &chart.whole)
    }

    /// Whether the set is empty over Q, on other charts too. `rational` are its own degrees.
    pub(crate) fn is_all_empty(&self, rational: &[usize]) -> bool {
        let is_empty = || rational.iter().all(|&degree| degree == 0);
        self.affine_chart.as_ref().map_or_else(is_empty, |chart| chart.is_all_empty)
    }

    /// If it is a chart, the variable of the whole that is 1.
    pub(crate) fn unit(&self) -> Option<usize> {
        self.affine_chart.as_ref().map(|chart| chart.unit)
    }

    /// As `the chart z = 1`, if it is one.
    pub(crate) fn own_chart_name(&self) -> Option<String> {
        self.affine_chart.as_ref().map(|chart| chart.whole.chart_name(chart.unit))
    }

    /// The variables that are 1 on its charts and strata, in turn. The last light one comes first,
    /// since its chart is the system as it was given before it was homogenised.
    pub(crate) fn units(&self) -> Vec<usize> {
        let coordinates = self.coordinates().into_iter().rev();
        let (light, heavy): (Vec<_>, Vec<_>) = coordinates.partition(|&j| self.weight(j) == 1);
        [light, heavy].concat()
    }

    /// The units before this one.
    pub(crate) fn before(&self, unit: usize) -> Vec<usize> {
        self.units().into_iter().take_while(|&j| j != unit).collect()
    }

    /// The equations of the points whose first unit that does not vanish is this one, and is 1.
    pub(crate) fn stratum(&self, unit: usize) -> Vec<Polynomial> {
        let one = &Polynomial::variable(unit) - &Polynomial::constant(1);
        self.before(unit).into_iter().map(Polynomial::variable).chain([one]).collect()
    }

    /// As `the chart z = 1`, or for a stratum `the chart x = z = 0, y = 1`.
    pub(crate) fn chart_name(&self, unit: usize) -> String {
        let zeros = self.before(unit).into_iter().rev().filter(|_| self.weight(unit) > 1);
        let zeros: String = zeros.map(|j| format!("{} = ", self.variables[j])).collect();
        let zeros = if zeros.is_empty() { zeros } else { zeros + "0, " };
        format!("the chart {zeros}{} = 1", self.variables[unit])
    }

    /// The affine system on which a variable is 1. A singular locus has no minors yet.
    pub(crate) fn on_chart(self: &Arc<Self>, unit: usize) -> Self {
        let chart = AffineChart { whole: self.clone(), unit, is_all_empty: false };
        let mut system = Self {
            is_projective: false,
            weights: Vec::new(),
            is_hyperelliptic: false,
            is_homogenised: false,
            ..Self::clone(self).without_minors()
        };
        if chart.is_stratum() {
            // The derivatives by all variables count there, so none is taken out.
            system.polynomials.extend(self.stratum(unit));
            system.multipliers.resize(system.polynomials.len(), 1u8.into());
        } else {
            let moved = |j: usize| j - usize::from(j > unit);
            system.variables.remove(unit);
            system.field.iter_mut().for_each(|field| field.generator = moved(field.generator));
            for f in system.polynomials.iter_mut().chain(&mut system.nonzero) {
                *f = f.dehomogenised(unit).renamed(moved);
            }
        }
        let equations = system.polynomials.len();
        let smooth = self.smooth.map(|smooth| Smooth { equations, ..smooth });
        Self { smooth, affine_chart: Some(chart), ..system }
    }
}
