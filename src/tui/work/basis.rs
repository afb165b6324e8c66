//! The two Gröbner bases of the equations so far, lined up by leading monomial.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{JobBody, News};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
use crate::algebra::sparse::Monomial;
use crate::diagnose::{Analysis, BasisAccount, Detail, Element};
use crate::error::Error;
use crate::render::basis;
use crate::system::System;
use crate::trace::{Sides, Status};
use crate::tui::model::figure::{Figure, LinedUp, Pairing};

/// For the first `count` equations.
pub fn line_up(
    analysis: Arc<Analysis>,
    order: MonomialOrder,
    count: usize,
    prime: Prime,
) -> JobBody {
    Box::new(move |control, report| {
        let bases = analysis.bases(order).up_to(count);
        let system = analysis.system();
        let unlifted = bases.unlifted(&prime, control)?;
        report(News::Draft(Figure::Basis(Box::new(before_the_lift(system, &unlifted)))));
        let mut account = bases.settle(unlifted, control)?;
        bases.add(Detail::Elements, &mut account, control)?;
        // In lex the degree takes another basis, which the view can do without.
        match bases.add(Detail::Extents, &mut account, control) {
            Err(Error::Limit(_)) => {}
            other => other?,
        }
        let lined_up = LinedUp {
            status: if account.reduces { Status::Same } else { Status::Differs },
            headline: basis::headline(&account),
            sentences: basis::sentences(system, &account),
            pairings: pairings(system, &account),
            leading: account.leading,
        };
        report(News::Figure(Figure::Basis(Box::new(lined_up))));
        Ok(())
    })
}

/// Over Q, only the leading monomials are known.
fn before_the_lift(system: &System, account: &BasisAccount) -> LinedUp {
    let monic = |monomial: &Monomial| vec![(monomial.clone(), 1.into())];
    let leading = Some(account.leading.rational.iter().map(monic).collect());
    let elements = Sides { rational: leading, ..account.elements.clone() };
    let mut pairings = pairings(system, &BasisAccount { elements, ..account.clone() });
    for Pairing { elements, status, .. } in &mut pairings {
        *status = if elements.rational.is_some() && elements.modular.is_some() {
            Status::Unknown
        } else {
            Status::Differs
        };
        elements.rational.iter_mut().for_each(|text| *text += " + …");
    }
    let (status, headline) = match account.reduces {
        true => (Status::Unknown, "The leading monomials agree.".to_owned()),
        false => (Status::Differs, basis::headline(account)),
    };
    let sentences = vec!["The coefficients over Q are not known yet.".to_owned()];
    LinedUp { status, headline, sentences, pairings, leading: account.leading.clone() }
}

fn pairings(system: &System, account: &BasisAccount) -> Vec<Pairing> {
    let mut rational = account.elements.rational.iter().flatten().peekable();
    let mut modular = account.elements.modular.iter().flatten().peekable();
    let mut pairings = Vec::new();
    loop {
        let greater = match (rational.peek(), modular.peek()) {
            (None, None) => return pairings,
            (Some(a), Some(b)) => account.order.compare(&a[0].0, &b[0].0),
            (a, b) => a.is_some().cmp(&b.is_some()),
        };
        let left = rational.next_if(|_| greater != Ordering::Less);
        let right = modular.next_if(|_| greater != Ordering::Greater);
        let is_same = left.zip(right).is_some_and(|(a, b)| reduces_to(a, b, &account.prime));
        let text = |element: Option<&Element>| element.map(|it| basis::element(system, it));
        pairings.push(Pairing {
            elements: Sides { rational: text(left), modular: text(right) },
            status: if is_same { Status::Same } else { Status::Differs },
            is_spoilt: left.is_some_and(|element| account.prime.divides(&element[0].1)),
        });
    }
}

/// Whether the monic multiple of the first is the second modulo the prime.
fn reduces_to(rational: &Element, modular: &Element, prime: &Prime) -> bool {
    let denominator = &rational[0].1;
    let kept: Vec<_> = rational.iter().filter(|(_, c)| !prime.divides(c)).collect();
    !prime.divides(denominator)
        && kept.len() == modular.len()
        && kept
            .iter()
            .zip(modular)
            .all(|(a, b)| a.0 == b.0 && prime.divides(&(&a.1 - denominator * &b.1)))
}
