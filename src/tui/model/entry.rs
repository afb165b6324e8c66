//! The values that stand at a position, each on both sides.

use super::text::multiplicities;
use super::tree::{Position, is_empty};
use crate::decompose::{Call, Op, Slot};
use crate::trace::{Event, Intermediate, Port, Side, Sides, Status, Trace, ValueId};

/// One value over Q beside the same over F_p.
#[derive(Clone)]
pub struct Entry<'a> {
    pub label: String,
    pub is_input: bool,
    pub status: Status,
    pub slot: Option<Slot>,
    pub sets: Sides<Option<ValueId>>,
    /// What a line of a procedure says of it.
    pub texts: Option<Sides<&'a str>>,
}

impl<'a> Entry<'a> {
    fn of_line(line: &'a Intermediate) -> Self {
        Self {
            label: line.name.clone(),
            is_input: false,
            status: line.status,
            slot: None,
            sets: Sides { rational: line.rational.value, modular: line.modular.value },
            texts: Some(Sides { rational: &line.rational.text, modular: &line.modular.text }),
        }
    }

    /// Whether it is a set of the run, and not empty on both sides.
    pub fn has_components(&self, trace: &Trace) -> bool {
        self.slot.is_some() && self.degrees(trace) != Sides::default()
    }

    pub fn degrees(&self, trace: &Trace) -> Sides<usize> {
        Sides::from_fn(|side| self.sets.on(side).map_or(0, |id| trace.value(id).degree))
    }

    /// The slot whose fates are this entry's. A value that stays the same keeps those that it had
    /// where it was made, so they are found once.
    pub fn fate_slot(&self, trace: &Trace) -> Option<Slot> {
        let own = self.slot.filter(|_| self.has_components(trace))?;
        let made = [self.sets.rational?, self.sets.modular?].map(|id| trace.value(id).slot);
        let is_alike = |slot: &Slot| {
            let has_it = |port: &Port| {
                port.slot == Some(*slot)
                    && Self::of_port(String::new(), port, false).sets == self.sets
            };
            slot.step > 0 && trace.event(slot.step).outputs.iter().any(has_it)
        };
        let made = made[0].max(made[1]).filter(|_| self.status == Status::Same);
        Some(made.filter(is_alike).unwrap_or(own))
    }

    fn of_port(label: String, port: &Port, is_input: bool) -> Self {
        let sets = Sides { rational: Some(port.rational), modular: Some(port.modular) };
        Self { label, is_input, status: port.status, slot: port.slot, sets, texts: None }
    }
}

pub fn degree(trace: &Trace, port: &Port, side: Side) -> usize {
    trace.value(if side == Side::Rational { port.rational } else { port.modular }).degree
}

/// V_{i+1,k}: the part of dimension k once equation i is added.
pub fn part(trace: &Trace, i: usize, k: usize) -> Option<&Port> {
    trace.event(trace.shape().part(i + 1, k)?.step).outputs.first()
}

/// The parts that are not empty once equation i is added, by decreasing dimension.
pub fn parts(trace: &Trace, i: usize) -> impl Iterator<Item = (usize, &Port)> {
    let all = (0..=trace.shape().dimension).rev();
    all.filter_map(move |k| Some((k, part(trace, i, k)?))).filter(|p| !is_empty(trace, p.1))
}

/// The status of several values together.
pub fn worst<'a>(ports: impl IntoIterator<Item = &'a Port>) -> Status {
    let gravity = |status: &Status| match status {
        Status::Same => 0,
        Status::Unknown => 1,
        Status::Differs => 2,
    };
    ports.into_iter().map(|port| port.status).max_by_key(gravity).unwrap_or(Status::Same)
}

/// The names of the outputs of a call, then of its inputs, as the algorithm's pane has them.
pub fn port_names(call: Call) -> Vec<String> {
    let host = format!("W of dim {}", call.l.unwrap_or(call.k));
    let names: &[&str] = match call.op {
        Op::SeparateHypersurface => &["zero", "proper", "V"],
        Op::Intersection => &["J", "proper"],
        Op::Union => &["W", "zero", "J"],
        Op::Separate => &["kept", "dropped", "Z", &host],
        Op::Exclude => &["kept", "dropped", "V"],
    };
    names.iter().map(|&name| name.to_owned()).collect()
}

fn of_call<'a>(trace: &Trace, event: &Event) -> Vec<Entry<'a>> {
    let outputs = event.outputs.iter().map(|port| (port, false));
    let ports = outputs.chain(event.inputs.iter().map(|port| (port, true)));
    let all_empty = event.inputs.iter().all(|port| is_empty(trace, port));
    ports
        .zip(port_names(event.call))
        .filter(|((port, _), _)| all_empty || !is_empty(trace, port))
        .map(|((port, is_input), label)| Entry::of_port(label, port, is_input))
        .collect()
}

/// Outputs come before inputs. Sets that are empty on both sides are left out if others remain.
pub fn entries(trace: &Trace, position: Position) -> Vec<Entry<'_>> {
    match position {
        Position::Call(step) => of_call(trace, trace.event(step)),
        Position::Line(step, index) => match &trace.event(step).lines[..] {
            lines if are_short(lines) => lines.iter().map(Entry::of_line).collect(),
            lines => vec![Entry::of_line(&lines[index])],
        },
        Position::Equation(_) | Position::Result => {
            let i = position.equation(trace);
            let entry = |(k, port)| Entry::of_port(format!("dim {k}"), port, false);
            let mut entries: Vec<_> = parts(trace, i).map(entry).collect();
            if entries.is_empty() {
                entries.extend(part(trace, i, 0).map(|p| Entry::of_port("V".into(), p, false)));
            }
            entries
        }
    }
}

/// Whether the lines of a call can be shown together, which whole polynomials cannot.
fn are_short(lines: &[Intermediate]) -> bool {
    lines.iter().all(|line| line.rational.text.len().max(line.modular.text.len()) <= 100)
}

/// The entry to select on arrival: the current line, or else the first that differs.
pub fn most_telling(trace: &Trace, position: Position) -> usize {
    match position {
        Position::Line(step, index) if are_short(&trace.event(step).lines) => index,
        _ => entries(trace, position).iter().position(|e| e.status == Status::Differs).unwrap_or(0),
    }
}

/// How the degree of an intersection is made up on each side, unless all of it is simple.
pub fn make_up(event: &Event) -> Option<Sides<String>> {
    let sides = event.multiplicities.as_ref()?;
    let plain = |side| {
        let made = sides.on(side);
        made.at_infinity == 0 && made.factors.iter().all(|factor| factor.0 == 1)
    };
    (!plain(Side::Rational) || !plain(Side::Modular))
        .then(|| Sides::from_fn(|side| multiplicities(sides.on(side), event.call.k)))
}
