//! All that can be checked of a trace without recomputing it. What passes is safe to step through.

use num_rational::BigRational;
use num_traits::Zero;

use super::decode::{Checked, ensure};
use super::schema::input_dimensions;
use super::{
    Change, ChangeKind, Component, Details, Event, Multiplicities, Port, Scene, Side, Sides, Slice,
    Status, StoredForm, Trace, Value, ValueId, Verdict,
};
use crate::algebra::chow::{Bracket, ChowForm};
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Op, Role, Slot};
use crate::system::System;
use crate::text::printable;

/// No run gets this far, and sums and products of two degrees stay within a word.
const MOST_DEGREE: usize = 1 << 30;

pub fn trace(trace: &Trace) -> Checked {
    let plain = texts(trace).all(|text| printable(text).len() == text.len());
    ensure(plain, "some text in it holds a control character")?;
    for (id, one) in trace.values.iter().enumerate() {
        value(trace, one).map_err(|why| format!("value {id}: {why}"))?;
    }
    for one in &trace.events {
        event(trace, one).map_err(|why| format!("step {}: {why}", one.step))?;
    }
    for (k, result) in trace.results.iter().enumerate() {
        input(trace, result, k).map_err(|why| format!("results: {why}"))?;
    }
    for (one, number) in trace.changes.iter().zip(1..) {
        change(trace, one).map_err(|why| format!("change {number}: {why}"))?;
    }
    conclusions(trace)
}

/// Every string that is shown as it stands. Polynomials need only parse over plain names.
fn texts(trace: &Trace) -> impl Iterator<Item = &String> {
    let of_events = trace.events.iter().flat_map(|event| {
        let lines = event.lines.iter();
        let lines = lines.flat_map(|l| [&l.name, &l.formula, &l.rational.text, &l.modular.text]);
        lines.chain(&event.remarks).chain(event.explanations.iter().map(|one| &one.text))
    });
    let slices = trace.values.iter().filter_map(|value| value.details.as_ref()?.slice.as_ref());
    let symbols = slices.flat_map(|slice| {
        slice.extension.iter().map(|extension| &extension.0).chain([&slice.symbol])
    });
    let printed = trace.printed.iter().flat_map(|printed| &printed.report);
    let systems = [&trace.system, trace.system.whole()].into_iter();
    let of_system = systems.flat_map(|system| system.variables.iter().chain(&system.remarks));
    let changes =
        trace.changes.iter().map(|change| &change.text).chain(&trace.reasons).chain(&trace.fibre);
    of_system.chain(&trace.remarks).chain(changes).chain(printed).chain(of_events).chain(symbols)
}

fn value(trace: &Trace, value: &Value) -> Checked {
    let n = trace.shape().dimension;
    if value.degree == 0 {
        let bare = value.slot.is_none() && value.details.is_none();
        return ensure(bare && value.dimension <= n + 1, "it is empty, yet has more to it");
    }
    ensure(value.dimension <= n && value.degree <= MOST_DEGREE, "it is impossibly large")?;
    let made = match value.slot {
        None => false,
        Some(Slot::SPACE) => (value.dimension, value.degree) == (n, 1),
        Some(Slot { step, role }) => trace.events.get(step.wrapping_sub(1)).is_some_and(|event| {
            let factor = matches!((role, event.call.op), (Role::Factor(_), Op::Intersection));
            event.call.k == value.dimension && (factor || event.call.op.outputs().contains(&role))
        }),
    };
    ensure(made, "no call of its dimension makes it")?;
    value.details.as_ref().map_or(Ok(()), |found| details(trace, value, found))
}

fn details(trace: &Trace, value: &Value, details: &Details) -> Checked {
    let variables = &trace.system.variables;
    polynomials(details.equations.iter().flat_map(|found| &found.generators), variables)?;
    details.components.iter().try_for_each(|one| component(one, variables))?;
    if let StoredForm::Expanded(found) = &details.form {
        form(found, value, trace.system.dimension())?;
    }
    details.slice.as_ref().map_or(Ok(()), |found| slice(found, value, &trace.system))
}

fn polynomials<'a>(texts: impl IntoIterator<Item = &'a String>, names: &[String]) -> Checked {
    texts.into_iter().try_for_each(|text| {
        let sound = printable(text) == *text && Polynomial::from_text(text, names).is_ok();
        sound.then_some(()).ok_or_else(|| format!("{:.40} is no polynomial", format!("{text:?}")))
    })
}

fn component(component: &Component, variables: &[String]) -> Checked {
    let sized = (1..=MOST_DEGREE).contains(&component.degree);
    ensure(sized && component.dimension <= variables.len(), "a component has an impossible size")?;
    if let Some(point) = &component.point {
        let rational = point.iter().all(|x| x.parse::<BigRational>().is_ok());
        ensure(rational && point.len() == variables.len(), "a point has wrong coordinates")?;
    }
    polynomials(&component.equations.generators, variables)
}

