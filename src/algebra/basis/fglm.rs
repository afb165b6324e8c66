//! A change of order for finitely many zeros (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! Monomials are taken by increasing order. One whose normal form depends on those before it leads
//! an element of the new basis, and any other is standard.

use super::f4::{NoBasis, too_large};
use super::{Basis, FiniteAlgebra, MonomialOrder, Terms};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::sparse::Monomial;
use crate::control::Control;

/// A monomial to look at. Unless it is 1, it is this variable times the standard one at this place.
type BorderMonomial = (Monomial, Option<(usize, usize)>);

/// A normal form with a 1 at `pivot`, and the combination of standard monomials that has it.
struct EchelonRow<E> {
    pivot: usize,
    form: Vec<E>,
    combination: Vec<E>,
}

/// The most zeros, with multiplicities, that it takes on within so many bytes.
pub fn reach<K: Field>(k: &K, memory: u64) -> usize {
    let entry = size_of::<K::Element>() as u64 + k.characteristic().bits() / 64 * 8;
    (memory / (8 * entry)).isqrt() as usize
}

/// For a basis with finitely many zeros, and at least one.
pub fn reordered<K: PrimeField>(
    basis: &Basis<K>,
    order: MonomialOrder,
    control: &Control,
    memory: u64,
) -> Result<Basis<K>, NoBasis> {
    let k = &basis.field;
    let mut algebra = FiniteAlgebra::new(basis, control, memory)?;
    let dimension = algebra.dimension();
    if dimension > reach(k, memory) {
        return Err(too_large(memory).into());
    }
    let mut standard: Vec<(Monomial, Vec<K::Element>)> = Vec::new();
    let mut rows: Vec<EchelonRow<K::Element>> = Vec::new();
    let mut elements: Vec<Terms<K::Element>> = Vec::new();
    // By decreasing order.
    let mut candidates: Vec<BorderMonomial> = vec![(Monomial::one(), None)];
    while let Some((monomial, origin)) = candidates.pop() {
        control.check()?;
        if elements.iter().any(|element| element[0].0.divides(&monomial)) {
            continue;
        }
        let form = match origin {
            Some((variable, place)) => algebra.variable_times(variable, &standard[place].1)?,
            None => (0..dimension).map(|i| k.integer((i == 0).into())).collect(),
        };
        let (rest, mut combination) = reduced(k, &rows, form.clone());
        let Some(pivot) = rest.iter().position(|entry| !k.is_zero(entry)) else {
            let tail = standard.iter().zip(combination).rev().filter(|term| !k.is_zero(&term.1));
            let tail = tail.map(|((monomial, _), c)| (monomial.clone(), c));
            elements.push([(monomial, k.one())].into_iter().chain(tail).collect());
            continue;
        };
        let inverse = NoBasis::unless_unit(k, &rest[pivot])?;
        let scaled = |entries: &[K::Element]| entries.iter().map(|a| k.mul(a, &inverse)).collect();
        combination.push(k.one());
        rows.push(EchelonRow { pivot, form: scaled(&rest), combination: scaled(&combination) });
        for variable in 0..basis.variables {
            let multiple = monomial.times(&Monomial::variable(variable));
            if let Err(place) = candidates.binary_search_by(|it| order.compare(&multiple, &it.0)) {
                candidates.insert(place, (multiple, Some((variable, standard.len()))));
            }
        }
        standard.push((monomial, form));
    }
    elements.reverse();
    Ok(Basis::of_terms(k, basis.variables, elements))
}

/// What the rows leave of a normal form, and the combination that was added to it.
fn reduced<K: Field>(
    k: &K,
    rows: &[EchelonRow<K::Element>],
    mut form: Vec<K::Element>,
) -> (Vec<K::Element>, Vec<K::Element>) {
    let mut combination = vec![k.zero(); rows.len()];
    for row in rows {
        let factor = k.neg(&form[row.pivot]);
        if !k.is_zero(&factor) {
            k.add_scaled(&mut form[row.pivot..], &factor, &row.form[row.pivot..]);
            k.add_scaled(&mut combination, &factor, &row.combination);
        }
    }
    (form, combination)
}
