//! Inequations, projective space and singular points, against answers from Macaulay2 and laws.

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigInt;
use serde_json::{Value as Json, json};

use crate::changes::totals;
use crate::support::{Entry, chowder, diagnose, json, list, number, over_folder, piped, text};

fn over_questions(check: impl Fn(&Entry, &[&str]) + Sync) {
    over_folder("questions", 37, |entry| {
        let flags = list(&entry.answers["flags"]).iter().map(text);
        check(entry, &Vec::from_iter([&entry.path[..]].into_iter().chain(flags)));
    });
}

fn bad_primes(entry: &Entry) -> Vec<&str> {
    entry.primes().filter(|(_, row)| row["bad"] == true).map(|(p, _)| p).collect()
}

#[test]
fn degrees_and_changes_with_and_without_steps() {
    over_questions(|entry, question| {
        let over_q = &entry.answers["degrees"];
        assert_eq!(&json(&[&["decompose"], question].concat())["degrees"], over_q, "{question:?}");
        for (p, row) in entry.primes() {
            for extra in [&["-p", p][..], &["-p", p, "--no-steps"]] {
                let arguments = [question, extra].concat();
                let found = diagnose(&arguments);
                assert_eq!(found["verdict"] == "bad", row["bad"], "{arguments:?}");
                let modular = row.get("degrees").unwrap_or(over_q);
                assert_eq!(&found["degrees"]["modular"], modular, "{arguments:?}");
                let changes = row.get("changes").map(totals).unwrap_or_default();
                assert_eq!(totals(&found["changes"]), changes, "{arguments:?}");
                assert_eq!(found["missing"], json!([]), "{arguments:?}");
            }
        }
    });
}

#[test]
fn lists_of_primes() {
    over_questions(|entry, question| {
        let found = json(&[&["primes"], question].concat());
        let tabulated = |verdict: &str| -> Vec<_> {
            let listed = list(&found[verdict]).iter().map(text);
            listed.filter(|&p| entry.answers["primes"].get(p).is_some()).collect()
        };
        assert_eq!(tabulated("bad"), bad_primes(entry), "{question:?}");
        if let Some(all) = entry.answers.get("all_primes") {
            assert_eq!(
                (&found["bad"], &found["bad_complete"]),
                (all, &json!(true)),
                "{question:?}"
            );
        }
        let scanned = json(&[&["primes", "--range", "2..13"], question].concat());
        let mut unlucky = tabulated("unlucky");
        unlucky.retain(|p| p.parse().is_ok_and(|p: u8| p <= 13));
        assert_eq!(scanned["unlucky"], json!(unlucky), "{question:?}");
    });
}

#[test]
fn a_trace_keeps_its_question_and_is_verified() {
    over_questions(|entry, question| {
        let Some(p) = bad_primes(entry).first().copied() else { return };
        let trace = chowder(&[&["trace", "-p", p], question].concat()).exits(0).stdout;
        piped(&["replay", "-", "--verify"], trace.clone()).exits(0);
        let shown = piped(&["show", "-", "--json"], trace.clone()).exits(0).json();
        assert_eq!(shown, json(&[&["show"], question].concat()), "{question:?}");
        let again = piped(&[&["trace", "-"], &question[1..]].concat(), trace.clone());
        assert_eq!(again.exits(0).stdout, trace, "{question:?}");
    });
}

#[test]
fn what_is_shown_reads_back_as_the_same_set() {
    over_questions(|_, question| {
        let shown = json(&[&["show"], question].concat());
        let names = Vec::from_iter(list(&shown["variables"]).iter().map(text)).join(",");
        for format in [&[][..], &["--format=singular"], &["--format=macaulay2"], &["--format=sage"]]
        {
            let written = chowder(&[&["show"], question, format].concat()).exits(0).stdout;
            let read = piped(&["show", "-", "--json", "--vars", &names], written).exits(0).json();
            for key in ["polynomials", "nonzero", "projective"] {
                assert_eq!(read[key], shown[key], "{question:?} {format:?}");
            }
        }
    });
}