fn form(form: &ChowForm, value: &Value, n: usize) -> Checked {
    let minor = |bracket: &Bracket| {
        bracket.len() == value.dimension + 1
            && bracket.is_sorted_by(|a, b| a < b)
            && bracket.iter().all(|&column| usize::from(column) <= n)
    };
    for (monomial, coefficient) in &form.terms {
        ensure(!coefficient.is_zero(), "its form has a coefficient 0")?;
        ensure(monomial.len() == value.degree, "its form is of another degree")?;
        ensure(monomial.is_sorted() && monomial.iter().all(minor), "its form has a wrong bracket")?;
    }
    ensure(form.terms.is_sorted_by(|a, b| a.0 < b.0), "the terms of its form are out of order")
}

fn slice(slice: &Slice, value: &Value, system: &System) -> Checked {
    let variables = &system.variables[..];
    let hyperplanes = system.ambient().cone(value.dimension);
    let counts = (slice.hyperplanes.len(), slice.numerators.len());
    ensure(counts == (hyperplanes, variables.len()), "its slice is of another dimension")?;
    let generator: Vec<_> = slice.extension.iter().map(|found| found.0.clone()).collect();
    let symbol = [slice.symbol.clone()];
    let fresh = !generator.contains(&slice.symbol)
        && generator.iter().chain(&symbol).all(|name| !variables.contains(name));
    ensure(fresh, "its slice uses a name twice")?;
    ensure(generator.is_empty() || value.side == Side::Modular, "its slice extends Q")?;
    polynomials(slice.extension.iter().map(|found| &found.1), &generator)?;
    let forms = slice.hyperplanes.iter().chain([&slice.parameter]);
    polynomials(forms, &[variables, &generator].concat())?;
    polynomials(slice.numerators.iter().chain([&slice.q]), &[&symbol[..], &generator].concat())
}

fn event(trace: &Trace, event: &Event) -> Checked {
    for (one, dimension) in event.inputs.iter().zip(input_dimensions(event.call)) {
        input(trace, one, dimension)?;
    }
    event.outputs.iter().try_for_each(|output| port(trace, output, event.call.k))?;
    let multiplicities = event.multiplicities.as_ref();
    balance(trace, event, |port| port.rational, multiplicities.map(|both| &both.rational))?;
    balance(trace, event, |port| port.modular, multiplicities.map(|both| &both.modular))?;
    for line in &event.lines {
        let cells = [(&line.rational, Side::Rational), (&line.modular, Side::Modular)];
        for (cell, side) in cells {
            cell.value.map(|id| on_side(trace, id, side)).transpose()?;
        }
    }
    ensure(event.causes.is_empty() || event.is_origin(), "it has a cause, yet is no origin")?;
    for explanation in &event.explanations {
        ensure(event.causes.contains(&explanation.cause), "it explains a cause that it lacks")?;
        let whole = explanation.integer.iter().all(|n| n.parse::<num_bigint::BigInt>().is_ok());
        ensure(whole, "the integer of an explanation is no integer")?;
        let mut sets =
            explanation.culprits.iter().chain(explanation.scene.iter().flat_map(Scene::sets));
        sets.try_for_each(|one| component(one, &trace.system.variables))?;
    }
    Ok(())
}

fn on_side(trace: &Trace, id: ValueId, side: Side) -> Checked<&Value> {
    let value = trace.values.get(id.0).filter(|value| value.side == side);
    value.ok_or_else(|| format!("the table has no value {} on that side", id.0))
}

fn port(trace: &Trace, port: &Port, dimension: usize) -> Checked {
    let rational = on_side(trace, port.rational, Side::Rational)?;
    let modular = on_side(trace, port.modular, Side::Modular)?;
    let fits = |value: &Value| value.degree == 0 || value.dimension == dimension;
    ensure(fits(rational) && fits(modular), "a set is of the wrong dimension")?;
    let possible = match (rational.degree, modular.degree) {
        (0, 0) => port.status == Status::Same,
        (over_q, modulo_p) => over_q == modulo_p || port.status == Status::Differs,
    };
    ensure(possible, "a comparison contradicts the degrees")
}

/// An input or a result, whose source has been checked before.
fn input(trace: &Trace, input: &Port, dimension: usize) -> Checked {
    port(trace, input, dimension)?;
    let sets = |port: &Port| [port.rational, port.modular].map(|id| trace.value(id).slot);
    let follows = match input.slot {
        None => sets(input) == [None; 2],
        Some(Slot::SPACE) => sets(input) == [Some(Slot::SPACE); 2],
        Some(slot) => trace.event(slot.step).outputs.iter().any(|output| {
            (output.slot, sets(output), output.status) == (input.slot, sets(input), input.status)
        }),
    };
    ensure(follows, "a set is not the output that it comes from")
}

