//! The answers of `basis` as JSON.

use num_bigint::BigUint;
use serde_json::{Value as Json, json};

use super::decimals;
use super::ranges::with_ranges;
use crate::algebra::basis::MonomialOrder;
use crate::algebra::sparse::Monomial;
use crate::diagnose::{
    BasisAccount, BasisFinding, BasisList, Element, Extent, Flaw, Ranges, cleared,
};
use crate::render::basis as text;
use crate::system::System;
use crate::trace::Sides;

fn sides<T>(sides: &Sides<T>, write: impl Fn(&T) -> Json) -> Json {
    json!({"rational": write(&sides.rational), "modular": write(&sides.modular)})
}

/// `missing` has a sentence for each detail that is null because a limit was hit.
pub fn basis(system: &System, account: &BasisAccount, show: bool, missing: &[String]) -> Json {
    let exponents = |monomial: &Monomial| monomial.exponents(system.variables.len());
    let spoilt = |element: &Element| json!({"leading": exponents(&element[0].0), "denominator": element[0].1.to_string()});
    let size = |extent: &Extent| match extent {
        Extent::Empty => json!({"dimension": -1, "degree": "0"}),
        Extent::Set { dimension, degree } => {
            json!({"dimension": dimension, "degree": degree.to_string()})
        }
    };
    let mut object = json!({
        "order": account.order.name(),
        "prime": account.prime.to_string(),
        "reduces": account.reduces,
        "leading": sides(&account.leading, |all| all.iter().map(exponents).collect()),
        "gone": Json::from_iter(account.gone().into_iter().map(exponents)),
        "come": Json::from_iter(account.come().into_iter().map(exponents)),
        "denominators": account.spoilt().map(|all| Json::from_iter(all.into_iter().map(spoilt))),
        "size": account.extents.as_ref().map(|extents| sides(extents, size)),
        "first_failure": account.first_failure,
        "set_bad": account.is_bad,
        "variables": system.variables,
        "explanation": text::sentences(system, account),
        "missing": missing,
        "remarks": system.remarks,
    });
    if show {
        let written =
            |all: &Vec<Element>| Json::from_iter(all.iter().map(|it| text::element(system, it)));
        object["bases"] = sides(&account.elements, |all| all.as_ref().map(written).into());
    }
    object
}

pub fn basis_primes(
    system: &System,
    order: MonomialOrder,
    list: &BasisList,
    range: Option<&Ranges>,
) -> Json {
    let finding = |finding: &BasisFinding| {
        let reason = match finding.flaw? {
            Flaw::Denominator => "denominator",
            Flaw::Leading => "leading",
        };
        Some(json!({"prime": finding.prime.to_string(), "reason": reason}))
    };
    let below = &list.complete_below;
    let remarks = [system.remarks.clone(), cleared(system, None, "list")].concat();
    let object = json!({
        "order": order.name(),
        "primes": decimals(list.primes()),
        "complete": below.is_none(),
        "unfactored": decimals(&list.unfactored),
        "complete_below": below.as_ref().map(BigUint::to_string),
        "undecided": decimals(list.undecided()),
        "range": null,
        "variables": system.variables,
        "findings": Json::from_iter(list.findings.iter().filter_map(finding)),
        "remarks": remarks,
    });
    with_ranges(object, &["complete"], range)
}
