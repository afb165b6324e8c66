use num_bigint::BigInt;

use super::factor_squarefree;
use super::integral::{primitive, product};
use crate::algebra::integer::testing::Numbers;
use crate::control::Control;

fn polynomial(coefficients: &[i64]) -> Vec<BigInt> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn factors(f: &[BigInt]) -> Option<Vec<Vec<BigInt>>> {
    factor_squarefree(f, &Control::default()).unwrap()
}

fn assert_recovered(mut irreducible: Vec<Vec<BigInt>>) {
    irreducible.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    irreducible.dedup();
    let f = irreducible.iter().fold(polynomial(&[-1]), |all, g| product(&all, g));
    assert_eq!(factors(&f), Some(irreducible));
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(numbers: &mut Numbers, degree: u64, bits: u64) -> Vec<BigInt> {
    let mut f = vec![numbers.signed(bits) * 4 + 2];
    f.extend((1..degree).map(|_| numbers.signed(bits) * 2));
    f.push(numbers.signed(bits) * 2 + 1);
    primitive(&f)
}

/// The minimal polynomial of the sum of the square roots of these primes. Modulo every prime its
/// factors have degree at most 2.
fn swinnerton_dyer(primes: &[i64]) -> Vec<BigInt> {
    let add = |a: Vec<BigInt>, b: Vec<BigInt>| -> Vec<BigInt> {
        let at = |f: &[BigInt], i: usize| f.get(i).cloned().unwrap_or_default();
        (0..a.len().max(b.len())).map(|i| at(&a, i) + at(&b, i)).collect()
    };
    let x = polynomial(&[0, 1]);
    primes.iter().fold(x.clone(), |f, &p| {
        // f(x + √p) = u + v·√p.
        let (u, v) = f.iter().rev().fold((vec![], vec![]), |(u, v), c| {
            let even = add(add(product(&u, &x), product(&v, &polynomial(&[p]))), vec![c.clone()]);
            (even, add(product(&v, &x), u))
        });
        let mut norm = add(product(&u, &u), product(&product(&v, &v), &polynomial(&[-p])));
        norm.truncate(2 * f.len() - 1);
        norm
    })
}

#[test]
fn products_of_irreducible_polynomials_are_recovered() {
    let mut numbers = Numbers::new(1);
    for round in 0..60 {
        let mut draw = |_| {
            let degree = 1 + numbers.below(8);
            let bits = numbers.below(1 + 4 * round);
            eisenstein(&mut numbers, degree, bits)
        };
        let mut irreducible: Vec<_> = (0..round % 6).map(&mut draw).collect();
        irreducible.extend((round % 4 == 1).then(|| polynomial(&[0, 1])));
        assert_recovered(irreducible);
    }
}

#[test]
fn small_factors_come_off_a_long_polynomial_first() {
    let mut numbers = Numbers::new(3);
    for degrees in [&[1, 1, 2, 3, 40][..], &[1, 20, 21], &[2; 14], &[25]] {
        let bits = 1500 / degrees.len() as u64;
        assert_recovered(degrees.iter().map(|&d| eisenstein(&mut numbers, d, bits)).collect());
    }
}

/// With a short leading coefficient the first lift is far below the full precision. The factors in
/// x^40 have only traces of 0 there, and the last does not fit until a later lift.
#[test]
fn factors_of_every_length_are_recovered_by_lifts_that_grow() {
    let mut numbers = Numbers::new(4);
    let mut monic = |degree, bits| {
        let mut f = eisenstein(&mut numbers, degree, bits);
        f[degree as usize] = 1.into();
        f[0] = numbers.signed(bits) * 4 + 2;
        f[1..degree as usize].fill_with(|| numbers.signed(bits / degree) * 2);
        f
    };
    assert_recovered((0..30).map(|i| monic(10 + i % 3, 150)).collect());
    assert_recovered([30, 100, 400, 1200, 1300, 3000].map(|bits| monic(30, bits)).into());
    let binomial = |bits: u32| {
        let mut f = vec![BigInt::ZERO; 41];
        (f[0], f[40]) = ((BigInt::from(1) << bits) + 2, 1.into());
        f
    };
    assert_recovered(vec![binomial(500), binomial(600)]);
}

#[test]
fn many_small_factors_are_recovered() {
    let mut numbers = Numbers::new(2);
    assert_recovered((0..80).map(|i| eisenstein(&mut numbers, 1 + i % 4, 10)).collect());
}

#[test]
fn roots_of_unity_fall_into_cyclotomic_polynomials() {
    let mut f = vec![BigInt::ZERO; 121];
    f[0] = (-1).into();
    f[120] = 1.into();
    let degrees: Vec<_> = factors(&f).unwrap().iter().map(|g| g.len() - 1).collect();
    assert_eq!(degrees, [1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 16, 16, 32]);
}

#[test]
fn polynomials_that_split_modulo_every_prime_stay_whole() {
    assert_eq!(swinnerton_dyer(&[2, 3]), polynomial(&[1, 0, -10, 0, 1]));
    assert_recovered(vec![swinnerton_dyer(&[2, 3, 5, 7, 11]), swinnerton_dyer(&[2, 7])]);
}

#[test]
fn a_hopeless_search_is_given_up() {
    assert_eq!(factors(&swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17])), None);
    assert_eq!(factors(&polynomial(&[1, 2, 1])), None);
}
