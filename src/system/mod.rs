//! A polynomial system, and its readers.

use num_bigint::BigUint;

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
    /// The characteristic that the file states, unless it is 0.
    pub(crate) characteristic: Option<Prime>,
    /// What the user should know of how the input was read, a sentence each.
    pub(crate) remarks: Vec<String>,
}

impl System {
    pub(crate) fn new(variables: Vec<String>, polynomials: Vec<Polynomial>) -> Self {
        let multipliers = vec![BigUint::from(1u8); polynomials.len()];
        Self { variables, polynomials, multipliers, characteristic: None, remarks: Vec::new() }
    }
}
