//! Things worth knowing that are no divergence.

use std::collections::HashSet;

use num_bigint::BigInt;

use crate::algebra::integer::factored_text;
use crate::describe::normal_position;
use crate::describe::words::unnamed;
use crate::diagnose::cleared;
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
    let prime = &trace.prime;
    let system = &trace.system;
    let p = prime.in_a_sentence();
    let cited =
        |n: &BigInt| factored_text(n, prime).unwrap_or_else(|| format!("a multiple of {p}"));
    for (i, f) in system.own_equations().iter().enumerate() {
        let content = f.content();
        let name = system.label(i);
        if !f.is_zero() && prime.divides(&content) {
            let remark =
                format!("The content of {name} is {}, so modulo {p} it is zero.", cited(&content));
            add(&mut trace.remarks, remark);
        }
    }
    trace.remarks.extend(cleared(system, Some(prime), "verdict"));
    for (g, j) in system.nonzero.iter().zip(1..) {
        if !g.is_zero() && prime.divides(&g.content()) {
            let content = cited(&g.content());
            let remark = format!(
                "The content of inequation {j} is {content}, so modulo {p} it excludes all."
            );
            add(&mut trace.remarks, remark);
        }
    }
}

/// Where p divides a multiplicity, so that a derivative cannot see the component.
pub fn on_multiplicities(trace: &mut Trace) {
    let p = &trace.prime;
    let n = trace.system.dimension();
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

/// Where a small affine value reduces well, and yet leaves normal position.
pub fn on_normal_position(pair: &Pair, trace: &mut Trace, budget: &Budget) -> Result<()> {
    if trace.system.is_projective {
        return Ok(());
    }
    let p = trace.prime.in_a_sentence();
    let names = &trace.system.variables;
    let sources = pair.sources();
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
                let part = unnamed(names.len(), event.call.k, degree);
                let first = names[..event.call.k].join(", ");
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
