//! What the lists of `primes`, `reduction` and `basis` share.

use serde_json::{Value as Json, json};

use crate::support::{chowder, json};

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

        let text = chowder(&arguments).exits(0).stdout;
        assert_eq!(rows(&text), ["3", "101", "2147483647"]);
        assert!(text.contains("2147483647 (complete among the primes asked about)"), "{text}");
        assert!(text.contains("  3, 5, 100..200, 2147483647\n"), "{text}");
        assert!(!text.contains("(complete)") && !text.contains("complete from"), "{text}");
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
        let text = chowder(&arguments).fails(3, "time limit").stdout;
        assert!(!text.contains("missing below") && !text.contains("missing from"), "{text}");
        assert!(text.contains("(incomplete") && !text.contains("(complete"), "{text}");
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
