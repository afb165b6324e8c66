//! `chowder reduction`, against answers from PARI, Singular and FLINT.

use std::fs;

use chowder::{Analysis, Error, Prime, SingularityType, System};
use rayon::prelude::*;
use serde_json::{Value as Json, json};

use crate::support::{chowder, diagnose, in_project, json, list, piped, text};

const GENUS_2: &str = "y^2 + (x^3 + 1)*y = x^2 + x";

/// Whether all that is wanted is there. Lists match in any order.
fn holds(wanted: &Json, found: &Json) -> bool {
    match (wanted, found) {
        (Json::Object(wanted), Json::Object(found)) => {
            wanted.iter().all(|(key, value)| found.get(key).is_some_and(|it| holds(value, it)))
        }
        (Json::Array(wanted), Json::Array(found)) => {
            let mut wanted: Vec<_> = wanted.iter().collect();
            wanted.sort_by_key(|item| std::cmp::Reverse(item.as_object().map(|it| it.len())));
            let mut left: Vec<_> = found.iter().collect();
            let mut take = |item| Some(left.remove(left.iter().position(|it| holds(item, it))?));
            wanted.len() == found.len() && wanted.into_iter().all(|item| take(item).is_some())
        }
        _ => wanted == found,
    }
}

fn cases() -> Vec<Json> {
    let files = fs::read_dir(in_project("tests/data/fibres")).unwrap().map(|it| it.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|ending| ending == "jsonl"));
    let lines: String = files.map(|path| fs::read_to_string(path).unwrap()).collect();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn arguments<'a>(command: &'a str, case: &'a Json) -> Vec<&'a str> {
    let flags = list(&case["flags"]).iter().map(text);
    [command, "-e", text(&case["text"])].into_iter().chain(flags).collect()
}

#[test]
fn every_list_and_every_fibre_is_the_known_one() {
    let cases = cases();
    assert!(cases.len() >= 120);
    cases.par_iter().for_each(|case| {
        let name = &case["name"];
        let reduction = arguments("reduction", case);
        let mut listed = Vec::new();
        if let Some(bad) = case.get("bad") {
            let found = json(&[&reduction[..], &["--factor-time", "600"]].concat());
            assert_eq!((&found["bad"], &found["complete"]), (bad, &json!(true)), "{name}");
            listed = list(&found["fibres"]).to_vec();
            assert_eq!(Json::from_iter(listed.iter().map(|it| it["prime"].clone())), *bad);
        }
        for (p, wanted) in case["fibres"].as_object().unwrap() {
            let status = i32::from(wanted["singular_dimension"] != -1);
            let alone = chowder(&[&reduction[..], &["-p", p, "--json"]].concat()).exits(status);
            for found in listed.iter().filter(|it| it["prime"] == **p).chain([&alone.json()]) {
                assert!(holds(wanted, found), "{name} at {p}: {found}, and not {wanted}");
            }
        }
    });
}

#[test]
fn primes_and_diagnose_find_the_same_on_their_charts() {
    let cases = cases();
    let is_weighted = |case: &&Json| {
        let name = text(&case["name"]);
        ["genus-2", "del-pezzo-2-15", "genus-3-24"].iter().any(|start| name.starts_with(start))
    };
    cases.par_iter().filter(is_weighted).for_each(|case| {
        let question = ["--projective", "--smooth"];
        let primes =
            json(&[&arguments("primes", case)[..], &question, &["--factor-time", "2"]].concat());
        assert_eq!(primes["bad"], case["bad"], "{}", case["name"]);
        for p in ["2", "3", "5"] {
            let found = diagnose(&[&arguments("", case)[1..], &question, &["-p", p]].concat());
            let is_bad = list(&case["bad"]).contains(&json!(p));
            assert_eq!(found["verdict"] == "bad", is_bad, "{} at {p}", case["name"]);
            assert_eq!(found["fibre"].is_string(), is_bad);
            let is_good = |near: &Json| !list(&case["bad"]).contains(near);
            assert!(list(&found["nearest_good"]).iter().all(is_good), "{found}");
        }
    });
}