#[test]
fn a_trace_takes_a_further_question_at_its_own_prime() {
    let plain = chowder(&["trace", "-e", "y^2 = x^3 + x", "-p", "2"]).exits(0).stdout;
    let run = piped(&["diagnose", "-", "--smooth", "--json"], plain).exits(1);
    assert_eq!(run.json(), diagnose(&["-e", "y^2 = x^3 + x", "-p", "2", "--smooth"]));
}

#[test]
fn an_edited_question_is_noticed() {
    let arguments = ["-e", "x^2 - y^2 - 5*z^2", "-p", "5", "--projective", "--smooth"];
    let trace = chowder(&[&["trace", "--nonzero=x + z"], &arguments[..]].concat()).exits(0).stdout;
    let edited = |old: &str, new: &str| {
        assert!(trace.contains(old), "{old}");
        piped(&["replay", "-", "--verify"], trace.replacen(old, new, 1))
    };
    edited("\"x + z\"", "\"x + 1\"").fails(2, "not homogeneous");
    edited("codimension: 1", "codimension: 2").fails(2, "number of minors");
    edited("version: 3", "version: 1").fails(2, "version 1");
    assert!(edited("\"-10*z\"", "\"-5*z\"").exits(1).stdout.contains("the minors"));
    assert!(edited("\"x + z\"", "\"x - z\"").exits(1).stdout.contains("after recording"));
}

/// With its first variable as the constant, a set that has nothing at infinity keeps its form.
#[test]
fn a_projective_chow_form_is_that_of_the_affine_chart() {
    let systems = [
        ("x^2 + 2*y*h - h^2, x*y - 3*h^2 + y^2", "x,y"),
        ("x*z - y^2, y*h - 2*x^2, z*h - 2*x*y", "x,y,z"),
        ("x^2 + y*z - 3*h^2", "x,y,z"),
        ("x + 2*y - h, z - 3*x + 7*h", "x,y,z"),
    ];
    for ((forms, names), p) in systems.iter().flat_map(|it| ["0", "5"].map(|p| (it, p))) {
        let affine = forms.replace('h', "(1)");
        let all = format!("h,{names}");
        let chart = json(&["decompose", "-e", &affine, "--vars", names, "-p", p]);
        let whole = json(&["decompose", "-e", forms, "--vars", &all, "-p", p, "--projective"]);
        assert_eq!(whole["degrees"], chart["degrees"], "{forms}");
        let [whole, chart] = [whole, chart].map(|it| it["components"][0]["chow_form"].clone());
        assert!(whole.is_string() && whole == chart, "{forms} at {p}: {whole}");
    }
}

#[test]
fn the_bad_primes_of_an_elliptic_curve_are_those_of_its_discriminant() {
    let mut dice = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..6 {
        let [a1, a2, a3, a4, a6] = [(); 5].map(|()| i64::from(dice.next_u32() % 19) - 9);
        let b2 = a1 * a1 + 4 * a2;
        let b4 = 2 * a4 + a1 * a3;
        let b6 = a3 * a3 + 4 * a6;
        let b8 = (b2 * b6 - b4 * b4) / 4;
        let discriminant = 9 * b2 * b4 * b6 - b2 * b2 * b8 - 8 * b4.pow(3) - 27 * b6 * b6;
        let primes = prime_divisors(discriminant.unsigned_abs()).into_iter();
        let expected = Json::from_iter(primes.map(|p| p.to_string()));
        let curve = format!("y^2 + ({a1})*x*y + ({a3})*y = x^3 + ({a2})*x^2 + ({a4})*x + ({a6})");
        for flags in [&["--smooth"][..], &["--smooth", "--projective"]] {
            let found = json(&[&["primes", "-e", &curve], flags].concat());
            assert_eq!(
                (&found["bad"], &found["bad_complete"]),
                (&expected, &json!(true)),
                "{curve}"
            );
        }
    }
}

