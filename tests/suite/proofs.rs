//! `chowder prove`, and its checker.

use std::fs;

use rayon::prelude::*;
use serde_json::{Value as Json, json};

use crate::support::{Run, chowder, in_project, json, list, piped, text};

const KLEIN: [&str; 4] = ["-e", "x^3*y + y^3*z + z^3*x", "--projective", "--smooth"];

/// The product of two primes of 40 digits.
const HARD: &str = "(10^39 + 3)*(2*10^39 + 11)";

fn check(proof: &Json) -> Run {
    piped(&["prove", "--check", "-"], proof.to_string())
}

#[track_caller]
fn refuse(proof: &Json, words: &str) {
    let run = check(proof).exits(1);
    assert!(run.stdout.contains(words), "{words:?} is not in {run:#?}");
}

/// With the value at a place replaced.
fn with(proof: &Json, place: &str, value: Json) -> Json {
    let mut changed = proof.clone();
    *changed.pointer_mut(place).unwrap_or_else(|| panic!("there is no {place}")) = value;
    changed
}

fn with_sorted_terms(mut claim: Json) -> Json {
    for key in ["equations", "nonzero"] {
        for f in claim[key].as_array_mut().unwrap() {
            f.as_array_mut().unwrap().sort_by_key(Json::to_string);
        }
    }
    claim
}

#[test]
fn each_case_is_proved_and_no_other_list_passes() {
    let cases = fs::read_to_string(in_project("tests/data/proofs/cases.jsonl")).unwrap();
    let cases: Vec<Json> = cases.lines().map(|line| line.parse().unwrap()).collect();
    assert!(cases.len() >= 35);
    cases.par_iter().for_each(|case| {
        let flags = list(&case["flags"]).iter().map(text);
        let proof =
            json(&Vec::from_iter(["prove", "-e", text(&case["text"])].into_iter().chain(flags)));
        let claims = [&proof, case].map(|it| with_sorted_terms(it["claim"].clone()));
        assert_eq!(claims[0], claims[1], "{}", case["name"]);
        check(&proof).exits(0);

        let [primes, points] = [&proof["claim"]["primes"], &proof["points"]].map(list);
        let fewer = with(&proof, "/claim/primes", primes[1..].into());
        refuse(&with(&fewer, "/points", points[1..].into()), "not ruled out");
        let large = json!("170141183460469231731687303715884105727");
        let more =
            with(&proof, "/claim/primes", [primes, std::slice::from_ref(&large)].concat().into());
        refuse(&more, "one for each prime");
        let copy = with(&points[0], "/prime", large);
        refuse(&with(&more, "/points", [points, &[copy]].concat().into()), "point");
    });
}

#[test]
fn each_kind_of_fault_in_a_proof_is_named() {
    let proof = json(&[&["prove", "--nonzero", "x + y"], &KLEIN[..]].concat());
    let step = "/arguments/0/steps/0";
    let cases = [
        ("/claim/weights/0", json!(2), "not homogeneous"),
        ("/claim/weights/0", json!(0), "positive weight"),
        ("/claim/weights", json!(null), "affine space: no argument over Z"),
        ("/claim/codimension", json!(null), "size of a minor"),
        ("/claim/codimension", json!(0), "full rank"),
        ("/claim/primes", json!(["7", "7"]), "ascend"),
        ("/claim/equations/0/0/1", json!([4, 0]), "one exponent for each variable"),
        ("/claim/equations/0/0/0", json!("1.5"), "no integer"),
        ("/claim/nonzero/0/0/0", json!("-2"), "an inequation vanishes"),
        ("/points/0/coordinates", json!([["1"], ["1"], ["1"]]), "does not vanish"),
        ("/points/0/coordinates", json!([["1"], [], []]), "full rank"),
        ("/points/0/coordinates", json!([["1"], []]), "number of coordinates"),
        ("/points/0/field", json!(["0", "2"]), "not monic"),
        ("/points/0/field", json!(["1"]), "constant"),
        ("/arguments/2/chart", json!(1), "argument 2"),
        ("/arguments/1/modulus", json!("5"), "chart 1: no argument over Z"),
        ("/arguments/0/inequations", json!([0, 0, 0, 0]), "last lemma"),
        ("/arguments/0/inequations", json!([1]), "no inequation 1"),
        ("/arguments/0/steps", json!([]), "no step"),
        (&format!("{step}/constant"), json!("14"), "step 0: the identity is false"),
        (&format!("{step}/power"), json!(0), "power is 0"),
        (&format!("{step}/terms/0"), json!({"cofactor": [], "lemma": 0}), "no earlier lemma 0"),
        (&format!("{step}/terms/0"), json!({"cofactor": []}), "names no equation"),
        (
            &format!("{step}/terms/0"),
            json!({"cofactor": [], "rows": [0], "columns": [3]}),
            "outside",
        ),
        ("/points", json!(7), "not in the format of a proof"),
    ];
    check(&proof).exits(0);
    for (place, value, words) in cases {
        refuse(&with(&proof, place, value), words);
    }
}

