use std::sync::Mutex;
use std::time::Duration;

use num_bigint::BigUint;

use super::*;
use crate::algebra::integer::testing::Numbers;
use crate::algebra::integer::{Prime, is_prime};
use crate::control::Control;
use crate::error::Error;

fn prime_of(numbers: &mut Numbers, bits: u64) -> BigUint {
    std::iter::repeat_with(|| numbers.of(bits)).find(is_prime).unwrap()
}

/// The primes and composites, having checked that each prime was announced once.
fn split(numbers: &[BigUint], budget: impl Into<FactorBudget>) -> (Vec<BigUint>, Vec<BigUint>) {
    let heard = Mutex::new(Vec::new());
    let hear = |prime: &Prime| heard.lock().unwrap().push(prime.clone());
    let factors = factor(numbers, budget, 1, &hear, &Control::default()).unwrap();
    let mut heard = heard.into_inner().unwrap();
    heard.sort();
    assert_eq!(heard, factors.primes);
    (heard.iter().map(|prime| prime.get().clone()).collect(), factors.composites)
}

#[test]
fn products_of_known_primes_come_apart() {
    let mut numbers = Numbers::new(1);
    for round in 0..30 {
        let mut sizes: Vec<u64> = (0..round % 7).map(|_| 2 + numbers.below(36)).collect();
        sizes.push(2 + numbers.below(300));
        let mut primes: Vec<_> = sizes.iter().map(|&bits| prime_of(&mut numbers, bits)).collect();
        let mut product = |least| -> BigUint {
            primes.iter().map(|p| p.pow(least + numbers.below(3) as u32)).product()
        };
        let inputs = [product(1), BigUint::ZERO, product(0).pow(round % 2), 1u8.into()];
        primes.sort();
        primes.dedup();
        assert_eq!(split(&inputs, Duration::MAX), (primes, vec![]));
    }
}

#[test]
fn eighteen_digits_are_found_beside_forty() {
    let mut numbers = Numbers::new(2);
    let primes = vec![prime_of(&mut numbers, 59), prime_of(&mut numbers, 132)];
    assert_eq!(split(&[primes.iter().product()], Duration::MAX), (primes, vec![]));
}

#[test]
fn what_resists_is_kept() {
    let mut numbers = Numbers::new(3);
    let hard = prime_of(&mut numbers, 200) * prime_of(&mut numbers, 200);
    let mersenne = |exponent: u32| (BigUint::from(1u8) << exponent) - 1u8;
    let huge = mersenne(19_937) * mersenne(11_213);
    let inputs = [&huge * 3u8, hard.pow(6) * 65_537u32];
    for budget in [Duration::ZERO, Duration::from_millis(100)] {
        let (primes, composites) = split(&inputs[..1], budget);
        assert_eq!((primes, composites), (vec![3u8.into()], vec![huge.clone()]));
    }
    let (primes, composites) = split(&[inputs[1].clone(), 65_537u32.into()], Duration::ZERO);
    assert_eq!((primes, composites), (vec![65_537u32.into()], vec![hard]));
}

#[test]
fn factors_of_twelve_digits_are_cleared_with_no_time_left() {
    let mut numbers = Numbers::new(5);
    let mut hard = |bits| prime_of(&mut numbers, bits) * prime_of(&mut numbers, bits);
    let resisting = vec![hard(120), hard(300)];
    let mut short = [21, 28, 30, 36, 39, 39].map(|bits| prime_of(&mut numbers, bits));
    short.sort();
    let with = |i: usize| &resisting[i] * short.iter().skip(i).step_by(2).product::<BigUint>();
    let inputs = [with(0), with(1)];
    assert_eq!(split(&inputs, Duration::ZERO).0, []);
    let budget = FactorBudget { time: Duration::ZERO, clears_short: true };
    assert_eq!(split(&inputs, budget), (short.into(), resisting));
}

#[test]
fn a_long_prime_is_recognised() {
    let mersenne = (BigUint::from(1u8) << 2203u32) - 1u8;
    let primes = vec![1_000_003u32.into(), 100_000_007u32.into(), mersenne];
    assert_eq!(split(&[primes.iter().product()], Duration::MAX), (primes, vec![]));
}

#[test]
fn division_goes_on_where_the_small_primes_end() {
    let primes = [65_537u32, 131_071, 131_101, 16_777_213].map(BigUint::from);
    assert_eq!(
        cheap::medium_primes(&(primes.iter().product::<BigUint>() * 65_521u32), &|| false),
        primes
    );
}

#[test]
fn cancelling_ends_the_search() {
    let mut numbers = Numbers::new(4);
    let n = prime_of(&mut numbers, 200) * prime_of(&mut numbers, 200) * 1_000_003u32;
    let control = Control::default();
    let result = factor(&[n], Duration::MAX, 1, &|_| control.cancel(), &control);
    assert_eq!(result, Err(Error::Cancelled));
}