/// Repeated equations change no ideal, but make the minors too many to list.
#[test]
fn chosen_minors_give_the_answers_of_all() {
    let curves = [
        ("x*z - y^2, 3*x*w - y*z, 3*y*w - z^2", "--projective"),
        ("x^2 + y^2 - z^2 + x*w, x*y + 3*z*w - w^2 + y*z", "--projective"),
        ("y^2 - x^3 - 5*x^2 - 7*x^4, z - x*y, w - z", "--nonzero=x + 1"),
    ];
    for (equations, flag) in curves {
        let repeated = [equations; 8].join(", ");
        let [few, many] = [equations, &repeated].map(|text| ["-e", text, "--smooth", flag]);
        chowder(&[&["diagnose", "-p", "3"], &many[..]].concat()).fails(3, "limit of 500");
        for p in ["2", "3", "5"] {
            let [a, b] =
                [few, many].map(|it| diagnose(&[&it[..], &["-p", p, "--no-steps"]].concat()));
            assert_eq!(
                (&a["degrees"], totals(&a["changes"])),
                (&b["degrees"], totals(&b["changes"]))
            );
            let modular = json(&[&["decompose", "-p", p], &many[..]].concat());
            assert_eq!(modular["degrees"], a["degrees"]["modular"]);
        }
        for range in [&[][..], &["--range", "2..13"]] {
            let [a, b] = [few, many].map(|it| json(&[&["primes"], &it[..], range].concat()));
            assert_eq!((&b["bad"], &b["bad_complete"]), (&a["bad"], &json!(true)), "{equations}");
            assert_eq!((&b["unlucky"], &b["unlucky_complete"]), (&json!([]), &json!(false)));
        }
    }
}

#[test]
fn large_primes_that_exclude_are_in_the_certificate() {
    let p = (BigInt::from(1) << 89) - 1;
    // One block, blocks without a common variable, and a curve.
    for system in ["x^2 - 4, x*y - 6", "x^2 - 4, y - 3", "(x - 2)*(y - 1)"] {
        let g = format!("--nonzero=x - 2 + {p}*y");
        let found = json(&["primes", "-e", system, "--vars", "x,y", &g]);
        assert!(list(&found["bad"]).contains(&json!(format!("{p}"))), "{system}: {found}");
    }
}

#[test]
fn an_exclusion_goes_back_to_the_first_ancestor_that_is_lost() {
    let steps = |system: &str, p: &str| {
        let found =
            diagnose(&["-e", system, "--vars", "x,y,z", "--nonzero=z", "--nonzero=x", "-p", p]);
        let place = |change: &Json| {
            let call = &found["calls"][number(&change["step"]) - 1];
            json!([
                change["kind"],
                call["op"],
                call["i"],
                call["k"],
                change["result"]["inequation"]
            ])
        };
        Json::from_iter(list(&found["changes"]).iter().map(place))
    };
    assert_eq!(steps("x - 5, y, z - 1", "5"), json!([["excluded", "exclude", 0, 2, 2]]));
    assert_eq!(steps("x - 5*y, y - 1, z - 1", "5"), json!([["excluded", "exclude", 0, 2, 2]]));
    assert_eq!(steps("x - y, y - 5, z - 1", "5"), json!([["excluded", "exclude", 1, 1, 2]]));
    assert_eq!(steps("x - 1, y - z, y - 7", "7"), json!([["excluded", "exclude", 2, 0, 1]]));
}