/// That the degrees which leave a call on one side can come from those which enter it.
fn balance(
    trace: &Trace,
    event: &Event,
    side: fn(&Port) -> ValueId,
    multiplicities: Option<&Multiplicities>,
) -> Checked {
    let degree = |port| trace.value(side(port)).degree;
    let first = degree(&event.inputs[0]);
    let out = event.outputs.iter().map(degree).sum::<usize>();
    let bezout = first.saturating_mul(trace.system.polynomials[event.call.i].degree());
    let balanced = match event.call.op {
        Op::SeparateHypersurface | Op::Separate | Op::Exclude => out == first,
        Op::Union => (first..=first + degree(&event.inputs[1])).contains(&out),
        Op::Intersection => out <= bezout,
    };
    let counted = multiplicities.is_none_or(|found| {
        let add =
            |sum: usize, &(m, degree): &(usize, usize)| sum.checked_add(m.checked_mul(degree)?);
        found.factors.iter().try_fold(found.at_infinity, add).is_some_and(|sum| sum <= bezout)
    });
    ensure(balanced && counted, "its degrees do not add up")
}

fn change(trace: &Trace, change: &Change) -> Checked {
    ensure(!trace.blames_origins, "format version 1 has none")?;
    let sized = (1..=MOST_DEGREE).contains(&change.degree);
    ensure(sized && change.dimension <= trace.shape().dimension, "it has an impossible size")?;
    let is_fit = |step: usize| {
        let event = trace.events.get(step.wrapping_sub(1));
        event.is_some_and(|event| change.kind.ops().contains(&event.call.op))
    };
    ensure(change.step.map_or(!change.is_certain, is_fit), "it cannot come in at its step")?;
    let whole = change.integer.iter().all(|n| n.parse::<num_bigint::BigInt>().is_ok());
    ensure(whole, "its integer is no integer")?;
    let is_a_vector = |entries: &Vec<String>| {
        entries.len() == trace.system.variables.len()
            && entries.iter().all(|n| n.parse::<num_bigint::BigInt>().is_ok())
    };
    ensure(change.direction.iter().all(is_a_vector), "its direction is none")?;
    let is_told = change.reason.map_or(trace.reasons.is_empty(), |it| it < trace.reasons.len());
    ensure(is_told, "the trace has no such reason")?;
    let mut sets = change.result.sets().chain(change.source.sets());
    sets.try_for_each(|one| component(one, &trace.system.variables))
}

fn changes_add_up(trace: &Trace) -> bool {
    let Sides { mut rational, mut modular } = trace.degrees();
    for change in &trace.changes {
        let side = if change.kind == ChangeKind::Appeared { &mut rational } else { &mut modular };
        side[change.dimension] = side[change.dimension].saturating_add(change.degree);
    }
    rational == modular
}

fn conclusions(trace: &Trace) -> Checked {
    let first = trace.events.iter().find(|event| event.diverges()).map(|event| event.step);
    ensure(
        trace.first_divergence == first,
        "the first divergence is not where the events have it",
    )?;
    let ends = |status| trace.results.iter().any(|port| port.status == status);
    let system = &trace.system;
    ensure(trace.doubt.is_none() || system.field.is_some(), "it doubts a field that it lacks")?;
    let may_force = system.field.is_some() || system.affine_chart.is_some();
    let is_excused = may_force
        && trace.verdict == Verdict::Unlucky
        && trace.changes.iter().all(|change| change.is_forced);
    let verdict = match first {
        _ if trace.doubt.is_some() || trace.lacks_stages() => Verdict::Undecided,
        _ if ends(Status::Differs) && is_excused => Verdict::Unlucky,
        _ if ends(Status::Differs) => Verdict::Bad,
        _ if ends(Status::Unknown) => Verdict::Undecided,
        Some(_) => Verdict::Unlucky,
        None => Verdict::Good,
    };
    ensure(trace.verdict == verdict, "the verdict does not follow from the events")?;
    let event = |step: usize| trace.events.get(step.wrapping_sub(1));
    let due = trace.ends_apart() || (trace.blame.is_empty() && trace.changes.is_empty());
    let follows = match trace.blames_origins {
        true => {
            trace.blame.is_sorted_by(|a, b| a < b)
                && trace.blame.iter().all(|&step| event(step).is_some_and(Event::diverges))
        }
        false => trace.blame == trace.steps_of_changes(),
    };
    ensure(due && follows, "the blame does not follow from the events")?;
    let are_all = !trace.changes.is_empty() && !trace.lacks_changes();
    ensure(!are_all || changes_add_up(trace), "the changes do not add up")?;
    let heals =
        trace.heals_after.is_none_or(|step| verdict == Verdict::Unlucky && event(step).is_some());
    ensure(heals, "the run does not heal where it says")
}
