//! Each kind of bad luck, forced once.

use num_bigint::BigInt;

use super::agreement::agree;
use super::{Call, Op, Problem, Purpose, Rational, Run, WorkingPrimes};
use crate::algebra::dice::Dice;
use crate::algebra::field::{Extension, Word};
use crate::control::Control;
use crate::error::Error;
use crate::geometry::{Attempt, Budget, LinearForm, Miss, Setback};
use crate::system::System;

const GOOD: u64 = (1 << 61) - 1;

fn problem(text: &str) -> Problem {
    let system: System = text.parse().unwrap();
    Problem::of(&system, 1)
}

fn budget() -> Budget {
    Budget::new(&Control::default(), 1 << 30)
}

/// A run whose first form may be given.
fn draw(problem: &Problem, prime: u64, first: Option<&[i64]>, number: u64) -> Attempt<Run<Word>> {
    let k = Word::new(prime);
    let mut dice = Dice::new(number);
    let mut frame = LinearForm::frame(&k, problem.ambient.variables, &mut dice);
    if let Some(first) = first {
        frame[0] = LinearForm::of_integers(&k, first);
    }
    problem.run(&k, Some(frame), dice, &budget(), Purpose::Find { modular: false })
}

/// The final degrees and the draws that are accepted, when one draw is spoilt.
fn accepted(
    problem: &Problem,
    spoilt: u64,
    bad: &(dyn Fn(u64) -> Attempt<Run<Word>> + Sync),
) -> (Vec<usize>, Vec<u64>) {
    let draw = |number, _: &Budget| {
        if number == spoilt { bad(number) } else { draw(problem, GOOD, None, number) }
    };
    let is_trusted = |run: &Run<Word>| problem.is_full(&run.profile);
    let runs =
        agree(None, &draw, |run| &run.profile, &is_trusted, &Run::chance, &budget()).unwrap();
    (runs[0].1.profile.results(problem.shape()), runs.iter().map(|run| run.0).collect())
}

#[test]
fn a_working_prime_that_is_bad_is_outvoted_whether_it_comes_first_or_second() {
    let problem = problem("x^2 - 1073741827*y, x*y - 1");
    let bad = |number| draw(&problem, 1073741827, None, number);
    assert_eq!(bad(0).unwrap().profile.results(problem.shape()), [0, 0, 0]);
    assert_eq!(accepted(&problem, 0, &bad), (vec![3, 0, 0], vec![1, 2]));
    assert_eq!(accepted(&problem, 1, &bad), (vec![3, 0, 0], vec![0, 2]));
}

#[test]
fn a_working_prime_that_raises_the_dimension_is_outvoted() {
    let problem = problem("x*y, x + 1073741827*y, y - 1");
    let bad = |number| draw(&problem, 1073741827, None, number);
    assert_eq!(bad(0).unwrap().profile.results(problem.shape()), [1, 0, 0]);
    assert_eq!(accepted(&problem, 0, &bad), (vec![0, 0, 0], vec![1, 2]));
}

#[test]
fn a_hyperplane_that_misses_a_point_is_drawn_again() {
    // It is parallel to an asymptote.
    let problem = problem("x*y - 1");
    let bad = |number| draw(&problem, GOOD, Some(&[-3, 1, 0]), number);
    assert_eq!(bad(0).unwrap().profile.results(problem.shape()), [0, 1, 0]);
    assert_eq!(accepted(&problem, 0, &bad), (vec![0, 2, 0], vec![1]));
}

#[test]
fn a_form_that_does_not_separate_fails_the_check() {
    // x + y takes the same value at (1, -1) and (-1, 1).
    let problem = problem("x^2 - 1, y^2 - 1");
    let bad = |number| draw(&problem, GOOD, Some(&[-7, 1, 1]), number);
    assert_eq!(bad(0).err(), Some(Setback::Draw(Miss::Refuted)));
    assert_eq!(accepted(&problem, 0, &bad), (vec![4, 0, 0], vec![1]));
}

#[test]
fn a_coordinate_that_is_zero_at_a_witness_point_alone_is_a_bad_draw() {
    // This hyperplane meets the double line at (0, -1).
    let problem = problem("(x + y + 1)^2, 38*x + y");
    assert_eq!(
        draw(&problem, GOOD, Some(&[3, 1, 3]), 0).err(),
        Some(Setback::Draw(Miss::Vanishes))
    );
}

