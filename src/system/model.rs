//! The system as it was understood.

use num_bigint::BigUint;

use super::{AffineChart, NumberField, Smooth, StatedOrder};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;

/// What a script calls a system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Declared {
    /// An ideal or a list.
    #[default]
    Equations,
    Variety,
    /// An elliptic or a hyperelliptic curve, given by its affine equation.
    Curve,
}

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
    /// One for each variable, or none if none is stated. In affine space, the degrees of a ring.
    pub(crate) weights: Vec<u32>,
    /// Whether the weights were chosen for a hyperelliptic equation, and not stated.
    pub(crate) is_hyperelliptic: bool,
    /// Whether the last variable was added to make the polynomials forms.
    pub(crate) is_homogenised: bool,
    pub(crate) field: Option<NumberField>,
    /// Present if it stands for a projective system, on one of its charts.
    pub(crate) affine_chart: Option<AffineChart>,
    pub(crate) declared: Declared,
    /// Present if the set in question is the singular locus. Minors then follow the equations.
    pub(crate) smooth: Option<Smooth>,
    /// The characteristic that the file states, unless it is 0.
    pub(crate) characteristic: Option<Prime>,
    pub(crate) order: StatedOrder,
    /// What the user should know of how the input was read, a sentence each. Nothing depends on them.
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
            weights: Vec::new(),
            is_hyperelliptic: false,
            is_homogenised: false,
            field: None,
            affine_chart: None,
            declared: Declared::default(),
            smooth: None,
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

/// A name that no variable has.
pub fn unused_name(names: &[String], letter: &str) -> String {
    let mut candidates =
        [letter.to_owned()].into_iter().chain((0..).map(|i| format!("{letter}{i}")));
    candidates.find(|name| !names.contains(name)).unwrap_or_default()
}
