//! The fibres of a variety as JSON.

use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use super::{decimals, remarks_with};
use crate::diagnose::{Finding, PrimeList, cleared};
use crate::fibre::{Coordinates, FibreComponent, Singularity, SpecialFibre};
use crate::system::System;
use crate::trace::Verdict;

/// For `reduction` without a prime.
pub fn bad_fibres(system: &System, list: &PrimeList) -> Json {
    let bad = list.findings.iter().filter(|finding| finding.verdict == Verdict::Bad);
    let listed = |finding: &Finding| match &finding.fibre {
        Some(found) => fibre(system, found),
        None => json!({
            "prime": finding.prime.to_string(),
            "singular_dimension": null,
            "points": null,
            "components": null,
            "semistable": null,
            "toric_rank": null,
        }),
    };
    let object = json!({
        "bad": decimals(list.with_verdict(Verdict::Bad)),
        "complete": list.bad_complete(),
        "complete_below": list.complete_below.as_ref().map(BigUint::to_string),
        "unfactored": decimals(&list.unfactored),
        "undecided": decimals(list.with_verdict(Verdict::Undecided)),
        "fibres": Json::from_iter(bad.map(listed)),
    });
    with_model(system, cleared(system, None, "list"), object)
}

/// For `reduction` with one.
pub fn one_fibre(system: &System, found: &SpecialFibre) -> Json {
    with_model(system, cleared(system, Some(&found.prime), "fibre"), fibre(system, found))
}

fn with_model(system: &System, cleared: Vec<String>, mut object: Json) -> Json {
    object["variables"] = json!(system.variables);
    object["weights"] = json!(system.weights());
    object["remarks"] = json!(remarks_with(system, cleared));
    object
}

fn fibre(system: &System, fibre: &SpecialFibre) -> Json {
    let points = |all: &Vec<_>| Json::from_iter(all.iter().map(|it| point(system, it)));
    let components = |all: &Vec<_>| Json::from_iter(all.iter().map(|it| component(system, it)));
    json!({
        "prime": fibre.prime.to_string(),
        "singular_dimension": fibre.singular_dimension.map_or(-1, |dimension| dimension as i64),
        "points": fibre.points.as_ref().map(points),
        "components": fibre.components.as_ref().map(components),
        "semistable": fibre.is_semistable,
        "toric_rank": fibre.toric_rank,
    })
}

fn point(system: &System, point: &Singularity) -> Json {
    let position = point.position.as_ref();
    let modulus = position.and_then(|position| position.modulus_text(system));
    json!({
        "degree": point.degree,
        "coordinates": position.map(|position| position.texts(system)),
        "generator": modulus.as_ref().map(|_| Coordinates::symbol(system)),
        "modulus": modulus,
        "length": point.length,
        "type": point.kind.map(|kind| kind.to_string()),
        "split": point.is_split,
        "regular": point.is_regular,
        "thickness": point.thickness,
    })
}

fn component(system: &System, component: &FibreComponent) -> Json {
    json!({
        "degree": component.degree,
        "multiplicity": component.multiplicity,
        "conjugates": component.conjugates,
        "equation": component.equation.text(&system.variables),
    })
}
