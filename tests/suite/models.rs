//! The question that an input means: weights, declared curves and number fields, and what a list of
//! primes says of Q.

use serde_json::{Value as Json, json};

use crate::support::{Run, chowder, diagnose, json, list, piped};

const AT_INFINITY: &str = "y^2 = 3*x^5 + x^4 + x + 1";
const CONDUCTOR_11: &str = "EllipticCurve([0, -1, 1, -10, -20])";
const COMPLETE: [&str; 2] = ["--projective", "--smooth"];
const RAMIFIED_SET: &str =
    "K.<a> = NumberField(x^2 - 7)\nR.<u,v> = K[]\nI = R.ideal([u - a, v^2 - 3])";
const GOLDEN: &str =
    "K<s> := QuadraticField(5);\nE := EllipticCurve([K | 1, (3+s)/2, (1+s)/2, (1+s)/2, 0]);";

fn primes(system: &str, flags: &[&str]) -> Json {
    json(&[&["primes", "-e", system], flags].concat())
}

#[track_caller]
fn lists(system: &str, flags: &[&str], bad: &[&str]) {
    let found = primes(system, flags);
    assert_eq!((&found["bad"], &found["bad_complete"]), (&json!(bad), &json!(true)), "{system}");
}

fn shown(system: &str, flags: &[&str]) -> Json {
    json(&[&["show", "-e", system], flags].concat())
}

#[test]
fn a_hyperelliptic_equation_is_judged_in_its_weighted_plane() {
    lists(AT_INFINITY, &COMPLETE, &["2", "3", "41", "293"]);
    lists("y^2 + x^3*y = -3*x^5 - 2*x^4 + 5*x^3 - 2*x^2 - x", &COMPLETE, &["19", "41", "10427"]);
    lists("y^2 + (x^3 + z^3)*y = x^5*z + 3*x*z^5", &COMPLETE, &["2", "1129", "1217"]);
    lists("1 + t^4 + t + 3*t^5 = s^2", &COMPLETE, &["2", "3", "41", "293"]);
    // Modulo 7 the only singular point is (0 : 1 : 0).
    lists("7*y^2 + (x^3 + 1)*y = x^2 + x", &COMPLETE, &["3", "7", "99397"]);
    assert_eq!(shown(AT_INFINITY, &COMPLETE)["weights"], json!([3, 1, 1]));
    assert_eq!(shown(AT_INFINITY, &["--projective"])["weights"], json!(null));
    let plane = primes(AT_INFINITY, &["--weights", "y=1", "--smooth"]);
    assert_eq!((&plane["bad"], &plane["degrees"]), (&json!(["2", "41", "293"]), &json!([1, 0, 0])));
}

#[test]
fn a_declared_curve_is_asked_about_its_bad_reduction() {
    lists(CONDUCTOR_11, &[], &["11"]);
    lists(CONDUCTOR_11, &["--no-smooth"], &[]);
    lists("R.<x> = QQ[]\nC = HyperellipticCurve(x^5 + 1, h=x)", &[], &["331", "2417"]);
    let magma = "P<t> := PolynomialRing(Rationals());\n\
                 X := HyperellipticCurve(7*t^5 + 5*t^4 + t^3 - t + 1, t^2 + 1);";
    lists(magma, &["--smooth"], &["3", "5", "7", "43", "112153"]);
    let found = diagnose(&["-e", CONDUCTOR_11, "-p", "11"]);
    assert!(found["fibre"].as_str().unwrap().contains("a split node of thickness 5"), "{found}");
    assert_eq!(diagnose(&["-e", CONDUCTOR_11, "-p", "11", "--no-smooth"])["verdict"], "good");
    assert_eq!(shown(CONDUCTOR_11, &["--smooth"])["projective"], false);
    assert_eq!(json(&["decompose", "-e", CONDUCTOR_11])["degrees"], json!([0, 3, 0]));

    // A trace keeps the question that it was made with.
    for (flags, status) in [(&[][..], 1), (&["--no-smooth"], 0)] {
        let trace = chowder(&[&["trace", "-e", CONDUCTOR_11, "-p", "11"], flags].concat()).exits(0);
        piped(&["diagnose", "-"], trace.stdout).exits(status);
    }
}

