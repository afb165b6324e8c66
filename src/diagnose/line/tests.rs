//! The forms in factors and on a line against the expanded ones, which are found without either.

use std::fs;
use std::path::Path;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use serde_json::Value as Json;

use super::{LineFactor, Patience, Reading};
use crate::algebra::chow::{self, ChowForm};
use crate::algebra::dice::Dice;
use crate::algebra::factor::integral::{primitive, product};
use crate::control::Control;
use crate::decompose::Role;
use crate::describe::Section;
use crate::diagnose::reduction::tests::random_system;
use crate::diagnose::{Analysis, FateKind, Options};
use crate::system::System;
use crate::trace::{Port, Side, Status, Trace};

/// How much has been compared.
#[derive(Debug, Default)]
struct Tally {
    products: usize,
    lines: usize,
    kinds: Vec<FateKind>,
}

fn determinant(rows: &[Vec<i64>], columns: &[usize]) -> BigInt {
    let Some((row, rest)) = rows.split_first() else { return 1.into() };
    let term = |place: usize| {
        let mut others = columns.to_vec();
        let entry = row[others.remove(place)] * if place.is_even() { 1 } else { -1 };
        if entry == 0 { BigInt::ZERO } else { determinant(rest, &others) * entry }
    };
    (0..columns.len()).map(term).sum()
}

/// By putting the line's matrix into each bracket. A projective set stands for its cone.
fn on_the_line(form: &ChowForm, section: &Section, is_projective: bool) -> Vec<BigInt> {
    let bracket = |bracket: &Vec<u16>| {
        let shifted = bracket.iter().map(|&j| usize::from(j) + usize::from(is_projective));
        let columns: Vec<_> = is_projective.then_some(0).into_iter().chain(shifted).collect();
        let [at_0, at_1] = [0, 1].map(|t| {
            let mut last = section.parameter.clone();
            last[0] -= t;
            determinant(&[&section.hyperplanes[..], &[last]].concat(), &columns)
        });
        [at_0.clone(), at_1 - at_0]
    };
    let mut sum = vec![BigInt::ZERO; form.degree() + 1];
    for (monomial, c) in &form.terms {
        let term = monomial.iter().fold(vec![c.clone()], |all, it| product(&all, &bracket(it)));
        sum.iter_mut().zip(term).for_each(|(total, c)| *total += c);
    }
    sum
}

/// Empty for 0.
fn monic(mut f: Vec<BigInt>, trace: &Trace) -> Vec<BigInt> {
    while f.pop_if(|c| trace.prime.divides(c)).is_some() {}
    let inverse = f.last().and_then(|lead| lead.modinv(&trace.prime.get().clone().into()));
    f.iter().map(|c| trace.prime.least_residue(&(c * inverse.as_ref().unwrap()))).collect()
}

fn on<T>(side: Side, [rational, modular]: [T; 2]) -> T {
    if side == Side::Rational { rational } else { modular }
}

fn expanded(trace: &Trace, port: &Port, side: Side) -> Option<ChowForm> {
    let value = trace.value(on(side, [port.rational, port.modular]));
    if value.degree == 0 {
        return Some(ChowForm::one());
    }
    value.details.as_ref()?.form.expanded().cloned()
}

fn check_line(trace: &Trace, port: &Port, reading: &Reading, tally: &mut Tally) {
    let Reading { section, restriction, .. } = reading;
    let in_factors = |side| {
        let factors = restriction.factors.iter();
        let power = |it: &LineFactor| on(side, [it.powers.rational, it.powers.modular]);
        let each = factors.flat_map(|it| vec![&it.coefficients; power(it)]);
        monic(each.fold(vec![1.into()], |all, f| product(&all, f)), trace)
    };
    let plain = |side| {
        Some(on_the_line(&expanded(trace, port, side)?, section, trace.system.is_projective))
    };
    assert!(restriction.rational.is_some() || !restriction.awaits_modular);
    if let Some(over_z) = restriction.over_z() {
        assert_eq!(over_z.len() - 1, trace.value(port.rational).degree);
        assert_eq!(monic(over_z.clone(), trace), in_factors(Side::Rational));
        if let Some(plain) = plain(Side::Rational) {
            assert_eq!(primitive(&plain), primitive(&over_z), "{section:?}");
            tally.lines += 1;
        }
    }
    if let Some(plain) =
        plain(Side::Modular).filter(|_| !restriction.awaits_modular).map(|f| monic(f, trace))
    {
        assert_eq!(restriction.is_fit(), plain.len() == restriction.degrees.modular + 1);
        if !plain.is_empty() && restriction.has_modular {
            assert_eq!(plain, in_factors(Side::Modular), "{section:?}");
        }
    }
}

