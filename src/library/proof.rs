//! Proofs of lists of primes.

use std::fmt;

use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::public::{Error, Result};
use crate::prove::{self, CheckedProof, Claim};
use crate::render::proof;

/// That a system has a solution in some characteristics, and in no other. It displays as a statement
/// for people, whose wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theorem(Claim);

impl Theorem {
    /// Checks the JSON of a proof by arithmetic alone, and gives what it proves.
    ///
    /// Fails with [`Input`](Error::Input) if the proof does not hold, and with
    /// [`Limit`](Error::Limit) if it asks for far more work than its size warrants.
    pub fn check(json: &str) -> Result<Self> {
        let verdict = prove::verify(json, &Control::default())?;
        verdict.map(Self).map_err(|fault| Error::Input(format!("the proof fails: {fault}")))
    }

    /// The characteristics in which there is a solution, ascending.
    pub fn primes(&self) -> &[Prime] {
        &self.0.primes
    }
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&proof::plain(&proof::claim(&self.0)))
    }
}

/// A proof that has passed its check. It displays as the theorem with its points, and with its
/// identities if those are short.
#[derive(Clone, Debug)]
pub struct Proof(pub(super) CheckedProof);

impl Proof {
    /// The characteristics in which there is a solution, ascending.
    pub fn primes(&self) -> &[Prime] {
        &self.0.claim.primes
    }

    /// The whole proof, for [`Theorem::check`] and `chowder prove --check`.
    pub fn json(&self) -> &str {
        &self.0.json
    }

    /// That no other characteristic has a solution, as a theorem of Lean 4.
    pub fn lean(&self) -> Result<String> {
        Ok(proof::lean(&self.0, &Control::default())?)
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&proof::plain(&proof::theorem_and_proof(&self.0)))
    }
}
