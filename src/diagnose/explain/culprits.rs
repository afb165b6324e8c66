//! The components over Q among which a culprit is sought.

use crate::algebra::field::Word;
use crate::decompose::{Rational, Slot};
use crate::describe::{Context, Irreducible, Selection, Subject, irreducible};
use crate::error::Result;
use crate::geometry::{Budget, persist};

/// Sets up to this degree are split into components.
const MAX_DEGREE: usize = 40;

pub fn subject<'a>(
    runs: &'a Rational,
    selection: Selection,
    number: u64,
    budget: &Budget,
) -> Result<Subject<'a, Word>> {
    Subject::rational(runs, selection, runs.problem.dice.fork(2).fork(number), budget)
}

/// The irreducible components of a set, the simplest first. None if it is too large.
pub fn components(runs: &Rational, slot: Slot, budget: &Budget) -> Result<Vec<Irreducible>> {
    if !(1..=MAX_DEGREE).contains(&runs.profile.degree(slot)) {
        return Ok(Vec::new());
    }
    persist(|number| {
        let whole = subject(runs, Selection::whole(slot), number, budget)?;
        irreducible(runs, slot, &whole, None, &Context::new(&runs.problem, &runs.profile, slot))
    })
}
