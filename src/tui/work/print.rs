//! A polynomial, on its own or on a component, over Q and modulo p, as lines of text.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};

use super::{JobBody, News};
use crate::algebra::integer::{Prime, factored_text};
use crate::algebra::sparse::Polynomial;
use crate::decompose::Slot;
use crate::diagnose::{Analysis, Evaluation, Fate, FateKind, ValueOnSet};
use crate::error::Error;
use crate::read::ReadLimits;
use crate::system::System;
use crate::trace::{Sides, Trace};
use crate::tui::model::text::{abridged, prime_name};
use crate::tui::model::{fate, sheet};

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

/// As `-75 = -3·5^2`, or for a long one by its power of the prime.
fn norm_over_q(norm: &BigRational, prime: &Prime) -> String {
    if norm.is_zero() {
        return norm.to_string();
    }
    let valuation = prime.valuation(norm.numer()) as i64 - prime.valuation(norm.denom()) as i64;
    let factored = (norm.is_integer() && valuation > 0).then(|| factored_text(norm.numer(), prime));
    factored.flatten().unwrap_or_else(|| {
        format!(
            "{}, of valuation {valuation} at {}",
            abridged(&norm.to_string(), ROOM[0]),
            prime_name(prime, 12)
        )
    })
}

/// A line for each component of one side. `write` gets a remainder and its denominator, and
/// `write_norm` a norm and the number of points.
fn side(
    trace: &Trace,
    name: &str,
    values: &[Evaluation],
    write: impl Fn(&Polynomial, &BigInt) -> String,
    write_norm: impl Fn(&BigRational, usize) -> String,
) -> Vec<String> {
    let line = |Evaluation { component, value, norm }: &Evaluation| {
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
        let norm =
            norm.as_ref().map(|it| format!("; the norm is {}", write_norm(it, component.degree)));
        format!(
            "  {name}, {on} {place}  →  {}{}",
            abridged(&value, ROOM[1]),
            norm.unwrap_or_default()
        )
    };
    let mut lines: Vec<_> = values.iter().take(MOST_COMPONENTS).map(line).collect();
    if values.len() > MOST_COMPONENTS {
        lines.push(format!("  {name}, {} more", values.len() - MOST_COMPONENTS));
    }
    lines
}

/// For a polynomial over the denominator `below`.
fn on_a_component(
    trace: &Trace,
    fate: &Fate,
    values: &Sides<Vec<Evaluation>>,
    below: &BigInt,
) -> Vec<String> {
    let prime = &trace.prime;
    let modulo = format!("modulo {}", prime_name(prime, 12));
    let mut lines = side(
        trace,
        "over Q",
        &values.rational,
        |f, d| over_q(f, &(d * below), trace),
        |norm, count| norm_over_q(&(norm / Pow::pow(below, count)), prime),
    );
    if fate.sources.is_empty() {
        lines.push("  over Q, this value has nothing there".to_owned());
    }
    let reduced = |f: &Polynomial, d: &BigInt| modulo_p(f, d, prime, &trace.system.variables);
    lines.extend(side(
        trace,
        &modulo,
        &values.modular,
        |f, d| reduced(f, &(d * below)),
        |norm, count| reduced(&Polynomial::constant(norm.to_integer()), &Pow::pow(below, count)),
    ));
    if fate.kind == FateKind::Escaped {
        lines.push(format!("  {modulo}, at infinity  →  no value"));
    }
    lines
}

/// With the powers of the prime that divide it set apart.
fn on_its_own(trace: &Trace, f: &Polynomial, below: &BigInt) -> Vec<String> {
    let Trace { prime, system: System { variables, .. }, .. } = trace;
    let exponent = if f.degree() > 0 && below.is_one() { prime.valuation(&f.content()) } else { 0 };
    let power: BigInt = Pow::pow(prime.get(), exponent).into();
    let rational = match exponent {
        0 => over_q(f, below, trace),
        _ => format!(
            "{}·{}",
            abridged(&power.to_string(), ROOM[0]),
            sheet::power(&f.divided(&power).text(variables), 1)
        ),
    };
    let modular = modulo_p(f, below, prime, variables);
    vec![
        format!(
            "  over {}  →  {}",
            if below.is_one() { 'Z' } else { 'Q' },
            abridged(&rational, ROOM[1])
        ),
        format!("  modulo {}  →  {}", prime_name(prime, 12), abridged(&modular, ROOM[1])),
    ]
}

/// A fate of the value in a slot.
pub struct Place {
    pub slot: Slot,
    pub fate: Fate,
    /// If not, it is the one that the selected reason marks.
    pub is_chosen: bool,
}

/// Unless the place is chosen, the polynomial itself comes first.
pub fn print(
    analysis: Arc<Analysis>,
    trace: Arc<Trace>,
    place: Option<Place>,
    text: String,
    limits: ReadLimits,
) -> JobBody {
    Box::new(move |control, report| {
        let (f, denominator) = trace.system.read_polynomial("print", &text, limits)?;
        let below = BigInt::from(denominator);
        let is_projective = trace.system.is_projective;
        let has_values = !is_projective || f.is_form();
        let show = |remark: &str, lines: &[String]| {
            let text = abridged(&text, ROOM[1]);
            report(News::Printed(format!("{text}{remark}\n{}", lines.join("\n"))));
        };
        let mut lines = Vec::new();
        if !place.as_ref().is_some_and(|place| place.is_chosen) {
            lines = on_its_own(&trace, &f, &below);
            show("  (J chooses a component to evaluate it on)", &lines);
        } else if !has_values {
            let why = format!("the space is projective, and {text} is not homogeneous");
            return Err(Error::input(why));
        }
        let Some(Place { slot, fate, .. }) = place.filter(|_| has_values) else { return Ok(()) };
        let values = analysis.evaluate(&trace, slot, &fate, &f, control)?;
        let is_a_polynomial = |it: &Evaluation| match &it.value {
            ValueOnSet::Remainder(rest, _) => rest.degree() > 0,
            ValueOnSet::Zeros(_) => false,
        };
        let remark = match values.rational.iter().chain(&values.modular).any(is_a_polynomial) {
            true => "  (on a component, a polynomial is the remainder by its ideal)",
            false if is_projective => {
                "  (a value other than 0 depends on the choice of coordinates)"
            }
            false => "",
        };
        lines.extend(on_a_component(&trace, &fate, &values, &below));
        show(remark, &lines);
        Ok(())
    })
}
