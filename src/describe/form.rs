//! The Chow form of a set, and whether the set is in normal position.

use num_bigint::BigInt;

use super::subject::SubjectDraw;
use super::{Generators, Subject};
use crate::algebra::chow::{self, ChowForm, Grid};
use crate::algebra::field::Field;
use crate::algebra::sparse::{Monomial, Polynomial};
use crate::geometry::{self, Attempt, Miss, Setback};
use crate::trace::StoredForm;

/// For a part of a subject, of this dimension and degree, if its size or its equations settle it.
pub fn closed_form<K: Field>(
    whole: &Subject<K>,
    [dimension, degree]: [usize; 2],
    equations: &Generators,
    max_terms: u64,
) -> Option<StoredForm> {
    let ambient = whole.space.ambient();
    let n = ambient.dimension();
    let placed = |form: ChowForm| if ambient.is_projective { form.under_cone() } else { form };
    let box_count = chow::box_count(n, dimension, degree);
    if box_count > max_terms.into() {
        return Some(StoredForm::TooLarge { box_count });
    }
    Some(StoredForm::Expanded(match &equations.polynomials[..] {
        _ if dimension == n => {
            ChowForm { terms: vec![(vec![(0..=n as u16).collect()], BigInt::from(1))] }
        }
        linear if degree == 1 && equations.complete => {
            placed(chow::of_linear_space(ambient.variables, linear, whole.prime))
        }
        [equation] if dimension + 1 == n && equation.degree() == degree => {
            placed(chow::of_hypersurface(ambient.variables, equation, whole.prime))
        }
        [linear @ .., last]
            if equations.complete
                && dimension > 0
                && dimension + linear.len() + 1 == n
                && last.degree() == degree
                && linear.iter().all(|f| f.degree() == 1) =>
        {
            let affine = |f| if ambient.is_projective { on_first_chart(f) } else { f.clone() };
            let linear: Vec<_> = linear.iter().map(affine).collect();
            let control = &whole.space.budget.control;
            // Where this is stopped, so is the other way.
            chow::of_hypersurface_in(n, &linear, (&affine(last), degree), whole.prime, control)
                .ok()?
        }
        _ => return None,
    }))
}

/// With 1 for the first variable, so that each other has its own column.
fn on_first_chart(form: &Polynomial) -> Polynomial {
    let term = |(monomial, c): &(Monomial, BigInt)| {
        let powers = monomial.powers().filter_map(|(j, e)| Some((j.checked_sub(1)?, e)));
        (Monomial::from_powers(powers), c.clone())
    };
    Polynomial::from_terms(form.terms().iter().map(term))
}

/// Expanded if its box count is at most `max_terms`.
pub fn chow_form<K: Field>(
    subject: &Subject<K>,
    equations: &Generators,
    max_terms: u64,
) -> Attempt<StoredForm> {
    let n = subject.space.ambient().dimension();
    let dimension = subject.dimension();
    let degree = subject.degree();
    if let Some(form) = closed_form(subject, [dimension, degree], equations, max_terms) {
        return Ok(form);
    }
    let Some(grid) = Grid::new(dimension + 1, n - dimension, degree) else {
        return Ok(StoredForm::TooLarge { box_count: chow::box_count(n, dimension, degree) });
    };
    let chart = subject
        .exact(&|space, set, mut dice| Ok(vec![geometry::chart(space, set, &grid, &mut dice)?]))?;
    let control = &subject.space.budget.control;
    let form = chow::straighten_modulo(n, dimension, degree, &chart[0], subject.prime, control)?;
    Ok(StoredForm::Expanded(form))
}

/// Whether values for the first variables leave as many points as the degree. Modulo p that
/// projection may be inseparable, and then this test cannot tell.
pub fn is_normal<K: Field>(subject: &Subject<K>) -> Attempt<Option<bool>> {
    let k = &subject.space.field;
    let n = subject.space.dimension;
    let mut dice = subject.dice(SubjectDraw::Position);
    let hyperplane = |i: usize| {
        let linear = (0..n).map(|j| k.integer((i == j).into()));
        geometry::LinearForm([k.random(&mut dice)].into_iter().chain(linear).collect())
    };
    let hyperplanes: Vec<_> = (0..subject.set.dimension()).map(hyperplane).collect();
    match subject.set.moved(&subject.space, &hyperplanes) {
        Ok(_) => Ok(Some(true)),
        Err(Setback::Draw(miss)) => Ok((miss == Miss::Infinite).then_some(false)),
        Err(stop) => Err(stop),
    }
}
