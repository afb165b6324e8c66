//! The certificate from the results, against the verdicts of the steps.

use num_bigint::BigUint;

use super::{Certifier, ResultCertifier};
use crate::algebra::dice::Dice;
use crate::algebra::integer::{Prime, product};
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::control::Control;
use crate::diagnose::{Analysis, Depth, Options};
use crate::system::System;

/// Large enough to divide no certificate by chance. The second is past the primes that are replayed.
const PLANTED: [u32; 2] = [1009, 100_003];

const ROUNDS: usize = 40;

/// For each prime whether it is bad, and whether it divides the certificates of all three choices.
fn findings(system: System, primes: &[u32]) -> Vec<[bool; 2]> {
    let analysis = Analysis::new(system, Options::default());
    let control = &Control::default();
    let budget = &analysis.budget(control);
    let certifier = ResultCertifier::new(&analysis, budget).unwrap();
    let certificates = [0, 1, 2].map(|choice| product(&certifier.factors(choice, budget).unwrap()));
    let finding = |&p: &u32| {
        let outcome = analysis.judge(&Prime::new(p).unwrap(), Depth::Verdict, control).unwrap();
        [outcome.is_bad(), certificates.iter().all(|it| it % p == BigUint::ZERO)]
    };
    primes.iter().map(finding).collect()
}

#[test]
fn each_kind_of_change_shows_in_the_certificate_and_nothing_else_does() {
    let systems = [
        // Something appears.
        "x*(x - 1), x*(x - 1 - P)",
        "x*y, x*(y + P*z)*(x - 1), P*x*z",
        // A point, a line and a double line escape. The parameter may lack the variable.
        "x - 1, y*(P*y - 1)",
        "x*(P*x - 1), y - z",
        "(P*x - 1)^2*x, (y - z)^2",
        // Simple and double ones merge.
        "x*(x - P), y",
        "x^2*(x - P)^2, (y - x)^2, z^2 - z",
        "x^2*(x - P*z)^2, (y - x)^2",
        "(y^2 - P*x)^2, z^2",
        // A point and a double line are swallowed, and a line is excluded.
        "z*x, z*y, z*(z - P)",
        "z*x^2, z*(z - P)^2, y - y",
        "x*(y - P) = 0, z = 0, y != 0",
    ];
    for (text, p) in systems.into_iter().flat_map(|text| PLANTED.map(|p| (text, p))) {
        let system = text.replace('P', &p.to_string()).parse().unwrap();
        assert_eq!(findings(system, &[p, 100_019]), [[true; 2], [false; 2]], "{text} at {p}");
    }
}

#[test]
fn every_bad_prime_of_random_systems_divides_the_certificate() {
    let mut dice = Dice::new(21);
    let mut planted_and_bad = 0;
    for round in 0..ROUNDS {
        let p = PLANTED[round % 2];
        let mut factor = || {
            let term = |_| {
                let powers: Vec<_> =
                    (0..dice.below(3)).map(|_| (dice.below(3) as usize, 1)).collect();
                let scale = if dice.below(3) == 0 { p.into() } else { 1 };
                (Monomial::from_powers(powers), (dice.signed(2) * scale).into())
            };
            Polynomial::from_terms((0..3).map(term).collect::<Vec<_>>())
        };
        let shared = factor();
        let mut equation = |i: usize| match (i + round) % 5 {
            0 => factor(),
            1 => &factor() * &factor(),
            2 => &(&shared * &shared) + &factor().scaled(&p.into()),
            3 => &factor().pow(2) * &shared,
            _ => &factor() * &shared,
        };
        let polynomials = (0..2 + round % 3).map(&mut equation).collect();
        let mut system = System::new(["x", "y", "z"].map(String::from).into(), polynomials);
        system.nonzero.extend((round % 7 == 0).then(|| Polynomial::variable(round % 3)));
        let system = if round % 4 == 3 { system.in_projective_space().unwrap() } else { system };
        let found = findings(system.clone(), &[p, 2, 3, 5, 7, 11]);
        assert!(found.iter().all(|&[is_bad, divides]| divides || !is_bad), "{found:?} {system:?}");
        planted_and_bad += usize::from(found[0][0]);
    }
    assert!(planted_and_bad > ROUNDS / 4, "{planted_and_bad}");
}
