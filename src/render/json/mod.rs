//! Results as JSON. Scripts depend on these fields: add to them, but change none.

mod basis;
mod fibre;
mod ranges;

pub use basis::{basis, basis_primes};
pub use fibre::{bad_fibres, one_fibre};
use num_bigint::BigUint;
use serde::{Serialize, Serializer};
use serde_json::{Value as Json, json};

use super::outcome::verdict_name;
use super::report::{Diagnosis, blame_path};
use super::{form, smooth};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::decompose::Call;
use crate::diagnose::{Decomposition, Finding, Outcome, Part, PrimeList, Ranges, cleared};
use crate::system::System;
use crate::trace::{
    Cause, Change, Component, Doubt, Event, Explanation, Port, Scene, Share, Slice, StoredForm,
    Total, Trace, ValueId, Verdict,
};

/// For `show`. It is written term by term, since a system can be large.
pub fn system(system: &System) -> impl Serialize {
    #[derive(Serialize)]
    struct Shown<'a> {
        variables: &'a [String],
        characteristic: String,
        polynomials: Vec<JsonTerms<'a>>,
        multipliers: Vec<String>,
        nonzero: Vec<JsonTerms<'a>>,
        projective: bool,
        weights: Option<&'a [u32]>,
        generator: Option<&'a String>,
        smooth: bool,
        labels: Vec<String>,
        remarks: Vec<String>,
    }
    Shown {
        variables: &system.variables,
        characteristic: characteristic(system.characteristic.as_ref()),
        polynomials: system
            .polynomials
            .iter()
            .map(|f| JsonTerms(f, system.variables.len()))
            .collect(),
        multipliers: decimals(&system.multipliers),
        nonzero: system.nonzero.iter().map(|g| JsonTerms(g, system.variables.len())).collect(),
        projective: system.is_projective,
        weights: system.weights(),
        generator: system.generator().map(|j| &system.variables[j]),
        smooth: system.smooth.is_some(),
        labels: (0..system.polynomials.len()).map(|i| system.label(i)).collect(),
        remarks: remarks(system),
    }
}

/// A polynomial in so many variables, as [coefficient, exponents] pairs.
struct JsonTerms<'a>(&'a Polynomial, usize);

impl Serialize for JsonTerms<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.0.terms().iter().map(|(monomial, coefficient)| {
                (coefficient.to_string(), monomial.exponents(self.1))
            }),
        )
    }
}

/// Which set is meant.
fn question(system: &System) -> Json {
    let system = system.whole();
    let mut object = json!({
        "nonzero": Vec::from_iter(system.inequations()),
        "projective": system.is_projective,
        "smooth": system.smooth.is_some(),
    });
    if let Some(weights) = system.weights() {
        object["weights"] = json!(weights);
    }
    object
}

/// The variable that is 1 on it.
fn chart(system: &System) -> Option<&String> {
    system.affine_chart.as_ref().map(|chart| &chart.whole.variables[chart.unit])
}

/// How the input was read, and what the answer does not show.
fn remarks(system: &System) -> Vec<String> {
    [system.notes(), smooth::limits(system)].concat()
}

fn remarks_with(system: &System, more: Vec<String>) -> Vec<String> {
    [remarks(system), more].concat()
}

pub fn decomposition(system: &System, found: &Decomposition) -> Json {
    let cleared = found.prime.as_ref().map(|prime| cleared(system, Some(prime), "result"));
    json!({
        "variables": system.variables,
        "question": question(system),
        "characteristic": characteristic(found.prime.as_ref()),
        "degrees": found.degrees,
        "components": Json::from_iter(found.parts.iter().map(part)),
        "remarks": remarks_with(system, cleared.unwrap_or_default()),
        "missing": Vec::from_iter(super::text::missing(found)),
    })
}

fn part(part: &Part) -> Json {
    let details = &part.details;
    let equations = details.equations.as_ref();
    let (form, box_count) = match &details.form {
        StoredForm::Expanded(form) => (Some(form::brackets(form)), None),
        StoredForm::TooLarge { box_count } => (None, Some(box_count.to_string())),
    };
    let is_irreducible = matches!(&details.components[..], [one] if one.degree == part.degree);
    let factor = |(index, one)| {
        let own = details.factors.get(index).or(is_irreducible.then_some(&details.form));
        let mut object = component(one);
        object["chow_form"] = json!(own.and_then(StoredForm::expanded).map(form::brackets));
        object
    };
    let mut object = json!({
        "dimension": part.dimension,
        "degree": part.degree,
        "equations": equations.map_or(&[][..], |equations| &equations.generators),
        "equations_complete": equations.is_some_and(|equations| equations.complete),
        "chow_form": form,
        "box_count": box_count,
        "made_of": Json::from_iter(details.components.iter().enumerate().map(factor)),
        "made_of_complete": details.components.iter().map(|one| one.degree).sum::<usize>() == part.degree,
        "normal_position": details.normal_position,
    });
    if let Some(found) = &details.slice {
        object["slice"] = slice(found);
    }
    object
}

