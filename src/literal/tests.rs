use std::path::Path;

use serde_json::Value;

use super::procedures::{LineValue, NoValue, Worksheet};
use super::variables::PaperVariables;
use super::*;
use crate::algebra::expanded::{Expanded, ExpandedRing};
use crate::control::Control;
use crate::decompose::{Op, Shape};
use crate::error::Error;
use crate::read::parse_polynomial;
use crate::system::System;

fn system(text: &str) -> System {
    text.parse().unwrap()
}

/// Each system of the corpus with its name and its answers.
fn corpus() -> Vec<(String, System, Value)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/corpus");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ms"));
    paths.sort();
    let entry = |path: &Path| {
        let read = |extension| std::fs::read_to_string(path.with_extension(extension)).unwrap();
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        (name, system(&read("ms")), serde_json::from_str(&read("json")).unwrap())
    };
    paths.iter().map(|path| entry(path)).collect()
}

/// Checks every call's degrees, normal position and the final charts.
fn assert_answers(name: &str, system: &System, printed: &PrintedEngine, answers: &Value) {
    let v = printed.variables;
    let n = system.variables.len();
    let calls = Shape::of(system).calls();
    for (index, call) in calls.enumerate() {
        let outputs = &printed.rational.records[index].outputs;
        let compared = &outputs[..call.op.compared().len()];
        let degrees: Vec<_> = compared.iter().map(|form| v.degree(form)).collect();
        assert_eq!(Value::from(degrees), answers["calls"][index], "{name}, step {}", index + 1);
        for form in outputs {
            assert!(v.in_normal_position(form, call.k), "{name}, step {}", index + 1);
            assert_eq!(&form.terms()[0].1, form.denominator(), "{name}, step {}", index + 1);
        }
    }
    for (r, chart) in answers["charts"].as_object().into_iter().flatten() {
        let r: usize = r.parse().unwrap();
        let names = (0..=r).flat_map(|i| (r + 1..=n).map(move |j| format!("a{i}_{j}")));
        let expected = parse_polynomial(chart.as_str().unwrap(), &Vec::from_iter(names)).unwrap();
        let found = printed.chart(&printed.rational.results.as_ref().unwrap()[r], r, None).unwrap();
        assert!(found == expected || found == -&expected, "{name}, dimension {r}");
    }
}

#[test]
fn the_small_systems_of_the_corpus_get_their_chow_forms() {
    let control = Control::default();
    let in_space = ["plane-and-point", "plane-line-point", "skew-lines", "swallowed"];
    let mut count = 0;
    for (name, system, answers) in corpus() {
        let n = system.variables.len();
        let mut degrees = system.polynomials.iter().map(|f| f.degree());
        if n == 1 || (n == 2 && degrees.all(|d| d <= 2)) || in_space.contains(&name.as_str()) {
            assert_answers(
                &name,
                &system,
                &PrintedEngine::new(&system, &control).unwrap(),
                &answers,
            );
            count += 1;
        }
    }
    assert_eq!(count, 33);
}

#[test]
#[ignore = "a survey of the reach, which takes minutes"]
fn every_system_of_the_corpus_is_answered_or_refused() {
    let control = Control::default();
    for (name, system, answers) in corpus() {
        let start = std::time::Instant::now();
        let outcome = PrintedEngine::new(&system, &control);
        print!("{name}: {} variables, {:.2?}: ", system.variables.len(), start.elapsed());
        match outcome {
            Ok(printed) => {
                assert_answers(&name, &system, &printed, &answers);
                println!("answered");
            }
            Err(Error::Limit(why)) => println!("{why}"),
            Err(error) => panic!("{error}"),
        }
    }
}

#[test]
fn b_is_the_identity_unless_a_set_of_the_run_needs_another() {
    let control = Control::default();
    let b = |text| PrintedEngine::new(&system(text), &control).unwrap().coordinates.b;
    assert_eq!(b("x - 5*y"), [[1, 0], [0, 1]]);
    assert_eq!(b("x - 1, y"), [[1, 1], [0, 1]]);
    assert_eq!(b("x*(x + y)*(x - y)"), [[1, 2], [0, 1]]);
}

#[test]
fn a_zero_input_is_undefined() {
    let control = Control::default();
    let ring = ExpandedRing::new(None, &control);
    let variables = PaperVariables { n: 1 };
    let zero = Expanded::zero();
    let point = Expanded::variable(variables.u(0, 0));
    let gcd = NoValue::Undefined("the GCD of 0 and 0");
    let mut sheet = Worksheet::new(&ring, variables);
    assert_eq!(sheet.union_chow(&zero, &point), Err(gcd.clone()));
    assert_eq!(sheet.separate_hypersurface_chow(&zero, 0, &zero), Err(gcd.clone()));
    // The origin does not meet X1 = 0 properly, and counted twice it has no Chow form.
    let x = Expanded::variable(variables.x(1));
    assert_eq!(sheet.intersection_chow(&point, 0, &x), Err(gcd));
    let twice = ring.mul(&point, &point).unwrap();
    let by_zero = NoValue::Undefined("a division by det M0 = 0");
    assert_eq!(sheet.intersection_chow(&twice, 0, &x), Err(by_zero));
}

#[test]
fn the_last_block_cancels() {
    let control = Control::default();
    let printed = PrintedEngine::new(&system("x^2 + 3*y^2 - x - 2, x*y - 7"), &control).unwrap();
    let before = &printed.rational;
    let ring = ExpandedRing::new(None, &control);
    let v = printed.variables;
    let shape = Shape::plain(2, 2);
    let step = |k, op| shape.step(crate::decompose::Call { i: 1, k, op, l: None }) - 1;
    let conic = &before.records[step(1, Op::SeparateHypersurface)].outputs[1];
    let hyperbola = ring.mul(&Expanded::variable(v.x(1)), &Expanded::variable(v.x(2))).unwrap();
    let mut sheet = Worksheet::new(&ring, v);
    sheet.last_block = Some(procedures::LastBlock::Variables);
    let q = sheet.degree_d_chow_form(conic, 1, &ring.sub(&hyperbola, &ring.constant(7)).unwrap());
    let lines = &before.records[step(0, Op::Intersection)].lines;
    let specialised = lines.iter().find(|line| line.name == "Q").unwrap();
    assert_eq!(specialised.value, LineValue::Polynomial(q.unwrap()));
}
