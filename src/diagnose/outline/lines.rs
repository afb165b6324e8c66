//! The steps inside a call: the paper's intermediate values, as the sets that they stand for.

use std::collections::BTreeSet;

use super::table::Table;
use crate::decompose::{Op, Role, Slot};
use crate::trace::{Event, Intermediate, LineSide, Multiplicities, Port, Sides, Status};

pub fn lines(table: &mut Table, event: &Event) -> Vec<Intermediate> {
    let inputs = &event.inputs;
    let outputs = &event.outputs;
    let is_empty = |port: &Port| table.degree(port.rational) + table.degree(port.modular) == 0;
    if inputs.iter().all(is_empty) {
        return Vec::new();
    }
    let set = |name: &str, formula: &str, port: &Port| of_set(table, name, formula, port);
    let equation = table.system.symbol(event.call.i);
    match (event.call.op, &event.multiplicities) {
        (Op::SeparateHypersurface, _) => vec![
            set(
                "test",
                &format!("P ← the Chow form of V, on whose roots {equation} is tested"),
                &inputs[0],
            ),
            set("gcd", &format!("zero ← gcd(P, {equation}[P])"), &outputs[0]),
            set("cofactor", "proper ← P / zero", &outputs[1]),
        ],
        (Op::Separate, _) => vec![
            set("project", "G ← a generic projection of the higher set W", &inputs[1]),
            set("test", "P ← the Chow form of Z, on whose roots G is tested", &inputs[0]),
            set("gcd", "dropped ← gcd(P, G[P])", &outputs[1]),
            set("cofactor", "kept ← P / dropped", &outputs[0]),
        ],
        (Op::Exclude, _) => vec![
            set("test", "P ← the Chow form of Z, on whose roots each G is tested", &inputs[0]),
            set("gcd", "dropped ← gcd(P, Π G[P])", &outputs[1]),
            set("cofactor", "kept ← P / dropped", &outputs[0]),
        ],
        (Op::Intersection, Some(make_up)) => intersection(table, event, make_up),
        _ => vec![
            set("product", "P ← zero · J", &outputs[0]),
            of_degrees("gcd", "G ← gcd(zero, J)", &Sides::default()),
            set("quotient", "W ← P / G", &outputs[0]),
        ],
    }
}

fn intersection(
    table: &mut Table,
    event: &Event,
    make_up: &Sides<Multiplicities>,
) -> Vec<Intermediate> {
    let degrees = |degree: fn(&Multiplicities) -> usize| Sides {
        rational: degree(&make_up.rational),
        modular: degree(&make_up.modular),
    };
    let equation = table.system.symbol(event.call.i);
    let name = if table.system.is_projective { 'N' } else { 'C' };
    let formula = format!("{name} ← the degree-d Chow form of the proper part, at {equation}");
    let mut form = of_degrees(
        "form",
        &formula,
        &degrees(|side| side.at_infinity + side.factors.iter().map(|(m, d)| m * d).sum::<usize>()),
    );
    form.status = event.inputs[0].status;
    let mut lines = Vec::new();
    let mut are_same = [true; 2];
    let factors = make_up.rational.factors.iter().chain(&make_up.modular.factors);
    let multiplicities = BTreeSet::from_iter(factors.map(|factor| factor.0));
    for m in multiplicities {
        let slot = Slot { step: event.step, role: Role::Factor(m) };
        let port = table.port(Some(slot), event.call.k, &[event.outputs[0].slot]);
        are_same[usize::from(m > 1)] &= port.status == Status::Same;
        lines.push(of_set(
            table,
            &format!("factor^{m}"),
            &format!("the factor of N of multiplicity {m}"),
            &port,
        ));
    }
    let [simple_are_same, repeated_are_same] = are_same;
    let is_all_same = form.status == Status::Same && simple_are_same && repeated_are_same;
    if !table.system.is_projective {
        let at_infinity = degrees(|side| side.at_infinity);
        lines.insert(
            0,
            of_factors(
                "infinity",
                "C∞ ← the factor of C at infinity, and N ← C / C∞",
                &at_infinity,
                is_all_same,
            ),
        );
    }
    lines.insert(0, form);
    let repeated = degrees(|side| side.factors.iter().map(|(m, d)| (m - 1) * d).sum());
    lines.push(of_factors(
        "gcd",
        "G ← the repeated part of N, which over Q is gcd(N, ∂N/∂U00)",
        &repeated,
        repeated_are_same,
    ));
    lines.push(of_set(table, "quotient", "J ← N / G", &event.outputs[0]));
    lines
}

fn of_set(table: &Table, name: &str, formula: &str, port: &Port) -> Intermediate {
    let degrees =
        Sides { rational: table.degree(port.rational), modular: table.degree(port.modular) };
    let mut line = Intermediate { status: port.status, ..of_degrees(name, formula, &degrees) };
    line.rational.value = Some(port.rational);
    line.modular.value = Some(port.modular);
    line
}

/// Equal degrees prove nothing, unless they are 0.
fn of_factors(name: &str, formula: &str, degrees: &Sides<usize>, are_same: bool) -> Intermediate {
    let line = of_degrees(name, formula, degrees);
    let is_open = line.status == Status::Same && degrees.rational > 0 && !are_same;
    Intermediate { status: if is_open { Status::Unknown } else { line.status }, ..line }
}

fn of_degrees(name: &str, formula: &str, degrees: &Sides<usize>) -> Intermediate {
    let cell = |degree| LineSide { text: format!("degree {degree}"), value: None };
    Intermediate {
        name: name.to_owned(),
        formula: formula.to_owned(),
        rational: cell(degrees.rational),
        modular: cell(degrees.modular),
        status: if degrees.rational == degrees.modular { Status::Same } else { Status::Differs },
    }
}