/// Each would prove something false, if the checker took it.
#[test]
fn forgeries_are_refused() {
    let proof = json(&["prove", "-e", "x, x - 6"]);
    let point =
        |p: &str, field: Json, x: Json| json!({"prime": p, "field": field, "coordinates": [x]});
    let composite = with(&proof, "/claim/primes", json!(["6"]));
    refuse(
        &with(&composite, "/points", json!([point("6", json!(["0", "1"]), json!([]))])),
        "not prime",
    );

    let none = with(&with(&proof, "/claim/primes", json!([])), "/points", json!([]));
    let one = json!([["1", [0]]]);
    let idle = |modulus: &str, constant: &str| {
        let step = json!({"constant": constant, "lemma": one, "power": 1, "terms": []});
        json!({"chart": null, "modulus": modulus, "steps": [step], "inequations": []})
    };
    for argument in [idle("0", "0"), idle("6", "0"), idle("6", "6"), idle("1", "1")] {
        let arguments = json!([proof["arguments"][0], argument]);
        refuse(&with(&none, "/arguments", arguments), "divide 6 are not ruled out");
    }
    refuse(&with(&none, "/arguments", json!([idle("0", "0")])), "no argument over Z");

    // Modulo t^2, t is not 0 and is no unit.
    let apart = json(&["prove", "-e", "x^2 = 0, 2 = 0, x != 0"]);
    let claimed = with(&apart, "/claim/primes", json!(["2"]));
    let nilpotent = point("2", json!(["0", "0", "1"]), json!(["0", "1"]));
    refuse(&with(&claimed, "/points", json!([nilpotent])), "an inequation vanishes");
    let projective = json(&["prove", "-e", "x", "--projective"]);
    let claimed = with(&projective, "/claim/primes", json!(["2"]));
    let origin = point("2", json!(["0", "1"]), json!(["2"]));
    refuse(&with(&claimed, "/points", json!([origin])), "all coordinates vanish");
}

#[test]
fn a_file_that_asks_for_endless_work_is_not_judged() {
    let proof = json(&["prove", "-e", "x, x - 2"]);
    let step = "/arguments/0/steps/0";
    let lemma = |terms: Json| with(&proof, &format!("{step}/lemma"), terms);
    let long = json!(format!("1{}1", "0".repeat(50_000)));
    let cases = [
        with(&lemma(json!([["9".repeat(9000), [0]]])), &format!("{step}/power"), json!(u32::MAX)),
        with(&lemma(json!([["1", [u32::MAX]]])), &format!("{step}/power"), json!(2)),
        with(&with(&proof, "/claim/primes/0", long.clone()), "/points/0/prime", long),
    ];
    for case in cases {
        check(&case).fails(3, "limits on work and size");
    }
}

