//! Irreducible components, over Q and over F_p.

use crate::support::{chowder, in_project, json, list, number, over_corpus};

/// The dimension and degree of each, ascending.
fn made_of(arguments: &[&str]) -> Vec<[usize; 2]> {
    let found = json(&[&["decompose", "--max-terms", "0"], arguments].concat());
    let parts = list(&found["components"]);
    assert!(parts.iter().all(|part| part["made_of_complete"] == true), "{arguments:?}");
    let components = parts.iter().flat_map(|part| list(&part["made_of"]));
    let mut sizes: Vec<_> =
        components.map(|it| [number(&it["dimension"]), number(&it["degree"])]).collect();
    sizes.sort_unstable();
    sizes
}

#[test]
fn those_of_the_corpus() {
    over_corpus(|entry| {
        for (p, row) in entry.primes().chain([("0", &entry.answers)]) {
            let Some(expected) = row.get("components") else { continue };
            let found = made_of(&[&entry.path, "-p", p, "--max-degree", "70"]);
            assert_eq!(&serde_json::json!(found), expected, "{} in characteristic {p}", entry.name);
        }
    });
}

#[test]
fn conjugates_are_joined_and_nothing_else_is() {
    for (system, p, expected) in [
        ("x*y", "7", &[[1, 1], [1, 1]][..]),
        ("x^2 + y^2", "7", &[[1, 2]]),
        ("x^2 + y^2", "5", &[[1, 1], [1, 1]]),
        ("x^2 + y^2", "2^61-1", &[[1, 2]]),
        ("(x^2 + y^2)*(x^2 + 2*y^2)*(x*y - z)", "2^127-1", &[[2, 2], [2, 2], [2, 2]]),
        // The branches of these curves differ by constants, which fools the plain trace test.
        ("(y - x^4 - x)*(x^2 + x + 1)", "2", &[[1, 2], [1, 4]]),
        ("y - x^9 + x", "3", &[[1, 9]]),
        ("(y - x^8)*(y + 1 - x^8)", "2", &[[1, 8], [1, 8]]),
    ] {
        for seed in ["1", "2", "3", "4", "5", "6"] {
            assert_eq!(
                made_of(&["-e", system, "-p", p, "--seed", seed]),
                expected,
                "{system} at {p}"
            );
        }
    }
}

#[test]
fn above_the_limit_they_come_without_equations() {
    let flags = ["-e", "(x - 1)*(x^2 - 2)*(x^2 - 3), 2*y - x", "--max-degree", "2"];
    assert_eq!(made_of(&flags), [[0, 1], [0, 2], [0, 2]]);
    assert_eq!(made_of(&[&flags[..], &["-p", "7"]].concat()), [[0, 1], [0, 1], [0, 1], [0, 2]]);
    let report = chowder(&[&["decompose"], &flags[..]].concat()).exits(0).stdout;
    for words in ["the point (1, 1/2)", "2 conjugate points (2 such", "need --max-degree 5"] {
        assert!(report.contains(words), "{report}");
    }
}

#[test]
fn a_search_that_is_not_made_says_so_and_keeps_the_rational_points() {
    let path = in_project("tests/data/corpus/katsura-3.ms");
    for (p, point) in [("0", "the point (1/3, 0, 0, 1/3)"), ("101", "the point (34, 0, 0, 34)")] {
        let run = chowder(&["decompose", path.to_str().unwrap(), "-p", p, "--max-degree", "0"]);
        let report = run.exits(0).stdout;
        assert!(report.contains(point) && report.contains("--max-degree 8"), "{report}");
    }
}

/// These forms were found by interpolation too.
#[test]
fn a_hypersurface_in_a_projective_subspace_has_its_form() {
    for (system, form) in [
        ("x, y*z - w^2 + 3*v*w", "3*[1,2,3]*[1,2,4] + [1,2,4]^2 + [1,3,4]*[2,3,4]"),
        (
            "x - 2*w, x*y + z^2",
            "4*[0,2]^2 + 4*[0,2]*[1,2] - 4*[0,3]*[2,3] + [1,2]^2 - 2*[1,3]*[2,3]",
        ),
    ] {
        let found = json(&["decompose", "-e", system, "--projective"]);
        assert_eq!(found["components"][0]["chow_form"], form);
    }
}
