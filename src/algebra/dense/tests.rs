//! Each fast routine against a plain one.

use super::*;
use crate::algebra::dice::Dice;
use crate::algebra::field::Field;
use crate::algebra::field::laws::on_every_field;
use crate::algebra::transform::{Product, Relaxed};

fn random_monic<K: Field>(k: &K, degree: u64, dice: &mut Dice) -> Dense<K> {
    (0..degree).map(|_| k.random(dice)).chain([k.one()]).collect()
}

fn plain_product<K: Field>(k: &K, a: &[K::Element], b: &[K::Element]) -> Dense<K> {
    let mut product = vec![k.zero(); a.len() + b.len()];
    a.iter().enumerate().for_each(|(i, a)| k.add_scaled(&mut product[i..], a, b));
    trimmed(k, product)
}

fn from_roots<K: Field>(k: &K, roots: &[K::Element]) -> Dense<K> {
    roots.iter().fold(vec![k.one()], |q, root| mul(k, &q, &[k.neg(root), k.one()]))
}

#[test]
fn products_and_divisions_agree_with_the_schoolbook() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        for size in [3, 9, 20, 40, 70, 100, 150, 260] {
            let [a, b] = [(); 2].map(|()| random_monic(k, size / 2 + dice.below(size), dice));
            let rest = trimmed(k, (1..b.len()).map(|_| k.random(dice)).collect());
            let product = plain_product(k, &a, &b);
            assert_eq!(mul(k, &a, &b), product);
            assert_eq!(divide(k, add(k, product, &rest), &b), (a, rest.clone()));
            let square = remainder(k, &plain_product(k, &rest, &rest), &b);
            assert_eq!(Quotient::new(k, b).mul(&rest, &rest), square);
        }
    }
    on_every_field!(check);
}

#[test]
fn inverses_invert_and_common_factors_are_found() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        for degree in [1, 2, 7, 30, 26 * arithmetic::short(k) as u64 + 40] {
            let q = random_monic(k, degree, dice);
            let a = random_monic(k, degree - 1, dice);
            let common = gcd(k, &a, &q);
            let q = quotient(k, &q, &common);
            let a = quotient(k, &a, &common);
            let inverse = inverse_modulo(k, &a, &q).unwrap();
            assert_eq!(remainder(k, &mul(k, &a, &inverse), &q), [k.one()]);
            let factor = random_monic(k, 1 + degree / 3, dice);
            assert_eq!(inverse_modulo(k, &mul(k, &a, &factor), &mul(k, &q, &factor)), Err(factor));
        }
    }
    on_every_field!(check);
}

#[test]
fn norms_and_traces_run_over_the_roots() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        for degree in [1, 2, 3, 6, 37] {
            let roots: Vec<_> = (0..degree).map(|_| k.random(dice)).collect();
            let algebra = Quotient::new(k, from_roots(k, &roots));
            let a = scale(k, &k.random(dice), &random_monic(k, dice.below(2 * degree), dice));
            let values: Vec<_> = roots.iter().map(|root| evaluate(k, &a, root)).collect();
            let product = values.iter().fold(k.one(), |p, value| k.mul(&p, value));
            assert_eq!(norm(k, &a, algebra.modulus()), product);
            let b = random_monic(k, degree - 1, dice);
            let others: Vec<_> = roots.iter().map(|root| evaluate(k, &b, root)).collect();
            let a = algebra.reduce(a);
            let sum = k.dot(values.iter().zip(&others));
            assert_eq!(algebra.trace(&algebra.mul(&a, &b)), sum);
            assert_eq!(k.dot(algebra.dual(&a).iter().zip(&b)), sum);
        }
    }
    on_every_field!(check);
}

