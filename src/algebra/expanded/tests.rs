use num_bigint::BigInt;

use super::{Expanded, ExpandedMatrix, ExpandedRing};
use crate::algebra::integer::Prime;
use crate::algebra::integer::testing::Numbers;
use crate::algebra::sparse::Monomial;
use crate::control::Control;
use crate::error::Error;

/// Runs a check over Q, over tiny fields and over large ones.
fn in_every_ring(rounds: u64, check: impl Fn(&ExpandedRing, &mut Numbers)) {
    let control = Control::default();
    for p in [0u128, 2, 3, 32_003, (1 << 61) - 1, (1 << 89) - 1] {
        let prime = Prime::new(p).ok();
        let mut numbers = Numbers::new(p as u64);
        for _ in 0..rounds {
            check(&ExpandedRing::new(prime.as_ref(), &control), &mut numbers);
        }
    }
}

/// Not zero, and in the variables 0 to 3.
fn random(ring: &ExpandedRing, numbers: &mut Numbers) -> Expanded {
    let terms = 1 + numbers.below(4);
    let bits = [2, 3, 62, 90][numbers.below(4) as usize];
    let denominator = BigInt::from([1, 5, -7][numbers.below(3) as usize]);
    let term = |_| {
        let monomial = Monomial::from_powers((0..4).map(|v| (v, numbers.below(5) as u32 / 2)));
        (monomial, numbers.signed(bits))
    };
    let f = ring.fraction((0..terms).map(term), &denominator);
    if f.is_zero() { random(ring, numbers) } else { f }
}

fn product(ring: &ExpandedRing, factors: &[&Expanded]) -> Expanded {
    factors.iter().fold(Expanded::one(), |all, f| ring.mul(&all, f).unwrap())
}

#[test]
fn products_are_the_plain_ones_and_division_undoes_them() {
    in_every_ring(60, |ring, numbers| {
        let [f, g] = [(); 2].map(|()| random(ring, numbers));
        let fg = ring.mul(&f, &g).unwrap();
        let plain = &f.numerator * &g.numerator;
        assert_eq!(fg, ring.fraction(plain.terms().to_vec(), &(&f.denominator * &g.denominator)));
        assert_eq!(ring.divide(&fg, &g), Ok(Some(f)));
        let off = ring.add(&fg, &Expanded::one()).unwrap();
        assert_eq!(ring.divide(&off, &g).unwrap().is_some(), g.is_constant());
        assert_eq!(ring.divide(&fg, &Expanded::zero()), Ok(None));
    });
}

#[test]
fn the_gcd_is_the_planted_factor() {
    in_every_ring(40, |ring, numbers| {
        let [common, f, g] = [(); 3].map(|()| random(ring, numbers));
        // No factor of f divides f·g + 1.
        let coprime = ring.add(&product(ring, &[&f, &g]), &Expanded::one()).unwrap();
        let other = random(ring, numbers);
        let a = product(ring, &[&common, &other, &common, &f]);
        let b = product(ring, &[&common, &other, &common, &coprime]);
        let expected = match coprime.is_zero() {
            true => ring.monic(&a),
            false => ring.monic(&product(ring, &[&common, &other, &common])),
        };
        assert_eq!(ring.gcd(&a, &b), Ok(expected));
    });
}

#[test]
fn the_determinant_is_that_of_laplace() {
    fn laplace(ring: &ExpandedRing, rows: &[Vec<Expanded>]) -> Expanded {
        let Some((first, others)) = rows.split_first() else { return Expanded::one() };
        first.iter().enumerate().fold(Expanded::zero(), |sum, (j, entry)| {
            let minor: Vec<_> =
                others.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
            let term = product(ring, &[entry, &laplace(ring, &minor)]);
            ring.add(&sum, &ring.signed(&term, j)).unwrap()
        })
    }
    in_every_ring(12, |ring, numbers| {
        let size = numbers.below(5);
        let mut entry =
            || if numbers.below(3) == 0 { Expanded::zero() } else { random(ring, numbers) };
        let rows: Vec<Vec<_>> = (0..size).map(|_| (0..size).map(|_| entry()).collect()).collect();
        assert_eq!(
            ring.determinant(ExpandedMatrix { rows: rows.clone() }),
            Ok(laplace(ring, &rows))
        );
    });
}

#[test]
fn values_are_put_in_at_once() {
    in_every_ring(20, |ring, numbers| {
        let [f, a, b] = [(); 3].map(|()| random(ring, numbers));
        let values = [a.clone(), Expanded::variable(1), b.clone(), Expanded::variable(3)];
        let plain = f.terms().iter().fold(Expanded::zero(), |sum, (monomial, c)| {
            let c = ring.fraction([(Monomial::one(), c.clone())], &f.denominator);
            let powers = monomial.powers().flat_map(|(v, e)| vec![&values[v]; e as usize]);
            ring.add(&sum, &product(ring, &powers.chain([&c]).collect::<Vec<_>>())).unwrap()
        });
        assert_eq!(ring.substitute(&f, [(0, a), (2, b)]), Ok(plain));
    });
}

#[test]
fn a_product_that_is_too_large_is_refused() {
    let control = Control::default();
    let ring = ExpandedRing::new(None, &control);
    let terms = (0..30_000).map(|e| (Monomial::from_powers([(0, e)]), BigInt::from(1)));
    let long = ring.fraction(terms, &BigInt::from(1));
    assert!(matches!(ring.mul(&long, &long), Err(Error::Limit(_))));
}
