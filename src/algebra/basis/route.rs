//! The way to a basis in any order. F4 is at its best in grevlex, so the way leads through that.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::f4::{F4Ring, NoBasis, Watch};
use super::interreduce::{interreduced, leading};
use super::{Basis, MonomialOrder, Terms, fglm};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Big, Word};
use crate::algebra::integer::gcd;
use crate::algebra::reduced::Reduced;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;

/// Where the eliminations end.
pub enum Reached<K: F4Ring> {
    Wanted(Basis<K>),
    /// A basis in grevlex with finitely many zeros, from which linear algebra leads on.
    Finite(Basis<K>),
}

/// The basis modulo a number.
pub enum Modulo {
    /// Monic, by decreasing monomials, with the residues of least absolute value. For a composite
    /// it is the basis modulo each of its primes.
    Basis(Vec<Terms<BigInt>>),
    /// A proper divisor of the number, whose primes may not all behave alike.
    Divisor(BigUint),
}

/// The modulus is a prime, or else is above 2^62 and has no factor below 2^16.
pub fn modulo(
    modulus: &BigUint,
    variables: usize,
    equations: &[Polynomial],
    order: MonomialOrder,
    seed: u64,
    control: &Control,
    memory: u64,
) -> Result<Modulo> {
    let words = equations.iter().flat_map(Polynomial::words).chain(modulus.iter_u64_digits());
    let mut watch = Watch::new(&Dice::keyed(seed, words), control, memory);
    let found = match modulus.to_u64().filter(|&p| p < Word::LIMIT) {
        Some(p) => signed_basis(&mut watch, &Word::new(p), variables, equations, order),
        None => signed_basis(&mut watch, &Big::new(modulus.clone()), variables, equations, order),
    };
    match found {
        Ok(elements) => Ok(Modulo::Basis(elements)),
        Err(NoBasis::NoUnit(coefficient)) => Ok(Modulo::Divisor(gcd(&coefficient, modulus))),
        Err(halt) => Err(halt.into_error()),
    }
}

fn signed_basis<K: F4Ring>(
    watch: &mut Watch,
    k: &K,
    variables: usize,
    equations: &[Polynomial],
    order: MonomialOrder,
) -> Result<Vec<Terms<BigInt>>, NoBasis> {
    let basis = match eliminate(watch, k, variables, equations, order)? {
        Reached::Wanted(basis) => basis,
        Reached::Finite(basis) => fglm::reordered(&basis, order, &watch.control, watch.memory)?,
    };
    let signed = |terms: Terms<_>| terms.into_iter().map(|(m, c)| (m, k.signed(&c))).collect();
    Ok(basis.terms().into_iter().map(signed).collect())
}

pub fn eliminate<K: F4Ring>(
    watch: &mut Watch,
    k: &K,
    variables: usize,
    equations: &[Polynomial],
    order: MonomialOrder,
) -> Result<Reached<K>, NoBasis> {
    let equations: Vec<_> = equations.iter().map(|f| Reduced::new(k, f).0).collect();
    if has_coprime_leads(order, variables, &equations) {
        return interreduced(watch, k, variables, order, equations).map(Reached::Wanted);
    }
    let graded = watch.f4(k, variables, MonomialOrder::Grevlex, equations)?;
    if order == MonomialOrder::Grevlex {
        return Ok(Reached::Wanted(graded));
    }
    let elements = graded.terms();
    // Two sets of standard monomials are bases of one space, so neither can lie inside the other.
    if elements.iter().all(|terms| leading(order, terms) == Some(&terms[0].0)) {
        return interreduced(watch, k, variables, order, elements).map(Reached::Wanted);
    }
    if graded.is_finite() && graded.standard_monomials(fglm::reach(k, watch.memory)).is_some() {
        return Ok(Reached::Finite(graded));
    }
    if order.is_graded() {
        return watch.f4(k, variables, order, elements).map(Reached::Wanted);
    }
    // On forms deglex is lex, and F4 can go degree by degree. Setting the new, last variable to 1
    // keeps a basis a basis.
    let forms = elements.into_iter().map(|terms| homogenised(terms, variables)).collect();
    let forms = watch.f4(k, variables + 1, MonomialOrder::Deglex, forms)?;
    let affine = forms.terms().into_iter().map(|terms| without(terms, variables)).collect();
    interreduced(watch, k, variables, order, affine).map(Reached::Wanted)
}

/// Such polynomials are a basis already, by Buchberger's first criterion.
fn has_coprime_leads<E>(order: MonomialOrder, variables: usize, polynomials: &[Terms<E>]) -> bool {
    let mut is_used = vec![false; variables];
    let leads = polynomials.iter().filter_map(|terms| leading(order, terms));
    leads.flat_map(Monomial::powers).all(|(j, _)| !std::mem::replace(&mut is_used[j], true))
}

/// For terms that begin with one of the highest degree.
fn homogenised<E>(terms: Terms<E>, variable: usize) -> Terms<E> {
    let degree = terms[0].0.degree();
    let filled =
        |m: Monomial| m.times(&Monomial::from_powers([(variable, (degree - m.degree()) as u32)]));
    terms.into_iter().map(|(m, c)| (filled(m), c)).collect()
}

fn without<E>(terms: Terms<E>, variable: usize) -> Terms<E> {
    let rest = |m: Monomial| Monomial::from_powers(m.powers().filter(|power| power.0 != variable));
    terms.into_iter().map(|(m, c)| (rest(m), c)).collect()
}