#[test]
fn the_checker_imports_nothing_of_the_engine() {
    let files: Vec<_> = fs::read_dir(in_project("src/check")).unwrap().collect();
    assert!(files.len() > 3);
    for file in files {
        let path = file.unwrap().path();
        let code = fs::read_to_string(&path).unwrap();
        let outside = if path.ends_with("mod.rs") { "super::" } else { "super::super" };
        assert!(!code.contains("crate::") && !code.contains(outside), "{path:?}");
    }
}

#[test]
fn a_proof_is_read_as_people_save_it_and_its_names_cannot_mislead() {
    let proof = json(&["prove", "-e", "x - y, x, y - 3"]);
    let pretty = serde_json::to_string_pretty(&proof).unwrap().replace('\n', "\r\n");
    let wide =
        format!("\u{feff}{pretty}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let run = piped(&["prove", "--check", "-", "--json"], wide).exits(0).json();
    assert_eq!((&run["holds"], &run["primes"]), (&json!(true), &json!(["3"])));
    for names in [["x", "x"], ["x", "y + 1"], ["x", "\u{1b}[2J"]] {
        let run = check(&with(&proof, "/claim/variables", json!(names))).exits(0);
        assert!(run.stdout.contains("F1 = x1 - x2\n"), "{run:#?}");
    }
}

#[test]
fn solutions_over_q_are_named_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof.json");
    fs::write(&path, "old").unwrap();
    let prove = |arguments: &[&str]| {
        chowder(&[&["prove", "-o", path.to_str().unwrap()], arguments].concat())
    };
    prove(&["-e", "x^2 - 2"]).fails(2, "the set is 2 points");
    prove(&["-e", "y^2 = x^5 + 1"]).fails(2, "--projective --smooth");
    prove(&["-e", "y^2 = x^3", "--smooth"]).fails(2, "singular at (0, 0)");
    prove(&["-e", &format!("x, x - {HARD}"), "--factor-time", "0"]).fails(3, "--factor-time");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    prove(&KLEIN).exits(0);
    chowder(&["prove", "--check", path.to_str().unwrap()]).exits(0);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    fs::write(&path, "x, x - 2").unwrap();
    prove(&[path.to_str().unwrap()]).fails(2, "is the input");
}

#[test]
fn a_stopped_proof_says_which_half_it_has() {
    let run = chowder(&["prove", "-e", &format!("x, x - 6*{HARD}"), "--factor-time", "0"]).exits(3);
    let lines: Vec<_> = run.stdout.lines().collect();
    assert_eq!(lines[0], "Proved: there is a solution in characteristic 2 and 3.");
    assert!(lines[1].starts_with(
        "Proved: no other characteristic has a solution, except perhaps a divisor of 2000"
    ));
    let path = in_project("benches/two-fusion-rings.ms");
    let run = chowder(&["prove", path.to_str().unwrap(), "--limit", "memory=64K", "--json"]);
    assert!(run.fails(3, "Not proved: that no other characteristic").stdout.is_empty());
}

