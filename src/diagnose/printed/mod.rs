//! The paper's procedures, run beside the default engine.

mod departure;
mod lines;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

use crate::algebra::chow::ChowForm;
use crate::algebra::sparse::sum_text;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::literal::{ExpandedRing, LiteralRun, PrintedEngine, check_call};
use crate::system::System;
use crate::trace::{Event, Port, PrintedRun, Trace, ValueId};

pub use crate::literal::check_reach;

/// The final forms over Q in dimension 0 to n, with nothing for an empty part.
pub fn forms(system: &System, control: &Control) -> Result<Vec<Option<ChowForm>>> {
    PrintedEngine::new(system, control)?.forms()
}

/// Puts the printed procedures' lines into an outline, and reports how they fare modulo p.
/// The values and the verdict stay as they are. On failure so does everything.
pub fn annotate(system: &System, trace: &mut Trace, control: &Control) -> Result<()> {
    for event in &trace.events {
        check_call(system, event.step, event.call, trace.value(event.inputs[0].rational).degree)?;
    }
    let prime = trace.prime.clone();
    let mut printed = PrintedEngine::new(system, control)?;
    if let Some(event) = first_wrong(&printed, &printed.rational, trace, |port| port.rational) {
        let step = event.step;
        return Err(Error::Undecided(format!("the two engines disagree over Q at step {step}")));
    }
    let modular = printed.modulo(&prime)?;

    let ring = ExpandedRing::new(Some(&prime), control);
    let most = trace.limits.max_terms as usize;
    let names = printed.variables.names();
    for (index, (event, record)) in
        trace.events.iter_mut().zip(&printed.rational.records).enumerate()
    {
        event.lines = lines::side_by_side(record, modular.records.get(index), &ring, &names, most);
    }

    let mut report = vec![position(&printed, &system.variables)];
    match departure::first(&printed, &modular, trace) {
        None => report.push(format!(
            "Modulo {prime} every line of the printed run is the reduction of that over Q."
        )),
        Some((step, sentence)) => {
            report.extend([sentence, outcome(&printed, &modular, trace)]);
            let remark = "The printed runs first part ways in this call.";
            trace.events[step - 1].remarks.push(remark.to_owned());
        }
    }
    trace.printed = Some(PrintedRun { report });
    Ok(())
}

/// The first call of a printed run that is undefined, or whose degrees are not the true ones.
/// From true inputs a procedure can only lose components, so until then its sets are true.
fn first_wrong<'a>(
    printed: &PrintedEngine,
    run: &LiteralRun,
    trace: &'a Trace,
    side: fn(&Port) -> ValueId,
) -> Option<&'a Event> {
    trace.events.iter().find(|event| {
        let forms = run.records.get(event.step - 1).into_iter().flat_map(|record| &record.outputs);
        let degrees = event.outputs.iter().map(|port| trace.value(side(port)).degree);
        !forms.map(|form| printed.variables.degree(form)).eq(degrees)
    })
}

/// Shows B, and what the X_j of the lines stand for.
fn position(printed: &PrintedEngine, variables: &[String]) -> String {
    let b = &printed.coordinates.b;
    let coordinate = |(i, row): (usize, &Vec<i64>)| {
        let row: Vec<BigInt> = row.iter().map(|&entry| entry.into()).collect();
        let terms = row.iter().zip(variables.iter().cloned()).filter(|term| term.0.bits() > 0);
        format!("X{} = {}", i + 1, sum_text(terms))
    };
    let coordinates = b.iter().enumerate().map(coordinate).collect::<Vec<_>>().join(", ");
    match printed.coordinates.is_unchanged() {
        true => format!("The system is in general position, so B is the identity: {coordinates}."),
        false => format!(
            "The system is not in general position, so the lines use B = {b:?}: {coordinates}. \
             No prime divides det B = 1."
        ),
    }
}

/// What comes of a run modulo p that has left the one over Q.
fn outcome(printed: &PrintedEngine, modular: &LiteralRun, trace: &Trace) -> String {
    let p = &trace.prime;
    let Some(Event { step, .. }) = first_wrong(printed, modular, trace, |port| port.modular) else {
        return format!("Its sets are still the true ones modulo {p}, at every step.");
    };
    let end = match &modular.results {
        Err(operation) => format!("is undefined at step {}: {operation}", modular.records.len()),
        Ok(forms) => {
            let found: Vec<_> = forms.iter().map(|form| printed.variables.degree(form)).collect();
            let truth = trace.degrees().modular;
            match found == truth {
                true => "ends with the true degrees all the same".to_owned(),
                false => format!("ends with the degrees {found:?} in place of {truth:?}"),
            }
        }
    };
    format!(
        "Its result at step {step} is not the true set modulo {p}, and it {end}. \
         The verdict and the values are the true ones, from the default engine."
    )
}
