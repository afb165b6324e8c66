//! What the lists of `primes`, `reduction` and `basis` share.

use serde_json::{Value as Json, json};

use crate::support::{chowder, json, list, text};

/// The set and the basis both fail at 2, 3, 7, 101 and 2^31 - 1.
const POINT: &str = "2*3*7*101*(2^31-1)*x - 1";

/// Each command, with its fields for the primes and for their completeness.
const SCANS: [[&str; 3]; 2] = [["primes", "bad", "bad_complete"], ["basis", "primes", "complete"]];

/// The primes that have a row, in the order of the rows.
fn rows(text: &str) -> Vec<&str> {
    let lines = text.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    lines.filter_map(|line| line.split(' ').next()).collect()
}

#[test]
fn a_list_of_ranges_is_complete_only_for_what_it_names() {
    for [command, primes, complete] in SCANS {
        let arguments = [command, "-e", POINT, "--range", "2^31-1, 100..150,3,120..=200,3,5"];
        let found = json(&arguments);
        assert_eq!(found[primes], json!(["3", "101", "2147483647"]));
        assert_eq!((&found[complete], &found["complete_below"]), (&json!(false), &json!("2")));
        assert_eq!(found["range"], Json::Null);
        let asked = &found["asked"];
        assert_eq!((&asked[complete], &asked["complete_below"]), (&json!(true), &Json::Null));
        let ranges = json!([["3", "3"], ["5", "5"], ["100", "200"], ["2147483647", "2147483647"]]);
        assert_eq!(asked["ranges"], ranges);

        let told = chowder(&arguments).exits(0).stdout;
        assert_eq!(rows(&told), ["3", "101", "2147483647"]);
        assert!(told.contains("2147483647 (complete among the primes asked about)"), "{told}");
        assert!(told.contains("  3, 5, 100..200, 2147483647\n"), "{told}");
        assert!(!told.contains("(complete)") && !told.contains("complete from"), "{told}");
    }
}

#[test]
fn only_a_plain_range_has_two_ends() {
    for [command, _, complete] in SCANS {
        let scan = |range| json(&[command, "-e", POINT, "--range", range]);
        let plain = scan("7..7");
        assert_eq!((&plain["range"], &plain[complete]), (&json!(["7", "7"]), &json!(true)));
        assert_eq!(plain.get("asked"), None);
        for list in ["7", "7..7,7..7"] {
            assert_eq!(scan(list)["asked"]["ranges"], json!([["7", "7"]]));
        }
    }
}

#[test]
fn a_list_of_ranges_that_is_cut_short_claims_nothing_of_its_gaps() {
    for [command, _, complete] in SCANS {
        let arguments = [command, "-e", POINT, "--range", "3,100..10^15", "--timeout", "1"];
        let told = chowder(&arguments).fails(3, "time limit").stdout;
        assert!(!told.contains("missing below") && !told.contains("missing from"), "{told}");
        assert!(told.contains("(incomplete") && !told.contains("(complete"), "{told}");
        let found = chowder(&[&arguments[..], &["--json"]].concat()).exits(3).json();
        assert_eq!(found["complete_below"], "2");
        assert_eq!(found["asked"][complete], false);
    }
}

#[test]
fn a_wrong_list_of_ranges_is_named() {
    for [command, ..] in SCANS {
        for (range, words) in [
            ("7,2^11-1", "2047 is not prime"),
            ("1", "1 is not prime"),
            ("2..100,000", "0 is not prime"),
            ("7,,11", "cannot be read"),
            ("7,", "cannot be read"),
            ("7,9..2", "ends before it starts"),
        ] {
            let run = chowder(&[command, "-e", POINT, "--range", range]);
            assert_eq!(run.fails(2, words).stdout, "");
        }
    }
}

#[test]
fn rows_are_in_order_and_the_same_on_any_number_of_threads() {
    let mixed = "x*(x-5)*(x-1)*(x-8), x*(x-6)*(x-1010)";
    let cases: [(&[&str], &[&str]); 5] = [
        (&["primes", "-e", mixed], &["bad", "unlucky"]),
        (&["primes", "-e", mixed, "--range", "2..300"], &["bad", "unlucky"]),
        (&["reduction", "-e", "y^2 = x^3 + 1234567*x + 7654321"], &["bad"]),
        // The denominators come first, and are the larger primes.
        (&["basis", "-e", "x^2, x*y + 7*1031*x, y^2, 11*(2^61-1)*z - 1"], &["primes"]),
        (&["basis", "-e", "x^2, x*y + 7*x, y^2, 11*z - 1", "--range", "2..99"], &["primes"]),
    ];
    for (arguments, fields) in cases {
        let found = json(arguments);
        let mut primes: Vec<_> = fields.iter().flat_map(|&it| list(&found[it])).map(text).collect();
        primes.sort_by_key(|p| (p.len(), *p));
        assert!(fields.iter().all(|&it| !list(&found[it]).is_empty()), "{found}");
        let on = |threads| chowder(&[arguments, &["--threads", threads]].concat()).exits(0).stdout;
        let told = on("1");
        assert_eq!(rows(&told), primes, "{told}");
        assert_eq!(on("4"), told);
    }
}

/// A number that nobody can factor may hold a smaller prime than the last that is known.
#[cfg(unix)]
#[test]
fn rows_that_wait_are_named_on_stderr_and_printed_at_an_interrupt() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    const LARGE: &str = "2147483647";
    let equations = format!("6*x - 1, {LARGE}*y - 1, (2^521-1)*(2^607-1)*z - 1");
    for command in ["primes", "basis"] {
        let mut child = Command::new(crate::support::BINARY)
            .args([command, "-e", &equations, "--factor-time", "3600", "--threads", "1"])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        let mut notes = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
        let early = lines.find(|line| !rows(line).is_empty()).unwrap();
        assert_eq!(rows(&early), ["2"]);
        assert!(notes.any(|note| note.contains(&format!("so far: 2, 3, {LARGE} "))));

        let id = child.id().to_string();
        assert!(Command::new("kill").args(["-INT", &id]).status().unwrap().success());
        let rest = Vec::from_iter(lines).join("\n");
        assert!(!child.wait().unwrap().success());
        assert_eq!(rows(&rest), ["3", LARGE], "{rest}");
        assert!(rest.contains("(incomplete"), "{rest}");
    }
}

#[test]
fn the_degree_decides_whether_a_balance_is_sought() {
    let changes = |equation, flags: &[&str]| {
        let found = json(&[&["primes", "-e", equation, "--range", "1009"], flags].concat());
        found["findings"][0]["changes"].clone()
    };
    let escaped = |degree| json!([{"kind": "escaped", "dimension": 0, "degree": degree}]);
    let one_escapes = "(1009*x - 1)*(x^256 - 2)";
    assert_eq!(changes(one_escapes, &[]), Json::Null);
    assert_eq!(changes(one_escapes, &["--max-degree", "257"]), escaped(1));
    assert_eq!(changes("1009*x^257 - 1", &[]), escaped(257));
}
