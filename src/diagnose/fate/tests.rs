//! The fates against the Chow forms and the balance, which are found without them.

use num_traits::Zero;

use super::{Evaluation, Fate, FateKind};
use crate::algebra::chow::{ChowForm, quotient_modulo};
use crate::algebra::dice::Dice;
use crate::algebra::sparse::Polynomial;
use crate::control::Control;
use crate::describe::ValueOnSet;
use crate::diagnose::reduction::tests::random_system;
use crate::diagnose::{Analysis, Options};
use crate::system::System;
use crate::trace::{ChangeKind, Port, Status, StoredForm, Total, Trace, ValueId, balance};

fn run(system: System, p: u32) -> (Analysis, Trace) {
    let analysis = Analysis::new(system, Options::default());
    let trace = analysis.trace(&p.to_string().parse().unwrap(), &Control::default()).unwrap();
    (analysis, trace)
}

fn fates(analysis: &Analysis, trace: &Trace, port: &Port) -> Vec<Fate> {
    analysis
        .fates(trace, port.slot.unwrap(), true, trace.limits.max_terms, &Control::default())
        .unwrap()
        .unwrap()
}

fn degree_modulo_p(fate: &Fate) -> usize {
    match fate.kind {
        FateKind::Same => fate.degree_over_q(),
        _ => fate.degree_of_landings(),
    }
}

/// What the landings leave of a value's form, with these powers. Nothing if a form is not known.
fn cofactor(
    trace: &Trace,
    id: ValueId,
    fates: &[Fate],
    power: fn(&Fate) -> usize,
) -> Option<ChowForm> {
    let StoredForm::Expanded(form) = &trace.value(id).details.as_ref()?.form else { return None };
    let mut divisors = Vec::new();
    for fate in fates.iter().filter(|fate| power(fate) > 0) {
        fate.landings.first()?;
        for landing in &fate.landings {
            divisors.push((landing.form.as_ref()?, power(fate)));
        }
    }
    let n = trace.system.dimension();
    let quotient = quotient_modulo(n, form, &divisors, &trace.prime, &Control::default());
    Some(quotient.unwrap().expect("the landings divide the form"))
}

fn totals(fate: &Fate, dimension: usize) -> Vec<Total> {
    let over_q = fate.degree_over_q();
    let place = degree_modulo_p(fate);
    let terms = match fate.kind {
        FateKind::New => vec![(ChangeKind::Appeared, place)],
        FateKind::Escaped => vec![(ChangeKind::Escaped, over_q)],
        FateKind::Excluded => vec![(ChangeKind::Excluded, over_q)],
        FateKind::Swallowed => {
            vec![(ChangeKind::Swallowed, place), (ChangeKind::Merged, over_q - place)]
        }
        _ => vec![(ChangeKind::Merged, over_q - place)],
    };
    let total = |(kind, degree)| Total::of(kind, dimension, degree);
    terms.into_iter().filter_map(total).collect()
}

/// Checks every output that differs. Returns the kinds that were seen, and how many forms.
fn check(system: System, p: u32) -> (Vec<FateKind>, usize) {
    let (analysis, trace) = run(system, p);
    let mut kinds = Vec::new();
    let mut forms = 0;
    let degrees = |port: &Port| [port.rational, port.modular].map(|id| trace.value(id).degree);
    let outputs = trace.events.iter().flat_map(|event| &event.outputs);
    for port in outputs.filter(|port| port.status != Status::Same) {
        let fates = fates(&analysis, &trace, port);
        let context = format!("{} at {p}, {:?}", trace.system.as_given(), port.slot);
        let kept = fates.iter().filter(|fate| fate.is_kept).map(degree_modulo_p).sum();
        assert_eq!(
            [fates.iter().map(Fate::degree_over_q).sum::<usize>(), kept],
            degrees(port),
            "{context}"
        );
        if let Some(rest) = cofactor(&trace, port.rational, &fates, |fate| fate.multiplicity) {
            let mut brackets = rest.terms.iter().flat_map(|term| &term.0);
            assert!(brackets.all(|bracket| bracket[0] > 0), "not at infinity: {context}");
            forms += 1;
        }
        if let Some(rest) = cofactor(&trace, port.modular, &fates, |fate| fate.is_kept.into()) {
            assert_eq!(rest.terms, [(Vec::new(), 1.into())], "{context}");
        }
        kinds.extend(fates.iter().map(|fate| fate.kind));
    }
    let mut terms = Vec::new();
    for (dimension, port) in trace.results.iter().enumerate().filter(|it| degrees(it.1) != [0; 2]) {
        let fates = fates(&analysis, &trace, port);
        let recorded = Fate::recorded(&trace, dimension).unwrap_or_default();
        let sum = |fates: &[Fate]| balance(fates.iter().flat_map(|fate| totals(fate, dimension)));
        assert_eq!(sum(&recorded), sum(&fates), "{} at {p}", trace.system.as_given());
        for (index, fate) in fates.iter().enumerate() {
            terms.extend(totals(fate, dimension));
            if index == 0 {
                check_history_and_values(&analysis, &trace, port, fate);
            }
        }
    }
    assert_eq!(balance(terms), trace.balance(), "{} at {p}", trace.system.as_given());
    (kinds, forms)
}

