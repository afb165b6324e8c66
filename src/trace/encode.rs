//! From a trace in memory to the fields of its file.

use num_traits::One;

use super::schema::{self, Empties, FORMAT_VERSION, input_dimensions, output_dimensions};
use super::{Event, Intermediate, Port, StoredForm, Trace, Value};
use crate::algebra::chow::bracket_monomial;
use crate::system::{StatedOrder, System};

pub fn trace(trace: &Trace) -> schema::Trace {
    let empties = Empties::among(&trace.values);
    let mut file = schema::Trace {
        version: FORMAT_VERSION,
        system: system(&trace.system),
        prime: trace.prime.to_string(),
        seed: trace.seed,
        engine: trace.engine,
        limits: trace.limits,
        partial: trace.lacks,
        verdict: trace.verdict,
        doubt: trace.doubt,
        fibre: trace.fibre.clone(),
        blames_origins: trace.blames_origins,
        changes: trace.changes.clone(),
        reasons: trace.reasons.clone(),
        first_divergence: trace.first_divergence,
        blame: trace.blame.clone(),
        heals_after: trace.heals_after,
        remarks: trace.remarks.clone(),
        printed: trace.printed.clone(),
        results: ports(&trace.results),
        values: trace.values.iter().enumerate().map(|(id, one)| value(id, one)).collect(),
        events: trace.events.iter().map(|one| event(one, &empties)).collect(),
        checksum: String::new(),
    };
    file.checksum = file.expected_checksum();
    file
}

fn system(system: &System) -> schema::System {
    let cleared = !system.multipliers.iter().all(One::is_one);
    let multipliers = system.multipliers.iter().filter(|_| cleared);
    let field = system.field.as_ref().map(|field| schema::NumberField {
        generator: system.variables[field.generator].clone(),
        cleared: Some(field.cleared.to_string()).filter(|_| !field.cleared.is_one()),
    });
    let chart = system.affine_chart.as_ref().map(|chart| schema::AffineChart {
        unit: chart.whole.variables[chart.unit].clone(),
        all_empty: chart.is_all_empty,
        whole: Box::new(self::system(&chart.whole)),
    });
    schema::System {
        weights: system.weights().unwrap_or_default().to_vec(),
        hyperelliptic: system.is_hyperelliptic,
        homogenised: system.is_homogenised,
        number_field: field,
        chart,
        variables: system.variables.clone(),
        equations: system.equations().collect(),
        multipliers: multipliers.map(ToString::to_string).collect(),
        nonzero: system.inequations().collect(),
        projective: system.is_projective,
        smooth: system.smooth,
        order: Some(system.order.to_string()).filter(|_| system.order != StatedOrder::default()),
        characteristic: system.characteristic.as_ref().map(ToString::to_string),
        remarks: system.remarks.clone(),
    }
}

fn value(id: usize, value: &Value) -> schema::Value {
    let details = value.details.as_ref();
    let (form, box_count) = match details.map(|details| &details.form) {
        Some(StoredForm::Expanded(form)) => {
            let terms = form.terms.iter();
            (terms.map(|(brackets, c)| (c.to_string(), bracket_monomial(brackets))).collect(), None)
        }
        Some(StoredForm::TooLarge { box_count }) => (Vec::new(), Some(box_count.to_string())),
        None => (Vec::new(), None),
    };
    schema::Value {
        id,
        side: value.side,
        dimension: value.dimension,
        degree: value.degree,
        from: value.slot.map(|slot| (slot.step, slot.role)),
        equations: details.and_then(|details| details.equations.clone()),
        components: details.map(|details| details.components.clone()).unwrap_or_default(),
        form,
        box_count,
        slice: details.and_then(|details| details.slice.clone()),
        normal_position: details.and_then(|details| details.normal_position),
    }
}

fn event(event: &Event, empties: &Empties) -> schema::Event {
    let unless_empty = |list: &[Port], dimensions: Vec<usize>| {
        let list = ports(list);
        if empties.ports(&dimensions).as_ref() == Some(&list) { Vec::new() } else { list }
    };
    schema::Event {
        step: event.step,
        op: event.call.op,
        i: event.call.i,
        k: event.call.k,
        l: event.call.l,
        inputs: unless_empty(&event.inputs, input_dimensions(event.call)),
        outputs: unless_empty(&event.outputs, output_dimensions(event.call)),
        multiplicities: event.multiplicities.clone(),
        lines: event.lines.iter().map(line).collect(),
        causes: event.causes.clone(),
        explanations: event.explanations.clone(),
        remarks: event.remarks.clone(),
    }
}

fn line(line: &Intermediate) -> schema::Intermediate {
    schema::Intermediate {
        name: line.name.clone(),
        formula: line.formula.clone(),
        rational: line.rational.text.clone(),
        modular: line.modular.text.clone(),
        rational_id: line.rational.value.map(|id| id.0),
        modular_id: line.modular.value.map(|id| id.0),
        status: line.status,
    }
}

fn ports(ports: &[Port]) -> Vec<schema::Port> {
    ports.iter().map(|port| (port.rational.0, port.modular.0, port.status)).collect()
}
