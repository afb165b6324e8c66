//! The system as it was understood.

use num_bigint::BigUint;

use super::{Smooth, StatedOrder};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;

/// Equations with integer coefficients in named variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    /// At least one, all distinct.
    pub(crate) variables: Vec<String>,
    /// At least one. Denominators are cleared and contents are kept.
    pub(crate) polynomials: Vec<Polynomial>,
    /// For each equation, the least integer that cleared its denominators.
    pub(crate) multipliers: Vec<BigUint>,
    /// The inequations: polynomials that must not vanish. Contents are kept.
    pub(crate) nonzero: Vec<Polynomial>,
    /// Whether the variables are homogeneous coordinates. Then every polynomial is a form.
    pub(crate) is_projective: bool,
    /// Whether a script declares it as a curve or a scheme, and not as an ideal or a list.
    pub(crate) is_declared_variety: bool,
    /// Present if the set in question is the singular locus. Minors then follow the equations.
    pub(crate) smooth: Option<Smooth>,
    /// The characteristic that the file states, unless it is 0.
    pub(crate) characteristic: Option<Prime>,
    pub(crate) order: StatedOrder,
    /// What the user should know of how the input was read, a sentence each.
    pub(crate) remarks: Vec<String>,
}

impl System {
    pub(crate) fn new(variables: Vec<String>, polynomials: Vec<Polynomial>) -> Self {
        let multipliers = vec![BigUint::from(1u8); polynomials.len()];
        Self {
            variables,
            polynomials,
            multipliers,
            nonzero: Vec::new(),
            is_projective: false,
            smooth: None,
            is_declared_variety: false,
            characteristic: None,
            order: StatedOrder::default(),
            remarks: Vec::new(),
        }
    }

    /// The names of the variables, in order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The equations as text such as `x^2 - 5*y`, with denominators cleared and contents kept.
    pub fn equations(&self) -> impl ExactSizeIterator<Item = String> + '_ {
        self.polynomials.iter().map(|polynomial| polynomial.text(&self.variables))
    }

    /// For each equation, the least integer that cleared its denominators.
    pub fn multipliers(&self) -> &[BigUint] {
        &self.multipliers
    }

    /// The characteristic that the input states, unless it is 0. Coefficients are not reduced by it.
    pub fn characteristic(&self) -> Option<&Prime> {
        self.characteristic.as_ref()
    }

    /// What the user should know of how the input was read, such as which ideal was taken.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}
