//! Laws that need no oracle, on seeded random systems that are rich in shared factors.

use chowder::{Analysis, Prime, Verdict};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value as Json;

use crate::changes::totals;
use crate::results::check_without_steps;
use crate::support::{chowder, diagnose, json, list, text};

const SMALL_PRIMES: [u32; 4] = [2, 3, 5, 7];

/// A factor in x, y and z, of degree 1 or 2, with small coefficients of which many are 0.
fn factor() -> impl Strategy<Value = String> {
    let coefficient = || prop_oneof![2 => Just(0), 3 => -6..=6];
    let quadratic = prop::sample::select(&["0", "0", "0", "x*y", "z^2", "2*x^2", "3*y*z"][..]);
    ([coefficient(), coefficient(), coefficient(), coefficient()], quadratic)
        .prop_map(|([a, b, c, d], top)| format!("({top} + ({a})*x + ({b})*y + ({c})*z + ({d}))"))
}

/// Two or three equations, each a product of one or two of four factors.
fn system() -> impl Strategy<Value = Vec<String>> {
    let choices = prop::collection::vec(prop::collection::vec(0..4usize, 1..=2), 2..=3);
    ([factor(), factor(), factor(), factor()], choices).prop_map(|(factors, choices)| {
        let product = |choice: &Vec<usize>| {
            choice.iter().map(|&i| &*factors[i]).collect::<Vec<_>>().join("*")
        };
        choices.iter().map(product).collect()
    })
}

/// A power of a linear form, and a form that is parallel to it modulo one prime.
fn with_a_planted_prime() -> impl Strategy<Value = (Vec<String>, &'static str)> {
    let planted = prop::sample::select(&["37", "1000003", "1000000000000000000000007"][..]);
    ([1..=3, -3..=3, -2..=2, -2..=2], 2..=3, planted).prop_map(|([a, b, c, d], power, p)| {
        let form = format!("x + ({a})*y + ({b})*z");
        (vec![format!("({form} + ({c}))^{power}"), format!("{form} + {p}*x + ({d})")], p)
    })
}

/// In msolve's format, which names the variables even where they do not occur.
fn file(equations: &[String]) -> String {
    format!("x,y,z\n0\n{}\n", equations.join(",\n"))
}

fn small_bad_primes(equations: &[String]) -> Vec<u32> {
    let analysis = Analysis::new(file(equations).parse().unwrap());
    let is_bad = |&p: &u32| match analysis.verdict(&Prime::new(p).unwrap()).unwrap() {
        Verdict::Undecided => panic!("{equations:?} is undecided at {p}"),
        verdict => verdict == Verdict::Bad,
    };
    SMALL_PRIMES.into_iter().filter(is_bad).collect()
}

fn on(equations: &[String], command: &str, flags: &[&str]) -> Json {
    let system = equations.join(",");
    let arguments = [&[command, "--vars", "x,y,z", "-e", &system], flags].concat();
    if command == "diagnose" { diagnose(&arguments[1..]) } else { json(&arguments) }
}

