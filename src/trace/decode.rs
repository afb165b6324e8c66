//! From the fields of a file to a trace in memory. A failure says what is inconsistent.

use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;

use super::schema::{self, Empties, input_dimensions, output_dimensions};
use super::{
    Details, Event, Intermediate, LineSide, Port, Shortfall, StoredForm, Trace, Value, ValueId,
};
use crate::algebra::chow::{Bracket, ChowForm};
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Call, Shape, Slot};
use crate::system::{AffineChart, NumberField, StatedOrder, System};

pub type Checked<T = ()> = Result<T, String>;

/// The columns that all forms of a trace may hold, since a few bytes can name a huge power.
const MOST_COLUMNS: usize = 1 << 24;
/// A minimal polynomial is held with all its coefficients.
const MOST_FIELD_DEGREE: usize = 1 << 20;
/// Testing a longer prime would take minutes.
const MOST_PRIME_DIGITS: usize = 5000;

pub fn ensure(holds: bool, otherwise: &str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

pub fn trace(file: schema::Trace) -> Checked<Trace> {
    let system = system(file.system)?;
    ensure(!system.has_charts(), "its space has weights or a number field, but it names no chart")?;
    ensure(!system.lacks_minors(), "the number of minors does not fit the equations")?;
    let mut shape = Shape::of(&system);
    if file.partial == Some(Shortfall::Stages) {
        let settled = file.events.len() / Shape { equations: 1, ..shape }.steps();
        ensure((1..shape.equations).contains(&settled), "it cannot lack the stages that it says")?;
        shape.equations = settled;
    }
    let calls: Vec<_> = shape.calls().take(file.events.len() + 1).collect();
    ensure(calls.len() == file.events.len(), "the number of events does not fit the system")?;

    let mut room = MOST_COLUMNS;
    let values = file.values.into_iter().enumerate();
    let values = values
        .map(|(id, one)| value(id, one, &mut room).map_err(|why| format!("value {id}: {why}")))
        .collect::<Checked<Vec<_>>>()?;
    let empties = Empties::among(&values);
    let events = file.events.into_iter().zip(calls).map(|(one, call)| {
        event(one, call, shape, &empties).map_err(|why| format!("step {}: {why}", shape.step(call)))
    });
    Ok(Trace {
        system,
        prime: prime(&file.prime)?,
        seed: file.seed,
        engine: file.engine,
        limits: file.limits,
        lacks: file.partial,
        verdict: file.verdict,
        doubt: file.doubt,
        fibre: file.fibre,
        blames_origins: file.blames_origins,
        changes: file.changes,
        reasons: file.reasons,
        first_divergence: file.first_divergence,
        blame: file.blame,
        heals_after: file.heals_after,
        remarks: file.remarks,
        printed: file.printed,
        results: ports(file.results, shape.results()).map_err(|why| format!("results: {why}"))?,
        events: events.collect::<Checked<_>>()?,
        values,
    })
}

fn system(file: schema::System) -> Checked<System> {
    let mut names: Vec<_> = file.variables.iter().collect();
    names.sort();
    let named = names.first().is_some_and(|name| !name.is_empty());
    ensure(named && names.is_sorted_by(|a, b| a < b), "the variables need distinct names")?;
    ensure(!file.equations.is_empty(), "the system has no equations")?;
    let parse = |texts: &[String], what: &str| {
        let parsed = texts.iter().zip(1..).map(|(text, number)| {
            let wrong = |_| format!("{what} {number} is not a polynomial in the variables");
            Polynomial::from_text(text, &file.variables).map_err(wrong)
        });
        parsed.collect::<Checked<Vec<_>>>()
    };
    let polynomials = parse(&file.equations, "equation")?;
    let nonzero = parse(&file.nonzero, "inequation")?;
    let mut system = System::new(file.variables, polynomials);
    system.nonzero = nonzero;
    system.is_projective = file.projective;
    system.smooth = file.smooth;
    system.field = file.number_field.map(|field| number_field(field, &system)).transpose()?;
    system.weights = file.weights;
    system.is_hyperelliptic = file.hyperelliptic;
    system.is_homogenised = file.homogenised;
    ensure(has_its_space(&system), "its weights do not fit its space")?;
    system.affine_chart = file.chart.map(affine_chart).transpose()?;
    let is_fit = !system.is_projective || system.is_homogeneous();
    ensure(is_fit, "it is projective, but not homogeneous")?;
    ensure(is_its_chart(&system), "it is not the chart that it names")?;
    ensure(has_its_minors(&system), "the number of minors does not fit the equations")?;
    if !file.multipliers.is_empty() {
        system.multipliers = file.multipliers.iter().map(|m| integer(m)).collect::<Checked<_>>()?;
        let positive = !system.multipliers.contains(&BigUint::ZERO);
        let fits = positive && system.multipliers.len() == system.polynomials.len();
        ensure(fits, "the multipliers do not fit the equations")?;
    }
    system.order = file.order.as_deref().map(StatedOrder::named).unwrap_or_default();
    system.characteristic = file.characteristic.as_deref().map(prime).transpose()?;
    system.remarks = file.remarks;
    Ok(system)
}

fn number_field(file: schema::NumberField, system: &System) -> Checked<NumberField> {
    let generator = system.only_variable_of_first();
    let generator = generator.filter(|&j| system.variables[j] == file.generator);
    let generator = generator.ok_or("the first equation is no polynomial in the generator")?;
    ensure(system.polynomials[0].degree() <= MOST_FIELD_DEGREE, "its number field is too large")?;
    let cleared: BigUint = integer(file.cleared.as_deref().unwrap_or("1"))?;
    ensure(cleared != BigUint::ZERO, "a denominator is 0")?;
    Ok(NumberField { generator, cleared })
}

fn has_its_space(system: &System) -> bool {
    let count = system.variables.len();
    let is_sound = |j: usize| (system.weight(j) == 0) == (system.generator() == Some(j));
    let has_weights = system.weights.len() == count && (0..count).all(is_sound);
    let is_added = system.coordinates().len() > 1 && system.weight(count - 1) == 1;
    let is_special = has_weights || system.is_homogenised;
    (has_weights || (system.weights.is_empty() && !system.is_hyperelliptic))
        && (is_added || !system.is_homogenised)
        && (system.is_projective || !is_special)
        && system.check_weights().is_ok()
}

fn affine_chart(file: schema::AffineChart) -> Checked<AffineChart> {
    ensure(file.whole.chart.is_none(), "it is a chart of a chart")?;
    let whole = system(*file.whole).map_err(|why| format!("the whole of its chart: {why}"))?;
    let unit = whole.coordinates().into_iter().find(|&j| whole.variables[j] == file.unit);
    let unit = unit.filter(|_| whole.has_charts()).ok_or("there is no such chart")?;
    Ok(AffineChart { whole: Arc::new(whole), unit, is_all_empty: file.all_empty })
}

/// But for the minors, which only a recomputation checks.
fn is_its_chart(system: &System) -> bool {
    system.affine_chart.as_ref().is_none_or(|chart| {
        let made = chart.whole.on_chart(chart.unit);
        (&made.variables, &made.nonzero, &made.field, made.smooth)
            == (&system.variables, &system.nonzero, &system.field, system.smooth)
            && system.polynomials.starts_with(&made.polynomials)
            && (made.smooth.is_some() || made.polynomials == system.polynomials)
            && !system.is_projective
    })
}

/// All of them, or none.
fn has_its_minors(system: &System) -> bool {
    system.smooth.is_none_or(|smooth| {
        let Some(minors) = system.polynomials.len().checked_sub(smooth.equations) else {
            return false;
        };
        let sizes = 0..=smooth.equations.min(system.variables.len());
        let is_sound = smooth.equations > 0 && sizes.contains(&smooth.codimension);
        is_sound && (minors == 0 || system.count_minors(smooth.codimension) == minors.into())
    })
}

fn integer<T: FromStr>(text: &str) -> Checked<T> {
    text.parse().map_err(|_| format!("{:.40} is not a whole number", format!("{text:?}")))
}

fn prime(text: &str) -> Checked<Prime> {
    ensure(text.len() <= MOST_PRIME_DIGITS, "its prime is over the limit of 5000 digits")?;
    Prime::new(integer::<BigUint>(text)?).map_err(|_| format!("{text:.40} is not prime"))
}

fn value(id: usize, file: schema::Value, room: &mut usize) -> Checked<Value> {
    ensure(file.id == id, "its id is not its place in the table")?;
    let term = |(c, text): &(String, String)| Ok((monomial(text, room)?, integer(c)?));
    let terms = file.form.iter().map(term).collect::<Checked<Vec<_>>>()?;
    let form = match (terms.is_empty(), file.box_count) {
        (true, None) => None,
        (true, Some(count)) => Some(StoredForm::TooLarge { box_count: integer(&count)? }),
        (false, None) => Some(StoredForm::Expanded(ChowForm { terms })),
        (false, Some(_)) => return Err("it has both a form and a box count".to_owned()),
    };
    let schema::Value { equations, components, slice, normal_position, .. } = file;
    let described = equations.is_some() || slice.is_some() || !components.is_empty();
    ensure(form.is_some() || !described, "it has neither a form nor a box count")?;
    Ok(Value {
        side: file.side,
        dimension: file.dimension,
        degree: file.degree,
        slot: file.from.map(|(step, role)| Slot { step, role }),
        details: form.map(|form| Details {
            equations,
            components,
            form,
            factors: Vec::new(),
            slice,
            normal_position,
        }),
    })
}

/// Reads a product such as `[0,1]*[0,2]^2`.
fn monomial(text: &str, room: &mut usize) -> Checked<Vec<Bracket>> {
    let mut brackets = Vec::new();
    for factor in text.split('*') {
        let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
        let columns = base.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let columns = columns.ok_or("its form is not written in brackets")?;
        let bracket: Bracket = columns.split(',').map(integer).collect::<Checked<_>>()?;
        let power: usize = integer(power)?;
        let left = room.checked_sub(power.saturating_mul(bracket.len()));
        *room = left.ok_or("the forms are over the limit on their total size")?;
        brackets.extend(std::iter::repeat_n(bracket, power));
    }
    Ok(brackets)
}

fn event(file: schema::Event, call: Call, shape: Shape, empties: &Empties) -> Checked<Event> {
    let step = shape.step(call);
    let written = Call { i: file.i, k: file.k, op: file.op, l: file.l };
    ensure((file.step, written) == (step, call), "it is not the call that the loop makes there")?;
    let or_empty = |list: Vec<_>, dimensions: Vec<_>| match list.is_empty() {
        true => empties.ports(&dimensions).unwrap_or_default(),
        false => list,
    };
    let slots = call.op.outputs().iter().map(|&role| Some(Slot { step, role })).collect();
    Ok(Event {
        step,
        call,
        inputs: ports(or_empty(file.inputs, input_dimensions(call)), shape.inputs(call))?,
        outputs: ports(or_empty(file.outputs, output_dimensions(call)), slots)?,
        multiplicities: file.multiplicities,
        lines: file.lines.into_iter().map(line).collect(),
        causes: file.causes,
        explanations: file.explanations,
        remarks: file.remarks,
    })
}

fn line(file: schema::Intermediate) -> Intermediate {
    Intermediate {
        name: file.name,
        formula: file.formula,
        rational: LineSide { text: file.rational, value: file.rational_id.map(ValueId) },
        modular: LineSide { text: file.modular, value: file.modular_id.map(ValueId) },
        status: file.status,
    }
}

fn ports(list: Vec<schema::Port>, slots: Vec<Option<Slot>>) -> Checked<Vec<Port>> {
    ensure(list.len() == slots.len(), "it has the wrong number of sets")?;
    let port = |((rational, modular, status), slot)| Port {
        slot,
        rational: ValueId(rational),
        modular: ValueId(modular),
        status,
    };
    Ok(list.into_iter().zip(slots).map(port).collect())
}