#[test]
fn scripts_declare_weights() {
    let scripts = [
        "R = QQ[x,y,z, Degrees => {1,2,3}];\nX = Proj(R/ideal(x*z - 5*y^2));",
        "R = QQ[x,y,z, Degrees => {{1},{2},1:3}];\nX = Proj(R/ideal(x*z - 5*y^2));",
        "P<x,y,z> := PolynomialRing(Rationals(), [1,2,3]);\nC := Curve(Proj(P), x*z - 5*y^2);",
        "P<x,y,z> := ProjectiveSpace(Rationals(), [1,2,3]);\nC := Curve(P, x*z - 5*y^2);",
        "W := [1,2,3];\nP<x,y,z> := WeightedProjectiveSpace(Rationals(), W);\nC := Scheme(P, x*z - 5*y^2);",
        "P.<x,y,z> = WeightedProjectiveSpace([1,2,3], QQ)\nX = P.subscheme(x*z - 5*y^2)",
        "R, (x, y, z) = graded_polynomial_ring(QQ, [:x, :y, :z], [1, 2, 3])\nX = proj(R, ideal(R, [x*z - 5*y^2]))",
        "R, (x, y, z) = graded_polynomial_ring(QQ, [:x, :y, :z]; weights = [1, 2, 3])\nX = proj(R, ideal(R, [x*z - 5*y^2]))",
    ];
    for script in scripts {
        assert_eq!(shown(script, &[])["weights"], json!([1, 2, 3]), "{script}");
        assert_eq!(shown(script, &["--vars", "z,x,y"])["weights"], json!([3, 1, 2]), "{script}");
    }
    let graded = [
        "R = QQ[x,y,z, Degrees => {1,2,3}];\nI = ideal(x*z - 5*y^2);",
        "ring r = 0, (x,y,z), wp(1,2,3);\nideal I = x*z - 5*y^2;",
    ];
    for script in graded {
        assert_eq!(shown(script, &[])["weights"], json!(null));
        assert_eq!(shown(script, &["--projective"])["weights"], json!([1, 2, 3]), "{script}");
    }
    let wrong = [
        ("{1,0,3}", "positive"),
        ("{{1,0},{0,1},{1,1}}", "one positive integer"),
        ("{1,2}", "number of weights"),
        ("{1,1,2}", "not homogeneous"),
    ];
    for (degrees, words) in wrong {
        let ring = format!("R = QQ[x,y,z, Degrees => {degrees}];\n");
        piped(&["show", "-"], ring.clone() + "X = Proj(R/ideal(x*z - 5*y^2));").fails(2, words);
        piped(&["show", "-"], ring + "I = ideal(x*z - 5*y^2);").exits(0);
    }
}

#[test]
fn the_keywords_of_a_variety_are_read_or_refused() {
    let space = shown("P.<x,y,z> = ProjectiveSpace(2, R=GF(7))\nX = P.subscheme(x^2 - 5*y*z)", &[]);
    assert_eq!((&space["characteristic"], &space["projective"]), (&json!("7"), &json!(true)));
    let line = "R.<x,y,z> = QQ[]\nC = Curve([x - y, y - 5*z], A=AffineSpace(R))";
    assert_eq!(shown(line, &[])["projective"], false);
    let conic = "A.<x,y,z> = AffineSpace(QQ, 3)\nC = Curve(x^2 + y^2 - 5*z^2)";
    assert_eq!(shown(conic, &[])["projective"], true);
    chowder(&["show", "-e", "R.<x,y> = QQ[]\nC = Curve(y^2 - x^3 - 1, twist=5)"]).fails(2, "twist");
}

#[test]
fn weights_and_number_fields_survive_every_export() {
    let cases = [
        (AT_INFINITY, &["--weights", "y=3"][..]),
        (RAMIFIED_SET, &[]),
        (RAMIFIED_SET, &["--weights", "v=2"]),
    ];
    for (system, flags) in cases {
        let wanted = shown(system, flags);
        for format in ["", "singular", "macaulay2", "sage", "latex"] {
            let format = if format.is_empty() { &[][..] } else { &["--format", format] };
            let text = chowder(&[&["show", "-e", system], flags, format].concat()).exits(0).stdout;
            let back = piped(&["show", "-", "--json"], &*text).exits(0).json();
            for field in ["weights", "generator", "projective"] {
                assert_eq!(back[field], wanted[field], "{field} of\n{text}");
            }
        }
    }
}

#[test]
fn a_mark_stands_beside_other_sentences() {
    let field = shown("# The first equation defines a number field. Mine\na^2 - 7, x - a", &[]);
    assert_eq!(field["generator"], "a");
    let space = "# The variables are homogeneous coordinates of weights 2, 1. Mine\ny - x^2";
    assert_eq!(shown(space, &[])["weights"], json!([2, 1]));
}

