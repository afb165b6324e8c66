//! Inputs that are too large end in a stated limit, and never for want of memory.

use std::fs;

use crate::support::{Run, chowder, shell};

/// With so many MiB of data allowed, beyond which the program would abort.
fn capped(mebibytes: usize, arguments: &str, input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("input"), input).unwrap();
    let script = format!("ulimit -d {}; exec \"$0\" {arguments} --threads 2", mebibytes << 10);
    shell(&script, folder.path())
}

fn quadrics(count: usize) -> String {
    Vec::from_iter((0..count).map(|i| format!("x^2 + {i}*y*z - {}", i + 1))).join(",\n")
}

#[test]
fn thousands_of_variables_are_refused_where_they_would_cost() {
    for count in [1000, 3000, 10_000] {
        for command in ["diagnose -p 2", "diagnose -p 2 --no-steps", "decompose --slice", "primes"]
        {
            let arguments = format!("{command} input --vars x1..x{count}");
            capped(2048, &arguments, "x1*x2 - 6").fails(3, "limit of");
        }
    }
    capped(2048, "basis -p 2 input --vars x1..x10000", "x1*x2 - 6").exits(0);
    let run = capped(2048, "decompose input --vars x1..x3000 --json", "x1*x2 - 6").exits(0);
    assert_eq!(run.json()["degrees"][2999], 2);
}

#[test]
fn steps_that_cannot_fit_are_refused_before_they_are_taken() {
    let run = capped(2048, "diagnose -p 5 input", &quadrics(100_000));
    run.fails(3, "1800000 steps need more than the memory limit of 1536 MiB");
}

/// The cap is well above the limit, since it counts stacks and reserves that are never touched.
#[test]
fn the_memory_limit_holds_for_the_whole_process() {
    let many = quadrics(100_000);
    for command in ["diagnose -p 5 --no-steps", "decompose", "primes"] {
        let arguments = format!("{command} input --limit memory=100M");
        capped(256, &arguments, &many).fails(3, "memory limit of 100 MiB; raise it with");
    }
    // A reader looks at no alarm.
    capped(256, "show input --limit memory=40M", &many).fails(3, "memory limit of 40 MiB");
}

#[test]
fn the_timeout_ends_the_test_of_a_long_prime() {
    for command in [&["diagnose"][..], &["decompose"], &["basis"], &["reduction"], &["trace"], &[]]
    {
        let arguments = ["-e", "x*y - 1", "-p", "2^216091-1", "--timeout", "0.1"];
        chowder(&[command, &arguments].concat()).fails(3, "time limit");
    }
    for command in ["primes", "basis"] {
        chowder(&[command, "-e", "x*y - 1", "--range", "5,2^216091-1", "--timeout", "0.1"])
            .fails(3, "time limit");
    }
}

#[test]
fn an_error_quotes_no_huge_value() {
    let digits = "4".repeat(100_000);
    let word = "z".repeat(100_000);
    let cases: [(&[&str], &str); 8] = [
        (&["diagnose", "-e", "x", "-p", "2^400000-1"], "120412 digits is not prime"),
        (&["decompose", "-e", "x", "-p", &digits], "100000 digits is not prime"),
        (&["basis", "-e", "x", "-p", &word], "is not prime"),
        (&["primes", "-e", "x", "--range", &word], "as in 2..1000"),
        (&["show", "-e", "x", "--seed", &digits], "--seed"),
        (&["show", "-e", "x", "--limit", &word], "the limits are"),
        (&["show", "-e", "x", "--format", &word], "possible values"),
        (&["show", &word], "cannot read"),
    ];
    for (arguments, words) in cases {
        assert!(chowder(arguments).fails(2, words).stderr.len() < 1000);
    }
}