#[test]
fn exports_keep_the_names_and_the_ending_chooses_one() {
    let folder = tempfile::tempdir().unwrap();
    let system = ["-e", "fun*K - ring, fun, ring - 5", "--vars", "fun,K,ring", "--from", "plain"];
    let cases = [
        ("lean", "∀ («fun» K «ring» : K0),\n    «fun» * K - «ring» = (0 : K0) →"),
        ("sing", "ring R = 0, (fun, K, ring0), dp;"),
        ("m2", "R = QQ[fun, K, ring0];"),
        ("md", "\n    F1 = fun*K - ring\n"),
        ("txt", r#"{"claim":{"variables":["fun","K","ring"]"#),
    ];
    for (ending, words) in cases {
        let path = folder.path().join(format!("proof.{ending}"));
        let run =
            chowder(&[&["prove", "-o", path.to_str().unwrap()], &system[..]].concat()).exits(0);
        assert!(run.stdout.contains("Let KK be an algebraically closed field"), "{run:#?}");
        let written = fs::read_to_string(path).unwrap();
        assert!(written.contains(words), "{written}");
    }
}

#[test]
fn lists_point_to_their_proof_where_there_is_one() {
    let points = |arguments: &[&str]| {
        let run = chowder(arguments).exits(0);
        run.stdout.lines().find(|line| line.contains("chowder prove")).map(str::to_owned)
    };
    assert!(points(&["primes", "-e", "x, x - 2"]).is_some());
    assert_eq!(points(&["primes", "-e", "x^2 - 2"]), None);
    let cases = [
        (vec!["-e", "y^2 + (x^3 + 1)*y = x^2 + x"], "--projective --smooth"),
        (vec!["-e", "w^2 = x^4 + y^4 + x*z^3", "--weights", "w=2"], "--weights w=2 --smooth"),
    ];
    for (input, flags) in cases {
        let line = points(&[&["reduction"], &input[..]].concat()).unwrap();
        assert!(line.contains(&format!("`chowder prove {flags}`")), "{line}");
        let listed = json(&[&["reduction"], &input[..]].concat());
        let proof = json(&[&["prove"], &input[..2], &Vec::from_iter(flags.split(' '))].concat());
        assert_eq!(proof["claim"]["primes"], listed["bad"]);
    }
}

#[test]
fn every_json_result_has_its_version_and_seed() {
    let folder = tempfile::tempdir().unwrap();
    let [trace, proof] =
        ["t.ron", "p.json"].map(|name| folder.path().join(name).display().to_string());
    let commands: [&[&str]; 13] = [
        &["show"],
        &["decompose"],
        &["diagnose", "-p", "7"],
        &["diagnose", "-p", "7", "--no-steps"],
        &["primes"],
        &["basis"],
        &["basis", "-p", "7"],
        &["bounds"],
        &["trace", "-p", "7", "-o", &trace],
        &["prove", "-o", &proof, "--smooth"],
        &["reduction"],
        &["reduction", "-p", "7"],
        &["primes", "--range", "2..9"],
    ];
    let given = commands.map(|command| [command, &["-e", "x^2 + y^2 - 3", "--seed", "9"]].concat());
    let saved = [
        vec!["replay", &trace, "--verify"],
        vec!["diagnose", &trace],
        vec!["prove", "--check", &proof, "--seed", "9"],
    ];
    for command in given.iter().chain(&saved) {
        let result = json(command);
        assert_eq!(result["version"], env!("CARGO_PKG_VERSION"), "{command:?}");
        assert_eq!(result["seed"], 9, "{command:?}");
    }
}

#[test]
fn a_list_in_markdown_keeps_names_as_text() {
    let run = chowder(&["primes", "-e", "a_1^2 - 5*b_1, a_1*b_1 - 1", "--format", "md"]).exits(0);
    let wanted = [
        "# Bad and unlucky primes\n\n## Result\n\n- Over Q the set is 3 points.\n- bad: 3, 5 (complete)\n",
        "- variables: a\\_1, b\\_1\n",
        "|---:|---|---|\n| 3 | bad | ",
        "a_1^2 - 5*b_1\n",
        ", seed 1\n",
    ];
    assert!(run.stdout.starts_with(wanted[0]), "{}", run.stdout);
    assert!(wanted.iter().all(|words| run.stdout.contains(words)), "{}", run.stdout);
}

#[test]
fn the_proofs_in_the_manual_are_those_of_today() {
    let page = fs::read_to_string(in_project("docs/proofs.md")).unwrap();
    let printed = chowder(&[&["prove"], &KLEIN[..]].concat()).exits(0).stdout;
    assert!(page.contains(&printed), "{printed}");
    let shown = page.split("```json\n").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(shown.parse::<Json>().unwrap(), json(&["prove", "-e", "x^2 + 1, x - 2"]));
}