#[test]
fn weights_are_refused_by_name_where_they_are_wrong_or_of_no_use() {
    let run = |command: &str, weights: &str| -> Run {
        chowder(&[command, "-e", AT_INFINITY, "--weights", weights])
    };
    for command in ["show", "primes", "reduction"] {
        run(command, "y=0").fails(2, "positive");
        run(command, "y=-3").fails(2, "positive");
        run(command, "w=3").fails(2, "names no variable");
    }
    run("decompose", "y=3").fails(2, "weights");
    run("basis", "y=3").fails(2, "--weights");
    chowder(&["decompose", "-e", AT_INFINITY, "--projective", "--smooth"])
        .fails(2, "--weights y=1");
    let through_the_vertex = ["primes", "-e", "y^2 = x^3 + z^6", "--weights", "x=2,y=3"];
    assert_eq!(chowder(&through_the_vertex).fails(2, "weight 1 vanishes").stdout, "");
    lists("y^2 = x^3 + z^6", &["--weights", "x=2,y=3", "--smooth"], &["2", "3"]);
}

#[test]
fn a_singular_point_that_only_changes_its_chart_is_no_change() {
    let curve = "y^2 = (5*x - 1)^2*(x^3 + x + 1)";
    lists(curve, &COMPLETE, &["31"]);
    let found = diagnose(&[&["-e", curve, "-p", "5"], &COMPLETE[..]].concat());
    assert_eq!(
        (&found["verdict"], &found["changes"][0]["forced"]),
        (&json!("unlucky"), &json!(true))
    );
    // Two singular points over Q, 1/5 and 2/5, meet at infinity.
    let meeting = "y^2 = (5*x - 1)^2*(5*x - 2)^2*(x^2 + 1)";
    let found = diagnose(&[&["-e", meeting, "-p", "5"], &COMPLETE[..]].concat());
    assert_eq!((&found["verdict"], &found["chart"]), (&json!("bad"), &json!("x")));
    assert_eq!(primes("y^2 = x^2*(x^2 + 1)*(x - 3)", &COMPLETE)["degrees"], json!([1, 0, 0]));
    assert_eq!(primes("y^2 = x^2*z*(x - z)^2*(x + z)", &COMPLETE)["degrees"], json!([2, 0, 0]));
}

#[test]
fn a_trace_on_a_chart_stands_for_the_whole_curve() {
    let trace = chowder(&[&["trace", "-e", AT_INFINITY, "-p", "3"], &COMPLETE[..]].concat()).stdout;
    piped(&["replay", "-", "--verify"], &*trace).exits(0);
    assert_eq!(piped(&["trace", "-", "--projective", "--smooth"], &*trace).exits(0).stdout, trace);
    assert_eq!(piped(&["diagnose", "-", "--json"], &*trace).exits(1).json()["chart"], "x");
    assert_eq!(
        piped(&["diagnose", "-", "-p", "41", "--json"], &*trace).exits(1).json()["chart"],
        "h"
    );
    for command in [&["primes"][..], &["reduction", "-p", "0"]] {
        let found = piped(&[command, &["-", "--json"]].concat(), &*trace).exits(0).json();
        assert_eq!(found["bad"], json!(["2", "3", "41", "293"]));
    }
    let moved = trace.replace("unit: \"x\"", "unit: \"h\"");
    piped(&["replay", "-", "--verify"], moved).fails(2, "not the chart that it names");
}

#[test]
fn a_prime_that_only_ramifies_is_not_bad() {
    lists("K<s> := QuadraticField(7);\nE := EllipticCurve([K | 0, 0, 1, -1, 0]);", &[], &["37"]);
    // Its discriminant is -432·(1 + s)^2, and 1 + s has the norm -6.
    lists("K<s> := QuadraticField(7);\nE := EllipticCurve([0, 1 + s]);", &[], &["2", "3"]);
    lists(RAMIFIED_SET, &[], &["2", "3"]);
    let changes = |p: &str, more: &[&str]| {
        let found = diagnose(&[&["-e", RAMIFIED_SET, "-p", p], more].concat());
        let term = |change: &Json| json!([change["kind"], change["degree"], change["forced"]]);
        json!([found["verdict"], Json::from_iter(list(&found["changes"]).iter().map(term))])
    };
    let both = json!(["bad", [["merged", 2, true], ["merged", 1, false]]]);
    assert_eq!(changes("2", &[]), both);
    assert_eq!(changes("2", &["--no-steps"]), both);
    assert_eq!(changes("7", &[]), json!(["unlucky", [["merged", 2, true]]]));
    assert_eq!(changes("7", &["--no-steps"]), json!(["not_bad", [["merged", 2, true]]]));
    let trace = chowder(&["trace", "-e", RAMIFIED_SET, "-p", "7"]).exits(0).stdout;
    piped(&["replay", "-", "--verify"], trace).exits(0);

    // Modulo 23, a^3 - a - 1 has one double root.
    let uneven = "K.<a> = NumberField(x^3 - x - 1)\nR.<u,v> = K[]\nI = R.ideal([u*v - a])";
    lists(uneven, &[], &[]);
    lists(uneven, &["--projective", "--smooth"], &[]);
}

