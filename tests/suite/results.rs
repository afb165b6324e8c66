//! The answers that take no steps, against those that do.

use serde_json::{Value as Json, json};

use crate::changes::totals;
use crate::support::{chowder, diagnose, json, list, over_corpus, text};

/// `--no-steps` must give the degrees and the balance of the full diagnosis.
#[track_caller]
pub fn check_without_steps(arguments: &[&str], full: &Json) {
    let found = diagnose(&[arguments, &["--no-steps"]].concat());
    let verdict = if full["verdict"] == "bad" { "bad" } else { "not_bad" };
    assert_eq!(
        (text(&found["verdict"]), &found["degrees"]),
        (verdict, &full["degrees"]),
        "{arguments:?}"
    );
    assert_eq!(totals(&found["changes"]), totals(&full["changes"]), "{arguments:?}");
    assert_eq!((&found["calls"], &found["missing"]), (&json!([]), &json!([])), "{arguments:?}");
    assert!(list(&found["changes"]).iter().all(|change| change["step"].is_null()));
}

#[test]
fn without_steps_the_corpus_has_its_verdicts() {
    over_corpus(|entry| {
        for (p, row) in entry.primes().filter(|(_, row)| row["verdict"] != "good").take(2) {
            let found = diagnose(&[&entry.path, "-p", p, "--no-steps"]);
            assert_eq!(found["verdict"] == "bad", row["verdict"] == "bad", "{} at {p}", entry.name);
        }
    });
}

#[test]
fn an_escape_that_a_new_point_makes_up_for_is_seen() {
    // Over Q the point is 1/5, and modulo 5 it is 0. Both bases have the leading monomial x.
    let system = "5*(5*x - 1), x*(5*x - 1)";
    let arguments = ["-e", system, "-p", "5"];
    check_without_steps(&arguments, &diagnose(&arguments));
    assert_eq!(json(&["primes", "-e", system])["bad"], json!(["5"]));
    let line = ["-e", system, "--vars", "x,y", "-p", "5"];
    check_without_steps(&line, &diagnose(&line));
    assert_eq!(json(&["primes", "-e", system, "--vars", "x,y"])["bad"], json!(["5"]));
}

#[test]
fn the_text_without_steps_names_what_changes() {
    let run = |system, p| chowder(&["diagnose", "-e", system, "-p", p, "--no-steps"]);
    let shown = [
        run("x*(x - 5)*(x - 1), x*(x - 6)", "5").exits(1).stdout,
        run("x^2 - 5*y, x*y - 1", "3").exits(1).stdout,
        run("y*z - z^2 + 5*z, x*y - x*z + 5*x, x + y - 5", "5").exits(1).stdout,
        run("x^2 - 5*y, x*y - 1", "7").exits(0).stdout,
    ];
    insta::assert_snapshot!(shown.join("---\n"));
    chowder(&["diagnose", "-e", "x", "-p", "5", "--no-steps", "--engine", "literal"])
        .fails(2, "--no-steps");
}

#[test]
fn large_bad_primes_of_every_kind_are_in_the_certificate() {
    let cases = [
        // Points that stay apart in no one coordinate's denominator.
        ("1009*x - 1, x + y", "1009"),
        // A merge and a swallowing where the equations lack rank over Q.
        ("(x*(x - 1013))^2, y^2 + x*y^2*(x - 1013)", "1013"),
        ("x^2*(x - 1019)^2 + x*y^2, x*y^3", "1019"),
        // Blocks, and an equation that links them.
        ("x^2 - 1021, u*v - 1", "1021"),
        ("x - y, x + y - 2, u - v, u + v - 2064, x - u", "1031"),
    ];
    for (system, p) in cases {
        let found = json(&["primes", "-e", system]);
        assert!(list(&found["bad"]).contains(&json!(p)), "{system}: {found}");
        assert_eq!((&found["bad_complete"], &found["complete_below"]), (&json!(true), &Json::Null));
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_search_leaves_its_list_and_says_how_far_it_is_complete() {
    use std::io::{BufRead, BufReader, Read};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    let mut child = Command::new(crate::support::BINARY)
        .args(["primes", "--json", "--threads", "1", "--factor-time", "3600"])
        .args(["-e", "x, x - 6*(2^521 - 1)*(2^607 - 1)"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines();
    let note = notes.by_ref().map(Result::unwrap).find(|line| line.contains("bad so far: 2, 3 "));
    assert!(note.unwrap().contains("still seeking"));
    assert!(
        Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap().success()
    );
    let mut output = String::new();
    child.stdout.take().unwrap().read_to_string(&mut output).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(2));

    let found: Json = serde_json::from_str(&output).unwrap();
    assert_eq!((&found["bad"], &found["bad_complete"]), (&json!(["2", "3"]), &json!(false)));
    assert!(text(&found["complete_below"]).parse::<u64>().unwrap() > 3, "{found}");
}
