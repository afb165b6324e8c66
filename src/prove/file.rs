//! Proofs as the checker takes them, and its word on them.

use num_bigint::{BigInt, BigUint};

use super::proof::{Argument, CheckedProof, Claim, ClaimedSystem, Premise, Step};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::check::format::{self, Integer};
use crate::check::{self, Half, Refusal};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::fibre::Coordinates;
use crate::stamp::stamped;

/// Half of our own proof is checked as if it had so many bytes, which sets no limit that matters.
const ANY_SIZE: usize = 1 << 30;

fn integer(n: &impl ToString) -> Integer {
    Integer::Digits(n.to_string())
}

impl ClaimedSystem {
    fn terms(&self, f: &Polynomial) -> format::TermList {
        f.terms().iter().map(|(m, c)| (integer(c), m.exponents(self.variables.len()))).collect()
    }

    fn step(&self, step: &Step) -> format::Step {
        let term = |(premise, cofactor): &(Premise, Polynomial)| {
            let mut term = format::Term { cofactor: self.terms(cofactor), ..Default::default() };
            match premise {
                Premise::Equation(i) => term.equation = Some(*i),
                Premise::Lemma(i) => term.lemma = Some(*i),
                Premise::Minor(minor) => {
                    term.rows = Some(minor.rows.clone());
                    term.columns = Some(minor.columns.clone());
                }
            }
            term
        };
        format::Step {
            constant: integer(&step.constant),
            lemma: self.terms(&step.lemma),
            power: step.power,
            terms: step.terms.iter().map(term).collect(),
        }
    }

    fn file(
        &self,
        primes: &[&BigUint],
        points: &[Coordinates],
        arguments: &[Argument],
    ) -> format::Proof {
        let integers = |all: &Vec<BigInt>| all.iter().map(integer).collect();
        let point = |(prime, point): (&&BigUint, &Coordinates)| format::Point {
            prime: integer(prime),
            field: integers(&point.modulus),
            coordinates: point.values.iter().map(integers).collect(),
        };
        let argument = |argument: &Argument| format::Argument {
            chart: argument.chart,
            modulus: integer(&argument.modulus),
            steps: argument.steps.iter().map(|step| self.step(step)).collect(),
            inequations: argument.inequations.clone(),
        };
        format::Proof {
            claim: format::Claim {
                variables: self.variables.clone(),
                equations: self.equations.iter().map(|f| self.terms(f)).collect(),
                nonzero: self.nonzero.iter().map(|g| self.terms(g)).collect(),
                weights: self.weights.clone(),
                codimension: self.codimension,
                primes: primes.iter().map(integer).collect(),
            },
            points: primes.iter().zip(points).map(point).collect(),
            arguments: arguments.iter().map(argument).collect(),
        }
    }

    pub(super) fn check_point(
        &self,
        prime: &Prime,
        point: &Coordinates,
        control: &Control,
    ) -> Result<()> {
        let file = self.file(&[prime.get()], std::slice::from_ref(point), &[]);
        let is_stopped = || control.check().is_err();
        our_own(check::check_halves(&file, &[Half::Points], ANY_SIZE, &is_stopped), control)
    }

    /// That there is no solution in a characteristic that divides none of the numbers.
    pub(super) fn check_arguments(
        &self,
        mut numbers: Vec<&BigUint>,
        arguments: &[Argument],
        control: &Control,
    ) -> Result<()> {
        numbers.sort();
        numbers.dedup();
        let file = self.file(&numbers, &[], arguments);
        let is_stopped = || control.check().is_err();
        our_own(check::check_halves(&file, &[Half::Arguments], ANY_SIZE, &is_stopped), control)
    }
}

impl CheckedProof {
    pub(super) fn new(
        claim: Claim,
        points: Vec<Coordinates>,
        arguments: Vec<Argument>,
        seed: u64,
        control: &Control,
    ) -> Result<Self> {
        let primes: Vec<_> = claim.primes.iter().map(Prime::get).collect();
        let file = stamped(claim.system.file(&primes, &points, &arguments), seed);
        let json = serde_json::to_string(&file).expect("a proof has only strings for keys") + "\n";
        drop(file);
        our_own(check::check(&json, &|| control.check().is_err()), control)?;
        Ok(Self { claim, points, arguments, json })
    }
}

fn too_costly() -> Error {
    Error::limit("checking the proof would pass the limits on work and size".into())
}

fn our_own<T>(checked: Result<T, Refusal>, control: &Control) -> Result<()> {
    match checked {
        Ok(_) => Ok(()),
        Err(Refusal::TooCostly) => control.check().and(Err(too_costly())),
        Err(Refusal::Wrong(fault)) => Err(Error::Undecided(format!(
            "the proof that was found fails its check, which is a fault of chowder: {fault}"
        ))),
    }
}

/// What a stranger's proof proves, or else what is wrong with it.
pub fn verify(json: &str, control: &Control) -> Result<Result<Claim, String>> {
    let claim = match check::check(json, &|| control.check().is_err()) {
        Ok(proof) => proof.claim,
        Err(Refusal::Wrong(fault)) => return Ok(Err(fault)),
        Err(Refusal::TooCostly) => return control.check().and(Err(too_costly())),
    };
    let value = |integer: &Integer| match integer {
        Integer::Digits(digits) => digits.parse().expect("the checker has read it"),
        Integer::Short(n) => BigInt::from(*n),
    };
    let polynomial = |terms: &format::TermList| {
        let monomial = |all: &[u32]| Monomial::from_powers(all.iter().copied().enumerate());
        Polynomial::from_terms(terms.iter().map(|(c, exponents)| (monomial(exponents), value(c))))
    };
    let primes = claim.primes.iter().map(|p| Prime::new(value(p).into_parts().1));
    Ok(Ok(Claim {
        primes: primes.collect::<Result<_, _>>()?,
        system: ClaimedSystem {
            equations: claim.equations.iter().map(polynomial).collect(),
            nonzero: claim.nonzero.iter().map(polynomial).collect(),
            variables: claim.variables,
            weights: claim.weights,
            codimension: claim.codimension,
        },
    }))
}
