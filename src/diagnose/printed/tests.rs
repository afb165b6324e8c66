use super::*;
use crate::algebra::integer::Prime;
use crate::algebra::integer::testing::Numbers;
use crate::diagnose::{Analysis, Options, Wanted};
use crate::trace::{Details, Limits, Status, StoredForm, Verdict};

/// Products of few shared factors with small coefficients, so that components repeat, nest and
/// lie out of normal position.
fn random_system(numbers: &mut Numbers, n: usize) -> System {
    let names = &["x", "y", "z"][..n];
    let mut linear = || {
        let mut c = || [0, 0, 1, 1, -1, 2, 3, -5][numbers.below(8) as usize];
        let terms: String = names.iter().map(|name| format!("({})*{name} + ", c())).collect();
        format!("({terms}({}))", c())
    };
    let pool = [(); 4].map(|()| linear());
    let equation = |_| {
        let kind = numbers.below(6);
        let mut pick = || &pool[numbers.below(4) as usize];
        match (kind, n) {
            (0, _) | (1 | 2, 3) => pick().clone(),
            (1 | 2, 2) => format!("{}*{} + {}", pick(), pick(), pick()),
            (_, 1) => format!("{}*{}*({}^2 + {})", pick(), pick(), pick(), pick()),
            // Two planes that meet two others properly would take seconds.
            (_, 3) => format!("{}*{}", pool[0], pick()),
            _ => format!("{}*{}", pick(), pick()),
        }
    };
    let equations: Vec<_> = (0..3).map(equation).collect();
    format!("{}\n0\n{}", names.join(","), equations.join(",\n")).parse().unwrap()
}

#[test]
fn both_engines_give_the_same_form_at_every_call() {
    let control = Control::default();
    let mut numbers = Numbers::new(6);
    let prime = Prime::new(1_000_000_007u32).unwrap();
    let limits = Limits { max_terms: 100_000, max_degree: 0, ..Limits::default() };
    let wanted = Wanted::within(limits);
    let mut compared = 0;
    let mut moved = 0;
    for round in 0..35 {
        let n = [1, 2, 2, 2, 3][round % 5];
        let system = random_system(&mut numbers, n);
        let analysis = Analysis::new(system.clone(), Options::default());
        let trace = analysis.outline(&prime, &control).unwrap();
        let mut printed = PrintedEngine::new(&system, &control).unwrap();
        let modular = printed.modulo(&prime).unwrap();
        moved += usize::from(!printed.coordinates.is_unchanged());
        assert_eq!(first_wrong(&printed, &printed.rational, &trace, |port| port.rational), None);
        assert_eq!(first_wrong(&printed, &modular, &trace, |port| port.modular), None);
        let expanded = |prime, slot| match analysis.describe(prime, slot, wanted, &control) {
            Ok(Details { form: StoredForm::Expanded(form), .. }) => form,
            other => panic!("{other:?}"),
        };

        for (run, prime) in [(&printed.rational, None), (&modular, Some(&prime))] {
            for (event, record) in trace.events.iter().zip(&run.records) {
                let outputs = event.outputs.iter().zip(&record.outputs);
                for (port, form) in outputs.filter(|output| !output.1.is_constant()) {
                    let expected = expanded(prime, port.slot.unwrap());
                    let found = printed.in_brackets(form, event.call.k, prime).unwrap();
                    assert_eq!(found, expected, "round {round}, step {}", event.step);
                    compared += 1;
                }
            }
        }
        for (form, port) in printed.forms().unwrap().into_iter().zip(&trace.results) {
            let empty = trace.value(port.rational).degree == 0;
            assert_eq!(form, (!empty).then(|| expanded(None, port.slot.unwrap())));
        }
    }
    assert!(compared > 600 && moved > 5, "{compared} forms, {moved} changes of coordinates");
}

