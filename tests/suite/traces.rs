//! Recording, loading and verifying traces.

use std::fs;

use crate::support::{chowder, diagnose, in_project, over_corpus, piped};

const POINTS: &str = "x^2 - 5*y, x*y - 1";
const VERIFY: [&str; 3] = ["replay", "-", "--verify"];

fn recorded(flags: &[&str]) -> String {
    chowder(&[&["trace", "-e", POINTS, "-p", "5"], flags].concat()).exits(0).stdout
}

#[track_caller]
fn edited(trace: &str, from: &str, to: &str) -> String {
    assert!(trace.contains(from), "{from:?} is not in\n{trace}");
    trace.replacen(from, to, 1)
}

#[test]
fn every_corpus_trace_verifies_until_a_coefficient_changes() {
    over_corpus(|entry| {
        let p = entry.divergent_primes().last().unwrap_or("32003");
        let trace = chowder(&["trace", &entry.path, "-p", p]).exits(0).stdout;
        let run = piped(&VERIFY, &*trace);
        assert_eq!(run.status, Some(0), "{} at {p}: {run:#?}", entry.name);

        let form = trace.rfind("form: [").unwrap();
        let digit = form + trace[form..].find(|c: char| c.is_ascii_digit()).unwrap();
        let changed = format!("{}7{}", &trace[..digit], &trace[digit..]);
        assert!(
            piped(&VERIFY, changed).exits(1).stdout.contains("Chow form is wrong"),
            "{}",
            entry.name
        );
    });
}

#[test]
fn a_changed_equation_fails_even_where_the_run_is_the_same() {
    let trace =
        edited(&chowder(&["trace", "-e", "6*x", "-p", "5"]).exits(0).stdout, "\"6*x\"", "\"7*x\"");
    assert!(piped(&VERIFY, &*trace).exits(1).stdout.contains("was changed"));
    piped(&["diagnose", "-"], trace).fails(2, "inconsistent");
}

#[test]
fn wording_and_random_choices_are_not_verified() {
    // The checksum of version 2 sees neither.
    let trace = fs::read_to_string(in_project("tests/data/traces-v2/every-kind.ron")).unwrap();
    let trace = edited(&trace, "seed: 1", "seed: 78");
    let trace = edited(&trace, "text: \"", "text: \"In other words: ");
    let trace = format!("\u{feff}// Saved elsewhere.\n{trace}").replace('\n', "\r\n");
    assert_eq!(
        piped(&[&VERIFY[..], &["--json"]].concat(), trace).exits(0).json()["verified"],
        true
    );
}

#[test]
fn the_checksum_covers_every_field() {
    let trace = chowder(&["trace", "-e", "x^2 - 2", "-p", "7"]).exits(0).stdout;
    let edits = [
        ("prime: \"7\"", "prime: \"5\""),
        ("seed: 1", "seed: 2"),
        ("max_degree: 24", "max_degree: 25"),
        ("formula: \"", "formula: \"so "),
    ];
    for (from, to) in edits {
        let changed = edited(&trace, from, to);
        assert!(piped(&VERIFY, &*changed).exits(1).stdout.contains("checksum"), "{to}");
        piped(&["diagnose", "-"], changed).fails(2, "checksum");
    }
}

#[test]
fn an_old_trace_keeps_the_question_that_it_answered() {
    let path = |name: &str| in_project(&format!("tests/data/traces-v2/{name}.ron"));
    let asked = |name: &str| diagnose(&[path(name).to_str().unwrap()]);
    // 7 only ramifies in this field, but there the generator was a variable.
    assert_eq!(asked("number-field")["verdict"], "bad");
    assert_eq!(asked("plane-closure")["question"].get("weights"), None);
}

#[test]
fn the_literal_engine_verifies_too() {
    piped(&VERIFY, recorded(&["--engine", "literal"])).exits(0);
}

#[test]
fn a_trace_stands_for_its_system() {
    let trace = recorded(&[]);
    let from_trace = piped(&["diagnose", "-", "--json"], &*trace).exits(1).json();
    assert_eq!(from_trace, diagnose(&["-e", POINTS, "-p", "5"]));
    piped(&["diagnose", "-", "-p", "7"], &*trace).exits(0);
    assert_eq!(piped(&["trace", "-"], &*trace).exits(0).stdout, trace);
}

