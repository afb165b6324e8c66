//! What files are read as, and what the exports are read back as.

use std::fs;

use chowder::System;
use serde_json::Value as Json;

use crate::support::{chowder, in_project, json, list, over_corpus, piped, text};

/// As `x, y mod 7: x^2 - y, y`.
fn summary(system: &System) -> String {
    let field = system.characteristic().map_or_else(String::new, |p| format!(" mod {p}"));
    let equations: Vec<_> = system.equations().collect();
    format!("{}{field}: {}", system.variables().join(", "), equations.join(", "))
}

/// The terms of each equation and then of each inequation, in an order of their own.
pub fn terms(answer: &Json) -> [Vec<Vec<String>>; 2] {
    let sorted = |polynomial: &Json| {
        let mut terms: Vec<_> = list(polynomial).iter().map(Json::to_string).collect();
        terms.sort();
        terms
    };
    ["polynomials", "nonzero"]
        .map(|key| answer.get(key).into_iter().flat_map(list).map(sorted).collect())
}

/// Each case is `=== title | flags`, the input, and `--> ` with the system or `refused: words`.
/// The system is `x, y mod 7: f, g`, perhaps after `projective ` and before `; not h, k`.
#[test]
fn each_case_is_read_as_written_or_refused() {
    let mut count = 0;
    for file in fs::read_dir(in_project("tests/data/readings")).unwrap() {
        let cases = format!("\n{}", fs::read_to_string(file.unwrap().path()).unwrap());
        for case in cases.split("\n=== ").skip(1) {
            let (title, rest) = case.split_once('\n').unwrap();
            let (input, expected) = rest.trim_end().rsplit_once("\n--> ").unwrap();
            let flags = title.split_once(" | ").map_or("", |pair| pair.1).split_whitespace();
            let run =
                piped(&["show", "-", "--json"].into_iter().chain(flags).collect::<Vec<_>>(), input);
            if let Some(words) = expected.strip_prefix("refused: ") {
                // The words must be in the message or the hint, and not just in the quoted line.
                let mut own = run.stderr.lines().filter(|line| !line.starts_with(' '));
                assert!(own.any(|line| line.contains(words)), "{title}: {run:#?}");
                run.exits(if words.starts_with("limit") { 3 } else { 2 });
            } else {
                let (ring, conditions) = expected.split_once(": ").unwrap();
                let affine = ring.trim_start_matches("projective ");
                let (variables, p) = affine.split_once(" mod ").unwrap_or((affine, "0"));
                let mut wanted = [Vec::new(), Vec::new()];
                for (side, written) in wanted.iter_mut().zip(conditions.split("; not ")) {
                    let read = json(&["show", "--vars", variables, "-e", &format!("[{written}]")]);
                    [*side, _] = terms(&read);
                    assert_eq!(run.json()["variables"], read["variables"], "{title}");
                }
                let answer = run.json();
                assert_eq!(
                    (text(&answer["characteristic"]), terms(&answer)),
                    (p, wanted),
                    "{title}"
                );
                assert_eq!(answer["projective"] == true, affine != ring, "{title}");
            }
            count += 1;
        }
    }
    assert!(count > 150);
}

fn samples() -> Vec<(String, Json)> {
    let expected = fs::read(in_project("tests/data/samples/expected.json")).unwrap();
    let Json::Object(samples) = serde_json::from_slice(&expected).unwrap() else { panic!() };
    let path = |name| in_project("tests/data/samples").join(name).to_str().unwrap().to_owned();
    samples.into_iter().map(|(name, expected)| (path(name), expected)).collect()
}

#[test]
fn the_samples_have_their_recorded_readings() {
    for (path, expected) in samples() {
        let run = chowder(&["show", &path, "--json"]);
        if let Some(words) = expected.get("refused") {
            let message = run.stderr.replace(&path, "").to_lowercase();
            assert!(matches!(run.status, Some(2 | 3)), "{run:#?}");
            assert!(message.len() < 2000 && !message.contains('\x1b'), "{run:#?}");
            assert!(list(words).iter().all(|word| message.contains(text(word))), "{run:#?}");
        } else {
            let answer = run.json();
            assert_eq!(expected["variables"], list(&answer["variables"]).len(), "{path}");
            assert_eq!(answer["characteristic"], expected["characteristic"], "{path}");
            assert_eq!(answer["projective"] == true, expected["projective"] == true, "{path}");
            assert_eq!(terms(&answer), terms(&expected), "{path}");
        }
    }
}

#[test]
fn encoding_case_spacing_and_line_ends_change_nothing() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for (path, expected) in samples().into_iter().filter(|sample| sample.1.get("refused").is_none())
    {
        let Ok(original) = fs::read_to_string(&path) else { continue };
        let original = original.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        // XML itself fixes the case and the spacing of its declaration.
        let original = original.trim_start_matches("<?xml version=\"1.0\"?>");
        let marked = format!("\u{feff}{original}");
        let variants: [Vec<u8>; 9] = [
            original.replace('\n', "\r\n").into(),
            original.replace('\n', "\r").into(),
            format!("\n\n{}\n\n", original.replace('\n', " \t\n")).into(),
            original.replace(' ', "\u{a0} ").into(),
            original.to_ascii_uppercase().into(),
            original.to_ascii_lowercase().into(),
            utf16(&marked, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            marked.into(),
        ];
        for (k, variant) in variants.into_iter().enumerate() {
            let answer = piped(&["show", "-", "--json"], variant).json();
            assert_eq!(terms(&answer), terms(&expected), "{path}, variant {k}");
        }
    }
}

