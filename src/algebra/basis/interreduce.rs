//! Reduction by a Gröbner basis, which also makes any basis the reduced one.
//!
//! In the order lex a reduction can raise degrees without bound, so its matrix is built here,
//! where the limits hold, and not by the crate.

use groebner::{F4Field, Reducers, SparseRow};
use rustc_hash::{FxHashMap, FxHashSet};

use super::f4::{F4Ring, NoBasis, Watch};
use super::{Basis, MonomialOrder, Terms};
use crate::algebra::dice::Dice;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Error;

/// The product of two monomials of this degree still has exponents of 32 bits.
const MOST_DEGREE: usize = (1 << 31) - 1;

/// The bytes for each entry of the matrix, and for each column.
const ENTRY_BYTES: usize = 16;
const COLUMN_BYTES: usize = 256;

/// A multiple of an element of the basis.
struct Multiple {
    element: usize,
    factor: Monomial,
}

/// The terms of each polynomial may be in any order.
pub fn interreduced<K: F4Ring>(
    watch: &mut Watch,
    k: &K,
    variables: usize,
    order: MonomialOrder,
    polynomials: Vec<Terms<K::Element>>,
) -> Result<Basis<K>, NoBasis> {
    let elements = watch.monic(k, order, minimal(order, polynomials))?;
    let tails: Vec<_> = elements.iter().map(|terms| &terms[1..]).collect();
    let tails = remainders(watch, k, order, &elements, &tails)?;
    let rebuilt = |(terms, tail): (&Terms<K::Element>, Terms<K::Element>)| {
        terms[..1].iter().cloned().chain(tail).collect()
    };
    Ok(Basis::of_terms(k, variables, elements.iter().zip(tails).map(rebuilt).collect()))
}

impl Basis {
    /// Whether a basis in grevlex reduces these to 0, so that they vanish at all its zeros.
    pub fn reduces(
        &self,
        equations: &[Reduced<u64>],
        control: &Control,
        memory: u64,
    ) -> Result<bool, Error> {
        let k = &self.field;
        let order = MonomialOrder::Grevlex;
        // A reduction draws nothing.
        let watch = &mut Watch::new(&Dice::new(0), control, memory);
        let equations = equations.iter().map(|f| f.0.clone()).collect();
        let rests = watch.monic(k, order, equations).and_then(|equations| {
            let equations: Vec<_> = equations.iter().map(Vec::as_slice).collect();
            remainders(watch, k, order, &self.terms(), &equations)
        });
        Ok(rests.map_err(NoBasis::into_error)?.iter().all(Vec::is_empty))
    }
}

/// Of each dividend by some monic elements. All have their terms sorted by the order.
fn remainders<K: F4Ring>(
    watch: &mut Watch,
    k: &K,
    order: MonomialOrder,
    elements: &[Terms<K::Element>],
    dividends: &[&[(Monomial, K::Element)]],
) -> Result<Vec<Terms<K::Element>>, NoBasis> {
    let (multiples, mut monomials) = reducers(watch, elements, dividends)?;
    monomials.sort_by(|a, b| order.compare(b, a));
    let columns: FxHashMap<&Monomial, u32> = monomials.iter().zip(0..).collect();
    let lent = |terms: &[(Monomial, K::Element)]| terms.iter().map(|(_, c)| k.lend(c)).collect();
    let placed = |Multiple { element, factor }: Multiple| {
        (element, elements[element].iter().map(|(m, _)| columns[&m.times(&factor)]).collect())
    };
    let pivots = Reducers {
        coefficients: elements.iter().map(|terms| lent(terms)).collect(),
        rows: multiples.into_iter().map(placed).collect(),
    };
    let row = |terms: &&[(Monomial, K::Element)]| SparseRow {
        columns: terms.iter().map(|(m, _)| columns[m]).collect(),
        coefficients: lent(terms),
    };
    let rows: Vec<_> = dividends.iter().map(row).collect();
    let rests = watch.over(|| K::Lent::reduce_rows(&pivots, &rows, monomials.len()))?;

    let terms = |rest: SparseRow<K::Lent>| {
        let entries = rest.columns.iter().zip(&rest.coefficients);
        entries.map(|(&column, c)| (monomials[column as usize].clone(), k.take_back(c))).collect()
    };
    Ok(rests.into_iter().map(terms).collect())
}

pub fn leading<E>(order: MonomialOrder, terms: &Terms<E>) -> Option<&Monomial> {
    terms.iter().map(|term| &term.0).max_by(|a, b| order.compare(a, b))
}

/// Those whose leading monomials no other divides, by decreasing leading monomial.
fn minimal<E>(order: MonomialOrder, polynomials: Vec<Terms<E>>) -> Vec<Terms<E>> {
    let with_lead = |terms: Terms<E>| Some((leading(order, &terms)?.clone(), terms));
    let mut all: Vec<_> = polynomials.into_iter().filter_map(with_lead).collect();
    all.sort_by(|a, b| order.compare(&a.0, &b.0));
    let mut kept: Vec<(Monomial, Terms<E>)> = Vec::new();
    for (lead, terms) in all {
        if !kept.iter().any(|(divisor, _)| divisor.divides(&lead)) {
            kept.push((lead, terms));
        }
    }
    kept.into_iter().rev().map(|(_, terms)| terms).collect()
}

/// A multiple for each monomial that the reduction of the dividends can meet and remove, and all the
/// monomials that it can meet.
fn reducers<E>(
    watch: &mut Watch,
    elements: &[Terms<E>],
    dividends: &[&[(Monomial, E)]],
) -> Result<(Vec<Multiple>, Vec<Monomial>), NoBasis> {
    let terms = dividends.iter().copied().flatten();
    let mut seen: FxHashSet<Monomial> = terms.map(|term| term.0.clone()).collect();
    let mut pending: Vec<Monomial> = seen.iter().cloned().collect();
    let mut multiples = Vec::new();
    let mut entries = 0;
    while let Some(monomial) = pending.pop() {
        if monomial.degree() > MOST_DEGREE {
            let message = format!("a Gröbner basis would have a degree above {MOST_DEGREE}");
            return Err(Error::limit(message).into());
        }
        // The least leading monomial leaves the least to do.
        let divide = |element: usize| Some((element, monomial.over(&elements[element][0].0)?));
        let Some((element, factor)) = (0..elements.len()).rev().find_map(divide) else { continue };
        for (term, _) in &elements[element][1..] {
            let product = term.times(&factor);
            if seen.insert(product.clone()) {
                pending.push(product);
            }
        }
        entries += elements[element].len();
        watch.allow((entries * ENTRY_BYTES + seen.len() * COLUMN_BYTES) as u64)?;
        multiples.push(Multiple { element, factor });
    }
    Ok((multiples, seen.into_iter().collect()))
}
