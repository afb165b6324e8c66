//! What the commands print, and how they refuse bad input.

use serde_json::json;

use crate::support::{chowder, diagnose, in_project, json, piped};

const CONIC: &str = "x^2 - 5*y";
const POINTS: &str = "x^2 - 5*y, x*y - 1";

#[test]
fn json_has_the_documented_fields() {
    let shown = json(&["show", "-e", "x^2/2 - 5/2*y"]);
    assert_eq!(shown["variables"], json!(["x", "y"]));
    assert_eq!(shown["characteristic"], "0");
    assert_eq!(shown["polynomials"], json!([[["1", [2, 0]], ["-5", [0, 1]]]]));
    assert_eq!(shown["multipliers"], json!(["2"]));

    let part = &json(&["decompose", "-e", CONIC])["components"][0];
    assert_eq!((&part["dimension"], &part["degree"]), (&json!(1), &json!(2)));
    assert_eq!((&part["equations"], &part["equations_complete"]), (&json!([CONIC]), &json!(true)));
    assert_eq!(part["chow_form"], "5*[0,1]*[1,2] - [0,2]^2");
    assert!(part.get("slice").is_none());

    let slice = &json(&["decompose", "-e", "x^2 - 5", "--slice"])["components"][0]["slice"];
    let expected = json!({
        "hyperplanes": [], "parameter": "x", "q": "T^2 - 5", "numerators": ["10"], "modulus": null,
        "symbol": "T", "generator": null,
    });
    assert_eq!(slice, &expected);

    let found = diagnose(&["-e", CONIC, "-p", "5"]);
    let first = json!({"step": 5, "i": 0, "k": 1, "op": "intersection", "l": null, "causes": ["collision"]});
    assert_eq!(found["degrees"], json!({"rational": [0, 2, 0], "modular": [0, 1, 0]}));
    assert_eq!((&found["first_divergence"], &found["blame"]), (&first, &json!([5])));
    assert_eq!((&found["prime"], &found["nearest_good"]), (&json!("5"), &json!(["3", "7"])));
}

#[test]
fn text_for_people() {
    let corpus = |name: &str| in_project(&format!("tests/data/corpus/{name}.ms"));
    let commands = [
        ("show", "swallowed", ""),
        ("decompose", "plane-line-point", ""),
        ("decompose", "number-field", "--slice --max-terms 0"),
        ("diagnose", "swallowed", "-p 7"),
        ("diagnose", "swallowed", "-p 5"),
        ("diagnose", "heals", "-p 5"),
        ("diagnose", "heals-then-breaks", "-p 5"),
        ("diagnose", "same-degrees", "-p 5"),
        ("diagnose", "same-degrees", "-p 5 --format markdown"),
        ("primes", "heals-then-breaks", "--range 2..100"),
    ];
    let transcript = commands.map(|(command, name, flags)| {
        let path = corpus(name);
        let arguments =
            [command, path.to_str().unwrap()].into_iter().chain(flags.split_whitespace());
        let run = chowder(&arguments.collect::<Vec<_>>());
        let output = run.stdout.replace(env!("CARGO_PKG_VERSION"), "VERSION");
        format!("$ chowder {command} {name}.ms {flags}\n{output}{}", run.stderr)
    });
    insta::assert_snapshot!("text", transcript.join("\n"));
}

#[test]
fn what_show_prints_reads_back() {
    let shown = chowder(&["show", "-e", "x^2/3 = y, 6*x*y"]).exits(0).stdout;
    assert!(shown.contains("multiplied by 3"), "{shown}");
    let again = piped(&["show", "-", "--json"], shown).exits(0).json();
    assert_eq!(
        again["polynomials"],
        json(&["show", "-e", "x^2 - 3*y", "-e", "6*x*y"])["polynomials"]
    );
}

#[test]
fn the_characteristic_of_a_file_is_the_default_prime() {
    let file = "x,y\n5\nx^2-5*y\n";
    let run = piped(&["diagnose", "-", "--json"], file).fails(1, "integers written");
    assert_eq!(run.json()["prime"], "5");
    piped(&["diagnose", "-", "-p", "7"], file).exits(0);
    let degrees = |flags: &[&str]| {
        piped(&[&["decompose", "-", "--json"], flags].concat(), file).exits(0).json()["degrees"]
            .clone()
    };
    assert_eq!((degrees(&[]), degrees(&["-p", "0"])), (json!([0, 1, 0]), json!([0, 2, 0])));
}

