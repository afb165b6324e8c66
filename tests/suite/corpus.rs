//! The corpus against its answers from Macaulay2, and some primes that no table holds.

use std::fs;
use std::time::Duration;

use chowder::{Analysis, Prime};
use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use crate::exact::{Exact, minor_on_chart, variable};
use crate::support::{Entry, diagnose, json, list, number, over_corpus, text};

const MAX_TERMS: &str = "100000";

#[test]
fn degrees_and_chow_forms() {
    over_corpus(|entry| {
        let modular = entry.primes().filter(|(_, row)| row.get("charts").is_some());
        modular.chain([("0", &entry.answers)]).for_each(|(p, row)| check_forms(entry, p, row));
    });
}

fn check_forms(entry: &Entry, p: &str, answers: &Json) {
    let found = json(&["decompose", &entry.path, "-p", p, "--max-terms", MAX_TERMS]);
    assert_eq!(found["degrees"], answers["degrees"], "{} in characteristic {p}", entry.name);
    for part in list(&found["components"]) {
        let place = format!("{}, characteristic {p}, dimension {}", entry.name, part["dimension"]);
        let Some(chart) = answers["charts"].get(part["dimension"].to_string()) else { continue };
        let Some(form) = part["chow_form"].as_str() else {
            let box_count: BigInt = text(&part["box_count"]).parse().unwrap();
            assert!(box_count > MAX_TERMS.parse().unwrap(), "{place}");
            continue;
        };
        let p = &p.parse().unwrap();
        let expected = Exact::parse(text(chart), &variable).normalised(p);
        assert!(Exact::parse(form, &minor_on_chart).normalised(p) == expected, "{place}");
        assert_eq!(Exact::parse(form, &variable).degrees(), [number(&part["degree"])], "{place}");
    }
    let parts = list(&answers["degrees"]).iter().filter(|&degree| degree != 0).count();
    assert_eq!(list(&found["components"]).len(), parts, "{}", entry.name);
}

#[test]
fn verdicts_and_the_degrees_of_every_call() {
    over_corpus(|entry| entry.primes().for_each(|(p, row)| check_diagnosis(entry, p, row)));
}

fn check_diagnosis(entry: &Entry, p: &str, answers: &Json) {
    let found = diagnose(&[&entry.path, "-p", p]);
    let place = format!("{} at {p}", entry.name);
    let calls =
        |side| Json::from_iter(list(&found["calls"]).iter().map(|call: &Json| call[side].clone()));
    let over_q = &entry.answers["calls"];
    assert_eq!(found["verdict"], answers["verdict"], "{place}");
    assert_eq!(&calls("rational"), over_q, "{place}");
    assert_eq!(&calls("modular"), answers.get("calls").unwrap_or(over_q), "{place}");
    for key in ["i", "k", "op", "l"] {
        assert_eq!(found["first_divergence"][key], answers["first_divergence"][key], "{place}");
    }
    assert_eq!(list(&found["blame"]).is_empty(), answers["verdict"] != "bad", "{place}");
    assert_eq!(list(&found["nearest_good"]).is_empty(), answers["verdict"] == "good", "{place}");
    for near in list(&found["nearest_good"]) {
        let tabulated = entry.answers["primes"].get(text(near));
        assert!(tabulated.is_none_or(|row| row["verdict"] == "good"), "{place}: {near}");
    }
}

#[test]
fn lists_of_primes() {
    over_corpus(|entry| {
        let found = json(&["primes", &entry.path, "--factor-time", "0"]);
        let scanned = json(&["primes", &entry.path, "--range", "2..47"]);
        for verdict in ["bad", "unlucky"] {
            let expected = entry.primes().filter(|(_, row)| row["verdict"] == verdict);
            let expected: Vec<_> = expected.map(|(p, _)| p).collect();
            let mut listed: Vec<_> = list(&found[verdict]).iter().map(text).collect();
            listed.retain(|&p| entry.answers["primes"].get(p).is_some());
            assert_eq!(listed, expected, "the {verdict} primes of {}", entry.name);
            listed.retain(|p| p.parse().is_ok_and(|p: u8| p <= 47));
            assert_eq!(scanned[verdict], json!(listed), "the scan of {}", entry.name);
        }
        // Where the whole list of bad primes is known, factoring has all the time that it needs.
        if let Some(all) = entry.answers.get("all_bad_primes") {
            let system = fs::read_to_string(&entry.path).unwrap().parse().unwrap();
            let bad = Analysis::new(system).with_factor_time(Duration::MAX).bad_primes().unwrap();
            let primes = Vec::from_iter(bad.primes().iter().map(Prime::to_string));
            assert_eq!((&json!(primes), bad.is_complete()), (all, true), "{}", entry.name);
        }
    });
}

#[test]
fn a_coordinate_that_is_zero_by_accident_loses_no_prime() {
    for seed in 1..=40 {
        let found = json(&["primes", "-e", "(x+y+1)^2, 38*x+y", "--seed", &seed.to_string()]);
        assert_eq!(
            (&found["bad"], &found["bad_complete"]),
            (&json!(["37"]), &json!(true)),
            "{seed}"
        );
    }
}

#[test]
fn primes_of_hundreds_of_bits() {
    for large in ["2^127 - 1", "2^521 - 1"] {
        let system = format!("x^2 - ({large})*y, x*y - 1");
        for (p, verdict) in [(large, "bad"), ("3", "bad"), ("2", "good"), ("5", "good")] {
            assert_eq!(diagnose(&["-e", &system, "-p", p])["verdict"], verdict, "{system} at {p}");
        }
    }
}

#[test]
fn a_composite_that_resists_is_reported_and_not_dropped() {
    let a = (BigInt::from(1) << 521) - 1;
    let b = (BigInt::from(1) << 607) - 1;
    let n: BigInt = a * b;
    let found = json(&["primes", "-e", &format!("x^2 - {n}*y, x*y - 1"), "--factor-time", "0"]);
    assert_eq!(found["bad"], json!(["3"]));
    assert_eq!(found["bad_complete"], false);
    assert_eq!(found["unfactored"], json!([n.to_string()]));
}
