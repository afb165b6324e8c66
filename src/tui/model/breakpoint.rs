//! Where a run stops: breakpoints with conditions, and watches.

use std::cmp::Ordering;
use std::fmt;

use super::SIDES;
use super::entry::{degree, part};
use super::text::numbered;
use super::tree::{is_empty, is_idle};
use crate::decompose::Op;
use crate::trace::{Cause, Event, Trace};

pub const OPS: [Op; 5] =
    [Op::SeparateHypersurface, Op::Intersection, Op::Union, Op::Separate, Op::Exclude];
pub const CAUSES: [Cause; 5] =
    [Cause::Absorbed, Cause::Escape, Cause::Collision, Cause::Swallowed, Cause::Excluded];
pub const QUANTITIES: [(&str, Quantity); 5] = [
    ("step", Quantity::Step),
    ("i", Quantity::I),
    ("k", Quantity::K),
    ("l", Quantity::L),
    ("degree", Quantity::Degree),
];

/// Each sign with the orders that it accepts. A sign comes before those that it starts with.
const RELATIONS: [(&str, &[Ordering]); 7] = {
    use Ordering::{Equal, Greater, Less};
    [
        ("!=", &[Less, Greater]),
        ("<=", &[Less, Equal]),
        (">=", &[Greater, Equal]),
        ("==", &[Equal]),
        ("=", &[Equal]),
        ("<", &[Less]),
        (">", &[Greater]),
    ]
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Step,
    I,
    K,
    L,
    /// Of any output, on either side.
    Degree,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Condition {
    Op(Op, bool),
    Cause(Cause, bool),
    Compare(Quantity, &'static [Ordering], usize),
    Differs,
    Origin,
    /// The call gives V_k a new value, on either side.
    Changes(usize),
}

/// Conditions that must all hold at a call.
#[derive(Clone, Debug)]
pub struct Breakpoint {
    text: String,
    conditions: Vec<Condition>,
}

impl Condition {
    fn parse(word: &str) -> Result<Self, String> {
        let split = |&(sign, orders)| word.split_once(sign).map(|parts| (parts, orders));
        let Some(((name, value), orders)) = RELATIONS.iter().find_map(split) else {
            if let Some(i) = numbered('F', word) {
                return Ok(Self::Compare(Quantity::I, &[Ordering::Equal], i));
            }
            return match (word, word.parse()) {
                ("differs", _) => Ok(Self::Differs),
                ("origin", _) => Ok(Self::Origin),
                (_, Ok(step)) => Ok(Self::Compare(Quantity::Step, &[Ordering::Equal], step)),
                _ => Err(format!("{word} is no condition; try F3 op=intersect k=1 degree>4")),
            };
        };
        let equal = || match orders {
            [Ordering::Equal] => Ok(true),
            [Ordering::Less, Ordering::Greater] => Ok(false),
            _ => Err(format!("{name} takes = or !=")),
        };
        let choices = |names: [&str; 5]| format!("{name} is one of {}", names.join(", "));
        match name {
            "op" => {
                let op = OPS.into_iter().find(|&op| op.name() == value || op.json_name() == value);
                Ok(Self::Op(op.ok_or_else(|| choices(OPS.map(Op::name)))?, equal()?))
            }
            "cause" => {
                let cause = CAUSES.into_iter().find(|cause| cause.name() == value);
                Ok(Self::Cause(cause.ok_or_else(|| choices(CAUSES.map(Cause::name)))?, equal()?))
            }
            _ => {
                let known = QUANTITIES.iter().find(|quantity| quantity.0 == name);
                let (_, quantity) = known
                    .ok_or_else(|| format!("{name} is none of op, cause, step, i, k, l, degree"))?;
                let bound = value.parse().map_err(|_| format!("{word} needs a whole number"))?;
                Ok(Self::Compare(*quantity, orders, bound))
            }
        }
    }

    fn holds(&self, trace: &Trace, event: &Event) -> bool {
        let call = event.call;
        match *self {
            Self::Op(op, equal) => (call.op == op) == equal,
            Self::Cause(cause, equal) => event.causes.contains(&cause) == equal,
            Self::Differs => event.diverges(),
            Self::Origin => event.is_origin(),
            Self::Changes(k) => changes(trace, event, k),
            Self::Compare(quantity, orders, bound) => {
                let fits = |value: usize| orders.contains(&value.cmp(&bound));
                match quantity {
                    Quantity::Step => fits(event.step),
                    Quantity::I => fits(call.i),
                    Quantity::K => fits(call.k),
                    Quantity::L => call.l.is_some_and(fits),
                    Quantity::Degree => (event.compared().iter())
                        .any(|port| SIDES.iter().any(|&side| fits(degree(trace, port, side)))),
                }
            }
        }
    }

    /// Whether this singles out a call, which is then worth a stop even with nothing to do.
    fn is_pointed(&self) -> bool {
        matches!(self, Self::Changes(_) | Self::Compare(Quantity::Step, [Ordering::Equal], _))
    }
}

fn changes(trace: &Trace, event: &Event, k: usize) -> bool {
    let shape = trace.shape();
    let i = event.call.i;
    if event.call.k != k || shape.part(i + 1, k).map(|slot| slot.step) != Some(event.step) {
        return false;
    }
    let Some(new) = part(trace, i, k) else { return false };
    let Some(old) = i.checked_sub(1).and_then(|before| part(trace, before, k)) else {
        return is_empty(trace, new) == (k == shape.dimension);
    };
    [(old.rational, new.rational), (old.modular, new.modular)]
        .into_iter()
        .any(|(a, b)| a != b && trace.value(a).degree + trace.value(b).degree > 0)
}

impl Breakpoint {
    /// Reads conditions such as `op=intersection k=1 degree>4`, with or without spaces at a sign.
    pub fn parse(text: &str) -> Result<Self, String> {
        let signs = ['=', '<', '>', '!'];
        let mut joined = String::new();
        for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
            if !(joined.is_empty() || joined.ends_with(signs) || word.starts_with(signs)) {
                joined.push(' ');
            }
            joined += word;
        }
        let conditions = joined.split(' ').map(Condition::parse).collect::<Result<_, _>>()?;
        Ok(Self { text: format!("break {joined}"), conditions })
    }

    pub fn at(step: usize) -> Self {
        let here = Condition::Compare(Quantity::Step, &[Ordering::Equal], step);
        Self { text: format!("break step={step}"), conditions: vec![here] }
    }

    pub fn watch(k: usize) -> Self {
        Self { text: format!("watch V_{k}"), conditions: vec![Condition::Changes(k)] }
    }

    /// Whether it names a call by its number, which other equations would give to another.
    pub fn counts_steps(&self) -> bool {
        self.conditions.iter().any(|it| matches!(it, Condition::Compare(Quantity::Step, ..)))
    }

    pub fn stops(&self, trace: &Trace, event: &Event, show_idle: bool) -> bool {
        self.conditions.iter().all(|condition| condition.holds(trace, event))
            && (show_idle
                || self.conditions.iter().any(Condition::is_pointed)
                || !is_idle(trace, event))
    }
}

impl PartialEq for Breakpoint {
    fn eq(&self, other: &Self) -> bool {
        self.conditions == other.conditions
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.text.fmt(f)
    }
}
