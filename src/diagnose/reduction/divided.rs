//! The equations with p divided out.
//!
//! If F ≡ Σ a·G modulo p for earlier equations G, then (F - Σ a·G) / p cuts the same sets over Q as
//! F does, and modulo p it may still cut where F says nothing. Each divided equation vanishes on
//! the reduction of all that solves the equations up to it.

use num_bigint::BigInt;

use super::Reducer;
use crate::algebra::combination::combination;
use crate::algebra::field::Field;
use crate::algebra::reduced::{Equation, Reduced};
use crate::algebra::sparse::Polynomial;
use crate::decompose::Role;
use crate::error::Result;

/// More divisions than this are left to a limit.
const MOST_DIVISIONS: usize = 16;

impl<K: Field> Reducer<'_, K> {
    /// The first divided equations, over Z.
    pub(super) fn divided(&self, count: usize) -> Result<Vec<Polynomial>> {
        let mut equations = Vec::new();
        for i in 0..count {
            let next = self.lifted.divided.get_or_try(i, || self.divide(i, &equations))?;
            equations.push(next);
        }
        Ok(equations)
    }

    /// The same modulo p.
    pub fn divided_modulo_p(&self, count: usize) -> Result<Vec<Equation<K>>> {
        Ok(self.divided(count)?.iter().map(|g| Reduced::new(self.field().base(), g)).collect())
    }

    fn divide(&self, i: usize, earlier: &[Polynomial]) -> Result<Polynomial> {
        let shape = self.shape();
        let prime = self.setting.prime;
        let mut equation = self.setting.lineage.runs.problem.polynomials[i].clone();
        let proper = (0..=shape.dimension).map(|k| shape.split(i, k, Role::Proper));
        let mut cut = proper.filter(|&slot| self.rational_degree(slot) > 0);
        let needs_division = cut.any(|slot| !(self.setting.is_same)(slot));
        for _ in 0..if needs_division { MOST_DIVISIONS } else { 0 } {
            self.space.check()?;
            equation = equation.primitive();
            let Some(cofactors) = combination(&equation, earlier, prime) else { break };
            let mut rest = equation.clone();
            for (cofactor, generator) in cofactors.iter().zip(earlier) {
                rest = &rest - &(cofactor * generator);
            }
            debug_assert!(rest.content() != BigInt::ZERO && prime.divides(&rest.content()));
            equation = rest.primitive();
        }
        Ok(equation)
    }
}
