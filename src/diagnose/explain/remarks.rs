//! Things worth knowing that are no divergence.

use std::collections::HashSet;

use num_bigint::BigInt;

use super::words::unnamed;
use crate::algebra::integer::factored_text;
use crate::describe::normal_position;
use crate::diagnose::pair::Pair;
use crate::error::Result;
use crate::geometry::Budget;
use crate::trace::{Status, Trace};

fn add(remarks: &mut Vec<String>, remark: String) {
    if !remarks.contains(&remark) {
        remarks.push(remark);
    }
}

/// Where p divides the content of an equation, or the denominator that was cleared from it.
pub fn on_equations(trace: &mut Trace) {
    let (p, system) = (&trace.prime, &trace.system);
    for ((f, multiplier), i) in system.polynomials.iter().zip(&system.multipliers).zip(1..) {
        let (content, multiplier) = (f.content(), BigInt::from(multiplier.clone()));
        if !f.is_zero() && p.divides(&content) {
            let content = factored_text(&content, p);
            add(
                &mut trace.remarks,
                format!("F{i} has the content {content}, so modulo {p} it is zero."),
            );
        }
        if p.divides(&multiplier) {
            let multiplier = factored_text(&multiplier, p);
            add(
                &mut trace.remarks,
                format!(
                    "F{i} as written has no reduction modulo {p}. The verdict is for F{i} times {multiplier}, which clears its denominators."
                ),
            );
        }
    }
}

/// Where p divides a multiplicity, so that a derivative cannot see the component.
pub fn on_multiplicities(trace: &mut Trace) {
    let (p, n) = (&trace.prime, trace.system.variables.len());
    for event in &mut trace.events {
        for &(m, degree) in event.multiplicities.iter().flat_map(|sides| &sides.modular.factors) {
            if p.divides(&m.into()) {
                let part = unnamed(n, event.call.k, degree);
                add(
                    &mut event.remarks,
                    format!(
                        "Modulo {p} the cut holds {part} with multiplicity {m}, which {p} divides. The paper's N / gcd(N, N') would lose that; this run keeps it."
                    ),
                );
            }
        }
    }
}

/// Where a small value reduces well, and yet leaves normal position.
pub fn on_normal_position(pair: &Pair, trace: &mut Trace, budget: &Budget) -> Result<()> {
    let (p, names, sources) = (&trace.prime, &trace.system.variables, pair.sources());
    let mut seen = HashSet::new();
    for event in trace.events.iter_mut().filter(|event| (1..names.len()).contains(&event.call.k)) {
        for port in event.compared().to_vec() {
            let degree = trace.values[port.rational.0].degree;
            let Some(slot) = port.slot.filter(|_| port.status == Status::Same) else { continue };
            if (1..=trace.limits.max_degree).contains(&degree)
                && seen.insert(port.rational)
                && normal_position(sources.rational, slot, budget)? == Some(true)
                && normal_position(sources.modular, slot, budget)? == Some(false)
            {
                let (part, first) =
                    (unnamed(names.len(), event.call.k, degree), names[..event.call.k].join(", "));
                add(
                    &mut event.remarks,
                    format!(
                        "The output, {part}, reduces well but leaves normal position modulo {p}: fixing {first} leaves fewer points than over Q. The paper's normalised form has {p} in a denominator."
                    ),
                );
            }
        }
    }
    Ok(())
}
