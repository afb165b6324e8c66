//! The components of a set with their Chow forms, whose product is its own.

use super::form::{chow_form, closed_form};
use super::{Selection, Sketch, Subject, Wanted};
use crate::algebra::field::{Field, Word};
use crate::decompose::Rational;
use crate::geometry::Attempt;
use crate::parallel;
use crate::trace::{Component, StoredForm};

#[derive(Default)]
pub struct Factored {
    /// The simplest first.
    pub components: Vec<Component>,
    /// One for each, if they are wanted and there are several.
    pub factors: Vec<StoredForm>,
}

impl Factored {
    pub(super) fn over_q<'a>(
        parts: Vec<(Selection, Sketch)>,
        runs: &'a Rational,
        whole: &Subject<'a, Word>,
        names: &[String],
        wanted: Wanted,
    ) -> Attempt<Self> {
        Self::new(parts, |selection| Ok(whole.selected(runs, selection)?), whole, names, wanted)
    }

    /// `subject` makes a part of the `whole` into a subject, where its equations do not give its form.
    pub(super) fn new<'a, K: Field, P: Send>(
        mut parts: Vec<(P, Sketch)>,
        subject: impl Fn(P) -> Attempt<Subject<'a, K>> + Sync,
        whole: &Subject<K>,
        names: &[String],
        wanted: Wanted,
    ) -> Attempt<Self> {
        parts.sort_by_cached_key(|part| part.1.rank());
        let components = parts.iter().map(|part| part.1.text(names)).collect();
        let max_terms = wanted.limits.max_terms;
        let form = |(part, Sketch { dimension, degree, equations, .. })| {
            let closed = closed_form(whole, [dimension, degree], &equations, max_terms);
            closed.map_or_else(|| chow_form(&subject(part)?, &equations, max_terms), Ok)
        };
        let is_wanted = wanted.factors && parts.len() > 1;
        let factors = if is_wanted { parallel::map(parts, form) } else { Vec::new() };
        Ok(Self { components, factors: factors.into_iter().collect::<Attempt<_>>()? })
    }
}