#[test]
fn bad_input_is_named() {
    let cases: [(&[&str], &str); 20] = [
        (&["diagnose", "-e", POINTS, "-p", "6"], "6 is not prime"),
        (&["diagnose", "-e", POINTS, "-p", "1"], "1 is not prime"),
        (&["diagnose", "-e", POINTS, "-p", "-5"], "not prime"),
        (&["diagnose", "-e", POINTS, "-p", "five"], "not prime"),
        (&["diagnose", "-e", POINTS, "-p", "11!+1"], "or not written like 101 or 2^7-1"),
        (&["decompose", "-e", POINTS, "-p", "2^11-1"], "2047 is not prime"),
        (&["diagnose", "-e", POINTS], "a prime is needed; give one with -p"),
        (&["diagnose", "-p", "5"], "name a file"),
        (&["show", "absent\x1b[2J.ms"], "cannot read absent[2J.ms: no such file"),
        (&["diagnos", "file.ms", "-p", "5"], "no command; the commands are diagnose"),
        (&["show", "."], "cannot read .: is a directory"),
        (&["show", "-e", "x^2 + * y"], ":1:7"),
        (&["show", "file.ms", "-e", "x"], "cannot be used with"),
        (&["show", "-e", "x", "--limit", "speed=3"], "the limits are memory, size"),
        (&["show", "-e", "x", "--timeout", "soon"], "a number of seconds"),
        (&["primes", "-e", "x", "--range", "9..2"], "ends before it starts"),
        (&["primes", "-e", "x", "--range", "100"], "as in 2..1000"),
        (&["decompose", "-e", "x*y", "--dimension", "0"], "no part has dimension 0"),
        (&["-e", POINTS, "-p", "5"], "needs a terminal; without one, run `chowder diagnose"),
        (&["-e", POINTS], "run `chowder primes"),
    ];
    for (arguments, words) in cases {
        assert_eq!(chowder(arguments).fails(2, words).stdout, "");
    }
}

#[test]
fn limits_are_named_and_can_be_raised() {
    piped(&["show", "-", "--limit", "size=4"], "x + y").fails(3, "--limit size");
    piped(&["show", "-", "--limit", "size=1K"], "x + y").exits(0);
    chowder(&["show", "-e", "x^200000"]).fails(3, "--limit degree");
    chowder(&["show", "-e", "x^200000", "--limit", "degree=200000,memory=1G"]).exits(0);
}

#[test]
fn an_extra_that_fails_does_not_cost_the_verdict() {
    let trace = chowder(&["trace", "-e", POINTS, "-p", "5"]).exits(0).stdout;
    let found = piped(&["diagnose", "-", "--json", "--limit", "memory=1"], trace).exits(1).json();
    assert_eq!((&found["verdict"], &found["nearest_good"]), (&json!("bad"), &json!([])));
    assert!(found["missing"][0].as_str().unwrap().contains("nearest good primes"), "{found}");
}

#[test]
fn help_completions_and_the_manual_cover_every_command() {
    let version = chowder(&["--version"]).exits(0).stdout;
    assert_eq!(version.trim(), format!("chowder {}", env!("CARGO_PKG_VERSION")));
    let manual = chowder(&["manual"]).exits(0).stdout;
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| chowder(&["completions", shell]).exits(0).stdout);
    for command in
        ["diagnose", "primes", "decompose", "trace", "replay", "show", "bounds", "completions"]
    {
        assert!(chowder(&[command, "--help"]).exits(0).stdout.contains("Example"), "{command}");
        assert!(manual.contains(&format!("CHOWDER {}", command.to_uppercase())), "{command}");
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
}

#[test]
fn every_answer_about_a_prime_names_the_denominators_that_it_divides() {
    let told = |arguments: &[&str], words: &str| {
        let arguments = [arguments, &["-e", "y^2 - x^3/15 - 1"]].concat();
        let text = chowder(&arguments).stdout;
        let json = chowder(&[&arguments[..], &["--json"]].concat()).stdout;
        [text, json].map(|answer| answer.contains(&format!("F1 as written has no {words}")))
    };
    for command in ["primes", "basis", "reduction"] {
        assert_eq!(told(&[command], "reduction modulo a prime that divides 15"), [true; 2]);
    }
    let commands: [&[&str]; 5] =
        [&["diagnose"], &["diagnose", "--no-steps"], &["basis"], &["reduction"], &["decompose"]];
    for command in commands {
        assert_eq!(told(&[command, &["-p", "5"]].concat(), "reduction modulo 5"), [true; 2]);
        assert_eq!(told(&[command, &["-p", "7"]].concat(), "reduction"), [false; 2]);
    }
}

#[test]
fn every_factor_that_is_shown_is_prime() {
    let path = in_project("benches/systems/gerdt-85.ms");
    let text = diagnose(&[path.to_str().unwrap(), "-p", "3"]).to_string();
    let products = text.split([' ', ',', '"']).filter(|word| word.contains('·'));
    let factors = products.flat_map(|product| product.split('·'));
    let base = |power: &str| power.trim_matches(['-', '.']).split('^').next()?.parse::<u64>().ok();
    let bases: Vec<_> = factors.filter_map(base).collect();
    assert!(bases.contains(&43) && bases.contains(&131), "{bases:?}");
    assert!(bases.iter().all(|&base| chowder::Prime::new(base).is_ok()), "{bases:?}");
}
