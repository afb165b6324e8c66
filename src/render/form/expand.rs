//! A form in brackets, multiplied out in the entries of U.

use num_bigint::BigInt;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::algebra::chow::{Bracket, ChowForm};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::{Error, Result};

/// A Chow form as a polynomial in the U_{i,j}.
#[derive(Debug)]
pub struct MultipliedOut {
    /// The entries of U, row by row.
    pub names: Vec<String>,
    pub polynomial: Polynomial,
}

type TermSum = FxHashMap<Monomial, BigInt>;

/// Multiplies out the form of a set in n-space, over F_p or without a prime over Z.
/// Fails with a limit as soon as more than `max_terms` terms are held.
pub fn expand(
    form: &ChowForm,
    n: usize,
    prime: Option<&Prime>,
    max_terms: usize,
    control: &Control,
) -> Result<MultipliedOut> {
    let leading = form.terms.first().map_or(&[][..], |term| &term.0);
    let rows = leading.first().map_or(0, Vec::len);
    let too_large = || Error::limit(format!("multiplying out takes over {max_terms} terms"));
    if (1..=rows).try_fold(1usize, usize::checked_mul).is_none_or(|size| size > max_terms) {
        return Err(too_large());
    }
    // Horner's rule, from the last factor to the first: terms that agree in the factors still to
    // come are added before these are multiplied in.
    let constant = |c: &BigInt| TermSum::from_iter([(Monomial::one(), c.clone())]);
    let mut groups: Vec<(&[Bracket], TermSum)> =
        form.terms.iter().map(|(monomial, c)| (&monomial[..], constant(c))).collect();
    for _ in leading {
        let mut merged: Vec<(&[Bracket], TermSum)> = Vec::new();
        let mut held = 0;
        for (factors, sum) in groups {
            let Some((last, rest)) = factors.split_last() else { continue };
            if merged.last().is_none_or(|group| !group.0.iter().rev().eq(rest.iter().rev())) {
                held += merged.last().map_or(0, |group| group.1.len());
                merged.push((rest, TermSum::default()));
            }
            let Some((_, total)) = merged.last_mut() else { continue };
            for (diagonal, negative) in minor(last, n) {
                control.check()?;
                for (monomial, c) in &sum {
                    let entry = total.entry(monomial.times(&diagonal)).or_default();
                    if negative { *entry -= c } else { *entry += c }
                }
                if held + total.len() > max_terms {
                    return Err(too_large());
                }
            }
            total.retain(|_, c| !c.is_zero());
        }
        groups = merged;
    }
    let reduce = |c: BigInt| prime.map(|prime| prime.least_residue(&c)).unwrap_or(c);
    let terms = groups.into_iter().flat_map(|group| group.1).map(|(m, c)| (m, reduce(c)));
    let gap = if n > 9 { "_" } else { "" };
    let names = (0..rows).flat_map(|i| (0..=n).map(move |j| format!("U{i}{gap}{j}"))).collect();
    Ok(MultipliedOut { names, polynomial: Polynomial::from_terms(terms) })
}

/// The terms of a minor by Leibniz's formula, each with whether its sign is negative.
fn minor(columns: &[u16], n: usize) -> impl Iterator<Item = (Monomial, bool)> {
    let size: usize = (1..=columns.len()).product();
    (0..size).map(move |mut code| {
        let mut free = columns.to_vec();
        let mut inversions = 0;
        let entries = (0..columns.len()).map(|row| {
            let choice = code % free.len();
            code /= free.len();
            inversions += choice;
            (row * (n + 1) + usize::from(free.remove(choice)), 1)
        });
        (Monomial::from_powers(entries), inversions % 2 == 1)
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn expanded(
        terms: Vec<(Vec<Bracket>, BigInt)>,
        n: usize,
        p: Option<u32>,
    ) -> Result<MultipliedOut> {
        let prime = p.map(|p| Prime::new(p).unwrap());
        expand(&ChowForm { terms }, n, prime.as_ref(), 10_000, &Control::default())
    }

    #[test]
    fn the_plucker_relation_vanishes() {
        let term = |a: [u16; 2], b: [u16; 2], c: i32| (vec![a.to_vec(), b.to_vec()], c.into());
        let terms =
            vec![term([0, 1], [2, 3], 1), term([0, 2], [1, 3], -1), term([0, 3], [1, 2], 1)];
        assert!(expanded(terms, 3, None).unwrap().polynomial.is_zero());
    }

    #[test]
    fn a_square_loses_its_cross_term_modulo_two() {
        let form = expanded(vec![(vec![vec![0, 1]; 2], 1.into())], 1, Some(2)).unwrap();
        assert_eq!(form.polynomial.text(&form.names), "U00^2*U11^2 + U01^2*U10^2");
    }

    #[test]
    fn a_large_determinant_is_refused_at_once() {
        let whole_space = vec![(vec![(0..=30).collect()], 1.into())];
        assert!(matches!(expanded(whole_space, 30, None), Err(Error::Limit(_))));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 32,
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_value_at_a_matrix_is_that_of_the_brackets(
            u in prop::collection::vec(-9i64..9, 12),
            terms in prop::collection::btree_map(
                prop::collection::vec(prop::sample::subsequence(vec![0u16, 1, 2, 3], 3), 2),
                1i64..9,
                1..6,
            ),
        ) {
            let determinant = |b: &Bracket| -> i64 {
                let at = |row: usize, j: usize| u[4 * row + usize::from(b[j % 3])];
                (0..3).map(|j| at(0, j) * (at(1, j + 1) * at(2, j + 2) - at(1, j + 2) * at(2, j + 1))).sum()
            };
            let plain: i64 =
                terms.iter().map(|(m, c)| c * m.iter().map(determinant).product::<i64>()).sum();
            let form = expanded(terms.into_iter().map(|(m, c)| (m, c.into())).collect(), 3, None)?;
            let at_u = |m: &Monomial| m.powers().map(|(v, e)| u[v].pow(e)).product::<i64>();
            let value: BigInt = form.polynomial.terms().iter().map(|(m, c)| c * at_u(m)).sum();
            prop_assert_eq!(value, plain.into());
        }
    }
}