#[test]
fn long_coefficients_and_high_degrees_get_primes_from_the_larger_supply() {
    let bits = |text: &str| {
        let runs = Rational::new(&problem(text), true, &budget()).unwrap();
        assert_eq!(runs.with_roots(29).run(0, &budget()).unwrap().field.modulus() % 29, 1);
        [0, 1].map(|number| runs.run(number, &budget()).unwrap().field.modulus().ilog2() + 1)
    };
    assert_eq!(bits("x^2 - 10^1000*y, x*y - 1"), [35, 49]);
    assert_eq!(bits("x^2 - 10^80000*y, x*y - 1"), [62, 62]);
    assert_eq!(bits("x^1024 - 3"), [62, 62]);
}

#[test]
fn a_last_cut_from_a_basis_is_that_of_the_loop() {
    let dice = &mut Dice::new(5);
    let mut multiple = 0;
    for (p, degree) in [(2, 29), (3, 19), (5, 13)].repeat(5) {
        let mut c = || dice.signed(2);
        let text = format!(
            "x^4 + ({})*y^3 + x*z + y^2 + z, y^4 + ({})*x*z^2 + x^3 - x*y + z, (z^2 + ({})*x^3 + y*z)*(x - y + ({}))^{}",
            c(),
            c(),
            c(),
            c(),
            1 + c().abs()
        );
        let problem = problem(&text);
        let k = Extension::<32>::of_degree(p, degree);
        let frame = LinearForm::frame(&k, 3, dice);
        let purpose = Purpose::Find { modular: true };
        let quick = problem.run(&k, Some(frame.clone()), dice.split(), &budget(), purpose).unwrap();
        let space = problem.space(&k, &budget());
        let start = Run::start(&space, frame, false, dice.split()).unwrap();
        let plain = start.continued(&space, [&problem.reduced(&k), &[]], &()).unwrap();
        assert_eq!(quick.profile, plain.profile, "{text} at {p}");
        let slot = problem.shape().results()[0].unwrap();
        let points = |run: &Run<_>| run.set(slot).parametrisation(&space).unwrap().coefficients(&k);
        assert!(points(&quick) == points(&plain), "{text} at {p}");
        // A cut from a basis leaves nothing to chance.
        let factors = plain.profile.factors(problem.shape().step(Call {
            i: 2,
            k: 0,
            op: Op::Intersection,
            l: None,
        }));
        multiple += usize::from(quick.accidents < plain.accidents && factors.count() > 1);
    }
    assert!(multiple >= 8, "only {multiple} cuts from a basis have several multiplicities");
}

#[test]
fn endless_bad_luck_is_undecided() {
    let problem = problem("x^2 - 1, y^2 - 1");
    let bad = |number| draw(&problem, GOOD, Some(&[-7, 1, 1]), number);
    let found = agree(
        None,
        &|number, _| bad(number),
        |run| &run.profile,
        &|_| true,
        &Run::chance,
        &budget(),
    );
    assert!(matches!(found, Err(Error::Undecided(_))));
}

#[test]
fn coefficients_made_of_the_working_primes_come_out_right() {
    let mut coefficient = BigInt::from(1);
    for _ in 0..4 {
        let problem = problem(&format!("x^2 - {coefficient}*y, x*y - 1"));
        let rational = Rational::new(&problem, false, &budget()).unwrap();
        assert_eq!(rational.profile.results(problem.shape()), [3, 0, 0]);
        for number in 0..4 {
            coefficient *= rational.run(number, &budget()).unwrap().field.modulus();
        }
    }
}

#[test]
fn a_large_set_in_a_small_field_takes_more_runs_than_two() {
    let runs = |text: &str, prime| {
        let problem = problem(text);
        let draw = |number, _: &Budget| draw(&problem, prime, None, number);
        agree(None, &draw, |run| &run.profile, &|_| false, &Run::chance, &budget()).unwrap().len()
    };
    let small = (1 << 29) + 11;
    assert_eq!(runs("x^5 - y - 1, x^2*(x*y^5 - 2)", small), 2);
    assert_eq!(runs("x^20 - y - 1, x^2*(x*y^20 - 2)", small), 3);
    assert_eq!(runs("x^20 - y - 1, x^2*(x*y^20 - 2)", GOOD), 2);
    // With no multiple zero, no two can have passed for one.
    assert_eq!(runs("x^20 - y - 1, x*y^20 - 2", small), 2);
}

#[test]
fn coefficients_that_could_spell_out_many_working_primes_take_a_third_run() {
    let long = problem(&format!("x*y - {}, x*y + x", BigInt::from(3).pow(160_000)));
    let one = WorkingPrimes::fit_for(&long).chance_if_spelt_out(&long);
    assert!(!one.and(one).is_negligible() && one.and(one).and(one).is_negligible());
}
