//! The report of one screen, and the directions that let a reader check it.

use num_bigint::BigInt;
use num_traits::Zero;
use serde_json::Value as Json;

use crate::support::{chowder, diagnose, in_project, json, list, number, over_corpus, text};

type Terms = Vec<(BigInt, Vec<u32>)>;

/// Those that a terminal of 80 columns needs if it breaks lines at spaces.
fn rows(report: &str) -> usize {
    let of_a_line = |line: &str| {
        let widths = line.split(' ').map(|word| word.chars().count());
        let next = |(rows, column), width| match column + width {
            ..=80 => (rows, column + width + 1),
            _ => (rows + 1, width + 1),
        };
        widths.fold((1, 0), next).0
    };
    report.lines().map(of_a_line).sum()
}

fn integers(json: &Json) -> Vec<BigInt> {
    list(json).iter().map(|entry| text(entry).parse().unwrap()).collect()
}

fn equations(input: &[&str]) -> Vec<Terms> {
    let term = |term: &Json| {
        (text(&term[0]).parse().unwrap(), list(&term[1]).iter().map(|e| number(e) as u32).collect())
    };
    let shown = json(&[&["show"], input].concat());
    list(&shown["polynomials"]).iter().map(|f| list(f).iter().map(term).collect()).collect()
}

fn value<'a>(terms: impl Iterator<Item = &'a (BigInt, Vec<u32>)>, point: &[BigInt]) -> BigInt {
    let power = |(x, &e): (&BigInt, &u32)| x.pow(e);
    terms.map(|(c, exponents)| c * point.iter().zip(exponents).map(power).product::<BigInt>()).sum()
}

/// Checks each direction by substitution, and counts those of merges and of escapes.
fn check_directions(equations: &[Terms], found: &Json) -> [usize; 2] {
    let p: BigInt = text(&found["prime"]).parse().unwrap();
    let mut counts = [0; 2];
    for change in list(&found["changes"]) {
        let place = &change["result"]["place"]["point"];
        let is_due = match text(&change["kind"]) {
            "merged" => !place.is_null(),
            "escaped" => change["dimension"] == 0 && change["degree"] == 1,
            _ => false,
        };
        if change["direction"].is_null() {
            assert!(!is_due, "{change}");
            continue;
        }
        let direction = integers(&change["direction"]);
        assert!(direction.iter().any(|x| !(x % &p).is_zero()), "{change}");
        counts[usize::from(place.is_null())] += 1;
        for f in equations {
            let degree = |term: &(BigInt, Vec<u32>)| term.1.iter().sum::<u32>();
            let top = f.iter().map(degree).max();
            let left = if place.is_null() {
                value(f.iter().filter(|term| Some(degree(term)) == top), &direction)
            } else {
                // f(place + p·direction) - f(place) is p times the derivative, modulo p².
                let point = integers(place);
                let moved: Vec<_> = point.iter().zip(&direction).map(|(x, d)| x + &p * d).collect();
                (value(f.iter(), &moved) - value(f.iter(), &point)) / &p
            };
            assert!((left % &p).is_zero(), "{change}");
        }
    }
    counts
}

#[test]
fn each_report_of_the_corpus_fits_one_screen_and_each_direction_holds() {
    let counts = over_corpus(|entry| {
        let equations = equations(&[&entry.path]);
        let mut counts = [0; 2];
        for p in entry.divergent_primes().take(3) {
            let report = chowder(&["diagnose", &entry.path, "-p", p]).stdout;
            assert!((2..=24).contains(&rows(&report)), "{report}");
            for flags in [&[][..], &["--no-steps"]] {
                let found = diagnose(&[&[&entry.path[..], "-p", p], flags].concat());
                if flags.is_empty() || found["changes"][0]["result"]["components"][0].is_object() {
                    let [merges, escapes] = check_directions(&equations, &found);
                    counts = [counts[0] + merges, counts[1] + escapes];
                }
            }
        }
        counts
    });
    assert!((0..2).all(|kind| counts.iter().map(|it| it[kind]).sum::<usize>() >= 10));
}

#[test]
fn a_tangent_in_projective_space_is_not_the_point_itself() {
    let input = ["-e", "x^2 - 7*z^2, y - x - z", "--projective"];
    let found = diagnose(&[&input[..], &["-p", "7"]].concat());
    assert_eq!(check_directions(&equations(&input), &found), [1, 0]);
    let change = &found["changes"][0];
    let [point, tangent] =
        [&change["result"]["place"]["point"], &change["direction"]].map(integers);
    let is_a_minor =
        |i: usize| !((&point[i] * &tangent[2] - &point[2] * &tangent[i]) % 7u8).is_zero();
    assert!((0..2).any(is_a_minor), "{change}");
}

#[test]
fn conjugate_points_that_escape_to_one_place_have_it() {
    let input = ["-e", "5*x^2 - 1, y - 2*x - 3"];
    let found = diagnose(&[&input[..], &["-p", "5"]].concat());
    assert_eq!(found["changes"][0]["direction"], serde_json::json!(["-2", "1"]));
    let apart = diagnose(&["-e", "5*x^2 - 1, 5*y^2 - 2", "-p", "5"]);
    assert!(list(&apart["changes"]).iter().all(|change| change["direction"].is_null()));
}

#[test]
fn points_that_merge_and_are_swallowed_are_told_once() {
    let path = in_project("benches/systems/cyclic-6.ms");
    let report = chowder(&["diagnose", path.to_str().unwrap(), "-p", "2"]).exits(1).stdout;
    insta::assert_snapshot!(report);
}

#[test]
fn what_does_not_fit_is_counted_and_all_lists_it() {
    let system = "x*(x - 1)*(x - 2)*(x - 3)*(x - 4), y*(y - 7)*(7*y - 1)*(49*y - x - 1)";
    let count = list(&diagnose(&["-e", system, "-p", "7"])["changes"]).len();
    let all = chowder(&["diagnose", "-e", system, "-p", "7", "--all"]).exits(1).stdout;
    assert!(count > 8 && rows(&all) > 24 && !all.contains("Not shown"), "{all}");
    for flags in [&[][..], &["--no-steps"]] {
        let brief = chowder(&[&["diagnose", "-e", system, "-p", "7"], flags].concat()).exits(1);
        assert!(rows(&brief.stdout) <= 24, "{}", brief.stdout);
    }
    let path = in_project("benches/systems/gerdt-85.ms");
    let report = chowder(&["diagnose", path.to_str().unwrap(), "-p", "3"]).exits(1).stdout;
    assert!(rows(&report) <= 24 && report.contains("more changes. --all lists them."), "{report}");
}
