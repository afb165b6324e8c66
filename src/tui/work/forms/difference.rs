//! The first coefficient or factor by which two polynomials differ, as a row.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::algebra::chow::{ChowForm, quotient_modulo};
use crate::algebra::integer::Prime;
use crate::control::Control;
use crate::error::Result;
use crate::render::form::Diff;
use crate::trace::{Sides, Status};
use crate::tui::model::sheet::{Cell, Row, Sum, Tone};
use crate::tui::model::text::abridged;

/// The digits of a coefficient in a mark.
const ROOM: usize = 24;

fn marked(label: &str, cell: Cell) -> Cell {
    cell.labelled(Tone::Differs, format!("▶ {label}"))
}

/// `rational` is a coefficient over Q with its residue.
fn coefficient(monomial: &str, rational: String, modular: String) -> Row {
    let place = if monomial.is_empty() { "constant".to_owned() } else { format!("at {monomial}") };
    let cell = |text| marked(&place, Cell::of_text(text));
    Row::new(cell(rational), cell(modular)).compared(Status::Differs)
}

/// As `10 ≡ 0`.
fn with_residue(c: &BigRational, prime: &Prime) -> String {
    let text = abridged(&c.to_string(), ROOM);
    match residue(c, prime).map(|it| abridged(&it.to_string(), ROOM)) {
        Some(residue) if residue == text => text,
        Some(residue) => format!("{text} ≡ {residue}"),
        None => format!("{text}, which has no residue"),
    }
}

fn residue(c: &BigRational, prime: &Prime) -> Option<BigInt> {
    let inverse = c.denom().modinv(&prime.get().clone().into())?;
    Some(prime.least_residue(&(c.numer() * inverse)))
}

/// For forms of sets in n-space, which are known up to a scalar. Nothing if they agree.
pub fn between_forms(
    n: usize,
    forms: &Sides<&ChowForm>,
    prime: &Prime,
    control: &Control,
) -> Result<Option<Row>> {
    let Sides { rational, modular } = *forms;
    let has_more = rational.degree() > modular.degree();
    let (larger, smaller) = if has_more { (rational, modular) } else { (modular, rational) };
    let divisors = Vec::from_iter((smaller.degree() > 0).then_some((smaller, 1)));
    if larger.degree() > smaller.degree()
        && let Some(factor) = quotient_modulo(n, larger, &divisors, prime, control)?
    {
        let factor = Cell::of_sum(Sum::of_form(&factor));
        let row = match has_more {
            true => {
                Row::new(marked("its reduction has the further factor", factor), Cell::default())
            }
            false => Row::new(Cell::default(), marked("the further factor", factor)),
        };
        return Ok(Some(row.compared(Status::Differs).brief()));
    }
    let diff = Diff::new(forms, prime);
    let mut rows = (0..diff.monomials()).map(|index| diff.row(index, forms, prime));
    Ok(rows.find(|row| row.reduced != row.modular).map(|row| {
        let mut modular = abridged(&row.modular.to_string(), ROOM);
        if !diff.scale.is_one() {
            modular += &format!(", once scaled by {}", abridged(&diff.scale.to_string(), ROOM));
        }
        coefficient(&row.monomial, with_residue(&row.rational.into(), prime), modular)
    }))
}

/// A polynomial as the literal engine writes it.
struct Terms<'a> {
    terms: Vec<(&'a str, BigRational)>,
    /// Whether none are left out.
    is_whole: bool,
}

impl<'a> Terms<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let (sum, denominator) = text.rsplit_once('/').unwrap_or((text, "1"));
        let denominator: BigInt = denominator.trim_end_matches([')', ']']).parse().ok()?;
        let start = sum.split(" + …").next()?;
        let mut terms = Vec::new();
        let mut sign = 1;
        for (place, word) in start.trim_matches(['(', ')', '[', ']']).split(' ').enumerate() {
            if place % 2 == 1 {
                sign = [("+", 1), ("-", -1)].into_iter().find(|it| it.0 == word)?.1;
                continue;
            }
            let size = word.trim_start_matches('-');
            let (c, monomial) = match size.starts_with(|c: char| c.is_ascii_digit()) {
                true => size.split_once('*').unwrap_or((size, "")),
                false => ("1", size),
            };
            let c = c.parse::<BigInt>().ok()? * if size.len() < word.len() { -sign } else { sign };
            terms.push((
                monomial,
                (!denominator.is_zero()).then(|| BigRational::new(c, denominator.clone()))?,
            ));
        }
        Some(Self { terms, is_whole: start.len() == sum.len() })
    }

    /// Each term with the coefficient that the other has for it, as far as that is known.
    fn against<'b>(
        &'b self,
        other: &Self,
    ) -> impl Iterator<Item = (usize, &'a str, [BigRational; 2])> + use<'a, 'b> {
        let known: HashMap<_, _> = other.terms.iter().cloned().collect();
        let absent = other.is_whole.then(BigRational::zero);
        self.terms.iter().enumerate().filter_map(move |(place, (monomial, c))| {
            Some((place, *monomial, [c.clone(), known.get(monomial).or(absent.as_ref())?.clone()]))
        })
    }
}

/// For the values of a printed line: numbers, polynomials or matrices, with some power of a before
/// them. Nothing if one has no value, or the difference is in terms that are left out.
pub fn between_texts(texts: &Sides<&str>, prime: &Prime) -> Option<Row> {
    let entries = |text| {
        str::split(text, ", ").map(|entry: &str| entry.rsplit("*(").next()?.rsplit("*[").next())
    };
    for (number, (rational, modular)) in
        entries(texts.rational).zip(entries(texts.modular)).enumerate()
    {
        let (rational, modular) = (Terms::of(rational?)?, Terms::of(modular?)?);
        let turned =
            modular.against(&rational).map(|(place, monomial, [b, a])| (place, monomial, [a, b]));
        let differing = rational.against(&modular).chain(turned);
        let differing = differing.filter(|(.., [a, b])| residue(a, prime) != residue(b, prime));
        if let Some((_, monomial, [a, b])) = differing.min_by_key(|term| term.0) {
            let mut row = coefficient(monomial, with_residue(&a, prime), b.to_string());
            if texts.rational.contains(", ") {
                row.cells.rational.label += &format!(" in entry {}", number + 1);
            }
            return Some(row);
        }
    }
    None
}
