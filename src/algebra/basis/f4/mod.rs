//! The F4 of the crate `groebner`, made to keep our limits.
//!
//! The crate cannot be told to stop, and shows nothing of its work. But it leaves the elimination
//! of each matrix to its field. So we hand it fields that look at the limits first, may record the
//! matrix, and leave by unwinding when they must. It is run in graded orders only, where the
//! building of a matrix, which we cannot watch, raises no degree.

mod echelon;
mod independent;
mod record;
#[cfg(test)]
mod tests;
mod watch;
mod wide;
mod word;

use groebner::{F4Field, Order, Poly, groebner_basis_f4};
pub use independent::PRIME_BITS as RECORDED_PRIME_BITS;
pub use record::{Recorder, Round, Row};
use rustc_hash::FxHashMap;
pub use watch::{NoBasis, Watch, too_large};

use super::{Basis, MonomialOrder, Terms};
use crate::algebra::dice::Dice;
use crate::algebra::field::{PrimeField, Word};
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Result;

/// A ring of residues that the crate can work in.
pub trait F4Ring: PrimeField {
    /// An element as the crate holds it.
    type Lent: F4Field;

    fn lend(&self, a: &Self::Element) -> Self::Lent;
    fn take_back(&self, a: &Self::Lent) -> Self::Element;
}

impl Basis {
    /// In the order grevlex. `dice` must depend on the equations, and `memory` is in bytes.
    pub fn new(
        field: &Word,
        variables: usize,
        equations: &[Reduced<u64>],
        dice: &Dice,
        control: &Control,
        memory: u64,
    ) -> Result<Self> {
        let never = Box::new(|| false);
        let basis = Self::racing(field, variables, equations, dice, control, memory, never)?;
        Ok(basis.expect("only a rival leaves no basis"))
    }

    /// Nothing if the rival is done first.
    pub fn racing(
        field: &Word,
        variables: usize,
        equations: &[Reduced<u64>],
        dice: &Dice,
        control: &Control,
        memory: u64,
        rival: watch::Rival,
    ) -> Result<Option<Self>> {
        let mut watch = Watch::new(dice, control, memory).with_rival(rival);
        let equations = equations.iter().map(|f| f.0.clone()).collect();
        match watch.f4(field, variables, MonomialOrder::Grevlex, equations) {
            Ok(basis) => Ok(Some(basis)),
            Err(NoBasis::Rival) => Ok(None),
            Err(halt) => Err(halt.into_error()),
        }
    }
}

impl Watch {
    /// The basis in a graded order.
    pub fn f4<K: F4Ring>(
        &mut self,
        k: &K,
        variables: usize,
        order: MonomialOrder,
        polynomials: Vec<Terms<K::Element>>,
    ) -> Result<Basis<K>, NoBasis> {
        debug_assert!(order.is_graded());
        let polynomials = self.monic(k, order, polynomials)?;
        let order = if order == MonomialOrder::Grevlex { Order::GRevLex } else { Order::GrLex };
        let lent = polynomials.iter().map(|f| to_crate(k, variables, &order, f)).collect();
        // The crate refuses only the zero ideal, whose basis is empty.
        let elements = self.over(|| groebner_basis_f4(lent, true).unwrap_or_default())?;
        Ok(from_crate(k, variables, &elements))
    }

    /// Those that are not 0, sorted by the order and divided by their leading coefficients.
    pub fn monic<K: F4Ring>(
        &mut self,
        k: &K,
        order: MonomialOrder,
        polynomials: Vec<Terms<K::Element>>,
    ) -> Result<Vec<Terms<K::Element>>, NoBasis> {
        let mut all = Vec::new();
        for terms in polynomials.into_iter().filter(|terms| !terms.is_empty()) {
            let mut places: Vec<usize> = (0..terms.len()).collect();
            places.sort_by(|&a, &b| order.compare(&terms[b].0, &terms[a].0));
            let inverse = NoBasis::unless_unit(k, &terms[places[0]].1)?;
            let scaled =
                |&place: &usize| (terms[place].0.clone(), k.mul(&terms[place].1, &inverse));
            let monic: Terms<_> = places.iter().map(scaled).collect();
            if let Some(recorder) = &mut self.recorder {
                recorder.rearrangement(&words(k, &terms), &places, words(k, &monic))?;
            }
            all.push(monic);
        }
        Ok(all)
    }
}

/// The coefficients, in a field whose elements are words.
fn words<K: PrimeField>(k: &K, terms: &Terms<K::Element>) -> Vec<u64> {
    let word = k.as_word().expect("only work modulo a word is recorded");
    terms.iter().map(|(_, c)| word.residue(&k.signed(c))).collect()
}

fn to_crate<K: F4Ring>(
    k: &K,
    variables: usize,
    order: &Order,
    polynomial: &Terms<K::Element>,
) -> Poly<K::Lent> {
    let term = |(monomial, c): &(Monomial, K::Element)| {
        (groebner::Monomial::new(monomial.exponents(variables)), k.lend(c))
    };
    Poly::new(polynomial.iter().map(term).collect(), variables, order.clone())
}

fn from_crate<K: F4Ring>(k: &K, variables: usize, elements: &[Poly<K::Lent>]) -> Basis<K> {
    let mut monomials = Vec::new();
    let mut places: FxHashMap<&[u32], usize> = FxHashMap::default();
    let mut converted = Vec::new();
    for element in elements {
        let mut terms = Vec::with_capacity(element.terms.len());
        for (monomial, c) in &element.terms {
            let place = *places.entry(monomial.exps()).or_insert_with(|| {
                monomials.push(Monomial::from_powers(monomial.exps().iter().copied().enumerate()));
                monomials.len() - 1
            });
            terms.push((place, k.take_back(c)));
        }
        converted.push(terms);
    }
    Basis { field: k.clone(), variables, monomials, elements: converted }
}
