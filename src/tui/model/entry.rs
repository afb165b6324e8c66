//! The values that stand at a position, each on both sides.

use super::text::multiplicities;
use super::tree::{Position, is_empty};
use super::{SIDES, inside};
use crate::algebra::sparse::Polynomial;
use crate::decompose::{Call, Op, Slot};
use crate::trace::{Event, Port, Side, Sides, Status, Trace, ValueId};

/// A Chow form, as powers of those of sets of one dimension.
#[derive(Clone)]
pub struct Product {
    pub factors: Vec<(Port, usize)>,
    /// The degree of one more factor, which lies at infinity.
    pub at_infinity: Sides<usize>,
    /// A set that holds the others. All that it holds is put on its line.
    pub holder: Port,
}

impl Product {
    pub fn dimension(&self, trace: &Trace) -> usize {
        trace.value(self.holder.rational).dimension
    }

    pub fn degree(&self, trace: &Trace, side: Side) -> usize {
        let degrees = self
            .factors
            .iter()
            .map(|(port, power)| degree(trace, port, side).saturating_mul(*power));
        degrees.fold(*self.at_infinity.on(side), usize::saturating_add)
    }

    pub fn is_its_holder(&self) -> bool {
        let ids = |port: &Port| SIDES.map(|side| port.on(side));
        self.at_infinity == Sides::default()
            && matches!(&self.factors[..], [(only, 1)] if ids(only) == ids(&self.holder))
    }
}

#[derive(Clone)]
pub enum Content<'a> {
    Form(Product),
    /// An equation or an inequation.
    Polynomial(&'a Polynomial),
    /// As the literal engine has written it.
    Written(Sides<&'a str>),
}

/// One value over Q beside the same over F_p.
#[derive(Clone)]
pub struct Entry<'a> {
    pub label: String,
    pub is_input: bool,
    pub status: Status,
    /// Where it has fates, which is outside of calls.
    pub slot: Option<Slot>,
    /// If it is a set.
    pub port: Option<Port>,
    pub sets: Sides<Option<ValueId>>,
    pub content: Content<'a>,
}

impl<'a> Entry<'a> {
    /// For what is no set.
    pub fn of_content(label: &str, status: Status, content: Content<'a>) -> Self {
        let label = label.to_owned();
        Self {
            label,
            is_input: false,
            status,
            slot: None,
            port: None,
            sets: Sides::default(),
            content,
        }
    }

    pub fn of_port(label: String, port: &Port) -> Self {
        let product =
            Product { factors: vec![(*port, 1)], at_infinity: Sides::default(), holder: *port };
        let sets = Sides::from_fn(|side| Some(port.on(side)));
        Self {
            slot: port.slot,
            port: Some(*port),
            sets,
            ..Self::of_content(&label, port.status, Content::Form(product))
        }
    }

    pub fn product(&self) -> Option<Product> {
        if let Content::Form(product) = &self.content { Some(product.clone()) } else { None }
    }

    /// The sets that its form is made of, on both sides.
    pub fn value_ids(&self) -> Vec<ValueId> {
        let factors = self.product().into_iter().flat_map(|product| product.factors);
        factors.flat_map(|(port, _)| SIDES.map(|side| port.on(side))).collect()
    }

    pub fn dimension(&self, trace: &Trace) -> usize {
        self.product().map_or(0, |product| product.dimension(trace))
    }

    /// Whether it is a set of the run, and not empty on both sides.
    pub fn has_components(&self, trace: &Trace) -> bool {
        self.slot.is_some() && self.degrees(trace) != Sides::default()
    }

    pub fn degrees(&self, trace: &Trace) -> Sides<usize> {
        Sides::from_fn(|side| self.product().map_or(0, |product| product.degree(trace, side)))
    }

    /// The slot whose fates are this entry's. A value that stays the same keeps those that it had
    /// where it was made, so they are found once.
    pub fn fate_slot(&self, trace: &Trace) -> Option<Slot> {
        let own = self.slot.filter(|_| self.has_components(trace))?;
        let made = [self.sets.rational?, self.sets.modular?].map(|id| trace.value(id).slot);
        let is_alike = |slot: &Slot| {
            let has_it = |port: &Port| {
                port.slot == Some(*slot) && Sides::from_fn(|side| Some(port.on(side))) == self.sets
            };
            slot.step > 0 && trace.event(slot.step).outputs.iter().any(has_it)
        };
        let made = made[0].max(made[1]).filter(|_| self.status == Status::Same);
        Some(made.filter(is_alike).unwrap_or(own))
    }
}

pub fn degree(trace: &Trace, port: &Port, side: Side) -> usize {
    trace.value(port.on(side)).degree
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
        .map(|((port, is_input), label)| Entry { is_input, ..Entry::of_port(label, port) })
        .collect()
}

/// Outputs come before inputs. Sets that are empty on both sides are left out if others remain.
pub fn entries(trace: &Trace, position: Position) -> Vec<Entry<'_>> {
    match position {
        Position::Call(step) => of_call(trace, trace.event(step)),
        Position::Line(step, index) => inside::entries(trace, trace.event(step), index),
        Position::Equation(_) | Position::Result => {
            let i = position.equation(trace);
            let entry = |(k, port)| Entry::of_port(format!("dim {k}"), port);
            let mut entries: Vec<_> = parts(trace, i).map(entry).collect();
            if entries.is_empty() {
                entries.extend(part(trace, i, 0).map(|p| Entry::of_port("V".into(), p)));
            }
            entries
        }
    }
}

/// The entry to select on arrival: what the current line gives, or else the first that differs.
pub fn most_telling(trace: &Trace, position: Position) -> usize {
    match position {
        Position::Line(..) => 0,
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