fn component(component: &Component) -> Json {
    json!({
        "dimension": component.dimension,
        "degree": component.degree,
        "point": component.point,
        "equations": component.equations.generators,
        "equations_complete": component.equations.complete,
    })
}

fn slice(slice: &Slice) -> Json {
    json!({
        "hyperplanes": slice.hyperplanes,
        "parameter": slice.parameter,
        "q": slice.q,
        "numerators": slice.numerators,
        "modulus": slice.extension.as_ref().map(|extension| &extension.1),
        "symbol": slice.symbol,
        "generator": slice.extension.as_ref().map(|extension| &extension.0),
    })
}

/// For `diagnose`. The calls are written one by one, since there can be millions.
pub fn diagnosis(diagnosis: &Diagnosis) -> impl Serialize {
    #[derive(Serialize)]
    struct Whole<'a> {
        #[serde(flatten)]
        conclusions: Json,
        calls: Calls<'a>,
    }
    Whole { conclusions: conclusions(diagnosis), calls: Calls(diagnosis.trace) }
}

struct Calls<'a>(&'a Trace);

impl Serialize for Calls<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.events.iter().map(|one| event(self.0, one)))
    }
}

fn conclusions(diagnosis: &Diagnosis) -> Json {
    let trace = diagnosis.trace;
    let degrees = diagnosis.degrees();
    let first = trace.first_divergence.map(|step| trace.event(step));
    let explanations = trace
        .events
        .iter()
        .flat_map(|event| event.explanations.iter().map(|found| explanation(event.step, found)));
    let remarks = remarks_with(&trace.system, trace.remarks.clone());
    let changes = trace.changes.iter().chain(diagnosis.changes_without_steps());
    json!({
        "prime": trace.prime.to_string(),
        "verdict": diagnosis.verdict().name(),
        "changes": Json::from_iter(changes.map(change)),
        "variables": trace.system.variables,
        "question": question(&trace.system),
        "chart": chart(&trace.system),
        "fibre": trace.fibre,
        "doubt": trace.doubt.map(Doubt::words),
        "degrees": {"rational": degrees.rational, "modular": degrees.modular},
        "first_divergence": first.map(|event| origin(event.step, event.call, &event.causes)),
        "blame": trace.blame,
        "blame_path": blame_path(trace),
        "heals_after": trace.heals_after,
        "explanations": Json::from_iter(explanations),
        "remarks": remarks,
        "literal": trace.printed.as_ref().map(|printed| &printed.report),
        "nearest_good": decimals(diagnosis.nearest_good),
        "missing": diagnosis.missing,
    })
}

/// For `diagnose --no-steps`. What only steps can tell is empty.
pub fn outcome(system: &System, outcome: &Outcome, missing: &[String]) -> Json {
    json!({
        "prime": outcome.prime.to_string(),
        "verdict": verdict_name(outcome),
        "changes": Json::from_iter(outcome.changes.iter().map(change)),
        "variables": system.variables,
        "question": question(system),
        "chart": chart(system),
        "fibre": outcome.fibre,
        "doubt": outcome.doubt.map(Doubt::words),
        "degrees": {"rational": outcome.degrees.rational, "modular": outcome.degrees.modular},
        "first_divergence": null,
        "blame": [],
        "blame_path": [],
        "heals_after": null,
        "explanations": [],
        "remarks": remarks_with(system, cleared(system, Some(&outcome.prime), "verdict")),
        "literal": null,
        "nearest_good": [],
        "missing": missing,
        "calls": [],
    })
}

fn change(change: &Change) -> Json {
    json!({
        "kind": change.kind.name(),
        "dimension": change.dimension,
        "degree": change.degree,
        "forced": change.is_forced,
        "step": change.step,
        "step_certain": change.is_certain,
        "text": change.text,
        "integer": change.integer,
        "direction": change.direction,
        "result": scene(&change.result),
        "at_step": scene(&change.source),
    })
}