/// No accident is named as a change: each factor that differs has a fate among those it is given.
fn check_labels(port: &Port, reading: &Reading, fates: &[FateKind], tally: &mut Tally) {
    let restriction = &reading.restriction;
    assert_eq!(reading.is_judged(), restriction.is_fit() && !reading.has_slipped());
    for factor in restriction.factors.iter().filter(|it| it.differs()) {
        let kinds = reading.kinds(factor);
        if !reading.is_judged() || (kinds.is_empty() && reading.may_have_slipped()) {
            assert_eq!(kinds, []);
            continue;
        }
        assert_ne!(port.status, Status::Same);
        // What such an output takes in from the call's other one is new to it.
        let takes_in = port.slot.is_some_and(|it| matches!(it.role, Role::Zero | Role::Dropped));
        let has = |kind: &FateKind| fates.contains(kind) || (takes_in && *kind == FateKind::New);
        assert!(kinds.iter().any(has), "{kinds:?} for {fates:?}");
        tally.kinds.extend(kinds.first().filter(|_| kinds.len() == 1));
    }
    if let Some(escaped) = reading.escaped() {
        assert_eq!(escaped > 0, fates.contains(&FateKind::Escaped));
        let has_hyperplanes = !reading.section.hyperplanes.is_empty();
        assert!(has_hyperplanes || reading.lost() <= escaped);
    }
}

/// Gives the kinds of its fates, if it has any.
fn check_factors(
    analysis: &Analysis,
    trace: &Trace,
    port: &Port,
    tally: &mut Tally,
) -> Option<Vec<FateKind>> {
    let control = &Control::default();
    let found = analysis.factorisation(trace, port.slot?, false, control).unwrap()?;
    let n = trace.system.dimension();
    let dimension = trace.value(port.rational).dimension;
    let kept = found.fates.iter().filter(|it| it.fate.is_kept);
    let rational = found.factors.iter().map(|it| Some((it.form.as_ref()?, 1)));
    let modular = kept.flat_map(|it| &it.fate.landings).map(|it| Some((it.form.as_ref()?, 1)));
    let sides: [(_, _, Option<Vec<_>>); 2] = [
        (Side::Rational, None, rational.collect()),
        (Side::Modular, Some(&trace.prime), modular.collect()),
    ];
    for (side, prime, factors) in sides {
        if let Some(whole) = expanded(trace, port, side) {
            let factors = factors.expect("a factor is no larger than the whole");
            assert_eq!(chow::product(n, dimension, &factors, prime, control).unwrap(), whole);
            tally.products += usize::from(factors.len() > 1);
        }
    }
    Some(found.fates.iter().map(|it| it.fate.kind).collect())
}

/// On the result, and on the outputs of the first divergence.
fn check(system: &System, p: &str, tally: &mut Tally) {
    println!("{} at {p}", system.as_given());
    let control = &Control::default();
    let analysis = Analysis::new(system.clone(), Options::default());
    let trace = &analysis.trace(&p.parse().unwrap(), control).unwrap();
    let first = trace.events.iter().find(|event| event.is_origin());
    for port in trace.results.iter().chain(first.iter().flat_map(|event| &event.outputs)) {
        if (trace.value(port.rational).degree + trace.value(port.modular).degree).is_zero() {
            continue;
        }
        let fates = check_factors(&analysis, trace, port, tally);
        let first_variable = Vec::from_iter((0..=system.variables.len()).map(|j| (j == 1).into()));
        for parameter in [None, Some(&first_variable[..])] {
            let early = analysis.line(trace, port, parameter, Patience::OneSide, control).unwrap();
            check_line(trace, port, &early, &mut Tally::default());
            let reading = analysis.line(trace, port, parameter, Patience::Judged, control).unwrap();
            check_line(trace, port, &reading, tally);
            if let Some(fates) = fates.as_deref().or((port.status == Status::Same).then_some(&[])) {
                check_labels(port, &reading, fates, tally);
            }
        }
    }
}

#[test]
fn on_the_corpus_the_factors_and_the_lines_are_those_of_the_expanded_forms() {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/corpus"));
    let paths = files.unwrap().map(|entry| entry.unwrap().path());
    let tally = &mut Tally::default();
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "ms")) {
        let system = fs::read_to_string(&path).unwrap().parse().unwrap();
        let expected = fs::read_to_string(path.with_extension("json")).unwrap();
        let expected: Json = serde_json::from_str(&expected).unwrap();
        let cases = expected["primes"].as_object().unwrap().iter();
        for (p, _) in cases.filter(|(p, case)| *p == "2" || case["verdict"] != "good") {
            check(&system, p, tally);
        }
    }
    assert!(tally.products >= 100 && tally.lines >= 500, "{tally:?}");
    for kind in [FateKind::New, FateKind::Merged, FateKind::Swallowed, FateKind::Escaped] {
        assert!(tally.kinds.contains(&kind), "no factor is {kind:?}");
    }
}

#[test]
fn a_line_inside_what_is_absorbed_shows_nothing_new() {
    // Modulo 3 the cone becomes two planes, and the first line that is tried lies in z = 0.
    let tally = &mut Tally::default();
    check(&"x*(3*x^2 - y*z), (3*x + z)*(x + z - 1)".parse().unwrap(), "3", tally);
    assert!(tally.kinds.contains(&FateKind::Absorbed));
}

#[test]
fn so_they_are_on_random_systems_at_tiny_primes_in_either_space() {
    let dice = &mut Dice::new(5);
    let tally = &mut Tally::default();
    for p in [2, 2, 3, 5].repeat(4) {
        let system: System = random_system(p, dice).parse().unwrap();
        let p = &p.to_string();
        check(&system, p, tally);
        check(&system.clone().with_nonzero("x").unwrap(), p, tally);
        check(&system.in_projective_space().unwrap(), p, tally);
    }
    assert!(tally.products >= 20 && tally.lines >= 100, "{tally:?}");
}
