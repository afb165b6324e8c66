//! What a first run leaves to later ones, if it gives up.
//!
//! Points that are read off a basis need no second run, which would only take half of the threads. So
//! a *scout* goes alone, as long as all that it meets is finite.

use std::sync::Mutex;

use crate::algebra::basis::Basis;
use crate::algebra::field::Word;
use crate::algebra::reduced::Reduced;
use crate::parallel::lock;

/// The basis at which the last scout gave up, with its equations.
#[derive(Default)]
pub struct Scouting(Mutex<Option<(Vec<Reduced<u64>>, Basis)>>);

impl Scouting {
    pub fn keep(&self, equations: Vec<Reduced<u64>>, basis: Basis) {
        *lock(&self.0) = Some((equations, basis));
    }

    pub fn basis_of(&self, k: &Word, equations: &[Reduced<u64>]) -> Option<Basis> {
        let kept = lock(&self.0);
        let (own, basis) = kept.as_ref()?;
        (basis.field.modulus() == k.modulus() && own == equations).then(|| basis.clone())
    }
}
