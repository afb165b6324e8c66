//! How 1 follows from some generators, as rounds of linear algebra.
//!
//! A derivation is found modulo one number, by F4 or from one Macaulay matrix. It says only which
//! multiples of which elements are combined, so it can be repeated modulo other primes and lifted to
//! Z. The F4 of `algebra::basis` hides those multiples, and cannot be given generators as it goes.

mod elimination;
mod f4;
mod lift;
mod macaulay;
mod pairs;

use elimination::{Dependence, Elimination};
pub use f4::F4;
pub use lift::Deduction;
pub use macaulay::Multiples;
use num_bigint::BigUint;

use crate::algebra::field::{Field, PrimeField};
use crate::algebra::integer::gcd;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::error::Error;

/// Why an elimination has not ended.
pub enum Snag {
    /// The modulus is composite, and a pivot has shown this proper divisor.
    Divisor(BigUint),
    Error(Error),
}

impl From<Error> for Snag {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Snag {
    fn of_pivot<K: PrimeField>(k: &K, pivot: &K::Element) -> Self {
        Self::Divisor(gcd(k.signed(pivot).magnitude(), &k.characteristic()))
    }

    /// For work modulo a prime that stands for Q.
    pub fn into_error(self) -> Error {
        match self {
            Self::Divisor(_) => unlucky(),
            Self::Error(error) => error,
        }
    }
}

fn unlucky() -> Error {
    Error::Undecided("the steps of a proof could not be repeated modulo another prime".into())
}

/// *Elements* are numbered as they arise: generators, and what the rounds make of them.
#[derive(Default)]
pub struct Derivation {
    /// Each with its number as an element.
    pub generators: Vec<(usize, Polynomial)>,
    rounds: Vec<Elimination>,
    elements: usize,
}

/// The coefficients of each element, in the order of the columns of any row that is made of it.
type Coefficients<K> = Vec<Vec<<K as Field>::Element>>;

impl Derivation {
    fn new_element(&mut self) -> usize {
        self.elements += 1;
        self.elements - 1
    }

    /// About the number of terms in its cofactors and lemmas.
    pub fn size(&self) -> usize {
        self.rounds.iter().map(Elimination::size).sum()
    }

    /// Keeps only what the last result depends on.
    fn prune<K: PrimeField>(
        &mut self,
        k: &K,
        values: &Coefficients<K>,
        control: &Control,
    ) -> Result<(), Snag> {
        let mut is_needed = vec![false; self.elements];
        is_needed[self.elements - 1] = true;
        for round in self.rounds.iter_mut().rev() {
            round.prune(k, values, &mut is_needed, control)?;
        }
        self.rounds.retain(|round| round.size() > 0);
        self.generators.retain(|generator| is_needed[generator.0]);
        Ok(())
    }

    fn generator_values<K: PrimeField>(&self, k: &K) -> Coefficients<K> {
        let mut values = vec![Vec::new(); self.elements];
        for (element, f) in &self.generators {
            values[*element] = f.terms().iter().map(|term| k.residue(&term.1)).collect();
        }
        values
    }

    /// Each element that is no generator, as a combination of earlier ones. The last is 1.
    fn replay<K: PrimeField>(
        &self,
        k: &K,
        control: &Control,
    ) -> Result<Vec<Dependence<'_, K::Element>>, Snag> {
        let mut values = self.generator_values(k);
        let mut dependences = Vec::new();
        for round in &self.rounds {
            dependences.extend(round.replay(k, &mut values, control)?);
        }
        Ok(dependences)
    }
}
