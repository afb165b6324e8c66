//! Gröbner bases, against answers from Singular.

use std::fs;
use std::time::Duration;

use chowder::{Analysis, Error, MonomialOrder, Prime, System};
use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use crate::support::{Entry, Run, chowder, in_project, json, list, over_folder, piped, text};

fn over_bases(check: impl Fn(&Entry, &[&str]) + Sync) {
    over_folder("bases", 17, |entry| {
        let flags = list(&entry.answers["flags"]).iter().map(text);
        check(entry, &Vec::from_iter(["basis", &entry.path].into_iter().chain(flags)));
    });
}

fn basis(arguments: &str) -> Run {
    chowder(&Vec::from_iter(["basis"].into_iter().chain(arguments.split(' '))))
}

fn sorted(exponents: &Json) -> Vec<Vec<u64>> {
    let mut all: Vec<Vec<u64>> = serde_json::from_value(exponents.clone()).unwrap();
    all.sort();
    all
}

#[test]
fn verdicts_and_leading_monomials() {
    over_bases(|entry, command| {
        let analysis = Analysis::new(fs::read_to_string(&entry.path).unwrap().parse().unwrap());
        let order = command[3].parse().unwrap();
        let over_q = &entry.answers["leading"];
        for (p, row) in entry.primes() {
            assert_eq!(analysis.basis_reduces(&p.parse().unwrap(), order).unwrap(), row["reduces"]);
            let run = chowder(&[command, &["-p", p, "--json"]].concat());
            let found = run.exits((row["reduces"] == false).into()).json();
            assert_eq!(found["reduces"], row["reduces"], "{command:?} {p}");
            assert_eq!(sorted(&found["leading"]["rational"]), sorted(over_q), "{command:?}");
            let modular = row.get("leading").unwrap_or(over_q);
            assert_eq!(sorted(&found["leading"]["modular"]), sorted(modular), "{command:?} {p}");
        }
    });
}

#[test]
fn lists_and_scans() {
    over_bases(|entry, command| {
        let failing = entry.primes().filter(|(_, row)| row["reduces"] == false);
        let failing: Vec<&str> = failing.map(|(p, _)| p).collect();
        let tabulated = |found: &Json| -> Vec<String> {
            let listed = list(&found["primes"]).iter().map(text);
            listed.filter(|&p| entry.answers["primes"].get(p).is_some()).map(String::from).collect()
        };
        let whole = entry.answers.get("all_primes");
        let time = if whole.is_some() { "3600" } else { "0" };
        let found = json(&[command, &["--factor-time", time]].concat());
        assert_eq!(tabulated(&found), failing, "{command:?}");
        if let Some(whole) = whole {
            assert_eq!(
                (&found["primes"], &found["complete"]),
                (whole, &json!(true)),
                "{command:?}"
            );
        }
        let scanned = json(&[command, &["--range", "2..99"]].concat());
        assert_eq!(
            tabulated(&scanned),
            Vec::from_iter(failing.into_iter().filter(|p| p.len() < 3))
        );
        assert_eq!(scanned["complete"], true);
    });
}

/// At 41 and 1433, which divide no denominator, Singular finds a curve and 16 solutions for 14.
#[test]
fn the_primes_of_a_fusion_ring() {
    let path = in_project("benches/fusion-ring.ms");
    let found = json(&["basis", path.to_str().unwrap(), "--factor-time", "3600"]);
    let primes = ["2", "3", "5", "7", "19", "29", "41", "139", "577", "1433"];
    assert_eq!((&found["primes"], &found["complete"]), (&json!(primes), &json!(true)));
}