#[test]
fn an_excluded_point_is_told_from_a_swallowed_one() {
    // The line y = 0, and the points (1, 5) and (5, 1).
    let system = "y*(x + y - 6), y*(x - 1)*(x - 5)";
    for extra in [&[][..], &["--no-steps"]] {
        let found = diagnose(&[&["-e", system, "--nonzero=x", "-p", "5"], extra].concat());
        let expected = [(("excluded".into(), 0), 1), (("swallowed".into(), 0), 1)];
        assert_eq!(totals(&found["changes"]), expected.into());
    }
}

#[test]
fn the_sentences_speak_of_the_question() {
    let cubic = "y^2*z = x^3 + x*z^2";
    let runs: [&[&str]; 12] = [
        &["diagnose", "-e", cubic, "--projective", "--smooth", "-p", "2"],
        &["diagnose", "-e", cubic, "--projective", "--smooth", "-p", "5", "--no-steps"],
        &["primes", "-e", cubic],
        &["primes", "-e", "y^2 + y = x^3 - x^2", "--smooth"],
        &["diagnose", "-e", "(x + y - 1)^2", "--smooth", "-p", "3"],
        &[
            "diagnose",
            "-e",
            "x*z = y^2, 3*x*w = y*z, 3*y*w = z^2",
            "--projective",
            "--smooth",
            "-p",
            "3",
        ],
        &["diagnose", "-e", "x^2 + y^2 = 25, x*y = 12", "--projective", "-p", "7"],
        &["decompose", "-e", "2*x*y = 3, x = 2", "--projective", "--slice"],
        &["diagnose", "-e", "x^2 - 7*x + 10, y = x + 1", "--nonzero=x", "--nonzero=y", "-p", "5"],
        &["diagnose", "-e", "x^7 = 1", "--nonzero=x - 1", "-p", "7"],
        &["diagnose", "-e", "x = 1, y = 2", "--nonzero=5*y", "-p", "5"],
        &["show", "-e", "x*y = 5, x != y", "--smooth"],
    ];
    let shown = runs.map(|arguments| {
        let run = chowder(arguments);
        format!("$ {}\n{}{}", run.command, run.stderr, run.stdout)
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn an_assumption_is_not_dropped_in_silence() {
    let script = "R.<x,y> = QQ[]\nassume(x != 0)\nI = R.ideal(x*y)";
    assert!(piped(&["show", "-"], script).exits(0).stderr.contains("inequation of line 2"));
}

#[test]
fn what_cannot_be_asked_is_refused_by_name() {
    chowder(&["primes", "-e", "x*z, y*z", "--smooth"]).fails(2, "dimension 2 and 1");
    chowder(&["primes", "-e", "x, x - 1", "--smooth"]).fails(2, "is empty");
    chowder(&["primes", "-e", "x*y", "--nonzero=x*y", "--smooth"]).fails(2, "is empty");
    chowder(&["primes", "-e", "x*y - 1", "--nonzero=w"]).fails(2, "--nonzero");
    for flag in ["--nonzero=x", "--projective", "--smooth"] {
        let name = flag.split('=').next().unwrap();
        chowder(&["bounds", "-e", "x*y - 1", flag]).fails(2, name);
        chowder(&["diagnose", "-e", "x*y - 1", "-p", "5", "--engine=literal", flag]).fails(2, name);
        chowder(&["decompose", "-e", "x*y - 1", "--engine=literal", flag]).fails(2, name);
    }
    let field = "ring r = (0,w),(x,y),dp; minpoly = w2+w+1; ideal I = x2-w*y2;";
    chowder(&["decompose", "-e", field, "--projective"]).fails(2, "number field");
    chowder(&["bounds", "-e", "x*y = 1, x != 2"]).fails(2, "inequations");
    let projective = chowder(&["trace", "-e", "x*y", "--projective", "-p", "5"]).exits(0).stdout;
    piped(&["diagnose", "-", "--nonzero=x - 1"], projective).fails(2, "not homogeneous");
}

fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while n > 1 {
        if divisor * divisor > n {
            divisor = n;
        }
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            divisor += 1;
        }
    }
    primes.dedup();
    primes
}
