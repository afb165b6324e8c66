//! What explanations cite is true, and their wording changes only on purpose.
//!
//! `INSTA_UPDATE=always cargo test --test suite explanations` writes the snapshot anew.

use std::fs;

use num_bigint::BigInt;
use num_integer::Integer;
use serde_json::Value as Json;

use crate::support::{Entry, diagnose, json, list, number, over_corpus, text};

#[test]
fn cited_integers_points_and_equations_are_right() {
    let cited =
        over_corpus(|entry| entry.divergent_primes().map(|p| check(entry, p)).sum::<usize>());
    assert!(cited.iter().sum::<usize>() > 100, "few explanations cite anything");
}

/// Gives the number of things cited.
fn check(entry: &Entry, p: &str) -> usize {
    let found = diagnose(&[&entry.path, "-p", p]);
    let explanations = list(&found["explanations"]);
    let calls = list(&found["calls"]);
    let causes = calls.iter().filter_map(|call| call.get("causes")).flat_map(list);
    let explained = explanations.iter().map(|explanation| &explanation["cause"]);
    assert!(explained.eq(causes), "{} at {p}: each cause has its explanation", entry.name);
    let mut cited = 0;
    for explanation in explanations {
        let place = format!("{} at {p}: {explanation}", entry.name);
        if let Some(integer) = explanation["integer"].as_str() {
            let value: BigInt = integer.parse().unwrap();
            assert!(value != BigInt::ZERO && value.is_multiple_of(&p.parse().unwrap()), "{place}");
            cited += 1;
        }
        for culprit in list(&explanation["culprits"]) {
            check_culprit(entry, &calls[number(&explanation["step"]) - 1], culprit, &place);
            cited += 1;
        }
    }
    cited
}

/// Its equations cut out a set of the stated size, which solves the system up to that call.
fn check_culprit(entry: &Entry, call: &Json, culprit: &Json, place: &str) {
    let file = fs::read_to_string(&entry.path).unwrap();
    let [variables, _, system] = file.splitn(3, '\n').collect::<Vec<_>>()[..] else { panic!() };
    let dimension = number(&culprit["dimension"]);
    // What comes out of an intersection, or later, solves the call's own equation too.
    let past_it = call["op"] != "separate_hypersurface" && dimension == number(&call["k"]);
    let solved = system.split(',').take(number(&call["i"]) + usize::from(past_it));

    let mut equations: Vec<_> =
        list(&culprit["equations"]).iter().map(|f| text(f).to_owned()).collect();
    if let Some(point) = culprit["point"].as_array() {
        equations
            .extend(variables.split(',').zip(point).map(|(x, at)| format!("{x} = {}", text(at))));
    } else if culprit["equations_complete"] == false {
        return;
    }
    equations.push("0".to_owned());
    for equations in [
        equations.join(", "),
        equations.iter().map(String::as_str).chain(solved).collect::<Vec<_>>().join(", "),
    ] {
        let found = json(&["decompose", "--vars", variables, "-e", &equations, "--max-terms", "0"]);
        let [part] = list(&found["components"]) else { panic!("{place}: {found}") };
        assert_eq!(
            (&part["dimension"], &part["degree"]),
            (&culprit["dimension"], &culprit["degree"]),
            "{place}"
        );
    }
}

#[test]
fn wording_on_the_named_systems() {
    let pages = over_corpus(|entry| {
        let mut page = String::new();
        for p in entry.divergent_primes().filter(|_| !entry.name.starts_with("shared-factors")) {
            let found = diagnose(&[&entry.path, "-p", p]);
            page += &format!("{} at {p}: {}\n", entry.name, text(&found["verdict"]));
            for change in list(&found["changes"]) {
                page += &format!("  {}\n", text(&change["text"]));
            }
            for one in list(&found["explanations"]) {
                page += &format!(
                    "  step {}, {}: {}\n",
                    one["step"],
                    text(&one["cause"]),
                    text(&one["text"])
                );
            }
        }
        page
    });
    insta::assert_snapshot!("explanations", pages.concat());
}