/// The crate lifts with the primes just below 2^23, and msolve with those just above 2^30.
#[test]
fn coefficients_that_aim_at_the_primes_of_a_lift() {
    let walk = |start: u32, next: fn(&Prime) -> Option<Prime>| {
        std::iter::successors(Prime::new(start).ok(), next).take(40).collect::<Vec<_>>()
    };
    for mut primes in [walk(8_388_593, Prime::previous), walk(1_073_741_827, |p| Some(p.next()))] {
        primes.sort();
        let n: BigUint = primes.iter().map(Prime::get).product();
        let cases = [
            (format!("x + y, x + y + {n}*y"), vec!["x".to_owned(), "y".to_owned()], true),
            (format!("x*y - 1, x*y - 1 - {n}"), vec!["1".to_owned()], true),
            (
                format!("x^2 + {n}*x + 1, x - x + y"),
                vec![format!("x^2 + {n}*x + 1"), "y".to_owned()],
                false,
            ),
            (
                format!("x + y - 1, x + y + {n}*y - 2"),
                vec![format!("x - {}/{n}", &n - 1u8), format!("y - 1/{n}")],
                true,
            ),
        ];
        for (equations, elements, fails) in cases {
            let analysis =
                Analysis::new(equations.parse().unwrap()).with_factor_time(Duration::MAX);
            let found = analysis.diagnose_basis(&primes[0], MonomialOrder::Grevlex).unwrap();
            assert_eq!((found.rational_basis(), found.reduces()), (Some(elements), !fails));
            let listed = analysis.basis_primes(MonomialOrder::Grevlex).unwrap();
            assert!(listed.is_complete());
            assert_eq!(listed.primes(), if fails { &primes[..] } else { &[] }, "{equations}");
        }
    }
}

#[test]
fn what_it_says() {
    let mut said = String::new();
    for arguments in [
        "-e 5*x+y -p 5 --show",
        "-e x^2,x*y+7*x,y^2 -p 7",
        "-e x^2-5,y-x -p 5",
        "-e x^2-5*y,x*y-1 -p 5 --order lex --show",
        "-e x-1,x-8 -p 7",
        "-e x*(5*x-1),x*(5*x-1)*(x+5*y),y -p 5 --order deglex",
        "-e x+y^2,z-y^3 -p 2^127-1 --order lex",
        "-e (2^127-1)*x-y,y^2-1 -p 2^127-1",
        "-e 5*x,5*y -p 5 --show",
        "-e x^2,x*y+7*x,y^2 --threads 1",
        "-e 6*x-y,y^2-1 --range 3..100",
        "-e (2^521-1)*(2^607-1)*x-y --factor-time 0",
        "-e 5*x+y -p 5 --show --json",
        "-e 5*x+y --json",
    ] {
        let run = basis(arguments);
        said += &format!(
            "$ chowder basis {arguments}\n{}{}[{}]\n\n",
            run.stderr,
            run.stdout,
            run.status.unwrap()
        );
    }
    insta::assert_snapshot!(said);
}

#[test]
fn the_first_failure_is_the_first_even_if_it_is_mended() {
    // F1 fails, F2 mends that, and F3 fails again.
    let found = basis("-e 5*x+y,x,5*z-1 -p 5 --json --timeout 3600").exits(1).json();
    assert_eq!(found["first_failure"], 1);
    assert_eq!(basis("-e 5*x+y,x -p 5 --json").exits(0).json()["first_failure"], Json::Null);
    assert_eq!(
        basis("-e x,5*x+y,5*z-1 -p 5 --json --timeout 3600").exits(1).json()["first_failure"],
        3
    );
}

#[test]
fn a_large_extra_is_sought_only_with_a_timeout() {
    for (arguments, field, value) in [
        ("-e x^300-2 -p 7", "set_bad", json!(false)),
        (
            "-e 7*x^200-1 -p 7 --order lex",
            "denominators",
            json!([{"leading": [200], "denominator": "7"}]),
        ),
    ] {
        let without = basis(&format!("{arguments} --json")).json();
        assert_eq!(without[field], Json::Null);
        assert!(text(&without["missing"][0]).contains("only with a --timeout"), "{without}");
        let with = basis(&format!("{arguments} --json --timeout 3600")).json();
        assert_eq!((&with[field], &with["missing"]), (&value, &json!([])));
    }
}

/// The basis of its first six equations outgrows any memory.
#[test]
fn the_search_for_the_first_failure_ends_where_the_matrices_grow_large() {
    let path = in_project("benches/fusion-ring.ms");
    let found = chowder(&["basis", path.to_str().unwrap(), "-p", "41", "--json"]).exits(1).json();
    assert_eq!(found["first_failure"], Json::Null);
    assert!(found["explanation"].to_string().contains("up to F5"), "{found}");
    assert!(
        found["missing"].to_string().contains("fails is made only with a --timeout"),
        "{found}"
    );
}

#[test]
fn a_degree_in_lex_is_that_of_the_set() {
    let found = json(&["basis", "-e", "x - y^3", "-p", "2", "--order", "lex", "--timeout", "3600"]);
    assert_eq!(found["size"]["rational"], json!({"dimension": 1, "degree": "3"}));
}