fn prime() -> impl Strategy<Value = String> {
    prop::sample::select(&SMALL_PRIMES[..]).prop_map(|p| p.to_string())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::with_cases(24)
    })]

    #[test]
    fn the_seed_changes_no_verdict_and_no_form(system in system(), p in prime(), seed: u64) {
        let seed = seed.to_string();
        for (command, p) in [("diagnose", &*p), ("decompose", &p), ("decompose", "0")] {
            let [mut one, mut other] =
                ["1", &seed].map(|seed| on(&system, command, &["-p", p, "--seed", seed]));
            // A sentence may cite a slice.
            for found in [&mut one, &mut other] {
                found["explanations"] = Json::Null;
                found["seed"] = Json::Null;
                for change in found["changes"].as_array_mut().into_iter().flatten() {
                    (change["text"], change["integer"]) = (Json::Null, Json::Null);
                }
            }
            prop_assert_eq!(one, other);
        }
    }

    #[test]
    fn the_thread_count_changes_no_byte(system in system(), p in prime()) {
        let system = file(&system);
        let trace = |threads| chowder(&["trace", "-e", &system, "-p", &p, "--threads", threads]);
        prop_assert_eq!(trace("1").exits(0).stdout, trace("3").exits(0).stdout);
    }

    #[test]
    fn bad_primes_depend_only_on_the_zero_set_over_z(system in system(), c in -3..=3) {
        let bad = small_bad_primes(&system);
        let with_first = |first: String| [&[first], &system[1..]].concat();
        let reordered: Vec<_> = system.iter().rev().cloned().collect();
        let mixed = with_first(format!("{} + ({c} + x)*{}", system[0], system[1]));
        let squared = with_first(format!("({})^2", system[0]));
        for other in [reordered, mixed, squared] {
            prop_assert_eq!(&small_bad_primes(&other), &bad, "{:?}", other);
        }
    }

    #[test]
    fn the_balance_depends_only_on_the_ideal_over_z(system in system(), p in prime(), c in -3..=3) {
        let balance = |system: &[String]| totals(&on(system, "diagnose", &["-p", &p])["changes"]);
        let reordered: Vec<_> = system.iter().rev().cloned().collect();
        let mixed = [&[format!("{} + ({c} + x)*{}", system[0], system[1])], &system[1..]].concat();
        let expected = balance(&system);
        for other in [reordered, mixed] {
            prop_assert_eq!(&balance(&other), &expected, "{:?}", other);
        }
    }

    #[test]
    fn the_steps_change_no_verdict_and_no_balance(system in system(), p in prime()) {
        let arguments = ["-e", &file(&system), "-p", &p];
        check_without_steps(&arguments, &diagnose(&arguments));
    }

    #[test]
    fn no_seed_loses_a_planted_prime((system, planted) in with_a_planted_prime(), first: u32) {
        let bad = |seed: u64| on(&system, "primes", &["--seed", &seed.to_string()])["bad"].clone();
        let expected = bad(1);
        let is_bad = on(&system, "diagnose", &["-p", planted])["verdict"] == "bad";
        prop_assert_eq!(list(&expected).contains(&planted.into()), is_bad);
        for seed in u64::from(first)..u64::from(first) + 5 {
            prop_assert_eq!(&bad(seed), &expected, "seed {}", seed);
        }
    }

    #[test]
    fn a_unimodular_change_of_variables_keeps_the_bad_primes(
        system in system(),
        [a, b, c] in [-3..=3, -3..=3, -3..=3],
    ) {
        let change = |f: &String| {
            f.replace('x', &format!("(x + ({a})*y + ({b}))")).replace('z', &format!("(({c})*x - z)"))
        };
        let changed: Vec<_> = system.iter().map(change).collect();
        prop_assert_eq!(small_bad_primes(&changed), small_bad_primes(&system));
    }

    #[test]
    fn degrees_modulo_p_never_depend_on_the_run_over_q(
        system in system(),
        p in prime(),
        noise in factor(),
    ) {
        let congruent: Vec<_> = system.iter().map(|f| format!("{f} + {p}*{noise}")).collect();
        let [one, other] = [&system, &congruent].map(|system| on(system, "diagnose", &["-p", &p]));
        for (a, b) in list(&one["calls"]).iter().zip(list(&other["calls"])) {
            prop_assert_eq!(&a["modular"], &b["modular"]);
        }
        let alone = on(&system, "decompose", &["-p", &p]);
        prop_assert_eq!(&one["degrees"]["modular"], &alone["degrees"]);
    }

    #[test]
    fn the_certificate_and_a_scan_agree(system in system()) {
        let all = on(&system, "primes", &["--factor-time", "0"]);
        let scanned = on(&system, "primes", &["--range", "2..200"]);
        for verdict in ["bad", "unlucky"] {
            let small = |p: &&Json| text(p).parse().is_ok_and(|p: u8| p <= 200);
            let listed: Json = list(&all[verdict]).iter().filter(small).cloned().collect();
            prop_assert_eq!(&listed, &scanned[verdict]);
        }
    }
}