fn scene(scene: &Scene) -> Json {
    let share = |share: &Share| {
        let mut object = component(&share.component);
        object["share"] = json!((share.degree > 0).then_some(share.degree));
        object
    };
    json!({
        "components": Json::from_iter(scene.components.iter().map(share)),
        "place": scene.place.as_ref().map(component),
        "host": scene.host.as_ref().map(component),
        "host_over_q": scene.host_over_q.as_ref().map(component),
        "inequation": scene.inequation,
    })
}

fn call(step: usize, call: Call) -> Json {
    json!({"step": step, "i": call.i, "k": call.k, "op": call.op.json_name(), "l": call.l})
}

fn origin(step: usize, at: Call, causes: &[Cause]) -> Json {
    let mut object = call(step, at);
    object["causes"] = causes.iter().map(|cause| cause.name()).collect();
    object
}

fn event(trace: &Trace, event: &Event) -> Json {
    let degrees = |side: fn(&Port) -> ValueId| {
        event.compared().iter().map(|port| trace.value(side(port)).degree).collect()
    };
    let mut object = match event.causes.is_empty() {
        true => call(event.step, event.call),
        false => origin(event.step, event.call, &event.causes),
    };
    object["rational"] = degrees(|port| port.rational);
    object["modular"] = degrees(|port| port.modular);
    object["status"] = event.compared().iter().map(|port| port.status.name()).collect();
    if !event.remarks.is_empty() {
        object["remarks"] = json!(event.remarks);
    }
    object
}

fn explanation(step: usize, explanation: &Explanation) -> Json {
    json!({
        "step": step,
        "cause": explanation.cause.name(),
        "text": explanation.text,
        "integer": explanation.integer,
        "at_step": explanation.scene.as_ref().map(scene),
        "culprits": Json::from_iter(explanation.culprits.iter().map(component)),
    })
}

pub fn primes(system: &System, list: &PrimeList, range: Option<&Ranges>) -> Json {
    let over_q = list.over_q.as_ref().filter(|over_q| over_q.unit.is_none());
    let solvable = |(in_zero, except): (bool, Vec<&Prime>)| json!({"in_zero": in_zero, "except": decimals(except)});
    let object = json!({
        "degrees": over_q.map(|over_q| &over_q.degrees),
        "solvable": list.solvable().map(solvable),
        "bad": decimals(list.with_verdict(Verdict::Bad)),
        "bad_complete": list.bad_complete(),
        "complete_below": list.complete_below.as_ref().map(BigUint::to_string),
        "unlucky": decimals(list.with_verdict(Verdict::Unlucky)),
        "unlucky_complete": list.unlucky_complete,
        "unfactored": decimals(&list.unfactored),
        "undecided": decimals(list.with_verdict(Verdict::Undecided)),
        "range": null,
        "variables": system.variables,
        "question": question(system),
        "findings": Json::from_iter(list.findings.iter().map(|one| finding(system, one))),
        "remarks": remarks_with(system, cleared(system, None, "list")),
    });
    ranges::with_ranges(object, &["bad_complete", "unlucky_complete"], range)
}

fn finding(system: &System, finding: &Finding) -> Json {
    let first = finding.first_divergence.map(|(step, call)| origin(step, call, &finding.causes));
    let total = |total: &Total| {
        let Total { kind, dimension, degree, is_forced } = total;
        let mut object = json!({"kind": kind.name(), "dimension": dimension, "degree": degree});
        if *is_forced {
            object["forced"] = true.into();
        }
        object
    };
    let is_unknown = finding.verdict == Verdict::Bad && finding.balance.is_empty();
    json!({
        "prime": finding.prime.to_string(),
        "verdict": finding.verdict.name(),
        "changes": (!is_unknown).then(|| Json::from_iter(finding.balance.iter().map(total))),
        "first_divergence": first,
        "chart": finding.unit.map(|unit| &system.variables[unit]),
        "doubt": finding.doubt.map(Doubt::words),
    })
}

fn characteristic(prime: Option<&Prime>) -> String {
    prime.map_or_else(|| "0".to_owned(), Prime::to_string)
}

pub fn decimals<T: ToString>(numbers: impl IntoIterator<Item = T>) -> Vec<String> {
    numbers.into_iter().map(|number| number.to_string()).collect()
}