#[test]
fn the_characteristic_of_a_file_is_the_prime_unless_a_list_is_asked_for() {
    let run =
        |flags: &[&str]| piped(&[&["basis", "-", "--json"], flags].concat(), "x,y\n5\n5*x+y\n");
    assert_eq!(run(&[]).exits(1).json()["prime"], "5");
    for flags in [&["-p", "0"], &["--range", "2..9"], &["--factor-time", "9"]] {
        assert_eq!(run(flags).exits(0).json()["primes"], json!(["5"]));
    }
}

/// Each case is `=== title`, the input, and `--> ` with `lex`, `lex: y, x` or `refused: words`.
#[test]
fn the_order_is_that_of_the_file() {
    let cases = format!("\n{}", fs::read_to_string(in_project("tests/data/orders.txt")).unwrap());
    let mut wrong = Vec::new();
    for case in cases.split("\n=== ").skip(1) {
        let (title, rest) = case.split_once('\n').unwrap();
        let (input, expected) = rest.trim_end().rsplit_once("\n--> ").unwrap();
        let system: System = input.parse().unwrap_or_else(|error| panic!("{title}: {error}"));
        let is_right = match (system.order(), expected.split_once(": ")) {
            (Err(error), Some(("refused", words))) => error.to_string().contains(words),
            (Ok(order), Some((name, names))) => {
                order.name() == name && system.variables().join(", ") == names
            }
            (found, _) => found.is_ok_and(|order| order.name() == expected),
        };
        wrong.extend((!is_right).then(|| format!("{title}: {:?}", system.order())));
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn a_flag_overrides_the_order_and_a_trace_keeps_it() {
    let script = |order: &str| format!("ring r = 0,(x,y),{order}; ideal I = x + 5*y^2;");
    let run = |input: &str, flags: &[&str]| {
        piped(&[&["basis", "-", "-p", "5", "--json"], flags].concat(), input)
    };
    for order in ["lp", "wp(1,2)"] {
        let trace = piped(&["trace", "-", "-p", "5"], script(order)).exits(0).stdout;
        for input in [&script(order), &trace] {
            assert_eq!(run(input, &["--order", "dp"]).exits(1).json()["order"], "grevlex");
            match order {
                "lp" => assert_eq!(run(input, &[]).exits(0).json()["order"], "lex"),
                _ => _ = run(input, &[]).fails(2, "the order wp(1,2)"),
            }
        }
    }
}

#[test]
fn bad_input_is_named() {
    for (arguments, words) in [
        ("-e x --order revlex", "the orders are grevlex, deglex and lex"),
        ("-e x --nonzero x", "--nonzero does not go with `basis`"),
        ("-e x --projective", "--projective does not go"),
        ("-e x --smooth -p 3", "--smooth does not go"),
        ("-e x --no-steps", "--no-steps"),
        ("-e x --engine literal", "--engine"),
        ("-e x --show", "--show needs a prime"),
        ("-e x -p 0 --show", "--show needs a prime"),
        ("-e x -p 3 --range 2..9", "leave out -p"),
        ("-e x -p 3 --factor-time 1", "leave out -p"),
        ("-e x -p 9", "9 is not prime"),
        ("-e x/y-1", "inequations or denominators"),
    ] {
        basis(arguments).fails(2, words);
    }
    chowder(&["diagnose", "-e", "x", "-p", "3", "--order", "lex"]).fails(2, "--order");
    let katsura = in_project("benches/systems/katsura-7.ms");
    chowder(&["basis", katsura.to_str().unwrap(), "-p", "7", "--limit", "memory=1M"])
        .fails(3, "--limit memory");
}

#[test]
fn the_library_lists_primes_and_changes() {
    let analysis = Analysis::new("x*(x-5)*(x-1)*(x-8), x*(x-6)".parse().unwrap());
    let listed = |primes: chowder::Primes| {
        assert!(primes.is_complete() && primes.unfactored().is_empty());
        json!(Vec::from_iter(primes.primes().iter().map(Prime::to_string)))
    };
    let told = json(&["primes", "-e", "x*(x-5)*(x-1)*(x-8), x*(x-6)"]);
    assert_eq!(listed(analysis.bad_primes().unwrap()), told["bad"]);
    assert_eq!(listed(analysis.unlucky_primes().unwrap()), json!(["2", "3", "7"]));
    let changes = analysis.changes(&Prime::new(5u8).unwrap()).unwrap();
    assert_eq!(Vec::from_iter(changes.iter().map(|change| change.kind().name())), ["appeared"]);
    assert!(analysis.changes(&Prime::new(7u8).unwrap()).unwrap().is_empty());

    let hurried = Analysis::new("x^2 - 5*y, x*y - 1".parse().unwrap()).with_timeout(Duration::ZERO);
    assert!(!hurried.bad_primes().unwrap().is_complete());
    assert!(!hurried.basis_primes(MonomialOrder::Lex).unwrap().is_complete());
}

#[test]
fn errors_of_the_library_name_no_flags() {
    let system = |text: &str| text.parse::<System>().unwrap();
    let katsura = || {
        Analysis::new(system(
            &fs::read_to_string(in_project("benches/systems/katsura-7.ms")).unwrap(),
        ))
    };
    let p = Prime::new(32003u32).unwrap();
    let order = MonomialOrder::Grevlex;
    let field = "K.<a> = QuadraticField(2)\nR.<x,y> = K[]\nI = R.ideal(x - a*y)";
    let mut errors: Vec<Option<Error>> = vec![
        katsura().with_timeout(Duration::ZERO).verdict(&p).err(),
        katsura().with_memory_limit(1000).verdict(&p).err(),
        katsura().with_memory_limit(1000).decompose(None).err(),
        katsura().with_memory_limit(1000).basis_reduces(&p, order).err(),
        Analysis::new(system("x, x - 1")).singular_locus().err(),
        Analysis::new(system("x*y, x*z")).singular_locus().err(),
        Analysis::new(system("x/y")).basis_primes(order).err(),
        system("x - y").with_nonzero("z").err(),
        Analysis::new(system(field)).reduction().err(),
        Analysis::new(system("y^2 = x^3")).reduction().err(),
        system("x - y").with_weights(&[("z", 2)]).err(),
        system("ring r = 0,(x,y),ds; ideal I = x;").order().err(),
    ];
    let readings = fs::read_dir(in_project("tests/data/readings")).unwrap();
    for cases in readings.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()) {
        let refused = cases
            .split("\n=== ")
            .filter_map(|case| case.split_once('\n')?.1.split_once("\n--> refused"));
        errors.extend(refused.filter_map(|(input, _)| input.parse::<System>().err()).map(Some));
    }
    assert!(errors.len() > 100);
    for (number, error) in errors.into_iter().enumerate() {
        let message = error.unwrap_or_else(|| panic!("case {number} is no error")).to_string();
        // Lines that begin with a space quote the input.
        let mut own = message.lines().filter(|line| !line.starts_with(' '));
        assert!(!own.any(|line| line.contains("--") || line.contains("`chowder ")), "{message}");
    }
}

/// In each system the sums of rows cancel, if their multipliers are the same in every run.
#[test]
fn no_seed_loses_an_equation_to_the_sums_of_rows() {
    let ties = |lead: &str, constants: &[u64]| {
        Vec::from_iter(constants.iter().map(|c| format!("{lead} - {c}"))).join(", ")
    };
    let word = [1, 407_864_600, 1_872_473_116, 2, 1, 1];
    let wide = [1, 1282006460163122395, 6865309391969333452, 18164405922675141661, 2];
    let plane = [1, 453_416, 428_244, 2, 339_016, 736_433, 3];
    let cases = [
        (ties("x", &word), "2147483659"),
        // Here they are in the second matrix.
        (ties("x^2", &word) + ", y - 1, y - 1", "2147483659"),
        (ties("x", &wide), "18446744073709551557"),
        (ties("x + y + z", &plane), "1048583"),
    ];
    for ((system, p), seed) in cases.iter().flat_map(|case| ["1", "2", "3"].map(|it| (case, it))) {
        let flags = ["-e", system, "-p", p, "--seed", seed];
        let run = |command: &[&str]| json(&[command, &flags].concat());
        assert_eq!(run(&["basis"])["reduces"], true, "{system}");
        assert_eq!(run(&["decompose"])["components"], json!([]), "{system}");
        assert_eq!(run(&["diagnose", "--no-steps"])["verdict"], "not_bad", "{system}");
    }
}
