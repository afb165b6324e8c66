//! A polynomial on components, over Q and modulo p, as lines of text.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{JobBody, News};
use crate::algebra::integer::{Prime, factored_text};
use crate::algebra::sparse::Polynomial;
use crate::decompose::Slot;
use crate::diagnose::{Analysis, Evaluations, Fate, FateKind, ValueOnSet};
use crate::error::Error;
use crate::trace::{Component, Trace};
use crate::tui::model::fate;
use crate::tui::model::text::{abridged, prime_name};

/// Of a whole value, so many fates are printed.
const MOST_FATES: usize = 4;
/// The lines for one side of a fate.
const MOST_COMPONENTS: usize = 4;
/// The characters for a component, and for a value.
const ROOM: [usize; 2] = [60, 400];

/// A value that the prime divides comes with its factors.
fn over_q(remainder: &Polynomial, denominator: &BigInt, trace: &Trace) -> String {
    let text = remainder.text_over(denominator, &trace.system.variables);
    let constant = remainder.terms().first().filter(|_| remainder.degree() == 0);
    let value = constant.map(|term| BigRational::new(term.1.clone(), denominator.clone()));
    let Some(value) = value.filter(|value| trace.prime.divides(value.numer())) else { return text };
    match factored_text(value.numer(), &trace.prime) {
        Some(factored) if value.is_integer() => factored,
        Some(factored) if factored.contains('=') => format!("{text}, and {factored}"),
        _ => text,
    }
}

fn modulo_p(
    remainder: &Polynomial,
    denominator: &BigInt,
    prime: &Prime,
    names: &[String],
) -> String {
    let Some(inverse) = denominator.modinv(&prime.get().clone().into()) else {
        return "no value, as the prime divides a denominator".to_owned();
    };
    let terms = remainder.terms().iter();
    let reduced =
        terms.map(|(monomial, c)| (monomial.clone(), prime.least_residue(&(c * &inverse))));
    Polynomial::from_terms(reduced).text(names)
}

/// A line for each component of one side. `write` gets a remainder and its denominator.
fn side(
    trace: &Trace,
    name: &str,
    values: &[(Component, ValueOnSet)],
    write: impl Fn(&Polynomial, &BigInt) -> String,
) -> Vec<String> {
    let line = |(component, value): &(Component, ValueOnSet)| {
        let on = if component.point.is_some() { "at" } else { "on" };
        let value = match value {
            ValueOnSet::Remainder(remainder, denominator) => write(remainder, denominator),
            ValueOnSet::Zeros(0) if component.dimension == 0 => "not 0 at any of them".to_owned(),
            ValueOnSet::Zeros(0) => "not 0 on any component".to_owned(),
            ValueOnSet::Zeros(degree) if *degree == component.degree => "0".to_owned(),
            ValueOnSet::Zeros(degree) if component.dimension == 0 => {
                format!("0 at {degree} of them")
            }
            ValueOnSet::Zeros(degree) => format!("0 on components of degree {degree} in all"),
        };
        let place = abridged(&fate::component(&trace.system, component), ROOM[0]);
        format!("  {name}, {on} {place}  →  {}", abridged(&value, ROOM[1]))
    };
    let mut lines: Vec<_> = values.iter().take(MOST_COMPONENTS).map(line).collect();
    if values.len() > MOST_COMPONENTS {
        lines.push(format!("  {name}, {} more", values.len() - MOST_COMPONENTS));
    }
    lines
}

fn lines(trace: &Trace, fate: &Fate, values: &Evaluations, below: &BigUint) -> Vec<String> {
    let below = BigInt::from(below.clone());
    let modulo = format!("modulo {}", prime_name(&trace.prime, 12));
    let mut lines = side(trace, "over Q", &values.rational, |f, d| over_q(f, &(d * &below), trace));
    if fate.sources.is_empty() {
        lines.push("  over Q, this value has nothing there".to_owned());
    }
    lines.extend(side(trace, &modulo, &values.modular, |f, d| {
        modulo_p(f, &(d * &below), &trace.prime, &trace.system.variables)
    }));
    if fate.kind == FateKind::Escaped {
        lines.push(format!("  {modulo}, at infinity  →  no value"));
    }
    lines
}

/// On the `chosen` fate of the value in a slot, or without one on its first few.
pub fn print(
    analysis: Arc<Analysis>,
    trace: Arc<Trace>,
    slot: Slot,
    chosen: Option<Fate>,
    text: String,
) -> JobBody {
    Box::new(move |control, report| {
        let (f, denominator) = trace.system.read_polynomial("print", &text)?;
        if trace.system.is_projective && !f.is_form() {
            return Err(Error::input(format!(
                "the space is projective, and {text} is not homogeneous"
            )));
        }
        let fates = match chosen {
            Some(fate) => vec![fate],
            None => analysis.fates(&trace, slot, true, 0, control)?.unwrap_or_default(),
        };
        let mut printed = vec![abridged(&text, ROOM[1])];
        let mut has_remainder = false;
        for fate in fates.iter().take(MOST_FATES) {
            let values = analysis.evaluate(&trace, slot, fate, &f, control)?;
            has_remainder |= values.rational.iter().chain(&values.modular).any(
                |value| matches!(&value.1, ValueOnSet::Remainder(rest, _) if rest.degree() > 0),
            );
            printed.extend(lines(&trace, fate, &values, &denominator));
        }
        if has_remainder {
            printed[0] += "  (a polynomial is the remainder by the component's ideal)";
        } else if trace.system.is_projective {
            printed[0] += "  (a value other than 0 depends on the choice of coordinates)";
        }
        if fates.len() > MOST_FATES {
            printed.push(format!("  J chooses one of all {}.", fates.len()));
        }
        report(News::Printed(printed.join("\n")));
        Ok(())
    })
}
