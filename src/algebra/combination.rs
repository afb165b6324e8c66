//! A polynomial as a combination of others modulo a prime, by linear algebra.

use std::collections::{BTreeMap, BTreeSet};

use super::echelon::Echelon;
use super::field::{Big, PrimeField, Word};
use super::integer::Prime;
use super::reduced::Reduced;
use super::sparse::{Monomial, Polynomial};

/// The most coefficients that the cofactors may have in all. Their degree is lowered to fit.
const MOST_UNKNOWNS: usize = 400;

/// The most entries of the linear system.
const MOST_ENTRIES: usize = 1 << 20;

/// Cofactors with target ≡ Σ cofactor·generator, where no product has a higher degree than the
/// target. Those of low degree are preferred. Nothing does not prove that there are none.
pub fn combination(
    target: &Polynomial,
    generators: &[Polynomial],
    prime: &Prime,
) -> Option<Vec<Polynomial>> {
    match u64::try_from(prime.get()) {
        Ok(p) if p < Word::LIMIT => solve(&Word::new(p), target, generators),
        _ => solve(&Big::new(prime.get().clone()), target, generators),
    }
}

fn solve<K: PrimeField>(
    k: &K,
    target: &Polynomial,
    generators: &[Polynomial],
) -> Option<Vec<Polynomial>> {
    let target = Reduced::new(k, target);
    let generators: Vec<_> = generators.iter().map(|g| Reduced::new(k, g)).collect();
    let unknowns = unknowns(&target, &generators);
    let mut rows: BTreeMap<Monomial, Vec<K::Element>> = BTreeMap::new();
    let one = Monomial::one();
    let products = unknowns.iter().map(|(index, factor)| (&generators[*index], factor));
    for (column, (polynomial, factor)) in products.chain([(&target, &one)]).enumerate() {
        for (monomial, c) in &polynomial.0 {
            let blank = || vec![k.zero(); unknowns.len() + 1];
            rows.entry(monomial.times(factor)).or_insert_with(blank)[column] = c.clone();
            if rows.len() * unknowns.len() > MOST_ENTRIES {
                return None;
            }
        }
    }
    let mut echelon = Echelon::new(k);
    for row in rows.into_values() {
        echelon.insert(row);
    }
    let mut cofactors = vec![Vec::new(); generators.len()];
    for (pivot, row) in echelon.reduced() {
        // A pivot in the target's column says 0 = 1.
        let (index, factor) = unknowns.get(pivot)?;
        cofactors[*index].push((factor.clone(), k.signed(&row[unknowns.len()])));
    }
    Some(cofactors.into_iter().map(Polynomial::from_terms).collect())
}

/// Each generator's number with each monomial that its cofactor may have, by increasing degree.
fn unknowns<E: Clone>(target: &Reduced<E>, generators: &[Reduced<E>]) -> Vec<(usize, Monomial)> {
    let terms = generators.iter().chain([target]).flat_map(|f| &f.0);
    let variables = BTreeSet::from_iter(terms.flat_map(|term| term.0.powers()).map(|(j, _)| j));
    let mut unknowns = Vec::new();
    let mut monomials = BTreeSet::from([Monomial::one()]);
    for degree in 0..=target.degree() {
        let fits = |g: &Reduced<E>| !g.is_zero() && g.degree() + degree <= target.degree();
        let fitting: Vec<_> = (0..generators.len()).filter(|&i| fits(&generators[i])).collect();
        if fitting.is_empty() || unknowns.len() + fitting.len() * monomials.len() > MOST_UNKNOWNS {
            break;
        }
        for index in fitting {
            unknowns.extend(monomials.iter().map(|monomial| (index, monomial.clone())));
        }
        let multiples = |m: &Monomial| {
            Vec::from_iter(variables.iter().map(|&j| m.times(&Monomial::variable(j))))
        };
        monomials = monomials.iter().flat_map(multiples).take(MOST_ENTRIES).collect();
    }
    unknowns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dice::Dice;

    #[test]
    fn a_planted_combination_is_found_and_multiplies_out() {
        let dice = &mut Dice::new(1);
        for p in ["2", "3", "101", "170141183460469231731687303715884105727"] {
            let prime: Prime = p.parse().unwrap();
            for _ in 0..20 {
                let mut random = |degree: u32| {
                    let mut term =
                        |a, b| (Monomial::from_powers([(0, a), (1, b)]), dice.signed(9).into());
                    let lower = (0..degree).flat_map(|a| (0..degree - a).map(move |b| (a, b)));
                    let lower = Polynomial::from_terms(lower.map(|(a, b)| term(a, b)));
                    &lower + &Polynomial::variable(degree as usize % 2).pow(degree)
                };
                let generators = [random(1), random(2)];
                let planted = &(&generators[0] * &random(2)) + &generators[1].scaled(&5.into());
                let cofactors = combination(&planted, &generators, &prime).unwrap();
                let sum = &(&cofactors[0] * &generators[0]) + &(&cofactors[1] * &generators[1]);
                assert!(prime.divides(&(&sum - &planted).content()));
                let shifted = &(&generators[0] * &random(2)) + &Polynomial::constant(1);
                assert_eq!(combination(&shifted, &generators[..1], &prime), None);
            }
        }
    }
}