#[test]
fn a_prime_at_which_the_generator_may_not_give_the_integers_is_undecided() {
    let found = primes(GOLDEN, &[]);
    assert_eq!(
        json!([found["bad"], found["undecided"], found["bad_complete"]]),
        json!([["31"], ["2"], false])
    );
    for more in [&[][..], &["--no-steps"]] {
        let run = chowder(&[&["diagnose", "-e", GOLDEN, "-p", "2"], more].concat()).exits(3);
        assert!(run.stdout.starts_with("2 is undecided: it divides a denominator"), "{run:#?}");
    }
    let trace = chowder(&["trace", "-e", GOLDEN, "-p", "2"]).exits(3).stdout;
    piped(&["replay", "-", "--verify"], trace).exits(0);
    let lead = "K.<a> = NumberField(1000003*x^2 - 2)\nR.<u> = K[]\nI = R.ideal([u - 1])";
    assert_eq!(primes(lead, &[])["undecided"], json!(["1000003"]));
    let apart = "K.<s> = QuadraticField(5)\nR.<u> = K[]\nI = R.ideal([u - 1])";
    assert_eq!(primes(apart, &["--nonzero", "(1 + s)/2"])["undecided"], json!(["2"]));
}

#[test]
fn a_list_says_what_holds_over_q_and_where_there_is_a_solution() {
    let cases = [
        (
            "x^2 + x + 1, x - 1",
            "there is no solution",
            false,
            &["3"][..],
            "only in characteristic 3.",
        ),
        ("x, x - 1", "there is no solution", false, &[], "no solution in any characteristic."),
        ("x^2 + x + 1, x != 1", "the set is 2 points", true, &["3"], "every characteristic but 3."),
        ("x^2 + x + 1", "the set is 2 points", true, &[], "in every characteristic."),
        ("6*x - 1, y^2 - 5", "the set is 2 points", true, &["2", "3"], "but 2 and 3."),
        (
            "35*x, 35*x*y - 35",
            "there is no solution",
            false,
            &["5", "7"],
            "characteristics 5 and 7.",
        ),
    ];
    for (system, opening, in_zero, except, sentence) in cases {
        assert_eq!(primes(system, &[])["solvable"], json!({"in_zero": in_zero, "except": except}));
        let text = chowder(&["primes", "-e", system]).exits(0).stdout;
        assert!(
            text.starts_with(&format!("Over Q {opening}.\n")) && text.contains(sentence),
            "{text}"
        );
    }
    let first_line =
        |arguments: &[&str]| chowder(arguments).exits(0).stdout.lines().next().unwrap().to_owned();
    let nodal = ["primes", "-e", "y^2 = x^3 - 3*x + 2", "--vars", "x,y", "--smooth"];
    assert_eq!(first_line(&nodal), "Over Q the set is singular at (1, 0).");
    assert_eq!(
        first_line(&["primes", "-e", CONDUCTOR_11, "--range", "2..20"]),
        "Over Q the set is smooth."
    );
    assert_eq!(
        first_line(&["basis", "-e", "5*x, x - 1"]),
        "Over Q the equations have no solution."
    );

    // On the first chart the point is gone modulo 5, and on the second it is still there.
    let moved = primes("5*x - z, y", &["--weights", "y=2"]);
    assert_eq!((&moved["bad"], &moved["solvable"]["except"]), (&json!([]), &json!([])));
    let excluded = primes("5*x - z, y", &["--weights", "y=2", "--nonzero", "z"]);
    assert_eq!(excluded["solvable"], json!({"in_zero": true, "except": ["5"]}));
}
