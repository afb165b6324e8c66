//! What each line inside a call takes and gives, and which of the paper's procedures has it.

use super::entry::{Content, Entry, Product, port_names};
use super::tree::Position;
use crate::decompose::{Op, Role, Slot};
use crate::trace::{Engine, Event, Intermediate, Port, Sides, Status, Trace};

/// The paper's name for the innermost procedure which a line belongs to.
pub fn procedure(trace: &Trace, event: &Event, index: usize) -> &'static str {
    let is_in_the_form = match trace.engine {
        Engine::Witness => index == 0,
        Engine::Literal => event.lines[..index].iter().all(|line| line.name != "Q"),
    };
    match event.call.op {
        Op::Intersection if is_in_the_form => "Degree_d_Chow_form",
        Op::Separate if index == 0 => "Generic_Projection_Chow",
        Op::Separate => "Separate_Hypersurface_Chow",
        op => op.procedure(),
    }
}

/// With the literal engine, the lines at which the printed run modulo p leaves that over Q: the
/// first that differs in each call, until a call ends apart.
pub fn departures(trace: &Trace) -> Vec<Position> {
    let mut found = Vec::new();
    for event in trace.events.iter().filter(|_| trace.engine == Engine::Literal) {
        let differs = |line: &Intermediate| line.status == Status::Differs;
        found.extend(event.lines.iter().position(differs).map(|at| Position::Line(event.step, at)));
        if event.lines.last().is_some_and(differs) {
            break;
        }
    }
    found
}

/// What a line gives, and then what it takes.
pub fn entries<'a>(trace: &'a Trace, event: &'a Event, index: usize) -> Vec<Entry<'a>> {
    let line = &event.lines[index];
    let call = Operands { trace, event };
    let mut entries = match trace.engine {
        Engine::Witness => call.of_witnesses(line).unwrap_or_else(|| vec![written(line)]),
        Engine::Literal => call.as_printed(index),
    };
    entries[0].status = line.status;
    entries[1..].iter_mut().for_each(|entry| entry.is_input = true);
    entries
}

fn written(line: &Intermediate) -> Entry<'_> {
    let texts = Sides { rational: &line.rational.text[..], modular: &line.modular.text[..] };
    Entry::of_content(&line.name, line.status, Content::Written(texts))
}

/// Whether a formula has a symbol, and not just a longer one that begins or ends with it.
fn mentions(formula: &str, symbol: &str) -> bool {
    formula.match_indices(symbol).any(|(at, _)| {
        let after = &formula[at + symbol.len()..];
        !formula[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_')
            && !after.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '[')
            && !after.starts_with("^h")
    })
}

struct Operands<'a> {
    trace: &'a Trace,
    event: &'a Event,
}