fn annotated(system: &System, p: u32) -> Trace {
    let control = Control::default();
    let analysis = Analysis::new(system.clone(), Options::default());
    let mut trace = analysis.outline(&Prime::new(p).unwrap(), &control).unwrap();
    annotate(system, &mut trace, &control).unwrap();
    trace
}

fn report(trace: &Trace) -> String {
    trace.printed.as_ref().unwrap().report.join("\n")
}

#[test]
fn at_tiny_primes_every_failure_has_a_reason_and_comes_no_later_than_a_divergence() {
    let mut numbers = Numbers::new(7);
    let mut failures = 0;
    for round in 0..36 {
        let system = random_system(&mut numbers, 1 + round % 4 / 2 + round % 4 / 3);
        let trace = annotated(&system, [2, 3, 5][round % 3]);
        let differs = |event: &&Event| event.lines.iter().any(|line| line.status != Status::Same);
        let departure = trace.events.iter().find(differs);
        let step = departure.map_or(usize::MAX, |event| event.step);
        assert!(step <= trace.first_divergence.unwrap_or(usize::MAX), "round {round}");
        if departure.is_some() {
            let sentence = &trace.printed.as_ref().unwrap().report[1];
            assert!(
                sentence.contains(&format!("step {step},")) && sentence.contains(": "),
                "{sentence}"
            );
            failures += 1;
        }
    }
    assert!((9..33).contains(&failures), "{failures}");
}

#[test]
fn each_way_to_fail_is_named() {
    let wild = include_str!("../../../tests/data/corpus/wild-multiplicity.ms");
    let leaving = include_str!("../../../tests/data/corpus/leaves-normal-position.ms");
    for (text, p, verdict, phrases) in [
        (wild, 3, Verdict::Good, &["step 5", "R ← gcd", "multiplicity 3", "[0, 0, 0]"][..]),
        (
            leaving,
            5,
            Verdict::Good,
            &["step 5", "lc(Q)", "leaves normal position", "still the true"],
        ),
        (wild, 5, Verdict::Good, &["every line"]),
        ("x^2 - 5*x", 5, Verdict::Bad, &["GCD grows from total degree 0 to 1", "merge"]),
        ("7*x^2 - 8*x + 1", 7, Verdict::Bad, &["step 1,", "degree of F1 drops"]),
        ("x, x + 3", 3, Verdict::Bad, &["GCD grows", "F2 vanishes"]),
        ("x + y, 6*x + y", 5, Verdict::Bad, &["F2 vanishes"]),
        ("x*y - 1, x", 5, Verdict::Good, &["B = [[1, 1], [0, 1]]", "X1 = x + y", "every line"]),
        ("x - y, (x - y)*(x + y) + x - 1", 2, Verdict::Good, &["every line"]),
    ] {
        let trace = annotated(&text.parse().unwrap(), p);
        assert_eq!(trace.verdict, verdict, "{text}");
        for phrase in phrases {
            assert!(report(&trace).contains(phrase), "{phrase}: {}", report(&trace));
        }
    }
}

#[test]
fn lines_show_both_sides() {
    let trace = annotated(&"x^2 - 5*x".parse().unwrap(), 5);
    let lines = &trace.event(5).lines;
    let shown = |name| {
        let line = lines.iter().find(|line| line.name == name).unwrap();
        (line.rational.text.as_str(), line.modular.text.as_str(), line.status)
    };
    assert_eq!(shown("Q"), ("U00^2 + 5*U00*U01", "U00^2", Status::Same));
    assert_eq!(shown("R"), ("1", "U00", Status::Differs));
    assert_eq!(shown("M0"), ("a*[[-U01]]", "a*[[-U01]]", Status::Same));
}

#[test]
fn a_large_system_is_refused_before_any_work() {
    let cyclic = include_str!("../../../tests/data/corpus/cyclic-5.ms").parse().unwrap();
    let Err(Error::Limit(why)) = check_reach(&cyclic) else { panic!("cyclic-5 is accepted") };
    assert!(why.advised.contains("--engine witness"), "{why}");
}
