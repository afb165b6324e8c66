//! The list of primes against the definition.

use std::time::Duration;

use num_bigint::BigUint;

use super::{Bases, BasisList};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::basis::testing::{
    TestSystem, parsed, plain_modulo, plain_over_q, random_equations, reduction,
};
use crate::algebra::dice::Dice;
use crate::algebra::integer::{Prime, primes_between};
use crate::control::Control;
use crate::diagnose::{Docket, FACTOR_TIME, Options, Ranges};

fn bases((variables, equations): &TestSystem, order: MonomialOrder) -> Bases {
    Bases::new(*variables, equations, order, Options::default())
}

fn list(equations: &TestSystem, order: MonomialOrder, time: Duration) -> BasisList {
    let docket = Docket::default();
    bases(equations, order).primes(time, &docket, &Control::default()).unwrap();
    docket.last_list()
}

fn mersenne(exponent: u32) -> BigUint {
    (BigUint::from(1u8) << exponent) - 1u8
}

#[test]
fn lists_scans_and_verdicts_agree_with_the_definition() {
    let mut dice = Dice::new(4);
    let control = Control::default();
    let first = BigUint::from(2u8);
    let last = BigUint::from(31u8);
    let mut failures = 0;
    for order in MonomialOrder::ALL.repeat(25) {
        let equations = random_equations(&mut dice);
        let rational = plain_over_q(&equations, order);
        let fails = |p: &Prime| {
            reduction(&rational, p)
                != Some(plain_modulo(&equations, order, p.get().try_into().unwrap()))
        };
        let small: Vec<Prime> = primes_between(&first, &last).filter(fails).collect();
        let whole = list(&equations, order, Duration::MAX);
        assert_eq!(whole.complete_below, None);
        assert!(whole.primes().all(fails));
        assert!(whole.primes().filter(|p| *p.get() <= last).eq(&small), "{order} {equations:?}");
        let fresh = bases(&equations, order);
        for prime in primes_between(&first, &last) {
            assert_eq!(fresh.account(&prime, &control).unwrap().reduces, !small.contains(&prime));
        }
        let range = Ranges::one(first.clone()..=last.clone());
        let docket = Docket::default();
        fresh.scan(&range, &docket, &control).unwrap();
        assert!(docket.last_list().primes().eq(&small));
        failures += small.len();
    }
    assert!(failures > 100, "{failures}");
}

#[test]
fn a_large_prime_is_found_where_no_denominator_shows_it() {
    for p in [1031u32.into(), 65537u32.into(), mersenne(31), mersenne(61), mersenne(521)] {
        let equations = parsed("xy", &format!("x^2, x*y + {p}*x, y^2"));
        let found = list(&equations, MonomialOrder::Grevlex, FACTOR_TIME);
        assert_eq!(
            (found.complete_below.clone(), Vec::from_iter(found.primes().map(Prime::get))),
            (None, vec![&p])
        );
    }
}

/// Every run divides by the leading coefficient of the first equation, which nobody could factor.
#[test]
fn a_number_that_only_the_run_meets_is_cleared_without_its_factors() {
    let hard = mersenne(521) * mersenne(607);
    let equations = parsed("xy", &format!("{hard}*x, x, 3*y - 1"));
    let found = list(&equations, MonomialOrder::Grevlex, Duration::MAX);
    assert_eq!((found.complete_below.clone(), found.primes().count()), (None, 1));
}

#[test]
fn a_list_that_may_lack_a_prime_is_never_complete() {
    let hard = mersenne(521) * mersenne(607);
    for text in [format!("{hard}*x - 1, y"), format!("x^2, x*y + {hard}*x, y^2")] {
        for time in [Duration::ZERO, Duration::from_millis(200)] {
            let found = list(&parsed("xy", &text), MonomialOrder::Lex, time);
            assert!(found.complete_below.is_some() && found.findings.is_empty());
            assert!(!found.is_certified || found.unfactored == [hard.clone()]);
        }
    }
}
