//! The two Gröbner bases of the equations so far, lined up by leading monomial.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{JobBody, News};
use crate::algebra::basis::MonomialOrder;
use crate::algebra::integer::Prime;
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
        let mut account = bases.account(&prime, control)?;
        bases.add(Detail::Elements, &mut account, control)?;
        // In lex the degree takes another basis, which the view can do without.
        match bases.add(Detail::Extents, &mut account, control) {
            Err(Error::Limit(_)) => {}
            other => other?,
        }
        let system = analysis.system();
        let lined_up = LinedUp {
            reduces: account.reduces,
            headline: basis::headline(&account),
            sentences: basis::sentences(system, &account),
            pairings: pairings(system, &account),
            leading: account.leading,
        };
        report(News::Figure(Figure::Basis(Box::new(lined_up))));
        Ok(())
    })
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