#[test]
fn an_encoding_that_is_not_read_is_named() {
    let utf32 = "\u{feff}x^2 - y".chars().flat_map(|c| u32::from(c).to_le_bytes());
    let unmarked = "x^2 - y".encode_utf16().flat_map(u16::to_be_bytes);
    piped(&["show", "-"], Vec::from_iter(utf32)).fails(2, "UTF-32");
    piped(&["show", "-"], Vec::from_iter(unmarked)).fails(2, "UTF-16 without its byte-order mark");
    let mixed = [&b"# syst\xe8me\n"[..], "x² − y".as_bytes()].concat();
    piped(&["show", "-"], mixed).fails(2, "taken for Latin-1");
}

#[test]
fn a_text_with_too_many_terms_is_refused_before_it_is_read() {
    for term in ["x+", "x,", "x\n"] {
        piped(&["show", "-"], term.repeat(7_000_000) + "x").fails(3, "length of this text");
    }
}

/// Each case may name a command, with fields of its answer or words of its refusal.
#[test]
fn each_file_is_asked_what_it_means() {
    let folder = in_project("tests/data/meant");
    let expected = fs::read(folder.join("expected.json")).unwrap();
    let Json::Object(cases) = serde_json::from_slice(&expected).unwrap() else { panic!() };
    assert!(cases.len() > 60);
    for (name, case) in cases {
        let path = folder.join(&name).to_str().unwrap().to_owned();
        let command = case
            .get("command")
            .map_or(vec!["show"], |words| list(words).iter().map(text).collect());
        let run = chowder(&[&command[..], &[&path, "--json"]].concat());
        let message = run.stderr.replace(&path, "").to_lowercase();
        if let Some(words) = case.get("refused") {
            assert!(list(words).iter().all(|word| message.contains(text(word))), "{run:#?}");
            run.exits(2);
        } else if let Some(word) = case.get("may_refuse_with").filter(|_| run.status == Some(2)) {
            assert!(message.contains(text(word)), "{run:#?}");
        } else {
            let answer = run.exits(0).json();
            for (field, value) in case["answer"].as_object().unwrap() {
                assert_eq!(&answer[field], value, "{name}: {field}");
            }
        }
    }
}

#[test]
fn every_export_of_the_corpus_reads_back() {
    over_corpus(|entry| {
        let original: System = fs::read_to_string(&entry.path).unwrap().parse().unwrap();
        for format in ["singular", "macaulay2", "sage", "msolve", "latex"] {
            let exported = chowder(&["show", &entry.path, "--format", format]).exits(0).stdout;
            // LaTeX writes x1 with a subscript.
            let back = summary(&exported.parse().unwrap()).replace('_', "");
            assert_eq!(back, summary(&original), "{} as {format}", entry.name);
        }
    });
}

#[test]
fn an_error_shows_its_place_and_a_way_out() {
    let error = "α - 1\nα² + 1 β 2\n".parse::<System>().unwrap_err().to_string();
    let lines = [
        "input:2:10: an operator is missing before `2`",
        " 2 | α² + 1 β 2",
        "   |          ^",
        "hint: write * for a product and ^ for a power",
    ];
    assert_eq!(error, lines.join("\n"));
}

#[test]
fn the_remark_says_which_ideal_was_taken() {
    let system: System = "R = QQ[x,y]\nI = ideal x\nJ = ideal y\nK = radical J".parse().unwrap();
    let remarks = [
        "The system is the ideal J of line 3; --ideal can choose I instead.",
        "1 statement is skipped (line 4), and what the script goes on to compute (K) is left aside.",
    ];
    assert_eq!(system.remarks(), remarks);
}

#[test]
fn a_denominator_is_named_and_its_content_is_the_multiplier() {
    let system: System = "y = 1/(6*x + 6)\nx/(x + 1) = 1/y".parse().unwrap();
    assert_eq!(system.multipliers(), [6u8.into(), 1u8.into()]);
    let remark = "Denominators are cleared, and `x + 1`, `y` are taken to be non-zero.";
    assert_eq!(system.remarks(), [remark]);
}

#[test]
fn an_inequation_outside_the_system_is_pointed_out() {
    let system: System = "R.<x,y> = QQ[]\nI = ideal(x*y)\nx != 0".parse().unwrap();
    let remark = "The inequation of line 3 is no part of it; --nonzero can add one.";
    assert_eq!(system.remarks()[1], remark);
}

#[test]
fn no_control_character_reaches_a_remark() {
    let system: System = "R.<x> = QQ[]\nF = ideal(x^2)\n\x1bG = f(F)".parse().unwrap();
    assert_eq!(system.remarks().len(), 2);
    assert!(!system.remarks().concat().contains(char::is_control));
}

#[test]
fn the_deepest_nesting_that_is_allowed_fits_the_stack() {
    let nested = |open: &str, close: &str, n| format!("{}x{}", open.repeat(n), close.repeat(n));
    let shapes = [
        ("", "(", ")"),
        ("x^{2} + ", "{", "}"),
        ("R = QQ[x]\nI = ideal ", "(1+", ")"),
        ("R.<x> = QQ[]\nI = ", "ideal(", ")"),
        ("R.<x> = QQ[]\nI = ", "R.ideal([", "])"),
        ("(* *) F = ", "Expand[2 ", "]"),
    ];
    for (start, open, close) in shapes {
        let read = |n| format!("{start}{}", nested(open, close, n)).parse::<System>();
        assert!(read(200).is_ok(), "{open}");
        assert!(read(5000).unwrap_err().to_string().contains("limit nesting"), "{open}");
    }
}