impl<'a> Operands<'a> {
    /// The set at a port, which lies in the one at `holder`.
    fn set(&self, symbol: &str, port: &Port, holder: &Port) -> Entry<'a> {
        let product =
            Product { factors: vec![(*port, 1)], at_infinity: Sides::default(), holder: *holder };
        Entry { slot: None, content: Content::Form(product), ..Entry::of_port(symbol.into(), port) }
    }

    fn equation(&self) -> Entry<'a> {
        let i = self.event.call.i;
        let content = Content::Polynomial(&self.trace.system.polynomials[i]);
        Entry::of_content(&self.trace.system.symbol(i), Status::Same, content)
    }

    /// The part of a cut along which it has a multiplicity.
    fn factor(&self, multiplicity: usize) -> Option<Port> {
        let name = format!("factor^{multiplicity}");
        let line = self.event.lines.iter().find(|line| line.name == name)?;
        Some(Port {
            slot: Some(Slot { step: self.event.step, role: Role::Factor(multiplicity) }),
            rational: line.rational.value?,
            modular: line.modular.value?,
            status: line.status,
        })
    }

    fn intersection(&self, name: &str) -> Option<Vec<Entry<'a>>> {
        let Event { inputs, outputs, lines, .. } = self.event;
        let cut = &outputs[0];
        let make_up = self.event.multiplicities.as_ref()?;
        let at_infinity = Sides::from_fn(|side| make_up.on(side).at_infinity);
        let multiplicities =
            lines.iter().filter_map(|it| it.name.strip_prefix("factor^")?.parse().ok());
        // Loading has checked these, and not the names of the lines.
        let known = [&make_up.rational.factors[..], &make_up.modular.factors].concat();
        let multiplicities = multiplicities.filter(|m| known.iter().any(|factor| factor.0 == *m));
        let factors: Vec<_> =
            multiplicities.map(|m| Some((self.factor(m)?, m))).collect::<Option<_>>()?;
        let status_of =
            |name| lines.iter().find(|it| it.name == name).map_or(Status::Unknown, |it| it.status);
        let product = |symbol, status, power: fn(usize) -> usize, at_infinity| {
            let factors = factors.iter().map(|&(port, m)| (port, power(m))).collect();
            Entry::of_content(
                symbol,
                status,
                Content::Form(Product { factors, at_infinity, holder: *cut }),
            )
        };
        let whole = product("C", status_of("form"), |m| m, at_infinity.clone());
        let status = match status_of("form") {
            _ if factors.iter().all(|factor| factor.0.status == Status::Same) => Status::Same,
            // C reduces, and no more of it lies at infinity than did.
            Status::Same if at_infinity.rational == at_infinity.modular => Status::Same,
            _ => Status::Unknown,
        };
        let mut finite = product("N", status, |m| m, Sides::default());
        let degrees = finite.degrees(self.trace);
        finite.status = if degrees.rational == degrees.modular { status } else { Status::Differs };
        let repeated = product("G", status_of("gcd"), |m| m.saturating_sub(1), Sides::default());
        let proper = self.set("proper", &inputs[0], &inputs[0]);
        Some(match name {
            "form" if self.trace.system.is_projective => {
                vec![Entry { label: "N".into(), ..whole }, proper, self.equation()]
            }
            "form" => vec![whole, proper, self.equation()],
            "infinity" => vec![product("C∞", Status::Unknown, |_| 0, at_infinity), whole],
            "gcd" => vec![repeated, finite],
            "quotient" => vec![self.set("J", cut, cut), finite, repeated],
            _ => vec![
                self.set(name, &self.factor(name.strip_prefix("factor^")?.parse().ok()?)?, cut),
                finite,
            ],
        })
    }

    /// Nothing for a line that this release does not know.
    fn of_witnesses(&self, line: &Intermediate) -> Option<Vec<Entry<'a>>> {
        let Event { inputs, outputs, call, .. } = self.event;
        let holder = if call.op == Op::Union { &outputs[0] } else { &inputs[0] };
        let set = |symbol: &str, port| self.set(symbol, port, holder);
        let host = || self.set("W", &inputs[1], &inputs[1]);
        let one = || {
            let nothing =
                Product { factors: Vec::new(), at_infinity: Sides::default(), holder: *holder };
            Entry::of_content("G", Status::Same, Content::Form(nothing))
        };
        let tested = set("P", holder);
        Some(match (call.op, &line.name[..]) {
            (Op::Intersection, name) => self.intersection(name)?,
            (Op::Union, "product") => vec![tested, set("zero", &inputs[0]), set("J", &inputs[1])],
            (Op::Union, "gcd") => vec![one(), set("zero", &inputs[0]), set("J", &inputs[1])],
            (Op::Union, "quotient") => vec![set("W", holder), tested, one()],
            (Op::Union, _) => return None,
            (_, "test") => vec![tested],
            (Op::SeparateHypersurface, "gcd") => {
                vec![set("zero", &outputs[0]), tested, self.equation()]
            }
            (Op::SeparateHypersurface, "cofactor") => {
                vec![set("proper", &outputs[1]), tested, set("zero", &outputs[0])]
            }
            (Op::Separate, "project") => vec![host()],
            (Op::Separate, "gcd") => vec![set("dropped", &outputs[1]), tested, host()],
            (Op::Exclude, "gcd") => {
                let inequation = |(g, j)| {
                    Entry::of_content(&format!("G{j}"), Status::Same, Content::Polynomial(g))
                };
                let inequations = self.trace.system.nonzero.iter().zip(1usize..).map(inequation);
                [set("dropped", &outputs[1]), tested].into_iter().chain(inequations).collect()
            }
            (_, "cofactor") => vec![set("kept", &outputs[0]), tested, set("dropped", &outputs[1])],
            _ => return None,
        })
    }

    /// A printed line takes the earlier ones that its formula names, and the call's own inputs.
    fn as_printed(&self, index: usize) -> Vec<Entry<'a>> {
        let Event { lines, inputs, outputs, call, .. } = self.event;
        let formula = lines[index].formula.split_once('←').map_or("", |sides| sides.1);
        let earlier = || lines[..index].iter().filter(|line| mentions(formula, &line.name));
        let mut entries: Vec<_> =
            [&lines[index]].into_iter().chain(earlier()).map(written).collect();
        let symbols = if call.op == Op::Union { ["C1", "C2"] } else { ["C", "W"] };
        let names = port_names(*call).into_iter().skip(outputs.len());
        for ((port, name), symbol) in inputs.iter().zip(names).zip(symbols) {
            entries.extend(mentions(formula, symbol).then(|| self.set(&name, port, port)));
        }
        let has_the_equation = match call.op {
            Op::Intersection => {
                mentions(formula, "F") && !mentions(formula, "F(M)") || mentions(formula, "F^h")
            }
            op => op == Op::SeparateHypersurface && mentions(formula, "G"),
        };
        entries.extend(has_the_equation.then(|| self.equation()));
        entries
    }
}
