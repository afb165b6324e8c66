//! A proof, in the engine's own types. `check::format` says what each part means.

use num_bigint::{BigInt, BigUint};

use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Minor, Monomial, Polynomial};
use crate::error::{Error, Result};
use crate::fibre::Coordinates;
use crate::system::System;

/// A system, as a proof speaks of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClaimedSystem {
    pub variables: Vec<String>,
    pub equations: Vec<Polynomial>,
    pub nonzero: Vec<Polynomial>,
    pub weights: Option<Vec<u32>>,
    pub codimension: Option<usize>,
}

/// That the system has a solution in these characteristics, and in no other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub system: ClaimedSystem,
    pub primes: Vec<Prime>,
}

#[derive(Clone, Debug)]
pub struct CheckedProof {
    pub claim: Claim,
    /// One for each prime.
    pub points: Vec<Coordinates>,
    pub arguments: Vec<Argument>,
    /// The very text that the checker has accepted.
    pub json: String,
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub chart: Option<usize>,
    pub modulus: BigUint,
    pub steps: Vec<Step>,
    pub inequations: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub constant: BigInt,
    pub lemma: Polynomial,
    pub power: u32,
    /// Each with its cofactor.
    pub terms: Vec<(Premise, Polynomial)>,
}

/// A polynomial that vanishes at every solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Premise {
    Equation(usize),
    Minor(Minor),
    Lemma(usize),
}

impl ClaimedSystem {
    /// Fails where the format of a proof cannot state the question.
    pub fn of(system: &System) -> Result<Self> {
        let system = system.whole();
        let mut equations = system.own_equations();
        let mut codimension = system.smooth.map(|smooth| smooth.codimension);
        if codimension == Some(0) {
            return Err(Error::input("the set is the whole space, so nothing is to prove".into()));
        }
        if system.field.is_some() && system.is_projective {
            let cause = "a proof cannot speak of a projective space over a number field";
            return Err(Error::input(cause.into()).advise("prove each affine chart on its own"));
        }
        // The Jacobian of a proof would have a column for the generator of the field.
        if system.field.is_some() && codimension.take().is_some() {
            system.check_minors()?;
            equations = &system.polynomials;
        }
        let weights = (0..system.variables.len()).map(|j| system.weight(j));
        Ok(Self {
            variables: system.variables.clone(),
            equations: equations.to_vec(),
            nonzero: system.nonzero.clone(),
            weights: system.is_projective.then(|| weights.collect()),
            codimension,
        })
    }

    pub fn weight(&self, variable: usize) -> u32 {
        self.weights.as_ref().map_or(1, |weights| weights[variable])
    }

    /// For the weights.
    pub fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.powers().map(|(j, e)| u64::from(self.weight(j)) * u64::from(e)).sum()
    }

    pub fn top_degree(&self, f: &Polynomial) -> u64 {
        f.terms().iter().map(|term| self.degree(&term.0)).max().unwrap_or(0)
    }

    /// Affine space is its own chart.
    pub fn charts(&self) -> Vec<Option<usize>> {
        match self.weights {
            None => vec![None],
            Some(_) => (0..self.variables.len()).map(Some).collect(),
        }
    }

    pub fn jacobian(&self) -> Vec<Vec<Polynomial>> {
        let row = |f: &Polynomial| (0..self.variables.len()).map(|j| f.derivative(j)).collect();
        self.equations.iter().map(row).collect()
    }
}

impl Argument {
    /// Those that are not 1. A characteristic that it does not rule out divides one.
    pub fn constants(&self) -> Vec<BigUint> {
        let constants = self.steps.iter().map(|step| step.constant.magnitude());
        constants.filter(|constant| constant.bits() > 1).cloned().collect()
    }

    pub fn is_over_z(&self) -> bool {
        self.modulus.bits() == 0
    }
}
