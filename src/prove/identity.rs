//! For a small system, one identity over Z with short cofactors and no strangers in its constant.
//!
//! That is the proof which a reader can check by hand. Among all integer combinations of the multiples
//! up to a degree, Hermite's normal form gives the one with the least constant.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::chart::ProofChart;
use super::derivation::Multiples;
use super::proof::{Argument, Step};
use crate::algebra::integer::{coprime_part, least_relation};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Result;

const MOST_ROWS: usize = 64;
const MOST_BITS: u64 = 64;

/// The product of the inequations is tried up to this power.
const MOST_POWER: usize = 3;

/// Its constant has only primes of `allowed`, and its lemma only these inequations.
pub fn one_identity(
    chart: &ProofChart,
    inequations: &[usize],
    allowed: &BigUint,
    control: &Control,
) -> Result<Option<Argument>> {
    let system = chart.system;
    let premises: Vec<_> = chart.premises.iter().map(|premise| &premise.1).collect();
    if premises.iter().flat_map(|f| f.terms()).any(|term| term.1.bits() > MOST_BITS) {
        return Ok(None);
    }
    let Multiples { rows, .. } = Multiples::new(&premises, &|j| system.weight(j), 2 * MOST_ROWS);
    let mut targets = vec![(Vec::new(), Polynomial::constant(1))];
    if !inequations.is_empty() {
        targets = powers_of_product(chart, inequations);
    }
    // Other rows have no monomial in common with the target, and could not be homogenised with it.
    let class = |degree: u64| degree % u64::from(chart.unit.map_or(1, |j| system.weight(j)));
    let mut degrees: Vec<_> = rows.iter().map(|row| row.0).collect();
    degrees.dedup();
    for degree in degrees {
        for (inequations, target) in &targets {
            let own = system.top_degree(target);
            let fits = |row: &&(u64, _, _)| row.0 <= degree && class(row.0) == class(own);
            let rows: Vec<_> = rows.iter().filter(fits).map(|row| (row.1, &row.2)).collect();
            if own > degree || rows.len() > MOST_ROWS {
                continue;
            }
            let step = least_step(chart, &rows, target, control)?;
            let step = step.filter(|it| coprime_part(it.constant.magnitude(), allowed).is_one());
            if let Some(step) = step {
                let inequations = inequations.clone();
                let steps = vec![step];
                return Ok(Some(Argument {
                    chart: chart.unit,
                    modulus: BigUint::ZERO,
                    steps,
                    inequations,
                }));
            }
        }
    }
    Ok(None)
}

/// Those that are short, each with its list of factors.
fn powers_of_product(chart: &ProofChart, inequations: &[usize]) -> Vec<(Vec<usize>, Polynomial)> {
    let mut powers = Vec::new();
    let mut product = Polynomial::constant(1);
    for exponent in 1..=MOST_POWER {
        for &j in inequations {
            product = &product * &chart.nonzero[j];
            if product.terms().len() > MOST_ROWS {
                return powers;
            }
        }
        let factors = inequations.iter().flat_map(|&j| std::iter::repeat_n(j, exponent));
        powers.push((factors.collect(), product.clone()));
    }
    powers
}

/// The least multiple of the target that the rows add up to. A row is a premise with a monomial.
fn least_step(
    chart: &ProofChart,
    rows: &[(usize, &Monomial)],
    target: &Polynomial,
    control: &Control,
) -> Result<Option<Step>> {
    let shifted = |&(i, shift): &(usize, &Monomial)| {
        &chart.premises[i].1 * &Polynomial::from_terms([(shift.clone(), BigInt::one())])
    };
    let polynomials: Vec<_> = rows.iter().map(shifted).chain([-target]).collect();
    let mut monomials: Vec<_> =
        polynomials.iter().flat_map(|f| f.terms()).map(|it| &it.0).collect();
    monomials.sort();
    monomials.dedup();
    let places: FxHashMap<_, _> = monomials.into_iter().rev().zip(0..).collect();
    let vector = |f: &Polynomial| {
        let mut vector = vec![BigInt::ZERO; places.len()];
        f.terms().iter().for_each(|(monomial, c)| vector[places[monomial]] = c.clone());
        vector
    };
    let Some(mut relation) = least_relation(polynomials.iter().map(vector).collect(), control)?
    else {
        return Ok(None);
    };
    let constant = relation.pop().filter(Signed::is_positive).expect("its last entry is positive");
    let mut cofactors = vec![Vec::new(); chart.premises.len()];
    rows.iter().zip(relation).for_each(|(&(i, shift), c)| cofactors[i].push((shift.clone(), c)));
    let terms = chart.premises.iter().map(|it| it.0.clone());
    let terms = terms.zip(cofactors.into_iter().map(Polynomial::from_terms));
    let terms = terms.filter(|term| !term.1.is_zero()).collect();
    Ok(Some(Step { constant, lemma: target.clone(), power: 1, terms }))
}
