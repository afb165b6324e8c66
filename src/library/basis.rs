//! What a prime does to a Gröbner basis.

use std::fmt;

use crate::algebra::sparse::Monomial;
use crate::diagnose::{BasisAccount, Element};
use crate::render::{basis, words};
use crate::system::System;

/// The reduced Gröbner basis over Q beside that modulo a prime. It displays as a report for people,
/// whose wording may change.
#[derive(Clone, Debug)]
pub struct BasisDiagnosis {
    pub(super) system: System,
    pub(super) account: BasisAccount,
    /// A sentence for each detail that a limit kept out.
    pub(super) missing: Vec<String>,
}

impl BasisDiagnosis {
    /// Whether the basis modulo p is the reduction of the monic basis over Q.
    pub fn reduces(&self) -> bool {
        self.account.reduces
    }

    /// The exponents of each leading monomial over Q, the greatest first.
    pub fn rational_leading(&self) -> Vec<Vec<u32>> {
        self.exponents(&self.account.leading.rational)
    }

    /// The same modulo the prime.
    pub fn modular_leading(&self) -> Vec<Vec<u32>> {
        self.exponents(&self.account.leading.modular)
    }

    /// The monic basis over Q as text such as `x + 1/5*y`, unless a limit was hit first.
    pub fn rational_basis(&self) -> Option<Vec<String>> {
        self.account.elements.rational.as_deref().map(|elements| self.written(elements))
    }

    /// The same modulo the prime, with the residues of least absolute value.
    pub fn modular_basis(&self) -> Option<Vec<String>> {
        self.account.elements.modular.as_deref().map(|elements| self.written(elements))
    }

    /// The least i, counted from 1, for which the basis of the first i equations does not reduce.
    /// Nothing if the whole basis reduces, or if a limit was hit first.
    pub fn first_failure(&self) -> Option<usize> {
        self.account.first_failure
    }

    fn exponents(&self, monomials: &[Monomial]) -> Vec<Vec<u32>> {
        monomials.iter().map(|monomial| monomial.exponents(self.system.variables.len())).collect()
    }

    fn written(&self, elements: &[Element]) -> Vec<String> {
        elements.iter().map(|element| basis::element(&self.system, element)).collect()
    }
}

impl fmt::Display for BasisDiagnosis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let sentences =
            [basis::sentences(&self.system, &self.account), self.missing.clone()].concat();
        write!(f, "{}\n{}", basis::headline(&self.account), words::paragraph(&sentences))
    }
}