/// A component of the result goes back to a cut, unless it is the whole space, and solves F1.
fn check_history_and_values(analysis: &Analysis, trace: &Trace, port: &Port, fate: &Fate) {
    let slot = port.slot.unwrap();
    let control = &Control::default();
    let history = analysis.history(trace, slot, &fate.identity(), control).unwrap();
    let is_all = trace.value(port.rational).dimension == trace.system.dimension();
    assert!(history.reaches_result && (is_all || !history.turns.is_empty()));
    let values =
        analysis.evaluate(trace, slot, fate, &trace.system.polynomials[0], control).unwrap();
    for Evaluation { component, value, norm } in values.rational {
        assert!(norm.is_none_or(|norm| norm.is_zero()));
        let zero = ValueOnSet::Remainder(Polynomial::default(), 1.into());
        assert!(value == zero || value == ValueOnSet::Zeros(component.degree), "{value:?}");
    }
    for Evaluation { component, value, .. } in values.modular {
        match value {
            ValueOnSet::Remainder(rest, _) => assert!(trace.prime.divides(&rest.content())),
            ValueOnSet::Zeros(degree) => assert_eq!(degree, component.degree),
        }
    }
}

#[test]
fn the_fates_factor_both_forms_and_add_up_to_the_balance() {
    let dice = &mut Dice::new(2);
    let mut cases: Vec<_> = [2, 3, 5].into_iter().map(|p| (random_system(p, dice), p)).collect();
    let chosen = [
        "x^2 - 7*x + 10, y - x - 1, x != 0",
        "5*x^2*y - x*y + z, z*(5*y^2 - x)",
        "x*y, y*(y-5), x",
    ];
    cases.extend(chosen.map(|text| (text.to_owned(), 5)));
    let mut kinds = Vec::new();
    let mut forms = 0;
    for (text, p) in cases {
        let found = check(text.parse().unwrap(), p);
        kinds.extend(found.0);
        forms += found.1;
    }
    kinds.sort();
    kinds.dedup();
    assert_eq!(kinds.len(), 7, "only {kinds:?}");
    assert!(forms >= 20, "only {forms} forms");
}

/// For two fates of every output.
fn check_every_history(system: System, p: u32) {
    let (analysis, trace) = run(system, p);
    let is_filled =
        |port: &&Port| trace.value(port.rational).degree + trace.value(port.modular).degree > 0;
    for port in trace.events.iter().flat_map(|event| &event.outputs).filter(is_filled) {
        for fate in fates(&analysis, &trace, port).iter().take(2) {
            let slot = port.slot.unwrap();
            let identity = fate.identity();
            let history = analysis.history(&trace, slot, &identity, &Control::default()).unwrap();
            for &step in &history.turns {
                let outputs = trace.event(step).outputs.iter().filter(is_filled);
                let mut there = outputs.flat_map(|port| fates(&analysis, &trace, port));
                let has_kin = there.any(|fate| history.kin.contains(&fate.identity()));
                assert!(has_kin, "{} at {p}: {slot:?} at {step}", trace.system.as_given());
            }
        }
    }
}

#[test]
fn every_turn_of_a_history_shows_some_of_its_kin() {
    let dice = &mut Dice::new(4);
    for p in [3, 7, 32003] {
        let system: System = random_system(p, dice).parse().unwrap();
        check_every_history(system.clone(), p);
        check_every_history(system.in_projective_space().unwrap().with_nonzero("x").unwrap(), p);
    }
}

#[test]
fn so_they_do_on_small_systems_of_the_corpus_and_on_other_sets() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/corpus");
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "ms"));
    paths.sort();
    let systems = paths.iter().map(|it| std::fs::read_to_string(it).unwrap().parse().unwrap());
    let is_small = |system: &System| {
        system.polynomials.iter().map(|f| f.degree().max(1)).product::<usize>() <= 8
    };
    let mut forms = 0;
    for (system, p) in systems.filter(is_small).zip([2, 3, 5, 7].into_iter().cycle()) {
        forms += check(system, p).1;
    }
    let dice = &mut Dice::new(3);
    for p in [5, 4294967291] {
        let system: System = random_system(p, dice).parse().unwrap();
        forms += check(system.clone().with_nonzero("x + y").unwrap(), p).1;
        forms += check(system.in_projective_space().unwrap().with_nonzero("x").unwrap(), p).1;
    }
    assert!(forms > 50, "only {forms} forms");
}