#[test]
fn a_pth_root_undoes_frobenius() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        for degree in [1, 2, 5, 12].into_iter().filter(|_| k.small_characteristic() < 200) {
            let algebra =
                Quotient::new(k, squarefree(k, &random_monic(k, degree, dice)).remove(0).1);
            let a = algebra.reduce(random_monic(k, degree, dice));
            assert_eq!(algebra.pth_root(&algebra.pow(&a, &k.characteristic())), a);
        }
    }
    on_every_field!(check);
}

#[test]
fn multiplicities_are_found_even_where_the_characteristic_divides_them() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        for _ in 0..10 {
            let roots: Vec<_> = (0..4).map(|_| k.random(dice)).collect();
            let repeat = |root: &K::Element| vec![root.clone(); 1 + dice.below(9) as usize];
            let all: Vec<_> = roots.iter().flat_map(repeat).collect();
            let factors = squarefree(k, &from_roots(k, &all));
            assert!(factors.is_sorted_by(|a, b| a.0 < b.0));
            assert_eq!(factors.iter().map(|(m, q)| m * (q.len() - 1)).sum::<usize>(), all.len());
            for root in &roots {
                let found = factors.iter().find(|(_, q)| k.is_zero(&evaluate(k, q, root)));
                assert_eq!(found.unwrap().0, all.iter().filter(|other| *other == root).count());
            }
        }
    }
    on_every_field!(check);
}

#[test]
fn factors_are_irreducible_and_recurrences_minimal() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        for degree in (1..if k.bits() < 20 { 40 } else { 14 }).step_by(3) {
            // Several factors of one degree, whose parting is a task of its own.
            let small = (0..4).fold(vec![k.one()], |p, _| mul(k, &p, &random_monic(k, 2, dice)));
            let q = squarefree(k, &mul(k, &small, &random_monic(k, degree, dice))).remove(0).1;
            let factors = factor(k, &q, &crate::control::Control::default()).unwrap();
            assert!(factors.iter().all(|factor| is_irreducible(k, factor)));
            assert_eq!(is_irreducible(k, &q), factors.len() == 1);
            assert_eq!(factors.iter().fold(vec![k.one()], |p, factor| mul(k, &p, factor)), q);
            let algebra = Quotient::new(k, q.clone());
            let trace = |i: usize| algebra.trace(&algebra.pow(&algebra.variable(), &i.into()));
            let sums: Vec<_> = (0..2 * algebra.degree()).map(trace).collect();
            assert_eq!(minimal_polynomial(k, &sums), q);
        }
    }
    on_every_field!(check);
}

#[test]
fn relaxed_products_agree_with_plain_convolution() {
    fn check<K: Field>(k: &K, dice: &mut Dice) {
        let long = if k.degree() == 1 { 330 } else { 70 };
        for (degree, precision) in [(5, 9), (2, long)] {
            let algebra = Quotient::for_series(
                k,
                random_monic(k, degree, dice),
                Weights::units(4),
                precision,
            );
            let mut draw = |_| trimmed(k, (0..degree).map(|_| k.random(dice)).collect());
            let [a, b] = [(); 2].map(|()| (0..precision).map(&mut draw).collect::<Vec<_>>());
            let product = |weight, left, right| Product { weight, left, right };
            let sums = vec![vec![product(-3, 0, 1), product(1, 1, 1)]];
            let mut relaxed = Relaxed::new(algebra.layout(), 2, sums, precision);
            for i in 0..precision {
                let spectra = [&a[i], &b[i]].map(|c| algebra.spectrum(c));
                let found = relaxed.push(&spectra.each_ref()).remove(0);
                if i < 40 || i % 23 == 0 {
                    let term = |j: usize| add_scaled(k, b[j].clone(), &k.integer(-3), &a[j]);
                    let terms = (0..=i).map(|j| algebra.mul(&term(j), &b[i - j]));
                    let expected = terms.fold(Vec::new(), |sum, term| add(k, sum, &term));
                    assert_eq!(algebra.element(found), expected);
                }
            }
        }
    }
    on_every_field!(check);
}
