//! A run that is stopped loses nothing: its trace prints, saves, verifies and runs on.

use std::fs;
use std::sync::Mutex;

use chowder::{Analysis, Error, Prime, Verdict};
use serde_json::json;

use crate::support::{chowder, list, text};

/// The runs part at F1, and the last cut outgrows the memory.
const SYSTEM: &str = "x^2 - 5*x, y^2 - x*z - 1, z^40000 - y^39999*x - y - 2";
const LIMITED: [&str; 6] = ["-e", SYSTEM, "-p", "5", "--limit", "memory=4M"];

#[test]
fn diagnose_gives_the_settled_calls_and_the_first_divergence() {
    let found = chowder(&[&["diagnose", "--json"], &LIMITED[..]].concat()).exits(3).json();
    let start =
        chowder(&["diagnose", "--json", "-p", "5", "-e", "x^2 - 5*x, y^2 - x*z - 1"]).json();
    assert_eq!(found["verdict"], "undecided");
    assert_eq!(found["degrees"], json!({"rational": null, "modular": null}));
    assert_eq!(found["calls"], start["calls"]);
    assert_eq!(found["first_divergence"], start["first_divergence"]);
    assert_eq!(found["explanations"][0]["text"], start["explanations"][0]["text"]);
    assert!(list(&found["changes"]).is_empty() && list(&found["blame"]).is_empty());
    assert!(text(&found["missing"][0]).contains("steps after F2"), "{}", found["missing"]);

    let report = chowder(&[&["diagnose"], &LIMITED[..]].concat()).exits(3).stdout;
    assert!(
        report.starts_with("5 is undecided") && report.contains("F1 ≡ x^2 (mod 5)"),
        "{report}"
    );
}

#[test]
fn a_partial_trace_replaces_no_file_and_verifies() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    fs::write(path("old.ron"), "precious").unwrap();
    for (asked, written) in
        [("new.ron", "new.ron"), ("old.ron", "old.partial.ron"), ("old.ron", "old.partial-2.ron")]
    {
        let run = chowder(&[&["trace", "-o", &path(asked)], &LIMITED[..]].concat());
        assert!(run.fails(3, "The trace is partial").stdout.contains(written));
        assert!(fs::read_to_string(path(written)).unwrap().contains("partial: stages"));
        let verified = chowder(&["replay", &path(written), "--verify"]).exits(0);
        assert!(verified.stdout.contains("as far as it goes"));
    }
    assert_eq!(fs::read_to_string(path("old.ron")).unwrap(), "precious");

    let saved = fs::read_to_string(path("new.ron")).unwrap();
    for (old, new) in [("  partial: stages,\n", ""), ("verdict: undecided", "verdict: bad")] {
        assert!(saved.contains(old));
        fs::write(path("edited.ron"), saved.replace(old, new)).unwrap();
        chowder(&["replay", &path("edited.ron"), "--verify"]).fails(2, "inconsistent");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_diagnosis_prints_what_it_knows() {
    use std::io::{BufRead, BufReader, Read};
    use std::process::{Command, Stdio};

    let endless = "x^2 - 5*x, y^300 - x*z^299 - 1, z^300 - y^299*x - y - 2";
    let mut child = Command::new(crate::support::BINARY)
        .args(["diagnose", "-e", endless, "-p", "5", "--threads", "1"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(notes.by_ref().any(|line| line.unwrap().contains("The runs first part at step 5.")));
    let pid = child.id().to_string();
    assert!(Command::new("kill").args(["-INT", &pid]).status().unwrap().success());
    let errors: Vec<_> = notes.map(Result::unwrap).collect();
    let mut report = String::new();
    child.stdout.take().unwrap().read_to_string(&mut report).unwrap();
    assert!(report.contains("part at step 5"), "{report}");
    assert!((errors.concat() + &report).contains("cancelled"), "{errors:?}");
    let is_known = report.starts_with("5 is bad");
    assert_eq!(child.wait().unwrap().code(), Some(if is_known { 1 } else { 3 }));
}

#[test]
fn the_library_shows_the_stages_of_a_run_that_fails() {
    let analysis = Analysis::new(SYSTEM.parse().unwrap()).with_memory_limit(4 << 20);
    let seen = Mutex::new(Vec::new());
    let outcome = analysis.diagnose_watched(&Prime::new(5u8).unwrap(), |so_far| {
        seen.lock().unwrap().push((
            so_far.is_partial(),
            so_far.verdict(),
            so_far.first_divergence(),
        ));
    });
    assert!(matches!(outcome, Err(Error::Limit(_))));
    assert_eq!(seen.into_inner().unwrap().last(), Some(&(true, Verdict::Undecided, Some(5))));
}
