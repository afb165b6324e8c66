//! What we assume of the crate. If a new version fails one of these, it must not be taken.

use num_bigint::{BigInt, BigUint};

use crate::algebra::basis::testing::{
    MEMORY, TestSystem, parsed, plain_modulo, random_equations, reduction,
};
use crate::algebra::basis::{Modulo, MonomialOrder, Recipe, Terms, modulo};
use crate::algebra::dice::Dice;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::error::Error;

const KATSURA: &str = "a+2*b+2*c+2*d+2*e+2*f+2*g-1, a^2+2*b^2+2*c^2+2*d^2+2*e^2+2*f^2+2*g^2-a, \
    2*a*b+2*b*c+2*c*d+2*d*e+2*e*f+2*f*g-b, b^2+2*a*c+2*b*d+2*c*e+2*d*f+2*e*g-c, \
    2*b*c+2*a*d+2*b*e+2*c*f+2*d*g-d, c^2+2*b*d+2*a*e+2*b*f+2*c*g-e, 2*c*d+2*b*e+2*a*f+2*b*g-f";

fn found((n, equations): &TestSystem, order: MonomialOrder, modulus: &BigUint) -> Modulo {
    modulo(modulus, *n, equations, order, 1, &Control::default(), MEMORY).unwrap()
}

fn basis(
    equations: &TestSystem,
    order: MonomialOrder,
    p: impl Into<BigUint>,
) -> Vec<Terms<BigInt>> {
    match found(equations, order, &p.into()) {
        Modulo::Basis(basis) => basis,
        Modulo::Divisor(divisor) => panic!("{divisor} divides a prime"),
    }
}

/// It has other code for primes below 2^12, 2^16, 2^31 and 2^32, and from 2^62 on the code is ours.
#[test]
fn bases_are_monic_reduced_and_sorted_in_every_order_at_every_size_of_prime() {
    let mut dice = Dice::new(1);
    let primes =
        [2, 3, 5, 4099, 65537, (1 << 31) + 11, (1 << 32) + 15, (1 << 62) - 57, u64::MAX - 58];
    for p in primes.repeat(12) {
        let equations = random_equations(&mut dice);
        for order in MonomialOrder::ALL {
            assert_eq!(
                basis(&equations, order, p),
                plain_modulo(&equations, order, p),
                "{p} {order} {equations:?}"
            );
        }
    }
}

/// It packs a monomial only up to 16 variables, and exponents below 128.
#[test]
fn large_exponents_and_many_variables_do_not_overflow() {
    let order = MonomialOrder::Grevlex;
    let many = parsed("abcdefghijklmnopqr", "a*r - b, q*r - 2*a, b*q - r^2 + c");
    assert_eq!(basis(&many, order, 7u8), plain_modulo(&many, order, 7));
    // A power of each variable in its place changes nothing else, as long as the powers are equal.
    let (variables, equations) = parsed("xyz", "x^2*y - 2*z, x*z^2 - 3*y + 1, y^2 - x*z");
    let plain = plain_modulo(&(variables, equations.clone()), order, 32003);
    for power in [40, 43, 128, 70_000] {
        let raised = |(m, c): &(Monomial, BigInt)| {
            (Monomial::from_powers(m.powers().map(|(j, e)| (j, power * e))), c.clone())
        };
        let equations =
            equations.iter().map(|f| Polynomial::from_terms(f.terms().iter().map(raised)));
        let expected: Vec<Terms<_>> =
            plain.iter().map(|g| g.iter().map(raised).collect()).collect();
        assert_eq!(basis(&(variables, equations.collect()), order, 32003u32), expected);
    }
}

/// The record needs every matrix to reach our field, on the calling thread, with rows that are
/// multiples of equations or of earlier results. These rows are long enough for `independent`.
#[test]
fn every_matrix_passes_through_our_field() {
    let equations = parsed("abcdefg", KATSURA);
    let control = Control::default();
    let order = MonomialOrder::Grevlex;
    let recipe = Recipe::new(equations.0, &equations.1, order, 1, &control, MEMORY).unwrap();
    let lifted = recipe.lift(&control).unwrap();
    for p in [BigUint::from(1_000_003u32), (BigUint::from(1u8) << 127) - 1u8] {
        let reduced = reduction(&lifted.0, &Prime::new(p.clone()).unwrap());
        assert_eq!(reduced, Some(basis(&equations, order, p)));
    }
}

#[test]
fn every_route_keeps_the_limits() {
    let cancelled = Control::default();
    cancelled.cancel();
    let (n, equations) = parsed("abcdefg", KATSURA);
    for modulus in [BigUint::from(2u8), (BigUint::from(1u8) << 127) - 1u8] {
        let run = |control, memory| {
            modulo(&modulus, n, &equations, MonomialOrder::Lex, 1, control, memory).err()
        };
        assert_eq!(run(&cancelled, MEMORY), Some(Error::Cancelled));
        assert!(matches!(run(&Control::default(), 100), Some(Error::Limit(_))));
    }
    // These are a basis already, whose reduction would have a degree of 10^12.
    let (n, tower) = parsed("xyzw", "x - y^10000, y - z^10000, z - w^10000");
    let found = modulo(&7u8.into(), n, &tower, MonomialOrder::Lex, 1, &Control::default(), 1 << 22);
    assert!(matches!(found, Err(Error::Limit(_))));
}

#[test]
fn a_composite_modulus_is_split_or_serves_for_all_its_primes() {
    let p: BigUint = (BigUint::from(1u8) << 61) - 1u8;
    let q: BigUint = (BigUint::from(1u8) << 89) - 1u8;
    let product = &p * &q;
    for order in MonomialOrder::ALL {
        let torsion = |n: &BigUint| parsed("xy", &format!("x^2, x*y + {n}*x, y^2"));
        assert!(
            matches!(found(&torsion(&p), order, &product), Modulo::Divisor(divisor) if divisor == p)
        );
        let Modulo::Basis(both) = found(&torsion(&product), order, &product) else { panic!() };
        assert_eq!(both, basis(&torsion(&product), order, q.clone()));
        assert_eq!(both.len(), 3);
    }
}