#[test]
fn the_text_names_each_fibre() {
    insta::assert_snapshot!(chowder(&["reduction", "-e", "y^2 = 3*x^5 + x^4 + x + 1"]).exits(0).stdout, @r"
    A curve of genus 2, smooth over Q.
    2          not semistable             a point of type A4, where the model is regular
    3          semistable, toric rank 1   a split node of thickness 2, where the model is not regular
    41         semistable, toric rank 1   a split node, where the model is regular
    293        semistable, toric rank 1   a split node, where the model is regular

    It has bad reduction at 2, 3, 41 and 293 (complete).
    `chowder prove --projective --smooth` writes a proof of the bad primes, which others can check.
    ");
    let surface = chowder(&["reduction", "-e", "x^4 + y^4 + z^4 + w^4 + 3*x*y*z*w"]).exits(0);
    assert!(surface.stdout.contains("four nodes and six sets of two conjugate nodes"));
    let conics = "(x^2 + y^2 + z^2)*(x*y + 3*z^2) + 49*(x^4 + y^4 - z^4)";
    insta::assert_snapshot!(chowder(&["reduction", "-e", conics, "-p", "7"]).exits(1).stdout, @r"
    A curve of genus 3, smooth over Q.
    It has bad reduction at 7: two conics, with two conjugate tacnodes, where the model is not regular. Not semistable.

      variables  x : y : z
      component  x*y + 3*z^2 = 0: a conic
      component  x^2 + y^2 + z^2 = 0: a conic
      singular   (t : -t : 1) with t^2 - 3 = 0: two conjugate tacnodes (A3, length 3), where the model is not regular

    It is this model that is judged, and another may do better.
    ");
    let report =
        chowder(&["diagnose", "-e", conics, "--projective", "--smooth", "-p", "7"]).exits(1);
    for words in ["The fibre at 7 is two conics", "where the set has two conjugate tacnodes"] {
        assert!(report.stdout.contains(words), "{report:#?}");
    }
}

#[test]
fn what_is_no_smooth_variety_over_q_is_refused_by_name() {
    let cases = [
        ("variables: x, y\ny^2 = x^3 - 3*x + 2", "singular at (1 : 0 : 1)"),
        ("variables: x, y\ny^2 = x^6 + x^2", "singular at (0 : 0 : 1)"),
        ("variables: x, y\ny^2 = (x^2 - 2)^2*(x + 1)", "{y = 0, x^2 = 2, h = 1}"),
        ("(x + y + z)^2", "singular along a line"),
        ("x, y, z", "empty"),
        ("variables: x, y, z, w\nx*z, y*z", "dimension 2 and 1"),
        ("y^2 = x^3 + 1, x != 0", "inequations"),
        ("K<s> := QuadraticField(7); E := EllipticCurve([K | 0, 0, 1, -1, 0]);", "number field"),
    ];
    for (system, words) in cases {
        for more in [&[][..], &["-p", "5"]] {
            let run = piped(&[&["reduction", "-"], more].concat(), system).fails(2, words);
            assert_eq!(run.stdout, "");
        }
    }
}

#[test]
fn a_list_that_runs_out_of_time_says_so() {
    let hard = "y^2 = x^3 + (10^39 + 3)*(10^40 + 121)";
    let found = json(&["reduction", "-e", hard, "--factor-time", "0"]);
    assert_eq!((&found["bad"], &found["complete"]), (&json!(["2", "3"]), &json!(false)));
    assert_eq!(list(&found["unfactored"]).len(), 1);
    let told = chowder(&["reduction", "-e", hard, "--factor-time", "0"]).exits(0).stdout;
    assert!(told.contains("(incomplete") && told.contains("More may divide"), "{told}");
}

#[test]
fn the_library_gives_the_same() {
    let prime = |p: u32| Prime::new(p).unwrap();
    let curve = Analysis::new(GENUS_2.parse().unwrap());
    let reduction = curve.reduction().unwrap();
    assert!(reduction.primes().is_complete());
    let primes: Vec<_> = reduction.fibres().iter().map(|fibre| fibre.prime().clone()).collect();
    assert_eq!(primes, [3, 83].map(prime));
    assert_eq!(curve.fibre(&prime(2)).unwrap().singular_dimension(), None);

    let lines = Analysis::new("x^2 + y^2 - 49*z^2".parse().unwrap()).fibre(&prime(7)).unwrap();
    let ([node], [factor]) = (lines.points().unwrap(), lines.components().unwrap()) else {
        panic!("{lines}")
    };
    assert_eq!(
        (node.kind(), node.coordinates()),
        (Some(SingularityType::A(1)), Some("(0 : 0 : 1)"))
    );
    assert_eq!(
        (node.is_split(), node.thickness(), node.is_regular()),
        (Some(false), Some(2), Some(false))
    );
    assert_eq!(
        (factor.equation(), factor.conjugates(), lines.toric_rank()),
        ("x^2 + y^2", 2, Some(0))
    );

    let weighted = "y^2 = 3*x^5 + x^4 + x + 1".parse::<System>().unwrap().with_weights(&[("y", 3)]);
    let locus = Analysis::new(weighted.unwrap()).singular_locus().unwrap();
    assert_eq!(locus.bad_primes().unwrap().primes(), [2, 3, 41, 293].map(prime));
    assert!(locus.is_bad(&prime(3)).unwrap());
    assert!(matches!(locus.decompose(None), Err(Error::Input(why)) if why.contains("weights")));
    let singular = Analysis::new("y^2 = x^3".parse().unwrap()).reduction();
    assert!(
        matches!(singular, Err(Error::Input(why)) if why.contains("singular") && !why.contains("--"))
    );
}
