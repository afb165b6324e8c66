//! The first line at which the printed run modulo p is not the reduction of the one over Q.

use crate::algebra::integer::factored_text;
use crate::decompose::Op;
use crate::literal::{LiteralRun, PrintedEngine, Topic};
use crate::trace::{Event, Status, Trace};

/// Its step, and a sentence on where and why. The trace already has the printed lines.
pub fn first(
    printed: &PrintedEngine,
    modular: &LiteralRun,
    trace: &Trace,
) -> Option<(usize, String)> {
    let (event, index) = trace.events.iter().find_map(|event| {
        Some((event, event.lines.iter().position(|line| line.status == Status::Differs)?))
    })?;
    let procedure = event.call.op.procedure();
    let why = reason(printed, modular, trace, event, index);
    let sentence = format!(
        "Modulo {} the printed run stops being the reduction of the run over Q at step {}, in \
         {procedure}, at the line {}{}.",
        trace.prime,
        event.step,
        event.lines[index].formula,
        why.map(|why| format!(": {why}")).unwrap_or_default()
    );
    Some((event.step, sentence))
}

/// All earlier lines agree, so only a degree, a GCD or a division can have gone another way.
fn reason(
    printed: &PrintedEngine,
    modular: &LiteralRun,
    trace: &Trace,
    event: &Event,
    index: usize,
) -> Option<String> {
    let p = &trace.prime;
    let record = modular.records.get(event.step - 1)?;
    let over_q = printed.rational.records[event.step - 1].lines.get(index)?;
    let Some(over_p) = record.lines.get(index) else {
        return modular.results.as_ref().err().map(|what| format!("it is undefined, for {what}"));
    };
    if over_q.topic == Topic::Degree {
        let equation = event.call.i + 1;
        return Some(format!("the degree of F{equation} drops, as {p} divides its highest terms"));
    }

    let f = *over_q.value.polynomials().first()?;
    let g = *over_p.value.polynomials().first()?;
    if over_q.topic == Topic::Gcd && g.degree() > f.degree() {
        let growth = format!("the GCD grows from total degree {} to {}", f.degree(), g.degree());
        let factors = event.multiplicities.iter().flat_map(|sides| &sides.modular.factors);
        let wild = factors.map(|factor| factor.0).find(|&m| p.divides(&m.into()));
        return Some(match (wild, event.call.op) {
            (Some(m), _) => format!(
                "a component has multiplicity {m}, which {p} divides, so {growth} and takes all of it"
            ),
            (_, Op::SeparateHypersurface) => {
                format!("{growth}, as F{} vanishes on more", event.call.i + 1)
            }
            (_, Op::Separate) => format!("{growth}, as more lies in the set of higher dimension"),
            _ => format!("{growth}, as components merge or leave for infinity"),
        });
    }

    let denominator = p.divides(f.denominator()).then(|| factored_text(f.denominator(), p))?;
    let denominator = denominator.unwrap_or_else(|| "a long multiple of p".to_owned());
    let normal = |form| printed.variables.in_normal_position(form, event.call.k);
    Some(match record.outputs.iter().all(normal) {
        true => format!("over Q it has the denominator {denominator}"),
        false => format!(
            "the set leaves normal position, so over Q the line has the denominator {denominator}"
        ),
    })
}
