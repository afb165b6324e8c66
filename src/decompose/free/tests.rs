//! The shortcuts against the plain loop.

use super::race::first_of;
use crate::algebra::dice::Dice;
use crate::algebra::field::{AnyField, Field, with_field};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::decompose::{Problem, Purpose};
use crate::error::Error;
use crate::geometry::{Attempt, Budget, LinearForm, Setback, persist};
use crate::system::System;

/// On one frame, both ways must give the very same witness points.
fn compare(problem: &Problem, p: u32) {
    fn over<K: Field>(k: &K, problem: &Problem) {
        let budget = Budget::new(&Control::default(), 1 << 30);
        let frame = LinearForm::frame(k, problem.ambient.variables, &mut Dice::new(3));
        let points = |problem: &Problem| {
            let purpose = Purpose::Find { modular: true };
            let run = persist(|number| {
                problem.run(k, Some(frame.clone()), Dice::new(number), &budget, purpose)
            })
            .unwrap();
            let part = |slot: Option<_>| {
                let found = run.set(slot?).parametrisation(&problem.space(k, &budget)).unwrap();
                Some(found.coefficients(k))
            };
            problem.shape().results().into_iter().map(part).collect::<Vec<_>>()
        };
        assert!(
            points(&problem.without_steps()) == points(problem),
            "{:?} over {k:?}",
            problem.polynomials
        );
    }
    with_field!(&AnyField::new(&Prime::new(p).unwrap()), k => over(k, problem));
}

#[test]
fn each_shortcut_gives_the_points_of_the_loop() {
    let systems = [
        // Points that no linear form over a tiny field tells apart, and fat ones.
        "x^5 - x + y^5 - y, y^5 - y + z^3 - z, z^3 - z + x^5 - x",
        "x^2 + y^3, x*y + z^3, y^2 + z^2 + x^3",
        // Factors, with components that several branches find or that lie in higher ones.
        "x*z, y*z, (x - 1)*(y + 2)*z",
        "x*(y - 1), (x^2 - 2)*(y - z), x*y*(z^2 + 1)",
        // Factors in several variables, and a branch whose basis is linear.
        "(x - y)*(x*z + 1), (x*y + z)*(z + u)^2, (x - y)*(u - 1)",
        "x + y + z - 1, x*y - x, (x - 1)^2, (y - z)^3",
        // Linear equations that depend on each other, or have no solution, at 2 and 3.
        "x*y - z, x + y - 1, 3*x - y + 1, x - 2*y + 3*z",
        // Definitions, one after another, and one that is constant on the set.
        "u - x^2*y, v - x*y - y^3, w - u*x",
        "u - x^2 - y^2, x^2 + y^2 - 1, v - x*y",
        // Repeated factors, and a content that must stay.
        "6*(y - x^3)^2*(x + y), (x - y - 1)^3",
        "x*y - z^2, x^2 - y*z, y^2 - x*z",
        // Lines through the origin: reduced, reduced but at 2 and 3, doubled, and partly excluded.
        "x^3 - y^3 + z^3, x*y*z + y^3 - 2*z^3",
        "x^3 - y^3, y^3 - z^3, x^2*y + y^2*z + z^2*x",
        "x^2 + y*z, (x + y)^2*z + x^3 + x*y*z",
        "x^2 + y^2 - 2*z^2 = 0, x*y - z^2 + x*z - y*z = 0, x - y != 0, x - 1 != 0",
        // Inequations in a defined variable and in another.
        "u - x^2*y + x^2, x*(y - 1)*(y - 2)*(x - 3), v - y^2, u != 0, y != 2",
    ];
    for text in systems {
        let system: System = text.parse().unwrap();
        let problem = Problem::of(&system, 1);
        [2, 3, 32003, 1073741827].into_iter().for_each(|p| compare(&problem, p));
    }
}

#[test]
fn random_systems_give_the_points_of_the_loop() {
    let mut dice = Dice::new(11);
    for round in 0..60 {
        let mut factor = || {
            let term = |_| {
                let powers: Vec<_> =
                    (0..dice.below(3)).map(|_| (dice.below(3) as usize, 1)).collect();
                (Monomial::from_powers(powers), dice.signed(3).into())
            };
            Polynomial::from_terms((0..3).map(term).collect::<Vec<_>>())
        };
        let equation = |i| if (i + round) % 2 == 0 { &factor() * &factor() } else { factor() };
        let polynomials: Vec<_> = (0..2 + round % 3).map(equation).collect();
        let p = [2, 3, 5, 101, 1073741827][round % 5];
        compare(&Problem::plain(3, &polynomials, 1), p);
        let mut system = System::new(["x", "y", "z"].map(String::from).into(), polynomials);
        if round % 4 != 1 {
            system.nonzero = vec![factor(), Polynomial::variable(round % 3)];
        }
        let system = if round % 4 == 0 { system } else { system.in_projective_space().unwrap() };
        compare(&Problem::of(&system, 1), p);
    }
}

#[test]
fn random_cones_give_the_points_of_the_loop() {
    let mut dice = Dice::new(12);
    for round in 0..40 {
        let n = 2 + round % 3;
        let form = |i: usize| {
            let term = |_| {
                let powers: Vec<_> =
                    (0..2 + i % 2).map(|_| (dice.below(n as u64) as usize, 1)).collect();
                (Monomial::from_powers(powers), dice.signed(3).into())
            };
            Polynomial::from_terms((0..5).map(term).collect::<Vec<_>>())
        };
        let forms: Vec<_> = (0..n - 1 + round % 2).map(form).collect();
        compare(&Problem::plain(n, &forms, 1), [2, 3, 5, 101, 1073741827][round % 5]);
    }
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn the_first_answer_stops_the_other_way_and_nothing_else() {
    let budget = Budget::new(&Control::default(), 100);
    for winner in 0..2 {
        let way = |i, share: &Budget| -> Attempt<_> {
            loop {
                if i == winner {
                    return Ok((i, share.memory));
                }
                share.control.check()?;
                std::thread::yield_now();
            }
        };
        assert_eq!(on_threads(2, || first_of(&way, &budget)).unwrap().ok(), Some((winner, 50)));
        assert!(on_threads(1, || first_of(&way, &budget)).is_none());
    }
    assert!(budget.control.check().is_ok());
}

#[test]
fn a_race_is_void_only_if_both_ways_lack_memory() {
    let budget = Budget::new(&Control::default(), 100);
    let race = |errors: [Error; 2]| {
        let way = |i: usize, _: &Budget| -> Attempt<()> { Err(errors[i].clone().into()) };
        on_threads(2, || first_of(&way, &budget))
    };
    let limit = || Error::limit("memory".into());
    assert!(race([limit(), limit()]).is_none());
    for errors in [[limit(), Error::Timeout], [Error::Timeout, limit()]] {
        assert!(matches!(race(errors), Some(Err(Setback::Stop(Error::Timeout)))));
    }
}
