//! The list of the primes at which a basis does not reduce, and what it asks of each.

use super::bases::{Flaw, divides_a_denominator};
use super::{Bases, Extent};
use crate::algebra::basis::Recipe;
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::diagnose::list::{Docket, Hearing, Judge, KnownPrimes, Listed, Ranges, Ruling};
use crate::error::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BasisFinding {
    pub prime: Prime,
    /// A denominator, if both flaws hold. Nothing if the basis modulo the prime is out of reach.
    pub flaw: Option<Flaw>,
}

impl BasisFinding {
    pub(super) fn new(prime: &Prime, flaw: Flaw) -> Self {
        Self { prime: prime.clone(), flaw: Some(flaw) }
    }
}

impl Listed for BasisFinding {
    /// In lex only points have their degree.
    type OverQ = Extent;

    fn undecided(prime: &Prime) -> Self {
        Self { prime: prime.clone(), flaw: None }
    }

    fn is_undecided(&self) -> bool {
        self.flaw.is_none()
    }

    fn prime(&self) -> &Prime {
        &self.prime
    }
}

pub type BasisList = KnownPrimes<BasisFinding>;

impl BasisList {
    /// Those that fail.
    pub fn primes(&self) -> impl Iterator<Item = &Prime> {
        self.findings.iter().filter(|it| !it.is_undecided()).map(Listed::prime)
    }

    pub fn undecided(&self) -> impl Iterator<Item = &Prime> {
        self.findings.iter().filter(|it| it.is_undecided()).map(Listed::prime)
    }
}

impl Judge<BasisFinding> for Bases {
    fn rule(&self, hearing: Hearing<BasisFinding>) -> Result<Ruling<BasisFinding>> {
        let Hearing { prime, known, turn, .. } = hearing;
        if let Some(known) = known.filter(|_| !self.is_in_a_denominator(prime)) {
            return Ok(Ruling::Final(known));
        }
        let flaw = self.flaw(prime, &turn())?;
        Ok(flaw.map_or(Ruling::Clear, |flaw| Ruling::Final(BasisFinding::new(prime, flaw))))
    }

    fn batch(&self) -> usize {
        4 * Recipe::PRIMES_AT_ONCE
    }

    /// Most primes are settled many to one replay.
    fn sift(&self, primes: Vec<Prime>, control: &Control) -> Result<Vec<Prime>> {
        let (mut suspects, others): (Vec<_>, Vec<_>) =
            primes.into_iter().partition(|prime| self.is_in_a_denominator(prime));
        let proofs = self.recipe(control)?.proves(&others, control)?;
        suspects.extend(others.into_iter().zip(proofs).filter(|it| !it.1).map(|it| it.0));
        Ok(suspects)
    }
}

impl Bases {
    /// False as long as the basis over Q is not known.
    pub(super) fn is_in_a_denominator(&self, prime: &Prime) -> bool {
        self.rational.get().is_some_and(|basis| divides_a_denominator(prime, basis))
    }

    pub(super) fn open(&self, docket: &Docket<BasisFinding>, control: &Control) -> Result<()> {
        let leading = self.recipe(control)?.leading_monomials().cloned().collect();
        let over_q = self.extent(leading, control)?;
        docket.update(|entries| entries.over_q = Some(over_q));
        Ok(())
    }

    /// The primes of the ranges at which the basis does not reduce.
    pub fn scan(
        &self,
        ranges: &Ranges,
        docket: &Docket<BasisFinding>,
        control: &Control,
    ) -> Result<()> {
        self.open(docket, control)?;
        // With the denominators at hand, few primes need a basis of their own.
        match self.rational(control) {
            Ok(_) | Err(Error::Limit(_)) => docket.scan(self, ranges, false, control),
            Err(other) => Err(other),
        }
    }
}