#[test]
fn each_kind_of_damage_has_its_message() {
    let trace = recorded(&[]);
    let cases = [
        (trace[..trace.find("events").unwrap()].to_owned(), "is cut short"),
        (String::new(), "is cut short"),
        ("Trace(version: 4, novelty: {})".to_owned(), "version 4, which is newer"),
        (POINTS.to_owned(), "this is not a trace"),
        (trace.repeat(2), "is damaged at line"),
        (edited(&trace, "seed:", "sede:"), "is damaged at line"),
        (edited(&trace, "verdict: bad", "verdict: good"), "inconsistent: the verdict"),
        (edited(&trace, "prime: \"5\"", "prime: \"6\""), "inconsistent: 6 is not prime"),
        (edited(&trace, "blame: [", "blame: [0, "), "inconsistent: the blame"),
        (edited(&trace, "version: 3", "version: 1"), "format version 1 has none"),
        (edited(&trace, "kind: escaped", "kind: swallowed"), "cannot come in at its step"),
        (edited(&trace, "degree: 3,", "degree: 2,"), "the changes do not add up"),
        (edited(&trace, "step: 2,", "step: 3,"), "inconsistent: step 2"),
        (edited(&trace, "results: [(", "results: [(9999"), "inconsistent: results"),
        (edited(&trace, "]^2", "]^99999999999"), "limit"),
        (edited(&trace, "text: \"", "text: \"\\u{1b}[2J"), "control character"),
    ];
    for (damaged, words) in cases {
        piped(&VERIFY, &*damaged).fails(2, words);
        piped(&["replay", "-"], damaged).fails(2, words);
    }
}

#[test]
fn a_change_that_names_another_set_fails() {
    let trace =
        chowder(&["trace", "-e", "x*(x - 5)*(x - 1), x*(x - 6)", "-p", "5"]).exits(0).stdout;
    let run = piped(&VERIFY, edited(&trace, "point: [\"1\"]", "point: [\"2\"]")).exits(1);
    assert!(run.stdout.contains("change 1: no such change"), "{run:#?}");
}

fn frozen(version: u32) -> Vec<String> {
    let files = fs::read_dir(in_project(&format!("tests/data/traces-v{version}"))).unwrap();
    let paths: Vec<_> =
        files.map(|file| file.unwrap().path().to_str().unwrap().to_owned()).collect();
    assert!(!paths.is_empty());
    paths
}

/// These files are never recorded again: whatever a release wrote, later ones must read.
#[test]
fn frozen_traces_of_every_format_version_still_verify() {
    for path in [frozen(1), frozen(2), frozen(3)].concat() {
        chowder(&["replay", &path, "--verify"]).exits(0);
        let run = chowder(&["diagnose", &path, "--json", "--timeout", "3600"]);
        let found = run.json();
        run.exits(if found["doubt"].is_string() { 3 } else { (found["verdict"] == "bad").into() });
        assert_ne!(found["verdict"], "good");
        let mut changes = found["changes"].as_array().unwrap().iter();
        let has_its_own = changes.any(|change| change["forced"] == false);
        assert_eq!(has_its_own, found["verdict"] == "bad", "{path}");
        assert_eq!(found["doubt"].is_string(), found["verdict"] == "undecided", "{path}");
    }
}

#[test]
fn a_trace_of_version_1_is_diagnosed_with_the_remarks_of_a_new_run() {
    let remarks = |found: serde_json::Value| {
        let calls = found["calls"].as_array().unwrap().iter();
        calls.chain([&found]).map(|part| part["remarks"].clone()).collect::<Vec<_>>()
    };
    for path in frozen(1) {
        let is_literal = fs::read_to_string(&path).unwrap().contains("engine: literal");
        let engine = if is_literal { "literal" } else { "witness" };
        let anew = chowder(&["trace", &path, "--engine", engine]).exits(0).stdout;
        let anew = piped(&["diagnose", "-", "--json"], anew).json();
        assert_eq!(remarks(diagnose(&[&path])), remarks(anew), "{path}");
    }
}

#[test]
fn version_1_is_verified_as_far_as_it_shares_our_rules() {
    let old = fs::read_to_string(in_project("tests/data/traces-v1/harmless-then-new.ron")).unwrap();
    assert_eq!(piped(&["diagnose", "-", "--json"], &*old).exits(1).json()["blame"][0], 11);
    let run = piped(&VERIFY, &*old).exits(0);
    assert!(run.stdout.contains("were not compared: the blame;"), "{run:#?}");
    assert!(!piped(&VERIFY, recorded(&[])).exits(0).stdout.contains("not compared"));
    let (before, modular) = old.split_at(
        old.find("      dimension: 0,")
            .and_then(|at| Some(at + old[at..].find("side: modular")?))
            .unwrap(),
    );
    let moved = format!("{before}{}", edited(modular, r#"point: ["1"]"#, r#"point: ["2"]"#));
    let run = piped(&VERIFY, moved).exits(1);
    assert!(run.stdout.contains("(modulo p): its components or points are wrong"), "{run:#?}");
}

#[test]
fn a_trace_opens_however_it_was_saved() {
    let trace = recorded(&[]);
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{trace}");
    let files: [Vec<u8>; 6] = [
        wide(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        format!("/* from\nthe lab */ // today\n{trace}").into(),
        format!("# from the lab\n\n{trace}").into(),
        edited(&trace, "Trace(", "Trace (").into(),
        marked.into(),
    ];
    let shown = piped(&["show", "-"], &*trace).exits(0).stdout;
    for file in files {
        piped(&VERIFY, file.clone()).exits(0);
        assert_eq!(piped(&["show", "-"], file).exits(0).stdout, shown);
    }
}
